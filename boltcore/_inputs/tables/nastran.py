"""The forces in Nastran's CBUSH and CFAST elements, from a printed ``.f06`` or a punched ``.pch`` file."""

import re
from collections.abc import Iterator

from boltcore._base import InputError

from .block import TOO_LONG, Block
from .headings import is_number
from .options import (
    REPORT_EVERY,
    OpenQuestionsError,
    Options,
    Question,
    ReadProgress,
    TableLineError,
    short_number,
    some_of,
)
from .solvers import NASTRAN
from .table import MAX_CASES

PUNCH_REQUEST = "Put FORCE(PUNCH) = ALL in the case control, run it again, and bring the .pch file."

_HEADER = ["ELEMENT-ID", "FORCE-X", "FORCE-Y", "FORCE-Z", "MOMENT-X", "MOMENT-Y", "MOMENT-Z"]
_PRINTED_HEADER = re.compile(r"[ \t]+".join(_HEADER[1:]) + r"[ \t]*$", re.MULTILINE)
_BANNER = re.compile(r"^1.{0,120}NASTRAN.{0,60}PAGE +\d+", re.MULTILINE | re.IGNORECASE)
_PRINTED_SUBCASE = re.compile(r"^[0 ]?(.*)\b(SUBCASE|SUBCOM|SYMCOM|REPCASE) +(\d+)", re.MULTILINE)
_PRINTED_STEP = re.compile(r"\b(TIME|LOAD STEP|LOAD FACTOR) *= *(\S+)")
_PRINTED_ELEMENT = re.compile(r"ELEMENT-ID *= *(\d+)")
_NEXT_TABLE = re.compile(r"1|.*?(?:(?:[A-Z] ){5}|ELEMENT|\bID\.)")
_ROW_AFTER_BANNER = re.compile(r"\s{1,500}(?:0 +)?\d+(?: +-?\d+\.\S*){6} *$", re.MULTILINE)  # the header was cut out
_PUNCH_START = re.compile(r"\s*\$(?:TITLE|SUBTITLE|LABEL) *=|\s*\$ELEMENT FORCES")
_PUNCH_CARDS = re.compile(r"(?:\$.*\n*)+")
_PAGE_HEAD = 2000  # characters above a table in which its subcase is printed

_MODES = "Mode shapes have no scale"
_COMPLEX = "Complex or random results have no sign"


class _Forces:
    """Gathers the rows of all subcases into one block."""

    def __init__(self, text: str, options: Options, progress: ReadProgress) -> None:
        self.block = Block(list(_HEADER), [""] * len(_HEADER), 0, solver=NASTRAN)
        self.unused: dict[str, list[int]] = {}
        self._text, self._progress = text, progress
        self._skipped, self._ids = set(options.skip_lines), set(options.ids)
        self._left_out: list[int] = []
        self._place, self._line = 0, 1

    def line_at(self, place: int) -> int:
        """The line number of a place in the text. Places must come in order, which keeps the counting linear."""
        self._line += self._text.count("\n", self._place, place)
        self._place = place
        self._progress(0.7 * place / len(self._text))
        return self._line

    def add(self, cells: list[str], line: int, case: str, element: str) -> None:
        """Keep a row. In output that is sorted by ``element``, its first cell is the time."""
        block = self.block
        if line in self._skipped:
            self._left_out.append(line)
            return
        if len(cells) != len(_HEADER):
            message = f"Line {line} has {len(cells) - 1} of an element's six forces and moments. Is the file cut short?"
            raise TableLineError(message, line)
        if element:
            case, cells[0] = f"{case}, time {short_number(cells[0])}", element
        if len(block.rows) >= MAX_CASES:
            self._make_room()
        block.rows.append(cells)
        block.lines.append(line)
        block.cases.append(case)

    def _make_room(self) -> None:
        block = self.block
        kept = block.only([index for index, row in enumerate(block.rows) if row[0] in self._ids])
        if not self._ids or len(kept.rows) > 0.95 * MAX_CASES:
            raise OpenQuestionsError(Question("ids", f"{TOO_LONG} Pick the elements to check."))
        block.rows, block.lines, block.cases = kept.rows, kept.lines, kept.cases

    def finished(self) -> Block:
        """The block, with notes on what was left out."""
        block = self.block
        block.notes = [f"{why}, and are left out: at lines {some_of(lines)}." for why, lines in self.unused.items()]
        if not block.rows:
            reasons = " ".join(block.notes) or "It has no linear forces in CBUSH or CFAST elements."
            raise InputError(f"This Nastran output holds no static loads on fasteners. {reasons} {PUNCH_REQUEST}")
        block.notes.append("Only the linear forces in CBUSH and CFAST elements are read.")
        if self._left_out:
            block.notes.append(f"Lines left out on request: {some_of(self._left_out, 20)}.")
        if "FATAL MESSAGE" in self._text:
            block.notes.append("The run printed a fatal message, so subcases may be missing.")
        block.line = block.lines[0] - 1
        return block


