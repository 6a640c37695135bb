"""What must hold for any joint."""

import json
from contextlib import suppress

import numpy as np
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from boltcore import Design, InputError, LoadTable, analyze, formulas
from boltcore._analysis.checks import CHECKS
from boltcore._base import units
from tests.support.designs import run
from tests.support.strategies import PLACES, between, designs, either


@given(between(0, 1), between(0, 0.95), between(-2e6, 2e6))
def test_the_bolt_balances_the_load_and_the_clamp_force(ratio, factor, load):
    result = run({"preload.ratio": ratio, "joint.factor": factor, "load.tension": load})
    assert result.bolt_force - result.clamp_force == approx(1.1 * load / 4, abs=1e-6)
    assert result.bolt_force >= 0 and result.clamp_force >= 0
    assert not result.separated or result.clamp_force == 0


@given(between(1, 1e6), between(0, 0.95))
def test_forces_are_continuous_at_opening(preload, factor):
    loads = formulas.opening_load(preload, factor) * np.array([1 - 1e-9, 1 + 1e-9])
    assert formulas.bolt_force(preload, factor, loads) == approx(loads, rel=1e-8)
    before, after = formulas.clamp_force(preload, factor, loads)
    assert before > after == 0


@given(
    st.floats(1e-6, 1e9),
    either(*(each for each in vars(units).values() if isinstance(each, units.Dimension))),
    either("SI", "US"),
)
def test_units_round_trip(value, dimension, system):
    assert units.parse_quantity(units.show_round(value, dimension, system, 12), dimension) == approx(value, rel=1e-10)
    assert units.parse_quantity(units.written(value, dimension), dimension) == value


@given(designs())
def test_a_saved_design_reads_back_equal_and_its_result_is_strict_json(design):
    assert Design.from_dict(json.loads(json.dumps(design.to_dict()))) == design
    result = json.loads(json.dumps(analyze(design).to_dict(), allow_nan=False))
    assert result["passed"] == all(each["passed"] for each in result["checks"].values())
    assert {*result["checks"], *result["not_checked"], "bolt_thread", "folding"} == CHECKS.keys()


def passes_with(design, count):
    """Whether a count passes and can be built."""
    if design.pattern.circle_diameter and count < 3:
        return False
    with suppress(InputError):
        result = run({"pattern.count": count}, design)
        return result.passed and "too close" not in " ".join(result.warnings)
    return False


@given(designs(patterns=("count", "circle")))
def test_bolts_required_passes_and_one_fewer_fails(design):
    if (required := analyze(design).bolts_required) is None:
        assert not any(passes_with(design, count) for count in (4, 20, 200))
    else:
        assert passes_with(design, required) and not passes_with(design, required - 1)


@given(PLACES, st.lists(between(-1, 1), min_size=9, max_size=9))
def test_bolt_forces_sum_back_to_the_applied_load(places, numbers):
    assume(np.linalg.matrix_rank(np.subtract(places, places[0])) == 2)
    force, moment, point = np.reshape(numbers, (3, 3)) * [[1e5], [1e7], [300]]
    names = ("shear", "shear_y", "tension", "moment_x", "moment_y", "moment_z")
    load = {f"load.{name}": value for name, value in zip(names, [*force, *moment], strict=True)}
    bolts = run({"pattern.positions": places, "load.point": point, **load}).bolt_frame()
    forces = bolts[["shear_x", "shear_y", "tension"]].to_numpy() / 1.1
    arms = np.column_stack([places, np.zeros(len(places))]) - point
    assert forces.sum(axis=0) == approx(force, abs=0.01)
    assert np.cross(arms, forces).sum(axis=0) == approx(moment, abs=5)


@given(designs(patterns=("circle", "free")), st.integers(0, 99))
def test_the_verdict_on_a_table_is_the_worst_of_every_case_on_every_bolt(design, seed):
    loads = np.random.default_rng(seed).uniform(-1, 1, (30, 6)) * [2e4, 2e4, 2e5, 5e6, 5e6, 3e6]
    try:
        result = analyze(design, LoadTable([str(each) for each in range(30)], loads))
    except InputError:
        assume(False)
    cases = result.case_frame()
    assert {key: each.utilization for key, each in result.checks.items()} == approx(
        dict(cases[list(result.checks)].max())
    )
