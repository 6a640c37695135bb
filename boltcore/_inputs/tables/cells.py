"""The numbers in a table's load columns."""

import re

import numpy as np

from boltcore._base.arrays import Array
from boltcore._base.errors import InputError, quoted
from boltcore._base.numbers import decimal_mark, parse_decimal

from .workbook import Exact

_PLAIN = {mark: re.compile(rf"[0-9eE+\- \n{mark}]*") for mark in ".,"}


def find_decimal_mark(columns: dict[str, list[str]], lines: list[int], separator: str) -> str:
    """The mark that the table's own numbers prove. ``1,250`` alone proves nothing, so the user is asked."""
    doubt = None
    for title, cells in columns.items():
        for line, cell in zip(lines, cells, strict=True):
            if isinstance(cell, Exact) or not (mark := decimal_mark(cell) if "." in cell or "," in cell else None):
                continue
            if mark != "?":
                return mark
            if separator == "," and "." in cell:
                return "."
            doubt = doubt or f"Line {line}, column {quoted(title)}: {quoted(cell.strip())}"
    if doubt:
        raise InputError(
            f"{doubt} is ambiguous: the mark could group thousands. Say which is the decimal mark.", "decimal"
        )
    return "."


def read_column(title: str, cells: list[str], lines: list[int], mark: str) -> Array:
    joined = "\n".join(cells)
    if _PLAIN[mark].fullmatch(joined):
        try:
            values = np.array(
                [float(each) for each in (cells if mark == "." else joined.replace(",", ".").split("\n"))]
            )
        except ValueError:
            pass  # the slow path finds the cell at fault
        else:
            if len(values) == len(cells) and np.isfinite(values).all():
                return values
    return np.array([_read_cell(title, cell, line, mark) for cell, line in zip(cells, lines, strict=True)])


def _read_cell(title: str, cell: str, line: int, mark: str) -> float:
    text = cell.strip()
    negative = re.fullmatch(r"\(([^-+]+)\)|([^-+]+)-", text)  # as accounts write them
    try:
        return parse_decimal(
            f"-{negative[1] or negative[2]}" if negative else text, "." if isinstance(cell, Exact) else mark
        )
    except ValueError:
        problem = f"{quoted(text)} is not a number" if text else "the cell is empty; write 0 for no load"
        if decimal_mark(text) not in (None, mark):
            problem += f" with {quoted(mark)} as the decimal mark"
        raise InputError(f"Line {line}, column {quoted(title)}: {problem}.") from None
