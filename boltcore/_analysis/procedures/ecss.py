"""ECSS-E-HB-32-23A: the preload band from friction and the wrench, and the margins of a concentric joint."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

from boltcore._base import System
from boltcore._inputs import DesignFields
from boltcore._mechanics import LoadTraits, Model, preload_way, scatters_with_torque, write_arms

from ..checks import CHECKS
from ..checks.check import NO_SHEAR, SHEAR_RATIO, Check, Need, yield_key
from .kept import kept, kept_bearing, kept_folding, kept_hole, kept_threads
from .margin_procedure import AT_ULTIMATE, RELAXATION, MarginProcedure
from .notation import Notation
from .parts import (
    clamp_relief,
    factored,
    gasket_gaps,
    needs_shear_strength,
    needs_tapped_thread,
    needs_tensile_strength,
    shank_is_sheared,
    twisting_friction,
    write_seal,
    write_shear_strength,
    write_sheared_area,
    write_thread_strength,
)
from .procedure import SHEAR_INPUTS, with_fields

if TYPE_CHECKING:
    from ..analysis import Analysis
    from ..calculation import Calculation

NOTATION = Notation("ecss", "ECSS-E-HB-32-23A")


def _needs_tightening_ultimate(model: Model, loading: LoadTraits) -> Need | None:
    return CHECKS["assembly"].needs(model, loading) or needs_tensile_strength(model, loading)


def _write_tightening(check: str, model: Model, loading: LoadTraits) -> None:
    """At yield the section twists elastically, and at ultimate plastically."""
    strength, divisor = (yield_key(model), 16) if check == "tightening" else ("tensile_strength", 12)
    twist = f"{divisor} * shank_torque / (pi * stress_diameter**3)"
    stress = f"sqrt((scatter_max / {model.bolt.area})**2 + 3 * ({twist})**2)"
    NOTATION.define(model.sheet, **{f"{check}_stress": stress})
    NOTATION.margin(model.sheet, check, strength, f"{check}_stress")


def _needs_gapping(model: Model, loading: LoadTraits) -> Need | None:
    joint = model.design.joint
    if joint.min_clamp_force or joint.gasket_stress:
        return None
    return CHECKS["separation"].needs(model, loading)


def _write_gapping(model: Model, loading: LoadTraits) -> None:
    sheet = model.sheet
    NOTATION.define(sheet, separation_tension=factored(loading, "factor_separation"))
    relief = clamp_relief(model, "separation_tension")
    if model.flange:
        relief = "separation_tension / min(peeling_ratio, 1)"
    spare = "preload_min - required_clamp_force" if write_seal(model) else "preload_min"
    NOTATION.margin(sheet, "separation", spare, relief)


def _write_force(check: str, factor: str, model: Model, loading: LoadTraits) -> str:
    """Write the bolt's force at a factored load, which it takes whole once the joint opens, and return its key."""
    load, force = f"{check}_tension", f"{check}_force"
    NOTATION.define(model.sheet, **{load: factored(loading, factor)})
    model.write_bolt_force(force, "preload_max", load, source=NOTATION.source(force))
    return force


def _write_tension(check: str, model: Model, loading: LoadTraits) -> None:
    allowable, factor = "ultimate_load", AT_ULTIMATE
    if check == "yield":
        allowable, factor = "yield_load" if model.bolt.yield_strength else "proof_load", "factor_yield"
    NOTATION.margin(model.sheet, check, allowable, _write_force(check, factor, model, loading))
    NOTATION.define(model.sheet, **{f"external_{check}_margin": f"{allowable} / {check}_tension - 1"})


def _write_slip(model: Model, loading: LoadTraits) -> None:
    """The handbook's factor is on the shear alone."""
    sheet = model.sheet
    NOTATION.define(sheet, residual_clamp=f"max(preload_min - {clamp_relief(model, 'max(tension, 0)')}, 0)")
    grip, demand = "friction * interfaces * residual_clamp", "factor_slip * shear"
    NOTATION.define(sheet, slip_margin=f"{grip} / ({demand}) - 1 if shear > 0 else inf")
    sheet.define("slip_check", f"{demand} / ({grip}) if shear > 0 else 0")


