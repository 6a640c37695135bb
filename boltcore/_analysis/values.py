"""The joint's result values for the load on one bolt."""

import math
from collections.abc import Mapping

from boltcore import formulas
from boltcore._base.arrays import Real, capacity_over
from boltcore._mechanics.loading import Demand
from boltcore._mechanics.model import Model
from boltcore._mechanics.threads import strip_areas
from boltcore._mechanics.tightening import permissible_preload

from .checks.proof import on_basis
from .checks.stripping import engagement


def core_values(model: Model, demand: Demand) -> dict[str, float | None]:
    """These are always there, as None if unbounded or inapplicable."""
    values = finite(_core(model, float(demand.tension)))
    if rule := values["bolts_for_proof_reserve"]:
        values["bolts_for_proof_reserve"] = int(rule)
    return values


def further_values(model: Model, demand: Demand) -> dict[str, float | None]:
    """These are there only if their inputs are."""
    return finite({key: value for key, value in _optional(model, demand).items() if value is not None})


def finite(values: Mapping[str, Real | None]) -> dict[str, float | None]:
    return {key: None if each is None or not math.isfinite(each) else float(each) + 0.0 for key, each in values.items()}


def _core(model: Model, load: float) -> dict[str, Real | None]:
    """Strength takes the highest preload; clamp force and separation take the lowest."""
    bolt, factor, high = model.bolt, model.factor, model.preload_max
    area = bolt.thread.stress_area
    yield_load = area * bolt.yield_strength if bolt.yield_strength else None
    ultimate_load = area * bolt.tensile_strength if bolt.tensile_strength else None
    force = formulas.bolt_force(high, factor, load)
    allowable = bolt.proof_strength / model.safety
    can_open = model.preloaded and model.has_factor
    sharing = model.count / model.design.load.distribution_factor
    rule = formulas.bolts_for_proof_reserve(load * model.count, factor, bolt.proof_load, high, model.safety)
    return {
        "stress_area": area,
        "proof_load": bolt.proof_load,
        "yield_load": yield_load,
        "ultimate_load": ultimate_load,
        "preload": model.preload,
        "load_per_bolt": load,
        "bolt_force": force,
        "added_bolt_load": force - high,
        "clamp_force": formulas.clamp_force(model.preload_min, factor, load),
        "bolt_stress": force / area,
        "proof_utilization": force / bolt.proof_load,
        "yield_utilization": force / yield_load if yield_load else None,
        "ultimate_utilization": force / ultimate_load if ultimate_load else None,
        "allowable_stress": allowable,
        "stress_utilization": force / area / allowable,
        "reserve_capacity": allowable * area - force,
        "separation_load": model.opening_load * sharing if can_open else None,
        "proof_factor": capacity_over(bolt.proof_load, force),
        "yield_factor": capacity_over(yield_load, force) if yield_load else None,
        "separation_factor": capacity_over(model.opening_load, load) if can_open else None,
        "load_factor": formulas.load_factor(bolt.proof_load, high, factor, load),
        "bolts_for_proof_reserve": rule if model.has_factor and high <= bolt.proof_load else None,
    }


def _optional(model: Model, demand: Demand) -> dict[str, Real | None]:
    bolt, design = model.bolt, model.design
    values: dict[str, Real | None] = {
        "proof_strength": bolt.proof_strength,
        "yield_strength": bolt.yield_strength,
        "tensile_strength": bolt.tensile_strength,
        "joint_factor": model.factor if model.has_factor else None,
        "bolt_stiffness": model.bolt_stiffness,
        "member_stiffness": model.member_stiffness,
        "preload_ratio": model.preload / bolt.proof_load if design.preload.ratio is None else design.preload.ratio,
        "preload_min": model.preload_min,
        "preload_max": model.preload_max,
        "embedding_loss": model.embedding_loss or None,
        "permissible_preload": permissible_preload(bolt, design.preload.thread_friction),
        "shear_per_bolt": demand.shear if demand.has_shear else None,
        "factored_bolt_force": model.factored_bolt_force(demand.tension),
        "factored_utilization": on_basis(model, demand.tension, "load"),
    }
    if model.stack and model.stiffness:
        values |= {"grip": model.stiffness.grip, "bolt_length": model.stack.length}
        values["suggested_length"] = model.stack.suggested_length
    if model.thermal_changes:
        values |= {"thermal_gain": model.thermal_gain, "thermal_loss": model.thermal_loss}
    if arms := model.torque_arms:
        values |= {key: model.preload * arm for key, arm in arms.items()}
        values["torque"] = model.preload * sum(arms.values())
        if permissible := values["permissible_preload"]:
            values["permissible_torque"] = permissible * sum(arms.values())
    if model.bolt_stiffness:
        values["bolt_stretch"] = stretch = model.preload / model.bolt_stiffness
        if model.member_stiffness:
            values["turn_angle"] = 360 * (stretch + model.preload / model.member_stiffness) / bolt.thread.pitch
    if (length := engagement(model)) and min(areas := strip_areas(bolt.thread)) > 0:
        values |= {"engagement": length, "bolt_strip_area": areas[0] * length, "nut_strip_area": areas[1] * length}
    return values
