"""The list of lessons, and playing one: predict, try it, then read why."""

from typing import Any

import ipywidgets as w

from boltcore import InputError
from boltcore._base import nearest, quoted
from boltcore._output import Chart
from boltcore._teaching import Play, all_lessons

from .._widgets import kit, lesson_text
from .._widgets.markup import Html, join, note
from .._widgets.player import Player
from .panel import Panel, column

_PREDICTION_NOTE = "prediction"
_VEIL = Chart("Predict first", caption="The chart appears once the prediction is made.")


class LessonsPanel(Panel):
    """A lesson has the whole page: its question, the picture, one chart and one control."""

    def build(self) -> Any:
        """The list of lessons, and the page for playing one."""
        self._lessons, self._problems = all_lessons()
        self._play: Play | None = None
        self._is_testing = False
        self._before_reload = self.context.persistence.tab_note(_PREDICTION_NOTE)
        self._menu, self._above, self._below = kit.html(), kit.html(), kit.html()
        self._control: kit.Control | None = None
        self._control_is_for: object = None
        self._control_holder = kit.box("bolt-lesson-control")
        self._picture, self._chart = self.chart("bolt-picture"), self.chart("bolt-medium", can_set_load=False)
        self._player = Player(self.state, self._picture)
        self._poll = self.context.room.poll
        text = kit.box("bolt-card bolt-prose", self._above, self._control_holder, self._poll.widget, self._below)
        self._stage = kit.box("bolt-lesson-page", text, self._picture.widget, self._chart.widget)
        self.browser.on_action("lesson", self._begin)
        self.browser.on_action("predict", self._predict)
        self.browser.on_action("stage", self._go_to_stage)
        return column(self._menu, self._stage)

    def open(self, subject: str) -> None:
        """Begin a lesson by its name or its number. ``NAME/2`` begins at its second part."""
        names = list(self._lessons)
        name, _, part = subject.partition("/")
        name = {str(number): each for number, each in enumerate(names, 1)}.get(name, name)
        if name not in self._lessons:
            raise InputError(f"There is no lesson {quoted(name)}. {nearest(name, names)}")
        parts = [str(number + 1) for number in range(len(self._lessons[name].stages))]
        if part and part not in parts:
            raise InputError(f"The lesson {quoted(name)} has no part {quoted(part)}.")
        self._play, self._is_testing = Play(name, self._lessons[name], parts.index(part or "1")), False
        before, self._before_reload = self._before_reload, None
        for index, answer in enumerate(self._play.stage.answers):
            if before == [name, self._play.index, index]:
                self._play.prediction = answer
        self.state.enter_lesson(name, self._play.design)

    def refresh(self) -> None:
        """Show the lesson in progress, or else the list."""
        play = self._play if self.state.paused_work else None
        if play:
            self._show_stage(play)
        else:
            done = {name: self._parts_done(name) for name in self._lessons}
            self._menu.value = lesson_text.menu(self._lessons, done, self._problems)
        kit.show(self._menu, play is None)
        kit.show(self._stage, play is not None)

    def _begin(self, subject: str) -> None:
        self.open(subject)
        self._focus("bolt-lesson-page")

    def _focus(self, name: str) -> None:
        """Move the keyboard's focus to the element with this class, since the button that had it is gone."""
        self.browser.send({"type": "focus", "class": name})

    def _go_to_stage(self, index: str) -> None:
        if self._play:
            self._begin(f"{self._play.name}/{int(index) + 1}")

    def _predict(self, index: str) -> None:
        if self._play and not self._is_testing:
            self._play.prediction = self._play.stage.answers[int(index)]
            self.state.notify()
            self._focus("bolt-lesson-control")

    def _set(self, index: int | None) -> None:
        if self._play and index is not None:
            self.state.edit(self._play.stage.settings(self.state.units)[index][1], "lesson")

    def _show_stage(self, play: Play) -> None:
        state, answers = self.state, play.stage.answers
        is_on_course = not state.is_stale and play.is_on_course(state.design)
        is_reached = is_on_course and play.is_reached(state.analysis)
        predicted = answers.index(play.prediction) if play.prediction else None
        self._is_testing = self._poll.update(
            play.name,
            play.index,
            answers=[self._say(each.text) for each in answers],
            predicted=predicted,
            correct=play.stage.right_answer if is_reached else None,
        )
        is_vote = predicted is not None and self._poll.role is not None  # the room goes on counting it after a reload
        self.context.persistence.note_in_tab(_PREDICTION_NOTE, [play.name, play.index, predicted] if is_vote else None)
        title = lesson_text.title(play, list(self._lessons))
        kit.set_class(self._chart.widget, "bolt-veiled", not self._is_testing)
        kit.show(self._chart.widget, play.stage.chart != "picture")
        cards = {self._picture: "picture"}
        if not self._is_testing:
            self._above.value, self._below.value = join([title, lesson_text.question(play, self._say)]), ""
            self._remove_control()
            self._player.show(cards, None, can_play=False)
            self._chart.draw(_VEIL)
            return
        self._above.value = join([title, lesson_text.task(play, self._say)])
        self._below.value = self._outcome(play, is_on_course=is_on_course, is_reached=is_reached)
        self._show_control(play)
        if play.stage.chart != "picture":
            cards[self._chart] = play.stage.chart
        ghost = None if state.design == play.design else play.start
        self._player.show(cards, ghost, "At the start", can_play=is_reached)

    def _show_control(self, play: Play) -> None:
        options = [(label, index) for index, (label, _) in enumerate(play.stage.settings(self.state.units))]
        setting = play.setting_of(self.state.design)
        if self._control is None or self._control_is_for != (play.stage, options):
            # A slider's End key goes to the end of the range that it was made with, so each stage has its own.
            self._remove_control()
            self._control_is_for = (play.stage, options)
            if slider := play.stage.slider:
                widget = kit.make(
                    w.SelectionSlider, "bolt-lesson-slider", options=options, value=setting, description=slider.name
                )
                self._control = kit.Control(self.state, widget, self._set)
            else:
                self._control = kit.toggles(self.state, options, self._set)
            self._control_holder.children = (self._control.widget,)
        self._control.display(value=setting)

    def _remove_control(self) -> None:
        if self._control:
            self._control_holder.children = ()
            self._control.widget.close()
            self._control = None

    def _outcome(self, play: Play, *, is_on_course: bool, is_reached: bool) -> Html:
        if not is_on_course:
            return lesson_text.off_course(play)
        if not is_reached:
            return note("The explanation appears when you get there.")
        if self._parts_done(play.name) == play.index:
            self.context.persistence.remember(f"lesson:{play.name}", play.index + 1)
        return lesson_text.outcome(play, self._say, self._lessons)

    def _parts_done(self, name: str) -> int:
        done = self.context.persistence.recall(f"lesson:{name}")
        return max(done, 0) if isinstance(done, int) else 0

    def _say(self, text: str) -> str:
        assert self._play
        return self._play.say(text, self.state.analysis, self.state.units)
