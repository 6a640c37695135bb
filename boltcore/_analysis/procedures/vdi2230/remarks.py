"""What the guideline leaves open, leaves unused, assumes and does not cover, for one design."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from boltcore._base import DEFLECTION, FORCE, LENGTH, System, show, show_round
from boltcore._inputs import changed_from_default, label_of
from boltcore._mechanics import LoadTraits, preload_way

from ...checks.check import SHEAR_RATIO
from ..parts import gasket_gaps, shank_is_sheared, tapped_gaps
from ..procedure import stated_factor
from .assembly import USUAL_FRICTION, is_yield_controlled, supplies_preload, torque_gives_top
from .checks import ENDLESS_CYCLES
from .joint import eccentric_of, has_cone, missing_for_eccentric, takes_introduction_from_table
from .tables import DIAMETERS, property_class, shear_ratio, usual_embedding

if TYPE_CHECKING:
    from ...analysis import Analysis
    from ...calculation import Calculation

# For each of safety.factors, the check that it is the least safety of, with its symbol.
SAFETIES = {
    "yield": ("yield", "SF"),
    "fatigue": ("fatigue", "SD"),
    "pressure": ("bearing", "SP"),
    "slip": ("slip", "SG"),
    "shear": ("shear", "SA"),
}
_LARGEST_DIAMETER = 39
_RECOMMENDED = {"yield": 1.0, "fatigue": 1.2, "pressure": 1.0, "slip": 1.2, "shear": 1.1}
_AGAINST_REVERSING_SLIP = 1.8


def recommended_safeties(loading: LoadTraits) -> dict[str, float]:
    """The least safety that the guideline recommends for each of `SAFETIES`, under this load."""
    if loading.shear_cycles:
        return _RECOMMENDED | {"slip": _AGAINST_REVERSING_SLIP}
    return dict(_RECOMMENDED)


def gaps(calculation: "Calculation") -> Iterator[tuple[str, str]]:
    """The inputs without which the guideline cannot be followed, each with a sentence."""
    model = calculation.models[0]
    if not model.preloaded:
        if preload_way(model.design.preload) is None and not model.has_factor:
            yield "joint.factor", "VDI 2230 tightens the bolt, and that needs a joint factor or the layers."
        else:
            yield "preload.ratio", "VDI 2230 is for preloaded bolts. Give a preload, or none to have the permissible."
    if path := missing_for_eccentric(model):
        needed = "the VDI 2230 method" if path == "joint.method" else f"the {label_of(path).lower()}"
        yield path, f"The eccentricity is not checked: it needs {needed}."
    yield from gasket_gaps(model)
    yield from tapped_gaps(model, "VDI 2230")


def unused(analysis: "Analysis") -> Iterator[tuple[str, str]]:
    """Reasons, each with the paths that it makes idle. An empty reason marks inputs that act."""
    model, design, checks = analysis.model, analysis.design, analysis.checks
    joint = design.joint
    yield "VDI 2230 has a least safety for each step", "safety.factor safety.basis"
    yield "VDI 2230 has its own rule", "safety.fatigue_criterion safety.separation"
    for name, (check, _) in SAFETIES.items():
        if check not in checks and not (name == "shear" and "hole" in checks):
            yield f"the {analysis.check(check).label.lower()} check does not run", f"safety.factors.{name}"
    if preload_way(design.preload):
        yield "a preload is given", "preload.control"
    if is_yield_controlled(design):
        yield "the bolt is tightened to yield", "preload.yield_use preload.tightening_factor preload.uncertainty"
        yield "the bolt is tightened to yield", "preload.torque_tolerance"
    if "fatigue" not in checks:
        yield "fatigue is not checked", "bolt.rolled load.cycles"
    elif design.bolt.endurance_strength:
        yield "", "bolt.endurance_strength"
        yield "the endurance strength is given", "bolt.rolled"
    if (design.load.cycles or 0) >= ENDLESS_CYCLES:
        yield "the endurance limit holds from 2 million cycles", "load.cycles"
    if "bearing" not in checks or (joint.chamfer_diameter or 0) <= model.bolt.hole:
        yield "no checked face is narrowed by it", "joint.chamfer_diameter"
    if "shear" not in checks:
        yield "the bolt is not checked in shear", "joint.shear_plane"
        if "engagement" not in checks:
            yield "the bolt is not checked in shear", "bolt.shear_strength"
    elif shank_is_sheared(model):
        yield "", "bolt.shank_diameter"
    yield from _unused_in_load_factor(analysis)


def _unused_in_load_factor(analysis: "Analysis") -> Iterator[tuple[str, str]]:
    model, joint = analysis.model, analysis.design.joint
    stated = changed_from_default(analysis.design)
    table, eccentric = (
        " ".join(path for path in stated if path.startswith(f"joint.{name}.")) for name in ("introduction", "eccentric")
    )
    if not takes_introduction_from_table(model):
        yield "the table of load introduction needs a joint type and the layers", table
    elif joint.factor is not None:
        yield "the joint factor overrides the layers", table
    else:
        yield "the joint type sets it", "joint.load_introduction"
    if missing_for_eccentric(model):
        yield "the eccentric geometry is not complete", eccentric
    elif eccentric_of(model):
        yield "", "bolt.modulus bolt.thread_length joint.base_diameter joint.method"
        yield "", " ".join(f"joint.layers.{index}.modulus" for index in range(len(joint.layers)))
    if has_cone(model) and joint.method != "vdi":
        yield "VDI 2230 has its own cone", "joint.method"
    if "shoulder" not in model.sheet or (joint.bolt_stiffness and not eccentric_of(model)):
        reason = "the bolt's resilience is not worked out from a shoulder"
        yield reason, "bolt.shoulder_length bolt.shoulder_diameter"
    elif model.sheet["shoulder_diameter"] == model.bolt.shank_diameter:
        yield "the shoulder is as wide as the shank", "bolt.shoulder_length"
    if joint.kind == "tapped" and "mating_resilience" in model.sheet:
        yield "", f"joint.layers.{len(joint.layers) - 1}.modulus" if joint.layers else "joint.kind bolt.modulus"


def assumptions(analysis: "Analysis", system: System) -> Iterator[str]:
    """A sentence for each of the guideline's defaults that acts."""
    model, design, checks = analysis.model, analysis.design, analysis.checks
    if supplies_preload(model, analysis.loading.traits):
        top = show(float(model.scatter_max), FORCE, system)
        yield f"No preload is stated, so the bolt is tightened to the permissible preload, {top}."
    if model.preloaded and model.torque_arms is None:
        yield f"The thread's friction is taken as {USUAL_FRICTION}."
    elif model.preloaded and torque_gives_top(design):
        yield "The stated friction is taken as the lowest, so the torque gives the highest preload."
    least = [
        f"{symbol} {model.sheet[f'least_{check}_safety']:g}"
        for name, (check, symbol) in SAFETIES.items()
        if check in checks and stated_factor(design, name) is None
    ]
    if least:
        yield f"Least safeties that are not stated are the guideline's recommendations: {', '.join(least)}."
    if has_cone(model) and design.joint.method != "vdi":
        yield "The layers' stiffness is worked out by VDI 2230's cone, in place of Shigley's."
    if "fatigue" in checks and not (design.bolt.rolled or design.bolt.endurance_strength):
        yield "The thread is taken to be rolled before heat treatment."
    if "shear" in checks and design.bolt.shear_strength is None:
        yield f"The bolt's shear strength is taken as {shear_ratio(model):g} of its tensile strength."
    if "engagement" in checks and not (design.joint.layers and design.joint.layers[-1].shear_strength):
        yield f"The tapped part's shear strength is taken as {SHEAR_RATIO} of its tensile strength."
    if model.flange:
        yield "Prying is taken from the flange's curve, which is not part of VDI 2230."


