"""The faces that carry the bolt's force: under the head, between the layers and under the nut."""

import math
from dataclasses import dataclass

from boltcore._base import RING_AREA

from .fastener import Fastener
from .stack import Part, Stack

_SPREAD = 1.6  # growth of the loaded diameter for each mm of depth, as VDI 2230 allows for a washer


@dataclass(frozen=True)
class Seat:
    """One face of a layer, counted from zero. It is a ring, in mm, with a pressure ``limit`` in MPa if one is known."""

    layer: int
    against: str
    diameter: float
    hole: float
    limit: float | None

    @property
    def area(self) -> float:
        """The area of the ring in mm², which is zero if the hole swallows it."""
        return max(float(RING_AREA(outer=self.diameter, inner=self.hole)), 0.0)

    @property
    def place(self) -> str:
        """Where it is, such as "layer 2, against the nut"."""
        return f"layer {self.layer + 1}, against {self.against}"


def seats_of(bolt: Fastener, stack: Stack, outer_diameter: float | None) -> list[Seat]:
    """Both sides of every interface. Each is no wider than its two parts, nor than the pressure can have spread."""
    parts = stack.parts
    widths = [_width(part, bolt, outer_diameter) for part in parts]
    from_head = _spread(bolt.face, parts, widths)
    from_nut = [math.inf] * len(from_head)
    if not stack.tapped:
        from_nut = _spread(bolt.nut_face, parts[::-1], widths[::-1])[::-1]
    seats = []
    for index, part in enumerate(parts):
        above = f"layer {index}" if index else "the head"
        below = f"layer {index + 2}" if index + 1 < len(parts) else "the nut"
        for against, face in ((above, index), (below, index + 1)):
            if against != "the nut" or not stack.tapped:
                diameter = min(from_head[face], from_nut[face])
                seats.append(Seat(index, against, diameter, bolt.hole, part.material.pressure_limit))
    return seats


def _width(part: Part, bolt: Fastener, outer_diameter: float | None) -> float:
    if part.tube:
        return part.tube
    width = outer_diameter or math.inf
    # A washer under an oversized head or over an oversized hole cannot be the standard one.
    if part.material.name == "washer" and bolt.hardware.washer_diameter > max(bolt.face, bolt.nut_face):
        return min(width, bolt.hardware.washer_diameter)
    return width


def _spread(face: float, parts: tuple[Part, ...], widths: list[float]) -> list[float]:
    """The loaded diameter at each face, going through the parts from one end."""
    diameters, diameter = [], face
    for part, width in zip(parts, widths, strict=True):
        diameters.append(min(diameter, width))
        diameter = min(diameters[-1] + _SPREAD * part.thickness, width)
    return [*diameters, diameter]
