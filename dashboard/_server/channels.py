"""The server's line to one kernel.

It lasts as long as the kernel, and a page's websockets come and go on it. Jupyter's own connection opens a line for
each websocket, and when one drops in its handshake, the retry can be left with no line at all.
"""

import ast
import asyncio
from typing import Any, Protocol

_PATIENCE = 120  # seconds for a kernel to build its page
_WIDGET_ID = "page.model_id"  # kernel.py gives the notebook's widget this name


class KernelStartError(Exception):
    """A kernel ended or fell silent before it had a page. Its own traceback is in the log."""


class Listener(Protocol):
    """A page's connection to its kernel."""

    session_id: str

    def pass_on(self, channel: str, parts: list[bytes]) -> None:
        """Send the page a message: its header, parent header, metadata and content as JSON, and then its buffers."""

    def end(self) -> None:
        """Close the connection."""


class Channels:
    """The shell and broadcast channels of ``kernel``, a Jupyter kernel manager. What no listener hears is lost."""

    def __init__(self, kernel: Any) -> None:
        self.listeners: set[Listener] = set()
        self._kernel, self._session = kernel, kernel.session
        self._shell, self._broadcasts = kernel.connect_shell(), kernel.connect_iopub()

    async def wait_for_widget(self) -> str:
        """Wait until the kernel has built the dashboard and both channels work, and return the id of its widget."""
        replies: asyncio.Queue[list[bytes]] = asyncio.Queue()
        is_subscribed = asyncio.Event()
        self._shell.on_recv(replies.put_nowait)
        self._broadcasts.on_recv(lambda frames: is_subscribed.set())
        question = {"code": "", "silent": True, "user_expressions": {"id": _WIDGET_ID}}
        while True:  # each request makes the kernel broadcast its status, which is lost until the subscription is made
            self._session.send(self._shell, "execute_request", question)
            reply = await self._next_reply(replies)
            if is_subscribed.is_set():
                break
            await asyncio.sleep(0.02)
        self._shell.on_recv(lambda frames: self._pass_on("shell", frames))
        self._broadcasts.on_recv(lambda frames: self._pass_on("iopub", frames))
        return str(ast.literal_eval(reply["content"]["user_expressions"]["id"]["data"]["text/plain"]))

    def send(self, parts: list[bytes]) -> None:
        """Sign a message, in the parts that `Listener.pass_on` describes, and send it to the kernel."""
        if not self._shell.closed():
            self._session.send_raw(self._shell, parts)

    def close(self) -> None:
        """Tell each page that its kernel is gone, and close everything."""
        farewell = self._session.msg("status", {"execution_state": "dead"})
        frames = self._session.serialize(farewell)
        self._pass_on("iopub", frames)
        for listener in list(self.listeners):
            listener.end()
        self._shell.close(linger=0)
        self._broadcasts.close(linger=0)

    async def _next_reply(self, replies: asyncio.Queue[list[bytes]]) -> Any:
        for _ in range(_PATIENCE):
            try:
                frames = await asyncio.wait_for(replies.get(), 1)
            except TimeoutError:
                if not await self._kernel.is_alive():
                    raise KernelStartError("The kernel ended as it started.") from None
            else:
                return self._session.deserialize(self._session.feed_identities(frames)[1])
        raise KernelStartError(f"The kernel did not answer in {_PATIENCE} s.")

    def _pass_on(self, channel: str, frames: list[bytes]) -> None:
        _signature, *parts = self._session.feed_identities(frames)[1]
        for listener in list(self.listeners):
            listener.pass_on(channel, parts)
