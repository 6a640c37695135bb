"""A procedure's own order, symbols and equation numbers, read from its table in data/."""

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from boltcore._base import Real, Sheet, Term, csv_rows, dimension_named, terms

UNCONFIRMED = "†"
UNCONFIRMED_MEANS = f"{UNCONFIRMED} No published example confirms this step. Check it against the standard."
_NO_EXAMPLE = "no"


@dataclass(frozen=True)
class Entry:
    """A quantity under a procedure.

    ``name`` is its key in the public results, if it has one. With no ``heading`` it has no place of its own in the
    report, and with no ``source`` it keeps the one that it has on the sheet.
    """

    name: str
    term: Term
    heading: str
    source: str
    is_confirmed: bool


@dataclass(frozen=True)
class Notation:
    """The table of one procedure. ``standard`` is how its steps cite it."""

    file: str
    standard: str

    @cached_property
    def entries(self) -> dict[str, Entry]:
        """By key on the sheet, in the procedure's order."""
        found, heading = {}, ""
        for row in csv_rows(Path(__file__).parent / "data" / f"{self.file}.csv"):
            if row["key"].startswith("["):
                heading = row["key"].strip("[]")
                continue
            is_confirmed = row["example"] != _NO_EXAMPLE
            source = self.cite(row["equation"], is_confirmed) if row["equation"] else ""
            found[row["key"]] = Entry(row["name"], _term(row, heading), heading, source, is_confirmed)
        return found

    def cite(self, equation: str, is_confirmed: bool = True) -> str:
        """The source of a step, from its place in the standard."""
        if is_confirmed:
            return f"{self.standard}, {equation}"
        return f"{self.standard}, {equation} {UNCONFIRMED} unconfirmed"

    def rename(self, sheet: Sheet) -> None:
        """Give a sheet's quantities the procedure's symbols."""
        for key, entry in self.entries.items():
            sheet.name(key, entry.term)

    def source(self, key: str) -> str:
        """What a step cites."""
        return self.entries[key].source or self.standard

    def define(self, sheet: Sheet, **expressions: str) -> None:
        """Enter equations by key, each with the source that the table gives it."""
        for key, expression in expressions.items():
            sheet.define(key, expression, self.source(key))

    def state(self, sheet: Sheet, key: str, stated: Real | None, default: float | str) -> None:
        """Enter the value that the design states, or else a default, which may be an expression."""
        if stated is not None:
            sheet.given(key, stated)
        elif isinstance(default, str):
            sheet.define(key, default, "Default")
        else:
            sheet.given(key, default, "Default")

    def margin(self, sheet: Sheet, check: str, capacity: str, demand: str) -> None:
        """Enter ``<check>_margin``, which passes from zero, and the utilization that goes with it."""
        margin = f"({capacity}) / ({demand}) - 1 if {capacity} > 0 else -1"
        self.define(sheet, **{f"{check}_margin": margin})
        sheet.define(f"{check}_check", f"({demand}) / ({capacity}) if {capacity} > 0 else inf")


def _term(row: dict[str, str], heading: str) -> Term:
    if row["dimension"]:
        return Term(row["label"], row["symbol"], dimension_named(row["dimension"]), heading)
    usual = terms()[row["key"]]
    return replace(usual, symbol=row["symbol"], label=row["label"] or usual.label)
