"""Values that are allowed but that no real joint has, which usually means a wrong unit."""

import re
from collections.abc import Iterator

import numpy as np

from boltcore._base import FORCE, MODULUS, System, show, show_round
from boltcore._inputs import field_at, label_of, materials, stated

from .analysis import Analysis

_LAYER_NUMBER = re.compile(r"\.\d+\.")

# The span of real hardware, in base units, with what a value below and above it would be.
_STRENGTH = (50, 2500, "weaker than any metal bolt", "stronger than any bolt")
_FRICTION = (0.02, 0.6, "slicker than any lubricant", "rougher than galled metal")
_USUAL = {
    "bolt.modulus": (40e3, 300e3, "softer than any metal bolt", "stiffer than any bolt"),
    "bolt.expansion": (1e-6, 30e-6, "less than any bolt expands", "more than any metal bolt expands"),
    "bolt.proof_strength": _STRENGTH,
    "bolt.yield_strength": _STRENGTH,
    "bolt.tensile_strength": _STRENGTH,
    "bolt.endurance_strength": (10, 400, "lower than any metal bolt's", "higher than a thread's notch allows"),
    "preload.nut_factor": (0.05, 0.7, "slicker than any lubricant", "rougher than galled metal"),
    "preload.thread_friction": _FRICTION,
    "preload.head_friction": _FRICTION,
    "preload.thread_friction_max": _FRICTION,
    "preload.head_friction_max": _FRICTION,
    "preload.embedding": (5e-4, 0.3, "less than ground faces settle", "more than metal faces settle"),
    "preload.relaxation": (0, 0.5, "", "more than a usable joint loses"),
    "joint.friction": (0.02, 0.8, "slicker than any lubricant", "more than blasted faces give"),
    "joint.nut_strength": (20, 2500, "weaker than plastic", "stronger than any nut"),
    "joint.gasket_stress": (0.05, 700, "less than any gasket needs", "more than any gasket bears"),
    "joint.layers.modulus": (1, 700e3, "softer than rubber", "stiffer than carbide"),
    "joint.layers.expansion": (1e-7, 400e-6, "less than Invar expands", "more than rubber expands"),
    "joint.layers.tensile_strength": (2, 3000, "weaker than any structural material", "stronger than any plate"),
    "joint.layers.pressure_limit": (1, 4000, "weaker than any structural material", "harder than tool steel"),
    "load.pressure": (1e-4, 1000, "under a millibar", "more than any vessel holds"),
    "load.distribution_factor": (0, 5, "", "more than uneven sharing explains"),
    "safety.factor": (0, 20, "", "more than any code asks"),
}
# The same, for values that scale with the bolt: in diameters, or for a stiffness in modulus times diameter.
_IN_DIAMETERS = {
    "joint.layers.thickness": (0.002, 100),
    "bolt.length": (0.2, 200),
    "bolt.bearing_diameter": (1, 6),
    "bolt.shank_diameter": (0.4, 1.5),
    "joint.engagement": (0.1, 10),
    "joint.outer_diameter": (1, 2000),
    "pattern.circle_diameter": (1, 2000),
    "pattern.spacing_x": (1, 2000),
    "pattern.spacing_y": (1, 2000),
}
_IN_STIFFNESS = {
    "joint.bolt_stiffness": (0.002, 3),
    "joint.member_stiffness": (0.001, 30),
    "joint.layers.stiffness": (1e-5, 30),
}


def implausible(analysis: Analysis, system: System) -> Iterator[str]:
    """A sentence for each value that is far outside what real hardware has."""
    bolt = analysis.model.bolt
    for path, value in stated(analysis.design):
        kind = _LAYER_NUMBER.sub(".", path) if "layers" in path else path
        if kind in _USUAL:
            low, high, too_low, too_high = _USUAL[kind]
        elif kind in _IN_DIAMETERS or kind in _IN_STIFFNESS:
            scale = bolt.thread.diameter * (1 if kind in _IN_DIAMETERS else bolt.alloy.modulus)
            low, high = (each * scale for each in (_IN_DIAMETERS | _IN_STIFFNESS)[kind])
            too_low, too_high = (f"very {word} for {bolt.thread.name}" for word in ("small", "large"))
        else:
            continue
        if value and not low <= abs(value) <= high:
            why = too_low if abs(value) < low else too_high
            yield f"{label_of(path)}: {field_at(path).text(value, system)} is unusual, {why}. Check its unit."
    yield from _unlike_their_material(analysis, system)
    yield from _forces(analysis, system)


def _unlike_their_material(analysis: Analysis, system: System) -> Iterator[str]:
    for number, layer in enumerate(analysis.design.joint.layers, 1):
        if layer.material and layer.material != "gasket" and layer.modulus:
            listed = materials()[layer.material].modulus
            if not listed / 3 <= layer.modulus <= 3 * listed:
                given, usual = (show_round(each, MODULUS, system) for each in (layer.modulus, listed))
                yield f"Layer {number} modulus: {given} is unusual for {layer.material}, which has {usual}."


def _forces(analysis: Analysis, system: System) -> Iterator[str]:
    model, demand = analysis.model, analysis.envelope.demand
    proof_load = model.bolt.proof_load
    proof = show(proof_load, FORCE, system)
    largest = max(float(np.abs(each).max()) for each in (demand.tension, demand.shear, demand.low) if each is not None)
    if largest and not 1e-3 <= largest / proof_load <= 100:
        load = show(largest, FORCE, system)
        yield f"The largest load on a bolt, {load}, is unusual beside a proof load of {proof}. Check its unit."
    if 0 < model.preload < 0.01 * proof_load:
        preload = show(float(model.preload), FORCE, system)
        yield f"A preload of {preload} is unusual beside a proof load of {proof}. Check its unit."
