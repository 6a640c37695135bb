"""Voila set up for one page, and every route that the server has."""

import hashlib
import logging
import os
import re
from pathlib import Path
from typing import Any

import jinja2
from jupyter_server.auth.login import LoginFormHandler
from tornado import web
from traitlets.config import Config
from voila.app import Voila
from voila.configuration import VoilaConfiguration
from voila.utils import get_page_config

from boltcore._base import MAX_FILE_BYTES

from .kernel_socket import KernelSocket
from .kernels import Kernels, OwnKernelSpec
from .page import Health, KernelStatus, Leave, Page, Refusal
from .settings import Settings, is_loopback
from .static_files import StaticFile, StaticFiles
from .visitors import Visitors

# The widget libraries need inline and blob scripts. What this rules out is any other host.
_POLICY = "default-src 'self' 'unsafe-inline' 'unsafe-eval' blob: data:; frame-ancestors 'self'"
_EXTENSIONS = [
    "@voila-dashboards/widgets-manager8",
    "@jupyter-widgets/jupyterlab-manager",
    "anywidget",
    "bqplot",
    "bqscales",
]
_LOOPBACK_NAMES = r"localhost|127(\.\d+){3}|\[::1\]"


def configure_voila(settings: Settings, folder: Path) -> tuple[Any, dict[str, Any]]:
    """Voila's application, and its settings for Tornado. Kernels keep their files in the private ``folder``."""
    config = Config()
    config.VoilaConfiguration.kernel_spec_manager_class = OwnKernelSpec
    config.VoilaConfiguration.multi_kernel_manager_class = Kernels
    config.VoilaConfiguration.extension_allowlist = _EXTENSIONS
    config.KernelManager.autorestart = False  # a new kernel would not have the page's widgets
    if os.name == "posix":
        config.KernelManager.transport = "ipc"  # sockets in a private folder keep the machine's other users out
    voila = Voila(
        config=config,
        root_dir=str(folder),
        base_url=settings.base_url,
        token=settings.token or None,
        log=logging.getLogger("dashboard.server"),
    )
    if settings.token:  # so that a restart logs nobody out, and a new token does
        voila.cookie_secret = hashlib.sha256(f"bolt-dashboard {settings.token}".encode()).digest()
    voila.connection_dir = str(folder)
    voila.voila_configuration = VoilaConfiguration(parent=voila)
    voila.setup_template_dirs()
    return voila, voila.init_settings()


def make_application(voila: Any, options: dict[str, Any], settings: Settings, visitors: Visitors) -> web.Application:
    """The web application, from what `configure_voila` returned."""
    templates = jinja2.FileSystemLoader(Path(__file__).parent / "templates")
    own_options = {
        "allow_remote_access": True,  # the Host header is checked below, for static files too
        "headers": {"Content-Security-Policy": _POLICY, "Referrer-Policy": "same-origin"},
        "jinja2_env": jinja2.Environment(loader=templates, autoescape=True),
        "xsrf_cookie_kwargs": {"path": settings.base_url},
        "websocket_max_message_size": MAX_FILE_BYTES + 2**20,  # a pasted table comes in one message
        "compress_response": True,
        "log_function": _log_nothing,
    }
    application = web.Application(**(options | own_options))
    application.add_handlers(_host_pattern(settings), _routes(voila, options, settings.base_url, visitors))
    application.add_handlers(".*", [(".*", Refusal, {"status": 403})])
    return application


def _routes(voila: Any, options: dict[str, Any], base_url: str, visitors: Visitors) -> list[Any]:
    scripts = StaticFiles(("", Path(folder)) for folder in voila.static_paths)
    extensions = StaticFiles(
        (f"{name}/", Path(folder, name)) for folder in voila.labextensions_path for name in _EXTENSIONS
    )
    page_config = get_page_config(base_url, options, voila.log, voila.voila_configuration) | {
        "fullStaticUrl": f"{base_url}voila/static/{scripts.version}",
        "fullLabextensionsUrl": f"{base_url}voila/labextensions/{extensions.version}",
        "jupyterLabTheme": "light",  # the dashboard's stylesheet does dark mode itself
    }
    base, kernel, file = re.escape(base_url), "([0-9a-f-]{36})", "(?:([0-9a-f]{12})/)?(.+)"
    shared = {"visitors": visitors}
    routes: list[Any] = [
        (base, Page, shared | {"page_config": page_config}),
        (f"{base}login", LoginFormHandler),
        (f"{base}health", Health, shared),
        (f"{base}api/kernels/{kernel}", KernelStatus, shared),
        (f"{base}api/kernels/{kernel}/channels", KernelSocket, shared),
        (f"{base}voila/api/shutdown/{kernel}", Leave, shared),
        (f"{base}voila/static/{file}", StaticFile, {"files": scripts}),
        (f"{base}voila/labextensions/{file}", StaticFile, {"files": extensions}),
    ]
    if base_url != "/":
        routes.append((re.escape(base_url[:-1]), web.RedirectHandler, {"url": base_url, "permanent": False}))
    return [*routes, (".*", Refusal, {"status": 404})]


def _host_pattern(settings: Settings) -> str:
    """The names that the server answers to. Refusing others keeps a foreign site from reaching it by DNS rebinding."""
    if not (is_loopback(settings.host) or settings.allowed_hosts):
        return ".*"
    names = "|".join([_LOOPBACK_NAMES, *map(re.escape, settings.allowed_hosts)])
    return rf"({names})\.?"


def _log_nothing(handler: web.RequestHandler) -> None:
    """A request's address can hold the token."""
