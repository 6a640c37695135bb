"""Fatigue, along a load line that starts at the preload stress, at both ends of the preload band."""

from dataclasses import dataclass

import numpy as np

from boltcore import formulas
from boltcore._base.arrays import Array, Real, capacity_over, demand_over
from boltcore._base.sheet import SHIGLEY, VDI, Sheet
from boltcore._mechanics.loading import Demand
from boltcore._mechanics.model import Model

from .check import NO_TENSILE, Check


@dataclass(frozen=True)
class Cycle:
    start: Real
    mean: Real
    amplitude: Real


@dataclass(frozen=True)
class Limit:
    """A criterion's line, from ``endurance`` at zero mean stress to ``strength`` at zero amplitude."""

    criterion: str
    endurance: float
    strength: float

    def amplitude_at(self, mean: Array) -> Array:
        share = mean / self.strength
        left = {"goodman": 1 - share, "gerber": 1 - share**2, "elliptic": np.sqrt(1 - share**2), "vdi": share**0}
        return np.asarray(self.endurance * left[self.criterion])

    def used(self, cycle: Cycle) -> Real:
        """1 / nf: how far the cycle has come along its load line toward the limit."""
        swing = cycle.amplitude / self.endurance
        if self.criterion == "vdi":
            return swing
        start, rise = cycle.start / self.strength, (cycle.mean - cycle.start) / self.strength
        if self.criterion == "goodman":
            room = 1 - start
            used = demand_over(swing + rise, room)
        else:
            room = 1 - start**2
            gerber = self.criterion == "gerber"
            half = start * rise + (swing / 2 if gerber else 0)
            square = rise**2 + (0 if gerber else swing**2)
            used = demand_over(half + np.sqrt(half**2 + square * np.maximum(room, 0)), room)
        # A compressive cycle lowers the mean stress, but never earns more than the endurance strength.
        return np.where(np.greater(room, 0), np.maximum(used, swing), np.inf)


def limit_of(model: Model) -> Limit:
    bolt, criterion = model.bolt, model.design.safety.fatigue_criterion
    if criterion == "vdi":
        return Limit(criterion, 0.85 * (150 / bolt.thread.diameter + 45), bolt.yield_strength or bolt.proof_strength)
    strength = bolt.proof_strength if criterion == "elliptic" else bolt.tensile_strength
    assert bolt.endurance_strength and strength
    return Limit(criterion, bolt.endurance_strength, strength)


def cycle_at(model: Model, demand: Demand, preload: Real, multiple: Real) -> Cycle:
    assert demand.low is not None
    area = model.bolt.thread.stress_area
    high = formulas.bolt_force(preload, model.factor, multiple * demand.tension)
    low = formulas.bolt_force(preload, model.factor, multiple * demand.low)
    return Cycle(preload / area, (high + low) / (2 * area), (high - low) / (2 * area))


def band_ends(model: Model) -> tuple[Real, ...]:
    return (model.preload_max, model.preload_min) if model.has_band else (model.preload_max,)


def _governing(model: Model, demand: Demand, multiple: Real) -> Cycle:
    cycles = (cycle_at(model, demand, preload, multiple) for preload in band_ends(model))
    return max(cycles, key=lambda cycle: float(limit_of(model).used(cycle)))


def _needs(model: Model, demand: Demand) -> str | None:
    if demand.low is None:
        return "needs a minimum load"
    criterion, bolt = model.design.safety.fatigue_criterion, model.bolt
    return (
        None
        if bolt.tensile_strength or criterion == "vdi" or (criterion == "elliptic" and bolt.endurance_strength)
        else NO_TENSILE
    )


def _utilization(model: Model, demand: Demand) -> Real:
    used = [limit_of(model).used(cycle_at(model, demand, preload, model.safety)) for preload in band_ends(model)]
    return np.maximum(used[0], used[-1])


