"""The equations of the results that every joint has, whichever checks run."""

import numpy as np

from boltcore._base import BENDING_STRESS, LOAD_FACTOR, RESERVE_RULE, SHIGLEY, STRESS_AREA
from boltcore._mechanics import (
    FLANGE_CURVE,
    FlangeResponse,
    LoadTraits,
    Model,
    bolt_weights,
    has_edge,
    is_blind_to_friction,
    may_scatter,
    preload_topping_at,
    torque_for,
)

from .checks.assembly import write_twist
from .checks.check import factored_load
from .checks.proof import on_stress_basis

# These are in every result, as None where they are unbounded or do not apply.
CORE_KEYS = (
    *("stress_area", "proof_load", "yield_load", "ultimate_load", "preload", "load_per_bolt", "bolt_force"),
    *("added_bolt_load", "clamp_force", "bolt_stress", "proof_utilization", "yield_utilization"),
    *("ultimate_utilization", "allowable_stress", "stress_utilization", "reserve_capacity", "separation_load"),
    *("proof_factor", "yield_factor", "separation_factor", "load_factor", "bolts_for_proof_reserve"),
)
FACTORED = "Factored load"  # the heading of the steps that are for the bolt with the highest factored load
_OPENING = f"{SHIGLEY}; once open, the bolt carries all of the load"


def shear_planes(model: Model) -> int:
    """The stated number of interfaces, but no more than the layers have between them."""
    stated = model.design.joint.interfaces
    if model.stack is None:
        return stated
    return min(stated, max(len(model.stack.plates(model.bolt.thread.diameter)) - 1, 1))


def write_results(model: Model, loading: LoadTraits) -> None:
    """Write the forces, stresses and factors. Strength takes the highest preload, and clamping the lowest."""
    sheet = model.sheet
    sheet.expect("load_per_bolt", "closed_load", "tension", "low_tension", "shear", "relief", "low_relief")
    sheet.know(distribution=model.design.load.distribution_factor, interfaces=shear_planes(model))
    sheet.section = "Bolt"
    if loading.has_shear:
        sheet.define("root_area", STRESS_AREA.of(depth=model.bolt.thread.root_depth), SHIGLEY)
    sheet.section = "Tightening"
    write_twist(model)
    preload = model.design.preload
    sheet.know(permissible_preload=None)
    # No one figure suits several sizes, nor both a torque and a measured stretch.
    if len(set(model.design.pattern.threads or ())) < 2 and not is_blind_to_friction(preload):
        source = "The stated preload whose scatter reaches that"
        sheet.define("permissible_preload", preload_topping_at(preload, "yield_preload"), source)
    sheet.define("permissible_torque", torque_for(preload, "permissible_preload"))
    _write_forces(model, loading)
    _write_margins(model, loading)
    _write_factored(model, loading)


def _write_forces(model: Model, loading: LoadTraits) -> None:
    sheet = model.sheet
    sheet.section = "Forces"
    model.write_bolt_force("bolt_force", "preload_max", "load_per_bolt", source=_OPENING)
    sheet.define("added_bolt_load", "bolt_force - preload_max")
    pattern = model.design.pattern
    also_closed = model.preloaded and has_edge(pattern)
    load = "closed_load" if also_closed else "load_per_bolt"
    least = "bolt_force"
    if may_scatter(model.design) or also_closed:
        least = "least_bolt_force"
        model.write_bolt_force(least, "preload_min", load, source=_OPENING)
    sheet.define("clamp_force", f"{least} - {load}", "Equilibrium, at the lowest preload")
    if model.flange:
        unpried = "max(preload_max + joint_factor * load_per_bolt, load_per_bolt)"
        sheet.define("prying_force", f"max(bolt_force - {unpried}, 0)", "What the flange adds to the textbook line")
        operands = ("flange", "preload_max", "load_per_bolt")
        sheet.look_up("bending_moment", FlangeResponse.bending_moment, operands, FLANGE_CURVE)
        sheet.define("bending_stress", BENDING_STRESS.of(moment="bending_moment"), "Nominal, on the weakest section")
    if not (model.preloaded and model.has_factor):
        return
    share = "distribution"
    if pattern.threads and len(set(pattern.threads)) > 1 and not loading.per_bolt:
        sheet.know(weight=bolt_weights(pattern, model.count)[pattern.threads.index(model.bolt.thread.name)])
        share = "(distribution * weight)"
    if loading.per_bolt:
        sheet.define("separation_load", f"opening_load / {share}", "For one bolt, as each row of the table is")
    else:
        sheet.define("separation_load", f"opening_load * count / {share}", "For an axial load on all bolts together")
    sheet.define("separation_factor", f"opening_load / {load} if {load} > 0 else inf", SHIGLEY)


def _write_margins(model: Model, loading: LoadTraits) -> None:
    sheet, area = model.sheet, model.bolt.area
    sheet.section = "Strength"
    sheet.define("bolt_stress", f"bolt_force / {area}")
    sheet.define("allowable_stress", "proof_strength / safety")
    for limit in ("proof", "yield", "ultimate"):
        sheet.define(f"{limit}_utilization", f"bolt_force / {limit}_load")
    sheet.define("stress_utilization", "bolt_stress / allowable_stress")
    sheet.define("reserve_capacity", f"(allowable_stress - bolt_stress) * {area}")
    sheet.define("stress_basis_utilization", on_stress_basis(model), "")

    sheet.section = "Factors and counts"
    sheet.define("proof_factor", "proof_strength / bolt_stress", SHIGLEY)
    sheet.define("yield_factor", "yield_strength / bolt_stress")
    linear = LOAD_FACTOR.of(preload="preload_max", load="load_per_bolt")
    sheet.define("load_factor", linear, SHIGLEY)
    if model.flange:
        sheet.define("linear_load_factor", linear, "")
        operands = ("flange", "preload_max", "proof_load", "load_per_bolt", "linear_load_factor")
        sheet.look_up("load_factor", _flange_load_factor, operands, f"{FLANGE_CURVE}, where it reaches the proof load")
    if model.has_factor:
        rule = RESERVE_RULE.of(preload="preload_max", load="count * load_per_bolt")
        source = f"{SHIGLEY}; it ignores opening"
        sheet.define("bolts_for_proof_reserve", f"inf if preload_max > proof_load else {rule}", source)


def _flange_load_factor(flange: FlangeResponse, preload: float, proof_load: float, load: float, linear: float) -> float:
    if load <= 0:
        return linear
    loads = np.linspace(0, proof_load, 2001)
    return min(linear, float(np.interp(proof_load, flange.bolt_force(preload, loads), loads)) / load)


def _write_factored(model: Model, loading: LoadTraits) -> None:
    sheet = model.sheet
    sheet.section = FACTORED
    if loading.has_relief:
        ends = ["safety * tension", "safety * (tension + relief) - relief"]
        if loading.cycle not in (None, "envelope"):
            ends.append("safety * (low_tension + low_relief) - low_relief")
        sheet.define("factored_tension", f"max({', '.join(ends)})", "A compression that helps is not multiplied")
    # The bolt was tightened before any compression came.
    model.write_bolt_force(
        "factored_bolt_force", "preload_max", factored_load(loading), least="preload_max", source=_OPENING
    )
    sheet.define("factored_utilization", "factored_bolt_force / proof_load")
