"""The bolt does not yield under shear and tension together, by von Mises' criterion."""

from boltcore._mechanics import LoadTraits, Model

from .check import NO_SHEAR, Check, Need, yield_key
from .shear import shear_stress


def _needs(model: Model, loading: LoadTraits) -> Need | None:
    return None if loading.has_shear else NO_SHEAR


def _write(model: Model, loading: LoadTraits) -> None:
    pull, cut = f"factored_bolt_force / {model.bolt.area}", f"safety * ({shear_stress(model)})"
    model.sheet.define("combined_stress", f"sqrt(({pull})**2 + 3 * ({cut})**2)", "Von Mises")
    model.sheet.define("shear_yield_check", f"combined_stress / {yield_key(model)}")


CHECK = Check("shear_yield", "Yield in shear", "If the joint slips, the bolt takes no permanent set.", _write, _needs)
