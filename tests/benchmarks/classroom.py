"""A lecture hall on one server, on loopback and on Linux.

Run as `python -m tests.benchmarks.classroom [--size N] [hall] [arrivals] [drag] [wire]`. With no name, all run.
At the full size it needs about 10 GB. The crowd and the browsers run on the server's own processors, and so slow it.
"""

import argparse
import asyncio
import time
from concurrent.futures import Future, ThreadPoolExecutor
from statistics import median

from playwright.sync_api import expect, sync_playwright

from tests.benchmarks import crowd
from tests.benchmarks.page import NUMBER
from tests.benchmarks.report import report
from tests.benchmarks.windows import STOPWATCH
from tests.support.light_client import default_bolt_force, run
from tests.support.page import App, launch
from tests.support.server import Server, wait_for

FULL_SIZE = 200
ARRIVAL_GAP = 60 / FULL_SIZE  # seconds
BROWSERS = 3
AT_ONCE = 8  # visitors arriving together, which is enough to keep either server busy


def own_design(number):
    """A bolt count and a preload ratio that no other of 200 visitors has."""
    return 5 + number % 8, (50 + number // 8 % 25) / 100


async def choose(visitor, count, ratio):
    await visitor.set(visitor.slider("bolt-count"), value=count)
    await visitor.set(visitor.slider("preload-ratio"), value=ratio)


async def is_right(visitor, count, ratio):
    """Whether one more move gives the right answer for this visitor's own design."""
    await visitor.set(visitor.slider("preload-ratio"), value=ratio + 0.01)
    return visitor.text("bolt_force") == default_bolt_force(count, ratio + 0.01)


async def fill_hall(server, size, scripts, browsers_done):
    """Light visitors arrive evenly and stay. Returns their waits, how many were right, and what the server used."""
    visitors, waits, began = {}, [], time.perf_counter()

    async def attend(number):
        await asyncio.sleep(number * ARRIVAL_GAP)
        visitor = visitors[number] = await crowd.arrive(server.url, scripts)
        waits.append(time.perf_counter() - began - number * ARRIVAL_GAP)
        start(crowd.keep_pinging(visitor))
        await choose(visitor, *own_design(number))

    async with crowd.in_background() as start:
        outcomes = await asyncio.gather(*map(attend, range(size)), return_exceptions=True)
        seconds = time.perf_counter() - began
        for failure in filter(None, outcomes):
            print(f"A visitor failed: {failure!r}")
        await asyncio.wrap_future(browsers_done)
        used = crowd.processor_seconds(server)
        right = [await is_right(visitor, *own_design(number)) for number, visitor in visitors.items()]
        memory = crowd.megabytes(server)
    await asyncio.gather(*(each.leave() for each in visitors.values()))
    return waits, seconds, sum(right), used, memory


def hall(browser, size):
    """Everyone arrives within the minute, fetches every script, and works on a design of their own."""
    real = min(BROWSERS, max(size // 20, 1))
    with Server("--max-visitors", size + 1) as server, ThreadPoolExecutor(1) as thread:
        first = App(browser, server.url)
        first.settle()
        scripts = [each for each in first.requests if each.startswith(server.address("voila/"))]
        first.close()
        wait_for(lambda: len(server.kernels()) == 2)
        idle_seconds, idle_memory = crowd.processor_seconds(server), crowd.megabytes(server)

        browsers_done, apps, real_waits = Future(), [], []
        filling = thread.submit(asyncio.run, fill_hall(server, size - real, scripts, browsers_done))
        began = time.perf_counter()
        try:
            for number in range(real):
                time.sleep(max(began + (number + 0.5) * size * ARRIVAL_GAP / real - time.perf_counter(), 0))
                start = time.perf_counter()
                apps.append(App(browser, server.url))
                real_waits.append(time.perf_counter() - start)
                apps[-1].type_value("bolt-count", str(13 + number))
        finally:
            browsers_done.set_result(None)
        waits, seconds, right, used, memory = filling.result()
        for number, app in enumerate(apps):
            expect(app.key("bolt_force")).to_have_text(default_bolt_force(13 + number))
            right += not app.errors
            app.close()

        report(
            "Visitors with their own correct page", right, least=size, unit="", detail=f"the last after {seconds:.0f} s"
        )
        report("Median wait, light client", median(waits), unit="s", detail=f"longest {max(waits):.1f} s")
        report("Median wait, real browser", median(real_waits), unit="s", detail=f"longest {max(real_waits):.1f} s")
        report(
            "Processor time for each visitor", (used - idle_seconds) / size, unit="s", detail="scripts, moves, pings"
        )
        report("Memory for each visitor", (memory - idle_memory) / size, most=40, unit="MB")
        report("Memory in all", memory, unit="MB", detail=f"{idle_memory:.0f} MB of it with no visitor")
        wait_for(lambda: len(server.kernels()) == 2, 60, "only the preheated kernels to be left")
        assert "Traceback" not in server.output, server.output


async def rush(server, count):
    """Arrivals a second, and the processor seconds and MB that each took. One visitor first warms the server."""
    turns = asyncio.Semaphore(AT_ONCE)

    async def attend():
        async with turns:
            return await crowd.arrive(server.url)

    visitors = [await attend()]
    used, memory, began = crowd.processor_seconds(server), crowd.megabytes(server), time.perf_counter()
    visitors += await asyncio.gather(*(attend() for _ in range(count)))
    rate = count / (time.perf_counter() - began)
    used, memory = crowd.processor_seconds(server) - used, crowd.megabytes(server) - memory
    for visitor in visitors:
        await visitor.show_six_bolts()
        await visitor.disconnect()
    return rate, used / count, memory / count


def arrivals(browser, size):
    """As many arrivals as each server can take, with no kernel made ahead and no scripts fetched."""
    count = max(size // 8, 2)
    with Server("--preheat", 0, "--max-visitors", count + 1) as server:
        rate, seconds, memory = run(rush(server, count))
    with crowd.StockVoila() as stock:
        stock_rate, stock_seconds, stock_memory = run(rush(stock, count))
    report("Arrivals over stock Voila's", rate / stock_rate, least=3, detail=f"{rate:.1f} a second, {stock_rate:.2f}")
    report("Processor time for an arrival", seconds, unit="s", detail=f"stock Voila {stock_seconds:.2f} s")
    report("Memory for an arrival", memory, most=40, unit="MB", detail=f"stock Voila {stock_memory:.0f} MB")


async def drag_together(server, count, started, finished):
    """Light visitors drag from when ``started`` is set until ``finished`` is. Returns steps' seconds, and costs."""
    visitors, answers = await asyncio.gather(*(crowd.arrive(server.url) for _ in range(count))), []
    used, began = crowd.processor_seconds(server), time.perf_counter()
    async with crowd.in_background() as start:
        for visitor in visitors:
            start(crowd.keep_dragging(visitor, answers))
        started.set_result(None)
        await asyncio.wrap_future(finished)
    return (
        answers,
        len(answers) / (time.perf_counter() - began),
        (crowd.processor_seconds(server) - used) / len(answers),
    )


def key_to_numbers(app):
    app.press("preload-ratio", "ArrowLeft")
    time.sleep(0.15)  # asking for the result at once would take processor time from the page
    return app.page.evaluate("finishLap()")[0]


def drag(browser, size):
    """A real visitor's key presses, alone and while a tenth of the hall drags without a pause."""
    count, started, finished = max(size // 10, 1), Future(), Future()
    with Server("--preheat", 0, "--max-visitors", count + 1) as server, ThreadPoolExecutor(1) as thread:
        app = App(browser, server.url)
        app.page.evaluate(STOPWATCH, NUMBER)
        app.settle()
        alone = median(key_to_numbers(app) for _ in range(12))
        dragging = thread.submit(asyncio.run, drag_together(server, count, started, finished))
        try:
            started.result(timeout=120)
            crowded = [key_to_numbers(app) for _ in range(12)]
        finally:
            finished.set_result(None)
        answers, rate, seconds = dragging.result()
        expect(app.key("bolt_force")).to_have_text(default_bolt_force(4, 0.51))
        app.close()
    detail = f"longest {max(crowded):.0f} ms; alone {alone:.0f} ms"
    report(f"Key to numbers while {count} drag", median(crowded), most=250, unit="ms", detail=detail)
    report("Their own median answer", 1e3 * median(answers), unit="ms", detail=f"{rate:.0f} moves a second in all")
    report("Processor time for a move", 1e3 * seconds, unit="ms")


def wire(browser, size):
    """All that the server sends until the first screen has settled, on a first visit and in a new tab after it."""
    with Server("--preheat", 0) as server, crowd.CountingRelay(server.url) as relay:
        app = App(browser, relay.url)
        app.settle(1500)
        first, requests = relay.sent_down, sum(each.startswith("http") for each in app.requests)
        app.page.close(run_before_unload=True)
        app.page = app.context.new_page()
        app.open(relay.url)
        app.settle(1500)
        report("First visit, on the wire", first / 1e6, most=2, unit="MB", detail=f"{requests} requests")
        report("Second visit, on the wire", (relay.sent_down - first) / 1e3, most=100, unit="kB")
        app.close()


PARTS = {part.__name__: part for part in (wire, arrivals, drag, hall)}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=FULL_SIZE, help="visitors in the hall; the other parts scale too")
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    arguments = parser.parse_args()
    if not 2 <= arguments.size <= 1000 or set(arguments.parts) - set(PARTS):
        parser.error(f"give a size from 2 to 1000, and parts from {', '.join(PARTS)}")
    with sync_playwright() as playwright:
        browser = launch(playwright)
        for name in arguments.parts or PARTS:
            PARTS[name](browser, arguments.size)


if __name__ == "__main__":
    main()
