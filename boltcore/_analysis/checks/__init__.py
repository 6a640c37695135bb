"""The checks. To add one, write a module with a `CHECK` and list it here."""

import numpy as np

from boltcore._base.arrays import Array, Real
from boltcore._mechanics.loading import Demand
from boltcore._mechanics.model import Model

from . import bearing, fatigue, proof, separation, shear, slip, stripping
from .check import Check

CHECKS: dict[str, Check] = {
    module.CHECK.key: module.CHECK for module in (proof, separation, fatigue, stripping, bearing, slip, shear)
}


def utilizations(model: Model, demand: Demand) -> dict[str, Real]:
    """Every check that has its inputs, on every point of the demand."""
    return {key: check.utilization(model, demand) for key, check in CHECKS.items() if not check.needs(model, demand)}


def worst_of(model: Model, demand: Demand) -> Array:
    """The highest utilization of any check, at each point."""
    worst = np.zeros(np.shape(demand.tension))
    for each in utilizations(model, demand).values():
        worst = np.maximum(worst, each)
    return worst
