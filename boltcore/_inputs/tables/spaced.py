"""Text with spaces between its cells, where a heading or a name may hold a space, and a cell may be blank.

A row is put under its header only in ways that cannot shift a number into another column. Any other row is refused.
"""

import re
from bisect import bisect_right
from collections.abc import Sequence

from .headings import CASE_WORDS, STEP_WORDS, has_number, heading_of, id_kind, is_number, load_family, unit_family
from .options import TableLineError

Span = tuple[int, int]

# A quoted text; a number that the next one runs into, as fixed formats print them; a word with any bracketed unit.
_TOKEN = re.compile(
    r'"([^"]{0,500})"'
    r"|(-?\d{0,20}\.\d{0,20}(?:[EeDd][-+]\d{2,3})?(?=-\d{0,20}\.\d)|[\[(][^\s]+|[^ \t]+(?: [\[(][^\])]{0,40}[\])])?)"
)
_NEEDS_CARE = re.compile(r'["\[(]|[\d.]-\d*\.|[^\x00-\x7f]')
_WIDE_GAP = re.compile(r"  +|\t")
_NUMBERING = re.compile(r"(?![FM][xyz]\b)[a-z]+ (?:no\.?|nr\.?|id|#)", re.IGNORECASE)
_SYMBOL = re.compile(r"(?:[FM]|(?:force|moment)[- ])[xyz]\b", re.IGNORECASE)
_OTHER_SPACES = ("\xa0", "\u202f", "\u3000", *map(chr, range(0x2000, 0x200B)))
_QUALIFIERS = ("max", "min", "sum", "total", "peak")
_LONGEST_PHRASE = 4
_WIDEST_FIXED = 2000  # characters
SAMPLE_ROWS = 200


def with_plain_spaces(text: str) -> str:
    """Text in which no-break spaces, as from a web page or a mail, are ordinary ones."""
    for space in _OTHER_SPACES:
        text = text.replace(space, " ")
    return text


def split_spaced(line: str) -> list[str]:
    """The words of a line. Quoted text is one word, and so is a word with its bracketed unit."""
    if _NEEDS_CARE.search(line):
        return [in_quotes or bare for in_quotes, bare in _TOKEN.findall(line)]
    return line.split()


def _spans(line: str) -> list[Span]:
    return [found.span() for found in _TOKEN.finditer(line)]


def _wide_count(line: str) -> int:
    return len(_WIDE_GAP.split(line.strip()))


def _text(line: str, span: Span) -> str:
    return line[span[0] : span[1]].strip('"')


def _is_phrase(text: str) -> bool:
    """Whether several words are one known heading, such as ``Load case``, ``MOM Z`` or ``Fz in kN``."""
    heading = heading_of(text)
    if heading.component or _NUMBERING.fullmatch(text):
        return True
    if heading.unit and " " not in heading.stem:
        return heading.unit != "N"  # which may as well be a column of axial force
    return heading.word in CASE_WORDS + STEP_WORDS or id_kind(text) is not None


def _phrases(line: str, spans: list[Span]) -> list[Span]:
    """The words, with those joined that make a known heading."""
    joined, first = [], 0
    while first < len(spans):
        last = first
        for end in range(first + 1, min(first + _LONGEST_PHRASE, len(spans))):
            text = line[spans[first][0] : spans[end][1]]
            if _WIDE_GAP.search(text) or '"' in text or heading_of(_text(line, spans[end])).component:
                break
            if _is_phrase(text):
                last = end
        joined.append((spans[first][0], spans[last][1]))
        first = last + 1
    return joined


def _groups(line: str, phrases: list[Span]) -> list[Span]:
    """The phrases, with those joined that only one space parts, unless they are headings in their own right."""
    runs: list[list[Span]] = []
    for span in phrases:
        gap = line[runs[-1][-1][1] : span[0]] if runs else ""
        if gap == " ":
            runs[-1].append(span)
        elif runs and line[span[0]] in "[(" and not heading_of(_text(line, runs[-1][-1])).unit:
            runs[-1][-1] = (runs[-1][-1][0], span[1])
        else:
            runs.append([span])
    groups = []
    for run in runs:
        groups += run if _known_count(line, run) > 1 else [(run[0][0], run[-1][1])]
    return groups


