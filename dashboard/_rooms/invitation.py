"""The link to a room, its QR code, and why a room may be out of others' reach."""

import ipaddress
import os
import socket
from dataclasses import dataclass
from functools import lru_cache
from operator import itemgetter
from urllib.parse import urlencode, urlsplit

from .wire import ROOMS_VARIABLE

_WHAT_WORKS = "Run bolt-dashboard --host 0.0.0.0 on a machine that everyone can reach, and share from there."
_ONLY_HERE = (
    "This link works only on this computer, because the server listens on a loopback address. "
    "For other devices, start it with bolt-dashboard --host 0.0.0.0, or open it through its proxy's address."
)


def why_no_rooms(page_address: str) -> str:
    """Why this dashboard cannot have a room and what would, or "" if it can. A notebook has no ``page_address``."""
    if not page_address:
        return f"A live room needs a page that others can open, and a notebook is yours alone. {_WHAT_WORKS}"
    if "JUPYTERHUB_USER" in os.environ:
        return f"A hub gives each user a server of their own, so no one could join a room on yours. {_WHAT_WORKS}"
    if ROOMS_VARIABLE not in os.environ:
        return f"Stock Voila has nothing that connects one visitor to another. {_WHAT_WORKS}"
    return ""


@dataclass(frozen=True)
class Invitation:
    """Where followers find a room. ``caveat`` says who cannot open ``address``, if anyone."""

    address: str
    room: str
    token: str
    caveat: str = ""

    def link(self, *, with_token: bool = False) -> str:
        """The link to hand out. The room is in the fragment, which proxies and servers do not log."""
        query = f"?{urlencode({'token': self.token})}" if with_token and self.token else ""
        return f"{self.address}{query}#room={self.room}"


def invite(page_address: str, room: str, host: str, token: str) -> Invitation:
    """The invitation to ``room``, from the presenter's ``page_address`` and the server's ``host`` and ``token``."""
    page = urlsplit(page_address)
    if not _means_this_computer(page.hostname or ""):
        return Invitation(page_address, room, token)
    if host in ("", "0.0.0.0", "::") and (found := _network_address()):
        port = f":{page.port}" if page.port else ""
        caveat = f"The link uses this machine's address, {found}, so followers must be on the same network."
        return Invitation(page._replace(netloc=found + port).geturl(), room, token, caveat)
    return Invitation(page_address, room, token, _ONLY_HERE)


@lru_cache(maxsize=2)
def qr_code(link: str) -> str:
    """The ``link`` as an SVG that scales, dark on white in any theme so that every camera reads it."""
    import segno  # only a presenter needs it

    code = segno.make(link, error="m", micro=False)
    return code.svg_inline(border=3, dark="#000", light="#fff", omitsize=True, svgclass=None, lineclass=None)


def _means_this_computer(name: str) -> bool:
    try:
        address = ipaddress.ip_address(name)
    except ValueError:
        return name == "localhost" or name.endswith(".localhost")
    return address.is_loopback or address.is_unspecified


def _network_address() -> str:
    """An IPv4 address of this machine. Those of bridges and virtual machines come last."""
    import psutil

    states = psutil.net_if_stats()
    found = []
    for name, addresses in psutil.net_if_addrs().items():
        for each in addresses:
            if each.family != socket.AF_INET or name not in states or not states[name].isup:
                continue
            address = ipaddress.ip_address(each.address)
            if not (address.is_loopback or address.is_link_local):
                is_virtual = name.lower().startswith(("docker", "br", "veth", "virbr", "vmnet", "vbox", "tun", "utun"))
                found.append((is_virtual, each.address))
    return min(found, key=itemgetter(0))[1] if found else ""
