"""The plates, the bolt and the bed between the faces, reduced to the forces on the contact cells and the load."""

from dataclasses import dataclass

import numpy as np

from boltcore._base import Array

from .bolt import bolt_flexibility, patch_radius
from .flexibility import BOLT_FORCE, HEAD_MOMENT, plate_flexibility
from .geometry import FlangeGeometry, Outline, sides_of
from .mesh import Grid, PlateMesh, contact_grid, plate_mesh

# The share of a plate's thickness that the contact squeezes. It is less at the free edge, where the contact narrows to
# a line whose force soon spreads. Fitted to solid finite elements; see docs/prying.md.
_BED_DEPTH = 0.42
_EDGE_DEPTH = 0.28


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
    grid = contact_grid(outline, min(patch_radius(geometry, side) for side in sides))
    cells = len(grid.x) * grid.columns
    bounds = np.concatenate([grid.x[:1], (grid.x[1:] + grid.x[:-1]) / 2, grid.x[-1:]])
    areas = np.diff(bounds) * outline.width(grid.x)
    depths = np.append(np.full(len(grid.x) - 1, _BED_DEPTH), _EDGE_DEPTH)
    squeeze = depths * sum(side.plate.thickness / side.plate.modulus for side in sides)
    squeeze += sum(spacer.thickness / spacer.modulus for spacer in spacers)
    bed = np.outer(squeeze / areas, 1 / np.diff(grid.cuts)).ravel()

    flexibility = np.diag(np.pad(bed, (0, 4)))
    flexibility[BOLT_FORCE:, BOLT_FORCE:] = bolt_flexibility(geometry, sides)
    meshes, deflections = [], []
    for index, side in enumerate(sides):
        mesh = plate_mesh(side.plate, outline, grid, is_cover=geometry.kind == "cover" and index == 0)
        share, deflection = plate_flexibility(geometry, side, mesh, grid, at_head=index == 0)
        flexibility += share
        meshes.append(mesh)
        deflections.append(deflection)

    forces = _all_forces(geometry, outline, grid, flexibility)
    gaps = (forces.T @ flexibility @ forces)[:cells]
    reduced = tuple(deflection @ forces for deflection in deflections)
    return Assembly(grid, gaps, bed, areas, forces[HEAD_MOMENT:], tuple(meshes), reduced)


def _all_forces(geometry: FlangeGeometry, outline: Outline, grid: Grid, flexibility: Array) -> Array:
    """Every force, from the cell forces and the load: by equilibrium where that is enough, else by least work."""
    forces = np.eye(len(flexibility), len(flexibility) - 3)
    forces[BOLT_FORCE] = 1.0
    moments = slice(HEAD_MOMENT, None)
    if geometry.kind == "L":  # nothing but the bolt keeps an L-flange from turning
        forces[moments] = np.append(np.repeat(grid.x, grid.columns), outline.wall_center)
    else:
        forces[moments] = -np.linalg.solve(flexibility[moments, moments], flexibility[moments] @ forces)
    return forces
