"""The messages between a kernel and the switchboard: a JSON object, and optionally some bytes."""

import asyncio
import json
import struct
from typing import Any

from .limits import LARGEST_SCENE, LARGEST_TABLE

ROOMS_VARIABLE = "BOLT_DASHBOARD_ROOMS"  # "port:secret", which the server gives its kernels
_SIZES = struct.Struct("!II")

Message = dict[str, Any]


def write_message(writer: asyncio.StreamWriter, message: Message, data: bytes = b"") -> None:
    """Send ``message``, whose key ``type`` says what it is, followed by ``data``."""
    if writer.is_closing():
        return
    text = json.dumps(message).encode()
    writer.write(_SIZES.pack(len(text), len(data)) + text)
    if data:
        writer.write(data)


async def read_message(reader: asyncio.StreamReader) -> tuple[Message, bytes] | None:
    """The next message and its data, or None if the other end has gone or makes no sense."""
    try:
        text_size, data_size = _SIZES.unpack(await reader.readexactly(_SIZES.size))
        # A scene is JSON inside JSON, and its escapes can double it.
        if text_size > 3 * LARGEST_SCENE or data_size > LARGEST_TABLE:
            return None
        message = json.loads(await reader.readexactly(text_size))
        data = await reader.readexactly(data_size)
    except (asyncio.IncompleteReadError, OSError, ValueError):
        return None
    return (message, data) if isinstance(message, dict) else None
