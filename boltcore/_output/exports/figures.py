"""Charts for print."""

from typing import Any

from ..charts.images import figure_svg
from ..charts.shapes import Bar, Bars, Chart, Drawing
from ..charts.viewport import Canvas

_HALF_PAGE = Canvas(370, 270, 11.5)
_HALF_PAGE_PLAN = Canvas(370, 300, 11.5)


def printable(chart: Drawing) -> dict[str, Any]:
    """What the report's template needs to draw a chart."""
    common = {"title": chart.title, "caption": chart.caption}
    if not isinstance(chart, Bars):
        is_plan = isinstance(chart, Chart) and chart.square
        return common | {"svg": figure_svg(chart, _HALF_PAGE_PLAN if is_plan else _HALF_PAGE)}
    bars = [_printable_bar(chart, bar) for bar in chart.bars]
    return common | {"bars": bars, "mark": _position(chart, chart.mark), "mark_label": chart.mark_label}


def _printable_bar(chart: Bars, bar: Bar) -> dict[str, Any]:
    span = sorted(chart.position(end) for end in (bar.start, bar.end))
    return {
        "label": bar.label,
        "text": bar.text,
        "color": bar.color,
        "span": span,
        "ghost": _position(chart, bar.ghost),
    }


def _position(chart: Bars, value: float | None) -> float | None:
    return None if value is None else chart.position(value)
