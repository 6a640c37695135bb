"""Work that can wait a moment, done once however often it is asked for."""

import asyncio
from collections.abc import Callable

from IPython.core.getipython import get_ipython


class Debounced:
    """Runs ``action`` after ``delay`` seconds, or at once outside a kernel.

    With ``restart``, each call starts the wait again. Without it, calls during the wait are dropped.
    """

    def __init__(self, action: Callable[[], None], delay: float, *, restart: bool = False) -> None:
        self._action, self._delay, self._restart = action, delay, restart
        self._timer: asyncio.TimerHandle | None = None

    def __call__(self, extra: float = 0.0) -> None:
        """Ask for the action, with ``extra`` seconds added to this wait."""
        if self._timer and not self._restart:
            return
        self.cancel()
        if loop := _kernel_loop():
            self._timer = loop.call_later(self._delay + extra, self.now)
        else:
            self._action()

    def postpone(self) -> None:
        """Start the wait again, if there is one."""
        if self._timer:
            self.cancel()
            self()

    def now(self) -> None:
        """Run the action without waiting."""
        self.cancel()
        self._action()

    def cancel(self) -> None:
        """Drop the wait, if there is one."""
        if self._timer:
            self._timer.cancel()
            self._timer = None


def _kernel_loop() -> asyncio.AbstractEventLoop | None:
    # A loop that is not a kernel's may belong to a library that seldom lets it run.
    if not hasattr(get_ipython(), "kernel"):
        return None
    try:
        return asyncio.get_running_loop()
    except RuntimeError:
        return None
