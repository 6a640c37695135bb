"""The bolt as a beam between the two flanges, with the give of its head, its nut and the metal under them."""

import math
from dataclasses import dataclass

import numpy as np

from boltcore._base import Array

from .geometry import FlangeGeometry, Side


@dataclass(frozen=True)
class _End:
    """How one end of the bolt is held.

    It stretches and bends as ``stretching`` and ``bending`` more diameters of shank would. Its seat tilts by ``tilt``
    times the moment over E·D³. At the plate's middle, the force's radius has grown by ``spread`` thicknesses.
    """

    stretching: float
    bending: float
    tilt: float
    spread: float


# Fitted to solid finite elements; see docs/prying.md.
_HEAD_OR_NUT = _End(stretching=0.36, bending=0.32, tilt=1.6, spread=0.37)
_TAPPED = _End(stretching=0.25, bending=0.24, tilt=0.9, spread=0.17)
_CONE_SLOPE = 0.75
_THREAD_SINKING = 0.26  # times the force over E·d
_SEAT_SLIDING = 4.0  # times the shear over E·dW
_WASHER_SPREAD = 1.25  # the bearing diameter's growth in washer thicknesses
_HEAD_CURLING = 18.0  # times a moment per length over E·d³
_SEAT_CURLING = 4.3  # times a moment per length over E·t³

_SHEAR_OVER_MODULUS = 0.9 / 2.6  # a round bar's shear coefficient, over 2(1 + ν) for steel


def bolt_length(geometry: FlangeGeometry) -> float:
    """The length that stretches and bends, in mm. A tapped part counts as min(t, d)/2."""
    length = sum(plate.thickness for plate in geometry.plates)
    if geometry.tapped:
        base = geometry.plates[-1].thickness
        length += min(base, geometry.diameter) / 2 - base
    return length


def seat_height(geometry: FlangeGeometry, side: Side) -> float:
    """How far from the plate's joint face the bolt is held, in mm."""
    if side.threaded:
        return min(side.plate.thickness, geometry.diameter) / 2
    return side.plate.thickness + sum(washer.thickness for washer in side.washers)


def patch_radius(geometry: FlangeGeometry, side: Side) -> float:
    """The radius, in mm, over which the bolt's force has spread at the middle of the plate."""
    return _bearing(geometry, side) / 2 + _end(side.threaded).spread * side.plate.thickness


def seat_curling(geometry: FlangeGeometry, side: Side) -> float:
    """How easily the head or nut, pressed onto the plate, curves with it: curvature over moment × length, 1/(N·mm³)."""
    head = _HEAD_CURLING / (geometry.bolt_modulus * geometry.diameter**3)
    seat = _SEAT_CURLING / (side.plate.modulus * side.plate.thickness**3)
    return (head + seat) / geometry.face**2


def bolt_flexibility(geometry: FlangeGeometry, sides: tuple[Side, ...]) -> Array:
    """The 3 × 3 flexibility for the bolt's force and its moments at the head and at the nut, in N and mm."""
    length, diameter, modulus = bolt_length(geometry), geometry.diameter, geometry.bolt_modulus
    area = geometry.bolt_stiffness * length / modulus  # of the plain round bar that is as stiff
    inertia = area**2 / (4 * math.pi)
    flexibility = np.zeros((3, 3))
    flexibility[0, 0] = 1 / geometry.bolt_stiffness
    flexibility[1:, 1:] = length / (6 * modulus * inertia) * np.array([[2, 1], [1, 2]])
    for index, end in enumerate((_HEAD_OR_NUT, _end(geometry.tapped)), start=1):
        flexibility[0, 0] += end.stretching * diameter / (modulus * math.pi / 4 * diameter**2)
        flexibility[index, index] += end.bending * diameter / (modulus * math.pi / 64 * diameter**4)
    sideways = length / (_SHEAR_OVER_MODULUS * modulus * area)
    for index, side in enumerate(sides, start=1):
        sinking, tilting = _seat_flexibility(geometry, side)
        flexibility[0, 0] += sinking
        flexibility[index, index] += tilting
        sideways += _SEAT_SLIDING / (side.plate.modulus * geometry.face)
    flexibility[1:, 1:] += sideways / length**2 * np.array([[1, -1], [-1, 1]])
    return flexibility


def _end(threaded: bool) -> _End:
    return _TAPPED if threaded else _HEAD_OR_NUT


def _bearing(geometry: FlangeGeometry, side: Side) -> float:
    """The diameter that presses on the plate. Washers spread the force, but only so far."""
    washers = sum(washer.thickness for washer in side.washers)
    return geometry.face + _WASHER_SPREAD * min(washers, geometry.diameter / 4)


def _seat_flexibility(geometry: FlangeGeometry, side: Side) -> tuple[float, float]:
    """How far the seat sinks (mm/N) and tilts (1/(N·mm)) relative to the middle of its plate."""
    modulus, hole = side.plate.modulus, geometry.hole
    if side.threaded:
        return _THREAD_SINKING / (modulus * geometry.diameter), _TAPPED.tilt / (modulus * geometry.diameter**3)
    bearing, depth = _bearing(geometry, side), side.plate.thickness / 2
    wide = bearing + 2 * _CONE_SLOPE * depth
    widening = (bearing + hole) * (wide - hole) / ((bearing - hole) * (wide + hole))
    sinking = math.log(widening) / (math.pi * modulus * hole * _CONE_SLOPE)
    tilting = _HEAD_OR_NUT.tilt * (1 / bearing**3 - 1 / wide**3) / modulus
    ring = (geometry.face + bearing) / 2
    for washer in side.washers:
        sinking += washer.thickness / (washer.modulus * math.pi / 4 * (ring**2 - hole**2))
        tilting += washer.thickness / (washer.modulus * math.pi / 64 * (ring**4 - hole**4))
    return sinking, tilting
