"""What the user can say about a table, and the questions that ask for it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from boltcore._base import InputError, quoted

SIGNS = {"load": "loads on the bolts", "reaction": "reactions, so every sign is reversed"}
ROWS = {
    "resultant": "the resultant on the whole pattern",
    "bolt": "the external load on one bolt",
    "total": "one bolt's total force, with preload in it",
    "sum": "a part of the load, summed over each case",
}
TOTAL_ROWS = {"skip": "leave them out", "keep": "check them as cases"}
_CHOICES = {
    "sign": tuple(SIGNS),
    "rows": tuple(ROWS),
    "axis": ("x", "y", "z"),
    "decimal": (".", ","),
    "total_rows": tuple(TOTAL_ROWS),
}
REPORT_EVERY = 20_000  # rows between reports of progress
_MOST_LINES = 2_000_000

ReadProgress = Callable[[float], None]
"""Told now and then what share of the reading is done, from 0 to 1."""


@dataclass(frozen=True)
class Options:
    """The keywords of `read_loads`, which are also the flags of `boltcore check`."""

    force_unit: str | None = None
    moment_unit: str | None = None
    sign: str | None = None
    rows: str | None = None
    axis: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    skip_lines: Collection[int] = ()
    model_preload: float | str | None = None
    model_factor: float | str | None = None
    ignore_columns: Collection[str] = ()
    ids: Collection[str] = ()
    block: int | str | None = None
    total_rows: str | None = None

    def __post_init__(self) -> None:
        for name, allowed in _CHOICES.items():
            if (value := getattr(self, name)) not in (None, *allowed):
                raise InputError(f"{quoted(value)} is not one of {', '.join(map(repr, allowed))}.", name)


@dataclass(frozen=True)
class Question:
    """Something that the file leaves open. ``option`` answers it, and ``proposal`` is the likely answer, if any."""

    option: str
    text: str
    proposal: Any = None


class OpenQuestionsError(InputError):
    """A table cannot be read until its ``questions`` are answered."""

    def __init__(self, *questions: Question) -> None:
        texts: dict[str, list[str]] = {}
        for each in questions:
            texts.setdefault(each.option, []).append(each.text)
        self.questions = questions
        answers = {option: " ".join(said) for option, said in texts.items()}
        super().__init__(" ".join(f"{option}: {text}" for option, text in answers.items()))
        self.fields, self._problems = tuple(answers), answers

    def __reduce__(self) -> tuple[type, tuple[Question, ...]]:
        return type(self), self.questions


class TableLineError(InputError):
    """A fault in one ``line`` of a table, which can be mended or skipped."""

    def __init__(self, message: str, line: int = 0) -> None:
        super().__init__(message)
        self.line = line


def no_progress(share: float) -> None:
    """The progress callback for a caller who does not ask."""


def part_of(progress: ReadProgress, start: float, size: float) -> ReadProgress:
    """The progress callback for one stage, which begins at the share ``start`` and takes the share ``size``."""

    def _report(share: float) -> None:
        progress(start + size * share)

    return _report


def line_numbers(words: Sequence[str]) -> list[int]:
    """Typed line numbers and ranges as a list.

    >>> line_numbers(["5,", "12-14"])
    [5, 12, 13, 14]
    """
    lines: list[int] = []
    for word in " ".join(words).replace(",", " ").replace(";", " ").split():
        ends = word.split("-")
        is_readable = len(ends) <= 2 and all(end.isdecimal() and len(end) < 9 for end in ends)
        if not is_readable or not 0 <= int(ends[-1]) - int(ends[0]) <= _MOST_LINES - len(lines):
            raise InputError(f"{quoted(word)} is not a line number or a range, such as 5 or 12-40.", "skip_lines")
        lines += range(int(ends[0]), int(ends[-1]) + 1)
    return lines


def short_number(number: str) -> str:
    """A printed time or load factor without its padding, for the name of a case."""
    try:
        return f"{float(number):.7g}"
    except ValueError:
        return number


def some_of(items: Sequence[object], most: int = 12) -> str:
    """The first few items with commas between, and how many more there are."""
    listed = ", ".join(str(each)[:80] for each in items[:most])
    if len(items) > most:
        return f"{listed} and {len(items) - most:,} more"
    return listed
