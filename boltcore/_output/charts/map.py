"""Utilization over two inputs."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from boltcore._analysis import Analysis, marked_percent
from boltcore._base import PASS_LIMIT, Array, Indexes, System, round_step, show_round
from boltcore._inputs import LoadTable, Quantity, field_at
from boltcore._mechanics import Design
from boltcore._studies import evaluate_grid

from .shapes import COLORS, Cells, Chart, Dot, Note, axis_label

# Each band runs from its first color to its second as utilization rises.
_PASSING = ("#E3F5EC", "#4DB897")
_FAILING = (
    ("#FBDCC6", "#E8935A"),
    ("#E6DCF3", "#A98BD3"),
    ("#FBEFC0", "#DDB83A"),
    ("#F8D9E6", "#DD85AC"),
    ("#D3E9FA", "#6FB0E3"),
    ("#EBDDD0", "#B8926F"),
    ("#D9E2EC", "#8FA3BA"),
)
_INCOMPLETE = ("#F4F2E9", "#DDD8C2")
_IMPOSSIBLE = ("#C9CCD1", "#C9CCD1")
_FULL_SHADE = 3.0  # the utilization at which a failing hue is deepest


@dataclass(frozen=True)
class MapAxis:
    """Evenly spaced values of one input, in base units, and where the design stands."""

    path: str
    first: float
    last: float
    size: int
    now: float

    @property
    def field(self) -> Quantity:
        """The input's declaration."""
        field = field_at(self.path)
        assert isinstance(field, Quantity)
        return field

    @property
    def values(self) -> Array:
        """The value at the middle of each cell."""
        return np.round(np.linspace(self.first, self.last, self.size), 9)


@dataclass(frozen=True, eq=False)
class Map:
    """Rows follow y. ``governing`` indexes the labels in ``checks``; NaN marks a design that cannot be built."""

    utilization: Array
    governing: Indexes
    checks: list[str]
    is_incomplete: NDArray[np.bool_]


