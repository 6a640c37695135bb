"""Doubtful input and conditions worth knowing about, as sentences."""

from collections.abc import Iterator

from boltcore._base.quantities import terms
from boltcore._base.units import FORCE, LENGTH, STRESS, System, show
from boltcore._inputs.catalog.grades import grades
from boltcore._inputs.catalog.threads import standard_threads

from .analysis import Analysis
from .checks.bearing import seats

ASSEMBLY_TEMPERATURE = 20.0


def warnings_of(analysis: Analysis, system: System) -> list[str]:
    return [text for source in (_bolt, _stack, _preload, _load, _fatigue) for text in source(analysis, system)]


def _bolt(analysis: Analysis, system: System) -> Iterator[str]:
    bolt, given = analysis.model.bolt, analysis.design.bolt
    thread, grade = bolt.thread, bolt.grade
    if grade and not grade.covers(thread.diameter):
        sizes = grades()[grade.name]
        span = " to ".join(show(each, LENGTH, system) for each in (sizes[0].smallest, sizes[-1].largest))
        yield f"{thread.name} is outside the size range of grade {grade.name} ({span}); the nearest strengths are used."
    if grade and (grade.system == "inch") != thread.unified:
        yield f"Grade {grade.name} is made for {grade.system} threads, and {thread.name} is not one."
    if not given.proof_strength and not (grade and grade.proof_strength):
        owner = f"Grade {grade.name} has no proof stress" if grade else "No proof strength is given"
        yield f"{owner}, so the 0.2 % yield strength, {show(bolt.proof_strength, STRESS, system)}, is used instead."
    elif grade and grade.proof_strength and not given.proof_strength and bolt.proof_strength < grade.proof_strength:
        yield f"The strength override lowers the proof strength too, to {show(bolt.proof_strength, STRESS, system)}."
    strengths = [each for each in (bolt.proof_strength, bolt.yield_strength, bolt.tensile_strength) if each]
    if strengths != sorted(strengths):
        yield "A strength override is above the grade's next strength: proof, yield and tensile should rise in turn."
    if bolt.proof_strength < 50 or bolt.proof_strength > 2000:
        yield f"A proof strength of {show(bolt.proof_strength, STRESS, system)} is unusual for a bolt. Check its unit."
    if not thread.series:
        coarse = min(standard_threads(), key=lambda each: (abs(each.diameter - thread.diameter), -each.pitch))
        if thread.pitch > 1.1 * coarse.pitch * max(thread.diameter / coarse.diameter, 1):
            yield f"The pitch of {thread.name} is coarser than any standard thread of that size."


def _stack(analysis: Analysis, system: System) -> Iterator[str]:
    model, joint, values = analysis.model, analysis.design.joint, analysis.values
    if joint.factor is not None and model.derived_factor is not None:
        yield f"The joint factor is overridden to {joint.factor:g}; the stiffnesses give {model.derived_factor:.3f}."
    elif joint.factor is not None and joint.load_introduction != 1:
        yield "The load-introduction factor is not used, because the joint factor is given directly."
    needed, engaged = values.get("engagement_needed"), values.get("engagement")
    if needed and engaged and engaged < needed:
        yield (
            f"Overloaded, the thread would strip before the bolt broke: {show(engaged, LENGTH, system)} is engaged "
            f"and {show(needed, LENGTH, system)} is needed."
        )
    if not (model.stack and model.stiffness):
        return
    bolt, stack, stiffness = model.bolt, model.stack, model.stiffness
    if not stack.tapped and not joint.engagement and stack.engagement < bolt.hardware.nut_height:
        yield f"The bolt does not fill the nut. Use a length of {show(stack.suggested_length, LENGTH, system)}."
    slenderness = stiffness.grip / bolt.thread.diameter
    if joint.method == "wileman" and not 0.5 <= slenderness <= 10:
        yield f"Wileman's fit is outside its range: the grip is {slenderness:.2g} diameters, not 0.5 to 10."
    elif joint.method != "sleeve" and slenderness < 0.5:
        yield "The grip is under half a diameter, which is outside the range where a pressure cone is reliable."
    cone = max((each.top for each in stiffness.slices), default=1.5 * bolt.thread.diameter + 0.577 * stiffness.grip)
    if joint.method in ("shigley", "wileman") and joint.outer_diameter and joint.outer_diameter < cone:
        yield (
            f"The pressure cone, {show(cone, LENGTH, system)} wide, does not fit in the parts, so this method "
            "overstates their stiffness. The VDI method allows for it."
        )
    if joint.method == "sleeve" and (joint.outer_diameter or 0) > bolt.face + 0.577 * stiffness.grip:
        yield "The parts are wider than a pressure cone, so the sleeve method overstates their stiffness."
    if "bearing" in analysis.checks:
        for layer in sorted({seat.layer + 1 for seat in seats(model) if seat.limit is None}):
            yield f"Bearing pressure on layer {layer} is not checked: it has no pressure limit."


