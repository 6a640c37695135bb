"""The list of lessons, and playing one: predict, try it, then read why."""

from typing import Any

import ipywidgets as w

from boltcore import InputError
from boltcore._base.errors import nearest, quoted
from boltcore._output.charts import chart_of
from boltcore._output.charts.shapes import Chart
from boltcore._teaching.lessons.library import all_lessons
from boltcore._teaching.lessons.play import Play

from .._widgets import kit
from .._widgets.chart import ChartCard
from .._widgets.markup import Html, action, heading, join, message, note, tag
from .panel import Panel, column, columns


class LessonsPanel(Panel):
    def build(self) -> Any:
        self._lessons, problems = all_lessons()
        self._play: Play | None = None
        cards = (
            action(
                "lesson", name, tag("b", f"{number}. {each.title}"), tag("span", f"“{each.belief}”"), cls="bolt-lesson"
            )
            for number, (name, each) in enumerate(self._lessons.items(), 1)
        )
        lead = note("Each lesson puts a common belief to the test. Your own design comes back when you leave.")
        self._menu = kit.html("", join([lead, tag("div", *cards, cls="bolt-lessons"), *map(message, problems)]))
        self._above, self._below = kit.html(), kit.html()
        slider = kit.make(w.SelectionSlider, "bolt-lesson-slider", options=["–"], description="Try it")
        self._slider = kit.Control(self.state, slider, self._set)
        self._buttons = kit.toggles(self.state, [], self._set)
        self._chart = self.own(ChartCard("bolt-medium"))
        text = kit.box("bolt-card bolt-prose", self._above, slider, self._buttons.widget, self._below)
        self._stage = columns(text, self._chart.widget)
        self.browser.on_action("lesson", self.open)
        self.browser.on_action("predict", self._predict)
        self.browser.on_action("stage", lambda index: self._begin(self._play.name, int(index)) if self._play else None)
        return column(self._menu, self._stage)

    def open(self, subject: str) -> None:
        names = list(self._lessons)
        name = names[int(subject) - 1] if subject in map(str, range(1, len(names) + 1)) else subject
        if name not in self._lessons:
            raise InputError(f"There is no lesson {quoted(subject)}. {nearest(subject, names)}")
        self._begin(name, 0)

    def _begin(self, name: str, stage: int) -> None:
        self._play = Play(name, self._lessons[name], stage)
        self.state.enter_lesson(name, self._play.design)

    def _predict(self, index: str) -> None:
        if self._play and self._play.prediction is None:
            self._play.prediction = self._play.stage.answers[int(index)]
            self.state.enter_lesson(self._play.name, self._play.design)

    def _set(self, index: int) -> None:
        if self._play and index is not None:
            self.state.edit(self._play.stage.settings(self.state.units)[index][1], "lesson")

    def refresh(self) -> None:
        state, play = self.state, self._play if self.state.paused_work else None
        kit.show(self._menu, play is None)
        kit.show(self._stage, play is not None)
        if play is None:
            return
        if play.prediction is None:
            self._chart.draw(Chart("Predict first", caption="The chart appears when you have picked an answer."))
        else:
            self._chart.draw(chart_of(play.stage.chart, state.analysis, play.start, state.units, "At the start"))
        self._show_control(play)
        parts = len(play.lesson.stages)
        title = heading(play.lesson.title + f" ({play.index + 1} of {parts})" * (parts > 1))
        if play.prediction is None:
            answers = (
                action("predict", i, self._say(each.text), cls="bolt-answer")
                for i, each in enumerate(play.stage.answers)
            )
            self._above.value = join(
                [title, tag("p", self._say(play.stage.question)), tag("h3", "Your prediction"), *answers]
            )
            self._below.value = ""
            return
        predicted = note(self._say(play.stage.question), tag("b", " You predicted: ", self._say(play.prediction.text)))
        self._above.value = join([title, predicted, tag("p", tag("b", "Test it. "), self._say(play.stage.task))])
        self._below.value = self._outcome(play)

    def _show_control(self, play: Play) -> None:
        settings = play.stage.settings(self.state.units)
        control, other = (self._slider, self._buttons) if play.stage.slider else (self._buttons, self._slider)
        kit.show(other.widget, False)
        kit.show(control.widget, play.prediction is not None)
        options = tuple((label, index) for index, (label, _) in enumerate(settings))
        control.display(options=options, value=play.setting_of(self.state.design))
        if play.stage.slider:
            control.display(description=play.stage.slider.name)

    def _outcome(self, play: Play) -> Html:
        state, guess = self.state, play.prediction
        assert guess
        if state.is_stale or not play.is_on_course(state.design):
            again = action("stage", play.index, "Start this part again")
            return tag(
                "p",
                "Another input has changed, so this is no longer the lesson's joint. ",
                again,
                cls="bolt-message bolt-info",
            )
        if not play.is_reached(state.analysis):
            return note("The explanation appears when you get there.")
        lead = tag("b", "✓ Your prediction holds. " if guess.correct else "✗ Not what you predicted. ")
        right = next(each for each in play.stage.answers if each.correct)
        answer = "" if guess.correct else tag("b", f"The answer: {self._say(right.text)} ")
        names = list(self._lessons)
        if play.index + 1 < len(play.lesson.stages):
            onward = action("stage", play.index + 1, "Next part", cls="bolt-button")
        elif later := names[names.index(play.name) + 1 :]:
            onward = action("lesson", later[0], "Next lesson", cls="bolt-button")
        else:
            onward = action("leave-lesson", "", "Finish", cls="bolt-button")
        feedback = tag(
            "p", lead, self._say(guess.feedback), cls=f"bolt-message bolt-{'success' if guess.correct else 'error'}"
        )
        return join([feedback, tag("p", answer, self._say(play.stage.explanation)), onward])

    def _say(self, text: str) -> str:
        assert self._play
        return self._play.say(text, self.state.analysis, self.state.units)
