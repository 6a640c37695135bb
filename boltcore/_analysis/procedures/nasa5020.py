"""NASA-STD-5020B: preload with uncertainty and relaxation, separation before rupture, and the margins of safety."""

from collections.abc import Iterator
from functools import cache, partial
from typing import TYPE_CHECKING, Any

import numpy as np

from boltcore._base import BENDING_STRESS, OPENING_LOAD, Array, Formula, Real, System
from boltcore._inputs import DesignFields
from boltcore._mechanics import FLANGE_CURVE, FlangeResponse, LoadTraits, Model, preload_way, scatters_with_torque

from ..checks import CHECKS
from ..checks.assembly import PERMISSIBLE_USE
from ..checks.check import NO_SHEAR, SHEAR_RATIO, Check, Need
from .kept import kept, kept_bearing, kept_folding, kept_hole, kept_threads
from .margin_procedure import AT_ULTIMATE, RELAXATION, MarginProcedure
from .notation import Notation
from .parts import (
    factored,
    needs_shear_strength,
    needs_tensile_strength,
    shank_is_sheared,
    write_shear_strength,
    write_sheared_area,
)
from .procedure import SHEAR_INPUTS, stated_factor, with_fields

if TYPE_CHECKING:
    from ..analysis import Analysis

NOTATION = Notation("nasa5020", "NASA-STD-5020B")

_AT_YIELD = "factor_fitting_yield * factor_yield"
_UNCERTAINTY, _STRETCH_UNCERTAINTY = 0.25, 0.10
_MOST_UNTESTED_FRICTION = 0.2
_SEPARATION_FACTORS: dict[str | None, float | str] = {
    None: 1.0,
    "critical": "max(1.2, factor_yield)",
    "catastrophic": "factor_ultimate",
}
_SHEAR_RATIOS = {"A286 160 ksi": 95 / 160}  # Instar's course
_SHANK_EXPONENTS, _THREAD_EXPONENTS = (2.5, 1.5), (1.2, 2.0)  # of the shear ratio and the tension ratio
_CURVE_STEPS = 4096


def _write_tension(check: str, allowable: str, factor: str, model: Model, loading: LoadTraits) -> None:
    """The bolt takes the allowable load itself if the joint opens first, and less if it does not."""
    sheet, limit = model.sheet, f"{check}_limit"
    NOTATION.define(sheet, **{f"{check}_tension": factored(loading, factor)})
    NOTATION.define(sheet, **{limit: f"({allowable} - preload_max) / joint_factor"})
    opens_first = f"highest_opening_load < {limit}"
    if check == "ultimate" and _figure_8_applies(model):
        limit = f"({allowable} if preload_max <= 0.75 * {allowable} else {limit})"
    capacity = f"{allowable} if {opens_first} else {limit}"
    if model.flange:
        sheet.look_up(f"{check}_pried", _load_at, ("flange", "preload_max", allowable), FLANGE_CURVE)
        capacity = f"min({capacity}, {check}_pried)"
    NOTATION.define(sheet, **{f"{check}_capacity": capacity})
    NOTATION.margin(sheet, check, f"{check}_capacity", f"{check}_tension")


def _write_yield(model: Model, loading: LoadTraits) -> None:
    allowable = "yield_load" if model.bolt.yield_strength else "proof_load"
    _write_tension("yield", allowable, _AT_YIELD, model, loading)


def _figure_8_applies(model: Model) -> bool:
    """Whether the design shows all that the standard asks for before it waives the stiffness analysis."""
    joint, bolt = model.design.joint, model.bolt
    if model.stack is None or model.flange or joint.factor is not None or joint.load_introduction > 0.9:
        return False
    widths = [part.tube or joint.outer_diameter or 0 for part in model.stack.parts if not part.is_washer]
    is_stiff = all(part.material.modulus > bolt.modulus / 3 and not part.rate for part in model.stack.parts)
    return is_stiff and min(widths, default=0) >= 3 * bolt.thread.diameter


def _load_at(flange: FlangeResponse, preload: Real, force: Real) -> Real:
    """The load on one bolt at which the flange's curve reaches a force, all in N."""
    within = np.minimum(force, flange.forces[-1] * preload)
    ratio = np.interp(within / np.maximum(preload, 1e-300), flange.forces, flange.ratios)
    load: Real = preload * ratio + (force - within) / _lever(flange)
    return load


