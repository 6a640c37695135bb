"""The five sliders."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import ipywidgets as w

from boltcore._base import round_step
from boltcore._inputs import MAX_BOLTS, field_at
from boltcore._studies import USUAL_JOINT_FACTOR

from .._browser import Browser
from .._places import SLIDERS
from .._state import Notice, State
from . import hints, kit, markup
from .fields import Flagged

_NOISE = 1e-9  # of a step
_ANSWERED_WITHIN = 3.0  # seconds
_OLD_TRACK_ANSWERED_WITHIN = 120.0  # seconds: reading a large table keeps an answer waiting


@dataclass(frozen=True)
class _Track:
    low: float
    high: float
    step: float

    def snapped(self, value: float) -> float:
        """The nearest value on a step."""
        return float(f"{round(value / self.step) * self.step:.14g}")

    def holds(self, value: float) -> bool:
        """Whether a value lies on a step."""
        return math.isclose(self.snapped(value), value, abs_tol=1e-6 * self.step)


@dataclass(frozen=True)
class _Placing:
    """A value that was sent to the page, the track that it was on, and the time in seconds."""

    value: float
    track: _Track
    when: float


class _GuardedSlider(w.Widget):
    """Keeps the page from fitting a value to a track that it was not meant for."""

    is_out_of_date: Callable[[float], bool]

    def set_state(self, sync_data: dict[str, Any]) -> None:
        """Take the page's state, unless it is out of date: its echo would come back a second time, as an edit."""
        value = sync_data.get("value")
        if isinstance(value, int | float) and self.is_out_of_date(value):
            self.send_state("value")
        else:
            super().set_state(sync_data)

    def get_state(self, key: Any = None, drop_defaults: bool = False) -> dict[str, Any]:
        """The state to send, with the value last, since the page applies its entries in order."""
        state: dict[str, Any] = super().get_state(key, drop_defaults)
        if "value" in state:
            state["value"] = state.pop("value")
        return state


class _FloatSlider(_GuardedSlider, w.FloatSlider):
    pass


class _IntSlider(_GuardedSlider, w.IntSlider):
    pass


class _Slider(Flagged):
    """An ipywidgets slider with a hint. ``moved`` gets each value that the user moves it to."""

    def __init__(self, state: State, css: str, kind: Any, track: _Track, moved: Callable[[float], None]) -> None:
        self.state, self.track, self._moved = state, track, moved
        slider = kit.make(kind, f"bolt-slider {css}", min=track.low, max=track.high, step=track.step, value=track.low)
        self.control = kit.Control(state, slider, self._reported)
        self._at: float = slider.value
        self._unanswered: list[_Placing] = []
        self._superseded: float | None = None
        slider.is_out_of_date = self._is_out_of_date
        self._hint = kit.fixed_html("bolt-hint")
        super().__init__(slider, "bolt-slider-box")
        self.widget.children += (self._hint,)

    def _reported(self, value: float) -> None:
        # The page answers a value set from here with the same value plus float noise, and that is not an edit.
        if not self._is_same(value, self._at):
            self._at, self._unanswered = value, []
            self._moved(self.track.snapped(value) if self.track.holds(value) else value)

    def _is_same(self, one: float, other: float) -> bool:
        return math.isclose(one, other, rel_tol=_NOISE, abs_tol=_NOISE * self.track.step)

    def supersede(self, value: float | None) -> None:
        """Drop the move to ``value`` if it arrives after all. None takes every move again.

        The page holds a slider's last move back while the kernel is busy, so what the user did next can come first.
        """
        self._superseded = value

    def _is_out_of_date(self, value: float) -> bool:
        superseded, self._superseded = self._superseded, None
        if superseded is not None and abs(value - superseded) < self.track.step / 2:
            self._await_answer()  # the page is sent the newer value again
            return True
        return self._is_late_answer(value)

    def _is_late_answer(self, value: float) -> bool:
        """Tick off the placing that ``value`` answers, if any, and say whether a newer value has been set since."""
        for index, placing in enumerate(self._unanswered):
            patience = _ANSWERED_WITHIN if placing.track == self.track else _OLD_TRACK_ANSWERED_WITHIN
            is_awaited = time.monotonic() - placing.when < patience
            if is_awaited and value != placing.value and self._is_same(value, placing.value):
                del self._unanswered[: index + 1]
                if self._is_same(value, self._at):
                    return False
                self._await_answer()  # the page is sent the newer value again
                return True
        return False

    def _await_answer(self) -> None:
        self._unanswered = [*self._unanswered[-20:], _Placing(self._at, self.track, time.monotonic())]

    def go_to_end(self, *, is_high: bool) -> None:
        """Move to one end of the track, as the user's own move."""
        if not self.control.widget.disabled:
            self._moved(self.track.high if is_high else self.track.low)

    def place(self, value: float, track: _Track, **traits: Any) -> None:
        """Move the handle to the step nearest ``value``: the page would report its own snap as a drag."""
        at, slider = track.snapped(value), self.control.widget
        if track == self.track and self._is_same(at, self._at):
            self.control.display(**traits)
            return
        self.track, self._at = track, at
        self._await_answer()
        with slider.hold_sync():
            # Widen first and narrow last, or the slider would clamp the value.
            self.control.display(min=min(track.low, slider.min), max=max(track.high, slider.max), value=at)
            self.control.display(min=track.low, max=track.high, step=track.step, **traits)

    def explain(self, hint: str, path: str, exact: float | None) -> None:
        """Show the hint and any fault of the field at ``path``. ``exact`` is the stated value, if there is one."""
        if exact is not None and not self.track.holds(exact):
            hint = markup.join([markup.tag("b", f"Exactly {exact:g}. ", cls="bolt-exact"), hint])
        self._hint.value = markup.safe(hint)
        self.flag(self.state.errors.get(path, ""), self.state)


