"""One chart on its own, for notebooks."""

import ipywidgets as w

from boltcore import Design, InputError, Review
from boltcore._base import System, checked_system, nearest, quoted
from boltcore._output import CHARTS

from ._app import Dashboard, as_review
from ._scripts import Styles
from ._state import State
from ._widgets import kit
from ._widgets.chart import ChartCard
from ._widgets.player import Player


class Chart(w.Box):
    """A live chart: picture, joint, forces, stress, utilization, preload, fatigue or pattern.

    Given a design or a review, it redraws when `design` is assigned. Given a dashboard, it follows that dashboard,
    units included, and dragging its operating point sets the dashboard's load.
    Otherwise ``units`` is "SI" or "US".
    """

    def __init__(self, name: str, source: Design | Review | Dashboard, *, units: System = "SI") -> None:
        if name not in CHARTS:
            raise InputError(f"{quoted(name)} is not a chart. {nearest(name, CHARTS)}", "name")
        if isinstance(source, Dashboard):
            self._state = source._state
        else:
            self._state = State(as_review(source))
            self._state.set_units(checked_system(units))
        self._name, self._card = name, ChartCard(state=self._state, can_set_load=isinstance(source, Dashboard))
        self._player = Player(self._state, self._card)
        super().__init__([Styles(), self._card.widget], _dom_classes=("bolt-embed",))
        self._state.subscribe(self._draw)
        self._draw()

    @property
    def design(self) -> Design:
        """The design on show."""
        return self._state.design

    @design.setter
    def design(self, design: Design) -> None:
        self._state.revise(design=as_review(design).design)

    def close(self) -> None:
        """Free the chart's widgets, and stop following."""
        if self.comm is not None and hasattr(self, "_card"):
            self._state.unsubscribe(self._draw)
            self._card.close()
            self.children[0].close()
        super().close()

    def _draw(self) -> None:
        kit.set_class(self, "bolt-is-stale", self._state.is_stale)
        self._player.show({self._card: self._name}, self._state.baseline)
