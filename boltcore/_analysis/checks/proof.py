"""Strength of the bolt, on either safety basis."""

from boltcore._mechanics import LoadTraits, Model

from .check import Check


def on_stress_basis(model: Model) -> str:
    """The expression for the utilization where the safety factor divides the strength. Compression earns nothing."""
    return f"bolt_stress / allowable_stress if tension >= 0 else preload_max / ({model.bolt.area} * allowable_stress)"


def _write(model: Model, loading: LoadTraits) -> None:
    if model.design.safety.basis == "load":
        model.sheet.define("proof_check", "factored_bolt_force / proof_load", "Safety factor on the load")
    else:
        model.sheet.define("proof_check", on_stress_basis(model), "Safety factor on the stress")


CHECK = Check("proof", "Proof strength", "The bolt takes no permanent stretch.", _write)
