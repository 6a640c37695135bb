"""The real page in Chromium, beside a bare Voila page in the same run.

Run as `python -m tests.benchmarks.page [first] [views] [cases] [drag] [load] [memory]`. With no name, it runs them all.
"""

import sys
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import expect, sync_playwright

from dashboard._navigator import TAB_OF
from tests.benchmarks.engine import table_text
from tests.benchmarks.report import report
from tests.support.page import App, launch
from tests.support.server import Server

HERE = Path(__file__).parent
NUMBER, BARE_NUMBER = ".bolt-tiles", ".bare-number"
FLANGED = "Pressure-vessel cover"
TURNS, PRESSES = 3, 8
REFILL = 4  # seconds for the pool to replace a kernel, which would otherwise share the processor


def opened(browser, server, number):
    app = App(browser, None)
    app.page.goto(server.url)
    app.page.locator(number).wait_for(timeout=60_000)
    app.page.evaluate((HERE / "stopwatch.js").read_text(), number)
    time.sleep(REFILL)
    return app


def laps(app, count, slider, key):
    app.page.locator(f".{slider} .noUi-handle").focus()
    found = []
    for _ in range(count):
        app.page.keyboard.press(key)
        time.sleep(0.15)  # asking for the result at once would take processor time from the page
        found.append(app.page.evaluate("finishLap()"))
    return found


def compare_keys(name, app, bare, slider="preload-ratio"):
    """The two pages take turns, so that a change in the machine's load touches both.

    The presses go one way, so that each value is worked out anew. The first of each turn is not counted.
    """
    key = "ArrowLeft" if slider == "preload-ratio" else "ArrowRight"
    if slider == "preload-ratio":
        app.type_value(slider, "0.75")
    bare.type_value("preload-ratio", "0.75")
    app.settle()
    ours, floors = [], []
    for _ in range(TURNS):
        ours += laps(app, 1 + PRESSES, slider, key)[1:]
        app.settle(700)  # once the keys stop, the axes refit
        floors += laps(bare, PRESSES, "preload-ratio", "ArrowLeft")
    (numbers, settled), floor = map(median, zip(*ours, strict=True)), median(each[0] for each in floors)
    report(f"{name}: key to numbers", numbers / floor, most=1.5, detail=f"{numbers:.0f} ms against {floor:.0f}")
    report(f"{name}: key to settled", settled / floor, most=3, detail=f"{settled:.0f} ms")
    return numbers, settled


def load_table(app, cases):
    app.example(FLANGED)  # which drops any table
    app.tab("Cases")
    app.upload("Upload a file", "loads.csv", table_text(cases).encode())
    app.button("Remove table").wait_for()


def first(app, bare):
    """The first screen, without a flange and with one."""
    app.tab("Overview")
    for name, example in (("Default design", "Default design"), ("With a flange", FLANGED)):
        app.example(example)
        compare_keys(name, app, bare)
        app.example(example)
        compare_keys(f"{name}, load", app, bare, "total-load")
    app.button("Present").click()
    compare_keys("Present", app, bare)
    app.button("Present").click()


def views(app, bare):
    """Every other view, on the design with a flange, with one alternative kept."""
    app.example(FLANGED)
    app.tab("Compare")
    app.button("Keep as alternative").click()
    for view in TAB_OF:
        if view not in ("Overview", "Cases"):
            app.tab(view)
            compare_keys(view, app, bare)
    app.menu_item("Reset").click()


def cases(app, bare):
    for count in (20, 1000):
        load_table(app, count)
        compare_keys(f"Load table of {count:,}", app, bare)
    app.tab("Overview")
    compare_keys("Overview with 1,000 cases", app, bare)


def drag(app, bare):
    """A backlog would keep the page busy for longer after a longer drag."""
    app.menu_item("Reset").click()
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
        app.page.wait_for_function("document.querySelectorAll('.bqplot path.line[d]').length >= 4")
    drawn = time.perf_counter() - start
    app.close()
    time.sleep(REFILL)
    return took, drawn


def load(browser, ours, floor):
    times = [(*first_page(browser, ours, NUMBER), first_page(browser, floor, BARE_NUMBER)[0]) for _ in range(3)]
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
    app.example(FLANGED)
    for turn in range(1, 5):
        for tab in TAB_OF:
            app.tab(tab)
            for index in range(10):
                before = app.page.locator(NUMBER).text_content()
                app.press("preload-ratio", "ArrowLeft" if index < 5 else "ArrowRight")
                app.page.wait_for_function(f"was => document.querySelector('{NUMBER}').textContent != was", arg=before)
        if turn in (1, 4):
            measure(f"After {turn * 10 * len(TAB_OF):,} moves over every tab")
    app.download("PDF")
    measure("After a PDF")
    app.close()


def main(chosen):
    with Server() as ours, Server(command=[sys.executable, HERE / "bare.py"]) as floor, sync_playwright() as playwright:
        browser = launch(playwright)
        time.sleep(REFILL)
        if timed := [each for each in (first, views, cases, drag) if each.__name__ in chosen]:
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
    main(sys.argv[1:] or ["first", "views", "cases", "drag", "load", "memory"])
