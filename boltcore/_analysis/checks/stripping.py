"""Stripping of the bolt's thread, and of the nut's or the tapped part's."""

from boltcore._base.arrays import Real
from boltcore._base.sheet import Sheet
from boltcore._mechanics.loading import Demand
from boltcore._mechanics.model import Model
from boltcore._mechanics.threads import strip_areas

from .check import NO_TENSILE, SHEAR_RATIO, Check


def engagement(model: Model) -> float | None:
    return model.stack.engagement if model.stack else model.design.joint.engagement


def _nut_strength(model: Model) -> float | None:
    if model.stack and model.stack.tapped:
        return model.stack.tapped.material.tensile_strength
    joint = model.design.joint
    return joint.nut_strength or (model.bolt.tensile_strength if joint.kind == "through" else None)


def _needs(model: Model, demand: Demand) -> str | None:
    if engagement(model) is None:
        return "needs layers or an engagement"
    if model.bolt.tensile_strength is None:
        return NO_TENSILE
    if min(strip_areas(model.bolt.thread)) <= 0:
        return "needs a pitch coarse enough for standard tolerances"
    return None if _nut_strength(model) else "needs the tapped part's tensile strength"


def _values(model: Model, demand: Demand) -> dict[str, Real]:
    tensile, nut, length = model.bolt.tensile_strength, _nut_strength(model), engagement(model)
    assert tensile and nut and length
    bolt_area, nut_area = strip_areas(model.bolt.thread)
    per_mm = SHEAR_RATIO * min(tensile * bolt_area, nut * nut_area)
    return {"strip_load": per_mm * length, "engagement_needed": tensile * model.bolt.thread.stress_area / per_mm}


def _steps(sheet: Sheet, model: Model, demand: Demand) -> None:
    sheet.know(nut_strength=_nut_strength(model))
    weaker = "min(tensile_strength * bolt_strip_area, nut_strength * nut_strip_area)"
    sheet.step("strip_load", f"{SHEAR_RATIO} * {weaker}", f"Shear strength taken as {SHEAR_RATIO} of tensile")
    sheet.step("engagement_needed", "engagement * ultimate_load / strip_load")
    sheet.step("stripping_check", "factored_bolt_force / strip_load")


CHECK = Check(
    key="stripping",
    label="Thread stripping",
    meaning="Neither thread shears off.",
    remedy="engage more thread, or use a stronger nut or an insert",
    needs=_needs,
    utilization=lambda model, demand: model.factored_bolt_force(demand.tension) / _values(model, demand)["strip_load"],
    values=_values,
    steps=_steps,
)
