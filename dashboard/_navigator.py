"""The tabs, the views within each, and which of them is on show."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ._state import State
from ._widgets import kit

if TYPE_CHECKING:
    from ._panels.panel import Panel

# Each tab's views, as a label and a name. Stored work and links hold the names, so those never change.
TABS: dict[str, tuple[tuple[str, str], ...]] = {
    "Overview": (("Overview", "Overview"),),
    "Joint": (("Stack", "Stack"), ("Flange", "Flange"), ("Tightening", "Tightening"), ("Pattern", "Pattern")),
    "Loads": (("One load", "Loads"), ("Load table", "Cases")),
    "Checks": (("Each check", "Checks"), ("Procedure", "Procedure"), ("Results", "Results")),
    "Improve": (("Size", "Size"), ("Explore", "Explore"), ("Compare", "Compare")),
    "Learn": (("Learn", "Learn"),),
}
TAB_OF = {name: tab for tab, views in TABS.items() for _, name in views}
PRESENT = "Present"


class Navigator:
    """Shows one view at a time. ``make`` builds the panel of the view with a given name, when it is first opened."""

    def __init__(self, state: State, make: Callable[[str], "Panel"]) -> None:
        self._make = make
        self.view = "Overview"
        self._last_in = {tab: views[0][1] for tab, views in TABS.items()}
        self._panels: dict[str, Panel] = {}
        self._on_stage: Panel | None = None
        self._listeners: list[Callable[[], None]] = []
        self._tabs = kit.toggles(state, ((tab, tab) for tab in TABS), self._tab_picked, "bolt-tabs")
        self._parts = kit.toggles(state, TABS["Overview"], self.open, "bolt-toggles bolt-parts bolt-hidden")
        self._presenting = kit.switch(state, PRESENT, lambda _: self._show(), "Large type, for a hall", "bolt-present")
        self.tabs, self.parts, self.present_button = self._tabs.widget, self._parts.widget, self._presenting.widget
        self.stage = kit.box("bolt-stage")

    @property
    def tab(self) -> str:
        """The tab that holds the current view."""
        return TAB_OF[self.view]

    @property
    def is_presenting(self) -> bool:
        """Whether Present covers the current view."""
        return bool(self._presenting.value)

    @property
    def panel(self) -> "Panel":
        """The panel on show."""
        name = PRESENT if self.is_presenting else self.view
        if name not in self._panels:
            self._panels[name] = self._make(name)
            self._panels[name].widget.add_class(f"bolt-view-{name.lower()}")
        return self._panels[name]

    def subscribe(self, listener: Callable[[], None]) -> None:
        """Call ``listener`` when another panel is about to be shown."""
        self._listeners.append(listener)

    def open(self, name: str) -> "Panel":
        """Leave Present and show the view or tab with this name. An unknown name keeps the current view."""
        self.restore({"tab": name})
        return self.panel

    def saved(self) -> dict[str, Any]:
        """What is on show, as JSON for `restore`."""
        return {"tab": self.view, "presenting": self.is_presenting}

    def restore(self, saved: dict[str, Any]) -> None:
        """Show what `saved` gave, in this release or an earlier one."""
        name = str(saved.get("tab"))
        if name == "Reference":
            self.open("Learn").open("reference")
        elif name in TAB_OF:
            self.view = name
        elif name in TABS:
            self.view = self._last_in[name]
        self._presenting.display(value=bool(saved.get("presenting")))
        self._show()

    def close(self) -> None:
        """Free every panel."""
        for panel in self._panels.values():
            panel.close()

    def _tab_picked(self, tab: str) -> None:
        self.open(self._last_in[tab])

    def _show(self) -> None:
        views = TABS[self.tab]
        self._last_in[self.tab] = self.view
        self._tabs.display(value=self.tab)
        with self.parts.hold_sync():
            self._parts.display(options=views, value=self.view)
            kit.show(self.parts, len(views) > 1)
        shown = self.panel
        if shown is not self._on_stage:
            with shown.widget.hold_sync():  # laid out but unseen while it is redrawn: a new figure measures its box
                kit.set_class(shown.widget, "bolt-arriving", True)
                kit.show(shown.widget, True)
        for listener in self._listeners:
            listener()
        for panel in self._panels.values():
            kit.show(panel.widget, panel is shown)
        kit.set_class(shown.widget, "bolt-arriving", False)
        self._on_stage = shown
        self.stage.children = tuple(each.widget for each in self._panels.values())  # once drawn, so none shows empty
