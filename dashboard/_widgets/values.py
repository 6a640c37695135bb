"""A few results as a table, each opening into its working."""

from collections.abc import Sequence

from boltcore._base import terms

from .._state import State
from .markup import Html, action, table


def value_table(state: State, keys: Sequence[str]) -> Html:
    """A row for each of the result ``keys`` that the design has. It is empty if there are none."""
    values = state.analysis.some_values(keys)
    rows = [
        (action("working", key, terms()[key].label), terms()[key].show(values[key], state.units))
        for key in keys
        if key in values
    ]
    return table((), rows, "lr") if rows else Html()
