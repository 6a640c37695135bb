"""Joints that look sound and are not. The expected figures are hand calculations."""

import math
import pickle

import pytest
from pytest import approx

from boltcore import Design, LoadTable, analyze, size, sweep
from boltcore._inputs.catalog.materials import materials
from tests.support.designs import DEFAULT, STACKED, layers, run

M12 = 84.2666  # stress area in mm²
STEEL = layers(("steel", 15), ("steel", 15))


def joint(thread, grade, **fields):
    """A design from keywords such as ``preload_ratio``."""
    data = {"bolt": {"thread": thread, "grade": grade}}
    for name, value in fields.items():
        section, _, field = name.partition("_")
        data.setdefault(section, {})[field] = value
    return Design.from_dict(data)


def used(design, key, loads=None):
    return analyze(design, loads).checks[key].utilization


def axial(*forces):
    return LoadTable([f"c{each}" for each in range(len(forces))], [[0, 0, force, 0, 0, 0] for force in forces])


def friction(value):
    return {"preload_thread_friction": value, "preload_head_friction": value}


def test_a_dry_bolt_yields_under_the_wrench():
    result = analyze(joint("M12", "10.9", preload_ratio=0.75, preload_tightening_factor=1.6, **friction(0.275)))
    assert (result.status, result.governing, result.assembly_stress) == ("fails", "assembly", approx(1086, abs=1))


def test_a_nut_factor_twists_the_bolt_too():
    assert analyze(joint("M12", "10.9", preload_ratio=0.9, preload_nut_factor=0.3)).assembly_stress == approx(
        1003, abs=1
    )


def test_the_permissible_torque_allows_for_scatter():
    design = joint("M12", "8.8", preload_torque="93 N·m", preload_tightening_factor=1.8, **friction(0.14))
    assert analyze(design).permissible_torque == approx(93e3 * 2.8 / 3.6, rel=0.003)  # VDI's table A1 has 93 N·m


def test_the_permissible_torque_stays_under_the_torque_that_strips():
    stack = [*layers(("steel", 10)), {"material": "aluminum", "thickness": 15, "tensile_strength": 240}]
    tapped = {"joint_kind": "tapped", "joint_engagement": 9.3, "joint_layers": stack}
    result = analyze(joint("M7x1", "12.9", preload_ratio=0.4, **tapped, **friction(0.12)))
    assert (result.strip_load, result.strip_torque) == approx((19.3e3, 21.6e3), rel=0.004)
    assert 0.99 * result.strip_torque < result.permissible_torque < result.strip_torque


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"load.shear": "1 kN"}, "bolt.tensile_strength"),
        ({"load.min_tension": 0}, "bolt.tensile_strength"),
        ({"load.cycle": "envelope"}, "load.cycle"),
        ({"preload.nut_factor": 0.2}, "preload.ratio"),
        ({"joint.gasket_stress": 20}, "joint.gasket_area"),
    ],
)
def test_what_no_check_answers_for_is_incomplete(changes, path):
    plain = joint("M12", None, bolt_yield_strength=640, load_tension="10 kN", pattern_count=4)
    result = run(changes, plain)
    assert (result.status, result.passed, list(result.missing), result.bolts_required) == (
        "incomplete",
        False,
        [path],
        None,
    )
    assert result.verdict.startswith("Incomplete") and "would do" not in result.verdict
    assert not result.case_frame()["passed"].any()
    assert not sweep(result.design, {"safety.factor": [1, 1.5]})["passed"].any()
    assert analyze(plain).status == "passes"


def test_a_sweep_knows_where_it_is_incomplete():
    plain = joint("M12", None, bolt_yield_strength=640, load_tension="10 kN")
    assert sweep(plain, {"load.shear": [0, 1e3]})["passed"].tolist() == [True, False]


def test_moments_on_single_bolts_must_be_set_aside_by_the_user():
    table = LoadTable(["a"], [[0, 0, 1e4, 4e5, 0, 0]], rows="bolt")
    assert list(analyze(DEFAULT, table).missing) == ["load.bolt_moments"]
    assert analyze(DEFAULT.with_changes({"load.bolt_moments": "ignore"}), table).passed


def test_one_row_cannot_take_the_reversal_of_a_moment_that_its_edge_held():
    row = {"pattern.columns": 4, "pattern.spacing_x": 60, "pattern.edge_y": -50, "load.moment_x": 1e5}
    assert run(row).passed and list(run(row | {"load.min_tension": -1e4}).missing) == ["pattern.edge_y"]


