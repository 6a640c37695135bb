"""Torque, scatter and losses, ending in an instruction for the fitter."""

from functools import partial
from typing import Any

from boltcore._analysis import tightening_instruction
from boltcore._inputs import document
from boltcore._output import torque_split

from .._widgets import kit
from .._widgets.chart import ChartCard
from .._widgets.markup import heading, join, tag, unbroken
from .._widgets.values import value_table
from .panel import Panel, card, column, columns

_FIGURES = ("torque", "turn_angle", "bolt_stretch", "permissible_preload", "permissible_torque")
_RANGES = (
    "preload.thread_friction_max",
    "preload.head_friction_max",
    "preload.torque_tolerance",
    "preload.prevailing_torque",
)


class TighteningPanel(Panel):
    """How the preload is put in, and how much of it stays."""

    def build(self) -> Any:
        """The fields on the left, and the preload band and the instruction on the right."""
        field = self.form.field
        self._lists = {name: self._pick_list(name) for name in document("pick_lists")}
        self._band, self._split = (self.own(ChartCard(state=self.state)) for _ in range(2))
        self._instruction = kit.html("bolt-card bolt-instruction bolt-live")
        self._figures = kit.html("bolt-card bolt-live")
        frictions = [field(f"preload.{name}") for name in ("nut_factor", "thread_friction", "head_friction")]
        scatter, embedding = field("preload.tightening_factor"), field("preload.embedding")
        ranges = self.form.fold(_RANGES, "Friction range, wrench tolerance")
        more = self.form.rest_of("Tightening")
        lists = {name: control.widget for name, control in self._lists.items()}
        inputs = column(
            card("Friction", lists["lubrication"], *frictions, ranges.widget, classes="bolt-wide-inputs"),
            card(
                "Scatter and losses",
                lists["method"],
                scatter,
                lists["surface"],
                embedding,
                more.widget,
                classes="bolt-wide-inputs",
            ),
        )
        results = column(self._instruction, self._band.widget, self._split.widget, self._figures)
        return columns(inputs, results, classes="bolt-narrow-first")

    def _pick_list(self, name: str) -> kit.Control:
        options = [("Own values", ""), *((entry, entry) for entry in document("pick_lists")[name])]
        return kit.dropdown(self.state, name.capitalize(), options, partial(self._picked, name))

    def _picked(self, name: str, entry: str) -> None:
        if entry:
            self.state.edit({f"preload.{key}": value for key, value in document("pick_lists")[name][entry].items()})

    def _entry_in_use(self, name: str) -> str:
        model = self.state.analysis.model
        for entry, values in document("pick_lists")[name].items():
            if values.get("tightening_factor") == 1 and model.scatter_min != model.scatter_max:
                continue  # the scatter comes from other fields, so this is not "exact"
            if all(self.state.value(f"preload.{key}") == value for key, value in values.items()):
                return str(entry)
        return ""

    def refresh(self) -> None:
        """Show the tightening."""
        state = self.state
        for name, control in self._lists.items():
            control.display(value=self._entry_in_use(name))
        self.form.refresh()
        self._band.follow("preload", state)
        self._split.draw(torque_split(state.analysis, state.units))
        self._figures.value = figures = value_table(state, _FIGURES)
        kit.show(self._figures, bool(figures))
        instruction = tightening_instruction(state.analysis, state.units)
        self._instruction.value = join([heading("Tightening instruction"), tag("p", unbroken(instruction))])