def _values(model: Model, demand: Demand) -> dict[str, Real]:
    cycle, limit = _governing(model, demand, 1.0), limit_of(model)
    return {
        "endurance_strength": limit.endurance,
        "preload_stress": cycle.start,
        "stress_amplitude": cycle.amplitude,
        "mean_stress": cycle.mean,
        "fatigue_factor": capacity_over(1.0, limit.used(cycle)),
    }


def _fraction(limit: Limit, cycle: Cycle, amplitude: str, mean: str, start: str) -> tuple[str, str]:
    """The criterion's demand and capacity as expressions."""
    se = "endurance_strength"
    if limit.criterion == "vdi" or limit.used(cycle) == cycle.amplitude / limit.endurance:
        return amplitude, se
    su = "proof_strength" if limit.criterion == "elliptic" else "tensile_strength"
    rise = f"({mean} - {start})"
    if limit.criterion == "goodman":
        return f"({su} * {amplitude} + {se} * {rise})", f"({se} * ({su} - {start}))"
    if limit.criterion == "gerber":
        half, square = f"({amplitude} / (2 * {se}) + {start} * {rise} / {su}**2)", f"({rise} / {su})**2"
    else:
        half, square = f"({start} * {rise} / {su}**2)", f"(({amplitude} / {se})**2 + ({rise} / {su})**2)"
    room = f"(1 - ({start} / {su})**2)"
    return f"({half} + sqrt({half}**2 + {square} * {room}))", room


def _stress_steps(sheet: Sheet, model: Model, cycle: Cycle, amplitude: str, mean: str, multiple: str) -> None:
    sheet.know(band_end=cycle.start * model.bolt.thread.stress_area, **{amplitude: cycle.amplitude, mean: cycle.mean})
    high, low = (
        f"max(band_end + joint_factor * {load}, {load}, 0)" if model.has_factor else f"max({load}, band_end)"
        for load in (f"{multiple}tension", f"{multiple}low_tension")
    )
    sheet.step(amplitude, f"({high} - {low}) / (2 * stress_area)", SHIGLEY)
    sheet.step(mean, f"({high} + {low}) / (2 * stress_area)", SHIGLEY)


def _steps(sheet: Sheet, model: Model, demand: Demand) -> None:
    limit, bolt = limit_of(model), model.bolt
    source = VDI if limit.criterion == "vdi" else SHIGLEY
    if limit.criterion == "vdi":
        sheet.know(vdi_length=150.0, vdi_stress=1.0)
        sheet.step("endurance_strength", "0.85 * (vdi_length / diameter + 45) * vdi_stress", VDI)
    elif bolt.endurance_is_estimate:
        sheet.step("endurance_strength", "0.155 * tensile_strength", "Estimate: the ratio in Shigley's table 8-17")
    else:
        sheet.given("endurance_strength", "Given" if model.design.bolt.endurance_strength else "Shigley, table 8-17")

    cycle = _governing(model, demand, 1.0)
    _stress_steps(sheet, model, cycle, "stress_amplitude", "mean_stress", "")
    sheet.step("preload_stress", "band_end / stress_area")
    spent = "The preload alone is past the criterion's limit"
    if np.isinf(limit.used(cycle)):
        sheet.given("fatigue_factor", spent)
    else:
        used, capacity = _fraction(limit, cycle, "stress_amplitude", "mean_stress", "preload_stress")
        sheet.step("fatigue_factor", f"{capacity} / {used}", source)

    cycle = _governing(model, demand, model.safety)
    _stress_steps(sheet, model, cycle, "factored_amplitude", "factored_mean", "safety * ")
    if np.isinf(limit.used(cycle)):
        sheet.given("fatigue_check", spent)
    else:
        sheet.know(preload_stress=cycle.start)
        used, capacity = _fraction(limit, cycle, "factored_amplitude", "factored_mean", "preload_stress")
        sheet.step("fatigue_check", f"{used} / {capacity}", source)


CHECK = Check(
    key="fatigue",
    label="Fatigue",
    meaning="The bolt endures the load cycle without limit.",
    remedy="lower the joint factor with a longer bolt, or use a larger bolt",
    needs=_needs,
    utilization=_utilization,
    values=_values,
    steps=_steps,
)
