"""Delimited text as rows of cells."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import islice

from boltcore._base.errors import InputError
from boltcore._base.files import decode

from .table import MAX_CASES

HEAD_ROWS = 200  # the header must be within this many rows of the top
MAX_CELLS = 12_000_000
TOO_LONG = f"The table has more than the limit of {MAX_CASES:,} cases."

_SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
_SPACED_CELL = re.compile(r'"([^"]*)"|(\S+(?: [\[(][^\])]*[\])])?)')


@dataclass
class Grid:
    """Rows that are not blank, with their line numbers."""

    rows: list[list[str]]
    lines: list[int]
    separator: str = ""
    notes: list[str] = field(default_factory=list)
    sheets: tuple[str, ...] = ()
    is_encoding_guessed: bool = False


Scorer = Callable[[list[str]], int]


def text_grid(data: bytes, encoding: str | None, score: Scorer) -> Grid:
    """Split on whichever separator gives the most convincing header, as ``score`` judges a row."""
    text, assumed = decode(data, encoding)
    text = re.sub("\r+\n|\r", "\n", text)
    if text.count("\n") - text.count("\n\n") > MAX_CASES + HEAD_ROWS:
        raise InputError(TOO_LONG)

    def merit(separator: str) -> tuple[int, int]:
        try:
            head = [row for _, row in islice(_split(text[:100_000], separator, strict=False), HEAD_ROWS)]
        except InputError:
            return 0, 0
        widths = sorted(map(len, head)) or [0]
        return max(map(score, head), default=0), widths[len(widths) // 2] > 1 and separator != " "

    separator = max(_SEPARATORS, key=merit)
    if separator != " " and text.count(separator) > MAX_CELLS:
        raise InputError(f"The table has more than the limit of {MAX_CELLS:,} cells. Remove the unused columns.")
    grid = Grid([], [], separator, notes=[f"Text with {_SEPARATORS[separator]} between cells."])
    if assumed:
        grid.is_encoding_guessed = True
        grid.notes.append(f"The file is not Unicode; it was read as {assumed}. If names look wrong, set the encoding.")
    for line, row in _split(text, separator, strict=True):
        grid.lines.append(line)
        grid.rows.append(row)
    return grid


def _split(text: str, separator: str, *, strict: bool) -> Iterator[tuple[int, list[str]]]:
    if separator == " ":
        for number, line in enumerate(io.StringIO(text), 1):
            if cells := [quoted or bare for quoted, bare in _SPACED_CELL.findall(line[:10_000])]:
                yield number, cells
        return
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    start = 1
    try:
        for row in reader:
            # A stray quote swallows the rows after it, and they must not vanish.
            if strict and reader.line_num > start and any("\n" in cell and cell.count(separator) > 1 for cell in row):
                raise InputError(f"Line {start}: a quotation mark is not closed.")
            if "".join(row).strip():
                yield start, row
            start = reader.line_num + 1
    except csv.Error:
        raise InputError(f"Line {start}: a cell is too long, or a quotation mark is not closed.") from None
