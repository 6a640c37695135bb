"""Who is let in, what they can reach, and the host's options. Everything here is on loopback."""

import asyncio
import gzip
import json
import re
import subprocess
from urllib.parse import urljoin

import psutil
import pytest
from playwright.sync_api import expect

from boltcore import InputError
from dashboard._server.cli import read_settings
from tests.support.designs import TABLES
from tests.support.light_client import LightClient, run
from tests.support.server import COMMAND, Server, fetch, open_url, wait_for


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
        assert server.health()["status"] == "ok"
        assert server.kernels() == []
        kernel = new_kernel(server)
        assert fetch(server.address(f"api/kernels/{kernel}"))[0] == 403
        assert fetch(server.address(f"api/kernels/{kernel}/channels"))[0] == 403
        assert fetch(server.address(f"api/kernels/{kernel}?token=sesame"))[0] == 200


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
    proof = tmp_path / "ran"

    async def scene():
        async with LightClient(server.url) as visitor:
            visitor.post("execute_request", {"code": f"open({str(proof)!r}, 'w')", "silent": False})
            await visitor.show_six_bolts()
            return visitor.kinds

    assert "execute_reply" not in run(scene())
    assert not proof.exists()


def test_after_a_dropped_handshake_the_older_protocol_works(server):
    async def scene():
        visitor = LightClient(server.url, older_protocol=True)
        await visitor.fetch_page()
        for _ in range(3):
            visitor.drop_a_handshake()
        await asyncio.to_thread(server.health)  # by which time the server has seen them
        await visitor.connect()
        await visitor.fetch_widgets()  # which come in a binary frame
        await visitor.show_six_bolts()
        await visitor.leave()

    run(scene())
    assert "Traceback" not in server.output


@pytest.mark.parametrize("older_protocol", [False, True])
@pytest.mark.parametrize("frame", [b"\x7f\xff\xff\xff" * 4, b"\0\0\0\2\0\0\0\14{}", b"", "{", "[]"])
def test_a_frame_that_is_no_message_closes_only_its_own_socket(server, older_protocol, frame):
    async def scene():
        async with LightClient(server.url, older_protocol=older_protocol) as visitor:
            visitor.socket.write_message(frame, binary=isinstance(frame, bytes))
            await visitor.until(lambda: visitor.is_closed)
            await visitor.connect()
            await visitor.show_six_bolts()

    run(scene())
    assert "Traceback" not in server.output


def test_the_page_names_no_other_host_and_its_scripts_are_compressed_and_kept(server):
    page = fetch(server.url)[1]
    assert not re.search(r"""(src|href)=["'](https?:)?//""", page)
    address = urljoin(server.url, re.search(r'src="([^"]+/voila\.js)"', page)[1])
    with open_url(address, **{"Accept-Encoding": "gzip"}) as response:
        assert "immutable" in response.headers["Cache-Control"]
        assert gzip.decompress(response.read()).decode() == fetch(address)[1]
    with open_url(server.address("voila/static/voila.js")) as response:  # an address that an upgrade would not change
        assert response.headers["Cache-Control"] == "no-cache"


@pytest.mark.parametrize(
    ("given", "sent"),
    [
        ("Bolts.Example.edu", "bolts.example.edu"),
        ("name:8443", "name"),
        ("bolts.example.edu.", "bolts.example.edu"),
        ("10.0.0.7:80", "10.0.0.7"),
        ("[2001:DB8::1]:8443", "[2001:db8::1]"),
        ("2001:db8::1", "[2001:db8::1]"),
        ("München.example", "xn--mnchen-3ya.example"),
    ],
)
def test_an_allowed_host_is_read_as_a_browser_sends_it(given, sent):
    assert read_settings(["--allow-host", given]).allowed_hosts == (sent,)


@pytest.mark.parametrize(
    ("given", "sent"), [("bolts", "/bolts/"), ("//a//b", "/a/b/"), ("/büro/", "/b%C3%BCro/"), ("/a%20b@c", "/a%20b@c/")]
)
def test_a_base_url_is_read_as_a_browser_sends_it(given, sent):
    assert read_settings(["--base-url", given]).base_url == sent


@pytest.mark.parametrize(
    ("option", "value"),
    [
        ("--allow-host", "https://bolts.example.edu/"),
        ("--allow-host", "*"),
        ("--allow-host", ""),
        ("--base-url", "/a b/"),
        ("--base-url", "/a/../b/"),
        ("--base-url", "/100%/"),
        ("--max-memory", "2"),
    ],
)
def test_a_bad_option_is_named(option, value):
    with pytest.raises(InputError, match=f"^{option}: "):
        read_settings([option, value])


def test_an_awkward_base_url_and_host_names_work_on_every_route(visit):
    names = ["--allow-host", "Bolts.Example.edu", "--allow-host", "name:8443"]
    with Server("--preheat", 0, "--base-url", "/me101+102/büro.x/", "--token", "a+b&c", *names) as server:
        for path in ("login", "health", "voila/static/voila.js"):
            hosts = ("BOLTS.example.edu:443", "name:8443", "name", "boltsxexample.edu", "name.example")
            assert [fetch(server.address(path), Host=each)[0] for each in hosts] == [200, 200, 200, 403, 403]
        assert fetch(server.address("health").replace(".x/", "-x/"))[0] == 404
        app = visit(server.url.replace("/?", "?"))
        app.press("bolt-count", times=2)
        expect(app.key("bolt_force")).to_have_text("116.6 kN")
        app.close()
        wait_for(lambda: server.health()["visitors"] == 0)


def test_a_foreign_kernelspec_is_ignored_and_a_design_file_is_opened(tmp_path):
    (spec := tmp_path / "kernels" / "python3").mkdir(parents=True)
    (spec / "kernel.json").write_text(json.dumps({"argv": ["false"], "display_name": "Other", "language": "python"}))
    with Server(TABLES / "bracket.json", "--preheat", 0, env={"JUPYTER_PATH": str(tmp_path)}) as server:
        visitor = LightClient(server.url)
        run(visitor.arrive())
        assert "Bracket" in [state.get("value") for state in visitor.models.values()]


def test_a_busy_port_and_a_bad_design_get_one_clear_line(server):
    port = re.search(r":(\d+)", server.url)[1]
    for arguments, words in (
        (["--port", port], f"Port {port} is already in use"),
        ([TABLES / "clean.csv"], "not valid JSON"),
    ):
        done = subprocess.run([*COMMAND, "--no-browser", *arguments], capture_output=True, text=True, timeout=60)
        assert (done.returncode, len(done.stderr.splitlines())) == (2, 1) and words in done.stderr
