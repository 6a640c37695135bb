"""The real page in Chromium, beside a bare Voila page in the same run.

Run as `python -m tests.benchmarks.page [keys] [cases] [drag] [load] [memory]`.
"""

import sys
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import expect, sync_playwright

from dashboard._panels import PANELS
from tests.benchmarks.engine import table_text
from tests.benchmarks.report import report
from tests.support.page import App, launch
from tests.support.server import Server

HERE = Path(__file__).parent
NUMBER, BARE_NUMBER = "[data-key=bolt_force]", ".bare-number"
REFILL = 9  # seconds for the pool to replace a kernel, which would otherwise share the processor


def opened(browser, server, number):
    app = App(browser, None)
    app.page.goto(server.url)
    app.page.locator(number).wait_for(timeout=60_000)
    app.page.evaluate((HERE / "stopwatch.js").read_text(), number)
    time.sleep(REFILL)
    return app


def rewind(app):
    """The presses go one way, through more values than the engine remembers, so that each is worked out anew."""
    app.type_value("preload-ratio", "0.87")
    time.sleep(1)
    laps(app, 2)


def laps(app, count):
    app.page.locator(".preload-ratio .noUi-handle").focus()
    found = []
    for _ in range(count):
        app.page.keyboard.press("ArrowLeft")
        time.sleep(0.15)  # asking for the result at once would take processor time from the page
        found.append(app.page.evaluate("finishLap()"))
    return found


def compare_keys(name, app, bare, walks=3):
    """The two pages take turns, so that a change in the machine's load touches both."""
    ours, floors = [], []
    for _ in range(walks):
        rewind(app)
        rewind(bare)
        for _ in range(5):
            ours += laps(app, 8)
            floors += laps(bare, 8)
    (numbers, settled), floor = map(median, zip(*ours, strict=True)), median(each[0] for each in floors)
    report(f"{name}: key to numbers", numbers / floor, most=1.25, detail=f"{numbers:.0f} ms against {floor:.0f}")
    report(f"{name}: key to settled", settled / floor, most=3, detail=f"{settled:.0f} ms")
    return numbers, settled


def load_table(app, cases):
    app.tab("Cases")
    time.sleep(1)
    if app.button("Remove table").count():
        app.button("Remove table").click()
    app.upload("Upload a file", "loads.csv", table_text(cases).encode())
    app.button("Remove table").wait_for()


def keys(app, bare):
    compare_keys("Default design", app, bare)
    app.page.get_by_label("Examples").select_option("Pressure-vessel cover")
    app.tab("Compare")
    app.button("Keep as alternative").click()
    for tab in PANELS:
        if tab == "Cases":
            load_table(app, 20)
        app.tab(tab)
        compare_keys(tab, app, bare)
    app.button("Present").click()
    compare_keys("Present", app, bare)
    app.button("Present").click()


def cases(app, bare):
    app.page.get_by_label("Examples").select_option("Pressure-vessel cover")
    for tab in ("Overview", "Cases"):
        times = []
        for count in (1, 1000):
            load_table(app, count)
            app.tab(tab)
            times.append(compare_keys(f"{tab}, {count:,} cases", app, bare))
        for index, what in enumerate(("numbers", "settled")):
            report(f"{tab}: 1,000 cases over one, {what}", times[1][index] / times[0][index])


def drag(app, bare):
    """A backlog would keep the page busy for longer after a longer drag."""
    app.button("Reset").click()
    app.tab("Overview")
    for sweeps in (1, 10):
        app.drag("preload-ratio", *(0.95, 0.1) * sweeps, 0.5, steps=20)
        after = app.page.evaluate("finishLap()")[1]
        expect(app.key("bolt_force")).to_have_text("83.06 kN", timeout=1)
        report(f"Release to settled, {40 * sweeps + 20} moves", after, unit="ms", detail="ends on the right value")


def first_page(browser, server, number):
    app, start = App(browser, None), time.perf_counter()
    app.page.goto(server.url, wait_until="commit")
    usable = f"document.querySelector('{number}')?.checkVisibility({{visibilityProperty: true}})"
    app.page.wait_for_function(f"{usable} && document.querySelector('.noUi-handle')", timeout=60_000)
    took = time.perf_counter() - start
    if number == NUMBER:
        app.page.wait_for_function("document.querySelectorAll('.bqplot path.line[d]').length >= 15")
    drawn = time.perf_counter() - start
    app.close()
    time.sleep(REFILL)
    return took, drawn


def load(browser, ours, floor):
    times = [(*first_page(browser, ours, NUMBER), first_page(browser, floor, BARE_NUMBER)[0]) for _ in range(5)]
    usable, drawn, bare = map(median, zip(*times, strict=True))
    report("First usable page", usable / bare, most=1.5, detail=f"{usable:.2f} s against {bare:.2f}")
    report("First page with its charts drawn", drawn / bare, detail=f"{drawn:.2f} s")


def memory(browser, server):
    app = opened(browser, server, NUMBER)
    kernel = server.kernel(app.kernel_id)

    def measure(name):
        time.sleep(1)
        used = kernel.memory_full_info()
        report(name, used.rss / 1e6, most=160, unit="MB", detail=f"resident; {used.uss / 1e6:.0f} MB not shared")

    measure("Memory at the first page")
    app.page.get_by_label("Examples").select_option("Pressure-vessel cover")
    for turn in range(1, 9):
        for tab in PANELS:
            app.tab(tab)
            for index in range(22):
                before = app.key("bolt_force").inner_text()
                app.press("preload-ratio", "ArrowLeft" if index < 11 else "ArrowRight")
                app.page.wait_for_function(f"was => document.querySelector('{NUMBER}').textContent != was", arg=before)
        if turn in (1, 4, 8):
            measure(f"After {turn * 22 * len(PANELS):,} moves over every tab")
    app.download("PDF")
    measure("After a PDF")
    app.close()


def main(chosen):
    with Server() as ours, Server(command=[sys.executable, HERE / "bare.py"]) as floor, sync_playwright() as playwright:
        browser = launch(playwright)
        time.sleep(REFILL)
        if timed := [each for each in (keys, cases, drag) if each.__name__ in chosen]:
            pages = opened(browser, ours, NUMBER), opened(browser, floor, BARE_NUMBER)
            for each in timed:
                each(*pages)
            for each in pages:
                each.close()
        if "load" in chosen:
            load(browser, ours, floor)
        if "memory" in chosen:
            memory(browser, ours)


if __name__ == "__main__":
    main(sys.argv[1:] or ["keys", "cases", "drag", "load", "memory"])
