"""Rooms without a browser: real dashboards and the real switchboard, in one event loop."""

import asyncio
import json
import os
import re
import time
from contextlib import asynccontextmanager
from unittest.mock import patch

import pytest

from boltcore import InputError, Review
from boltcore._output.exports.write import EXPORTS
from dashboard._rooms import invitation, limits
from dashboard._rooms.hub import serve_rooms
from dashboard._rooms.line import Line
from tests.support.designs import pdf_pages
from tests.support.widgets import Driver

TABLE = b"Case,Fz [kN]\nlift,60\ngust,120\n"


class Visitor(Driver):
    """A dashboard with a page that keeps its tab's notes and, unless it is slow, shows each scene at once."""

    def __init__(self, fragment="", notes=None, design=None):
        super().__init__(design)
        self.is_slow, self.scenes, self.notes = False, 0, notes or {}
        self.app._browser.send = self._take
        self.receive("hello", fragment=fragment, notes=self.notes, address="https://bolts.example.edu/")

    def _take(self, message, buffers=None):
        if message["type"] == "tab-notes":
            self.notes = message["notes"]
        if message["type"] == "shown?":
            self.scenes += 1
            if not self.is_slow:
                asyncio.get_running_loop().call_soon(self.receive, "shown")

    @property
    def count(self):
        return self.state.design.pattern.count

    def set_count(self, count):
        self.state.edit({"pattern.count": count})

    def propose(self, name, why=""):
        if "Send proposal" not in self.text:
            self.click("Propose this design")
        self.labeled("Proposal name").value, self.labeled("Why").value = name, why
        self.click("Send proposal")

    async def sees(self, text):
        await until(lambda: text in self.text)


