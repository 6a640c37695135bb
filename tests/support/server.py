"""Running the real server on loopback."""

import contextlib
import json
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


def open_url(url, **headers):
    """The response to a GET, without following any proxy setting."""
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor())
    return opener.open(urllib.request.Request(url, headers=headers), timeout=90)


def fetch(url, **headers):
    """The status and text of a response."""
    try:
        with open_url(url, **headers) as response:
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
        """The processes of all its kernels, but for any whose warm parent has died."""
        return [each for each in self.children() if _kernel_name(each)]

    def kernel(self, kernel_id):
        """The process of a kernel, or None once it has stopped."""
        return next((each for each in self.kernels() if _kernel_name(each) == kernel_id[:8]), None)

    def warm_parent(self):
        """The process that kernels are forked from."""
        (found,) = [each for each in psutil.Process(self.process.pid).children() if not _kernel_name(each)]
        return found

    def address(self, path=""):
        """The URL of a path below the base URL, without the token."""
        return self.url.partition("?")[0] + path

    def health(self):
        return json.loads(fetch(self.address("health"))[1])


def _kernel_name(process):
    """The start of a kernel's id, from the name of a forked one or the command line of another. None for the rest."""
    with contextlib.suppress(psutil.Error):
        if process.status() == psutil.STATUS_ZOMBIE:
            return None
        pattern = r"^bolt-([0-9a-f]{8}) |dashboard\._server\.kernel .*kernel-([0-9a-f]{8})"
        if found := re.search(pattern, " ".join([process.name(), *process.cmdline()])):
            return found[1] or found[2]
    return None
