"""Search for the smallest passing designs, recommend one, and apply any."""

from typing import Any

from boltcore import InputError, size
from boltcore._analysis import marked_percent, percent, thread_series
from boltcore._base import problems
from boltcore._studies import Candidate, Sizing, sizing_question

from .._widgets import kit
from .._widgets.fields import field_button
from .._widgets.markup import Html, action, heading, join, message, note, table, tag
from .panel import Panel, column, row

_ABOUT = (
    "Each passes every active check, and no other design matches it on diameter, count and grade together. "
    "The preload is the one with the most margin. Strengths, length and hole are each size's standard ones."
)
_MOST_BOLTS = (4, 8, 12, 24, 48, 100)
_SLOW_CASES = 5000


class SizePanel(Panel):
    """One recommended design, over the others that nothing beats."""

    def build(self) -> Any:
        """The answer, with the limits of the search under it."""
        self._asked: object = None
        self._found = Sizing((), None)
        self._smallest = kit.dropdown(self.state, "Smallest thread", [], self.on_choice)
        self._most = kit.dropdown(self.state, "Most bolts", [(str(each), each) for each in _MOST_BOLTS], self.on_choice)
        self._most.display(
            value=next((each for each in _MOST_BOLTS[2:] if each >= self.state.analysis.model.count), 100)
        )
        self._answer = kit.html("bolt-card bolt-live")
        self._others = kit.html("bolt-card bolt-scroll bolt-live")
        self.browser.on_action("size", self._apply)
        return column(self._answer, row(self._smallest.widget, self._most.widget), self._others)

    def _apply(self, name: str) -> None:
        own = {"name": self.state.design.name, "notes": self.state.design.notes}
        for candidate in self._found.candidates:
            if _name(candidate) == name:
                self.state.revise(design=candidate.design.with_changes(own))
                return

    def refresh(self) -> None:
        """Search again if the question has changed. Once a drag has ended, that is: a search is slow."""
        state = self.state
        threads = [each.name for each in thread_series(state.analysis.model.bolt.thread)]
        smallest = self._smallest.value if self._smallest.value in threads else threads[0]
        self._smallest.display(options=tuple((name, name) for name in threads), value=smallest)
        question = (sizing_question(state.analysis), state.analysis.model.count)
        asked = (question, state.review.loads, smallest, self._most.value)
        is_behind = asked != self._asked and state.is_moving and self._asked is not None
        kit.set_class(self.widget, "bolt-is-behind", is_behind)
        if is_behind:
            return
        try:
            if asked != self._asked:
                self._found, self._asked = self._search(threads[threads.index(smallest) :]), asked
        except InputError as error:
            self._asked, self._found = None, Sizing((), None)
            self._answer.value = _refusal(error)
        else:
            self._answer.value = self._recommendation()
        self._others.value = self._listing()
        kit.show(self._others, len(self._found.candidates) > 1)

    def _search(self, threads: list[str]) -> Sizing:
        loads = self.state.review.loads
        with self.browser.busy("Searching…" if loads and len(loads) > _SLOW_CASES else ""):
            return size(self.state.design, loads, threads=threads, max_count=self._most.value)

    def _is_current(self, candidate: Candidate) -> bool:
        design = self.state.design
        return candidate.design.with_changes({"name": design.name, "notes": design.notes}) == design

    def _recommendation(self) -> Html:
        best = self._found.recommended
        if best is None:
            gaps = [field_button(gap.path) for gap in self.state.analysis.gaps]
            return join([heading("No design passes"), message(self._found.blocked_by or ""), *gaps])
        label = self.state.analysis.check(best.governing).label
        facts = f"Preload ratio {best.ratio:.2f}. {label} governs at {percent(best.utilization)}."
        words = tag(
            "div",
            tag("b", "Recommended", cls="bolt-good"),
            heading(_name(best)),
            tag("p", self._found.reason),
            note(facts, _range_mark(best, " Prying is outside its checked range.")),
        )
        button = action("size", _name(best), "Apply", cls="bolt-button")
        if self._is_current(best):
            button = tag("b", "✓ In use", cls="bolt-good")
        return join([tag("div", words, button, cls="bolt-recommended"), *map(note, self._found.notes)])

    def _listing(self) -> Html:
        others = [each for each in self._found.candidates if each != self._found.recommended]
        rows = [
            [
                action("size", _name(each), "Apply"),
                each.thread,
                each.grade,
                str(each.count),
                f"{each.ratio:.2f}",
                marked_percent(each.utilization),
                join([self.state.analysis.check(each.governing).label, _range_mark(each, " prying out of range")]),
            ]
            for each in others
        ]
        head = ("Use", "Thread", "Grade", "Bolts", "Preload ratio", "Utilization", "Governs")
        return join([heading("Others that nothing beats"), note(_ABOUT), table(head, rows, "lllrrrl")])


def _name(candidate: Candidate) -> str:
    return f"{candidate.count} × {candidate.thread}, grade {candidate.grade}"


def _range_mark(candidate: Candidate, words: str) -> Html:
    return tag("span", " ⚠", words, cls="bolt-caveat") if candidate.is_out_of_range else Html()


def _refusal(error: InputError) -> Html:
    path, text = next(iter(problems(error).items()), ("", str(error)))
    link = field_button(path) if "." in path else ""
    return join([heading("Nothing to size yet"), tag("p", text, " ", link)])
