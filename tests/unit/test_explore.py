"""Sweeps, the preload window, levers, comparison and sizing, each against single analyses."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx

from boltcore import InputError, Review, analyze, read_loads, size, sweep
from boltcore._analysis.analysis import Analysis
from boltcore._studies.compare import compare_review
from boltcore._studies.margins import levers, preload_windows
from tests.support.designs import DEFAULT, EVERY_CHECK, TABLES, run
from tests.support.strategies import designs


def check_sweep(design, inputs, loads=None):
    rows = sweep(design, inputs, loads).to_dict("records")
    assert len(rows) == np.prod([len(each) for each in inputs.values()])
    for row in rows:
        one = analyze(design.with_changes({path: row[path] for path in inputs}), loads)
        assert {key: row[key] for key in one.checks} == approx(
            {key: each.utilization for key, each in one.checks.items()}
        )
        assert (row["bolt_force"], row["clamp_force"], row["passed"]) == (
            approx(one.bolt_force),
            approx(one.clamp_force, abs=1e-6),
            one.passed,
        )


@settings(max_examples=40)
@given(designs(patterns=("count", "circle")))
def test_a_sweep_agrees_with_analyze(design):
    check_sweep(design, {"preload.ratio": [0.3, 0.8], "pattern.count": [3, 8], "safety.factor": [1, 2]})


@pytest.mark.parametrize(
    "inputs",
    [
        {"bolt.thread": ["M16", "M24"], "load.tension": [0, "90 kN"]},
        {"joint.layers.0.thickness": [10, 40], "joint.factor": [0.1, 0.5]},
        {"load.shear": [0, 5e4], "joint.friction": [0.1, 0.3], "load.distribution_factor": [1, 2]},
        {"preload.ratio": [0, 0.5], "preload.tightening_factor": [1, 2]},
        {"preload.torque": ["100 N·m", "300 N·m"]},
    ],
)
def test_any_input_can_be_swept(inputs):
    check_sweep(EVERY_CHECK, inputs)


def test_a_sweep_under_a_load_table():
    ring = EVERY_CHECK.with_changes({"pattern.circle_diameter": 200})
    check_sweep(ring, {"pattern.count": [4, 7], "preload.ratio": [0.4, 0.7]}, read_loads(TABLES / "clean.csv"))


@pytest.mark.parametrize(
    "inputs",
    [
        {},
        {"preload.ratio": [2]},
        {"preload.rate": [1]},
        {"pattern.count": np.array([1, 2.5, 3])},
        {"load.tension": np.array([np.nan])},
        {"load.tension": range(10**4), "load.shear": range(10**4)},
    ],
)
def test_a_bad_or_oversized_sweep_is_refused(inputs):
    with pytest.raises(InputError):
        sweep(DEFAULT, inputs)


def test_the_preload_window_lies_between_opening_and_proof():
    factored = 1.5 * 38_500 / 146_876
    assert preload_windows(Analysis.of(DEFAULT)) == [approx((0.75 * factored, 1 - 0.25 * factored), abs=1e-3)]


def test_the_preload_is_the_strongest_lever_on_proof():
    first = levers(Analysis.of(DEFAULT))[0]
    assert (first.path, first.down, first.up) == ("preload.ratio", approx(-0.075), approx(0.075))


def test_a_comparison_lists_what_changed_and_what_it_did():
    comparison = compare_review(Review(DEFAULT.with_changes({"pattern.count": 6}), baseline=DEFAULT), "SI")
    assert comparison.inputs == [["Bolt count", "4", "6"]]
    assert ["Separation", "39.3 %", "26.2 % (-13.1)"] in comparison.margins  # 210 kN over 534.1, and over 801.1


def test_sizing_finds_the_same_front_as_brute_force():
    threads, grades = ["M10", "M12", "M16", "M20"], ["5.8", "8.8", "10.9"]

    def passes(thread, grade, count):
        fixed = {"bolt.thread": threads[thread], "bolt.grade": grades[grade], "pattern.count": count}
        return any(run(fixed | {"preload.ratio": ratio / 100}).passed for ratio in range(30, 91, 5))

    passing = [each for each in product(range(4), range(3), range(1, 9)) if passes(*each)]
    front = {
        each for each in passing if not any(other != each and all(np.less_equal(other, each)) for other in passing)
    }
    found = size(DEFAULT, threads=threads, grades=grades, max_count=8).candidates
    assert {(threads.index(c.thread), grades.index(c.grade), c.count) for c in found} == front


def test_every_sized_design_passes_every_check():
    found = size(EVERY_CHECK).candidates
    assert found and all(analyze(each.design).passed and len(analyze(each.design).checks) == 10 for each in found)


def test_sizing_says_what_blocks_it():
    found = size(DEFAULT.with_changes({"load.shear": "90 MN", "joint.friction": 0.1}))
    assert found.candidates == () and found.blocked_by.startswith("Slip blocks it")
