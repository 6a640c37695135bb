"""Any chart as an SVG file that stands alone, for the report and for slides."""

import textwrap
from collections.abc import Iterator

import numpy as np

from boltcore._base import figures

from . import svg
from .annotations import AREA_OPACITY, FAINT_OPACITY, annotations_svg, curves_of
from .shapes import COLORS, Bars, Cells, Chart, Drawing, Picture, blend
from .viewport import Canvas, Viewport

_SLIDE = Canvas(900, 470, 17)
_SLIDE_PADDING = 30
_GRID = "#ECEFF3"


def figure_svg(drawing: Chart | Picture, canvas: Canvas) -> str:
    """A chart or a picture on a canvas, without its title or caption."""
    return svg.document(_body(drawing, canvas), (canvas.width, canvas.height), drawing.title, is_file=True)


def slide_svg(drawing: Drawing) -> str:
    """A drawing with its title and caption, in type large enough for a slide."""
    em, left = _SLIDE.em, _SLIDE_PADDING
    top = 3.6 * em
    elements = [svg.text((left, 2 * em), drawing.title, 1.4 * em, anchor="start", weight=650)]
    elements.append(f'<g transform="translate({left} {top:g})">{_body(drawing, _SLIDE)}</g>')
    y = top + _SLIDE.height
    if isinstance(drawing, Chart) and drawing.cells:
        for index, (label, color) in enumerate(drawing.cells.legend.items()):
            x = left + index % 3 * _SLIDE.width / 3
            if index % 3 == 0:
                y += 1.35 * em
            elements.append(svg.polygon(svg.rectangle(x, y - 0.45 * em, x + em, y + 0.45 * em), color))
            elements.append(svg.text((x + 1.4 * em, y), label, 0.95 * em, anchor="start"))
    for words in textwrap.wrap(drawing.caption, 96):
        y += 1.35 * em
        elements.append(svg.text((left, y), words, 0.95 * em, COLORS["limit"], anchor="start"))
    size = (_SLIDE.width + 2 * left, round(y + 1.4 * em))
    return svg.document("".join(elements), size, drawing.title, is_file=True)


def _axes(view: Viewport, x_label: str, y_label: str) -> str:
    """The grid, the ticks' values and the axes' labels."""
    em, (left, top, right, bottom) = view.canvas.em, view.box
    across, up = view.ticks()
    elements = []
    for value in across:
        x = view.pixel((value, 0))[0]
        elements.append(svg.line([(x, top), (x, bottom)], _GRID))
        elements.append(svg.text((x, bottom + 0.9 * em), figures(value, 6, trim=True), 0.95 * em, COLORS["limit"]))
    for value in up:
        y = view.pixel((0, value))[1]
        words = figures(value, 6, trim=True)
        elements.append(svg.line([(left, y), (right, y)], _GRID))
        elements.append(svg.text((left - 0.4 * em, y), words, 0.95 * em, COLORS["limit"], anchor="end"))
    elements.append(svg.line([(left, top), (left, bottom), (right, bottom)], COLORS["ghost"]))
    elements.append(svg.text(((left + right) / 2, bottom + 2.4 * em), x_label, em))
    elements.append(svg.text((0.7 * em, (top + bottom) / 2), y_label, em, is_upright=False))
    return "".join(elements)


def _body(drawing: Drawing, canvas: Canvas) -> str:
    if isinstance(drawing, Bars):
        return "".join(_bars(drawing, canvas))
    if isinstance(drawing, Picture):
        width, height = drawing.size
        scale = min(canvas.width / width, canvas.height / height)
        shift = f"{(canvas.width - scale * width) / 2:.1f} {(canvas.height - scale * height) / 2:.1f}"
        return f'<g transform="translate({shift}) scale({scale:.4f})">{drawing.elements}</g>'
    view = Viewport.fitting(drawing, canvas)
    axes = _axes(view, drawing.x_label, drawing.y_label)
    if drawing.cells:
        axes += "".join(_cells(drawing.cells, view))
    return axes + "".join(_curves(drawing, view)) + annotations_svg(drawing, view)


def _cells(cells: Cells, view: Viewport) -> Iterator[str]:
    left, top, right, bottom = view.box
    width, height = (right - left) / len(cells.x), (bottom - top) / len(cells.y)
    for (row, column), shade in np.ndenumerate(cells.shades):
        x, y = left + column * width, bottom - row * height
        color = blend(cells.palette, shade / (len(cells.palette) - 1))
        yield svg.polygon(svg.rectangle(x, y - height - 0.6, x + width + 0.6, y), color)  # overlapped, to hide seams


def _curves(chart: Chart, view: Viewport) -> Iterator[str]:
    for each in curves_of(chart):
        path = [view.pixel(point) for point in each.points]
        if each.style == "area":
            yield svg.polygon(path, each.color, opacity=AREA_OPACITY)
        else:
            yield svg.line(path, each.color, view.canvas.em / 5, opacity=FAINT_OPACITY if each.style == "faint" else 1)


def _bars(chart: Bars, canvas: Canvas) -> Iterator[str]:
    em = canvas.em
    left = max(canvas.text_width(bar.label) for bar in chart.bars) + em
    right = canvas.width - max(canvas.text_width(bar.text) for bar in chart.bars) - em
    pitch = min(3.2 * em, (canvas.height - 2 * em) / len(chart.bars))

    def x_of(value: float) -> float:
        return left + chart.position(value) * (right - left)

    for index, bar in enumerate(chart.bars):
        y = 2 * em + (index + 0.5) * pitch
        top, bottom = y - 0.28 * pitch, y + 0.28 * pitch
        yield svg.text((0, y), bar.label, em, anchor="start")
        yield svg.polygon(svg.rectangle(left, top, right, bottom), _GRID)
        yield svg.polygon(svg.rectangle(x_of(bar.start), top, x_of(bar.end), bottom), bar.color)
        yield svg.text((canvas.width, y), bar.text, em, anchor="end")
        if bar.ghost is not None:
            yield svg.text((x_of(bar.ghost), y), "◇", em)
    if chart.mark is not None:
        x = x_of(chart.mark)
        yield svg.line([(x, 1.8 * em), (x, 2 * em + pitch * len(chart.bars))], COLORS["ink"], 2)
        yield svg.text((x, em), chart.mark_label, 0.9 * em, COLORS["limit"])
