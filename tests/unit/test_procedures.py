"""What holds under every procedure, and the steps that no published example reaches, against worked figures."""

import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx

from boltcore import Design, InputError, LoadTable, analyze, size, sweep
from boltcore._analysis.analysis import Analysis
from boltcore._analysis.checks import CHECKS
from boltcore._analysis.outline import outline_of
from boltcore._analysis.permissible import AnyRatio, passing_ratios
from boltcore._analysis.procedures import PROCEDURES
from boltcore._analysis.verdict import tightening_instruction
from boltcore._base.expression import evaluate
from boltcore._inputs.design.design import rivals
from boltcore._mechanics.demand import Demand
from boltcore._studies.presets import preset
from tests.support.designs import DEFAULT, EVERY_CHECK, layers, run
from tests.support.strategies import designs, either
from tests.unit.test_every_input import PATHS, figures, samples
from tests.unit.test_hardware import KINDS
from tests.validation import vdi2230

pytestmark = pytest.mark.slow

NAMES = ("vdi2230", "nasa5020", "ecss")
each_procedure = pytest.mark.parametrize("name", NAMES)
STRESS_AREA = 244.794  # of an M20
TAPPED = {"joint.kind": "tapped", "joint.layers": layers(("steel", 25), ("aluminum", 45))}
RING = EVERY_CHECK.with_changes({"pattern.circle_diameter": 240, "pattern.count": 6})
TABLE = LoadTable(
    [f"case {number}" for number in range(40)],
    np.random.default_rng(3).uniform(-1, 1, (40, 6)) * [2e4, 2e4, 2e5, 6e6, 6e6, 2e6],
)
JOINTS = {
    "every check": EVERY_CHECK,
    "tapped": EVERY_CHECK.with_changes(TAPPED),
    "waisted": EVERY_CHECK.with_changes({"bolt.shank_diameter": 15}),
    "sealed": EVERY_CHECK.with_changes({"joint.min_clamp_force": 9e3, "load.temperature_change": [-40, 60]}),
    **{kind: EVERY_CHECK.with_changes(KINDS[kind]) for kind in ("strip", "cover", "edge", "mixed")},
}


def under(name, design=DEFAULT, **changes):
    return design.with_changes({"safety.procedure": name, **changes})


def values(name, changes, base=DEFAULT):
    return run({"safety.procedure": name, **changes}, base).procedure_values


def eccentric_joints():
    return [vdi2230.b4().design, vdi2230.b5().design.with_changes({"bolt.rolled": "after", "load.cycles": 1e5})]


def all_designs(name):
    return [*(under(name, each) for each in JOINTS.values()), *(eccentric_joints() if name == "vdi2230" else ())]


@each_procedure
def test_no_utilization_falls_as_tension_or_shear_rises(name):
    for design in all_designs(name):
        calculation = Analysis.of(design).calculation
        reach = calculation.models[0].bolt.proof_load
        tension, shear = np.meshgrid(np.linspace(-0.5, 1.5, 201) * reach, np.linspace(0, 0.4, 9) * reach)
        none = np.zeros_like(tension)
        demand = Demand(tension, shear, none + tension.min(), relief=none, low_relief=none, size=none)
        for key, each in calculation.utilizations(demand).items():
            used = np.minimum(np.broadcast_to(each, tension.shape), 1e9)
            assert not np.isnan(used).any(), key
            assert min(np.diff(used, axis=0).min(), np.diff(used, axis=1).min()) > -1e-9, key


@each_procedure
def test_every_step_holds_in_other_units(name):
    def in_inches(each):
        return each.value / each.term.dimension.coherent().scale("US")

    for design in all_designs(name):
        for step in outline_of(Analysis.of(design)).values():
            if step.expression and all(math.isfinite(each.value) for each in (step, *step.operands.values())):
                operands = {key: in_inches(each) for key, each in step.operands.items()}
                assert evaluate(step.expression, operands) == approx(in_inches(step), rel=1e-9), step.key


