"""A bqplot figure that sends the page only what has changed."""

from collections.abc import Callable, Sequence
from typing import Any

import bqplot as bq
import numpy as np

from boltcore._base.numbers import round_step
from boltcore._output.charts.shapes import COLORS, XY, Chart, Dot, Note

from . import kit
from .axes import SteadyAxis

# A mark has one width and dash, but an opacity for each line. The stylesheet tells the styles apart by that.
_STYLES = {"area": 0.95, "levels": 0.96, "dashed": 0.97, "line": 1.0, "heavy": 0.98, "dot": 0.99}
_ORDER = ("map", "lines", "dots", "notes")


class Plot:
    """Lines, areas and plain dots share one mark, since every mark that changes costs a message and a redraw."""

    def __init__(self, *, square: bool = False) -> None:
        self.x, self.y = SteadyAxis("bottom", "36px"), SteadyAxis("left", "44px")
        self.scales = {"x": self.x.scale, "y": self.y.scale}
        self.marks: dict[str, Any] = {}
        self._square = square
        shape = {"min_aspect_ratio": 1.0, "max_aspect_ratio": 1.0} if square else {"max_aspect_ratio": 100.0}
        self.figure = kit.make(
            bq.Figure,
            "bolt-square" * square,
            axes=[self.x.axis, self.y.axis],
            scale_x=self.x.scale,
            scale_y=self.y.scale,
            fig_margin={"top": 12, "bottom": 44, "left": 60, "right": 18},
            padding_y=0.0,
            display_toolbar=False,
            **shape,
        )

    def draw(self, chart: Chart) -> None:
        xs, ys = chart.extent()
        if self._square:
            self._frame_square(chart, xs, ys)
        else:
            self.x.cover(*xs, chart.x_label)
            self.y.cover(*ys, chart.y_label)
        left, right = self.x.span
        strokes: list[tuple[str, str, Sequence[XY]]] = [(each.style, each.color, each.points) for each in chart.series]
        levels = [("levels", COLORS["limit"], [(left, y), (right, y)]) for y in chart.levels.values()]
        if self._square:
            self.dots(chart.dots)  # these can be clicked and dragged
        plain = [] if self._square else [("dot", each.color, [each.at] * 2) for each in chart.dots]
        self.lines([*strokes, *levels, *plain])
        across = [Note((left + each.at[0] * (right - left), each.at[1]), each.text) for each in chart.level_notes()]
        self.notes([*across, *chart.notes], **({"align": "middle"} if self._square else {"y_offset": -8}))

    def _frame_square(self, chart: Chart, xs: tuple[float, float], ys: tuple[float, float]) -> None:
        size = 1.35 * max(xs[1] - xs[0], ys[1] - ys[0], 1e-3)
        axes = ((self.x, xs, chart.x_label), (self.y, ys, chart.y_label))
        if not all(
            axis.span[0] < low and high < axis.span[1] < axis.span[0] + 1.5 * size and label == axis.axis.label
            for axis, (low, high), label in axes
        ):
            step = round_step(size, 24)
            half = step * np.ceil(size / 2 / step)
            for axis, ends, label in axes:
                middle = step * round(sum(ends) / 2 / step)
                axis.set(float(middle - half), float(middle + half), label)

    def lines(self, strokes: Sequence[tuple[str, str, Sequence[XY]]]) -> None:
        """Each stroke is a style, a color and its points."""
        data: dict[str, Any] | None = None
        if strokes:
            styles, colors, paths = zip(*sorted(strokes, key=lambda each: list(_STYLES).index(each[0])), strict=True)
            longest = max(map(len, paths))
            points = np.array([[*path, *[path[-1]] * (longest - len(path))] for path in paths], float)
            data = {"x": points[..., 0], "y": points[..., 1], "colors": list(colors), "fill_colors": list(colors)}
            data["opacities"] = [_STYLES[style] for style in styles]
            data["fill_opacities"] = [0.18 * (style == "area") for style in styles]
        self.update("lines", data, lambda **t: bq.Lines(scales=self.scales, stroke_width=2.5, fill="inside", **t))

    def dots(self, dots: Sequence[Dot]) -> None:
        points = np.array([each.at for each in dots], float)
        data = {"x": points[:, 0], "y": points[:, 1], "colors": [each.color for each in dots]} if dots else None
        self.update("dots", data, lambda **t: bq.Scatter(scales=self.scales, default_size=220, stroke="white", **t))

    def notes(self, notes: Sequence[Note], **style: Any) -> None:
        points = np.array([each.at for each in notes], float)
        data = (
            {"x": points[:, 0], "y": points[:, 1], "text": np.array([each.text for each in notes])} if notes else None
        )
        self.update("notes", data, lambda **t: bq.Label(scales=self.scales, default_size=13, **style, **t))

    def update(self, name: str, data: dict[str, Any] | None, create: Callable[..., Any]) -> None:
        """Set a mark's data, hiding it if there is none. It is created when it first has any."""
        if name not in self.marks:
            if data:
                self.marks[name] = create(**data, apply_clip=name == "map")
                self.figure.marks = [self.marks[key] for key in _ORDER if key in self.marks]
            return
        mark = self.marks[name]
        with mark.hold_sync():
            mark.visible = data is not None
            for trait, value in (data or {}).items():
                if not np.array_equal(np.squeeze(getattr(mark, trait)), np.squeeze(value)):
                    setattr(mark, trait, value)

    def close(self) -> None:
        for widget in (self.figure, *self.marks.values(), self.x.axis, self.y.axis, self.x.scale, self.y.scale):
            widget.close()
