"""Drags take turns in the server, and nothing else waits."""

import asyncio

from dashboard._server.turns import Outbox, Turns
from tests.support.light_client import run


def page(turns, sent):
    """A page's outbox, just after its first move was answered."""
    outbox = Outbox(turns, sent.append)
    outbox.post([b"first"], b"id-0")
    outbox.note_finished(b'{"msg_id": "id-0"}')
    assert sent.pop() == [b"first"]
    return outbox


def test_a_drag_waits_for_the_one_before_and_keeps_its_messages_in_order():
    async def scene():
        turns, sent = Turns(1), []
        one, other = page(turns, sent), page(turns, sent)
        one.post([b"one moves"], b"id-1")
        other.post([b"other moves"], b"id-2")
        other.post([b"other lets go"])
        Outbox(turns, sent.append).post([b"a key press"], b"id-3")
        assert sent == [[b"one moves"], [b"a key press"]]
        one.note_finished(b'{"msg_id": "a ping"}')
        assert len(sent) == 2
        one.note_finished(b'{"msg_id": "id-1"}')
        assert sent[2:] == [[b"other moves"], [b"other lets go"]]

    run(scene())


def test_a_kernel_that_never_answers_loses_its_turn():
    async def scene():
        turns, sent = Turns(1), []
        stuck, other = page(turns, sent), page(turns, sent)
        stuck.post([b"stuck"], b"id-1")
        other.post([b"other"], b"id-2")
        async with asyncio.timeout(10):
            while len(sent) < 2:
                await asyncio.sleep(0.01)
        assert sent == [[b"stuck"], [b"other"]]

    run(scene())
