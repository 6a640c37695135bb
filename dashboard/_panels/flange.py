"""The flange that pries on the bolts."""

from typing import Any

from .panel import Panel, card


class FlangePanel(Panel):
    """The flange's kind and dimensions."""

    def build(self) -> Any:
        """The fields."""
        return card("Flange", self.form.rest_of("Flange").widget)

    def refresh(self) -> None:
        """Show the fields."""
        self.form.refresh()