async def until(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline, "timed out"
        await asyncio.sleep(0.005)


class Room:
    def __init__(self):
        self.visitors = []

    def visit(self, *arguments, **options):
        self.visitors.append(Visitor(*arguments, **options))
        return self.visitors[-1]

    async def start(self):
        self.presenter = self.visit()
        self.presenter.click("Share live")
        await self.presenter.sees("#room=")
        self.id = self.presenter.notes["presenting-room"]["room"]

    async def join(self, **options):
        follower = self.visit(f"room={self.id}", **options)
        await until(lambda: "Joining" not in follower.text)
        return follower


@asynccontextmanager
async def open_room():
    async with serve_rooms("127.0.0.1", "sesame") as variables:
        with patch.dict(os.environ, variables):
            room = Room()
            await room.start()
            yield room
            assert [each.state.fault for each in room.visitors] == [None] * len(room.visitors)
            for each in room.visitors:
                each.app.close()


def in_a_room(test):
    """Run a coroutine with a room, whose presenter has just clicked Share live."""

    async def run():
        async with open_room() as room:
            await test(room, room.presenter)

    def plain_test():
        asyncio.run(run())

    return plain_test


@in_a_room
async def test_a_late_follower_gets_the_design_table_and_tab_in_their_own_units(room, presenter):
    presenter.set_count(6)
    presenter.tab("Cases")
    presenter.upload("loads", TABLE)
    presenter.state.pick(0)
    follower = await room.join()
    follower.state.set_units("US")
    assert (follower.state.review, follower.view, follower.state.picked) == (presenter.state.review, "Cases", (0, None))
    presenter.receive("action:undo")
    await until(lambda: follower.state.review.loads is None)
    assert follower.shown("bolt_force").endswith(("lbf", "kip")) and presenter.shown("bolt_force").endswith("kN")
    assert "Following the presenter" in follower.text
    await presenter.sees("1 following")


@in_a_room
async def test_a_follower_steps_aside_by_any_edit_and_undo_finds_it_after_coming_back(room, presenter):
    follower, other = await room.join(), await room.join()
    follower.set_count(9)
    assert "stepped aside" in follower.text
    presenter.set_count(5)
    await until(lambda: other.count == 5)
    assert (follower.count, presenter.count) == (9, 5)
    follower.click("Come back")
    for count in range(10, 20):
        presenter.set_count(count)
        await until(lambda count=count: follower.count == count)
    follower.receive("action:undo")
    assert follower.count == 9 and "stepped aside" in follower.text


@in_a_room
async def test_a_slow_page_gets_the_latest_scene_and_holds_no_one_up(room, presenter):
    slow, quick = await room.join(), await room.join()
    slow.is_slow, slow.scenes = True, 0
    for count in range(5, 25):
        presenter.set_count(count)
        await until(lambda count=count: quick.count == count)
    assert slow.scenes == 1
    slow.receive("shown")
    await until(lambda: slow.count == 24)
    assert slow.scenes == 2


@in_a_room
async def test_a_proposal_is_shown_taken_back_and_adopted_with_its_reason(room, presenter):
    presenter.state.edit({"notes": "Mine"})
    follower, other = await room.join(), await room.join()
    follower.set_count(6)
    follower.propose("<i>Six</i>\u202e", "More\nmargin")
    await presenter.sees("<i>Six</i>")
    assert "<i>Six" not in presenter.markup and presenter.count == 4
    presenter.click("Show")
    await until(lambda: other.count == 6)
    for screen in (presenter, other):
        assert "Showing the proposal “<i>Six</i>”" in screen.text and "<i>Six" not in screen.markup
    presenter.click("Back to mine")
    assert presenter.count == 4 and not presenter.state.review.alternatives
    await until(lambda: "Showing the proposal" not in presenter.text + other.text)
    presenter.click("Show")
    presenter.labeled("Reason").value = "Two more bolts are cheap"
    presenter.click("Adopt")
    await follower.sees("adopted “<i>Six</i>”. Two more bolts are cheap")
    saved = Review.from_dict(json.loads(json.dumps(presenter.state.review.to_dict())))
    assert (saved.design.pattern.count, saved.design.notes, saved.alternatives) == (6, "Mine", {})
    (decision,) = saved.decisions
    assert (decision.proposal, decision.outcome, decision.note) == ("<i>Six</i>", "adopted", "More margin")
    assert decision.changes.endswith("4 → 6") and decision.verdict.startswith("Passes")
    report = " ".join(" ".join(pdf_pages(EXPORTS["report.pdf"](saved, "SI"))).split())
    assert "<i>Six</i>" in report and "Two more bolts are cheap" in report


@in_a_room
async def test_a_long_address_in_a_note_stays_within_the_reports_table(room, presenter):
    follower = await room.join()
    follower.click("Step aside")
    follower.propose("Same", "https://example.edu/" + "w" * 200)
    await presenter.sees("Proposals (1)")
    presenter.click("Dismiss")
    report = " ".join(pdf_pages(EXPORTS["report.pdf"](presenter.state.review, "SI")))
    assert sum(map(len, re.findall("w{2,}", report))) >= 198 and "w" * 40 not in report


@in_a_room
async def test_the_token_stays_in_the_link_after_a_reload_but_not_for_the_next_room(room, presenter):
    presenter.click("Put it in the link")
    reloaded = room.visit(notes=presenter.notes)
    await reloaded.sees("?token=sesame#room=")
    reloaded.click("End room")
    reloaded.click("Share live")
    await reloaded.sees("#room=")
    assert "sesame" not in reloaded.markup


@in_a_room
async def test_dismissing_a_proposal_on_show_brings_the_presenters_design_back(room, presenter):
    follower = await room.join()
    follower.set_count(1)
    follower.propose("One bolt")
    await presenter.sees("Fails")
    presenter.click("Show")
    presenter.click("Dismiss")
    (decision,) = presenter.state.review.decisions
    assert (presenter.count, decision.outcome, decision.verdict[:5]) == (4, "dismissed", "Fails")


@in_a_room
async def test_work_done_on_a_shown_proposal_is_the_presenters_from_then_on(room, presenter):
    first, second = await room.join(), await room.join()
    for follower, count in ((first, 6), (second, 9)):
        follower.set_count(count)
        follower.propose(f"{count} bolts")
        await presenter.sees(f"{count} bolts")
    presenter.click("Show")
    presenter.set_count(7)
    presenter.click("Dismiss")
    assert (presenter.count, list(presenter.state.review.alternatives)) == (7, ["Before “6 bolts”"])
    await until(lambda: "Showing the proposal" not in presenter.text)
    presenter.click("Adopt")
    assert presenter.state.review.decisions[-1].changes.endswith("7 → 9")


@in_a_room
async def test_proposals_are_limited_in_size_rate_and_number(room, presenter):
    follower = await room.join()
    follower.set_count(6)
    for name, why, refusal in [(" ", "", "Give the proposal a name"), ("n" * 61, "", "60"), ("n", "w" * 501, "500")]:
        follower.propose(name, why)
        assert any(refusal in getattr(each, "value", "") for each in follower.with_class("bolt-room-form").children)
    follower.propose("First")
    await follower.sees("has gone to the presenter")
    with patch.object(limits, "PROPOSAL_PAUSE", 600):
        follower.propose("Too soon")
        await follower.sees("Wait a few seconds")
    with patch.object(limits, "PROPOSAL_PAUSE", 0):
        for name in ("Second", "Third"):
            follower.propose(name)
            await follower.sees(f"“{name}” has gone")
        follower.propose("Fourth")
        await follower.sees("You have 3 proposals waiting")
    await presenter.sees("Proposals (3)")


@in_a_room
async def test_a_rooms_link_gives_no_power_over_it(room, presenter):
    follower = await room.join()
    assert presenter.notes["presenting-room"]["key"] not in presenter.markup + json.dumps(follower.notes)
    assert "sesame" not in presenter.markup
    pretender = room.visit(notes={"presenting-room": {"room": room.id, "key": room.id}})
    await pretender.sees("This room has ended, or its link is incomplete")
    stranger = room.visit(f"room={room.id[:-1]}")
    await stranger.sees("This room has ended, or its link is incomplete")

    answers = []
    line = Line({"type": "join", "room": room.id, "visitor": "x"}, lambda message, data: answers.append(message))
    await until(lambda: answers)
    line.send({"type": "show", "scene": "{}", "is_new_table": True})
    line.send({"type": "end"})
    line.send({"type": "propose", "proposal": {"design": "x" * (limits.LARGEST_PROPOSAL + 1)}})
    await until(lambda: answers[-1]["type"] == "refused")
    line.close()
    presenter.set_count(7)
    await until(lambda: follower.count == 7)
    assert follower.scenes == 2


@in_a_room
async def test_a_room_waits_for_its_presenter_but_not_for_ever(room, presenter):
    follower, proposer = await room.join(), await room.join()
    presenter.app.close()
    await follower.sees("The presenter is away")
    proposer.set_count(8)
    proposer.propose("Eight")
    await proposer.sees("has gone")
    back = room.visit(notes=presenter.notes, design=presenter.state.design.with_changes({"pattern.count": 5}))
    await back.sees("Eight")
    await until(lambda: follower.count == 5)
    assert "Following the presenter" in follower.text
    with patch.object(limits, "PRESENTER_GRACE", 0.01):
        back.app.close()
        await follower.sees("its presenter did not come back")
    assert follower.count == 5


@in_a_room
async def test_ending_a_room_leaves_even_a_slow_follower_the_last_design(room, presenter):
    follower = await room.join()
    await presenter.sees("1 following")
    follower.is_slow = True
    for count in (5, 6, 7):
        presenter.set_count(count)
    presenter.click("End room")
    presenter.click("Yes, end it")
    await follower.sees("The presenter has ended the room")
    assert follower.count == 7
    assert "This room has ended" in (await room.join()).text


@in_a_room
async def test_a_table_too_large_to_share_is_never_left_out_silently(room, presenter):
    follower = await room.join()
    with patch("dashboard._rooms.presenter.LARGEST_TABLE", 10):
        presenter.tab("Cases")
        presenter.upload("loads", TABLE)
        await follower.sees("Behind the presenter")
    assert follower.with_class("bolt-room-behind") and "too large to share" in presenter.text
    presenter.receive("action:undo")
    await follower.sees("Following the presenter")


@in_a_room
async def test_a_prediction_is_counted_once_each_and_revealed_by_the_slider(room, presenter):
    first, second, third = [await room.join() for _ in range(3)]
    own = first.state.review
    presenter.receive("link", fragment="lesson=load-share")
    await third.sees("How much does the force in a bolt rise?")
    first.receive("action:predict", arg="0")  # before the vote opens
    presenter.click("Ask the room")
    await second.sees("The presenter asks the room")
    for answer in "21":
        second.receive("action:predict", arg=answer)
    await until(lambda: [presenter.shown(f"votes-{index}") for index in range(3)] == ["1", "1", "0"])
    assert "votes-0" not in first.markup and first.with_class("bolt-veiled")

    presenter.app.close()
    presenter = room.visit("lesson=load-share", notes=presenter.notes)
    await presenter.sees("2 answered")
    presenter.click("Close the vote and test it")
    await until(lambda: "votes-1" in third.markup)
    assert "bolt-poll-right" not in presenter.markup + first.markup
    slider = presenter.with_class("bolt-lesson-slider")
    slider.index = len(slider.options) - 1
    await first.sees("✓ By a fraction")
    assert first.state.design == presenter.state.design and "Following the presenter" in first.text
    presenter.receive("action:leave-lesson")
    await until(lambda: first.state.paused_work is None)
    assert first.state.review == own


@pytest.mark.parametrize(
    ("page", "host", "address", "caveat"),
    [
        ("https://bolts.example.edu/b/", "127.0.0.1", "https://bolts.example.edu/b/", ""),
        ("http://localhost:8866/", "127.0.0.1", "http://localhost:8866/", "only on this computer"),
        ("http://[::1]:8866/", "::1", "http://[::1]:8866/", "--host 0.0.0.0"),
        ("http://127.0.0.1:8866/b/", "0.0.0.0", "http://192.0.2.7:8866/b/", "same network"),
    ],
)
def test_the_link_names_an_address_that_others_can_reach_or_says_that_it_does_not(page, host, address, caveat):
    with patch.object(invitation, "_network_address", return_value="192.0.2.7"):
        invited = invitation.invite(page, "R", host, "a&b")
    assert invited.link() == f"{address}#room=R"
    assert invited.link(with_token=True) == f"{address}?token=a%26b#room=R"
    assert caveat in invited.caveat and bool(caveat) == bool(invited.caveat)


def test_under_a_hub_share_live_says_why_not(monkeypatch):
    monkeypatch.setenv("JUPYTERHUB_USER", "ada")
    visitor = Visitor()
    visitor.click("Share live")
    assert "A hub gives each user a server of their own" in visitor.text and "bolt-dashboard --host" in visitor.text
    visitor.app.close()


@pytest.mark.parametrize(
    "decisions",
    [{}, [1], [{"proposal": "A"}], [{"proposal": "A", "outcome": "adopted", "reason": 1}], [{"propsal": "A"}]],
)
def test_a_damaged_record_of_decisions_is_refused_by_name(ui, decisions):
    with pytest.raises(InputError, match=r"review\.decisions"):
        Review.from_dict(ui.state.design.to_dict() | {"review": {"decisions": decisions}})