def _needs_shear(model: Model, loading: LoadTraits) -> Need | None:
    return None if loading.has_shear else NO_SHEAR


def _needs_combined(model: Model, loading: LoadTraits) -> Need | None:
    return _needs_shear(model, loading) or needs_tensile_strength(model, loading)


def _write_shear(model: Model, loading: LoadTraits) -> None:
    NOTATION.margin(model.sheet, "shear", "bolt_shear_strength * sheared_area", f"{AT_ULTIMATE} * shear")


def _write_shear_yield(model: Model, loading: LoadTraits) -> None:
    NOTATION.margin(model.sheet, "shear_yield", "shear_yield_strength * sheared_area", "factor_yield * shear")


def _write_combined(check: str, model: Model, loading: LoadTraits) -> None:
    strength, shear_strength, factor = "tensile_strength", "bolt_shear_strength", AT_ULTIMATE
    if check == "interaction_yield":
        strength, shear_strength, factor = yield_key(model), "shear_yield_strength", "factor_yield"
    pull = f"{_write_force(check, factor, model, loading)} / ({strength} * {model.bolt.area})"
    cut = f"{factor} * shear / ({shear_strength} * sheared_area)"
    power = 3 if shank_is_sheared(model) else 2
    used = f"sqrt(({pull})**2 + ({cut})**{power})"
    NOTATION.define(model.sheet, **{f"{check}_margin": f"1 / {used} - 1"})
    model.sheet.define(f"{check}_check", used)


def _write_pull_out(model: Model, loading: LoadTraits) -> None:
    write_thread_strength(NOTATION, model)
    NOTATION.define(model.sheet, pull_out_load="thread_capacity * effective_engagement / engagement")
    NOTATION.margin(model.sheet, "engagement", "pull_out_load", _write_force("engagement", AT_ULTIMATE, model, loading))


_OWN = (
    Check(
        "tightening",
        "Tightening, yield",
        "The bolt does not yield under the wrench.",
        partial(_write_tightening, "tightening"),
        CHECKS["assembly"].needs,
        needs_preload=True,
    ),
    Check(
        "tightening_ultimate",
        "Tightening, ultimate",
        "The bolt does not break under the wrench.",
        partial(_write_tightening, "tightening_ultimate"),
        _needs_tightening_ultimate,
        needs_preload=True,
    ),
    Check(
        "separation",
        "Gapping",
        "The parts keep the clamp force that they need.",
        _write_gapping,
        _needs_gapping,
        "seal",
        needs_preload=True,
    ),
    Check("yield", "Yield in tension", "Preload and load do not yield the bolt.", partial(_write_tension, "yield")),
    Check(
        "ultimate",
        "Ultimate tension",
        "Preload and load do not break the bolt.",
        partial(_write_tension, "ultimate"),
        needs_tensile_strength,
    ),
    Check("engagement", "Thread pull-out", "The tapped thread holds.", _write_pull_out, needs_tapped_thread),
    Check("slip", "Slip", "Friction carries the shear.", _write_slip, CHECKS["slip"].needs, needs_preload=True),
    Check("shear_yield", "Yield in shear", "Shear alone does not yield the bolt.", _write_shear_yield, _needs_shear),
    Check("shear", "Ultimate shear", "Shear alone does not break the bolt.", _write_shear, needs_shear_strength),
    Check(
        "interaction_yield",
        "Combined, yield",
        "Tension and shear together do not yield the bolt.",
        partial(_write_combined, "interaction_yield"),
        _needs_shear,
    ),
    Check(
        "interaction",
        "Combined, ultimate",
        "Tension and shear together do not break the bolt.",
        partial(_write_combined, "interaction"),
        _needs_combined,
        "shear",
    ),
)
_KEPT = (
    kept("fatigue"),
    *kept_threads(AT_ULTIMATE),
    kept_bearing("factor_yield"),
    kept_hole(AT_ULTIMATE),
    kept_folding(AT_ULTIMATE),
)


