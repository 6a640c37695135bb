"""The utilization map over two inputs that the user picks. A click moves the design there."""

from dataclasses import replace

from boltcore._output import Chart, MapAxis, map_axes, map_chart

from .._state import State
from . import kit
from .chart import ChartCard, Message


class MapCard:
    """The map, with a list for each of its axes."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._axes: list[MapAxis] = []
        self._chart = Chart("")
        self._card = ChartCard("bolt-map bolt-medium", state)
        self._card.handlers["click"] = self._clicked
        self._choices = [kit.dropdown(state, name, [], self._chosen) for name in ("Across", "Up")]
        pickers = kit.box("bolt-card bolt-pairs bolt-terse bolt-wordy", *(each.widget for each in self._choices))
        self.widget = kit.box("bolt-column", self._card.widget, pickers)

    def refresh(self) -> None:
        """Draw the map for the current design."""
        state, free = self._state, map_axes(self._state.analysis)
        self._axes = []
        for choice in self._choices:
            path = choice.value if choice.value in free else next(iter(free))
            choice.display(options=tuple((axis.field.label, key) for key, axis in free.items()), value=path)
            self._axes.append(free.pop(path))
        self._chart = map_chart(state.analysis, self._axes[0], self._axes[1], state.units)
        self._card.draw(replace(self._chart, caption=f"{self._chart.caption} Click the map to move it."))

    def close(self) -> None:
        """Free the card's widgets."""
        self._card.close()
        kit.close_tree(self.widget)

    def _chosen(self, path: str) -> None:
        self.refresh()

    def _clicked(self, message: Message) -> None:
        point = self._card.point_at((message["x"], message["y"]))
        if point is None or self._chart.cells is None:
            return
        row, column = self._chart.cells.nearest(point)
        x, y = self._axes
        self._state.edit({x.path: float(x.values[column]), y.path: float(y.values[row])})