@settings(max_examples=45)
@given(designs(), either(*NAMES))
def test_any_design_gives_strict_json_and_margins_that_agree_with_its_verdict(design, name):
    result = analyze(under(name, design))
    data = json.loads(json.dumps(result.to_dict(), allow_nan=False))
    assert data["procedure"]["name"] == name
    assert result.margin_frame()["passed"].all() == (result.status != "fails")
    assert Design.from_dict(json.loads(json.dumps(result.design.to_dict()))) == result.design


@each_procedure
@pytest.mark.parametrize("cycle", [None, "reversing", "envelope"])
def test_the_verdict_on_a_table_is_its_worst_case_and_its_worst_fastener(name, cycle):
    result = analyze(under(name, RING, **{"load.cycle": cycle}), TABLE)
    cases, fasteners = result.case_frame(), result.fastener_frame()
    for key, check in result.checks.items():
        assert cases[key].max() == approx(check.utilization)
        assert fasteners[f"margin_{key}"].min() == approx(1 / check.utilization - 1)


@each_procedure
@pytest.mark.parametrize("joint", ["tapped", "cover"])
def test_a_sweep_agrees_with_single_analyses(name, joint):
    design = under(name, JOINTS[joint])
    axes = {
        "preload.ratio": [0.3, 0.7],
        "pattern.count": [8, 12],
        "safety.factor": [1, 3],
        "joint.friction": [0.1, 0.3],
    }
    for row in sweep(design, axes).to_dict("records"):
        result = run({path: row[path] for path in axes}, design)
        assert {key: row[key] for key in result.checks} == approx({k: c.utilization for k, c in result.checks.items()})
        assert row["passed"] == result.passed


@each_procedure
def test_sizing_and_the_count_follow_the_procedure(name):
    design = under(name, EVERY_CHECK, **{"load.tension": 5e5})
    candidates = size(design, threads=["M16", "M20"], grades=["8.8"]).candidates
    assert candidates
    for each in candidates:
        assert each.design.safety.procedure == name
        assert analyze(each.design).passed
    fewest = analyze(design).bolts_required
    assert [run({"pattern.count": count}, design).passed for count in (fewest - 1, fewest)] == [False, True]


def compared(result):
    return figures(result), result.procedure_values, result.missing


@each_procedure
@pytest.mark.parametrize("joint", ["factor", "tapped"])
def test_every_input_acts_or_is_reported_as_unused(name, joint):
    design = under(name, JOINTS.get(joint, DEFAULT))
    if (name, joint) == ("vdi2230", "tapped"):
        design = vdi2230.b5().design.with_changes({"load.shear": 9e3, "joint.friction": 0.2})
        design = design.with_changes({"joint.layers": layers(("steel", 35), ("steel", 40))})
    before, silent, acting = analyze(design), [], []
    for path in PATHS:
        outcomes = []
        for value in samples(path, design):
            try:
                result = run({path: value}, design)
            except InputError:
                continue
            if result.design == design:
                continue
            if path in result.unused and not rivals(path) and result.checks != before.checks:
                acting.append(path)
            outcomes.append(path in result.unused or compared(result) != compared(before))
            if outcomes[-1]:
                break
        if outcomes and not any(outcomes):
            silent.append(path)
    assert (silent, acting) == ([], [])


OVERLOADS = {
    "cycle": {"load.tension": 3e5, "load.min_tension": -3e5, "joint.factor": 0.5, "preload.ratio": 0.6},
    "shear": {"load.shear": 6e5},
    "seal": {"joint.min_clamp_force": 1.2e5},
    "gasket with no area": {"joint.gasket_stress": 50},
    "one turn of thread": {"joint.kind": "tapped", "joint.engagement": 4, "joint.nut_strength": 300},
    "plastic": {"joint.layers": [{"thickness": 30, "modulus": 3000, "pressure_limit": 40}]},
    "thread of unknown strength": {"joint.kind": "tapped", "joint.engagement": 4},
    "eccentric": {"joint.eccentric": {"load_distance": 200, "depth": 40, "width": 40}},
}


