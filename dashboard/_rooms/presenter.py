"""The presenter's end of a room: sharing each change, and the bar with the link."""

from collections.abc import Callable

from boltcore import LoadTable

from .._browser import Browser
from .._packing import review_text
from .._persistence import Persistence
from .._state import State
from .._widgets import kit
from .._widgets.markup import Html, action, join, menu, message, note, tag
from .inbox import Inbox
from .invitation import Invitation, invite, qr_code
from .limits import LARGEST_SCENE, LARGEST_TABLE
from .line import Line
from .scene import LessonStep, Scene, proposal_label
from .wire import Message

PRESENTER_NOTE = "presenting-room"  # the tab's note of its room and key
_TOKEN_NOTE = "token-in-link"
_TOO_LARGE = (
    f"This review is too large to share (the limit for a load table is {LARGEST_TABLE // 2**20} MB, compressed). "
    "Followers are told that their screen is behind."
)

_CHART_WAIT_EACH = 0.004  # seconds for each follower
_LONGEST_CHART_WAIT = 0.04  # seconds, which the presenter does not notice


class Presenter:
    """Sends the review and the view to the room whenever they change.

    Args:
        request: ``start`` for a new room, or ``resume`` with a room and its key.
        lesson_step: Gives the presenter's place in a lesson.
        changed: Called when the vote has changed.
        ended: Called with the reason when the room is over.
    """

    def __init__(
        self,
        state: State,
        browser: Browser,
        persistence: Persistence,
        request: Message,
        lesson_step: Callable[[], LessonStep | None],
        changed: Callable[[], None],
        ended: Callable[[str], None],
    ) -> None:
        self._state, self._persistence = state, persistence
        self._lesson_step, self._changed, self._ended = lesson_step, changed, ended
        self.invitation: Invitation | None = None
        self.question: Message | None = None
        self.counts: list[int] = []
        self.followers = 0
        self._shared: Scene | None = None
        self._shared_loads: LoadTable | None = None
        self._is_table_sent = False
        self._is_table_too_large = False
        self._shows_code = request["type"] == "start"
        self._with_token = request["type"] == "resume" and persistence.tab_note(_TOKEN_NOTE) is True
        self._is_ending = False
        self._line = Line(request, state.guarded(self._receive))
        self._inbox = Inbox(state, browser, self._line, self._draw)
        self._bar = kit.html("bolt-room-presenter")
        self.widget = kit.box("bolt-room-parts", self._bar, self._inbox.widget)
        browser.on_action("room-code", self._toggle_code)
        browser.on_action("room-token", self._toggle_token)
        browser.on_action("room-copy", self._copy_link)
        browser.on_action("room-end", self._end)
        self._draw()

    @property
    def chart_wait(self) -> float:
        """Seconds that the presenter's own charts wait, so that the followers' numbers go first."""
        return min(_CHART_WAIT_EACH * self.followers, _LONGEST_CHART_WAIT)

    def refresh(self) -> None:
        """Share the scene, if it has changed."""
        if self.invitation is None:
            return
        state = self._state
        table = self._new_table()
        review = review_text(state.review)
        if self._is_table_too_large or len(review) > LARGEST_SCENE:
            review = ""
        view = {key: value for key, value in self._persistence.view().items() if key != "presenting"}
        picked = list(state.picked) if state.picked else None
        scene = Scene(review, view, picked, self._lesson_step(), state.is_moving, self._inbox.name_on_show)
        if scene != self._shared or table is not None:
            before, self._shared = self._shared, scene
            self._line.send({"type": "show", "scene": scene.to_text(), "is_new_table": table is not None}, table or b"")
            if before is None or bool(before.review) != bool(review) or before.proposal != scene.proposal:
                self._draw()
        self._inbox.refresh()

    def ask(self, question: Message | None) -> None:
        """Open or close a vote (``id``, ``answers``, ``is_open``), or drop it with None."""
        if question is None or self.question is None:
            self.counts = []
        self.question = question
        self._line.send({"type": "ask", "question": question})

    def show_code(self) -> None:
        """Open the part of the bar that has the QR code."""
        self._shows_code = True
        self._draw()

    def close(self) -> None:
        """Hang up. The room waits a while for its presenter, unless it was ended."""
        self._line.close()
        self.invitation = None
        kit.close_tree(self.widget)

    def _new_table(self) -> bytes | None:
        """The packed table if the room does not have it yet: empty for none, and None for no change."""
        loads = self._state.review.loads
        if self._is_table_sent and loads is self._shared_loads:
            return None
        self._shared_loads, self._is_table_sent = loads, True
        packed = self._persistence.packed(loads) if loads else b""
        self._is_table_too_large = len(packed) > LARGEST_TABLE
        return b"" if self._is_table_too_large else packed

    def _receive(self, received: Message, data: bytes) -> None:
        match received["type"]:
            case "presenting":
                self._begin(received)
            case "news":
                self.followers = received["followers"]
                if self.question and received.get("question") == self.question["id"]:
                    self.counts = received["counts"]
                self._draw()
                self._changed()
            case "proposals":
                self._inbox.receive(received["proposals"], may_open=not self._is_on_stage())
                self.refresh()
            case "ended":
                self._ended(received["why"])

    def _begin(self, greeting: Message) -> None:
        address = self._persistence.page_address
        self.invitation = invite(address, greeting["room"], greeting["host"], greeting["token"])
        self._persistence.note_in_tab(PRESENTER_NOTE, {"room": greeting["room"], "key": greeting["key"]})
        self._persistence.note_in_tab(_TOKEN_NOTE, self._with_token)
        self.question = greeting["question"]
        self._inbox.receive(greeting["proposals"], may_open=not self._is_on_stage())
        self._state.notify()

    def _is_on_stage(self) -> bool:
        """Whether a hall is watching, so that what a follower wrote must not appear unasked."""
        return bool(self._persistence.view().get("presenting") or self._state.paused_work)

    def _toggle_code(self, _: str) -> None:
        self._shows_code = not self._shows_code
        self._draw()

    def _toggle_token(self, _: str) -> None:
        self._with_token = not self._with_token
        self._persistence.note_in_tab(_TOKEN_NOTE, self._with_token)
        self._draw()

    def _copy_link(self, _: str) -> None:
        if self.invitation:
            self._persistence.copy_url(self.invitation.link(with_token=self._with_token))

    def _end(self, answer: str) -> None:
        """A room that people would lose is ended only at a second click."""
        has_guests = self.followers or self._inbox.count
        if answer == "yes" or not (answer or has_guests):
            self._line.send({"type": "end"})
            self._ended("The room has ended. Followers keep their copy.")
            return
        self._is_ending = answer != "no"
        self._draw()

    def _draw(self) -> None:
        if self.invitation is None:
            self._bar.value = tag("div", "Opening the room…", cls="bolt-room-bar")
            return
        link = self.invitation.link(with_token=self._with_token)
        bar = tag(
            "div",
            tag("b", "Live", cls="bolt-room-light"),
            tag("span", f"{self.followers} following", data_key="room-followers"),
            tag("span", link, data_key="room-link"),
            proposal_label(self._shared),
            *self._buttons(),
            cls="bolt-room-bar",
        )
        is_too_large = self._shared is not None and not self._shared.review
        self._bar.value = join(
            [
                bar,
                self._code(self.invitation, link) if self._shows_code else "",
                message(_TOO_LARGE) if is_too_large else "",
            ]
        )

    def _buttons(self) -> list[Html]:
        if self._is_ending:
            return [
                tag("span", "End it for everyone?"),
                action("room-end", "yes", "Yes, end it", cls="bolt-room-button bolt-room-main"),
                action("room-end", "no", "Cancel", cls="bolt-room-button"),
            ]
        buttons = [
            action("room-copy", "", "Copy room link", cls="bolt-room-button"),
            action("room-code", "", "Hide QR code" if self._shows_code else "QR code", cls="bolt-room-button"),
            action("room-end", "", "End room", cls="bolt-room-button"),
        ]
        if count := self._inbox.count:
            buttons.insert(0, action("room-inbox", "", f"Proposals ({count})", cls="bolt-room-button bolt-room-main"))
        return buttons

    def _code(self, invitation: Invitation, link: str) -> Html:
        code = tag("div", Html(qr_code(link)), cls="bolt-room-code", role="img", aria_label="QR code of the link")
        lines = [
            tag("h2", "Scan the code or hand out the link"),
            tag("p", "Whoever opens it sees your design, load table, notes and tab. Only you can change them."),
        ]
        if invitation.caveat:
            lines.append(tag("p", invitation.caveat, cls="bolt-room-caveat", data_key="room-caveat"))
        if invitation.token and self._with_token:
            lines.append(note("The link holds the host's token. ", action("room-token", "", "Leave it out")))
        elif invitation.token:
            lines.append(note("Followers need the host's token. ", action("room-token", "", "Put it in the link")))
        lines.append(menu("Enlarge for a hall", code, cls="bolt-room-large"))
        return tag("div", code, tag("div", *lines), cls="bolt-room-invitation")
