"""The joint diagram: force against deflection."""

from dataclasses import dataclass, replace

import numpy as np

from boltcore._analysis import Analysis
from boltcore._base import DEFLECTION, FORCE, System, show, show_round
from boltcore._mechanics import Model

from .moment import Moment, compliances, load_that_gives
from .shapes import (
    BELOW,
    COLORS,
    DOWN_LEFT,
    DOWN_RIGHT,
    LEFT,
    RIGHT,
    UP_LEFT,
    UP_RIGHT,
    XY,
    Chart,
    Dot,
    Series,
    axis_label,
    rescaled,
)

_ROOM = 1.52  # how far the load's arrow stands along the axis, over where its two shares do, so that labels fit between
_THIN = 0.09  # of the force axis: a strip that is lower than its label


@dataclass(frozen=True)
class _Joint:
    """One end of the preload band under load. Along the deflection axis, the load stands ``at`` some point."""

    preload: float
    apex: float
    foot: float
    at: float
    bolt: float
    clamp: float
    parts: list[XY]

    @classmethod
    def of(cls, model: Model, preload: float, load: float) -> "_Joint":
        stretch, squeeze = compliances(model)
        bolt, clamp = float(model.bolt_force(preload, load)), float(model.clamp_force(preload, load))
        apex, foot = preload * stretch, preload * (stretch + squeeze)
        at = bolt * stretch if bolt else foot + load * squeeze  # a slack bolt no longer sets the position
        parts = [(at, clamp) if load < 0 else (apex, preload), (foot, 0.0)]
        if model.flange and load >= 0:
            # Prying keeps the faces pressed together, so the parts leave their straight line.
            loads = np.linspace(0, max(load, load_that_gives(model, preload, model.bolt.proof_load)), 24)
            stretches = stretch * np.asarray(model.bolt_force(preload, loads))
            parts = list(zip(stretches, np.asarray(model.clamp_force(preload, loads)), strict=True))
        return cls(preload, apex, foot, at, bolt, clamp, parts)


def joint_diagram(analysis: Analysis, system: System, moment: Moment | None = None) -> Chart:
    """The two springs, and how a load divides between them. A preload band is drawn as its two extreme joints."""
    model, moment = analysis.model, moment or Moment.of(analysis)
    low, high = (_Joint.of(model, preload, moment.load) for preload in moment.preloads(model))
    top = max(high.bolt, high.preload, model.bolt.proof_load)
    series = [
        Series([(0, 0), (top * compliances(model)[0], top)], COLORS["bolt"], "line", "Bolt", 0.3, UP_LEFT),
        *_springs(model, low, high, system),
        *_shares(model, low, high, moment.load, system),
    ]
    is_real = model.bolt_stiffness is not None
    scales = (DEFLECTION.scale(system) if is_real else 1.0, FORCE.scale(system))
    bolt_at, clamp_at = rescaled([(high.at, high.bolt), (low.at, low.clamp)], *scales)
    return Chart(
        title="Joint diagram",
        x_label=axis_label("Deflection", DEFLECTION, system) if is_real else "Deflection (% of stretch at proof)",
        y_label=axis_label("Force on one bolt", FORCE, system),
        series=[replace(each, points=rescaled(each.points, *scales)) for each in series],
        dots=[Dot(bolt_at, COLORS["bolt"]), Dot(clamp_at, COLORS["clamp"])],
        levels={"Proof": model.bolt.proof_load / scales[1]},
        caption=_caption(model, low, high, moment.load, system),
    )


