"""The server's side of forked kernels: it keeps a warm parent alive, and gives Jupyter a provisioner that uses it."""

import asyncio
import contextlib
import json
import logging
import os
import signal
import socket
import subprocess
import sys
from pathlib import Path
from typing import Any

from jupyter_client.connect import KernelConnectionInfo
from jupyter_client.provisioning.local_provisioner import LocalProvisioner

_PATIENCE = 60  # seconds for a parent to warm up and fork

_log = logging.getLogger("dashboard")


class ForkedProcess:
    """A kernel's process, with the methods of `subprocess.Popen` that Jupyter uses. See warm_parent.py."""

    stdin = stdout = stderr = None

    def __init__(self, pid: int, lifeline: socket.socket) -> None:
        self.pid = pid
        self._lifeline = lifeline

    def poll(self) -> int | None:
        """None while it runs. It is not the server's child, so its exit status is not known, and is given as 1."""
        with contextlib.suppress(OSError):
            try:
                self._lifeline.recv(1)
            except BlockingIOError:
                return None
        self._lifeline.close()
        return 1

    def wait(self) -> int | None:
        """The exit status. Jupyter calls this only once `poll` has given one."""
        return self.poll()

    def send_signal(self, number: int) -> None:
        """Signal the kernel and what it started, unless it has ended and its id may be another's."""
        if self.poll() is None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self.pid, number)

    def kill(self) -> None:
        """End the kernel at once."""
        self.send_signal(signal.SIGKILL)


class WarmParent:
    """Starts the warm parent in ``folder``, and replaces it if it dies. Its kernels outlive it."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._start()

    async def fork(self, name: str, arguments: list[str]) -> ForkedProcess:
        """A new kernel, with the process name ``name`` and ipykernel's ``arguments``."""
        request = json.dumps({"name": name, "arguments": arguments}).encode()
        asked = self._process
        try:
            return await self._ask(request)
        except (ConnectionError, TimeoutError):
            if self._process is asked:  # or another request has replaced it already
                _log.warning("The process that kernels are forked from has stopped, so a new one is started.")
                self.stop()
                self._start()
        return await self._ask(request)

    def stop(self) -> None:
        """End the parent."""
        self._requests.close()
        self._process.kill()
        self._process.wait()

    def _start(self) -> None:
        self._requests, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
        self._requests.setblocking(False)
        with theirs:
            self._process = subprocess.Popen(
                [sys.executable, "-m", "dashboard._server.warm_parent", str(theirs.fileno())],
                stdin=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                cwd=self._folder,
                start_new_session=True,  # Ctrl-C is the server's to handle
            )

    async def _ask(self, request: bytes) -> ForkedProcess:
        lifeline, theirs = socket.socketpair()
        lifeline.setblocking(False)
        try:
            with theirs:
                socket.send_fds(self._requests, [request], [theirs.fileno()])
            answer = await asyncio.wait_for(asyncio.get_running_loop().sock_recv(lifeline, 32), _PATIENCE)
            if not answer:
                raise ConnectionError("The warm parent ended without forking a kernel.")
        except BaseException:
            lifeline.close()
            raise
        return ForkedProcess(int(answer), lifeline)


class ForkingProvisioner(LocalProvisioner):
    """Jupyter's own provisioner, which makes the keys and the connection file, but with a fork for its launch."""

    warm_parent: WarmParent

    async def launch_kernel(self, cmd: list[str], **kwargs: Any) -> KernelConnectionInfo:
        """Fork the kernel that the command line ``cmd`` would start."""
        process = await self.warm_parent.fork(f"bolt-{self.kernel_id[:8]}", cmd[cmd.index("-f") :])
        self.process, self.pid = process, process.pid  # type: ignore[assignment]
        return self.connection_info
