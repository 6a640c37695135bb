"""One room as the server holds it. The server passes designs on as text, and never reads or analyzes them."""

import asyncio
import secrets
from collections import Counter
from dataclasses import dataclass

from . import limits
from .wire import Message, write_message

_NEWS_DELAY = 0.1  # seconds over which arrivals and votes are gathered into one message
_AT_ONCE = 12  # followers who work on an update at one time, so that the presenter keeps a share of the processor
_TURN = 0.5  # seconds after which a slow follower no longer holds up the others


class RefusedError(Exception):
    """A request that cannot be granted, with the reason for the visitor."""


@dataclass(eq=False)
class Seat:
    """A follower's place in a room."""

    writer: asyncio.StreamWriter
    visitor: str  # stays the same across reloads, and is never shown
    scene_number: int = 0
    table_number: int = 0
    is_ready: bool = True
    turn: asyncio.TimerHandle | None = None


class Session:
    """Holds only the latest scene. A follower gets it when their page has shown the one before, so none queue up."""

    def __init__(self) -> None:
        self.id = secrets.token_urlsafe(16)
        self.key = secrets.token_urlsafe(32)  # only the presenter's tab has it
        self.presenter: asyncio.StreamWriter | None = None
        self.expiry: asyncio.TimerHandle | None = None
        self.seats: set[Seat] = set()
        self.table = b""
        self._scene = ""
        self._scene_number = self._table_number = 0
        self._behind: dict[Seat, None] = {}  # ready for a newer scene, longest wait first
        self._working = 0
        self._question: Message | None = None
        self._votes: dict[str, int] = {}
        self._proposals: dict[str, tuple[str, Message]] = {}
        self._proposed_at: dict[str, float] = {}
        self._news: asyncio.TimerHandle | None = None

    def set_presenter(self, writer: asyncio.StreamWriter | None) -> None:
        """Give the room to a connection, or to none while the presenter is away."""
        if self.presenter and writer:
            write_message(self.presenter, {"type": "ended", "why": "The room is now presented from another tab."})
            self.presenter.close()
        self.presenter = writer
        for seat in self.seats:
            write_message(seat.writer, {"type": "presence", "is_present": writer is not None})

    def greeting(self) -> Message:
        """What a presenter needs in order to carry on after a reload."""
        return {"room": self.id, "key": self.key, "question": self._question, "proposals": self._waiting_proposals()}

    def show(self, scene: str, table: bytes | None) -> None:
        """Replace the scene, and the packed load table unless it is None."""
        self._scene = scene
        self._scene_number += 1
        if table is not None:
            self.table = table
            self._table_number += 1
        self._behind |= {seat: None for seat in self.seats if seat.is_ready}
        self._hand_out()

    def seat(self, writer: asyncio.StreamWriter, visitor: str) -> Seat:
        """Let a follower in, and send them the current scene."""
        if len(self.seats) >= limits.MOST_FOLLOWERS:
            raise RefusedError(f"The room is full: it takes {limits.MOST_FOLLOWERS} followers.")
        seat = Seat(writer, visitor)
        self.seats.add(seat)
        write_message(writer, {"type": "presence", "is_present": self.presenter is not None})
        self.ready(seat)
        self.send_news_soon()
        return seat

    def unseat(self, seat: Seat) -> None:
        """Let a follower go."""
        self.seats.discard(seat)
        self._behind.pop(seat, None)
        self._end_turn(seat)
        self.send_news_soon()

    def ready(self, seat: Seat) -> None:
        """Note that a follower has shown their last scene."""
        seat.is_ready = True
        if seat.scene_number != self._scene_number:
            self._behind[seat] = None
        self._end_turn(seat)

    def ask(self, question: Message | None) -> None:
        """Open or close a question (``id``, ``answers``, ``is_open``). Another id, or None, drops the votes."""
        if not (question and self._question and question["id"] == self._question["id"]):
            self._votes.clear()
        self._question = question
        self.send_news_soon()

    def vote(self, seat: Seat, question_id: str, answer: int) -> None:
        """Count each visitor's latest answer, while the question is open."""
        question = self._question
        if not (question and question["is_open"] and question["id"] == question_id):
            return
        has_place = seat.visitor in self._votes or len(self._votes) < limits.MOST_VOTES
        if has_place and answer in range(question["answers"]):
            self._votes[seat.visitor] = answer
            self.send_news_soon()

    def propose(self, seat: Seat, proposal: Message) -> None:
        """Pass a follower's design (``name``, ``author``, ``note``, ``design``) to the presenter."""
        now = asyncio.get_running_loop().time()
        self._proposed_at = {who: at for who, at in self._proposed_at.items() if now - at < limits.PROPOSAL_PAUSE}
        waiting = sum(visitor == seat.visitor for visitor, _ in self._proposals.values())
        if len(proposal["design"]) > limits.LARGEST_PROPOSAL:
            raise RefusedError("This design is too large to propose. Shorten its notes, or send its file.")
        if waiting >= limits.MOST_PROPOSALS_EACH:
            raise RefusedError(f"You have {waiting} proposals waiting. The presenter must decide on one first.")
        if len(self._proposals) >= limits.MOST_PROPOSALS:
            raise RefusedError("The presenter has too many proposals waiting. Try again later.")
        if seat.visitor in self._proposed_at:
            raise RefusedError("Wait a few seconds between proposals.")
        self._proposed_at[seat.visitor] = now
        proposal_id = secrets.token_hex(6)
        self._proposals[proposal_id] = (seat.visitor, proposal | {"id": proposal_id})
        write_message(seat.writer, {"type": "proposed", "name": proposal["name"]})
        self._send_proposals()

    def settle(self, proposal_id: str, outcome: str, reason: str) -> None:
        """Take a proposal off the list, and tell its author what became of it."""
        if proposal_id not in self._proposals:
            return
        visitor, proposal = self._proposals.pop(proposal_id)
        decided = {"type": "decided", "name": proposal["name"], "outcome": outcome, "reason": reason}
        for seat in self.seats:
            if seat.visitor == visitor:
                write_message(seat.writer, decided)
        self._send_proposals()

    def end(self, why: str) -> None:
        """Send everyone away. Followers who are behind get the last scene first, as their copy."""
        for timer in (self.expiry, self._news):
            if timer:
                timer.cancel()
        self._behind.clear()
        for seat in self.seats:
            if seat.scene_number != self._scene_number:
                self._send_scene(seat)
            write_message(seat.writer, {"type": "ended", "why": why})
            seat.writer.close()
        if self.presenter:
            write_message(self.presenter, {"type": "ended", "why": why})
            self.presenter.close()
        self.presenter = None

    def send_news_soon(self) -> None:
        """Tell the presenter how many follow and how they voted."""
        if self._news is None:
            self._news = asyncio.get_running_loop().call_later(_NEWS_DELAY, self._send_news)

    def _send_news(self) -> None:
        self._news = None
        if self.presenter is None:
            return
        news: Message = {"type": "news", "followers": len({seat.visitor for seat in self.seats})}
        if self._question:
            votes = Counter(self._votes.values())
            answers = range(self._question["answers"])
            news |= {"question": self._question["id"], "counts": [votes[answer] for answer in answers]}
        write_message(self.presenter, news)

    def _waiting_proposals(self) -> list[Message]:
        return [proposal for _, proposal in self._proposals.values()]

    def _send_proposals(self) -> None:
        if self.presenter:
            write_message(self.presenter, {"type": "proposals", "proposals": self._waiting_proposals()})

    def _hand_out(self) -> None:
        while self._behind and self._working < _AT_ONCE:
            seat = next(iter(self._behind))
            del self._behind[seat]
            seat.is_ready = False
            seat.turn = asyncio.get_running_loop().call_later(_TURN, self._end_turn, seat)
            self._working += 1
            self._send_scene(seat)

    def _end_turn(self, seat: Seat) -> None:
        if seat.turn:
            seat.turn.cancel()
            seat.turn = None
            self._working -= 1
        self._hand_out()

    def _send_scene(self, seat: Seat) -> None:
        is_new_table = seat.table_number != self._table_number
        seat.scene_number, seat.table_number = self._scene_number, self._table_number
        message = {"type": "scene", "scene": self._scene, "is_new_table": is_new_table, "followers": len(self.seats)}
        write_message(seat.writer, message, self.table if is_new_table else b"")
