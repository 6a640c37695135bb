"""The worked calculation in a procedure's own order, with its symbols and equation numbers."""

from collections.abc import Iterator, Mapping
from functools import lru_cache

from boltcore._base import Step

from .analysis import Analysis
from .procedures.notation import UNCONFIRMED
from .steps import working

_working = lru_cache(maxsize=4)(working)


@lru_cache(maxsize=4)
def outline_of(analysis: Analysis) -> dict[str, Step]:
    """The procedure's steps by key, then those of any textbook check that it keeps.

    Whatever else a step rests on stands just before it. The textbook's own outline is its whole working.
    """
    procedure, steps = analysis.calculation.procedure, _working(analysis)
    if procedure.notation is None:
        return steps
    entries = procedure.notation.entries
    listed = {key: entry.heading for key, entry in entries.items() if entry.heading and key in steps}
    for key in analysis.checks:
        if key in procedure.kept:
            listed[f"{key}_check"] = f"Not in {procedure.label}: {analysis.check(key).label}"
    outline: dict[str, Step] = {}
    sources = {key: entry.source for key, entry in entries.items()} | procedure.sources(analysis)

    def add(key: str, heading: str) -> None:
        """Put a step under a heading, after any that it uses and that have no place of their own."""
        step = steps[key]._replace(group=heading)
        for operand in step.operands.values():
            if operand.key in steps and operand.key not in listed and operand.key not in outline:
                add(operand.key, heading)
        if key in entries:
            step = step._replace(term=entries[key].term, source=sources[key] or step.source)
        outline[key] = step

    for key, heading in listed.items():
        add(key, heading)
    for key in analysis.checks:
        place = analysis.place_of(key)
        if place and key not in procedure.kept and (figure := _figure_key(outline, key)):
            outline[figure] = outline[figure]._replace(source=f"{outline[figure].source}; {place}")
    return outline


def _figure_key(steps: Mapping[str, Step], check: str) -> str | None:
    """The key of the step that states a check's result: its safety, its margin or its utilization."""
    return next((key for kind in ("safety", "margin", "check") if (key := f"{check}_{kind}") in steps), None)


def is_unconfirmed(step: Step) -> bool:
    """Whether no published example confirms a step of an outline. What follows a semicolon may be a user's text."""
    return UNCONFIRMED in step.source.partition(";")[0]


@lru_cache(maxsize=4)
def unconfirmed_checks(analysis: Analysis) -> set[str]:
    """The checks whose result, for this design, rests on a step that no published example confirms."""
    if analysis.calculation.procedure.notation is None:
        return set()
    doubtful = {key for key, step in outline_of(analysis).items() if is_unconfirmed(step)}
    steps = _working(analysis)
    figures = {key: _figure_key(steps, key) or "" for key in analysis.checks}
    return {key for key, figure in figures.items() if not doubtful.isdisjoint(_used_by(steps, figure, set()))}


def _used_by(steps: Mapping[str, Step], key: str, seen: set[str]) -> Iterator[str]:
    seen.add(key)
    yield key
    for operand in steps[key].operands.values() if key in steps else ():
        if operand.key not in seen:
            yield from _used_by(steps, operand.key, seen)
