"""Tightening ranges, inserts, springs, waisted shanks, heads, seals and mixed sizes, against sources or by hand."""

import math

import pytest
from pytest import approx

from boltcore import Design, InputError, analyze, size, sweep
from tests.support.designs import DEFAULT, EVERY_CHECK, STACKED, layers, run
from tests.unit.test_explore import check_sweep
from tests.unit.test_working import check_steps

AREA = 244.794
TAPPED = {"joint.kind": "tapped", "joint.layers": layers(("steel", 20), ("aluminum", 30))}
RANGES = {
    "preload.thread_friction_max": 0.16,
    "preload.head_friction_max": 0.2,
    "preload.torque_tolerance": "10 N·m",
    "preload.prevailing_torque": ["5 N·m", "20 N·m"],
    "preload.tightening_factor": 1,
}
STRIP = {"kind": "L", "wall": 15, "load_offset": 40, "edge_distance": 40, "spacing": 80}
COVER = {"load.pressure": 1, "load.pressure_diameter": 300, "pattern.circle_diameter": 400, "pattern.count": 16}
SPRING = [{"thickness": 4, "stiffness": "200 kN/mm"}, *layers(("steel", 25), ("steel", 25))]
SQUARE = [[0, 0], [90, 0], [0, 90], [90, 90]]
KINDS = {
    "ranges": RANGES,
    "ranges by torque": RANGES | {"preload.torque": "250 N·m", "preload.uncertainty": 0.1, "preload.relaxation": 0.05},
    "stretch": {"preload.stretch": "90 µm"},
    "angle": {"preload.angle": 18},
    "wire insert": TAPPED | {"joint.insert": "helical"},
    "solid insert": TAPPED | {"joint.insert": "solid", "joint.insert_diameter": 27},
    "spring": {"joint.layers": SPRING},
    "waist": {"bolt.shank_diameter": 15, "joint.method": "vdi"},
    **{head: {"bolt.head": head} for head in ("countersunk", "button", "flange", "stud")},
    "seal": {"joint.min_clamp_force": "9 kN", "joint.gasket_stress": 10, "joint.gasket_area": 5000},
    "mixed": {"pattern.positions": SQUARE, "pattern.threads": ["M20", "M16", "M16", "M24"], "load.moment_x": 1e6},
    "edge": {"pattern.circle_diameter": 200, "pattern.edge_y": -120, "load.moment_x": 5e6, "load.min_tension": -1e5},
    "strip": {"joint.flange": STRIP},
    "cover": COVER | {"joint.flange": {"kind": "cover", "wall": 10, "outer_diameter": 480}},
}


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_is_saved_worked_swept_and_sized(kind):
    design = EVERY_CHECK.with_changes(KINDS[kind])
    assert Design.from_dict(design.to_dict()) == design
    check_steps(design, "US")
    inputs = {"preload.ratio": [0.3, 0.7], "safety.factor": [1, 2]}
    check_sweep(design, inputs if kind == "mixed" else inputs | {"pattern.count": [8, 20]})
    assert all(analyze(each.design).passed for each in size(design, threads=["M20", "M24"], grades=["8.8"]).candidates)


def test_friction_ranges_and_a_locking_nut_give_the_band_of_ecss_example_7_14():
    result = analyze(
        Design(
            bolt={"thread": "M6", "yield_strength": 950, "bearing_diameter": 10},
            joint={"hole_diameter": 6.5},
            preload={
                "torque": "13.65 N·m",
                "torque_tolerance": "0.65 N·m",
                "prevailing_torque": ["0.4 N·m", "2 N·m"],
                "thread_friction": 0.086,
                "thread_friction_max": 0.176,
                "head_friction": 0.176,
                "head_friction_max": 0.296,
            },
        )
    )
    assert (result.preload_min, result.preload_max) == approx((5717.85, 12078.55), rel=2e-4)


def test_the_permissible_torque_takes_the_worst_of_the_ranges_to_90_percent_of_yield():
    ranged = STACKED.with_changes(
        {"preload.thread_friction": 0.1, "preload.head_friction": 0.1, "load.tension": 0} | RANGES
    )
    at_limit = run({"preload.torque": analyze(ranged).permissible_torque}, ranged)
    assert 0.89 < at_limit.checks["assembly"].utilization <= 0.9


def test_uncertainty_and_relaxation_are_shares_of_the_preload():
    result = run({"preload.force": 1e5, "preload.uncertainty": 0.25, "preload.relaxation": 0.05})
    assert (result.preload_min, result.preload_max) == approx((0.95 * 75e3, 125e3))


def test_a_stretch_or_a_turn_gives_the_preload_back():
    first = analyze(STACKED)
    assert run({"preload.stretch": 0.1}, STACKED).preload == approx(
        0.1 * 207e3 / (34 / (100 * math.pi) + 16 / AREA), rel=1e-5
    )
    assert run({"preload.angle": first.turn_angle}, STACKED).preload == approx(first.preload)


