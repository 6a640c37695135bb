"""Doubtful input and conditions worth knowing about, as sentences."""

from collections.abc import Iterator

import numpy as np

from boltcore._base import FORCE, LENGTH, STRESS, TORQUE, System, show, terms
from boltcore._inputs import grades, label_of, standard_threads
from boltcore._mechanics import notes_on_text, preload_way, scatters_with_torque

from .analysis import Analysis
from .assumptions import bolt_material, cycle_reading
from .checks.assembly import PERMISSIBLE_USE
from .checks.bearing import seats
from .checks.hole import bores
from .clearance import bolt_spacing, heads_fit, turns_beside_wall
from .count import WIDEST_SEALED_SPACING, fewest_to_seal
from .magnitudes import implausible
from .results import shear_planes
from .unused import unused_inputs

ASSEMBLY_TEMPERATURE = 20.0

_OUTSIDE_DRIVE = ("hex", "flange", "stud")
_WRENCH_ROOM = 1.2  # bolt spacing over the nut's corners: a socket's wall takes about a fifth of them


def warnings_of(analysis: Analysis, system: System) -> list[str]:
    """Every warning on an analysis, with its figures in SI or US units."""
    own = analysis.calculation.procedure.warnings
    sources = (
        _typed,
        own,
        implausible,
        _bolt,
        _stack,
        _flange,
        _method,
        _unchecked,
        _preload,
        _load,
        _pattern,
        _fatigue,
        _unused,
    )
    return [text for source in sources for text in source(analysis, system)]


def _typed(analysis: Analysis, system: System) -> Iterator[str]:
    for path, note in notes_on_text(analysis.design).items():
        yield f"{label_of(path)}: {note}"


def _unused(analysis: Analysis, system: System) -> Iterator[str]:
    by_reason: dict[str, list[str]] = {}
    for path, reason in unused_inputs(analysis).items():
        by_reason.setdefault(reason, []).append(label_of(path))
    for reason, labels in by_reason.items():
        listed = ", ".join(label[0].lower() + label[1:] for label in labels)
        yield f"Not used, because {reason}: {listed}."


def _bolt(analysis: Analysis, system: System) -> Iterator[str]:
    bolt, given = analysis.model.bolt, analysis.design.bolt
    thread, grade = bolt.thread, bolt.grade
    if grade and not grade.covers(thread.diameter):
        sizes = grades()[grade.name]
        span = " to ".join(show(each, LENGTH, system) for each in (sizes[0].smallest, sizes[-1].largest))
        yield f"{thread.name} is outside the size range of grade {grade.name} ({span}); the nearest strengths are used."
    if grade and not grade.suits(thread.unified):
        yield f"Grade {grade.name} is made for {grade.system} threads, and {thread.name} is not one."
    if not given.proof_strength and not (grade and grade.proof_strength):
        owner = f"Grade {grade.name} has no proof stress" if grade else "No proof strength is given"
        yield f"{owner}, so the 0.2 % yield strength, {show(bolt.proof_strength, STRESS, system)}, is used instead."
    elif grade and grade.proof_strength and not given.proof_strength and bolt.proof_strength < grade.proof_strength:
        yield f"The strength override lowers the proof strength too, to {show(bolt.proof_strength, STRESS, system)}."
    strengths = [each for each in (bolt.proof_strength, bolt.yield_strength, bolt.tensile_strength) if each]
    if strengths != sorted(strengths):
        yield "A strength override is above the grade's next strength: proof, yield and tensile should rise in turn."
    if not grade and (material := bolt_material(analysis, system)):
        yield material
    if not thread.series:
        coarse = min(standard_threads(), key=lambda each: (abs(each.diameter - thread.diameter), -each.pitch))
        if thread.pitch > 1.1 * coarse.pitch * max(thread.diameter / coarse.diameter, 1):
            yield f"The pitch of {thread.name} is coarser than any standard thread of that size."


def _stack(analysis: Analysis, system: System) -> Iterator[str]:
    model, joint = analysis.model, analysis.design.joint
    if joint.factor is not None and model.derived_factor is not None:
        yield f"The joint factor is overridden to {joint.factor:g}; the stiffnesses give {model.derived_factor:.3f}."
    needed, engaged = (analysis.check_value("stripping", key) for key in ("engagement_needed", "engagement"))
    if needed and engaged and engaged < needed:
        yield (
            f"Overloaded, the thread would strip before the bolt broke: {show(engaged, LENGTH, system)} is engaged "
            f"and {show(needed, LENGTH, system)} is needed."
        )
    bolt, stack = model.bolt, model.stack
    if stack is None:
        return
    if not stack.tapped and not joint.engagement and stack.engagement < bolt.hardware.nut_height:
        yield f"The bolt does not fill the nut. Use a length of {show(stack.suggested_length, LENGTH, system)}."
    if (planes := shear_planes(model)) < joint.interfaces:
        yield (
            f"{joint.interfaces} interfaces are stated, but the layers have room for {planes}, which is used. "
            "List each plate as a layer."
        )
    if not stack.tapped and bolt.nut_face <= bolt.hole:
        yield "The hole is as wide as the nut's face, so the nut has nothing to bear on."


