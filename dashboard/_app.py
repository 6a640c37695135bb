"""The whole app as one widget."""

from dataclasses import replace
from typing import Any

import ipywidgets as w

from boltcore import Design, InputError, Result, Review
from boltcore._base.errors import quoted
from boltcore._studies.presets import default_design

from ._browser import Browser
from ._panels import PANELS, PRESENTING
from ._panels.panel import Context, Panel
from ._persistence import Persistence
from ._scheduler import Debounced, stand_by
from ._sidebar import Sidebar
from ._state import State
from ._summary import Summary
from ._toolbar import Toolbar
from ._widgets import kit
from ._widgets.sliders import Sliders

_SENDING = 0.004  # seconds that the numbers have the processor to themselves, on their way to the page
_NUMBERS_FIRST = 0.007  # further seconds that the charts wait, so that the page paints the numbers before it draws them
_SLOW_TABLE = 200_000  # bolt loads, above which a panel is dimmed until it has caught up


def as_review(subject: object) -> Review:
    if isinstance(subject, Review | Design):
        return subject if isinstance(subject, Review) else Review(subject)
    raise InputError(f"{quoted(subject)} is not a Design or a Review.", "design")


class Dashboard(w.Box):
    """The dashboard, for JupyterLab or Voila. It opens on a design, a whole review, or the default design."""

    def __init__(self, design: Design | Review | None = None) -> None:
        self._state = state = State(as_review(default_design() if design is None else design))
        self._browser = browser = Browser(state)
        self._persistence = persistence = Persistence(state, browser)
        self._context = Context(state, browser, persistence)
        self._summary, self._sliders, self._sidebar = Summary(state, browser), Sliders(state, browser), Sidebar(state)
        self._toolbar = Toolbar(state, browser, persistence, lambda _: self._switch())
        self._tabs = kit.toggles(state, ((name, name) for name in PANELS), lambda _: self._switch(), "bolt-tabs")
        self._panels: dict[str, Panel] = {}
        self._stage = kit.box("bolt-stage")
        side = kit.box("bolt-side", self._sliders.widget, self._sidebar.widget)
        main = kit.box("bolt-main", self._summary.widget, self._tabs.widget, self._stage)
        super().__init__([browser, kit.box("bolt-page", self._toolbar.widget, side, main)], _dom_classes=("bolt-app",))

        self._refresh_rest = Debounced(state.guarded(self._draw_rest), _NUMBERS_FIRST)
        state.subscribe(self._refresh)
        browser.on_action("tab", self._open_tab)
        browser.on_action("working", lambda key: self._open_tab("Results").open(key))
        browser.on_action("leave-lesson", lambda _: state.leave_lesson())
        persistence.routes["lesson"] = lambda name: self._open_tab("Learn").open(f"lesson {name}")
        persistence.routes["practice"] = lambda seed: self._open_tab("Learn").open(f"practice {seed}")
        persistence.view = lambda: {"tab": self._tabs.value, "presenting": self._toolbar.presenting.value}
        persistence.restore_view = self._restore_view
        self._refresh()
        self._switch()

    @property
    def design(self) -> Design:
        """The current design. Assigning one is a step that can be undone, and keeps any load table."""
        return self._state.design

    @design.setter
    def design(self, design: Design) -> None:
        self._state.open(replace(self._state.review, design=as_review(design).design))

    @property
    def review(self) -> Review:
        """The design with its load table, alternatives and baseline."""
        return self._state.review

    @review.setter
    def review(self, review: Review) -> None:
        self._state.open(as_review(review))

    @property
    def result(self) -> Result:
        """The result for `design` under the review's loads."""
        return Result(self._state.analysis)

    def close(self) -> None:
        """Free every widget of this dashboard."""
        if self.comm is not None and hasattr(self, "_refresh_rest"):
            self._refresh_rest.cancel()
            self._persistence.close()
            for panel in self._panels.values():
                panel.close()
            for child in self.children:
                kit.close_tree(child)
        super().close()

    def _panel(self) -> Panel:
        """The panel in view, built when it is first opened."""
        name = "Presenting" if self._toolbar.presenting.value else self._tabs.value
        if name not in self._panels:
            self._panels[name] = PANELS.get(name, PRESENTING)(self._context)
        return self._panels[name]

    def _open_tab(self, name: str) -> Panel:
        self._toolbar.presenting.display(value=False)
        self._tabs.display(value=name)
        self._switch()
        return self._panel()

    def _restore_view(self, view: dict[str, Any]) -> None:
        self._tabs.display(value=view["tab"] if view.get("tab") in PANELS else self._tabs.value)
        self._toolbar.presenting.display(value=bool(view.get("presenting")))
        self._switch()

    def _switch(self) -> None:
        self._refresh_rest.now()
        kit.set_class(self, "bolt-presenting", self._toolbar.presenting.value)
        for panel in self._panels.values():
            kit.show(panel.widget, panel is self._panel())
        self._stage.children = tuple(each.widget for each in self._panels.values())  # once drawn, so none shows empty
        self._persistence.keep()

    def _refresh(self) -> None:
        analysis = self._state.analysis
        kit.set_class(self, "bolt-is-stale", self._state.is_stale)
        self._summary.refresh()
        stand_by(_SENDING)
        self._sliders.refresh()
        kit.set_class(self._stage, "bolt-is-stale", len(analysis.loading.loads) * analysis.model.count > _SLOW_TABLE)
        self._refresh_rest()

    def _draw_rest(self) -> None:
        try:
            self._panel().refresh()
            self._summary.count_warnings()
        finally:  # a fault in a panel must still turn the exports off
            self._toolbar.refresh()
            self._sidebar.refresh()
        kit.set_class(self._stage, "bolt-is-stale", False)
