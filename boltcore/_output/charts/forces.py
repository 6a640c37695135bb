"""Bolt force, clamp force and stress against the external load."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from boltcore import formulas
from boltcore._analysis import Analysis
from boltcore._base import FORCE, STRESS, Real, System, show, show_round

from .moment import Moment, corner_loads, knee_load, load_that_gives
from .shapes import (
    BELOW,
    COLORS,
    DOWN_LEFT,
    DOWN_RIGHT,
    RIGHT,
    UP_LEFT,
    UP_RIGHT,
    XY,
    Chart,
    Dot,
    LoadHandle,
    Series,
    axis_label,
    rescaled,
)


class _AgainstLoad:
    """What the two charts share. Points are forces on one bolt, in N, until `finished` converts them.

    The axis shows the total load where all bolts are alike, and otherwise the load on the bolt in view.
    """

    def __init__(self, analysis: Analysis, system: System, moment: Moment | None) -> None:
        self.analysis, self.system = analysis, system
        self.model = model = analysis.model
        self.moment = moment or Moment.of(analysis)
        self.low, self.high = self.moment.preloads(model)
        self.load = self.moment.load
        self.factored = self.load
        self.is_textbook = analysis.calculation.procedure.name == "textbook"
        if self.is_textbook and not self.moment.phase:
            self.factored *= float(model.safety)  # other procedures have a factor for each check
        self.sharing = model.count / analysis.design.load.distribution_factor
        self.is_total = analysis.loading.even and not analysis.loading.per_bolt
        self.scale = FORCE.scale(system) / (self.sharing if self.is_total else 1.0)
        self.knee = knee_load(model, self.low)
        self.span = self._span()
        self.bolt = float(model.bolt_force(self.high, self.load))

    def _span(self) -> XY:
        model, values = self.model, self.analysis.core
        end = values["ultimate_load"] or values["yield_load"] or model.bolt.proof_load
        if model.flange:
            end = load_that_gives(model, float(model.preload_max), end)  # prying gets there on far less load
        knee = knee_load(model, float(model.preload_min))
        reach = (1.05 * self.load, 1.05 * self.factored)
        return min(0, *reach), max(end, *reach, min(1.1 * knee, 2 * model.bolt.proof_load))

    def curve(self, force: Callable[[Real, Real], Real], preload: float, *, is_textbook: bool = False) -> list[XY]:
        """A force, as a function of preload and load, over the whole axis."""
        loads = corner_loads(self.model, preload, self.span, is_straight=is_textbook or not self.model.flange)
        return list(zip(loads, np.asarray(force(preload, loads)), strict=True))

    def bolt_series(self, label: str) -> list[Series]:
        """The bolt's curve, with that for the lowest preload and, under prying, the textbook's line."""
        model, color = self.model, COLORS["bolt"]
        force = model.bolt_force
        series = [Series(self.curve(force, self.high), color, "line", label, 0.5, DOWN_RIGHT)]
        if model.has_band:
            series[0] = replace(
                series[0], label=f"{label}, max", name=f"{label}, highest preload", label_at=0.35, side=UP_LEFT
            )
            series.append(Series(self.curve(force, self.low), color, "faint", f"{label}, min", 0.45, DOWN_RIGHT))
            series[1] = replace(series[1], name=f"{label}, lowest preload")
        if model.flange:

            def linear(preload: Real, load: Real) -> Real:
                return formulas.bolt_force(preload, model.factor, load)

            points = self.curve(linear, self.high, is_textbook=True)
            series[0] = replace(
                series[0], label="With prying", name=series[0].name or label, label_at=0.8, side=UP_LEFT
            )
            series.insert(0, Series(points, COLORS["limit"], "line", "Textbook", 0.9, BELOW))
        return series

    def load_series(self, *, with_factor: bool) -> list[Series]:
        """The load as an upright line, and the safety factor as a band beyond it."""
        color = COLORS["load"]
        value = show_round(self.load / self.scale * FORCE.scale(self.system), FORCE, self.system, 3)
        series = [Series([(self.load, 0), (self.load, self.bolt)], color, "dashed", "Load", 0.06, UP_LEFT, value)]
        if with_factor and self.factored != self.load:
            top = float(self.model.bolt_force(self.high, self.factored))
            loads = np.linspace(self.load, self.factored, 8)
            band = [(self.load, 0), *zip(loads, np.asarray(self.model.bolt_force(self.high, loads)), strict=True)]
            series.append(Series([*band, (self.factored, 0)], color, "area"))
            edge = [(self.factored, 0), (self.factored, top)]
            series.append(Series(edge, color, "unseen", f"× {float(self.model.safety):g}", 0.06, UP_RIGHT))
        return series

    def finished(self, chart: Chart, y_scale: float) -> Chart:
        """A chart whose points are in N, in the units on show. Its first dot becomes the handle for the load."""
        dots = [replace(dot, at=rescaled([dot.at], self.scale, y_scale)[0]) for dot in chart.dots]
        is_free = self.analysis.loading.table is None and not self.moment.phase
        name = "Total external load" if self.is_total else "External load on the bolt"
        return replace(
            chart,
            x_label=axis_label(name, FORCE, self.system),
            series=[replace(each, points=rescaled(each.points, self.scale, y_scale)) for each in chart.series],
            dots=dots,
            levels={label: level / y_scale for label, level in chart.levels.items()},
            handle=LoadHandle(dots[0].at, self.scale * self.sharing) if is_free else None,
        )


def force_chart(analysis: Analysis, system: System, moment: Moment | None = None) -> Chart:
    """The bolt force and the clamp force as the load rises, through the point where the joint opens."""
    model, title = analysis.model, "Forces against load"
    if model.preloaded and not model.has_factor:
        return Chart(title, caption="This chart needs a joint factor.")
    plot = _AgainstLoad(analysis, system, moment)
    series = [*plot.bolt_series("Bolt"), *plot.load_series(with_factor=True)]
    dots = [Dot((plot.load, plot.bolt), COLORS["bolt"])]
    if model.preloaded or plot.load < 0 or model.flange:
        series += _clamp_series(plot)
        dots.append(Dot((plot.load, float(model.clamp_force(plot.low, plot.load))), COLORS["clamp"]))
    if plot.low and plot.knee <= plot.span[1]:
        knee = [(plot.knee, 0), (plot.knee, float(model.bolt_force(plot.low, plot.knee)))]
        series.append(Series(knee, COLORS["limit"], "dashed", "Opens", 0.3, RIGHT))
    limits = {name: analysis.core[f"{name.lower()}_load"] for name in ("Proof", "Yield", "Ultimate")}
    chart = Chart(
        title=title,
        y_label=axis_label("Force on one bolt", FORCE, system),
        series=series,
        dots=dots,
        levels={name: load for name, load in limits.items() if load},
        caption=_opening_caption(plot),
    )
    return plot.finished(chart, FORCE.scale(system))


def _clamp_series(plot: _AgainstLoad) -> list[Series]:
    force, color = plot.model.clamp_force, COLORS["clamp"]
    lowest = Series(plot.curve(force, plot.low), color, "line", "Clamp", 0.4, UP_RIGHT)
    if plot.model.flange:
        lowest = replace(lowest, label="Contact", label_at=0.85, side=BELOW)
    if not plot.model.has_band:
        return [lowest]
    lowest = replace(lowest, name=f"{lowest.label}, lowest preload")
    if plot.model.flange:
        return [lowest]
    highest = Series(plot.curve(force, plot.high), color, "faint", "Clamp, max", 0.5, UP_RIGHT)
    return [
        replace(lowest, label="Clamp, min", label_at=0.2, side=DOWN_LEFT),
        replace(highest, name="Clamp, highest preload"),
    ]


def _opening_caption(plot: _AgainstLoad) -> str:
    model = plot.model
    if not model.preloaded:
        return "With no preload, the bolt takes all of the load."
    if plot.moment.tightened < 1:
        return "Tightening lifts both lines, and moves the knee out."
    knee = show(plot.knee / plot.scale * FORCE.scale(plot.system), FORCE, plot.system)
    whose = "on this bolt"
    if plot.is_total:
        whose = f"on all {model.count} bolts" if model.count > 1 else "on the bolt"
    caption = f"The joint opens at the knee: {knee} {whose}"
    ultimate = plot.analysis.core["ultimate_load"]
    if model.flange:
        caption = f"The flange counts as open from {knee} {whose}"
    elif ultimate and float(model.bolt_force(plot.low, plot.knee)) > ultimate:
        caption = f"The bolt would break before the joint opens at {knee} {whose}"
    elif plot.knee > plot.span[1]:
        caption = f"The joint opens beyond the chart: {knee} {whose}"
    caption += ", at the lowest preload." if model.has_band else "."
    if float(model.opening_load) < plot.knee * (1 - 1e-6):
        caption += " The separation rule counts it open sooner."
    return caption


def stress_chart(analysis: Analysis, system: System, moment: Moment | None = None) -> Chart:
    """The stress on the stress area as the load rises, against the strengths and any allowable stress that applies."""
    model, title = analysis.model, "Stress against load"
    if model.preloaded and not model.has_factor:
        return Chart(title, caption="This chart needs a joint factor.")
    plot, area = _AgainstLoad(analysis, system, moment), float(model.bolt.sheet[model.bolt.area])
    # A factor on the load amounts to an allowable stress only without preload, where stress is proportional to load.
    has_allowable = plot.is_textbook and (analysis.design.safety.basis == "stress" or not model.preloaded)
    allowable = analysis.core["allowable_stress"] if has_allowable else None
    limits = {"Allowable": allowable, "Proof": model.bolt.proof_strength, "Yield": model.bolt.yield_strength}
    chart = Chart(
        title=title,
        y_label=axis_label("Bolt stress", STRESS, system),
        series=[*plot.bolt_series("Bolt"), *plot.load_series(with_factor=not has_allowable)],
        dots=[Dot((plot.load, plot.bolt), COLORS["bolt"])],
        levels={name: limit * area for name, limit in limits.items() if limit},
        caption=_stress_caption(plot, area, allowable),
    )
    return plot.finished(chart, STRESS.scale(system) * area)


def _stress_caption(plot: _AgainstLoad, area: float, allowable: float | None) -> str:
    def stress(value: float) -> str:
        return show(value, STRESS, plot.system)

    model, now = plot.model, stress(plot.bolt / area)
    if allowable:
        return f"{now} against an allowable {stress(allowable)}."
    if plot.factored <= plot.load:
        return f"{now} of tension in the bolt."
    factored = stress(float(model.bolt_force(plot.high, plot.factored)) / area)
    return f"{now}, and {factored} at {float(model.safety):g} × the load. Proof is {stress(model.bolt.proof_strength)}."