def test_shear_is_compared_with_yield():
    root = math.pi / 4 * (12 - 1.226869 * 1.75) ** 2
    assert used(joint("M12", "4.6", load_shear="8 kN"), "shear_yield") == approx(3**0.5 * 12e3 / root / 240)


def test_a_shank_crushes_a_thin_sheet():
    design = joint("M16", "10.9", load_shear="40 kN", joint_layers=layers(("aluminum", 2), ("steel", 30)))
    result = analyze(design)
    assert (result.hole_pressure, result.governing, result.passed) == (approx(1250), "hole", False)


def test_the_middle_plate_of_a_double_lap_carries_all_of_the_shear():
    lap = layers(("steel", 6), ("steel", 8), ("steel", 6))
    assert analyze(joint("M12", "8.8", load_shear=9600, joint_layers=lap, joint_interfaces=2)).hole_pressure == approx(
        100
    )


def test_an_assumed_bolt_material_is_said():
    hot = joint("M6", None, bolt_yield_strength=950, joint_layers=STEEL, load_temperature_change=125, preload_force=6e3)
    for sentences in (analyze(hot).warnings, analyze(hot).assumptions):
        assert any("carbon steel" in each and "207 GPa" in each and "11.5 ppm/K" in each for each in sentences)


def test_the_endurance_strength_follows_a_lowered_tensile_strength():
    design = joint("M20", "8.8", bolt_tensile_strength=500, load_tension="30 kN", load_min_tension=0)
    assert used(design, "fatigue") == approx(1.37, abs=0.005)


@pytest.mark.parametrize("stack", [STEEL, layers(("washer", 3)) + STEEL + layers(("washer", 3))])
def test_two_plates_have_one_interface(stack):
    design = joint(
        "M12", "8.8", preload_ratio=0.7, joint_layers=stack, joint_friction=0.2, joint_interfaces=2, load_shear=8e3
    )
    assert used(design, "slip") == approx(12e3 / (0.2 * 0.7 * 580 * M12), rel=1e-5)


def test_a_dot_that_could_group_thousands_warns_until_it_is_mended():
    design = joint("M10", "8.8", bolt_modulus="210.000 N/mm²", joint_layers=STEEL)
    for same in (design, design.with_changes({"pattern.count": 2}), pickle.loads(pickle.dumps(design))):
        warnings = " ".join(analyze(same).warnings)
        assert "210000" in warnings and "softer than any metal bolt" in warnings
    assert "210000" not in " ".join(run({"bolt.modulus": "210 GPa"}, design).warnings)
    assert Design.from_dict(design.to_dict()) == design


@pytest.mark.parametrize(
    "changes", [{"load.tension": 140}, {"preload.force": 110}, {"joint.friction": 0.95}, {"bolt.yield_strength": 6400}]
)
def test_an_implausible_magnitude_warns(changes):
    assert "Check its unit" in " ".join(run(changes).warnings)


@pytest.mark.parametrize("head", [{"bolt_head": "socket"}, {"bolt_head": "flange"}, {"bolt_bearing_diameter": 17}])
def test_the_nut_has_its_own_face(head):
    design = joint("M8", "10.9", preload_ratio=0.75, joint_layers=layers(("steel", 12), ("mild steel", 12)), **head)
    result = analyze(design)
    assert (result.bearing_area, result.passed) == (approx(math.pi / 4 * (11.63**2 - 81)), False)


def test_a_nut_that_falls_into_its_hole_fails():
    design = joint("M8", "8.8", preload_ratio=0.1, bolt_bearing_diameter=24, joint_hole_diameter=14, joint_layers=STEEL)
    assert analyze(design).to_dict()["checks"]["bearing"] == {"utilization": None, "passed": False}


@pytest.mark.parametrize(
    ("stack", "outer"),
    [
        ([("alloy steel", 4, 18), ("aluminum", 20, None), ("alloy steel", 20, None)], 18),
        ([("steel", 6, None), ("aluminum", 25, 17), ("steel", 6, None)], 17),
        ([("steel", 20, None), ("aluminum", 10, None), ("alloy steel", 10, 16), ("steel", 20, None)], 16),
    ],
)
def test_a_seat_is_no_wider_than_the_spacer_on_it(stack, outer):
    stack = [dict(zip(("material", "thickness", "outer_diameter"), each, strict=True)) for each in stack]
    design = joint("M12", "10.9", preload_ratio=0.75, joint_layers=stack)
    assert used(design, "bearing") == approx(0.75 * 830 * M12 / (math.pi / 4 * (outer**2 - 13.5**2) * 260), rel=1e-5)


