"""The plan view, where a bolt can be picked, and dragged if the pattern is free."""

from boltcore._base import LENGTH, round_step
from boltcore._output import Chart, Viewport, plan_view

from .._state import State
from .bundle import Bundle
from .chart import ChartCard, Message
from .chart_markup import Target

_STEPS = 400  # at most so many places across the plan, so that a bolt lands on round coordinates


class PlanCard(ChartCard):
    """The card's own script tells a click from a drag.

    bqplot's dragging takes every click for a drag: it swells the dot for a quarter of a second, and writes its place
    back to the mark, so that a drag soon afterward starts from a dot that is still changing.
    """

    _state: State

    def __init__(self, state: State, bundle: Bundle, classes: str = "") -> None:
        super().__init__(classes, state, bundle=bundle)
        self.handlers |= {"click": self._clicked, "drop": self._dropped}

    def refresh(self) -> None:
        """Show the case and the bolt in view."""
        state = self._state
        self.draw(plan_view(state.analysis.at(*state.in_view), state.units))

    def _targets(self, chart: Chart, view: Viewport) -> list[Target]:
        cursor = "grab" if self._state.analysis.loading.kind == "free" else ""
        return [(str(index), view.pixel(dot.at), cursor) for index, dot in enumerate(chart.dots)]

    def _clicked(self, message: Message) -> None:
        if message.get("target"):
            self._state.pick(self._state.in_view[0], int(message["target"]))

    def _dropped(self, message: Message) -> None:
        state, view, bolt = self._state, self._view, int(message["target"])
        positions = list(state.design.pattern.positions or ())
        if view is None or bolt >= len(positions):
            return
        step = round_step(view.y[1] - view.y[0], _STEPS)
        dropped = view.point((message["x"], message["y"]))
        x, y = (round(round(each / step) * step * LENGTH.scale(state.units), 6) for each in dropped)
        positions[bolt] = (x, y)
        state.edit({"pattern.positions": positions})