class _FieldSlider(_Slider):
    """The slider of one field of the design. A typed value may lie between its steps, or past its ends."""

    def __init__(self, state: State, path: str, symbol: str, track: _Track, edit: Callable[..., None]) -> None:
        self.path, self._usual, self._edit = path, track, edit
        self._field = field_at(path)
        kind = _IntSlider if track.step == 1 else _FloatSlider
        super().__init__(state, SLIDERS[path], kind, track, self._dragged)
        self.control.display(description=f"{self._field.label} {symbol}", tooltip=self._field.help)

    def _dragged(self, value: float) -> None:
        self._edit(self.path, value, gesture=self.path)

    def typed(self, text: str) -> None:
        """Apply what was typed in the slider's box."""
        _apply_typed(self.state, self.path, text, partial(self._edit, self.path, gesture=None))

    def refresh(self, used: float, hint: str, *, disabled: bool = False) -> None:
        """Show the stated value or, if there is none, the one that is ``used``."""
        stated = self.state.value(self.path)
        value = used if stated is None else stated
        self.place(value, self._track_for(self._usual.snapped(value)), disabled=disabled)
        analysis = self.state.analysis
        self.explain(analysis.calculation.procedure.slider_hints(analysis).get(self.path, hint), self.path, stated)

    def _track_for(self, value: float) -> _Track:
        usual, track = self._usual, self.track
        if self.state.is_moving and track.low <= value <= track.high:
            return track
        if value <= usual.high:
            return replace(usual, low=min(usual.low, value))
        if usual.step < 1:
            return replace(usual, high=value)
        return replace(usual, high=min(usual.high * math.ceil(value / usual.high + 0.25), MAX_BOLTS))


class _LoadSlider(_Slider):
    """The leading component of the load, in the unit on show. The other components follow it."""

    def __init__(self, state: State) -> None:
        super().__init__(state, "total-load", _FloatSlider, _Track(0, 1, 0.01), self._dragged)
        self.control.display(tooltip="The external load. Drag it up until the joint opens.")
        self._name = ""

    def _dragged(self, value: float) -> None:
        state = self.state
        state.set_load(value * state.load_dial.dimension.scale(state.units))

    def typed(self, text: str) -> None:
        """Apply what was typed in the slider's box, in any unit."""
        path = f"load.{self.state.load_dial.lead}"
        _apply_typed(self.state, path, text, partial(self.state.set_load, gesture=None))

    def refresh(self) -> None:
        """Show the load. The track changes only between drags."""
        state, dial = self.state, self.state.load_dial
        scale = dial.dimension.scale(state.units)
        value, track = dial.value / scale, self.track
        name = f"{dial.label} ({dial.dimension.unit(state.units)})"
        if not (state.is_moving and name == self._name and track.low <= value <= track.high):
            track = _load_track(value, dial.reach / scale if dial.reach else track.high)
        self._name = name
        decimals = max(0, -math.floor(math.log10(track.step) + 1e-9))
        self.place(value, track, description=name, readout_format=f".{decimals}f", disabled=not dial.is_free)
        is_close = abs(track.snapped(value) - value) <= 5e-3 * abs(value)
        exact = None if is_close and state.is_moving else float(f"{value:.4g}")
        self.explain(hints.load_hint(dial, state.units), f"load.{dial.lead}", exact)


