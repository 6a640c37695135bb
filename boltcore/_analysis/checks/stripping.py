"""Stripping of the bolt's thread, and of the nut's, the insert's or the tapped part's."""

from boltcore._mechanics import LoadTraits, Model, preload_topping_at, torque_for

from .check import NO_TENSILE, SHEAR_RATIO, UNLISTED, Check, Need

_NO_MATING_STRENGTH = Need("needs the tapped part's tensile strength", "joint.nut_strength")


def has_insert(model: Model) -> bool:
    """Whether the bolt's thread runs in an insert."""
    return "insert_strip_area" in model.sheet


def mating_strength(model: Model) -> float | None:
    """The tensile strength in MPa of the nut or the tapped part. Of a tapped part's two, the lower counts."""
    joint = model.design.joint
    if joint.kind == "through":
        return joint.nut_strength or model.bolt.tensile_strength
    if not (model.stack and model.stack.tapped):
        return joint.nut_strength
    return min(filter(None, (joint.nut_strength, model.stack.tapped.material.tensile_strength)), default=None)


def _needs(model: Model, loading: LoadTraits) -> Need | None:
    if model.stack is None and model.design.joint.engagement is None:
        return Need("needs layers or an engagement", "joint.layers")
    if model.bolt.tensile_strength is None:
        return NO_TENSILE
    if "engagement" not in model.sheet:
        return Need("needs a pitch coarse enough for standard tolerances")
    if mating_strength(model) is None:
        return _NO_MATING_STRENGTH
    return None


def _write(model: Model, loading: LoadTraits) -> None:
    sheet, preload = model.sheet, model.design.preload
    sheet.know(nut_strength=mating_strength(model))
    mating = "nut_strength * insert_strip_area" if has_insert(model) else "nut_strength * nut_strip_area"
    weaker = f"min(tensile_strength * bolt_strip_area, {mating})"
    sheet.define("strip_load", f"{SHEAR_RATIO} * {weaker}", f"Shear strength taken as {SHEAR_RATIO} of tensile")
    sheet.define("engagement_needed", "engagement * ultimate_load / strip_load")
    torque = torque_for(preload, f"({preload_topping_at(preload, 'strip_load')})")
    sheet.define("strip_torque", torque, "The torque whose highest preload reaches the stripping load")
    sheet.define("stripping_check", "factored_bolt_force / strip_load")


CHECK = Check("stripping", "Thread stripping", "No thread shears off.", _write, _needs)


def _bolt_thread_needs(model: Model, loading: LoadTraits) -> Need | None:
    return None if _needs(model, loading) == _NO_MATING_STRENGTH else UNLISTED


def _write_bolt_thread(model: Model, loading: LoadTraits) -> None:
    capacity = f"{SHEAR_RATIO} * tensile_strength * bolt_strip_area"
    model.sheet.define("bolt_thread_check", f"factored_bolt_force / ({capacity})")


# This stands in where the tapped part's strength is unknown, since no tapped part can save the bolt's own thread.
BOLT_THREAD = Check(
    "bolt_thread", "Bolt's thread", "The bolt's own thread does not shear off.", _write_bolt_thread, _bolt_thread_needs
)
