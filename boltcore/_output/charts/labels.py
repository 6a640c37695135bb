"""Putting each label beside the thing that it names, clear of the lines and of the other labels."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from operator import itemgetter

from . import svg
from .shapes import ON_THE_SPOT, XY
from .viewport import Viewport

Box = tuple[float, float, float, float]  # left, top, right and bottom, in pixels

_SIDES = ((0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1))
_FAR = 1.5  # ems that a label may stand off, on a leader line
_CELL = 3.0  # pixels

# What a place costs.
_COST_OF_COVERING = 0.6  # for each cell that a line passes through
_COST_OF_SLIDING = 0.5
_COST_OF_OTHER_SIDE = 1.2
_COST_OF_LEADER = 3.0
_COST_OF_OVERLAP = 40.0
_COST_OF_LEAVING = 4.0  # for each pixel outside the plot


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


def placed_labels(labels: Sequence[Label], obstacles: Sequence[Sequence[XY]], view: Viewport) -> str:
    """The labels as SVG. Earlier ones choose first. ``obstacles`` are polylines, in pixels."""
    page = _Page(view, obstacles)
    return "".join(page.write(label) for label in labels)


class _Page:
    """What is on the canvas so far. Each row of cells is an integer, with a bit set wherever a line passes."""

    def __init__(self, view: Viewport, polylines: Sequence[Sequence[XY]]) -> None:
        self._view = view
        self._rows = [0] * (int(view.canvas.height / _CELL) + 1)
        self._columns = int(view.canvas.width / _CELL)
        self._taken: list[Box] = []
        for each in polylines:
            for start, end in pairwise(each):
                self._trace(start, end)

    def write(self, label: Label) -> str:
        """Put a label in its cheapest place."""
        em = self._view.canvas.em
        half_width, half_height = self._view.canvas.text_width(label.words) / 2 + 1, 0.56 * em
        least, best = math.inf, (label.anchors[0], label.anchors[0], False)
        for cost, index, (across, down), is_far in _places(len(label.anchors), label.side):
            if cost >= least:
                break
            if label.keeps_side and down * label.side[1] > 0:
                continue
            anchor = label.anchors[index]
            gap = (label.gap + _FAR * em if is_far else label.gap) / math.hypot(across, down)
            x, y = anchor[0] + across * (half_width + gap), anchor[1] + down * (half_height + gap)
            total = cost + self._crowding((x - half_width, y - half_height, x + half_width, y + half_height))
            if total < least:
                least, best = total, (anchor, (x, y), is_far)
        anchor, (x, y), is_far = best
        left, top, right, bottom = box = (x - half_width, y - half_height, x + half_width, y + half_height)
        self._taken.append(box)
        words = svg.text((x, y), label.words, em, label.color, weight=500)
        if not is_far:
            return words
        nearest = (min(max(anchor[0], left), right), min(max(anchor[1], top), bottom))
        return svg.line([anchor, nearest], label.color, 0.8) + words

    def _trace(self, start: XY, end: XY) -> None:
        (x0, y0), (x1, y1) = sorted(((x / _CELL, y / _CELL) for x, y in (start, end)), key=itemgetter(1))
        slope = (x1 - x0) / (y1 - y0) if y1 > y0 else 0.0
        first_row, last_row = max(int(y0), 0), min(int(y1), len(self._rows) - 1)
        enters = x0 + slope * max(first_row - y0, 0)
        for row in range(first_row, last_row + 1):
            leaves = x1 if row + 1 > y1 else x0 + slope * (row + 1 - y0)
            low, high = (enters, leaves) if enters < leaves else (leaves, enters)
            if high >= 0 and low <= self._columns:
                self._rows[row] |= _bits(int(low), int(min(high, self._columns)) + 1)
            enters = leaves

    def _crowding(self, box: Box) -> float:
        left, top, right, bottom = box
        plot_left, _, plot_right, plot_bottom = self._view.box
        plot_right += 0.8 * self._view.canvas.em
        outside = (
            max(plot_left + 1 - left, 0) + max(right - plot_right, 0) + max(-top, 0) + max(bottom - plot_bottom, 0)
        )
        cost = _COST_OF_LEAVING * outside
        if outside < right - left:
            mask = _bits(round(left / _CELL), round(right / _CELL))
            rows = self._rows[max(round(top / _CELL), 0) : max(round(bottom / _CELL), 0)]
            cost += _COST_OF_COVERING * sum([(row & mask).bit_count() for row in rows])
        for other in self._taken:
            if left < other[2] and other[0] < right and top < other[3] and other[1] < bottom:
                cost += _COST_OF_OVERLAP
        return cost


def _bits(first: int, stop: int) -> int:
    return (1 << max(stop, 0)) - (1 << max(first, 0))


@lru_cache(maxsize=256)
def _places(anchors: int, side: XY) -> list[tuple[float, int, tuple[int, int], bool]]:
    """Every side of every anchor, and farther off from the first, cheapest first: cost, anchor, side, is it far."""
    if side == ON_THE_SPOT:
        return []
    places = []
    for across, down in _SIDES:
        agreement = (across * side[0] - down * side[1]) / (math.hypot(across, down) * math.hypot(*side))
        turning = _COST_OF_OTHER_SIDE * (1 - agreement)
        places += [(turning + _COST_OF_SLIDING * index, index, (across, down), False) for index in range(anchors)]
        places.append((turning + _COST_OF_LEADER, 0, (across, down), True))
    return sorted(places)
