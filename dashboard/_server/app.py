"""Voila with our routes and settings, from binding the port to a clean stop."""

import asyncio
import errno
import logging
import os
import re
import shutil
import signal
import socket
import tempfile
import threading
import webbrowser
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import jinja2
from jupyter_server.base.handlers import Template404
from tornado import httpserver, netutil, web
from tornado.iostream import StreamClosedError
from tornado.websocket import WebSocketClosedError
from traitlets.config import Config
from voila.app import Voila
from voila.configuration import VoilaConfiguration

from boltcore import InputError
from boltcore._base.files import MAX_FILE_BYTES

from .kernels import Kernels, OwnKernelSpec, PromptConnection
from .page import Page, Visitors
from .settings import Settings, is_loopback, packaged_notebook

# The widget libraries need inline and blob scripts. What this rules out is any other host.
_POLICY = "default-src 'self' 'unsafe-inline' 'unsafe-eval' blob: data:; frame-ancestors 'self'"
_EXTENSIONS = [
    "@voila-dashboards/widgets-manager8",
    "@jupyter-widgets/jupyterlab-manager",
    "anywidget",
    "bqplot",
    "bqscales",
]
# The notebook has no stored output to trust, and Tornado reads Jupyter's milliseconds as seconds.
_FALSE_ALARMS = ("is not trusted", "websocket_ping_timeout")
_UNUSED_ROUTES = ("/voila/files/", "/voila/query/", "/logout")


def serve(settings: Settings) -> None:
    sockets = _bind(settings)
    with tempfile.TemporaryDirectory(prefix="bolt-dashboard-") as folder:
        asyncio.run(_run(settings, sockets, Path(folder)))


def _bind(settings: Settings) -> list[socket.socket]:
    try:
        return netutil.bind_sockets(settings.port, settings.host)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise InputError(
                f"Port {settings.port} is already in use. Stop what uses it, or choose another with --port."
            ) from None
        raise InputError(f"Cannot listen on {settings.host}, port {settings.port}: {error.strerror}.") from None


async def _run(settings: Settings, sockets: list[socket.socket], folder: Path) -> None:
    stop, loop = asyncio.Event(), asyncio.get_running_loop()
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and (name != "SIGHUP" or signal.getsignal(signal.SIGHUP) != signal.SIG_IGN):
            signal.signal(getattr(signal, name), lambda *_: loop.call_soon_threadsafe(stop.set))
    loop.set_exception_handler(_report)
    port = sockets[0].getsockname()[1]
    voila = _voila(settings, port, folder)
    server = httpserver.HTTPServer(
        _application(voila, settings), xheaders=is_loopback(settings.host), max_body_size=2**20
    )
    server.add_sockets(sockets)
    url = settings.url(port) + (f"?{urlencode({'token': settings.token})}" if settings.token else "")
    print(f"The dashboard is at {url}\nPress Ctrl-C to stop.", flush=True)
    if settings.open_browser:
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    try:
        await stop.wait()
    finally:
        server.stop()
        await _stop_kernels(voila.kernel_manager)


def _report(loop: asyncio.AbstractEventLoop, context: dict[str, Any]) -> None:
    """A tab that closes in the middle of an update is no fault."""
    if not isinstance(context.get("exception"), WebSocketClosedError | StreamClosedError):
        loop.default_exception_handler(context)


async def _stop_kernels(manager: Any) -> None:
    """Kernels hold nothing worth saving. The pool's unfinished work is cancelled first, or it would start more."""
    others = asyncio.all_tasks() - {asyncio.current_task()}
    logging.disable()  # a request that is cut short now is no fault
    for task in others:
        task.cancel()
    await asyncio.gather(*others, return_exceptions=True)
    kernels = [manager.get_kernel(each) for each in manager.list_kernel_ids()]
    await asyncio.gather(*(each.shutdown_kernel(now=True) for each in kernels), return_exceptions=True)


