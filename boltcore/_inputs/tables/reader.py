"""From a file to a load table. Whatever the file does not say is asked, as an error naming the option."""

import gc
import hashlib
import os
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice
from pathlib import PurePath
from typing import Literal

import numpy as np

from boltcore._base import FACTORS, Array, InputError, Source, decode, quoted, read_bytes

from ..design.fields import LARGEST
from .asking import column_questions, convention_questions, read_units, row_meaning
from .block import Block, chosen_block
from .cells import find_decimal_mark, read_column
from .columns import Columns, find_columns
from .conventions import along_the_bolts, as_tension, summed, without_preload
from .grid import Grid, text_grid
from .headings import family_of
from .keyed import keyed_blocks
from .labels import Labeled, label_rows
from .listing import listing_blocks, numbered_lines
from .nastran import PUNCH_REQUEST, is_op2, nastran_blocks
from .options import (
    ROWS,
    SIGNS,
    OpenQuestionsError,
    Options,
    ReadProgress,
    TableLineError,
    no_progress,
    part_of,
    some_of,
)
from .plain import plain_blocks
from .spaced import with_plain_spaces
from .table import COMPONENTS, LoadTable
from .workbook import workbook_grid

_OP2 = f"Nastran's binary .op2 is not read. {PUNCH_REQUEST}"
_ROWS_AT_ONCE = 1000  # few enough to stay in the processor's cache from one column to the next
_TURNED = {"x": "y, z and x", "y": "z, x and y"}
_BINARY = {
    ".op2": _OP2,
    ".xdb": f"Nastran's binary .xdb is not read. {PUNCH_REQUEST}",
    ".odb": "An Abaqus database is not read. Write a field output report of RF and RM, or use *NODE PRINT.",
    ".rst": "An Ansys results file is not read. List the reactions with PRRSOL, and bring that text.",
    ".outb": "OpenFAST's binary output is not read. Set OutFileFmt to 1 or 3, and bring the .out file.",
}


def read_loads(
    source: Source,
    *,
    force_unit: str | None = None,
    moment_unit: str | None = None,
    sign: Literal["load", "reaction"] | None = None,
    rows: Literal["resultant", "bolt", "total", "sum"] | None = None,
    axis: Literal["x", "y", "z"] | None = None,
    decimal: Literal[".", ","] | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    skip_lines: Collection[int] = (),
    model_preload: float | str | None = None,
    model_factor: float | None = None,
    ignore_columns: Collection[str] = (),
    ids: Collection[str | int] = (),
    block: int | Literal["all"] | None = None,
    total_rows: Literal["skip", "keep"] | None = None,
) -> LoadTable:
    """Read CSV, TSV, xlsx or a solver's listing, from a path or from bytes.

    Where the file leaves a unit, the sign or the meaning of a row open, the `InputError` names the option to set.
    The table that it returns is in N and N·mm.

    Args:
        source: A path, or the file's bytes.
        force_unit, moment_unit: Such as "kN" and "kN*m", where the file gives none or gives them wrong.
        sign: Whether the numbers are loads on the joint, or reactions of the opposite sign.
        rows: What a row is: the pattern's "resultant", one "bolt"'s external load, a bolt's "total" force with its
            preload, or a part to "sum" with the others of its case.
        axis: The table's axis along the bolts.
        decimal, encoding, sheet: The decimal mark, the text's encoding, and the workbook's sheet.
        columns: Headings by role, such as ``{"Fz": "Pull"}``.
        skip_lines: Numbers of the lines, from 1, that are not cases.
        model_preload, model_factor: With ``rows="total"``, the model's preload (N, or text with a unit) and its C.
        ignore_columns: Headings of columns that look like loads and are not, or "*" for all that are left.
        ids: The bolts, elements, nodes or joints to keep.
        block: Which of the file's tables to read, from 1, or "all".
        total_rows: Whether a row named Total or Sum is skipped, or kept as a case.

    >>> read_loads(b"Case;Fz (kN)\\nLift;80,5").loads.tolist()
    [[0.0, 0.0, 80500.0, 0.0, 0.0, 0.0]]
    """
    options = Options(
        force_unit=force_unit,
        moment_unit=moment_unit,
        sign=sign,
        rows=rows,
        axis=axis,
        decimal=decimal,
        encoding=encoding,
        sheet=sheet,
        columns=columns or {},
        skip_lines=skip_lines,
        model_preload=model_preload,
        model_factor=model_factor,
        ignore_columns=_texts(ignore_columns),
        ids=_texts(ids),
        block=block,
        total_rows=total_rows,
    )
    with _collector_paused():
        return TableReading(options).read(source)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A large table is many small lists with no cycles, and looking for those takes a fifth of the reading."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _texts(given: Collection[str | int] | int) -> list[str]:
    if isinstance(given, str | int):
        return [str(given)]
    return [str(each) for each in given]