def map_axes(analysis: Analysis) -> dict[str, MapAxis]:
    """The inputs that this design can be mapped over."""
    model, loading, load = analysis.model, analysis.loading, analysis.design.load
    spans = {}
    if model.has_factor:
        spans["preload.ratio"] = (0.02, 1.0, 50, float(model.preload) / model.bolt.proof_load)
    if loading.kind in ("count", "circle") and not loading.per_bolt:
        first = 24 * ((model.count - 1) // 24) if model.count > 48 else 0
        last = min(first + (24 if model.count <= 24 else 48), 1000)
        spans["pattern.count"] = (first + 1, last, last - first, model.count)
    spans["joint.factor"] = (0.0, 0.98, 50, float(model.factor))
    if not analysis.calculation.procedure.safety_is_fixed:
        spans["safety.factor"] = (1.0, 5.0, 41, float(model.safety))
    spans["preload.tightening_factor"] = (1.0, 4.0, 31, float(model.tightening_factor))
    if model.friction:
        spans["joint.friction"] = (0.02, 0.6, 30, float(model.friction))
    for path, value in (("load.tension", load.tension), ("load.shear", load.shear)):
        if value and value > 0 and not loading.table:
            least = max(load.min_tension or 0, 0) if path == "load.tension" else 0
            # A round limit stays put while the value moves a little.
            spans[path] = (least, min(round_step(2 * value, 1), 1e13), 51, value)
    return {path: MapAxis(path, *span) for path, span in spans.items()}


def utilization_map(analysis: Analysis, x: MapAxis, y: MapAxis) -> Map:
    """The map does not depend on where the design stands along its axes, so moving those sliders reuses it."""
    spans = tuple((axis.path, axis.first, axis.last, axis.size) for axis in (y, x))
    try:
        anchor = analysis.design.with_changes({axis.path: axis.last for axis in (x, y)})
        return _map(anchor, analysis.loading.table, spans)
    except ValueError:
        return _map(analysis.design, analysis.loading.table, spans)


@lru_cache(maxsize=4)
def _map(design: Design, loads: LoadTable | None, spans: tuple[tuple[str, float, float, int], ...]) -> Map:
    inputs = {span[0]: MapAxis(*span, now=0).values for span in spans}
    grid = evaluate_grid(design, inputs, loads, skip_impossible=True)
    return Map(*grid.worst(), [grid.labels[key] for key in grid.checks], grid.incomplete)


def map_chart(analysis: Analysis, x: MapAxis, y: MapAxis, system: System) -> Chart:
    """Shades of green where the design passes, and one hue for each check that fails. A dot marks the design."""
    chart = _painted(utilization_map(analysis, x, y), replace(x, now=0), replace(y, now=0), system)
    at = (x.now / x.field.dimension.scale(system), y.now / y.field.dimension.scale(system))
    if all(low <= value <= high for value, (low, high) in zip(at, chart.extent(), strict=True)):
        return replace(chart, dots=[Dot(at, COLORS["ink"])])
    return chart


@lru_cache(maxsize=4)
def _painted(data: Map, x: MapAxis, y: MapAxis, system: System) -> Chart:
    xs, ys = (axis.values / axis.field.dimension.scale(system) for axis in (x, y))
    used = np.nan_to_num(data.utilization, nan=0, posinf=_FULL_SHADE)
    is_within = used <= PASS_LIMIT
    band = np.where(is_within, np.where(data.is_incomplete, 1, 0), 3 + data.governing)
    band[np.isnan(data.utilization)] = 2
    names = ["✓ Passes", "? Incomplete", "Cannot be built", *(f"✗ {label}" for label in data.checks)]
    colors = [_PASSING, _INCOMPLETE, _IMPOSSIBLE]
    # Only the checks that govern somewhere need a hue, and the first ones keep theirs from map to map.
    shown = [index for index in range(3, len(names)) if index < 5 or (band == index).any()]
    for index in range(3, len(names)):
        colors.append(_FAILING[shown.index(index) % len(_FAILING)] if index in shown else _IMPOSSIBLE)
    shade = np.clip(np.where(is_within, used, (used - 1) / (_FULL_SHADE - 1)), 0, 1)

    def describe(row: int, column: int) -> str:
        lines = [
            f"{axis.field.label} {show_round(axis.values[index], axis.field.dimension, system)}"
            for axis, index in ((x, column), (y, row))
        ]
        if band[row, column] in (1, 2):
            return "\n".join([*lines, names[band[row, column]]])
        check = data.checks[data.governing[row, column]]
        return "\n".join([*lines, marked_percent(float(data.utilization[row, column]), check)])

    notes, legend = [], {}
    for index in np.unique(band):
        legend[names[index]] = colors[index][1]
        if place := _room_for(names[index], band == index):
            notes.append(Note((xs[place[1]], ys[place[0]]), names[index]))
    palette = [color for pair in colors for color in pair]
    cells = Cells(xs, ys, 2.0 * band + shade, palette, describe, legend, (float(x.field.whole), float(y.field.whole)))
    x_label, y_label = (axis_label(axis.field.label, axis.field.dimension, system) for axis in (x, y))
    caption = "Darker is more utilized. The dot is this design."
    return Chart("Where it passes", x_label, y_label, notes=notes, caption=caption, cells=cells)


def _room_for(label: str, region: NDArray[np.bool_]) -> tuple[int, int] | None:
    """The most central cell where a label lies wholly on its own region. The legend names the rest."""
    rows, columns = region.shape
    height, width = 2 * int(0.05 * rows) + 1, 2 * int(0.012 * len(label) * columns) + 1
    if width > columns:
        return None
    places = np.argwhere(sliding_window_view(region, (height, width)).all(axis=(2, 3)))
    if not len(places):
        return None
    row, column = places[np.argmin(((places - places.mean(axis=0)) ** 2).sum(axis=1))]
    return row + height // 2, column + width // 2
