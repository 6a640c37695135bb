"""Putting each label beside the thing that it names, clear of the lines and of the other labels."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise, product
from operator import itemgetter

from . import svg
from .shapes import ON_THE_SPOT, XY
from .viewport import Viewport

Box = tuple[float, float, float, float]  # left, top, right and bottom, in pixels
Place = tuple[int, tuple[int, int], int]  # which anchor, which side of it, and how many steps along a leader line
LabelPlaces = dict[object, Place]

_SIDES = ((0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1))
_FAR = 1.5  # ems in each step that a label may stand off, on a leader line
_MOST_STEPS = 4
_CELL = 3.0  # pixels

# What a place costs.
_COST_OF_COVERING = 0.6  # for each cell that a line passes through
_COST_OF_SLIDING = 0.5
_COST_OF_OTHER_SIDE = 1.2
_COST_OF_LEADER = 3.0  # times its steps squared
_COST_OF_HIDING_A_DOT = 10.0
_COST_OF_OVERLAP = 100.0
_COST_OF_LEAVING = 10.0  # for each pixel outside the plot


@dataclass(frozen=True)
class Label:
    """Words for one of ``anchors``, which are pixels, best first. They stand ``gap`` pixels off, on ``side`` (y up).

    A label that ``keeps_side`` never goes below its anchor when its side is above, nor the reverse.
    """

    words: str
    color: str
    anchors: Sequence[XY]
    side: XY
    gap: float
    keeps_side: bool = False


def along(points: Sequence[XY], shares: Iterable[float]) -> list[XY]:
    """The points at these shares of a polyline's length."""
    segments = [(start, end, math.dist(start, end)) for start, end in pairwise(points)]
    total = sum(length for _, _, length in segments)
    found = []
    for share in shares:
        left, point = share * total, points[-1]
        for (x0, y0), (x1, y1), length in segments:
            if left < length:
                point = (x0 + (x1 - x0) * left / length, y0 + (y1 - y0) * left / length)
                break
            left -= length
        found.append(point)
    return found


def placed_labels(
    labels: Sequence[Label],
    obstacles: Sequence[Sequence[XY]],
    dots: Sequence[Box],
    view: Viewport,
    places: LabelPlaces | None = None,
) -> str:
    """The labels as SVG. Earlier ones choose first. ``obstacles`` are polylines, in pixels; ``dots`` stay in sight.

    ``places`` is filled with their choices. Passed again as the chart moves, it keeps each label from hopping about
    until it would leave the plot or cover another.
    """
    page, places, written = _Page(view, obstacles, dots), {} if places is None else places, []
    for number, label in enumerate(labels):
        key = (number, label.color, label.side, len(label.anchors))
        if key not in places or page.clash(page.box(label, places[key])):
            places[key] = page.cheapest_place(label)
        written.append(page.write(label, places[key]))
    return "".join(written)


