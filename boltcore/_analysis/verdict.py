"""The result in sentences: what governs, by how much, and what would fix it."""

import math
from dataclasses import dataclass, replace

import numpy as np

from boltcore._base.arrays import PASS_LIMIT, Array
from boltcore._base.units import ANGLE, FORCE, LENGTH, PERCENT, TORQUE, System, show, show_round

from .analysis import Analysis
from .checks import CHECKS, worst_of
from .checks.proof import on_basis

LIMITS_OF_THE_MODEL = (
    "Not modeled: prying, eccentric clamping, gasket sealing codes, spectrum fatigue and structural steel code checks. "
    "For teaching and preliminary design; it does not certify compliance with any standard."
)


@dataclass(frozen=True)
class Verdict:
    """``note`` explains figures that seem to disagree with the sentence."""

    word: str
    sentence: str
    note: str

    def __str__(self) -> str:
        return f"{self.word}. {self.sentence} {self.note}".strip()


def percent(utilization: float) -> str:
    return show(utilization, PERCENT, "SI")


def marked_percent(utilization: float, label: str = "") -> str:
    """A utilization behind its pass or fail mark, with any check's label between them."""
    return " ".join(filter(None, ("✓" if utilization <= PASS_LIMIT else "✗", label, percent(utilization))))


def utilization_by_ratio(analysis: Analysis, ratios: Array) -> Array:
    """The worst utilization at each preload ratio, with all else unchanged."""
    model = replace(analysis.model, preload=ratios[:, None] * analysis.model.bolt.proof_load)
    return np.asarray(worst_of(model, analysis.envelope.demand).max(axis=-1))


def verdict_of(analysis: Analysis) -> Verdict:
    label, used = CHECKS[analysis.governing].label, analysis.utilization
    place = analysis.place(analysis.checks[analysis.governing].point)
    governs = f"{label} governs{f' on {place}' if place else ''}"
    if analysis.passed:
        sentence = f"{governs} at {percent(used)}, with {percent(max(1 - used, 0))} to spare."
        fewest = analysis.required.bolts
        if not analysis.envelope.demand.has_load:
            sentence += " No load is given."
        elif fewest and fewest < analysis.model.count:
            sentence += f" {_bolts(fewest)} would do."
        return Verdict("Passes", sentence, _note(analysis))
    amount = (
        f" at {percent(used)} of its limit" if math.isfinite(used) else ": no clamp force or strength is left for it"
    )
    state = ", and the joint is open" if analysis.separated else ""
    return Verdict("Fails", f"{governs}{amount}{state}. {_fix(analysis)}", _note(analysis))


def _bolts(count: int) -> str:
    return "1 bolt" if count == 1 else f"{count} bolts"


def _fix(analysis: Analysis) -> str:
    model, options = analysis.model, []
    if count := analysis.required.bolts:
        layout = analysis.loading.layout(count) if analysis.loading.kind == "circle" else None
        crowded = layout and layout.closest < model.bolt.hardware.head_width
        options.append(f"use {_bolts(count)}{' on a larger circle' if crowded else ''}")
    if model.preloaded:
        ratios = np.arange(1, 96) / 100
        passing = ratios[utilization_by_ratio(analysis, ratios) <= PASS_LIMIT]
        if passing.size:
            now = float(model.preload) / model.bolt.proof_load
            nearest = passing[np.abs(passing - now).argmin()]
            options.append(f"{'raise' if nearest > now else 'lower'} the preload ratio to {nearest:.2f}")
    if options:
        return f"To pass, {' or '.join(options)}."
    remedy = CHECKS[analysis.governing].remedy
    return f"No bolt count alone fixes it: {remedy}." if analysis.loading.count_is_free else f"Add bolts, or {remedy}."


def _note(analysis: Analysis) -> str:
    model, tension = analysis.model, analysis.most_tensile.demand.tension
    on_load, on_stress = (float(on_basis(model, tension, basis)) for basis in ("load", "stress"))
    if (on_load <= PASS_LIMIT) != (on_stress <= PASS_LIMIT):
        alone = on_basis(model, 0.0, "stress") > PASS_LIMIT
        why = "preload alone exceeds the allowable stress" if alone else "that basis factors the preload too"
        if analysis.design.safety.basis == "load":
            return f"On the stress basis the bolt would be at {percent(on_stress)}, because {why}."
        return f"On the load basis the bolt would be at {percent(on_load)}, because that leaves the preload unfactored."
    rule, required = analysis.core["bolts_for_proof_reserve"], analysis.required.bolts
    if rule and required and rule < required and not analysis.passed:
        return f"The reserve rule gives {_bolts(int(rule))}, but it ignores opening and the other checks."
    return ""


def tightening_instruction(analysis: Analysis, system: System) -> str:
    """What to tell the fitter."""
    model, values, given = analysis.model, analysis.values, analysis.design.preload
    bolt = model.bolt
    if not model.preloaded:
        return "No preload is specified: run the nuts down snug only."
    grade = f" grade {bolt.grade.name}" if bolt.grade else ""
    length = f", {show_round(model.stack.length, LENGTH, system)} long," if model.stack else ""
    what = f"{'the' if model.count == 1 else f'each of the {model.count}'} {bolt.thread.name}{grade}"
    what += f" bolt{'s' * (model.count > 1)}{length}"
    preload = show_round(float(model.preload), FORCE, system, 3)
    if (torque := values.get("torque")) is None:
        lines = [f"Tension {what} to {preload}. Choose a lubrication to get a torque."]
    else:
        friction = (
            f"a nut factor of {given.nut_factor:g}"
            if given.nut_factor
            else f"friction of {given.thread_friction:g} in the thread and {given.head_friction:g} under the head"
        )
        passes = ", ".join(show_round(torque * share, TORQUE, system, 3) for share in (0.3, 0.7))
        lines = [
            f"Tighten {what} to {show_round(torque, TORQUE, system, 3)}.",
            f"Work {'crosswise ' * (model.count > 2)}in passes: {passes}, then the full torque.",
            f"This aims at {preload} and holds only for {friction}; do not change the lubricant.",
        ]
    if angle := values.get("turn_angle"):
        lines.append(f"Expect about {show_round(angle, ANGLE, system, 2)} of turn after the parts are in full contact.")
    if not analysis.passed:
        lines.insert(0, "Do not issue this: the design fails.")
    return " ".join(lines)
