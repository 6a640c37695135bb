"""Undo and redo, where a whole drag is one step."""

import time
from collections import deque
from collections.abc import Callable

from boltcore import Review

_STEPS_KEPT = 200
_PAUSE = 1.0  # seconds without a move that end a run of key presses


class History:
    """The reviews before and after the current one. ``clock`` gives the time in seconds."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self.past: deque[Review] = deque(maxlen=_STEPS_KEPT)
        self.future: list[Review] = []
        self._clock = clock
        self._gesture: str | None = None
        self._moved_at = 0.0
        self.is_held = False

    def record(self, before: Review, gesture: str | None) -> None:
        """Remember the state before a change, unless the change continues the same gesture."""
        is_recent = self.is_held or self._clock() - self._moved_at < _PAUSE
        if gesture is None or gesture != self._gesture or not is_recent:
            self.past.append(before)
        self._gesture, self._moved_at = gesture, self._clock()
        self.future.clear()

    def hold(self, held: bool) -> None:
        """A pointer went down on a slider, or came up. The last move of a drag can arrive after the release."""
        self.is_held, self._moved_at = held, self._clock()
        if held:
            self._gesture = None

    def undo(self, now: Review) -> Review:
        """Step back from the review ``now``, and give the one before it."""
        self._gesture = None
        self.future.append(now)
        return self.past.pop()

    def redo(self, now: Review) -> Review:
        """Step forward from the review ``now``, and give the one after it."""
        self._gesture = None
        self.past.append(now)
        return self.future.pop()
