"""Whether heads and nuts have room: beside one another, beside a flange's wall, and in a countersink."""

import math

from boltcore._mechanics import Model, outline_of

from .calculation import Calculation
from .count import has_cover

_FLATS = math.sqrt(3) / 2  # a hexagon's width across its flats, over that across its corners


def bolt_spacing(calculation: Calculation) -> float:
    """The least distance between two bolts, in mm. It is infinite if the design does not say."""
    model = calculation.models[0]
    layout = calculation.loading.layout(model.count)
    spacing = layout.closest if layout else math.inf
    if model.flange and model.flange.geometry.spacing:
        spacing = min(spacing, model.flange.geometry.spacing)
    return spacing


def heads_fit(calculation: Calculation) -> bool:
    """Whether the bolts are far enough apart for their heads."""
    return bolt_spacing(calculation) >= max(model.bolt.hardware.head_width for model in calculation.models)


def fits_beside_wall(calculation: Calculation) -> bool:
    """Whether every head and nut can sit beside a flange's wall, with its flats toward it."""
    return all(_room_at_wall(model) >= _FLATS for model in calculation.models)


def turns_beside_wall(calculation: Calculation) -> bool:
    """Whether their corners clear it too."""
    return all(_room_at_wall(model) >= 1 for model in calculation.models)


def sinks_through_first_layer(model: Model) -> bool:
    """Whether a countersunk head is deeper than the layer that it should clamp."""
    if model.stack is None or model.bolt.head != "countersunk":
        return False
    return model.stack.clamped[0].thickness < model.bolt.hardware.head_height


def can_be_built(calculation: Calculation) -> bool:
    """Whether every head has room to turn."""
    return heads_fit(calculation) and turns_beside_wall(calculation)


def _room_at_wall(model: Model) -> float:
    """The distance from the bolt's axis to the wall, over the reach of the widest corner."""
    if model.flange is None or (has_cover(model) and model.flange.geometry.tapped):
        return math.inf
    outline, hardware = outline_of(model.flange.geometry), model.bolt.hardware
    return -outline.wall_face / (max(hardware.head_width, hardware.nut_width) / 2)
