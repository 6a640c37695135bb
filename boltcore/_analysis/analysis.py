"""Everything known about one design under its loads. Screens, charts and reports all read this."""

import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from boltcore._base import PASS_LIMIT, InputError, Sheet, quoted, terms
from boltcore._inputs import LoadTable
from boltcore._mechanics import Demand, Design, Envelope, Loading, Model

from .calculation import Calculation, calculation_for
from .checks.check import Check
from .count import Count, bolts_required
from .gaps import Gap, gaps_of
from .permissible import AnyRatio, highest_passing_preload
from .results import CORE_KEYS, FACTORED

_TIGHTENING = "Tightening"


@dataclass(frozen=True)
class Point:
    """One bolt in one case, both counted from zero. ``closed`` marks its load in a joint that does not tilt."""

    case: int
    bolt: int
    demand: Demand
    closed: bool = False


@dataclass(frozen=True)
class Outcome:
    """A check at its worst point."""

    utilization: float
    point: Point

    @property
    def passed(self) -> bool:
        """Whether the utilization is at most 1."""
        return self.utilization <= PASS_LIMIT


@dataclass(frozen=True, eq=False)
class Analysis:
    """A design's results, in base units. Each is worked out when it is first read."""

    design: Design
    calculation: Calculation
    envelope: Envelope

    @classmethod
    def of(cls, design: Design, loads: LoadTable | None = None) -> "Analysis":
        """Analyze a design under its own load, or under a table's in its place."""
        if not isinstance(design, Design):
            raise InputError(f"{quoted(design)} is not a Design. Make one with Design.from_dict.", "design")
        if loads is not None and not isinstance(loads, LoadTable):
            raise InputError(f"{quoted(loads)} is not a LoadTable. Make one with read_loads.", "loads")
        calculation = calculation_for(design, loads)
        return cls(design, calculation, calculation.loading.envelope(calculation.models[0].count))

    def at(self, case: int, bolt: int) -> "Analysis":
        """The same joint, looking at one bolt in one case alone."""
        demand, width = self._demand_in(case), self.loading.width(self.model.count)
        columns = np.arange(bolt % width, np.size(demand.tension), width)
        cases, bolts = np.full(len(columns), case), np.full(len(columns), bolt)
        return replace(self, envelope=Envelope(demand.part(columns), cases, bolts, columns >= width))

    def worst_bolt(self, case: int) -> int:
        """The most utilized bolt in a case, from zero."""
        return int(self.calculation.worst(self._demand_in(case)).argmax()) % self.model.count

    def _demand_in(self, case: int) -> Demand:
        return self.loading.demand(self.model.count, np.array([case])).mapped(np.ravel)

    @property
    def loading(self) -> Loading:
        """The load cases on the pattern."""
        return self.calculation.loading

    @cached_property
    def model(self) -> Model:
        """The most tensile bolt and what it clamps."""
        return self.model_at(self.most_tensile)

    def model_at(self, point: Point) -> Model:
        """The model of a point's bolt, which matters where sizes are mixed."""
        return self.calculation.models[point.demand.size or 0]

    def _point(self, index: int) -> Point:
        envelope = self.envelope
        case, bolt = int(envelope.cases[index]), int(envelope.bolts[index])
        return Point(case, bolt, envelope.demand.at(index), bool(envelope.closed[index]))

    @cached_property
    def most_tensile(self) -> Point:
        """The point that the joint's own values are for."""
        return self._point(0)

    @cached_property
    def checks(self) -> dict[str, Outcome]:
        """Each check that runs, by key."""
        if len(self.envelope.cases) == 1:  # plain numbers are quicker than arrays of one
            return {key: _outcome(self._sheet[f"{key}_check"], self.most_tensile) for key in self.calculation.checks}
        found = self.calculation.utilizations(self.envelope.demand)
        return {key: _outcome(np.max(each), self._point(int(np.argmax(each)))) for key, each in found.items()}

    def check(self, key: str) -> Check:
        """A check of the design's procedure, with its label and meaning, whether or not it runs."""
        return self.calculation.procedure.checks[key]

    @cached_property
    def not_checked(self) -> dict[str, str]:
        """Each check that does not run, with the reason as the rest of a sentence."""
        return {key: need.reason for key, need in self.calculation.skipped.items() if need.reason}

    @cached_property
    def governing(self) -> str:
        """The key of the check with the highest utilization."""
        return max(self.checks, key=lambda key: self.checks[key].utilization)

    @property
    def utilization(self) -> float:
        """The highest utilization of any check."""
        return self.checks[self.governing].utilization

    @cached_property
    def gaps(self) -> list[Gap]:
        """What the user gave that no running check answers for."""
        return gaps_of(self.calculation)

    @property
    def status(self) -> str:
        """One of "passes", "fails" and "incomplete"."""
        if self.utilization > PASS_LIMIT:
            return "fails"
        return "incomplete" if self.gaps else "passes"

    @property
    def passed(self) -> bool:
        """Whether every check passes and nothing is left unchecked."""
        return self.status == "passes"

    @cached_property
    def separated(self) -> bool:
        """Whether the faces part under the load itself, before any safety factor and whatever the rule."""
        tension = self.envelope.demand.tension
        parting, lowest = self.calculation.read(self.envelope.demand, ["parting_load", "preload_min"])
        is_loose = np.greater_equal(tension, 0) & np.equal(lowest, 0)
        return self.model.preloaded and bool(np.any(is_loose | (tension > parting * PASS_LIMIT)))

    @cached_property
    def required(self) -> Count:
        """The fewest bolts that pass."""
        if self.gaps:
            return Count(None, "no count passes while an input is missing")
        return bolts_required(self.calculation, {key: each.utilization for key, each in self.checks.items()})

    @cached_property
    def _sheet(self) -> Sheet:
        point = self.most_tensile
        sheet = self.calculation.sheet_at(point.demand, point.demand.size or 0)
        if self.loading.also_closed:
            return sheet.with_values(closed_load=float(np.max(self.envelope.demand.tension)))
        return sheet

    def sheet_at(self, point: Point) -> Sheet:
        """The sheet with one point's loads filled in."""
        if point == self.most_tensile:
            return self._sheet
        return self.calculation.sheet_at(point.demand, point.demand.size or 0)

    @cached_property
    def core(self) -> dict[str, float | None]:
        """The values that every joint has, which are all that the verdict and the headlines wait for."""
        values = {key: finite(self._sheet.get(key)) for key in CORE_KEYS}
        if rule := values["bolts_for_proof_reserve"]:
            values["bolts_for_proof_reserve"] = int(rule)
        return values | {"bolts_required": self.required.bolts}

    def check_value(self, check: str, key: str) -> float | None:
        """One value at the point that governs a check, or None if it does not run. It is quicker than `values`."""
        if check not in self.checks:
            return None
        return finite(self.sheet_at(self.checks[check].point).get(key))

    @cached_property
    def _points(self) -> dict[str, Point]:
        """For each heading of the working, the point that it is for."""
        points = dict.fromkeys(self._sheet.sections(), self.most_tensile)
        if len(self.envelope.cases) > 1:
            (used,) = self.calculation.read(self.envelope.demand, ["factored_utilization"])
            points[FACTORED] = self._point(int(np.argmax(used)))
        return points | {self.check(key).heading: outcome.point for key, outcome in self.checks.items()}

    @cached_property
    def sections(self) -> dict[str, tuple[Point, Sheet]]:
        """For each heading of the working, the point that it is for and that point's sheet."""
        found = {heading: (point, self.sheet_at(point)) for heading, point in self._points.items()}
        joint, permissible = AnyRatio.of(self.design, self.loading.table), self._sheet.get("permissible_preload")
        if permissible and (passing := highest_passing_preload(joint, permissible)):
            sheet = self._sheet.copy()
            sheet.section = _TIGHTENING
            sheet.given("permissible_preload", passing.preload, f"Lowered until the {passing.check} check passes")
            found[_TIGHTENING] = (self.most_tensile, sheet)
        return found

    def some_values(self, keys: Collection[str]) -> dict[str, float | None]:
        """Those of `values` that have these keys, none of them among `core`. The others are not worked out."""
        values: dict[str, float | None] = {}
        for heading, point in self._points.items():
            sheet = self.calculation.models[point.demand.size or 0].sheet
            if wanted := [key for key in sheet.sections().get(heading, ()) if key in keys]:
                sheet = self.sections[heading][1] if heading == _TIGHTENING else self.sheet_at(point)
                values |= {key: finite(sheet[key]) for key in wanted}
        return values

    @cached_property
    def values(self) -> dict[str, float | None]:
        """Results by key. Joint values are for the most tensile bolt; a check's are for the bolt that governs it."""
        values: dict[str, float | None] = {}
        if self.loading.has_shear:
            values["shear_per_bolt"] = float(self.most_tensile.demand.shear)
        for heading, (_, sheet) in self.sections.items():
            for key in sheet.sections().get(heading, ()):
                if key in terms() and terms()[key].group:
                    values[key] = finite(sheet[key])
        return self.core | values | self.core

    @cached_property
    def procedure_values(self) -> dict[str, float | None]:
        """The procedure's own figures, by its own symbols."""
        sheets = {
            key: sheet for heading, (_, sheet) in self.sections.items() for key in sheet.sections().get(heading, ())
        }
        wanted = self.calculation.procedure.values
        return {symbol: finite(sheets[key][key]) for symbol, key in wanted.items() if key in sheets}

    def place_of(self, check: str) -> str:
        """Where a check governs, as `place` words it, or nothing if no load acts on it."""
        place, (model, *other_sizes) = self.place(self.checks[check].point), self.calculation.models
        return place if place and (other_sizes or model.sheet.awaits_input(f"{check}_check")) else ""

    def place(self, point: Point) -> str:
        """Where a point is, such as "bolt 3 in case “Lift”", or nothing if there is only one."""
        loading, parts = self.loading, []
        if not loading.even:
            parts.append(f"bolt {point.bolt + 1}")
        if loading.table and loading.table.ids:
            parts.append(f"id “{loading.table.ids[point.case][:40]}”")
        if loading.table:
            parts.append(f"case “{loading.case_name(point.case)[:40]}”")
        return " in ".join(parts)


def finite(value: float | None) -> float | None:
    """A plain float, or None for a value that is absent or unbounded."""
    if value is None or not math.isfinite(value):
        return None
    return float(value) + 0.0


def _outcome(utilization: float, point: Point) -> Outcome:
    # A result that is not a number must never read as a pass.
    return Outcome(math.inf if math.isnan(utilization) else float(utilization) + 0.0, point)
