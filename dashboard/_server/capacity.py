"""How many visitors this machine can hold."""

import contextlib
import logging
import sys
from pathlib import Path

import psutil

from .settings import Settings

CAN_FORK = sys.platform == "linux"  # macOS's system libraries are not safe after a fork, and Windows has none

_SERVER_MEMORY = 400e6  # bytes, with the warm parent
_FORKED_MEMORY = 40e6  # bytes for each visitor
_UNFORKED_MEMORY = 120e6
_USABLE_SHARE = 0.75  # the rest is for large tables, reports and the system
_SERVER_FILES = 64
_VISITOR_FILES = 24  # about 8 while connected, and more while a page loads or reconnects
_MOST_ON_WINDOWS = 30  # its selector loop watches 512 sockets
_MOST = 1000

_log = logging.getLogger("dashboard")


def visitor_limit(settings: Settings) -> int:
    """The most visitors to let in at once. Raises this process's limit on open files to suit."""
    wanted = settings.max_visitors or visitors_in_memory(machine_memory(), settings.preheat, is_forked=CAN_FORK)
    if sys.platform == "win32":
        return min(wanted, _MOST_ON_WINDOWS)
    files = _raise_file_limit(_SERVER_FILES + _VISITOR_FILES * (wanted + settings.preheat))
    allowed = max((files - _SERVER_FILES) // _VISITOR_FILES - settings.preheat, 1)
    if allowed < wanted:
        _log.warning("The limit of %d open files allows only %d visitors. Raise it with ulimit -n.", files, allowed)
    return min(wanted, allowed)


def visitors_in_memory(memory: float, preheat: int, *, is_forked: bool) -> int:
    """How many visitors fit in ``memory`` bytes, beside the server and ``preheat`` waiting kernels."""
    each = _FORKED_MEMORY if is_forked else _UNFORKED_MEMORY
    kernels = int((_USABLE_SHARE * memory - _SERVER_MEMORY) // each)
    return min(max(kernels - preheat, 2), _MOST)


def machine_memory(system: Path = Path("/")) -> int:
    """Bytes of memory that the machine has, or less if a control group under the root ``system`` says so."""
    limits = [int(psutil.virtual_memory().total)]
    for path in _control_group_limits(system):
        with contextlib.suppress(OSError, ValueError):  # a group without a limit has no file, or one that says "max"
            limits.append(int(path.read_text()))
    return min(limits)


def _control_group_limits(system: Path) -> list[Path]:
    """The files that may limit this process's control group and those above it, in either version's layout."""
    try:
        memberships = (system / "proc/self/cgroup").read_text().splitlines()
    except OSError:
        return []
    paths = []
    for line in memberships:
        _, controllers, name = line.split(":", 2)
        own = Path(name.lstrip("/"))
        for group in (own, *own.parents):
            if controllers == "":
                paths.append(system / "sys/fs/cgroup" / group / "memory.max")
            elif controllers == "memory":
                paths.append(system / "sys/fs/cgroup/memory" / group / "memory.limit_in_bytes")
    return paths


def _raise_file_limit(wanted: int) -> int:
    """Returns how many files may now be open. macOS refuses some values below its hard limit, so it works down."""
    import resource  # not on Windows

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY:
        return wanted
    if hard != resource.RLIM_INFINITY:
        wanted = min(wanted, hard)
    while wanted > soft:
        try:
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
        except (OSError, ValueError):
            wanted //= 2
        else:
            return wanted
    return soft
