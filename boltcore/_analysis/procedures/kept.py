"""Textbook checks that stand in where a procedure has none, with the procedure's factor in place of Ω."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from boltcore._base import FORCE, Term
from boltcore._mechanics import LoadTraits, Model

from ..checks import CHECKS
from ..checks.check import SHEAR_RATIO, Check
from ..checks.hole import BEARING_RATIO
from .parts import factored

Writer = Callable[[Model, LoadTraits], None]


def kept(key: str, write: Writer | None = None) -> Check:
    """A textbook check, marked as such. ``write`` replaces its last equation."""
    check = CHECKS[key]

    def write_both(model: Model, loading: LoadTraits) -> None:
        """The textbook's steps, and then the replacement."""
        check.write(model, loading)
        if write:
            write(model, loading)

    return replace(check, label=f"{check.label} (textbook)", write=write_both)


def kept_threads(factor: str, preload: str = "preload_max") -> tuple[Check, Check]:
    """Thread stripping, and the check that stands in for it, at a preload and a factor that are expressions."""
    bolt_alone = f"{SHEAR_RATIO} * tensile_strength * bolt_strip_area"
    return (
        kept("stripping", partial(_write_force, "stripping", "strip_load", factor, preload)),
        kept("bolt_thread", partial(_write_force, "bolt_thread", bolt_alone, factor, preload)),
    )


def kept_folding(factor: str) -> Check:
    """The folding of a flange at a factor on the load, given as an expression."""
    return kept("folding", partial(_write_folding, factor))


def kept_bearing(factor: str) -> Check:
    """Bearing pressure at a factor on the load, given as an expression."""
    return kept("bearing", partial(_write_bearing, factor))


def kept_hole(factor: str) -> Check:
    """The shank's bearing on its hole at a factor on the load, given as an expression."""
    return kept("hole", partial(_write_hole, factor))


def _write_force(check: str, capacity: str, factor: str, preload: str, model: Model, loading: LoadTraits) -> None:
    key = f"{check}_force"
    model.sheet.name(key, Term("Bolt force at the factored load", "F_f", FORCE))
    model.sheet.name(f"{check}_tension", Term("Factored load on the bolt", "P_f", FORCE))
    model.sheet.define(f"{check}_tension", factored(loading, factor))
    model.write_bolt_force(key, preload, f"{check}_tension")
    model.sheet.define(f"{check}_check", f"{key} / ({capacity})")


def _write_bearing(factor: str, model: Model, loading: LoadTraits) -> None:
    if model.sheet["bearing_area"]:  # a face with no area has failed already
        _write_force("bearing", "bearing_area * pressure_limit", factor, "preload_max", model, loading)


def _write_hole(factor: str, model: Model, loading: LoadTraits) -> None:
    limit = f"{BEARING_RATIO} * plate_strength" if "plate_strength" in model.sheet else "plate_limit"
    model.sheet.define("hole_check", f"{factor} * hole_pressure / ({limit})", "NASA TM-106943")


def _write_folding(factor: str, model: Model, loading: LoadTraits) -> None:
    model.sheet.define("folding_check", f"{factored(loading, factor)} / folding_load")
