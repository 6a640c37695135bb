"""The bolt in shear and tension together once the joint has slipped, by the elliptic interaction rule."""

from boltcore._mechanics import LoadTraits, Model

from .check import NO_SHEAR, NO_TENSILE, SHEAR_RATIO, Check, Need


def _needs(model: Model, loading: LoadTraits) -> Need | None:
    if not loading.has_shear:
        return NO_SHEAR
    return None if model.bolt.tensile_strength else NO_TENSILE


def shear_stress(model: Model) -> str:
    """The expression for the shear stress, on the root area or on a waisted shank if that is smaller."""
    area = "shank_area" if model.sheet["shank_area"] < model.bolt.thread.root_area else "root_area"
    return f"shear / (interfaces * {area})"


def _write(model: Model, loading: LoadTraits) -> None:
    model.sheet.define("shear_stress", shear_stress(model), "Threads taken to be in the shear plane")
    pull, cut = "factored_bolt_force / ultimate_load", f"safety * shear_stress / ({SHEAR_RATIO} * tensile_strength)"
    source = "Elliptic interaction, with preload in the tension"
    model.sheet.define("shear_check", f"sqrt(({pull})**2 + ({cut})**2)", source)


CHECK = Check(
    "shear",
    "Shear with tension",
    "If the joint slips, the bolt does not shear (elliptic rule).",
    _write,
    _needs,
    "shear",
)
