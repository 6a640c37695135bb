"""Bolt force, clamp force and stress against the external load."""

from collections.abc import Callable

import numpy as np

from boltcore import formulas
from boltcore._analysis.analysis import Analysis
from boltcore._base.arrays import Real
from boltcore._base.units import FORCE, STRESS, System, show

from .shapes import COLORS, XY, Chart, Dot, Series, axis_label, rescaled


class _LoadAxis:
    """The total load where all bolts are alike, and otherwise the load on the bolt in view."""

    def __init__(self, analysis: Analysis, system: System) -> None:
        self.model = model = analysis.model
        self.load = float(analysis.most_tensile.demand.tension)
        self.factored = self.load * float(model.safety)
        is_total = analysis.loading.even and not analysis.loading.per_bolt
        self.label = axis_label("Total external load" if is_total else "External load on the bolt", FORCE, system)
        self.total = model.count / analysis.design.load.distribution_factor if is_total else 1.0
        self.scale = FORCE.scale(system) / self.total
        self.knee = float(formulas.opening_load(model.preload_min, model.factor))
        strongest = analysis.values["ultimate_load"] or analysis.values["yield_load"] or model.bolt.proof_load
        reach = max(self.load, self.factored)
        self.span = (
            min(0, 1.05 * self.load, 1.05 * self.factored),
            max(strongest, 1.05 * reach, min(1.1 * self.knee, 2 * strongest)),
        )

    def curve(self, formula: Callable[[Real, Real, Real], Real], preload: Real) -> list[XY]:
        """A force through its corners: the curves are straight in between."""
        factor = float(self.model.factor)
        corners = [formulas.opening_load(preload, factor), -preload / factor if factor else self.span[0]]
        loads = np.sort(np.clip([*self.span, *corners], *self.span))
        return list(zip(loads, np.asarray(formula(preload, factor, loads)), strict=True))

    def load_line(self, top: float, y_scale: float) -> Series:
        points = rescaled([(self.factored, 0), (self.factored, top)], self.scale, y_scale)
        return Series(points, COLORS["load"], "dashed", "Load × safety factor")


def force_chart(analysis: Analysis, system: System) -> Chart:
    model, values, axis = analysis.model, analysis.values, _LoadAxis(analysis, system)
    scales = (axis.scale, FORCE.scale(system))
    bolt, clamp = (
        axis.curve(formulas.bolt_force, model.preload_max),
        axis.curve(formulas.clamp_force, model.preload_min),
    )
    series = [
        Series(rescaled(bolt, *scales), COLORS["bolt"], "line", "Bolt"),
        Series(rescaled(clamp, *scales), COLORS["clamp"], "line", "Clamp"),
        axis.load_line(model.bolt.proof_load, scales[1]),
    ]
    if model.has_band:
        other_ends = (
            axis.curve(formulas.bolt_force, model.preload_min),
            axis.curve(formulas.clamp_force, model.preload_max),
        )
        for edge, other, label in zip((bolt, clamp), other_ends, ("Preload band", ""), strict=True):
            series.append(Series(rescaled(edge + other[::-1], *scales), COLORS["preload"], "area", label))
    at = rescaled(
        [(axis.load, values["bolt_force"] or 0), (axis.load, values["clamp_force"] or 0), (axis.knee, 0)], *scales
    )
    dots = [Dot(at[0], COLORS["bolt"]), Dot(at[1], COLORS["clamp"])]
    caption = "With no preload, the bolt force is the load."
    if model.preloaded and not model.has_factor:
        return Chart("Forces against load", caption="This chart needs a joint factor.")
    if model.preloaded:
        caption = f"The joint opens at the knee, {show(axis.knee * axis.total, FORCE, system)}."
        if analysis.design.safety.separation == "nasa":
            caption += " NASA's rule counts it open sooner."
        if axis.knee <= axis.span[1]:
            series.append(
                Series(rescaled([(axis.knee, 0), (axis.knee, axis.knee)], *scales), COLORS["limit"], "dashed", "Opens")
            )
    limits = {name: values[f"{name.lower()}_load"] for name in ("Proof", "Yield", "Ultimate")}
    levels = {name: load / scales[1] for name, load in limits.items() if load}
    y_label = axis_label("Force on one bolt", FORCE, system)
    return Chart("Forces against load", axis.label, y_label, series, dots, levels, caption=caption)


def stress_chart(analysis: Analysis, system: System) -> Chart:
    model, values, axis = analysis.model, analysis.values, _LoadAxis(analysis, system)
    if model.preloaded and not model.has_factor:
        return Chart("Stress against load", caption="This chart needs a joint factor.")
    unit = STRESS.scale(system)
    scales = (axis.scale, unit * model.bolt.thread.stress_area)
    curve = axis.curve(formulas.bolt_force, model.preload_max)
    series = [Series(rescaled(curve, *scales), COLORS["bolt"], "line", "Bolt stress")]
    if model.has_band:
        band = curve + axis.curve(formulas.bolt_force, model.preload_min)[::-1]
        series.append(Series(rescaled(band, *scales), COLORS["preload"], "area", "Preload band"))
    if analysis.design.safety.basis == "load":
        series.append(axis.load_line(model.bolt.proof_load, scales[1]))
    limits = {
        "Allowable": values["allowable_stress"],
        "Proof": model.bolt.proof_strength,
        "Yield": model.bolt.yield_strength,
    }
    stress, allowable = (show(values[key], STRESS, system) for key in ("bolt_stress", "allowable_stress"))
    return Chart(
        title="Stress against load",
        x_label=axis.label,
        y_label=axis_label("Bolt stress", STRESS, system),
        series=series,
        dots=[Dot(rescaled([(axis.load, values["bolt_force"] or 0)], *scales)[0], COLORS["bolt"])],
        levels={name: limit / unit for name, limit in limits.items() if limit},
        caption=f"{stress} against an allowable {allowable}.",
    )
