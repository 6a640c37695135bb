"""A design's whole load as one number, for a slider."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from boltcore._analysis import Analysis
from boltcore._base import FORCE, MOMENT, PRESSURE, Dimension
from boltcore._inputs import Load, Quantity, fields_of
from boltcore._mechanics import pressure_force

# The fields that can lead, with their names and symbols. The first that is not zero does.
_LEADS = {
    "pressure": ("Pressure", "p"),
    "tension": ("Total load", ""),
    "shear": ("Shear", "Fx"),
    "shear_y": ("Shear", "Fy"),
    "moment_x": ("Moment", "Mx"),
    "moment_y": ("Moment", "My"),
    "moment_z": ("Moment", "Mz"),
}
_DIMENSIONS = {
    name: field.dimension
    for name, field in fields_of(Load).items()
    if isinstance(field, Quantity) and field.dimension in (FORCE, MOMENT, PRESSURE)
}
# As shares of the proof load: a tension that opens any joint, and a shear that makes any joint slip.
_FAR_TENSION = 1.3
_FAR_SHEAR = 0.3


@dataclass(frozen=True)
class LoadDial:
    """One leading component, with which all the others keep the ratios that they have in ``proportions``."""

    analysis: Analysis
    proportions: Load

    @cached_property
    def lead(self) -> str:
        """The name of the leading field of `Load`."""
        if self.is_free:
            return next((name for name in _LEADS if getattr(self.proportions, name)), "tension")
        return "tension"

    @property
    def is_free(self) -> bool:
        """Whether the dial can be turned, which it cannot when a table gives the loads."""
        return self.analysis.loading.table is None

    @property
    def dimension(self) -> Dimension:
        """What `value` measures."""
        return _DIMENSIONS[self.lead]

    @property
    def label(self) -> str:
        """Such as "Total load" or "Shear −Fy"."""
        if self.analysis.loading.per_bolt:
            return "Bolt's load"
        name, symbol = _LEADS[self.lead]
        if self._sign < 0:
            symbol = f"−{symbol}"
        return f"{name} {symbol}".strip()

    @property
    def value(self) -> float:
        """The leading component in base units. Under a table, it is the axial load of the most tensile case."""
        if not self.is_free:
            return total_axial_load(self.analysis)
        return self._sign * float(getattr(self.analysis.design.load, self.lead) or 0.0)

    @property
    def has_followers(self) -> bool:
        """Whether any other component moves with the leading one."""
        return any(getattr(self.proportions, name) for name in _DIMENSIONS if name != self.lead)

    @property
    def reach(self) -> float | None:
        """A value, in base units, that takes the joint well past opening or slip. None if there is no telling."""
        model, demand = self.analysis.model, self.analysis.envelope.demand
        proof_load = float(np.max(model.bolt.proof_load))
        tension, shear = float(np.max(np.abs(demand.tension))), float(np.max(demand.shear))
        far_tension = _FAR_TENSION
        if model.flange:  # which peels much sooner
            far_tension = min(1.5 * model.flange.opening_ratio, _FAR_TENSION)
        share = max(tension / far_tension, shear / _FAR_SHEAR) / proof_load
        if self.value and share:
            return abs(self.value) / share
        if self._reference:
            return None
        sharing = 1 if self.analysis.loading.per_bolt else model.count
        return _FAR_TENSION * proof_load * sharing / self.analysis.design.load.distribution_factor

    def changes(self, value: float) -> dict[str, float]:
        """The changes to the design that make the dial read ``value``, in base units."""
        changes = {}
        if self._reference:
            factor = abs(value / self._reference)
            for name in _DIMENSIONS:
                if given := getattr(self.proportions, name):
                    changes[f"load.{name}"] = _without_noise(factor * given)
        changes[f"load.{self.lead}"] = _without_noise(self._sign * value)
        return changes

    def value_for_axial(self, force: float) -> float | None:
        """The value at which the axial load on all bolts is ``force``, in N. None if no value gives it."""
        if self.lead == "tension":
            return force
        load = self.proportions
        axial = (load.tension or 0) + pressure_force(load)
        if not axial:
            return None
        return float(f"{force / axial * abs(self._reference):.4g}")

    @property
    def _reference(self) -> float:
        return float(getattr(self.proportions, self.lead) or 0.0)

    @property
    def _sign(self) -> int:
        """A shear or a moment is dialed by its size. Tension and pressure keep their sign."""
        if self.lead in ("tension", "pressure") or self._reference > 0:
            return 1
        return -1


def total_axial_load(analysis: Analysis) -> float:
    """The axial load of the most tensile case, in N, before the distribution factor.

    It is on all bolts together, unless each row of the table is one bolt's.
    """
    return float(analysis.loading.loads[analysis.most_tensile.case, 2])


def _without_noise(value: float) -> float:
    return float(f"{value:.10g}") + 0.0