def _lever(flange: FlangeResponse) -> Real:
    """The bolt's force for each unit of load, once the flange is wide open."""
    return flange.bolt_force(0.0, 1.0)


def _write_separation(model: Model, loading: LoadTraits) -> None:
    NOTATION.define(model.sheet, separation_tension=factored(loading, "factor_fitting_separation * factor_separation"))
    NOTATION.margin(model.sheet, "separation", "opening_load" if model.flange else "preload_min", "separation_tension")


def _write_shear(model: Model, loading: LoadTraits) -> None:
    NOTATION.margin(model.sheet, "shear", "shear_allowable", f"{AT_ULTIMATE} * shear")


def _needs_interaction(model: Model, loading: LoadTraits) -> Need | None:
    if not (loading.has_shear or model.flange):
        return NO_SHEAR
    return needs_tensile_strength(model, loading)


def _write_interaction(model: Model, loading: LoadTraits) -> None:
    """The preload is left out. A flange levers the load, and bends the bolt."""
    sheet = model.sheet
    NOTATION.define(sheet, interaction_tension=factored(loading, AT_ULTIMATE))
    pull = "interaction_tension / ultimate_load"
    if model.flange:
        sheet.look_up("lever", _lever, ("flange",), f"{FLANGE_CURVE}, with no preload")
        operands = ("flange", "preload_min", "interaction_tension")
        sheet.look_up("interaction_moment", FlangeResponse.bending_moment, operands, FLANGE_CURVE)
        NOTATION.define(sheet, interaction_bending=BENDING_STRESS.of(moment="interaction_moment"))
        pull = f"lever * {pull} + interaction_bending / tensile_strength"
    cut = f"{AT_ULTIMATE} * shear / shear_allowable" if loading.has_shear else "0"
    NOTATION.define(sheet, tension_ratio=pull, shear_ratio=cut)
    if shank_is_sheared(model):
        key, exponents = "shank_interaction", _SHANK_EXPONENTS
    else:
        key, exponents = "thread_interaction", _THREAD_EXPONENTS
    sheet.look_up(key, partial(_interaction, exponents), ("shear_ratio", "tension_ratio"), NOTATION.source(key))
    NOTATION.define(sheet, interaction_margin=f"1 / {key} - 1")
    sheet.define("interaction_check", key)


@cache
def _interaction_curve(exponents: tuple[float, float]) -> tuple[Array, Array]:
    """The utilization and its steps, for ratios that add up to one, from all shear to all tension."""
    pull = np.linspace(0, 1, _CURVE_STEPS + 1)
    low, high = np.full_like(pull, 0.5), np.ones_like(pull)
    for _ in range(52):
        middle = (low + high) / 2
        is_outside = ((1 - pull) / middle) ** exponents[0] + (pull / middle) ** exponents[1] > 1
        low, high = np.where(is_outside, middle, low), np.where(is_outside, high, middle)
    return high, np.diff(high, append=1.0)


def _interaction(exponents: tuple[float, float], shear_ratio: Real, tension_ratio: Real) -> Any:
    """The U for which (Rs/U)^a + (Rt/U)^b = 1. The curve is convex, so its chords err on the safe side."""
    curve, steps = _interaction_curve(exponents)
    total = shear_ratio + tension_ratio
    place = np.fmin(_CURVE_STEPS * tension_ratio / total, _CURVE_STEPS)  # fmin also takes care of no load at all
    index = place.astype(np.intp)
    return total * (curve[index] + (place - index) * steps[index])


def _write_slip(model: Model, loading: LoadTraits) -> None:
    sheet, grip = model.sheet, "friction * interfaces"
    preload = "slip_preload" if "slip_preload" in sheet else "preload_min"
    demand = f"factor_slip * shear + {grip} * {factored(loading, 'factor_slip')}"
    NOTATION.margin(sheet, "slip", f"{grip} * {preload}", demand)


