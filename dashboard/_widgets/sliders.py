"""The four sliders."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import ipywidgets as w
import traitlets

from boltcore._analysis.analysis import Analysis
from boltcore._inputs.design.design import field_at
from boltcore._inputs.design.sections import MAX_BOLTS

from .._browser import Browser
from .._scheduler import Debounced
from .._state import State
from . import kit, markup
from .fields import Flagged


def _ratio_hint(analysis: Analysis) -> str:
    preload = analysis.design.preload
    if preload.force or preload.torque:
        return f"Set by the {'force' if preload.force else 'torque'}. Drag to set a ratio."
    if not analysis.model.preloaded:
        return "No preload: a plain bolt in tension."
    return "Share of proof load" + (", with scatter." if preload.tightening_factor > 1 else ", taken as exact.")


def _factor_hint(analysis: Analysis) -> str:
    derived = analysis.model.derived_factor
    if derived is None:
        return "The bolt's share of the load." if analysis.model.has_factor else "Not used without preload."
    if analysis.design.joint.factor is None:
        return f"From the stack: {derived:.3f}. Drag to override."
    return markup.join([markup.tag("b", "✎ Override. "), markup.action("derive", "", f"Use the stack's {derived:.3f}")])


def _count_hint(analysis: Analysis) -> str:
    if analysis.loading.per_bolt:
        return "Not used: each table row is one bolt."
    fixed = "Fixed by the {}; see the Pattern tab."
    hints = {"circle": "Evenly spaced on the circle.", "grid": fixed.format("grid"), "free": fixed.format("positions")}
    return hints.get(analysis.loading.kind, "All share the load equally.")


def _safety_hint(analysis: Analysis) -> str:
    return "Multiplies the load." if analysis.design.safety.basis == "load" else "Divides the proof strength."


@dataclass(frozen=True)
class _Spec:
    css: str
    path: str
    symbol: str
    low: float
    high: float
    step: float
    value: Callable[[Analysis], float | None]
    hint: Callable[[Analysis], str]


_SPECS = (
    _Spec("preload-ratio", "preload.ratio", "α", 0, 1, 0.01, lambda a: a.values["preload_ratio"], _ratio_hint),
    _Spec("joint-factor", "joint.factor", "C", 0, 0.95, 0.01, lambda a: a.values.get("joint_factor"), _factor_hint),
    _Spec("safety-factor", "safety.factor", "Ω", 1, 5, 0.05, lambda a: a.design.safety.factor, _safety_hint),
    _Spec("bolt-count", "pattern.count", "n", 1, 24, 1, lambda a: a.model.count, _count_hint),
)


class _LateEcho:
    """ipywidgets echoes each move to the page before acting on it. One echo, once the moves stop, is enough."""

    def __init__(self, **traits: Any) -> None:
        self._echo = Debounced(self._send_echo, 0.1, restart=True)
        super().__init__(**traits)

    def set_state(self, sync_data: dict[str, Any]) -> None:
        super().set_state(sync_data)  # type: ignore[misc]
        self._echo()

    def _send_echo(self: Any) -> None:
        if self.comm:
            self.comm.send({"method": "echo_update", "state": {"value": self.value}, "buffer_paths": []})


class _FloatSlider(_LateEcho, w.FloatSlider):
    value = traitlets.CFloat().tag(sync=True, echo_update=False)


class _IntSlider(_LateEcho, w.IntSlider):
    value = traitlets.CInt().tag(sync=True, echo_update=False)


class _Slider(Flagged):
    def __init__(self, state: State, spec: _Spec, changed: Callable[[str, float], None]) -> None:
        self._state, self.spec, self.field = state, spec, field_at(spec.path)
        slider = kit.make(
            _IntSlider if spec.step == 1 else _FloatSlider,
            f"bolt-slider {spec.css}",
            description=f"{self.field.label} {spec.symbol}",
            tooltip=self.field.help,
            min=spec.low,
            max=spec.high,
            step=spec.step,
            value=0.25 if spec.css == "joint-factor" else spec.low,
        )
        self._at = slider.value
        self._changed = changed
        self.control = kit.Control(state, slider, self._moved)
        self._hint = kit.html("bolt-hint")
        super().__init__(slider, "bolt-slider-box")
        self.widget.children += (self._hint,)

    def _moved(self, value: float) -> None:
        # The page answers a value set from here with the same value plus float noise, which is not an edit.
        if abs(value - self._at) > 1e-9:
            self._at = value
            self._changed(self.spec.path, round(value, 6))

    def refresh(self) -> None:
        state, spec = self._state, self.spec
        asked = state.value(spec.path)
        value = spec.value(state.analysis) if asked is None else asked
        hint = spec.hint(state.analysis)
        if value is not None:
            # The page snaps to its steps and reports the snap as a drag, so it is only given values on a step.
            at = round(round(value / spec.step) * spec.step, 6)
            if abs(at - self._at) > 1e-9:
                self._move_to(at)
            if asked is not None and abs(at - value) > 1e-9:
                hint = markup.join([markup.tag("b", f"Exactly {value:g}. "), hint])
        if spec.css == "bolt-count":
            self.control.display(disabled=state.analysis.loading.kind in ("grid", "free"))
        self._hint.value = markup.safe(hint)
        self.flag(state.errors.get(spec.path, ""))

    def _move_to(self, at: float) -> None:
        spec, slider = self.spec, self.control.widget
        low = min(spec.low, at)
        high = spec.high if at <= spec.high else at if spec.step < 1 else min(24 * math.ceil(at / 24 + 0.25), MAX_BOLTS)
        self._at = at
        # Widen first and narrow last, or the page would clamp the value and send that back.
        self.control.display(min=min(low, slider.min), max=max(high, slider.max), value=at)
        self.control.display(min=low, max=high)


class Sliders:
    def __init__(self, state: State, browser: Browser) -> None:
        self._state = state
        self._sliders = {spec.css: _Slider(state, spec, self._set) for spec in _SPECS}
        self.widget = kit.box("bolt-sliders bolt-card", *(each.widget for each in self._sliders.values()))
        browser.on("typed", self._typed)
        browser.on("hold", lambda message, buffers: state.history.hold(bool(message["held"])))
        browser.on_action("derive", lambda _: state.edit({"joint.factor": None}))

    def _set(self, path: str, value: float, is_drag: bool = True) -> None:
        changes = {path: value}
        if path == "preload.ratio" and not self._state.analysis.model.has_factor:
            changes["joint.factor"] = round(self._sliders["joint-factor"].control.value, 6)  # the one on show
        self._state.edit(changes, path if is_drag else None)

    def _typed(self, message: dict[str, Any], buffers: list[bytes]) -> None:
        slider = next(self._sliders[css] for css in message["slider"] if css in self._sliders)
        try:
            value = slider.field.typed(str(message["text"]), self._state.units)
        except ValueError as error:
            self._state.reject(slider.spec.path, str(error))
        else:
            self._set(slider.spec.path, value, is_drag=False)

    def refresh(self) -> None:
        for each in self._sliders.values():
            each.refresh()
