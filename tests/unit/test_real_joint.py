"""Stiffness, the preload band and the further checks, against independent derivations."""

import math

import numpy as np
import pytest
from pytest import approx

from boltcore import InputError, analyze
from boltcore._analysis.analysis import Analysis
from boltcore._analysis.verdict import tightening_instruction
from tests.support.designs import DEFAULT, EVERY_CHECK, STACKED, layers, run

AREA = 244.794


def test_the_frusta_agree_with_integrating_the_cone():
    result = run({"joint.layers": layers(("steel", 4), ("aluminum", 30), ("cast iron", 16))}, STACKED)
    depth = (np.arange(50_000) + 0.5) / 1000
    diameter = 30 + 2 * math.tan(math.radians(30)) * np.minimum(depth, 50 - depth)
    modulus = np.select([depth < 4, depth < 34], [207e3, 71e3], 100e3)
    assert 1 / result.member_stiffness == approx(np.sum(0.001 / (modulus * np.pi / 4 * (diameter**2 - 400))))


def test_the_suggested_length_clears_the_nut_and_sets_the_bolt_stiffness():
    result = analyze(STACKED)
    assert result.suggested_length == 80  # 50 of grip, 18 of nut and two threads make 73
    assert 207e3 / result.bolt_stiffness == approx(34 / (100 * math.pi) + 16 / AREA, rel=1e-5)


def test_load_introduction_scales_the_joint_factor_and_an_override_is_flagged():
    assert run({"joint.load_introduction": 0.5}, STACKED).joint_factor == approx(analyze(STACKED).joint_factor / 2)
    overridden = run({"joint.factor": 0.4}, STACKED)
    assert overridden.joint_factor == 0.4 and "overridden" in overridden.warnings[0]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"joint.method": "wileman", "joint.layers": layers(("steel", 4), ("steel", 4))}, "outside its range"),
        ({"joint.outer_diameter": 35}, "does not fit"),
        ({"load.temperature_change": 400}, "rated range"),
        ({"bolt.length": 60}, "does not fill the nut"),
        ({"bolt.grade": "4.6", "load.min_tension": 0}, "is an estimate"),
    ],
)
def test_input_outside_a_methods_range_warns(changes, words):
    assert words in " ".join(run(changes, STACKED).warnings)


@pytest.mark.parametrize(
    "friction", [{"preload.nut_factor": 0.2}, {"preload.thread_friction": 0.1, "preload.head_friction": 0.2}]
)
def test_torque_and_preload_invert_each_other(friction):
    forward = run(friction)
    assert run({**friction, "preload.torque": forward.torque}).preload == approx(forward.preload)
    parts = (forward.stretch_torque, forward.friction_torque, forward.thread_torque, forward.head_torque)
    assert sum(filter(None, parts)) == approx(forward.torque)


def test_the_band_adds_scatter_embedding_and_both_temperatures():
    changes = {
        "preload.force": 100e3,
        "preload.tightening_factor": 1.5,
        "preload.embedding": 0.01,
        "load.temperature_change": [-50, 30],
    }
    result = run({"joint.layers": layers(("aluminum", 50)), **changes}, STACKED)
    series, mismatch = 1 / (1 / result.bolt_stiffness + 1 / result.member_stiffness), (23.4 - 11.5) * 1e-6 * 50
    assert result.preload_max == approx(120e3 + 30 * mismatch * series)
    assert result.preload_min == approx(80e3 - (0.01 + 50 * mismatch) * series)


def test_the_assembly_state_counts_when_only_one_temperature_is_given():
    result = run({"joint.layers": layers(("aluminum", 50)), "load.temperature_change": 80}, STACKED)
    assert result.preload_min == approx(result.preload) and result.preload_max > result.preload


def test_each_check_takes_its_own_end_of_the_band():
    r = analyze(EVERY_CHECK)
    load, shear = 1.5 * 38_500, 1.5 * 3300
    force, clamp = r.preload_max + r.joint_factor * load, r.preload_min - (1 - r.joint_factor) * load
    root = math.pi / 4 * (20 - 1.226869 * 2.5) ** 2
    twist = 1.5 * 18.3762 / 17.6545 * (2.5 / (math.pi * 18.3762) + 1.155 * 0.12)
    expected = {
        "proof": force / (600 * AREA),
        "separation": load * (1 - r.joint_factor) / r.preload_min,
        "fatigue": r.joint_factor * load / (2 * AREA) * (830 + 129) / (129 * (830 - r.preload_max / AREA)),
        "stripping": force / (0.6 * 830 * r.bolt_strip_area),
        "bearing": force / (math.pi / 4 * (28.19**2 - 22**2) * 760),
        "slip": shear / (0.2 * clamp),
        "shear": math.hypot(force / (830 * AREA), shear / (0.6 * 830 * root)),
        "assembly": r.preload_max / AREA * math.sqrt(1 + 3 * twist**2) / 660,
        "shear_yield": math.sqrt((force / AREA) ** 2 + 3 * (shear / root) ** 2) / 660,
        "hole": shear / (20 * 25 * 1.5 * 510),
    }
    assert {key: each.utilization for key, each in r.checks.items()} == approx(expected, rel=1e-5)