_OWN = (
    Check(
        "ultimate",
        "Ultimate tension",
        "The bolt does not break at the ultimate load.",
        partial(_write_tension, "ultimate", "ultimate_load", AT_ULTIMATE),
        needs_tensile_strength,
    ),
    Check("yield", "Yield in tension", "The bolt does not yield at the yield load.", _write_yield),
    Check(
        "separation",
        "Separation",
        "The least preload exceeds the factored tension.",
        _write_separation,
        CHECKS["separation"].needs,
        needs_preload=True,
    ),
    Check("shear", "Ultimate shear", "With no friction, the bolt does not shear.", _write_shear, needs_shear_strength),
    Check(
        "interaction",
        "Interaction",
        "Tension, shear and bending together do not break the bolt.",
        _write_interaction,
        _needs_interaction,
        "shear",
    ),
    Check("slip", "Slip", "Friction carries the shear.", _write_slip, CHECKS["slip"].needs, needs_preload=True),
)
_KEPT = (
    kept("fatigue"),
    *kept_threads(AT_ULTIMATE),
    kept_bearing(_AT_YIELD),
    kept_hole(AT_ULTIMATE),
    kept_folding(AT_ULTIMATE),
    kept("clamp"),
)


class Nasa5020(MarginProcedure):
    """Sections 4.2 to 4.4 of the standard, and its appendix A."""

    name = "nasa5020"
    label = "NASA-STD-5020B"
    approach = (
        "Factors on the load alone, a preload that is uncertain and relaxes, no credit for the joint factor against "
        "separation, and no preload in the interaction."
    )
    provenance = "The equations are those of the standard's 2021 text."
    checks = {check.key: check for check in (*_OWN, *_KEPT)}  # noqa: RUF012
    notation = NOTATION
    kept = frozenset(check.key for check in _KEPT)
    factor_users = (
        *(("ultimate", "ultimate"), ("fitting", "ultimate"), ("yield", "yield"), ("fitting_yield", "yield")),
        *(("separation", "separation"), ("fitting_separation", "separation"), ("slip", "slip")),
    )
    inputs = (*SHEAR_INPUTS, "safety.separation_critical", *(f"safety.factors.{name}" for name, _ in factor_users))

    def completed(self, design: DesignFields) -> DesignFields:
        """The standard's separation rule, its uncertainty if no scatter is stated, and its relaxation."""
        given, way = design.preload, preload_way(design.preload)
        changes: dict[str, Any] = {"safety.separation": "nasa", "safety.basis": "load"}
        has_friction_range = scatters_with_torque(given) and (given.thread_friction_max or given.head_friction_max)
        if way and getattr(given, way):
            if given.uncertainty is None and given.tightening_factor == 1 and not has_friction_range:
                changes["preload.uncertainty"] = _STRETCH_UNCERTAINTY if way == "stretch" else _UNCERTAINTY
            if given.relaxation is None:
                changes["preload.relaxation"] = RELAXATION
        return with_fields(design, changes)

    def prepare(self, model: Model, loading: LoadTraits) -> None:
        """Write the factors, and the least preload that each margin may count on."""
        NOTATION.rename(model.sheet)
        separation = _SEPARATION_FACTORS[model.design.safety.separation_critical]
        defaults: dict[str, float | str] = {"ultimate": "safety", "fitting": 1.15, "yield": 1.25, "fitting_yield": 1.0}
        self.write_factors(model, defaults | {"separation": separation, "fitting_separation": 1.0, "slip": 1.0})
        if model.design.preload.uncertainty and model.preloaded:
            _write_least_preloads(model)

    def write(self, model: Model, loading: LoadTraits) -> None:
        """Write what several margins use."""
        sheet, grade = model.sheet, model.bolt.grade
        sheet.section = "Allowables"
        NOTATION.define(sheet, highest_opening_load=OPENING_LOAD.of(preload="preload_max"))
        if loading.has_shear:
            write_shear_strength(NOTATION, model, _SHEAR_RATIOS.get(grade.name if grade else "", SHEAR_RATIO))
            write_sheared_area(model, "root_area")
            NOTATION.define(sheet, shear_allowable="bolt_shear_strength * sheared_area")

    def sources(self, analysis: "Analysis") -> dict[str, str]:
        """The equation that applies, of each pair that the standard offers."""
        found: dict[str, str] = {}
        for check, (opens_first, fails_first) in {"ultimate": (6, 7), "yield": (15, 16)}.items():
            if check in analysis.checks:
                step = analysis.sheet_at(analysis.checks[check].point).step(f"{check}_capacity")
                source = NOTATION.cite(f"equation {opens_first}, as separation comes first")
                if f"{check}_limit" in step.operands:
                    source = NOTATION.cite(f"equation {fails_first}, as the joint is still closed", is_confirmed=False)
                found |= dict.fromkeys((f"{check}_capacity", f"{check}_margin"), source)
        if analysis.design.safety.separation_critical:
            found["scatter_min"] = NOTATION.source("single_start")
        given = analysis.model.design.preload
        if given.tightening_factor != 1 or given.uncertainty is None:  # the band is not the standard's
            found |= dict.fromkeys(("scatter_min", "scatter_max"), "From the scatter that the design states")
        if analysis.loading.per_bolt or not analysis.loading.even:
            found["slip_margin"] = NOTATION.cite("equation 86", is_confirmed=False)
        return found

    def slider_hints(self, analysis: "Analysis") -> dict[str, str]:
        """More bolts also average out the uncertainty."""
        hints = super().slider_hints(analysis)
        if analysis.loading.per_bolt and analysis.model.design.preload.uncertainty:
            hints["pattern.count"] = "Only averages the preload's uncertainty."
            if analysis.loading.kind in ("grid", "free"):
                hints["pattern.count"] = "Fixed by the pattern. Averages the uncertainty."
        return hints

    def unused(self, analysis: "Analysis") -> dict[str, str]:
        """Criticality needs a separation check."""
        found = super().unused(analysis)
        is_moot = stated_factor(analysis.design, "separation") and not analysis.model.design.preload.uncertainty
        if "separation" not in analysis.checks or is_moot:
            found["safety.separation_critical"] = "it sets neither a factor nor a preload here"
        return found

    def assumptions(self, analysis: "Analysis", system: System) -> Iterator[str]:
        """The uncertainty, the criticality and figure 8."""
        yield from super().assumptions(analysis, system)
        model = analysis.model
        if model.design.preload.uncertainty and analysis.design.preload.uncertainty is None:
            yield (
                f"The preload's uncertainty Γ is taken as {model.design.preload.uncertainty:g}. "
                "A bolt that is torqued with no lubricant needs 0.35."
            )
        if "separation" in analysis.checks and analysis.design.safety.separation_critical is None:
            yield "The joint is taken not to be separation-critical."
        if "ultimate" in analysis.checks and _figure_8_applies(model):
            yield "Up to a preload of 75 % of ultimate, separation is taken to come before rupture, by figure 8."

    def warnings(self, analysis: "Analysis", system: System) -> Iterator[str]:
        """Values that the standard allows only on the strength of tests."""
        yield from super().warnings(analysis, system)
        design, model = analysis.design, analysis.model
        if "slip" in analysis.checks and (design.joint.friction or 0) > _MOST_UNTESTED_FRICTION:
            yield "Without tests, NASA-STD-5020B allows a friction of 0.2 for clean bare metal, and otherwise 0.1."
        if design.safety.separation_critical and design.preload.uncertainty is None and model.preloaded:
            yield "A separation-critical joint needs the uncertainty Γ from torque-tension tests."
        permissible = model.sheet.get("yield_preload")
        if permissible and model.scatter_max > permissible / PERMISSIBLE_USE:
            yield "With its twist, the bolt may yield under the wrench. NASA-STD-5020B has no margin for that."


def _write_least_preloads(model: Model) -> None:
    """Over several bolts the uncertainty averages out. Fatigue and a critical separation take no credit for that."""
    sheet = model.sheet
    sheet.section = "Preload"
    one_bolt, settled = (sheet.step(key).expression for key in ("scatter_min", "preload_min"))
    averaged = Formula(one_bolt).of(uncertainty="uncertainty / sqrt(count)")
    if model.design.safety.separation_critical:
        other, start, expression = "slip_preload", "averaged_start", averaged
    else:
        other, start, expression = "cycle_preload_min", "single_start", one_bolt
        sheet.define("scatter_min", averaged, NOTATION.source("averaged_start"))
    in_service = Formula(settled).of(scatter_min=start, relaxation_loss=f"relaxation * {start}")
    NOTATION.define(sheet, **{start: expression, other: in_service})
