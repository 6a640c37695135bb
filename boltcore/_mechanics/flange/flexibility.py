"""How one plate gives under the contact, the load and the bolt.

The forces are numbered: the cells (row by row), the load, the bolt's force, and its moments at the head and the nut.
"""

import numpy as np

from boltcore._base import Array

from .bolt import bolt_length, patch_radius, seat_curling, seat_height
from .geometry import FlangeGeometry, Side
from .mesh import DEFLECTION, SLOPE, THIRD, Grid, PlateMesh
from .plates import mean_curvatures, plate_stiffness, shell_terms, wall_stiffness

LOAD, BOLT_FORCE, HEAD_MOMENT = -4, -3, -2

_POINTS = 32


def plate_flexibility(
    geometry: FlangeGeometry, side: Side, mesh: PlateMesh, grid: Grid, at_head: bool
) -> tuple[Array, Array]:
    """The plate's flexibility between all the forces, and its nodes' mean deflection under each, in N and mm."""
    stiffness, external = _supported_plate(geometry, side, mesh, at_head)
    rows, nodes = len(grid.x), len(mesh.x)
    # Two more forces come first: the moments with which the head or nut keeps the plate under it flat.
    loads = np.zeros((grid.terms, 3 * nodes, 2 + rows + 4))
    if not side.threaded:
        loads[:, :, :2] = mean_curvatures(mesh, geometry.face / 2)
    loads[:, 3 * np.arange(nodes - rows, nodes) + DEFLECTION, 2 + np.arange(rows)] = 1.0
    loads[0, :, LOAD] = external
    loads[:, :, BOLT_FORCE:] = _bolt_loads(geometry, side, mesh, at_head)
    # What only stops a rigid motion carries nothing, once the forces are in equilibrium.
    if geometry.kind != "cover":
        _hold(stiffness[:1], loads[:1], [DEFLECTION, SLOPE, THIRD])
    elif at_head:
        _hold(stiffness, loads, [DEFLECTION, SLOPE, THIRD])
    else:
        _hold(stiffness[:1], loads[:1], [DEFLECTION])
    motions = np.linalg.solve(stiffness, loads)
    work = loads.swapaxes(1, 2) @ motions

    source = np.repeat(np.arange(2 + rows + 4), [1] * 2 + [grid.columns] * rows + [1] * 4)
    weights = np.pad(grid.cell_means(), ((0, 0), (2, 4)), constant_values=1.0)
    flexibility = np.einsum("ni,nij,nj->ij", weights, work[:, source][:, :, source], weights)
    deflections = motions[0, DEFLECTION::3][:, source]
    flattening = -np.linalg.solve(flexibility[:2, :2] + seat_curling(geometry, side) * np.eye(2), flexibility[:2, 2:])
    return flexibility[2:, 2:] + flexibility[2:, :2] @ flattening, deflections[:, 2:] + deflections[:, :2] @ flattening


def _supported_plate(geometry: FlangeGeometry, side: Side, mesh: PlateMesh, at_head: bool) -> tuple[Array, Array]:
    """The stiffness of a plate with its wall, and what a load of 1 N on the bolt puts on the uniform term."""
    outline = mesh.outline
    is_cover = geometry.kind == "cover" and at_head
    stiffness = plate_stiffness(mesh, 0.0 if side.threaded else geometry.hole, has_wall=not is_cover)
    load = np.zeros(3 * len(mesh.x))
    if is_cover:
        points = _midpoints(mesh.x[0], outline.start)
        load[DEFLECTION::3] = np.average(mesh.shares(points), axis=0, weights=outline.width(points))
        return stiffness, load
    stiffness += wall_stiffness(mesh)
    if geometry.kind != "cover":
        load[DEFLECTION::3] = mesh.shares(_midpoints(outline.start, outline.wall_face)).mean(axis=0)
        return stiffness, load
    bore_width = float(outline.width(outline.start))
    pressure = 2 / (bore_width * (outline.start + 1 / outline.curvature))
    shell, pull = shell_terms(mesh, pressure)
    stiffness[0] += shell
    load[THIRD] = pressure * bore_width * side.plate.thickness
    return stiffness, load + pull + mesh.at(outline.wall_center, DEFLECTION)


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
