"""Other preloads on the same design, and the highest of them that passes."""

from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from boltcore._base import PASS_LIMIT, Array, Indexes, InputError
from boltcore._inputs import LoadTable
from boltcore._mechanics import Demand, Design

from .calculation import Calculation, calculation_for

_MOST_AT_ONCE = 200_000  # preloads times points
_ROUNDING = 0.999  # so that the figure still passes once it is rounded for display


@dataclass(frozen=True)
class Ceiling:
    """The highest stated preload that passes, in N, and the label of the check that sets it."""

    preload: float
    check: str


@dataclass(frozen=True)
class AnyRatio:
    """A design and its loads, equal to all that differ only in the preload ratio: a cache's key while that moves."""

    design: Design = field(compare=False)
    table: LoadTable | None
    all_else: tuple[object, ...]

    @classmethod
    def of(cls, design: Design, table: LoadTable | None) -> "AnyRatio":
        """The key for a design under its own load or a table's."""
        preload = tuple(value for name, value in vars(design.preload).items() if name != "ratio")
        checks = tuple(calculation_for(design, table).checks)  # with no load, the ratio decides which of them run
        all_else = (design.bolt, preload, design.joint, design.pattern, design.load, design.safety, checks)
        return cls(design, table, all_else)

    def calculation(self) -> Calculation:
        """The calculation with its preload stated as a ratio, so that ``preload_ratio`` can be varied.

        Raises `InputError` for a plain bolt under tension that has no joint factor.
        """
        design = self.design if self.design.preload.ratio else self.design.with_changes({"preload.ratio": 0.5})
        return calculation_for(design, self.table)


def utilizations_by_ratio(calculation: Calculation, demand: Demand, ratios: Array) -> dict[str, Array]:
    """Each check's worst utilization at each preload ratio, for a calculation from `AnyRatio`."""
    varied = calculation.with_values(preload_ratio=ratios[:, None])
    worst: dict[str, Array] = {}
    step = max(_MOST_AT_ONCE // len(ratios), 1)
    for start in range(0, np.size(demand.tension), step):
        for key, each in varied.utilizations(demand.part(slice(start, start + step))).items():
            found = np.max(each + np.zeros((len(ratios), 1)), axis=1)
            worst[key] = np.maximum(worst[key], found) if start else found
    return worst


@lru_cache(maxsize=4)
def passing_ratios(joint: AnyRatio, steps: int, last: int, *, is_advice: bool = False) -> Indexes:
    """Those of 1 to ``last`` that pass as preload ratios, in units of 1/``steps``, with all else unchanged.

    Those that would overtighten the bolt are no use as advice, even if they pass.
    """
    calculation = joint.calculation()
    demand = calculation.loading.envelope(calculation.models[0].count).demand
    ratios = np.arange(1, last + 1) / steps
    worst = np.max(list(utilizations_by_ratio(calculation, demand, ratios).values()), axis=0)
    if is_advice:
        for model in calculation.with_values(preload_ratio=ratios).models:
            worst = np.maximum(worst, model.sheet["overtightening"])
    return 1 + np.flatnonzero(worst <= PASS_LIMIT)


@lru_cache(maxsize=4)
def highest_passing_preload(joint: AnyRatio, most: float) -> Ceiling | None:
    """The highest preload up to ``most`` (N) that passes, or None if ``most`` itself does.

    Where the load fails at every preload, it is the highest that tightening alone allows.
    """
    try:
        calculation = joint.calculation()
    except InputError:
        return None
    proof_load = calculation.models[0].bolt.proof_load
    demand = calculation.loading.envelope(calculation.models[0].count).demand
    for loads in (demand, demand.scaled(0.0)):
        low, high, check = 0.0, most / proof_load, ""
        for _ in range(3):
            ratios = np.linspace(low, high, 49)[0 if low else 1 :]
            found = utilizations_by_ratio(calculation, loads, ratios)
            passing = np.flatnonzero(np.max(list(found.values()), axis=0) <= PASS_LIMIT)
            if not passing.size:
                break
            if passing[-1] == len(ratios) - 1:
                return None
            low, high = ratios[passing[-1] : passing[-1] + 2]
            check = max(found, key=lambda key: found[key][passing[-1] + 1])
        if check:
            return Ceiling(float(_ROUNDING * low * proof_load), calculation.checks[check].label.lower())
    return None
