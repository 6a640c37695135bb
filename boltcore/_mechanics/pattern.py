"""Bolt patterns: a rigid plate on elastic bolts. Loads are rows of (Fx, Fy, Fz, Mx, My, Mz) at the centroid."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from boltcore._base import Array, InputError
from boltcore._inputs import MAX_BOLTS, Pattern, parse_thread

_GRID = ("rows", "columns", "spacing_x", "spacing_y")


@dataclass(frozen=True, eq=False)
class Layout:
    """Bolt ``positions`` in mm, one row each. ``weights`` are their stress areas over the mean one.

    ``edge`` is a tilting edge as (axis, coordinate): (1, -80) is the line y = -80.
    """

    positions: Array
    weights: Array
    edge: tuple[int, float] | None = None

    @cached_property
    def centroid(self) -> Array:
        """The center of the bolts' areas."""
        return np.asarray(self.weights @ self.positions / len(self.positions))

    @cached_property
    def offsets(self) -> Array:
        """The positions from the centroid, without rounding dust."""
        return np.round(self.positions - self.centroid, 11) + 0.0

    @cached_property
    def second_moments(self) -> Array:
        """[[Σx², Σxy], [Σxy, Σy²]] about the centroid, with each bolt weighted."""
        return np.asarray(self.offsets.T * self.weights @ self.offsets)

    @cached_property
    def polar(self) -> float:
        """Σr², with each bolt weighted."""
        return float(np.trace(self.second_moments))

    @cached_property
    def _reach(self) -> Array:
        """Projects a moment onto the directions in which the bolts have a lever arm."""
        return np.asarray(np.linalg.pinv(self.second_moments, rcond=1e-10, hermitian=True) @ self.second_moments)

    @cached_property
    def closest(self) -> float:
        """The least distance between two bolts."""
        points = self.positions @ [1, 1j]
        return float(np.abs(points[:, None] - points)[np.triu_indices(len(points), 1)].min(initial=np.inf))

    @cached_property
    def edge_arms(self) -> Array:
        """Each bolt's signed distance from the tilting edge."""
        assert self.edge
        return self.positions[:, self.edge[0]] - self.edge[1]

    def bending(self, loads: Array) -> tuple[Array, Array]:
        """The moment as (Σ T·x, Σ T·y) about the centroid, and the part of it that tilts about the edge instead."""
        elastic = np.column_stack([-loads[:, 4], loads[:, 3]])
        tilting = np.zeros(len(loads))
        if self.edge:
            # An edge can only push. A moment that would lift it stays with the centroid model.
            along = elastic[:, self.edge[0]]
            tilting = np.where(along * self.edge_arms.sum() > 0, along, 0.0)
            along -= tilting
        return elastic, tilting

    def cannot_carry(self, loads: Array) -> NDArray[np.bool_]:
        """Which cases hold a moment about a single row's own line, or any moment on a single bolt."""
        elastic, _ = self.bending(loads)
        left = np.abs(elastic - elastic @ self._reach).sum(axis=1)
        if not self.polar:
            left += np.abs(loads[:, 5])
        # Exports carry rounding dust, so compare with the size of the whole load.
        size = np.abs(loads[:, 3:]).sum(axis=1) + np.abs(loads[:, :3]).sum(axis=1) * np.abs(self.offsets).max()
        return np.asarray(left > 1e-6 * size + 1e-6)


def pattern_kind(pattern: Pattern) -> str:
    """One of count, circle, grid and free."""
    grid = next((name for name in _GRID if getattr(pattern, name)), None)
    stated = {
        "circle": pattern.circle_diameter and "circle_diameter",
        "grid": grid,
        "free": pattern.positions and "positions",
    }
    found = {kind: f"pattern.{name}" for kind, name in stated.items() if name}
    if len(found) > 1:
        raise InputError("Give a circle, a grid or positions, but only one of them.", *found.values())
    return next(iter(found), "count")


