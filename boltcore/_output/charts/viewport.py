"""Where a chart's data lands on a canvas: round axis limits, ticks, margins and pixels."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from boltcore._base import round_step

from .shapes import XY, Chart

KEY_WIDTH = 4.6  # ems, for a color key beside the plot
_NARROW_LETTERS = frozenset(" .,:;'’ijlftrI()")


@dataclass(frozen=True)
class Canvas:
    """A figure's size and type size in pixels. ``letter`` is the width of a typical letter, in ems."""

    width: float = 340
    height: float = 290
    em: float = 12
    letter: float = 0.63

    def text_width(self, words: str) -> float:
        """About how wide some words are, in pixels."""
        return self.em * self.letter * _length_in_letters(words)

    def margins(self, *, has_key: bool = False) -> dict[str, int]:
        """The pixels on each side of the plot, for ticks, axis labels and any color key."""
        ems = {"top": 0.8, "bottom": 3.3, "left": 4.1, "right": KEY_WIDTH if has_key else 1.3}
        return {side: round(self.em * each) for side, each in ems.items()}

    def plot_size(self, *, has_key: bool = False) -> XY:
        """The width and height inside the margins, in pixels."""
        margins = self.margins(has_key=has_key)
        width = self.width - margins["left"] - margins["right"]
        height = self.height - margins["top"] - margins["bottom"]
        return max(width, 20), max(height, 20)


@dataclass(frozen=True)
class Viewport:
    """The span of each axis, in the units on show, on a canvas."""

    canvas: Canvas
    x: XY
    y: XY
    has_key: bool = False
    least_steps: XY = (0, 0)

    @classmethod
    def fitting(cls, chart: Chart, canvas: Canvas) -> "Viewport":
        """Round limits that the chart just fills."""
        xs, ys = chart.extent()
        has_key = chart.key is not None
        if chart.cells:
            return cls(canvas, xs, ys, least_steps=chart.cells.least_steps)
        if chart.square:
            return cls(canvas, *_equal_spans(xs, ys, canvas.plot_size(has_key=has_key)), has_key)
        return cls(canvas, _span_from_zero(*xs, 0.0), _span_from_zero(*ys, 0.07), has_key)

    def covering(self, other: "Viewport") -> "Viewport":
        """This viewport, grown to hold another as well."""
        x = (min(self.x[0], other.x[0]), max(self.x[1], other.x[1]))
        y = (min(self.y[0], other.y[0]), max(self.y[1], other.y[1]))
        return replace(self, x=x, y=y)

    @cached_property
    def box(self) -> tuple[float, float, float, float]:
        """The plot's left, top, right and bottom, in pixels."""
        margins = self.canvas.margins(has_key=self.has_key)
        width, height = self.canvas.plot_size(has_key=self.has_key)
        return margins["left"], margins["top"], margins["left"] + width, margins["top"] + height

    def pixel(self, point: XY) -> XY:
        """A point of the data on the canvas."""
        return self.pixels([point])[0]

    def pixels(self, points: Iterable[XY]) -> list[XY]:
        """Points of the data on the canvas."""
        left, top, right, bottom = self.box
        (x0, x1), (y0, y1) = self.x, self.y
        across, up = (right - left) / (x1 - x0), (bottom - top) / (y1 - y0)
        return [(left + (x - x0) * across, bottom - (y - y0) * up) for x, y in points]

    def holds(self, pixel: XY) -> bool:
        """Whether a pixel is inside the plot."""
        left, top, right, bottom = self.box
        return left <= pixel[0] <= right and top <= pixel[1] <= bottom

    def point(self, pixel: XY) -> XY:
        """The point of the data at a pixel, or at the nearest pixel of the plot."""
        left, top, right, bottom = self.box
        across = min(max((pixel[0] - left) / (right - left), 0.0), 1.0)
        up = min(max((bottom - pixel[1]) / (bottom - top), 0.0), 1.0)
        return self.x[0] + across * (self.x[1] - self.x[0]), self.y[0] + up * (self.y[1] - self.y[0])

    def ticks(self) -> tuple[list[float], list[float]]:
        """Round values along x and along y, as many as have room, and no closer than ``least_steps``."""
        left, top, right, bottom = self.box
        most_across = min(max(int((right - left) / (3.4 * self.canvas.em)), 2), 9)
        most_up = min(max(int((bottom - top) / (2.6 * self.canvas.em)), 2), 8)
        return _ticks(self.x, most_across, self.least_steps[0]), _ticks(self.y, most_up, self.least_steps[1])


@lru_cache(maxsize=256)
def _length_in_letters(words: str) -> float:
    return len(words) - 0.45 * sum(letter in _NARROW_LETTERS for letter in words)


def _span_from_zero(low: float, high: float, headroom: float) -> XY:
    low, high = min(low, 0.0), max(high, 0.0)
    if high - low < 1e-9:
        return 0.0, 1.0
    high += headroom * (high - low)
    step = round_step(high - low, 24)
    return math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step


def _equal_spans(xs: XY, ys: XY, size: XY) -> tuple[XY, XY]:
    per_pixel = 1.06 * max((xs[1] - xs[0]) / size[0], (ys[1] - ys[0]) / size[1], 1e-6)
    half_width, half_height = per_pixel * size[0] / 2, per_pixel * size[1] / 2
    x, y = sum(xs) / 2, sum(ys) / 2
    return (x - half_width, x + half_width), (y - half_height, y + half_height)


def _ticks(span: XY, most: int, least_step: float) -> list[float]:
    step = max(round_step(span[1] - span[0], most), least_step)
    first, last = math.ceil(span[0] / step - 1e-9), math.floor(span[1] / step + 1e-9)
    return [step * index for index in range(first, last + 1)]
