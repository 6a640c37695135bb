"""Every result, each of which opens into its working."""

from functools import lru_cache
from itertools import groupby
from typing import Any

import ipywidgets as w

from boltcore._analysis.rows import check_rows, value_rows
from boltcore._analysis.steps.working import working
from boltcore._base.notation import LATEX
from boltcore._base.sheet import Step

from .._widgets import kit
from .._widgets.markup import Html, action, heading, join, note, table, tag
from .panel import Panel, columns


@lru_cache(maxsize=4)
def _listing(rows: tuple[tuple[str, str, str, str], ...], picked: str) -> str:
    """The tables with a slot for each value. Rows are a group, a key, a label and a symbol."""
    parts = [heading("Results"), note("Pick one to see its working.")]
    for group, members in groupby(rows, lambda row: row[0]):
        cells = {key: (action("working", key, label), symbol, "{}") for _, key, label, symbol in members}
        marked = list(cells).index(picked) if picked in cells else None
        parts += [tag("h3", group), table((), cells.values(), "llr", marked)]
    return join(parts)


class ResultsPanel(Panel):
    def build(self) -> Any:
        self._key = "bolt_force"
        self._table = kit.html("bolt-card bolt-results bolt-scroll bolt-tall bolt-live")
        self._title, self._where = kit.html(), kit.html()
        # Only the engine's own text goes in here, since MathJax would read a user's dollar signs.
        # The formula stands apart from its numbers so that a slider does not have it typeset again.
        self._formula, self._numbers = kit.make(w.HTMLMath), kit.make(w.HTMLMath, "bolt-numbers")
        math = kit.box("bolt-math bolt-scroll", self._formula, self._numbers)
        worked = kit.box("bolt-card bolt-working bolt-live", self._title, math, self._where)
        return columns(self._table, worked, classes="bolt-narrow-first")

    def open(self, subject: str) -> None:
        self._key = subject
        self.refresh()

    def refresh(self) -> None:
        self._table.value = self._results()
        self._show_working()

    def _show_working(self) -> None:
        analysis, units = self.state.analysis, self.state.units
        steps = working(analysis, self._key)
        if (step := steps.get(self._key)) is None:
            reason = analysis.required.reason if self._key == "bolts_required" else "it does not apply to this design"
            self._title.value = join([heading("No working"), note(f"This result has no value: {reason}.")])
            self._formula.value = self._numbers.value = self._where.value = ""
            return
        self._title.value = join([heading(step.term.label), note(f"Source: {step.source}.")])
        self._where.value = self._operands(step, steps)
        self._formula.value = f"$${step.formula(LATEX)}$$"
        lines = (step.substitution(units, LATEX), step.answer(units, LATEX))
        self._numbers.value = "".join(f"$$= {line}$$" for line in lines if line)

    def _results(self) -> Html:
        analysis, units = self.state.analysis, self.state.units
        values, checks = list(value_rows(analysis)), list(check_rows(analysis))
        rows: list[tuple[str, str, str, str]] = [
            (term.group, key, term.label, Html(term.html)) for key, term, _ in values
        ]
        rows += [("Checks", f"{each.key}_check", each.label, each.status) for each in checks]
        texts = [term.show(value, units) for _, term, value in values] + [each.text for each in checks]
        return Html(_listing(tuple(rows), self._key).format(*texts))

    def _operands(self, step: Step, steps: dict[str, Step]) -> Html:
        operands = {each.key: each for each in step.operands.values()}.values()
        rows = [
            (
                Html(each.term.html),
                action("working", each.key, each.term.label) if each.key in steps else each.term.label,
                each.term.show(
                    int(each.value) if each.key in ("count", "interfaces") else each.value, self.state.units
                ),
            )
            for each in operands
        ]
        return table(("Symbol", "Meaning", "Value"), rows, "llr") if rows else Html()
