"""The joint diagram: force against deflection."""

from dataclasses import dataclass

from boltcore import formulas
from boltcore._analysis.analysis import Analysis
from boltcore._base.units import DEFLECTION, FORCE, System, show
from boltcore._mechanics.model import Model

from .shapes import COLORS, XY, Chart, Dot, Series, Style, axis_label, rescaled


@dataclass(frozen=True)
class _State:
    """One end of the preload band under load. ``at`` is where the load stands along the deflection axis."""

    apex: XY
    foot: float
    at: float
    bolt: float
    clamp: float

    @classmethod
    def of(cls, preload: float, factor: float, load: float, stretch: float, squeeze: float) -> "_State":
        bolt = float(formulas.bolt_force(preload, factor, load))
        foot = preload * (stretch + squeeze)
        at = bolt * stretch if bolt else foot + load * squeeze  # a slack bolt no longer sets the position
        return cls((preload * stretch, preload), foot, at, bolt, bolt - load)

    @property
    def member_line(self) -> list[XY]:
        return [(self.at, self.clamp) if self.clamp > self.apex[1] else self.apex, (self.foot, 0)]


def _compliances(model: Model) -> tuple[float, float]:
    """Deflection per newton of the bolt's side and the parts' side, in the ratio that the joint factor sets."""
    factor = float(model.factor)
    if model.bolt_stiffness and model.member_stiffness and model.design.joint.factor is None:
        # A load that enters inside the parts moves some of their compliance to the bolt's side.
        total = 1 / model.bolt_stiffness + 1 / model.member_stiffness
        return (1 - factor) * total, factor * total
    stretch = 1 / model.bolt_stiffness if model.bolt_stiffness else 100 / model.bolt.proof_load
    return stretch, stretch * factor / (1 - factor)


def joint_diagram(analysis: Analysis, system: System) -> Chart:
    model, load = analysis.model, float(analysis.most_tensile.demand.tension)
    stretch, squeeze = _compliances(model)
    high, low = (
        _State.of(float(preload), float(model.factor), load, stretch, squeeze)
        for preload in (model.preload_max, model.preload_min)
    )
    is_real = model.bolt_stiffness is not None
    scales = (DEFLECTION.scale(system) if is_real else 1.0, FORCE.scale(system))

    def line(points: list[XY], color: str, style: Style = "line", label: str = "") -> Series:
        return Series(rescaled(points, *scales), COLORS[color], style, label)

    preload, top = high.apex[1], max(high.bolt, high.apex[1], model.bolt.proof_load)
    preload_label = "Highest preload" if model.has_band else "Preload" if preload else ""
    series = [
        line([(0, 0), (top * stretch, top)], "bolt", "line", "Bolt"),
        line(high.member_line, "clamp", "line", "Parts" if preload else ""),
        line([(0, preload), (max(high.at, high.apex[0]), preload)], "preload", "dashed", preload_label),
        line([(high.at, preload), (high.at, high.bolt)], "bolt", "heavy"),
        line([(high.at, preload), (high.at, high.clamp)], "clamp", "heavy"),
    ]
    if model.has_band:
        series.append(line([low.apex, high.apex, (high.foot, 0), (low.foot, 0)], "preload", "area", "Preload band"))
        series.append(line([(low.at, low.clamp), (low.at, low.bolt)], "load", "dashed"))
    if model.preloaded and low.at > low.foot:
        series.append(line([(low.foot, 0), (low.at, 0)], "fail", "heavy", "Gap"))
    points = rescaled([(high.at, high.bolt), (low.at, low.clamp)], *scales)
    return Chart(
        title="Joint diagram",
        x_label=axis_label("Deflection", DEFLECTION, system) if is_real else "Deflection (% of bolt stretch at proof)",
        y_label=axis_label("Force on one bolt", FORCE, system),
        series=series,
        dots=[Dot(points[0], COLORS["bolt"]), Dot(points[1], COLORS["clamp"])],
        levels={"Proof": model.bolt.proof_load / scales[1]},
        caption=_caption(analysis, high, load, system),
    )


def _caption(analysis: Analysis, high: _State, load: float, system: System) -> str:
    total, added, relief = (
        show(abs(each), FORCE, system) for each in (load, high.bolt - high.apex[1], high.apex[1] - high.clamp)
    )
    if load < 0:
        return f"{total} of compression: {added} off the bolt, {relief} onto the parts."
    if not high.apex[1]:
        return f"No preload: the bolt carries all {total}."
    if not high.clamp:
        return f"Open: the bolt carries all {total}."
    return (
        f"{total} of load: {added} onto the bolt, {relief} off the parts."
        + " Open at the lowest preload." * analysis.separated
    )
