"""Bolt and member stiffness by four methods. Each gives springs in series, which the working and drawing reuse."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import accumulate, pairwise

from boltcore._base.errors import InputError
from boltcore._inputs.design.sections import Bolt, Joint

from .fastener import Fastener
from .stack import Part, Stack

TAN_30 = math.tan(math.radians(30))
VDI_ROOT_DEPTH = 1.226869


@dataclass(frozen=True)
class Slice:
    """A piece of the compressed zone, ``depth`` below the head: a frustum, or a tube if its ends are equal."""

    depth: float
    thickness: float
    top: float
    bottom: float
    hole: float
    modulus: float

    @property
    def is_tube(self) -> bool:
        return math.isclose(self.top, self.bottom, rel_tol=1e-7)

    @property
    def stiffness(self) -> float:
        narrow, wide = sorted((self.top, self.bottom))
        if self.is_tube:
            return self.modulus * math.pi / 4 * (narrow**2 - self.hole**2) / self.thickness
        slope = (wide - narrow) / (2 * self.thickness)
        spread = math.log1p(2 * self.hole * (wide - narrow) / ((wide + self.hole) * (narrow - self.hole)))
        return math.pi * self.modulus * self.hole * slope / spread


@dataclass(frozen=True)
class Stiffness:
    """``parts`` are the layers as the method counts them. ``slope`` is the tangent of the cone's half angle."""

    bolt: float
    member: float
    parts: tuple[Part, ...]
    slices: tuple[Slice, ...] = ()
    slope: float | None = None

    @property
    def grip(self) -> float:
        return sum(part.thickness for part in self.parts)


def _in_series(slices: tuple[Slice, ...]) -> float:
    return 1 / sum(1 / each.stiffness for each in slices)


def _sliced(
    parts: tuple[Part, ...], face: float, hole: float, slope: float, widest: float, two_cones: bool
) -> tuple[Slice, ...]:
    """Cut the zone wherever the material or the outline changes."""
    faces = [0.0, *accumulate(part.thickness for part in parts)]
    grip = faces[-1]
    rise = (widest - face) / (2 * slope)
    corners = [rise] if not two_cones else [rise, grip - rise] if rise < grip / 2 else [grip / 2]

    def diameter(depth: float) -> float:
        return min(face + 2 * slope * (min(depth, grip - depth) if two_cones else depth), widest)

    slices = []
    for part, (start, end) in zip(parts, pairwise(faces), strict=True):
        inner = [] if part.tube else [cut for cut in corners if start + 1e-6 < cut < end - 1e-6]
        for top, bottom in pairwise([start, *inner, end]):
            ends = (part.tube or diameter(top), part.tube or diameter(bottom))
            slices.append(Slice(top, bottom - top, *ends, hole, part.material.modulus))
    return tuple(slices)


def _shank_and_thread(bolt: Fastener, stack: Stack, parts: tuple[Part, ...]) -> float:
    threaded = sum(part.thickness for part in parts) - stack.shank
    return bolt.modulus / (stack.shank / bolt.thread.nominal_area + threaded / bolt.thread.stress_area)


def _outer_diameter(joint: Joint) -> float:
    if joint.outer_diameter is None:
        message = f"The {joint.method} method needs the outer diameter of the clamped parts."
        raise InputError(message, "joint.outer_diameter", "joint.method")
    return joint.outer_diameter


def shigley(joint: Joint, given: Bolt, bolt: Fastener, stack: Stack) -> Stiffness:
    """30° frusta from the bearing faces, meeting at mid-grip. The hole is taken as the bolt's own diameter."""
    diameter = bolt.thread.diameter
    parts = stack.effective(diameter)
    slices = _sliced(parts, given.bearing_diameter or 1.5 * diameter, diameter, TAN_30, math.inf, True)
    return Stiffness(_shank_and_thread(bolt, stack, parts), _in_series(slices), parts, slices, TAN_30)


def wileman(joint: Joint, given: Bolt, bolt: Fastener, stack: Stack) -> Stiffness:
    """km = E·d·A·exp(B·d/grip), a fit to finite elements for one material."""
    diameter = bolt.thread.diameter
    parts = stack.effective(diameter)
    material = parts[0].material
    grip = sum(part.thickness for part in parts)
    if any(part.tube or not math.isclose(part.material.modulus, material.modulus, rel_tol=1e-3) for part in parts):
        raise InputError("Wileman's fit is for plates of one material.", "joint.method", "joint.layers")
    if diameter > 20 * grip:
        raise InputError("Wileman's fit needs a grip of at least d/20.", "joint.method", "joint.layers")
    a, b = material.wileman
    member = material.modulus * diameter * a * math.exp(b * diameter / grip)
    return Stiffness(_shank_and_thread(bolt, stack, parts), member, parts)


def sleeve(joint: Joint, given: Bolt, bolt: Fastener, stack: Stack) -> Stiffness:
    """Every layer is a tube: k = E·A/t."""
    parts = stack.effective(bolt.thread.diameter)
    outer = bolt.face if all(part.tube for part in parts) else _outer_diameter(joint)
    slices = _sliced(parts, outer, bolt.hole, 1.0, outer, False)
    return Stiffness(_shank_and_thread(bolt, stack, parts), _in_series(slices), parts, slices)


def vdi_end_lengths(bolt: Fastener, stack: Stack) -> tuple[float, float]:
    """VDI 2230's extra stretching lengths, in diameters, for the head and for the nut or tapped part."""
    return 0.4 if bolt.head == "socket" else 0.5, 0.33 if stack.tapped else 0.4


def vdi(joint: Joint, given: Bolt, bolt: Fastener, stack: Stack) -> Stiffness:
    """VDI 2230, concentric: cones cut off at the outer diameter. Slicing extends it to mixed materials."""
    thread, grip, outer = bolt.thread, stack.clamp_length, _outer_diameter(joint)
    root_area = math.pi / 4 * (thread.diameter - VDI_ROOT_DEPTH * thread.pitch) ** 2
    plain = sum(vdi_end_lengths(bolt, stack)) * thread.diameter + stack.shank
    threaded = grip - stack.shank + 0.5 * thread.diameter
    slender, wide = grip / bolt.face, (joint.base_diameter or outer) / bolt.face
    if stack.tapped:
        slope = 0.348 + 0.013 * math.log(slender) + 0.193 * math.log(wide)
    else:
        slope = 0.362 + 0.032 * math.log(slender / 2) + 0.153 * math.log(wide)
    if slope <= 0:
        raise InputError("These proportions leave VDI 2230 no pressure cone.", "joint.method", "joint.outer_diameter")
    slices = _sliced(stack.clamped, bolt.face, bolt.hole, slope, outer, not stack.tapped)
    stiffness = bolt.modulus / (plain / thread.nominal_area + threaded / root_area)
    return Stiffness(stiffness, _in_series(slices), stack.clamped, slices, slope)


METHODS: dict[str, Callable[[Joint, Bolt, Fastener, Stack], Stiffness]] = {
    "shigley": shigley,
    "wileman": wileman,
    "sleeve": sleeve,
    "vdi": vdi,
}
