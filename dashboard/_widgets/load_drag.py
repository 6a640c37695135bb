"""Setting the load by dragging a chart's operating point."""

from boltcore._base import round_step
from boltcore._output import XY, LoadHandle

from .._state import State

_STEPS = 400  # at most so many places along the axis, so that the load stops on round values


def can_drag(state: State, handle: LoadHandle) -> bool:
    """Whether scaling the design's load would move the point. Pure shear, for one, would not."""
    return bool(handle.at[0]) or state.load_dial.value_for_axial(1.0) is not None


class LoadDrag:
    """One drag, which is one step to undo. It turns the same dial as the load slider."""

    def __init__(self, state: State, handle: LoadHandle, span: XY) -> None:
        self._state, self._handle = state, handle
        self._start = state.load_dial.value
        self._step = round_step(span[1] - span[0], _STEPS)
        state.hold(True)

    def move_to(self, x: float) -> None:
        """Put the operating point at x, in the units on show."""
        state, x = self._state, self._step * round(x / self._step)
        if not (self._handle.at[0] and self._start):
            state.set_axial_load(x * self._handle.newtons)
            return
        unit = state.load_dial.dimension.scale(state.units)
        state.set_load(unit * float(f"{self._start / unit * x / self._handle.at[0]:.4g}"))

    def end(self) -> None:
        """Let go."""
        self._state.hold(False)
