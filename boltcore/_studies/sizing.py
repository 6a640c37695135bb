"""Search thread, grade, count and preload for the designs that nothing beats."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from boltcore._analysis import (
    GRADE_FAMILIES,
    Analysis,
    Calculation,
    at_count,
    bolts_text,
    buildable_counts,
    calculation_for,
    can_be_built,
    first_passing,
    flange_follows_count,
    gaps_of,
    thread_series,
)
from boltcore._base import PASS_LIMIT, Array, InputError, quoted
from boltcore._inputs import (
    MAX_BOLTS,
    Grade,
    LoadTable,
    Thread,
    grade_for,
    grade_name,
    label_of,
    parse_thread,
    stated,
    value_at,
)
from boltcore._mechanics import PRELOAD_WAYS, SIZE_BOUND, ByCount, Design

_RATIOS = np.arange(30, 91, 5) / 100
_STRENGTHS = ("proof_strength", "yield_strength", "tensile_strength", "endurance_strength", "shear_strength")


@dataclass(frozen=True)
class Candidate:
    """A passing design, at the preload ratio that leaves it the most margin. ``grade`` is empty if it has none.

    One that ``is_out_of_range`` has a flange with proportions for which prying was not checked.
    """

    design: Design
    thread: str
    grade: str
    count: int
    ratio: float
    utilization: float
    governing: str
    is_out_of_range: bool = False


@dataclass(frozen=True)
class Sizing:
    """The candidates, smallest thread first. If there are none, ``blocked_by`` says why.

    ``recommended`` is the one nearest to the design, for the ``reason`` given. ``notes`` say what was left out.
    """

    candidates: tuple[Candidate, ...]
    blocked_by: str | None
    recommended: Candidate | None = None
    reason: str = ""
    notes: tuple[str, ...] = ()


def size(
    design: Design,
    loads: LoadTable | None = None,
    *,
    threads: Sequence[str] | None = None,
    grades: Sequence[str] | None = None,
    max_count: int = 24,
) -> Sizing:
    """The passing designs that no other matches or beats on diameter, bolt count and grade together.

    Args:
        design: The joint. Every candidate keeps its inputs, but for those that belong to one thread size.
        loads: A table that replaces the design's forces.
        threads: Names to try. By default, the first-choice sizes of the design's series.
        grades: Names to try. By default, the common grades of the design's family.
        max_count: The most bolts to try.
    """
    analysis = Analysis.of(design, loads)
    if not analysis.loading.has_load:
        raise InputError("Sizing needs a load.", "load.tension")
    if isinstance(max_count, bool) or not isinstance(max_count, int) or not 1 <= max_count <= MAX_BOLTS:
        raise InputError(f"{quoted(max_count)} is not a whole number from 1 to {MAX_BOLTS}.", "max_count")
    try:
        sizes = [parse_thread(each) for each in threads] if threads else thread_series(analysis.model.bolt.thread)
        classes = [grade_name(each) for each in grades] if grades else _family(analysis)
    except ValueError as error:
        raise InputError(str(error), "threads", "grades") from None
    classes, notes = _suited_grades(analysis, classes, is_asked=bool(grades))
    search = _Search(analysis, max_count)
    passing = [found for thread in sizes for grade in classes if (found := search.best(thread, grade))]
    ranks = [_rank(each) for each in passing]
    front = [each for each, rank in zip(passing, ranks, strict=True) if not any(_beats(other, rank) for other in ranks)]
    front.sort(key=_rank)
    notes += _size_notes(design)
    if not front:
        return Sizing((), search.obstacle() if classes else notes[0], notes=tuple(notes))
    return Sizing(tuple(front), None, *_recommended(analysis, front), tuple(notes))


def sizing_question(analysis: Analysis) -> object:
    """Equal for two designs whose searches give the same candidates, so that a searched slider repeats nothing."""
    free = (*(f"preload.{way}" for way in PRELOAD_WAYS), "pattern.count", "name", "notes")
    fixed = [each for each in stated(analysis.design) if each[0] not in free]
    return fixed, analysis.model.preloaded, analysis.model.count if analysis.loading.per_bolt else None


def _family(analysis: Analysis) -> Sequence[str]:
    bolt = analysis.model.bolt
    usual = GRADE_FAMILIES[3 if bolt.thread.unified else 0]
    if bolt.grade is None:
        return usual
    for family in GRADE_FAMILIES:
        if bolt.grade.name in family:
            return family
    # Steel grades are no substitute for an alloy that was chosen for heat, weight or corrosion.
    return (*usual, bolt.grade.name) if bolt.grade.alloy == "carbon" else (bolt.grade.name,)


def _suited_grades(analysis: Analysis, grades: Sequence[str], is_asked: bool) -> tuple[list[str], list[str]]:
    """The grades that the design's own strengths can stand for, and a note on any others."""
    given, diameter = analysis.design.bolt, analysis.model.bolt.thread.diameter
    if not any(getattr(given, name) for name in _STRENGTHS):
        return list(grades), []
    if given.grade and not is_asked:
        return [given.grade], [f"Only grade {given.grade} is tried, because the stated strengths belong to it."]
    suited = [name for name in grades if name == given.grade or _reaches(grade_for(name, diameter), analysis)]
    notes = []
    if left_out := [name for name in grades if name not in suited]:
        notes.append(f"Left out, as weaker than the stated strengths: {', '.join(left_out)}.")
    if not suited and not is_asked:
        return [""], notes
    return suited, [*notes, "Each candidate keeps the stated strengths."]