class _Page:
    """What is on the canvas so far."""

    def __init__(self, view: Viewport, polylines: Sequence[Sequence[XY]], dots: Sequence[Box]) -> None:
        self._view, self._polylines = view, polylines
        self._columns = int(view.canvas.width / _CELL)
        self._taken = [(*each, _COST_OF_HIDING_A_DOT) for each in dots]  # boxes, with the cost of covering each

    def box(self, label: Label, place: Place) -> Box:
        """What a label would cover in a place."""
        index, (across, down), steps = place
        em, anchor = self._view.canvas.em, label.anchors[index]
        half_width, half_height = self._view.canvas.text_width(label.words) / 2 + 1, 0.56 * em
        gap = (label.gap + steps * _FAR * em) / (math.hypot(across, down) or 1)
        x, y = anchor[0] + across * (half_width + gap), anchor[1] + down * (half_height + gap)
        return x - half_width, y - half_height, x + half_width, y + half_height

    def cheapest_place(self, label: Label) -> Place:
        """Where a label is most out of the way."""
        least, best = math.inf, (0, (0, 0), 0)
        for cost, place in _places(len(label.anchors), label.side):
            if cost >= least:
                break
            if label.keeps_side and place[1][1] * label.side[1] > 0:
                continue
            box = self.box(label, place)
            if (total := cost + self.clash(box)) < least and (total := total + self._covering(box)) < least:
                least, best = total, place
        return best

    def write(self, label: Label, place: Place) -> str:
        """Put a label in a place."""
        left, top, right, bottom = box = self.box(label, place)
        self._taken.append((*box, _COST_OF_OVERLAP))
        middle = ((left + right) / 2, (top + bottom) / 2)
        words = svg.text(middle, label.words, self._view.canvas.em, label.color, weight=500)
        index, _, steps = place
        if not steps:
            return words
        anchor = label.anchors[index]
        nearest = (min(max(anchor[0], left), right), min(max(anchor[1], top), bottom))
        return svg.line([anchor, nearest], label.color, 0.8) + words

    def clash(self, box: Box) -> float:
        """The cost of leaving the plot and of covering dots and other labels."""
        left, top, right, bottom = box
        plot_left, _, plot_right, plot_bottom = self._view.box
        plot_right += 0.8 * self._view.canvas.em
        outside = (
            max(plot_left + 1 - left, 0) + max(right - plot_right, 0) + max(-top, 0) + max(bottom - plot_bottom, 0)
        )
        cost = _COST_OF_LEAVING * outside
        for other in self._taken:
            if left < other[2] and other[0] < right and top < other[3] and other[1] < bottom:
                cost += other[4]
        return cost

    def _covering(self, box: Box) -> float:
        left, top, right, bottom = box
        mask = _bits(round(min(left / _CELL, self._columns + 1)), round(min(right / _CELL, self._columns + 1)))
        rows = self._rows[max(round(top / _CELL), 0) : max(round(bottom / _CELL), 0)]
        return _COST_OF_COVERING * sum([(row & mask).bit_count() for row in rows])

    @cached_property
    def _rows(self) -> list[int]:
        """Each row of cells as an integer, with a bit set wherever a line passes."""
        rows = [0] * (int(self._view.canvas.height / _CELL) + 1)
        for each in self._polylines:
            for start, end in pairwise(each):
                self._trace(rows, start, end)
        return rows

    def _trace(self, rows: list[int], start: XY, end: XY) -> None:
        (x0, y0), (x1, y1) = sorted(((x / _CELL, y / _CELL) for x, y in (start, end)), key=itemgetter(1))
        slope = (x1 - x0) / (y1 - y0) if y1 > y0 else 0.0
        first_row, last_row = max(int(y0), 0), min(int(y1), len(rows) - 1)
        enters = x0 + slope * max(first_row - y0, 0)
        for row in range(first_row, last_row + 1):
            leaves = x1 if row + 1 > y1 else x0 + slope * (row + 1 - y0)
            low, high = (enters, leaves) if enters < leaves else (leaves, enters)
            if high >= 0 and low <= self._columns:
                rows[row] |= _bits(int(low), int(min(high, self._columns)) + 1)
            enters = leaves


def _bits(first: int, stop: int) -> int:
    return (1 << max(stop, 0)) - (1 << max(first, 0))


@lru_cache(maxsize=256)
def _places(anchors: int, side: XY) -> list[tuple[float, Place]]:
    """Every side of every anchor, near and far, each with its cost, cheapest first."""
    if side == ON_THE_SPOT:
        return []
    places = []
    for across, down in _SIDES:
        agreement = (across * side[0] - down * side[1]) / (math.hypot(across, down) * math.hypot(*side))
        turning = _COST_OF_OTHER_SIDE * (1 - agreement)
        for index, steps in product(range(anchors), range(_MOST_STEPS + 1)):
            cost = turning + _COST_OF_SLIDING * index + _COST_OF_LEADER * steps**2
            places.append((cost, (index, (across, down), steps)))
    return sorted(places)
