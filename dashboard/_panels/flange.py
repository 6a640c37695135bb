"""The flange that pries on the bolts."""

from typing import Any

from boltcore._studies import starter_flange

from .._state import Notice
from .._widgets import kit
from .._widgets.fields import fault_message, field_class
from .._widgets.invitation import Invite, invitation
from .._widgets.markup import action, bullets, heading, join, note
from .._widgets.values import value_table
from .panel import Panel, card, column

_INVITES = (
    Invite("L", "L-flange", "A wall on one side: a tower, a duct or a casing"),
    Invite("T", "T-stub", "A web between two rows of bolts"),
    Invite("cover", "Round cover", "A lid on a vessel or a pipe"),
)
_WHY = (
    "Without a flange, the load is taken to go straight down the bolt. "
    "A real one arrives to the side, bends the plates and pries the bolt harder."
)
_STRIP = tuple(f"joint.flange.{name}" for name in ("wall", "load_offset", "edge_distance", "spacing"))
_COVER = ("joint.flange.wall", "joint.flange.outer_diameter", "pattern.circle_diameter", "load.pressure_diameter")
_FIGURES = ("prying_force", "bending_stress", "bending_share")
_KINDS = (("None", ""), *((each.label, each.key) for each in _INVITES))


class FlangePanel(Panel):
    """The flange's kind and dimensions, beside what it does to the bolt."""

    def build(self) -> Any:
        """The offer of a flange, and for when there is one, its fields and charts."""
        self._offer = kit.fixed_html(
            "bolt-card", invitation("How does the load reach the bolt?", _WHY, "flange", _INVITES)
        )
        self._kind = kit.dropdown(self.state, "Kind", _KINDS, self._start)
        self._problem, self._figures = kit.html(), self.bundle.html("bolt-card bolt-live")
        self._assumed = kit.html("bolt-card bolt-live")
        self._picture, self._forces = self.chart("bolt-picture"), self.chart()
        kind = kit.box(f"bolt-field {field_class('joint.flange.kind')}", self._kind.widget)
        sizes = [self.form.field(path) for path in dict.fromkeys(_STRIP + _COVER)]
        thicknesses = kit.fixed_html("", note("Its thicknesses are ", action("tab", "Stack", "the layers'"), "."))
        inputs = card("Flange", kind, *sizes, self._problem, thicknesses)
        parts = (column(inputs, self._figures), self._picture.widget, self._forces.widget, self._assumed)
        self._flange = kit.box("bolt-thirds", *parts)
        self.browser.on_action("flange", self._start)
        return column(self._offer, self._flange)

    def _start(self, kind: str) -> None:
        state = self.state
        if not kind:
            state.edit({"joint.flange": None})
            return
        before = state.analysis.model.count
        state.edit(starter_flange(state.analysis, kind).changes)
        if (after := state.analysis.model.count) > before:
            state.tell(
                Notice(f"With this flange the joint needs {after} bolts, so the count was raised from {before}.")
            )

    def refresh(self) -> None:
        """Show the flange, or offer one."""
        state, kind = self.state, self.state.value("joint.flange.kind")
        kit.show(self._offer, not kind)
        kit.show(self._flange, bool(kind))
        if not kind:
            return
        self._kind.display(value=kind)
        for path in self.form.fields:
            is_needed = path in (_COVER if kind == "cover" else _STRIP)
            self.form.show(path, is_needed or (path.startswith("joint.flange") and self.form.is_notable(path)))
        self.form.refresh()
        self._problem.value = fault_message(state, state.errors.get("joint.flange", ""))
        with self.bundle.hold_sync():
            self._picture.follow("picture", state)
            self._forces.follow("forces", state)
            self._figures.value = figures = value_table(state, _FIGURES)
        kit.show(self._figures, bool(figures))
        response = state.analysis.model.flange
        remarks = [*response.warnings, *response.assumptions] if response else []
        self._assumed.value = join([heading("What the model assumes"), bullets(remarks)])
        kit.show(self._assumed, bool(remarks))
