"""The first screen's charts."""

from typing import Any

from boltcore._analysis.rows import overrides
from boltcore._analysis.verdict import LIMITS_OF_THE_MODEL

from .._widgets import kit, markup
from .._widgets.chart import ChartCard
from .._widgets.fields import place_name
from .panel import Panel, columns


class OverviewPanel(Panel):
    def build(self) -> Any:
        self._first, self._second, self._bars = (self.own(ChartCard()) for _ in range(3))
        self._kind = kit.toggles(self.state, [("Force", "forces"), ("Stress", "stress")], lambda _: self.refresh())
        self._notes = kit.html("bolt-card bolt-live")
        second = kit.box("bolt-switchable", self._second.widget, self._kind.widget)
        return columns(self._first.widget, second, self._bars.widget, self._notes, classes="bolt-even")

    def refresh(self) -> None:
        state = self.state
        is_plain = not state.analysis.model.preloaded
        self._bars.follow("utilization", state)
        self._first.follow("stress" if is_plain else "joint", state)
        self._second.follow("forces" if is_plain else self._kind.value, state)
        kit.show(self._kind.widget, not is_plain)
        self._notes.value = self._remarks()

    def _remarks(self) -> str:
        analysis = self.state.analysis
        lines = [f"⚠ {each}" for each in self.state.warnings]
        if overridden := sorted(overrides(analysis.design)):
            lines.append(f"✎ Overridden: {', '.join(place_name(path).lower() for path in overridden)}.")
        if reason := analysis.required.reason:
            lines.append(f"No bolt count is given: {reason}.")
        if place := analysis.place(analysis.most_tensile):
            lines.append(f"The numbers and charts are for the most tensile bolt: {place}.")
        if analysis.model.preloaded and not analysis.loading.even:
            lines.append("The separation load is for axial load alone; the separation check includes the moments.")
        listed = markup.tag("ul", *(markup.tag("li", each) for each in lines), cls="bolt-list") if lines else ""
        return markup.join([markup.heading("Worth knowing"), listed, markup.note(LIMITS_OF_THE_MODEL)])
