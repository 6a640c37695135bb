"""The utilization map, the window of preload that passes, and the inputs that matter most."""

from typing import Any

from boltcore._output.charts.bars import lever_bars, window_bars
from boltcore._output.charts.map import MapAxis, map_axes, utilization_map

from .._widgets import kit
from .._widgets.chart import ChartCard
from .._widgets.map import MapPlot
from .._widgets.markup import heading, join, note
from .panel import Panel, column, columns


class ExplorePanel(Panel):
    def build(self) -> Any:
        self._plot = self.own(MapPlot())
        self._window, self._levers = self.own(ChartCard()), self.own(ChartCard())
        self._choices = [kit.dropdown(self.state, name, [], lambda _: self.refresh()) for name in ("Across", "Up")]
        self._head = kit.html()
        self._axes: list[MapAxis] = []
        caption = kit.html("", note("Darker is more utilized. The dot is this design; click the map to move it."))
        pickers = kit.box("bolt-pairs bolt-terse bolt-wordy", *(each.widget for each in self._choices))
        chart = kit.box(
            "bolt-card bolt-chart bolt-map bolt-medium bolt-live", self._head, self._plot.figure, caption, pickers
        )
        self.browser.on("map", self._clicked)
        return columns(chart, column(self._window.widget, self._levers.widget))

    def _clicked(self, message: dict[str, Any], buffers: list[bytes]) -> None:
        changes = {}
        for axis, fraction in zip(self._axes, (message["x"], message["y"]), strict=True):
            changes[axis.path] = float(axis.values[min(max(int(fraction * axis.size), 0), axis.size - 1)])
        self.state.edit(changes)

    def refresh(self) -> None:
        state, free = self.state, map_axes(self.state.analysis)
        self._axes = []
        for choice in self._choices:
            path = choice.value if choice.value in free else next(iter(free))
            choice.display(options=tuple((axis.field.label, key) for key, axis in free.items()), value=path)
            self._axes.append(free.pop(path))
        x, y = self._axes
        self._plot.show_map(utilization_map(state.analysis, x, y), x, y, state.units)
        self._head.value = join([heading("Where it passes"), self._plot.legend])
        self._window.draw(window_bars(state.analysis, state.units))
        self._levers.draw(lever_bars(state.analysis, state.units))
