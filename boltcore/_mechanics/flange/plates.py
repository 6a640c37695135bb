"""One flange as a plate with shear deformation: line elements along x, and a cosine series from bolt to bolt.

Each node has three unknowns for each term of the series. The first two are the deflection away from the joint face
and the slope along x. The third is the stretch along x in the uniform term, and the slope across x in the others.
"""

import math
from dataclasses import dataclass

import numpy as np

from boltcore._base.arrays import Array

from .geometry import Outline, Plate

DEFLECTION, SLOPE, THIRD = range(3)
K = {
    "hole": 1.0,
    "junction": 1.0,
    "wallthick": 0.0,
    "spread": 0.25,
    "bed": 0.5,
    "cone": 0.5,
    "head": 0.45,
    "tilt": 0.45,
    "ptilt": 0.0,
    "tspread": 0.0,
    "tcone": 0.0,
    "thead": 0.45,
    "ttilt": 0.45,
    "lateral": 0.0,
    "rho": 1.0,
    "shear": 5 / 6,
    "hh": 0.0,
    "wspread": 0.5,
    "edge": 0.0,
    "boss": 0.0,
}


@dataclass(frozen=True)
class PlateMesh:
    """A ``plate`` with nodes at ``x`` (mm), and ``terms`` terms of the series."""

    plate: Plate
    outline: Outline
    x: Array
    terms: int

    def width(self, x: Array | float) -> Array:
        """One bolt's share of the flange's length at ``x``, in mm."""
        return np.asarray(self.outline.spacing * (1 + self.outline.curvature * x))

    def wavenumbers(self, x: Array) -> Array:
        """Each term's wavenumber at each ``x``, in 1/mm."""
        return 2 * np.pi * np.arange(self.terms)[:, None] / self.width(x)

    def shares(self, points: Array) -> Array:
        """How a unit force at each point divides between the nodes, as (points, nodes)."""
        left = np.clip(np.searchsorted(self.x, points) - 1, 0, len(self.x) - 2)
        along = (points - self.x[left]) / (self.x[left + 1] - self.x[left])
        shares = np.zeros((len(points), len(self.x)))
        shares[np.arange(len(points)), left] = 1 - along
        shares[np.arange(len(points)), left + 1] = along
        return shares

    def at(self, x: float, unknown: int) -> Array:
        """The vector that reads one unknown at ``x``."""
        vector = np.zeros((len(self.x), 3))
        vector[:, unknown] = self.shares(np.array([x]))[0]
        return vector.ravel()


def plate_stiffness(mesh: PlateMesh, hole: float) -> Array:
    """The stiffness matrix of each term, as (terms, unknowns, unknowns). The ``hole`` (mm) narrows the section."""
    plate = mesh.plate
    length, middle = np.diff(mesh.x), (mesh.x[1:] + mesh.x[:-1]) / 2
    strains = _strains(mesh, length, middle)
    thick = plate.thickness * (1 + K["wallthick"] * 0)
    stretching = plate.modulus * thick / (1 - plate.poisson**2)
    bending = stretching * thick**2 / 12
    shear = K["shear"] * plate.modulus * plate.thickness / (2 * (1 + plate.poisson))
    coupled = np.array([[1, plate.poisson], [plate.poisson, 1]])
    rigidity = np.zeros((len(length), 7, 7))
    rigidity[:, :2, :2] = bending * coupled
    rigidity[:, 2, 2] = bending * (1 - plate.poisson) / 2
    # A straight element cannot curve under shear, so its shear stiffness takes on that flexibility.
    rigidity[:, 3, 3] = 1 / (1 / shear + length**2 / (12 * bending))
    rigidity[:, 4, 4] = shear
    rigidity[:, 5:, 5:] = stretching * coupled
    area = mesh.width(middle) * length
    area = np.maximum(area - K["hole"] * np.diff(_circle_area(mesh.x, hole / 2)), 0.1 * area)
    elements = strains.swapaxes(2, 3) @ (rigidity * area[:, None, None]) @ strains
    elements[1:] /= 2  # the mean square of a cosine
    matrix = np.zeros((mesh.terms, 3 * len(mesh.x), 3 * len(mesh.x)))
    for index in range(len(length)):
        span = slice(3 * index, 3 * index + 6)
        matrix[:, span, span] += elements[:, index]
    return matrix


def _circle_area(x: Array, radius: float) -> Array:
    """The signed area of a circle between its center line and each ``x``."""
    sine = np.clip(x / max(radius, 1e-9), -1, 1)
    return np.asarray(radius**2 * (np.arcsin(sine) + sine * np.sqrt(1 - sine**2)))


def _strains(mesh: PlateMesh, length: Array, middle: Array) -> Array:
    """Two curvatures, the twist, two shears and two stretches at each element's middle, from its six unknowns."""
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


def wall_stiffness(mesh: PlateMesh, wall: float) -> Array:
    """How a tall wall of thickness ``wall`` (mm) resists the waves from bolt to bolt, shaped as `plate_stiffness`."""
    plate, center = mesh.plate, mesh.outline.wall_center
    wave = mesh.wavenumbers(np.array([center]))[:, :, None]
    lift, turn = mesh.at(center, DEFLECTION), mesh.at(center, SLOPE)
    in_plane = plate.modulus * wall / 2 * np.outer(lift, lift)
    bending = 2 * _rigidity(plate, wall) * np.outer(turn, turn)
    return np.asarray(wave * (in_plane + bending) * mesh.width(center) / 2)


def shell_terms(mesh: PlateMesh, pressure: float) -> tuple[Array, Array]:
    """A long cylinder under the flange: its stiffness in the uniform term, and its pull as ``pressure`` swells it."""
    plate, outline = mesh.plate, mesh.outline
    radius = 1 / outline.curvature + outline.wall_center
    inner = radius - outline.wall / 2
    decay = (3 * (1 - plate.poisson**2)) ** 0.25 / math.sqrt(radius * outline.wall)
    edge = _rigidity(plate, outline.wall) * np.array([[4 * decay**3, 2 * decay**2], [2 * decay**2, 2 * decay]])
    # The flange gives a little where the shell's moment enters it.
    give = K["junction"] * 16.67 / (math.pi * plate.modulus * outline.wall**2) * 0.5
    edge = np.linalg.inv(np.linalg.inv(edge) + np.diag([0.0, give])) * mesh.width(outline.wall_center)
    turn = mesh.at(outline.wall_center, SLOPE)
    motion = np.array([mesh.at(outline.wall_center, THIRD) - plate.thickness / 2 * turn, -turn])
    swelling = pressure * inner * (radius - plate.poisson * inner / 2) / (plate.modulus * outline.wall)
    return motion.T @ edge @ motion, motion.T @ edge[:, 0] * swelling


def _rigidity(plate: Plate, thickness: float) -> float:
    return plate.modulus * thickness**3 / (12 * (1 - plate.poisson**2))
