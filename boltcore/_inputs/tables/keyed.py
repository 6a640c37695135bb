"""Joint reactions in SAP2000's text export, where each cell carries its own heading, as in ``F3=12.5``."""

import re

from boltcore._base import InputError

from .block import MAX_CELLS, TOO_LONG, TOO_MANY_CELLS, Block, too_wide
from .headings import MAX_COLUMNS, family_of, heading_of
from .listing import numbered_lines
from .options import Options, ReadProgress, TableLineError, part_of, some_of
from .solvers import CSI
from .table import MAX_CASES

_TITLE = 'TABLE:  "JOINT REACTIONS"'
_START = re.compile(rf"{_TITLE}\s+Joint=")
_CELL = re.compile(r'(?<!\S)(\w+)=(?:"([^"]*)"|(\S*))')
_UNITS = re.compile(r'CurrUnits="(\w+), *(\w+),')


def keyed_blocks(text: str, options: Options, progress: ReadProgress) -> list[Block]:
    """The table of joint reactions, or none if the text is not such an export."""
    start = _START.search(text)
    if start is None:
        return []
    title_line, skipped = text.count("\n", 0, start.start()) + 1, set(options.skip_lines)
    records, left_out = {}, []
    for line, record in _records(text[start.start() :], title_line, part_of(progress, 0, 0.7)).items():
        if line in skipped:
            left_out.append(line)
        else:
            records[line] = record
    header = list(dict.fromkeys(key for record in records.values() for key in record))
    if len(header) > MAX_COLUMNS:
        raise too_wide(title_line + 1)
    if len(header) * len(records) > MAX_CELLS:
        raise InputError(TOO_MANY_CELLS)
    rows = [[record.get(key, "") for key in header] for record in records.values()]
    notes = ["Only the table of joint reactions is read."]
    if left_out:
        notes.append(f"Lines left out on request: {some_of(left_out, 20)}.")
    return [Block(header, _units(text, header), title_line, rows, list(records), solver=CSI, notes=notes)]


def _records(text: str, title_line: int, progress: ReadProgress) -> dict[int, dict[str, str]]:
    """The cells of each row by its first line, from a text that starts at the title. A last ``_`` continues a row."""
    records: dict[int, dict[str, str]] = {}
    first, cells = 0, 0
    for number, row in numbered_lines(text, progress):
        line = title_line + number - 1
        if number == 1 or not row.strip():
            continue
        if row.lstrip().startswith(("TABLE:", "END TABLE DATA")):
            break
        if (cells := cells + row.count("=")) > MAX_CELLS or len(records) > MAX_CASES:
            raise InputError(TOO_MANY_CELLS if cells > MAX_CELLS else TOO_LONG)
        record = records.setdefault(first or line, {})
        for key, in_quotes, bare in _CELL.findall(row):
            if key in record:
                raise TableLineError(f"Line {line} gives {key[:40]} a second time in one row.", line)
            record[key] = in_quotes or bare
        first = (first or line) if row.rstrip().endswith(" _") else 0
    return records


def _units(text: str, header: list[str]) -> list[str]:
    """The unit of each column, from the table of program control if the file has it."""
    found = _UNITS.search(text)
    by_family = {"force": found[1], "moment": f"{found[1]}-{found[2]}"} if found else {}
    components = [heading_of(cell).component for cell in header]
    return [by_family.get(family_of(each), "") if each else "" for each in components]
