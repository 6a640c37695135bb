"""The plan view, where a bolt can be picked, and dragged if the pattern is free."""

from typing import Any

from boltcore._base.numbers import round_step
from boltcore._base.units import LENGTH
from boltcore._output.charts.plan import plan_view

from .._state import State
from .chart import ChartCard


class PlanCard(ChartCard):
    def __init__(self, state: State, classes: str = "") -> None:
        super().__init__(classes)
        self._state = state
        self._dots: Any = None

    def refresh(self) -> None:
        state = self._state
        self.draw(plan_view(state.analysis.at(*state.in_view), state.units))
        if self.plot is None:
            return
        if self._dots is None:
            self._dots = self.plot.marks["dots"]
            self._dots.on_element_click(state.guarded(self._clicked))
            self._dots.on_drag_end(state.guarded(self._dragged))
        self._dots.enable_move = state.analysis.loading.kind == "free"

    def _clicked(self, mark: object, event: dict[str, Any]) -> None:
        self._state.pick(self._state.in_view[0], int(event["data"]["index"]))

    def _dragged(self, mark: object, event: dict[str, Any]) -> None:
        state, bolt = self._state, int(event["index"])
        assert self.plot
        positions, scale = list(state.design.pattern.positions or ()), LENGTH.scale(state.units)
        snap = round_step(self.plot.x.span[1] - self.plot.x.span[0], 300)
        dropped = [event["point"][axis] for axis in "xy"]
        self._shown = None  # the page has moved a dot, so what it shows is no longer what was sent
        if max(abs(new - old / scale) for new, old in zip(dropped, positions[bolt], strict=True)) < 2 * snap:
            state.pick(state.in_view[0], bolt)  # a click, not a move
            return
        x, y = (round(round(each / snap) * snap * scale, 6) for each in dropped)
        positions[bolt] = (x, y)
        state.edit({"pattern.positions": positions})
