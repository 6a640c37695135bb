"""A bad network on loopback: a relay to one local port that delays, drops and cuts."""

import asyncio
import contextlib
import threading
from urllib.parse import urlsplit


class Connection:
    def __init__(self, *writers):
        self.writers = writers
        self.dropped = set()  # the directions in which bytes vanish

    def cut(self):
        for writer in self.writers:
            writer.transport.abort()


class Relay:
    """Serves ``url``, a loopback address, at `self.url` while the block runs."""

    def __init__(self, url):
        self._target = urlsplit(url)
        assert self._target.hostname == "127.0.0.1"
        self.delay = 0.0  # seconds, in each direction
        self.is_down = False  # new connections are closed at once
        self.cut_after = None  # bytes from the browser, after which all connections are cut, once
        self._connections = set()

    def __enter__(self):
        started = threading.Event()
        self._thread = threading.Thread(target=asyncio.run, args=(self._run(started),))
        self._thread.start()
        started.wait()
        return self

    def __exit__(self, *_):
        self._loop.call_soon_threadsafe(self._stop.set)
        self._thread.join()

    def cut(self):
        """Reset every open connection, so that both ends know."""
        for connection in list(self._connections):
            self._loop.call_soon_threadsafe(connection.cut)

    def drop(self, *directions):
        """Let the open connections swallow all that goes "up" to the server or "down", with no word to either end."""
        for connection in list(self._connections):
            connection.dropped.update(directions)

    async def _run(self, started):
        self._loop, self._stop = asyncio.get_running_loop(), asyncio.Event()
        server = await asyncio.start_server(self._serve, "127.0.0.1", 0)
        self.url = self._target._replace(netloc=f"127.0.0.1:{server.sockets[0].getsockname()[1]}").geturl()
        started.set()
        await self._stop.wait()
        server.close()

    async def _serve(self, browser_reader, browser_writer):
        connection = Connection(browser_writer)
        with contextlib.suppress(OSError, asyncio.CancelledError):
            if not self.is_down:
                server_reader, server_writer = await asyncio.open_connection("127.0.0.1", self._target.port)
                connection = Connection(browser_writer, server_writer)
                self._connections.add(connection)
                await asyncio.gather(
                    self._carry(connection, "up", browser_reader, server_writer),
                    self._carry(connection, "down", server_reader, browser_writer),
                )
        self._connections.discard(connection)
        connection.cut()

    async def _carry(self, connection, direction, reader, writer):
        while data := await reader.read(2**18):
            if direction == "up" and self.cut_after is not None:
                self.cut_after -= len(data)
                if self.cut_after < 0:
                    self.cut_after = None
                    self.cut()
                    return
            await asyncio.sleep(self.delay)
            if direction not in connection.dropped:
                writer.write(data)
                await writer.drain()
        if direction not in connection.dropped:
            writer.close()
