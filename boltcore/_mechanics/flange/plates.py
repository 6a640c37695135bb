"""The stiffness of one flange, as a plate with shear deformation, and of the wall that stands on it."""

import math

import numpy as np

from boltcore._base import Array

from .geometry import Plate
from .mesh import DEFLECTION, SLOPE, THIRD, PlateMesh

# Fitted to solid finite elements; see docs/prying.md.
_HOLE_LOSS = 0.75  # the share of the hole's area that the plate loses
_WALL_STIFFENING = 0.7  # the gain in bending stiffness under a wall as thick as the plate
_JUNCTION_GIVE = 6.6  # a wall's root turns by this times its moment per length over E·s²


def plate_stiffness(mesh: PlateMesh, hole: float, has_wall: bool) -> Array:
    """The stiffness matrix of each term, as (terms, unknowns, unknowns). The ``hole`` (mm) narrows the section."""
    outline, length = mesh.outline, np.diff(mesh.x)
    area = outline.width(mesh.x[:-1] + length / 2) * length
    area = np.maximum(area - _HOLE_LOSS * _circle_areas(mesh.x, hole / 2), 0.1 * area)
    rigidity = _section(mesh.plate, length) * area[:, None, None]
    if has_wall:
        covered = np.clip((outline.wall_face - mesh.x[:-1]) / length, 0, 1)
        rigidity[:, :3, :3] *= 1 + _WALL_STIFFENING * covered[:, None, None] * outline.wall / mesh.plate.thickness
    strains = _strains(mesh)
    elements = strains.swapaxes(2, 3) @ rigidity @ strains
    elements[1:] /= 2  # the mean square of a cosine
    matrix = np.zeros((mesh.terms, 3 * len(mesh.x), 3 * len(mesh.x)))
    for index in range(len(length)):
        span = slice(3 * index, 3 * index + 6)
        matrix[:, span, span] += elements[:, index]
    return matrix


def mean_curvatures(mesh: PlateMesh, radius: float) -> Array:
    """Vectors that read both curvatures, averaged within ``radius`` (mm) of the bolt, as (terms, unknowns, 2)."""
    length = np.diff(mesh.x)
    areas = _circle_areas(mesh.x, radius)
    waves = np.sinc(mesh.wavenumbers(mesh.x[:-1] + length / 2) * areas / length / (2 * np.pi))
    elements = _strains(mesh)[:, :, :2].swapaxes(2, 3) * (waves * areas / areas.sum())[:, :, None, None]
    vectors = np.zeros((mesh.terms, len(mesh.x), 3, 2))
    vectors[:, :-1] += elements[:, :, :3]
    vectors[:, 1:] += elements[:, :, 3:]
    return vectors.reshape(mesh.terms, -1, 2)


def wall_stiffness(mesh: PlateMesh) -> Array:
    """How a tall wall resists the waves from bolt to bolt, shaped as `plate_stiffness`. The uniform term is zero."""
    plate, outline = mesh.plate, mesh.outline
    wave = mesh.wavenumbers(np.array([outline.wall_center]))[1:, :, None]
    lift, turn = mesh.at(outline.wall_center, DEFLECTION), mesh.at(outline.wall_center, SLOPE)
    against_lift = plate.modulus * (outline.wall_face - outline.start) * wave / 2
    against_turn = 2 * _rigidity(plate, outline.wall) * np.hypot(wave, _shell_decay(mesh))
    against_turn = 1 / (1 / against_turn + _junction_give(mesh))
    matrix = np.zeros((mesh.terms, len(lift), len(lift)))
    matrix[1:] = against_lift * np.outer(lift, lift) + against_turn * np.outer(turn, turn)
    return matrix * outline.width(outline.wall_center) / 2


