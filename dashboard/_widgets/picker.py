"""A text box with a list of catalog entries under it, which narrows as one types."""

from collections.abc import Callable
from functools import cache
from typing import Any

import anywidget
import traitlets

from boltcore._inputs.catalog.grades import grade_aliases, grades
from boltcore._inputs.catalog.materials import materials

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


def has_picker(path: str) -> bool:
    """Whether the field at ``path`` is a grade or a material."""
    return path == "bolt.grade" or path.endswith(".material")


def picker(state: State, path: str, label: str, typed: Callable[[str], object], tip: str = "") -> kit.Control:
    """The control for a grade or a material. Like a text box, it hands ``typed`` the text to be read."""
    if path == "bolt.grade":
        entries, when_empty = _grade_entries(), "Own strengths"
    else:
        entries, when_empty = _material_entries(), "custom"
    widget = kit.make(
        Picker, "bolt-input bolt-picker", description=label, when_empty=when_empty, entries=entries, tooltip=tip or None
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


@cache
def _grade_entries() -> list[Entry]:
    entries = []
    for name, (first, *_) in grades().items():
        detail = first.standard if first.loadability == 1 else f"{first.standard}, reduced loadability"
        metal = "stainless" if first.alloy == "austenitic" else first.alloy
        entries.append({"name": name, "detail": detail, "aliases": [*grade_aliases(name), metal]})
    return entries
