"""The numbers that stand beside the verdict, each with its limit and the bolts that it is for."""

from dataclasses import dataclass

from boltcore._analysis import Analysis
from boltcore._base import FORCE, STRESS, System, show, show_round, terms
from boltcore._studies import total_axial_load


@dataclass(frozen=True)
class Figure:
    """A result's key, and its value as text."""

    key: str
    text: str


@dataclass(frozen=True)
class Headline:
    """A result. ``scope`` says which bolts it is for, and the parts of ``limit`` say what it is measured against."""

    label: str
    scope: str
    figure: Figure
    limit: tuple[str | Figure, ...]


def headlines_of(analysis: Analysis, system: System) -> list[Headline]:
    """The headlines, in the units of ``system``. A bolt without preload has no clamp force among them."""
    found = [_bolt_force(analysis, system), _bolt_stress(analysis, system)]
    if analysis.model.preloaded:
        found.append(_clamp_force(analysis, system))
    return [*found, _separation_load(analysis, system), _bolts_required(analysis, system)]


def _figure(analysis: Analysis, key: str, system: System) -> Figure:
    return Figure(key, terms()[key].show(analysis.core[key], system))


def _which_bolt(analysis: Analysis) -> str:
    if len(analysis.calculation.models) > 1:  # a smaller bolt may be worse off than the most tensile
        return f"bolt {analysis.most_tensile.bolt + 1}, {analysis.model.bolt.thread.name}"
    if analysis.loading.even and not analysis.loading.table:
        return "one bolt"
    return "worst bolt"


def _bolt_force(analysis: Analysis, system: System) -> Headline:
    label = "Bolt force, max" if analysis.model.has_band else "Bolt force"
    proof_load = show(analysis.core["proof_load"], FORCE, system)
    limit = (_figure(analysis, "proof_utilization", system), f" of proof load, {proof_load}")
    return Headline(label, _which_bolt(analysis), _figure(analysis, "bolt_force", system), limit)


def _bolt_stress(analysis: Analysis, system: System) -> Headline:
    allowable = _figure(analysis, "allowable_stress", system)
    proof = show_round(analysis.model.bolt.proof_strength, STRESS, system)
    limit: tuple[str | Figure, ...] = (f"limit {proof} (stress basis: ", allowable, ")")
    if analysis.calculation.procedure.name != "textbook":
        bolt = analysis.model.bolt
        limit = (f"yields at {show_round(bolt.yield_strength or bolt.proof_strength, STRESS, system)}",)
    elif analysis.design.safety.basis == "stress":
        limit = ("allowable ", allowable, f" = {proof} / Ω")
    return Headline("Bolt stress", _which_bolt(analysis), _figure(analysis, "bolt_stress", system), limit)


def _clamp_force(analysis: Analysis, system: System) -> Headline:
    label = "Clamp force, min" if analysis.model.has_band else "Clamp force"
    limit = f"from {show(float(analysis.model.preload_min), FORCE, system)}; opens at 0"
    if analysis.model.flange:
        limit = f"from {show(float(analysis.model.preload_min), FORCE, system)} preload"
    if needed := analysis.check_value("clamp", "required_clamp_force"):
        # The check counts less than the headline: it factors the load, and leaves out a flange's prying force.
        counted = needed / analysis.checks["clamp"].utilization
        limit = f"{show(counted, FORCE, system)} counts; needs {show(needed, FORCE, system)}"
    elif needed := analysis.design.joint.min_clamp_force:
        limit = f"must keep {show(needed, FORCE, system)}"
    if analysis.separated:
        limit = "the gap has reached the bolt" if analysis.model.flange else "the joint is open"
    return Headline(label, _which_bolt(analysis), _figure(analysis, "clamp_force", system), (limit,))


def _separation_load(analysis: Analysis, system: System) -> Headline:
    load = show(total_axial_load(analysis), FORCE, system)
    label, limit = "Separation load", f"against a load of {load}"
    if not analysis.model.preloaded:
        limit = "no preload, so nothing to open"
    elif analysis.loading.has_moment and not analysis.loading.even:
        label, limit = "Separation, axial", f"against {load}; moments add"
    scope = "one bolt" if analysis.loading.per_bolt else "all bolts"
    return Headline(label, scope, _figure(analysis, "separation_load", system), (limit,))


def _bolts_required(analysis: Analysis, system: System) -> Headline:
    figure = _figure(analysis, "bolts_required", system)
    limit = "set by the table" if analysis.loading.per_bolt else f"the joint has {analysis.model.count}"
    if analysis.required.bolts is None and analysis.loading.count_is_free and not analysis.gaps:
        figure, limit = Figure(figure.key, "none"), "no count passes"
    return Headline("Bolts required", "", figure, (limit,))
