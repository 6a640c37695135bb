"""The procedure that the design is held against: its inputs, its margins, its steps, and the others beside it."""

from itertools import groupby
from typing import Any

from boltcore._analysis import (
    PROCEDURE_INPUTS,
    PROCEDURES,
    UNCONFIRMED,
    UNCONFIRMED_MEANS,
    MarginRow,
    SideBySide,
    fastener_noun,
    fastener_table,
    fasteners_of,
    has_fasteners,
    is_unconfirmed,
    margin_rows,
    margin_text,
    outline_of,
)
from boltcore._inputs import all_paths

from .._widgets import kit
from .._widgets.exports import ExportButtons
from .._widgets.markup import Html, action, heading, join, note, table, tag
from .panel import Panel, card, column, columns, row

_FASTENERS_LISTED = 50
_FOLDS = {
    "Factors": ("safety.factors.", "safety.separation_critical"),
    "Eccentric joint": ("joint.eccentric.",),
    "Load introduction": ("joint.introduction.",),
}


class ProcedurePanel(Panel):
    """The choice and its inputs on the left, and one of four tables on the right."""

    def build(self) -> Any:
        """Make the choice, a fold for each group of inputs, and the table."""
        state = self.state
        self._choice = kit.dropdown(
            state, "Procedure", [(each.label, name) for name, each in PROCEDURES.items()], self._chosen
        )
        self._choice.widget.add_class("bolt-field").add_class("field-safety-procedure")
        self._approach, self._table = kit.html(), kit.html("bolt-card bolt-margins bolt-scroll bolt-live")
        paths = [path for path in all_paths() if path.startswith(PROCEDURE_INPUTS)]
        self._groups = {label: [path for path in paths if path.startswith(starts)] for label, starts in _FOLDS.items()}
        self._groups["More"] = [path for path in paths if not any(path in each for each in self._groups.values())]
        self._folds = {label: self.form.fold(each, label) for label, each in self._groups.items()}
        for fold in self._folds.values():
            fold.on_toggle(self.refresh)
        self._tables = {
            "Margins": self._margins,
            "By fastener": self._fasteners,
            "Steps": self._steps,
            "Side by side": self._side_by_side,
        }
        self._shown = kit.toggles(state, [(name, name) for name in self._tables], self.on_choice)
        self._exports = ExportButtons(state, self.browser)
        workbook = self._exports.file("Margins as xlsx", "margins.xlsx", "With each governing case")
        self.browser.on_action("procedure", self._chosen)
        self.browser.on_action("fastener", self._picked)
        folds = (fold.widget for fold in self._folds.values())
        inputs = card("Held against", self._choice.widget, self._approach, *folds)
        return columns(inputs, column(row(self._shown.widget, workbook), self._table), classes="bolt-narrow-first")

    def _chosen(self, name: str) -> None:
        self.state.edit({"safety.procedure": None if name == "textbook" else name})

    def _picked(self, case: str) -> None:
        self.state.pick(int(case))
        self.context.navigator.open("Cases")

    def refresh(self) -> None:
        """Show the inputs that the procedure takes, and the chosen table."""
        procedure = self.state.analysis.calculation.procedure
        self._choice.display(value=self.state.value("safety.procedure") or "textbook")
        self._approach.value = note(procedure.approach)
        for label, fold in self._folds.items():
            fold.paths = [path for path in self._groups[label] if procedure.reads(path) or self.form.is_notable(path)]
        self.form.refresh()
        self._exports.refresh()
        by_row = f"By {fastener_noun(self.state.analysis)}"
        views = tuple((by_row if name == "By fastener" else name, name) for name in self._tables)
        self._shown.display(options=views, value=self._shown.value)
        self._table.value = self._tables[self._shown.value]()

    def reveal(self, path: str) -> None:
        """Open the fold that holds a field, even one that this procedure does not take."""
        for label, fold in self._folds.items():
            if path in self._groups[label]:
                fold.open()
        self.refresh()

    def _margins(self) -> Html:
        analysis = self.state.analysis
        rows, label = margin_rows(analysis), analysis.calculation.procedure.label
        head = ["Check", "", "Margin", "Governs on" if any(each.place for each in rows) else ""]
        parts = [heading(f"Margins: {label}"), table(head, map(_margin_cells, rows), "llrl")]
        remarks = ["A check passes with a margin of zero or more."]
        if any(each.basis == "unconfirmed" for each in rows):
            remarks.append(UNCONFIRMED_MEANS)
        if skipped := [analysis.check(key).label.lower() for key in analysis.not_checked]:
            remarks.append(f"Not checked: {', '.join(skipped)}.")
        return join([*parts, note(" ".join(remarks))])

    def _fasteners(self) -> Html:
        analysis = self.state.analysis
        fasteners = fasteners_of(analysis)
        listed = fasteners.worst(_FASTENERS_LISTED)
        head, rows = fastener_table(fasteners, listed, self.state.units)
        for index, cells in zip(listed, rows, strict=True):
            cells[1] = tag("b", cells[1], cls="bolt-bad" if fasteners.status(index) == "fails" else "")
            if analysis.loading.table:
                cells[3] = action("fastener", fasteners.case[index], cells[3])
        if not has_fasteners(analysis):
            solver = action("tab", "Cases", "Load a solver's output")
            remark = note("Every bolt carries the same load. ", solver, " for a row to each fastener.")
            return join([heading("Margins by fastener"), table(head, rows, "lrllrr"), remark])
        remark = note("The least margin of each over all cases, the least first.")
        if len(rows) < len(fasteners.names):
            remark = note(f"The {len(rows)} with the least margin. The workbook has them all.")
        return join([heading(fasteners.summary.rstrip(".")), table(head, rows, "lrllrr"), remark])

    def _steps(self) -> Html:
        analysis, units = self.state.analysis, self.state.units
        procedure = analysis.calculation.procedure
        if procedure.notation is None:
            return note("The textbook's steps are among the ", action("tab", "Results", "results"), ".")
        entries, rows = procedure.notation.entries, []
        own = [step for key, step in outline_of(analysis).items() if key in entries and entries[key].heading]
        for group, steps in groupby(own, lambda step: step.group):
            rows.append([tag("b", group), "", ""])
            for step in steps:
                label = f"{step.term.label} {UNCONFIRMED}" if is_unconfirmed(step) else step.term.label
                rows.append(
                    [action("working", step.key, label), Html(step.term.html), step.term.show(step.value, units)]
                )
        remark = note(f"{UNCONFIRMED_MEANS} {procedure.provenance}")
        return join([heading(f"Steps: {procedure.label}"), table((), rows, "llr"), remark])

    def _side_by_side(self) -> Html:
        others = SideBySide.of(self.state.analysis)
        current = self.state.analysis.calculation.procedure.name
        head: list[str] = ["Least margin"]
        for name, label in zip(others.found, others.labels, strict=True):
            head.append(label if name == current else action("procedure", name, label))
        reasons = (note(tag("b", f"{label}. "), reason) for label, reason in others.reasons())
        listed = table(head, others.rows(self.state.units), "lrrrr")
        return join(
            [heading("The same design under each procedure"), listed, tag("p", others.why(self.state.units)), *reasons]
        )


def _margin_cells(each: MarginRow) -> list[str]:
    figure = Html(each.term.html) if each.term else Html()
    if each.safety_text:
        figure += f" = {each.safety_text}".replace(" ", "\xa0")
    mark, tone = ("✓", "bolt-good") if each.passed else ("✗", "bolt-bad")
    margin = tag("b", f"{mark}\xa0{margin_text(each.margin)}", cls=tone)
    return [action("working", each.step, each.marked_label), figure, margin, tag("span", each.place, cls="bolt-note")]
