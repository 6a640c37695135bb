"""Search thread, grade, count and preload for the designs that nothing beats."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from boltcore._analysis.analysis import Analysis
from boltcore._analysis.checks import CHECKS, utilizations
from boltcore._base.arrays import PASS_LIMIT
from boltcore._base.errors import InputError, quoted
from boltcore._inputs.catalog.grades import grade_for, grade_name
from boltcore._inputs.catalog.threads import Thread, parse_thread, standard_threads
from boltcore._inputs.design.design import stated
from boltcore._inputs.design.sections import MAX_BOLTS
from boltcore._inputs.tables.table import LoadTable
from boltcore._mechanics.design import Design
from boltcore._mechanics.loading import ByCount
from boltcore._mechanics.model import Model, build_model
from boltcore._mechanics.tightening import permissible_preload

_RATIOS = np.arange(30, 91, 5) / 100
_FAMILIES = (
    ("4.6", "5.8", "8.8", "10.9", "12.9"),
    ("A2-50", "A2-70", "A2-80"),
    ("A4-50", "A4-70", "A4-80"),
    ("SAE 2", "SAE 5", "SAE 8"),
    ("A307", "A325", "A490"),
)
# These belong to one size or grade, so each candidate takes its own standard values.
_SIZE_BOUND = (
    *(f"bolt.{name}_strength" for name in ("proof", "yield", "tensile", "endurance")),
    *("bolt.length", "bolt.thread_length", "bolt.bearing_diameter", "joint.hole_diameter"),
)


@dataclass(frozen=True)
class Candidate:
    """A passing design, at the preload ratio that leaves it the most margin."""

    design: Design
    thread: str
    grade: str
    count: int
    ratio: float
    utilization: float
    governing: str


@dataclass(frozen=True)
class Sizing:
    """The candidates, smallest thread first. If there are none, ``blocked_by`` says why."""

    candidates: tuple[Candidate, ...]
    blocked_by: str | None


def size(
    design: Design,
    loads: LoadTable | None = None,
    *,
    threads: Sequence[str] | None = None,
    grades: Sequence[str] | None = None,
    max_count: int = 24,
) -> Sizing:
    """The passing designs that no other matches or beats on diameter, bolt count and grade together.

    By default it tries the first-choice sizes of the design's thread series, and the common grades of its family.
    """
    analysis = Analysis.of(design, loads)
    model, loading = analysis.model, analysis.loading
    if not analysis.envelope.demand.has_load:
        raise InputError("Sizing needs a load.", "load.tension")
    if isinstance(max_count, bool) or not isinstance(max_count, int) or not 1 <= max_count <= MAX_BOLTS:
        raise InputError(f"{quoted(max_count)} is not a whole number from 1 to {MAX_BOLTS}.", "max_count")
    try:
        sizes = [parse_thread(each) for each in threads] if threads else thread_series(model.bolt.thread)
        classes = [grade_name(each) for each in grades] if grades else _family(model)
    except ValueError as error:
        raise InputError(str(error), "threads", "grades") from None
    can_vary = loading.kind in ("count", "circle") and not loading.per_bolt
    counts = ByCount.of(range(1, max_count + 1) if can_vary else [model.count], loading.envelope)
    if counts is None:
        return Sizing((), f"No count up to {max_count} can carry the moment.")
    search = _Search(analysis, counts, can_vary)
    passing = [found for thread in sizes for grade in classes for found in search.best(thread, grade)]
    front = [each for rank, each in passing if not any(_beats(other, rank) for other, _ in passing)]
    front.sort(key=lambda each: (parse_thread(each.thread).diameter, each.count))
    return Sizing(tuple(front), None if front else search.obstacle())


def thread_series(thread: Thread) -> list[Thread]:
    series = thread.series or ("UNC" if thread.unified else "coarse")
    return [each for each in standard_threads() if each.series == series and each.preferred]


def sizing_question(analysis: Analysis) -> object:
    """Equal for two designs whose searches give the same answer, so that moving a searched slider repeats nothing."""
    free = ("preload.ratio", "preload.force", "preload.torque", "pattern.count", "name", "notes")
    fixed = [each for each in stated(analysis.design) if each[0] not in free]
    return fixed, analysis.model.preloaded, analysis.model.count if analysis.loading.per_bolt else None


def _family(model: Model) -> Sequence[str]:
    name = model.bolt.grade.name if model.bolt.grade else ""
    usual = _FAMILIES[3 if model.bolt.thread.unified else 0]
    return next((family for family in _FAMILIES if name in family), (*usual, name) if name else usual)


def _beats(one: tuple[float, ...], other: tuple[float, ...]) -> bool:
    return one != other and all(a <= b for a, b in zip(one, other, strict=True))


class _Search:
    def __init__(self, analysis: Analysis, counts: ByCount, can_vary: bool) -> None:
        self._analysis, self._counts, self._can_vary = analysis, counts, can_vary
        self._ratios = _RATIOS if analysis.model.preloaded else np.zeros(1)
        layouts = (analysis.loading.layout(int(count)) for count in counts.counts)
        self._spacing = np.array([layout.closest if layout else np.inf for layout in layouts])
        self._nearest: tuple[float, str] = (np.inf, "")
        self._refusals: Counter[str] = Counter()

    def best(self, thread: Thread, grade: str) -> Iterator[tuple[tuple[float, ...], Candidate]]:
        """The fewest bolts that pass for this thread and grade, if any do, with the candidate's rank."""
        row = grade_for(grade, thread.diameter)
        if not row.covers(thread.diameter):
            return
        changes: dict[str, Any] = {**dict.fromkeys(_SIZE_BOUND), "bolt.thread": thread.name, "bolt.grade": grade}
        if self._analysis.design.joint.kind == "through":
            changes["joint.engagement"] = None
        try:
            design = self._analysis.design.with_changes(changes)
            model = build_model(design)
        except InputError as error:
            self._refusals[str(error)] += 1
            return
        swept = replace(model, preload=self._ratios[:, None] * model.bolt.proof_load)
        shape = (len(self._ratios), np.size(self._counts.demand.tension))
        found = utilizations(swept, self._counts.demand)
        checks = np.stack([self._counts.worst(np.broadcast_to(each, shape)) for each in found.values()])
        permissible = permissible_preload(model.bolt, model.design.preload.thread_friction) or np.inf
        allowed = (self._spacing >= model.bolt.hardware.head_width) & (swept.scatter_max <= permissible)
        if not allowed.any():
            self._refusals["the heads do not fit in the pattern."] += 1
            return
        worst = np.where(allowed, checks.max(axis=0), np.inf)
        passing = np.flatnonzero(worst.min(axis=0) <= PASS_LIMIT)
        column = passing[0] if passing.size else worst.min(axis=0).argmin()
        line = worst[:, column].argmin()
        count, ratio, used = int(self._counts.counts[column]), float(self._ratios[line]), float(worst[line, column])
        governing = list(found)[checks[:, line, column].argmax()]
        if passing.size:
            chosen = design.with_changes(
                {"preload.ratio": ratio} | ({"pattern.count": count} if self._can_vary else {})
            )
            rank = (thread.diameter, count, grade_for(grade, 0).tensile_strength)
            yield rank, Candidate(chosen, thread.name, grade, count, ratio, used, governing)
        elif used <= self._nearest[0]:
            check = CHECKS[governing]
            amount = f" at {100 * used:.0f} %" if np.isfinite(used) else ""
            nearest = f"The nearest is {count} × {thread.name} grade {grade}"
            self._nearest = (used, f"{check.label} blocks it. {nearest}, which fails that check{amount}.")

    def obstacle(self) -> str:
        if self._nearest[1]:
            return self._nearest[1]
        if self._refusals:
            return f"No size can be built: {self._refusals.most_common(1)[0][0]}"
        return "None of these grades is made in these sizes."
