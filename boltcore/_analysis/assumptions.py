"""Properties that the design does not state and that the results rest on."""

from collections.abc import Iterator

from boltcore._base import EXPANSION, LENGTH, MODULUS, STRESS, System, show_round
from boltcore._inputs import Layer
from boltcore._mechanics import Part

from .analysis import Analysis
from .checks import CHECKS
from .checks.check import SHEAR_RATIO
from .checks.hole import BEARING_RATIO
from .checks.stripping import has_insert

_CYCLES = {
    "reversing": "For fatigue, each load is taken to reverse fully.",
    "reversing_moment": "For fatigue, the moments are taken to reverse",
    "envelope": "For fatigue, the table's cases are taken as the states of one cycle, from the lowest to the highest.",
}


def assumptions_of(analysis: Analysis, system: System) -> list[str]:
    """One sentence for each assumed property that acts in this design."""
    sources = (analysis.calculation.procedure.assumptions, _bolt, _hardware, _layers, _checks)
    found = [text for source in sources for text in source(analysis, system)]
    return [*found, *(analysis.model.flange.assumptions if analysis.model.flange else ())]


def bolt_material(analysis: Analysis, system: System) -> str:
    """A sentence on the modulus and expansion that are taken for the bolt, or nothing if neither acts."""
    model, given, taken = analysis.model, analysis.design.bolt, []
    if model.stack and given.modulus is None and not analysis.design.joint.bolt_stiffness:
        taken.append(f"a modulus of {show_round(model.bolt.modulus, MODULUS, system)}")
    if any(analysis.design.load.temperature_change) and given.expansion is None:
        taken.append(f"an expansion of {show_round(model.bolt.expansion, EXPANSION, system)}")
    if not taken:
        return ""
    if model.bolt.grade:
        return f"The bolt is assumed to have {' and '.join(taken)}, as is typical of grade {model.bolt.grade.name}."
    return f"The bolt has no grade, so it is assumed to be carbon steel, with {' and '.join(taken)}."


def cycle_reading(analysis: Analysis) -> str:
    """A sentence on what the load is taken to swing between, or nothing where the two stated loads say it all."""
    loading = analysis.loading
    if loading.cycle == "reversing_moment":
        axial = "stays as it is" if loading.load.min_tension is None else "falls to the minimum load"
        return f"{_CYCLES[loading.cycle]} while the axial load {axial}."
    if loading.cycle in _CYCLES:
        return _CYCLES[loading.cycle]
    if loading.cycle == "minimum" and loading.table:
        return (
            "For fatigue, each case is taken to cycle on its own, between its load and the design's minimum load. "
            "If the cases follow one another, set the load cycle to the table's envelope."
        )
    if loading.cycle == "minimum" and loading.has_moment:
        return "For fatigue, the moments are taken to fall to zero. If they reverse, set the load cycle."
    if loading.cycle_ratio is not None and loading.has_moment:
        return (
            f"For fatigue, the moments are taken to cycle with the axial load, to {loading.cycle_ratio:.3g} times "
            "their size. If they reverse on their own, set the load cycle."
        )
    return ""


def _bolt(analysis: Analysis, system: System) -> Iterator[str]:
    model, given = analysis.model, analysis.design.bolt
    bolt = model.bolt
    if bolt.grade and not (given.proof_strength and given.yield_strength and given.tensile_strength):
        yield f"Strengths that are not stated are the minima of {bolt.grade.standard} for grade {bolt.grade.name}."
    if material := bolt_material(analysis, system):
        yield material
    if bolt.loadability < 1:
        yield f"The head is taken to carry {100 * bolt.loadability:g} % of the thread's load (reduced loadability)."
    if "fatigue" in analysis.checks and analysis.model.design.safety.fatigue_criterion != "vdi":
        endurance = show_round(bolt.endurance_strength or 0, STRESS, system)
        if bolt.endurance_is_estimate:
            yield f"The endurance strength, {endurance}, is estimated from the tensile strength, for rolled threads."
        elif not given.endurance_strength:
            yield f"The endurance strength, {endurance}, is from Shigley's table, for rolled threads."
    if analysis.design.preload.nut_factor and "assembly" in analysis.checks:
        friction = float(model.sheet["thread_friction"])
        yield f"The nut factor is taken to mean a friction of {friction:.2f}, in the thread and under the head alike."
    if model.preloaded and model.scatter_min == model.scatter_max and not model.design.preload.control:
        yield "Tightening is taken as exact, with no scatter."


