"""Lessons, practice and reference tables, behind one tab."""

from typing import Any

from .._widgets import kit
from .lessons import LessonsPanel
from .panel import Panel, column
from .practice import PracticePanel
from .reference import ReferencePanel

_NOTE = "learn"  # the part in view, which a reload comes back to
_PARTS: dict[str, tuple[str, type[Panel]]] = {
    "lesson": ("Lessons", LessonsPanel),
    "practice": ("Practice", PracticePanel),
    "reference": ("Reference", ReferencePanel),
}


class LearnPanel(Panel):
    """Each part is built when it is first shown."""

    def build(self) -> Any:
        """The choice of part."""
        self._parts: dict[str, Panel] = {}
        options = ((label, mode) for mode, (label, _) in _PARTS.items())
        self._mode = kit.toggles(self.state, options, self.on_choice, "bolt-parts")
        if (mode := self.context.persistence.tab_note(_NOTE)) in tuple(_PARTS):
            self._mode.display(value=mode)
        self._holder = kit.box("bolt-column")
        return column(self._mode.widget, self._holder)

    def open(self, subject: str) -> None:
        """Go to ``lesson NAME``, ``practice SEED`` or ``reference``."""
        mode, _, which = subject.partition(" ")
        if mode != "lesson":
            self.state.leave_lesson()
        self._mode.display(value=mode)
        self._part().open(which)
        self.refresh()

    def refresh(self) -> None:
        """Show the chosen part. A lesson in progress has the page to itself."""
        shown = self._part()
        shown.refresh()
        self.context.persistence.note_in_tab(_NOTE, self._mode.value)
        kit.show(self._mode.widget, self.state.paused_work is None or self._mode.value != "lesson")
        for part in self._parts.values():
            kit.show(part.widget, part is shown)
        self._holder.children = tuple(part.widget for part in self._parts.values())

    def _part(self) -> Panel:
        mode = self._mode.value
        if mode not in self._parts:
            self._parts[mode] = self.own(_PARTS[mode][1](self.context))
        return self._parts[mode]
