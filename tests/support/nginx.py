"""The manual's nginx configuration, run on loopback."""

import os
import shutil
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.support.docs import blocks
from tests.support.server import Process, Server, free_port, is_listening, wait_for

PATH = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"], "/usr/sbin"])


def program(name):
    """The path of a program. Without it the test is skipped, or fails in CI."""
    if found := shutil.which(name, path=PATH):
        return found
    return (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed; see docs/hosting.md")


@contextmanager
def behind_nginx(folder):
    """Yield a server with the token "sesame", and its URL through nginx."""
    nginx, port = program("nginx"), free_port()
    command = next(each for each in blocks("docs/hosting.md", "sh") if "--base-url /bolts/" in each)
    with Server(*command[command.index("--base-url") :].split(), "--token", "sesame") as server:
        location = blocks("docs/hosting.md", "nginx")[0].replace("http://127.0.0.1:8866", server.url.split("/bolts")[0])
        folders = "".join(f"{each}_temp_path {each};" for each in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
        (folder / "nginx.conf").write_text(
            "daemon off; master_process off; pid pid; error_log stderr; events {}"
            f"http {{ access_log off; {folders} server {{ listen 127.0.0.1:{port}; {location} }} }}"
        )
        with Process([nginx, "-p", folder, "-c", "nginx.conf"]):
            wait_for(lambda: is_listening(port))
            yield server, f"http://127.0.0.1:{port}/bolts/"