def _preload(analysis: Analysis, system: System) -> Iterator[str]:
    model, permissible = analysis.model, analysis.values.get("permissible_preload")
    highest = float(model.scatter_max)
    if model.preload_max > model.bolt.proof_load:
        yield f"The highest preload, {show(float(model.preload_max), FORCE, system)}, is above the proof load."
    elif permissible and highest > permissible:
        yield (
            f"Tightening can reach {show(highest, FORCE, system)}, above the permissible preload of "
            f"{show(permissible, FORCE, system)}: the bolt may yield under the wrench."
        )
    if model.preloaded and not model.preload_min:
        yield "Embedding and temperature take away all of the lowest preload: the joint goes loose."
    alloy = model.bolt.alloy
    for change in analysis.design.load.temperature_change:
        if not alloy.coldest <= (celsius := ASSEMBLY_TEMPERATURE + change) <= alloy.hottest:
            at, low, high = (
                f"{each:.0f} °C" if system == "SI" else f"{each * 1.8 + 32:.0f} °F"
                for each in (celsius, alloy.coldest, alloy.hottest)
            )
            yield f"A temperature of {at} is outside the rated range, {low} to {high}. Override the strengths to suit."


def _load(analysis: Analysis, system: System) -> Iterator[str]:
    model, loading, design = analysis.model, analysis.loading, analysis.design
    if not analysis.envelope.demand.has_load:
        yield "No load is given, so only the preload is checked."
    if design.safety.factor < 1:
        yield f"A safety factor of {design.safety.factor:g} is below 1: a pass does not mean that the joint holds."
    if design.load.distribution_factor < 1:
        yield "A distribution factor below 1 leaves part of the load on no bolt."
    if (ultimate := analysis.values["ultimate_utilization"]) and ultimate > 1:
        yield "The bolt force is above the ultimate load: the bolt would break."
    if model.preloaded and analysis.values["bolt_force"] == 0:
        yield "Compression has taken all of the tension out of the bolt, so the nut can turn freely."
    if loading.has_shear and model.preloaded and model.friction is None:
        yield "There is shear but no interface friction, so slip is not checked."
    if (layout := loading.layout(model.count)) is None:
        return
    if layout.closest < (room := model.bolt.hardware.head_width):
        yield (
            f"Bolts are too close: {show(layout.closest, LENGTH, system)} apart, with heads "
            f"{show(room, LENGTH, system)} wide."
        )
    if layout.edge and loading.lifts_edge(model.count):
        yield "A moment lifts the plate off its tilting edge; there, the centroid model is used."


def _fatigue(analysis: Analysis, system: System) -> Iterator[str]:
    if "fatigue" not in analysis.checks:
        return
    model, loading, values = analysis.model, analysis.loading, analysis.values
    if model.bolt.endurance_is_estimate and analysis.design.safety.fatigue_criterion != "vdi":
        endurance = terms()["endurance_strength"].show(values["endurance_strength"], system)
        yield f"The endurance strength, {endurance}, is an estimate: the table has no row for this bolt."
    fatigue, separation = values["fatigue_factor"], values["separation_factor"]
    if fatigue and separation and 1 <= separation < fatigue:
        yield (
            f"The joint would open at {separation:.2f} times the load, before the fatigue factor of {fatigue:.2f} "
            "is reached."
        )
    if loading.table:
        low = f"{loading.cycle_ratio:.3g} times that" if loading.cycle_ratio else "the design's minimum load"
        yield f"For fatigue, each case is taken to cycle between its own load and {low}."