def _flange(analysis: Analysis, system: System) -> Iterator[str]:
    model, stated = analysis.model, analysis.design.joint.flange
    if not (model.flange and stated):
        return
    yield from model.flange.warnings
    if not turns_beside_wall(analysis.calculation):
        yield "The head or the nut hits the flange's wall as it turns."
    shape, layout = model.flange.geometry, analysis.loading.layout(model.count)
    if not (shape.spacing and stated.spacing):
        return
    if shape.spacing < 0.99 * stated.spacing:
        yield f"The circle leaves each bolt {show(shape.spacing, LENGTH, system)} of flange, which is used."
    elif layout and layout.closest < 0.8 * shape.spacing and analysis.loading.kind != "circle":
        yield f"The pattern has bolts {show(layout.closest, LENGTH, system)} apart, closer than the flange's spacing."


def _method(analysis: Analysis, system: System) -> Iterator[str]:
    joint, bolt, stiffness = analysis.model.design.joint, analysis.model.bolt, analysis.model.stiffness
    if stiffness is None:
        return
    slenderness = stiffness.grip / bolt.thread.diameter
    if joint.method == "wileman" and not 0.5 <= slenderness <= 10:
        yield f"Wileman's fit is outside its range: the grip is {slenderness:.2g} diameters, not 0.5 to 10."
    elif joint.method != "sleeve" and slenderness < 0.5:
        yield "The grip is under half a diameter, which is outside the range where a pressure cone is reliable."
    widest = max((each.top for each in stiffness.slices), default=1.5 * bolt.thread.diameter + 0.577 * stiffness.grip)
    if joint.method in ("shigley", "wileman") and joint.outer_diameter and joint.outer_diameter < widest:
        yield (
            f"The pressure cone, {show(widest, LENGTH, system)} wide, does not fit in the parts, so this method "
            "overstates their stiffness. The VDI method allows for it."
        )
    if joint.method == "sleeve" and widest > 1.001 * (bolt.face + 0.577 * stiffness.grip):
        yield "The parts are wider than a pressure cone, so the sleeve method overstates their stiffness."


def _unchecked(analysis: Analysis, system: System) -> Iterator[str]:
    """Parts of the joint that the design describes, but not well enough to check."""
    model, loading, skipped = analysis.model, analysis.loading, analysis.calculation.skipped
    for layer in sorted({seat.layer + 1 for seat in seats(model) if seat.limit is None}):
        yield f"Bearing pressure on layer {layer} is not checked: it has no pressure limit."
    for bore in bores(model) if loading.has_shear else ():
        if bore.limit is None:
            yield f"The shank's bearing on layer {bore.layer + 1} is not checked: it has no tensile strength."
    if "stripping" in skipped and (model.stack or analysis.design.joint.engagement):
        yield f"Stripping is not checked: it {skipped['stripping'].reason}."
    if loading.has_shear and model.preloaded and model.friction is None:
        yield "There is shear but no interface friction, so slip is not checked."
    if loading.largest_bolt_moment:
        largest = show(loading.largest_bolt_moment, TORQUE, system)
        yield f"The table's moments on single bolts, up to {largest}, are not used."


