"""Torque, scatter and losses, ending in an instruction for the fitter."""

from functools import partial
from typing import Any

from boltcore._analysis.verdict import tightening_instruction
from boltcore._inputs.catalog.files import document
from boltcore._output.charts.bars import torque_split

from .._widgets import kit
from .._widgets.chart import ChartCard
from .._widgets.markup import heading, join, note, tag, unbroken
from .._widgets.values import value_table
from .panel import Panel, card, column, columns

_FIGURES = ("torque", "turn_angle", "bolt_stretch", "permissible_preload", "permissible_torque")


class TighteningPanel(Panel):
    def build(self) -> Any:
        field = self.form.field
        self._lists = {
            name: kit.dropdown(
                self.state,
                name.capitalize(),
                [("Own values", ""), *((k, k) for k in entries)],
                partial(self._picked, name),
            )
            for name, entries in document("pick_lists").items()
        }
        self._band, self._split = self.own(ChartCard()), self.own(ChartCard())
        self._instruction, self._figures = (
            kit.html("bolt-card bolt-instruction bolt-live"),
            kit.html("bolt-card bolt-live"),
        )
        self._needs = kit.html("", note("Embedding and temperature need the layers, in the Stack tab."))
        frictions = kit.box("bolt-pairs bolt-terse", field("preload.thread_friction"), field("preload.head_friction"))
        inputs = column(
            card(
                "Friction",
                self._lists["lubrication"].widget,
                field("preload.nut_factor"),
                frictions,
                classes="bolt-wide-inputs",
            ),
            card(
                "Scatter and losses",
                self._lists["method"].widget,
                field("preload.tightening_factor"),
                self._lists["surface"].widget,
                field("preload.embedding"),
                field("load.temperature_change", lambda s: "cold; hot, as -40; 60"),
                field("bolt.expansion", lambda s: s.analysis.model.bolt.expansion, "Bolt expansion"),
                self._needs,
                classes="bolt-wide-inputs",
            ),
            self._figures,
        )
        return columns(inputs, column(self._band.widget, self._split.widget, self._instruction))

    def _picked(self, name: str, entry: str) -> None:
        if entry:
            self.state.edit({f"preload.{key}": value for key, value in document("pick_lists")[name][entry].items()})

    def refresh(self) -> None:
        state = self.state
        for name, entries in document("pick_lists").items():
            matches = (k for k, v in entries.items() if all(state.value(f"preload.{f}") == x for f, x in v.items()))
            self._lists[name].display(value=next(matches, ""))
        self.form.refresh()
        kit.show(self._needs, not state.design.joint.layers)
        self._band.follow("preload", state)
        self._split.draw(torque_split(state.analysis, state.units))
        self._figures.value = figures = value_table(state, _FIGURES)
        kit.show(self._figures, bool(figures))
        instruction = tightening_instruction(state.analysis, state.units)
        self._instruction.value = join([heading("Tightening instruction"), tag("p", unbroken(instruction))])
