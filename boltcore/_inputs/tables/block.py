"""One table out of a file, as text: what every format is read into."""

from dataclasses import dataclass, field, replace
from operator import itemgetter

from boltcore._base import InputError, quoted

from .headings import MAX_COLUMNS, heading_of
from .options import OpenQuestionsError, Question, some_of
from .solvers import Solver
from .table import MAX_CASES

MAX_CELLS = 12_000_000
TOO_LONG = f"The table has more than the limit of {MAX_CASES:,} cases."
TOO_MANY_CELLS = f"The table has more than the limit of {MAX_CELLS:,} cells. Remove the unused columns."


@dataclass
class Block:
    """A header on ``line``, with the unit of each column, and the ``rows`` below it with their ``lines``.

    ``title`` tells it from the file's other blocks, and ``context`` is the text above it, in lower case. Where a
    listing names its load cases between the rows, ``cases`` has the name for each row. ``fault`` is raised only if
    this is the block that is read.
    """

    header: list[str]
    units: list[str]
    line: int
    rows: list[list[str]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    cases: list[str] = field(default_factory=list)
    title: str = ""
    context: str = ""
    solver: Solver | None = None
    notes: list[str] = field(default_factory=list)
    fault: InputError | None = None

    def heading(self, column: int) -> str:
        """A column's name, for a message."""
        return self.header[column] or f"column {column + 1}"

    def column(self, index: int, most: int | None = None) -> list[str]:
        """The cells of one column, or the first few. A short row gives an empty cell."""
        rows = self.rows if most is None else self.rows[:most]
        try:
            return list(map(itemgetter(index), rows))
        except IndexError:
            return [row[index] if index < len(row) else "" for row in rows]

    def only(self, kept: list[int]) -> "Block":
        """The same block with only the rows at these places."""
        if len(kept) == len(self.rows):
            return self
        cases = [self.cases[index] for index in kept] if self.cases else []
        rows, lines = [self.rows[index] for index in kept], [self.lines[index] for index in kept]
        return replace(self, rows=rows, lines=lines, cases=cases)

    def describe(self) -> str:
        """A few words by which the user can pick this block."""
        name = self.title or " ".join(self.header)
        count = "1 row" if len(self.rows) == 1 else f"{len(self.rows):,} rows"
        return f"{quoted(name)} at line {self.line}, {count}"


def units_in(header: list[str]) -> list[str]:
    """The unit that each header cell states, or an empty text."""
    return [heading_of(cell).unit for cell in header]


def too_wide(line: int) -> InputError:
    """The error for a line with more cells than a table may have columns."""
    return InputError(f"Line {line} has more than the limit of {MAX_COLUMNS:,} columns.")


def can_be_joined(blocks: list[Block]) -> bool:
    """Whether the blocks have the same columns, so that they can be read as one table."""
    return all((each.header, each.units) == (blocks[0].header, blocks[0].units) for each in blocks)


def chosen_block(blocks: list[Block], wanted: int | str | None) -> Block:
    """The block that the user picked by its number from 1, or ``all`` of them. With only one, nothing is asked."""
    choice = str(wanted).strip().lower()
    if len(blocks) == 1 and choice in ("none", "1", "all"):
        return blocks[0]
    if choice == "all" and can_be_joined(blocks):
        return _joined(blocks)
    if choice.isdecimal() and len(choice) < 9 and 1 <= int(choice) <= len(blocks):
        block = blocks[int(choice) - 1]
        return replace(block, notes=[*block.notes, f"Block {choice} of {len(blocks)} is read: {block.describe()}."])
    listed = "; ".join(f"{number}: {each.describe()}" for number, each in enumerate(blocks[:20], 1))
    lead = "The file holds several tables." if wanted is None else f"Block {quoted(wanted)} cannot be read."
    ending = ", or all" if can_be_joined(blocks) else ""
    text = f"{lead} Say which of its {len(blocks):,} blocks to read, by number{ending}. {listed}."
    raise OpenQuestionsError(Question("block", text))


def _joined(blocks: list[Block]) -> Block:
    whole = replace(blocks[0], rows=[], lines=[], cases=[], context=" ".join(each.context for each in blocks[:200]))
    whole.notes = [*whole.notes, f"All blocks are read, from lines {some_of([each.line for each in blocks])}."]
    for each in blocks:
        whole.rows += each.rows
        whole.lines += each.lines
        whole.cases += each.cases or [each.title or f"Line {each.line}"] * len(each.rows)
        whole.fault = whole.fault or each.fault
    return whole