def shell_terms(mesh: PlateMesh, pressure: float) -> tuple[Array, Array]:
    """A long cylinder on the flange: its uniform stiffness, and its pull as ``pressure`` (MPa) swells it."""
    plate, outline = mesh.plate, mesh.outline
    decay = _shell_decay(mesh)
    edge = _rigidity(plate, outline.wall) * np.array([[4 * decay**3, 2 * decay**2], [2 * decay**2, 2 * decay]])
    edge = np.linalg.inv(np.linalg.inv(edge) + np.diag([0.0, _junction_give(mesh)]))
    edge *= outline.width(outline.wall_center)
    turn = mesh.at(outline.wall_center, SLOPE)
    motion = np.array([mesh.at(outline.wall_center, THIRD) - plate.thickness / 2 * turn, -turn])
    radius = 1 / outline.curvature + outline.wall_center
    inner = radius - outline.wall / 2
    swelling = pressure * inner * (radius - plate.poisson * inner / 2) / (plate.modulus * outline.wall)
    return motion.T @ edge @ motion, motion.T @ edge[:, 0] * swelling


def _shell_decay(mesh: PlateMesh) -> float:
    """How fast bending dies away along the shell, in 1/mm. It is zero for a flat wall."""
    outline = mesh.outline
    curvature = outline.curvature / (1 + outline.curvature * outline.wall_center)
    return math.sqrt(math.sqrt(3 * (1 - mesh.plate.poisson**2)) * curvature / outline.wall)


def _junction_give(mesh: PlateMesh) -> float:
    return _JUNCTION_GIVE / (mesh.plate.modulus * mesh.outline.wall**2)


def _rigidity(plate: Plate, thickness: float) -> float:
    return plate.modulus * thickness**3 / (12 * (1 - plate.poisson**2))


def _circle_areas(x: Array, radius: float) -> Array:
    """The area of a circle about the bolt that lies in each element."""
    sine = np.clip(x / max(radius, 1e-9), -1, 1)
    return np.diff(radius**2 * (np.arcsin(sine) + sine * np.sqrt(1 - sine**2)))


def _section(plate: Plate, length: Array) -> Array:
    """The stiffness of a unit area against the seven `_strains`, for elements of each ``length``."""
    bending = _rigidity(plate, plate.thickness)
    shear = plate.modulus * plate.thickness / (2 * (1 + plate.poisson))
    coupled = np.array([[1, plate.poisson], [plate.poisson, 1]])
    section = np.zeros((len(length), 7, 7))
    section[:, :2, :2] = bending * coupled
    section[:, 2, 2] = bending * (1 - plate.poisson) / 2
    # An element has one curvature, so its shear takes on the flexibility of a moment that varies along it.
    section[:, 3, 3] = 1 / (1 / shear + length**2 / (12 * bending))
    section[:, 4, 4] = shear
    section[:, 5:, 5:] = 12 * bending / plate.thickness**2 * coupled
    return section


def _strains(mesh: PlateMesh) -> Array:
    """Two curvatures, the twist, two shears and two stretches at each element's middle, from its six unknowns."""
    length = np.diff(mesh.x)
    middle = mesh.x[:-1] + length / 2
    mean = np.array([0.5, 0.5])
    gradient = np.array([-1.0, 1.0]) / length[:, None]
    hoop = (mesh.outline.curvature / (1 + mesh.outline.curvature * middle))[:, None] * mean
    wave = mesh.wavenumbers(middle)[:, :, None] * mean
    strains = np.zeros((mesh.terms, len(length), 7, 2, 3))
    strains[:, :, 0, :, SLOPE] = gradient
    strains[:, :, 1, :, SLOPE] = hoop
    strains[:, :, 1, :, THIRD] = wave
    strains[:, :, 2, :, SLOPE] = -wave
    strains[1:, :, 2, :, THIRD] = gradient - hoop
    strains[:, :, 3, :, DEFLECTION] = gradient
    strains[:, :, 3, :, SLOPE] = -mean
    strains[:, :, 4, :, DEFLECTION] = -wave
    strains[1:, :, 4, :, THIRD] = -mean
    strains[0, :, 5, :, THIRD] = gradient
    strains[0, :, 6, :, THIRD] = hoop
    return strains.reshape(mesh.terms, len(length), 7, 6)
