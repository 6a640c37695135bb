"""A follower's end of a room: mirroring the presenter, stepping aside, and proposing."""

import json
from collections.abc import Callable
from typing import Any

from boltcore import InputError, LoadTable, Review

from .._browser import Browser
from .._packing import read_review, unpack_table
from .._persistence import Persistence
from .._state import Notice, State
from .._widgets import kit
from .._widgets.markup import Html, action, tag
from .form import ProposalForm
from .line import Line
from .scene import LessonStep, Scene, proposal_label
from .wire import Message

FOLLOWER_NOTE = "following-room"  # the tab's note of its room, and of whether it has stepped aside
_CHART_WAIT_EACH = 0.012  # seconds for each follower: about what their numbers take
_LONGEST_CHART_WAIT = 0.6  # seconds


class Follower:
    """Shows each scene of the presenter's, until the user changes something: that is stepping aside.

    Args:
        room: The room's id.
        visitor: A random name by which the room knows this tab after a reload.
        ended: Called with the reason when the room is over, or left.
    """

    def __init__(
        self,
        state: State,
        browser: Browser,
        persistence: Persistence,
        room: str,
        visitor: str,
        ended: Callable[[str], None],
    ) -> None:
        self._state, self._browser, self._persistence, self._ended = state, browser, persistence, ended
        self.room = room
        before = persistence.tab_note(FOLLOWER_NOTE)
        self._is_returning = isinstance(before, dict) and before.get("room") == room
        self.is_aside = self._is_returning and bool(before.get("is_aside"))
        self._is_presenter_here = True
        self._latest = ""  # the newest scene, as text
        self._followers = 1
        self._packed_table: bytes | None = None  # a table that has come, and has not been needed yet
        self._loads: LoadTable | None = None
        self._shown: Scene | None = None
        self._mirrored: Review | None = None
        self._is_applying = False
        self._awaits_page = False
        self._voted: tuple[str, int] | None = None
        self._is_proposing = False
        self._line = Line({"type": "join", "room": room, "visitor": visitor}, state.guarded(self._receive))
        self._bar = kit.html()
        self._form: ProposalForm | None = None
        self.widget = kit.box("bolt-room-parts", self._bar)
        browser.on("shown", self._page_has_shown)
        browser.on_action("room-aside", self._step_aside_clicked)
        browser.on_action("room-back", self._come_back)
        browser.on_action("room-leave", self._leave)
        browser.on_action("room-form", self._toggle_form)
        browser.on_action("room-propose", self._propose)
        self._draw()

    @property
    def lesson_step(self) -> LessonStep | None:
        """The presenter's place in a lesson, while this screen follows it."""
        if self.is_aside or self._shown is None:
            return None
        return self._shown.lesson

    @property
    def chart_wait(self) -> float:
        """Seconds that the charts of a presenter's change wait, so that the whole room gets its numbers first."""
        if not self._is_applying:
            return 0.0
        return min(_CHART_WAIT_EACH * self._followers, _LONGEST_CHART_WAIT)

    @property
    def has_joined(self) -> bool:
        """Whether anything has come from the room."""
        return bool(self._latest)

    def refresh(self) -> None:
        """Step aside if the user has changed the design, or gone into or out of a lesson."""
        if self.is_aside or self._is_applying or self._shown is None or self._mirrored is None:
            return
        state = self._state
        is_elsewhere = (state.paused_work is None) != (self._shown.lesson is None)
        if state.is_stale or is_elsewhere or state.review != self._mirrored:
            self.step_aside()

    def step_aside(self) -> None:
        """Stop showing the presenter's changes."""
        if not self._is_applying:
            self.is_aside = True
            self._note_place()
            self._draw()

    def vote(self, place: str, answer: int) -> None:
        """Give the index of an answer to the question at ``place``. The room counts only the latest."""
        if self._voted != (place, answer):
            self._voted = (place, answer)
            self._line.send({"type": "vote", "question": place, "answer": answer})

    def close(self) -> None:
        """Hang up. What is on screen stays."""
        self._line.close()
        self._state.is_moving = False
        self._shown = None
        kit.close_tree(self.widget)

    def _receive(self, received: Message, data: bytes) -> None:
        match received["type"]:
            case "scene":
                self._take_scene(received, data)
            case "presence":
                self._is_presenter_here = received["is_present"]
                self._draw()
            case "proposed":
                self._is_proposing = False
                if self._form:
                    self._form.clear()
                self._draw()
                self._state.tell(Notice(f"“{received['name']}” has gone to the presenter."))
            case "decided":
                text = f"The presenter {received['outcome']} “{received['name']}”. {received['reason']}"
                self._state.tell(Notice(text.strip()))
            case "refused" if self._form and self._is_proposing:
                self._form.complain(received["why"])
            case "refused":
                raise InputError(received["why"])
            case "ended":
                kept = " What is on screen is yours to keep." if self.has_joined or self._is_returning else ""
                self._ended(received["why"] + kept)

    def _take_scene(self, received: Message, data: bytes) -> None:
        if not self.has_joined:
            if not self._is_returning:
                self._persistence.start_new_work()
            self._note_place()
        self._latest, self._followers = received["scene"], received["followers"]
        if received["is_new_table"]:
            self._packed_table = data
        if self.is_aside:
            self._line.send({"type": "ready"})
            return
        # The next scene is asked for only when the page has this one, so a slow network builds no backlog.
        self._awaits_page = True
        try:
            self._apply()
        finally:
            self._browser.send({"type": "shown?"})

    def _page_has_shown(self, message: dict[str, Any], buffers: list[bytes]) -> None:
        if self._awaits_page:
            self._awaits_page = False
            self._line.send({"type": "ready"})

    def _apply(self) -> None:
        before, self._shown = self._shown, Scene.from_text(self._latest)
        self._is_applying = True
        try:
            if self._shown.review:
                self._mirror(self._shown, before if before and before.review else None)
        except Exception:
            self.is_aside = True  # the bar must not claim that this is the presenter's design
            raise
        finally:
            self._is_applying = False
            self._draw()

    def _mirror(self, scene: Scene, before: Scene | None) -> None:
        state = self._state
        if self._packed_table is not None:
            self._loads = self._read_table(self._packed_table)
            self._packed_table = None
        review = read_review(scene.review, self._loads)
        if scene.lesson is None or scene.lesson.phase != "voting":
            self._voted = None
        is_new_lesson = _place(scene) != _place(before)
        if scene.lesson is None:
            state.leave_lesson()
            if before is None and review != state.review:
                state.history.record(state.review, None)  # Undo brings back what the user had
        elif is_new_lesson:
            self._persistence.routes["lesson"](scene.lesson.place)
        self._mirrored = review
        state.is_moving = scene.is_moving
        state.mirror(review)
        if before is None or scene.picked != before.picked:
            self._pick(scene.picked)
        if before is None or scene.view != before.view or is_new_lesson:
            self._persistence.restore_view(self._persistence.view() | scene.view)

    def _read_table(self, packed: bytes) -> LoadTable | None:
        if not packed:
            return None
        with self._browser.busy("Reading the presenter's load table…"):
            return unpack_table(packed)

    def _pick(self, picked: list[int | None] | None) -> None:
        if picked:
            self._state.pick(picked[0] or 0, picked[1])
        elif self._state.picked:
            self._state.picked = None
            self._state.notify()

    def _note_place(self) -> None:
        self._persistence.note_in_tab(FOLLOWER_NOTE, {"room": self.room, "is_aside": self.is_aside})
        self._persistence.set_followed(f"room={self.room}", is_live=not self.is_aside)

    def _step_aside_clicked(self, _: str) -> None:
        self.step_aside()
        self._state.is_moving = False
        self._state.notify()  # a lesson's control may now be shown

    def _come_back(self, _: str) -> None:
        self.is_aside = self._is_proposing = False
        self._shown = self._mirrored = None
        self._note_place()
        if self.has_joined:
            self._apply()
        self._draw()

    def _leave(self, _: str) -> None:
        self._ended("You have left the room. What is on screen is yours to keep.")

    def _toggle_form(self, _: str) -> None:
        if self._form is None:
            self._form = ProposalForm()
            self.widget.children = (self._bar, self._form.widget)
        self._form.complain("")
        self._is_proposing = not self._is_proposing
        self._draw()

    def _propose(self, _: str) -> None:
        if self._form is None or not self._is_proposing:
            return
        try:
            proposal = {"design": self._proposed_design()} | self._form.read()
        except InputError as error:
            self._form.complain(str(error))
        else:
            self._line.send({"type": "propose", "proposal": proposal})

    def _proposed_design(self) -> str:
        state = self._state
        if state.paused_work:
            raise InputError("A lesson's design cannot be proposed. Leave the lesson first.")
        if state.is_stale:
            raise InputError("Your last change could not be applied. Mend or discard it before you propose.")
        # The presenter keeps their own notes, which may be long.
        return json.dumps(state.design.with_changes({"notes": ""}).to_dict())

    def _draw(self) -> None:
        is_behind = not self.is_aside and not (self._shown and self._shown.review)
        leave = action("room-leave", "", "Leave the room", cls="bolt-room-button")
        self._bar.value = tag("div", *self._status(), leave, cls="bolt-room-bar")
        kit.set_class(self.widget, "bolt-room-behind", is_behind)
        if self._form:
            kit.show(self._form.widget, self._is_proposing)

    def _status(self) -> list[Html]:
        if self.is_aside:
            return [
                tag("b", "You have stepped aside", cls="bolt-room-light bolt-room-off", data_key="room-status"),
                tag("span", "These results are your own, not the presenter's.", cls="bolt-room-detail"),
                action("room-back", "", "Come back", cls="bolt-room-button bolt-room-main"),
                action("room-form", "", "Propose this design", cls="bolt-room-button"),
            ]
        light = "bolt-room-light bolt-room-off"
        if self._shown is None:
            title, detail = "Joining the room…", ""
        elif not self._shown.review:
            title, detail = "Behind the presenter", "Their review is too large to share, so this is not what they see."
        elif not self._is_presenter_here:
            title, detail = "The presenter is away", "This is what they last showed."
        else:
            title, detail, light = "Following the presenter", "Change anything to try it yourself.", "bolt-room-light"
        return [
            tag("b", title, cls=light, data_key="room-status"),
            tag("span", detail, cls="bolt-room-detail"),
            proposal_label(self._shown),
            action("room-aside", "", "Step aside", cls="bolt-room-button"),
        ]


def _place(scene: Scene | None) -> str | None:
    return scene.lesson.place if scene and scene.lesson else None
