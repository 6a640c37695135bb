"""A cut joint on a canvas: where each point goes as the joint deforms, and the pieces as SVG."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np

from boltcore._base import Array, Real, larger, smaller

from . import svg
from .cut import Cut
from .hardware import BOLT, NUT, Body, Piece, zone_pieces
from .shapes import COLORS, XY, blend

_OUTLINE = "#39424E"
_SLACK_BOLT = "#C3DCF0"
_MOST_SQUEEZE = 0.55  # of a layer's own thickness


@dataclass(frozen=True, eq=False)
class Bend:
    """How far a flange's two joint faces rise, in pixels, at each ``x`` in mm."""

    x: Array
    upper: Array
    lower: Array


@dataclass(frozen=True, eq=False)
class Pose:
    """``origin`` is the pixel where the bolt's axis meets the parting faces, and ``scale`` is pixels to the mm.

    The movements are in pixels: the bolt's ``stretch``, the layers' ``squeeze``, that of the ``springs`` on the
    bolt's side, the ``gap`` between the layers, and the ``slack`` under the head of a bolt that has lost its tension.
    """

    cut: Cut
    origin: XY
    scale: float
    stretch: float = 0.0
    squeeze: float = 0.0
    springs: float = 0.0
    gap: float = 0.0
    slack: float = 0.0
    bend: Bend | None = None

    @cached_property
    def _faces(self) -> tuple[Array, Array]:
        """Each face's depth in mm, and how far the squeeze moves it in pixels. Soft layers give the most."""
        slabs = self.cut.slabs
        sizes = self.scale * np.array([slab.thickness for slab in slabs])
        clamped = np.array([slab.top < self.cut.grip - 1e-9 and not slab.give for slab in slabs])
        softness = clamped * sizes / [slab.modulus for slab in slabs]
        given = np.minimum(self.squeeze * softness / softness.sum(), _MOST_SQUEEZE * sizes)
        room = clamped * (sizes - given)
        given += (self.squeeze - given.sum()) * room / room.sum()
        if self.springs:
            gives = np.array([slab.give for slab in slabs])
            given += np.minimum(self.springs * gives / gives.sum(), _MOST_SQUEEZE * sizes)
        moved = np.concatenate([[0.0], np.cumsum(given)])
        return np.array([0.0, *(slab.bottom for slab in slabs)]), moved[self.cut.upper] - moved

    @cached_property
    def _slopes(self) -> dict[str, Array]:
        assert self.bend
        upper, lower = np.gradient([self.bend.upper, self.bend.lower], self.scale * self.bend.x, axis=1)
        if self.cut.flange and self.cut.flange_kind == "T":  # its web stays upright between the two halves
            in_web = self.bend.x <= self.cut.flange.wall_face + 1e-6
            upper[in_web] = lower[in_web] = 0
        return {"upper": upper, "lower": lower}

    def place(self, points: Array, body: Body) -> Array:
        """Points of a body, as rows of x and y in mm, in pixels."""
        placed = np.empty_like(points)
        placed[:, 0], placed[:, 1] = self._moved(points[:, 0], points[:, 1], body)
        return placed

    def point(self, x: float, y: float, body: Body) -> XY:
        """One point of a body, from mm to pixels."""
        across, down = self._moved(x, y, body)
        return float(across), float(down)

    def _moved(self, x: Real, y: Real, body: Body) -> tuple[Real, Real]:
        depths, moves = self._faces
        depth = self.scale * (y - self.cut.parting)
        across, down = self.origin[0] + self.scale * x, self.origin[1] + depth
        if body == "bolt":
            share = smaller(larger(y / self.cut.grip, 0.0), 1.0)
            down = down + moves[0] - self.gap / 2 - self.slack + self.stretch * share
            follows, depth = {"upper": 1 - share, "lower": share}, depth / 2
        else:
            down = down + np.interp(y, depths, moves) + self.gap * (0.5 if body == "lower" else -0.5)
            follows = {body: 1.0}
        if self.bend:
            # Each plate's sections stay square to it, and the bolt curves from the one plate to the other.
            for plate, weight in follows.items():
                across = across + weight * depth * np.interp(x, self.bend.x, self._slopes[plate])
                down = down - weight * np.interp(x, self.bend.x, getattr(self.bend, plate))
        return across, down

    def draw(self, pieces: Sequence[Piece], tension: float = 1.0) -> Iterator[str]:
        """Pieces as SVG. The bolt's blue deepens with its ``tension``, from 0 to 1."""
        fills = {BOLT: blend((_SLACK_BOLT, COLORS["bolt"]), tension), NUT: "#8FB4D3"}
        for piece, points in zip(pieces, self._placed(pieces), strict=True):
            if piece.finish == "solid":
                yield svg.polygon(points, fills.get(piece.fill, piece.fill), outline=_OUTLINE)
            elif piece.finish == "shade":
                yield svg.polygon(points, "#0B2540", opacity=0.24)
            elif piece.finish == "shine":
                yield svg.polygon(points, "#FFFFFF", opacity=0.22)
            else:
                lines = "".join(svg.path_data(points[index : index + 2]) for index in range(0, len(points), 2))
                yield f'<path d="{lines}" stroke="#0B2540" opacity="0.35" fill="none"/>'

    def pressure_zone(
        self, left: float, right: float, strength: float, shares: tuple[float, ...] = (1.0,)
    ) -> Iterator[str]:
        """The compressed material between x = ``left`` and ``right``, as layers of opacity ``strength``.

        Each layer covers the inner part of it, out to one of ``shares`` of its width.
        """
        for points in self._placed(zone_pieces(self.cut, left, right, shares)):
            yield svg.polygon(points, COLORS["clamp"], opacity=strength)

    def _placed(self, pieces: Sequence[Piece]) -> Iterator[list[XY]]:
        """Each piece's points in pixels. One call for each body is much quicker than one for each piece."""
        placed = {}
        for body in {piece.body for piece in pieces}:
            points = np.concatenate([piece.points for piece in pieces if piece.body == body])
            placed[body] = iter(self.place(points, body).tolist())
        for piece in pieces:
            yield list(islice(placed[piece.body], len(piece.points)))
