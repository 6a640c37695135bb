"""What a flange is made of, and the proportions that cannot be built. Units are N, mm and MPa."""

import math
from dataclasses import dataclass

from boltcore._base import InputError, Real

# Past these proportions the equations lose their digits, and no real flange is left out.
_SMALLEST = 1e-2
_LARGEST = 1e4


@dataclass(frozen=True)
class Plate:
    """One layer: ``thickness`` in mm and ``modulus`` in MPa. A washer or a sleeve is clamped but does not bend."""

    thickness: float
    modulus: float
    poisson: float = 0.3
    is_washer: bool = False


@dataclass(frozen=True, kw_only=True)
class FlangeGeometry:
    """A flange and one of its bolts, in mm and MPa.

    ``kind`` is ``L``, ``T`` or ``cover``. ``plates`` start at the head; if ``tapped``, the last holds the thread.
    ``wall`` is the thickness of the wall, the whole web or the shell. The bolt has a nominal ``diameter``, a clearance
    ``hole`` and a bearing ``face``. ``bolt_stiffness``, in N/mm, is that of the shank and thread in the grip alone:
    the flange model adds the head and the nut itself.

    ``L`` and ``T`` need ``load_offset`` (from the middle of the wall to the bolt), ``edge_distance`` (from the bolt to
    the free edge) and ``spacing``. A cover needs ``outer_diameter``, ``bore``, ``circle_diameter`` and ``count``.
    """

    kind: str
    plates: tuple[Plate, ...]
    diameter: float
    hole: float
    face: float
    bolt_modulus: float
    bolt_stiffness: float
    tapped: bool = False
    wall: float | None = None
    load_offset: float | None = None
    edge_distance: float | None = None
    spacing: float | None = None
    outer_diameter: float | None = None
    bore: float | None = None
    circle_diameter: float | None = None
    count: int | None = None


@dataclass(frozen=True)
class Outline:
    """One bolt's share of the flange, in mm along x, which runs from the bolt's axis toward the free edge.

    The faces touch from ``start`` to ``edge``. The wall, of thickness ``wall``, is centered on ``wall_center``.
    ``spacing`` is measured along the bolt line, whose ``curvature`` (1/mm) is zero for a straight flange.
    """

    start: float
    edge: float
    wall: float
    wall_center: float
    spacing: float
    curvature: float

    @property
    def wall_face(self) -> float:
        """Where the wall's side toward the bolt stands, in mm."""
        return self.wall_center + self.wall / 2

    def width(self, x: Real) -> Real:
        """One bolt's share of the flange's length at ``x``, in mm."""
        return self.spacing * (1 + self.curvature * x)


@dataclass(frozen=True)
class Side:
    """A plate that bends, with the ``washers`` between it and the head or nut. A ``threaded`` one has no nut."""

    plate: Plate
    washers: tuple[Plate, ...]
    threaded: bool


def sides_of(geometry: FlangeGeometry) -> tuple[tuple[Side, ...], tuple[Plate, ...]]:
    """The one or two plates that bend, head side first, and the spacers between them."""
    plates = geometry.plates
    last = len(plates) - 1
    bending = [
        index for index, plate in enumerate(plates) if not plate.is_washer or (geometry.tapped and index == last)
    ]
    if not bending or (geometry.tapped and len(bending) == 1):
        raise InputError("A flange needs a clamped layer that is not a washer.", "joint.layers", "joint.flange.kind")
    top, bottom = bending[0], bending[-1]
    upper = Side(plates[top], plates[:top], threaded=False)
    if top == bottom:
        return (upper,), plates[top + 1 :]
    return (upper, Side(plates[bottom], plates[bottom + 1 :], geometry.tapped)), plates[top + 1 : bottom]


def outline_of(geometry: FlangeGeometry) -> Outline:
    """Check the dimensions against one another, and place them along x."""
    for index, plate in enumerate(geometry.plates):
        if not plate.is_washer:
            _length(geometry, plate.thickness, f"joint.layers.{index}.thickness", "layer thickness")
    if geometry.face <= geometry.hole:
        raise InputError(
            "The bearing face must be wider than the hole.", "joint.hole_diameter", "bolt.bearing_diameter"
        )
    if geometry.kind == "cover":
        return _round_outline(geometry)
    return _straight_outline(geometry)


def _length(geometry: FlangeGeometry, value: float | None, path: str, label: str) -> float:
    if not value:
        raise InputError(f"This flange needs its {label}.", path)
    if not _SMALLEST <= value / geometry.diameter <= _LARGEST:
        raise InputError(f"A flange's {label} must be from {_SMALLEST:g} to {_LARGEST:,.0f} bolt diameters.", path)
    return value


def _straight_outline(geometry: FlangeGeometry) -> Outline:
    wall = _length(geometry, geometry.wall, "joint.flange.wall", "wall thickness")
    offset = _length(geometry, geometry.load_offset, "joint.flange.load_offset", "load offset")
    edge = _length(geometry, geometry.edge_distance, "joint.flange.edge_distance", "edge distance")
    spacing = _length(geometry, geometry.spacing, "joint.flange.spacing", "bolt spacing")
    if offset - wall / 2 < geometry.hole / 2:
        message = "The hole cuts into the wall. The load offset must be at least half the wall plus half the hole."
        raise InputError(message, "joint.flange.load_offset", "joint.flange.wall")
    if edge <= geometry.hole / 2:
        message = "The hole breaks out of the edge. The edge distance must be more than half the hole."
        raise InputError(message, "joint.flange.edge_distance")
    if spacing <= geometry.hole:
        raise InputError("The holes overlap. The spacing must be more than the hole.", "joint.flange.spacing")
    start = -offset if geometry.kind == "T" else -offset - wall / 2
    return Outline(start, edge, wall, -offset, spacing, 0.0)


def _round_outline(geometry: FlangeGeometry) -> Outline:
    wall = _length(geometry, geometry.wall, "joint.flange.wall", "wall thickness")
    outer = _length(geometry, geometry.outer_diameter, "joint.flange.outer_diameter", "outer diameter")
    bore = _length(geometry, geometry.bore, "load.pressure_diameter", "bore (the pressure diameter)")
    circle = _length(geometry, geometry.circle_diameter, "pattern.circle_diameter", "bolt circle")
    if not geometry.count:
        raise InputError("A cover needs its number of bolts.", "pattern.count")
    if outer <= circle + geometry.hole:
        message = "The holes break out of the rim. The outer diameter must be more than the bolt circle plus one hole."
        raise InputError(message, "joint.flange.outer_diameter", "pattern.circle_diameter")
    if bore >= circle - geometry.hole:
        message = "The holes break into the bore. The bolt circle must be more than the bore plus one hole."
        raise InputError(message, "load.pressure_diameter", "pattern.circle_diameter", "joint.flange.kind")
    if bore + 2 * wall > outer:
        raise InputError("The shell is wider than the flange.", "joint.flange.wall", "joint.flange.outer_diameter")
    if not geometry.tapped and bore + 2 * wall > circle - geometry.hole:
        message = "The holes cut into the shell. Use a thinner wall or a larger bolt circle."
        raise InputError(message, "joint.flange.wall", "pattern.circle_diameter")
    if geometry.count > 1 and circle * math.sin(math.pi / geometry.count) <= geometry.hole:
        message = "The holes overlap. Use fewer bolts or a larger bolt circle."
        raise InputError(message, "pattern.count", "pattern.circle_diameter")
    start = (bore - circle) / 2
    return Outline(start, (outer - circle) / 2, wall, start + wall / 2, math.pi * circle / geometry.count, 2 / circle)
