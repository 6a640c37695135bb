"""Who has a kernel, and for how long."""

import asyncio
import contextlib
import logging
import os
import time
from collections import deque
from collections.abc import Callable, Coroutine
from dataclasses import dataclass
from typing import Any

from .channels import Channels, Listener
from .kernels import Kernels
from .settings import Settings
from .turns import Turns

# Seconds that a kernel waits for its page to connect.
_WAIT_UNHEARD = 8  # for a page that has shown no sign of running, such as a link preview
_WAIT_LOADING = 20  # after each word from a page that is still fetching its scripts

_WAIT_FOR_PLACE = 2  # seconds; a reload asks for its new kernel just before it gives up its old one
_FAILURE_MEMORY = 60  # seconds that a failed start counts against the server's health
_TICK = 1  # seconds between rounds of upkeep

_log = logging.getLogger("dashboard")


@dataclass
class Place:
    """A kernel with its dashboard built."""

    kernel_id: str
    channels: Channels
    widget_id: str
    deadline: float = 0.0  # on the monotonic clock; it applies while no page listens


class Visitors:
    """Hands out at most ``limit`` kernels, keeps a few more ready, and takes back those that are not used."""

    def __init__(self, kernels: Kernels, settings: Settings, limit: int) -> None:
        self.limit = limit
        self.drags = Turns(max((os.cpu_count() or 1) // 2, 1))  # a move's charts follow its turn, on another core
        self._kernels: Any = kernels  # Jupyter's managers are only partly typed
        self._settings = settings
        self._taken: dict[str, Place] = {}
        self._ready: deque[Place] = deque()
        self._arriving = 0
        self._is_preheating = False
        self._failed_at: float | None = None
        self._tasks: set[asyncio.Task[None]] = set()
        # A crowd is served in order, a few at a time, so that those already in keep a share of the processor.
        self._turns = asyncio.Semaphore(min(2 * (os.cpu_count() or 1), 16))

    @property
    def count(self) -> int:
        """The visitors who have a kernel or are about to."""
        return len(self._taken) + self._arriving

    @property
    def is_failing(self) -> bool:
        """Whether the last kernel that was asked for failed to start, a short while ago."""
        return self._failed_at is not None and time.monotonic() - self._failed_at < _FAILURE_MEMORY

    async def admit(self, has_left: Callable[[], bool]) -> Place | None:
        """A place for a new visitor, or None if the house is full or ``has_left()`` says that they stopped waiting."""
        give_up_at = time.monotonic() + _WAIT_FOR_PLACE
        while self.count >= self.limit:
            if time.monotonic() > give_up_at:
                return None
            await asyncio.sleep(0.1)
        self._arriving += 1
        try:
            place = await self._take_ready()
            if place is None:
                async with self._turns:
                    if has_left():
                        return None
                    place = await self._take_ready() or await self._start()
        finally:
            self._arriving -= 1
        place.deadline = time.monotonic() + _WAIT_UNHEARD
        self._taken[place.kernel_id] = place
        if has_left():
            self.release(place.kernel_id)
            return None
        return place

    def keep_waiting(self, kernel_id: str) -> bool:
        """Note that a kernel's page is still on its way. Returns False if the kernel is gone."""
        if place := self._taken.get(kernel_id):
            place.deadline = max(place.deadline, time.monotonic() + _WAIT_LOADING)
        return place is not None

    def connect(self, kernel_id: str, page: Listener) -> Channels | None:
        """The channels of a kernel, which ``page`` now listens to, or None if it is gone.

        A kernel with a listener is never taken back. A page that reconnects replaces its old, perhaps half-open socket.
        """
        place = self._taken.get(kernel_id)
        if place is None:
            return None
        for earlier in list(place.channels.listeners):
            if earlier.session_id == page.session_id:
                earlier.end()
        place.channels.listeners.add(page)
        return place.channels

    def disconnect(self, kernel_id: str, page: Listener) -> None:
        """Note that the socket of ``page`` has closed. The kernel waits for it to come back."""
        if place := self._taken.get(kernel_id):
            place.channels.listeners.discard(page)
            place.deadline = time.monotonic() + self._settings.idle_timeout

    def release(self, kernel_id: str) -> None:
        """Free a visitor's place now, and stop its kernel. A place that is already free is left so."""
        if place := self._taken.pop(kernel_id, None):
            self._discard(place)

    async def keep_house(self, stop: asyncio.Event) -> None:
        """Take back dead and abandoned kernels, and keep some ready, until ``stop`` is set."""
        while not stop.is_set():
            for place in list(self._taken.values()):
                if place.kernel_id in self._taken and not await self._is_alive(place):
                    _log.warning("A visitor's kernel has died. The machine may be out of memory.")
                    self.release(place.kernel_id)
                elif not place.channels.listeners and time.monotonic() > place.deadline:
                    self.release(place.kernel_id)
            if not (self._is_preheating or self.is_failing):
                self._is_preheating = True
                self._in_background(self._preheat())
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(stop.wait(), _TICK)

    async def _preheat(self) -> None:
        try:
            while len(self._ready) < self._settings.preheat:
                async with self._turns:
                    self._ready.append(await self._start())
        except Exception:
            _log.exception("A kernel could not be made ready")
        finally:
            self._is_preheating = False

    async def _take_ready(self) -> Place | None:
        while self._ready:
            place = self._ready.popleft()
            if await self._is_alive(place):
                return place
            self._discard(place)
        return None

    async def _start(self) -> Place:
        kernel_id, channels = self._kernels.new_kernel_id(), None
        try:
            await self._kernels.start_kernel(kernel_id=kernel_id, path="")
            channels = Channels(self._kernels.get_kernel(kernel_id))
            place = Place(kernel_id, channels, await channels.wait_for_widget())
        except Exception:
            self._failed_at = time.monotonic()
            if channels:
                channels.close()
            await self._stop(kernel_id)
            raise
        self._failed_at = None
        return place

    async def _is_alive(self, place: Place) -> bool:
        if place.kernel_id not in self._kernels:
            return False
        return bool(await self._kernels.get_kernel(place.kernel_id).is_alive())

    def _discard(self, place: Place) -> None:
        place.channels.close()
        self._in_background(self._stop(place.kernel_id))

    async def _stop(self, kernel_id: str) -> None:
        if kernel_id in self._kernels:
            await self._kernels.shutdown_kernel(kernel_id)

    def _in_background(self, work: Coroutine[Any, Any, None]) -> None:
        task = asyncio.create_task(work)
        self._tasks.add(task)  # the loop keeps only a weak reference
        task.add_done_callback(self._tasks.discard)
