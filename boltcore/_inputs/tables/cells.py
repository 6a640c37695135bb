"""The numbers in a table's load columns."""

import re
from collections.abc import Iterable

import numpy as np

from boltcore._base import Array, decimal_mark, parse_decimal, quoted

from .headings import heading_of
from .options import OpenQuestionsError, Question, TableLineError
from .workbook import Exact, Unsaved

_PLAIN = b"0123456789eE+- \n"


def find_decimal_mark(columns: Iterable[tuple[str, list[str]]], lines: list[int], separator: str) -> str:
    """The mark that the table's own numbers prove. ``1,250`` alone proves nothing, so the user is asked."""
    doubt = None
    for title, cells in columns:
        for line, cell in zip(lines, cells, strict=True):
            if isinstance(cell, Exact) or ("." not in cell and "," not in cell):
                continue
            if (mark := decimal_mark(cell)) is None:
                continue
            if mark != "?":
                return mark
            if separator == "," and "." in cell:
                return "."
            doubt = doubt or f"Line {line}, column {quoted(title)}: {quoted(cell.strip())}"
    if doubt:
        text = f"{doubt} is ambiguous: the mark could group thousands. Say which is the decimal mark."
        raise OpenQuestionsError(Question("decimal", text))
    return "."


def read_column(title: str, cells: list[str], lines: list[int], mark: str) -> Array:
    """The cells as numbers, with ``mark`` as the decimal mark. Any other cell is an error that names its line."""
    joined = "\n".join(cells)
    if joined.isascii() and not joined.encode().translate(None, _PLAIN + mark.encode()):
        texts = cells if mark == "." else joined.replace(",", ".").split("\n")
        try:
            values = np.fromiter(map(float, texts), float, len(texts))
        except ValueError:
            pass  # the slow path finds the cell at fault
        else:
            if len(values) == len(cells) and np.isfinite(values).all():
                return values
    return np.array([_read_cell(title, cell, line, mark) for cell, line in zip(cells, lines, strict=True)])


def _read_cell(title: str, cell: str, line: int, mark: str) -> float:
    text = cell.strip()
    if negative := re.fullmatch(r"\(([^-+]+)\)|([^-+]+)-", text):  # as accounts write them
        text = f"-{negative[1] or negative[2]}"
    try:
        return parse_decimal(text, "." if isinstance(cell, Exact) else mark)
    except ValueError:
        raise TableLineError(f"Line {line}, column {quoted(title)}: {_problem(cell, mark)}.", line) from None


def _problem(cell: str, mark: str) -> str:
    text = cell.strip()
    if isinstance(cell, Unsaved):
        return (
            f"the formula {quoted(text)} has no saved value. Open the workbook in a spreadsheet program, let it "
            "calculate, and save it"
        )
    if not text:
        return "the cell is empty; write 0 for no load"
    if heading_of(text).component:
        return f"{quoted(text)} is a heading. A table needs a column for each force or moment, and a row for each case"
    if text.startswith("***"):
        return f"{quoted(text)} is not a number, but stands for one too wide to print. Print the table in larger units"
    if decimal_mark(text) not in (None, mark):
        return f"{quoted(text)} is not a number with {quoted(mark)} as the decimal mark"
    return f"{quoted(text)} is not a number"
