"""A kernel's connection to the switchboard."""

import asyncio
import os
from collections.abc import Callable

from .wire import ROOMS_VARIABLE, Message, read_message, write_message


class Line:
    """Sends ``request``, and passes each answer and its data to ``receive``. The last has the type ``ended``."""

    def __init__(self, request: Message, receive: Callable[[Message, bytes], None]) -> None:
        self._receive = receive
        self._writer: asyncio.StreamWriter | None = None
        self._is_closed = False
        self._task = asyncio.get_running_loop().create_task(self._run(request))

    def send(self, message: Message, data: bytes = b"") -> None:
        """Send a message, if the line is up."""
        if self._writer:
            write_message(self._writer, message, data)

    def close(self) -> None:
        """Hang up, after what has been sent. Nothing more is received."""
        self._is_closed = True
        self._task.cancel()

    async def _run(self, request: Message) -> None:
        port, _, secret = os.environ[ROOMS_VARIABLE].partition(":")
        try:
            reader, self._writer = await asyncio.open_connection("127.0.0.1", int(port))
        except OSError:
            self._receive({"type": "ended", "why": "The server's rooms cannot be reached."}, b"")
            return
        try:
            self.send(request | {"secret": secret})
            while not self._is_closed:
                message, data = await read_message(reader) or ({"type": "ended", "why": "The room has ended."}, b"")
                self._is_closed = message["type"] == "ended"
                self._receive(message, data)
        finally:
            self._writer.close()
