"""Seeded practice problems, marked as they are answered."""

import os
from functools import partial
from typing import Any

import ipywidgets as w

from boltcore import InputError
from boltcore._base import quoted
from boltcore._teaching import TOLERANCE, Marking, Problem, practice_bytes, problem_set

from .._server.settings import HIDE_ANSWERS_VARIABLE
from .._widgets import kit
from .._widgets.markup import Html, heading, join, message, note, tag
from .panel import Panel, column, columns, row

_NOTE = "practice"  # the set and the problem in view, which a reload comes back to


def are_answers_hidden() -> bool:
    """Whether the host keeps answer keys and unearned solutions from students."""
    return os.environ.get(HIDE_ANSWERS_VARIABLE, "").strip().lower() not in ("", "0", "false", "no")


class PracticePanel(Panel):
    """One problem at a time, with its worked solution once it is solved or asked for."""

    def build(self) -> Any:
        """The set's number and its sheets, over the problem and its solution."""
        state = self.state
        self._seed, self._is_solved = 1, False
        self._set: tuple[object, list[Problem]] = (None, [])
        self._marking: Marking | None = None
        self._seed_field = kit.text(
            state, "Set number", self.open, value="1", tooltip="The same number gives a class the same set."
        )
        numbers = ((str(index + 1), index) for index in range(len(self._problems())))
        self._number = kit.toggles(state, numbers, self._restart)
        self._resume()
        self._answer = kit.text(state, "Your answer", self._mark, placeholder="a number and its unit")
        self._shows_answers = not are_answers_hidden()
        self._text, self._feedback = kit.html(), kit.html()
        self._solution = kit.make(w.HTMLMath, "bolt-card bolt-math bolt-scroll bolt-tall bolt-solution")
        bar = [
            self._seed_field.widget,
            kit.button(state, "Problem sheet", partial(self._download, answers=False), "As PDF"),
        ]
        buttons = [kit.button(state, "Check", self._check, classes="bolt-primary")]
        if self._shows_answers:
            bar.append(kit.button(state, "Answer key", partial(self._download, answers=True), "As PDF"))
            buttons.append(kit.button(state, "Show the solution", self._solve))
        bar.append(kit.button(state, "Link to this set", self._copy_link))
        problem = kit.box(
            "bolt-card bolt-prose", self._number.widget, self._text, self._answer.widget, row(*buttons), self._feedback
        )
        return column(row(*bar), columns(problem, self._solution, classes="bolt-narrow-first"))

    def _resume(self) -> None:
        match self.context.persistence.tab_note(_NOTE):
            case [int(seed), int(number)] if 0 <= seed < 10**9 and 0 <= number < len(self._problems()):
                self._seed = seed
                self._seed_field.display(value=str(seed))
                self._number.display(value=number)

    def open(self, subject: str) -> None:
        """Go to the set with this number."""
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

    def _restart(self, number: int = 0) -> None:
        self._marking, self._is_solved = None, False
        self._answer.display(value="")
        self.refresh()

    def _copy_link(self) -> None:
        self.context.persistence.copy_link(practice=str(self._seed))

    def _check(self) -> None:
        self._mark(self._answer.value)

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
        """Show the chosen problem, and how far the student has come."""
        problem, marking = self._problems()[self._number.value], self._marking
        self.context.persistence.note_in_tab(_NOTE, [self._seed, self._number.value])
        rule = note(f"Answer to within {100 * TOLERANCE:g} %. This problem is separate from the design on the sliders.")
        self._text.value = join([heading(f"Problem {self._number.value + 1}"), tag("p", problem.text), rule])
        self._feedback.value = _feedback(marking)
        if self._is_solved:
            body = [
                join([tag("h3", step.term.label), f"$${step.latex(self.state.units)}$$"]) for step in problem.solution()
            ]
        elif self._shows_answers:
            body = [note("It follows a right answer, or when you ask for it.")]
        else:
            body = [note("It follows a right answer.")]
        self._solution.value = join([heading("Worked solution"), *body])


def _feedback(marking: Marking | None) -> Html:
    if marking is None:
        return Html()
    if not marking.readable:
        return message(marking.message, "info")
    if marking.correct:
        return message(f"✓ {marking.message}", "success")
    return message(f"✗ {marking.message}", "error")
