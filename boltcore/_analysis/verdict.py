"""The result in sentences: what governs, by how much, and what would fix it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from boltcore._base import ANGLE, DEFLECTION, FORCE, LENGTH, PASS_LIMIT, PERCENT, TORQUE, System, show, show_round
from boltcore._inputs import Preload
from boltcore._mechanics import Model, preload_way

from .advice import Fix, bolts_text, fewer_bolts, fixes_for
from .analysis import Analysis
from .clearance import heads_fit, turns_beside_wall
from .count import fewest_to_seal
from .gaps import Gap

LIMITS_OF_THE_MODEL = (
    "Not modeled: prying without a stated flange, gasket sealing codes, spectrum fatigue and structural steel code "
    "checks. For teaching and preliminary design; it does not certify compliance with any standard."
)
STATUS_MARKS = {"passes": "✓", "fails": "✗", "incomplete": "?"}


@dataclass(frozen=True)
class Verdict:
    """``word`` is Passes, Fails or Incomplete. ``note`` explains figures that seem to disagree with the sentence.

    ``caveat`` is what the model leaves out of this design. ``fixes`` are the changes that the sentence names, and
    ``missing`` the inputs that it asks for. ``advice`` is the end of the sentence that offers another design.
    ``offered`` is the fixes or, for a design that passes, the fewer bolts that would do.
    """

    word: str
    sentence: str
    note: str
    caveat: str = ""
    fixes: tuple[Fix, ...] = ()
    missing: tuple[Gap, ...] = ()
    advice: str = ""
    offered: tuple[Fix, ...] = ()

    def __str__(self) -> str:
        return " ".join(filter(None, (f"{self.word}.", self.sentence, self.caveat, self.note)))


def percent(utilization: float) -> str:
    """A utilization as text, such as ``84.8 %``."""
    return show(utilization, PERCENT, "SI")


def marked_percent(utilization: float, label: str = "") -> str:
    """A utilization behind its pass or fail mark, with any check's label between them."""
    return " ".join(filter(None, ("✓" if utilization <= PASS_LIMIT else "✗", label, percent(utilization))))


def verdict_of(analysis: Analysis, *, is_quick: bool = False) -> Verdict:
    """The verdict on an analysis. A quick one, for a slider on the move, advises only a count or a preload."""
    used, fixes = analysis.utilization, fixes_for(analysis, is_quick=is_quick)
    governs = f"{analysis.check(analysis.governing).label} governs"
    if place := analysis.place_of(analysis.governing):
        governs += f" on {place}"
    sentences, advice, saving = [gap.sentence for gap in analysis.gaps], "", fewer_bolts(analysis)
    if analysis.status == "incomplete":
        sentences.append(f"The checks that ran reach {percent(used)}.")
    elif analysis.passed:
        sentences = [f"{governs} at {percent(used)}, with {percent(max(1 - used, 0))} to spare."]
        if saving:
            advice = f"{bolts_text(saving.changes['pattern.count'])} would do."
        if not analysis.loading.has_load:
            sentences.append("No load is given.")
    else:
        amount = f" at {percent(used)} of its limit"
        if math.isinf(used):
            amount = ": no clamp force or strength is left for it"
        state = ", and the joint is open" if analysis.separated else ""
        if fixes:
            advice = f"To pass, {' or '.join(fix.phrase for fix in fixes)}."
        elif not (sentences or is_quick):
            sentences = ["No simple change was found that passes."]
        sentences.insert(0, f"{governs}{amount}{state}.")
    offered = (saving,) if saving else fixes
    return Verdict(
        word=analysis.status.capitalize(),
        sentence=" ".join([*sentences, advice]).rstrip(),
        advice=advice,
        note=_note(analysis),
        caveat=" ".join(_caveats(analysis, offered)),
        fixes=fixes,
        offered=offered,
        missing=tuple(analysis.gaps),
    )


def _caveats(analysis: Analysis, offered: tuple[Fix, ...]) -> Iterator[str]:
    loading, flange = analysis.loading, analysis.model.flange
    if not turns_beside_wall(analysis.calculation):
        yield "The head or the nut cannot turn beside the wall."
    elif not heads_fit(analysis.calculation):
        yield "It cannot be assembled: the bolts are too close."
    elif analysis.model.is_out_of_range:
        yield "Prying is outside its checked range."
    elif doubtful := next((fix for fix in offered if fix.leaves_range), None):
        count = doubtful.changes.get("pattern.count")
        yield f"{f'{count} bolts leave' if count else 'That change leaves'} prying's checked range."
    has_pressure = loading.pressure_force > 0 and loading.table is None
    is_eccentric = "opening_ratio" in analysis.model.sheet  # VDI's eccentric joint stands in for a flange
    if flange:
        extent = "checked only for folding" if "folding" in analysis.checks else "not checked"
        yield f"The flange's own strength is {extent}."
    elif (has_pressure or loading.has_moment) and not is_eccentric:
        yield "Prying is not checked: no flange is given."


