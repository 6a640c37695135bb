"""Delimited or spaced text as rows of cells, and the search for the header among them."""

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress, islice
from operator import itemgetter
from typing import TYPE_CHECKING

from boltcore._base import InputError

from .block import MAX_CELLS, TOO_LONG, TOO_MANY_CELLS
from .headings import MAX_COLUMNS, has_number, header_score, heading_of, is_number, load_family
from .options import REPORT_EVERY, ReadProgress, part_of
from .spaced import split_spaced, with_plain_spaces
from .table import MAX_CASES

if TYPE_CHECKING:
    from _csv import Reader

HEAD_ROWS = 200  # the header is looked for in this many rows at a time

_SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
_HEAD_SIZE = 300_000  # characters
_LATE_HEADER = re.compile(r"\b(?:f|force[-_ ]?|rf)[xy12]\b.{1,40}\b(?:f|force[-_ ]?|rf)[yz23]\b", re.IGNORECASE)


@dataclass
class Grid:
    """Rows that are not blank, with their line numbers. Spaced text also keeps each line whole, in ``texts``.

    ``name`` is a sheet's, which may say what its rows are.
    """

    rows: list[list[str]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    texts: list[str] = field(default_factory=list)
    separator: str = ""
    name: str = ""
    notes: list[str] = field(default_factory=list)


def header_rank(rows: Sequence[list[str]], at: int, chosen: Mapping[str, str]) -> tuple[bool, int, int]:
    """How well a row would do as the header: whether it heads loads, how many it names, and its count of words."""
    row = rows[at][:MAX_COLUMNS]
    words = [cell for cell in row if cell.strip() and not is_number(cell)]
    if 2 * len(words) <= sum(map(is_number, row)):
        return False, 0, 0
    score = header_score(row, chosen)
    below = rows[at + 1 : at + 4]
    data = next((each for each in below if has_number(each)), None)
    if data is None:
        return False, score, len(words)
    units = below[0] if data is not below[0] and not has_number(row) else []
    has_units = len(units) == len(row) and any(load_family("", cell.strip(" []()")) for cell in units)
    has_loads = score or has_units or (not has_number(row) and any(load_family(c, heading_of(c).unit) for c in words))
    return bool(has_loads), score, len(row) if has_units else min(len(words), len(data))


def best_header(rows: Sequence[list[str]], chosen: Mapping[str, str]) -> int:
    """The place of the likeliest header among the first rows.

    With nothing recognized it is the widest row of words, so that the user can pick its columns.
    """
    ranks = [header_rank(rows, at, chosen) for at in range(min(len(rows), HEAD_ROWS))]
    # Words break a tie only where no column is known, so that the first of a repeated header wins.
    keys = [(score, heads_loads, 0 if score else words) for heads_loads, score, words in ranks]
    best = keys.index(max(keys))
    is_title = keys[best][0] > 0 and keys[best + 1 : best + 2] == [keys[best]] and not has_number(rows[best + 1])
    return best + 1 if is_title else best  # a title may name as many loads as the header below it


def text_grid(text: str, chosen: Mapping[str, str], progress: ReadProgress) -> Grid:
    """Split on whichever separator gives the most convincing header. ``chosen`` is the user's choice of columns."""
    if text.count("\n") - text.count("\n\n") > MAX_CASES + HEAD_ROWS:
        raise InputError(TOO_LONG)
    merits = {each: _merit(text[:_HEAD_SIZE], each, chosen) for each in _SEPARATORS}
    first_line = 1
    if not any(merit[1] for merit in merits.values()) and (start := _late_start(text)):
        first_line, text = text.count("\n", 0, start) + 1, text[start:]
        merits = {each: _merit(text[:_HEAD_SIZE], each, chosen) for each in _SEPARATORS}
    separator = max(merits, key=merits.__getitem__)
    _check_cell_count(text, separator)
    grid = Grid(separator=separator, notes=[f"Text with {_SEPARATORS[separator]} between cells."])
    if first_line > 1:
        grid.notes.append(f"No header of loads is above line {first_line}, so reading starts there.")
    total = text.count("\n") + 1
    if separator != " " and _add_one_line_rows(grid, text, first_line, part_of(progress, 0, 1 / total)):
        return grid
    for line, row, whole in _split(text, separator, first_line, strict=True):
        grid.lines.append(line)
        grid.rows.append(row)
        if whole:
            grid.texts.append(whole)
        if len(grid.lines) % REPORT_EVERY == 0:
            progress((line - first_line) / total)
    return grid


def _add_one_line_rows(grid: Grid, text: str, first_line: int, progress: ReadProgress) -> bool:
    """Split in bulk, and tell ``progress`` the count of lines. Adds nothing unless each line is one sound row."""
    reader = _csv_rows(text, grid.separator)
    rows: list[list[str]] = []
    try:
        while batch := list(islice(reader, REPORT_EVERY)):
            rows += batch
            progress(len(rows))
            if reader.line_num != len(rows):
                return False
    except csv.Error:
        return False
    if rows and not rows[-1]:
        rows.pop()
    grid.rows, grid.lines = rows, list(range(first_line, first_line + len(rows)))
    if not (all(rows) and all(map(str.strip, map(itemgetter(0), rows)))):
        is_filled = [bool("".join(row).strip()) for row in rows]
        grid.rows, grid.lines = list(compress(rows, is_filled)), list(compress(grid.lines, is_filled))
    return True


def _csv_rows(text: str, separator: str) -> "Reader":
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)


