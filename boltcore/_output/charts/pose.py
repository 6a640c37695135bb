"""A cut joint on a canvas: where each point goes as the joint deforms, and the pieces as SVG."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np

from boltcore._base import Array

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
        run = self.scale * self.bend.x
        return {"upper": np.gradient(self.bend.upper, run), "lower": np.gradient(self.bend.lower, run)}

    def place(self, points: Array, body: Body) -> Array:
        """Points of a body, as rows of x and y in mm, in pixels."""
        x, y = points[:, 0], points[:, 1]
        depths, moves = self._faces
        across = self.origin[0] + self.scale * x
        down = self.origin[1] + self.scale * (y - self.cut.parting)
        if body == "bolt":
            share = np.clip(y / self.cut.grip, 0, 1)
            down = down + moves[0] - self.gap / 2 - self.slack + self.stretch * share
        else:
            share = np.full(len(x), float(body == "lower"))
            down = down + np.interp(y, depths, moves) + self.gap * (share - 0.5)
        if self.bend:
            # Each plate's sections stay square to it, and the bolt curves from the one plate to the other.
            slopes = [np.interp(x, self.bend.x, self._slopes[name]) for name in ("upper", "lower")]
            rises = [np.interp(x, self.bend.x, each) for each in (self.bend.upper, self.bend.lower)]
            turn = slopes[0] * (1 - share) + slopes[1] * share
            across = across + turn * self.scale * (y - self.cut.parting) * (0.5 if body == "bolt" else 1.0)
            down = down - rises[0] * (1 - share) - rises[1] * share
        return np.column_stack([across, down])

    def point(self, x: float, y: float, body: Body) -> XY:
        """One point of a body, from mm to pixels."""
        across, down = self.place(np.array([[x, y]]), body)[0]
        return float(across), float(down)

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
