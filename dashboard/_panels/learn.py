"""Lessons and practice, behind one tab."""

from typing import Any

from .._widgets import kit
from .lessons import LessonsPanel
from .panel import Panel, column
from .practice import PracticePanel


class LearnPanel(Panel):
    def build(self) -> Any:
        self._parts = {
            "lesson": self.own(LessonsPanel(self.context)),
            "practice": self.own(PracticePanel(self.context)),
        }
        self._mode = kit.toggles(
            self.state, [("Lessons", "lesson"), ("Practice", "practice")], lambda _: self.refresh()
        )
        return column(self._mode.widget, *(each.widget for each in self._parts.values()))

    def open(self, subject: str) -> None:
        mode, _, which = subject.partition(" ")
        self._mode.display(value=mode)
        self._parts[mode].open(which)
        self.refresh()

    def refresh(self) -> None:
        kit.show(self._mode.widget, self.state.paused_work is None or self._mode.value != "lesson")
        for mode, part in self._parts.items():
            kit.show(part.widget, mode == self._mode.value)
        self._parts[self._mode.value].refresh()
