"""Bolt patterns: a rigid plate on elastic bolts. Loads are rows of (Fx, Fy, Fz, Mx, My, Mz) at the centroid."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from boltcore._base.arrays import Array
from boltcore._base.errors import InputError
from boltcore._inputs.design.sections import MAX_BOLTS, Pattern

_GRID = ("rows", "columns", "spacing_x", "spacing_y")


@dataclass(frozen=True, eq=False)
class Layout:
    """``edge`` is a tilting edge as (axis, coordinate): (1, -80) is the line y = -80."""

    positions: Array
    edge: tuple[int, float] | None = None

    @cached_property
    def centroid(self) -> Array:
        return np.asarray(self.positions.mean(axis=0))

    @cached_property
    def offsets(self) -> Array:
        return self.positions - self.centroid

    @cached_property
    def second_moments(self) -> Array:
        """[[Σx², Σxy], [Σxy, Σy²]] about the centroid."""
        return np.asarray(self.offsets.T @ self.offsets)

    @cached_property
    def polar(self) -> float:
        return float(np.trace(self.second_moments))

    @cached_property
    def inverse(self) -> Array:
        return np.asarray(np.linalg.pinv(self.second_moments, rcond=1e-10, hermitian=True))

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

    def tension(self, loads: Array) -> Array:
        """Tension on each bolt, as (cases, bolts)."""
        elastic, tilting = self.bending(loads)
        tension = elastic @ (self.inverse @ self.offsets.T) + loads[:, 2:3] / len(self.positions)
        if self.edge:
            tension += np.outer(tilting, self.edge_arms / (self.edge_arms @ self.edge_arms))
        return np.asarray(tension)

    def shear(self, loads: Array) -> tuple[Array, Array]:
        """Shear on each bolt along x and along y, as (cases, bolts)."""
        twist = loads[:, 5:6] / (self.polar or np.inf)
        direct = loads[:, :2] / len(self.positions)
        return direct[:, :1] - twist * self.offsets[:, 1], direct[:, 1:] + twist * self.offsets[:, 0]

    def cannot_carry(self, loads: Array) -> NDArray[np.bool_]:
        """Which cases hold a moment about a single row's own line, or any moment on a single bolt."""
        elastic, _ = self.bending(loads)
        left = np.abs(elastic - elastic @ (self.inverse @ self.second_moments)).sum(axis=1)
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
    kind = pattern_kind(pattern)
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
    layout = Layout(positions, next(iter(edges.values()), None))
    if pattern.positions and layout.closest < 1e-3:
        raise InputError("Two bolts are at the same place.", "pattern.positions")
    if layout.edge and not ((layout.edge_arms >= 0).all() ^ (layout.edge_arms <= 0).all()):
        raise InputError(f"The edge at {layout.edge[1]:g} mm must have all of the bolts on one side of it.", *edges)
    return layout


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
