"""The bolt as a beam between the two flanges, with the give of its head, its nut and the metal under them."""

import math

import numpy as np

from boltcore._base.arrays import Array

from .geometry import FlangeGeometry, Side
from .plates import K

_BOLT_POISSON = 0.3


def seat_height(geometry: FlangeGeometry, side: Side) -> float:
    """How far from the plate's joint face the bolt is held, in mm."""
    if side.threaded:
        return min(side.plate.thickness, geometry.diameter) / 2
    return side.plate.thickness + sum(washer.thickness for washer in side.washers)


def bolt_length(geometry: FlangeGeometry) -> float:
    """The length that stretches and bends, in mm. A tapped part counts as min(t, d)/2."""
    length = sum(plate.thickness for plate in geometry.plates)
    if geometry.tapped:
        base = geometry.plates[-1].thickness
        length += min(base, geometry.diameter) / 2 - base
    return length


def patch_radius(geometry: FlangeGeometry, side: Side) -> float:
    """The radius, in mm, over which the bolt's force has spread at the middle of the plate."""
    if side.threaded:
        return K["rho"] * geometry.face / 2 + K["tspread"] * side.plate.thickness
    return K["rho"] * _bearing(geometry, side) / 2 + K["spread"] * side.plate.thickness


def _bearing(geometry: FlangeGeometry, side: Side) -> float:
    """The diameter that presses on the plate. Washers spread the force, but only so far."""
    washers = sum(washer.thickness for washer in side.washers)
    return geometry.face + K["wspread"] * min(washers, geometry.diameter / 4)


def bolt_flexibility(geometry: FlangeGeometry, sides: tuple[Side, ...]) -> Array:
    """The 3 × 3 flexibility for the bolt's force and its moments at the head and at the nut, in N and mm."""
    length, modulus = bolt_length(geometry), geometry.bolt_modulus
    area = geometry.bolt_stiffness * length / modulus
    inertia = area**2 / (4 * math.pi)
    shear = 0.9 * area * modulus / (2 * (1 + _BOLT_POISSON))
    flexibility = np.zeros((3, 3))
    flexibility[0, 0] = 1 / geometry.bolt_stiffness
    flexibility[1:, 1:] = length / (6 * modulus * inertia) * np.array([[2, 1], [1, 2]])
    sideways = length / shear
    nominal_area = math.pi / 4 * geometry.diameter**2
    nominal_inertia = math.pi / 64 * geometry.diameter**4
    for end in (1, 2):
        threaded = end == 2 and geometry.tapped
        flexibility[0, 0] += K["thead" if threaded else "head"] * geometry.diameter / (modulus * nominal_area)
        flexibility[end, end] += K["ttilt" if threaded else "tilt"] * geometry.diameter / (modulus * nominal_inertia)
    for end, side in enumerate(sides, start=1):
        sinking, tilting = _seat_flexibility(geometry, side)
        flexibility[0, 0] += sinking
        flexibility[end, end] += tilting
        sideways += K["lateral"] / (side.plate.modulus * geometry.face)
    flexibility[1:, 1:] += sideways / length**2 * np.array([[1, -1], [-1, 1]])
    return flexibility


def _seat_flexibility(geometry: FlangeGeometry, side: Side) -> tuple[float, float]:
    """How far the seat sinks (mm/N) and tilts (1/(N·mm)) relative to the middle of its plate."""
    plate, hole = side.plate, geometry.hole
    if side.threaded:
        return K["tcone"] / (plate.modulus * geometry.diameter), K["ptilt"] / (plate.modulus * geometry.diameter**3)
    bearing = _bearing(geometry, side)
    depth = K["cone"] * plate.thickness
    wide = bearing + 2 * 0.6 * depth
    sinking = math.log((bearing + hole) * (wide - hole) / ((bearing - hole) * (wide + hole)))
    sinking /= math.pi * plate.modulus * hole * 0.6
    tilting = K["ptilt"] * (1 / bearing**3 - 1 / wide**3) / plate.modulus
    ring = (geometry.face + bearing) / 2
    for washer in side.washers:
        sinking += washer.thickness / (washer.modulus * math.pi / 4 * (ring**2 - hole**2))
        tilting += washer.thickness / (washer.modulus * math.pi / 64 * (ring**4 - hole**4))
    return sinking, tilting
