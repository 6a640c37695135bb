"""One load: its six components, a pressure, its cycle and the temperature, beside the load on each bolt."""

from typing import Any

from .._widgets import kit
from .._widgets.markup import action, join, tag
from .panel import Panel, card, column, columns
from .pattern import PlanView

_COMPONENTS = {"shear": "Fx", "moment_x": "Mx", "shear_y": "Fy", "moment_y": "My", "tension": "Fz", "moment_z": "Mz"}


class LoadsPanel(Panel):
    """The load that is typed, as against a table of them."""

    def build(self) -> Any:
        """The fields on the left, and the plan on the right."""
        field = self.form.field
        self._plan = self.own(PlanView(self.state, self.browser))
        components = [field(f"load.{name}", label) for name, label in _COMPONENTS.items()]
        point, pressure = field("load.point"), (field("load.pressure"), field("load.pressure_diameter", "on diameter"))
        cycle = field("load.min_tension"), field("load.cycle"), field("load.temperature_change")
        text = ["A load table gives the forces and moments. ", action("tab", "Cases", "See its cases")]
        self._replaced = kit.fixed_html("", tag("p", join(text), cls="bolt-message bolt-info"))
        inputs = column(
            card(
                "Forces and moments (+Fz pulls the joint apart)",
                self._replaced,
                kit.box("bolt-pairs bolt-terse", *components),
                point,
                *pressure,
            ),
            card("Cycle and temperature", *cycle, self.form.rest_of("Loads").widget),
        )
        return columns(inputs, self._plan.widget, classes="bolt-narrow-first")

    def refresh(self) -> None:
        """Show the load."""
        kit.show(self._replaced, self.state.review.loads is not None)
        self.form.refresh()
        self._plan.refresh()
