"""An xlsx sheet as rows of cells."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

from boltcore._base.errors import InputError, nearest, quoted

from .grid import HEAD_ROWS, MAX_CELLS, TOO_LONG, Grid, Scorer
from .table import MAX_CASES

MAX_UNPACKED_BYTES = 300 * 2**20


class WhichSheetError(InputError):
    def __init__(self, sheets: list[str]) -> None:
        super().__init__(f"Several sheets hold loads: {', '.join(map(quoted, sheets))}. Name the one to read.", "sheet")
        self.sheets = tuple(sheets)


def workbook_grid(data: bytes, sheet: str | None, score: Scorer) -> Grid:
    import openpyxl

    try:
        _check_size(data)
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which are not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = {each.title: each for each in book.worksheets}
            name = _choose(sheets, sheet, score)
            grid = Grid([], [], notes=[f"Sheet {quoted(name)} of the workbook."], sheets=tuple(sheets))
            cells = 0
            for line, row in _rows(sheets[name]):
                grid.lines.append(line)
                grid.rows.append(row)
                if (cells := cells + len(row)) > MAX_CELLS:
                    raise InputError(f"The sheet has more than the limit of {MAX_CELLS:,} cells.")
            return grid
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error type of its own for a damaged file
        raise InputError(f"The workbook is damaged or is not xlsx ({type(error).__name__}).") from None


def _check_size(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(each.file_size for each in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(f"The workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // 2**20} MB.")
        # Counting tags takes a second where parsing them takes a minute.
        for name in filter(re.compile(r"xl/worksheets/[^/]*\.xml").fullmatch, archive.namelist()):
            with archive.open(name) as part:
                rows = sum(block.count(b"</row>") for block in iter(lambda: part.read(2**22), b""))
            if rows > MAX_CASES + HEAD_ROWS:
                raise InputError(TOO_LONG)


def _choose(sheets: dict[str, Any], wanted: str | None, score: Scorer) -> str:
    if wanted is not None:
        if wanted not in sheets:
            raise InputError(f"There is no sheet {quoted(wanted)}. {nearest(wanted, sheets)}", "sheet")
        return wanted
    found = [name for name, each in sheets.items() if any(score(row) for _, row in islice(_rows(each), HEAD_ROWS))]
    if len(found) > 1:
        raise WhichSheetError(found)
    return found[0] if found else next(iter(sheets))


def _rows(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()  # some programs state a wrong extent, which would drop rows
    for line, cells in enumerate(sheet.iter_rows(), 1):
        if line > 2**20:
            raise InputError(TOO_LONG)
        row = [_text(cell) for cell in cells]
        if "".join(row).strip():
            yield line, row


class Exact(str):
    """The text of a numeric cell, whose decimal mark is never in doubt."""

    __slots__ = ()


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    if isinstance(value, int) and re.fullmatch("00+", cell.number_format):
        return Exact(str(value).zfill(len(cell.number_format)))
    return Exact(repr(value))