class TableReading:
    """One attempt to read a table. Even if that ends in a question, it keeps what it found, for the user to see."""

    def __init__(self, options: Options, progress: ReadProgress = no_progress) -> None:
        self.options = options
        self.sheets: list[str] = []
        self.blocks: list[Block] = []
        self.block: Block | None = None
        self.columns: Columns | None = None
        self.labeled: Labeled | None = None
        self.code_page: str | None = None
        self._progress = progress
        self._separator = ""
        self._text = ""
        self._sheet = Grid()

    def read(self, source: Source, name: str = "") -> LoadTable:
        """The table in a path or in bytes. With the file's ``name``, its notes say which file it came from."""
        data = read_bytes(source)
        _refuse_binary(data, name if isinstance(source, bytes) else os.fspath(source))
        self.blocks = self._find_blocks(data)
        self.block = block = chosen_block(self.blocks, self.options.block)
        self.columns = columns = find_columns(block, self.options)
        if block.fault and columns.loads:
            raise block.fault
        questions = column_questions(block, columns, self.options, self.code_page)
        if not columns.loads:
            raise OpenQuestionsError(*questions)
        self._progress(0.75)
        self.labeled = labeled = label_rows(block, columns, self.options)
        units, unit_questions, notes = read_units(block, columns, self.options, self.code_page)
        if questions := [*unit_questions, *convention_questions(labeled, columns, self.options), *questions]:
            raise OpenQuestionsError(*questions)
        notes = [*self._source_notes(block), *notes, *labeled.notes]
        if name:
            notes.append(f"The file is “{name[:100]}”, whose SHA-256 begins {hashlib.sha256(data).hexdigest()[:16]}.")
        return self._table(labeled, columns, units, notes)

    def raw_lines(self, wanted: Collection[int]) -> list[tuple[int, str]]:
        """The file's own text on these lines, with the number of each. A workbook's cells have bars between them."""
        if self.sheets:
            rows = zip(self._sheet.lines, self._sheet.rows, strict=True)
            return [(line, " | ".join(row[:100])) for line, row in rows if line in wanted]
        lines = islice(numbered_lines(self._text, no_progress), max(wanted, default=0))
        return [(line, text) for line, text in lines if line in wanted]

    def release(self) -> None:
        """Let go of the file's text and rows, which take many times the room of the table."""
        self._text, self._sheet = "", Grid()
        self.blocks, self.block, self.labeled = [], None, None

    def _find_blocks(self, data: bytes) -> list[Block]:
        options = self.options
        splitting, placing = part_of(self._progress, 0, 0.5), part_of(self._progress, 0.5, 0.2)
        if data.startswith(b"PK\x03\x04"):
            self._sheet = workbook_grid(data, options, self.sheets, splitting)
            return plain_blocks(self._sheet, options, placing)
        text, self.code_page = decode(data, options.encoding)
        self._text = text = _with_plain_line_ends(text)
        spaced = with_plain_spaces(text)
        if blocks := keyed_blocks(spaced, options, self._progress):
            return blocks
        blocks = nastran_blocks(spaced, options, self._progress) or listing_blocks(spaced, options, self._progress)
        if blocks:
            self._separator = ","  # as in CSV, a point in a solver's listing is a decimal point
            return blocks
        grid = text_grid(text, options.columns, splitting)
        blocks = plain_blocks(grid, options, placing)
        self._separator = grid.separator
        return blocks

    def _source_notes(self, block: Block) -> list[str]:
        notes = list(block.notes)
        if block.solver:
            notes.insert(0, f"Recognized as {block.solver.name}. {block.solver.convention}")
        if self.code_page:
            notes.append(
                f"The file is not Unicode; it was read as {self.code_page}. If names look wrong, set the encoding."
            )
        return notes

    def _table(self, labeled: Labeled, columns: Columns, units: dict[str, str], notes: list[str]) -> LoadTable:
        options, block = self.options, labeled.block
        loads, mark = self._numbers(block, columns, units)
        meaning = row_meaning(block, options)
        notes += _column_notes(block, columns, units)
        decimal = "point" if mark == "." else "comma"
        notes.append(f"The numbers are {SIGNS[options.sign or 'load']}, with a decimal {decimal}.")
        notes.append(f"Each row is {ROWS[meaning]}; the bolts lie along {options.axis or 'z'}.")
        if options.axis in _TURNED:
            notes.append(f"So the table's {_TURNED[options.axis]} become the joint's x, y and z.")
        names, ids = labeled.names, labeled.ids
        loads = as_tension(loads, labeled.unsigned, options)
        if meaning == "sum":
            (names, loads), ids = summed(labeled, loads, mark, options, notes), None
        loads = along_the_bolts(loads, options) + 0.0
        if meaning in ("resultant", "sum"):
            return LoadTable(names, loads, notes=notes, ids=ids)
        if loads[:, 3:].any() or len(units) < len(columns.loads):
            notes.append("Moments on single bolts are not checked.")
        if meaning == "total":
            loads = without_preload(loads, options, notes)
        return LoadTable(names, loads, rows="bolt", notes=notes, ids=ids)

    def _numbers(self, block: Block, columns: Columns, units: dict[str, str]) -> tuple[Array, str]:
        """The loads in N and N·mm, in the table's own axes, and the decimal mark."""
        places = {key: columns.roles[key] for key in units}
        by_title = ((block.heading(place), block.column(place)) for place in places.values())
        mark = self.options.decimal or find_decimal_mark(by_title, block.lines, self._separator)
        loads = np.zeros((len(block.rows), 6))
        for start in range(0, len(loads), _ROWS_AT_ONCE):
            rows = slice(start, start + _ROWS_AT_ONCE)
            part = replace(block, rows=block.rows[rows], lines=block.lines[rows])
            for key, place in places.items():
                scale = FACTORS[family_of(key)][units[key]]
                loads[rows, COMPONENTS.index(key)] = _scaled_column(part, place, scale, mark)
            self._progress(0.8 + 0.2 * min(rows.stop / len(loads), 1))
        return loads, mark


