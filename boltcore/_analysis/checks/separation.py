"""The joint stays closed at the lowest preload."""

from boltcore._base import NASA, SHIGLEY
from boltcore._mechanics import LoadTraits, Model

from .check import Check, Need, factored_load


def _needs(model: Model, loading: LoadTraits) -> Need | None:
    if not loading.has_load and model.preload_min > 0:
        return Need("needs a load")
    return None


def _write(model: Model, loading: LoadTraits) -> None:
    used = f"max({factored_load(loading)}, 0) / opening_load"
    source = NASA if model.design.safety.separation == "nasa" else SHIGLEY
    # A joint that has lost all of its preload is loose even with no load.
    model.sheet.define("separation_check", f"{used} if preload_min > 0 else inf", source)


CHECK = Check("separation", "Separation", "The parts stay pressed together.", _write, _needs, needs_preload=True)
