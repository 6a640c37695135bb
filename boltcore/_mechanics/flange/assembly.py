"""The plates, the bolt and the bed between the faces, reduced to the forces on the contact cells and the load.

The forces are numbered: the cells (node by node, each with its columns), the load, the bolt's force, and its moments
at the head and at the nut. Equilibrium and least work then give the last three from the others.
"""

import math
from dataclasses import dataclass

import numpy as np

from boltcore._base.arrays import Array

from .bolt import bolt_flexibility, bolt_length, patch_radius, seat_height
from .geometry import FlangeGeometry, Outline, Plate, Side, sides_of
from .plates import DEFLECTION, SLOPE, THIRD, K, PlateMesh, plate_stiffness, shell_terms, wall_stiffness

_LOAD, _BOLT, _HEAD, _NUT = range(-4, 0)
_ELEMENTS = 22
_CENTER_ELEMENTS = 9
_POINTS = 32


@dataclass(frozen=True)
class Grid:
    """Contact cells: one row at each node ``x`` (mm), cut at ``cuts``, from 0 at the bolt to 1 halfway to the next."""

    x: Array
    cuts: Array
    terms: int

    @property
    def columns(self) -> int:
        """The number of cells in a row."""
        return len(self.cuts) - 1


@dataclass(frozen=True)
class Assembly:
    """Matrices that act on the cell forces followed by the load, all in N.

    ``gaps`` gives each cell's gap (mm) but for the tightening, of which ``bed`` (mm/N) is the cell's own squeeze.
    ``moments`` gives the bolt's two end moments (N·mm). ``deflections`` gives each plate's mean deflection (mm), but
    for a rigid motion, at the nodes of its mesh. ``areas`` (mm²) are those of the rows of cells.
    """

    grid: Grid
    gaps: Array
    bed: Array
    areas: Array
    moments: Array
    meshes: tuple[PlateMesh, ...]
    deflections: tuple[Array, ...]


def assemble(geometry: FlangeGeometry, outline: Outline) -> Assembly:
    """The flexibility of one bolt's share of the flange."""
    sides, spacers = sides_of(geometry)
    grid = _grid(outline, min(patch_radius(geometry, side) for side in sides))
    cells = len(grid.x) * grid.columns
    flexibility = np.zeros((cells + 4, cells + 4))
    flexibility[_BOLT:, _BOLT:] = bolt_flexibility(geometry, sides)
    meshes, deflections = [], []
    for index, side in enumerate(sides):
        mesh = _mesh(side.plate, outline, grid, is_cover=geometry.kind == "cover" and index == 0)
        share, deflection = _plate_flexibility(geometry, side, mesh, grid, at_head=index == 0)
        flexibility += share
        meshes.append(mesh)
        deflections.append(deflection)
    bounds = np.concatenate([grid.x[:1], (grid.x[1:] + grid.x[:-1]) / 2, grid.x[-1:]])
    areas = np.diff(bounds) * meshes[0].width(grid.x)
    squeeze = sum(K["bed"] * side.plate.thickness / side.plate.modulus for side in sides)
    squeeze += sum(spacer.thickness / spacer.modulus for spacer in spacers)
    bed = squeeze / np.outer(areas, np.diff(grid.cuts)).ravel()
    flexibility[range(cells), range(cells)] += bed
    forces = _all_forces(geometry, outline, grid, flexibility)
    gaps = (forces.T @ flexibility @ forces)[:cells]
    reduced = tuple(deflection @ forces for deflection in deflections)
    return Assembly(grid, gaps, bed, areas, forces[_HEAD:], tuple(meshes), reduced)


def _grid(outline: Outline, patch: float) -> Grid:
    """Cells that are finest near the bolt, whose force acts within ``patch`` (mm)."""
    ends = np.arcsinh(np.array([outline.start, outline.edge]) / (1.5 * patch))
    x = 1.5 * patch * np.sinh(np.linspace(ends[0], ends[1], _ELEMENTS + 1))
    reach = outline.spacing / 2 / patch
    columns = min(math.ceil(2.2 * math.asinh(reach)), 6)
    cuts = np.sinh(np.linspace(0, math.asinh(reach), columns + 1)) / reach
    return Grid(x, cuts, terms=min(1 + math.ceil(1.3 * reach), 16))


def _mesh(plate: Plate, outline: Outline, grid: Grid, is_cover: bool) -> PlateMesh:
    if not is_cover:
        return PlateMesh(plate, outline, grid.x, grid.terms)
    inward = np.linspace(1, 0, _CENTER_ELEMENTS, endpoint=False) ** 1.5
    center = outline.start - inward * (outline.start + 1 / outline.curvature)
    return PlateMesh(plate, outline, np.concatenate([center, grid.x]), grid.terms)


