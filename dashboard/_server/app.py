"""The server's life, from binding the port to a clean stop."""

import asyncio
import contextlib
import errno
import logging
import os
import signal
import socket
import sys
import tempfile
import threading
import webbrowser
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from tornado import httpserver, netutil
from tornado.iostream import StreamClosedError
from tornado.websocket import WebSocketClosedError

from boltcore import InputError

from .._rooms.hub import serve_rooms
from .capacity import CAN_FORK, visitor_limit
from .forking import WarmParent
from .settings import MAX_MEMORY_VARIABLE, Settings, is_loopback

_BACKLOG = 2048  # connections not yet accepted; each browser of a class opens six
_LONGEST_TEMPORARY_PATH = 25  # characters; a socket's whole path may have about 100


def serve(settings: Settings) -> None:
    """Serve the dashboard until Ctrl-C or SIGTERM. An address that cannot be used raises `InputError`."""
    sockets = _bind(settings)
    logging.basicConfig(format="%(asctime)s server: %(message)s")
    logging.getLogger("tornado.general").addFilter(_is_worth_logging)
    loop_factory = None
    if sys.platform == "win32":
        loop_factory = asyncio.SelectorEventLoop  # ZeroMQ cannot use Windows's usual loop
    with _private_folder() as folder, asyncio.Runner(loop_factory=loop_factory) as runner:
        runner.run(_run(settings, sockets, Path(folder)))


def _bind(settings: Settings) -> list[socket.socket]:
    try:
        return netutil.bind_sockets(settings.port, settings.host, backlog=_BACKLOG)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise InputError(
                f"Port {settings.port} is already in use. Stop what uses it, or choose another with --port."
            ) from None
        raise InputError(f"Cannot listen on {settings.host}, port {settings.port}: {error.strerror}.") from None


def _private_folder() -> tempfile.TemporaryDirectory[str]:
    parent = tempfile.gettempdir()
    if os.name == "posix" and len(parent) > _LONGEST_TEMPORARY_PATH:
        parent = "/tmp"
    return tempfile.TemporaryDirectory(prefix="bolt-dashboard-", dir=parent, ignore_cleanup_errors=True)


async def _run(settings: Settings, sockets: list[socket.socket], folder: Path) -> None:
    stop = _event_for_stop_signals()
    asyncio.get_running_loop().set_exception_handler(_report)
    limit = visitor_limit(settings)
    async with contextlib.AsyncExitStack() as cleanup:
        room_variables = await cleanup.enter_async_context(serve_rooms(settings.host, settings.token))
        os.environ.update(_kernel_environment(settings, folder) | room_variables)
        warm_parent = None
        if CAN_FORK:
            warm_parent = WarmParent(folder)
            cleanup.callback(warm_parent.stop)

        # Jupyter's event schemas, unused here, would spend seconds building a parser. None makes that import fail.
        sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
        # These take seconds to import, in which the parent warms up.
        from .routes import configure_voila, make_application
        from .visitors import Visitors

        voila, options = configure_voila(settings, folder)
        voila.kernel_manager.warm_parent = warm_parent
        cleanup.push_async_callback(_stop_kernels, voila.kernel_manager)
        visitors = Visitors(voila.kernel_manager, settings, limit)
        application = make_application(voila, options, settings, visitors)
        server = httpserver.HTTPServer(application, xheaders=is_loopback(settings.host), max_body_size=2**20)
        server.add_sockets(sockets)
        cleanup.callback(server.stop)
        _announce(settings, sockets[0].getsockname()[1], limit)
        await visitors.keep_house(stop)


def _kernel_environment(settings: Settings, folder: Path) -> dict[str, str]:
    return {
        **settings.kernel_variables,
        MAX_MEMORY_VARIABLE: str(settings.max_memory),
        "IPYTHONDIR": str(folder / "ipython"),  # the host's own IPython settings are not for visitors
        # One visitor must not take every core, and a process with threads cannot be forked safely.
        "OPENBLAS_NUM_THREADS": "1",
        "MKL_NUM_THREADS": "1",
        # glibc would hand a load table's few megabytes of working arrays back after each move, and fetch them anew.
        "MALLOC_MMAP_THRESHOLD_": str(4 * 2**20),
        "MALLOC_TRIM_THRESHOLD_": str(8 * 2**20),
    }


def _announce(settings: Settings, port: int, limit: int) -> None:
    url = settings.url(port)
    if settings.token:
        url += "?" + urlencode({"token": settings.token})
    print(f"The dashboard is at {url}\nThe limit on visitors is {limit}. Press Ctrl-C to stop.", flush=True)
    if settings.open_browser:
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()


def _event_for_stop_signals() -> asyncio.Event:
    stop, loop = asyncio.Event(), asyncio.get_running_loop()

    def on_signal(*_: object) -> None:
        """Wake the loop, which may be waiting for a socket."""
        if not loop.is_closed():
            loop.call_soon_threadsafe(stop.set)

    signal.signal(signal.SIGINT, on_signal)
    signal.signal(signal.SIGTERM, on_signal)
    if sys.platform != "win32" and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # nohup ignores it
        signal.signal(signal.SIGHUP, on_signal)
    return stop


def _is_worth_logging(record: logging.LogRecord) -> bool:
    """Tornado reads Jupyter's milliseconds as seconds, and warns of it for every socket."""
    return "websocket_ping_timeout" not in record.getMessage()


def _report(loop: asyncio.AbstractEventLoop, context: dict[str, Any]) -> None:
    """A tab that closes in the middle of an update is no fault."""
    if not isinstance(context.get("exception"), WebSocketClosedError | StreamClosedError):
        loop.default_exception_handler(context)


async def _stop_kernels(kernels: Any) -> None:
    """Unfinished work is canceled first, or it would start more kernels."""
    logging.disable()  # a request that is cut short now is no fault
    others = asyncio.all_tasks() - {asyncio.current_task()}
    for task in others:
        task.cancel()
    await asyncio.gather(*others, return_exceptions=True)
    running = [kernels.get_kernel(each) for each in kernels.list_kernel_ids()]
    await asyncio.gather(*(each.shutdown_kernel() for each in running), return_exceptions=True)
