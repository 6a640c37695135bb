"""The fatigue diagram: stress amplitude against mean stress."""

from collections.abc import Iterator
from dataclasses import replace
from operator import attrgetter

import numpy as np

from boltcore._analysis import Analysis, Cycle, Limit, band_ends, cycle_at, limit_of
from boltcore._base import NUMBER, STRESS, System, show, show_round
from boltcore._inputs import field_at

from .shapes import (
    COLORS,
    LEFT,
    RIGHT,
    UP_LEFT,
    UP_RIGHT,
    Chart,
    Dot,
    Series,
    axis_label,
    rescaled,
)

_TITLE = "Fatigue diagram"


def fatigue_diagram(analysis: Analysis, system: System) -> Chart:
    """The cycle against the criterion's line, at each end of the preload band, with the share that bending adds."""
    if "fatigue" not in analysis.checks:
        reason = analysis.not_checked.get("fatigue", "is not part of this procedure")
        return Chart(_TITLE, caption=f"Fatigue is not checked: it {reason}.")
    point = analysis.checks["fatigue"].point
    model, unit = analysis.model_at(point), STRESS.scale(system)
    sheet, safety = analysis.sheet_at(point), float(model.safety)
    limit, preloads = limit_of(model), band_ends(model)
    cycles = [cycle_at(model, point.demand, preload, 1.0) for preload in preloads]
    if rolled := sheet.get("rolled_limit"):
        limit = replace(limit, endurance=float(rolled))
        cycles = [replace(each, used=each.amplitude / limit.endurance) for each in cycles]
    governing = max(cycles, key=attrgetter("used"))
    margin = 1.0
    if analysis.calculation.procedure.safety_is_fixed and governing.used > 1e-9:
        margin = analysis.checks["fatigue"].utilization / governing.used
    series = _limit_series(limit, margin, system)
    ends = ("Highest preload", "Lowest preload") if model.has_band else ("Preload",)
    dots = []
    for end, preload, cycle in zip(ends, preloads, cycles, strict=True):
        reach = max(1 / cycle.used, 1) if cycle.used > 1e-9 else 1
        line = [(cycle.start, 0), (cycle.start + reach * (cycle.mean - cycle.start), reach * cycle.amplitude)]
        series.append(Series(line, COLORS["preload"], "dashed", end, 0.0, UP_LEFT))
        labels = ("" if cycle.bending else "Cycle", f"× {safety:g}") if cycle is governing else ("", "")
        dots.append(_dot(cycle, "bolt", labels[0], f"{end}, at the load", system))
        if safety != 1:
            factored = cycle_at(model, point.demand, preload, safety)
            dots.append(_dot(factored, "load", labels[1], f"{end}, at {safety:g} times the load", system))
    caption = _caption(governing, system)
    if abs(margin - 1) > 1e-6:
        caption += f" Green keeps the safety of {margin:.3g} that is required."
    return Chart(
        title=_TITLE,
        x_label=axis_label("Mean stress", STRESS, system),
        y_label=axis_label("Stress amplitude", STRESS, system),
        series=[
            replace(each, points=rescaled(each.points, unit, unit)) for each in (*series, *_shares(governing, system))
        ],
        dots=dots,
        caption=caption,
    )


def _limit_series(limit: Limit, margin: float, system: System) -> list[Series]:
    """The criterion's line, over the region that passes. A procedure may keep a ``margin`` between the two."""
    name = field_at("safety.fatigue_criterion").text(limit.criterion, system)
    means = limit.strength * np.sin(np.linspace(0, np.pi / 2, 24 if limit.criterion in ("gerber", "elliptic") else 2))
    amplitudes = limit.amplitude_at(means)
    passing = [(0.0, 0.0), *zip(means, amplitudes / margin, strict=True), (limit.strength, 0.0)]
    return [
        Series(passing, COLORS["pass"], "area"),
        Series(list(zip(means, amplitudes, strict=True)), COLORS["limit"], "line", f"{name} limit", 0.2, UP_RIGHT),
    ]


def _dot(cycle: Cycle, color: str, label: str, heading: str, system: System) -> Dot:
    mean, amplitude = (show(each, STRESS, system) for each in (cycle.mean, cycle.amplitude))
    at = (cycle.mean / STRESS.scale(system), cycle.amplitude / STRESS.scale(system))
    return Dot(at, COLORS[color], label, LEFT, tip=f"{heading}\nMean {mean}\nAmplitude {amplitude}")


def _shares(cycle: Cycle, system: System) -> Iterator[Series]:
    """The amplitude as a bar under its dot, divided between tension and bending."""
    if not cycle.bending:
        return
    axial = cycle.amplitude - cycle.bending
    for label, color, low, high in (("Axial", "bolt", 0.0, axial), ("Bending", "bending", axial, cycle.amplitude)):
        value = show_round(high - low, STRESS, system, 3)
        yield Series([(cycle.mean, low), (cycle.mean, high)], COLORS[color], "heavy", label, side=RIGHT, value=value)


def _caption(cycle: Cycle, system: System) -> str:
    amplitude = f"Amplitude {show(cycle.amplitude, STRESS, system)}"
    if cycle.bending:
        amplitude += f", {100 * cycle.bending / cycle.amplitude:.0f} % of it from bending"
    if not cycle.used:
        return f"{amplitude}."
    return f"{amplitude}. Fatigue factor {show(1 / cycle.used, NUMBER, system)}."
