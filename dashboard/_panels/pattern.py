"""Where the bolts are, the six load components, and the plan view."""

from typing import Any

from boltcore._inputs.design.sections import Pattern, fields_of
from boltcore._mechanics.pattern import restyled

from .._widgets import kit
from .._widgets.bolts import BoltPicker
from .._widgets.markup import message
from .._widgets.plan import PlanCard
from .panel import Panel, card, column, columns

_KINDS = (("A count only", "count"), ("Circle", "circle"), ("Grid", "grid"), ("Free positions", "free"))
_FIELDS = {
    "circle": ("circle_diameter",),
    "grid": ("rows", "columns", "spacing_x", "spacing_y"),
    "free": ("positions",),
}
_FORCES = {"shear": "Fx", "moment_x": "Mx", "shear_y": "Fy", "moment_y": "My", "tension": "Fz", "moment_z": "Mz"}


class PatternPanel(Panel):
    def build(self) -> Any:
        state, field = self.state, self.form.field
        self._kind = kit.dropdown(state, "Layout", _KINDS, self._restyle)
        self._problem = kit.html()
        self._plan, self._bolt = self.own(PlanCard(state, "bolt-medium")), BoltPicker(state)
        shapes = (field(f"pattern.{name}") for names in _FIELDS.values() for name in names)
        edges = (field(f"pattern.edge_{axis}", lambda s: "centroid", f"Edge at {axis}") for axis in "xy")
        self._edges = kit.box("bolt-pairs", *edges)
        forces = kit.box(
            "bolt-pairs bolt-terse", *(field(f"load.{name}", label=label) for name, label in _FORCES.items())
        )
        pressure = kit.box(
            "bolt-pairs bolt-wordy", field("load.pressure"), field("load.pressure_diameter", label="on diameter")
        )
        inputs = column(
            card("Pattern", self._kind.widget, kit.box("bolt-pairs", *shapes), self._edges, self._problem),
            card(
                "Load (+Fz pulls the joint apart)",
                forces,
                field("load.point", lambda s: "x; y; z, or the centroid"),
                pressure,
            ),
        )
        return columns(inputs, column(self._plan.widget, self._bolt.widget))

    def _restyle(self, kind: str) -> None:
        model = self.state.analysis.model
        stated = restyled(self.state.design.pattern, kind, model.bolt.thread.diameter)
        self.state.edit({f"pattern.{name}": stated.get(name) for name in fields_of(Pattern)})

    def refresh(self) -> None:
        state = self.state
        stated = (kind for kind, names in _FIELDS.items() if any(state.value(f"pattern.{name}") for name in names))
        kind = next(stated, "count")
        self._kind.display(value=kind)
        for each, names in _FIELDS.items():
            for name in names:
                self.form.show(f"pattern.{name}", each == kind)
        kit.show(self._edges, kind != "count")
        self.form.refresh()
        self._problem.value = message(state.errors.get("pattern", ""))
        self._plan.refresh()
        self._bolt.refresh()
