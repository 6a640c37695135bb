"""Drags take turns, so that many at once leave the processor free enough for everyone else.

A slider sends its next move as soon as the last is answered, so even a few drags would fill every core. The operating
system would then share the cores evenly, and a lone key press would wait behind them all at every step of its way.
"""

import asyncio
import math
import time
from collections import deque
from collections.abc import Callable

_SAME_DRAG = 0.25  # seconds from an answer, within which the next edit counts as part of a drag
_LONGEST_TURN = 0.1  # seconds, so that one slow kernel does not hold up the others


class Turns:
    """At most ``at_once`` pages have a turn. The others wait in the order that they asked."""

    def __init__(self, at_once: int) -> None:
        self._at_once = at_once
        self._waiting: deque[Callable[[], None]] = deque()
        self._running: dict[Callable[[], None], asyncio.TimerHandle] = {}

    def ask(self, begin: Callable[[], None]) -> None:
        """Call ``begin`` when its turn comes, which may be at once."""
        self._waiting.append(begin)
        self._fill()

    def end(self, begin: Callable[[], None]) -> None:
        """End the turn that started with ``begin``, if it still runs."""
        if timer := self._running.pop(begin, None):
            timer.cancel()
            self._fill()

    def _fill(self) -> None:
        while self._waiting and len(self._running) < self._at_once:
            begin = self._waiting.popleft()
            self._running[begin] = asyncio.get_running_loop().call_later(_LONGEST_TURN, self.end, begin)
            begin()


class Outbox:
    """One page's messages to its kernel, in order. Only the moves of a drag wait, and whatever follows them."""

    def __init__(self, turns: Turns, send: Callable[[list[bytes]], None]) -> None:
        self._turns, self._send = turns, send
        self._held: list[list[bytes]] = []
        self._last_edit = b""  # its id
        self._answered_at = -math.inf

    def post(self, parts: list[bytes], edit_id: bytes = b"") -> None:
        """Send a message. ``edit_id`` is its id if it changes a widget's value."""
        is_dragged = bool(edit_id) and time.monotonic() - self._answered_at < _SAME_DRAG
        self._last_edit = edit_id or self._last_edit
        if self._held:
            self._held.append(parts)
        elif is_dragged:
            self._turns.end(self._release)
            self._held.append(parts)
            self._turns.ask(self._release)
        else:
            self._send(parts)

    def note_finished(self, parent_header: bytes) -> None:
        """The kernel has finished with the message that has this header."""
        if self._last_edit and self._last_edit in parent_header:
            self._answered_at = time.monotonic()
            self._turns.end(self._release)

    def _release(self) -> None:
        held, self._held = self._held, []
        for parts in held:
            self._send(parts)
