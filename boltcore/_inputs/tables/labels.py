"""The rows of a block that are cases, with the name and the id of each."""

import re
from dataclasses import dataclass
from itertools import filterfalse

from boltcore._base import InputError, quoted

from .block import TOO_LONG, Block
from .columns import Columns
from .headings import STEP_WORDS, heading_of
from .options import OpenQuestionsError, Options, Question, some_of
from .solvers import CSI
from .table import MAX_CASES

_TOTAL = re.compile(
    r"(?=[\Wgstσ合总합])"  # a quick way past most names
    r"\W{0,3}(?:(?:grand |sub-? ?)?totals?|sum|sums|summe|gesamt|gesamtsumme|somme|suma|totale|σ|∑|合计|总计|合計|합계)"
    r"(?: (?:of|values?|all|forces?|reactions?)\b.*|\W*)",
    re.IGNORECASE,
)
_EXTREME = re.compile(r"\W{0,3}(?:max|min|maximum|minimum|average|mean|value)\W{0,3}", re.IGNORECASE)
_MODAL = re.compile(
    r"linmod(?:al|eigen|ritz)|(?:lin)?buckling|modal(?:[- ]+(?:eigen|ritz))?|mode|eigen\w*", re.IGNORECASE
)
_MODAL_NAME = re.compile(r"modal(?: \d+)?|mode \d+", re.IGNORECASE)
_SPECTRUM = re.compile(r"linrespspec|response spectrum", re.IGNORECASE)
_TYPE_WORDS = ("casetype", "steptype", "analysistype", "loadcasetype")


@dataclass(frozen=True)
class Labeled:
    """The ``block`` with only its cases. ``all_ids`` has the ids before any were picked, in the file's order.

    ``groups`` is the load case that each row is a part of, and ``totals`` has the lines that may be sums. ``unsigned``
    has the places of the rows that are magnitudes, as a response spectrum's are.
    """

    block: Block
    names: list[str]
    groups: list[str]
    ids: list[str] | None
    all_ids: list[str]
    totals: list[int]
    unsigned: list[int]
    notes: list[str]


def label_rows(block: Block, columns: Columns, options: Options) -> Labeled:
    """Name the rows, and leave out mode shapes, totals and the ids that were not picked."""
    if not block.rows:
        raise InputError(f"There are no cases below the header on line {block.line}.")
    given = _cells(block, columns.roles.get("name"))
    stated_ids = _cells(block, columns.roles.get("id"))
    ids = _filled_down(stated_ids) if "id" in columns.roles else None
    notes: list[str] = []
    dropped, unsigned = _dynamic_rows(block, given, notes)
    sums = _matching(stated_ids, _TOTAL) | _matching(stated_ids, _EXTREME)
    totals = [index for index in _totals(block, given, stated_ids, columns) if index not in sums]
    if options.total_rows == "skip":
        sums, totals = sums | set(totals), []
    if sums:
        notes.append(f"Left out as totals or extremes of other rows: lines {_lines(block, sums)}.")
    dropped |= sums
    kept = list(filterfalse(dropped.__contains__, range(len(block.rows))))
    all_ids = list(dict.fromkeys(ids[index] for index in kept)) if ids else []
    if options.ids:
        wanted = _picked(all_ids, options, notes)
        kept = [index for index in kept if ids and ids[index] in wanted]
    if not kept:
        raise InputError(" ".join(["No row is left to check.", *notes]))
    if len(kept) > MAX_CASES:
        raise InputError(TOO_LONG)
    names, groups = _names(block, columns, given, ids)
    return Labeled(
        block.only(kept),
        _only(names, kept),
        _only(groups, kept),
        _only(ids, kept) if ids else None,
        all_ids,
        [block.lines[index] for index in totals],
        [place for place, index in enumerate(kept) if index in unsigned] if unsigned else [],
        notes,
    )


def _only(cells: list[str], kept: list[int]) -> list[str]:
    return cells if len(kept) == len(cells) else [cells[index] for index in kept]


