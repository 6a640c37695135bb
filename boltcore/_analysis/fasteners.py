"""The margins of each fastener over all cases, with the case that governs it."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from boltcore._base import FORCE, PASS_LIMIT, Array, Indexes, System, show_number

from .analysis import Analysis
from .margin_table import margin_of, margin_text
from .verdict import STATUS_MARKS

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Fasteners:
    """One entry a fastener: each id of the table in the order that they appear, or else each bolt of the pattern.

    ``noun`` is "fastener", or "joint" where the ids name whole joints, each of which stands for its worst bolt.
    ``checks`` holds each check's worst utilization over the cases. ``governing`` indexes its keys. ``case`` and
    ``bolt`` count from zero, and ``tension`` and ``shear`` are the external loads there, in N.
    """

    noun: str
    names: tuple[str, ...]
    case_names: tuple[str, ...]
    case: Indexes
    bolt: Indexes
    tension: Array
    shear: Array
    utilization: Array
    governing: Indexes
    checks: dict[str, Array]
    labels: dict[str, str]
    is_complete: bool

    @property
    def failing(self) -> int:
        """How many fasteners fail a check."""
        return int((self.utilization > PASS_LIMIT).sum())

    @property
    def summary(self) -> str:
        """A sentence on how many fail."""
        total = len(self.names)
        if not (self.failing or self.is_complete):
            return f"No {self.noun} fails, but the verdict is incomplete."
        if total == 1:
            return f"The {self.noun} {self.status(0)}."
        if self.failing:
            return f"{self.failing:,} of {total:,} {self.noun}s fail."
        return f"All {total:,} {self.noun}s pass."

    def status(self, index: int) -> str:
        """One of "passes", "fails" and "incomplete", for a fastener counted from zero."""
        if self.utilization[index] > PASS_LIMIT:
            return "fails"
        return "passes" if self.is_complete else "incomplete"

    def worst(self, most: int) -> Indexes:
        """The fasteners with the least margin, the least first."""
        loaded = np.sum(list(self.checks.values()), axis=0)
        return np.lexsort((-loaded, -self.utilization))[:most]

    def to_frame(self) -> "pd.DataFrame":
        """One row a fastener, with each check's least margin in a column named ``margin_<check>``."""
        import pandas as pd

        keys = list(self.checks)
        columns = {
            "status": [self.status(index) for index in range(len(self.names))],
            "margin": margin_of(self.utilization),
            "governing": [keys[each] for each in self.governing],
            "case": self.case_names,
            "tension": self.tension,
            "shear": self.shear,
        }
        columns |= {f"margin_{key}": margin_of(each) for key, each in self.checks.items()}
        return pd.DataFrame(columns, index=pd.Index(self.names, name=self.noun))


def has_fasteners(analysis: Analysis) -> bool:
    """Whether there is more than one fastener to tell apart."""
    loading = analysis.loading
    return bool(loading.table and loading.table.ids) or loading.width(analysis.model.count) > 1


def fastener_noun(analysis: Analysis) -> str:
    """What a row of the margins stands for: a "joint" where the table's ids name whole joints, or else a "fastener"."""
    loading = analysis.loading
    return "joint" if loading.table and loading.table.ids and not loading.per_bolt else "fastener"


@lru_cache(maxsize=2)
def fasteners_of(analysis: Analysis) -> Fasteners:
    """Check every case, and keep the worst of each fastener."""
    calculation, loading, count = analysis.calculation, analysis.loading, analysis.model.count
    width, ids = loading.width(count), loading.table.ids if loading.table else None
    places = {name: index for index, name in enumerate(dict.fromkeys(ids or ()))}
    id_of_case = np.array([places[name] for name in ids or ()], dtype=np.intp)
    names = tuple(places) or tuple(f"Bolt {bolt + 1}" for bolt in range(width))
    if not has_fasteners(analysis):
        names = ("Any bolt",)
    peaks, candidates = np.zeros((len(calculation.checks), len(names))), []
    for chunk in loading.chunks(count):
        demand = loading.demand(count, chunk)
        shape = np.shape(demand.tension)
        used = np.array([np.broadcast_to(each, shape).ravel() for each in calculation.utilizations(demand).values()])
        used[np.isnan(used)] = np.inf
        cases, bolts = np.repeat(chunk, shape[1]), np.tile(np.arange(shape[1]) % width, len(chunk))
        owners = id_of_case[cases] if ids else bolts
        for peak, each in zip(peaks, used, strict=True):
            np.maximum.at(peak, owners, each)
        worst, total = used.max(axis=0), used.sum(axis=0)
        columns = (owners, worst, total, cases, bolts, np.ravel(demand.tension), np.ravel(demand.shear))
        keep = _worst_of_each(owners, worst, total)
        candidates.append([each[keep] for each in columns])
    owners, worst, total, *details = (np.concatenate(column) for column in zip(*candidates, strict=True))
    keep = _worst_of_each(owners, worst, total)
    case, bolt, tension, shear = (each[keep] for each in details)
    return Fasteners(
        noun=fastener_noun(analysis),
        names=names,
        case_names=tuple(loading.case_name(each) for each in case.tolist()),
        case=case,
        bolt=bolt,
        tension=tension + 0.0,
        shear=shear,
        utilization=worst[keep],
        governing=peaks.argmax(axis=0),
        checks=dict(zip(calculation.checks, peaks, strict=True)),
        labels={key: check.label for key, check in calculation.checks.items()},
        is_complete=not analysis.gaps,
    )


def _worst_of_each(owners: Indexes, worst: Array, total: Array) -> Indexes:
    """For each owner in turn, its worst point. Where the preload governs them all alike, that is the most loaded."""
    peaks = np.zeros(owners.max() + 1)
    np.maximum.at(peaks, owners, worst)
    tied = np.flatnonzero(worst == peaks[owners])
    tied = tied[np.lexsort((-total[tied], owners[tied]))]
    return tied[np.unique(owners[tied], return_index=True)[1]]


def fastener_table(fasteners: Fasteners, chosen: Iterable[int], system: System) -> tuple[list[str], list[list[str]]]:
    """A heading and one row of text for each chosen fastener."""
    unit, labels, margins = FORCE.unit(system), list(fasteners.labels.values()), margin_of(fasteners.utilization)
    rows = []
    for index in chosen:
        margin = f"{STATUS_MARKS[fasteners.status(index)]} {margin_text(margins[index])}"
        loads = (show_number(float(each[index]), FORCE, system) for each in (fasteners.tension, fasteners.shear))
        governs = labels[fasteners.governing[index]]
        rows.append([fasteners.names[index][:30], margin, governs, fasteners.case_names[index][:50], *loads])
    return [fasteners.noun.capitalize(), "Margin", "Governs", "Case", f"Tension ({unit})", f"Shear ({unit})"], rows
