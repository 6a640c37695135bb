"""The deformed flange, for drawing."""

from dataclasses import dataclass

import numpy as np

from boltcore._base import Array

from .assembly import Assembly
from .contact import ContactPath


@dataclass(frozen=True, eq=False)
class FlangeShape:
    """A section through the bolt. ``x`` (mm) runs from the bolt's axis toward the free edge; the wall is at x < 0.

    ``upper`` and ``lower`` are the heights of the two joint faces in mm, positive toward the head, and ``gap`` is
    their difference. ``pressure`` (MPa) is the contact pressure, averaged from bolt to bolt. The faces press with
    ``contact_force`` (N) at ``contact_position`` (mm): once they have peeled, that is the prying force. A cover goes
    on inside the bore, with heights ``dish`` at ``dish_x``; both are empty for a straight flange.
    """

    x: Array
    upper: Array
    lower: Array
    gap: Array
    pressure: Array
    contact_force: float
    contact_position: float
    dish_x: Array
    dish: Array


@dataclass(frozen=True, eq=False)
class ShapeTable:
    """A flange's shapes for a preload of 1 N, one row for each load of its contact path."""

    x: Array
    dish_x: Array
    areas: Array
    forces: Array
    gaps: Array
    uppers: Array

    def blend(self, rows: slice, weights: Array) -> FlangeShape:
        """The sum of some ``rows``, each times its weight in N."""
        forces = np.maximum(weights @ self.forces[rows], 0.0)
        gap = np.maximum(weights @ self.gaps[rows], 0.0)
        dish, upper = np.split(weights @ self.uppers[rows], [len(self.dish_x)])
        total = float(forces.sum())
        position = float(forces @ self.x) / total if total else 0.0
        return FlangeShape(self.x, upper, upper - gap, gap, forces / self.areas, total, position, self.dish_x, dish)


def shape_table(assembly: Assembly, path: ContactPath, can_turn: bool) -> ShapeTable:
    """Tabulate the shapes. If the flange ``can_turn`` as a whole, it is drawn level."""
    x = assembly.grid.x
    by_row = (len(path.loads), len(x), assembly.grid.columns)
    gaps = path.gaps.reshape(by_row)[:, :, 0].copy()
    forces = np.column_stack([path.forces, path.loads])
    top = forces @ assembly.deflections[0].T
    inside = top.shape[1] - len(x)
    upper = gaps
    if len(assembly.deflections) == 2:
        middle = (top[:, inside:] - forces @ assembly.deflections[1].T) / 2
        if can_turn:
            middle -= np.outer((middle[:, -1] - middle[:, 0]) / (x[-1] - x[0]), x)
        upper = middle - middle[:, [np.abs(x).argmin()]] + gaps / 2
    dish = top[:, :inside] - top[:, [inside]] + upper[:, :1]
    row_forces = path.forces.reshape(by_row).sum(axis=2)
    return ShapeTable(x, assembly.meshes[0].x[:inside], assembly.areas, row_forces, gaps, np.hstack([dish, upper]))
