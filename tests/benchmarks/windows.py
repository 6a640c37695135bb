"""Chromium windows that are timed with no inspector attached, as a user's are.

Playwright has the browser copy every websocket message to it. That takes about as much of the two cores as the
server does, so it sets each scene and then lets go.
"""

import json
import subprocess
import tempfile
import time
from contextlib import contextmanager
from itertools import cycle
from pathlib import Path

import websocket

from tests.support.page import FLAGS, App, find_chromium
from tests.support.server import fetch, free_port, is_listening, wait_for

STOPWATCH = Path(__file__).with_name("stopwatch.js").read_text()
KEY_CODES = {"ArrowLeft": 37, "ArrowRight": 39}
FRAME, MOMENTS = 1 / 60, 10  # seconds, and how many evenly spaced moments of it the presses fall on
HEADLESS = [
    "--headless",
    "--no-sandbox",
    "--hide-scrollbars",
    "--disable-background-timer-throttling",
    "--disable-backgrounding-occluded-windows",
    "--disable-renderer-backgrounding",
]


@contextmanager
def chromium(playwright):
    """Yields the address of a new browser's debugging port, on loopback."""
    port = free_port()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        options = [*HEADLESS, *FLAGS, f"--remote-debugging-port={port}", f"--user-data-dir={profile}"]
        process = subprocess.Popen([find_chromium(playwright), *options, "about:blank"], stderr=subprocess.DEVNULL)
        try:
            wait_for(lambda: is_listening(port), 60, "Chromium")
            yield f"http://127.0.0.1:{port}"
        finally:
            process.terminate()
            process.wait()


class Window:
    """A page whose ``number``, a selector, is watched by the stopwatch."""

    def __init__(self, playwright, address, url, number):
        self._playwright, self._address, self._url = playwright, address, url
        self._moments = cycle(range(MOMENTS))
        endpoint = json.loads(fetch(f"{address}/json/version")[1])["webSocketDebuggerUrl"]
        self._socket, self._calls, self._session = websocket.create_connection(endpoint, suppress_origin=True), 0, {}
        target = self._call("Target.createTarget", url=url, newWindow=True)["targetId"]
        self._session = self._call("Target.attachToTarget", targetId=target, flatten=True)
        self._call("Emulation.setDeviceMetricsOverride", width=1366, height=768, deviceScaleFactor=1, mobile=False)
        self._call("Emulation.setFocusEmulationEnabled", enabled=True)
        with self.driven() as app:
            app.page.locator(number).wait_for(timeout=60_000)
            app.page.evaluate(STOPWATCH, number)

    @contextmanager
    def driven(self):
        """Yields the page as an `App`."""
        browser = self._playwright.chromium.connect_over_cdp(self._address)
        try:
            pages = browser.contexts[0].pages
            yield App.of(next(each for each in pages if each.url.startswith(self._url)))
        finally:
            browser.close()  # which only disconnects

    def lap(self, slider, key):
        """Press a key on a slider. Returns the milliseconds to new numbers, and to a settled page."""
        self._evaluate(f"document.querySelector('.{slider} .noUi-handle').focus()")
        # The wait for the next frame is much of a lap. Presses at random moments would make a median of 40 wander.
        time.sleep(0.02 + (next(self._moments) * FRAME / MOMENTS - time.monotonic()) % FRAME)
        for kind in ("rawKeyDown", "keyUp"):
            self._call("Input.dispatchKeyEvent", type=kind, key=key, code=key, windowsVirtualKeyCode=KEY_CODES[key])
        time.sleep(0.15)  # asking for the result at once would take processor time from the page
        return self._evaluate("finishLap()")

    def _evaluate(self, expression):
        answer = self._call("Runtime.evaluate", expression=expression, awaitPromise=True, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def _call(self, method, **parameters):
        self._calls += 1
        self._socket.send(json.dumps({"id": self._calls, "method": method, "params": parameters} | self._session))
        while (answer := json.loads(self._socket.recv())).get("id") != self._calls:
            pass
        return answer["result"]
