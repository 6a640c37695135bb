"""The bolt does not yield under the wrench, which twists it as well as stretching it."""

from collections.abc import Collection

from boltcore._base import VDI
from boltcore._mechanics import LoadTraits, Model, is_blind_to_friction

from .check import Check, Need, yield_key

# VDI 2230 tightens to this share of yield, and no advice goes past it.
PERMISSIBLE_USE = 0.9


def _needs(model: Model, loading: LoadTraits) -> Need | None:
    if "thread_friction" not in model.sheet:
        return Need("needs a nut factor or thread friction", "preload.nut_factor")
    return None


def write_twist(model: Model) -> None:
    """Write the twist of tightening, and ``yield_preload``, at which it and the tension use 90 % of yield."""
    sheet, area = model.sheet, model.bolt.area
    sheet.define("stress_diameter", f"sqrt(4 * {area} / pi)", "")
    friction, locking = "thread_friction", "prevailing_low"
    if is_blind_to_friction(model.design.preload):
        locking = "prevailing_high"
        if model.design.preload.thread_friction_max:
            friction = "thread_friction_max"
    twist = f"1.5 * (pitch_diameter / stress_diameter) * (pitch / (pi * pitch_diameter) + 1.155 * {friction})"
    sheet.define("twist", twist, f"{VDI}, for a fully plastic section")
    allowed = f"{PERMISSIBLE_USE} * {yield_key(model)}"
    if model.design.preload.prevailing_torque:
        sheet.define("locking_stress", f"12 * {locking} / (pi * stress_diameter**3)")
        allowed = f"max({allowed} - sqrt(3) * locking_stress, 0)"
    sheet.define("yield_preload", f"{allowed} * {area} / sqrt(1 + 3 * twist**2)", VDI)


def write_overtightening(model: Model, checks: Collection[str]) -> None:
    """Write the limit that advice keeps to, as a utilization, even under a procedure that checks no tightening."""
    limits = ["0 * preload"]
    if "assembly" in checks:
        limits.append(f"assembly_check / {PERMISSIBLE_USE}")
    elif "tightening" not in checks:
        limits.append("preload_max / proof_load")
        if "yield_preload" in model.sheet:
            limits.append("scatter_max / yield_preload")
    model.sheet.define("overtightening", f"max({', '.join(limits)})", "")


def _write(model: Model, loading: LoadTraits) -> None:
    pull = f"scatter_max / {model.bolt.area}"
    stress = f"{pull} * sqrt(1 + 3 * twist**2)"
    if "locking_stress" in model.sheet:
        stress = f"sqrt(({pull})**2 + 3 * (twist * {pull} + locking_stress)**2)"
    model.sheet.define("assembly_stress", stress, VDI)
    model.sheet.define("assembly_check", f"assembly_stress / {yield_key(model)}")


CHECK = Check(
    "assembly", "Assembly stress", "The bolt does not yield under the wrench.", _write, _needs, needs_preload=True
)