def _reaches(grade: Grade, analysis: Analysis) -> bool:
    given = analysis.design.bolt
    listed = (grade.proof_strength or grade.yield_strength, grade.yield_strength, grade.tensile_strength)
    own = (given.proof_strength, given.yield_strength, given.tensile_strength)
    return all(stated is None or stated <= value * PASS_LIMIT for stated, value in zip(own, listed, strict=True))


def _size_notes(design: Design) -> list[str]:
    notes = []
    if bound := [label_of(path).lower() for path in SIZE_BOUND if value_at(design, path)]:
        notes.append(f"Other threads take their own standard {', '.join(bound)}.")
    if design.pattern.threads:
        notes.append("Each candidate has one thread for all of its bolts.")
    return notes


def _rank(candidate: Candidate) -> tuple[float, ...]:
    strength = grade_for(candidate.grade, 0).tensile_strength if candidate.grade else 0
    return parse_thread(candidate.thread).diameter, candidate.count, strength


def _beats(one: tuple[float, ...], other: tuple[float, ...]) -> bool:
    return one != other and all(a <= b for a, b in zip(one, other, strict=True))


def _recommended(analysis: Analysis, front: list[Candidate]) -> tuple[Candidate, str]:
    """The nearest candidate, but one whose prying was checked if there is any."""
    chosen, reason = _nearest(analysis, front)
    if chosen.is_out_of_range and (in_range := [each for each in front if not each.is_out_of_range]):
        chosen, reason = _nearest(analysis, in_range)
        reason = f"Only designs within prying's checked range are counted. {reason}"
    return chosen, reason


def _nearest(analysis: Analysis, front: list[Candidate]) -> tuple[Candidate, str]:
    """The candidate that asks for least that the design does not already have."""
    grade, count = analysis.model.bolt.grade, analysis.model.count
    strongest = grade_for(grade.name, 0).tensile_strength if grade else np.inf
    in_grade = [each for each in front if _rank(each)[2] <= strongest]
    within = f" and no stronger grade than {grade.name}" if grade and in_grade else ""
    if in_count := [each for each in in_grade or front if each.count <= count]:
        chosen = min(in_count, key=lambda each: (_rank(each)[0], -each.count))
        return chosen, f"It is the smallest thread that passes with at most {bolts_text(count)}{within}."
    chosen = min(in_grade or front, key=lambda each: (each.count, _rank(each)[0]))
    return chosen, f"Nothing passes with {bolts_text(count)}{within}, and this adds the fewest."


