"""The clamped layers, and how the bolt fits through them."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from boltcore._base.errors import InputError
from boltcore._inputs.catalog.hardware import standard_length, thread_length
from boltcore._inputs.catalog.materials import Material, materials
from boltcore._inputs.design.sections import Bolt, Joint, Layer

from .fastener import Fastener

_SLACK = 1e-6


@dataclass(frozen=True)
class Part:
    """A layer with its material resolved. ``tube`` is its outer diameter if it acts as a sleeve."""

    thickness: float
    material: Material
    tube: float | None


@dataclass(frozen=True)
class Stack:
    """``clamped`` parts have a clearance hole; ``tapped`` holds the thread, or is None where a nut does."""

    clamped: tuple[Part, ...]
    tapped: Part | None
    length: float
    suggested_length: float
    shank: float
    engagement: float

    @property
    def clamp_length(self) -> float:
        return sum(part.thickness for part in self.clamped)

    def effective(self, diameter: float) -> tuple[Part, ...]:
        """The parts in Shigley's grip, where a tapped part counts as min(t, d)/2."""
        if not self.tapped:
            return self.clamped
        return (*self.clamped, replace(self.tapped, thickness=min(self.tapped.thickness, diameter) / 2))


@lru_cache(maxsize=32)
def build_stack(joint: Joint, given: Bolt, bolt: Fastener) -> Stack | None:
    if not joint.layers:
        return None
    parts = tuple(_part(layer, f"joint.layers.{index}", bolt) for index, layer in enumerate(joint.layers))
    if joint.outer_diameter and joint.outer_diameter <= bolt.hole:
        raise InputError(_no_wall(joint.outer_diameter, bolt), "joint.outer_diameter", "joint.hole_diameter")
    tapped = parts[-1] if joint.kind == "tapped" else None
    clamped = parts[:-1] if tapped else parts
    if not clamped:
        raise InputError(
            "A tapped joint needs a clamped layer and, last, the tapped part.", "joint.layers", "joint.kind"
        )
    grip = sum(part.thickness for part in clamped)

    def shank_of(length: float) -> float:
        return max(length - (given.thread_length or thread_length(bolt.thread, bolt.head, length)), 0.0)

    if tapped:
        needed = grip + (joint.engagement or min(1.5 * bolt.thread.diameter, tapped.thickness))
    else:
        needed = grip + (joint.engagement or bolt.hardware.nut_height) + 2 * bolt.thread.pitch
    suggested = standard_length(bolt.thread, needed)
    if shank_of(suggested) > grip:
        suggested = math.ceil(needed)
    length = given.length or suggested
    if length <= grip + _SLACK:
        raise InputError(
            f"A bolt of {bolt.length_text(length)} does not reach through the grip of {bolt.length_text(grip)}. "
            f"Try {bolt.length_text(suggested)}.",
            "bolt.length",
            "joint.layers",
        )
    # With no length stated, an unusually deep engagement implies a bolt threaded far enough for it.
    shank = shank_of(length) if given.length or given.thread_length else min(shank_of(length), grip)
    if shank > grip + _SLACK:
        raise InputError(
            f"The {'tapped hole' if tapped else 'nut'} runs out of thread: the plain shank is "
            f"{bolt.length_text(shank)} and the grip only {bolt.length_text(grip)}. Use a shorter bolt or more thread.",
            "bolt.length",
            "bolt.thread_length",
            "joint.layers",
        )
    return Stack(clamped, tapped, length, suggested, shank, _engagement(joint, bolt, tapped, length - grip))


def _engagement(joint: Joint, bolt: Fastener, tapped: Part | None, reach: float) -> float:
    if joint.engagement is None:
        return min(reach, tapped.thickness if tapped else bolt.hardware.nut_height)
    wanted = bolt.length_text(joint.engagement)
    if tapped and joint.engagement > tapped.thickness + _SLACK:
        message = f"An engagement of {wanted} is more than the tapped part's {bolt.length_text(tapped.thickness)}."
        raise InputError(message, "joint.engagement", "joint.layers")
    if joint.engagement > reach + _SLACK:
        message = f"An engagement of {wanted} is more than the {bolt.length_text(reach)} of bolt past the grip."
        raise InputError(message, "joint.engagement", "bolt.length")
    return joint.engagement


def _part(layer: Layer, path: str, bolt: Fastener) -> Part:
    if layer.material:
        material = materials()[layer.material]
    elif layer.modulus:
        material = Material("custom", "", layer.modulus)
    else:
        raise InputError("Give a material or a modulus.", f"{path}.material", f"{path}.modulus")
    if layer.outer_diameter and layer.outer_diameter <= bolt.hole:
        raise InputError(_no_wall(layer.outer_diameter, bolt), f"{path}.outer_diameter", "joint.hole_diameter")
    overrides = layer.model_dump(exclude={"thickness", "material", "outer_diameter"}, exclude_none=True)
    return Part(layer.thickness, replace(material, **overrides), layer.outer_diameter)


def _no_wall(outer: float, bolt: Fastener) -> str:
    return f"An outer diameter of {bolt.length_text(outer)} must be more than the hole, {bolt.length_text(bolt.hole)}."
