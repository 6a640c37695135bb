"""What every panel has."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Protocol, TypeVar

from .._browser import Browser
from .._navigator import Navigator
from .._persistence import Persistence
from .._rooms.room import LiveRoom
from .._state import State
from .._widgets import kit, markup
from .._widgets.bundle import Bundle
from .._widgets.chart import ChartCard
from .._widgets.fields import Form


@dataclass(frozen=True)
class Context:
    """The parts of the dashboard that a panel may use."""

    state: State
    browser: Browser
    persistence: Persistence
    navigator: Navigator
    room: LiveRoom


class Closable(Protocol):
    """Anything that holds widgets."""

    def close(self) -> None:
        """Free the widgets."""


C = TypeVar("C", bound=Closable)


class Panel:
    """One view. It is built on first opening, and refreshed after each change only while it is on show."""

    widget: Any

    def __init__(self, context: Context) -> None:
        self.context, self.state, self.browser = context, context.state, context.browser
        self.form = Form(self.state)
        self._owned: list[Closable] = []
        self.widget = self.build()

    def build(self) -> Any:
        """Make the panel's widgets, and give the one that holds the rest."""
        raise NotImplementedError

    def refresh(self) -> None:
        """Show the current state."""
        raise NotImplementedError

    def on_choice(self, value: object) -> None:
        """The callback for a control that changes only what this panel shows."""
        self.refresh()

    def open(self, subject: str) -> None:
        """Go to something that a link or another view names."""

    def reveal(self, path: str) -> None:
        """Bring the field at ``path`` into sight."""
        self.form.reveal(path)
        self.refresh()

    def own(self, part: C) -> C:
        """Close this part, which has widgets out of sight, along with the panel."""
        self._owned.append(part)
        return part

    @cached_property
    def bundle(self) -> Bundle:
        """Carries the changes that are to be painted together."""
        return self.own(Bundle())

    def chart(self, classes: str = "", *, can_set_load: bool = True) -> ChartCard:
        """A card in this panel's bundle."""
        return self.own(ChartCard(classes, self.state, can_set_load=can_set_load, bundle=self.bundle))

    def close(self) -> None:
        """Free the panel's widgets."""
        for part in self._owned:
            part.close()
        kit.close_tree(self.widget)


def card(title: str, *children: Any, classes: str = "") -> Any:
    """Widgets in a frame, under a title."""
    return kit.box(f"bolt-card {classes}", kit.fixed_html("", markup.heading(title)), *children)


def columns(*children: Any, classes: str = "") -> Any:
    """Two columns, or one on a narrow screen."""
    return kit.box(f"bolt-columns {classes}", *children)


def column(*children: Any) -> Any:
    """Widgets one above the other."""
    return kit.box("bolt-column", *children)


def row(*children: Any) -> Any:
    """Widgets side by side, wrapping where they must."""
    return kit.box("bolt-row", *children)