def is_op2(data: bytes) -> bool:
    """Whether these are the Fortran records that an OUTPUT2 file starts with, in either word size and byte order."""
    marks = [(size, size.to_bytes(4, order)) for size in (4, 8) for order in ("little", "big")]
    return any(data[:4] == mark == data[4 + size : 8 + size] for size, mark in marks)


def nastran_blocks(text: str, options: Options, progress: ReadProgress) -> list[Block]:
    """One block with every fastener in every subcase, or none if the text is not Nastran's."""
    forces = _Forces(text, options, progress)
    if _PUNCH_START.match(text) or "\n$ELEMENT FORCES" in text:
        _read_punched(text, forces)
    else:
        _read_printed(text, forces)
        is_whole_run = _BANNER.search(text, 0, 50_000) is not None and not options.columns
        if not (forces.block.rows or forces.unused or is_whole_run):
            return []
    return [forces.finished()]


def _case_name(subcase: str, label: str, step: str = "") -> str:
    label = " ".join(label.split())
    name = subcase if label.lower() in ("", subcase.lower()) else f"{subcase}: {label}"
    return f"{name}, {step}" if step else name


def _lines_from(text: str, start: int) -> Iterator[tuple[int, str]]:
    """Each line from a place on, with its own place."""
    while start < len(text):
        end = text.find("\n", start)
        end = len(text) if end < 0 else end
        yield start, text[start:end]
        start = end + 1


def _read_printed(text: str, forces: _Forces) -> None:
    case, element, end = "Subcase 1", "", 0
    for header in _PRINTED_HEADER.finditer(text):
        above = text[max(header.start() - _PAGE_HEAD, end) : header.start()]
        above, _, first_heading = above[above.rfind("\n1") + 1 :].rpartition("\n")
        title, first_heading = above.replace(" ", "").replace("\t", ""), first_heading.strip(" \t0")
        has_title = "FORCESINBUSH" in title or "FORCESINFAST" in title
        if not re.fullmatch(r"ELEMENT[-_ ]ID\.?|ID\.|TIME|FREQUENCY" if has_title else "ELEMENT[-_]ID", first_heading):
            continue
        line = forces.line_at(header.start())
        if "COMPLEXFORCES" in title or first_heading == "FREQUENCY" or "FREQUENCY=" in title:
            forces.unused.setdefault(_COMPLEX, []).append(line)
            continue
        if "EIGENVALUE=" in title:
            forces.unused.setdefault(_MODES, []).append(line)
            continue
        subcases, step = _PRINTED_SUBCASE.findall(above), _PRINTED_STEP.search(above)
        when = f"{step[1].lower()} {short_number(step[2])}" if step else ""
        if subcases:
            label, kind, number = subcases[-1]
            case = _case_name(f"{kind.capitalize()} {number}", label, when)
        elif when:
            case = when.capitalize()
        if first_heading != "TIME":
            element = ""
        elif found := _PRINTED_ELEMENT.search(above):
            element = found[1]
        end = _read_page(text, header.end() + 1, line + 1, forces, (case, element))


