"""The joint stays closed at the lowest preload."""

import numpy as np

from boltcore._base.arrays import Real, demand_over
from boltcore._base.sheet import SHIGLEY, Sheet
from boltcore._mechanics.loading import Demand
from boltcore._mechanics.model import Model

from .check import NO_PRELOAD, Check


def _needs(model: Model, demand: Demand) -> str | None:
    if not model.preloaded:
        return NO_PRELOAD
    return None if demand.has_load or not np.all(model.preload_min) else "needs a load"


def _utilization(model: Model, demand: Demand) -> Real:
    used = demand_over(model.safety * demand.tension, model.opening_load)
    if np.all(model.preload_min):
        return used
    # A joint that has lost all of its preload is loose even with no load. One that never had any is a plain bolt.
    return np.where(np.greater(model.preload, 0), np.where(np.greater(model.preload_min, 0), used, np.inf), 0.0)


def _steps(sheet: Sheet, model: Model, demand: Demand) -> None:
    load = "tension" if demand.tension >= 0 else "max(tension, 0)"
    if model.design.safety.separation == "nasa" or not model.has_factor:
        sheet.step("separation_check", f"safety * {load} / preload_min", "NASA-STD-5020")
    else:
        sheet.step("separation_check", f"safety * {load} * (1 - joint_factor) / preload_min", SHIGLEY)


CHECK = Check(
    key="separation",
    label="Separation",
    meaning="The parts stay pressed together.",
    remedy="use a larger bolt, or lose less of the preload",
    needs=_needs,
    utilization=_utilization,
    steps=_steps,
)
