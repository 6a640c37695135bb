"""A joint's sheets with every result and check written on them, ready for any load on a bolt."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from boltcore._base import PERCENT, Array, Real, Sheet, Term
from boltcore._inputs import DesignFields, LoadTable
from boltcore._mechanics import Demand, Loading, LoadTraits, Model, build_models

from .checks.assembly import write_overtightening
from .checks.check import NO_PRELOAD, Check, Need
from .procedures import procedure_of
from .procedures.procedure import Procedure
from .results import write_results


@dataclass(frozen=True, eq=False)
class Calculation:
    """``models`` has one entry for each bolt size. ``checks`` are those that run, and ``skipped`` the others."""

    procedure: Procedure
    models: tuple[Model, ...]
    loading: Loading
    checks: dict[str, Check]
    skipped: dict[str, Need]

    def with_values(self, **values: Any) -> "Calculation":
        """The same calculation with other values, which may be arrays, for keys of its sheets."""
        return replace(self, models=tuple(model.with_values(**values) for model in self.models))

    def sheet_at(self, demand: Demand, size: int) -> Sheet:
        """The sheet of one bolt size, with a demand filled in."""
        return self.models[size].sheet.with_values(
            load_per_bolt=demand.tension,
            closed_load=demand.tension,
            tension=demand.tension,
            shear=demand.shear,
            low_tension=demand.low,
            relief=demand.relief,
            low_relief=demand.low_relief,
        )

    def read(self, demand: Demand, keys: list[str]) -> list[Real]:
        """Cells at every point of a demand, each point on the sheet of its own bolt size."""
        sheet = self.sheet_at(demand, 0)
        found = [sheet[key] for key in keys]
        for size in range(1, len(self.models)):
            sheet = self.sheet_at(demand, size)
            found = [np.where(demand.size == size, sheet[key], each) for key, each in zip(keys, found, strict=True)]
        return found

    def utilizations(self, demand: Demand) -> dict[str, Real]:
        """Every running check at every point. One that does not depend on the load may be a single number."""
        found = self.read(demand, [f"{key}_check" for key in self.checks])
        return dict(zip(self.checks, found, strict=True))

    def worst(self, demand: Demand) -> Array:
        """The highest utilization of any check, at each point."""
        worst = np.zeros(np.shape(demand.tension))
        for each in self.utilizations(demand).values():
            worst = np.maximum(worst, each)
        return worst


@lru_cache(maxsize=32)
def calculation_for(design: DesignFields, table: LoadTable | None) -> Calculation:
    """Write the equations that a design needs under its own load or a table's. Nothing is computed until it is read."""
    procedure = procedure_of(design)
    plain = build_models(procedure.completed(design))
    traits = plain[0].loading(table).traits
    # With no load, separation is checked only if no preload is left, which a blank model cannot tell.
    blanks = tuple(model.blank or model for model in plain) if traits.has_load else plain
    written, checks, skipped = _written(procedure, blanks, traits)
    models = tuple(blank.filled_in(model.design) for blank, model in zip(written, plain, strict=True))
    return Calculation(procedure, models, models[0].loading(table), checks, skipped)


@lru_cache(maxsize=32)
def _written(
    procedure: Procedure, blanks: tuple[Model, ...], loading: LoadTraits
) -> tuple[tuple[Model, ...], dict[str, Check], dict[str, Need]]:
    """Blank models with every equation written, the checks that run, and the others. Most sliders change none."""
    models = tuple(replace(model, sheet=model.sheet.copy()) for model in blanks)
    for model in models:
        procedure.prepare(model, loading)
    # The procedure may have tightened a bolt for which the design states no preload.
    # A copy forgets what the model had cached about that.
    models = tuple(replace(model) for model in models)
    for model in models:
        write_results(model, loading)
        procedure.write(model, loading)
    checks, skipped = {}, {}
    for key, check in procedure.checks.items():
        if need := _need(check, models, loading):
            skipped[key] = need
            continue
        checks[key] = check
        for model in models:
            model.sheet.section = check.heading
            model.sheet.name(f"{key}_check", Term(f"{check.heading}: utilization", "U", PERCENT))
            check.write(model, loading)
    for model in models:
        write_overtightening(model, checks)
    return models, checks, skipped


def _need(check: Check, models: tuple[Model, ...], loading: LoadTraits) -> Need | None:
    if check.needs_preload and not models[0].preloaded:
        return NO_PRELOAD
    return next(filter(None, (check.needs(model, loading) for model in models)), None)
