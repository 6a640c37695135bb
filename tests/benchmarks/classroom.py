"""Thirty visitors on one server, on loopback. Run as `python -m tests.benchmarks.classroom`; it needs 12 GB."""

import time
from statistics import median

import psutil
from playwright.sync_api import expect, sync_playwright

from tests.benchmarks.report import report
from tests.support.page import App, launch
from tests.support.server import Server, wait_for

COUNTS = range(5, 35)


def processor_time(processes):
    return sum(sum(each.cpu_times()[:2]) for each in processes)


def main(server, browser):
    apps, waits, began = [], [], time.perf_counter()
    for count in COUNTS:
        start = time.perf_counter()
        apps.append(app := App(browser, server.url))
        waits.append(time.perf_counter() - start)
        expect(app.readout("bolt-count")).to_have_text("4")
        app.type_value("bolt-count", str(count))
    report("Median wait for a page", median(waits), unit="s", detail=f"longest {max(waits):.1f} s")

    time.sleep(10)
    processes = [psutil.Process(server.process.pid), *server.kernels()]
    before = processor_time(processes)
    for step in range(1, 6):
        for app in apps:
            app.press("preload-ratio", "ArrowLeft")
        for count, app in zip(COUNTS, apps, strict=True):
            force = (0.75 - step / 100) * 146.8764 + 38.5 / count
            expect(app.key("bolt_force")).to_have_text(f"{force:.1f} kN")
    report("Server processor time for a move", 1e3 * (processor_time(processes) - before) / 150, unit="ms")
    report("Processor time to start a kernel", before / len(processes), unit="s")
    memory = sum(each.memory_full_info().pss for each in processes)
    report("Memory of the server and all kernels", memory / 1e6, unit="MB", detail=f"{len(processes) - 1} kernels")
    assert [app.errors for app in apps] == [[]] * len(apps)
    for app in apps:
        app.close()
    wait_for(lambda: len(server.kernels()) <= 2, what="only the preheated kernels to be left")
    print(f"All {len(apps)} kept their own correct state over {time.perf_counter() - began:.0f} s, and were freed.")


if __name__ == "__main__":
    with Server() as running, sync_playwright() as playwright:
        main(running, launch(playwright))
