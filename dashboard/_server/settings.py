"""How the server is run."""

import ipaddress
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

DEFAULT_PORT = 8866

# The environment variables through which the host's options reach the kernels.
DESIGN_VARIABLE = "BOLT_DASHBOARD_DESIGN"
HIDE_ANSWERS_VARIABLE = "BOLT_DASHBOARD_HIDE_ANSWERS"
KEEP_NOTHING_VARIABLE = "BOLT_DASHBOARD_KEEP_NOTHING"
MAX_MEMORY_VARIABLE = "BOLT_DASHBOARD_MAX_MEMORY"


def packaged_notebook() -> Path:
    """The notebook that each kernel runs. The wheel carries it here, and a checkout has it under notebooks/."""
    installed = Path(__file__).with_name("dashboard.ipynb")
    if installed.exists():
        return installed
    return Path(__file__).parents[2] / "notebooks" / "dashboard.ipynb"


def is_loopback(host: str) -> bool:
    """Whether the name or address ``host`` can be reached from this machine alone."""
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


@dataclass(frozen=True)
class Settings:
    """The host's options, as docs/hosting.md describes them."""

    host: str = "127.0.0.1"
    port: int = DEFAULT_PORT
    base_url: str = "/"  # percent-encoded, with a slash at each end
    token: str = ""
    allowed_hosts: tuple[str, ...] = ()  # in lower case, without a port
    max_visitors: int | None = None  # None is as many as the machine's memory allows
    max_memory: int = 3000  # MB for one visitor; 0 is no limit
    preheat: int = 2
    idle_timeout: int = 120  # seconds
    open_browser: bool = True
    kernel_variables: Mapping[str, str] = field(default_factory=dict)

    def url(self, port: int) -> str:
        """The page's address as seen from this machine, once the server listens on ``port``."""
        host = {"": "127.0.0.1", "0.0.0.0": "127.0.0.1", "::": "::1"}.get(self.host, self.host)
        if ":" in host:
            host = f"[{host}]"
        return f"http://{host}:{port}{self.base_url}"
