"""Plain widgets with our classes. They share one Layout and Style, since each widget model slows the first page."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

import ipywidgets as w

from .._state import State


@cache
def _shared(kind: Any) -> Any:
    return kind()


def make(kind: Any, classes: str = "", **traits: Any) -> Any:
    style = kind.class_traits().get("style")
    shared = {"layout": _shared(w.Layout)} | ({"style": _shared(style.klass)} if style else {})
    return kind(_dom_classes=tuple(classes.split()), **shared, **traits)


def box(classes: str, *children: Any) -> Any:
    return make(w.Box, classes, children=children)


def html(classes: str = "", value: str = "") -> Any:
    return make(w.HTML, classes, value=value)


def button(state: State, label: str, action: Callable[[], object] | None, tip: str = "", classes: str = "") -> Any:
    widget = make(w.Button, classes, description=label, tooltip=tip or None)
    if action:
        widget.on_click(state.guarded(lambda _: action()))
    return widget


def set_class(widget: Any, name: str, on: bool) -> None:
    if on != (name in widget._dom_classes):
        (widget.add_class if on else widget.remove_class)(name)


def show(widget: Any, visible: bool) -> None:
    set_class(widget, "bolt-hidden", not visible)


def close_tree(widget: Any) -> None:
    """Free a widget and everything in it. A widget that is only dropped lives as long as the kernel."""
    for child in getattr(widget, "children", ()):
        close_tree(child)
    widget.close()


class Control:
    """An input widget that reports the user's changes, but not the ones made to show the state."""

    def __init__(self, state: State, widget: Any, changed: Callable[[Any], object]) -> None:
        self.widget = widget
        self._is_showing = False
        report = state.guarded(changed)
        widget.observe(lambda change: None if self._is_showing else report(change["new"]), "value")

    @property
    def value(self) -> Any:
        return self.widget.value

    def display(self, **traits: Any) -> None:
        """Set traits in the order given."""
        was_showing, self._is_showing = self._is_showing, True
        try:
            for name, value in traits.items():
                if getattr(self.widget, name) != value:
                    setattr(self.widget, name, value)
        finally:
            self._is_showing = was_showing


Options = Iterable[tuple[str, Any]]


def dropdown(state: State, label: str, options: Options, changed: Callable[[Any], object], tip: str = "") -> Control:
    widget = make(w.Dropdown, "bolt-input", description=label, options=tuple(options), tooltip=tip or None)
    return Control(state, widget, changed)


def toggles(state: State, options: Options, changed: Callable[[Any], object], classes: str = "bolt-toggles") -> Control:
    return Control(state, make(w.ToggleButtons, classes, options=tuple(options)), changed)


def text(state: State, label: str, changed: Callable[[str], object], kind: Any = w.Text, **traits: Any) -> Control:
    return Control(state, make(kind, "bolt-input", description=label, continuous_update=False, **traits), changed)
