"""Friction carries the shear at the lowest preload."""

import numpy as np

from boltcore import formulas
from boltcore._base.arrays import Real, capacity_over, demand_over
from boltcore._base.sheet import VDI, Sheet
from boltcore._mechanics.loading import Demand
from boltcore._mechanics.model import Model

from .check import NO_PRELOAD, NO_SHEAR, Check


def _grip(model: Model, tension: Real) -> Real:
    assert model.friction is not None
    return (
        model.friction * model.design.joint.interfaces * formulas.clamp_force(model.preload_min, model.factor, tension)
    )


def _needs(model: Model, demand: Demand) -> str | None:
    if not model.preloaded:
        return NO_PRELOAD
    if model.friction is None:
        return "needs interface friction" if demand.has_shear else f"{NO_SHEAR} and interface friction"
    return None if demand.has_shear else NO_SHEAR


def _utilization(model: Model, demand: Demand) -> Real:
    # Compression helps the grip, so it is not multiplied up.
    tension = np.maximum(model.safety * demand.tension, demand.tension)
    used = demand_over(model.safety * demand.shear, _grip(model, tension))
    return np.where(np.greater(model.preload, 0), used, 0.0)


def _values(model: Model, demand: Demand) -> dict[str, Real]:
    grip = _grip(model, demand.tension)
    return {"slip_capacity": grip, "slip_factor": capacity_over(grip, demand.shear)}


def _steps(sheet: Sheet, model: Model, demand: Demand) -> None:
    def grip(load: str) -> str:
        if not model.has_factor:
            return "friction * interfaces * preload_min"
        clamp = f"preload_min - (1 - joint_factor) * {load}"
        return f"friction * interfaces * max({clamp}, {'0' if demand.tension >= 0 else f'0 - {load}'})"

    sheet.step("slip_capacity", grip("tension"), VDI)
    sheet.step("slip_factor", "slip_capacity / shear")
    factored = "safety * tension" if model.safety * demand.tension >= demand.tension else "tension"
    sheet.step("slip_check", f"safety * shear / ({grip(factored)})" if demand.shear else "0", VDI)


CHECK = Check(
    key="slip",
    label="Slip",
    meaning="Friction alone carries the shear.",
    remedy="use a larger bolt or rougher faces",
    needs=_needs,
    utilization=_utilization,
    values=_values,
    steps=_steps,
)