def test_an_open_joint_has_no_grip_and_its_bolt_feels_the_whole_cycle():
    r = run({"preload.ratio": 0.1}, EVERY_CHECK)
    assert r.separated and not r.checks["slip"].passed and r.to_dict()["checks"]["slip"]["utilization"] is None
    assert r.stress_amplitude == approx((38_500 - r.preload_min) / (2 * AREA), rel=1e-5)


@pytest.mark.parametrize("criterion", ["goodman", "gerber", "elliptic"])
def test_the_fatigue_factor_reaches_the_criterions_line(criterion):
    r = run({"load.min_tension": "60 kN", "safety.fatigue_criterion": criterion})
    start = r.preload / r.stress_area
    a, m = r.fatigue_factor * r.stress_amplitude / 129, start + r.fatigue_factor * (r.mean_stress - start)
    assert {"goodman": a + m / 830, "gerber": a + (m / 830) ** 2, "elliptic": a**2 + (m / 600) ** 2}[
        criterion
    ] == approx(1)


def test_at_the_engagement_needed_the_thread_is_as_strong_as_the_bolt():
    tapped = STACKED.with_changes({"joint.kind": "tapped", "joint.layers": layers(("steel", 20), ("aluminum", 60))})
    enough = run({"joint.engagement": analyze(tapped).engagement_needed}, tapped)
    assert 0.6 * 290 * enough.nut_strip_area == approx(enough.ultimate_load)
    short = run({"joint.engagement": 10}, tapped)
    assert short.governing in ("stripping", "bearing") and not short.checks["stripping"].passed
    assert short.bolts_required is None


def test_a_washer_spreads_the_pressure_on_a_soft_part():
    soft, washer = layers(("aluminum", 40)), layers(("washer", 3))
    bare, covered = (run({"joint.layers": each}, STACKED) for each in (soft, washer + soft + washer))
    assert covered.bearing_area == approx(math.pi / 4 * ((28.19 + 1.6 * 3) ** 2 - 22**2))
    assert covered.checks["bearing"].utilization < bare.checks["bearing"].utilization


def test_bolts_required_respects_slip():
    result = run({"load.tension": 0, "load.shear": "100 kN", "joint.friction": 0.15})
    assert result.bolts_required == math.ceil(1.5 * 110e3 / (0.15 * 110_157))


def test_the_instruction_gives_the_torque_and_refuses_a_failing_design():
    oiled = DEFAULT.with_changes({"preload.nut_factor": 0.2})
    assert "to 441 N·m" in tightening_instruction(Analysis.of(oiled), "SI")  # 0.2 × 110.157 kN × 20 mm
    assert tightening_instruction(Analysis.of(oiled.with_changes({"pattern.count": 1})), "SI").startswith(
        "Do not issue"
    )


def test_a_moment_on_a_circle_follows_4m_over_nd():
    result = run({"pattern.count": 8, "pattern.circle_diameter": 200, "load.tension": 0, "load.moment_x": "4 kN·m"})
    assert result.load_per_bolt == approx(1.1 * 4 * 4e6 / (8 * 200))
    assert result.checks["proof"].bolt == 3  # the one at +y


def test_a_grid_under_pressure():
    grid = {"pattern.rows": 2, "pattern.columns": 3, "pattern.spacing_x": 80, "pattern.spacing_y": 60}
    bolts = run({**grid, "load.tension": None, "load.pressure": "20 bar", "load.pressure_diameter": 100}).bolt_frame()
    assert sorted(set(bolts["x"])) == [-80, 0, 80] and sorted(set(bolts["y"])) == [-30, 30]
    assert bolts["tension"].sum() == approx(1.1 * 2 * math.pi * 50**2)


def test_a_single_row_cannot_carry_a_moment_about_its_own_line():
    row = {"pattern.positions": [[0, 0], [60, 60], [120, 120]], "load.tension": 0, "load.moment_x": 1e6}
    with pytest.raises(InputError, match="about its own line"):
        run(row | {"load.moment_y": 1e6})
    assert run(row | {"load.moment_y": -1e6}).load_per_bolt == approx(1.1 * 1e6 / 120)
