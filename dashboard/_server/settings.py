"""How the server is run."""

import ipaddress
from dataclasses import dataclass
from pathlib import Path

DEFAULT_PORT = 8866
DESIGN_VARIABLE = "BOLT_DASHBOARD_DESIGN"


def packaged_notebook() -> Path:
    """The wheel carries the notebook here; a checkout has it under notebooks/."""
    installed = Path(__file__).with_name("dashboard.ipynb")
    return installed if installed.exists() else Path(__file__).parents[2] / "notebooks" / "dashboard.ipynb"


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


@dataclass(frozen=True)
class Settings:
    host: str = "127.0.0.1"
    port: int = DEFAULT_PORT
    base_url: str = "/"
    token: str = ""
    allowed_hosts: tuple[str, ...] = ()
    max_visitors: int = 40
    preheat: int = 2
    idle_timeout: int = 120
    open_browser: bool = True

    def url(self, port: int) -> str:
        host = "127.0.0.1" if self.host in ("0.0.0.0", "") else "::1" if self.host == "::" else self.host
        return f"http://{f'[{host}]' if ':' in host else host}:{port}{self.base_url}"
