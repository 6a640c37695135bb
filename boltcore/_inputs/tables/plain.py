"""The blocks of an ordinary table, from a spreadsheet or a text file. No row below a header is dropped unreported."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import compress, count, groupby, pairwise
from operator import itemgetter

from boltcore._base import InputError, quoted

from .block import Block, too_wide, units_in
from .grid import HEAD_ROWS, Grid, best_header, header_rank
from .headings import (
    CASE_WORDS,
    MAX_COLUMNS,
    has_number,
    header_score,
    heading_of,
    is_number,
    is_weight,
    label_parts,
    squeezed,
    unit_family,
)
from .options import REPORT_EVERY, Options, ReadProgress, TableLineError, some_of
from .solvers import solver_of
from .spaced import SAMPLE_ROWS, SpacedLayout

_RULE = re.compile(r"[-=_*+:|\s]*")
_OVERFLOW = re.compile(r"\*{3,}(?: \*{3,})+")  # numbers that were too wide to print
_PAGE_NUMBER = re.compile(r"\b(page|seite)\b\D{0,6}\d+.*", re.IGNORECASE)
_NO_VALUE = re.compile(r"n/?a|nan|-?inf|none|null|tbd|[-?]|#[A-Z].*", re.IGNORECASE)
_MOST_TITLE_ROWS = 6


def plain_blocks(grid: Grid, options: Options, progress: ReadProgress) -> list[Block]:
    """Every table in the grid. Pages of one table, with the same header and no new title, make one block."""
    grid, left_out = _without(grid, set(options.skip_lines))
    if not grid.rows:
        raise InputError("The table is empty.")
    main = best_header(grid.rows, options.columns)
    if _has_no_header(grid, main, options):
        return [_headless_block(grid, left_out)]
    starts = _header_places(grid, main, options)
    _refuse_cases_above(grid, starts[0], options)
    tops = [0, *(_title_start(grid, above, at) for above, at in pairwise(starts))]
    blocks: list[Block] = []
    for top, at, end in zip(tops, starts, [*tops[1:], len(grid.rows)], strict=True):
        block = _block(grid, top, at, end, left_out, progress)
        if blocks and _continues(blocks[-1], block):
            left_out += grid.lines[top : at + 1]
            blocks[-1].rows += block.rows
            blocks[-1].lines += block.lines
            blocks[-1].fault = blocks[-1].fault or block.fault
        else:
            blocks.append(block)
    notes = _notes(grid, left_out)
    return [replace(each, notes=notes) for each in blocks]


def _notes(grid: Grid, left_out: list[int]) -> list[str]:
    if not left_out:
        return grid.notes
    return [
        *grid.notes,
        f"Lines left out as comments, repeated headers or on request: {some_of(sorted(left_out), 20)}.",
    ]


def _has_no_header(grid: Grid, main: int, options: Options) -> bool:
    """Whether even the likeliest header is a case: it names no load, and has its numbers where the others have."""
    row = grid.rows[main]
    if not has_number(row) or header_score(row, options.columns) or squeezed(row[0]) in CASE_WORDS:
        return False
    if any(cell.strip() in options.columns.values() for cell in row):
        return False
    return all(has_number(each) for each in grid.rows[:HEAD_ROWS])


def _headless_block(grid: Grid, left_out: list[int]) -> Block:
    """Every row as a case, under blank headings, so that the columns can be chosen by number."""
    width = len(grid.rows[0])
    if width > MAX_COLUMNS:
        raise too_wide(grid.lines[0])
    notes = [*_notes(grid, left_out), "There is no header, so every line is a case."]
    block = Block([""] * width, [""] * width, grid.lines[0], grid.rows, grid.lines, notes=notes)
    for line, row in zip(grid.lines, grid.rows, strict=True):
        if len(row) != width:
            message = f"Line {line} has {len(row)} cells and line {block.line} has {width}. Add a header row."
            block.fault = TableLineError(message, line)
            break
    return block


def _without(grid: Grid, skipped: set[int]) -> tuple[Grid, list[int]]:
    """The grid without the skipped lines, and those of them that it had."""
    if not skipped:
        return grid, []
    kept = [index for index, line in enumerate(grid.lines) if line not in skipped]
    texts = [grid.texts[index] for index in kept] if grid.texts else []
    rest = replace(grid, rows=[grid.rows[i] for i in kept], lines=[grid.lines[i] for i in kept], texts=texts)
    return rest, [line for line in grid.lines if line in skipped]


def _header_places(grid: Grid, main: int, options: Options) -> list[int]:
    """The main header, its repeats, and the headers of other tables."""
    rows, places = grid.rows, []
    last = rows[main][-1]
    # A quick way past most rows, which end in a number.
    for at in _places_of(rf"(?![-+.]*\d)|{re.escape(last)}$", list(map(itemgetter(-1), rows))):
        row = rows[at]
        if at == main or (at > main and row == rows[main]):
            places.append(at)
        elif not has_number(row) and _heads_another_table(grid, at, main, options):
            is_unit_row = places and places[-1] == at - 1
            if not is_unit_row:
                places.append(at)
    return places


def _places_of(pattern: str, cells: list[str]) -> Iterator[int]:
    """The places of the cells that start with a pattern. One search through them all is far quicker than one each."""
    text = "\n" + "\n".join(cells)
    if text.count("\n") != len(cells):
        yield from compress(count(), map(re.compile(pattern).match, cells))
        return
    place, counted = 0, 0
    for found in re.finditer(f"\n(?={pattern})", text, re.MULTILINE):
        place += text.count("\n", counted, found.start())
        counted = found.start()
        yield place


def _heads_another_table(grid: Grid, at: int, main: int, options: Options) -> bool:
    rows = grid.rows
    below = rows[at + 1 : at + 3]
    data = next((each for each in below if has_number(each) or header_score(each, options.columns)), [])
    words = sum(bool(cell.strip()) for cell in rows[at])
    if not has_number(data) or words < 2 or _is_comment(grid, at) or at < main <= at + 2:
        return False
    if any(_NO_VALUE.fullmatch(cell.strip()) for cell in rows[at][1:]):
        return False
    heads_loads, score, _ = header_rank(rows, at, options.columns)
    if grid.texts and not -2 <= words - len(data) <= 2 + score:
        return False  # a sentence
    if at < main:
        return heads_loads and score > 0 and sum(map(is_number, data)) >= score and 2 * score >= words - 1
    stands_apart = grid.lines[at] > grid.lines[at - 1] + 1 or not has_number(rows[at - 1])
    is_restated = score > 0 and heading_of(rows[at][0]).word == heading_of(rows[main][0]).word  # as in other units
    return score > 1 or is_restated or (stands_apart and (score > 0 or words > 2))


def _title_start(grid: Grid, header_above: int, at: int) -> int:
    """Where the title rows over a later header begin. A row that may be a case of the table above is none."""
    top = at
    while top - 1 > header_above + 1 and at - top < _MOST_TITLE_ROWS:
        row = grid.rows[top - 1]
        if grid.texts:
            stands_apart = grid.lines[top - 1] > grid.lines[top - 2] + 1 or not has_number(grid.rows[top - 2])
            is_title = not has_number(row) or (stands_apart and 2 * sum(map(is_number, row)) < len(row))
        else:
            is_title = sum(bool(cell.strip()) for cell in row) == 1 and not has_number(row)
        if not is_title:
            break
        top -= 1
    return top


def _refuse_cases_above(grid: Grid, at: int, options: Options) -> None:
    """A row above the header that has a number for each load may be a case, and is not passed over."""
    header = grid.rows[at]
    needed = max(header_score(header, options.columns), 3)
    for index, row in enumerate(grid.rows[:at]):
        numbers = sum(map(is_number, row))
        if grid.texts:  # a banner has numbers too, but between words
            numbers = max((len(list(run)) for are_numbers, run in groupby(row, is_number) if are_numbers), default=0)
        if numbers >= needed:
            line = grid.lines[index]
            raise TableLineError(f"Line {line} holds numbers but is above the header, on line {grid.lines[at]}.", line)


def _is_comment(grid: Grid, at: int) -> bool:
    row = grid.rows[at]
    first = row[0] or "".join(row[:2])
    if first[:1] not in "#-=_*+:`":
        return False
    whole = " ".join(row)
    if whole.startswith("```"):
        return True
    if len(row) > 1 and _OVERFLOW.fullmatch(whole) and has_number(grid.rows[at - 1]):
        return False
    if _RULE.fullmatch(whole):
        return re.search(r"---|===|___|\*\*\*", whole) is not None
    if grid.texts:
        return row[0] == "#" and 2 * sum(map(is_number, row)) < len(row) - 1
    return row[0].startswith("# ") and not has_number(row[1:])


def _block(grid: Grid, top: int, at: int, end: int, left_out: list[int], progress: ReadProgress) -> Block:
    """The table whose title starts at ``top`` and whose header is ``at``. Comments are added to ``left_out``."""
    widths = list(map(len, grid.rows[at:end] if grid.texts else grid.rows[at : at + 1]))
    if max(widths) > MAX_COLUMNS:
        raise too_wide(grid.lines[at + widths.index(max(widths))])
    firsts = list(map(itemgetter(0), grid.rows[at + 1 : end]))
    marked = [at + 1 + index for index in _places_of(r"(?![^\W_])", firsts)]  # no letter or digit comes first
    comments = {index for index in marked if _is_comment(grid, index)}
    left_out += [grid.lines[index] for index in comments]
    body = [index for index in range(at + 1, end) if index not in comments]
    layout = SpacedLayout(grid.texts[at], [grid.texts[i] for i in body[:SAMPLE_ROWS]]) if grid.texts else None
    header = layout.header if layout else [" ".join(cell.split()) for cell in grid.rows[at]]
    above = [" ".join(" ".join(row).split()) for row in grid.rows[top:at]]
    titles = [text for text in above if not _RULE.fullmatch(text)]
    context = " ".join([grid.name, *above, *header]).lower()
    block = Block(header, units_in(header), grid.lines[at], title=" ".join(titles[-2:]), context=context)
    block.solver = solver_of(header, context)
    try:
        if body and _is_unit_row(header, grid.rows[body[0]]):
            first = body.pop(0)
            units = layout.units(grid.texts[first], grid.lines[first]) if layout else grid.rows[first]
            _add_units(block, units, grid.lines[first])
        if layout:
            _place_rows(block, grid, body, layout, progress)
        else:
            block.rows, block.lines = [grid.rows[index] for index in body], [grid.lines[index] for index in body]
        if grid.separator == "\t":
            _close_up_tabs(block)
        _refuse_long_rows(block)
        if grid.separator:
            _refuse_short_rows(block)
        _split_compound_labels(block)
    except InputError as error:
        block.fault = error
    return block


def _place_rows(block: Block, grid: Grid, body: list[int], layout: SpacedLayout, progress: ReadProgress) -> None:
    for index in body:
        block.rows.append(layout.cells(grid.texts[index], grid.lines[index], grid.rows[index]))
        block.lines.append(grid.lines[index])
        if index % REPORT_EVERY == 0:
            progress(index / len(grid.rows))


def _is_unit_row(header: list[str], row: list[str]) -> bool:
    units = [cell.strip().strip("[]()") for cell in row]
    if "-" in units and all(unit in ("-", "") for unit in units):
        return True
    if len(row) == len(header) and any(heading_of(cell).component for cell in header):
        units = [unit for unit, cell in zip(units, header, strict=True) if heading_of(cell).component]
    if has_number(units):
        return False
    return any(unit_family(unit.split(" ")[0]) or unit_family(unit) or is_weight(unit) for unit in units)


def _split_compound_labels(block: Block) -> None:
    """Give each part of a first column such as ``Node/Case`` a column. The others keep their numbers."""
    titles = label_parts(block.header[0])
    parts = [cell.split("/", len(titles) - 1) for cell in block.column(0)] if titles else []
    if not parts or any(len(each) != len(titles) for each in parts):
        return
    width = len(block.header)
    block.rows = [
        [first, *row[1:width], *[""] * (width - len(row)), *rest]
        for row, (first, *rest) in zip(block.rows, parts, strict=True)
    ]
    block.header = [titles[0], *block.header[1:], *titles[1:-1], "Case"]
    block.units += [""] * (len(titles) - 1)


def _add_units(block: Block, row: list[str], line: int) -> None:
    for index, cell in enumerate(row[: len(block.units)]):
        unit, stated = cell.strip().strip("[]()"), block.units[index]
        if unit == "-" and unit_family(stated):
            continue
        if unit and unit_family(stated) and squeezed(stated) != squeezed(unit):
            raise InputError(f"Line {line}: {quoted(unit)} contradicts {quoted(block.header[index])}.")
        block.units[index] = unit or stated


def _close_up_tabs(block: Block) -> None:
    """Where tabs are repeated to line the text up, a row has a cell for each heading, but not in the same places."""
    named = [index for index, cell in enumerate(block.header) if cell]
    for place, row in enumerate(block.rows):
        if len(row) != len(block.header):
            cells = [cell for cell in row if cell.strip()]
            is_unnamed_first = bool(row[0].strip()) and not block.header[0]
            if len(cells) == len(named) and not is_unnamed_first:
                found = dict(zip(named, cells, strict=True))
                block.rows[place] = [found.get(index, "") for index in range(len(block.header))]


def _refuse_short_rows(block: Block) -> None:
    """A row may stop before a last column of remarks. If that holds numbers, any cell may be the missing one."""
    lengths = set(map(len, block.rows))
    if len(lengths) < 2:
        return
    full = next(row for row in block.rows if len(row) == max(lengths))
    numbers = [index for index, cell in enumerate(full) if is_number(cell)]
    for line, row in zip(block.lines, block.rows, strict=True):
        if numbers and len(row) <= numbers[-1] and has_number(row) and not heading_of(block.header[len(row)]).component:
            message = f"Line {line} has fewer cells than the header, so it is not clear which one is missing."
            raise TableLineError(message, line)


def _refuse_long_rows(block: Block) -> None:
    width = len(block.header)
    while width and not block.header[width - 1]:
        width -= 1
    if max(map(len, block.rows), default=0) <= width:
        return
    for line, row in zip(block.lines, block.rows, strict=True):
        if len(row) > width and "".join(row[width:]).strip():
            message = f"Line {line} has more cells than the header. Does a number or name hold the separator?"
            raise TableLineError(message, line)


def _continues(before: Block, block: Block) -> bool:
    """Whether a block is the next page of the one before."""
    title = _PAGE_NUMBER.sub("", block.title).strip()
    has_same_units = block.units in (before.units, units_in(before.header))
    is_same_title = _PAGE_NUMBER.sub("", before.title).strip().endswith(title)
    return block.header == before.header and has_same_units and is_same_title
