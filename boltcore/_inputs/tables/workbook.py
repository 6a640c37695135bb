"""An xlsx sheet as rows of cells."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

from boltcore._base import InputError, nearest, quoted

from .block import MAX_CELLS, TOO_LONG, TOO_MANY_CELLS
from .grid import HEAD_ROWS, Grid, best_header, header_rank
from .options import OpenQuestionsError, Options, Question, ReadProgress, some_of
from .table import MAX_CASES

MAX_UNPACKED_BYTES = 300 * 2**20

_SHEET_PART = re.compile(r"xl/worksheets/[^/]*\.xml")
_FORMULA_TAG = re.compile(rb"[<:]f[ >]")
_NEVER_CALCULATED = re.compile(rb'fullCalcOnLoad="(1|true)"')


class Exact(str):
    """The text of a numeric cell, whose decimal mark is never in doubt."""

    __slots__ = ()


class Unsaved(str):
    """The text of a formula for which the workbook holds no value."""

    __slots__ = ()


def workbook_grid(data: bytes, options: Options, sheet_names: list[str], progress: ReadProgress) -> Grid:
    """The sheet that holds the loads. All the sheets' names are added to ``sheet_names``, for the user to pick."""
    try:
        most_rows, has_formulas, has_placeholders = _survey(data)
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which are not read
            sheets = _sheets(data, values=True)
            sheet_names += sheets
            name = _choose(sheets, options)
            formulas = _formulas(_sheets(data, values=False)[name]) if has_formulas else {}
            if has_placeholders and formulas:
                has_placeholders = not any(cell.value for cell in _formula_cells(sheets[name], formulas))
            grid, cells = Grid(name=name, notes=[f"Sheet {quoted(name)} of the workbook."]), 0
            if others := [quoted(each) for each in sheets if each != name]:
                grid.notes.append(f"Sheets not read: {some_of(others)}.")
            for line, row in _rows(sheets[name], formulas, has_placeholders=has_placeholders):
                grid.lines.append(line)
                grid.rows.append(row)
                if (cells := cells + len(row)) > MAX_CELLS:
                    raise InputError(TOO_MANY_CELLS)
                if line % 2000 == 0:
                    progress(min(line / max(most_rows, 1), 1))
            return grid
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error type of its own for a damaged file
        message = f"The workbook is damaged or is not xlsx ({type(error).__name__}). Save it again as xlsx or CSV."
        raise InputError(message) from None


def _sheets(data: bytes, *, values: bool) -> dict[str, Any]:
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)
    return {each.title: each for each in book.worksheets}


def _survey(data: bytes) -> tuple[int, bool, bool]:
    """Check the limits. Returns the most rows in a sheet, whether any has formulas, and whether their values may be
    placeholders, as programs that write formulas without calculating them leave behind.
    """
    most_rows, has_formulas = 0, False
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(each.file_size for each in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(f"The workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // 2**20} MB.")
        # Counting tags takes a second where parsing them takes a minute.
        for name in filter(_SHEET_PART.fullmatch, archive.namelist()):
            rows = cells = 0
            with archive.open(name) as part:
                while chunk := part.read(2**22):
                    rows, cells = rows + chunk.count(b"</row>"), cells + chunk.count(b"</c>")
                    has_formulas = has_formulas or _FORMULA_TAG.search(chunk) is not None
            if rows > MAX_CASES + HEAD_ROWS or cells > MAX_CELLS:
                raise InputError(TOO_MANY_CELLS if cells > MAX_CELLS else TOO_LONG)
            most_rows = max(most_rows, rows)
        settings = archive.read("xl/workbook.xml") if "xl/workbook.xml" in archive.namelist() else b""
    return most_rows, has_formulas, _NEVER_CALCULATED.search(settings) is not None


def _choose(sheets: dict[str, Any], options: Options) -> str:
    if options.sheet is not None:
        if options.sheet not in sheets:
            text = f"There is no sheet {quoted(options.sheet)}. {nearest(options.sheet, sheets)}"
            raise OpenQuestionsError(Question("sheet", text))
        return options.sheet
    known, likely = [], []
    for name, sheet in sheets.items():
        if head := [row for _, row in islice(_rows(sheet, {}, has_placeholders=False), HEAD_ROWS)]:
            heads_loads, score, _ = header_rank(head, best_header(head, options.columns), options.columns)
            if score:
                known.append(name)
            elif heads_loads:
                likely.append(name)
    found = known or likely or list(sheets)[:1]
    if len(found) > 1:
        text = f"Several sheets hold loads: {', '.join(map(quoted, found))}. Name the one to read."
        raise OpenQuestionsError(Question("sheet", text))
    return found[0]


def _numbered(sheet: Any) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # some programs state a wrong extent, which would drop rows
    for line, cells in enumerate(sheet.iter_rows(), 1):
        if line > 2**20:
            raise InputError(TOO_LONG)
        yield line, cells


def _formulas(sheet: Any) -> dict[int, dict[int, str]]:
    """The text of each formula, by line and column."""
    found = {}
    for line, cells in _numbered(sheet):
        if texts := {index: str(cell.value) for index, cell in enumerate(cells) if cell.data_type == "f"}:
            found[line] = texts
    return found


def _formula_cells(sheet: Any, formulas: dict[int, dict[int, str]]) -> Iterator[Any]:
    for line, cells in _numbered(sheet):
        yield from (cells[index] for index in formulas.get(line, ()))


def _rows(
    sheet: Any, formulas: dict[int, dict[int, str]], *, has_placeholders: bool
) -> Iterator[tuple[int, list[str]]]:
    for line, cells in _numbered(sheet):
        row = [_text(cell) for cell in cells]
        for index, formula in formulas.get(line, {}).items():
            is_blank_text = cells[index].data_type == "str"
            if not is_blank_text and (has_placeholders or cells[index].value is None):
                row[index] = Unsaved(formula)
        if "".join(row).strip():
            yield line, row


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if isinstance(value, int) and re.fullmatch("00+", cell.number_format):
        return Exact(str(value).zfill(len(cell.number_format)))
    return Exact(repr(value))
