"""The joint and one large chart, for a projector."""

from typing import Any

from boltcore._output.charts import CHARTS

from .._widgets import kit
from .._widgets.chart import ChartCard
from .._widgets.player import Player
from .panel import Panel


class PresentPanel(Panel):
    """The picture stands beside whichever chart is chosen, or fills the stage by itself."""

    def build(self) -> Any:
        """The choice of chart, over two cards."""
        state = self.state
        self._picture = self.own(ChartCard("bolt-picture bolt-large", state))
        self._chart = self.own(ChartCard("bolt-large", state))
        self._player = Player(state, self._picture)
        self._kind = kit.toggles(state, ((key.capitalize(), key) for key in CHARTS), self.on_choice, "bolt-tabs")
        self._kind.display(value="joint")
        return kit.box("bolt-slide", self._kind.widget, self._picture.widget, self._chart.widget)

    def refresh(self) -> None:
        """Draw the current design."""
        cards = {self._picture: "picture"}
        is_alone = self._kind.value == "picture"
        if not is_alone:
            cards[self._chart] = self._kind.value
        kit.show(self._chart.widget, not is_alone)
        kit.set_class(self._picture.widget, "bolt-alone", is_alone)
        self._player.show(cards, self.state.baseline)
