"""The bridge to the page: downloads, uploads, the URL, storage, clicks in HTML and the heartbeat."""

import os
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import ipywidgets as w
import traitlets

from boltcore import InputError
from boltcore._base import MAX_FILE_BYTES

from ._controls import CONTROL_SCRIPTS
from ._scripts import STYLE, Script, read_asset
from ._state import Notice, State
from ._subprocess import run_in_subprocess

KEEP_NOTHING_VARIABLE = "BOLT_DASHBOARD_KEEP_NOTHING"
_MEDIA = {
    "pdf": "application/pdf",
    "csv": "text/csv;charset=utf-8",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
# Bytes. Servers and proxies close the socket on a message over 10 MB, and the heartbeat must fit between the parts.
_PART = 2**19

Handler = Callable[[dict[str, Any], list[bytes]], None]


class Bridge(Script):
    """Downloads, uploads and the clipboard. It also carries the stylesheet."""

    _esm = read_asset("bridge.js")
    _css = STYLE
    takes = ("download", "download-part", "copy")


class Connection(Script):
    """The heartbeat, reconnecting, and the banner that says when the numbers are not live."""

    _esm = read_asset("connection.js")
    takes = ("pong", "busy", "progress", "shown?")


class Storage(Script):
    """The work that the browser holds, and the page's address."""

    _esm = read_asset("storage.js")
    takes = ("keep", "keep-part", "address", "ready", "remember", "tab-notes", "new-work", "forget")
    keep_nothing = traitlets.Bool().tag(sync=True)

    @traitlets.default("keep_nothing")
    def _ask_host(self) -> bool:
        return os.environ.get(KEEP_NOTHING_VARIABLE, "") not in ("", "0")


@dataclass
class _Transfer:
    """A message from the page whose data is still arriving."""

    message: dict[str, Any]
    data: bytearray = field(default_factory=bytearray)


class Browser(w.Box):
    """Holds the page's scripts, and passes messages between them and the dashboard."""

    def __init__(self, state: State) -> None:
        super().__init__(_dom_classes=("bolt-bridge",))
        self._state = state
        self._handlers: dict[str, Handler] = {}
        self._transfers: dict[Script, _Transfer] = {}
        self._resume_listeners: list[Callable[[], None]] = []
        self._busy_text = ""
        receive = state.guarded(self._receive)
        kinds: list[type[Script]] = [Bridge, Connection, Storage, *CONTROL_SCRIPTS]
        self.children = [kind(layout=self.layout) for kind in kinds]
        self.on_msg(receive)
        for script in self.children:
            script.on_msg(receive)
        self.on("ping", self._answer_ping)
        self.on("resumed", self._resume)
        self.on("incomplete", self._report_incomplete)

    def send(self, content: dict[str, Any], buffers: list[bytes] | None = None) -> None:
        """Send a message to the script that takes its type."""
        for script in self.children:
            if content["type"] in script.takes:
                script.send(content, buffers)

    def on(self, kind: str, handler: Handler) -> None:
        """Handle the page's messages of the type ``kind``, in place of any earlier handler."""
        self._handlers[kind] = handler

    def on_action(self, name: str, handler: Callable[[str], object]) -> None:
        """Handle clicks on HTML made by `markup.action`."""

        def run(message: dict[str, Any], buffers: list[bytes]) -> None:
            handler(str(message.get("arg", "")))

        self.on(f"action:{name}", run)

    def on_upload(self, purpose: str, handler: Callable[[str, bytes], object]) -> None:
        """Handle the file chosen after a click on a button with the class ``bolt-upload-<purpose>``."""

        def run(message: dict[str, Any], buffers: list[bytes]) -> None:
            name = str(message["name"])[:80]
            if message["size"] > MAX_FILE_BYTES:
                raise InputError(
                    f"{name} is larger than the limit of {MAX_FILE_BYTES // 2**20} MB, so it was not read."
                )
            with self.busy("Reading the file…"):
                handler(name, b"".join(buffers))

        self.on(f"upload:{purpose}", run)

    def on_resume(self, listener: Callable[[], None]) -> None:
        """Call ``listener`` when the page is back after an outage, in which messages to it may have been lost."""
        self._resume_listeners.append(listener)

    @contextmanager
    def busy(self, text: str) -> Iterator[None]:
        """Say what is taking time, so that the page does not take the silence for a lost kernel."""
        outer, self._busy_text = self._busy_text, text
        self.send({"type": "busy", "text": text})
        try:
            yield
        finally:
            self._busy_text = outer
            self.send({"type": "busy", "text": outer})

    def send_file(self, message: dict[str, Any], data: bytes) -> None:
        """Send ``data`` in parts, and then its message, with the size by which the page knows that it has them all."""
        for start in range(0, len(data), _PART):
            self.send({"type": f"{message['type']}-part", "start": start}, [data[start : start + _PART]])
        self.send(message | {"size": len(data)})

    def download(self, stem: str, ending: str, make: Callable[[], bytes]) -> None:
        """Make a file now, from the current state, and hand it to the browser."""
        with self.busy("Making the file…"), warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            name = f"{file_stem(stem)}-{ending}"
            data = run_in_subprocess(make) if ending.endswith(".pdf") else make()
            self.send_file({"type": "download", "name": name, "media": _MEDIA[ending.rpartition(".")[2]]}, data)
        if flaws := [str(each.message) for each in caught if each.category is UserWarning]:
            self._state.tell(Notice(" ".join(flaws), is_error=True))

    def _receive(self, script: Script, message: dict[str, Any], buffers: list[memoryview]) -> None:
        data = [bytes(each) for each in buffers or ()]
        if message.get("type") == "part":
            self._add_part(script, message, b"".join(data))
        elif message.get("type") == "incomplete" and self._transfers.pop(script, None):
            self.send({"type": "progress", "text": ""})
            self._handle(message, [])
        elif "transfer" in message and 0 < message.get("size", 0) <= MAX_FILE_BYTES:
            self._transfers[script] = _Transfer(message)
            self._ask_for_part(script)
        else:
            self._handle(message, data)

    def _handle(self, message: dict[str, Any], buffers: list[bytes]) -> None:
        if handler := self._handlers.get(str(message.get("type"))):
            handler(message, buffers)

    def _ask_for_part(self, script: Script) -> None:
        transfer = self._transfers[script]
        start, size = len(transfer.data), transfer.message["size"]
        if size > _PART:
            self.send({"type": "progress", "text": f"Sending the file… {100 * start // size} %"})
        wanted = {"transfer": transfer.message["transfer"], "start": start, "end": min(start + _PART, size)}
        script.send({"type": "part-wanted", **wanted})

    def _add_part(self, script: Script, message: dict[str, Any], part: bytes) -> None:
        transfer = self._transfers.get(script)
        if transfer is None or message["transfer"] != transfer.message["transfer"]:
            return
        if message["start"] != len(transfer.data):  # after an outage, a part can come twice
            return
        transfer.data += part
        if part and len(transfer.data) < transfer.message["size"]:
            self._ask_for_part(script)
            return
        del self._transfers[script]
        self.send({"type": "progress", "text": ""})
        if len(transfer.data) == transfer.message["size"]:
            self._handle(transfer.message, [bytes(transfer.data)])
        else:
            self._report_incomplete(transfer.message, [])

    def _answer_ping(self, message: dict[str, Any], buffers: list[bytes]) -> None:
        self.send(message | {"type": "pong"})

    def _resume(self, message: dict[str, Any], buffers: list[bytes]) -> None:
        self.send({"type": "progress", "text": ""})
        for script in self._transfers:
            self._ask_for_part(script)
        for listener in self._resume_listeners:
            listener()

    def _report_incomplete(self, message: dict[str, Any], buffers: list[bytes]) -> None:
        raise InputError(f"{str(message.get('name', 'The file'))[:80]} did not arrive whole. Please try again.")


def file_stem(name: str) -> str:
    """A design's name as the start of a file name: letters, digits and hyphens."""
    return re.sub(r"[\W_]+", "-", name)[:60].strip("-") or "joint"
