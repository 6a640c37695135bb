"""Input fields, built from the design's own declarations."""

import re
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

import ipywidgets as w

from boltcore._analysis import overrides, replaced_by_table
from boltcore._base import System, show_round
from boltcore._inputs import (
    Choice,
    DesignFields,
    Layer,
    Quantity,
    Text,
    field_at,
    grades,
    label_of,
    standard_threads,
    thread_note,
    value_at,
)

from .._places import paths_in, place_name
from .._state import State
from . import kit
from .defaults import empty_choice, value_when_empty
from .markup import Html, action, join, message, tag
from .picker import material_picker

_MANY_LINES = ("notes", "pattern.positions")


def field_class(path: str) -> str:
    """The CSS class of the field at ``path``, such as ``field-load-tension``."""
    return re.sub(r"[._]", "-", f"field.{path}")


def field_button(path: str) -> Html:
    """A button that leads to an input that is missing."""
    name = place_name(path)
    return action("field", path, f"Set {name[0].lower()}{name[1:]}", cls="bolt-button")


def offer_buttons(state: State) -> Html:
    """A button for each value that would let the waiting edits go ahead."""
    return join(action("offer", each.label, each.label, cls="bolt-button") for each in state.offers)


def fault_message(state: State, error: str) -> Html:
    """An error with any offers that mend it, or nothing if ``error`` is empty."""
    if not error:
        return Html()
    return tag("p", error, " ", offer_buttons(state), cls="bolt-message bolt-error", role="alert")


class Flagged:
    """A widget with room for a message below it. The message's widget is made when it is first needed."""

    def __init__(self, inner: Any, classes: str) -> None:
        self.widget = kit.box(classes, inner)
        self._message: Any = None

    def flag(self, error: str, state: State | None = None, remark: str = "") -> None:
        """Show an error or, if that is empty, any ``remark``. With a ``state``, offers that mend the error come too."""
        shown = fault_message(state, error) if state else message(error)
        if remark and not error:
            shown = tag("p", remark, cls="bolt-message bolt-warning", role="status")
        if shown and self._message is None:
            self._message = kit.html("bolt-field-message")
            self.widget.children += (self._message,)
        if self._message is not None:
            self._message.value = shown
        kit.set_class(self.widget, "bolt-invalid", bool(error))


class FieldView(Flagged):
    """The field of the design at ``path``. While it is empty, the value that is used instead shows in gray."""

    def __init__(self, state: State, path: str, label: str = "") -> None:
        self.state, self.path = state, path
        self._field = field = field_at(path)
        self._label = label or field.label
        self._options = _options(path)
        self._last_typed: tuple[Any, str, System] | None = None  # the value, the text and the units then on show
        if self._options:
            self.control = kit.dropdown(state, self._label, self._options, self._chosen, field.help)
        elif path.endswith(".material"):
            self.control = material_picker(state, self._label, self._typed, field.help)
        elif path == "bolt.thread":
            names = [each.name for each in standard_threads()]
            self.control = kit.text(state, self._label, self._typed, w.Combobox, options=names, tooltip=field.help)
        else:
            kind = w.Textarea if path in _MANY_LINES else w.Text
            self.control = kit.text(state, self._label, self._typed, kind, tooltip=field.help)
        super().__init__(self.control.widget, f"bolt-field {field_class(path)}")

    def _chosen(self, value: str) -> None:
        self.state.edit({self.path: value or None})

    def _typed(self, text: str) -> None:
        try:
            value = self._field.typed(text, self.state.units) if text.strip() else None
        except ValueError as error:
            self.state.reject(self.path, str(error))
        else:
            self._last_typed = (value, text, self.state.units)
            self.state.edit({self.path: value})

    def refresh(self, error_elsewhere: str = "") -> None:
        """Show the field's value and fault. ``error_elsewhere`` is what its edit lacks in another view."""
        state, value = self.state, self.state.value(self.path)
        if self._options:
            self.control.display(value=value or self._empty_option())
        elif not state.is_unreadable(self.path):
            self._show_text(value)
        is_override = self.path in overrides(state.design)
        self.control.display(description=f"{self._label} ✎" if is_override else self._label)
        kit.set_class(self.widget, "bolt-override", is_override)
        self.flag(state.errors.get(self.path, error_elsewhere), state, self._remark(value))

    def _remark(self, value: Any) -> str:
        """Why the field is needed or has no effect, or else what was made of the text that was typed."""
        if any(gap.path == self.path for gap in self.state.analysis.gaps):
            return "The verdict waits for this."
        if self.path in self.state.unused and self.path not in replaced_by_table(self.state.analysis):
            return f"Not used, because {self.state.unused[self.path]}."
        if self._last_typed is None or value is None or self._last_typed[0] != value:
            return ""
        _, text, units = self._last_typed
        if self.path == "bolt.thread":
            bolt = self.state.design.bolt
            return thread_note(text, length=bolt.length, grade=bolt.grade)
        return self._field.note(text, units)

    def _empty_option(self) -> str:
        if any(key == "" for _, key in self._options):
            return ""
        return _default(self.path) or self._options[0][1]

    def _show_text(self, value: Any) -> None:
        if self.path in replaced_by_table(self.state.analysis):
            self.control.display(value="", placeholder="from the table", disabled=True)
        elif value is None or value == ():
            self.control.display(value="", placeholder=self._placeholder(), disabled=False)
        else:
            self.control.display(value=self._field.text(value, self.state.units), disabled=False)
            if isinstance(self._field, Text):
                self.control.display(placeholder=self._field.label)

    def _placeholder(self) -> str:
        field, units = self._field, self.state.units
        used = value_when_empty(self.state.analysis, self.path)
        if isinstance(used, str):
            return used
        if not isinstance(field, Quantity):
            return ""
        if used is None:
            return field.dimension.unit(units)
        return show_round(used, field.dimension, units)