def _cells(block: Block, index: int | None) -> list[str]:
    if index is None:
        return [""] * len(block.rows)
    return list(map(str.strip, block.column(index)))


def _filled_down(cells: list[str]) -> list[str]:
    """A blank stands for the label above it, as in merged cells and continued rows."""
    filled, last = [], ""
    for cell in cells:
        last = cell or last
        filled.append(last)
    return filled


def _matching(cells: list[str], pattern: re.Pattern[str]) -> set[int]:
    found = set(filter(pattern.fullmatch, cells)) if any(cells) else set()
    return {index for index, cell in enumerate(cells) if cell in found} if found else set()


def _totals(block: Block, names: list[str], ids: list[str], columns: Columns) -> list[int]:
    """The rows that are named as totals. One whose id has other cases too is a case like those."""
    named = _matching(names, _TOTAL)
    if columns.roles.get("name") != 0:
        named |= _matching(_cells(block, 0), _TOTAL)
    if not named or len(named) == len(names):
        return []
    others = {each for index, each in enumerate(ids) if each and index not in named}
    return [index for index in sorted(named) if ids[index] not in others]


def _lines(block: Block, places: set[int]) -> str:
    return some_of([block.lines[index] for index in sorted(places)])


def _columns_named(block: Block, words: tuple[str, ...]) -> list[int]:
    return [index for index, cell in enumerate(block.header) if heading_of(cell).word in words]


def _dynamic_rows(block: Block, names: list[str], notes: list[str]) -> tuple[set[int], set[int]]:
    """The mode shapes, and the results of a response spectrum."""
    types = [_cells(block, index) for index in _columns_named(block, _TYPE_WORDS)]
    modes = _matching(names, _MODAL_NAME) if block.solver is CSI and not types else set()
    unsigned: set[int] = set()
    for cells in types:
        modes |= _matching(cells, _MODAL)
        unsigned |= _matching(cells, _SPECTRUM)
    if modes:
        notes.append(f"Left out as modal or buckling shapes, which have no scale: lines {_lines(block, modes)}.")
    if unsigned:
        notes.append(
            "Response spectrum results have no sign, so the force along the bolts is taken as tension: "
            f"lines {_lines(block, unsigned)}. Export combinations that hold both signs."
        )
    return modes, unsigned


def _picked(all_ids: list[str], options: Options, notes: list[str]) -> set[str]:
    if not all_ids:
        raise OpenQuestionsError(Question("ids", "The table has no column of ids to pick from. Name one, as id=Node."))
    wanted = set(options.ids)
    if unknown := sorted(wanted - set(all_ids)):
        text = f"No row has the id {some_of([quoted(each) for each in unknown])}. There are {some_of(all_ids)}."
        raise OpenQuestionsError(Question("ids", text))
    notes.append(f"Only these ids are checked: {some_of([each for each in all_ids if each in wanted])}.")
    return wanted


def _names(block: Block, columns: Columns, given: list[str], ids: list[str] | None) -> tuple[list[str], list[str]]:
    """The name of each row, and of the load case that it is a part of."""
    names_are_ids = ids is not None and columns.roles.get("name") == columns.roles["id"]
    groups = [""] * len(given) if names_are_ids else given
    if ids is not None:
        groups = _filled_down(groups)
        steps = [index for index in _columns_named(block, STEP_WORDS) if index not in columns.roles.values()]
        if steps and len(set(zip(groups, ids, strict=True))) < len(ids):
            parts = zip(groups, *(_cells(block, index) for index in steps), strict=True)
            groups = [" ".join(filter(None, each)) for each in parts]
    if block.cases:
        groups = [", ".join(filter(None, pair)) for pair in zip(block.cases, groups, strict=True)]
    if ids is not None and "name" not in columns.roles:
        given = [f"{(columns.kind or '').capitalize()} {each}" for each in ids]
    if all(groups):
        return groups, groups
    names = [group or name or f"Line {line}" for group, name, line in zip(groups, given, block.lines, strict=True)]
    return names, groups
