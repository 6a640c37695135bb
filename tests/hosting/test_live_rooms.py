"""Rooms in real browsers, behind the manual's nginx configuration and the host's token."""

import json

import pytest
from playwright.sync_api import expect

from tests.support.nginx import behind_nginx
from tests.support.relay import Relay

PHONE = (390, 780)


@pytest.fixture(scope="module")
def url(browser, tmp_path_factory):
    with behind_nginx(tmp_path_factory.mktemp("nginx")) as (server, address):
        yield address
        assert "Traceback" not in server.output


def bolt_force(count):
    """Preload at 75 % of 146.876 kN, and a quarter of 154 kN shared among the bolts."""
    return f"{0.75 * 146.876 + 0.25 * 154 / count:.1f} kN"


def share(visit, url):
    presenter = visit(f"{url}?token=sesame")
    presenter.button("Share live").click()
    expect(presenter.key("room-link")).to_contain_text("#room=")
    return presenter


def test_a_review_from_the_link_to_a_decision(visit, url):
    presenter = share(visit, url)
    link = presenter.key("room-link").inner_text()
    assert link.startswith(f"{url}#room=")
    expect(presenter.page.locator(".bolt-room-invitation > .bolt-room-code svg")).to_be_visible()
    expect(presenter.key("room-caveat")).to_contain_text("only on this computer")
    presenter.press("bolt-count")

    follower = visit(None)
    follower.page.goto(link)
    follower.page.get_by_label("Token from your host").fill("sesame")
    follower.page.keyboard.press("Enter")
    follower.wait()
    expect(follower.key("bolt_force")).to_have_text(bolt_force(5))
    expect(presenter.key("room-followers")).to_have_text("1 following")

    presenter.until(lambda: "#design=" in presenter.page.url)
    presenter.reload()
    expect(presenter.key("room-link")).to_have_text(link)
    presenter.press("bolt-count")
    expect(follower.key("bolt_force")).to_have_text(bolt_force(6))
    presenter.drag("preload-ratio", 0.3, 0.6)
    expect(follower.readout("preload-ratio")).to_have_text(presenter.readout("preload-ratio").inner_text())
    presenter.button("Undo").click()
    expect(follower.key("bolt_force")).to_have_text(bolt_force(6))
    presenter.tab("Improve")
    expect(follower.button("Improve")).to_have_attribute("aria-pressed", "true")
    expect(follower.key("room-status")).to_have_text("Following the presenter")

    follower.press("bolt-count", times=2)
    expect(follower.key("room-status")).to_have_text("You have stepped aside")
    follower.button("Propose this design").click()
    follower.page.get_by_label("Proposal name").fill("<b>Eight</b>")
    follower.button("Send proposal").click()
    card = presenter.page.locator(".bolt-room-card")
    expect(card.locator("h2")).to_have_text("<b>Eight</b>")
    expect(presenter.key("bolt_force")).to_have_text(bolt_force(6))
    follower.button("Come back").click()
    expect(follower.key("bolt_force")).to_have_text(bolt_force(6))
    card.get_by_label("Reason").fill("More margin")
    presenter.button("Adopt").click()
    expect(follower.key("bolt_force")).to_have_text(bolt_force(8))
    (decision,) = json.loads(presenter.download("Save")[1])["review"]["decisions"]
    assert (decision["outcome"], decision["reason"]) == ("adopted", "More margin")

    presenter.button("End room").click()
    presenter.button("Yes, end it").click()
    expect(follower.page.locator(".bolt-notice")).to_contain_text("has ended the room")
    follower.until(lambda: "#design=" in follower.page.url)
    follower.reload()
    expect(follower.key("bolt_force")).to_have_text(bolt_force(8))


def test_a_class_votes_and_a_phone_that_lost_the_network_catches_up(visit, url):
    presenter = share(visit, url)
    presenter.button("Put it in the link").click()
    expect(presenter.key("room-link")).to_contain_text("token=")
    with Relay(presenter.key("room-link").inner_text()) as relay:
        student = visit(relay.url, *PHONE)
        presenter.tab("Learn")
        presenter.page.locator("[data-action=lesson][data-arg=load-share]").first.click()
        presenter.button("Ask the room").click()
        student.page.locator("[data-action=predict][data-arg='1']").click()
        expect(presenter.key("votes-1")).to_have_text("1")
        student.settle()
        student.reload()
        expect(student.page.locator("[data-action=predict][data-arg='1']")).to_have_attribute("aria-pressed", "true")
        expect(presenter.key("votes-1")).to_have_text("1")

        relay.is_down = True
        relay.cut()
        expect(student.page.locator(".bolt-banner-lost")).to_be_visible()
        presenter.button("Close the vote and test it").click()
        presenter.press("bolt-lesson-slider", "End")
        expect(presenter.page.locator(".bolt-poll-right")).to_contain_text("By a fraction")
        relay.is_down = False
        expect(student.page.locator(".bolt-poll-right")).to_contain_text("By a fraction", timeout=90_000)
        expect(student.page.locator(".bolt-banner-lost")).to_be_hidden(timeout=90_000)
        expect(student.readout("bolt-lesson-slider")).to_have_text(presenter.readout("bolt-lesson-slider").inner_text())
        expect(student.key("room-status")).to_have_text("Following the presenter")
        student.page.goto("about:blank")
        student.errors.clear()  # Jupyter's own client complains whenever its server goes


def test_a_phone_with_work_in_other_units_follows_and_always_shows_that_it_has_stepped_aside(visit, url):
    presenter = share(visit, url)
    presenter.press("bolt-count", times=5)
    student = visit(f"{url}?token=sesame", *PHONE)
    student.button("US").click()
    student.type_value("bolt-count", "14")  # the load slider's track then changes twice as the work is restored
    expect(student.key("bolt_force")).to_have_text("25.38 kip")
    student.until(lambda: "#design=" in student.page.url)
    student.settle()
    student.page.goto("about:blank")
    student.open(presenter.key("room-link").inner_text())
    expect(student.key("bolt_force")).to_have_text("25.73 kip")  # the 114.4 kN of nine bolts
    student.settle(1000)
    expect(student.key("room-status")).to_have_text("Following the presenter")

    student.press("bolt-count")
    expect(student.key("room-status")).to_have_text("You have stepped aside")
    student.page.get_by_text("Utilization, with the safety factor").scroll_into_view_if_needed()
    expect(student.page.locator(".bolt-brand")).not_to_be_in_viewport()
    expect(student.button("Come back")).to_be_in_viewport(ratio=1)
    status, verdict = (student.key(name).bounding_box() for name in ("room-status", "verdict"))
    assert 0 <= status["y"] < status["y"] + status["height"] <= verdict["y"]

    student.button("Propose this design").dispatch_event("click")  # without scrolling back to it
    expect(student.button("Send proposal")).to_be_in_viewport(ratio=1)
    student.button("Send proposal").click()
    expect(student.page.locator(".bolt-room-form").get_by_text("Give the proposal a name")).to_be_in_viewport()
