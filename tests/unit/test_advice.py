"""Every piece of advice, applied to the whole design, passes and can be built."""

import pytest
from hypothesis import assume, given, settings

from boltcore import analyze, size
from boltcore._analysis.analysis import Analysis
from boltcore._analysis.verdict import verdict_of
from boltcore._studies.presets import preset
from tests.support.designs import DEFAULT, EVERY_CHECK, STACKED, layers, run
from tests.support.strategies import designs


def is_sound(design):
    result = analyze(design)
    return result.passed and "too close" not in " ".join(result.warnings)


def fixes(design):
    return verdict_of(Analysis.of(design)).fixes


@settings(max_examples=60)
@given(designs(patterns=("count", "circle")))
def test_each_fix_passes(design):
    assume(not analyze(design).passed)
    assert all(is_sound(design.with_changes(fix.changes)) for fix in fixes(design))


@pytest.mark.parametrize("scatter", [1, 1.6])
@pytest.mark.parametrize("grade", ["4.6", "8.8", "12.9", "A2-70"])
@pytest.mark.parametrize("part", ["steel", "aluminum"])
@pytest.mark.parametrize("kind", ["through", "tapped"])
def test_entering_the_permissible_preload_or_torque_passes(scatter, grade, part, kind):
    changes = {"preload.tightening_factor": scatter, "bolt.grade": grade, "joint.kind": kind, "pattern.count": 24}
    design = EVERY_CHECK.with_changes(changes | {"joint.layers.1.material": part, "load.temperature_change": 30})
    result = analyze(design)
    assert run({"preload.force": result.permissible_preload}, design).passed
    assert run({"preload.torque": result.permissible_torque}, design).passed
    above = run({"preload.force": 1.01 * result.permissible_preload}, design)
    assert not above.passed or above.checks["assembly"].utilization > 0.9


@settings(max_examples=12)
@given(designs())
def test_each_sizing_candidate_passes_with_the_users_other_inputs(design):
    assume(analyze(design).load_per_bolt)
    for each in size(design, threads=["M10", "M16", "M24"]).candidates:
        chosen = {"bolt.thread": each.thread, "bolt.grade": each.grade, "preload.ratio": each.ratio}
        assert is_sound(design.with_changes(chosen | {"pattern.count": each.count}))


def test_no_preload_is_advised_that_would_yield_under_the_wrench():
    dry = {"preload.thread_friction": 0.275, "preload.head_friction": 0.275, "joint.friction": 0.2}
    design = DEFAULT.with_changes(dry | {"load.tension": 0, "load.shear": "63 kN"})
    assert [list(fix.changes) for fix in fixes(design)] == [["pattern.count"]]


def test_scatter_past_the_proof_load_is_not_blamed_on_the_bolts_size():
    design = DEFAULT.with_changes({"preload.tightening_factor": 2.5, "load.tension": "260 kN"})
    (fix,) = fixes(design)
    assert fix.changes["preload.ratio"] < 0.7 and is_sound(design.with_changes(fix.changes))


def test_a_soft_part_is_offered_washers():
    soft = {"joint.layers": layers(("aluminum", 50)), "pattern.positions": [[0, 0]], "load.tension": "52 kN"}
    design = STACKED.with_changes(soft | {"preload.ratio": 0.56})
    assert [fix.label for fix in fixes(design)] == ["Add hard washers"]


def test_no_count_is_advised_whose_heads_collide():
    result = run({"pattern.circle_diameter": 100, "load.tension": "2 MN"})
    assert result.bolts_required is None and "fits on this circle" in result.bolts_required_reason


def test_size_recommends_the_smallest_thread_at_the_designs_own_count_and_grade():
    found = size(EVERY_CHECK)
    within = [each for each in found.candidates if each.count <= 4 and float(each.grade) <= 8.8]
    assert found.recommended.thread == within[0].thread and "at most 4 bolts" in found.reason


def test_under_nasa_no_advice_tightens_past_the_proof_load_or_vdis_share_of_yield():
    changes = {"safety.procedure": "nasa5020", "preload.tightening_factor": 1.6, "preload.ratio": 0.2}
    design = EVERY_CHECK.with_changes(changes)
    advised = [each.design for each in size(design, threads=["M16", "M20", "M24"]).candidates]
    assert advised
    for each in [*advised, *(design.with_changes(fix.changes) for fix in fixes(design))]:
        result = run({"safety.procedure": None}, each)
        assert result.checks["assembly"].utilization <= 0.9 + 1e-9
        assert 2 * 1.6 / 2.6 * each.preload.ratio <= 1


def test_the_verdict_says_when_a_nut_cannot_turn_and_sizing_leaves_it_out():
    cover = preset("Pressure-vessel cover")
    # The shell's outside is 320 mm across. An M20 nut is 34.6 mm across its corners, and an M36's 63.5.
    assert "cannot turn" in run({"pattern.circle_diameter": 352}, cover).verdict
    assert "cannot turn" not in run({"pattern.circle_diameter": 356}, cover).verdict
    on_its_flats = run({"pattern.circle_diameter": 349}, cover)  # which are 30 mm apart
    assert on_its_flats.status == "incomplete" and "cannot be assembled" in on_its_flats.verdict
    assert not size(cover, threads=["M36"]).candidates


def test_bolts_that_leave_no_room_for_a_wrench_are_warned_of():
    def warnings(spacing):
        return " ".join(run({"pattern.count": None, "pattern.columns": 4, "pattern.spacing_x": spacing}).warnings)

    assert "room for a wrench" in warnings(36) and "room for a wrench" not in warnings(50)


def test_a_fix_that_takes_prying_out_of_its_checked_range_is_offered_with_that_word():
    cover = preset("Pressure-vessel cover")
    assert "range" not in verdict_of(Analysis.of(cover)).caveat
    # 2.5 diameters apart, 24 M20 bolts fill the 380 mm circle.
    warned = []
    for pressure in (3.5, 4, 4.5, 5):
        verdict = verdict_of(Analysis.of(cover.with_changes({"load.pressure": pressure, "preload.ratio": 0.5})))
        is_crowded = any(fix.changes.get("pattern.count", 0) > 24 for fix in verdict.fixes)
        assert ("bolts leave prying's checked range" in verdict.caveat) == is_crowded
        warned.append(is_crowded)
    assert any(warned) and not all(warned)


def test_a_design_within_the_checked_range_is_recommended_first():
    # Bolts 110 mm apart are 11 diameters apart for M10, and 9.2 for M12. The range ends at 10.
    stub = {"kind": "T", "wall": 12, "load_offset": 45, "edge_distance": 40, "spacing": 110}
    changes = {"bolt.thread": "M8", "joint.layers": layers(("steel", 14), ("steel", 14)), "joint.flange": stub}
    design = STACKED.with_changes(changes | {"pattern.count": 24, "load.tension": 60e3})
    found = size(design, threads=["M10", "M12"], grades=["8.8"])
    assert [(each.thread, each.is_out_of_range) for each in found.candidates] == [("M10", True), ("M12", False)]
    assert found.recommended.thread == "M12"
    assert found.reason.startswith("Only designs within prying's checked range")
