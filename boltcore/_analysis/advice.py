"""Changes that mend a failing design. Each is offered only once the changed design has been analyzed and passes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from boltcore._base import InputError
from boltcore._inputs import MAX_LAYERS, Thread, standard_threads

from .analysis import Analysis
from .clearance import can_be_built
from .count import at_count, buildable_counts, flange_follows_count
from .permissible import AnyRatio, passing_ratios

GRADE_FAMILIES = (
    ("4.6", "5.8", "8.8", "10.9", "12.9"),
    ("A2-50", "A2-70", "A2-80"),
    ("A4-50", "A4-70", "A4-80"),
    ("SAE 2", "SAE 5", "SAE 8"),
    ("A307", "A325", "A490"),
)
_HIGHEST_PERCENT = 90  # of the proof load, for a preload that is advised
_LARGER_SIZES = 3


@dataclass(frozen=True)
class Fix:
    """``changes`` are for `Design.with_changes`. ``phrase`` says them in words, such as "use 6 bolts".

    A fix that ``leaves_range`` gives a flange proportions for which prying was not checked.
    """

    phrase: str
    changes: Mapping[str, Any]
    leaves_range: bool = False

    @property
    def label(self) -> str:
        """The phrase as a button's text."""
        return self.phrase[0].upper() + self.phrase[1:]


def bolts_text(count: int) -> str:
    """A count with its noun, such as "6 bolts"."""
    return "1 bolt" if count == 1 else f"{count} bolts"


def thread_series(thread: Thread) -> list[Thread]:
    """The first-choice sizes of a thread's series, smallest first."""
    series = thread.series or ("UNC" if thread.unified else "coarse")
    return [each for each in standard_threads() if each.series == series and each.preferred]


@lru_cache(maxsize=4)
def fixes_for(analysis: Analysis, *, is_quick: bool = False) -> tuple[Fix, ...]:
    """Up to two ways to make a failing design pass: a count and a preload if they do, or else one other change.

    A quick search leaves out that other change, which takes several times as long as the analysis itself.
    """
    if analysis.status != "fails" or analysis.gaps:
        return ()
    fixes = []
    if (count := analysis.required.bolts) and analysis.loading.kind in ("count", "circle"):
        fixes.append(_other_count(analysis, count))
    if fix := _other_ratio(analysis):
        fixes.append(fix)
    if fixes or is_quick:
        return tuple(fixes)
    for remedy in _remedies(analysis):
        if fix := _tried(analysis, remedy):
            if not fix.leaves_range:
                return (fix,)
            fixes.append(fix)
    return tuple(fixes[:1])


def fewer_bolts(analysis: Analysis) -> Fix | None:
    """The smaller count that would do, for a loaded design that passes."""
    if not (analysis.passed and analysis.loading.has_load and analysis.loading.kind in ("count", "circle")):
        return None
    fewest = analysis.required.bolts
    return _other_count(analysis, fewest) if fewest and fewest < analysis.model.count else None


def _other_count(analysis: Analysis, count: int) -> Fix:
    calculation = analysis.calculation
    leaves_range = flange_follows_count(analysis.model) and at_count(calculation, count).models[0].is_out_of_range
    return Fix(f"use {bolts_text(count)}", {"pattern.count": count}, leaves_range)


def _other_ratio(analysis: Analysis) -> Fix | None:
    if not analysis.model.preloaded:
        return None
    joint = AnyRatio.of(analysis.design, analysis.loading.table)
    passing = passing_ratios(joint, 100, _HIGHEST_PERCENT, is_advice=True) / 100
    if not passing.size:
        return None
    now = float(analysis.model.preload) / analysis.model.bolt.proof_load
    ratio = float(passing[np.abs(passing - now).argmin()])
    words = "raise the" if ratio > now else "lower the"
    if analysis.loading.sizes is not None and analysis.design.preload.ratio is None:
        words = "set every size's"  # each is now at a ratio of its own
    return Fix(f"{words} preload ratio to {ratio:.2f}", {"preload.ratio": ratio})


def _tried(analysis: Analysis, remedy: Fix) -> Fix | None:
    """The remedy if it passes, alone or with another preload."""
    try:
        changed = Analysis.of(analysis.design.with_changes(remedy.changes), analysis.loading.table)
    except InputError:
        return None
    if changed.gaps or not can_be_built(changed.calculation):
        return None
    remedy = replace(remedy, leaves_range=changed.model.is_out_of_range)
    if changed.passed:
        return remedy
    if ratio := _other_ratio(changed):
        return replace(
            remedy, phrase=f"{remedy.phrase} and {ratio.phrase}", changes={**remedy.changes, **ratio.changes}
        )
    return None


def _remedies(analysis: Analysis) -> Iterator[Fix]:
    """Changes worth trying, the most fitting first."""
    design, model, pattern = analysis.design, analysis.model, analysis.design.pattern
    failing = {key for key, outcome in analysis.checks.items() if not outcome.passed}
    if "bearing" in failing:
        yield from _washers(analysis)
    if "stripping" in failing and design.joint.kind == "tapped" and not design.joint.insert:
        yield Fix("fit a wire insert", {"joint.insert": "helical"})
    if analysis.loading.kind in ("count", "circle") and not analysis.loading.per_bolt:
        for count in (2 * model.count, 4 * model.count):
            if count in buildable_counts(model):
                yield Fix(f"use {bolts_text(count)}", {"pattern.count": count})
    if analysis.loading.kind == "grid" and not analysis.loading.per_bolt:
        for name, spacing in (("rows", pattern.spacing_y), ("columns", pattern.spacing_x)):
            if spacing:
                more = (getattr(pattern, name) or 1) + 1
                yield Fix(f"use {more} {name} of bolts", {f"pattern.{name}": more, "pattern.count": None})
    if not pattern.threads:
        larger = [each for each in thread_series(model.bolt.thread) if each.diameter > model.bolt.thread.diameter]
        for thread in larger[:_LARGER_SIZES]:
            yield Fix(f"use {thread.name}", {"bolt.thread": thread.name})
    for family in GRADE_FAMILIES:
        if design.bolt.grade in family[:-1]:
            stronger = family[family.index(design.bolt.grade) + 1]
            yield Fix(f"use grade {stronger}", {"bolt.grade": stronger})
    if design.preload.tightening_factor > 1.2:
        yield Fix("tighten by a method with a factor of 1.2", {"preload.tightening_factor": 1.2})


def _washers(analysis: Analysis) -> Iterator[Fix]:
    layers, stack = analysis.design.joint.layers, analysis.model.stack
    if stack is None or len(layers) + 2 > MAX_LAYERS:
        return
    washer = {"material": "washer", "thickness": analysis.model.bolt.hardware.washer_thickness}
    above = [] if stack.parts[0].is_washer or analysis.model.bolt.head == "countersunk" else [washer]
    below = [] if stack.tapped or stack.parts[-1].is_washer else [washer]
    if above or below:
        yield Fix("add hard washers", {"joint.layers": [*above, *layers, *below]})
