"""A bqplot figure for a chart's axes and data, which sends the page only what has changed."""

from functools import partial
from typing import Any

import bqplot as bq
import numpy as np

from boltcore._output import AREA_OPACITY, FAINT_OPACITY, XY, Canvas, Cells, Chart, Viewport, curves_of, dot_radius

from . import kit
from .bundle import Bundle, Member

_BACK_TO_FRONT = ("cells", "curves", "dots")
_STROKE_ALPHA = {"area": "00", "faint": f"{round(255 * FAINT_OPACITY):02X}", "line": ""}


class _Lines(Member, bq.Lines):
    pass


class Plot:
    """All curves and areas share one mark, since every mark that changes costs a message and a redraw."""

    def __init__(self, view: Viewport, bundle: Bundle) -> None:
        self._bundle = bundle
        self._scales = {name: bq.LinearScale(min=0, max=1, allow_padding=False) for name in "xy"}
        self._axes = {
            name: bq.Axis(scale=self._scales[name], side=side, tick_format="~g")
            for name, side in (("x", "bottom"), ("y", "left"))
        }
        self._marks: dict[str, Any] = {}
        self._framed: object = None
        self.figure = kit.make(
            bq.Figure,
            axes=list(self._axes.values()),
            scale_x=self._scales["x"],
            scale_y=self._scales["y"],
            fig_margin=view.canvas.margins(has_key=view.has_key),
            padding_y=0.0,
            display_toolbar=False,
        )

    def draw(self, chart: Chart, view: Viewport) -> None:
        """Show a chart's axes, curves and cells. A plan's bolts are drawn here too; other dots are annotations."""
        if self._framed != (wanted := (view, chart.x_label, chart.y_label)):
            self._framed = wanted
            self.figure.fig_margin = view.canvas.margins(has_key=view.has_key)
            across, up = view.ticks()
            self._set_axis("x", view.x, across, chart.x_label, 2.75 * view.canvas.em)
            self._set_axis("y", view.y, up, chart.y_label, 3.1 * view.canvas.em)
        self._draw_cells(chart.cells)
        self._draw_curves(chart, view.canvas)
        self._draw_bolts(chart, view)

    def _set_axis(self, name: str, span: XY, ticks: list[float], label: str, offset: float) -> None:
        scale, axis = self._scales[name], self._axes[name]
        with scale.hold_sync():
            scale.min, scale.max = float(span[0]), float(span[1])
        _assign(axis, {"label": label, "label_offset": f"{offset:.0f}px", "tick_values": np.array(ticks, float)})

    def _draw_curves(self, chart: Chart, canvas: Canvas) -> None:
        curves = curves_of(chart)
        if not curves:
            self._hide("curves")
            return
        longest = max(len(each.points) for each in curves)
        points = np.array([[*each.points, *[each.points[-1]] * (longest - len(each.points))] for each in curves], float)
        traits = {
            "x": points[..., 0],
            "y": points[..., 1],
            "colors": [each.color + _STROKE_ALPHA[each.style] for each in curves],
            "fill": "inside",
            "fill_colors": [each.color for each in curves],
            "fill_opacities": [AREA_OPACITY if each.style == "area" else 0.0 for each in curves],
            "stroke_width": canvas.em / 5,
        }
        self._show("curves", partial(_Lines, bundle=self._bundle), traits)

    def _draw_bolts(self, chart: Chart, view: Viewport) -> None:
        if not chart.square:
            self._hide("dots")
            return
        if "size" not in self._scales:
            self._scales["size"] = bq.LinearScale(min=0, max=1)
        points = np.array([each.at for each in chart.dots], float)
        traits = {
            "x": points[:, 0],
            "y": points[:, 1],
            "size": np.array([each.size**2 for each in chart.dots]),
            "colors": [each.color for each in chart.dots],
            "default_size": round(np.pi * dot_radius(chart, view) ** 2),
            "stroke": "#7C8591",
            "stroke_width": 1.0,
        }
        self._show("dots", bq.Scatter, traits, "size")

    def _draw_cells(self, cells: Cells | None) -> None:
        if cells is None:
            self._hide("cells")
            return
        if "color" not in self._scales:
            self._scales["color"] = bq.ColorScale(min=0)
        _assign(self._scales["color"], {"colors": list(cells.palette), "max": len(cells.palette) - 1})
        self._show("cells", bq.HeatMap, {"x": cells.x, "y": cells.y, "color": cells.shades}, "color")

    def _show(self, name: str, kind: Any, traits: dict[str, Any], *more_scales: str) -> None:
        """Set a mark's data. It is created when it first has any."""
        if name in self._marks:
            _assign(self._marks[name], traits | {"visible": True})
            return
        scales = {key: self._scales[key] for key in ("x", "y", *more_scales)}
        self._marks[name] = kind(scales=scales, apply_clip=name != "dots", **traits)
        self.figure.marks = [self._marks[key] for key in _BACK_TO_FRONT if key in self._marks]

    def _hide(self, name: str) -> None:
        if name in self._marks:
            self._marks[name].visible = False

    def close(self) -> None:
        """Free the figure's widgets."""
        for widget in (self.figure, *self._marks.values(), *self._axes.values(), *self._scales.values()):
            widget.close()


def _assign(widget: Any, traits: dict[str, Any]) -> None:
    """Send, in one message, the traits that differ. bqplot would send an equal array again."""
    with widget.hold_sync():
        for name, value in traits.items():
            shown = getattr(widget, name)
            if not (np.array_equal(shown, value.squeeze()) if isinstance(value, np.ndarray) else shown == value):
                setattr(widget, name, value)
