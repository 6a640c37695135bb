"""The proposals that wait for the presenter, and the decisions on them."""

import json
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import ipywidgets as w

from boltcore import Design, InputError, Review
from boltcore._analysis import verdict_of
from boltcore._studies import LONGEST_DECISION_TEXT, MAX_DECISIONS, Comparison, Decision, compare_review, try_analysis

from .._browser import Browser
from .._state import Notice, State
from .._widgets import kit
from .._widgets.markup import Html, action, heading, join, note, table, tag, unbroken
from .limits import LONGEST_NOTE
from .line import Line
from .plain import plain_text
from .wire import Message


class Inbox:
    """Shows one proposal at a time, beside the presenter's design. ``changed`` is called when their number changes."""

    def __init__(self, state: State, browser: Browser, line: Line, changed: Callable[[], None]) -> None:
        self._state, self._line, self._changed = state, line, changed
        self._proposals: dict[str, Message] = {}
        self._picked = ""
        self._is_open = False
        self._drawn: object = None
        self._details = kit.html("bolt-scroll")
        self._reason = kit.make(
            w.Text, "bolt-room-field", description="Reason", placeholder="For the report", continuous_update=False
        )
        self._buttons = kit.html()
        self.widget = kit.box("bolt-room-card bolt-hidden", self._details, self._reason, self._buttons)
        browser.on_action("room-inbox", self._toggle)
        browser.on_action("proposal-pick", self._pick)
        browser.on_action("proposal-show", self._show)
        browser.on_action("proposal-back", self._go_back)
        browser.on_action("proposal-adopt", self._adopt)
        browser.on_action("proposal-dismiss", self._dismiss)

    @property
    def count(self) -> int:
        """How many proposals wait."""
        return len(self._proposals)

    @property
    def name_on_show(self) -> str:
        """The name of the proposal that stands in for the presenter's design, or ""."""
        return next((each["name"] for each in self._proposals.values() if self._is_on_show(each)), "")

    def receive(self, proposals: list[Message], *, may_open: bool) -> None:
        """Take the room's list of waiting proposals. If ``may_open``, a new one opens the card."""
        waiting = {each["id"]: each for each in proposals}
        if may_open and waiting.keys() - self._proposals.keys():
            self._is_open = True
        self._proposals = waiting
        self.refresh()
        self._changed()

    def refresh(self) -> None:
        """Compare the picked proposal with the design as it is now."""
        state = self._state
        if self._picked not in self._proposals:
            self._picked = next(iter(self._proposals), "")
            self._reason.value = ""
        self._is_open = self._is_open and bool(self._picked)
        kit.show(self.widget, self._is_open)
        if not self._is_open:
            return
        kit.set_class(self._details, "bolt-room-outdated", state.is_moving)
        subject = (self._picked, list(self._proposals), state.review, state.units, state.paused_work is None)
        if subject != self._drawn and not state.is_moving:
            self._drawn = subject
            self._details.value = self._describe(self._proposals[self._picked])
            self._buttons.value = self._choices()

    def _own_review(self) -> Review:
        """The presenter's work, with their own design in place of any proposal on show."""
        state = self._state
        review = state.paused_work.review if state.paused_work else state.review
        design, others = review.design, dict(review.alternatives)
        for proposal in self._proposals.values():
            design = others.pop(_name_of_own(proposal), design)
        return replace(review, design=design, alternatives=others)

    def _design(self, proposal: Message) -> Design:
        """The name and notes belong to the review, so they stay the presenter's."""
        own = self._own_review().design
        return Design.from_dict(json.loads(proposal["design"])).with_changes({"name": own.name, "notes": own.notes})

    def _compare(self, proposal: Message) -> Comparison:
        own = self._own_review()
        comparison = compare_review(
            Review(own.design, own.loads, {"Proposed": self._design(proposal)}), self._state.units
        )
        assert comparison is not None
        return comparison

    def _describe(self, proposal: Message) -> Html:
        comparison = self._compare(proposal)
        changes = [[tag("b", cell) for cell in row] for row in comparison.inputs]
        checked = [row for row in comparison.margins if set(row[1:]) != {"not checked"}]
        others = []
        for key, each in self._proposals.items():
            if key != self._picked:
                others += [action("proposal-pick", key, each["name"]), " "]
        return join(
            [
                tag("div", heading(proposal["name"]), action("room-inbox", "", "Later"), cls="bolt-room-title"),
                note(f"Proposed by {proposal['author'] or 'a follower'}"),
                tag("p", proposal["note"]),
                "" if changes else note("No input differs from yours."),
                table(
                    ["Compared", "Yours", "Proposed"], [*changes, *(list(map(unbroken, row)) for row in checked)], "lrr"
                ),
                note("Also waiting: ", *others) if others else "",
            ]
        )

    def _choices(self) -> Html:
        if self._state.paused_work:
            return note("Leave the lesson to show, adopt or dismiss it.")
        if self._is_on_show(self._proposals[self._picked]):
            first = action("proposal-back", "", "Back to mine", cls="bolt-room-button")
        else:
            first = action("proposal-show", self._picked, "Show", cls="bolt-room-button")
        adopt = action("proposal-adopt", self._picked, "Adopt", cls="bolt-room-button bolt-room-main")
        dismiss = action("proposal-dismiss", self._picked, "Dismiss", cls="bolt-room-button")
        return tag("div", first, adopt, dismiss, cls="bolt-room-choices")

    def _is_on_show(self, proposal: Message) -> bool:
        return _name_of_own(proposal) in self._state.review.alternatives

    def _toggle(self, _: str) -> None:
        self._is_open = not self._is_open
        self.refresh()

    def _pick(self, key: str) -> None:
        self._picked, self._reason.value = key, ""
        self.refresh()

    def _waiting(self, key: str) -> Message | None:
        """The proposal to act on. A second click can come after it has been settled."""
        return None if self._state.paused_work else self._proposals.get(key)

    def _show(self, key: str) -> None:
        if proposal := self._waiting(key):
            own = self._own_review()
            alternatives = {**own.alternatives, _name_of_own(proposal): own.design}
            self._state.revise(design=self._design(proposal), alternatives=alternatives)

    def _go_back(self, _: str) -> None:
        self._state.open(self._own_review())

    def _adopt(self, key: str) -> None:
        if proposal := self._waiting(key):
            alternatives = self._own_review().alternatives
            self._decide(proposal, "adopted", design=self._design(proposal), alternatives=alternatives)

    def _dismiss(self, key: str) -> None:
        if (proposal := self._waiting(key)) is None:
            return
        # Edits made since it was shown are the presenter's work, and stay.
        if self._is_on_show(proposal) and self._state.design == self._design(proposal):
            own = self._own_review()
            self._decide(proposal, "dismissed", design=own.design, alternatives=own.alternatives)
        else:
            self._decide(proposal, "dismissed")

    def _decide(self, proposal: Message, outcome: str, **parts: Any) -> None:
        state = self._state
        if len(state.review.decisions) >= MAX_DECISIONS:
            raise InputError(f"A review holds at most {MAX_DECISIONS} decisions. Save it, and start another.")
        changes = [f"{label}: {before} → {after}" for label, before, after in self._compare(proposal).inputs]
        decision = Decision(
            proposal=proposal["name"],
            outcome=outcome,
            reason=plain_text(self._reason.value, LONGEST_NOTE, "The reason"),
            author=proposal["author"],
            note=proposal["note"],
            changes="; ".join(changes)[:LONGEST_DECISION_TEXT],
            verdict=self._verdict(proposal)[:LONGEST_DECISION_TEXT],
        )
        state.revise(decisions=(*state.review.decisions, decision), **parts)
        del self._proposals[proposal["id"]]
        self._line.send({"type": "settle", "id": proposal["id"], "outcome": outcome, "reason": decision.reason})
        state.tell(Notice(f"“{decision.proposal}” is {outcome}. The saved review and the report will say so."))
        self._changed()

    def _verdict(self, proposal: Message) -> str:
        analysis = try_analysis(self._design(proposal), self._state.review.loads)
        if isinstance(analysis, InputError):
            return f"Cannot run: {analysis}"
        verdict = verdict_of(analysis)
        return f"{verdict.word}. {verdict.sentence}"


def _name_of_own(proposal: Message) -> str:
    """While a proposal is on show, the presenter's design is an alternative of this name, so no reload can lose it."""
    return f"Before “{proposal['name']}”"