def _note(analysis: Analysis) -> str:
    model, required = analysis.model, analysis.required.bolts
    if analysis.passed and required and required > model.count:
        if model.count < fewest_to_seal(model):
            return f"It takes {required} bolts to press a seal evenly."
        if model.count < 3:
            return "A bolt circle takes at least 3 bolts."
    if analysis.calculation.procedure.name != "textbook":
        return ""
    sheet = analysis.sheet_at(analysis.most_tensile)
    on_load, on_stress = sheet["factored_utilization"], sheet["stress_basis_utilization"]
    is_about_proof = analysis.passed or analysis.governing == "proof"
    if is_about_proof and (on_load <= PASS_LIMIT) != (on_stress <= PASS_LIMIT):
        if analysis.design.safety.basis == "stress":
            why = "that leaves the preload unfactored"
            return f"On the load basis the bolt would be at {percent(on_load)}, because {why}."
        why = "that basis factors the preload too"
        if model.preload_max * model.safety > model.bolt.proof_load * PASS_LIMIT:
            why = "preload alone exceeds the allowable stress"
        return f"On the stress basis the bolt would be at {percent(on_stress)}, because {why}."
    rule = analysis.core["bolts_for_proof_reserve"]
    if rule and required and rule < required and analysis.status == "fails":
        return f"The reserve rule gives {bolts_text(int(rule))}, but it ignores opening and the other checks."
    return ""


def tightening_instruction(analysis: Analysis, system: System) -> str:
    """What to tell the fitter, for each bolt size."""
    if not analysis.model.preloaded:
        return "No preload is specified: run the nuts down snug only."
    lines = [line for model in analysis.calculation.models for line in _instruction(analysis, model, system)]
    if not analysis.passed:
        lines.insert(0, f"Do not issue this: the design {'fails' if analysis.status == 'fails' else 'is incomplete'}.")
    return " ".join(lines)


def _instruction(analysis: Analysis, model: Model, system: System) -> list[str]:
    sheet, given, bolt = model.sheet, analysis.design.preload, model.bolt
    threads = analysis.design.pattern.threads
    count = threads.count(bolt.thread.name) if threads else model.count
    name = f"{bolt.thread.name} grade {bolt.grade.name}" if bolt.grade else bolt.thread.name
    what = f"the {name} bolt" if count == 1 else f"each of the {count} {name} bolts"
    if analysis.loading.per_bolt:
        what = f"each {name} bolt"
    if model.stack:
        what += f", {show_round(model.stack.length, LENGTH, system)} long,"
    preload = show_round(float(model.preload), FORCE, system, 3)
    if model.design.preload.control and preload_way(given) is None:
        return [f"Tighten {what} until it yields, by yield or angle control.", "Do not use it twice."]
    if preload_way(given) == "stretch":
        stretch = show_round(sheet["bolt_stretch"], DEFLECTION, system, 3)
        return [f"Tighten {what} until it has stretched by {stretch}.", f"This aims at {preload}."]
    if preload_way(given) == "angle":
        angle = show_round(sheet["turn_angle"], ANGLE, system, 3)
        return [f"Turn {what} by {angle} after the parts are in full contact.", f"This aims at {preload}."]
    if (torque := sheet.get("torque")) is None:
        lines = [f"Tension {what} to {preload}. Choose a lubrication to get a torque."]
    else:
        passes = ", ".join(show_round(torque * share, TORQUE, system, 3) for share in (0.3, 0.7))
        aim = f"This aims at {preload} and holds only for {_friction(given)}"
        if analysis.calculation.procedure.torque_gives_top(model) and model.scatter_max > model.preload:
            low, high = (show_round(float(each), FORCE, system, 3) for each in (model.scatter_min, model.scatter_max))
            aim = f"This gives {low} to {high}, and the most with {_friction(given)}"
        lines = [
            f"Tighten {what} to {show_round(torque, TORQUE, system, 3)}.",
            f"Work {'crosswise in' if model.count > 2 else 'in'} passes: {passes}, then the full torque.",
            f"{aim}; do not change the lubricant.",
        ]
    if turn := sheet.get("turn_angle"):
        lines.append(f"Expect about {show_round(turn, ANGLE, system, 2)} of turn after the parts are in full contact.")
    return lines


def _friction(given: Preload) -> str:
    if given.nut_factor:
        return f"a nut factor of {given.nut_factor:g}"
    thread, head = (
        f"{low:g} to {high:g}" if high else f"{low:g}"
        for low, high in (
            (given.thread_friction, given.thread_friction_max),
            (given.head_friction, given.head_friction_max),
        )
    )
    return f"friction of {thread} in the thread and {head} under the head"