def _known_count(line: str, phrases: list[Span]) -> int:
    texts = [_text(line, span) for span in phrases]
    if any(_SYMBOL.match(text) for text in texts):  # Fx is a heading by itself, whatever stands beside it
        return sum(heading_of(text).word not in _QUALIFIERS for text in texts)
    return sum(bool(heading_of(text).unit) or _is_phrase(text) for text in texts)


def _holds_loads(cell: str) -> bool:
    heading = heading_of(cell)
    return heading.word not in CASE_WORDS and load_family(cell, heading.unit) is not None


def _fixed_columns(header: str, sample: list[str]) -> list[Span] | None:
    """The columns of a fixed-width table, between the gaps that run down through the header and every sampled row.

    None if those gaps leave two headings together, or two numbers in one load's cell.
    """
    phrases = _phrases(header, _spans(header))
    groups = _groups(header, phrases)
    if all(_wide_count(line) == len(_spans(line)) == len(groups) for line in sample):
        return None  # the wide gaps tell every cell, and any lining up may be an accident
    is_padded = all(_WIDE_GAP.search(line) for line in sample)
    bands: list[Span] = []
    for start, end in sorted({*phrases, *(span for line in sample for span in _spans(line))}):
        if bands and start <= bands[-1][1]:
            bands[-1] = (bands[-1][0], max(end, bands[-1][1]))
        else:
            bands.append((start, end))
    columns: list[Span] = []
    for start, end in bands:
        title = _text(header, (start, end)).strip()
        is_rest_of_name = columns and not title and start == columns[-1][1] + 1
        if is_rest_of_name and not _holds_loads(_text(header, columns[-1]).strip()):
            columns[-1] = (columns[-1][0], end)
            continue
        if not title and any(_holds_loads(_text(header, each).strip()) for each in columns):
            return None
        if _known_count(header, _within(phrases, start, end)) > 1 or _WIDE_GAP.search(title):
            return None
        counts = {len(line[start:end].split()) for line in sample}
        if _holds_loads(title) and (max(counts) > 1 or not (max(counts) or is_padded)):
            return None
        columns.append((start, end))
    is_filled = [any(line[start:end].strip() for line in sample) for start, end in columns]
    return columns if 2 * sum(is_filled) > len(columns) else None


def _within(spans: list[Span], start: int, end: int) -> list[Span]:
    return spans[bisect_right(spans, (start, 0)) : bisect_right(spans, (end, 0))]


