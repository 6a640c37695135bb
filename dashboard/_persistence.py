"""Keeps the work across reloads, and opens and copies links."""

import json
from collections.abc import Callable
from dataclasses import replace
from typing import Any
from urllib.parse import parse_qsl, urlencode

from boltcore import InputError, LoadTable, Review
from boltcore._studies.link import pack, unpack
from boltcore._studies.review import loads_dict, parse_json

from ._browser import Browser
from ._scheduler import Debounced
from ._state import Notice, State


class Persistence:
    """The browser holds the work, not the server, so it outlives a dead kernel and no other visitor can reach it."""

    def __init__(self, state: State, browser: Browser) -> None:
        self._state, self._browser = state, browser
        self.routes: dict[str, Callable[[str], None]] = {"design": self._open_design}
        self.view: Callable[[], dict[str, Any]] = dict
        self.restore_view: Callable[[dict[str, Any]], None] = lambda view: None
        self._kept: object = None
        self._kept_loads: LoadTable | None = None
        self._left_out = ""
        self.keep = Debounced(state.guarded(self._keep), 0.06)
        self._address = Debounced(state.guarded(self._set_address), 0.3, restart=True)  # browsers ration URL changes
        state.subscribe(self.keep)
        state.subscribe(self._address.postpone)
        browser.on("hello", self._hello)
        browser.on("link", lambda message, buffers: self.follow(str(message["fragment"])))
        browser.on("copied", self._copied)
        unkept = Notice(
            "The browser would not store this work, so a reload will lose it. Save the file.", is_error=True
        )
        browser.on("unkept", lambda message, buffers: state.tell(unkept))

    def follow(self, fragment: str) -> None:
        """Open what a URL's fragment names."""
        asked = dict(parse_qsl(fragment, keep_blank_values=True))
        if asked.get("units") in ("SI", "US"):
            self._state.set_units("US" if asked["units"] == "US" else "SI")
        try:
            if route := next((key for key in self.routes if key in asked), None):
                self.routes[route](asked[route])
            elif fragment:
                raise InputError("It is damaged, or from a newer release.")
        except InputError as error:
            raise InputError(f"The link was not opened, and your work is unchanged. {error}") from None

    def copy_link(self, **route: str) -> None:
        """Copy a link to a route, or to what is on screen."""
        fragment, self._left_out = (urlencode(route), "") if route else self._fragment()
        self._browser.send({"type": "copy", "fragment": f"{fragment}&units={self._state.units}"})

    def _fragment(self) -> tuple[str, str]:
        if self._state.paused_work:
            return urlencode({"lesson": self._state.paused_work.lesson}), ""
        payload, left_out = pack(self._state.review)
        return f"design={payload}", left_out

    def _open_design(self, payload: str) -> None:
        review, left_out = unpack(payload)
        self._state.open(review)
        if left_out:
            text = f"This link was too small for {left_out}, so these results are without it. Ask for the saved file."
            self._state.tell(Notice(text, is_error=True))

    def _copied(self, message: dict[str, Any], buffers: list[bytes]) -> None:
        text = "Link copied." if message.get("ok") else "Copy this link."
        if self._left_out:
            text += f" It leaves out {self._left_out}: too large to ride along. Save the file to share everything."
        self._state.tell(Notice(text, is_error=bool(self._left_out), link=str(message.get("url", ""))))

    def _hello(self, message: dict[str, Any], buffers: list[bytes]) -> None:
        fragment, saved = str(message.get("fragment", "")), message.get("saved")
        try:
            if saved:
                self._state.guarded(self._restore)(saved, buffers)
            if fragment and (not saved or fragment != saved.get("fragment") or not fragment.startswith("design=")):
                self.follow(fragment)
        finally:
            self._kept = self._snapshot() if self._state.notice else ()
            self._browser.send({"type": "ready"})

    def _restore(self, saved: dict[str, Any], buffers: list[bytes]) -> None:
        data = parse_json(saved["review"].encode())
        if buffers:
            data.setdefault("review", {})["loads"] = parse_json(buffers[0])
        self._state.open(Review.from_dict(data))
        self._state.history.past.clear()
        self._kept_loads = self._state.review.loads
        self._state.set_units("US" if saved["view"].get("units") == "US" else "SI")
        self.restore_view(saved["view"])
        if saved.get("loadsKey") and not buffers:
            raise InputError(
                "The browser no longer holds the load table, so these results are without it. Load it again."
            )

    def _snapshot(self) -> tuple[Review, str | None, dict[str, Any]]:
        state = self._state
        own, lesson = (
            (state.paused_work.review, state.paused_work.lesson) if state.paused_work else (state.review, None)
        )
        return own, lesson, self.view() | {"units": state.units}

    def _keep(self) -> None:
        # Nothing is written before the page has said what it holds, or a reload would wipe the work.
        if self._kept is None or self._kept == (snapshot := self._snapshot()):
            return
        self._kept, (review, _, view) = snapshot, snapshot
        is_new_table = review.loads is not None and review.loads is not self._kept_loads
        self._kept_loads = review.loads
        message = {
            "type": "keep",
            "review": json.dumps(replace(review, loads=None).to_dict()),
            "view": view,
            "hasLoads": review.loads is not None,
        }
        table = json.dumps(loads_dict(review.loads)).encode() if review.loads and is_new_table else b""
        self._browser.send_file(message, table)
        self._address()

    def _set_address(self) -> None:
        self._browser.send({"type": "address", "fragment": self._fragment()[0]})

    def close(self) -> None:
        self.keep.cancel()
        self._address.cancel()
