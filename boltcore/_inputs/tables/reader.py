"""From a file to a load table. Whatever the file does not say is asked, as an error naming the option."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import partial
from operator import itemgetter
from typing import Literal

import numpy as np

from boltcore._base.arrays import Array
from boltcore._base.errors import InputError, combined, quoted
from boltcore._base.files import Source, read_bytes
from boltcore._base.units import FACTORS, FORCE, find_unit, show

from ..design.fields import LARGEST, Quantity
from .cells import find_decimal_mark, read_column
from .grid import TOO_LONG, Grid, text_grid
from .header import Header, family_of, header_score, is_load_unit, read_header
from .table import COMPONENTS, MAX_CASES, LoadTable
from .workbook import workbook_grid

SIGNS = {"load": "loads on the bolts", "reaction": "reactions, so every sign is reversed"}
ROWS = {
    "resultant": "the resultant on the whole pattern",
    "bolt": "the external load on one bolt",
    "total": "one bolt's total force, with preload in it",
}
_CHOICES = {"sign": tuple(SIGNS), "rows": tuple(ROWS), "axis": ("x", "y", "z"), "decimal": (".", ",")}
_REACTION_HINT = re.compile(r"rea[ck]tion|réaction|auflager|\br[fm] ?[123xyz]\b|spc ?force|outputcase")
_PER_BOLT_HINT = re.compile(r"working ?load|cbush|connector|pre-?(load|tension)")
_TOTALS = ("total", "totals", "sum", "summe", "max", "maximum")
_MODEL_FIELDS = {
    "model_preload": Quantity("", "", FORCE, 0),
    "model_factor": Quantity("", "", low=1e-3, high=0.9999),
}


@dataclass(frozen=True)
class Options:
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


def read_loads(
    source: Source,
    *,
    force_unit: str | None = None,
    moment_unit: str | None = None,
    sign: Literal["load", "reaction"] | None = None,
    rows: Literal["resultant", "bolt", "total"] | None = None,
    axis: Literal["x", "y", "z"] | None = None,
    decimal: Literal[".", ","] | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    skip_lines: Collection[int] = (),
    model_preload: float | str | None = None,
    model_factor: float | None = None,
) -> LoadTable:
    """Read CSV, TSV or xlsx from a path or from bytes.

    Where the file leaves a unit, the sign or the meaning of a row open, the `InputError` names the option to set.

    >>> read_loads(b"Case;Fz (kN)\\nLift;80,5").loads.tolist()
    [[0.0, 0.0, 80500.0, 0.0, 0.0, 0.0]]
    """
    options = Options(
        force_unit,
        moment_unit,
        sign,
        rows,
        axis,
        decimal,
        encoding,
        sheet,
        columns or {},
        skip_lines,
        model_preload,
        model_factor,
    )
    grid = read_grid(read_bytes(source), options)
    return build_table(grid, read_header(grid, options.columns), options)


def read_grid(data: bytes, options: Options) -> Grid:
    score = partial(header_score, chosen=options.columns)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old or a password-protected workbook. Save it as plain xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        return workbook_grid(data, options.sheet, score)
    return text_grid(data, options.encoding, score)


def build_table(grid: Grid, header: Header, options: Options) -> LoadTable:
    for name, allowed in _CHOICES.items():
        if (value := getattr(options, name)) not in (None, *allowed):
            raise InputError(f"{quoted(value)} is not one of {', '.join(map(repr, allowed))}.", name)
    used = {key: header.columns[key] for key in COMPONENTS if key in header.columns}
    if not used:
        raise InputError(
            "No load column was found. Add a header row such as: Case, Fx [kN], Fy [kN], Fz [kN].", "columns"
        )
    notes = list(grid.notes)
    units = _answers(grid, header, used, options, notes)
    lines, body = _body(grid, header, options, notes)

    def column(index: int) -> list[str]:
        try:
            return list(map(itemgetter(index), body))
        except IndexError:
            return [row[index] if index < len(row) else "" for row in body]

    cells = {key: column(index) for key, index in used.items()}
    titles = {key: header.title(index) for key, index in used.items()}
    mark = options.decimal or find_decimal_mark({titles[key]: cells[key] for key in used}, lines, grid.separator)
    loads = np.zeros((len(body), 6))
    for key in used:
        values, scale = read_column(titles[key], cells[key], lines, mark), FACTORS[family_of(key)][units[key]]
        if (huge := np.abs(values) > LARGEST / scale).any():
            raise InputError(
                f"Line {lines[huge.argmax()]}, column {quoted(titles[key])}: the number is too large for a load."
            )
        loads[:, COMPONENTS.index(key)] = values * scale
    given = column(header.columns["name"]) if "name" in header.columns else [""] * len(body)
    names = [name.strip() or f"Line {line}" for name, line in zip(given, lines, strict=True)]

    notes.append("Columns: " + ", ".join(f"{key} from {quoted(titles[key])} in {units[key]}" for key in used) + ".")
    if absent := [key for key in COMPONENTS if key not in used]:
        notes.append(f"Taken as zero, having no column: {', '.join(absent)}.")
    if ignored := [cell for index, cell in enumerate(header.cells) if cell and index not in header.columns.values()]:
        notes.append(f"Columns not used: {', '.join(map(quoted, ignored[:20]))}.")
    if names[-1].lower().rstrip(":") in _TOTALS:
        notes.append(f"Line {lines[-1]}, {quoted(names[-1])}, is checked as a case. Skip that line if it is not one.")
    rows = options.rows or "resultant"
    notes.append(
        f"The numbers are {SIGNS[options.sign or 'load']}, with a decimal {'point' if mark == '.' else 'comma'}."
    )
    notes.append(f"Each row is {ROWS[rows]}; the bolts lie along {options.axis or 'z'}.")
    loads = _as_bolt_loads(loads, options, notes)
    return LoadTable(names, loads + 0.0, rows="resultant" if rows == "resultant" else "bolt", notes=notes)


def _answers(grid: Grid, header: Header, used: dict[str, int], options: Options, notes: list[str]) -> dict[str, str]:
    """The unit of each component. All that is left open is asked at once."""
    units, questions = {}, []
    for family in ("force", "moment"):
        option, keys = f"{family}_unit", [key for key in used if family_of(key) == family]
        chosen, stated = getattr(options, option), {key: header.units.get(used[key], "") for key in keys}
        # A chosen unit fills the gaps. Only where there are none is it a correction.
        corrects = chosen and all(stated.values())
        try:
            for key in keys:
                if not (text := chosen if corrects else stated[key] or chosen):
                    raise ValueError(f"The table gives no unit for {quoted(header.title(used[key]))}. Say which it is.")
                units[key] = find_unit(text, family)
            if corrects and any(
                not is_load_unit(stated[key]) or find_unit(stated[key], family) != units[key] for key in keys
            ):
                notes.append(f"The {family} unit is set to {chosen}, in place of what the file states.")
        except ValueError as error:
            garbled = grid.is_encoding_guessed and any(not text.isascii() for text in stated.values())
            questions.append(InputError(f"{error}{' The encoding may be wrong.' * garbled}", option))
    if options.sign is None and _REACTION_HINT.search(header.context):
        message = "These look like reactions, whose sign is opposite to the load on the bolts. Say reaction or load."
        questions.append(InputError(message, "sign"))
    if options.rows is None and _PER_BOLT_HINT.search(header.context):
        questions.append(InputError("These may be forces on single bolts. Say resultant, bolt or total.", "rows"))
    if options.axis is None and "cbush" in header.context:
        questions.append(InputError("A CBUSH's bolt axis need not be z. Say x, y or z.", "axis"))
    strays = [
        index for index, unit in header.units.items() if is_load_unit(unit) and index not in header.columns.values()
    ]
    if strays and not options.columns and len(used) < 6 and strays[0] < len(header.cells):
        message = (
            f"Column {quoted(header.title(strays[0]))} holds a load, but not a known one. Say which column is which."
        )
        questions.append(InputError(message, "columns"))
    if header.clash:
        questions.append(InputError(f"{header.clash} Choose one, as in Fz=column 4.", "columns"))
    if questions:
        raise combined(questions)
    return units


def _body(grid: Grid, header: Header, options: Options, notes: list[str]) -> tuple[list[int], list[list[str]]]:
    """The case rows. Any row left out is reported."""
    top = grid.lines.index(header.line)
    repeats, skip, width = grid.rows[top : header.first_data_row], set(options.skip_lines), len(header.cells)
    while width and not header.cells[width - 1]:
        width -= 1
    lines, body, skipped = [], [], []
    for line, row in zip(grid.lines[header.first_data_row :], grid.rows[header.first_data_row :], strict=True):
        if line in skip or row in repeats or (row[0][:1] in "#-=" and _is_comment(row)):
            skipped.append(line)
        elif len(row) > width and "".join(row[width:]).strip():
            raise InputError(f"Line {line} has more cells than the header. Does a number or name hold the separator?")
        else:
            lines.append(line)
            body.append(row)
    if not body:
        raise InputError(f"There are no cases below the header on line {header.line}.")
    if len(body) > MAX_CASES:
        raise InputError(TOO_LONG)
    if skipped:
        listed = ", ".join(map(str, skipped[:20])) + " …" * (len(skipped) > 20)
        notes.append(f"Lines left out as comments, repeated headers or on request: {listed}.")
    return lines, body


def _is_comment(row: list[str]) -> bool:
    is_rule = all(re.fullmatch("([-=]{3,})?", cell.strip()) for cell in row)
    return is_rule or (row[0].startswith("# ") and not "".join(row[1:]).strip())


def _as_bolt_loads(loads: Array, options: Options, notes: list[str]) -> Array:
    if options.sign == "reaction":
        loads = -loads
    # Turning the axes in a cycle keeps them right-handed.
    order = {"x": [1, 2, 0], "y": [2, 0, 1], "z": [0, 1, 2]}[options.axis or "z"]
    loads = loads[:, [*order, *(index + 3 for index in order)]]
    if options.rows in ("bolt", "total") and loads[:, 3:].any():
        notes.append("Moments on single bolts are not checked.")
    if options.rows == "total":
        preload, factor = (_model_value(options, name) for name in _MODEL_FIELDS)
        loads[:, 2] = np.minimum((loads[:, 2] - preload) / factor, loads[:, 2])
        notes.append(
            f"External loads are recovered as min((F − Fi)/C, F), with the model's preload of "
            f"{show(preload, FORCE, 'SI')} and joint factor of {factor:g}."
        )
    return loads


def _model_value(options: Options, name: str) -> float:
    if missing := [each for each in _MODEL_FIELDS if getattr(options, each) is None]:
        raise InputError("Total forces need the preload and joint factor of the model that gave them.", *missing)
    try:
        return float(_MODEL_FIELDS[name].read(getattr(options, name)))
    except ValueError as error:
        raise InputError(str(error), name) from None