def _options(path: str) -> list[tuple[str, str]]:
    field = field_at(path)
    if isinstance(field, Choice):
        listed = [(label, key) for key, label in field.options]
        if _default(path) is None:
            return [(empty_choice(path), ""), *listed]
        return listed
    if path == "bolt.grade":
        return [("Own strengths", ""), *((name, name) for name in grades())]
    return []


@cache
def _default(path: str) -> Any:
    if path.startswith("joint.layers."):
        return getattr(Layer(thickness=1.0), path.rpartition(".")[2])
    return value_at(DesignFields(), path)


class Fold:
    """Fields that are made, and shown, only when asked for. A field with a value or a fault is never folded away."""

    def __init__(self, form: "Form", state: State, paths: Iterable[str], label: str) -> None:
        self._form = form
        self._toggled: Callable[[], None] = form.refresh
        self.paths = list(paths)
        self.body = kit.box("bolt-stacked bolt-fold-body")
        self._switch = kit.switch(state, label, lambda _: self._toggled(), classes="bolt-fold-switch")
        self.switch = self._switch.widget
        self.widget = kit.box("bolt-stacked bolt-fold", self.body, self.switch)

    @property
    def is_open(self) -> bool:
        """Whether every field is on show."""
        return bool(self._switch.value)

    def on_toggle(self, refresh: Callable[[], None]) -> None:
        """Call ``refresh``, in place of the form's own, when the fold is opened or closed."""
        self._toggled = refresh

    def open(self) -> None:
        """Show every field from the next refresh on."""
        self._switch.display(value=True)

    def arrange(self) -> None:
        """Make and show the fields that are wanted now."""
        form = self._form
        wanted = [path for path in self.paths if self.is_open or form.is_notable(path)]
        for path in wanted:
            if path not in form.fields:
                form.field(path, _full_label(path))
        made = [path for path in self.paths if path in form.fields]
        for path in made:
            form.show(path, path in wanted)
        self.body.children = tuple(form.fields[path].widget for path in made)
        kit.show(self.body, bool(wanted))
        kit.show(self.widget, bool(self.paths))


def _full_label(path: str) -> str:
    if path.startswith("joint.layers."):
        return field_at(path).label
    return label_of(path)


class Form:
    """Fields that refresh together."""

    def __init__(self, state: State) -> None:
        self._state = state
        self.fields: dict[str, FieldView] = {}
        self._folds: list[Fold] = []
        self._hidden: set[str] = set()

    def field(self, path: str, label: str = "") -> Any:
        """The widget of a new field, with its own label unless another is given."""
        self.fields[path] = FieldView(self._state, path, label)
        return self.fields[path].widget

    def fold(self, paths: Iterable[str], label: str = "More") -> Fold:
        """Fields behind a button with this label."""
        self._folds.append(Fold(self, self._state, paths, label))
        return self._folds[-1]

    def rest_of(self, view: str, label: str = "More", *, but: Iterable[str] = ()) -> Fold:
        """A fold with each field of a view that has no place yet, apart from those in ``but``."""
        placed = {*self.fields, *but, *(path for fold in self._folds for path in fold.paths)}
        return self.fold([path for path in paths_in(view) if path not in placed], label)

    def is_notable(self, path: str) -> bool:
        """Whether a field has a fault, or a value other than its default."""
        return path in self._state.errors or self._state.value(path) not in (None, _default(path))

    def reveal(self, path: str) -> None:
        """Open the fold that holds a field, if one does."""
        for fold in self._folds:
            if path in fold.paths:
                fold.open()

    def show(self, path: str, visible: bool) -> None:
        """Show or hide a field. One with a fault stays in sight, or its message would have nowhere to be."""
        is_shown = visible or path in self._state.errors
        kit.show(self.fields[path].widget, is_shown)
        if is_shown:
            self._hidden.discard(path)
        else:
            self._hidden.add(path)

    def refresh(self) -> None:
        """Bring every field in sight up to date."""
        state = self._state
        for fold in self._folds:
            fold.arrange()
        elsewhere = ""
        if not any(path in self.fields for path in state.errors):
            elsewhere = next(iter(state.errors.values()), "")
        for path, view in self.fields.items():
            if path not in self._hidden:
                view.refresh(elsewhere if path == state.last_waiting else "")
