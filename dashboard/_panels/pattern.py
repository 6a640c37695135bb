"""Where the bolts are, beside the plan view."""

from typing import Any

from boltcore._studies import starter_pattern

from .._browser import Browser
from .._state import State
from .._widgets import kit
from .._widgets.bolts import BoltPicker
from .._widgets.bundle import Bundle
from .._widgets.fields import fault_message
from .._widgets.invitation import Invite, invitation
from .._widgets.plan import PlanCard
from .panel import Panel, card, column, columns

_KINDS = (("A count only", "count"), ("Circle", "circle"), ("Grid", "grid"), ("Free positions", "free"))
_FIELDS = {
    "circle": ("pattern.circle_diameter",),
    "grid": ("pattern.rows", "pattern.columns", "pattern.spacing_x", "pattern.spacing_y"),
    "free": ("pattern.positions",),
}
_INVITES = (
    Invite("circle", "On a circle", "A pipe flange or a cover"),
    Invite("grid", "In a grid", "A bracket or a splice"),
    Invite("free", "Anywhere", "Type, paste or drag them"),
)


class PlanView:
    """The plan with its bolt picker or, while the bolts have no positions, the offer of some."""

    def __init__(self, state: State, browser: Browser) -> None:
        self._state = state
        self._bundle = bundle = Bundle()
        self._plan, self._bolt = PlanCard(state, bundle, "bolt-medium"), BoltPicker(state, bundle)
        about = "They share a straight pull equally wherever they are. A moment or an offset load needs their places."
        self._offer = kit.fixed_html("bolt-card", invitation("Where are the bolts?", about, "pattern", _INVITES))
        self.widget = column(self._offer, self._plan.widget, self._bolt.widget)
        browser.on_action("pattern", self.restyle)

    def restyle(self, kind: str) -> None:
        """Put the same bolts in a pattern of another kind."""
        self._state.edit(starter_pattern(self._state.analysis, kind).changes)

    def refresh(self) -> None:
        """Draw the plan, if there is one."""
        has_positions = self._state.analysis.loading.kind != "count"
        kit.show(self._offer, not has_positions)
        kit.show(self._plan.widget, has_positions)
        with self._bundle.hold_sync():
            if has_positions:
                self._plan.refresh()
            self._bolt.refresh()

    def close(self) -> None:
        """Free the plan's widgets."""
        self._plan.close()


class PatternPanel(Panel):
    """The layout of the bolts."""

    def build(self) -> Any:
        """The fields on the left, and the plan on the right."""
        field = self.form.field
        self._plan = self.own(PlanView(self.state, self.browser))
        self._kind = kit.dropdown(self.state, "Layout", _KINDS, self._plan.restyle)
        self._problem = kit.html()
        shapes = [field(path) for paths in _FIELDS.values() for path in paths]
        more = self.form.rest_of("Pattern", "Tilting edge, mixed sizes")
        inputs = card("Pattern", self._kind.widget, *shapes, self._problem, more.widget)
        return columns(inputs, self._plan.widget, classes="bolt-narrow-first")

    def _stated_kind(self) -> str:
        for kind, paths in _FIELDS.items():
            if any(self.state.value(path) for path in paths):
                return kind
        return "count"

    def refresh(self) -> None:
        """Show the fields of the layout in use."""
        stated = self._stated_kind()
        self._kind.display(value=stated)
        for kind, paths in _FIELDS.items():
            for path in paths:
                self.form.show(path, kind == stated)
        self.form.refresh()
        self._problem.value = fault_message(self.state, self.state.errors.get("pattern", ""))
        self._plan.refresh()