def _plate_flexibility(
    geometry: FlangeGeometry, side: Side, mesh: PlateMesh, grid: Grid, at_head: bool
) -> tuple[Array, Array]:
    """One plate's flexibility between all the forces, and its mean deflection under each."""
    rows, nodes = len(grid.x), len(mesh.x)
    stiffness = plate_stiffness(mesh, 0.0 if side.threaded else geometry.hole)
    loads = np.zeros((grid.terms, 3 * nodes, rows + 4))
    loads[:, 3 * np.arange(nodes - rows, nodes) + DEFLECTION, np.arange(rows)] = 1.0
    loads[:, :, _BOLT:] = _bolt_loads(geometry, side, mesh, at_head)
    held = [DEFLECTION, SLOPE, THIRD]
    outline = mesh.outline
    if geometry.kind != "cover":
        wall_side = outline.wall_center + outline.wall / 2
        loads[0, DEFLECTION::3, _LOAD] = mesh.shares(_midpoints(outline.start, wall_side)).mean(axis=0)
        stiffness += wall_stiffness(mesh, wall_side - outline.start)
    elif at_head:
        points = _midpoints(mesh.x[0], outline.start)
        loads[0, DEFLECTION::3, _LOAD] = mesh.width(points) @ mesh.shares(points) / mesh.width(points).sum()
        _hold(stiffness[1:], loads[1:], held)
    else:
        bore_width = float(mesh.width(outline.start))
        pressure = 2 / (bore_width * (outline.start + 1 / outline.curvature))
        shell, pull = shell_terms(mesh, pressure)
        stiffness += wall_stiffness(mesh, outline.wall)
        stiffness[0] += shell
        loads[0, :, _LOAD] = pull + mesh.at(outline.wall_center, DEFLECTION)
        loads[0, THIRD, _LOAD] += pressure * bore_width * side.plate.thickness
        held = [DEFLECTION]
    _hold(stiffness[:1], loads[:1], held)
    motions = np.linalg.solve(stiffness, loads)
    work = loads.swapaxes(1, 2) @ motions

    # A cell's force enters each term of the series by the cosine's mean over the cell.
    order = np.arange(grid.terms)[:, None]
    means = np.cos(np.pi * order * (grid.cuts[1:] + grid.cuts[:-1]) / 2) * np.sinc(order * np.diff(grid.cuts) / 2)
    weights = np.hstack([np.tile(means, rows), np.ones((grid.terms, 4))])
    source = np.concatenate([np.repeat(np.arange(rows), grid.columns), np.arange(rows, rows + 4)])
    flexibility = np.einsum("ni,nij,nj->ij", weights, work[:, source][:, :, source], weights)
    return flexibility, motions[0, DEFLECTION::3][:, source]


def _midpoints(start: float, end: float) -> Array:
    return start + (end - start) * (np.arange(_POINTS) + 0.5) / _POINTS


def _hold(stiffness: Array, loads: Array, unknowns: list[int]) -> None:
    """Fix some unknowns at zero, in place."""
    stiffness[:, unknowns, :] = 0.0
    stiffness[:, :, unknowns] = 0.0
    stiffness[:, unknowns, unknowns] = 1.0
    loads[:, unknowns] = 0.0


def _bolt_loads(geometry: FlangeGeometry, side: Side, mesh: PlateMesh, at_head: bool) -> Array:
    """What the bolt's force and its two end moments put on one plate, as (terms, unknowns, 3)."""
    radius = patch_radius(geometry, side)
    reach = min(radius, mesh.outline.edge, -mesh.x[0])
    points = _midpoints(-reach, reach)
    half_chord = radius * np.sqrt(1 - (points / radius) ** 2)
    waves = np.sinc(mesh.wavenumbers(points) * half_chord / np.pi)
    shares = mesh.shares(points)
    force, turn, shift = np.zeros((3, mesh.terms, 3 * len(mesh.x)))
    force[:, DEFLECTION::3] = waves * half_chord @ shares / half_chord.sum()
    turn[:, DEFLECTION::3] = waves * half_chord * points @ shares / (half_chord @ points**2)
    shift[0] = mesh.at(0.0, THIRD)
    shift -= (seat_height(geometry, side) - side.plate.thickness / 2) * turn
    # Unequal end moments come with a shear force, which pushes the seat sideways.
    shift /= bolt_length(geometry)
    if at_head:
        return np.stack([-force, -turn - shift, shift], axis=2)
    return np.stack([-force, shift, -turn - shift], axis=2)


def _all_forces(geometry: FlangeGeometry, outline: Outline, grid: Grid, flexibility: Array) -> Array:
    """Every force, from the cell forces and the load."""
    forces = np.eye(len(flexibility), len(flexibility) - 3)
    forces[_BOLT] = 1.0
    if geometry.kind == "L":  # nothing but the bolt keeps an L-flange from turning
        forces[_HEAD:] = np.append(np.repeat(grid.x, grid.columns), outline.wall_center)
    else:
        forces[_HEAD:] = -np.linalg.solve(flexibility[_HEAD:, _HEAD:], flexibility[_HEAD:] @ forces)
    return forces