class _Search:
    def __init__(self, analysis: Analysis, max_count: int) -> None:
        self._analysis, self._max_count = analysis, max_count
        loading = analysis.loading
        self._can_vary = loading.kind in ("count", "circle") and not loading.per_bolt
        self._ratios = _RATIOS if analysis.model.preloaded else np.zeros(1)
        self._demands: dict[range, ByCount | None] = {}
        self._nearest: tuple[float, str] = (np.inf, "")
        self._refusals: Counter[str] = Counter()

    def best(self, thread: Thread, grade: str) -> Candidate | None:
        """The fewest bolts that pass for this thread and grade, if any do."""
        if grade and not grade_for(grade, thread.diameter).covers(thread.diameter):
            return None
        try:
            design = self._design(thread, grade)
            calculation = calculation_for(design, self._analysis.loading.table)
            if gaps := gaps_of(calculation):
                raise InputError(gaps[0].sentence)
            count, ratio = self._least(calculation)
            changes: dict[str, Any] = {"preload.ratio": ratio, "pattern.count": count}
            chosen = Analysis.of(design.with_changes(changes), self._analysis.loading.table)
            if not can_be_built(chosen.calculation):
                raise InputError("The heads do not fit in the pattern, or beside the wall.")
        except InputError as error:
            self._refusals[str(error)] += 1
            return None
        if chosen.passed and chosen.model.sheet["overtightening"] <= PASS_LIMIT:
            outcome = (chosen.utilization, chosen.governing, chosen.model.is_out_of_range)
            return Candidate(chosen.design, thread.name, grade, count, ratio, *outcome)
        if chosen.utilization <= self._nearest[0]:
            amount = f" at {100 * chosen.utilization:.0f} %" if np.isfinite(chosen.utilization) else ""
            nearest = f"{count} × {thread.name} grade {grade}" if grade else f"{count} × {thread.name}"
            label = chosen.check(chosen.governing).label
            others = [
                chosen.check(key).label.lower()
                for key, outcome in chosen.checks.items()
                if not outcome.passed and key != chosen.governing
            ]
            also = f", and also {', '.join(others)}" if others else ""
            reason = f"{label} blocks it. The nearest is {nearest}, which fails that check{amount}{also}."
            self._nearest = (chosen.utilization, reason)
        return None

    def obstacle(self) -> str:
        """Why nothing passed."""
        if self._nearest[1]:
            return self._nearest[1]
        if self._refusals:
            return f"No size can be built. {self._refusals.most_common(1)[0][0]}"
        return "None of these grades is made in these sizes."

    def _design(self, thread: Thread, grade: str) -> Design:
        design = self._analysis.design
        changes: dict[str, Any] = {"bolt.thread": thread.name, "bolt.grade": grade or None, "pattern.threads": None}
        if thread != self._analysis.model.bolt.thread:
            changes |= dict.fromkeys(SIZE_BOUND)
        return design.with_changes(changes | {"preload.ratio": float(self._ratios[-1])})

    def _least(self, calculation: Calculation) -> tuple[int, float]:
        """The fewest bolts that pass, or else the count that comes nearest, with the best ratio for it."""
        model = calculation.models[0]
        counts = range(model.count, model.count + 1)
        if self._can_vary:
            buildable = buildable_counts(model)
            counts = range(buildable.start, min(buildable.stop, self._max_count + 1))
        if not counts:
            raise InputError(f"No count up to {self._max_count} both fits the pattern and seals it.")
        if flange_follows_count(model):
            found = first_passing(counts, lambda each: self._at(calculation, each).min() <= PASS_LIMIT, counts.start)
            count = found or counts[-1]
            return count, float(self._ratios[self._at(calculation, count).argmin()])
        demands = self._demand(calculation, counts)
        worst = self._worst(calculation.with_values(count=demands.count_at_points), demands)
        passing = np.flatnonzero(worst.min(axis=0) <= PASS_LIMIT)
        column = passing[0] if passing.size else worst.min(axis=0).argmin()
        return int(demands.counts[column]), float(self._ratios[worst[:, column].argmin()])

    def _at(self, calculation: Calculation, count: int) -> Array:
        return self._worst(at_count(calculation, count), self._demand(calculation, range(count, count + 1)))[:, 0]

    def _demand(self, calculation: Calculation, counts: range) -> ByCount:
        if counts not in self._demands:
            self._demands[counts] = ByCount.of(counts, calculation.loading.envelope)
        if (demands := self._demands[counts]) is None:
            raise InputError(f"No count up to {self._max_count} can carry the moment.")
        return demands

    def _worst(self, calculation: Calculation, demands: ByCount) -> Array:
        """The worst utilization as (ratios, counts), infinite above the permissible preload."""
        varied = calculation.with_values(preload_ratio=self._ratios[:, None])
        worst = np.zeros((len(self._ratios), np.size(demands.demand.tension)))
        for each in varied.utilizations(demands.demand).values():
            worst = np.maximum(worst, each)
        too_tight = varied.models[0].sheet["overtightening"] > PASS_LIMIT
        return demands.worst(np.where(too_tight, np.inf, worst))
