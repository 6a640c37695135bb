"""The bolt pattern from above, on its plate, colored by the load on each bolt, with shear arrows."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from boltcore._analysis import Analysis, bolt_columns
from boltcore._base import FORCE, LENGTH, PASS_LIMIT, Array, System, figures, show, show_round
from boltcore._mechanics import Layout

from .bars import marked_utilization
from .shapes import COLORS, XY, Chart, ColorKey, Dot, Series, axis_label, blend

Places = NDArray[np.complex128]

_TITLE = "Plan view"
_PRESSED, _UNLOADED = "#4E8F8C", "#F3E6EF"
_PULLED = (_UNLOADED, "#D79BC5", COLORS["load"], "#8C1F6E")
_MOST_LABELS = 48
_MOST_NAMED = 8  # bolts whose labels have room for more than a number


def plan_view(analysis: Analysis, system: System) -> Chart:
    """The case in view is the governing one, or the only one if the analysis looks at a single point."""
    layout = None if analysis.loading.per_bolt else analysis.loading.layout(analysis.model.count)
    if layout is None:
        reason = "Each row is one bolt" if analysis.loading.per_bolt else "Choose a circle, a grid or positions"
        return Chart(_TITLE, caption=f"{reason}: a bare count or a single bolt has no plan.")
    point, unit = analysis.checks[analysis.governing].point, LENGTH.scale(system)
    bolts = bolt_columns(analysis, point.case)
    places: Places = np.asarray((bolts["x"] + 1j * bolts["y"]) / unit, dtype=np.complex128)
    reach = max(float(np.abs(places - places.mean()).max()), analysis.model.bolt.hardware.head_width / unit)
    name = "shear" if bolts["shear"].max() > np.abs(bolts["tension"]).max() else "tension"
    colors, key = _colors(bolts[name], axis_label(name.capitalize(), FORCE, system), system)
    series = [
        *_plate(analysis, layout, places, reach, unit),
        *_shear_arrows(bolts, places, reach),
    ]
    caption = f"{analysis.loading.case_name(point.case)[:40]}. Bolt {point.bolt + 1} is ringed."
    if largest := float(bolts["shear"].max()):
        caption += f" Arrows are shear, up to {show(largest, FORCE, system)}."
    if (bolts["utilization"] > PASS_LIMIT).any():
        caption += " ✗ fails a check."
    dots = list(_dots(analysis, bolts, places, colors, name, system))
    dots[point.bolt] = replace(dots[point.bolt], is_ringed=True)
    x_label, y_label = (axis_label(each, LENGTH, system) for each in "xy")
    return Chart(_TITLE, x_label, y_label, series, dots, caption=caption, square=True, key=key)


def _points(places: Iterable[complex]) -> list[XY]:
    return [(float(each.real), float(each.imag)) for each in places]


def _circle(center: complex, radius: float, count: int = 25) -> Places:
    return np.asarray(center + radius * np.exp(1j * np.linspace(0, 2 * np.pi, count)))


def _colors(loads: Array, title: str, system: System) -> tuple[list[str], ColorKey]:
    """Each bolt's color, on a scale that starts pale at no load and turns teal where a bolt is pressed."""
    low, high = min(float(loads.min()), 0.0), max(float(loads.max()), 0.0)
    largest = max(high, -low) or 1.0

    def color(load: float) -> str:
        return blend(_PULLED if load >= 0 else (_UNLOADED, _PRESSED), abs(load) / largest)

    ends = (figures(round(each / FORCE.scale(system), 9), 3, trim=True) for each in (low, high))
    key = ColorKey(title, [color(each) for each in np.linspace(low, high, 13)], *ends)
    return [color(each) for each in loads], key


def _plate(analysis: Analysis, layout: Layout, places: Places, reach: float, unit: float) -> Iterator[Series]:
    """A plate that suits the pattern. Only a cover states its true outline."""
    border = max(1.2 * analysis.model.bolt.hardware.head_width / unit, 0.24 * reach)
    flange, bore = analysis.model.flange, analysis.design.load.pressure_diameter
    if analysis.loading.kind == "circle":
        radius = float(abs(places[0]))
        outer = flange.geometry.outer_diameter if flange else None
        outline = _points(_circle(0, outer / unit / 2 if outer else radius + border, 61))
        if bore and bore / unit / 2 < radius:
            yield Series(_points(_circle(0, bore / unit / 2, 61)), COLORS["limit"], "faint")
        yield Series(_points(_circle(0, 1.32 * radius, 5)), COLORS["limit"], "unseen")
    else:
        low = np.array([places.real.min(), places.imag.min()]) - border
        high = np.array([places.real.max(), places.imag.max()]) + border
        if layout.edge:
            axis, at = layout.edge[0], layout.edge[1] / unit
            (low if at < layout.centroid[axis] / unit else high)[axis] = at
        outline = [(low[0], low[1]), (high[0], low[1]), (high[0], high[1]), (low[0], high[1]), (low[0], low[1])]
    yield Series(outline, COLORS["limit"], "area")
    yield Series(outline, COLORS["limit"], "faint")
    if layout.edge:
        axis, at = layout.edge[0], layout.edge[1] / unit
        along = [point[1 - axis] for point in outline]
        ends = [(at, min(along)), (at, max(along))]
        if axis:
            ends = [(x, y) for y, x in ends]
        yield Series(ends, COLORS["clamp"], "line", "Tilting edge")


def _shear_arrows(bolts: dict[str, Array], places: Places, reach: float) -> Iterator[Series]:
    largest = bolts["shear"].max()
    if largest <= 0:
        return
    arrows = (bolts["shear_x"] + 1j * bolts["shear_y"]) / largest * 0.45 * reach
    for index in np.argsort(-bolts["shear"], kind="stable")[:_MOST_LABELS]:
        yield Series(_points([places[index], places[index] + arrows[index]]), COLORS["load"], "arrow")


def _dots(
    analysis: Analysis, bolts: dict[str, Array], places: Places, colors: list[str], name: str, system: System
) -> Iterator[Dot]:
    sizes = analysis.loading.sizes
    threads = [] if sizes is None else [analysis.calculation.models[each].bolt.thread for each in sizes]
    largest = max(model.bolt.thread.diameter for model in analysis.calculation.models)
    for index, at in enumerate(_points(places)):
        tension, shear, used = (float(bolts[key][index]) for key in ("tension", "shear", "utilization"))
        label = ""
        if len(places) <= _MOST_LABELS:
            label = f"{index + 1} ✗" if used > PASS_LIMIT else str(index + 1)
        thread, size = analysis.model.bolt.thread, 1.0
        if threads:
            thread = threads[index]
            size = thread.diameter / largest
            label += f" {thread.name}" if len(places) <= _MOST_NAMED else ""
        value = f"({show_round(float(bolts[name][index]), FORCE, system, 3)})" if len(places) <= _MOST_NAMED else ""
        tip = [
            f"Bolt {index + 1}, {thread.name}",
            f"Tension {show(tension, FORCE, system)}",
            f"Shear {show(shear, FORCE, system)}",
            f"Utilization {marked_utilization(analysis, used)}",
        ]
        side = (1.0 if at[0] >= places.real.mean() else -1.0, 0.4)
        if analysis.loading.kind == "circle" and at != (0, 0):
            side = at
        yield Dot(at, colors[index], label, side, value, "\n".join(tip), size)
