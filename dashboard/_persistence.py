"""Keeps the work across reloads and visits, and opens and copies links."""

import secrets
from collections.abc import Callable
from contextlib import suppress
from typing import Any
from urllib.parse import parse_qsl, urlencode

from boltcore import InputError, LoadTable, Review
from boltcore._studies import pack, unpack

from ._browser import Browser
from ._packing import pack_table, read_review, review_text, unpack_table
from ._scheduler import Debounced
from ._state import Notice, State

_SLOW_TO_PACK = 20_000  # load cases
_NOT_STORED = "The browser would not store this work, so a reload will lose it. Save the file."
_TABLE_NOT_STORED = "The browser has no room for this load table, so a reload will lose it. Save the file."
_TABLE_GONE = "The browser no longer holds the load table, so these results are without it. Load it again."
_FORGOTTEN = "This browser's stored work and lesson progress are forgotten. What is on screen goes when the tab closes."


class Persistence:
    """The browser holds the work, not the server, so it outlives a dead kernel and no other visitor can reach it.

    Attributes:
        routes: What opens each key of a URL's fragment.
        view: Gives the tab in view, as JSON.
        restore_view: Goes back to what `view` gave.
        page_address: The page's URL without query or fragment. It is empty in a notebook.
        lesson_part: The part of the lesson in view, from 1, which a reload comes back to.
    """

    def __init__(self, state: State, browser: Browser) -> None:
        self._state, self._browser = state, browser
        self.routes: dict[str, Callable[[str], None]] = {"design": self._open_design}
        self.view: Callable[[], dict[str, Any]] = dict
        self.restore_view: Callable[[dict[str, Any]], None] = _ignore
        self.page_address = ""
        self.lesson_part = 1
        self._opening = state.review
        self._is_greeted = False
        self._kept: object = None
        self._kept_loads: LoadTable | None = None
        self._loads_key: str | None = None
        self._left_out = ""
        self._room_fragment = ""
        self._is_mirroring = False
        self._remembered: dict[str, Any] = {}
        self._tab_notes: dict[str, Any] = {}
        self._hello_listeners: list[Callable[[], None]] = []
        self._change_listeners: list[Callable[[], None]] = []
        self._keep_soon = Debounced(state.guarded(self._keep), 0.2)  # once the charts are drawn
        self._keep_at_rest = Debounced(state.guarded(self._keep), 2.0, restart=True)
        self._address = Debounced(state.guarded(self._set_address), 0.3, restart=True)  # browsers ration URL changes
        state.subscribe(self.keep)
        state.subscribe(self._address.postpone)
        browser.on("hello", self._hello)
        browser.on("restore", self._restore_offered)
        browser.on("link", self._follow_new_address)
        browser.on("copied", self._copied)
        browser.on("unkept", self._report_unkept)
        browser.on("forgotten", self._report_forgotten)
        browser.on("table-wanted", self._send_table)
        browser.on_resume(self._keep_again)

    def keep(self) -> None:
        """Store the work and the view shortly. Changes of state call this by themselves."""
        if self._is_mirroring:
            self._keep_at_rest()  # the room holds the latest, and a hundred followers should not store every step
        else:
            self._keep_soon()
        for listener in self._change_listeners:
            listener()

    def on_change(self, listener: Callable[[], None]) -> None:
        """Call ``listener`` whenever the work or the view may have changed."""
        self._change_listeners.append(listener)

    def on_hello(self, listener: Callable[[], None]) -> None:
        """Call ``listener`` once the page's stored work and link have been opened."""
        self._hello_listeners.append(listener)

    def remember(self, key: str, value: Any) -> None:
        """Store a small JSON ``value`` for later visits, unless the host keeps nothing or the user has it forgotten."""
        if self._remembered.get(key) != value:
            self._remembered[key] = value
            self._browser.send({"type": "remember", "key": key, "value": value})

    def recall(self, key: str) -> Any:
        """What `remember` stored under ``key``, or None. It comes from the browser, so check its type."""
        return self._remembered.get(key)

    def note_in_tab(self, key: str, value: Any) -> None:
        """Store a small JSON ``value`` that survives a reload, but never the tab."""
        if self._tab_notes.get(key) != value:
            self._tab_notes[key] = value
            self._browser.send({"type": "tab-notes", "notes": dict(self._tab_notes)})

    def tab_note(self, key: str) -> Any:
        """What `note_in_tab` stored under ``key``, or None."""
        return self._tab_notes.get(key)

    def forget(self) -> None:
        """Remove all that outlives the tab from this browser, and store no more of it from this tab."""
        if not self.page_address:
            self._state.tell(Notice("In a notebook, nothing is stored in the browser."))
            return
        self._remembered.clear()
        self._browser.send({"type": "forget"})

    def set_followed(self, fragment: str, *, is_live: bool) -> None:
        """Keep a room's ``fragment`` in the address, or stop with "". While ``is_live``, the work is the room's."""
        self._room_fragment = fragment
        self._is_mirroring = is_live
        self._address()

    def follow(self, fragment: str) -> None:
        """Open what a URL's fragment names."""
        asked = dict(parse_qsl(fragment, keep_blank_values=True))
        if asked.get("units") in ("SI", "US"):
            self._set_units(asked["units"])
        try:
            if route := next((key for key in self.routes if key in asked), None):
                self.routes[route](asked[route])
            elif fragment:
                raise InputError("It is damaged, or from a newer release.")
        except InputError as error:
            raise InputError(f"The link was not opened, and your work is unchanged. {error}") from None

    def start_new_work(self) -> None:
        """Leave the stored work as it is, for a later visit, because something else is about to replace it."""
        self._keep()
        self._browser.send({"type": "new-work"})

    def copy_link(self, **route: str) -> None:
        """Copy a link to a route, or to what is on screen."""
        if route:
            fragment, self._left_out = urlencode(route), ""
        else:
            fragment, self._left_out = self._fragment()
        self._browser.send({"type": "copy", "fragment": f"{fragment}&units={self._state.units}"})

    def copy_url(self, url: str) -> None:
        """Copy a whole ``url``."""
        self._left_out = ""
        self._browser.send({"type": "copy", "url": url})

    def packed(self, table: LoadTable) -> bytes:
        """The load table as it is stored and shared. The page is told to wait for a large one."""
        if len(table) < _SLOW_TO_PACK:
            return pack_table(table)
        with self._browser.busy("Keeping the load table…"):
            return pack_table(table)

    def close(self) -> None:
        """Drop what was still to be stored."""
        for waiting in (self._keep_soon, self._keep_at_rest, self._address):
            waiting.cancel()

    def _fragment(self) -> tuple[str, str]:
        if self._state.paused_work:
            return urlencode({"lesson": self._state.paused_work.lesson}), ""
        payload, left_out = pack(self._state.review)
        return f"design={payload}", left_out

    def _set_units(self, units: object) -> None:
        self._state.set_units("US" if units == "US" else "SI")

    def _open_design(self, payload: str) -> None:
        review, left_out = unpack(payload)
        self.start_new_work()
        self._state.open(review)
        if left_out:
            text = f"This link was too small for {left_out}, so these results are without it. Ask for the saved file."
            self._state.tell(Notice(text, is_error=True))

    def _follow_new_address(self, message: dict[str, Any], buffers: list[bytes]) -> None:
        self.follow(str(message["fragment"]))

    def _copied(self, message: dict[str, Any], buffers: list[bytes]) -> None:
        text = "Link copied." if message.get("ok") else "Copy this link."
        if self._left_out:
            text += f" It leaves out {self._left_out}: too large to ride along. Save the file to share everything."
        self._state.tell(Notice(text, is_error=bool(self._left_out), link=str(message.get("url", ""))))

    def _report_unkept(self, message: dict[str, Any], buffers: list[bytes]) -> None:
        self._state.tell(Notice(_TABLE_NOT_STORED if message.get("table") else _NOT_STORED, is_error=True))

    def _report_forgotten(self, message: dict[str, Any], buffers: list[bytes]) -> None:
        text, before = _FORGOTTEN, self._state.notice
        if before and before.text == _TABLE_NOT_STORED:  # the table has just failed to fit into the tab
            text += f" {_TABLE_NOT_STORED}"
        self._state.tell(Notice(text))

    def _hello(self, message: dict[str, Any], buffers: list[bytes]) -> None:
        state = self._state
        fragment, saved = str(message.get("fragment", "")), _mapping(message.get("saved"))
        self.page_address = str(message.get("address", ""))
        self._remembered = _mapping(message.get("remembered")) | self._remembered
        self._tab_notes = _mapping(message.get("notes"))
        if saved:
            state.guarded(self._restore)(saved, buffers)
            state.history.past.clear()
        is_own_address = fragment.startswith("design=") and fragment == saved.get("fragment")
        if fragment and not is_own_address:
            state.guarded(self.follow)(fragment)
        # Work that could not be restored is not written over until the user changes something.
        self._kept = self._snapshot() if state.notice else None
        self._is_greeted = True
        try:
            for listener in self._hello_listeners:
                listener()
            if self._remembered:
                state.notify()
            if saved or fragment:
                self.keep()
        finally:
            self._browser.send({"type": "ready"})

    def _restore_offered(self, message: dict[str, Any], buffers: list[bytes]) -> None:
        self._restore(_mapping(message.get("saved")), buffers)

    def _restore(self, saved: dict[str, Any], buffers: list[bytes]) -> None:
        loads = None
        if buffers:
            with self._browser.busy("Bringing back your work…"), suppress(InputError):
                loads = unpack_table(buffers[0])
        try:
            review = read_review(str(saved.get("review")), loads)
            if loads is not None:
                self._kept_loads, self._loads_key = loads, str(saved.get("loadsKey"))
            self._state.open(review)
        except InputError as error:
            raise InputError(f"The stored work could not be restored. {error}") from None
        view = _mapping(saved.get("view"))
        self._set_units(view.get("units"))
        self.restore_view(view)
        if saved.get("loadsKey") and loads is None:
            raise InputError(_TABLE_GONE)

    def _snapshot(self) -> tuple[Review, str | None, dict[str, Any]]:
        state = self._state
        view = self.view() | {"units": state.units}
        if state.paused_work:
            return state.paused_work.review, f"{state.paused_work.lesson}/{self.lesson_part}", view
        return state.review, None, view

    def _keep(self, *, with_table: bool = False) -> None:
        # Nothing is written before the page has said what it holds, or a reload would wipe the work.
        if not self._is_greeted or self._kept == (snapshot := self._snapshot()):
            return
        self._kept = snapshot
        review, _, view = snapshot
        if review.loads is not self._kept_loads:
            self._kept_loads, with_table = review.loads, True
            self._loads_key = None if review.loads is None else secrets.token_hex(12)
        message = {
            "type": "keep",
            "review": review_text(review),
            "view": view,
            "loadsKey": self._loads_key,
            "name": review.design.name,
            "isOwn": review != self._opening,
        }
        self._browser.send_file(message, self.packed(review.loads) if review.loads and with_table else b"")
        self._address()

    def _send_table(self, message: dict[str, Any], buffers: list[bytes]) -> None:
        self._kept = None
        self._keep(with_table=True)

    def _keep_again(self) -> None:
        self._kept = None
        self._keep()
        self._address.now()
        self._browser.send({"type": "tab-notes", "notes": dict(self._tab_notes)})
        for key, value in self._remembered.items():
            self._browser.send({"type": "remember", "key": key, "value": value})

    def _set_address(self) -> None:
        paused = self._state.paused_work
        if self._room_fragment:
            fragment = self._room_fragment
        elif paused and self.lesson_part > 1:
            fragment = urlencode({"lesson": f"{paused.lesson}/{self.lesson_part}"})
        else:
            fragment = self._fragment()[0]
        self._browser.send({"type": "address", "fragment": fragment})


def _mapping(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _ignore(view: dict[str, Any]) -> None:
    pass