def _scaled_column(block: Block, place: int, scale: float, mark: str) -> Array:
    values = read_column(block.heading(place), block.column(place), block.lines, mark)
    if (huge := np.abs(values) > LARGEST / scale).any():
        line = block.lines[huge.argmax()]
        message = f"Line {line}, column {quoted(block.heading(place))}: the number is too large for a load."
        raise TableLineError(message, line)
    return values * scale


def _with_plain_line_ends(text: str) -> str:
    """Text with a line feed at the end of each line, and no form feeds. Line numbers refer to this."""
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\f", "")


def _refuse_binary(data: bytes, name: str) -> None:
    if is_op2(data):
        raise InputError(_OP2)
    if (advice := _BINARY.get(PurePath(name).suffix.lower())) and (b"\0" in data[:4096] or advice is _OP2):
        raise InputError(advice)
    if data.startswith(b"\x89HDF"):
        raise InputError(f"An HDF5 file is not read. Export the forces as text. For Nastran: {PUNCH_REQUEST}")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old or a password-protected workbook. Save it as plain xlsx or CSV.")


def _column_notes(block: Block, columns: Columns, units: dict[str, str]) -> list[str]:
    sources = [f"{key} from {quoted(block.heading(columns.roles[key]))} in {unit}" for key, unit in units.items()]
    notes = [f"Columns: {', '.join(sources)}."]
    if "id" in columns.roles:
        notes.append(f"Ids are from {quoted(block.heading(columns.roles['id']))}.")
    if absent := [key for key in COMPONENTS if key not in columns.roles]:
        notes.append(f"Taken as zero, having no column: {', '.join(absent)}.")
    used = set(columns.roles.values())
    if unused := [quoted(cell) for index, cell in enumerate(block.header) if cell and index not in used]:
        notes.append(f"Columns not used: {some_of(unused, 20)}.")
    return notes
