"""Every quantity's label, symbol and dimension, declared once in the catalog's quantities.csv."""

from dataclasses import dataclass
from functools import cache, cached_property
from html import escape

from . import _units
from ._catalog.files import rows


@dataclass(frozen=True)
class Term:
    """A named quantity. In ``symbol``, whatever follows an underscore is a subscript."""

    label: str
    symbol: str
    dimension: _units.Dimension
    group: str = ""

    @cached_property
    def html(self) -> str:
        base, _, subscript = escape(self.symbol).partition("_")
        return f"<i>{base}</i><sub>{subscript}</sub>" if subscript else f"<i>{base}</i>"

    @property
    def plain(self) -> str:
        return self.symbol.replace("_", "")

    def show(self, value: float | None, system: _units.System) -> str:
        return _units.show(value, self.dimension, system)


@cache
def terms() -> dict[str, Term]:
    return {
        row["key"]: Term(row["label"], row["symbol"], getattr(_units, row["dimension"]), row["group"])
        for row in rows("quantities")
    }
