"""The joint cut through its bolt: what the section and the picture both draw.

Sizes are in mm. x runs from the bolt's axis, and y runs down from the top of the first layer.
"""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate

import numpy as np

from boltcore._mechanics import TAN_30, Fastener, Model, Outline, Part, outline_of

_SCHEMATIC_PLATE = 1.15  # thickness, in diameters
_SOLID_INSERT = 1.4  # diameter, in diameters, where none is stated


@dataclass(frozen=True)
class Slab:
    """One layer. A washer or a sleeve has a ``width``; a plate has none, and runs on to the edge of the drawing.

    ``give`` is the compliance, in mm/N, of a washer or spring that the bolt's own force squeezes, and otherwise zero.
    """

    name: str
    top: float
    thickness: float
    hole: float
    width: float | None
    modulus: float
    give: float = 0.0
    is_spring: bool = False

    @property
    def bottom(self) -> float:
        """The depth of its lower face."""
        return self.top + self.thickness


@dataclass(frozen=True)
class Cut:
    """The first ``upper`` slabs go with the head when the joint opens. ``zone`` outlines the compressed material.

    The bolt's ``shank`` is plain down to that depth, and its thread engages from ``grip`` for ``engagement``.
    """

    bolt: Fastener
    slabs: tuple[Slab, ...]
    upper: int
    grip: float
    length: float
    shank: float
    engagement: float
    is_tapped: bool
    zone: tuple[tuple[float, float], ...]
    insert: str = ""
    insert_diameter: float = 0.0
    flange_kind: str = ""
    flange: Outline | None = None

    def zone_width(self, depth: float) -> float:
        """The diameter of the compressed material at a depth."""
        return float(np.interp(depth, [each[0] for each in self.zone], [each[1] for each in self.zone]))

    @property
    def parting(self) -> float:
        """The depth of the faces that part."""
        return self.slabs[self.upper].top

    @property
    def top(self) -> float:
        """The depth of the highest point, which is zero or less."""
        if self.bolt.head == "countersunk":
            return 0.0
        if self.bolt.head == "stud":
            return -self.bolt.hardware.nut_height - 2 * self.bolt.thread.pitch
        return -self.bolt.hardware.head_height

    @property
    def bottom(self) -> float:
        """The depth of the lowest point."""
        return max(self.length, self.slabs[-1].bottom, self.grip + self.engagement)

    @property
    def hardware_width(self) -> float:
        """The width of the widest of the head, the nut and any washers."""
        hardware = self.bolt.hardware
        washers = [slab.width for slab in self.slabs if slab.width and slab.width < 2 * hardware.head_width]
        return max(hardware.head_width, hardware.nut_width, self.bolt.face, self.bolt.nut_face, *washers)


def cut_of(model: Model) -> Cut:
    """The design's own stack, or two plates of typical proportions if it has none."""
    return _cut(model.blank or model)


@lru_cache(maxsize=4)
def _cut(model: Model) -> Cut:
    bolt, stack, design = model.bolt, model.stack, model.design
    if stack is None:
        return _schematic(bolt)
    slabs = _slabs(bolt, stack.clamped, stack.tapped)
    nut_height = design.joint.engagement or bolt.hardware.nut_height
    zone = _cones(bolt, stack.clamp_length)
    if model.stiffness and model.stiffness.slices:
        ends = (((each.depth, each.top), (each.depth + each.thickness, each.bottom)) for each in model.stiffness.slices)
        zone = tuple(end for pair in ends for end in pair)
    flange = model.flange
    return Cut(
        bolt=bolt,
        slabs=slabs,
        upper=_upper_count(slabs, is_tapped=stack.tapped is not None),
        grip=stack.clamp_length,
        length=stack.length,
        shank=stack.shank,
        engagement=stack.engagement if stack.tapped else nut_height,
        is_tapped=stack.tapped is not None,
        zone=zone,
        flange_kind=flange.geometry.kind if flange else "",
        flange=outline_of(flange.geometry) if flange else None,
        insert=design.joint.insert or "",
        insert_diameter=design.joint.insert_diameter or _SOLID_INSERT * bolt.thread.diameter,
    )


def _schematic(bolt: Fastener) -> Cut:
    diameter, nut = bolt.thread.diameter, bolt.hardware.nut_height
    thickness = _SCHEMATIC_PLATE * diameter
    slabs = tuple(Slab("steel", top, thickness, bolt.hole, None, 1.0) for top in (0.0, thickness))
    grip = 2 * thickness
    return Cut(bolt, slabs, 1, grip, grip + nut + 0.25 * diameter, 0.62 * grip, nut, False, _cones(bolt, grip))


def _cones(bolt: Fastener, grip: float) -> tuple[tuple[float, float], ...]:
    return (0.0, bolt.face), (grip / 2, bolt.face + grip * TAN_30), (grip, bolt.face)


def _slabs(bolt: Fastener, clamped: tuple[Part, ...], tapped: Part | None) -> tuple[Slab, ...]:
    parts = [*clamped, tapped] if tapped else list(clamped)
    slabs = []
    for part, top in zip(parts, accumulate((each.thickness for each in parts), initial=0.0), strict=False):
        width = part.tube
        if width is None and part.is_washer and part is not tapped:
            width = max(bolt.hardware.washer_diameter, 1.1 * bolt.face)
        name, modulus = part.material.name, part.material.modulus
        rate = part.rate or modulus * math.pi / 4 * (bolt.face**2 - bolt.hole**2) / part.thickness
        if part.rate:
            name = "disc spring"
        elif part.on_bolt_side and modulus < bolt.modulus / 10:
            name = "soft washer"
        give = 1 / rate if part.on_bolt_side else 0.0
        slabs.append(Slab(name, top, part.thickness, bolt.hole, width, modulus, give, is_spring=bool(part.rate)))
    if tapped:
        slabs[-1] = replace(slabs[-1], hole=bolt.thread.diameter)
    if len(slabs) == 1:  # a lone layer stands for both parts
        half = replace(slabs[0], thickness=slabs[0].thickness / 2)
        slabs = [half, replace(half, top=half.thickness)]
    return tuple(slabs)


def _upper_count(slabs: tuple[Slab, ...], *, is_tapped: bool) -> int:
    """A joint parts at a tapped face, or else at the face between plates that is nearest its middle."""
    if is_tapped:
        return len(slabs) - 1
    plates = [index for index, slab in enumerate(slabs) if slab.width is None]
    faces = range(plates[0] + 1, plates[-1] + 1) if len(plates) > 1 else range(1, len(slabs))
    return min(faces, key=lambda index: abs(slabs[index].top - slabs[-1].bottom / 2))
