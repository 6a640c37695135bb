"""Input fields, built from the design's own declarations."""

import re
from collections.abc import Callable
from typing import Any

import ipywidgets as w

from boltcore._analysis.rows import overrides, replaced_by_table
from boltcore._base.units import show_round
from boltcore._inputs.catalog.grades import grades
from boltcore._inputs.catalog.materials import materials
from boltcore._inputs.catalog.threads import standard_threads
from boltcore._inputs.design.design import field_at, label_of
from boltcore._inputs.design.fields import Choice, Quantity, Text

from .._state import LOADS, State
from . import kit, markup

Fallback = Callable[[State], float | str | None]


def place_name(path: str) -> str:
    """A field's path in the words that the page uses."""
    if path in (LOADS, "pattern"):
        return "Load table (Cases tab)" if path == LOADS else "Pattern tab"
    try:
        return label_of(path)
    except ValueError:
        return path


class Flagged:
    """A widget with room for a message below it. The message's widget is made when it is first needed."""

    def __init__(self, inner: Any, classes: str) -> None:
        self.widget = kit.box(classes, inner)
        self._message: Any = None

    def flag(self, error: str) -> None:
        if error and self._message is None:
            self._message = kit.html("bolt-field-message")
            self.widget.children += (self._message,)
        if self._message is not None:
            self._message.value = markup.message(error)
        kit.set_class(self.widget, "bolt-invalid", bool(error))


class FieldView(Flagged):
    """One field of the design. ``fallback`` gives what is used while it is empty, shown in gray."""

    def __init__(self, state: State, path: str, fallback: Fallback | None = None, label: str = "") -> None:
        self.state, self.path, self._fallback = state, path, fallback
        self._field = field = field_at(path)
        self._label = label or field.label
        self._options = _options(path)
        if self._options:
            self.control = kit.dropdown(state, self._label, self._options, self._chosen, field.help)
        elif path == "bolt.thread":
            names = [each.name for each in standard_threads()]
            self.control = kit.text(state, self._label, self._typed, w.Combobox, options=names, tooltip=field.help)
        else:
            kind = w.Textarea if path in ("notes", "pattern.positions") else w.Text
            self.control = kit.text(state, self._label, self._typed, kind, tooltip=field.help)
        super().__init__(self.control.widget, "bolt-field " + re.sub(r"[._]", "-", f"field.{path}"))

    def _chosen(self, value: str) -> None:
        self.state.edit({self.path: value or None})

    def _typed(self, text: str) -> None:
        try:
            value = self._field.typed(text, self.state.units) if text.strip() else None
        except ValueError as error:
            self.state.reject(self.path, str(error))
        else:
            self.state.edit({self.path: value})

    def refresh(self) -> None:
        state, value = self.state, self.state.value(self.path)
        is_override = self.path in overrides(state.design)
        if self._options:
            self.control.display(value=value or "")
        elif not state.is_unreadable(self.path):
            is_replaced = self.path in replaced_by_table(state.analysis)
            shown = "" if value is None or is_replaced else self._field.text(value, state.units)
            hint = "from the table" if is_replaced else self._placeholder()
            self.control.display(value=shown, placeholder=hint, disabled=is_replaced)
        self.control.display(description=f"{self._label} ✎" if is_override else self._label)
        kit.set_class(self.widget, "bolt-override", is_override)
        self.flag(state.errors.get(self.path, ""))

    def _placeholder(self) -> str:
        field, used = self._field, self._fallback(self.state) if self._fallback else None
        if isinstance(used, str):
            return used
        if isinstance(field, Quantity):
            units = self.state.units
            return field.dimension.unit(units) if used is None else show_round(used, field.dimension, units)
        return field.label if isinstance(field, Text) else ""


def _options(path: str) -> list[tuple[str, str]]:
    if isinstance(field := field_at(path), Choice):
        return [(label, key) for key, label in field.options]
    if path == "bolt.grade":
        return [("Own strengths", ""), *((name, name) for name in grades())]
    return [*((name, name) for name in materials()), ("custom", "")] if path.endswith(".material") else []


class Form:
    """Fields that refresh together."""

    def __init__(self, state: State) -> None:
        self._state = state
        self.fields: dict[str, FieldView] = {}

    def field(self, path: str, fallback: Fallback | None = None, label: str = "") -> Any:
        self.fields[path] = FieldView(self._state, path, fallback, label)
        return self.fields[path].widget

    def show(self, path: str, visible: bool) -> None:
        # A field with a fault stays in sight, or its message would have nowhere to be.
        kit.show(self.fields[path].widget, visible or path in self._state.errors)

    def refresh(self) -> None:
        for each in self.fields.values():
            each.refresh()
