"""A card that shows any chart, with its title, legend and caption."""

from boltcore._charts import chart_of
from boltcore._charts.shapes import Bars, Chart

from .._state import State
from . import kit, markup
from .plot import Plot


class ChartCard:
    def __init__(self, classes: str = "") -> None:
        self._head, self._caption = kit.html("bolt-chart-head"), kit.html("bolt-caption")
        self._plots: dict[bool, Plot] = {}
        self._shown: Chart | Bars | None = None
        self.plot: Plot | None = None
        self.widget = kit.box(f"bolt-card bolt-chart bolt-live {classes}", self._head)

    def follow(self, key: str, state: State) -> None:
        """Show a listed chart for the current design, with any baseline as a ghost."""
        self.draw(chart_of(key, state.analysis, state.baseline, state.units))

    def draw(self, chart: Chart | Bars) -> None:
        if chart == self._shown:
            return
        self._shown = chart
        if isinstance(chart, Bars) or chart.is_empty:
            empty = markup.join([markup.heading(chart.title), markup.note(chart.caption)])
            self._head.value = markup.bars(chart) if isinstance(chart, Bars) else empty
            self.plot, self.widget.children = None, (self._head,)
            return
        if chart.square not in self._plots:
            self._plots[chart.square] = Plot(square=chart.square)
        self.plot = self._plots[chart.square]
        self._head.value = markup.join([markup.heading(chart.title), markup.legend(chart)])
        self._caption.value = markup.note(chart.caption)
        self.plot.draw(chart)
        self.widget.children = (self._head, self.plot.figure, self._caption)

    def close(self) -> None:
        for each in (*self._plots.values(), self._head, self._caption, self.widget):
            each.close()
