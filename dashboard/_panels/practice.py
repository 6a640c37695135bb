"""Seeded practice problems, marked as they are answered."""

from functools import partial
from typing import Any

import ipywidgets as w

from boltcore import InputError
from boltcore._base.errors import quoted
from boltcore._teaching.practice.generate import problem_set
from boltcore._teaching.practice.problem import TOLERANCE, Marking, Problem
from boltcore._teaching.practice.sheets import practice_bytes

from .._widgets import kit
from .._widgets.markup import heading, join, message, note, tag
from .panel import Panel, column, columns, row


class PracticePanel(Panel):
    def build(self) -> Any:
        state = self.state
        self._seed, self._is_solved = 1, False
        self._set: tuple[object, list[Problem]] = (None, [])
        self._marking: Marking | None = None
        self._seed_field = kit.text(
            state, "Set number", self.open, value="1", tooltip="The same number gives a class the same set."
        )
        numbers = ((str(index + 1), index) for index in range(len(self._problems())))
        self._number = kit.toggles(state, numbers, lambda _: self._restart())
        self._answer = kit.text(state, "Your answer", self._mark, placeholder="a number and its unit")
        self._text, self._feedback = kit.html(), kit.html()
        self._solution = kit.make(w.HTMLMath, "bolt-card bolt-math bolt-scroll bolt-tall bolt-solution")
        check = kit.button(state, "Check", lambda: self._mark(self._answer.value), classes="bolt-primary")
        bar = row(
            self._seed_field.widget,
            kit.button(state, "Problem sheet", lambda: self._download(answers=False), "As PDF"),
            kit.button(state, "Answer key", lambda: self._download(answers=True), "As PDF"),
            kit.button(state, "Link to this set", lambda: self.context.persistence.copy_link(practice=str(self._seed))),
        )
        buttons = row(check, kit.button(state, "Show the solution", self._solve))
        problem = kit.box(
            "bolt-card bolt-prose", self._number.widget, self._text, self._answer.widget, buttons, self._feedback
        )
        return column(bar, columns(problem, self._solution, classes="bolt-narrow-first"))

    def open(self, subject: str) -> None:
        if not (subject.strip().isdecimal() and len(subject) < 10):
            self._seed_field.display(value=str(self._seed))
            raise InputError(f"Set number: {quoted(subject)} is not a whole number of up to nine digits.")
        self._seed = int(subject)
        self._seed_field.display(value=str(self._seed))
        self._restart()

    def _problems(self) -> list[Problem]:
        if self._set[0] != (wanted := (self._seed, self.state.units)):
            self._set, self._marking, self._is_solved = (wanted, problem_set(*wanted)), None, False
        return self._set[1]

    def _restart(self) -> None:
        self._marking, self._is_solved = None, False
        self._answer.display(value="")
        self.refresh()

    def _mark(self, text: str) -> None:
        self._marking = self._problems()[self._number.value].mark(text, self.state.units) if text.strip() else None
        self._is_solved |= bool(self._marking and self._marking.correct)
        self.refresh()

    def _solve(self) -> None:
        self._is_solved = True
        self.refresh()

    def _download(self, *, answers: bool) -> None:
        ending = "answers.pdf" if answers else "problems.pdf"
        self.browser.download(
            f"set {self._seed}", ending, partial(practice_bytes, self._seed, self.state.units, answers=answers)
        )

    def refresh(self) -> None:
        problem, marking = self._problems()[self._number.value], self._marking
        rule = note(f"Answer to within {100 * TOLERANCE:g} %. This problem is separate from the design on the sliders.")
        self._text.value = join([heading(f"Problem {self._number.value + 1}"), tag("p", problem.text), rule])
        if marking and marking.readable:
            self._feedback.value = message(
                f"{'✓' if marking.correct else '✗'} {marking.message}", "success" if marking.correct else "error"
            )
        else:
            self._feedback.value = message(marking.message if marking else "", "info")
        if self._is_solved:
            steps = (
                join([tag("h3", each.term.label), f"$${each.latex(self.state.units)}$$"]) for each in problem.solution()
            )
            self._solution.value = join([heading("Worked solution"), *steps])
        else:
            self._solution.value = join(
                [heading("Worked solution"), note("It follows a right answer, or when you ask for it.")]
            )
