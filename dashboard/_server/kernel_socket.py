"""The websocket between a page and its kernel, in both of Jupyter's protocols.

A browser falls back to the older protocol after a failed handshake. Voila's own handler reads every binary frame as
the newer one, and a misread length then stops the whole server.
"""

import contextlib
import json
import re
from typing import Any

from jupyter_client.jsonutil import json_default
from jupyter_server.auth.decorator import ws_authenticated
from jupyter_server.base.handlers import JupyterHandler
from jupyter_server.base.websocket import WebSocketMixin
from jupyter_server.services.kernels.connection import base as wire
from tornado.websocket import WebSocketClosedError, WebSocketHandler

from .channels import Channels
from .turns import Outbox
from .visitors import Visitors

_NEWER_PROTOCOL = "v1.kernel.websocket.jupyter.org"
_ALLOWED_TYPES = ("comm_open", "comm_close", "comm_msg", "comm_info_request", "kernel_info_request")  # none runs code
_SECTIONS = ("header", "parent_header", "metadata", "content")
_STATUS = re.compile(rb'{"execution_state": ?"(\w+)"}')
_EDIT = re.compile(rb'"method": ?"update"')
_MOST_PARTS = 10_000  # in one message, which has those four and a few buffers
_MALFORMED = 1007  # the websocket status for data that does not fit its type


class KernelSocket(WebSocketMixin, WebSocketHandler, JupyterHandler):
    """Jupyter's base classes check the token and the origin, and ping the page every 30 s."""

    def initialize(self, visitors: Visitors) -> None:
        """Take the route's arguments."""
        self._visitors = visitors
        self._channels: Channels | None = None
        self._outbox = Outbox(visitors.drags, self._send)
        self._has_closed = False

    @ws_authenticated
    async def get(self, kernel_id: str) -> None:
        """Answer the handshake, unless the kernel is gone or the page has already given up."""
        self._kernel_id, self.session_id = kernel_id, self.get_argument("session_id", "")
        if not self._visitors.keep_waiting(kernel_id):
            self.set_status(404)
        elif not self._has_closed:  # Tornado would open the socket, and never report it closed
            await super().get(kernel_id)

    def select_subprotocol(self, subprotocols: list[str]) -> str | None:
        """The newer protocol, if the page offers it."""
        return _NEWER_PROTOCOL if _NEWER_PROTOCOL in subprotocols else None

    def get_compression_options(self) -> dict[str, Any]:
        """Compress, since the widgets' first state is most of a second visit's bytes, but at zlib's quickest."""
        return {"compression_level": 1}

    def open(self, *args: str, **kwargs: str) -> None:
        """Join the page to its kernel."""
        super().open()
        self.set_nodelay(True)  # Nagle's algorithm would hold back the small messages of a drag
        self._channels = self._visitors.connect(self._kernel_id, self)
        if self._channels is None:
            self.close()

    def on_message(self, message: str | bytes) -> None:
        """Pass a message on to the kernel if its type is allowed. Close the socket if it is no message at all."""
        try:
            parts = self._read(message)
            header = json.loads(parts[0])
            kind, edit_id = header["msg_type"], str(header["msg_id"]).encode() if _is_edit(parts[3]) else b""
        except Exception as error:
            self.log.warning("A page sent a message that cannot be read (%s).", type(error).__name__)
            self.close(_MALFORMED)
            return
        if kind in _ALLOWED_TYPES:
            self._outbox.post(parts, edit_id)

    def _send(self, parts: list[bytes]) -> None:
        if self._channels:
            self._channels.send(parts)

    def pass_on(self, channel: str, parts: list[bytes]) -> None:
        """Send the page a message from the kernel's ``channel``."""
        status = _STATUS.fullmatch(parts[3])
        if status and status[1] == b"idle":
            self._outbox.note_finished(parts[1])
        # The page has no use for "busy", and would deal with it ahead of each new number.
        if self.ws_connection is None or (status and status[1] == b"busy"):
            return
        with contextlib.suppress(WebSocketClosedError):
            if self.selected_subprotocol:
                self.write_message(wire.serialize_msg_to_ws_v1(parts, channel), binary=True)
                return
            message = {name: json.loads(part) for name, part in zip(_SECTIONS, parts, strict=False)}
            message |= {"channel": channel, "buffers": parts[len(_SECTIONS) :]}
            if message["buffers"]:
                self.write_message(wire.serialize_binary_message(message), binary=True)
            else:
                self.write_message(json.dumps(message))

    def end(self) -> None:
        """Close the socket. A page that has lost the network will not answer, so it is let go of at once."""
        self.close()
        self.on_close()

    def on_close(self) -> None:
        """Start the kernel's wait for its page. Tornado calls this for a failed handshake too."""
        self._has_closed = True
        if self._channels:
            self._channels = None
            self._visitors.disconnect(self._kernel_id, self)

    def _read(self, frame: str | bytes) -> list[bytes]:
        """A frame's four sections as JSON, and then its buffers."""
        if isinstance(frame, str):
            message = json.loads(frame) | {"buffers": []}
        elif self.selected_subprotocol:
            _check_part_count(int.from_bytes(frame[:8], "little"))
            return list(wire.deserialize_msg_from_ws_v1(frame)[1])
        else:
            _check_part_count(int.from_bytes(frame[:4], "big"))
            message = wire.deserialize_binary_message(frame)
        sections = [json.dumps(message[name], default=json_default).encode() for name in _SECTIONS]
        return [*sections, *message["buffers"]]


def _is_edit(content: bytes) -> bool:
    return _EDIT.search(content, 0, 200) is not None


def _check_part_count(count: int) -> None:
    """Jupyter loops or allocates for as many parts as a frame claims to have."""
    if count > _MOST_PARTS:
        raise ValueError("too many parts")
