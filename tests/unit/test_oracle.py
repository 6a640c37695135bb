"""The engine, with its reduction to a few governing points, against brute force on seeded random designs."""

import numpy as np
import pytest
from pytest import approx

from boltcore import Design, LoadTable, analyze
from tests.support.oracle import GRADES, THREADS, worst_by_check

pytestmark = pytest.mark.slow


def random_problem(seed):
    random = np.random.default_rng(seed)

    def pick(*options):
        return options[random.integers(len(options))]

    count = int(random.integers(3, 7))
    angles = 2 * np.pi * (np.arange(count) + random.uniform(0, 0.5, count)) / count
    pattern = {"positions": (random.uniform(60, 140, (count, 1)) * np.c_[np.cos(angles), np.sin(angles)]).tolist()}
    pattern |= pick({}, {}, {"edge_y": -160}) | pick({}, {}, {"threads": [pick(*THREADS) for _ in range(count)]})
    loads = random.uniform(-1, 1, (12, 6)) * [3e3, 3e3, 6e4, 2e6, 2e6, 2e5] * pick(0.3, 1, 4)
    table = pick(None, loads)
    names = ("shear", "shear_y", "tension", "moment_x", "moment_y", "moment_z")
    load = dict(zip(names, loads[0].tolist(), strict=True)) | {"distribution_factor": pick(1, 1.2)}
    least = {"min_tension": load["tension"] - random.uniform(0, 4e4)}
    cycles = [{}, least, {"cycle": "reversing"}, {"cycle": "reversing_moment"}, {"cycle": "reversing_moment", **least}]
    load |= pick(*cycles) if table is None else pick(*cycles, {"cycle": "envelope"})
    design = {
        "bolt": {"thread": pick(*THREADS), "grade": pick(*GRADES), "endurance_strength": 120},
        "preload": {
            "ratio": random.uniform(0.2, 0.8),
            "tightening_factor": pick(1, 1.6),
            "thread_friction": pick(0.1, 0.2),
            "head_friction": 0.14,
        },
        "joint": {"factor": random.uniform(0.05, 0.7), "friction": 0.25, "min_clamp_force": 2e3},
        "pattern": pattern,
        "load": load,
        "safety": {"factor": pick(1, 1.5, 2), "fatigue_criterion": pick("goodman", "gerber", "elliptic", "vdi")},
    }
    return design, table


@pytest.mark.parametrize("batch", range(6))
def test_the_engine_agrees_with_brute_force(batch):
    for seed in range(30 * batch, 30 * batch + 30):
        design, table = random_problem(seed)
        loads = None if table is None else LoadTable([f"c{each}" for each in range(len(table))], table)
        result, expected = analyze(Design.from_dict(design), loads), worst_by_check(design, table)
        found = {key: each.utilization for key, each in result.checks.items()}
        assert found == approx(expected, rel=1e-6, abs=1e-8), f"seed {seed}"
        assert result.passed == (max(expected.values()) <= 1)
        assert dict(result.case_frame()[list(found)].max()) == approx(expected, rel=1e-6, abs=1e-8), f"seed {seed}"


def test_the_reduction_is_exact_across_the_chunks_of_a_long_table():
    design, _ = random_problem(0)
    table = np.random.default_rng(1).normal(size=(60_000, 6)) * [1e3, 1e3, 2e4, 5e5, 5e5, 1e5]
    loads = LoadTable(["case"] * len(table), table)
    for cycle in ("reversing", "reversing_moment", "envelope"):
        changes = {"load.cycle": cycle, "safety.fatigue_criterion": "elliptic", "pattern.edge_y": -160}
        result = analyze(Design.from_dict(design).with_changes(changes), loads)
        found = {key: each.utilization for key, each in result.checks.items()}
        assert found == approx(dict(result.case_frame()[list(found)].max()))
