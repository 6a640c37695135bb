"""What the preload may be, and which inputs matter most."""

import math
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from boltcore._analysis import Analysis, AnyRatio, passing_ratios, replaced_by_table
from boltcore._base import InputError
from boltcore._inputs import Quantity, field_at, label_of, stated

_STEPS = 1000


def preload_windows(analysis: Analysis) -> list[tuple[float, float]]:
    """The spans of preload ratio that pass, to 0.001. Empty without a joint factor, or while incomplete."""
    if not analysis.model.has_factor or analysis.gaps:
        return []
    passing = passing_ratios(AnyRatio.of(analysis.design, analysis.loading.table), _STEPS, _STEPS)
    runs = np.split(passing, np.flatnonzero(np.diff(passing) > 1) + 1)
    return [(int(run[0]) / _STEPS, int(run[-1]) / _STEPS) for run in runs if run.size]


@dataclass(frozen=True)
class Lever:
    """The change in the governing check's utilization when one input goes down or up; None if it cannot."""

    path: str
    label: str
    step: str
    down: float | None
    up: float | None

    @property
    def reach(self) -> float:
        """The larger of the two changes."""
        return max(abs(self.down or 0), abs(self.up or 0))


def levers(analysis: Analysis) -> list[Lever]:
    """Each stated number moved by 10 %, or a count by one, strongest first."""
    design, key, table = analysis.design, analysis.governing, analysis.loading.table
    if not math.isfinite(analysis.utilization):
        return []

    def change(path: str, value: float) -> float | None:
        with suppress(InputError):
            other = Analysis.of(design.with_changes({path: value}), table)
            if key in other.checks and math.isfinite(moved := other.checks[key].utilization):
                return moved - analysis.utilization
        return None

    found = []
    for path, value in stated(design):
        field = field_at(path)
        if isinstance(field, Quantity) and value and path not in replaced_by_table(analysis):
            step = 1 if field.whole else 0.1 * value
            down, up = (change(path, value + sign * step) for sign in (-1, 1))
            found.append(Lever(path, label_of(path), "±1" if field.whole else "±10 %", down, up))
    return sorted((each for each in found if each.reach > 5e-5), key=lambda each: -each.reach)
