"""A pinned baseline, named alternatives, and the review's notes."""

from typing import Any

import ipywidgets as w

from boltcore import InputError
from boltcore._analysis import check_rows
from boltcore._studies import compare_review

from .._widgets import kit
from .._widgets.markup import Html, action, heading, join, note, table, tag
from .panel import Panel, card, column, row


class ComparePanel(Panel):
    """The current design beside a baseline and alternatives."""

    def build(self) -> Any:
        """The buttons, the table and the notes."""
        state = self.state
        self._pin = kit.button(
            state, "Pin as baseline", self._pin_current, "It stays as a ghost on the charts", "bolt-primary"
        )
        self._unpin = kit.button(state, "Unpin", self._unpin_baseline)
        self._name = kit.make(w.Text, "bolt-input bolt-terse", description="Name", placeholder="Six bolts")
        self._keep = kit.button(state, "Keep as alternative", self._keep_current)
        self._table = kit.html("bolt-card bolt-comparison bolt-scroll bolt-live")
        self.browser.on_action("adopt", self._adopt)
        self.browser.on_action("forget", self._forget)
        notes = card("Notes for the report", self.form.field("notes"), classes="bolt-unlabeled")
        return column(row(self._pin, self._unpin, self._name, self._keep), self._table, notes)

    def _pin_current(self) -> None:
        self.state.revise(baseline=self.state.design)

    def _keep_current(self) -> None:
        kept, model = self.state.review.alternatives, self.state.analysis.model
        usual = f"{model.count} × {model.bolt.thread.name} {self.state.design.bolt.grade or ''}"
        name = (self._name.value.strip() or usual).strip()
        if name in kept:
            raise InputError(f"There is already an alternative named {name!r}. Give this one another name.")
        self.state.revise(alternatives={**kept, name: self.state.design})
        self._name.value = ""

    def _unpin_baseline(self) -> None:
        self.state.revise(baseline=None)

    def _adopt(self, name: str) -> None:
        """Take up the alternative with this name or, without a name, the baseline."""
        review = self.state.review
        design = review.alternatives.get(name) if name else review.baseline
        if design:  # the notes belong to the review, so they stay as they are
            self.state.revise(design=design.with_changes({"notes": review.design.notes}))

    def _forget(self, name: str) -> None:
        kept = {key: each for key, each in self.state.review.alternatives.items() if key != name}
        self.state.revise(alternatives=kept)

    def refresh(self) -> None:
        """Compare the current design with the others."""
        state = self.state
        self.form.refresh()
        self._pin.disabled = self._keep.disabled = state.is_stale
        kit.show(self._unpin, state.review.baseline is not None)
        self._table.value = self._comparison()

    def _comparison(self) -> Html:
        review = self.state.review
        if (comparison := compare_review(review, self.state.units)) is None:
            return self._first_steps()
        buttons: list[str] = [""]
        if review.baseline:
            buttons.append(action("adopt", "", "Go back to it"))
        buttons.append("")  # under the current design
        for name in review.alternatives:
            buttons.append(join([action("adopt", name, "Use"), " · ", action("forget", name, "Remove")]))
        inputs = comparison.inputs or [["No input differs", *[""] * len(comparison.names)]]
        rows: list[list[str]] = [[tag("b", cell) for cell in each] for each in inputs]
        rows += [*comparison.margins, buttons]
        listed = table(["What changed", *comparison.names], rows, "l" + "r" * len(comparison.names))
        return join([heading("Comparison"), listed, note("In brackets: the change in points from the first column.")])

    def _first_steps(self) -> Html:
        """The first column of a comparison that has yet to begin."""
        rows = [(each.label, each.text) for each in check_rows(self.state.analysis) if each.utilization is not None]
        how = note(
            "Pin this design as the baseline, then change it. What changed, and what that did, appears beside it."
        )
        return join([heading("Comparison"), how, table(("Check", "This design"), rows, "lr")])
