"""The everyday inputs, under the sliders."""

from boltcore._studies import USUAL_NUT_FACTOR, starter_stack

from ._places import SIDEBAR, SLIDERS
from ._state import Notice, State
from ._widgets import kit
from ._widgets.fields import Form

# Each way to state the preload, with its label and the result that holds its present value.
_WAYS = {
    "ratio": ("Ratio of proof", "preload_ratio"),
    "force": ("Force", "preload"),
    "torque": ("Torque", "torque"),
    "stretch": ("Bolt stretch", "bolt_stretch"),
    "angle": ("Turn angle", "turn_angle"),
}


class Sidebar:
    """The thread and grade, with the way to state the preload and the bolt's strengths behind More."""

    def __init__(self, state: State) -> None:
        self._state, self._form = state, Form(state)
        options = [(label, way) for way, (label, _) in _WAYS.items()]
        self._way = kit.dropdown(state, "Preload as", options, self._restate, "The preload itself does not change.")
        self._stated = kit.box("bolt-stacked", self._way.widget)
        always = [self._form.field(path) for path in ("bolt.thread", "bolt.grade")]
        self._more = self._form.rest_of(SIDEBAR, but=["name", *SLIDERS, *(f"preload.{way}" for way in _WAYS)])
        self._more.on_toggle(self.refresh)
        self.widget = kit.box("bolt-inputs bolt-card", *always, self._stated, self._more.widget)

    def reveal(self, path: str) -> None:
        """Bring the field at ``path`` into sight."""
        self._form.reveal(path)
        if path.startswith("preload."):
            self._more.open()
        self.refresh()

    def _restate(self, way: str) -> None:
        state, added = self._state, ""
        if way == "torque" and state.analysis.model.torque_arms is None:
            state.edit({"preload.nut_factor": USUAL_NUT_FACTOR}, "restate")
            added = f"A torque needs friction, so the nut factor is set to {USUAL_NUT_FACTOR}. See Joint, Tightening."
        if way in ("stretch", "angle") and _WAYS[way][1] not in state.analysis.values:
            state.edit(starter_stack(state.analysis).changes, "restate")
            added = f"A {way} needs the bolt's length, so two steel plates are added. See Joint, Stack."
        value = state.analysis.values.get(_WAYS[way][1])
        state.edit({f"preload.{way}": round(value or 0.0, 9)}, "restate")
        if added:
            state.tell(Notice(added))

    def refresh(self) -> None:
        """Show the current values."""
        state, form = self._state, self._form
        others = list(_WAYS)[1:]
        way = next((each for each in others if state.value(f"preload.{each}") is not None), "ratio")
        self._way.display(value=way)
        for each in others:
            path = f"preload.{each}"
            if path not in form.fields and (each == way or path in state.errors):
                self._stated.children += (form.field(path),)
            if path in form.fields:
                form.show(path, each == way)
        kit.show(self._stated, self._more.is_open or way != "ratio")
        form.refresh()
