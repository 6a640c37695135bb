"""The worked calculation of a whole analysis."""

from dataclasses import asdict

from boltcore._base.sheet import SHIGLEY, Sheet, Step
from boltcore._mechanics.threads import TAN_30, thread_limits

from ..analysis import Analysis
from ..checks import CHECKS
from .loads import load_steps
from .preload import preload_steps
from .stiffness import stiffness_steps


def working(analysis: Analysis, until: str = "") -> dict[str, Step]:
    """The steps by key, each after the steps that it uses: all of them, or enough to reach ``until``."""
    model, design = analysis.model, analysis.design
    bolt, thread = model.bolt, model.bolt.thread
    sheet = Sheet(analysis.values)
    sheet.know(
        diameter=thread.diameter,
        pitch=thread.pitch,
        face=bolt.face,
        hole=bolt.hole,
        count=model.count,
        safety=model.safety,
        distribution=design.load.distribution_factor,
        friction=model.friction,
        interfaces=design.joint.interfaces,
    )
    for group, add in (
        ("Bolt", _bolt_steps),
        ("Stiffness", stiffness_steps),
        ("Preload", preload_steps),
        ("Forces", load_steps),
        ("Forces", _force_steps),
        ("", _margin_steps),
        ("", _thread_steps),
    ):
        sheet.group = group
        add(sheet, analysis)
        if until in sheet.steps:
            return sheet.steps
    for key, outcome in analysis.checks.items():
        demand = outcome.point.demand
        sheet.check(key, CHECKS[key].label, outcome.utilization)
        sheet.know(tension=demand.tension, low_tension=demand.low, shear=demand.shear)
        CHECKS[key].steps(sheet, model, demand)
    return sheet.steps


def _bolt_steps(sheet: Sheet, analysis: Analysis) -> None:
    bolt = analysis.model.bolt
    depth, source = (0.9743, SHIGLEY) if bolt.thread.unified else (0.9382, "ISO 898-1")
    sheet.step("stress_area", f"pi / 4 * (diameter - {depth} * pitch)**2", source)
    for strength, load in (("proof", "proof"), ("yield", "yield"), ("tensile", "ultimate")):
        key = f"{strength}_strength"
        if getattr(analysis.design.bolt, key):
            sheet.given(key, "Given")
        elif bolt.grade and getattr(bolt.grade, key) == getattr(bolt, key):
            sheet.given(key, f"{bolt.grade.standard}, grade {bolt.grade.name}")
        else:
            sheet.given(key, "Taken as equal to the next higher strength")
        sheet.step(f"{load}_load", f"stress_area * {key}")


def _force_steps(sheet: Sheet, analysis: Analysis) -> None:
    model = analysis.model

    def force(preload: str, load: str, floor: str) -> str:
        if model.has_factor:
            return f"max({preload} + joint_factor * {load}, {load}, {floor})"
        return f"max({preload}, {load})" if model.preload_max else f"max({load}, 0)"

    opening = f"{SHIGLEY}; once open, the bolt carries all of the load"
    sheet.step("bolt_force", force("preload_max", "load_per_bolt", "0"), opening)
    sheet.step("added_bolt_load", "bolt_force - preload_max")
    least = force("preload_min", "load_per_bolt", "0") if model.has_band else "bolt_force"
    sheet.step("clamp_force", f"{least} - load_per_bolt", "Equilibrium, at the lowest preload")
    sheet.step("factored_bolt_force", force("preload_max", "safety * load_per_bolt", "preload_max"), opening)
    nasa = analysis.design.safety.separation == "nasa"
    each = "preload_min" if nasa else "preload_min / (1 - joint_factor)"
    source = "NASA-STD-5020" if nasa else SHIGLEY
    sheet.step("separation_load", f"{each} * (count / distribution)", source)
    sheet.step("separation_factor", "separation_load / (load_per_bolt * count / distribution)", source)


def _margin_steps(sheet: Sheet, analysis: Analysis) -> None:
    model, values = analysis.model, analysis.values
    sheet.step("bolt_stress", "bolt_force / stress_area")
    sheet.step("allowable_stress", "proof_strength / safety")
    for limit in ("proof", "yield", "ultimate"):
        sheet.step(f"{limit}_utilization", f"bolt_force / {limit}_load")
    sheet.step("factored_utilization", "factored_bolt_force / proof_load")
    sheet.step("stress_utilization", "bolt_stress / allowable_stress")
    sheet.step("reserve_capacity", "(allowable_stress - bolt_stress) * stress_area")
    sheet.step("proof_factor", "proof_strength / bolt_stress", SHIGLEY)
    sheet.step("yield_factor", "yield_strength / bolt_stress")
    if not values["load_factor"]:
        sheet.given("load_factor", "The preload alone reaches the proof load")
    elif model.factor:
        sheet.step("load_factor", "min((proof_load - preload_max) / joint_factor, proof_load) / load_per_bolt", SHIGLEY)
    else:
        sheet.step("load_factor", "proof_load / load_per_bolt", SHIGLEY)
    rule = "max(ceil(count * load_per_bolt * joint_factor / ((proof_load - preload_max) / safety)), 1)"
    has_reserve = model.preload_max < model.bolt.proof_load
    sheet.step("bolts_for_proof_reserve", rule if has_reserve else "1", f"{SHIGLEY}; it ignores opening")
    sheet.given("bolts_required", "Found by running every active check at 1, 2, 3 … bolts until all pass")


def _thread_steps(sheet: Sheet, analysis: Analysis) -> None:
    sheet.know(**asdict(thread_limits(analysis.model.bolt.thread)))
    given = analysis.design.joint.engagement
    sheet.given("engagement", "Given" if given else "The length of bolt within the nut or tapped part")
    for key, diameter, overlap in (("bolt", "minor", "bolt_pitch - minor"), ("nut", "major", "major - nut_pitch")):
        area = f"pi * (engagement / pitch) * {diameter} * (pitch / 2 + {TAN_30} * ({overlap}))"
        sheet.step(f"{key}_strip_area", area, "FED-STD-H28, at minimum material")