class SpacedLayout:
    """The columns of a spaced table, found from its header line and a sample of the lines below."""

    def __init__(self, header: str, sample: Sequence[str]) -> None:
        header = header.expandtabs()
        sample = [line.expandtabs() for line in sample[:SAMPLE_ROWS] if has_number(split_spaced(line))]
        fixed = _fixed_columns(header, sample) if sample and len(header) < _WIDEST_FIXED else None
        spans = fixed or self._best_split(header, sample)
        self._is_fixed = fixed is not None
        self.header = [" ".join(_text(header, span).split()) for span in spans]
        self._is_load = [_holds_loads(cell) for cell in self.header]
        self._is_aligned = 2 * len(_WIDE_GAP.findall(header.strip())) >= len(spans) - 1 > 0
        self._spans = fixed or self._widened(spans, sample)
        self._starts = [start for start, _ in self._spans]

    @staticmethod
    def _best_split(header: str, sample: list[str]) -> list[Span]:
        """The way to split the header that most rows agree with. A tie goes to the wide gaps."""
        words = _spans(header)
        unmarked = words[1:] if len(words) > 1 and _text(header, words[0]) in ("#", "!", "%", "$", "//") else words
        phrases = _phrases(header, unmarked)
        singly: list[Span] = []  # each word by itself, but for a load's name, which is never taken apart
        for span in phrases:
            singly += [span] if heading_of(_text(header, span)).component else _within(unmarked, *span)
        ways = [_groups(header, phrases), phrases, singly, [*words[: len(words) - len(unmarked)], *singly]]
        ends = [_spans(line)[0][1] for line in sample]
        if ends and max(ends) < words[0][0]:  # a column of names with no heading
            ways.append([(0, 0), *ways[0]])
        # Under a header with wide gaps, a row's own wide gaps tell its cells: a count of words may be an accident.
        has_gaps = _wide_count(header) > 1
        counts = [
            _wide_count(line) if has_gaps and _wide_count(line) > 1 else len(split_spaced(line)) for line in sample
        ]
        agreeing = [counts.count(len(way)) for way in ways]
        return ways[agreeing.index(max(agreeing))]

    def _widened(self, spans: list[Span], sample: list[str]) -> list[Span]:
        """Each heading's place, stretched over the cells of full rows as long as the columns stay apart."""
        for line in sample:
            if len(cells := _spans(line)) == len(spans) == _wide_count(line):
                wider = [(min(a[0], b[0]), max(a[1], b[1])) for a, b in zip(spans, cells, strict=True)]
                if all(wider[index][1] <= wider[index + 1][0] for index in range(len(wider) - 1)):
                    spans = wider
        return spans

    def cells(self, line: str, number: int, words: list[str] | None = None) -> list[str]:
        """One cell for each heading. ``number`` is the line's, for an error, and ``words`` are its words, if known."""
        words, width = words or split_spaced(line), len(self.header)
        wide = _WIDE_GAP.split(line.strip())
        if len(words) == len(wide) == width:
            return words
        if self._is_fixed and (placed := self._by_cutting(line.expandtabs())):
            return placed
        if len(words) == width and len(wide) == 1:
            return words
        if len(wide) == width and not any(" " in cell for cell in self._loads_among(wide)):
            return [cell.strip().strip('"') for cell in wide]
        if self._is_aligned and (placed := self._by_position(line.expandtabs())):
            return placed
        if len(words) == width:
            return words
        extra = len(words) - width
        if extra > 0 and not self._is_load[0] and not has_number(words[1 : extra + 1]):
            return [" ".join(words[: extra + 1]), *words[extra + 1 :]]
        raise TableLineError(
            f"Line {number} has {len(words)} cells under {width} headings, and does not line up with them. Put two "
            "spaces between columns, quotes around names with a space, and 0 for no load.",
            number,
        )

    def units(self, line: str, number: int) -> list[str]:
        """A row of units, which may have none for the columns that are not loads."""
        words = split_spaced(line)
        if len(words) == sum(self._is_load) and all(unit_family(word.strip("[]()")) for word in words):
            remaining = iter(words)
            return [next(remaining) if is_load else "" for is_load in self._is_load]
        return words if len(words) == len(self.header) else self.cells(line, number)

    def _loads_among(self, cells: list[str]) -> list[str]:
        return [cell for cell, is_load in zip(cells, self._is_load, strict=True) if is_load]

    def _by_cutting(self, line: str) -> list[str] | None:
        """The text in each fixed column, or None if any stands between the columns."""
        cells = [line[start:end].strip() for start, end in self._spans]
        if " ".join(cells).split() != line.split() or any(" " in cell for cell in self._loads_among(cells)):
            return None
        return [cell.strip('"') for cell in cells]

    def _by_position(self, line: str) -> list[str] | None:
        """Each word under the heading that it stands below, or None if any is in doubt."""
        cells, previous = [""] * len(self.header), None
        for span in _spans(line):
            word = _text(line, span)
            column = self._column_of(span)
            if previous is not None and not self._is_load[previous] and line[span[0] - 2] != " ":
                is_under_next = column is not None and column != previous and span[1] > self._spans[column][0]
                if not is_under_next or (column is not None and self._is_load[column] and not is_number(word)):
                    column = previous  # a long name runs on
            if column is None and previous is None and not self._is_load[0] and not is_number(word):
                column = 0
            if column is None or (cells[column] and self._is_load[column]):
                return None
            cells[column] = f"{cells[column]} {word}".lstrip()
            previous = column
        return cells

    def _column_of(self, span: Span) -> int | None:
        """The one column that a word overlaps, or else the one that is much the nearest."""
        after = bisect_right(self._starts, span[0])
        near = range(max(after - 1, 0), min(after + 2, len(self._spans)))
        gaps = sorted((max(self._spans[each][0] - span[1], span[0] - self._spans[each][1]), each) for each in near)
        gap, column = gaps[0]
        next_gap = gaps[1][0] if len(gaps) > 1 else 8
        if gap < 0 <= next_gap or 0 <= 2 * gap < next_gap:
            return column
        return None
