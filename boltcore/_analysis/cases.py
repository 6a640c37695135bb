"""Every case on every bolt through every check."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from boltcore._base.arrays import PASS_LIMIT, Array
from boltcore._mechanics.loading import Indexes

from .analysis import Analysis
from .checks import utilizations, worst_of

if TYPE_CHECKING:
    import pandas as pd

Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Cases:
    """One entry a case, in file order. ``governing`` indexes the keys of ``checks``; bolts count from zero."""

    names: tuple[str, ...]
    max_tension: Array
    max_shear: Array
    utilization: Array
    governing: Indexes
    bolt: Indexes
    checks: dict[str, Array]

    @property
    def failing(self) -> int:
        return int((self.utilization > PASS_LIMIT).sum())

    def columns(self) -> dict[str, Any]:
        return {
            "name": self.names,
            "passed": self.utilization <= PASS_LIMIT,
            "max_tension": self.max_tension,
            "max_shear": self.max_shear,
            "utilization": self.utilization,
            "governing": np.array(list(self.checks), dtype=object)[self.governing],
            "bolt": self.bolt + 1,
        }

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame(self.columns() | self.checks)


def run_cases(analysis: Analysis, progress: Progress | None = None) -> Cases:
    model, loading = analysis.model, analysis.loading
    found = []
    for chunk in loading.chunks(model.count):
        shares = loading.shares(model.count, chunk)
        demand = loading.demand(model.count, *shares)
        used = np.stack(list(utilizations(model, demand).values()))
        by_check = used.max(axis=2)
        governing = by_check.argmax(axis=0)
        bolt = used[governing, np.arange(len(chunk))].argmax(axis=1)
        found.append(
            [shares[0].max(axis=1), np.max(demand.shear, axis=1), by_check.max(axis=0), governing, bolt, *by_check]
        )
        if progress:
            progress(int(chunk[-1]) + 1, len(loading.loads))
    tension, shear, worst, governing, bolt, *checks = (np.concatenate(column) for column in zip(*found, strict=True))
    names = loading.table.names if loading.table else (loading.case_name(0),)
    return Cases(names, tension + 0.0, shear, worst, governing, bolt, dict(zip(analysis.checks, checks, strict=True)))


def bolt_columns(analysis: Analysis, case: int) -> dict[str, Array]:
    """Each bolt's place, load and worst utilization in one case."""
    model, loading = analysis.model, analysis.loading
    shares = loading.shares(model.count, np.array([case]))
    demand = loading.demand(model.count, *shares)
    layout = None if loading.per_bolt else loading.layout(model.count)
    columns: dict[str, Any] = {"x": layout.positions[:, 0], "y": layout.positions[:, 1]} if layout else {}
    columns |= dict(zip(("tension", "shear_x", "shear_y"), shares, strict=True))
    columns |= {"shear": demand.shear, "utilization": worst_of(model, demand)}
    size = 1 if loading.per_bolt else model.count
    return {name: np.broadcast_to(np.ravel(column), size) + 0.0 for name, column in columns.items()}
