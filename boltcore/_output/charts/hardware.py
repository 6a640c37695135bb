"""The outline of each piece of a cut joint, in the cut's millimeters."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import Literal

import numpy as np

from boltcore._base import Array

from .cut import Cut, Slab
from .shapes import XY
from .svg import rectangle

Body = Literal["upper", "lower", "bolt"]
Finish = Literal["solid", "shade", "shine", "grooves"]

BOLT, NUT = "bolt", "nut"  # fills that the drawing chooses, since they show the force
_STEEL = "#B7BFCA"
_FILLS = {
    "spring": "#6F7FA8",
    "soft": "#8FBF8A",
    "alumin": "#DCE2E8",
    "iron": "#969BA3",
    "washer": "#8792A0",
    "gasket": "#8FBF8A",
    "brass": "#D8BC6A",
    "titanium": "#BDB7C6",
}
_INSERT = "#E3C565"
_MOST_TURNS = 26  # finer threads would only blur
_BENDING_POINTS = 9


@dataclass(frozen=True, eq=False)
class Piece:
    """A polygon that moves with one ``body``. For ``grooves``, each pair of points is a line."""

    points: Array
    body: Body
    fill: str
    finish: Finish = "solid"


def _piece(points: Sequence[XY], body: Body, fill: str, finish: Finish = "solid") -> Piece:
    return Piece(np.array(points, float).reshape(-1, 2), body, fill, finish)


def _mirrored(half: Sequence[XY]) -> list[XY]:
    return [*half, *((-x, y) for x, y in reversed(half))]


@lru_cache(maxsize=16)
def layer_pieces(cut: Cut, left: float, right: float, wall_height: float) -> tuple[Piece, ...]:
    """The layers, with plates that run from x = ``left`` to ``right``, and a flange's walls."""
    pieces = []
    plates = [slab for slab in cut.slabs if slab.width is None] or list(cut.slabs)
    for index, slab in enumerate(cut.slabs):
        body: Body = "upper" if index < cut.upper else "lower"
        fill = next((color for word, color in _FILLS.items() if word in slab.name), _STEEL)
        start, end = left, right
        if slab.width:
            start, end = max(-slab.width / 2, left), min(slab.width / 2, right)
        elif cut.flange and cut.flange_kind == "cover" and slab is not plates[0]:
            start = cut.flange.start
        if slab.is_spring:
            pieces += [_piece(_disc(slab, edge, body), body, fill) for edge in (start, end)]
            continue
        inner = _slab_side(cut, slab, start)
        if cut.flange and slab is plates[-1] and len(plates) > 1:
            inner = _with_wall(cut, inner, slab.bottom, wall_height)
        if cut.flange and slab is plates[0] and cut.flange_kind != "cover":
            inner = _with_wall(cut, inner, slab.top, -wall_height)
        pieces += [_piece(inner, body, fill), _piece(_slab_side(cut, slab, end), body, fill)]
    if cut.insert and cut.is_tapped:
        pieces += _insert(cut)
    return tuple(pieces)


@lru_cache(maxsize=16)
def zone_pieces(cut: Cut, left: float, right: float, shares: tuple[float, ...]) -> tuple[Piece, ...]:
    """The compressed material on each side of the hole and of the parting faces, out to each share of its width."""
    bodies: dict[Body, tuple[Slab, ...]] = {"upper": cut.slabs[: cut.upper], "lower": cut.slabs[cut.upper :]}
    hole, pieces = cut.bolt.hole / 2, []
    for body, slabs in bodies.items():
        if not (edge := [point for slab in slabs for point in _zone_edge(cut, slab)]):
            continue
        for share, limit in product(shares, (left, right)):
            outer = [(min(hole + share * max(radius - hole, 0), abs(limit)), y) for radius, y in edge]
            half = [(hole, edge[0][1]), *outer, (hole, edge[-1][1])]
            pieces.append(_piece([(math.copysign(x, limit), y) for x, y in half], body, ""))
    return tuple(pieces)


def _zone_edge(cut: Cut, slab: Slab) -> list[XY]:
    end = min(slab.bottom, cut.zone[-1][0])
    if end <= slab.top or slab.give or slab.is_spring:
        return []
    corners = [depth for depth, _ in cut.zone if slab.top < depth < end]
    depths = [slab.top + 1e-6, *corners, end - 1e-6]
    return [(min(cut.zone_width(depth), slab.width or math.inf) / 2, depth) for depth in depths]


