"""Reactions in the printed listings of STAAD, Ansys, Abaqus and CalculiX, among page banners and other tables."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import takewhile

from boltcore._base import InputError

from .block import MAX_CELLS, TOO_LONG, TOO_MANY_CELLS, Block, too_wide, units_in
from .headings import MAX_COLUMNS, header_score, heading_of, is_number, load_family
from .options import REPORT_EVERY, Options, ReadProgress, TableLineError, part_of, short_number, some_of
from .solvers import ABAQUS, ANSYS, ANSYS_FORCES, CALCULIX, STAAD, STAAD_MEMBERS, Solver
from .spaced import SAMPLE_ROWS, SpacedLayout, split_spaced
from .table import MAX_CASES

_MARKS = {
    STAAD: ("SUPPORT REACTIONS -UNIT", "MEMBER END FORCES"),
    ANSYS: ("REACTION SOLUTION",),
    ANSYS_FORCES: ("SOLUTIONS ARE IN", "TOTAL VALUES"),
    ABAQUS: ("NODE FOOT-", "Field Output Report", "Field Output reported", "THE FOLLOWING TABLE IS PRINTED"),
    CALCULIX: ("forces (fx,fy,fz) for set",),
}
_HEADER = re.compile(r"\s*(?:NODE|JOINT|MEMBER|ELEM|ELEMENT|Node|Element|Part Instance)\s+[A-Za-z]")
_END = re.compile(r"\s*(?:TOTAL\b(?! TIME)|Total\b|MAXIMUM|MINIMUM|Maximum|Minimum|\*+ *END OF|\d+\. +[A-Z]{3})")
_CALCULIX_TITLE = re.compile(r"\s*([a-z ]+) \([^)]*\) *for set (\S+) and time +(\S+)")
_RUN_TOGETHER = re.compile(r"(?<=\d)(?=-\d|\*\*)|(?<=\.\d\d)(?=\d+\.\d\d)")  # in STAAD's fields of two decimals
_TURNED_AXES = re.compile(r"ARE IN (?:THE )?(?:ROTATED )?(?:NODAL COORD|COORDINATE SYSTEM +[1-9])")
_UNPRINTABLE = re.compile(r"\*{3,}|[-+]?(?:nan|inf\w*)", re.IGNORECASE)
_STAAD_UNITS = re.compile(r"(?:-UNIT|UNITS ARE --)\s+([A-Z]+)\s+([A-Z]+)")
_STAAD_FORCES = {"KN": "kN", "KNS": "kN", "NEWT": "N", "KIP": "kip", "KIPS": "kip", "POUN": "lbf", "KG": "kgf"}
_STAAD_FORCES |= {"MN": "MN", "MNS": "MN", "DN": "daN", "DNS": "daN", "MTON": "tf"}
_STAAD_LENGTHS = {"METE": "m", "CM": "cm", "MM": "mm", "MMS": "mm", "FEET": "ft", "FT": "ft", "INCH": "in", "IN": "in"}
_TITLE = re.compile(r"SUPPORT REACTIONS|MEMBER END FORCES|NODE SET +\S+|ALL NODES|(?<=for )(?:part|region): +\S+")
# Each names a part of the load case. A new step clears the parts after it.
_STEP = re.compile(r"(?:LOAD STEP=|S T E P|^\s*STEP(?= +\d))\s*(\d+)|^\s*Step: *(.+)")
_INCREMENT = re.compile(r"(?:SUBSTEP=|INCREMENT|Frame: *Increment) +(\d+)\b(?!\.)")
_COMBINATION = re.compile(r"LOAD CASE= *([1-9]\d*)")
_MODE = re.compile(r"E I G E N V A L U E +N U M B E R|Frame: *Mode")


@dataclass
class _Page:
    """What the text so far has said about the table that comes next."""

    title: str = ""
    units: tuple[str, str] = ("", "")
    step: str = ""
    part: str = ""
    is_mode: bool = False

    def hear(self, line: str) -> None:
        """Take note of any title, units or load step in a line that is not a row."""
        if found := _TITLE.search(line):
            self.title = " ".join(found[0].split())
        if found := _STAAD_UNITS.search(line):
            force, length = _STAAD_FORCES.get(found[1], found[1]), _STAAD_LENGTHS.get(found[2], found[2])
            self.units = (force, f"{force}·{length}")
        if found := _STEP.search(line):
            step = f"Step {found[1]}" if found[1] else found[2].strip()
            if step != self.step:
                self.step, self.part, self.is_mode = step, "", False
        if found := _INCREMENT.search(line):
            self.part = f"{'substep' if 'SUBSTEP' in line else 'increment'} {found[1]}"
        if found := _COMBINATION.search(line):
            self.part = f"load case {found[1]}"
        self.is_mode = self.is_mode or _MODE.search(line) is not None


@dataclass
class _Table:
    """The lines of one table, over all of its pages and load steps."""

    header: str
    line: int
    page: _Page
    texts: list[str] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    cases: list[str] = field(default_factory=list)


def listing_blocks(text: str, options: Options, progress: ReadProgress) -> list[Block]:
    """The tables of loads in a listing, or none if the text is not one."""
    solver = next((each for each, marks in _MARKS.items() if any(mark in text for mark in marks)), None)
    if solver is None:
        return []
    tables, notes = _scan(text, options, part_of(progress, 0, 0.4))
    blocks, done, total = [], 0, sum(len(table.texts) for table in tables)
    for table in tables:
        if table.texts:
            blocks.append(
                _block(
                    table, solver, notes, part_of(progress, 0.4 + 0.3 * done / total, 0.3 * len(table.texts) / total)
                )
            )
            done += len(table.texts)
    return _side_by_side(blocks)


def numbered_lines(text: str, progress: ReadProgress) -> Iterator[tuple[int, str]]:
    """Each line with its number, split a megabyte at a time, so that a long listing is not held twice."""
    start, first = 0, 1
    while start < len(text):
        end = text.find("\n", start + 2**20)
        end = len(text) if end < 0 else end
        lines = text[start:end].split("\n")
        yield from enumerate(lines, first)
        start, first = end + 1, first + len(lines)
        progress(end / len(text))


def _scan(text: str, options: Options, progress: ReadProgress) -> tuple[list[_Table], list[str]]:
    tables: dict[object, _Table] = {}
    page, skipped, case = _Page(), set(options.skip_lines), ""
    current: _Table | None = None
    left_out, modes, rows, cells = [], [], 0, 0
    for number, line in numbered_lines(text, progress):
        words = line.split()
        if not words or (current is None and words[0].isdigit()):
            continue
        if number in skipped:
            left_out.append(number)
        elif _END.match(line):
            current = None
        elif not words[0].isdigit() and (title := _CALCULIX_TITLE.match(line[:500])):
            current, case = None, f"Time {short_number(title[3])}"
            if title[1] == "forces" and page.is_mode:
                modes.append(number)
            elif title[1] == "forces":
                current = tables.setdefault(title[2], _Table("NODE FX FY FZ", number, _Page(f"set {title[2]}")))
        elif current is not None and _is_row(words):
            if len(words) > MAX_COLUMNS:
                raise too_wide(number)
            current.texts.append(line)
            current.lines.append(number)
            current.cases.append(case)
            rows, cells = rows + 1, cells + len(words)
            if rows > MAX_CASES or cells > MAX_CELLS:
                raise InputError(TOO_LONG if rows > MAX_CASES else TOO_MANY_CELLS)
        elif _HEADER.match(line) and not any(map(is_number, words)):
            page.hear(line[:500])
            current = None
            has_loads = header_score(words, options.columns) > 0
            if has_loads and page.is_mode:
                modes.append(number)
            elif has_loads:
                case = ", ".join(filter(None, (page.step, page.part)))
                key = (*words, page.title, page.units)
                current = tables.setdefault(key, _Table(line, number, replace(page)))
        else:
            page.hear(line[:500])
    notes = ["Page banners, totals and tables of other results are left out."]
    if _TURNED_AXES.search(text):
        notes.append(
            "Some forces are in nodal or local axes. They can be summed only if those are the same at each node."
        )
    if left_out:
        notes.append(f"Lines left out on request: {some_of(left_out, 20)}.")
    if modes:
        notes.append(f"Mode shapes have no scale and are left out: the tables at lines {some_of(modes)}.")
    return list(tables.values()), notes


def _is_row(words: list[str]) -> bool:
    """Whether a line is mostly numbers. One that is damaged still counts, so that it is refused and not lost."""
    if words[0].isdigit() and len(words) > 1 and words[1].lstrip("-+.")[:1].isdigit():
        return True
    count = sum(is_number(word) or _UNPRINTABLE.fullmatch(word) is not None for word in words[1:])
    if words[0].isdigit():
        return len(words) > 1 and 2 * count >= len(words) - 1
    return 2 * count > len(words) and not words[0].startswith("*")


def _block(table: _Table, solver: Solver, notes: list[str], progress: ReadProgress) -> Block:
    layout = SpacedLayout(table.header.replace("FOOT-", "     "), table.texts[:SAMPLE_ROWS])
    header, page = layout.header, table.page
    if solver is STAAD and header[0] == "MEMBER":
        solver = STAAD_MEMBERS
    units = units_in(header)
    loads = [index for index, cell in enumerate(header) if cell != "LOAD" and load_family(cell, units[index])]
    for index in loads:
        units[index] = units[index] or page.units[load_family(header[index], "") == "moment"]
    block = Block(header, units, table.line, title=page.title, solver=solver, notes=notes)
    block.cases = table.cases if any(table.cases) else []
    try:
        for line, text in zip(table.lines, table.texts, strict=True):
            if solver in (STAAD, STAAD_MEMBERS):
                cells = _staad_cells(layout, text, line, loads[0], block.rows[-1] if block.rows else None)
            elif len(cells := text.split()) != len(header) or not cells[0].isdigit():
                cells = layout.cells(text, line)
            if len(block.rows) % REPORT_EVERY == 0:
                progress(len(block.rows) / len(table.texts))
            if solver in (ANSYS, ANSYS_FORCES) and "" in cells:  # a direction that is not held has no reaction printed
                cells[1:] = [cell or "0" for cell in cells[1:]]
            block.rows.append(cells)
            block.lines.append(line)
    except InputError as error:
        block.fault = error
    return block


def _staad_cells(layout: SpacedLayout, text: str, line: int, labels: int, above: list[str] | None) -> list[str]:
    """STAAD prints a joint, member or load only where it changes. Those are whole numbers, and loads never are."""
    words = text.split()
    if len(words) != len(layout.header):
        words = split_spaced(_RUN_TOGETHER.sub(" ", text))
    missing = len(layout.header) - len(words)
    if not missing:
        return words
    whole_numbers = len(list(takewhile(str.isdigit, words)))
    if above and 0 < missing < labels and whole_numbers == labels - missing:
        return [*above[:missing], *words]
    cells = layout.cells(text, line)
    if not cells[0] and above is None:
        raise TableLineError(f"Line {line} continues a joint that is not above it.", line)
    return cells


def _side_by_side(blocks: list[Block]) -> list[Block]:
    """Forces and moments that are printed as two tables of the same nodes, as one block."""
    joined: list[Block] = []
    for block in blocks:
        before = joined[-1] if joined else None
        if before and _completes(before, block):
            before.header, before.units = before.header + block.header[1:], before.units + block.units[1:]
            before.rows = [left + right[1:] for left, right in zip(before.rows, block.rows, strict=True)]
            before.notes = [*before.notes, f"The table at line {block.line} gives more columns of the same rows."]
        else:
            joined.append(block)
    return joined


def _completes(before: Block, block: Block) -> bool:
    known = {heading_of(cell).component for cell in before.header} - {None}
    if before.fault or block.fault or any(heading_of(cell).component in known for cell in block.header):
        return False
    return (before.title, before.cases, before.column(0)) == (block.title, block.cases, block.column(0))
