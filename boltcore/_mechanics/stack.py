"""The clamped layers, and how the bolt fits through them."""

import math
from dataclasses import dataclass, replace

from boltcore._base import InputError
from boltcore._inputs import Joint, Layer, Material, materials, standard_length, thread_length

from .fastener import Fastener

_SLACK = 1e-6
_SOFT = 1 / 3  # an outer ring under this share of the stiffest layer's modulus is taken for a washer
_THIN = 0.5  # and so is such an outer sheet, up to this many diameters thick
_WIDEST_SPACER = 3.5  # diameters; a wider tube is a plate


@dataclass(frozen=True)
class Part:
    """A layer with its material resolved. ``tube`` is its outer diameter in mm, if it has one of its own.

    A part ``on_bolt_side`` lies between the head or nut and where the load enters, so the load squeezes it further.
    ``rate`` is a spring's stated stiffness, in N/mm.
    """

    thickness: float
    material: Material
    tube: float | None
    rate: float | None = None
    role: str | None = None
    on_bolt_side: bool = False

    @property
    def is_washer(self) -> bool:
        """Whether it only spreads the head's force or acts as a spring, and is not one of the parts being joined."""
        if self.role:
            return self.role == "washer"
        return self.on_bolt_side or self.material.name == "washer" or self.rate is not None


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
    def parts(self) -> tuple[Part, ...]:
        """Every layer, head first."""
        return (*self.clamped, self.tapped) if self.tapped else self.clamped

    @property
    def clamp_length(self) -> float:
        """The thickness of the layers with a clearance hole, in mm."""
        return sum(part.thickness for part in self.clamped)

    def plates(self, diameter: float) -> list[int]:
        """The indexes of the layers that can bring shear to a bolt of this diameter: no washer, gasket or spacer."""
        solid = [
            index for index, part in enumerate(self.parts) if not part.is_washer and part.material.name != "gasket"
        ]
        wide = [
            index
            for index in solid
            if self.parts[index].role == "part" or (self.parts[index].tube or math.inf) > _WIDEST_SPACER * diameter
        ]
        return wide or solid

    def effective(self, diameter: float) -> tuple[Part, ...]:
        """The parts in Shigley's grip, where a tapped part counts as min(t, d)/2."""
        if not self.tapped:
            return self.clamped
        return (*self.clamped, replace(self.tapped, thickness=min(self.tapped.thickness, diameter) / 2))


def build_stack(joint: Joint, bolt: Fastener) -> Stack | None:
    """The layers and the bolt's length, or None without layers. Raises `InputError` if the bolt does not suit them."""
    given = bolt.given
    if not joint.layers:
        return None
    parts = tuple(_part(layer, f"joint.layers.{index}", bolt) for index, layer in enumerate(joint.layers))
    if joint.kind == "tapped":  # what holds the thread is neither a washer nor a spring
        parts = (*parts[:-1], replace(parts[-1], role="part", rate=None))
    parts = _with_sides(parts, joint.kind == "tapped", bolt.thread.diameter)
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


def _with_sides(parts: tuple[Part, ...], tapped: bool, diameter: float) -> tuple[Part, ...]:
    """Mark the washers and springs that the load enters beneath."""
    stiffest = max(part.material.modulus for part in parts)

    def is_spring(part: Part) -> bool:
        is_ring = part.tube is not None or part.thickness <= _THIN * diameter
        return part.role is None and is_ring and part.material.modulus < _SOFT * stiffest

    def depth(side: tuple[Part, ...], infer: bool) -> int:
        """How many layers, counted from one end, stand before the last washer or spring."""
        found = 0
        for place, part in enumerate(side[:-1], 1):
            if part.role == "washer" or (part.rate and part.role is None) or (infer and is_spring(part)):
                found = place
            elif not part.is_washer:
                break
        return found

    top, bottom = depth(parts, True), 0 if tapped else depth(parts[::-1], True)
    plates = [part for part in parts[top : len(parts) - bottom] if not part.is_washer]
    # A soft sheet on a single plate is one of the two parts being joined.
    if len(plates) < (1 if top and bottom else 2):
        top, bottom = depth(parts, False), 0 if tapped else depth(parts[::-1], False)
    if (top or bottom) and top + bottom >= len(parts) - tapped:
        raise InputError("Washers and springs need a clamped part to lie on.", "joint.layers")
    outer = {*range(top), *range(len(parts) - bottom, len(parts))}
    return tuple(replace(part, on_bolt_side=True) if index in outer else part for index, part in enumerate(parts))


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
    elif layer.stiffness:
        material = materials()["washer"]
    else:
        raise InputError("Give a material or a modulus.", f"{path}.material", f"{path}.modulus")
    if layer.outer_diameter and layer.outer_diameter <= bolt.hole:
        raise InputError(_no_wall(layer.outer_diameter, bolt), f"{path}.outer_diameter", "joint.hole_diameter")
    overrides = layer.model_dump(
        include={"modulus", "expansion", "tensile_strength", "pressure_limit"}, exclude_none=True
    )
    estimated = tuple(name for name in material.estimated if name not in overrides)
    material = replace(material, **overrides, estimated=estimated)
    return Part(layer.thickness, material, layer.outer_diameter, layer.stiffness, layer.role)


def _no_wall(outer: float, bolt: Fastener) -> str:
    return f"An outer diameter of {bolt.length_text(outer)} must be more than the hole, {bolt.length_text(bolt.hole)}."
