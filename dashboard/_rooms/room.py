"""A dashboard's part in a live room: none, presenter or follower."""

import secrets
import time

from boltcore import InputError

from .._browser import Browser
from .._persistence import Persistence
from .._state import Notice, State
from .._widgets import kit
from .follower import FOLLOWER_NOTE, Follower
from .invitation import why_no_rooms
from .limits import JOINING_PAUSE
from .poll import Poll
from .presenter import PRESENTER_NOTE, Presenter
from .wire import Message

_LONGEST_ID = 64  # characters


class LiveRoom:
    """Starts, joins and leaves rooms.

    Attributes:
        button: "Share live", for the toolbar.
        banner: The bar that says what the room is doing. It is hidden outside a room.
        poll: What a lesson needs to put its prediction to the room.
    """

    def __init__(self, state: State, browser: Browser, persistence: Persistence) -> None:
        self._state, self._browser, self._persistence = state, browser, persistence
        self._role: Presenter | Follower | None = None
        self._tried_at = -JOINING_PAUSE
        tip = "Let others follow this design on their own screens"
        self.button = kit.button(state, "Share live", self._share, tip, "bolt-share")
        self.banner = kit.box("bolt-room bolt-hidden")
        self.poll = Poll(state, browser, persistence)
        persistence.routes["room"] = self._join
        persistence.on_hello(self._resume)
        persistence.on_change(self._refresh)

    @property
    def chart_wait(self) -> float:
        """Seconds that the charts should wait on top of their usual time, for the change that is being shown."""
        return self._role.chart_wait if self._role else 0.0

    def close(self) -> None:
        """Hang up, and free the widgets."""
        self._set_role(None)
        self.poll.close()

    def _share(self) -> None:
        if isinstance(self._role, Presenter):
            self._role.show_code()
        elif reason := why_no_rooms(self._persistence.page_address):
            self._state.tell(Notice(reason))
        elif self._role is None:
            self._pace()
            self._present({"type": "start"})

    def _resume(self) -> None:
        noted = self._persistence.tab_note(PRESENTER_NOTE)
        if isinstance(noted, dict) and self._role is None and not why_no_rooms(self._persistence.page_address):
            room, key = (str(noted.get(name))[:_LONGEST_ID] for name in ("room", "key"))
            self._present({"type": "resume", "room": room, "key": key})

    def _present(self, request: Message) -> None:
        parts = (self._state, self._browser, self._persistence)
        self._set_role(Presenter(*parts, request, self.poll.step, self.poll.refresh, self._end))

    def _join(self, room: str) -> None:
        persistence, room = self._persistence, room[:_LONGEST_ID]
        if reason := why_no_rooms(persistence.page_address):
            raise InputError(reason)
        noted = persistence.tab_note(PRESENTER_NOTE)
        if isinstance(noted, dict) and noted.get("room") == room:
            return  # the presenter has opened their own link
        if isinstance(self._role, Presenter):
            raise InputError("End your own room before you join another.")
        if self._role and self._role.room == room:
            return
        self._pace()
        visitor = str(persistence.tab_note("visitor") or secrets.token_hex(16))[:_LONGEST_ID]
        persistence.note_in_tab("visitor", visitor)
        persistence.set_followed(f"room={room}", is_live=False)
        self._set_role(None)
        self._set_role(Follower(self._state, self._browser, persistence, room, visitor, self._end))

    def _pace(self) -> None:
        if time.monotonic() - self._tried_at < JOINING_PAUSE:
            raise InputError("Wait a second, and try again.")
        self._tried_at = time.monotonic()

    def _end(self, why: str) -> None:
        self._set_role(None)
        self._persistence.note_in_tab(PRESENTER_NOTE, None)
        self._persistence.note_in_tab(FOLLOWER_NOTE, None)
        self._persistence.set_followed("", is_live=False)
        self._state.tell(Notice(why))

    def _set_role(self, role: Presenter | Follower | None) -> None:
        before = self._role
        self._role = self.poll.role = role
        self.banner.children = [role.widget] if role else []
        kit.show(self.banner, role is not None)
        kit.show(self.button, not isinstance(role, Follower))
        if before:
            before.close()

    def _refresh(self) -> None:
        if isinstance(self._role, Presenter):
            self.poll.share(self._role)
        elif self._role:
            self._role.refresh()
