"""The everyday inputs, beside the sliders."""

from ._state import Notice, State
from ._widgets import kit
from ._widgets.fields import Form

_USUAL_NUT_FACTOR = 0.2


class Sidebar:
    def __init__(self, state: State) -> None:
        self._state, self._form = state, Form(state)
        field = self._form.field
        ways = [("Ratio of proof", "ratio"), ("Force", "force"), ("Torque", "torque")]
        self._way = kit.dropdown(state, "Preload given as", ways, self._restate, "The preload itself does not change.")
        self.widget = kit.box(
            "bolt-inputs bolt-card",
            field("bolt.thread", lambda s: s.analysis.model.bolt.thread.name),
            field("bolt.grade"),
            field("load.tension", lambda s: "pressure only" if s.design.load.pressure else None),
            field("load.distribution_factor"),
            self._way.widget,
            field("preload.force"),
            field("preload.torque"),
            field("safety.basis"),
            field("bolt.proof_strength", lambda s: s.analysis.model.bolt.proof_strength),
            field("bolt.yield_strength", lambda s: s.analysis.model.bolt.yield_strength),
            field("bolt.tensile_strength", lambda s: s.analysis.model.bolt.tensile_strength),
        )

    def _restate(self, way: str) -> None:
        state = self._state
        has_friction = state.analysis.model.torque_arms is not None
        if way == "torque" and not has_friction:
            state.edit({"preload.nut_factor": _USUAL_NUT_FACTOR}, "restate")
        value = state.analysis.values.get({"ratio": "preload_ratio", "force": "preload", "torque": "torque"}[way])
        state.edit({f"preload.{way}": round(value, 9) if value else 0.0}, "restate")
        if way == "torque" and not has_friction:
            state.tell(
                Notice(f"A torque needs friction, so the nut factor is set to {_USUAL_NUT_FACTOR}. See Tightening.")
            )

    def refresh(self) -> None:
        way = next((each for each in ("force", "torque") if self._state.value(f"preload.{each}") is not None), "ratio")
        self._way.display(value=way)
        for each in ("force", "torque"):
            self._form.show(f"preload.{each}", each == way)
        self._form.refresh()
