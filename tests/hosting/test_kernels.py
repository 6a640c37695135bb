"""Each visitor's kernel is their own, its faults reach the host, and nothing is left running."""

import json
import re
import shutil
import signal
import sys
import time
import warnings
from functools import partial

import psutil
import pytest

from boltcore import InputError, Review
from boltcore._output.exports.pdf import MissingLettersWarning
from dashboard._subprocess import run_in_subprocess
from tests.support.designs import TABLES
from tests.support.light_client import LightClient, run
from tests.support.server import COMMAND, Server, fetch, wait_for

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks kernels and caps their memory")
UNFORKED = [*COMMAND[:2], f"import dashboard._server.capacity as c; c.CAN_FORK = False; {COMMAND[2]}"]


@pytest.fixture(scope="module")
def server(planted_faults):
    options = ["--preheat", 0, "--max-memory", 300, "--hide-answers", "--keep-nothing"]
    with Server(*options, env=planted_faults) as running:
        yield running


def shown(visitor):
    return json.dumps(visitor.models)


async def set_count(visitor, count):
    await visitor.set(visitor.slider("bolt-count"), value=count)


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_visitors_have_their_own_process_widgets_and_random_numbers_and_the_hosts_options(server):
    async def scene():
        async with LightClient(server.url) as first, LightClient(server.url) as second:
            assert server.kernel(first.kernel_id).pid != server.kernel(second.kernel_id).pid
            assert first.slider("bolt-count") != second.slider("bolt-count")
            await first.show_six_bolts()
            assert second.text("bolt_force") == "119.8 kN"
            await set_count(first, 15)
            await set_count(second, 15)

    run(scene())
    drawn = re.findall(r"drawn (\S+) (\S+) options (.*)", server.output)
    assert len({number for each in drawn for number in each[:2]}) == 2 * len(drawn) >= 4
    assert drawn[0][2] == "BOLT_DASHBOARD_HIDE_ANSWERS BOLT_DASHBOARD_KEEP_NOTHING"


@pytest.mark.parametrize(("count", "logged"), [(13, "ZeroDivisionError: planted"), ("not a number", "TraitError")])
def test_a_fault_in_a_callback_reaches_the_hosts_log_and_not_the_visitor(server, count, logged):
    """The first is caught by the dashboard, and the second by ipywidgets."""

    async def scene():
        async with LightClient(server.url) as visitor:
            await set_count(visitor, count)
            await visitor.fetch_widgets()
            return visitor

    before = len(server.output)
    visitor = run(scene())
    assert "Traceback" in server.output[before:] and logged in server.output[before:]
    assert not visitor.kinds & {"error", "stream"}
    assert "/secret/path" not in shown(visitor)
    assert ("went wrong" in shown(visitor)) == (count == 13)


@on_linux
def test_a_visitor_past_the_memory_cap_is_told_and_can_carry_on(server):
    async def scene():
        async with LightClient(server.url) as visitor:
            await set_count(visitor, 14)
            await visitor.until(lambda: "more memory" in shown(visitor))
            await visitor.show_six_bolts()
            assert "more memory" not in shown(visitor)

    run(scene())


def test_a_dead_kernel_is_announced_and_its_place_freed(server):
    async def scene():
        async with LightClient(server.url) as visitor:
            server.kernel(visitor.kernel_id).kill()
            await visitor.until(lambda: visitor.is_closed)
            assert visitor.execution_state == "dead"
            assert fetch(server.address(f"api/kernels/{visitor.kernel_id}"))[0] == 404

    run(scene())
    assert server.health()["visitors"] == 0


@on_linux
def test_a_dead_parent_is_replaced_and_its_kernels_carry_on(server):
    async def scene():
        async with LightClient(server.url) as earlier:
            kernel, parent = server.kernel(earlier.kernel_id), server.warm_parent()
            assert kernel.ppid() == parent.pid and parent.num_threads() == 1
            parent.kill()
            async with LightClient(server.url) as later:
                assert server.kernel(later.kernel_id).ppid() == server.warm_parent().pid != parent.pid
                await later.show_six_bolts()
            await earlier.show_six_bolts()
        return kernel

    orphan = run(scene())
    wait_for(lambda: is_gone(orphan))


@pytest.mark.parametrize(
    ("command", "ending", "has_visitor"),
    [
        (COMMAND, "SIGINT", False),
        (COMMAND, "SIGINT", True),
        (COMMAND, "SIGKILL", True),
        (UNFORKED, "SIGTERM", True),
    ],
    ids=["while starting", "Ctrl-C", "killed", "unforked"],
)
def test_however_the_server_ends_no_process_is_left(command, ending, has_visitor):
    async def scene():
        visitor = LightClient(server.url)
        await visitor.arrive()
        await visitor.show_six_bolts()
        assert server.kernel(visitor.kernel_id)

    with Server("--preheat", 1, command=command) as server:
        if has_visitor:
            run(scene())
        children = wait_for(server.children)
        folder = children[0].cwd()
        server.process.send_signal(getattr(signal, ending))
        status = server.process.wait(60)
        wait_for(lambda: all(map(is_gone, children)), what="its processes to end")
        assert "Traceback" not in server.output
        if ending == "SIGKILL":
            shutil.rmtree(folder)
        else:
            assert status == 0


def test_a_kernel_that_cannot_start_gets_a_plain_page_and_shows_in_the_health_route(tmp_path):
    design = shutil.copy(TABLES / "bracket.json", tmp_path)
    with Server(design, "--preheat", 0) as server:
        (tmp_path / "bracket.json").unlink()
        status, page = fetch(server.url)
        assert status == 500 and "could not start" in page and "bracket" not in page
        assert "InputError" in server.output
        assert fetch(server.address("health"))[0] == 503
        shutil.copy(TABLES / "bracket.json", tmp_path)
        assert fetch(server.url)[0] == 200
        assert (server.health()["status"], server.health()["visitors"]) == ("ok", 1)


def test_a_report_past_its_time_or_memory_is_refused_in_plain_words():
    with pytest.raises(InputError, match=r"took more than 0\.5 s, so it was stopped"):
        run_in_subprocess(partial(time.sleep, 600), time_limit=0.5)
    with pytest.raises(InputError, match="needs more memory"):
        run_in_subprocess(partial(bytes, 2**60))


def test_a_reports_refusals_and_warnings_reach_the_visitor_and_its_faults_the_log(caplog):
    with pytest.raises(InputError, match="not valid JSON"):
        run_in_subprocess(partial(Review.load, TABLES / "clean.csv"))
    with pytest.warns(UserWarning, match="no font"):
        run_in_subprocess(partial(warnings.warn, "no font", MissingLettersWarning))
    with pytest.raises(RuntimeError, match=r"^The report could not be made\.$"):
        run_in_subprocess(partial(divmod, 1, 0))
    assert "ZeroDivisionError" in caplog.text
