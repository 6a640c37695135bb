"""Search for the smallest passing designs, and apply one."""

from typing import Any

from boltcore import InputError, size
from boltcore._analysis.checks import CHECKS
from boltcore._analysis.verdict import marked_percent
from boltcore._inputs.catalog.threads import parse_thread
from boltcore._studies.sizing import Sizing, sizing_question, thread_series

from .._widgets import kit
from .._widgets.markup import Html, action, heading, join, message, note, table
from .panel import Panel, column, row

_ABOUT = (
    "Each row passes every active check, and no other design matches it on diameter, count and grade together. "
    "The preload is the one with the most margin. Strengths, length and hole are each size's standard ones."
)


class SizePanel(Panel):
    def build(self) -> Any:
        self._asked: object = None
        self._found: Sizing | None = None
        self._smallest = kit.dropdown(self.state, "Smallest thread", [], lambda _: self.refresh())
        counts = [(str(count), count) for count in (4, 8, 12, 24, 48, 100)]
        self._most = kit.dropdown(self.state, "Most bolts", counts, lambda _: self.refresh())
        self._most.display(value=12)
        self._table = kit.html("bolt-card bolt-scroll bolt-tall bolt-live")
        self.browser.on_action("size", self._apply)
        return column(row(self._smallest.widget, self._most.widget), self._table)

    def _apply(self, index: str) -> None:
        if self._found and int(index) < len(self._found.candidates):
            own = {"name": self.state.design.name, "notes": self.state.design.notes}
            self.state.revise(design=self._found.candidates[int(index)].design.with_changes(own))

    def refresh(self) -> None:
        state = self.state
        names = [each.name for each in thread_series(state.analysis.model.bolt.thread)]
        smallest = self._smallest.value if self._smallest.value in names else names[0]
        self._smallest.display(options=tuple((name, name) for name in names), value=smallest)
        asked = (sizing_question(state.analysis), state.review.loads, smallest, self._most.value)
        try:
            if asked != self._asked:
                with self.browser.busy("Searching…" if state.review.loads and len(state.review.loads) > 5000 else ""):
                    threads = names[names.index(smallest) :]
                    self._found = size(state.design, state.review.loads, threads=threads, max_count=self._most.value)
                self._asked = asked
        except InputError as error:
            self._asked, self._found, self._table.value = None, None, message(str(error).partition(": ")[2])
            return
        assert self._found
        self._table.value = self._listing(self._found)

    def _listing(self, found: Sizing) -> Html:
        if found.blocked_by:
            return join([heading("No design passes"), message(found.blocked_by)])
        model = self.state.analysis.model
        now = (model.bolt.thread, self.state.design.bolt.grade, model.count)
        rows = [
            [
                action("size", i, "Apply"),
                c.thread,
                c.grade,
                str(c.count),
                f"{c.ratio:.2f}",
                marked_percent(c.utilization),
                CHECKS[c.governing].label,
            ]
            for i, c in enumerate(found.candidates)
        ]
        marked = next(
            (i for i, c in enumerate(found.candidates) if (parse_thread(c.thread), c.grade, c.count) == now), None
        )
        head = ("Use", "Thread", "Grade", "Bolts", "Preload ratio", "Utilization", "Governs")
        return join([heading("Designs that nothing beats"), note(_ABOUT), table(head, rows, "lllrrrl", marked)])
