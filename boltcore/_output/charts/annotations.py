"""What explains a chart's curves, as SVG to lay over them: guides, limits, dots, labels and the color key."""

import math
from collections.abc import Iterator

from . import svg
from .labels import Label, LabelPlaces, along, placed_labels
from .shapes import COLORS, DOWN_RIGHT, UP_RIGHT, XY, Chart, ColorKey, Series, blend
from .viewport import KEY_WIDTH, Viewport

CURVE_STYLES = ("area", "faint", "line")  # back to front
AREA_OPACITY = 0.14
FAINT_OPACITY = 0.5

_SLIDES = (0.0, 0.12, -0.12, 0.25, -0.25, 0.4, -0.4)  # other places for a label, as shares of its line
_WIDE = 34  # ems of plot, above which labels carry their values
_KEY_STEPS = 24
_RING = 3.5  # pixels from a dot to its ring


def curves_of(chart: Chart) -> list[Series]:
    """The series that are data and not guides, back to front."""
    return [each for style in CURVE_STYLES for each in chart.series if each.style == style]


def dot_radius(chart: Chart, view: Viewport) -> float:
    """The radius of a chart's largest dot, in pixels. In a plan it suits the number of bolts."""
    if not chart.square:
        return 0.48 * view.canvas.em
    left, top, right, bottom = view.box
    room = min(right - left, bottom - top) / len(chart.dots)
    return max(min(0.8 * view.canvas.em, room), 2.5)


def dots_svg(chart: Chart, view: Viewport) -> str:
    """The chart's dots."""
    radius = dot_radius(chart, view)
    return "".join(svg.dot(view.pixel(each.at), radius * each.size, each.color) for each in chart.dots)


def annotations_svg(
    chart: Chart,
    view: Viewport,
    *,
    with_dots: bool = True,
    with_handle: bool = False,
    places: LabelPlaces | None = None,
) -> str:
    """Everything but the axes and the curves. ``with_handle`` marks the operating point as one to drag.

    ``places`` holds where the labels were in the frame before, and is brought up to date.
    """
    em, (left, _, right, _) = view.canvas.em, view.box
    paths = [view.pixels(each.points) for each in chart.series]
    level_paths = [[(left, y), (right, y)] for y in _level_heights(chart, view)]
    elements = [svg.line(path, COLORS["limit"], em / 12, dashes="2 3") for path in level_paths]
    elements += [_guide(each, path, em) for each, path in zip(chart.series, paths, strict=True)]
    if with_handle and chart.handle:
        elements.append(_handle(view.pixel(chart.handle.at), em))
    if with_dots:
        elements.append(dots_svg(chart, view))
    if chart.key:
        elements += _color_key(chart.key, view)

    radius = dot_radius(chart, view)
    elements += [svg.ring(view.pixel(each.at), radius * each.size + _RING) for each in chart.dots if each.is_ringed]
    crossable = ("area", "unseen", "faint") if chart.square else ("area", "unseen")  # a plate's outline is faint
    obstacles = [path for each, path in zip(chart.series, paths, strict=True) if each.style not in crossable]
    centers, core = view.pixels(each.at for each in chart.dots[:60]), radius / 2
    obstacles += [svg.rectangle(x - radius, y - radius, x + radius, y + radius) for x, y in centers]
    cores = [(x - core, y - core, x + core, y + core) for x, y in centers]
    labels = placed_labels(list(_labels(chart, paths, view)), obstacles + level_paths, cores, view, places)
    return "".join(elements) + labels


def _guide(series: Series, path: list[XY], em: float) -> str:
    if series.style == "dashed":
        return svg.line(path, series.color, em / 9, dashes=f"{em / 2.4:.1f} {em / 3.4:.1f}")
    if series.style == "heavy":
        return svg.line(path, series.color, em / 2)
    if series.style == "arrow":
        return svg.arrow(path[0], path[-1], series.color, em / 6)
    if series.style == "span":
        (middle,) = along(path, [0.5])
        return "".join(svg.arrow(middle, end, series.color, em / 7) for end in (path[0], path[-1]))
    return ""


