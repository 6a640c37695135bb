"""The table of margins: one row a check, at its worst bolt and case."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from boltcore._base import PASS_LIMIT, Real, Term

from .analysis import Analysis
from .outline import unconfirmed_checks
from .procedures.notation import UNCONFIRMED

_LARGEST_SHOWN = 99


@dataclass(frozen=True)
class MarginRow:
    """A check. It passes with a ``margin`` of zero or more, which is 1/utilization − 1.

    ``term`` is the procedure's own figure for it. Where that is a safety, ``least`` is what it must reach.
    ``basis`` is "confirmed" by a published example, "unconfirmed", or "textbook" for a check that is not the
    procedure's own. ``step`` is the key of the step that works it out.
    """

    key: str
    label: str
    term: Term | None
    margin: float
    least: float | None
    place: str
    basis: str
    step: str

    @property
    def passed(self) -> bool:
        """Whether the margin is at least zero."""
        return self.margin >= 0

    @property
    def safety(self) -> float | None:
        """The safety that is reached, where the procedure states one."""
        return None if self.least is None else self.least * (1 + self.margin)

    @property
    def marked_label(self) -> str:
        """The label, with a mark if the check is unconfirmed."""
        return f"{self.label} {UNCONFIRMED}" if self.basis == "unconfirmed" else self.label

    @property
    def safety_text(self) -> str:
        """The safety against the least, such as ``1.26 ≥ 1.2``, or nothing."""
        if self.safety is None:
            return ""
        reached = f"{self.safety:.2f}" if math.isfinite(self.safety) else "∞"
        if not self.passed and self.least is not None and float(reached) >= self.least:
            reached = f"{math.floor(1000 * self.safety) / 1000:.3f}"
        return f"{reached} {'≥' if self.passed else '<'} {self.least:g}"


def margin_of(utilization: Real) -> Any:
    """1/utilization − 1, as a float or an array. It is −1 with no capacity, and infinite with no load."""
    used = np.asarray(utilization, dtype=float) + 0.0
    with np.errstate(divide="ignore"):
        margin = np.nan_to_num(1 / used - 1, nan=-1.0, posinf=math.inf)
    return np.where(used <= PASS_LIMIT, np.maximum(margin, 0), margin)


def margin_text(margin: float) -> str:
    """A margin with its sign. A hair below zero does not read as zero."""
    if math.isinf(margin):
        return "∞"
    if margin > _LARGEST_SHOWN:
        return f"> {_LARGEST_SHOWN}"
    return f"{min(margin, -0.01) if margin < 0 else margin:+.2f}".replace("-", "−")


def margin_rows(analysis: Analysis) -> list[MarginRow]:
    """Every check that runs, in the procedure's order."""
    procedure, doubtful, rows = analysis.calculation.procedure, unconfirmed_checks(analysis), []
    entries = procedure.notation.entries if procedure.notation else {}
    for key, outcome in analysis.checks.items():
        basis = "unconfirmed" if key in doubtful else "confirmed"
        if key in procedure.kept or not entries:
            basis = "textbook"
        figure = next((each for each in (f"{key}_safety", f"{key}_margin") if each in entries), None)
        least, margin = procedure.least_safety(key), float(margin_of(outcome.utilization))
        row = MarginRow(
            key=key,
            label=analysis.check(key).label,
            term=entries[figure].term if figure else None,
            margin=margin,
            least=float(analysis.model.sheet[least]) if least else None,
            place=analysis.place_of(key),
            basis=basis,
            step=figure if figure and -1 < margin < math.inf else f"{key}_check",
        )
        rows.append(row)
    return rows
