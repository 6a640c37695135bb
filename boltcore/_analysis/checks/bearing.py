"""Pressure under the head and the nut, and between the layers."""

from boltcore._base import RING_AREA, VDI
from boltcore._mechanics import LoadTraits, Model, Seat, seats_of

from .check import NO_LAYERS, Check, Need


def seats(model: Model) -> list[Seat]:
    """Every face that the bolt's force presses on."""
    if model.stack is None:
        return []
    return seats_of(model.bolt, model.stack, model.design.joint.outer_diameter)


def _capacity(seat: Seat) -> float:
    """A face that has no area fails whatever its limit."""
    if not seat.area:
        return 0.0
    return seat.area * seat.limit if seat.limit else float("inf")


def _needs(model: Model, loading: LoadTraits) -> Need | None:
    if model.stack is None:
        return NO_LAYERS
    if not any(seat.limit or not seat.area for seat in seats(model)):
        return Need("needs a pressure limit for the layers", "joint.layers.0.pressure_limit")
    return None


def _write(model: Model, loading: LoadTraits) -> None:
    sheet, seat = model.sheet, min(seats(model), key=_capacity)
    sheet.know(seat_diameter=max(seat.diameter, seat.hole))
    area = RING_AREA.of(outer="seat_diameter", inner="hole")
    sheet.define("bearing_area", area, f"The weakest face is on {seat.place}; {VDI}")
    sheet.define("bearing_pressure", "(bolt_force if tension >= 0 else preload_max) / bearing_area", VDI)
    sheet.given("pressure_limit", seat.limit, f"Material of layer {seat.layer + 1}")
    sheet.define("bearing_check", "factored_bolt_force / (bearing_area * pressure_limit)" if seat.area else "inf")


CHECK = Check("bearing", "Bearing pressure", "No layer is crushed by the head, the nut or another.", _write, _needs)
