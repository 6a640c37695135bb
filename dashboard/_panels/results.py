"""Every result, each of which opens into its working."""

from functools import cache
from itertools import groupby
from typing import Any

import ipywidgets as w

from boltcore._analysis.tables import check_rows, value_rows
from boltcore._steps.sheet import Step
from boltcore._steps.working import working

from .._widgets import kit
from .._widgets.markup import Html, action, heading, join, note, table, tag
from .panel import Panel, columns


@cache
def _opener(key: str, label: str) -> Html:
    return action("working", key, label)


class ResultsPanel(Panel):
    def build(self) -> Any:
        self._key = "bolt_force"
        self._table = kit.html("bolt-card bolt-results bolt-scroll bolt-tall bolt-live")
        self._title, self._where = kit.html(), kit.html()
        # Only the engine's own text goes in here, since MathJax would read a user's dollar signs.
        self._math = kit.make(w.HTMLMath, "bolt-math bolt-scroll")
        worked = kit.box("bolt-card bolt-working bolt-live", self._title, self._math, self._where)
        return columns(self._table, worked, classes="bolt-narrow-first")

    def open(self, subject: str) -> None:
        self._key = subject
        self.refresh()

    def refresh(self) -> None:
        self._show_working()
        self._table.value = self._results()

    def _show_working(self) -> None:
        analysis, units = self.state.analysis, self.state.units
        steps = working(analysis, self._key)
        if (step := steps.get(self._key)) is None:
            reason = analysis.required.reason if self._key == "bolts_required" else "it does not apply to this design"
            self._title.value = join([heading("No working"), note(f"This result has no value: {reason}.")])
            self._math.value = self._where.value = ""
            return
        self._title.value = join([heading(step.term.label), note(f"Source: {step.source}.")])
        self._math.value = f"$${step.latex(units)}$$"
        self._where.value = self._operands(step, steps)

    def _results(self) -> Html:
        analysis, units = self.state.analysis, self.state.units

        def rows(title: str, listed: list[tuple[str, str, str, str]]) -> Html:
            marked = next((index for index, each in enumerate(listed) if each[0] == self._key), None)
            cells = [(_opener(key, label), symbol, text) for key, label, symbol, text in listed]
            return join([tag("h3", title), table((), cells, "llr", marked)])

        parts = [heading("Results"), note("Pick one to see its working.")]
        for group, each in groupby(value_rows(analysis), lambda row: row[1].group):
            parts.append(rows(group, [(key, t.label, Html(t.html), t.show(value, units)) for key, t, value in each]))
        checks = [(f"{row.key}_check", row.label, row.status, row.text) for row in check_rows(analysis)]
        return join([*parts, rows("Checks", checks)])

    def _operands(self, step: Step, steps: dict[str, Step]) -> Html:
        operands = {each.key: each for each in step.operands.values()}.values()
        rows = [
            (
                Html(each.term.html),
                _opener(each.key, each.term.label) if each.key in steps else each.term.label,
                each.term.show(
                    int(each.value) if each.key in ("count", "interfaces") else each.value, self.state.units
                ),
            )
            for each in operands
        ]
        return table(("Symbol", "Meaning", "Value"), rows, "llr") if rows else Html()