def warnings(analysis: "Analysis", system: System) -> Iterator[str]:
    """A sentence for each way in which the joint is outside the guideline's range."""
    model, design = analysis.model, analysis.design
    if property_class(model) not in (*DIAMETERS, "9.8") and not property_class(model).endswith(("-70", "-80")):
        yield "VDI 2230 is written for high-strength steel bolts, and this grade is outside its range."
    if not 4 <= model.bolt.thread.diameter <= _LARGEST_DIAMETER:
        yield "VDI 2230's tables run from M4 to M39, and this size is outside their range."
    if model.stack and not has_cone(model) and not (design.joint.bolt_stiffness and design.joint.member_stiffness):
        yield "The stiffnesses are not by step R3, which needs the parts' outer diameter and the VDI 2230 method."
    if model.preloaded and model.scatter_min == model.scatter_max and not is_yield_controlled(design):
        yield "Step R1 asks for a tightening factor, and none is given. A torque wrench gives 1.4 to 2.5."
    if model.preloaded and not (design.preload.embedding or design.preload.relaxation):
        usual = show_round(usual_embedding(model, analysis.loading.has_shear), DEFLECTION, system)
        yield f"Step R4 asks for the embedding, and none is given. Machined steel would settle by about {usual}."
    if model.stack and (design.bolt.shoulder_length or 0) > model.stack.shank:
        yield f"The shoulder is longer than the plain shank, {show(model.stack.shank, LENGTH, system)}, which is used."
    yield from _low_safeties(analysis)
    if eccentric := eccentric_of(model):
        if (eccentric.depth or 0) > (limit := float(model.sheet["limiting_size"])):
            depth, most = (show(each, LENGTH, system) for each in (eccentric.depth, limit))
            yield f"The interface, {depth} deep, is outside the range of the eccentric equations, which ends at {most}."
        if analysis.separated:
            yield (
                "The joint opens at its edge, which is outside the guideline's range: its eccentric line misses all "
                "prying past opening, so the bolt's stresses are too low. Give a flange to include it."
            )
        if not 0 < model.factor < 0.9999:
            yield "The eccentric load factor falls outside the range from 0 to 1, and is cut off there."
        demand = analysis.envelope.demand
        if np.min(demand.tension if demand.low is None else demand.low) < 0:
            yield "An eccentric compression can open the far edge, which is not checked."


def _low_safeties(analysis: "Analysis") -> Iterator[str]:
    """A factor that was stated for another procedure's load becomes a least safety here, and may lower it."""
    recommended = recommended_safeties(analysis.loading.traits)
    for name, (check, symbol) in SAFETIES.items():
        least = stated_factor(analysis.design, name) or recommended[name]
        if least < 1:
            yield f"The least {symbol} is below 1: a pass does not mean that the joint holds."
        elif least < recommended[name] and check in analysis.checks:
            label = label_of(f"safety.factors.{name}").lower()
            yield f"The {label} makes the least {symbol} {least:g}, where VDI 2230 recommends {recommended[name]:g}."