@pytest.mark.parametrize("method", ["shigley", "vdi"])
def test_a_wide_tube_carries_no_more_than_the_cone_inside_it(method):
    plates = joint("M12", "8.8", joint_layers=STEEL, joint_method=method, joint_outer_diameter=80)
    tubes = plates.with_changes({f"joint.layers.{index}.outer_diameter": 80 for index in (0, 1)})
    assert analyze(tubes).member_stiffness == approx(analyze(plates).member_stiffness)


def test_a_tubes_bore_is_the_hole():
    design = joint("M12", "8.8", joint_layers=[{"material": "steel", "thickness": 60, "outer_diameter": 17}])
    assert analyze(design).member_stiffness == approx(207e3 * math.pi / 4 * (17**2 - 13.5**2) / 60)


def test_a_soft_gasket_between_plates_is_pressed_over_its_whole_face():
    stack = [STEEL[0], {"material": "gasket", "thickness": 2, "outer_diameter": 80}, STEEL[1]]
    gasket = 500 * math.pi / 4 * (80**2 - 13.5**2) / 2
    assert 0.6 * gasket < analyze(joint("M12", "8.8", joint_layers=stack)).member_stiffness < gasket


@pytest.mark.parametrize("tube", [20, None])
@pytest.mark.parametrize("both", [True, False])
def test_soft_washers_stretch_with_the_bolt(tube, both):
    washer = [{"thickness": 3, "modulus": 8e3, "outer_diameter": tube}]
    stack = washer + layers(("steel", 10), ("steel", 10)) + (washer if both else [])
    r = analyze(joint("M10", "8.8", preload_force=6e3, joint_layers=stack, load_tension=1e4))
    give = [1 / each for each in (r.member_stiffness, r.bolt_stiffness, r.washer_stiffness)]
    assert r.joint_factor == approx(give[0] / sum(give)) and 6e3 < r.separation_load < 6.6e3 and r.separated


def test_a_stated_nut_strength_holds_for_a_tapped_part():
    tapped = {
        "joint_kind": "tapped",
        "joint_layers": layers(("steel", 15), ("aluminum", 20)),
        "joint_nut_strength": 110,
    }
    assert used(joint("M10", "8.8", preload_ratio=0.75, load_tension=5e3, **tapped), "stripping") == approx(
        1.29, abs=0.005
    )


def test_load_introduction_applies_to_a_stated_factor():
    """NASA-STD-5020B, appendix A."""
    result = run({"preload.force": 2090, "joint.factor": 0.314, "joint.load_introduction": 0.5})
    assert result.separation_load * 1.1 / 4 == approx(2479, abs=0.5)


GRID = {"pattern_rows": 2, "pattern_columns": 2, "pattern_spacing_x": 60, "pattern_spacing_y": 60}


def test_a_reversed_moment_is_solved_for_itself():
    loads = {"load_tension": 1e3, "load_min_tension": -1e3, "load_moment_x": 3.9e6, "pattern_edge_y": -70}
    result = analyze(joint("M12", "8.8", preload_ratio=0.65, joint_factor=0.2, **GRID, **loads))
    assert result.load_per_bolt == approx(3.9e6 / 120 - 250) and not result.checks["separation"].passed


def test_a_tilting_edge_cannot_show_that_a_joint_stays_closed():
    closed = joint("M12", "8.8", preload_ratio=0.65, joint_factor=0.2, load_moment_x=3.9e6, **GRID)
    tilting = analyze(closed.with_changes({"pattern.edge_y": -70}))
    assert tilting.load_per_bolt == approx(3.9e6 * 100 / (2 * 100**2 + 2 * 40**2))
    assert tilting.checks["separation"].utilization == approx(1.5 * 32_500 * 0.8 / (0.65 * 580 * M12), rel=1e-5)
    assert tilting.clamp_force == approx(analyze(closed).clamp_force)


@pytest.mark.parametrize("pull", [{"load_moment_x": 3e6}, {"load_pressure": 10, "load_pressure_diameter": 112.8379}])
def test_the_safety_factor_does_not_multiply_a_compression_that_helps(pull):
    design = joint("M12", "8.8", load_tension="-80 kN", **GRID, **pull)
    assert analyze(design).factored_bolt_force == approx(1.5 * 25e3 - 20e3, rel=1e-5)


def test_a_load_that_the_table_replaced_sets_nothing():
    base = joint("M12", "8.8", preload_ratio=0.75, joint_factor=0.2, pattern_count=4, safety_factor=1.2)
    for tension in (5e3, 5e5):
        design = base.with_changes({"load.tension": tension, "load.min_tension": 4e3})
        assert used(design, "fatigue", axial(148e3)) == approx(1.054, abs=0.001)
        assert analyze(design, axial(148e3)).unused == {"load.tension": "the load table replaces it"}