def _slab_side(cut: Cut, slab: Slab, edge: float) -> list[XY]:
    """One side of a layer: out along its top face from the hole, and back along its bottom face."""
    hole = math.copysign(slab.hole / 2, edge)
    mouth, countersink = hole, []
    hardware = cut.bolt.hardware
    if cut.bolt.head == "countersunk" and slab.top < hardware.head_height:
        radii = (hardware.head_width / 2, cut.bolt.thread.diameter / 2)
        depth = min(float(np.interp(slab.hole / 2, radii[::-1], (hardware.head_height, 0))), slab.bottom)
        upper, lower = np.interp((slab.top, depth), (0, hardware.head_height), radii)
        if depth > slab.top:
            mouth = math.copysign(upper, edge)
            hole = math.copysign(lower, edge)
            countersink = [(hole, depth)]
    count = _BENDING_POINTS if cut.flange else 2
    top = [(x, slab.top) for x in np.linspace(mouth, edge, count)]
    bottom = [(x, slab.bottom) for x in np.linspace(edge, hole, count)]
    return top + bottom + countersink


def _disc(slab: Slab, edge: float, body: Body) -> list[XY]:
    """One side of a disc spring: a shallow cone, with its narrow end against the head or the nut."""
    hole = math.copysign(slab.hole / 2, edge)
    narrow, wide = (slab.top, slab.bottom) if body == "upper" else (slab.bottom, slab.top)
    metal = 0.45 * (wide - narrow)
    return [(hole, narrow), (edge, wide - metal), (edge, wide), (hole, narrow + metal)]


def _with_wall(cut: Cut, side: list[XY], face: float, height: float) -> list[XY]:
    """A layer's inner side, with the wall standing on its face at the depth ``face``."""
    assert cut.flange
    inside = cut.flange.start
    outside = cut.flange.wall_face
    wall = [(outside, face), (outside, face + height), (inside, face + height)]
    on_face = [index for index, (x, y) in enumerate(side) if y == face and x <= outside]
    if not on_face:
        return side
    return side[: on_face[0]] + (wall if height < 0 else wall[::-1]) + side[on_face[-1] + 1 :]


def _insert(cut: Cut) -> Iterator[Piece]:
    """A solid sleeve, or a coil of diamond-shaped wire that is cut once in each turn."""
    radius = cut.bolt.thread.diameter / 2
    if cut.insert == "solid":
        for side in (-1, 1):
            sleeve = rectangle(side * radius, cut.grip, side * cut.insert_diameter / 2, cut.grip + cut.engagement)
            yield _piece(sleeve, "lower", _INSERT)
        return
    turns = min(max(round(cut.engagement / cut.bolt.thread.pitch), 1), 12)
    pitch = cut.engagement / turns
    for side in (-1, 1):
        for turn in range(turns):
            y = cut.grip + (turn + 0.5) * pitch
            x, across = side * (radius + 0.3 * pitch), 0.75 * pitch
            corners = [(x - across, y), (x, y - pitch / 2), (x + across, y), (x, y + pitch / 2)]
            yield _piece(corners, "lower", _INSERT)


@lru_cache(maxsize=16)
def bolt_pieces(cut: Cut) -> tuple[Piece, ...]:
    """The bolt or stud with its nuts, back to front."""
    pieces = [*_shank(cut), *_HEADS.get(cut.bolt.head, _hex_head)(cut)]
    if not cut.is_tapped:
        pieces += _hexagon(cut.bolt.hardware.nut_width, cut.grip, cut.grip + cut.engagement, "lower", NUT)
    if not cut.is_tapped and cut.bolt.nut_face > cut.bolt.hardware.nut_width:
        radius, lip = cut.bolt.nut_face / 2, 0.15 * cut.engagement
        half = [(radius, cut.grip), (radius, cut.grip + lip), (cut.bolt.hardware.nut_width / 2, cut.grip + 2 * lip)]
        pieces.append(_piece(_mirrored(half), "lower", NUT))
    return tuple(pieces)