@each_procedure
@pytest.mark.parametrize("overload", OVERLOADS)
def test_a_load_that_the_joint_cannot_bear_never_passes(name, overload):
    assert analyze(under(name)).passed
    assert not run(OVERLOADS[overload], under(name)).passed


@each_procedure
def test_no_textbook_check_of_the_parts_is_lost(name):
    of_the_bolt = {"proof", "separation", "assembly", "shear_yield", "clamp"}  # each has its own for these
    assert CHECKS.keys() - of_the_bolt <= PROCEDURES[name].checks.keys()


@each_procedure
def test_a_flange_pries_under_every_procedure(name):
    flanged = under(name, JOINTS["strip"], **{"load.tension": 2.4e5})
    pried, plain = analyze(flanged).checks, run({"joint.flange": None}, flanged).checks
    opening = "preload" if name == "vdi2230" else "separation"
    assert all(pried[key].utilization > plain[key].utilization for key in ("yield", "fatigue", opening))


@each_procedure
def test_a_weak_head_lowers_the_margin_on_yield(name):
    hexagon, sunk = (run({"bolt.head": head, "preload.force": 6e4}, under(name)) for head in ("hex", "countersunk"))
    assert sunk.checks["yield"].utilization > 1.2 * hexagon.checks["yield"].utilization


def test_the_textbook_is_the_default_and_reports_what_it_does_not_take():
    assert analyze(DEFAULT).to_dict()["procedure"] == {"name": "textbook", "values": {}}
    assert "procedure" not in DEFAULT.to_dict()["safety"]
    result = run({"safety.procedure": "textbook", "safety.factors": {"yield": 2}})
    assert (result.checks, list(result.unused)) == (analyze(DEFAULT).checks, ["safety.factors.yield"])
    assert result.design.with_changes({"safety.factors.yield": None}).safety.factors is None
    with pytest.raises(InputError, match="ultimate"):
        DEFAULT.with_changes({"safety.factors": {"ultimat": 2}})


def test_vdi_reproduces_example_b1_from_stated_stiffnesses():
    stated = {"joint.layers": None, "joint.introduction": None, "joint.load_introduction": 0.35}
    stated |= {"joint.bolt_stiffness": 1 / 2.95e-6, "joint.member_stiffness": 1 / 0.363e-6}
    for way in ({}, {"joint.load_introduction": 1, "joint.factor": 0.056}):
        found = run(stated | way, vdi2230.b1().design).procedure_values
        assert [found[key] for key in ("F_Mmin", "F_Mmax", "S_F")] == approx([26_921, 48_458, 1.15], rel=0.005)


def test_vdis_torque_gives_its_permissible_preload_back():
    designed = vdi2230.b2()
    result = run({"preload.torque": designed.procedure_values["M_A"]}, designed.design)
    assert result.checks["tightening"].utilization == approx(1)
    assert result.procedure_values["S_G"] == approx(designed.procedure_values["S_G"])
    assert not run({"preload.torque": 1.01 * designed.procedure_values["M_A"]}, designed.design).passed


def test_vdi_is_incomplete_where_it_cannot_be_followed():
    plain = {"preload.ratio": None, "joint.factor": None}
    assert list(run(plain, under("vdi2230")).missing) == ["joint.factor"]
    assert list(run({"preload.ratio": 0}, under("vdi2230")).missing) == ["preload.ratio"]
    assert list(run({"load.shear": 1e3}, under("vdi2230")).missing) == ["joint.friction"]


def test_vdi_asks_more_against_a_reversing_shear():
    frame = run({"load.cycle": "reversing"}, vdi2230.b2().design).margin_frame()
    assert frame.loc["slip", ["least", "passed"]].tolist() == [1.8, False]


