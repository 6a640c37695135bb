"""The process that kernels are forked from, on Linux. It has done their imports, and they share its memory.

It is started with the number of a socket. Each message there asks for one kernel, and brings a *lifeline*: a socket
whose other end the server holds. The kernel writes its process id to it and keeps it open, so that each side knows
when the other is gone, whether or not this process still lives.
"""

import contextlib
import gc
import importlib
import json
import logging
import os
import signal
import socket
import sys
import threading
from pathlib import Path
from typing import NoReturn

import numpy as np

from .kernel import run_kernel, run_notebook

# What a kernel would otherwise import for itself, as it starts.
_LATE_IMPORTS = (
    "ipykernel.debugger",
    "IPython.extensions.storemagic",
    "IPython.core.completerlib",
    "IPython.core.debugger",
    "IPython.core.oinspect",
    "tornado.platform.asyncio",
)
_LONGEST_REQUEST = 2**16  # bytes

_log = logging.getLogger("dashboard")


def serve_forks(requests: socket.socket) -> None:
    """Fork a kernel for each message on ``requests``, until the server closes it."""
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # the system clears finished kernels away
    while True:
        message, descriptors, _, _ = socket.recv_fds(requests, _LONGEST_REQUEST, 1)
        if not message:
            return
        with socket.socket(fileno=descriptors[0]) as lifeline:
            if os.fork() == 0:
                requests.close()
                request = json.loads(message)
                _become_kernel(request["name"], request["arguments"], lifeline)


def _warm_up() -> None:
    """Build one dashboard, which loads the catalogs and fills the caches. This process must stay on one thread."""
    for name in _LATE_IMPORTS:
        with contextlib.suppress(ImportError):
            importlib.import_module(name)
    try:
        run_notebook().close()
    except Exception:
        _log.exception("The dashboard could not be built")
    gc.collect()
    gc.freeze()  # or a kernel's collector would write to every shared page, and so copy it


def _become_kernel(name: str, arguments: list[str], lifeline: socket.socket) -> NoReturn:
    try:
        os.setpgid(0, 0)  # one signal then ends the kernel and any report that it is making
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        np.random.seed()  # Python's own generator is seeded anew by the fork
        with contextlib.suppress(OSError):
            Path("/proc/self/comm").write_text(name)  # as `top` shows it
            Path("/proc/self/oom_score_adj").write_text("500")  # out of memory, Linux ends a kernel before the server
        lifeline.sendall(str(os.getpid()).encode())
        threading.Thread(target=_end_with_server, args=(lifeline,), daemon=True).start()
        run_kernel([*arguments, "--IPKernelApp.parent_handle=1"])  # 1 tells ipykernel not to end with its parent
    except BrokenPipeError:
        pass  # the server gave up waiting
    except BaseException:
        _log.exception("A kernel failed")
    finally:
        os._exit(1)


def _end_with_server(lifeline: socket.socket) -> None:
    with contextlib.suppress(OSError):
        lifeline.recv(1)
    os.killpg(0, signal.SIGKILL)


if __name__ == "__main__":
    logging.basicConfig(format="%(asctime)s warm parent: %(message)s")
    _warm_up()
    serve_forks(socket.socket(fileno=int(sys.argv[1])))
