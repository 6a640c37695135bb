"""What a chart says at the place where the pointer is."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from boltcore._base import figures

from . import svg
from .annotations import curves_of, dot_radius
from .shapes import COLORS, XY, Chart
from .viewport import Viewport

_REACH = 6  # pixels beyond a dot within which it answers


@dataclass(frozen=True)
class Reading:
    """Lines of text, each with the color of what it describes or none, and SVG that marks where they were read."""

    lines: Sequence[tuple[str, str]] = ()
    marks: str = ""


def reading_at(chart: Chart, view: Viewport, pixel: XY) -> Reading:
    """The tip of a dot or a cell at a pixel, or else the value of each named curve there."""
    if not view.holds(pixel):
        return Reading()
    x, y = view.point(pixel)
    if chart.cells:
        return _plain(chart.cells.describe(*chart.cells.nearest((x, y))))
    tips = [(math.dist(view.pixel(dot.at), pixel), dot.tip) for dot in chart.dots if dot.tip]
    if tips and min(tips)[0] <= dot_radius(chart, view) + _REACH:
        return _plain(min(tips)[1])
    if chart.square:
        return _plain(f"{_worded(chart.x_label, x)}\n{_worded(chart.y_label, y)}")
    lines = [(_worded(chart.x_label, x), "")]
    _, top, _, bottom = view.box
    marks = [svg.line([(pixel[0], top), (pixel[0], bottom)], COLORS["limit"])]
    for curve in reversed(curves_of(chart)):
        name, value = curve.name or curve.label, _height_at(curve.points, x)
        if name and value is not None:
            lines.append((_worded(chart.y_label, value, name), curve.color))
            marks.append(svg.dot(view.pixel((x, value)), 4, curve.color))
    return Reading(lines, "".join(marks))


def _plain(text: str) -> Reading:
    return Reading([(line, "") for line in text.splitlines()])


def _worded(axis_label: str, value: float, name: str = "") -> str:
    """A value with the unit that its axis has in brackets."""
    quantity, _, unit = axis_label.removesuffix(")").partition(" (")
    return f"{name or quantity} {figures(value)} {unit}".rstrip()


def _height_at(points: Sequence[XY], x: float) -> float | None:
    for (x0, y0), (x1, y1) in pairwise(points):
        if x0 != x1 and min(x0, x1) <= x <= max(x0, x1):
            return round(y0 + (y1 - y0) * (x - x0) / (x1 - x0), 9)
    return None
