"""A review packed into the fragment of a URL."""

import base64
import json
import zlib
from dataclasses import replace

from boltcore._base import InputError

from .review import Review, parse_json

MAX_LINK = 6000  # characters; mail and chat programs break longer links
_MAX_UNPACKED = 2**21
_MOST_CASES = 500  # more never fit, so they are not worth packing to find out


def pack(review: Review) -> tuple[str, str]:
    """The link's payload, and what was too large to ride along, if anything."""
    cases = f"the table of {len(review.loads):,} load cases" if review.loads else ""
    compared = "the alternatives and baseline" if review.alternatives or review.baseline else ""
    decisions = "the decisions" if review.decisions else ""
    others = " and ".join(filter(None, (compared, decisions)))
    tries = [
        (review, ""),
        (replace(review, decisions=()), decisions),
        (Review(review.design, review.loads), others),
        (replace(review, loads=None), cases),
        (Review(review.design), " and ".join(filter(None, (cases, others)))),
    ]
    for kept, left_out in tries:
        if kept.loads and len(kept.loads) > _MOST_CASES:
            continue
        data = kept.to_dict() | ({"left_out": left_out} if left_out else {})
        packed = zlib.compress(json.dumps(data, separators=(",", ":"), ensure_ascii=False).encode(), 9)
        payload = base64.urlsafe_b64encode(packed).decode().rstrip("=")
        if len(payload) <= MAX_LINK:
            break
    return payload, left_out


def unpack(payload: str) -> tuple[Review, str]:
    """The review in a link, and what its sender had to leave out."""
    unpacker = zlib.decompressobj()
    try:
        text = unpacker.decompress(base64.urlsafe_b64decode(payload[:_MAX_UNPACKED] + "=="), _MAX_UNPACKED)
    except (ValueError, zlib.error):
        text = b""
    if not unpacker.eof:
        raise InputError("The link is damaged or was cut short. Ask for it again, or for the saved file.")
    data = parse_json(text)
    left_out = str(data.pop("left_out", ""))[:200] if isinstance(data, dict) else ""
    return Review.from_dict(data), left_out
