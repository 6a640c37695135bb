"""Who is let in, what they can reach, and starting and stopping. Everything here is on loopback."""

import asyncio
import json
import re
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from tornado.websocket import websocket_connect

from dashboard._server.cli import read_settings
from tests.support.designs import TABLES
from tests.support.server import COMMAND, Server, fetch, wait_for


@pytest.fixture(scope="module")
def server():
    with Server("--preheat", 0) as running:
        yield running


def new_kernel(server):
    return re.search('"kernelId": "([^"]+)"', fetch(server.url)[1])[1]


def test_it_listens_on_loopback_and_refuses_a_foreign_host_header(server):
    listening = [each for each in psutil.Process(server.process.pid).net_connections() if each.status == "LISTEN"]
    assert {each.laddr.ip for each in listening} == {"127.0.0.1"}
    assert fetch(server.url, Host="bolts.example")[0] == 403
    assert fetch(server.url + "voila/static/voila.js", Host="bolts.example")[0] == 403


def test_any_other_address_gets_a_token_unless_the_host_opts_out():
    assert len(read_settings(["--host", "0.0.0.0"]).token) >= 20
    assert read_settings(["--host", "0.0.0.0", "--no-token"]).token == read_settings([]).token == ""


def test_without_the_token_there_is_no_page_and_no_kernel():
    with Server("--preheat", 0, "--token", "sesame") as server:
        bare = server.url.partition("?")[0]
        assert all("Token from your host" in fetch(url)[1] for url in (bare, f"{bare}?token=wrong"))
        assert server.kernels() == []
        assert "kernelId" in fetch(server.url)[1]


@pytest.mark.parametrize(
    "path",
    [
        "dashboard.ipynb",
        "voila/files/dashboard.ipynb",
        "files/dashboard.ipynb",
        "voila/render/dashboard.ipynb",
        "voila/tree",
        "api/contents",
        "api/kernels",
        "api/sessions",
        "api/terminals",
        "voila/static/%2e%2e/%2e%2e/%2e%2e/%2e%2e/%2e%2e/%2e%2e/pyvenv.cfg",
    ],
)
def test_files_and_lists_of_kernels_are_out_of_reach(server, path):
    assert fetch(server.url + path)[0] in (403, 404)


def test_a_visitor_cannot_run_code(server, tmp_path):
    proof, address = tmp_path / "ran", f"ws{server.url[4:]}api/kernels/{new_kernel(server)}/channels?session_id=test"

    async def talk():
        socket = await websocket_connect(address)
        for kind, content in (
            ("execute_request", {"code": f"open({str(proof)!r}, 'w')", "silent": False}),
            ("comm_info_request", {}),
        ):
            header = {"msg_id": kind, "msg_type": kind, "session": "test", "username": "", "version": "5.3"}
            await socket.write_message(
                json.dumps(
                    {"channel": "shell", "header": header, "parent_header": {}, "metadata": {}, "content": content}
                )
            )
        heard = []
        while "comm_info_reply" not in heard:
            heard.append(json.loads(await asyncio.wait_for(socket.read_message(), 30))["msg_type"])
        socket.close()
        return heard

    with ThreadPoolExecutor() as pool:
        assert "execute_reply" not in pool.submit(asyncio.run, talk()).result()
    assert not proof.exists()


def test_a_foreign_kernelspec_is_ignored_and_a_design_file_is_opened(tmp_path, visit):
    (spec := tmp_path / "kernels" / "python3").mkdir(parents=True)
    (spec / "kernel.json").write_text(json.dumps({"argv": ["false"], "display_name": "Other", "language": "python"}))
    with Server(TABLES / "bracket.json", "--preheat", 0, env={"JUPYTER_PATH": str(tmp_path)}) as server:
        assert visit(server.url).field("name").input_value() == "Bracket"


def test_a_busy_port_and_a_bad_design_get_one_clear_line(server):
    port = re.search(r":(\d+)", server.url)[1]
    for arguments, words in (
        (["--port", port], f"Port {port} is already in use"),
        ([TABLES / "clean.csv"], "not valid JSON"),
    ):
        done = subprocess.run([*COMMAND, "--no-browser", *arguments], capture_output=True, text=True, timeout=60)
        assert (done.returncode, len(done.stderr.splitlines())) == (2, 1) and words in done.stderr


@pytest.mark.parametrize("is_warm", [False, True])
def test_ctrl_c_leaves_no_process_behind(is_warm):
    with Server() as server:
        if is_warm:
            new_kernel(server)
        children = wait_for(server.kernels)
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(20) == 0
        assert psutil.wait_procs(children, timeout=5)[1] == []
        assert "Traceback" not in server.output