def bolt_count(pattern: Pattern) -> int:
    """How many bolts the pattern has. Raises `InputError` if its fields disagree."""
    kind = pattern_kind(pattern)
    if pattern.threads and len(pattern.threads) != len(pattern.positions or ()):
        message = (
            f"There are {len(pattern.threads)} threads for {len(pattern.positions or ())} positions. Give one each."
        )
        raise InputError(message, "pattern.threads", "pattern.positions")
    if kind == "circle" and pattern.count is None:
        raise InputError("A circle needs a bolt count.", "pattern.count")
    if kind in ("count", "circle"):
        return pattern.count or 1
    count = len(pattern.positions) if pattern.positions else (pattern.rows or 1) * (pattern.columns or 1)
    if count > MAX_BOLTS:
        raise InputError(f"The grid has {count} bolts; the limit is {MAX_BOLTS}.", "pattern.rows", "pattern.columns")
    if pattern.count not in (None, count):
        raise InputError(f"{pattern.count} differs from the {count} bolts that the pattern fixes.", "pattern.count")
    return count


@lru_cache(maxsize=64)
def build_layout(pattern: Pattern, count: int) -> Layout | None:
    """Where the bolts are, or None for a bare count."""
    edges = {
        f"pattern.edge_{'xy'[axis]}": (axis, at)
        for axis, at in enumerate((pattern.edge_x, pattern.edge_y))
        if at is not None
    }
    if len(edges) > 1:
        raise InputError("A plate tilts about one edge; give only one.", *edges)
    positions = _positions(pattern, count)
    if positions is None:
        if edges:
            raise InputError("A tilting edge needs a circle, a grid or positions.", *edges)
        return None
    layout = Layout(positions, bolt_weights(pattern, len(positions)), next(iter(edges.values()), None))
    if pattern.positions and layout.closest < 1e-3:
        raise InputError("Two bolts are at the same place.", "pattern.positions")
    if layout.edge and not ((layout.edge_arms >= 0).all() ^ (layout.edge_arms <= 0).all()):
        raise InputError(f"The edge at {layout.edge[1]:g} mm must have all of the bolts on one side of it.", *edges)
    return layout


def has_edge(pattern: Pattern) -> bool:
    """Whether the plate has an edge to tilt about."""
    return pattern.edge_x is not None or pattern.edge_y is not None


def bolt_weights(pattern: Pattern, count: int) -> Array:
    """Each bolt's stress area over the mean of them all."""
    if not pattern.threads:
        return np.ones(count)
    areas = np.array([parse_thread(name).stress_area for name in pattern.threads])
    return np.asarray(areas / areas.mean())


def _positions(pattern: Pattern, count: int) -> Array | None:
    kind = pattern_kind(pattern)
    if kind == "count":
        return None
    if pattern.positions:
        return np.array(pattern.positions)
    if pattern.circle_diameter:
        angles = 2 * np.pi * np.arange(count) / count
        return np.round(pattern.circle_diameter / 2 * np.column_stack([np.cos(angles), np.sin(angles)]), 11)
    lines = []
    for number, spacing, axis in (
        (pattern.columns or 1, pattern.spacing_x, "x"),
        (pattern.rows or 1, pattern.spacing_y, "y"),
    ):
        if number > 1 and spacing is None:
            raise InputError(f"A grid with {number} bolts along {axis} needs their spacing.", f"pattern.spacing_{axis}")
        lines.append((np.arange(number) - (number - 1) / 2) * (spacing or 0))
    return np.column_stack([each.ravel() for each in np.meshgrid(*lines)])


def most_on_circle(circle_diameter: float, head_width: float) -> int:
    """How many heads of this width fit on a bolt circle. Both are in mm."""
    if head_width > circle_diameter:
        return 1
    return min(math.floor(math.pi / math.asin(head_width / circle_diameter)), MAX_BOLTS)


def restyled(pattern: Pattern, kind: str, diameter: float) -> dict[str, Any]:
    """The fields of a pattern of another kind with the same bolt count, as a starting point to edit."""
    count = bolt_count(pattern)
    spacing = 10.0 * math.ceil(0.4 * diameter)
    rows = max(each for each in range(1, math.isqrt(count) + 1) if count % each == 0)
    circle: dict[str, Any] = {
        "count": count,
        "circle_diameter": 10.0 * math.ceil(max(count, 6) * spacing / math.pi / 10),
    }
    if kind == "grid":
        return {"rows": rows, "columns": count // rows, "spacing_x": spacing, "spacing_y": spacing}
    if kind != "free":
        return circle if kind == "circle" else {"count": count}
    positions = _positions(Pattern(**circle) if pattern_kind(pattern) == "count" else pattern, count)
    assert positions is not None
    return {"positions": (np.round(positions, 3) + 0.0).tolist(), "edge_x": pattern.edge_x, "edge_y": pattern.edge_y}