def _late_start(text: str) -> int:
    """Where to start in a long listing whose first header of loads is far down: a few lines above it. Else 0."""
    found = _LATE_HEADER.search(text)
    if not found or text.count("\n", 0, found.start()) < HEAD_ROWS:
        return 0
    start = found.start()
    for _ in range(6):
        start = text.rfind("\n", 0, start)
    return start + 1


def _merit(head: str, separator: str, chosen: Mapping[str, str]) -> tuple[bool, int, bool]:
    try:
        rows = [row for _, row, _ in islice(_split(head, separator, 1, strict=False), HEAD_ROWS + 3)]
    except InputError:
        rows = []
    if not rows:
        return False, 0, False
    at = best_header(rows, chosen)
    heads_loads, score, _ = header_rank(rows, at, chosen)
    data = next((each for each in rows[at + 1 :] if has_number(each)), [])
    if separator == " ":
        is_delimited = any(cell[-1:] in (",", ";", "|") for cell in data)
        is_headless = all(map(has_number, rows)) and len(rows[at]) > 1
        return heads_loads and not is_delimited, score, is_headless and not is_delimited
    widths = sorted(map(len, rows[at:]))
    is_wide = len(rows[at]) > 1 and widths[len(widths) // 2] > 1
    return heads_loads and (is_wide or len(data) == len(rows[at]) == score == 1), score, is_wide


def _check_cell_count(text: str, separator: str) -> None:
    """Count before splitting, which takes a hundred bytes for each cell."""
    if separator != " ":
        count = text.count(separator)
    elif len(text) < 2 * MAX_CELLS:
        return
    else:
        count = sum(len(text[start : start + 2**20].split()) for start in range(0, len(text), 2**20))
    if count > MAX_CELLS:
        raise InputError(TOO_MANY_CELLS)


def _split(text: str, separator: str, first_line: int, *, strict: bool) -> Iterator[tuple[int, list[str], str]]:
    """Each row with its line number, and for spaced text the line itself."""
    if separator == " ":
        for number, line in enumerate(with_plain_spaces(text).split("\n"), first_line):
            if line.strip():
                yield number, split_spaced(line), line
        return
    reader = _csv_rows(text, separator)
    start = first_line
    try:
        for row in reader:
            end = reader.line_num + first_line - 1
            # A stray quote swallows the rows after it, and they must not vanish.
            if strict and end > start and any("\n" in cell and cell.count(separator) > 1 for cell in row):
                raise InputError(f"Line {start}: a quotation mark is not closed.")
            if "".join(row).strip():
                yield start, row, ""
            start = end + 1
    except csv.Error:
        raise InputError(f"Line {start}: a cell is too long, or a quotation mark is not closed.") from None
