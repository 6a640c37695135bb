"""Plain widgets with our classes. They share one Layout and Style, since each widget model slows the first page."""

from collections.abc import Callable, Iterable
from typing import Any

import anywidget
import ipywidgets as w

from .._scripts import read_asset
from .._state import State

Options = Iterable[tuple[str, Any]]  # each a label and its value

_shared_widgets: dict[type, Any] = {}


class LiveHtml(anywidget.AnyWidget, w.HTML):
    """An HTML widget that changes only the nodes that differ, so that focus, open menus and clicks survive."""

    _esm = read_asset("html.js")


def _shared(kind: type) -> Any:
    # `Widget.close_all()` closes the shared widgets too.
    if kind not in _shared_widgets or _shared_widgets[kind].comm is None:
        _shared_widgets[kind] = kind()
    return _shared_widgets[kind]


def make(kind: Any, classes: str = "", **traits: Any) -> Any:
    """A widget of the class ``kind``, with the space-separated CSS ``classes`` and the shared layout and style."""
    shared = {"layout": _shared(w.Layout)}
    if style := kind.class_traits().get("style"):
        shared["style"] = _shared(style.klass)
    return kind(_dom_classes=tuple(classes.split()), **shared, **traits)


def box(classes: str, *children: Any) -> Any:
    """A container, laid out by its CSS classes."""
    return make(w.Box, classes, children=children)


def html(classes: str = "", value: str = "") -> Any:
    """HTML that changes with the design. Assign its ``value`` from `markup`."""
    return make(LiveHtml, classes, value=value)


def fixed_html(classes: str = "", value: str = "") -> Any:
    """HTML that seldom changes. It is quicker to make than `html`, but is replaced whole."""
    return make(w.HTML, classes, value=value)


def button(state: State, label: str, action: Callable[[], object] | None, tip: str = "", classes: str = "") -> Any:
    """A button that runs ``action``. Without one, a script of the page handles it by its class."""
    widget = make(w.Button, classes, description=label, tooltip=tip or None)
    if action:
        widget.on_click(state.guarded(lambda _: action()))
    return widget


def set_class(widget: Any, name: str, on: bool) -> None:
    """Add or remove one CSS class."""
    if on:
        widget.add_class(name)
    else:
        widget.remove_class(name)


def show(widget: Any, visible: bool) -> None:
    """Show or hide a widget, without touching the layout that it shares."""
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
        self._report = state.guarded(changed)
        widget.observe(self._observe, "value")

    def _observe(self, change: dict[str, Any]) -> None:
        if not self._is_showing:
            self._report(change["new"])

    @property
    def value(self) -> Any:
        """What the widget shows."""
        return self.widget.value

    def display(self, **traits: Any) -> None:
        """Set traits in the order given, without reporting a change."""
        was_showing, self._is_showing = self._is_showing, True
        try:
            for name, value in traits.items():
                if getattr(self.widget, name) != value:
                    setattr(self.widget, name, value)
        finally:
            self._is_showing = was_showing


def dropdown(state: State, label: str, options: Options, changed: Callable[[Any], object], tip: str = "") -> Control:
    """A labeled list to pick from. ``changed`` gets the picked value."""
    widget = make(w.Dropdown, "bolt-input", description=label, options=tuple(options), tooltip=tip or None)
    return Control(state, widget, changed)


def toggles(state: State, options: Options, changed: Callable[[Any], object], classes: str = "bolt-toggles") -> Control:
    """A row of buttons, one of which is on. ``changed`` gets the picked value."""
    return Control(state, make(w.ToggleButtons, classes, options=tuple(options)), changed)


def switch(state: State, label: str, changed: Callable[[bool], object], tip: str = "", classes: str = "") -> Control:
    """A button that stays on or off."""
    return Control(state, make(w.ToggleButton, classes, description=label, tooltip=tip or None), changed)


def text(state: State, label: str, changed: Callable[[str], object], kind: Any = w.Text, **traits: Any) -> Control:
    """A labeled box to type in. ``changed`` gets the text on Enter, or when the focus leaves."""
    return Control(state, make(kind, "bolt-input", description=label, continuous_update=False, **traits), changed)
