"""The hardware: layers, a cross-section, and the four stiffness methods side by side."""

from typing import Any

import ipywidgets as w

from boltcore import InputError
from boltcore._analysis.analysis import Analysis
from boltcore._analysis.checks import CHECKS
from boltcore._analysis.verdict import marked_percent
from boltcore._base.errors import problems
from boltcore._base.units import NUMBER, STIFFNESS, show_number
from boltcore._inputs.design.design import field_at
from boltcore._output.charts.section import section_svg
from boltcore._studies.compare import by_method

from .._widgets import kit
from .._widgets.markup import Html, action, heading, join, message, note, table, tag
from .layers import LayerEditor
from .panel import Panel, card, column, columns


class StackPanel(Panel):
    def build(self) -> Any:
        field = self.form.field
        self._layers = LayerEditor(self.state)
        self._problem = kit.html()
        self._drawing, self._methods = (
            kit.html("bolt-card bolt-section bolt-live"),
            kit.html("bolt-card bolt-scroll bolt-live"),
        )
        self._more = kit.box(
            "bolt-stacked",
            field("bolt.thread_length"),
            field("bolt.bearing_diameter", lambda s: "standard"),
            field("joint.base_diameter", lambda s: s.design.joint.outer_diameter),
            field("joint.load_introduction"),
            field("bolt.modulus", lambda s: s.analysis.model.bolt.modulus, "Bolt modulus"),
            field("joint.bolt_stiffness", lambda s: s.analysis.model.bolt_stiffness),
            field("joint.member_stiffness", lambda s: s.analysis.model.member_stiffness),
        )
        self._unfold = kit.Control(
            self.state, kit.make(w.ToggleButton, description="More inputs"), lambda _: self.refresh()
        )
        hardware = card(
            "Hardware",
            field("joint.kind"),
            field("bolt.head"),
            field("bolt.length", lambda s: s.analysis.values.get("suggested_length")),
            field("joint.hole_diameter", lambda s: s.analysis.model.bolt.hole),
            field("joint.outer_diameter"),
            self._unfold.widget,
            self._more,
        )
        self.browser.on_action("method", lambda method: self.state.edit({"joint.method": method, "joint.factor": None}))
        layers = card("Layers, from the head down", self._layers.widget, self._problem)
        return columns(column(layers, hardware), column(self._drawing, self._methods), classes="bolt-narrow-first")

    def refresh(self) -> None:
        state = self.state
        self._layers.refresh()
        self.form.refresh()
        folded = [path for path, view in self.form.fields.items() if view.widget in self._more.children]
        for path in folded:
            self.form.show(path, self._unfold.value or state.value(path) not in (None, 1.0))
        self._problem.value = message(state.errors.get("joint.layers", ""))
        drawing = section_svg(state.analysis, state.units)
        caption = (
            "To scale. Orange is the compressed zone that sets the parts' stiffness."
            if drawing
            else "The joint factor is a guess until you describe the parts. Add layers to derive it from the hardware."
        )
        self._drawing.value = join([heading("Cross-section"), Html(drawing), note(caption)])
        kit.show(self._methods, bool(drawing))
        if drawing:
            self._methods.value = self._comparison()

    def _comparison(self) -> Html:
        state, unit = self.state, STIFFNESS.unit(self.state.units)
        found = by_method(state.design, state.review.loads)
        rows = [
            [action("method", method, field_at("joint.method").text(method, "SI")), *self._method_cells(each)]
            for method, each in found.items()
        ]
        head = ("Method", f"Bolt ({unit})", f"Parts ({unit})", "Factor C", "Verdict")
        listed = table(head, rows, "lrrrl", list(found).index(state.design.joint.method))
        return join([heading("Four methods, one joint: pick the one to use"), listed])

    def _method_cells(self, analysis: Analysis | InputError) -> list[str]:
        if isinstance(analysis, InputError):
            return ["–", "–", "–", tag("span", next(iter(problems(analysis).values())), cls="bolt-note")]
        values, units = analysis.values, self.state.units
        stiffnesses = [show_number(values[key], STIFFNESS, units) for key in ("bolt_stiffness", "member_stiffness")]
        verdict = marked_percent(analysis.utilization, CHECKS[analysis.governing].label)
        return [*stiffnesses, show_number(values["joint_factor"], NUMBER, units), verdict]