def _hardware(analysis: Analysis, system: System) -> Iterator[str]:
    model, design = analysis.model, analysis.design
    bolt, stack = model.bolt, model.stack
    if stack is None and model.torque_arms is None:
        return
    sizes = {"face": (design.bolt.bearing_diameter, bolt.face), "hole": (design.joint.hole_diameter, bolt.hole)}
    if stack and not stack.tapped:
        sizes["nut_face"] = (design.joint.nut_bearing_diameter, bolt.nut_face)
    words = {"face": "a head that bears on {}", "hole": "a hole of {}", "nut_face": "a nut that bears on {}"}
    standard = {name: size for name, (stated, size) in sizes.items() if stated is None}
    if standard:
        listed = ", ".join(words[name].format(show_round(size, LENGTH, system)) for name, size in standard.items())
        yield f"Standard hardware is assumed: {listed}."
    yield from bolt.hardware.estimated_among(*standard)
    if stack and design.bolt.length is None:
        yield f"The bolt is taken as {show_round(stack.length, LENGTH, system)} long, the suggested length."
    if stack and bolt.head == "countersunk":
        yield "The countersunk head is taken to clamp the whole of the first layer."


def _layers(analysis: Analysis, system: System) -> Iterator[str]:
    stack, layers = analysis.model.stack, analysis.design.joint.layers
    if stack is None:
        return
    described: dict[str, list[int]] = {}
    for number, (layer, part) in enumerate(zip(layers, stack.parts, strict=True), 1):
        if part.material.basis and (properties := _catalog_properties(analysis, layer, part, system)):
            described.setdefault(f"{part.material.name} ({part.material.basis}): {properties}", []).append(number)
        if part.rate:
            yield f"Layer {number} is taken as a linear spring that does not go flat."
        if part.on_bolt_side and part.role is None:
            yield f"Layer {number} is taken as a washer or spring, with the load entering beneath it."
        elif part.role is None and part.tube and number in (1, len(layers)) and len(layers) > 2:
            yield f"Layer {number} is taken as a clamped part. If the load enters beneath it, make it a washer."
    for text, numbers in described.items():
        subject = f"Layer {numbers[0]} is" if len(numbers) == 1 else f"Layers {', '.join(map(str, numbers))} are"
        yield f"{subject} taken as {text}."


def _catalog_properties(analysis: Analysis, layer: Layer, part: Part, system: System) -> str:
    acting = {"modulus": MODULUS, "pressure_limit": STRESS}
    if any(analysis.design.load.temperature_change):
        acting["expansion"] = EXPANSION
    if analysis.model.stack and (part is analysis.model.stack.tapped or "hole" in analysis.checks):
        acting["tensile_strength"] = STRESS
    listed = []
    for name, dimension in acting.items():
        if getattr(layer, name) is None and (value := getattr(part.material, name)) is not None:
            estimate = " (an estimate)" if name in part.material.estimated else ""
            listed.append(f"{name.replace('_', ' ')} {show_round(value, dimension, system)}{estimate}")
    return ", ".join(listed)


def _checks(analysis: Analysis, system: System) -> Iterator[str]:
    joint, checks = analysis.design.joint, analysis.checks
    if "stripping" in checks or analysis.calculation.checks.get("shear") is CHECKS["shear"]:
        yield f"Shear strength is taken as {SHEAR_RATIO} of the tensile strength."
    if "stripping" in checks and joint.kind == "through" and joint.nut_strength is None:
        yield "The nut is taken to be as strong as the bolt."
    if "stripping" in checks and has_insert(analysis.model):
        size = " Its outer thread is a wire insert's." if joint.insert == "solid" and not joint.insert_diameter else ""
        yield f"The insert is taken to be as strong as the bolt, and as long as the engagement.{size}"
    if "hole" in checks:
        yield f"A hole is taken to bear {BEARING_RATIO} times its plate's tensile strength, 1.5 diameters from an edge."
    if reading := cycle_reading(analysis):
        yield reading
