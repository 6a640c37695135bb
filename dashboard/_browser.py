"""The bridge to the page: downloads, uploads, the URL, storage, clicks in HTML and the heartbeat."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import ipywidgets as w
import traitlets

from boltcore import InputError
from boltcore._base.files import MAX_FILE_BYTES

from ._controls import CONTROL_SCRIPTS
from ._scripts import STYLE, Script, read_asset
from ._scripts import Styles as Styles
from ._state import State
from ._subprocess import run_in_subprocess

_MEDIA = {
    "pdf": "application/pdf",
    "csv": "text/csv;charset=utf-8",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_PART = 4 * 2**20

Handler = Callable[[dict[str, Any], list[bytes]], None]


class Bridge(Script):
    """Downloads, uploads and the clipboard. It also carries the stylesheet."""

    _esm = read_asset("bridge.js")
    _css = STYLE
    takes = ("download", "download-part", "copy")
    largest_upload = traitlets.Int(MAX_FILE_BYTES).tag(sync=True)


class Connection(Script):
    """The heartbeat, and the banner that says when the numbers are not live."""

    _esm = read_asset("connection.js")
    takes = ("pong", "busy")


class Storage(Script):
    """The work that the browser holds, and the page's address."""

    _esm = read_asset("storage.js")
    takes = ("keep", "keep-part", "address", "ready")


class Browser(w.Box):
    """Holds the page's scripts, and passes messages between them and the dashboard."""

    def __init__(self, state: State) -> None:
        super().__init__(_dom_classes=("bolt-bridge",))
        self._handlers: dict[str, Handler] = {"ping": lambda message, buffers: self.send({"type": "pong"})}
        receive = state.guarded(self._dispatch)
        self.children = [kind(layout=self.layout) for kind in (Bridge, Connection, Storage, *CONTROL_SCRIPTS)]
        for widget in (self, *self.children):
            widget.on_msg(receive)

    def send(self, content: dict[str, Any], buffers: list[bytes] | None = None) -> None:
        """Send a message to the script that takes its type."""
        for script in self.children:
            if content["type"] in script.takes:
                script.send(content, buffers)

    def on(self, kind: str, handler: Handler) -> None:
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

    def _dispatch(self, widget: object, message: dict[str, Any], buffers: list[memoryview]) -> None:
        if handler := self._handlers.get(str(message.get("type"))):
            handler(message, [bytes(each) for each in buffers or ()])

    @contextmanager
    def busy(self, text: str) -> Iterator[None]:
        """Say what is taking time, so that the page does not take the silence for a lost kernel."""
        self.send({"type": "busy", "text": text})
        try:
            yield
        finally:
            self.send({"type": "busy", "text": ""})

    def send_file(self, message: dict[str, Any], data: bytes) -> None:
        """Send data ahead of its message, in parts: JupyterHub's proxy closes the socket on a message over 10 MB."""
        for start in range(0, len(data), _PART):
            self.send({"type": f"{message['type']}-part"}, [data[start : start + _PART]])
        self.send(message)

    def download(self, stem: str, ending: str, make: Callable[[], bytes]) -> None:
        """Make a file now, from the current state, and hand it to the browser."""
        with self.busy("Making the file…"):
            name = f"{file_stem(stem)}-{ending}"
            data = run_in_subprocess(make) if ending.endswith(".pdf") else make()
            self.send_file({"type": "download", "name": name, "media": _MEDIA[ending.rpartition(".")[2]]}, data)


def file_stem(name: str) -> str:
    return re.sub(r"[\W_]+", "-", name)[:60].strip("-") or "joint"
