"""What every panel has."""

from dataclasses import dataclass
from typing import Any, Protocol, TypeVar

from .._browser import Browser
from .._persistence import Persistence
from .._state import State
from .._widgets import kit, markup
from .._widgets.fields import Form


@dataclass(frozen=True)
class Context:
    state: State
    browser: Browser
    persistence: Persistence


class Closable(Protocol):
    def close(self) -> None: ...


C = TypeVar("C", bound=Closable)


class Panel:
    """Built on first opening. `refresh` runs after each change, but only while the panel is in view."""

    widget: Any

    def __init__(self, context: Context) -> None:
        self.context, self.state, self.browser = context, context.state, context.browser
        self.form = Form(self.state)
        self._owned: list[Closable] = []
        self.widget = self.build()

    def build(self) -> Any:
        raise NotImplementedError

    def refresh(self) -> None:
        raise NotImplementedError

    def open(self, subject: str) -> None:
        """Go to something that a link or another view names."""

    def own(self, part: C) -> C:
        """Close this part, which has widgets out of sight, along with the panel."""
        self._owned.append(part)
        return part

    def close(self) -> None:
        for part in self._owned:
            part.close()
        kit.close_tree(self.widget)


def card(title: str, *children: Any, classes: str = "") -> Any:
    return kit.box(f"bolt-card {classes}", kit.html("", markup.heading(title)), *children)


def columns(*children: Any, classes: str = "") -> Any:
    return kit.box(f"bolt-columns {classes}", *children)


def column(*children: Any) -> Any:
    return kit.box("bolt-column", *children)


def row(*children: Any) -> Any:
    return kit.box("bolt-row", *children)
