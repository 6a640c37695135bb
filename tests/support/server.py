"""Running the real server on loopback."""

import contextlib
import os
import re
import signal
import socket
import subprocess
import sys
import tempfile
import time
import urllib.error
import urllib.request
from pathlib import Path

import psutil

COMMAND = [sys.executable, "-c", "import sys; from dashboard._server.cli import main; sys.exit(main())"]


def wait_for(condition, seconds=30, what="the condition"):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"timed out waiting for {what}"
        time.sleep(0.05)
    return result


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def fetch(url, **headers):
    """The status and text of a response, without following any proxy setting."""
    request = urllib.request.Request(url, headers=headers)
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor())
    try:
        with opener.open(request, timeout=90) as response:
            return response.status, response.read().decode(errors="replace")
    except urllib.error.HTTPError as error:
        return error.code, error.read().decode(errors="replace")


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Process:
    """A child process with its output in a file. Leaving the block stops it and whatever it started."""

    def __init__(self, command, env=None, cwd=None):
        self._folder = tempfile.TemporaryDirectory()
        self._log = Path(self._folder.name, "log")
        with self._log.open("w") as log:
            self.process = subprocess.Popen(
                command,
                stdout=log,
                stderr=subprocess.STDOUT,
                env=os.environ | (env or {}),
                cwd=cwd or self._folder.name,
            )

    @property
    def output(self):
        return self._log.read_text()

    def children(self):
        return psutil.Process(self.process.pid).children(recursive=True) if self.process.poll() is None else []

    def __enter__(self):
        return self

    def __exit__(self, *_):
        children = self.children()
        self.process.send_signal(signal.SIGTERM)
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.process.wait(20)
        for each in (self.process, *children):
            with contextlib.suppress(psutil.NoSuchProcess):
                each.kill()
        self._folder.cleanup()


class Server(Process):
    def __init__(self, *arguments, command=COMMAND, env=None):
        super().__init__([*map(str, command), "--no-browser", f"--port={free_port()}", *map(str, arguments)], env)
        wait_for(lambda: "http://" in self.output or self.process.poll() is not None, 90, "the server")
        found = re.search(r"http://\S+", self.output)
        assert found, self.output
        self.url = found[0]

    def kernels(self):
        found = []
        for each in self.children():
            with contextlib.suppress(psutil.Error):
                if "dashboard._server.kernel" in each.cmdline():
                    found.append(each)
        return found

    def kernel(self, kernel_id):
        """The process of a kernel, or None once it has stopped."""
        for each in self.kernels():
            with contextlib.suppress(psutil.Error):
                if kernel_id in " ".join(each.cmdline()):
                    return each
        return None
