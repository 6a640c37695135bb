"""The engine against ezbolt and bare NumPy, in the same run. Run as `python -m tests.benchmarks.engine`."""

import compileall
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import boltcore
from boltcore import Review, sweep
from boltcore._analysis.procedures import PROCEDURES
from tests.benchmarks.report import report
from tests.support.designs import DEFAULT, EVERY_CHECK

BOLTS, RADIUS = 24, 250
TURNS = 5


def random_loads(cases):
    return np.random.default_rng(1).uniform(-1, 1, (cases, 6)).round(4) * [20, 20, 200, 8, 8, 4]


def table_text(cases):
    rows = (f"LC{i}," + ",".join(f"{each:.6g}" for each in row) for i, row in enumerate(random_loads(cases)))
    return "\n".join(["Case,Fx [kN],Fy [kN],Fz [kN],Mx [kN·m],My [kN·m],Mz [kN·m]", *rows])


def whole_command(folder, cases, procedure="textbook"):
    """One run's seconds, its peak memory in bytes, and its output."""
    design, table, output = (Path(folder, name) for name in ("design.json", f"{cases}.csv", "out.json"))
    changes = {"pattern.count": BOLTS, "pattern.circle_diameter": 2 * RADIUS, "load.distribution_factor": 1}
    Review(EVERY_CHECK.with_changes(changes | {"safety.procedure": procedure})).save(design)
    if not table.exists():
        table.write_text(table_text(cases), encoding="utf-8")
    command = [sys.executable, "-m", "boltcore", "check", design, "--loads", table, "--json"]
    with output.open("w") as file:
        start = time.perf_counter()
        usage = os.wait4(subprocess.Popen(command, stdout=file, stderr=subprocess.DEVNULL).pid, 0)[2]
        seconds = time.perf_counter() - start
    return seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024), output


def ezbolt_shears(loads):
    """Seconds a case for the elastic solve alone, and the largest shear of each case."""
    import ezbolt

    group = ezbolt.BoltGroup()
    for angle in 2 * np.pi * np.arange(BOLTS) / BOLTS:
        group.add_bolt_single(RADIUS * np.cos(angle), RADIUS * np.sin(angle))
    group.bolt_capacity, shears, start = 1.0, [], time.perf_counter()
    for fx, fy, _, _, _, mz in loads:
        group.Vx, group.Vy, group.torsion = fx * 1e3, fy * 1e3, mz * 1e6
        group.V_resultant = np.hypot(group.Vx, group.Vy)
        group.solve_elastic()
        shears.append(max(bolt.v_resultant for bolt in group.bolts))
    return (time.perf_counter() - start) / len(loads), shears


def load_tables(folder):
    (small, _, _), (large, peak, _) = (min(whole_command(folder, n) for _ in range(3)) for n in (20_000, 200_000))
    report("Time, 200,000 cases over 20,000", large / small, most=10, detail=f"{large:.2f} s against {small:.2f}")
    report("Peak memory at 200,000 cases", peak / 1e6, most=1000, unit="MB")
    for procedure in PROCEDURES:
        ratios = []
        for _ in range(TURNS):  # the two take turns, so that a change in the machine's load touches both
            seconds, _, output = whole_command(folder, 100_000, procedure)
            theirs, shears = ezbolt_shears(random_loads(100_000)[:1000])
            ratios.append(theirs / (seconds / 100_000))
        detail = f"{min(ratios):.0f} to {max(ratios):.0f}; {seconds * 10:.1f} µs a case in the last"
        report(f"100,000 cases, faster than ezbolt: {procedure}", np.median(ratios), least=100, detail=detail)
    ours = [case["max_shear"] for case in json.loads(output.read_text())["cases"][:1000]]
    report("Largest difference from ezbolt", 1e6 * np.abs(np.divide(ours, shears) - 1).max(), most=1, unit="ppm")


def bare_sweep(ratio, factor, count):
    """The columns that `sweep` computes for the default design."""
    proof = 600 * np.pi / 4 * (20 - 0.9382 * 2.5) ** 2
    preload, factor, load = ratio[:, None, None] * proof, factor[:, None], 1.1 * 140e3 / count
    force = np.maximum(np.maximum(preload + factor * load, load), 0)
    strength = np.maximum(preload + factor * (1.5 * load), 1.5 * load) / proof
    separation = 1.5 * load * (1 - factor) / preload
    worst = np.maximum(strength, separation)
    return worst, force, force - load, separation > strength, worst <= 1


def best_time(action):
    times = []
    for _ in range(15):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return min(times)


def million_point_sweep(design=DEFAULT):
    axes = np.linspace(0.1, 0.9, 100), np.linspace(0.05, 0.6, 100), np.arange(1, 101)
    inputs = dict(zip(("preload.ratio", "joint.factor", "pattern.count"), axes, strict=True))
    np.testing.assert_allclose(sweep(design, inputs)["utilization"], bare_sweep(*axes)[0].ravel())
    ours, bare = best_time(lambda: sweep(design, inputs)), best_time(lambda: bare_sweep(*axes))
    report(
        "Million-point sweep over NumPy", ours / bare, most=3, detail=f"{ours * 1e3:.0f} ms against {bare * 1e3:.0f}"
    )


if __name__ == "__main__":
    compileall.compile_dir(Path(boltcore.__file__).parent, quiet=1)  # as an install does
    with tempfile.TemporaryDirectory() as scratch:
        load_tables(scratch)
    million_point_sweep()
