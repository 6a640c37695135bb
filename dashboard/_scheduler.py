"""Work that can wait a moment, done once however often it is asked for."""

import asyncio
import time
from collections.abc import Callable

from IPython.core.getipython import get_ipython


class Debounced:
    """Runs ``action`` after ``delay`` seconds. Outside a kernel there is no loop to wait on, so it runs at once."""

    def __init__(self, action: Callable[[], None], delay: float, *, restart: bool = False) -> None:
        self._action, self._delay, self._restart = action, delay, restart
        self._timer: asyncio.TimerHandle | None = None

    def __call__(self) -> None:
        if self._timer and not self._restart:
            return
        self.cancel()
        if loop := _kernel_loop():
            self._timer = loop.call_later(self._delay, self.now)
        else:
            self._action()

    def postpone(self) -> None:
        """Start the wait again, if there is one."""
        if self._timer:
            self.cancel()
            self()

    def now(self) -> None:
        self.cancel()
        self._action()

    def cancel(self) -> None:
        if self._timer:
            self._timer.cancel()
            self._timer = None


def stand_by(seconds: float) -> None:
    """Leave the processor to the threads and the server that carry a kernel's messages."""
    if _kernel_loop():
        time.sleep(seconds)


def _kernel_loop() -> asyncio.AbstractEventLoop | None:
    try:
        return asyncio.get_running_loop() if hasattr(get_ipython(), "kernel") else None
    except RuntimeError:
        return None