def test_a_table_can_be_one_cycle_and_says_which_reading_is_in_force():
    ring = DEFAULT.with_changes({"pattern.circle_diameter": 200, "load.tension": None})
    table = LoadTable(["up", "down"], [[0, 0, 0, 8e6, 0, 0], [0, 0, 0, -8e6, 0, 0]])
    apart, together = (
        analyze(ring.with_changes(each), table) for each in ({"load.min_tension": 0}, {"load.cycle": "envelope"})
    )
    reversing = run({"load.moment_x": 8e6, "load.cycle": "reversing_moment"}, ring)
    assert together.stress_amplitude == approx(2 * apart.stress_amplitude) == reversing.stress_amplitude
    assert "on its own" in " ".join(apart.assumptions) and "one cycle" in " ".join(together.assumptions)


def test_each_id_has_its_own_cycle():
    rows = [[0, 0, force, 0, 0, 0] for force in (30e3, 20e3, -10e3, -12e3)]
    table = LoadTable(["a", "b", "a", "b"], rows, rows="bolt", ids=["1", "1", "2", "2"])
    result = analyze(DEFAULT.with_changes({"load.cycle": "envelope"}), table)
    assert result.stress_amplitude == approx(0.25 * 1.1 * 10e3 / 2 / 244.794, rel=1e-5)
    assert [each["id"] for each in result.to_dict()["cases"]] == ["1", "1", "2", "2"]


def test_a_slack_bolt_in_any_case_warns():
    assert "in case “c1”: it is slack" in " ".join(analyze(DEFAULT, axial(1e4, -3e6)).warnings)


def test_failing_nasas_rule_is_not_being_open():
    result = run({"safety.separation": "nasa", "load.tension": "450 kN"})
    assert result.clamp_force > 0 and not result.separated and "is open" not in result.verdict


def test_a_cover_is_never_advised_bolts_too_far_apart_to_seal():
    cover = {"pattern_count": 24, "pattern_circle_diameter": 380, "load_pressure": 0.5, "load_pressure_diameter": 300}
    design = joint("M16", "8.8", preload_ratio=0.65, joint_factor=0.25, **cover)
    assert analyze(design).bolts_required == math.ceil(math.pi * 380 / (6 * 16))
    assert "Prying is not checked" in analyze(design).verdict
    assert all(math.pi * 380 / each.count <= 6 * float(each.thread[1:]) for each in size(design).candidates)
    assert run({"load.pressure": None, "load.pressure_diameter": None, "load.tension": 1e3}, design).bolts_required == 3


def test_sizing_keeps_a_derating():
    derated = DEFAULT.with_changes({"bolt.yield_strength": 400, "bolt.tensile_strength": 550})
    found = size(derated)
    assert {(each.grade, each.design.bolt.yield_strength) for each in found.candidates} == {("8.8", 400)}
    assert "Only grade 8.8" in found.notes[0] and found.recommended.count <= 4
    assert "5.8" in size(derated, grades=["5.8"]).blocked_by


def test_a_nuts_strength_does_not_flatter_a_weaker_tapped_part():
    soft = joint(
        "M12", "8.8", preload_ratio=0.7, joint_kind="tapped", joint_layers=layers(("steel", 15), ("cast aluminum", 8))
    )
    result = run({"joint.nut_strength": 800}, soft)
    assert result.checks == analyze(soft).checks and not result.passed and "joint.nut_strength" in result.unused


def test_the_bolts_thread_is_checked_when_the_tapped_part_is_unknown():
    short = joint("M12", "8.8", preload_ratio=0.6, joint_engagement=2)
    assert used(short.with_changes({"joint.kind": "tapped"}), "bolt_thread") == approx(used(short, "stripping"))


def test_a_measured_preload_twists_most_at_the_highest_friction():
    dry = joint("M12", "8.8", preload_stretch=0.065, joint_layers=STEEL, **friction(0.24))
    ranged = dry.with_changes({"preload.thread_friction": 0.08, "preload.thread_friction_max": 0.24})
    assert used(ranged, "assembly") == approx(used(dry, "assembly")) and analyze(ranged).permissible_torque is None


def test_only_friction_resists_a_reversing_shear():
    shaken = DEFAULT.with_changes({"load.shear": "15 kN", "load.cycle": "reversing", "load.tension": 0})
    assert list(analyze(shaken).missing) == ["joint.friction"] and run({"joint.friction": 0.2}, shaken).passed