def _read_page(text: str, start: int, line: int, forces: _Forces, labels: tuple[str, str]) -> int:
    """Add the rows from ``start`` on, which is on ``line``. Returns the place of the last row."""
    last = start - 1
    for number, (place, row) in enumerate(_lines_from(text, start), line):
        words = row.split()
        if row.startswith(("0 ", "0\t")) and (
            len(words) == 8 or row.startswith("0   ")
        ):  # the printer's control character
            del words[0]
        if len(words) == 7 and words[0].isdigit() and "." in words[1] and "." in words[6]:
            is_row = True
        elif _NEXT_TABLE.match(row) and sum(map(is_number, words)) < 6:
            if not (row.startswith("1") and _ROW_AFTER_BANNER.match(text, place + len(row))):
                break
            is_row = False
        else:
            is_row = bool(words) and words != ["0"] and is_number(words[0]) and all(map(_is_value, words[1:3]))
        if is_row:
            forces.add(words, number, *labels)
            last = place
        if number % REPORT_EVERY == 0:
            forces.line_at(place)
    return last


def _is_value(word: str) -> bool:
    """Whether a word stands where a number was to be printed."""
    return word.lstrip("-+.")[:1].isdigit() or word.startswith("***") or word.lower().lstrip("-+")[:3] in ("nan", "inf")


def _read_punched(text: str, forces: _Forces) -> None:
    start, kept = text.find("$"), {"SUBCASE ID": "1"}
    while cards := _PUNCH_CARDS.match(text, start):
        end = text.find("\n$", cards.end() - 1)
        end = len(text) if end < 0 else end
        said = _cards(cards[0])
        # A second type of element may follow with no cards but its own.
        kept = kept | said if all(key.startswith("ELEMENT ") and value for key, value in said.items()) else said
        kind = kept.get("ELEMENT TYPE", "").split()
        if "ELEMENT FORCES" in kept and kind and kind[0] in ("102", "126"):
            _read_records(text[cards.end() : end], forces.line_at(cards.end()), kept, forces)
        else:
            forces.line_at(start)
        start = end + 1


def _cards(text: str) -> dict[str, str]:
    """The ``$KEY = value`` cards above a table. Columns 73 to 80 hold the line's number."""
    cards = {}
    for line in text.split("\n"):
        key, _, value = line[1:72].partition("=")
        if key := key.strip().rstrip(" 0123456789"):
            cards[key] = value.strip()
    return cards


def _read_records(text: str, line: int, cards: dict[str, str], forces: _Forces) -> None:
    if "EIGENVALUE" in cards:
        forces.unused.setdefault(_MODES, []).append(line)
        return
    if any(word in key for key in cards for word in ("IMAGINARY", "PHASE", "FREQUENCY", "RANDOM")):
        forces.unused.setdefault(_COMPLEX, []).append(line)
        return
    steps = [
        f"{key.lower()} {short_number(cards[key])}" for key in ("TIME", "LOAD FACTOR", "LOAD STEP") if key in cards
    ]
    subcase = cards.get("SUBCASE ID", "1").partition(" ")[0]
    case = _case_name(f"Subcase {subcase}", cards.get("LABEL", ""), ", ".join(steps))
    element = cards.get("ELEMENT ID", "").partition(" ")[0]
    record: list[str] = []
    first = line
    for number, row in enumerate(text.split("\n"), line):
        words = row[:72].split()
        if len(words) == 5 and words[4].isdigit():  # a line number that has slid to the left
            del words[4]
        if record and words[:1] == ["-CONT-"]:
            record += words[1:]
        elif words:
            if record:
                forces.add(record, first, case, element)
            record, first = words, number
    if record:
        forces.add(record, first, case, element)