def _shank(cut: Cut) -> Iterator[Piece]:
    """The bolt below its head: a plain or waisted part, and the thread."""
    bolt = cut.bolt
    radius, waist = bolt.thread.diameter / 2, min(bolt.shank_diameter, bolt.hole) / 2
    top = cut.top if bolt.head == "stud" else 0.0
    start = bolt.hardware.head_height if bolt.head == "countersunk" else 0.0
    plain = min(cut.shank, cut.length)
    if not plain and waist < radius:
        plain = 0.8 * cut.grip  # a waist is turned down from the thread
    pitch = max(bolt.thread.pitch, (cut.length - plain - top) / _MOST_TURNS)
    root = radius - min(0.55 * pitch, 0.2 * radius)
    half: list[XY] = []
    grooves: list[XY] = []

    def add_thread(first: float, last: float) -> None:
        depths = np.linspace(first, last, 2 * max(round((last - first) / pitch), 1) + 1)
        half.extend((root if index % 2 else radius, y) for index, y in enumerate(depths[:-1]))
        grooves.extend((side * root, y) for y in depths[1::2] for side in (-1, 1))

    if plain > start:
        if top:
            add_thread(top, 0.0)
        shoulder = min(0.5 * radius, (plain - start) / 5)
        half += [(radius, start), (radius, start + 0.5 * shoulder)]
        half += [(waist, y) for y in np.linspace(start + 1.5 * shoulder, plain - shoulder, 5)]
        add_thread(plain, cut.length)
    else:
        add_thread(top or start, cut.length)
    yield _piece(_mirrored([*half, (root, cut.length)]), "bolt", BOLT)
    depths, narrowest = np.linspace(top, cut.length, 8), min(root, waist)
    shine = [(-0.62 * narrowest, y) for y in depths] + [(-0.28 * narrowest, y) for y in depths[::-1]]
    yield _piece(shine, "bolt", BOLT, "shine")
    yield _piece(grooves, "bolt", BOLT, "grooves")


def _hexagon(width: float, top: float, bottom: float, body: Body, fill: str) -> Iterator[Piece]:
    """A hexagon from the side: three flats, with chamfered corners."""
    radius, chamfer = width / 2, min(0.05 * width, 0.2 * (bottom - top))
    half = [(radius - 1.6 * chamfer, top), (radius, top + chamfer), (radius, bottom - chamfer)]
    half.append((radius - 1.6 * chamfer, bottom))
    yield _piece(_mirrored(half), body, fill)
    flat = [(radius / 2, top), *half, (radius / 2, bottom)]
    yield _piece(flat, body, fill, "shade")
    yield _piece([(-x, y) for x, y in flat], body, fill, "shine")


def _socket(cut: Cut, top: float, depth: float) -> Piece:
    radius = 0.33 * cut.bolt.thread.diameter
    half = [(radius, top), (radius, top + 0.85 * depth), (0, top + depth)]
    return _piece(_mirrored(half), "bolt", BOLT, "shade")


def _hex_head(cut: Cut) -> Iterator[Piece]:
    yield from _hexagon(max(cut.bolt.hardware.head_width, cut.bolt.face), cut.top, 0, "bolt", BOLT)


def _socket_head(cut: Cut) -> Iterator[Piece]:
    radius = max(cut.bolt.hardware.head_width, cut.bolt.face) / 2
    yield _piece(_mirrored([(0.88 * radius, cut.top), (radius, 0.9 * cut.top), (radius, 0)]), "bolt", BOLT)
    yield _socket(cut, cut.top, -0.6 * cut.top)


def _countersunk_head(cut: Cut) -> Iterator[Piece]:
    hardware = cut.bolt.hardware
    half = [(hardware.head_width / 2, 0.0), (cut.bolt.thread.diameter / 2, hardware.head_height)]
    yield _piece(_mirrored(half), "bolt", BOLT)
    yield _socket(cut, 0, 0.65 * hardware.head_height)


def _button_head(cut: Cut) -> Iterator[Piece]:
    radius = max(cut.bolt.hardware.head_width, cut.bolt.face) / 2
    dome = [(radius * share, cut.top * (1 - 0.85 * (share**2 - 0.16) / 0.84)) for share in np.linspace(0.4, 1, 7)]
    yield _piece(_mirrored([*dome, (radius, 0)]), "bolt", BOLT)
    yield _socket(cut, cut.top, -0.65 * cut.top)


def _flange_head(cut: Cut) -> Iterator[Piece]:
    radius = max(cut.bolt.hardware.head_width, cut.bolt.face) / 2
    across = min(cut.bolt.hardware.nut_width, 1.5 * radius)
    yield _piece(_mirrored([(across / 2, 0.36 * cut.top), (radius, 0.15 * cut.top), (radius, 0)]), "bolt", BOLT)
    yield from _hexagon(across, cut.top, 0.36 * cut.top, "bolt", BOLT)


def _stud_nut(cut: Cut) -> Iterator[Piece]:
    yield from _hexagon(cut.bolt.hardware.nut_width, -cut.bolt.hardware.nut_height, 0, "bolt", NUT)


_HEADS = {
    "socket": _socket_head,
    "countersunk": _countersunk_head,
    "button": _button_head,
    "flange": _flange_head,
    "stud": _stud_nut,
}
