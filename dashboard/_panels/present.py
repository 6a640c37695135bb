"""The joint and one large chart, for a projector."""

from typing import Any

from boltcore._output import CHARTS
from boltcore._studies import Starter, starter_cycle, starter_pattern

from .._widgets import kit
from .._widgets.player import Player
from .panel import Panel


class PresentPanel(Panel):
    """The picture stands beside whichever chart is chosen, or fills the stage by itself."""

    def build(self) -> Any:
        """The choice of chart, over two cards."""
        state = self.state
        self._picture, self._chart = self.chart("bolt-picture bolt-large"), self.chart("bolt-large")
        self._player = Player(state, self._picture)
        self._kind = kit.toggles(state, ((key.capitalize(), key) for key in CHARTS), self.on_choice, "bolt-tabs")
        self._kind.display(value="joint")
        self._offer = kit.button(state, "", self._take_offer)
        self._beside = kit.box("bolt-offering", self._chart.widget, self._offer)
        return kit.box("bolt-slide", self._kind.widget, self._picture.widget, self._beside)

    def refresh(self) -> None:
        """Draw the current design."""
        cards = {self._picture: "picture"}
        is_alone = self._kind.value == "picture"
        if not is_alone:
            cards[self._chart] = self._kind.value
        if starter := self._starter():
            self._offer.description = starter.label
        kit.show(self._offer, starter is not None)
        kit.show(self._beside, not is_alone)
        kit.set_class(self._picture.widget, "bolt-alone", is_alone)
        self._player.show(cards, self.state.baseline)

    def _starter(self) -> Starter | None:
        """What would fill the chosen chart, if it is empty. Present shows no fields to do that with."""
        analysis, kind = self.state.analysis, self._kind.value
        if analysis.loading.table is not None:
            return None
        if kind == "fatigue" and "fatigue" in analysis.not_checked and analysis.loading.cycle is None:
            return starter_cycle(analysis)
        if kind == "pattern" and analysis.loading.kind == "count" and analysis.model.count > 1:
            return starter_pattern(analysis, "circle")
        return None

    def _take_offer(self) -> None:
        if starter := self._starter():
            self.state.edit(starter.changes)