def _apply_typed(state: State, path: str, text: str, apply: Callable[[float], None]) -> None:
    field = field_at(path)
    try:
        value = field.typed(text, state.units)
    except ValueError as error:
        state.reject(path, str(error))
        return
    apply(value)
    if remark := field.note(text, state.units):
        state.tell(Notice(remark))


def _load_track(value: float, reach: float) -> _Track:
    """A track with round ends that takes in ``value`` and ``reach``, with the value on a step if that is cheap."""
    span = max(min(reach, 1e9), 1e-6)
    tick = round_step(span, 10)
    if abs(value) > tick * math.ceil(span / tick):
        span = 1.25 * abs(value)
        tick = round_step(span, 10)
    high = float(f"{tick * math.ceil(span / tick):.12g}")
    tracks = [_Track(-high if value < 0 else 0, high, round_step(high, steps)) for steps in (200, 500, 1000)]
    return next((each for each in tracks if each.holds(value)), tracks[1])


class Sliders:
    """Preload ratio, joint factor, safety factor, bolt count and load."""

    def __init__(self, state: State, browser: Browser) -> None:
        self._state = state
        self._ratio = _FieldSlider(state, "preload.ratio", "α", _Track(0, 1, 0.01), self._edit)
        self._factor = _FieldSlider(state, "joint.factor", "C", _Track(0, 0.95, 0.01), self._edit)
        self._safety = _FieldSlider(state, "safety.factor", "Ω", _Track(1, 5, 0.05), self._edit)
        self._count = _FieldSlider(state, "pattern.count", "n", _Track(1, 24, 1), self._edit)
        self._load = _LoadSlider(state)
        fields = (self._ratio, self._factor, self._safety, self._count)
        self._by_class: dict[str, _FieldSlider | _LoadSlider] = {SLIDERS[each.path]: each for each in fields}
        self._by_class["total-load"] = self._load
        self.widget = kit.box("bolt-sliders bolt-card", *(each.widget for each in self._by_class.values()))
        browser.on("typed", self._typed)
        browser.on("track-end", self._go_to_end)
        browser.on("slider-taken", lambda message, buffers: self._named(message).supersede(None))
        browser.on("hold", lambda message, buffers: state.hold(bool(message["held"])))
        browser.on_action("derive", lambda _: state.edit({"joint.factor": None}))

    def _edit(self, path: str, value: float, gesture: str | None) -> None:
        changes = {path: value}
        if path == "preload.ratio" and not self._state.analysis.model.has_factor:
            changes["joint.factor"] = USUAL_JOINT_FACTOR  # the one on show
        self._state.edit(changes, gesture)

    def _typed(self, message: dict[str, Any], buffers: list[bytes]) -> None:
        slider = self._named(message)
        slider.supersede(message.get("handleAt"))
        slider.typed(str(message["text"]))

    def _go_to_end(self, message: dict[str, Any], buffers: list[bytes]) -> None:
        slider = self._named(message)
        slider.supersede(message.get("handleAt"))
        slider.go_to_end(is_high=bool(message["isHigh"]))

    def _named(self, message: dict[str, Any]) -> _FieldSlider | _LoadSlider:
        return next(self._by_class[css] for css in message["slider"] if css in self._by_class)

    def refresh(self) -> None:
        """Bring every slider and hint in line with the design."""
        analysis = self._state.analysis
        model = analysis.model
        factor = float(model.factor) if model.has_factor else USUAL_JOINT_FACTOR
        self._ratio.refresh(float(model.preload / model.bolt.proof_load), hints.ratio_hint(analysis))
        self._factor.refresh(factor, hints.factor_hint(analysis))
        is_idle = analysis.calculation.procedure.safety_is_fixed
        self._safety.refresh(analysis.design.safety.factor, hints.safety_hint(analysis), disabled=is_idle)
        is_fixed = analysis.loading.kind in ("grid", "free")
        self._count.refresh(model.count, hints.count_hint(analysis), disabled=is_fixed)
        self._load.refresh()