def test_an_insert_moves_the_shear_out_to_its_own_diameter():
    bare, wire, solid = (run(KINDS.get(each, TAPPED), STACKED) for each in ("", "wire insert", "solid insert"))
    assert wire.strip_load / bare.strip_load == approx((20 + 1.299 * 2.5) / 20, rel=0.015)
    assert solid.strip_load / bare.strip_load == approx(27 / 20, rel=0.015)


def test_a_disc_spring_is_in_series_with_the_bolt():
    result = run({"joint.layers": SPRING, "preload.embedding": 0.01}, STACKED)
    give = 1 / result.bolt_stiffness + 1 / 2e5 + 1 / result.member_stiffness
    assert (result.joint_factor, result.embedding_loss) == approx((1 / result.member_stiffness / give, 0.01 / give))


def test_a_waist_is_the_weakest_section_and_a_softer_spring():
    result, waist = run({"bolt.shank_diameter": 15}, STACKED), math.pi / 4 * 15**2
    assert (result.proof_load, result.bolt_stress) == approx((600 * waist, result.bolt_force / waist))
    assert 207e3 / result.bolt_stiffness == approx(34 / waist + 16 / AREA, rel=1e-5)


@pytest.mark.parametrize(("head", "share"), [("countersunk", 0.8), ("button", 0.8), ("flange", 1), ("stud", 1)])
def test_a_low_head_carries_less(head, share):
    assert run({"bolt.head": head}).ultimate_load == approx(share * 830 * AREA, rel=1e-5)


def test_a_countersunk_head_wedges_so_that_its_friction_is_root_two_times_as_much():
    same = {"preload.force": 5e4, "bolt.bearing_diameter": 36}
    flat, sunk = (run(same | {"bolt.head": head}, EVERY_CHECK).head_torque for head in ("hex", "countersunk"))
    assert sunk / flat == approx(2**0.5)


def test_a_seal_needs_its_clamp_force_under_the_factored_load():
    left = 110_157 - 0.75 * 1.5 * 38_500
    assert run({"joint.min_clamp_force": "70 kN"}).checks["clamp"].utilization == approx(70e3 / left, rel=1e-5)
    gasket = run({"joint.gasket_stress": 40, "joint.gasket_area": 20_000})
    assert gasket.checks["clamp"].utilization == approx(200e3 / left, rel=1e-5)
    assert gasket.bolts_required == math.ceil((800e3 + 0.75 * 1.5 * 154e3) / 110_157)


def test_mixed_sizes_share_by_area():
    """MechaniCalc's second pattern case, second-hand."""
    places = [(-5, 4), (-5, -4), (5, 4), (5, -4), (-5, 0), (5, 0), (0, 4), (0, -4)]
    design = Design(
        bolt={"thread": "1/4-20", "grade": "SAE 5"},
        pattern={"positions": [[f"{x} in", f"{y} in"] for x, y in places], "threads": ["1/4-20"] * 4 + ["3/8-16"] * 4},
        load={"shear": "250 lbf", "shear_y": "100 lbf", "tension": "1000 lbf", "point": [0, 0, "5 in"]}
        | {"moment_x": "-250 lbf·in", "moment_y": "250 lbf·in", "moment_z": "1000 lbf·in"},
    )
    result = analyze(design)
    published = [85.5, 127.7, 17.8, 60.1, 259.6, 94.9, 125.7, 228.7]
    assert (result.bolt_frame()["tension"] / 4.44822).tolist() == approx(published, abs=0.06)
    assert result.checks["proof"].bolt == 2  # a small bolt, though a large one carries more


def test_prying_feeds_the_checks_the_count_and_sweeps():
    plain = EVERY_CHECK.with_changes({"load.tension": "200 kN", "load.shear": None})
    flanged = plain.with_changes({"joint.flange": STRIP})
    before, after = analyze(plain), analyze(flanged)
    for key in ("proof", "separation", "fatigue", "stripping", "bearing"):
        assert after.checks[key].utilization > before.checks[key].utilization
    assert after.bolts_required > before.bolts_required and 0 < after.bending_share < 1
    counts = [after.bolts_required - 1, after.bolts_required]
    assert sweep(flanged, {"pattern.count": counts})["passed"].tolist() == [False, True]
    at_proof = run({"load.tension": 200e3 * after.load_factor}, flanged)
    assert at_proof.bolt_force == approx(after.proof_load, rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"preload.stretch": 0.1}, "preload.stretch"),
        ({"preload.torque_tolerance": 1e3}, "preload.torque_tolerance"),
        ({"preload.thread_friction": 0.2, "preload.head_friction": 0.2} | RANGES, "preload.thread_friction_max"),
        ({"bolt.shank_diameter": 30}, "bolt.shank_diameter"),
        ({"joint.flange": STRIP}, "joint.layers"),
        ({"pattern.positions": SQUARE, "pattern.threads": ["M20"]}, "pattern.threads"),
    ],
)
def test_impossible_hardware_names_its_field(changes, field):
    with pytest.raises(InputError) as error:
        DEFAULT.with_changes(changes)
    assert field in error.value.fields
