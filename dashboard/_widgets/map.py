"""The utilization map: shades of green where the design passes, and one hue for each check that fails."""

from typing import Any

import bqplot as bq
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from boltcore._analysis.checks import CHECKS
from boltcore._base.arrays import PASS_LIMIT
from boltcore._base.units import System
from boltcore._output.charts.map import Map, MapAxis
from boltcore._output.charts.shapes import Note, axis_label

from . import markup
from .plot import Plot

# Each band runs from its first color to its second as utilization rises.
_PASSING = ("#E3F5EC", "#4DB897")
_FAILING = (
    ("#FBDCC6", "#E8935A"),
    ("#E6DCF3", "#A98BD3"),
    ("#FBEFC0", "#DDB83A"),
    ("#D9E2EC", "#8FA3BA"),
    ("#EBDDD0", "#B8926F"),
    ("#F8D9E6", "#DD85AC"),
    ("#D3E9FA", "#6FB0E3"),
)
_IMPOSSIBLE = ("#C9CCD1", "#C9CCD1")
_FULL_SHADE = 3.0  # the utilization at which a failing hue is deepest


class MapPlot(Plot):
    def __init__(self) -> None:
        super().__init__()
        self._bands = [_PASSING, *(_FAILING[index % len(_FAILING)] for index in range(len(CHECKS))), _IMPOSSIBLE]
        stops = [color for band in self._bands for color in band]
        self._colors = bq.ColorScale(colors=stops, min=0, max=len(stops) - 1)
        self._drawn: object = None
        self.legend = markup.Html()

    def show_map(self, data: Map, x: MapAxis, y: MapAxis, system: System) -> None:
        xs, ys = (axis.values / axis.field.dimension.scale(system) for axis in (x, y))
        if self._drawn != (data, system):
            self._drawn = (data, system)
            for steady, axis, values in ((self.x, x, xs), (self.y, y, ys)):
                half = (values[1] - values[0]) / 2
                label = axis_label(axis.field.label, axis.field.dimension, system)
                steady.set(float(values[0] - half), float(values[-1] + half), label, float(axis.field.whole))
            self._paint(data, xs, ys)
        at = (x.now / x.field.dimension.scale(system), y.now / y.field.dimension.scale(system))
        is_inside = all(axis.span[0] <= value <= axis.span[1] for axis, value in zip((self.x, self.y), at, strict=True))
        self.lines([("dot", "#1B2430", [at, at])] if is_inside else [])

    def _paint(self, data: Map, xs: Any, ys: Any) -> None:
        used = np.nan_to_num(data.utilization, nan=0, posinf=_FULL_SHADE)
        passing = used <= PASS_LIMIT
        failing_band = np.array([1 + list(CHECKS).index(key) for key in data.checks])[data.governing]
        band = np.where(np.isnan(data.utilization), len(self._bands) - 1, np.where(passing, 0, failing_band))
        shade = np.clip(np.where(passing, used, (used - 1) / (_FULL_SHADE - 1)), 0, 1)
        scales = self.scales | {"color": self._colors}
        self.update("map", {"x": xs, "y": ys, "color": 2.0 * band + shade}, lambda **t: bq.HeatMap(scales=scales, **t))
        names = ["✓ Passes", *(f"✗ {check.label}" for check in CHECKS.values()), "Cannot be built"]
        notes, keys = [], []
        for index in np.unique(band):
            swatch = f"background:linear-gradient(90deg,{','.join(self._bands[index])})"
            keys.append(markup.tag("span", markup.tag("i", cls="bolt-key-band", style=swatch), names[index]))
            if place := _room_for(names[index], band == index):
                notes.append(Note((xs[place[1]], ys[place[0]]), names[index]))
        self.notes(notes, align="middle")
        self.legend = markup.tag("div", *keys, cls="bolt-legend")

    def close(self) -> None:
        super().close()
        self._colors.close()


def _room_for(label: str, region: Any) -> tuple[int, int] | None:
    """The most central cell where a label lies wholly on its own region. The legend names the rest."""
    height, width = (
        2 * int(share * size / 2) + 1 for share, size in zip((0.1, 0.03 * len(label)), region.shape, strict=True)
    )
    places = np.argwhere(sliding_window_view(region, (height, width)).all(axis=(2, 3)))
    if not len(places):
        return None
    row, column = places[np.argmin(((places - places.mean(axis=0)) ** 2).sum(axis=1))]
    return row + height // 2, column + width // 2
