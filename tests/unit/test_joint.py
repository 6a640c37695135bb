"""The preloaded joint: baseline examples, and the two traps of common calculators."""

import json

import numpy as np
import pytest
from pytest import approx

from boltcore import Design, analyze, formulas
from boltcore._analysis.checks import CHECKS
from boltcore._studies.presets import preset, preset_names
from tests.support.designs import DEFAULT, run


def test_the_default_design():
    expected = {
        "stress_area": 244.794,
        "proof_load": 146_876,
        "yield_load": 244.794 * 660,
        "ultimate_load": 244.794 * 830,
        "preload": 110_157,
        "load_per_bolt": 38_500,
        "bolt_force": 119_782,
        "added_bolt_load": 9625,
        "clamp_force": 119_782 - 38_500,
        "bolt_stress": 119_782 / 244.794,
        "proof_utilization": 0.81553,
        "yield_utilization": 0.81553 * 600 / 660,
        "ultimate_utilization": 0.81553 * 600 / 830,
        "allowable_stress": 400,
        "stress_utilization": 0.81553 * 1.5,
        "reserve_capacity": 400 * 244.794 - 119_782,
        "separation_load": 534_096,
        "proof_factor": 1 / 0.81553,
        "yield_factor": 1.1 / 0.81553,
        "separation_factor": 534_096 / 140_000,
        "load_factor": 146_876 / 38_500,
        "bolts_for_proof_reserve": 2,
        "bolts_required": 2,
    }
    result = analyze(DEFAULT)
    assert {key: getattr(result, key) for key in expected} == approx(expected, rel=3e-5)
    assert (result.passed, result.separated, result.governing, result.warnings) == (True, False, "proof", [])
    assert result.checks["proof"].utilization == approx((110_157 + 1.5 * 9625) / 146_876, rel=1e-5)
    assert result.not_checked.keys() == CHECKS.keys() - {"proof", "separation", "bolt_thread", "folding"}


@pytest.mark.parametrize(
    ("name", "stress", "factor", "passed"),
    [
        ("Plain M12, 35 kN", 415.3, 1.54, True),
        ("Plain M16, 80 kN", 510.6, 1.84, True),
        ("Plain M12, 45 kN", 534.0, 1.685, True),
        ("Plain M20, 200 kN", 817.0, 0.29, False),
    ],
)
def test_a_plain_bolt(name, stress, factor, passed):
    result = analyze(preset(name))
    assert (result.bolt_stress, result.yield_factor) == (approx(stress, abs=0.06), approx(factor, abs=0.005))
    assert (result.passed, result.separated, result.separation_load) == (passed, False, None)
    assert "separation" in result.not_checked
    assert any("yield strength" in each for each in result.warnings)


def test_allowable_stress():
    result = analyze(preset("Allowable stress: 280 of 400 MPa"))
    assert (result.bolt_stress, result.allowable_stress, result.stress_utilization) == approx((280, 400, 0.7), rel=1e-4)


def test_the_reserve_rule_misses_opening():
    result = run({"preload.ratio": 0.3, "load.tension": "600 kN", "pattern.count": 3})
    assert (result.bolts_for_proof_reserve, result.bolts_required) == (3, 17)
    assert (result.separated, result.bolt_force, result.clamp_force) == (True, approx(220e3), 0)
    assert "use 17 bolts" in result.verdict and "would break" in " ".join(result.warnings)


def test_on_the_stress_basis_no_count_helps_a_high_preload():
    result = run({"safety.basis": "stress"})
    assert not result.passed and result.bolts_required is None
    assert "preload alone" in result.bolts_required_reason
    assert "122.3 %" in result.verdict and "84.8 %" in result.verdict


def test_the_fix_that_the_verdict_names_passes():
    failing = DEFAULT.with_changes({"preload.ratio": 0.2})
    assert "use 6 bolts or raise the preload ratio to 0.30" in analyze(failing).verdict
    assert run({"pattern.count": 6}, failing).passed and not run({"pattern.count": 5}, failing).passed
    assert run({"preload.ratio": 0.3}, failing).passed and not run({"preload.ratio": 0.29}, failing).passed


@pytest.mark.parametrize(("load", "force"), [(-140e3, 110_157 - 9625), (-3e6, 0)])
def test_compression_slackens_the_bolt(load, force):
    result = run({"load.tension": load})
    assert result.bolt_force == approx(force, abs=1)
    assert result.passed and not result.separated
    assert result.checks["proof"].utilization == approx(0.75)  # it still had to be tightened


def test_float_noise_adds_no_bolt():
    exactly_three = 3 * analyze(DEFAULT).proof_load * 0.25 / 1.5 / 0.25 / 1.1
    result = run({"load.tension": exactly_three})
    assert (result.bolts_for_proof_reserve, result.bolts_required) == (3, 3)


@pytest.mark.parametrize(
    "changes",
    [{"load.tension": 0}, {"load.tension": None}, {"joint.factor": 0}, {"preload.ratio": 1}, {"preload.ratio": 0}],
)
def test_results_at_the_edges_are_strict_json(changes):
    data = run(changes).to_dict()
    assert json.loads(json.dumps(data, allow_nan=False)) == data


def test_a_hair_over_the_limit_does_not_read_as_100_percent():
    assert (
        "Fails. Proof strength governs at 100.003 %"
        in run({"preload.force": 146_876.4 * 1.00003, "load.tension": 0}).verdict
    )


def test_omitted_fields_are_neutral():
    result = analyze(Design.from_dict({"bolt": {"thread": "M12", "grade": "8.8"}, "load": {"tension": 1000}}))
    assert (result.load_per_bolt, result.preload, result.allowable_stress) == (1000, 0, approx(580 / 1.5))


def test_formulas_take_arrays():
    forces = formulas.bolt_force(np.array([[100.0], [300.0]]), 0.25, np.array([100, 200]))
    assert forces.tolist() == [[125, 200], [325, 350]]


def test_a_result_displays_as_a_frame_and_as_safe_html():
    result = run({"name": "<script>"})
    assert result.to_frame().loc["bolt_force", ["value", "unit"]].tolist() == [approx(119_782, abs=1), "N"]
    assert result.to_frame("US").loc["bolt_force", "value"] == approx(119.782 / 4.44822, rel=1e-5)
    assert "119.8 kN" in result._repr_html_() and "<script>" not in result._repr_html_()
    with pytest.raises(AttributeError, match="bolt_force"):
        _ = result.bolt_forse


@pytest.mark.parametrize("name", preset_names()[-4:])
def test_the_real_work_presets_show_what_they_are_named_for(name):
    result = analyze(preset(name))
    assert {"stripping", "bearing"} <= result.checks.keys()
    assert result.passed == ("cold" not in name)
    assert analyze(result.design.with_changes({"load.temperature_change": None})).passed
