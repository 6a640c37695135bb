"""Friction carries the shear at the lowest preload."""

from boltcore._base import VDI
from boltcore._mechanics import LoadTraits, Model

from .check import NO_SHEAR, Check, Need, clamp_left, factored_load


def _needs(model: Model, loading: LoadTraits) -> Need | None:
    if model.friction is not None:
        return None if loading.has_shear else NO_SHEAR
    if loading.has_shear:
        return Need("needs interface friction", "joint.friction")
    return Need("needs a shear load and interface friction")


def _write(model: Model, loading: LoadTraits) -> None:
    sheet = model.sheet
    sheet.define("slip_capacity", f"friction * interfaces * ({clamp_left(model, 'tension')})", VDI)
    sheet.define("slip_factor", "slip_capacity / shear if shear > 0 else inf")
    # Compression helps the grip, so it is not multiplied up.
    sheet.name("slip_tension", sheet.term("factored_tension"))
    sheet.define("slip_tension", f"max({factored_load(loading)}, tension)")
    grip = f"friction * interfaces * ({clamp_left(model, 'slip_tension')})"
    sheet.define("slip_check", f"safety * shear / ({grip}) if shear > 0 else 0", VDI)


CHECK = Check("slip", "Slip", "Friction alone carries the shear.", _write, _needs, "shear", needs_preload=True)
