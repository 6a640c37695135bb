"""The whole app as one widget."""

from dataclasses import replace
from functools import partial

import ipywidgets as w

from boltcore import Design, InputError, Result, Review
from boltcore._base import quoted
from boltcore._studies import default_design

from ._browser import Browser
from ._navigator import Navigator
from ._panels import PANELS
from ._panels.panel import Context, Panel
from ._persistence import Persistence
from ._places import SIDEBAR, SLIDERS, home_of
from ._remarks import Remarks
from ._rooms.room import LiveRoom
from ._scheduler import Debounced
from ._sidebar import Sidebar
from ._state import State
from ._summary import Summary
from ._toolbar import Toolbar
from ._widgets import kit
from ._widgets.fields import field_class
from ._widgets.sliders import Sliders

_REDRAW_WAIT = 0.003  # seconds. The numbers go out first, and moves that arrive meanwhile share one redraw.
_FRAME_WAIT = 0.08  # seconds. The toolbar, the inputs and the notes seldom change in a drag, so they follow the charts.
_SLOW_TABLE = 200_000  # bolt loads, above which a panel is dimmed until it has caught up


def as_review(subject: object) -> Review:
    """A review as it is, or a design as a review of its own. Anything else raises `InputError`."""
    if isinstance(subject, Review):
        return subject
    if isinstance(subject, Design):
        return Review(subject)
    raise InputError(f"{quoted(subject)} is not a Design or a Review.", "design")


class Dashboard(w.Box):
    """The live dashboard, for JupyterLab, Notebook 7 or Voila. Show it as the last line of a cell.

    ``design`` is the `boltcore.Design` or whole `boltcore.Review` to open on. Without one, it opens on four M20 bolts.
    Read `design`, `review` and `result` to get what is on screen, and assign the first two to change it.

    >>> app = Dashboard()
    >>> app.design = app.design.with_changes({"preload.ratio": 0.5})
    >>> app.result.preload_ratio
    0.5
    """

    def __init__(self, design: Design | Review | None = None) -> None:
        self._state = state = State(as_review(default_design() if design is None else design))
        self._browser = browser = Browser(state)
        self._persistence = persistence = Persistence(state, browser)
        self._room = room = LiveRoom(state, browser, persistence)
        self._navigator = navigator = Navigator(state, self._make_panel)
        self._context = Context(state, browser, persistence, navigator, room)
        self._summary, self._remarks = Summary(state, browser), Remarks(state)
        self._sliders, self._sidebar = Sliders(state, browser), Sidebar(state)
        self._toolbar = Toolbar(state, browser, persistence, navigator.present_button, room.button)
        side = kit.box("bolt-side", self._sliders.widget, self._sidebar.widget)
        head = (self._summary.widget, self._remarks.widget)
        main = kit.box("bolt-main", *head, navigator.tabs, navigator.parts, navigator.stage)
        page = kit.box("bolt-page", self._toolbar.widget, room.banner, side, main)
        super().__init__([browser, page], layout=page.layout, _dom_classes=("bolt-app",))

        self._redraw = Debounced(state.guarded(self._draw_rest), _REDRAW_WAIT)
        self._redraw_frame = Debounced(state.guarded(self._draw_frame), _FRAME_WAIT)
        state.subscribe(self._draw_numbers)
        navigator.subscribe(self._view_changed)
        browser.on_action("tab", navigator.open)
        browser.on_action("field", self._go_to_field)
        browser.on_action("working", partial(self._open, "Results", "{}"))
        browser.on_action("leave-lesson", lambda _: state.leave_lesson())
        persistence.routes["lesson"] = partial(self._open, "Learn", "lesson {}")
        persistence.routes["practice"] = partial(self._open, "Learn", "practice {}")
        persistence.view, persistence.restore_view = navigator.saved, navigator.restore
        self._sliders.refresh()
        navigator.open("Overview")

    @property
    def design(self) -> Design:
        """The current design. Assigning one is a step that can be undone, and keeps any load table."""
        return self._state.design

    @design.setter
    def design(self, design: Design) -> None:
        self._state.open(replace(self._state.review, design=as_review(design).design))

    @property
    def review(self) -> Review:
        """The design with its load table, alternatives and baseline. Assigning one is a step that can be undone."""
        return self._state.review

    @review.setter
    def review(self, review: Review) -> None:
        self._state.open(as_review(review))

    @property
    def result(self) -> Result:
        """The result for `design` under the review's loads, in base units (N, mm, MPa)."""
        return Result(self._state.analysis)

    def close(self) -> None:
        """Free every widget of this dashboard."""
        if self.comm is not None and hasattr(self, "_redraw"):
            self._room.close()
            self._redraw.cancel()
            self._redraw_frame.cancel()
            self._state.close()
            self._persistence.close()
            self._navigator.close()
            for child in self.children:
                kit.close_tree(child)
        super().close()

    def _make_panel(self, view: str) -> Panel:
        return PANELS[view](self._context)

    def _open(self, view: str, pattern: str, subject: str) -> None:
        self._navigator.open(view).open(pattern.format(subject))

    def _go_to_field(self, path: str) -> None:
        """Open the view that holds an input, and put the keyboard's focus on it."""
        if (home := home_of(path)) == SIDEBAR:
            self._navigator.open(self._navigator.view)
            self._sidebar.reveal(path)
        else:
            self._navigator.open(home).reveal(path)
        self._browser.send({"type": "focus", "class": SLIDERS.get(path, field_class(path))})

    def _view_changed(self) -> None:
        self._draw_summary()
        self._redraw.now()
        kit.set_class(self, "bolt-presenting", self._navigator.is_presenting)
        self._persistence.keep()

    def _draw_summary(self) -> None:
        state, navigator = self._state, self._navigator
        in_lesson = state.paused_work is not None and navigator.view == "Learn" and not navigator.is_presenting
        self._summary.refresh(in_lesson=in_lesson)
        kit.set_class(self, "bolt-in-lesson", in_lesson)
        kit.set_class(self, "bolt-is-stale", state.is_stale)

    def _draw_numbers(self) -> None:
        self._draw_summary()
        self._sliders.refresh()
        analysis = self._state.analysis
        if len(analysis.loading.loads) * analysis.model.count > _SLOW_TABLE:
            kit.set_class(self._navigator.stage, "bolt-is-behind", True)
        self._redraw(self._room.chart_wait)

    def _draw_rest(self) -> None:
        try:
            self._navigator.panel.refresh()
        finally:  # a fault in a panel must still turn the exports off
            if self._state.is_moving and not self._state.is_stale:
                self._redraw_frame()
            else:
                self._redraw_frame.now()
        kit.set_class(self._navigator.stage, "bolt-is-behind", False)

    def _draw_frame(self) -> None:
        self._toolbar.refresh()
        self._sidebar.refresh()
        self._remarks.refresh()
