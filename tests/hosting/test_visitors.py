"""Kernels come and go with their visitors, and there is a limit to how many."""

import asyncio
import sys

import pytest
from playwright.sync_api import expect

from dashboard._server.capacity import machine_memory, visitors_in_memory
from tests.support.light_client import LightClient, default_bolt_force, run
from tests.support.server import COMMAND, Server, fetch, wait_for


@pytest.fixture(scope="module")
def running():
    with Server("--max-visitors", 2, "--preheat", 1, "--idle-timeout", 600) as server:
        yield server
        assert "Traceback" not in server.output


@pytest.fixture
def server(running):
    wait_for(lambda: running.health()["visitors"] == 0, 60, "the last test's visitors to leave")
    return running


def test_closed_and_reloaded_tabs_free_their_kernels_and_a_full_house_is_polite(visit, server):
    first, second = visit(server.url), visit(server.url)
    status, page = fetch(server.url)
    assert status == 503 and "Sorry, the dashboard is full" in page
    assert server.health() == {"status": "full", "visitors": 2, "max_visitors": 2}
    reloaded = first.kernel_id
    first.reload()
    closed = second.kernel_id
    assert server.kernel(closed)
    second.page.close(run_before_unload=True)
    first.until(lambda: not server.kernel(reloaded) and not server.kernel(closed))
    assert server.health()["visitors"] == 1


def test_a_page_that_is_slow_to_load_keeps_its_kernel_while_a_link_preview_loses_its_own(visit, server):
    app, held = visit(None), []
    app.page.route("**/voila.js", lambda route: held.append(route))
    for _ in range(3):  # impatient reloads, which would fill the house if each kept its kernel
        held.clear()
        app.page.goto(server.url, wait_until="commit")
        app.until(lambda: held)
    expect(app.page.get_by_text("Loading boltcore")).to_be_visible()
    kernel = app.kernel_id
    assert fetch(server.url)[0] == 200
    app.until(lambda: server.health()["visitors"] == 1)
    held[0].continue_()
    app.wait()
    assert app.kernel_id == kernel
    expect(app.page.get_by_text("Loading boltcore")).to_be_hidden()


def test_a_load_that_is_cut_starts_again_and_in_the_end_says_that_it_cannot(visit, server):
    app = visit(None)
    app.page.route("**/voila.js", lambda route: route.abort())
    app.page.goto(server.url)
    expect(app.page.get_by_text("The page could not be loaded")).to_be_visible(timeout=90_000)
    assert sum(each.endswith("/voila.js") for each in app.requests) == 4
    app.page.unroute("**/voila.js")
    app.button("Try again").click()
    app.wait()


def test_a_kernel_waits_for_a_dropped_tab_but_not_for_ever_and_an_open_tab_is_never_timed_out():
    async def scene():
        async with LightClient(server.url) as staying, LightClient(server.url) as dropped:
            await dropped.show_six_bolts()
            await dropped.disconnect()
            await dropped.connect()
            await dropped.fetch_widgets()
            assert dropped.text("bolt_force") == default_bolt_force(6)
            await dropped.disconnect()
            await asyncio.to_thread(wait_for, lambda: not server.kernel(dropped.kernel_id), 60)
            await staying.show_six_bolts()

    with Server("--idle-timeout", 6, "--preheat", 0) as server:
        run(scene())


def with_file_limit(soft, hard):
    return [*COMMAND[:2], f"import resource as r; r.setrlimit(r.RLIMIT_NOFILE, ({soft}, {hard})); {COMMAND[2]}"]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such limit")
def test_a_burst_under_a_low_limit_on_open_files_all_get_their_own_right_answer():
    async def attend(visitor, count):
        await visitor.arrive()
        await visitor.set(visitor.slider("bolt-count"), value=count)
        await visitor.until(lambda: visitor.text("bolt_force") == default_bolt_force(count))

    async def scene():
        crowd = {count: LightClient(server.url) for count in range(5, 17)}
        await asyncio.gather(*(attend(visitor, count) for count, visitor in crowd.items()))
        assert len({each.kernel_id for each in crowd.values()}) == server.health()["visitors"] == 12
        await asyncio.gather(*(each.leave() for each in crowd.values()))

    with Server("--max-visitors", 12, command=with_file_limit(64, 1024)) as server:
        run(scene())
        wait_for(lambda: len(server.kernels()) == 2, what="only the preheated kernels to be left")
        assert "Traceback" not in server.output


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such limit")
def test_a_limit_on_open_files_that_cannot_be_raised_lowers_the_cap_aloud():
    with Server("--max-visitors", 40, "--preheat", 0, command=with_file_limit(256, 256)) as server:
        assert server.health()["max_visitors"] == 8
        assert "256 open files allows only 8 visitors" in server.output


def test_the_usual_cap_follows_the_memory():
    assert visitors_in_memory(12e9, 2, is_forked=True) == 213  # (9000 - 400) / 40 - 2
    assert visitors_in_memory(8e9, 2, is_forked=False) == 44  # (6000 - 400) / 120 - 2
    assert visitors_in_memory(0.3e9, 2, is_forked=True) == 2  # one visitor, and their reload


@pytest.mark.parametrize(
    ("membership", "limits"),
    [
        ("0::/system.slice/bolts.service", {"system.slice/bolts.service/memory.max": "500000000"}),
        ("0::/a/b", {"a/b/memory.max": "max", "a/memory.max": "500000000"}),
        ("0::/", {"memory.max": "500000000"}),
        ("4:memory:/docker/abc\n0::/", {"memory/memory.limit_in_bytes": "500000000"}),
    ],
)
def test_a_container_or_service_limit_counts_as_the_memory(tmp_path, membership, limits):
    files = {"proc/self/cgroup": membership} | {f"sys/fs/cgroup/{name}": text for name, text in limits.items()}
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert machine_memory(tmp_path) == 500_000_000


SLOW_WIDGET_SCRIPTS = """
const createObjectURL = URL.createObjectURL;
const pause = "await new Promise((resolve) => setTimeout(resolve, 2500));";
URL.createObjectURL = (script) => createObjectURL(new Blob([pause, script], { type: script.type }));
"""


def test_a_phone_that_stalls_while_the_widgets_start_still_gets_new_numbers(visit, server):
    app = visit(None)
    app.page.add_init_script(SLOW_WIDGET_SCRIPTS)
    app.open(server.url)
    app.press("bolt-count", times=2)
    expect(app.key("bolt_force")).to_have_text(default_bolt_force(6))
