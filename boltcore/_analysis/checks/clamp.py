"""The clamp force that the design asks for, as for a seal, is left under the load."""

from boltcore._base import VDI
from boltcore._mechanics import LoadTraits, Model

from .check import Check, Need, clamp_left, factored_load


def _needs(model: Model, loading: LoadTraits) -> Need | None:
    joint = model.design.joint
    if joint.gasket_stress and not joint.gasket_area:
        return Need("needs the gasket's area", "joint.gasket_area")
    if not (joint.min_clamp_force or joint.gasket_stress):
        return Need("needs a least clamp force or gasket stress")
    return None


def _write(model: Model, loading: LoadTraits) -> None:
    sheet, joint = model.sheet, model.design.joint
    sheet.know(
        least_clamp_force=joint.min_clamp_force, gasket_stress=joint.gasket_stress, gasket_area=joint.gasket_area
    )
    gasket = "gasket_stress * gasket_area / count"
    if not joint.gasket_stress:
        sheet.given("required_clamp_force", joint.min_clamp_force)
    else:
        sheet.define("required_clamp_force", f"max(least_clamp_force, {gasket})" if joint.min_clamp_force else gasket)
    # A compression may be absent, so it earns nothing.
    sheet.name("clamp_tension", sheet.term("factored_tension"))
    sheet.define("clamp_tension", f"max({factored_load(loading)}, 0)")
    sheet.define("clamp_check", f"required_clamp_force / ({clamp_left(model, 'clamp_tension')})", VDI)


CHECK = Check("clamp", "Least clamp force", "Enough clamp force is left to seal.", _write, _needs, "seal")