def _voila(settings: Settings, port: int, folder: Path) -> Any:
    # The notebook gets a folder of its own, so that Voila has nothing else within reach.
    root = folder / "served"
    root.mkdir()
    config = Config(
        {
            "VoilaConfiguration": {
                "preheat_kernel": settings.preheat > 0,
                "default_pool_size": settings.preheat,
                "allow_template_override": "NO",
                "allow_theme_override": "NO",
                "kernel_spec_manager_class": OwnKernelSpec,
                "multi_kernel_manager_class": Kernels,
                "extension_allowlist": _EXTENSIONS,
            },
            # Sockets in a private folder keep other users of the machine out, where the path is short enough for them.
            "KernelManager": {"transport": "ipc" if os.name == "posix" and len(str(folder)) < 50 else "tcp"},
            "VoilaKernelManager": {"fill_delay": 3.0},  # a refill would slow the page that caused it
            "MappingKernelManager": {
                "cull_idle_timeout": settings.idle_timeout,
                "cull_interval": max(min(settings.idle_timeout // 4, 15), 1),
                "cull_connected": False,
                "cull_busy": True,
            },
            # The limits guard notebooks against runaway output, and would drop updates during a fast drag.
            "ZMQChannelsWebsocketConnection": {"limit_rate": False},
        }
    )
    voila = Voila(
        config=config,
        notebook_path=str(shutil.copy(packaged_notebook(), root / "dashboard.ipynb")),
        root_dir=str(root),
        base_url=settings.base_url,
        port=port,
        token=settings.token or None,
        kernel_websocket_connection_class=PromptConnection,
        log_level="WARN",
    )
    for log in (voila.log, logging.getLogger("tornado.general")):
        log.setLevel(logging.WARNING)
        log.addFilter(lambda record: not any(each in record.getMessage() for each in _FALSE_ALARMS))
    voila.connection_dir = str(folder)
    voila.voila_configuration = VoilaConfiguration(parent=voila)
    voila.setup_template_dirs()
    return voila


def _application(voila: Any, settings: Settings) -> web.Application:
    pages = jinja2.Environment(loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"), autoescape=True)
    options = voila.init_settings() | {
        "allow_remote_access": not (is_loopback(settings.host) or settings.allowed_hosts),
        "local_hostnames": ["localhost", *settings.allowed_hosts],
        "headers": {"Content-Security-Policy": _POLICY, "Referrer-Policy": "same-origin"},
        "jinja2_env": pages,
        "voila_jinja2_env": pages,
        "xsrf_cookie_kwargs": {"path": settings.base_url},
        "websocket_max_message_size": MAX_FILE_BYTES + 2**20,
        "log_function": lambda handler: None,  # a request's URL can hold the token
    }
    voila.app = application = web.Application(**options)
    *routes, (_, _, page_options) = voila.init_handlers()
    routes = [route for route in routes if not any(each in route[0] for each in _UNUSED_ROUTES)]
    # Voila leaves the base URL off this one route, which would send a visitor without the token round in circles.
    routes = [(f"{re.escape(settings.base_url)}login" if path == "/login" else path, *rest) for path, *rest in routes]
    routes.append((re.escape(settings.base_url), Page, page_options | {"visitors": Visitors(settings.max_visitors)}))
    if bare := settings.base_url.rstrip("/"):
        routes.append((re.escape(bare), web.RedirectHandler, {"url": settings.base_url, "permanent": False}))
    # Jupyter checks the Host header on pages but not on static files. Its 404 page refuses what matches no host here.
    names = "|".join(
        [r"localhost|127(\.\d+){3}|\[::1\]", *(re.escape(each.lower()) for each in settings.allowed_hosts)]
    )
    application.add_handlers(".*" if options["allow_remote_access"] else f"({names})", routes)
    application.add_handlers(".*", [(".*", Template404)])
    return application
