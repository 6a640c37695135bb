"""The bolt in shear and tension together once the joint has slipped, by the elliptic interaction rule."""

import numpy as np

from boltcore._base.arrays import Real
from boltcore._base.sheet import SHIGLEY, Sheet
from boltcore._mechanics.loading import Demand
from boltcore._mechanics.model import Model

from .check import NO_SHEAR, NO_TENSILE, SHEAR_RATIO, Check


def _stress(model: Model, demand: Demand) -> Real:
    return demand.shear / (model.design.joint.interfaces * model.bolt.thread.root_area)


def _needs(model: Model, demand: Demand) -> str | None:
    if not demand.has_shear:
        return NO_SHEAR
    return None if model.bolt.tensile_strength else NO_TENSILE


def _utilization(model: Model, demand: Demand) -> Real:
    tensile = model.bolt.tensile_strength
    assert tensile
    pull = model.factored_bolt_force(demand.tension) / (model.bolt.thread.stress_area * tensile)
    return np.sqrt(pull**2 + (_stress(model, demand) * (model.safety / (SHEAR_RATIO * tensile))) ** 2)


def _steps(sheet: Sheet, model: Model, demand: Demand) -> None:
    sheet.step("root_area", f"pi / 4 * (diameter - {model.bolt.thread.root_depth} * pitch)**2", SHIGLEY)
    sheet.step("shear_stress", "shear / (interfaces * root_area)", "Threads taken to be in the shear plane")
    closed = "preload_max + joint_factor * safety * tension, " if model.has_factor else ""
    pull = f"max({closed}safety * tension, preload_max) / ultimate_load"
    cut = f"safety * shear_stress / ({SHEAR_RATIO} * tensile_strength)"
    sheet.step("shear_check", f"sqrt(({pull})**2 + ({cut})**2)", "Elliptic interaction, with preload in the tension")


CHECK = Check(
    key="shear",
    label="Shear with tension",
    meaning="If the joint slips, the bolt does not shear (elliptic rule).",
    remedy="use a larger or stronger bolt",
    needs=_needs,
    utilization=_utilization,
    values=lambda model, demand: {"root_area": model.bolt.thread.root_area, "shear_stress": _stress(model, demand)},
    steps=_steps,
)
