"""The page on a bad network: it comes back by itself with the work intact, or says that it cannot."""

import random

import pytest
from playwright.sync_api import expect

from tests.support.relay import Relay
from tests.support.server import Server

PATIENCE = 90_000  # ms, since a socket that died silently is only given up after a while
SET_HIDDEN = """(hidden) => {
  Object.defineProperty(document, "hidden", { value: hidden, configurable: true });
  document.dispatchEvent(new Event("visibilitychange"));
}"""


def bolt_force(count, load=140):
    """Preload at 75 % of 146.876 kN, and a quarter of the load on the worst bolt, which carries 10 % extra."""
    return f"{0.75 * 146.876 + 0.25 * 1.1 * load / count:.1f} kN"


@pytest.fixture(scope="module")
def server(browser):
    with Server() as running:
        yield running
        assert "Traceback" not in running.output


@pytest.fixture
def relay(server):
    with Relay(server.url) as running:
        yield running


@pytest.fixture
def app(relay, visit):
    """A page behind the relay, with six bolts."""
    app = visit(relay.url)
    app.press("bolt-count", times=2)
    expect(app.key("bolt_force")).to_have_text(bolt_force(6))
    app.until(lambda: "#design=" in app.page.url)
    yield app
    app.errors.clear()  # Jupyter's own client complains whenever its server goes


def expect_not_live(app, words="may be out of date"):
    expect(app.page.locator(".bolt-banner-lost")).to_contain_text(words, timeout=PATIENCE)
    expect(app.page.locator(".bolt-verdict")).to_have_css("opacity", "0.3")


def expect_live(app, count):
    """The page shows ``count`` bolts as current, and answers the slider. It is left with one more."""
    expect(app.page.locator(".bolt-app[data-ready]:not([data-lost], [data-waiting])")).to_be_visible(timeout=PATIENCE)
    expect(app.key("bolt_force")).to_have_text(bolt_force(count))
    expect(app.readout("bolt-count")).to_have_text(str(count))
    expect(app.key("picture")).to_contain_text(bolt_force(count))
    curves = app.until(app.curves)
    app.press("bolt-count")
    expect(app.key("bolt_force")).to_have_text(bolt_force(count + 1))
    expect(app.key("picture")).to_contain_text(bolt_force(count + 1))
    app.until(lambda: app.curves() != curves)


def test_after_an_outage_the_same_kernel_carries_on_with_an_edit_made_meanwhile(app, relay):
    kernel = app.kernel_id
    relay.is_down = True
    relay.cut()
    expect_not_live(app, "Reconnecting")
    app.press("bolt-count")
    relay.is_down = False
    expect_live(app, 7)
    assert app.kernel_id == kernel
    expect(app.button("Undo")).to_be_enabled()


def test_a_slow_answer_dims_the_numbers_until_it_comes(app, relay):
    kernel = app.kernel_id
    relay.delay = 3
    app.press("bolt-count")
    expect(app.page.locator(".bolt-verdict")).to_have_css("opacity", "0.3")
    relay.delay = 0
    expect_live(app, 7)
    assert app.kernel_id == kernel


def test_an_edit_whose_answer_was_lost_is_kept(app, relay):
    relay.drop("down")
    app.press("bolt-count")
    expect_not_live(app)
    expect_live(app, 7)


def test_an_edit_that_never_arrived_is_owned_up_to(app, relay):
    relay.drop("up", "down")
    app.press("bolt-count")
    expect_not_live(app)
    relay.cut()
    expect(app.page.locator(".bolt-banner")).to_contain_text("last change may not have arrived", timeout=PATIENCE)
    expect_live(app, 6)


def test_a_phone_that_slept_until_its_kernel_was_gone_comes_back(app, relay, server):
    kernel = app.kernel_id
    app.page.evaluate(SET_HIDDEN, True)
    relay.drop("up", "down")
    server.kernel(kernel).kill()
    app.page.wait_for_timeout(1000)
    with app.page.expect_navigation(timeout=PATIENCE):
        app.page.evaluate(SET_HIDDEN, False)
    expect_live(app, 6)
    assert app.kernel_id != kernel


def test_a_kernel_that_keeps_dying_ends_in_a_plain_word_and_a_button(app, server):
    for _ in range(3):
        with app.page.expect_navigation(timeout=PATIENCE):
            server.kernel(app.kernel_id).kill()
        app.wait()
        # Only reloads in quick succession count, and a loaded machine is not quick.
        app.page.evaluate("""() => {
          const { times } = JSON.parse(sessionStorage["boltcore:/:reloads"]);
          sessionStorage["boltcore:/:reloads"] = JSON.stringify({ times: times.map(() => Date.now()) });
        }""")
    server.kernel(app.kernel_id).kill()
    expect_not_live(app, "cannot reconnect by itself")
    with app.page.expect_navigation():
        app.button("Reload").click()
    expect_live(app, 6)


def test_an_upload_carries_on_after_a_cut(app, relay):
    app.tab("Cases")
    relay.cut_after = 600_000
    names = random.Random(1)  # the socket is compressed, so the names must not repeat
    rows = "".join(f"n{names.randbytes(75).hex()},20\n" for _ in range(15_000))
    app.upload("Upload a file", "loads.csv", f"Case,Fz [kN]\n{rows}last,200\n".encode())
    expect(app.key("bolt_force")).to_have_text(bolt_force(6, load=200), timeout=PATIENCE)
    assert relay.cut_after is None
