"""The form in which a follower proposes a design."""

from typing import Any

import ipywidgets as w

from boltcore import InputError

from .._widgets import kit
from .._widgets.markup import action, heading, join, message, note, tag
from .limits import LONGEST_NAME, LONGEST_NOTE
from .plain import plain_text
from .wire import Message


class ProposalForm:
    """What a follower says about their design."""

    def __init__(self) -> None:
        self._name = _field("Proposal name", "Six bolts")
        self._author = _field("Your name", "Optional")
        self._note = _field("Why", "Optional")
        self._complaint = kit.html("bolt-hidden")
        title = tag("div", heading("Propose this design"), action("room-form", "", "Cancel"), cls="bolt-room-title")
        about = note("The presenter sees your changes under their own load table, and decides.")
        send = action("room-propose", "", "Send proposal", cls="bolt-room-button bolt-room-main")
        self.widget = kit.box(
            "bolt-room-card bolt-room-form",
            kit.html("", join([title, about])),
            self._name,
            self._author,
            self._note,
            self._complaint,
            kit.html("", tag("div", send, cls="bolt-room-choices")),
        )

    def read(self) -> Message:
        """The proposal's ``name``, ``author`` and ``note``, as plain text."""
        name = plain_text(self._name.value, LONGEST_NAME, "The proposal's name")
        if not name:
            raise InputError("Give the proposal a name.")
        author = plain_text(self._author.value, LONGEST_NAME, "Your name")
        return {"name": name, "author": author, "note": plain_text(self._note.value, LONGEST_NOTE, "The note")}

    def complain(self, text: str) -> None:
        """Say in the form why the proposal was not sent, since the page's notice may be scrolled away. "" clears it."""
        self._complaint.value = message(text)
        kit.show(self._complaint, bool(text))

    def clear(self) -> None:
        """Make way for the next proposal, from the same author."""
        self._name.value = self._note.value = ""


def _field(label: str, example: str) -> Any:
    # Sent whole when the focus leaves, so that a click on Send cannot overtake the last letters.
    return kit.make(w.Text, "bolt-room-field", description=label, placeholder=example, continuous_update=False)