def _springs(model: Model, low: _Joint, high: _Joint, system: System) -> list[Series]:
    """The parts' line and the preload, for each joint."""
    if not high.preload:
        return []
    clamp = COLORS["clamp"]
    series = [Series(high.parts, clamp, "line", "Parts", 0.8, DOWN_RIGHT if model.flange else UP_RIGHT)]
    joints = {"Preload": high}
    if model.has_band:
        series.append(Series(low.parts, clamp, "line", name="Parts, lowest preload"))
        joints = {"Highest preload": high, "Lowest preload": low}
    for label, joint in joints.items():
        points = [(0, joint.preload), (max(joint.at, joint.apex), joint.preload)]
        value = show_round(joint.preload, FORCE, system, 3)
        series.append(Series(points, COLORS["preload"], "dashed", label, 0.02, UP_RIGHT, value))
        if model.flange:
            series.append(Series([(joint.apex, joint.preload), (joint.foot, 0)], COLORS["limit"], "dashed"))
    return series


def _shares(model: Model, low: _Joint, high: _Joint, load: float, system: System) -> list[Series]:
    """The load, its two shares and what is left, as dimensions on the diagram."""

    def upright(x: float, start: float, end: float, color: str, label: str = "", side: XY = RIGHT) -> Series:
        value = show_round(abs(end - start), FORCE, system, 3)
        return Series([(x, start), (x, end)], COLORS[color], "heavy", label, side=side, value=value)

    # The arrow stands still while the load moves, until the shares come close to it.
    edge = max(_ROOM * max(high.at, high.apex), high.foot, model.bolt.proof_load * compliances(model)[0])
    series = [Series([(0, 0), (1.02 * edge, 0)], COLORS["limit"], "unseen")]
    if load:
        labels = ("Bolt's share", "Parts' share")
        if load > 0 and not high.clamp:
            labels = ("Over preload", "Clamp lost")  # parts that no longer touch have no share
        elif load > 0 and high.clamp > high.preload:
            labels = ("Over preload", "Added contact")
        for end, color, label in zip((high.bolt, high.clamp), ("bolt", "clamp"), labels, strict=True):
            strip = [(high.at, high.preload), (edge, high.preload), (edge, end), (high.at, end)]
            series.append(Series(strip, COLORS[color], "area"))
            if end != high.preload:
                side = RIGHT
                if abs(end - high.preload) < _THIN * max(model.bolt.proof_load, high.bolt):
                    side = UP_RIGHT if end > high.preload else DOWN_RIGHT  # never onto the other share's strip
                series.append(replace(upright(high.at, high.preload, end, color, label, side), keeps_side=True))
        span = upright(edge, high.clamp, high.bolt, "load", "Load")
        series.append(replace(span, style="span", label_at=0.0, side=DOWN_LEFT))
    if load and model.has_band:
        series.append(upright(low.at, low.preload, low.bolt, "bolt"))
        series.append(upright(low.at, low.preload, low.clamp, "clamp"))
    if low.clamp > 0 and load:
        series.append(replace(upright(low.at, 0, low.clamp, "clamp", "Clamp left", LEFT), style="span", label_at=0.4))
    if high.preload and low.at > low.foot and not model.flange:
        series.append(Series([(low.foot, 0), (low.at, 0)], COLORS["fail"], "heavy", "Gap", side=BELOW))
    return series


def _caption(model: Model, low: _Joint, high: _Joint, load: float, system: System) -> str:
    total, added, relief = (
        show(abs(each), FORCE, system) for each in (load, high.bolt - high.preload, high.preload - high.clamp)
    )
    if not load:
        return "With no load, the bolt pulls exactly as hard as the parts push back."
    if load < 0:
        return f"{total} of compression: {added} off the bolt, {relief} onto the parts."
    if not high.preload:
        return f"No preload: the bolt carries all {total}."
    if not high.clamp:
        return f"Open: the bolt carries all {total}."
    if high.clamp > high.preload:
        return f"Prying: {total} of load puts {added} onto the bolt, and {relief} more onto the parts."
    caption = f"{total} of load: {added} onto the bolt, {relief} off the parts."
    if not low.clamp:
        caption += " Open at the lowest preload."
    elif model.flange:
        caption += " Dashed: the parts without prying."
    return caption
