"""A text box with a list of catalog entries under it, which narrows as one types."""

from collections.abc import Callable
from functools import cache
from typing import Any

import anywidget
import traitlets

from boltcore._inputs import materials

from .._scripts import read_asset
from .._state import State
from . import kit

Entry = dict[str, Any]


class Picker(anywidget.AnyWidget):
    """``value`` is a chosen entry's name, or whatever was typed instead. It is empty for the ``when_empty`` entry."""

    _esm = read_asset("picker.js")

    value = traitlets.Unicode("").tag(sync=True)
    description = traitlets.Unicode("").tag(sync=True)
    placeholder = traitlets.Unicode("").tag(sync=True)
    when_empty = traitlets.Unicode("").tag(sync=True)
    disabled = traitlets.Bool(False).tag(sync=True)
    entries: Any = traitlets.List().tag(sync=True)


def material_picker(state: State, label: str, typed: Callable[[str], object], tip: str = "") -> kit.Control:
    """The control for a material. Like a text box, it hands ``typed`` the text to be read."""
    widget = kit.make(
        Picker,
        "bolt-input bolt-picker",
        description=label,
        when_empty="custom",
        entries=_material_entries(),
        tooltip=tip or None,
    )
    return kit.Control(state, widget, typed)


@cache
def _material_entries() -> list[Entry]:
    entries = []
    for each in materials().values():
        is_family_plain = each.family == "other" or each.family in f"{each.name} {each.basis}"
        detail = each.basis if is_family_plain else f"{each.family}, {each.basis}"
        entries.append({"name": each.name, "detail": detail, "aliases": list(each.aliases)})
    return entries
