"""A card that shows any chart, with its title, legend and caption."""

from boltcore._output.charts import chart_of
from boltcore._output.charts.shapes import Bars, Chart

from .._state import State
from . import kit, markup
from .plot import Plot


class ChartCard:
    def __init__(self, classes: str = "") -> None:
        self._text = kit.html("bolt-chart-text")
        self._plots: dict[bool, Plot] = {}
        self._shown: Chart | Bars | None = None
        self.plot: Plot | None = None
        self.widget = kit.box(f"bolt-card bolt-chart bolt-live {classes}", self._text)

    def follow(self, key: str, state: State) -> None:
        """Show a listed chart for the current design, with any baseline as a ghost."""
        self.draw(chart_of(key, state.analysis, state.baseline, state.units))

    def draw(self, chart: Chart | Bars) -> None:
        if chart == self._shown:
            return
        self._shown = chart
        if isinstance(chart, Bars) or chart.is_empty:
            empty = markup.join([markup.heading(chart.title), markup.note(chart.caption)])
            self._text.value = markup.bars(chart) if isinstance(chart, Bars) else empty
            self.plot, self.widget.children = None, (self._text,)
            return
        if chart.square not in self._plots:
            self._plots[chart.square] = Plot(square=chart.square)
        self.plot = self._plots[chart.square]
        self.plot.draw(chart)
        self._text.value = markup.join([markup.heading(chart.title), markup.legend(chart), markup.note(chart.caption)])
        self.widget.children = (self._text, self.plot.figure)

    def close(self) -> None:
        for each in (*self._plots.values(), self._text, self.widget):
            each.close()