class Ecss(MarginProcedure):
    """Chapters 6, 7 and 9 of the handbook."""

    name = "ecss"
    label = "ECSS-E-HB-32-23A"
    approach = (
        "Factors on the load alone, a preload band from the ranges of friction and torque, the full twist while "
        "tightening, and the preload inside every tension margin."
    )
    provenance = (
        "The handbook was not opened: its equations are as others reproduce them, and its margins are confirmed only "
        "by another program's report."
    )
    checks = {check.key: check for check in (*_OWN, *_KEPT)}  # noqa: RUF012
    notation = NOTATION
    kept = frozenset(check.key for check in _KEPT)
    factor_users = (
        *(("ultimate", "ultimate"), ("fitting", "ultimate"), ("yield", "yield")),
        *(("separation", "separation"), ("slip", "slip")),
    )
    inputs = (*SHEAR_INPUTS, *(f"safety.factors.{name}" for name, _ in factor_users))

    def completed(self, design: DesignFields) -> DesignFields:
        """The handbook's separation rule, and its loss to embedding if none is stated."""
        given, way = design.preload, preload_way(design.preload)
        changes: dict[str, Any] = {"safety.separation": "linear", "safety.basis": "load"}
        if way and getattr(given, way) and given.relaxation is None and not given.embedding:
            changes["preload.relaxation"] = RELAXATION
        return with_fields(design, changes)

    def prepare(self, model: Model, loading: LoadTraits) -> None:
        """Write the factors, the handbook's torque constants, and its loss as a share of the highest preload."""
        sheet = model.sheet
        NOTATION.rename(sheet)
        defaults: dict[str, float | str] = {"ultimate": "safety", "fitting": 1.0, "yield": 1.25, "separation": 1.0}
        self.write_factors(model, defaults | {"slip": "factor_ultimate"})
        write_arms(sheet, model.design.preload, model.bolt, exact=True)
        sheet.section = "Preload"
        NOTATION.define(sheet, relaxation_loss="relaxation * scatter_max")

    def write(self, model: Model, loading: LoadTraits) -> None:
        """Write what several margins use."""
        sheet = model.sheet
        sheet.section = "Allowables"
        if model.preloaded:
            thread = f"scatter_max * (pitch / (2 * pi) + pitch_diameter * {twisting_friction(model)} / sqrt(3))"
            locking = " + prevailing_low" if model.design.preload.prevailing_torque else ""
            NOTATION.define(sheet, shank_torque=thread + locking)
        if loading.has_shear or model.design.joint.kind == "tapped":
            write_shear_strength(NOTATION, model, SHEAR_RATIO)
        if loading.has_shear:
            write_sheared_area(model, "stress_area")
            sheet.define("shear_yield_strength", f"{SHEAR_RATIO} * {yield_key(model)}", "Default")

    def sources(self, analysis: "Analysis") -> dict[str, str]:
        """A band is the handbook's only if ranges of friction and torque alone make it."""
        given = analysis.design.preload
        if scatters_with_torque(given) and given.tightening_factor == 1 and not given.uncertainty:
            return {}
        return dict.fromkeys(("scatter_min", "scatter_max"), "From the scatter that the design states")

    def gaps(self, calculation: "Calculation") -> Iterator[tuple[str, str]]:
        """A gasket's stress means nothing without its area."""
        yield from super().gaps(calculation)
        yield from gasket_gaps(calculation.models[0])

    def warnings(self, analysis: "Analysis", system: System) -> Iterator[str]:
        """The handbook's band needs its ranges."""
        yield from super().warnings(analysis, system)
        model = analysis.model
        if model.preloaded and model.scatter_min == model.scatter_max:
            yield "ECSS takes its preload band from ranges of friction and the wrench's accuracy, and none is given."
        if model.preloaded and "tightening" not in analysis.checks:
            yield "The stress while tightening is not checked: it needs a nut factor or thread friction."