def _handle(at: XY, em: float) -> str:
    x, y = at
    elements = [svg.dot(at, 1.05 * em, COLORS["load"], 0.25)]
    for way in (-1, 1):
        base = x + way * 1.25 * em
        corners = [(base, y - 0.3 * em), (base + way * 0.4 * em, y), (base, y + 0.3 * em)]
        elements.append(svg.polygon(corners, COLORS["load"]))
    return f'<g data-key="load-handle">{"".join(elements)}</g>'


def _labels(chart: Chart, paths: list[list[XY]], view: Viewport) -> Iterator[Label]:
    """Labels in the order in which they choose their places: those with the least freedom first."""
    em, (left, _, right, _) = view.canvas.em, view.box
    is_wide = right - left > _WIDE * em

    def worded(label: str, value: str) -> str:
        return f"{label} {value}" if is_wide and value else label

    for note in chart.notes:
        yield Label(note.text, note.color, [view.pixel(note.at)], note.side, 0.3 * em)
    radius = dot_radius(chart, view)
    for each in chart.dots:
        if each.label:
            gap = radius * each.size + 0.2 * em
            if each.is_ringed:
                gap += _RING
            yield Label(worded(each.label, each.value), each.color, [view.pixel(each.at)], each.side, gap)
    named = sorted(((each, path) for each, path in zip(chart.series, paths, strict=True) if each.label), key=_length)
    of_guides: list[Label] = []
    of_curves: list[Label] = []
    for series, path in named:
        shares = [series.label_at + slide for slide in _SLIDES if 0 <= series.label_at + slide <= 1]
        gap = em * (0.5 if series.style in ("heavy", "span") else 0.25)
        label = Label(
            worded(series.label, series.value), series.color, along(path, shares), series.side, gap, series.keeps_side
        )
        (of_curves if series.style in CURVE_STYLES else of_guides).append(label)
    yield from (*of_guides, *_level_labels(chart, view), *of_curves)


def _level_heights(chart: Chart, view: Viewport) -> dict[float, str]:
    """The name of the level at each pixel height. Equal levels share one."""
    names: dict[float, str] = {}
    for name, level in chart.levels.items():
        y = round(view.pixel((0, level))[1], 3)
        names[y] = f"{names[y]}, {name.lower()}" if y in names else name
    return names


def _level_labels(chart: Chart, view: Viewport) -> Iterator[Label]:
    """A label stands on its level, or hangs from it where another lies close above."""
    (left, _, right, _), heights = view.box, _level_heights(chart, view)
    for y, name in heights.items():
        is_crowded = any(0 < y - other < 1.4 * view.canvas.em for other in heights)
        anchors = along([(left, y), (right, y)], (0.01, 0.2, 0.38, 0.56, 0.74))
        yield Label(name, COLORS["limit"], anchors, DOWN_RIGHT if is_crowded else UP_RIGHT, 2.5)


def _length(named: tuple[Series, list[XY]]) -> float:
    path = named[1]
    return math.dist(path[0], path[-1])


def _color_key(key: ColorKey, view: Viewport) -> Iterator[str]:
    em, (_, top, right, bottom) = view.canvas.em, view.box
    middle = right + 0.55 * KEY_WIDTH * em
    high, low = top + 1.6 * em, bottom - 1.4 * em
    step = (low - high) / _KEY_STEPS
    for index in range(_KEY_STEPS):
        cell = svg.rectangle(middle - em, low - (index + 1) * step - 0.5, middle, low - index * step)
        yield svg.polygon(cell, blend(key.colors, index / (_KEY_STEPS - 1)))
    yield svg.text((middle - em / 2, high - 0.8 * em), key.high, 0.95 * em, COLORS["limit"])
    yield svg.text((middle - em / 2, low + 0.8 * em), key.low, 0.95 * em, COLORS["limit"])
    yield svg.text((middle + 0.9 * em, (high + low) / 2), key.title, em, COLORS["load"], is_upright=False)
