"""Every case on every bolt through every check."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from boltcore._base import PASS_LIMIT, Array, Indexes, Real, mapped_in_threads

from .analysis import Analysis

if TYPE_CHECKING:
    import pandas as pd

Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Cases:
    """One entry a case, in file order, with forces in N.

    ``governing`` indexes the keys of ``checks``, which ``labels`` names. Bolts count from zero. No case passes unless
    the design ``is_complete``.
    """

    names: tuple[str, ...]
    ids: tuple[str, ...] | None
    max_tension: Array
    max_shear: Array
    utilization: Array
    governing: Indexes
    bolt: Indexes
    checks: dict[str, Array]
    labels: dict[str, str]
    is_complete: bool

    @property
    def failing(self) -> int:
        """How many cases fail a check."""
        return int((~(self.utilization <= PASS_LIMIT)).sum())

    def worst(self, count: int) -> Indexes:
        """The cases with the highest utilization. Of equal ones, the most tensile comes first."""
        return np.lexsort((-self.max_tension, -self.utilization))[:count]

    def status(self, case: int) -> str:
        """One of "passes", "fails" and "incomplete", for a case counted from zero."""
        if not self.utilization[case] <= PASS_LIMIT:
            return "fails"
        return "passes" if self.is_complete else "incomplete"

    def columns(self) -> dict[str, Any]:
        """The columns that the public results show."""
        columns = {
            "name": self.names,
            "passed": (self.utilization <= PASS_LIMIT) & self.is_complete,
            "max_tension": self.max_tension,
            "max_shear": self.max_shear,
            "utilization": self.utilization,
            "governing": np.array(list(self.checks), dtype=object)[self.governing],
            "bolt": self.bolt + 1,
        }
        return columns | ({"id": self.ids} if self.ids else {})

    def records(self) -> list[dict[str, Any]]:
        """`columns` as one mapping for each case, in plain values. An unbounded utilization is None."""
        columns = self.columns()
        columns["utilization"] = np.ma.masked_invalid(self.utilization)  # a masked value is listed as None
        listed = (each.tolist() if isinstance(each, np.ndarray) else each for each in columns.values())
        return list(map(dict, map(partial(zip, tuple(columns)), zip(*listed, strict=True))))

    def to_frame(self) -> "pd.DataFrame":
        """`columns`, and each check's utilization."""
        import pandas as pd

        return pd.DataFrame(self.columns() | self.checks)


def run_cases(analysis: Analysis, progress: Progress | None = None) -> Cases:
    """Check every case. ``progress`` is told how many are done, and of how many."""
    calculation, loading, found = analysis.calculation, analysis.loading, []
    chunks = list(loading.chunks(analysis.model.count))
    for chunk, columns in zip(chunks, mapped_in_threads(partial(_check_chunk, analysis), chunks), strict=True):
        found.append(columns)
        if progress:
            progress(int(chunk[-1]) + 1, len(loading.loads))
    tension, shear, worst, governing, bolt, *checks = (np.concatenate(column) for column in zip(*found, strict=True))
    return Cases(
        names=loading.table.names if loading.table else (loading.case_name(0),),
        ids=loading.table.ids if loading.table else None,
        max_tension=tension + 0.0,
        max_shear=shear,
        utilization=worst + 0.0,
        governing=governing,
        bolt=bolt,
        checks=dict(zip(calculation.checks, checks, strict=True)),
        labels={key: check.label for key, check in calculation.checks.items()},
        is_complete=not analysis.gaps,
    )


def _check_chunk(analysis: Analysis, chunk: Indexes) -> list[Any]:
    """For some cases: the most tension and shear, the worst utilization, its check and bolt, and each check."""
    loading, count = analysis.loading, analysis.model.count
    demand = loading.demand(count, chunk)
    peaks = [_peak(each, np.shape(demand.tension)) for each in analysis.calculation.utilizations(demand).values()]
    by_check, bolts = (np.stack(each) for each in zip(*peaks, strict=True))
    governing = by_check.argmax(axis=0)
    tension = loading.tensions(count, chunk) if loading.cycle or loading.also_closed else demand.tension
    loads = [_peak(each, np.shape(each))[0] for each in (tension, demand.shear)]
    bolt = bolts[governing, np.arange(len(chunk))] % loading.width(count)
    return [*loads, by_check.max(axis=0), governing, bolt, *by_check]


def _peak(values: Real, shape: tuple[int, ...]) -> tuple[Array, Indexes]:
    """The highest value in each row, and its column. ``values`` may be one number, or one row, for all of ``shape``."""
    rows = np.atleast_2d(values)
    columns = rows.argmax(axis=1)
    return np.broadcast_to(rows[np.arange(len(rows)), columns], shape[0]), np.broadcast_to(columns, shape[0])


def bolt_columns(analysis: Analysis, case: int) -> dict[str, Array]:
    """Each bolt's place in mm, its load in N and its worst utilization, in one case."""
    loading, count, cases = analysis.loading, analysis.model.count, np.array([case])
    tension, along_x, along_y = loading.shares(count, cases)
    used = analysis.calculation.worst(loading.demand(count, cases)).reshape(-1, loading.width(count)).max(axis=0)
    layout = None if loading.per_bolt else loading.layout(count)
    columns: dict[str, Any] = {"x": layout.positions[:, 0], "y": layout.positions[:, 1]} if layout else {}
    columns |= {"tension": tension, "shear_x": along_x, "shear_y": along_y}
    columns |= {"shear": np.hypot(along_x, along_y), "utilization": used}
    size = loading.width(count) if loading.per_bolt else count
    return {name: np.broadcast_to(np.ravel(column), size) + 0.0 for name, column in columns.items()}
