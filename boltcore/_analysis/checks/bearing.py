"""Pressure under the head and the nut."""

import math
from dataclasses import dataclass

from boltcore import formulas
from boltcore._base.arrays import Real
from boltcore._base.sheet import VDI, Sheet
from boltcore._mechanics.loading import Demand
from boltcore._mechanics.model import Model

from .check import Check

_SPREAD = 1.6  # growth of the loaded diameter for each mm of washer
_THIN = 0.35  # an outer layer up to this many diameters thick passes the pressure on, as a washer does


@dataclass(frozen=True)
class Seat:
    """A surface that the head or nut presses on, directly or through a washer."""

    layer: int
    diameter: float
    area: float
    limit: float | None


def seats(model: Model) -> list[Seat]:
    if model.stack is None:
        return []
    bolt, parts = model.bolt, list(enumerate(model.stack.clamped))
    found = []
    for side in (parts,) if model.stack.tapped else (parts, parts[::-1]):
        depth = 0.0
        for index, part in side:
            widest = part.tube or model.design.joint.outer_diameter or math.inf
            diameter = min(bolt.face + _SPREAD * depth, widest)
            found.append(
                Seat(index, diameter, math.pi / 4 * (diameter**2 - bolt.hole**2), part.material.pressure_limit)
            )
            depth += part.thickness
            if depth > _THIN * bolt.thread.diameter:
                break
    return found


def _weakest(model: Model) -> tuple[Seat, float]:
    return min(((seat, seat.limit) for seat in seats(model) if seat.limit), key=lambda each: each[0].area * each[1])


def _needs(model: Model, demand: Demand) -> str | None:
    if model.stack is None:
        return "needs layers"
    return None if any(seat.limit for seat in seats(model)) else "needs a pressure limit for the outer layers"


def _utilization(model: Model, demand: Demand) -> Real:
    seat, limit = _weakest(model)
    return model.factored_bolt_force(demand.tension) / (seat.area * limit)


def _values(model: Model, demand: Demand) -> dict[str, Real]:
    seat, limit = _weakest(model)
    force = formulas.bolt_force(model.preload_max, model.factor, max(float(demand.tension), 0))
    return {"bearing_area": seat.area, "bearing_pressure": force / seat.area, "pressure_limit": limit}


def _steps(sheet: Sheet, model: Model, demand: Demand) -> None:
    seat, _ = _weakest(model)
    sheet.know(face=seat.diameter)
    sheet.step("bearing_area", "pi / 4 * (face**2 - hole**2)", f"On layer {seat.layer + 1}; {VDI}")
    sheet.know(face=model.bolt.face)
    sheet.step("bearing_pressure", f"{'bolt_force' if demand.tension >= 0 else 'preload_max'} / bearing_area", VDI)
    sheet.given("pressure_limit", f"Material of layer {seat.layer + 1}")
    sheet.step("bearing_check", "factored_bolt_force / (bearing_area * pressure_limit)")


CHECK = Check(
    key="bearing",
    label="Bearing pressure",
    meaning="The head and nut do not sink into the parts.",
    remedy="add a hard washer under the head and nut",
    needs=_needs,
    utilization=_utilization,
    values=_values,
    steps=_steps,
)
