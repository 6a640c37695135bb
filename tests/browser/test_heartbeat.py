"""When silence dims the numbers. The script runs alone, with a stand-in for the kernel and a clock that is set."""

import pytest

from dashboard._scripts import read_asset

START = """async (source) => {
  const script = await import(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
  const model = {
    on: (_, receive) => (window.receive = receive),
    send: (message) => message.type === "ping" && (window.ping = message),
  };
  script.default.render({ model, el: document.querySelector("p"), signal: new AbortController().signal });
}"""


@pytest.fixture
def page(browser):
    """A page that has just heard of the end of long work, and whose ping is still unanswered."""
    page = browser.new_page()
    page.clock.install(time=0)
    page.clock.pause_at(1000)
    page.set_content('<body data-voila="voila"><div class="bolt-app"><p></p></div></body>')
    page.evaluate(START, read_asset("connection.js"))
    page.clock.run_for(100)
    page.evaluate("receive({ type: 'busy', text: 'Reading the table…' })")
    page.clock.run_for(20_000)
    page.evaluate("receive({ type: 'busy', text: '' })")
    yield page
    page.close()


def is_dimmed_after(page, seconds):
    page.clock.run_for(seconds * 1000)
    return page.locator("[data-waiting], [data-lost]").count() > 0


def test_drawing_the_results_of_long_work_is_not_taken_for_a_bad_network(page):
    assert not is_dimmed_after(page, 6)
    assert is_dimmed_after(page, 6)


def test_once_the_kernel_has_answered_a_short_silence_counts_again(page):
    page.evaluate("receive({ ...ping, type: 'pong' })")
    assert is_dimmed_after(page, 3)
