"""Changes to several widgets that reach the page in one message.

The page may paint between any two messages. It would then show a curve without its labels, and the rest a frame late.
"""

from typing import Any

import anywidget
import ipywidgets as w
import traitlets

from .._scripts import read_asset
from . import kit


class Bundle(anywidget.AnyWidget):
    """Carries its members' changes. Those made within its ``hold_sync()`` are painted together."""

    _esm = read_asset("bundle.js")
    # By model id, the latest value of every trait that has changed. Any one message thus brings the page up to date.
    states = traitlets.Dict().tag(sync=True)

    def html(self, classes: str = "") -> Any:
        """A member that is otherwise a `kit.html`."""
        return kit.make(_Html, classes, bundle=self)

    def carry(self, model_id: str, changes: dict[str, Any]) -> None:
        """Send a member's changed traits, in the form in which it would have sent them."""
        self.states = self.states | {model_id: self.states.get(model_id, {}) | changes}


class Member(w.Widget):
    """A base for widgets whose changes go by a bundle. It suits only those that the page never edits."""

    bundle = traitlets.Instance(Bundle)

    def send_state(self, key: Any = None) -> None:
        """Pass changes to the bundle. The whole state, which a page asks for as it opens, goes as usual."""
        if key is None:
            super().send_state()
        elif self.comm is not None and (changes := self.get_state(key)):
            self.bundle.carry(self.model_id, changes)


class _Html(Member, kit.LiveHtml):
    pass
