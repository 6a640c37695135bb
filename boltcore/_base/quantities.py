"""Every quantity's label, symbol and dimension, declared once in quantities.csv."""

from dataclasses import dataclass
from functools import cache, cached_property
from html import escape
from pathlib import Path

from . import units
from .files import csv_rows


@dataclass(frozen=True)
class Term:
    """A named quantity. In ``symbol``, whatever follows an underscore is a subscript."""

    label: str
    symbol: str
    dimension: units.Dimension
    group: str = ""

    @cached_property
    def html(self) -> str:
        """The symbol as HTML."""
        base, _, subscript = escape(self.symbol).partition("_")
        return f"<i>{base}</i><sub>{subscript}</sub>" if subscript else f"<i>{base}</i>"

    @property
    def plain(self) -> str:
        """The symbol as plain text."""
        return self.symbol.replace("_", "")

    def show(self, value: float | None, system: units.System) -> str:
        """A value in base units as text, in its shown unit."""
        return units.show(value, self.dimension, system)


@cache
def terms() -> dict[str, Term]:
    """Every declared quantity, by key. One with a group is a result."""
    return {
        row["key"]: Term(row["label"], row["symbol"], units.dimension_named(row["dimension"]), row["group"])
        for row in csv_rows(Path(__file__).with_name("quantities.csv"))
    }
