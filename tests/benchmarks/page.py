"""The real page in Chromium, beside a bare Voila page in the same run.

Run as `python -m tests.benchmarks.page [first] [views] [cases] [drag] [load] [memory]`. With no name, it runs them all.
Add `inspected` to keep Playwright attached while keys are timed, as an open inspector would be.
"""

import sys
import time
from contextlib import nullcontext
from pathlib import Path
from statistics import median

import psutil
from playwright.sync_api import expect, sync_playwright

from dashboard._navigator import TAB_OF
from tests.benchmarks.engine import table_text
from tests.benchmarks.report import report
from tests.benchmarks.windows import Window, chromium
from tests.support.page import App, launch
from tests.support.server import Server

HERE = Path(__file__).parent
NUMBER, BARE_NUMBER = ".bolt-tiles", ".bare-number"
FLANGED = "Pressure-vessel cover"
TURNS, PRESSES = 4, 10
REFILL = 4  # seconds for the pool to replace a kernel, which would otherwise share the processor


def compare_keys(name, ours, bare, slider="preload-ratio"):
    """The two pages take turns, so that a change in the machine's load touches both.

    The presses go one way, so that each value is worked out anew. The first of each turn is not counted.
    """
    key = "ArrowLeft" if slider == "preload-ratio" else "ArrowRight"
    for window in (bare, ours) if slider == "preload-ratio" else (bare,):
        with window.driven() as app:
            app.type_value("preload-ratio", "0.75")
            app.settle()
    laps, floors = [], []
    psutil.cpu_times_percent()
    with ours.driven() if "inspected" in sys.argv else nullcontext():
        for _ in range(TURNS):
            laps += [ours.lap(slider, key) for _ in range(1 + PRESSES)][1:]
            time.sleep(0.7)  # once the keys stop, the axes refit
            floors += [bare.lap("preload-ratio", "ArrowLeft")[0] for _ in range(PRESSES)]
    (numbers, settled), floor = map(median, zip(*laps, strict=True)), median(floors)
    stolen = getattr(psutil.cpu_times_percent(), "steal", 0)  # the time that a virtual machine's host gave to others
    report(f"{name}: key to numbers", numbers / floor, most=1.5, detail=f"{numbers:.0f} ms against {floor:.0f}")
    report(f"{name}: key to settled", settled / floor, most=3, detail=f"{settled:.0f} ms; {stolen:.0f} % stolen")


def first(ours, bare):
    """The first screen, without a flange and with one."""
    for name, example in (("Default design", "Default design"), ("With a flange", FLANGED)):
        for slider, words in (("preload-ratio", ""), ("total-load", ", load")):
            with ours.driven() as app:
                app.tab("Overview")
                app.example(example)
                app.settle()
            compare_keys(name + words, ours, bare, slider)
    with ours.driven() as app:
        app.example(FLANGED)
        app.button("Present").click()
    compare_keys("Present", ours, bare)


def views(ours, bare):
    """Every other view, on the design with a flange, with one alternative kept."""
    with ours.driven() as app:
        start_over(app, FLANGED)
        app.tab("Compare")
        app.button("Keep as alternative").click()
    for view in TAB_OF:
        if view not in ("Overview", "Cases"):
            with ours.driven() as app:
                app.tab(view)
            compare_keys(view, ours, bare)


def cases(ours, bare):
    for count in (20, 1000):
        with ours.driven() as app:
            start_over(app, FLANGED)
            app.tab("Cases")
            app.upload("Upload a file", "loads.csv", table_text(count).encode())
            app.button("Remove table").wait_for()
        compare_keys(f"Load table of {count:,}", ours, bare)
    with ours.driven() as app:
        app.tab("Overview")
    compare_keys("Overview with 1,000 cases", ours, bare)


def drag(ours, bare):
    """A backlog would keep the page busy for longer after a longer drag."""
    with ours.driven() as app:
        start_over(app, "Default design")
        app.tab("Overview")
        for sweeps in (1, 10):
            app.drag("preload-ratio", *(0.95, 0.1) * sweeps, 0.5, steps=20)
            after = app.page.evaluate("finishLap()")[1]
            expect(app.key("bolt_force")).to_have_text("83.06 kN", timeout=1)
            report(f"Release to settled, {40 * sweeps + 20} moves", after, unit="ms", detail="ends on the right value")


def start_over(app, example):
    if app.page.locator(".bolt-presenting").count():
        app.button("Present").click()
        app.settle()
    app.menu_item("Reset").click()
    app.example(example)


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
    app = App(browser, server.url)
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
        time.sleep(REFILL)
        if timed := [each for each in (first, views, cases, drag) if each.__name__ in chosen]:
            with chromium(playwright) as address:
                windows = (
                    Window(playwright, address, ours.url, NUMBER),
                    Window(playwright, address, floor.url, BARE_NUMBER),
                )
                time.sleep(REFILL)
                for each in timed:
                    each(*windows)
        browser = launch(playwright)
        if "load" in chosen:
            load(browser, ours, floor)
        if "memory" in chosen:
            memory(browser, ours)


if __name__ == "__main__":
    main(sys.argv[1:] or ["first", "views", "cases", "drag", "load", "memory"])
