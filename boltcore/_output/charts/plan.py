"""The bolt pattern from above, colored by utilization, with shear arrows."""

import numpy as np

from boltcore._analysis.analysis import Analysis
from boltcore._analysis.cases import bolt_columns
from boltcore._base.arrays import PASS_LIMIT
from boltcore._base.units import FORCE, LENGTH, System, show

from .shapes import COLORS, Chart, Dot, Note, Series, axis_label

_TITLE = "Plan view"
_STEPS = ((0.5, "#B9DDF2", "0 to 50 %"), (0.8, "#5BA8D9", "50 to 80 %"), (PASS_LIMIT, "#14599B", "80 to 100 %"))
_OVER = (np.inf, COLORS["fail"], "✗ Over 100 %")
_MOST_LABELS = 48


def plan_view(analysis: Analysis, system: System) -> Chart:
    """The case in view is the governing one, or the only one if the analysis looks at a single point."""
    layout = None if analysis.loading.per_bolt else analysis.loading.layout(analysis.model.count)
    if layout is None:
        reason = "Each row is one bolt" if analysis.loading.per_bolt else "Choose a circle, a grid or positions"
        return Chart(_TITLE, caption=f"{reason}: a bare count or a single bolt has no plan.")
    point, unit = analysis.checks[analysis.governing].point, LENGTH.scale(system)
    bolts = bolt_columns(analysis, point.case)
    places = (bolts["x"] + 1j * bolts["y"]) / unit
    reach = max(np.abs(places - places.mean()).max(), analysis.model.bolt.hardware.head_width / unit)

    def path(points: list[complex]) -> list[tuple[float, float]]:
        return [(float(each.real), float(each.imag)) for each in points]

    series = [
        Series(
            path(list(places[point.bolt] + 0.13 * reach * np.exp(1j * np.linspace(0, 2 * np.pi, 17)))), COLORS["limit"]
        )
    ]
    largest = bolts["shear"].max()
    if largest > 0:
        arrows = (bolts["shear_x"] + 1j * bolts["shear_y"]) / largest * 0.4 * reach
        for index in np.argsort(-bolts["shear"], kind="stable")[:_MOST_LABELS]:
            tip, barb = places[index] + arrows[index], 0.25 * arrows[index]
            points = [places[index], tip, tip - barb * (1 + 0.5j), tip, tip - barb * (1 - 0.5j)]
            label = "" if len(series) > 1 else f"Shear, up to {show(float(largest), FORCE, system)}"
            series.append(Series(path(points), COLORS["load"], "line", label))
    if layout.edge:
        axis, at = layout.edge[0], layout.edge[1] / unit
        middle = layout.centroid[1 - axis] / unit
        ends = [(at, middle + side * reach)[:: -1 if axis else 1] for side in (-1.1, 1.1)]
        series.append(Series([(x, y) for x, y in ends], COLORS["clamp"], "dashed", "Tilting edge"))
    away = (places - places.mean()) / reach if analysis.loading.kind == "circle" else 0.6 + 0.75j
    drawn = zip(path(list(places)), path(list(places + 0.26 * reach * away)), bolts["utilization"], strict=True)
    dots, notes = [], []
    for number, (place, beside, used) in enumerate(drawn, 1):
        _, color, label = next(step for step in (*_STEPS, _OVER) if used <= step[0])
        dots.append(Dot(place, color, label))
        if len(places) <= _MOST_LABELS:
            notes.append(Note(beside, f"{number}{' ✗' * bool(used > PASS_LIMIT)}"))
    caption = f"{analysis.loading.case_name(point.case)[:40]}. Color is utilization; bolt {point.bolt + 1} is ringed."
    x_label, y_label = (axis_label(name, LENGTH, system) for name in "xy")
    return Chart(_TITLE, x_label, y_label, series, dots, notes=notes, caption=caption, square=True)
