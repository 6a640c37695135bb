"""Every result, each of which opens into its working."""

from collections import defaultdict
from functools import cache
from typing import Any

import ipywidgets as w

from boltcore._analysis import check_rows, value_rows, working
from boltcore._base import LATEX, TEXT, Step

from .._widgets import kit
from .._widgets.markup import Html, action, heading, join, note, table, tag
from .panel import Panel, columns

_COUNTS = ("count", "interfaces")


class ResultsPanel(Panel):
    """Every value and check, beside the formula, numbers and source of the one that is picked."""

    def build(self) -> Any:
        """The list on the left, and the working on the right."""
        self._key = "bolt_force"
        self._table = kit.html("bolt-card bolt-results bolt-scroll bolt-tall bolt-live")
        self._title, self._where = kit.html(), kit.html()
        # Only the engine's own text goes in here, since MathJax would read a user's dollar signs.
        # The formula stands apart from its numbers so that a slider does not have it typeset again.
        self._formula, self._numbers = kit.make(w.HTMLMath), kit.make(w.HTMLMath, "bolt-numbers")
        self._plain = kit.html("bolt-plain-numbers bolt-hidden")
        math = kit.box("bolt-math bolt-scroll", self._formula, self._numbers, self._plain)
        worked = kit.box("bolt-card bolt-working bolt-live", self._title, math, self._where)
        return columns(self._table, worked, classes="bolt-narrow-first")

    def open(self, subject: str) -> None:
        """Show the working of the result with this key."""
        self._key = subject
        self.refresh()

    def refresh(self) -> None:
        """Show the current results."""
        self._table.value = self._results()
        self._show_working()

    def _show_working(self) -> None:
        analysis, units = self.state.analysis, self.state.units
        steps = working(analysis, self._key)
        if (step := steps.get(self._key)) is None:
            reason = analysis.required.reason if self._key == "bolts_required" else "it does not apply to this design"
            self._title.value = join([heading("No working"), note(f"This result has no value: {reason}.")])
            self._formula.value = self._numbers.value = self._where.value = ""
            self._show_numbers(is_typeset=True)
            return
        self._title.value = join([heading(step.term.label), note(f"Source: {step.source}.")])
        self._where.value = self._operands(step, steps)
        self._formula.value = f"$${step.formula(LATEX)}$$"
        # Typesetting takes longer than all the rest of a move, so it waits for the slider to rest.
        is_moving = self.state.is_moving
        notation = TEXT if is_moving else LATEX
        lines = [line for line in (step.substitution(units, notation), step.answer(units, notation)) if line]
        with self._numbers.hold_sync(), self._plain.hold_sync():  # so that neither is shown with its old numbers
            if is_moving:
                self._plain.value = join(tag("p", f"= {line}") for line in lines)
            else:
                self._numbers.value = "".join(f"$$= {line}$$" for line in lines)
            self._show_numbers(is_typeset=not is_moving)

    def _show_numbers(self, *, is_typeset: bool) -> None:
        kit.show(self._numbers, is_typeset)
        kit.show(self._plain, not is_typeset)

    def _results(self) -> Html:
        analysis, units = self.state.analysis, self.state.units
        groups: dict[str, dict[str, tuple[str, str, str]]] = defaultdict(dict)
        for key, term, value in value_rows(analysis):
            groups[term.group][key] = (_opener(key, term.label), Html(term.html), term.show(value, units))
        for check in check_rows(analysis):
            key = f"{check.key}_check"
            groups["Checks"][key] = (_opener(key, check.label), check.status, check.text)
        parts = [heading("Results"), note("Pick one to see its working.")]
        for group, rows in groups.items():
            marked = list(rows).index(self._key) if self._key in rows else None
            parts += [tag("h3", group), table((), rows.values(), "llr", marked)]
        return join(parts)

    def _operands(self, step: Step, steps: dict[str, Step]) -> Html:
        rows = []
        for each in {each.key: each for each in step.operands.values()}.values():
            label = _opener(each.key, each.term.label) if each.key in steps else each.term.label
            value = int(each.value) if each.key in _COUNTS else each.value
            rows.append((Html(each.term.html), label, each.term.show(value, self.state.units)))
        return table(("Symbol", "Meaning", "Value"), rows, "llr") if rows else Html()


@cache
def _opener(key: str, label: str) -> Html:
    return action("working", key, label)
