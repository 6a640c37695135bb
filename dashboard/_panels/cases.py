"""Every load case, worst first, with the joint diagram of the one that is picked."""

from dataclasses import replace
from typing import Any

import ipywidgets as w
import numpy as np

from boltcore._analysis.cases import Cases, run_cases
from boltcore._analysis.rows import case_table
from boltcore._output.charts import chart_of

from .._state import LOADS
from .._widgets import kit
from .._widgets.bolts import BoltPicker
from .._widgets.chart import ChartCard
from .._widgets.exports import ExportButtons
from .._widgets.markup import Html, action, heading, join, note, table, tag
from .._widgets.plan import PlanCard
from .importer import Importer
from .panel import Panel, column, columns, row

_PAGE = 10
_COLUMNS = ("names", "utilization", "governing", "bolt", "max_tension", "max_shear")


class CasesPanel(Panel):
    def build(self) -> Any:
        state = self.state
        self._importer = Importer(state, self.browser)
        self._sort, self._falling, self._page = 1, True, 0
        self._run: tuple[object, Cases] | None = None
        self._table = kit.html("bolt-card bolt-cases bolt-scroll bolt-live")
        self._joint, self._plan = self.own(ChartCard()), self.own(PlanCard(state))
        self._bolt = BoltPicker(state)
        self._view = kit.toggles(state, [("Joint", "joint"), ("Plan", "plan")], lambda _: self.refresh())
        self._exports = exports = ExportButtons(state, self.browser)
        switch = kit.make(w.ToggleButton, description="Load another, or correct this one")
        self._unfold = kit.Control(state, switch, lambda _: self.refresh())
        self._bar = row(
            switch,
            kit.button(state, "Remove table", lambda: state.edit({LOADS: None})),
            exports.file("All cases as CSV", "cases.csv", "One row a case"),
            exports.file("All cases as xlsx", "cases.xlsx", "Every case, and the summary"),
        )
        charts = kit.box("bolt-switchable", self._joint.widget, self._plan.widget, self._view.widget)
        self._results = columns(self._table, column(charts, self._bolt.widget))
        self.browser.on_action("case", lambda case: state.pick(int(case)))
        self.browser.on_action("sort", self._sorted)
        self.browser.on_action("page", self._turned)
        return column(self._bar, self._importer.widget, self._results)

    def _sorted(self, column: str) -> None:
        index = int(column)
        self._falling = (
            not self._falling if index == self._sort else _COLUMNS[index] not in ("names", "governing", "bolt")
        )
        self._sort, self._page = index, 0
        self.refresh()

    def _turned(self, step: str) -> None:
        self._page += int(step)
        self.refresh()

    def refresh(self) -> None:
        state, has_table = self.state, self.state.review.loads is not None
        is_importing = not has_table or self._unfold.value or LOADS in state.errors or "pattern" in state.errors
        kit.show(self._importer.widget, is_importing)
        for part in (self._bar, self._results):
            kit.show(part, has_table)
        self._exports.refresh()
        if is_importing:
            self._importer.refresh()
        if not has_table:
            self._run = None
            return
        if self._run is None or self._run[0] is not state.analysis:
            self._run = (state.analysis, run_cases(state.analysis))
        self._table.value = self._listing(self._run[1])
        self._bolt.refresh()
        shows_plan = self._view.value == "plan"
        kit.show(self._plan.widget, shows_plan)
        kit.show(self._joint.widget, not shows_plan)
        self._plan.refresh() if shows_plan else self._draw_joint()

    def _draw_joint(self) -> None:
        state, (case, bolt) = self.state, self.state.in_view
        one = state.analysis.at(case, bolt)
        ghost = state.baseline.at(case, state.baseline.worst_bolt(case)) if state.baseline else None
        chart = chart_of("joint", one, ghost, state.units)
        self._joint.draw(replace(chart, title=f"Joint diagram: {one.place(one.most_tensile)}"))

    def _listing(self, cases: Cases) -> Html:
        total, picked = len(cases.names), self.state.in_view[0]
        self._page = min(max(self._page, 0), (total - 1) // _PAGE)
        keys = np.asarray(getattr(cases, _COLUMNS[self._sort]), dtype=object if self._sort == 0 else None)
        order = (
            np.argsort(keys, kind="stable")
            if not self._falling
            else total - 1 - np.argsort(keys[::-1], kind="stable")[::-1]
        )
        first = self._page * _PAGE
        shown = order[first : first + _PAGE].tolist()
        head, rows = case_table(cases, shown, self.state.units)
        arrow = " ▼" if self._falling else " ▲"
        head = [action("sort", index, title + arrow * (index == self._sort)) for index, title in enumerate(head)]
        rows = [[action("case", case, cells[0]), *cells[1:]] for case, cells in zip(shown, rows, strict=True)]
        pager = [f"{first + 1:,} to {first + len(shown):,} of {total:,}. "]
        pager += [
            join([action("page", step, label), " "])
            for step, label, on in ((-1, "Previous", first), (1, "Next", first + _PAGE < total))
            if on
        ]
        table_notes = self.state.review.loads.notes if self.state.review.loads else ()
        return join(
            [
                heading(
                    f"{cases.failing:,} of {total:,} cases fail"
                    if cases.failing
                    else f"All {total:,} cases pass"
                    if total > 1
                    else "The case passes"
                ),
                table(head, rows, "lrlrrr", shown.index(picked) if picked in shown else None),
                tag("p", *pager),
                note("Read as: " + " ".join(table_notes)) if table_notes else "",
            ]
        )
