"""The utilization map, the window of preload that passes, and the inputs that matter most."""

from typing import Any

from boltcore._output import lever_bars, window_bars

from .._widgets import kit
from .._widgets.chart import ChartCard
from .._widgets.map import MapCard
from .panel import Panel, column, columns


class ExplorePanel(Panel):
    """Where the design passes, and what moves it most."""

    def build(self) -> Any:
        """The map, beside two sets of bars."""
        self._map = self.own(MapCard(self.state))
        self._window, self._levers = (self.own(ChartCard(state=self.state)) for _ in range(2))
        return columns(self._map.widget, column(self._window.widget, self._levers.widget))

    def refresh(self) -> None:
        """Draw the current design."""
        state = self.state
        self._map.refresh()
        self._window.draw(window_bars(state.analysis, state.units))
        # The levers take two analyses for each input, so they are dimmed during a drag and follow its end.
        kit.set_class(self._levers.widget, "bolt-is-behind", state.is_moving)
        if not state.is_moving:
            self._levers.draw(lever_bars(state.analysis, state.units))
