"""The one state model. Widgets send it edits; views read it and do no engineering arithmetic."""

import logging
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import wraps
from typing import Any, ParamSpec

from boltcore import Design, InputError, LoadTable, Review
from boltcore._analysis import Analysis, unused_inputs, warnings_of
from boltcore._base import System, problems
from boltcore._inputs import Load, drafted, rivals, value_at
from boltcore._studies import LoadDial, Starter, starters_for, try_analysis

from ._history import History
from ._scheduler import Debounced

_log = logging.getLogger("dashboard")
P = ParamSpec("P")

LOADS = "loads"  # the load table is edited like a field, under this path
_AT_REST = 0.6  # seconds without a key press that end a movement
_FAULT = "Something went wrong, and the details are in the server's log."
_NO_MEMORY = (
    "That needs more memory than this server gives one visitor. "
    "Try a smaller load table, or run the dashboard on your own computer."
)


@dataclass(frozen=True)
class Notice:
    """A message for the user, with any link to copy."""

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
        self.is_moving = False  # a drag, or a run of key presses, is under way
        self._rest = Debounced(self.guarded(self._come_to_rest), _AT_REST, restart=True)
        self._dialed: tuple[Load, Load] | None = None  # the load that the dial last set, and what it was scaled from
        self._waiting: dict[str, Any] = {}
        self._unreadable: dict[str, str] = {}
        self._listeners: list[Callable[[], None]] = []
        self._baseline: tuple[object, Analysis | None] = (None, None)
        self._warnings: tuple[Analysis | None, System, Sequence[str]] = (None, "SI", ())

    @property
    def design(self) -> Design:
        """The design that the results are for."""
        return self.review.design

    @property
    def is_stale(self) -> bool:
        """Whether the results are from before an edit that could not be applied, or from before a fault."""
        return bool(self.errors or self.fault)

    @property
    def baseline(self) -> Analysis | None:
        """The pinned design under the current loads, if there is one and it can carry them."""
        pinned = (self.review.baseline, self.review.loads)
        if self._baseline[0] != pinned:
            tried = self.review.baseline and try_analysis(self.review.baseline, self.review.loads)
            self._baseline = (pinned, tried if isinstance(tried, Analysis) else None)
        return self._baseline[1]

    @property
    def warnings(self) -> Sequence[str]:
        """The warnings on the design, in the units on show."""
        if self._warnings[0] is not self.analysis or self._warnings[1] != self.units:
            self._warnings = (self.analysis, self.units, warnings_of(self.analysis, self.units))
        return self._warnings[2]

    @property
    def unused(self) -> Mapping[str, str]:
        """By path, why a stated input has no effect."""
        return unused_inputs(self.analysis)

    @property
    def in_view(self) -> tuple[int, int]:
        """The case and bolt that the user picked, or else the ones that govern."""
        analysis = self.analysis
        if self.picked is None:
            point = analysis.checks[analysis.governing].point
            return point.case, point.bolt
        case, bolt = self.picked
        if bolt is None or bolt >= analysis.model.count:
            return case, analysis.worst_bolt(case)
        return case, bolt

    @property
    def load_dial(self) -> LoadDial:
        """The load as one number. Its proportions outlast a drag through zero."""
        if self._dialed and self._dialed[0] == self.design.load:
            return LoadDial(self.analysis, self._dialed[1])
        return LoadDial(self.analysis, self.design.load)

    @property
    def last_waiting(self) -> str | None:
        """The path of the latest edit that could not be applied."""
        return next(reversed(self._waiting), None)

    @property
    def offers(self) -> list[Starter]:
        """Sensible values for the inputs that the waiting edits need."""
        changes = dict(self._waiting)
        loads = changes.pop(LOADS, self.review.loads)
        return starters_for(self.analysis, changes, loads, self.errors)

    def value(self, path: str) -> Any:
        """A field as the user last gave it, whether or not it could be applied."""
        changes = {key: value for key, value in self._waiting.items() if key != LOADS}
        return value_at(drafted(self.design, changes) if changes else self.design, path)

    def is_unreadable(self, path: str) -> bool:
        """Whether the text typed for a field was rejected."""
        return path in self._unreadable

    def subscribe(self, listener: Callable[[], None]) -> None:
        """Call ``listener`` after every change."""
        self._listeners.append(listener)

    def unsubscribe(self, listener: Callable[[], None]) -> None:
        """Stop calling ``listener``."""
        self._listeners.remove(listener)

    def edit(self, changes: Mapping[str, Any], gesture: str | None = None) -> None:
        """Apply changes together with any that wait, since one edit often mends another.

        Edits that follow each other with the same ``gesture``, such as a slider's moves, are one step to undo.
        """
        for path, value in changes.items():
            displaced = [path]
            if value is not None:
                displaced += rivals(path)
            for held in (self._waiting, self._unreadable):
                for key in [key for key in held if key in displaced or key.startswith(f"{path}.")]:
                    del held[key]
        self._waiting |= changes
        self.is_moving = gesture is not None
        self._settle(gesture)
        if self.is_moving:
            self._rest()

    def set_load(self, value: float, gesture: str | None = "load") -> None:
        """Scale the whole load so that `load_dial` reads ``value``, in base units. A load table is left alone."""
        dial = self.load_dial
        if not dial.is_free:
            return
        changes = dial.changes(value)
        scaled = {path.removeprefix("load."): each for path, each in changes.items()}
        self._dialed = (self.design.load.model_copy(update=scaled), dial.proportions)
        self.edit(changes, gesture)

    def set_axial_load(self, force: float, gesture: str | None = "load") -> None:
        """Scale the whole load so that its axial part, on all bolts together, is ``force`` in N."""
        if (value := self.load_dial.value_for_axial(force)) is not None:
            self.set_load(value, gesture)

    def hold(self, held: bool) -> None:
        """A pointer went down to drag something, or came up."""
        self.history.hold(held)
        if not held:
            self._rest.now()

    def close(self) -> None:
        """Stop the timer."""
        self._rest.cancel()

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

    def mirror(self, review: Review) -> None:
        """Show someone else's review, with no step to undo. A lesson or a notice stays as it is."""
        self._adopt(review, Analysis.of(review.design, review.loads))
        self._waiting, self._unreadable, self.errors, self.fault = {}, {}, {}, None
        self.notify()

    def revise(self, **parts: Any) -> None:
        """Replace parts of the review, such as its baseline, as one step that can be undone."""
        review = replace(self.review, **parts)
        analysis = Analysis.of(review.design, review.loads)
        self.history.record(self.review, None)
        self._show(review, analysis)

    def undo(self) -> None:
        """Drop the edits that cannot be applied or, if there are none, step back."""
        if self.errors:
            self.discard()
        elif self.history.past:
            self._show(self.history.undo(self.review))

    def redo(self) -> None:
        """Take back the last undo."""
        if self.history.future:
            self._show(self.history.redo(self.review))

    def enter_lesson(self, lesson: str, design: Design) -> None:
        """Set the user's work aside, and show a design of the lesson with this name."""
        own = self.paused_work or PausedWork(lesson, self.review, self.history)
        self.paused_work, self.history = replace(own, lesson=lesson), History()
        self._show(Review(design))

    def leave_lesson(self) -> None:
        """Bring back the user's work, with its history."""
        if own := self.paused_work:
            self.paused_work, self.history = None, own.history
            self._show(own.review)

    def set_units(self, units: System) -> None:
        """Change the units on show. The design stays as it is."""
        self.units = units
        self.notify()

    def pick(self, case: int, bolt: int | None = None) -> None:
        """Look at one case and bolt, both counted from zero. Without a bolt, it is the case's worst."""
        if 0 <= case < len(self.analysis.loading.loads) and (bolt is None or bolt >= 0):
            self.picked = (case, bolt)
            self.notify()

    def tell(self, notice: Notice | None) -> None:
        """Show a message, or take it away."""
        self.notice = notice
        self.notify()

    def notify(self) -> None:
        """Call every listener."""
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
                was_faulty = self.fault is not None
                # An exception's own text can name the server's files.
                self.fault = _NO_MEMORY if isinstance(error, MemoryError) else _FAULT
                if was_faulty:
                    return
            try:
                self.notify()
            except Exception:
                _log.exception("The dashboard could not redraw after a failure")

        return run

    def _come_to_rest(self) -> None:
        if self.is_moving and not self.history.is_held:
            self.is_moving = False
            self.notify()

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
        self._waiting, self._unreadable, self.errors = {}, {}, {}
        self.fault, self.notice, self.is_moving = None, None, False
        self.notify()

    def _adopt(self, review: Review, analysis: Analysis) -> None:
        if review.loads is not self.review.loads:
            self.picked = None
        self.review, self.analysis = review, analysis
