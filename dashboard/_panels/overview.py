"""The first screen: the joint, its two charts, and the utilization of each check."""

from typing import Any

from .._widgets import kit
from .._widgets.player import Player
from .panel import Panel


class OverviewPanel(Panel):
    """A plain bolt has no joint diagram, so its stress takes that place."""

    def build(self) -> Any:
        """Three cards in a row, over the bars."""
        state = self.state
        self._picture, self._bars = self.chart("bolt-picture"), self.chart("bolt-utilization")
        self._first, self._second = self.chart(), self.chart()
        self._player = Player(state, self._picture)
        self._kind = kit.toggles(state, [("Force", "forces"), ("Stress", "stress")], self.on_choice)
        second = kit.box("bolt-switchable", self._second.widget, self._kind.widget)
        return kit.box("bolt-overview", self._picture.widget, self._first.widget, second, self._bars.widget)

    def refresh(self) -> None:
        """Draw the current design."""
        first, second = "stress", "forces"
        if self.state.analysis.model.preloaded:
            first, second = "joint", self._kind.value
        kit.show(self._kind.widget, first == "joint")
        cards = {self._first: first, self._second: second, self._picture: "picture", self._bars: "utilization"}
        self._player.show(cards, self.state.baseline)
