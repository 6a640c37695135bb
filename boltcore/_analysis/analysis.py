"""Everything known about one design under its loads. Screens, charts and reports all read this."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import cast

import numpy as np

from boltcore._base.arrays import PASS_LIMIT
from boltcore._base.errors import InputError, quoted
from boltcore._inputs.tables.table import LoadTable
from boltcore._mechanics.design import Design
from boltcore._mechanics.loading import Demand, Envelope, Loading
from boltcore._mechanics.model import Model, build_model

from .checks import CHECKS, utilizations, worst_of
from .count import Count, bolts_required
from .values import core_values, finite, further_values


@dataclass(frozen=True)
class Point:
    """One bolt in one case, both counted from zero."""

    case: int
    bolt: int
    demand: Demand


@dataclass(frozen=True)
class Outcome:
    utilization: float
    point: Point

    @property
    def passed(self) -> bool:
        return self.utilization <= PASS_LIMIT


@dataclass(frozen=True)
class Analysis:
    model: Model
    loading: Loading
    envelope: Envelope

    @classmethod
    def of(cls, design: Design, loads: LoadTable | None = None) -> "Analysis":
        if not isinstance(design, Design):
            raise InputError(f"{quoted(design)} is not a Design. Make one with Design.from_dict.", "design")
        if loads is not None and not isinstance(loads, LoadTable):
            raise InputError(f"{quoted(loads)} is not a LoadTable. Make one with read_loads.", "loads")
        model = build_model(design)
        loading = model.loading(loads)
        return cls(model, loading, loading.envelope(model.count))

    def at(self, case: int, bolt: int) -> "Analysis":
        """The same joint, looking at one bolt in one case alone."""
        shares = self.loading.shares(self.model.count, np.array([case]))
        column = 0 if self.loading.even else bolt
        demand = self.loading.demand(self.model.count, *(each[:, column] for each in shares))
        return replace(self, envelope=Envelope(demand, np.array([case]), np.array([bolt])))

    def worst_bolt(self, case: int) -> int:
        count = self.model.count
        demand = self.loading.demand(count, *self.loading.shares(count, np.array([case])))
        return int(worst_of(self.model, demand).argmax())

    @property
    def design(self) -> Design:
        return cast(Design, self.model.design)

    def _point(self, index: int) -> Point:
        return Point(int(self.envelope.cases[index]), int(self.envelope.bolts[index]), self.envelope.demand.at(index))

    @cached_property
    def most_tensile(self) -> Point:
        return self._point(0)

    @cached_property
    def checks(self) -> dict[str, Outcome]:
        if len(self.envelope.cases) == 1:  # plain numbers are quicker than arrays of one
            found = utilizations(self.model, self.most_tensile.demand)
            return {key: Outcome(float(each), self.most_tensile) for key, each in found.items()}
        found = utilizations(self.model, self.envelope.demand)
        return {key: Outcome(float(np.max(each)), self._point(int(np.argmax(each)))) for key, each in found.items()}

    @cached_property
    def not_checked(self) -> dict[str, str]:
        missing = {key: check.needs(self.model, self.envelope.demand) for key, check in CHECKS.items()}
        return {key: reason for key, reason in missing.items() if reason}

    @cached_property
    def governing(self) -> str:
        return max(self.checks, key=lambda key: self.checks[key].utilization)

    @property
    def utilization(self) -> float:
        return self.checks[self.governing].utilization

    @property
    def passed(self) -> bool:
        return self.utilization <= PASS_LIMIT

    @property
    def separated(self) -> bool:
        """Open under the load itself, before any safety factor."""
        model, tension = self.model, self.most_tensile.demand.tension
        is_loose = tension >= 0 and not model.preload_min
        return model.preloaded and bool(is_loose or tension > model.opening_load * PASS_LIMIT)

    @cached_property
    def required(self) -> Count:
        return bolts_required(self.model, self.loading)

    @cached_property
    def core(self) -> dict[str, float | None]:
        """The values that every joint has, which are all that the verdict and the headlines wait for."""
        return core_values(self.model, self.most_tensile.demand) | {"bolts_required": self.required.bolts}

    @cached_property
    def values(self) -> dict[str, float | None]:
        """Results by key. Joint values are for the most tensile bolt; a check's are for the bolt that governs it."""
        values = self.core | further_values(self.model, self.most_tensile.demand)
        for key, outcome in self.checks.items():
            values |= finite(CHECKS[key].values(self.model, outcome.point.demand))
        return values

    def place(self, point: Point) -> str:
        """Where a point is, such as "bolt 3 in case Lift", or nothing if there is only one."""
        bolt = "" if self.loading.even else f"bolt {point.bolt + 1}"
        case = f"case “{self.loading.case_name(point.case)[:40]}”" if self.loading.table else ""
        return " in ".join(filter(None, (bolt, case)))
