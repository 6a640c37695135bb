"""One large chart, for a projector."""

from typing import Any

from boltcore._output.charts import CHARTS

from .._widgets import kit
from .._widgets.chart import ChartCard
from .panel import Panel, column


class PresentPanel(Panel):
    def build(self) -> Any:
        self._chart = self.own(ChartCard("bolt-large"))
        self._kind = kit.toggles(
            self.state, ((key.capitalize(), key) for key in CHARTS), lambda _: self.refresh(), "bolt-tabs"
        )
        return column(self._kind.widget, self._chart.widget)

    def refresh(self) -> None:
        self._chart.follow(self._kind.value, self.state)