def _preload(analysis: Analysis, system: System) -> Iterator[str]:
    model, given, assembly = analysis.model, analysis.design.preload, analysis.checks.get("assembly")
    if model.preload_max > model.bolt.proof_load:
        yield f"The highest preload, {show(float(model.preload_max), FORCE, system)}, is above the proof load."
    elif assembly and assembly.utilization > 1.001 * PERMISSIBLE_USE:
        yield (
            f"Tightening can reach {show(float(model.scatter_max), FORCE, system)}, which uses more than 90 % of "
            "yield: the preload is above the permissible one."
        )
    if model.preloaded and not model.preload_min:
        yield "Scatter, settling and temperature take away all of the lowest preload: the joint goes loose."
    has_friction_range = scatters_with_torque(given) and (given.thread_friction_max or given.head_friction_max)
    if sum(map(bool, (given.tightening_factor != 1, given.uncertainty, has_friction_range))) > 1:
        yield "A tightening factor, an uncertainty and a friction range each describe the scatter; here they multiply."
    if len(analysis.calculation.models) > 1 and preload_way(given) not in (None, "ratio"):
        yield "Every bolt size is tightened to the same stated value. A preload ratio would suit each size."
    alloy = model.bolt.alloy
    for change in analysis.design.load.temperature_change:
        if not alloy.coldest <= (celsius := ASSEMBLY_TEMPERATURE + change) <= alloy.hottest:
            at, low, high = (_temperature(each, system) for each in (celsius, alloy.coldest, alloy.hottest))
            yield f"A temperature of {at} is outside the rated range, {low} to {high}. Override the strengths to suit."


def _temperature(celsius: float, system: System) -> str:
    return f"{celsius:.0f} °C" if system == "SI" else f"{celsius * 1.8 + 32:.0f} °F"


def _load(analysis: Analysis, system: System) -> Iterator[str]:
    model, loading, design = analysis.model, analysis.loading, analysis.design
    if not loading.has_load:
        yield "No load is given, so only the preload is checked."
    if model.design.safety.factor < 1:
        yield f"A safety factor of {design.safety.factor:g} is below 1: a pass does not mean that the joint holds."
    if design.load.distribution_factor < 1:
        yield "A distribution factor below 1 leaves part of the load on no bolt."
    elif design.load.distribution_factor > 1 and loading.per_bolt:
        yield (
            f"The distribution factor multiplies the table's load on each bolt by {design.load.distribution_factor:g}. "
            "Set it to 1 if the model has already shared the load."
        )
    if (ultimate := analysis.core["ultimate_utilization"]) and ultimate > 1:
        yield "The bolt force is above the ultimate load: the bolt would break."
    demand = analysis.envelope.demand
    lowest = np.asarray(demand.tension if demand.low is None else demand.low)
    preload, factor = analysis.calculation.read(demand, ["preload_min", "joint_factor"])
    slack = (lowest < 0) & (preload + factor * lowest <= 0)
    if model.preloaded and slack.any():
        case = int(analysis.envelope.cases[slack.argmax()])
        where = f" in case “{loading.case_name(case)[:40]}”" if loading.table else ""
        yield f"Compression takes all tension out of the bolt{where}: it is slack, so the nut can turn freely."


def _pattern(analysis: Analysis, system: System) -> Iterator[str]:
    model, loading = analysis.model, analysis.loading
    if model.count < fewest_to_seal(model):
        yield (
            f"The bolts are more than {WIDEST_SEALED_SPACING} diameters apart, which presses a seal unevenly. "
            f"It takes {fewest_to_seal(model)} of them."
        )
    spacing = bolt_spacing(analysis.calculation)
    if not heads_fit(analysis.calculation):
        width = show(model.bolt.hardware.head_width, LENGTH, system)
        yield f"Bolts are too close for their heads, which are {width} wide."
    elif model.bolt.head in _OUTSIDE_DRIVE and spacing < _WRENCH_ROOM * model.bolt.hardware.nut_width:
        yield f"The bolts are {show(spacing, LENGTH, system)} apart, which may leave no room for a wrench."
    if loading.lifts_edge(model.count):
        yield "A moment lifts the plate off its tilting edge; there, the centroid model is used."
    if loading.also_closed and loading.has_moment:
        yield (
            "A plate tilts about its edge only once the joint is open, so each check also takes the loads of a closed "
            "joint, which turns about the centroid."
        )
    if loading.per_bolt and loading.sizes is not None:
        yield "The table does not say which size each row is for, so every row is checked on every size."


def _fatigue(analysis: Analysis, system: System) -> Iterator[str]:
    if "fatigue" not in analysis.checks:
        return
    model = analysis.model
    if model.bolt.endurance_is_estimate and analysis.model.design.safety.fatigue_criterion != "vdi":
        endurance = terms()["endurance_strength"].show(model.bolt.endurance_strength, system)
        yield f"The endurance strength, {endurance}, is an estimate: the table has no row for this bolt."
    fatigue, separation = analysis.check_value("fatigue", "fatigue_factor"), analysis.core["separation_factor"]
    if fatigue and separation and 1 <= separation < fatigue:
        yield (
            f"The joint would open at {separation:.2f} times the load, before the fatigue factor of {fatigue:.2f} "
            "is reached."
        )
    if analysis.design.load.cycle is None and (reading := cycle_reading(analysis)):
        yield reading
