"""The hardware: layers, a cross-section, and the four stiffness methods side by side."""

from typing import Any

from boltcore import InputError
from boltcore._analysis import STATUS_MARKS, Analysis, percent
from boltcore._base import NUMBER, STIFFNESS, problems, show_number
from boltcore._inputs import field_at
from boltcore._output import section_svg
from boltcore._studies import by_method, starter_stack

from .._widgets import kit
from .._widgets.fields import fault_message
from .._widgets.invitation import Invite, invitation
from .._widgets.markup import Html, action, heading, join, note, table, tag, unbroken
from .layers import LayerEditor
from .panel import Panel, card, column, columns

_INVITES = (
    Invite("through", "Start with two steel plates", "A bolt and a nut"),
    Invite("washers", "Two plates with washers", "One under the head, one under the nut"),
    Invite("tapped", "A screw in a tapped part", "A plate on a steel block"),
)
_WHY = "The joint factor is a guess until you describe the parts. Start from one of these, then edit its layers."


class StackPanel(Panel):
    """The layers and the hardware, beside their cross-section."""

    def build(self) -> Any:
        """The fields on the left, and the drawing and the methods on the right."""
        field = self.form.field
        self._layers, self._problem = LayerEditor(self.state), kit.html()
        self._offer = kit.fixed_html("bolt-card", invitation("What does the bolt clamp?", _WHY, "stack", _INVITES))
        self._drawing = kit.html("bolt-card bolt-section bolt-live")
        self._methods = kit.html("bolt-card bolt-scroll bolt-live")
        usual = [
            field(path) for path in ("joint.kind", "joint.insert", "bolt.head", "bolt.length", "joint.outer_diameter")
        ]
        more = self.form.rest_of("Stack", "More hardware")
        self.browser.on_action("stack", self._start)
        self.browser.on_action("method", self._use_method)
        self._list = card("Layers, from the head down", self._layers.widget, self._problem)
        inputs = column(self._list, card("Hardware", *usual, more.widget))
        return columns(inputs, column(self._offer, self._drawing, self._methods), classes="bolt-narrow-first")

    def _start(self, kind: str) -> None:
        self.state.edit(starter_stack(self.state.analysis, kind).changes)

    def _use_method(self, method: str) -> None:
        self.state.edit({"joint.method": method, "joint.factor": None})

    def reveal(self, path: str) -> None:
        """Bring a field into sight, a layer's included."""
        self._layers.reveal(path)
        super().reveal(path)

    def refresh(self) -> None:
        """Show the stack, or offer one."""
        state = self.state
        has_stack = state.analysis.model.stack is not None
        self._layers.refresh()
        self.form.show("joint.insert", state.value("joint.kind") == "tapped" or self.form.is_notable("joint.insert"))
        self.form.refresh()
        self._problem.value = fault_message(state, state.errors.get("joint.layers", ""))
        kit.show(self._offer, not has_stack)
        kit.show(self._list, has_stack or bool(state.value("joint.layers")))
        for part in (self._drawing, self._methods):
            kit.show(part, has_stack)
        if has_stack:
            caption = note("To scale. Orange is the compressed zone that sets the parts' stiffness.")
            self._drawing.value = join(
                [heading("Cross-section"), Html(section_svg(state.analysis, state.units)), caption]
            )
            self._methods.value = self._comparison()

    def _comparison(self) -> Html:
        state, unit = self.state, STIFFNESS.unit(self.state.units)
        found = by_method(state.design, state.review.loads)
        rows = [
            [action("method", method, field_at("joint.method").text(method, "SI")), *self._method_cells(method, each)]
            for method, each in found.items()
        ]
        verdict = "Textbook verdict" if state.analysis.calculation.procedure.notation else "Verdict"
        head = ("Method", f"Bolt ({unit})", f"Parts ({unit})", "Factor C", verdict)
        listed = table(head, rows, "lrrrl", list(found).index(state.analysis.model.design.joint.method))
        return join([heading("Four methods, one joint: pick the one to use"), listed])

    def _method_cells(self, method: str, analysis: Analysis | InputError) -> list[str]:
        if isinstance(analysis, InputError):
            return ["–", "–", "–", tag("span", next(iter(problems(analysis).values())), cls="bolt-note")]
        if analysis.model.design.joint.method != method:
            return ["–", "–", "–", tag("span", "The procedure puts its own in place of this.", cls="bolt-note")]
        model, units = analysis.model, self.state.units
        stiffnesses = [show_number(each, STIFFNESS, units) for each in (model.bolt_stiffness, model.member_stiffness)]
        governs = analysis.check(analysis.governing).label
        verdict = unbroken(f"{STATUS_MARKS[analysis.status]} {governs} {percent(analysis.utilization)}")
        return [*stiffnesses, show_number(float(model.factor), NUMBER, units), verdict]
