"""The one state model. Widgets send it edits; views read it and do no engineering arithmetic."""

import logging
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import wraps
from typing import Any, ParamSpec

from boltcore import Design, InputError, LoadTable, Review
from boltcore._analysis.analysis import Analysis
from boltcore._analysis.warnings import warnings_of
from boltcore._base.errors import problems
from boltcore._base.units import System
from boltcore._inputs.design.design import drafted, rivals, value_at
from boltcore._studies.compare import try_analysis

from ._history import History

_log = logging.getLogger("dashboard")
P = ParamSpec("P")

LOADS = "loads"  # the load table is edited like a field, under this path


@dataclass(frozen=True)
class Notice:
    text: str
    is_error: bool = False
    link: str = ""


@dataclass(frozen=True)
class PausedWork:
    """The user's own work, set aside during a lesson."""

    lesson: str
    review: Review
    history: History


class State:
    """``review`` and ``analysis`` always agree. Edits that cannot be applied wait, and make the results stale."""

    def __init__(self, review: Review) -> None:
        self.review = review
        self.analysis = Analysis.of(review.design, review.loads)
        self.history = History()
        self.units: System = "SI"
        self.picked: tuple[int, int | None] | None = None
        self.paused_work: PausedWork | None = None
        self.notice: Notice | None = None
        self.fault: str | None = None
        self.errors: dict[str, str] = {}
        self._waiting: dict[str, Any] = {}
        self._unreadable: dict[str, str] = {}
        self._listeners: list[Callable[[], None]] = []
        self._baseline: tuple[object, Analysis | None] = (None, None)
        self._warnings: tuple[Analysis | None, System, Sequence[str]] = (None, "SI", ())

    @property
    def design(self) -> Design:
        return self.review.design

    @property
    def is_stale(self) -> bool:
        return bool(self.errors or self.fault)

    @property
    def baseline(self) -> Analysis | None:
        pinned = (self.review.baseline, self.review.loads)
        if self._baseline[0] != pinned:
            tried = try_analysis(self.review.baseline, self.review.loads) if self.review.baseline else None
            self._baseline = (pinned, tried if isinstance(tried, Analysis) else None)
        return self._baseline[1]

    @property
    def warnings(self) -> Sequence[str]:
        if self._warnings[0] is not self.analysis or self._warnings[1] != self.units:
            self._warnings = (self.analysis, self.units, warnings_of(self.analysis, self.units))
        return self._warnings[2]

    @property
    def in_view(self) -> tuple[int, int]:
        """The case and bolt that the user picked, or else the ones that govern."""
        analysis = self.analysis
        if self.picked is None:
            point = analysis.checks[analysis.governing].point
            return point.case, point.bolt
        case, bolt = self.picked
        return case, analysis.worst_bolt(case) if bolt is None or bolt >= analysis.model.count else bolt

    def value(self, path: str) -> Any:
        """A field as the user last gave it, whether or not it could be applied."""
        changes = {key: value for key, value in self._waiting.items() if key != LOADS}
        return value_at(drafted(self.design, changes) if changes else self.design, path)

    def is_unreadable(self, path: str) -> bool:
        return path in self._unreadable

    def subscribe(self, listener: Callable[[], None]) -> None:
        self._listeners.append(listener)

    def unsubscribe(self, listener: Callable[[], None]) -> None:
        self._listeners.remove(listener)

    def edit(self, changes: Mapping[str, Any], gesture: str | None = None) -> None:
        """Apply changes together with any that wait, since one edit often mends another."""
        for path, value in changes.items():
            displaced = (path, *(rivals(path) if value is not None else ()))
            for held in (self._waiting, self._unreadable):
                for key in [key for key in held if key in displaced or key.startswith(f"{path}.")]:
                    del held[key]
        self._waiting |= changes
        self._settle(gesture)

    def reject(self, path: str, message: str) -> None:
        """Note that what was typed for a field cannot be read."""
        self._waiting.pop(path, None)
        self._unreadable[path] = message
        self._settle(None)

    def discard(self) -> None:
        """Drop the edits that cannot be applied."""
        self._show(self.review)

    def open(self, review: Review) -> None:
        """Replace the whole review, as one step that can be undone. A review that cannot run changes nothing."""
        analysis = Analysis.of(review.design, review.loads)
        if self.paused_work:
            self.leave_lesson()
        if review != self.review:
            self.history.record(self.review, None)
        self._show(review, analysis)

    def revise(self, **parts: Any) -> None:
        """Replace parts of the review, such as its baseline, as one step that can be undone."""
        review = replace(self.review, **parts)
        analysis = Analysis.of(review.design, review.loads)
        self.history.record(self.review, None)
        self._show(review, analysis)

    def undo(self) -> None:
        if self.errors:
            self.discard()
        elif self.history.past:
            self._show(self.history.undo(self.review))

    def redo(self) -> None:
        if self.history.future:
            self._show(self.history.redo(self.review))

    def enter_lesson(self, lesson: str, design: Design) -> None:
        own = self.paused_work or PausedWork(lesson, self.review, self.history)
        self.paused_work, self.history = replace(own, lesson=lesson), History()
        self._show(Review(design))

    def leave_lesson(self) -> None:
        if own := self.paused_work:
            self.paused_work, self.history = None, own.history
            self._show(own.review)

    def set_units(self, units: System) -> None:
        self.units = units
        self.notify()

    def pick(self, case: int, bolt: int | None = None) -> None:
        if 0 <= case < len(self.analysis.loading.loads) and (bolt is None or bolt >= 0):
            self.picked = (case, bolt)
            self.notify()

    def tell(self, notice: Notice | None) -> None:
        self.notice = notice
        self.notify()

    def notify(self) -> None:
        for listener in self._listeners:
            listener()

    def guarded(self, action: Callable[P, object]) -> Callable[P, None]:
        """Wrap a callback so that no error is silent: Voila shows none, and would leave old numbers up."""

        @wraps(action)
        def run(*args: P.args, **kwargs: P.kwargs) -> None:
            try:
                action(*args, **kwargs)
                return
            except InputError as error:
                self.notice = Notice(str(error), is_error=True)
            except Exception as error:
                _log.exception("A dashboard callback failed")
                was_faulty, self.fault = self.fault, f"{type(error).__name__}: {error}"[:300]
                if was_faulty:
                    return
            try:
                self.notify()
            except Exception:
                _log.exception("The dashboard could not redraw after a failure")

        return run

    def _settle(self, gesture: str | None) -> None:
        changes = dict(self._waiting)
        loads: LoadTable | None = changes.pop(LOADS, self.review.loads)
        self.errors, self.fault, self.notice = dict(self._unreadable), None, None
        try:
            analysis = Analysis.of(self.design.with_changes(changes), loads)
        except InputError as error:
            self.errors = (problems(error) or {"": str(error)}) | self.errors
        else:
            if analysis.design != self.design or loads is not self.review.loads:
                self.history.record(self.review, gesture)
                self._adopt(replace(self.review, design=analysis.design, loads=loads), analysis)
            self._waiting.clear()
        self.notify()

    def _show(self, review: Review, analysis: Analysis | None = None) -> None:
        self._adopt(review, analysis or Analysis.of(review.design, review.loads))
        self._waiting, self._unreadable, self.errors, self.fault, self.notice = {}, {}, {}, None, None
        self.notify()

    def _adopt(self, review: Review, analysis: Analysis) -> None:
        if review.loads is not self.review.loads:
            self.picked = None
        self.review, self.analysis = review, analysis
