"""The dashboard with an event loop running, as in a kernel: what waits, and that it does happen."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from functools import wraps
from types import SimpleNamespace

import pytest

from dashboard._panels.overview import OverviewPanel
from tests.support.widgets import Driver


@pytest.fixture(autouse=True)
def _as_in_a_kernel(monkeypatch):
    monkeypatch.setattr("dashboard._scheduler.get_ipython", lambda: SimpleNamespace(kernel=True))


def in_a_loop(test):
    """On a thread of its own, since Playwright may have left a loop running on this one."""

    @wraps(test)
    def run(**fixtures):
        with ThreadPoolExecutor(1) as pool:
            pool.submit(asyncio.run, test(**fixtures)).result()

    return run


async def until(condition):
    async with asyncio.timeout(30):
        while not condition():
            await asyncio.sleep(0.005)


def record_redraws(monkeypatch):
    """The list gains the bolt count, and whether anything was moving, at each redraw of the Overview."""
    seen = []
    monkeypatch.setattr(
        OverviewPanel, "refresh", lambda self: seen.append((self.state.analysis.model.count, self.state.is_moving))
    )
    return seen


@in_a_loop
async def test_numbers_follow_each_move_and_a_burst_shares_one_redraw_then_one_at_rest(ui, monkeypatch):
    seen = record_redraws(monkeypatch)
    for count in (5, 6, 7):
        ui.with_class("bolt-count").value = count
    assert ui.shown("bolt_force") == "115.7 kN" and seen == []
    await until(lambda: seen and seen[-1] == (7, False))
    assert seen in ([(7, True), (7, False)], [(7, False)])  # on a slow machine the rest comes before the redraw


@in_a_loop
async def test_a_held_drag_comes_to_rest_only_on_release(ui, monkeypatch):
    seen = record_redraws(monkeypatch)
    ui.receive("hold", held=True)
    ui.with_class("bolt-count").value = 7
    await asyncio.sleep(0.8)
    assert seen == [(7, True)]
    ui.receive("hold", held=False)
    await until(lambda: seen[-1] == (7, False))


@in_a_loop
async def test_a_fault_in_a_late_redraw_makes_the_numbers_stale(ui, monkeypatch):
    monkeypatch.setattr(OverviewPanel, "refresh", lambda self: 1 / 0)
    ui.with_class("bolt-count").value = 7
    assert "Passes" in ui.shown("verdict")
    await until(lambda: "Stale" in ui.shown("verdict") and ui.is_disabled("PDF"))


@in_a_loop
async def test_the_last_of_many_edits_is_what_the_browser_keeps(ui):
    ui.receive("hello", fragment="", saved=None)
    for count in (5, 6, 7):
        ui.with_class("bolt-count").value = count
    await until(lambda: any(each["type"] == "keep" for each, _ in ui.sent))
    kept = [each["review"] for each, _ in ui.sent if each["type"] == "keep"]
    assert len(kept) == 1 and '"count": 7' in kept[0]


@in_a_loop
async def test_closing_stops_the_timers(monkeypatch):
    ui = Driver()
    seen = record_redraws(monkeypatch)
    ui.with_class("bolt-count").value = 7
    ui.app.close()
    await asyncio.sleep(0.8)
    assert seen == []
