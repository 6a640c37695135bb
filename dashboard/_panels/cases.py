"""Every load case, worst first, with the joint diagram of the one that is picked."""

from dataclasses import replace
from typing import Any

import ipywidgets as w
import numpy as np

from boltcore._analysis import Cases, case_table, run_cases
from boltcore._output import chart_of

from .._state import LOADS
from .._widgets import kit
from .._widgets.bolts import BoltPicker
from .._widgets.exports import ExportButtons
from .._widgets.markup import Html, action, heading, join, table, tag
from .._widgets.plan import PlanCard
from .importer import Importer
from .panel import Panel, column, columns, row

_PAGE = 10
# The attribute of `Cases` that sorts each column, by the first words of its title. Numbers start with the largest.
_NUMBERS = {"Utilization": "utilization", "Max tension": "max_tension", "Max shear": "max_shear"}
_LABELS = {"Case": "names", "Governs": "governing", "Bolt": "bolt"}


class CasesPanel(Panel):
    """The load table: its importer, and the result of each case."""

    def build(self) -> Any:
        """Make the bar of buttons, the results and the importer."""
        state = self.state
        self._importer = Importer(state, self.browser, self._fold)
        self._sort, self._falling, self._page = "Utilization", True, 0
        self._titles: list[str] = []
        self._run: tuple[object, Cases] | None = None
        self._table = self.bundle.html("bolt-card bolt-cases bolt-scroll bolt-live")
        self._joint, self._plan = self.chart(), self.own(PlanCard(state, self.bundle))
        self._bolt = BoltPicker(state, self.bundle)
        self._view = kit.toggles(state, [("Joint", "joint"), ("Plan", "plan")], self.on_choice)
        self._exports = exports = ExportButtons(state, self.browser)
        switch = kit.make(w.ToggleButton, description="Load another, or correct this one")
        self._unfold = kit.Control(state, switch, self.on_choice)
        self._bar = row(
            switch,
            kit.button(state, "Remove table", self._remove),
            exports.file("All cases as CSV", "cases.csv", "One row a case"),
            exports.file("All cases as xlsx", "cases.xlsx", "Every case, and the summary"),
        )
        charts = kit.box("bolt-switchable", self._joint.widget, self._plan.widget, self._view.widget)
        self._results = columns(self._table, column(charts, self._bolt.widget), classes="bolt-case-results")
        self.browser.on_action("case", self._picked)
        self.browser.on_action("sort", self._sorted)
        self.browser.on_action("page", self._turned)
        return column(self._bar, *self._importer.above, self._results, *self._importer.below)

    def _fold(self) -> None:
        self._unfold.display(value=False)

    def _remove(self) -> None:
        self._fold()
        self.state.edit({LOADS: None})

    def _picked(self, case: str) -> None:
        self.state.pick(int(case))

    def _sorted(self, place: str) -> None:
        title = self._titles[int(place) % len(self._titles)]
        self._falling = not self._falling if title == self._sort else title in _NUMBERS
        self._sort, self._page = title, 0
        self.refresh()

    def _turned(self, step: str) -> None:
        self._page += int(step)
        self.refresh()

    def refresh(self) -> None:
        """Show the results, unless a new table waits for an answer."""
        state = self.state
        has_table = state.review.loads is not None
        shows_results = has_table and not self._importer.is_asking
        kit.show(self._bar, shows_results)
        kit.show(self._results, shows_results)
        self._exports.refresh()
        self._importer.refresh(is_unfolded=self._unfold.value)
        kit.set_class(self.widget, "bolt-asking", self._importer.is_asking or self._importer.is_waiting)
        kit.set_class(self.widget, "bolt-correcting", self._unfold.value)
        if not shows_results:
            self._run = None
            return
        if self._run is None or self._run[0] is not state.analysis:
            self._run = (state.analysis, run_cases(state.analysis))
        with self.bundle.hold_sync():
            self._show_results(self._run[1])

    def _show_results(self, cases: Cases) -> None:
        self._table.value = self._listing(cases)
        self._bolt.refresh()
        shows_plan = self._view.value == "plan"
        kit.show(self._plan.widget, shows_plan)
        kit.show(self._joint.widget, not shows_plan)
        if shows_plan:
            self._plan.refresh()
        else:
            self._draw_joint()

    def _draw_joint(self) -> None:
        state, (case, bolt) = self.state, self.state.in_view
        one = state.analysis.at(case, bolt)
        ghost = state.baseline.at(case, state.baseline.worst_bolt(case)) if state.baseline else None
        chart = chart_of("joint", one, ghost, state.units)
        self._joint.draw(replace(chart, title=f"Joint diagram: {one.place(one.most_tensile)}"))

    def _order(self, cases: Cases) -> Any:
        """The cases in the chosen order. Equal ones stay in the file's."""
        if attribute := (_NUMBERS | _LABELS).get(self._sort):
            keys = np.asarray(getattr(cases, attribute), dtype=object if attribute == "names" else None)
        elif cases.ids:
            keys = np.array([each.rjust(20) for each in cases.ids], dtype=object)  # so that 9 comes before 10
        else:
            keys = cases.utilization
        if self._falling:
            return len(keys) - 1 - np.argsort(keys[::-1], kind="stable")[::-1]
        return np.argsort(keys, kind="stable")

    def _cells(self, cases: Cases, shown: list[int]) -> tuple[list[str], list[list[str]]]:
        """The heading and rows, with ids in a column of their own, and no bolt's number where a row is one bolt."""
        head, rows = case_table(replace(cases, ids=None), shown, self.state.units)
        if cases.ids:
            head.insert(1, "Id")
            for case, cells in zip(shown, rows, strict=True):
                cells.insert(1, cases.ids[case][:20])
        if self.state.analysis.loading.per_bolt:
            place = head.index("Bolt")
            for cells in (head, *rows):
                del cells[place]
        return head, rows

    def _listing(self, cases: Cases) -> Html:
        total, picked = len(cases.names), self.state.in_view[0]
        self._page = min(max(self._page, 0), (total - 1) // _PAGE)
        first = self._page * _PAGE
        shown = self._order(cases)[first : first + _PAGE].tolist()
        head, rows = self._cells(cases, shown)
        self._titles = [title.partition(" (")[0] for title in head]
        arrows = {self._sort: "\xa0▼" if self._falling else "\xa0▲"}
        links = [action("sort", index, head[index] + arrows.get(title, "")) for index, title in enumerate(self._titles)]
        rows = [[action("case", case, cells[0]), *cells[1:]] for case, cells in zip(shown, rows, strict=True)]
        align = "".join("r" if title in (*_NUMBERS, "Bolt") else "l" for title in self._titles)
        marked = shown.index(picked) if picked in shown else None
        return join([heading(_count(cases)), table(links, rows, align, marked), _pager(first, len(shown), total)])


def _count(cases: Cases) -> str:
    total = len(cases.names)
    if cases.failing:
        return f"{cases.failing:,} of {total:,} cases fail"
    if not cases.is_complete:
        return "No case fails, but the check is incomplete"
    return f"All {total:,} cases pass" if total > 1 else "The case passes"


def _pager(first: int, shown: int, total: int) -> Html:
    parts: list[str] = [f"{first + 1:,} to {first + shown:,} of {total:,}. "]
    if first:
        parts += [action("page", -1, "Previous"), " "]
    if first + shown < total:
        parts.append(action("page", 1, "Next"))
    return tag("p", *parts)
