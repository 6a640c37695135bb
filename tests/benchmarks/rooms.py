"""A live room on loopback: a presenter and one follower in Chromium, and the other followers as light clients.

Run as `python -m tests.benchmarks.rooms [FEW MANY]`. The room has 10 followers and then 100, unless you say otherwise.
"""

import asyncio
import sys
import threading
import time
from functools import partial
from statistics import median

from playwright.sync_api import expect, sync_playwright

from tests.benchmarks.crowd import keep_pinging
from tests.benchmarks.report import report
from tests.support.light_client import LightClient
from tests.support.page import App, launch
from tests.support.server import Server

PRESSES = 12
REST = 1.2  # seconds between presses, in which the axes refit
NUMBER = "[data-key=bolt_force]"
# The clock's time, in seconds, of the last key or release, and of the frame that painted the last new number.
NOTE_TIMES = """(selector) => {
  const seconds = (time) => (performance.timeOrigin + time) / 1000;
  const times = (window.times = {});
  for (const kind of ["keydown", "pointerup"]) {
    addEventListener(kind, ({ timeStamp }) => (times.input = seconds(timeStamp)), true);
  }
  let before = "";
  new MutationObserver(() => {
    const text = document.querySelector(selector).textContent;
    if (text !== before) requestAnimationFrame(() => setTimeout(() => (times.number = seconds(performance.now()))));
    before = text;
  }).observe(document.querySelector(".bolt-summary"), { subtree: true, childList: true, characterData: true });
}"""


class LightFollower(LightClient):
    """Answers as the page's scripts do, and notes when its bolt force last changed."""

    force, changed_at, updates = None, 0.0, 0

    def _apply(self, widget, data):
        super()._apply(widget, data)
        if data["method"] == "custom" and data["content"].get("type") == "shown?":
            self.post("comm_msg", {"comm_id": widget, "data": {"method": "custom", "content": {"type": "shown"}}})
        is_summary = data["method"] == "update" and 'data-key="bolt_force"' in str(data["state"].get("value"))
        if is_summary and (force := self.text("bolt_force")) != self.force:
            self.force, self.changed_at = force, time.time()
            self.updates += 1


class Crowd:
    """Light followers in a thread of their own, since Playwright holds this one."""

    def __init__(self, link):
        self._url, _, self._fragment = link.partition("#")
        self.followers, self._beats = [], []
        self._loop = asyncio.new_event_loop()
        threading.Thread(target=self._loop.run_forever, daemon=True).start()

    def grow_to(self, count):
        asyncio.run_coroutine_threadsafe(self._grow_to(count), self._loop).result()

    def leave(self):
        for beat in self._beats:
            self._loop.call_soon_threadsafe(beat.cancel)
        for each in self.followers:
            asyncio.run_coroutine_threadsafe(each.leave(), self._loop).result()

    async def _grow_to(self, count):
        while missing := count - len(self.followers):
            await asyncio.gather(*(self._join() for _ in range(min(missing, 4))))

    async def _join(self):
        follower = LightFollower(self._url, self._fragment)
        await follower.arrive()
        await follower.until(lambda: follower.text("room-status") == "Following the presenter")
        self.followers.append(follower)
        self._beats.append(asyncio.create_task(keep_pinging(follower)))


def opened(browser, url):
    app = App(browser, url)
    app.page.evaluate(NOTE_TIMES, NUMBER)
    return app


def time_of(app, event):
    return app.page.evaluate("times")[event]


def arrivals(presenter, follower, crowd):
    """The seconds from the presenter's last input until each follower had its number. The browser's comes first."""

    def numbers():
        in_browsers = {" ".join(app.key("bolt_force").inner_text().split()) for app in (presenter, follower)}
        return in_browsers | {each.force for each in crowd.followers}

    before = None
    for _ in range(60):
        time.sleep(REST)  # asking any more often would take processor time from the room
        now = numbers()
        if len(now) == 1 and now == before:
            break
        before = now
    else:
        raise AssertionError(f"the room never agreed: {now}")
    shown = [time_of(follower, "number"), *(each.changed_at for each in crowd.followers)]
    return [each - time_of(presenter, "input") for each in shown]


def press(app):
    app.page.locator(".preload-ratio .noUi-handle").focus()
    app.page.keyboard.press("ArrowLeft")
    time.sleep(REST)


def own_key_press(app):
    laps = []
    for _ in range(PRESSES):
        press(app)
        laps.append(time_of(app, "number") - time_of(app, "input"))
    return median(laps)


def key_presses(presenter, follower, crowd, alone):
    laps = []
    for _ in range(PRESSES):
        press(presenter)
        laps.append(arrivals(presenter, follower, crowd))
    count, browser, last = len(laps[0]), median(lap[0] for lap in laps), median(map(max, laps))
    detail = f"{1e3 * browser:.0f} ms against {1e3 * alone:.0f} for a visitor alone"
    report(f"{count} followers: key to a browser's number", browser / alone, most=3, detail=detail)
    report(f"{count} followers: key to the last of them", last / alone, most=3, detail=f"{1e3 * last:.0f} ms")


def drags(presenter, follower, crowd):
    """A backlog would keep the followers behind for longer after a longer drag."""
    for sweeps, end in ((1, 0.45), (8, 0.55)):
        before, began = sum(each.updates for each in crowd.followers), time.time()
        presenter.drag("preload-ratio", *[0.15, 0.85] * sweeps, end, steps=30)
        seconds = time.time() - began
        waits = arrivals(presenter, follower, crowd)
        updates = (sum(each.updates for each in crowd.followers) - before) / len(crowd.followers)
        name = f"{len(waits)} followers: all there after a {seconds:.0f} s drag"
        report(name, max(waits), most=3, unit="s", detail=f"{updates:.1f} updates each")


def main(browser, server, few, many):
    presenter = opened(browser, server.url)
    alone = own_key_press(presenter)
    presenter.button("Share live").click()
    presenter.button("Hide QR code").click()
    link = presenter.key("room-link").inner_text()
    follower, crowd = opened(browser, link), Crowd(link)
    for count, measure in ((few, partial(key_presses, alone=alone)), (many, drags)):
        crowd.grow_to(count - 1)
        expect(presenter.key("room-followers")).to_have_text(f"{count} following")
        time.sleep(5)  # for the pool to refill
        measure(presenter, follower, crowd)
    expect(follower.key("room-status")).to_have_text("Following the presenter")
    assert presenter.errors == follower.errors == []
    crowd.leave()


if __name__ == "__main__":
    counts = [int(each) for each in sys.argv[1:]] or [10, 100]
    with Server("--max-visitors", counts[1] + 5) as running, sync_playwright() as playwright:
        main(launch(playwright), running, *counts)