@pytest.mark.parametrize(
    "stack",
    [
        [{"material": "steel", "thickness": 2.5, "outer_diameter": 24}, *STEEL],
        [STEEL[0], {"material": "gasket", "thickness": 1}, STEEL[1]],
        [STEEL[0], {"material": "steel", "thickness": 20, "outer_diameter": 22}, STEEL[1]],
    ],
)
def test_a_washer_gasket_or_spacer_adds_no_interface(stack):
    design = joint(
        "M12", "8.8", preload_ratio=0.6, joint_layers=stack, joint_friction=0.2, joint_interfaces=2, load_shear=6e3
    )
    assert used(design, "slip") == approx(9e3 / (0.2 * 0.6 * 580 * M12), rel=1e-5)


def test_a_tube_is_no_stiffer_as_a_sleeve_and_a_gasket_no_wider_than_its_plates():
    tubes = [each | {"outer_diameter": 80} for each in STEEL]
    assert 0.2 < analyze(joint("M12", "8.8", joint_layers=tubes, joint_method="sleeve")).joint_factor < 0.3
    stack = [STEEL[0], {"material": "gasket", "thickness": 2, "outer_diameter": 200}, STEEL[1]]
    gasket = 500 * math.pi / 4 * (40**2 - 13.5**2) / 2
    assert analyze(joint("M12", "8.8", joint_layers=stack, joint_outer_diameter=40)).member_stiffness < gasket


L_FLANGE = {"kind": "L", "wall": 10, "load_offset": 18, "edge_distance": 25, "spacing": 98}


def test_more_bolts_on_a_circle_each_have_less_flange():
    ring = {"pattern_count": 8, "pattern_circle_diameter": 250, "load_tension": 1.5e5, "load_min_tension": 0}
    design = joint(
        "M12",
        "8.8",
        preload_ratio=0.6,
        joint_layers=layers(("steel", 20), ("steel", 20)),
        joint_flange=L_FLANGE,
        **ring,
    )
    count = analyze(design).bolts_required
    assert run({"pattern.count": count, "joint.flange.spacing": math.pi * 250 / count}, design).passed
    assert not run({"pattern.count": count - 1}, design).passed
    # The wall is 13 mm from the bolt, and an M16 nut's corners reach 13.9.
    assert {each.thread for each in size(design, threads=["M12", "M16", "M20"]).candidates} == {"M12"}


def test_a_flange_that_would_fold_fails():
    stub = {"kind": "T", "wall": 9, "load_offset": 45, "edge_distance": 30, "spacing": 40}
    result = analyze(
        joint("M12", "8.8", joint_layers=layers(("S235", 9), ("S235", 9)), joint_flange=stub, load_tension=12e3)
    )
    plastic_moment = materials()["S235"].yield_strength * 40 * 9**2 / 4
    assert result.checks["folding"].utilization == approx(18e3 * 40.5 / (2 * plastic_moment)) and not result.passed


def test_a_step_with_an_unbounded_operand_can_be_written():
    spent = {"preload.ratio": 0.9, "preload.tightening_factor": 1.4, "safety.fatigue_criterion": "elliptic"}
    assert "∞" in str(run(spent | {"load.min_tension": 0}).working("fatigue_check"))


@pytest.mark.parametrize("procedure", ["textbook", "nasa5020", "ecss"])
def test_a_joint_with_no_load_fails_when_embedding_takes_all_its_preload(procedure):
    # 0.09 mm of embedding costs between half and nine tenths of the proof load. 0.02 mm costs between 2 % and half.
    settled = STACKED.with_changes({"load.tension": None, "preload.embedding": 0.09, "safety.procedure": procedure})
    assert "separation" not in analyze(settled.with_changes({"preload.ratio": 0.9})).checks
    for embedding in (0.02, 0.09):
        loose = analyze(settled.with_changes({"preload.ratio": 0.02, "preload.embedding": embedding}))
        assert "separation" in loose.checks
        assert loose.status == "fails"


@pytest.mark.parametrize(("thickness", "status"), [(3, "incomplete"), (7, "incomplete"), (8, "passes")])
def test_a_countersunk_head_must_end_within_the_first_layer(thickness, status):
    # An M12 head to ISO 10642 is 7.44 mm deep.
    plates = layers(("steel", thickness), ("steel", 20))
    design = joint("M12", "8.8", bolt_head="countersunk", preload_ratio=0.7, joint_layers=plates, load_tension=5e3)
    assert analyze(design).status == status
