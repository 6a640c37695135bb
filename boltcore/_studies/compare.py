"""Designs side by side, under the same load table."""

import math
from dataclasses import dataclass

from boltcore._analysis import STATUS_MARKS, Analysis, percent
from boltcore._base import InputError, System, terms
from boltcore._inputs import LoadTable, field_at, label_of, stated
from boltcore._mechanics import METHODS, Design

from .review import Review

Rows = list[list[str]]


@dataclass(frozen=True)
class Comparison:
    """Text tables with a label and then one cell a design: the inputs that differ, and the margins."""

    names: list[str]
    inputs: Rows
    margins: Rows


def try_analysis(design: Design, loads: LoadTable | None) -> Analysis | InputError:
    """A kept design may not suit the loads of the day, which is a finding and not a failure."""
    try:
        return Analysis.of(design, loads)
    except InputError as error:
        return error


def compare_review(review: Review, system: System) -> Comparison | None:
    """The baseline, the current design and the alternatives. Margins carry their change from the first, in points."""
    pinned = [("Baseline", review.baseline)] if review.baseline else []
    names, designs = zip(*pinned, ("Current", review.design), *review.alternatives.items(), strict=True)
    if len(designs) == 1:
        return None
    fields = [dict(stated(each)) for each in designs]
    paths = [path for path in dict.fromkeys(p for each in fields for p in each) if path not in ("name", "notes")]
    inputs = [
        [label_of(path), *(_input_text(path, each.get(path), system) for each in fields)]
        for path in paths
        if len({each.get(path) for each in fields}) > 1
    ]
    tried = [try_analysis(each, review.loads) for each in designs]
    found = [each if isinstance(each, Analysis) else None for each in tried]
    margins = [["Verdict", *(_verdict(each) for each in tried)]]
    by_label = [
        {each.check(key).label: one.utilization for key, one in each.checks.items()} if each else {} for each in found
    ]
    for label in dict.fromkeys(label for each in by_label for label in each):
        first, *others = (each.get(label) for each in by_label)
        margins.append([label, _margin(first, None), *(_margin(each, first) for each in others)])
    for key in ("bolt_force", "separation_load", "bolts_required"):
        margins.append(
            [terms()[key].label, *(terms()[key].show(each.core[key] if each else None, system) for each in found)]
        )
    return Comparison(list(names), inputs, margins)


def _input_text(path: str, value: object, system: System) -> str:
    text = "–" if value is None else field_at(path).text(value, system).replace("\n", " | ")
    return text if len(text) <= 80 else text[:77] + "…"


def _verdict(analysis: Analysis | InputError) -> str:
    if isinstance(analysis, InputError):
        return f"Cannot run: {analysis}"
    outcome = f"{STATUS_MARKS[analysis.status]} {analysis.status.capitalize()}"
    if analysis.status == "incomplete":
        return f"{outcome}: see {analysis.gaps[0].label.lower()}"
    return outcome if analysis.passed else f"{outcome}: {analysis.check(analysis.governing).label.lower()}"


def _margin(used: float | None, before: float | None) -> str:
    if used is None:
        return "not checked"
    if before is None or not math.isfinite(used - before) or abs(used - before) < 5e-4:
        return percent(used)
    return f"{percent(used)} ({100 * (used - before):+.1f})"


def by_method(design: Design, loads: LoadTable | None) -> dict[str, Analysis | InputError]:
    """The textbook checks under each stiffness method, with any override of what the layers give set aside."""
    found: dict[str, Analysis | InputError] = {}
    derived = dict.fromkeys(("joint.factor", "joint.bolt_stiffness", "joint.member_stiffness", "safety.procedure"))
    for method in METHODS:
        try:
            found[method] = Analysis.of(design.with_changes({**derived, "joint.method": method}), loads)
        except InputError as error:
            found[method] = error
    return found
