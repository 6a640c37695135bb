"""The switchboard in the server's process, which kernels reach on a private loopback port.

A connection's first message fixes its role. Only the one that started a room, or that has its key, can change it.
"""

import asyncio
import secrets
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from . import limits
from .session import RefusedError, Session
from .wire import ROOMS_VARIABLE, Message, read_message, write_message

_GREETING_TIME = 30.0  # seconds
_NO_ROOM = "This room has ended, or its link is incomplete."


@asynccontextmanager
async def serve_rooms(host: str, token: str = "") -> AsyncIterator[dict[str, str]]:
    """Hold rooms while the block runs, and yield the environment variables that lead kernels to them.

    Args:
        host: The address that the dashboard's server listens on, which decides who can open a room's link.
        token: The server's token, which a presenter may choose to put in the link.
    """
    hub = _Hub(host, token)
    server = await asyncio.start_server(hub.serve, "127.0.0.1", 0)
    try:
        yield {ROOMS_VARIABLE: f"{server.sockets[0].getsockname()[1]}:{hub.secret}"}
    finally:
        server.close()
        for room in list(hub.rooms.values()):
            hub.end(room, "The server has stopped.")


class _Hub:
    def __init__(self, host: str, token: str) -> None:
        self.secret = secrets.token_urlsafe(32)  # keeps other accounts on the machine out
        self.rooms: dict[str, Session] = {}
        self._server_facts = {"host": host, "token": token}

    async def serve(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        try:
            first = await asyncio.wait_for(read_message(reader), _GREETING_TIME)
            if first is None or not _matches(first[0].get("secret"), self.secret):
                return
            request = first[0]
            if request["type"] == "join":
                await self._serve_follower(self._find(request), str(request["visitor"]), reader, writer)
            else:
                await self._serve_presenter(self._claim(request), reader, writer)
        except RefusedError as refusal:
            write_message(writer, {"type": "ended", "why": str(refusal)})
        except (TimeoutError, asyncio.CancelledError):
            pass  # a silent caller, or the server stopping
        finally:
            writer.close()

    def end(self, room: Session, why: str) -> None:
        del self.rooms[room.id]
        room.end(why)

    def _find(self, request: Message) -> Session:
        if room := self.rooms.get(str(request.get("room"))):
            return room
        raise RefusedError(_NO_ROOM)

    def _claim(self, request: Message) -> Session:
        if request["type"] == "resume":
            room = self._find(request)
            if not _matches(request.get("key"), room.key):
                raise RefusedError(_NO_ROOM)
            return room
        if len(self.rooms) >= limits.MOST_ROOMS:
            self._end_a_deserted_room()
        room = Session()
        self.rooms[room.id] = room
        return room

    def _end_a_deserted_room(self) -> None:
        for room in self.rooms.values():
            if room.presenter is None and not room.seats:
                self.end(room, _NO_ROOM)
                return
        raise RefusedError(f"This server already has {limits.MOST_ROOMS} rooms. Try again later.")

    async def _serve_presenter(self, room: Session, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        if room.expiry:
            room.expiry.cancel()
        room.set_presenter(writer)
        write_message(writer, {"type": "presenting", **room.greeting(), **self._server_facts})
        room.send_news_soon()
        try:
            while (received := await read_message(reader)) and room.presenter is writer:
                self._obey(room, *received)
        finally:
            if room.presenter is writer:
                room.set_presenter(None)
                why = "The room has ended, because its presenter did not come back."
                room.expiry = asyncio.get_running_loop().call_later(limits.PRESENTER_GRACE, self.end, room, why)

    def _obey(self, room: Session, message: Message, data: bytes) -> None:
        match message["type"]:
            case "show":
                others = sum(len(each.table) for each in self.rooms.values() if each is not room)
                if others + len(data) > limits.LARGEST_TABLES:
                    self.end(room, "The room has ended, because the server has no space left for its load table.")
                else:
                    room.show(message["scene"], data if message["is_new_table"] else None)
            case "ask":
                room.ask(message["question"])
            case "settle":
                room.settle(message["id"], message["outcome"], message["reason"])
            case "end":
                self.end(room, "The presenter has ended the room.")

    async def _serve_follower(
        self, room: Session, visitor: str, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> None:
        seat = room.seat(writer, visitor)
        try:
            while (received := await read_message(reader)) and room.id in self.rooms:
                message = received[0]
                if message["type"] == "ready":
                    room.ready(seat)
                elif message["type"] == "vote":
                    room.vote(seat, message["question"], message["answer"])
                elif message["type"] == "propose":
                    try:
                        room.propose(seat, message["proposal"])
                    except RefusedError as refusal:
                        write_message(writer, {"type": "refused", "why": str(refusal)})
        finally:
            room.unseat(seat)


def _matches(given: object, secret: str) -> bool:
    return secrets.compare_digest(str(given).encode("utf-8", "replace"), secret.encode())
