"""Strength of the bolt, on either safety basis."""

import numpy as np

from boltcore import formulas
from boltcore._base.arrays import Real
from boltcore._base.sheet import Sheet
from boltcore._mechanics.loading import Demand
from boltcore._mechanics.model import Model

from .check import Check


def on_basis(model: Model, tension: Real, basis: str) -> Real:
    if basis == "load":
        return model.factored_bolt_force(tension) / model.bolt.proof_load
    force = formulas.bolt_force(model.preload_max, model.factor, np.maximum(tension, 0.0))
    return force * (model.safety / model.bolt.proof_load)


def _steps(sheet: Sheet, model: Model, demand: Demand) -> None:
    if model.design.safety.basis == "load":
        sheet.step("proof_check", "factored_bolt_force / proof_load", "Safety factor on the load")
    else:
        stress = "bolt_stress" if demand.tension >= 0 else "preload_max / stress_area"
        sheet.step("proof_check", f"{stress} / allowable_stress", "Safety factor on the stress")


CHECK = Check(
    key="proof",
    label="Proof strength",
    meaning="The bolt takes no permanent stretch.",
    remedy="use a larger or stronger bolt",
    needs=lambda model, demand: None,
    utilization=lambda model, demand: on_basis(model, demand.tension, model.design.safety.basis),
    steps=_steps,
)
