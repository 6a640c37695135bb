"""Charts for print."""

import io
from typing import Any

from ..charts.shapes import COLORS, Bars, Chart

_STROKES: dict[str, dict[str, Any]] = {
    "line": {"linewidth": 1.5},
    "heavy": {"linewidth": 4, "solid_capstyle": "butt"},
    "dashed": {"linewidth": 1, "linestyle": "--"},
}


def printable(chart: Chart | Bars) -> dict[str, Any]:
    """What the report's template needs to draw a chart."""
    common = {"title": chart.title, "caption": chart.caption}
    if isinstance(chart, Chart):
        return common | {"svg": _svg(chart)}
    bars = [
        {
            "label": bar.label,
            "text": bar.text,
            "color": bar.color,
            "span": sorted(map(chart.position, (bar.start, bar.end))),
        }
        | {"ghost": None if bar.ghost is None else chart.position(bar.ghost)}
        for bar in chart.bars
    ]
    mark = None if chart.mark is None else chart.position(chart.mark)
    return common | {"bars": bars, "mark": mark, "mark_label": chart.mark_label}


def _svg(chart: Chart) -> str:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    with rc_context({"font.size": 8, "axes.spines.top": False, "axes.spines.right": False}):
        figure = Figure(figsize=(3.5, 2.9 if chart.square else 2.5), layout="constrained")
        axes = figure.subplots()
        for each in chart.series:
            xs, ys = zip(*each.points, strict=True)
            if each.style == "area":
                axes.fill(xs, ys, color=each.color, alpha=0.18, linewidth=0, label=each.label)
            else:
                axes.plot(xs, ys, color=each.color, label=each.label, **_STROKES[each.style])
        for color, label in dict.fromkeys((dot.color, dot.label) for dot in chart.dots):
            xs, ys = zip(*(dot.at for dot in chart.dots if (dot.color, dot.label) == (color, label)), strict=True)
            axes.scatter(xs, ys, s=40 if chart.square else 22, color=color, label=label, zorder=3, clip_on=False)
        for level in chart.levels.values():
            axes.axhline(level, color=COLORS["limit"], linewidth=0.7, linestyle="--")
        across = axes.get_yaxis_transform()
        for note in chart.level_notes():
            axes.annotate(note.text, note.at, (0, 1.5), xycoords=across, textcoords="offset points", fontsize=7)
        for note in chart.notes:
            axes.text(*note.at, note.text, ha="center", va="center", fontsize=7)
            axes.update_datalim([note.at])
        if chart.square:
            axes.set_aspect("equal", adjustable="datalim")
            axes.margins(0.12)
        else:
            (left, _), (bottom, _) = chart.extent()
            axes.set_xlim(left=min(left, 0))
            axes.set_ylim(bottom=min(bottom, 0))
        axes.set(xlabel=chart.x_label, ylabel=chart.y_label)
        axes.grid(color="#E6E8EB", linewidth=0.5)
        axes.set_axisbelow(True)
        if axes.get_legend_handles_labels()[1]:
            figure.legend(loc="outside upper left", ncols=3, frameon=False, fontsize=7, columnspacing=1)
        text = io.StringIO()
        figure.savefig(text, format="svg")
    return text.getvalue()
