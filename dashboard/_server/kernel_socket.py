"""The websocket between a page and its kernel."""

import contextlib
from typing import Any

from jupyter_server.services.kernels.connection.base import serialize_msg_to_ws_v1
from jupyter_server.services.kernels.websocket import KernelWebsocketHandler
from tornado import web
from tornado.websocket import WebSocketClosedError

from .visitors import Visitors

_MOST_PARTS = 10_000  # in one message; the page sends a header, its content and a few buffers
_MALFORMED = 1007  # the websocket status for data that does not fit its type


class KernelSocket(KernelWebsocketHandler):
    """Jupyter's handler, which speaks both of its protocols.

    Voila's own reads every binary frame as the newer protocol. A browser falls back to the older one after a failed
    handshake, and then a misread length stops the whole server.
    """

    def initialize(self, visitors: Visitors) -> None:
        """Take the route's arguments."""
        self._visitors = visitors
        self._is_open = False
        self._has_closed = False

    async def pre_get(self) -> None:
        """Refuse a kernel that is no visitor's, and drop a handshake that the page has given up on."""
        if not self._visitors.keep_waiting(self.kernel_id):
            raise web.HTTPError(404)
        await super().pre_get()
        if self._has_closed:
            raise web.Finish  # Tornado would open the socket, and never report it closed

    async def open(self, kernel_id: str) -> None:  # type: ignore[override]
        """Connect the page to its kernel."""
        self.set_nodelay(True)  # Nagle's algorithm would hold back the small messages of a drag
        self._is_open = True
        self._visitors.connect(kernel_id, self)
        await super().open(kernel_id)

    def on_message(self, ws_message: str | bytes) -> None:
        """Pass a message on to the kernel, or close the socket if it is not one."""
        if not self._is_open:
            return
        try:
            self._check_part_count(ws_message)
            super().on_message(ws_message)
        except Exception as error:
            self.log.warning("A page sent a message that cannot be read (%s).", type(error).__name__)
            self.close(_MALFORMED)

    def on_close(self) -> None:
        """Start the kernel's wait for its page. Tornado calls this for a failed handshake too."""
        self._has_closed = True
        if self._is_open:
            self._is_open = False
            self._visitors.disconnect(self.kernel_id, self)
            super().on_close()

    def end(self) -> None:
        """Tell the page that its kernel is gone, and close."""
        with contextlib.suppress(WebSocketClosedError):
            self.write_message(self._dead_status(), binary=bool(self.selected_subprotocol))
        self.close()

    def get_compression_options(self) -> dict[str, Any]:
        """Compress with zlib's defaults. The widgets' first state is most of a second visit's bytes."""
        return {}

    def _dead_status(self) -> str | bytes:
        session = self.connection.session
        message = session.msg("status", {"execution_state": "dead"})
        if self.selected_subprotocol:
            return bytes(serialize_msg_to_ws_v1(message, "iopub", session.pack))
        return str(session.pack(message | {"channel": "iopub"}).decode())

    def _check_part_count(self, message: str | bytes) -> None:
        """Jupyter loops or allocates for as many parts as a binary message claims to have."""
        if isinstance(message, str):
            return
        if self.selected_subprotocol:
            count = int.from_bytes(message[:8], "little")
        else:
            count = int.from_bytes(message[:4], "big")
        if count > _MOST_PARTS:
            raise ValueError("too many parts")
