"""Where the flange is cut into contact cells and plate elements."""

import math
from dataclasses import dataclass

import numpy as np

from boltcore._base import Array

from .geometry import Outline, Plate

# A node's unknowns in each term of the series: the deflection away from the joint face, the slope along x, and a
# third, which is the displacement along x in the uniform term and the slope across x in the others.
DEFLECTION, SLOPE, THIRD = range(3)

_ELEMENTS = 22
_DISH_ELEMENTS = 9
_MOST_COLUMNS = 6
_MOST_TERMS = 16


@dataclass(frozen=True)
class Grid:
    """Contact cells: a row at each node ``x`` (mm), cut at ``cuts``, from 0 at the bolt to 1 halfway to the next.

    ``terms`` is the length of the cosine series that describes the plates from bolt to bolt.
    """

    x: Array
    cuts: Array
    terms: int

    @property
    def columns(self) -> int:
        """The number of cells in a row."""
        return len(self.cuts) - 1

    def cell_means(self) -> Array:
        """The mean of each term's cosine over each cell, as (terms, cells)."""
        order = np.arange(self.terms)[:, None]
        middles = (self.cuts[1:] + self.cuts[:-1]) / 2
        return np.tile(np.cos(np.pi * order * middles) * np.sinc(order * np.diff(self.cuts) / 2), len(self.x))


@dataclass(frozen=True)
class PlateMesh:
    """A ``plate`` with nodes at ``x`` (mm), and ``terms`` terms of the series."""

    plate: Plate
    outline: Outline
    x: Array
    terms: int

    def wavenumbers(self, x: Array) -> Array:
        """Each term's wavenumber in 1/mm, as (terms, points)."""
        return np.outer(np.arange(self.terms), 2 * np.pi / self.outline.width(x))

    def shares(self, points: Array) -> Array:
        """How a unit force at each point divides between the nodes, as (points, nodes)."""
        left = np.clip(np.searchsorted(self.x, points) - 1, 0, len(self.x) - 2)
        along = (points - self.x[left]) / (self.x[left + 1] - self.x[left])
        shares = np.zeros((len(points), len(self.x)))
        shares[np.arange(len(points)), left] = 1 - along
        shares[np.arange(len(points)), left + 1] = along
        return shares

    def at(self, x: float, unknown: int) -> Array:
        """The vector that reads one unknown at ``x``, and equally a unit load on it."""
        vector = np.zeros((len(self.x), 3))
        vector[:, unknown] = self.shares(np.array([x]))[0]
        return vector.ravel()


def contact_grid(outline: Outline, patch: float) -> Grid:
    """Cells that are finest near the bolt, whose force acts within a radius of ``patch`` (mm)."""
    scale = 1.5 * patch
    x = scale * np.sinh(np.linspace(math.asinh(outline.start / scale), math.asinh(outline.edge / scale), _ELEMENTS + 1))
    reach = outline.spacing / 2 / patch
    columns = min(math.ceil(2.2 * math.asinh(reach)), _MOST_COLUMNS)
    cuts = np.sinh(np.linspace(0, math.asinh(reach), columns + 1)) / reach
    return Grid(x, cuts, terms=min(1 + math.ceil(1.3 * reach), _MOST_TERMS))


def plate_mesh(plate: Plate, outline: Outline, grid: Grid, is_cover: bool) -> PlateMesh:
    """A plate on the nodes of the ``grid``. A cover has more nodes before them, in to its center."""
    if not is_cover:
        return PlateMesh(plate, outline, grid.x, grid.terms)
    inward = np.linspace(1, 0, _DISH_ELEMENTS, endpoint=False) ** 1.5
    dish = outline.start - inward * (outline.start + 1 / outline.curvature)
    return PlateMesh(plate, outline, np.concatenate([dish, grid.x]), grid.terms)