def test_vdi_says_when_the_joint_is_outside_its_range():
    design = vdi2230.b5().design
    assert not any("outside" in each for each in analyze(design).warnings)
    assert any("ends at 57.74 mm" in each for each in run({"joint.eccentric.depth": 60}, design).warnings)
    opened = run({"load.pressure": 30}, design)
    assert opened.separated and not opened.passed
    assert any("misses all prying" in each for each in opened.warnings)


def test_vdis_endurance_for_a_finite_life_and_a_thread_rolled_last():
    design, limit = vdi2230.b1().design, 0.85 * (150 / 12 + 45)
    assert run({"load.cycles": 250_000}, design).procedure_values["sigma_AZSV"] == approx(2 * limit)
    mean = (64_902 + 0.056 * 24_900 / 2) / (84.27 * 940)
    assert run({"bolt.rolled": "after"}, design).procedure_values["sigma_ASG"] == approx((2 - mean) * limit, rel=1e-3)


def test_nasa_takes_the_lower_capacity_where_rupture_comes_first():
    changes = {"preload.force": 1e5, "preload.uncertainty": 0.25, "safety.factors": {"ultimate": 2, "fitting": 1}}
    ultimate = 830 * STRESS_AREA
    for factor, capacity, equation in ((0.2, ultimate, 6), (0.6, (ultimate - 125e3) / 0.6, 7)):
        result = run({**changes, "joint.factor": factor}, under("nasa5020"))
        assert result.procedure_values["MS_ultimate"] == approx(capacity / (2 * 38_500) - 1, rel=1e-5)
        assert f"equation {equation}," in result.working("MS_ultimate")[0].source
        assert result.margin_frame().loc["ultimate", "basis"] == {6: "confirmed", 7: "unconfirmed"}[equation]


def test_nasa_averages_the_uncertainty_only_where_it_may():
    changes = {"preload.force": 1e5, "preload.uncertainty": 0.3, "load.shear": 4e3, "joint.friction": 0.1}
    usual, critical = (values("nasa5020", {**changes, "safety.separation_critical": each}) for each in (None, True))
    assert usual["MS_separation"] == approx(0.95 * 85e3 / 38_500 - 1)
    assert critical["MS_separation"] == approx(0.95 * 70e3 / (1.25 * 38_500) - 1)
    assert usual["MS_slip"] == approx(critical["MS_slip"]) == approx(0.1 * 0.95 * 85e3 / (1100 + 3850) - 1)
    # This cycle opens the joint at the least preload of one bolt, but not at the average.
    cyclic = {**changes, "load.min_tension": 0, "load.tension": 3.5e5, "safety.fatigue_criterion": "vdi"}
    amplitude = run(cyclic, under("nasa5020")).stress_amplitude
    assert amplitude == approx((96_250 - 0.95 * 70e3) / (2 * STRESS_AREA), rel=1e-5)


@pytest.mark.parametrize(("plane", "powers"), [("thread", (1.2, 2)), ("shank", (2.5, 1.5))])
@pytest.mark.parametrize("shear", [1e3, 9e4, 3e5])
def test_nasas_interaction_margin_takes_both_loads_to_the_limit(plane, powers, shear):
    found = values("nasa5020", {"load.shear": shear, "joint.shear_plane": plane})
    grown = 1 + found["MS_interaction"]
    assert (grown * found["R_s"]) ** powers[0] + (grown * found["R_t"]) ** powers[1] == approx(1, abs=2e-5)


def test_nasas_capacity_in_a_flange_is_where_the_pried_bolt_breaks():
    design = under("nasa5020", JOINTS["strip"], **{"safety.factors": {"ultimate": 1, "fitting": 1}})
    grown = 1 + analyze(design).procedure_values["MS_ultimate"]
    result = run({"load.tension": grown * design.load.tension}, design)
    assert result.bolt_force == approx(result.ultimate_load)


