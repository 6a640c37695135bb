"""What a table's header says: which column is which, their units, and any hint about sign or meaning."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from boltcore._base.errors import InputError, nearest, quoted
from boltcore._base.numbers import parse_decimal
from boltcore._base.units import find_unit

from .grid import HEAD_ROWS, Grid
from .table import COMPONENTS

_BRACKETED = re.compile(r"(.*?)\s*[\[({]\s*(?:in\s+)?(.*?)\s*[\])}]")
_FORCE = "f|force|load|kraft|rf|reaction|reactionforce|forcereaction"
_MOMENT = "m|moment|rm|reactionmoment|momentreaction"
_WORDS = {"tension": "Fz", "axial": "Fz", "axialforce": "Fz", "workingload": "Fz", "shear": "Fx", "shearforce": "Fx"}
_WORDS |= {"shearx": "Fx", "sheary": "Fy", "torsion": "Mz"}
_NAMES = ("outputcase", "loadcase", "lastfall", "case", "casename", "subcase", "combination", "combo", "lc", "name")


@dataclass(frozen=True)
class Header:
    """``columns`` maps a component, or "name", to its column. ``units`` is the text that the file gives for each."""

    cells: list[str]
    columns: dict[str, int]
    units: dict[int, str]
    line: int
    first_data_row: int
    context: str
    clash: str

    def title(self, column: int) -> str:
        return self.cells[column] or f"column {column + 1}"


def family_of(component: str) -> str:
    return "force" if component.startswith("F") else "moment"


def is_load_unit(text: str) -> bool:
    for family in ("force", "moment"):
        try:
            return bool(find_unit(text, family))
        except ValueError:
            continue
    return False


def _squeezed(text: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).lower())


def _component(name: str) -> str | None:
    word = _squeezed(name)
    for letter, words in (("F", _FORCE), ("M", _MOMENT)):
        if found := re.fullmatch(f"(?:{words})([xyz123])|([xyz])(?:{words})", word):
            return letter + (found[1] or found[2]).translate(str.maketrans("123", "xyz"))
    return _WORDS.get(word)


@lru_cache(maxsize=4096)
def _read_cell(cell: str) -> tuple[str | None, str]:
    """A header cell as its component, if it names one, and its unit."""
    cell = " ".join(cell[:80].split())
    if bracketed := _BRACKETED.fullmatch(cell):
        return _component(bracketed[1]), bracketed[2]
    if component := _component(cell):
        return component, ""
    for gap in re.finditer(r" in |,? ?/ ?|,? |_", cell):
        if is_load_unit(unit := cell[gap.end() :]):
            return _component(cell[: gap.start()]), unit
    return None, ""


def header_score(row: list[str], chosen: Mapping[str, str]) -> int:
    """How much a row looks like the header: the number of load columns that it names."""
    wanted = {name.strip().lower() for name in chosen.values() if name}
    return len({_read_cell(cell)[0] for cell in row[:500]} - {None}) + sum(c.strip().lower() in wanted for c in row)


def _is_number(cell: str) -> bool:
    for mark in ".,":
        try:
            parse_decimal(cell, mark)
        except ValueError:
            continue
        return True
    return False


def read_header(grid: Grid, chosen: Mapping[str, str]) -> Header:
    """``chosen`` maps components to header text, over what is recognized. An empty text leaves a component out."""
    head = grid.rows[:HEAD_ROWS]
    if not head:
        raise InputError("The table is empty.")
    # With nothing recognized, the widest row of words is offered, so that the user can pick its columns.
    at = max(range(len(head)), key=lambda i: (header_score(head[i], chosen), -i))
    if not header_score(head[at], chosen):
        at = max(range(len(head)), key=lambda i: (sum(bool(c.strip()) and not _is_number(c) for c in head[i]), -i))
    for line, row in zip(grid.lines, head[:at], strict=False):
        if sum(map(_is_number, row)) >= max(header_score(head[at], chosen), 3):
            raise InputError(f"Line {line} holds numbers but is above the header, on line {grid.lines[at]}.")
    cells = [" ".join(cell.split()) for cell in head[at]]
    columns, clash = _columns(cells, chosen)
    units = {index: unit for index, cell in enumerate(cells) if (unit := _read_cell(cell)[1])}
    below = grid.rows[at + 1] if at + 1 < len(grid.rows) else []
    listed = {index: cell.strip().strip("[]()") for index, cell in enumerate(below) if cell.strip()}
    is_unit_row = any(
        is_load_unit(listed.get(index, "")) for key, index in columns.items() if key != "name"
    ) and not any(_is_number(listed.get(index, "")) for key, index in columns.items() if key != "name")
    if is_unit_row:
        for index in units.keys() & listed.keys():
            if _squeezed(units[index]) != _squeezed(listed[index]) and is_load_unit(units[index]):
                raise InputError(
                    f"Line {grid.lines[at + 1]}: {quoted(listed[index])} contradicts {quoted(cells[index])}."
                )
        units |= listed
    context = " ".join(" ".join(row) for row in head[: at + 1]).lower()
    return Header(cells, columns, units, grid.lines[at], at + 1 + is_unit_row, context, clash)


def _columns(cells: list[str], chosen: Mapping[str, str]) -> tuple[dict[str, int], str]:
    keys = {key.lower(): key for key in ("name", *COMPONENTS)}
    lowered = [cell.lower() for cell in cells]
    columns: dict[str, int] = {}
    settled, clash = set(), ""
    for typed, text in chosen.items():
        if (key := keys.get(typed.lower())) is None:
            raise InputError(f"{quoted(typed)} is not a column role. {nearest(typed, keys.values())}", "columns")
        settled.add(key)
        if not (wanted := " ".join(text.lower().split())):
            continue
        numbered = re.fullmatch("column ([0-9]{1,5})", wanted)
        if wanted not in lowered and not (numbered and 0 < int(numbered[1]) <= len(cells)):
            raise InputError(f"There is no column {quoted(text)}. {nearest(text, filter(None, cells))}", "columns")
        columns[key] = int(numbered[1]) - 1 if numbered and wanted not in lowered else lowered.index(wanted)
    for index, cell in enumerate(cells):
        component = _read_cell(cell)[0]
        if component and component not in settled and index not in columns.values():
            if component in columns:
                clash = f"Columns {columns[component] + 1} and {index + 1}, {quoted(cell)}, both look like {component}."
            columns.setdefault(component, index)
    if "name" not in settled:
        free = {_squeezed(cell): i for i, cell in reversed(list(enumerate(cells))) if i not in columns.values()}
        named = [free[word] for word in _NAMES if word in free]
        plain = sorted(i for word, i in free.items() if word and not is_load_unit(_read_cell(cells[i])[1]))
        first = min(columns.values(), default=0)
        if candidates := named or plain or ([first - 1] if first and not cells[first - 1] else []):
            columns["name"] = candidates[0]
    return columns, clash
