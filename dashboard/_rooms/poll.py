"""A lesson's prediction, put to the room."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from .._browser import Browser
from .._persistence import Persistence
from .._state import State
from .._widgets import kit
from .._widgets.markup import Html, action, join, note, tag
from .follower import Follower
from .presenter import Presenter
from .scene import LessonStep


class Poll:
    """The lesson view mounts `widget` and calls `update`. Outside a room the widget is empty."""

    def __init__(self, state: State, browser: Browser, persistence: Persistence) -> None:
        self._state, self._persistence = state, persistence
        self.role: Presenter | Follower | None = None
        self._place = ""
        self._answers: Sequence[str] = ()
        self._predicted: int | None = None
        self._correct: int | None = None
        browser.on_action("poll-open", self._open)
        browser.on_action("poll-close", self._close)

    @cached_property
    def widget(self) -> Any:
        """The presenter's buttons, and the counts."""
        return kit.html("bolt-poll bolt-hidden")

    def update(self, name: str, stage: int, answers: Sequence[str], predicted: int | None, correct: int | None) -> bool:
        """Take the lesson as it is on screen, and say whether its chart and control may be shown.

        Args:
            name: The lesson's name.
            stage: The part of the lesson, from zero.
            answers: The text of each answer.
            predicted: The index of the answer that this visitor picked, if any.
            correct: The index of the right answer once the test has revealed it, and None until then.
        """
        self._place = f"{name}/{stage + 1}"
        self._answers, self._predicted, self._correct = answers, predicted, correct
        if self._persistence.lesson_part != stage + 1:
            self._persistence.lesson_part = stage + 1
            self._persistence.keep()
        self.refresh()
        step = self.step()
        if step is None:
            return predicted is not None
        return step.phase == "testing"

    def step(self) -> LessonStep | None:
        """Where the room is in a lesson, if this screen presents or follows one."""
        role, paused = self.role, self._state.paused_work
        if isinstance(role, Follower):
            return role.lesson_step
        if role is None or paused is None:
            return None
        if self._place.rpartition("/")[0] != paused.lesson:  # the lesson view has not been drawn yet
            return LessonStep(f"{paused.lesson}/1")
        if role.question is None or role.question["id"] != self._place:
            return LessonStep(self._place, "reading" if self._predicted is None else "testing")
        if role.question["is_open"]:
            return LessonStep(self._place, "voting")
        return LessonStep(self._place, "testing", role.counts)

    def refresh(self) -> None:
        """Pass a vote or a new step on to the room, and draw the counts."""
        role, step = self.role, self.step()
        if isinstance(role, Presenter):
            self.share(role)
        elif role and step and step.place != self._place:
            role.step_aside()  # the follower went on to another part by themselves
            step = role.lesson_step
        elif role and step and step.phase == "voting" and self._predicted is not None:
            role.vote(step.place, self._predicted)
        self._draw(step)

    def share(self, presenter: Presenter) -> None:
        """Share the presenter's scene, without the question and its votes if the lesson has moved on."""
        if self._state.paused_work is None:
            self._place = ""
        if presenter.question and presenter.question["id"] != self._place:
            presenter.ask(None)
        presenter.refresh()

    def close(self) -> None:
        """Free the widget."""
        if "widget" in vars(self):
            self.widget.close()

    def _open(self, _: str) -> None:
        self._ask(is_open=True)

    def _close(self, _: str) -> None:
        self._ask(is_open=False)

    def _ask(self, *, is_open: bool) -> None:
        if isinstance(self.role, Presenter) and self._state.paused_work:
            self.role.ask({"id": self._place, "answers": len(self._answers), "is_open": is_open})
            self._state.notify()

    def _draw(self, step: LessonStep | None) -> None:
        if not self._place:
            return
        if step is None:
            content = Html()
        elif isinstance(self.role, Presenter):
            content = self._for_presenter(step, self.role)
        else:
            content = self._for_follower(step)
        self.widget.value = content
        kit.show(self.widget, bool(content))

    def _for_presenter(self, step: LessonStep, presenter: Presenter) -> Html:
        if step.phase == "voting":
            tally = tag("span", f"{sum(presenter.counts)} answered, {presenter.followers} following")
            close = action("poll-close", "", "Close the vote and test it", cls="bolt-room-button bolt-room-main")
            return join([self._bars(presenter.counts), tag("div", close, tally, cls="bolt-room-choices")])
        if step.counts is not None:
            return self._bars(step.counts)
        if step.phase == "reading":
            return action("poll-open", "", "Ask the room", cls="bolt-room-button bolt-room-main")
        return Html()

    def _for_follower(self, step: LessonStep) -> Html:
        if step.counts is not None:
            return self._bars(step.counts)
        if step.phase == "testing":
            return Html()
        if self._predicted is None:
            return note("The presenter asks the room. Answers are anonymous.") if step.phase == "voting" else Html()
        if step.phase == "voting":
            return note("Your answer is counted. The presenter will put it to the test.")
        return note("The presenter will put it to the test.")

    def _bars(self, counts: Sequence[int]) -> Html:
        total, rows = max(sum(counts), 1), []
        for index, answer in enumerate(self._answers):
            count = counts[index] if index < len(counts) else 0
            is_right = index == self._correct
            rows.append(
                tag(
                    "div",
                    tag("i", style=f"width:{100 * count / total:.0f}%"),
                    tag("span", f"✓ {answer}" if is_right else answer),
                    tag("b", str(count), data_key=f"votes-{index}"),
                    cls="bolt-poll-row bolt-poll-right" if is_right else "bolt-poll-row",
                )
            )
        return join([tag("h3", "The room's predictions"), *rows])
