"""What the benchmarks of many visitors share: stock Voila, a page's other traffic, and what a server has used."""

import asyncio
import contextlib
import itertools
import re
import sys
import time
from urllib.parse import urlsplit

import psutil

from tests.support.designs import ROOT
from tests.support.light_client import LightClient, default_bolt_force
from tests.support.relay import Relay
from tests.support.server import Process, free_port, is_listening, wait_for

HEARTBEAT = 3  # seconds between an open page's pings
DRAG_STEP = 1 / 30  # seconds; a slider also waits for each answer


class StockVoila(Process):
    """`voila notebooks/dashboard.ipynb`, with nothing changed."""

    def __init__(self):
        port, notebook = free_port(), ROOT / "notebooks" / "dashboard.ipynb"
        options = ["--no-browser", f"--port={port}", "--Voila.ip=127.0.0.1"]
        super().__init__([sys.executable, "-m", "voila", notebook, *options])
        wait_for(lambda: is_listening(port), 120, "Voila")
        self.url = f"http://127.0.0.1:{port}/"


class CountingRelay(Relay):
    """Counts the bytes that go to the browser, headers and websocket included."""

    sent_down = 0

    async def _carry(self, connection, direction, reader, writer):
        while data := await reader.read(2**18):
            if direction == "down":
                self.sent_down += len(data)
            writer.write(data)
            await writer.drain()
        writer.close()


def _processes(server):
    return [psutil.Process(server.process.pid), *server.children()]


def processor_seconds(server):
    """The processor time of a server and all its living kernels."""
    return sum(sum(each.cpu_times()[:2]) for each in _processes(server))


def megabytes(server):
    """The memory of a server and all its kernels, with each shared page counted once (PSS, which needs Linux)."""
    return sum(each.memory_full_info().pss for each in _processes(server)) / 1e6


async def fetch_scripts(urls):
    """Ask for each URL on one connection, and throw the answers away. This costs far less than Tornado does."""
    address = urlsplit(urls[0])
    reader, writer = await asyncio.open_connection(address.hostname, address.port)
    for url in urls:
        writer.write(f"GET {urlsplit(url).path} HTTP/1.1\r\nHost: {address.netloc}\r\n".encode())
        writer.write(b"Accept-Encoding: gzip\r\n\r\n")
        head = await reader.readuntil(b"\r\n\r\n")
        assert head.startswith(b"HTTP/1.1 200"), (url, head)
        await reader.readexactly(int(re.search(rb"Content-Length: (\d+)", head)[1]))
    writer.close()


async def arrive(url, scripts=()):
    """A new visitor with a usable page. With ``scripts`` it fetches those URLs too, as on a first visit."""
    visitor = LightClient(url)
    await visitor.fetch_page()
    if scripts:
        await fetch_scripts(scripts)
    await visitor.start()
    assert visitor.text("bolt_force") == default_bolt_force(4)
    return visitor


async def keep_pinging(visitor):
    """The heartbeat of an open page, until canceled."""
    connection = visitor.script("Connection")
    for number in itertools.count():
        await asyncio.sleep(HEARTBEAT)
        await visitor.send(connection, {"type": "ping", "number": number})


async def keep_dragging(visitor, answers):
    """Drag the preload to and fro until canceled, and add each step's seconds to the list ``answers``."""
    slider = visitor.slider("preload-ratio")
    for percent in itertools.cycle([*range(74, 30, -1), *range(30, 74)]):
        start = time.perf_counter()
        await visitor.set(slider, value=percent / 100)
        answers.append(time.perf_counter() - start)
        await asyncio.sleep(DRAG_STEP - answers[-1])


@contextlib.asynccontextmanager
async def in_background():
    """Yields a function that starts a coroutine. Leaving the block cancels them all; a failure in one is raised."""
    tasks = []
    async with asyncio.TaskGroup() as group:
        yield lambda coroutine: tasks.append(group.create_task(coroutine))
        for task in tasks:
            task.cancel()
