"""The moment that the picture and the force charts show: the design's own load, or a step of the demonstration."""

import math
from dataclasses import dataclass

import numpy as np

from boltcore import formulas
from boltcore._analysis import Analysis
from boltcore._base import Array
from boltcore._mechanics import Model

PHASES = ("Tighten", "Load", "Open", "Release")
_PAST_OPENING = 1.25  # the demonstration's peak, as a multiple of the load that opens the joint
_PAST_PEELING = 2.0  # the same for a flange, whose prying only begins there
_CURVE_POINTS = 28


@dataclass(frozen=True)
class Moment:
    """``load`` is the external load on one bolt, in N, and ``tightened`` is the share of the preload applied so far.

    ``phase`` is one of `PHASES` during the demonstration, and empty for the design itself.
    """

    load: float
    tightened: float = 1.0
    phase: str = ""

    @classmethod
    def of(cls, analysis: Analysis) -> "Moment":
        """The design's own load, on its most tensile bolt."""
        return cls(float(analysis.most_tensile.demand.tension))

    def preloads(self, model: Model) -> tuple[float, float]:
        """The lowest and the highest preload at this moment, in N."""
        return self.tightened * float(model.preload_min), self.tightened * float(model.preload_max)


def can_demonstrate(analysis: Analysis) -> bool:
    """Whether the joint has a preload to apply and to lose."""
    model = analysis.model
    return model.preloaded and model.has_factor and float(model.preload_min) > 0


def demonstration(analysis: Analysis, progress: float) -> Moment:
    """The joint as it is tightened, loaded, opened and released. ``progress`` runs from 0 to 4, one for each phase."""
    model = analysis.model
    index = min(max(math.ceil(progress) - 1, 0), len(PHASES) - 1)
    eased = (1 - math.cos(math.pi * min(max(progress - index, 0.0), 1.0))) / 2
    if index == 0:
        return Moment(0.0, eased, PHASES[0])
    knee = knee_load(model, float(model.preload_min))
    peak = knee * (_PAST_PEELING if model.flange else _PAST_OPENING)
    start, end = ((0.0, knee), (knee, peak), (peak, 0.0))[index - 1]
    return Moment(start + eased * (end - start), 1.0, PHASES[index])


def knee_load(model: Model, preload: float) -> float:
    """The load on one bolt at which the faces part, for a preload. Both are in N."""
    linear = float(formulas.opening_load(preload, model.factor))
    if flange := model.flange:
        return min(flange.opening_ratio * preload, linear)
    return linear


def load_that_gives(model: Model, preload: float, bolt_force: float) -> float:
    """About the load on one bolt that raises its force from a preload to ``bolt_force``. All are in N."""
    loads = np.linspace(0, bolt_force, 41)
    return float(np.interp(bolt_force, np.asarray(model.bolt_force(preload, loads)), loads))


def corner_loads(model: Model, preload: float, span: tuple[float, float], *, is_straight: bool) -> Array:
    """Enough loads within a span, in N, to draw a force by straight lines between them."""
    factor = float(model.factor)
    loads = [*span, float(formulas.opening_load(preload, factor))]
    if factor:
        loads.append(-preload / factor)
    if not is_straight:
        loads += np.linspace(0, span[1], _CURVE_POINTS).tolist()
    return np.array(sorted({min(max(load, span[0]), span[1]) for load in loads}))


def compliances(model: Model) -> tuple[float, float]:
    """Deflection per newton of the bolt's side and the parts' side, in the ratio that the joint factor sets.

    They are in mm/N if the bolt's stiffness is known, and otherwise in percent of its stretch at the proof load.
    """
    factor = float(model.factor)
    if model.series_stiffness and model.design.joint.factor is None:
        # A washer, or a load that enters inside the parts, moves some of their compliance to the bolt's side.
        total = 1 / model.series_stiffness
        return (1 - factor) * total, factor * total
    stretch = 1 / model.bolt_stiffness if model.bolt_stiffness else 100 / model.bolt.proof_load
    if model.series_stiffness:
        stretch = 1 / model.series_stiffness - 1 / model.member_stiffness  # the bolt with its washers
    return stretch, stretch * factor / (1 - factor)