def test_ecss_keeps_the_required_clamp_force_and_the_preload_in_its_margins():
    changes = {"preload.force": 1e5, "joint.min_clamp_force": 2e4, "load.shear": 4e4, "safety.factor": 2}
    found = values("ecss", changes)
    assert found["MS_separation"] == approx((95e3 - 2e4) / (0.75 * 38_500) - 1)
    pull, cut = (1e5 + 0.25 * 2 * 38_500) / (830 * STRESS_AREA), 2 * 11e3 / (0.6 * 830 * STRESS_AREA)
    assert found["MS_interaction"] == approx(1 / math.hypot(pull, cut) - 1, rel=1e-5)


@pytest.mark.parametrize(("name", "value"), [("nasa5020", "P_pi_max"), ("ecss", "F_Mmax")])
def test_a_band_from_a_tightening_factor_does_not_cite_the_standard(name, value):
    assert "design states" in analyze(under(name, EVERY_CHECK)).working(value)[0].source


def test_side_by_side_each_procedure_has_its_own_verdict():
    design = preset("Loses its preload when cold")
    frame = analyze(design).procedure_frame()
    assert frame["status"].to_dict() == {name: analyze(under(name, design)).status for name in ("textbook", *NAMES)}
    assert frame["approach"].nunique() == 4
    lent = vdi2230.b2().procedure_frame()
    assert lent.loc["textbook", "preload_max"] == approx(lent.loc["vdi2230", "preload_max"])


@each_procedure
def test_a_tapped_part_of_unknown_strength_is_incomplete(name):
    parts = [{"material": "steel", "thickness": 25}, {"modulus": 200e3, "thickness": 45}]
    changes = {"joint.kind": "tapped", "joint.layers": parts, "joint.factor": None, "preload.ratio": 0.4}
    result = analyze(under(name, **changes))
    assert (result.status, list(result.missing)) == ("incomplete", ["joint.nut_strength"])
    assert analyze(under(name, **changes, **{"joint.nut_strength": 700})).passed


@each_procedure
def test_taking_the_last_preload_away_does_not_turn_a_failure_into_a_pass(name):
    assert analyze(under(name, **{"preload.ratio": 0.01})).status == "fails"
    plain = analyze(under(name, **{"preload.ratio": 0}))
    assert (plain.status, list(plain.missing)) == ("incomplete", ["preload.ratio"])
    assert sweep(under(name), {"preload.ratio": [0, 0.01, 0.5]})["passed"].tolist() == [False, False, True]


def test_a_factor_that_lowers_one_of_vdis_recommended_safeties_draws_a_warning():
    def warnings(least):
        return " ".join(analyze(under("vdi2230", EVERY_CHECK, **{"safety.factors": {"slip": least}})).warnings)

    assert "least SG 1, where VDI 2230 recommends 1.2" in warnings(1)
    assert "recommends" not in warnings(1.2)


def test_under_vdi_the_instruction_gives_the_preload_that_its_torque_makes():
    friction = {"preload.thread_friction": 0.12, "preload.head_friction": 0.12, "preload.tightening_factor": 1.6}
    design = EVERY_CHECK.with_changes(friction | {"preload.force": 91e3, "safety.procedure": "vdi2230"})
    # The band around 91 kN runs from 2/2.6 of it to 1.6 times that.
    assert "gives 70 kN to 112 kN" in tightening_instruction(Analysis.of(design), "SI")
    at_the_top = run({"safety.procedure": None, "preload.force": 112e3}, design)
    assert analyze(design).torque == approx(at_the_top.torque)


@each_procedure
@pytest.mark.parametrize("joint", JOINTS)
def test_the_ratios_that_pass_are_the_same_wherever_the_slider_stands(name, joint):
    design = JOINTS[joint].with_changes({"safety.procedure": name})
    each_alone = [tenth for tenth in range(1, 11) if run({"preload.ratio": tenth / 10}, design).status != "fails"]
    for ratio in (0.2, 0.9):
        passing_ratios.cache_clear()
        key = AnyRatio.of(design.with_changes({"preload.ratio": ratio}), None)
        assert passing_ratios(key, 10, 10).tolist() == each_alone
