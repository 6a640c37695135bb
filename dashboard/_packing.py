"""A review in two pieces, since its load table is large and seldom changes."""

import gzip
import json
import zlib
from dataclasses import replace

from boltcore import LoadTable, Review
from boltcore._base import MAX_FILE_BYTES, InputError
from boltcore._studies import loads_dict, loads_from_dict, parse_json

_LARGEST_UNPACKED = 2 * MAX_FILE_BYTES


def review_text(review: Review) -> str:
    """The review as JSON, without its load table."""
    return json.dumps(replace(review, loads=None).to_dict())


def read_review(text: str, loads: LoadTable | None) -> Review:
    """The review that `review_text` wrote, with its load table put back."""
    return replace(Review.from_dict(parse_json(text.encode())), loads=loads)


def pack_table(table: LoadTable) -> bytes:
    """The load table as compressed JSON."""
    return gzip.compress(json.dumps(loads_dict(table)).encode(), compresslevel=1, mtime=0)


def unpack_table(data: bytes) -> LoadTable:
    """The table that `pack_table` wrote. Release 1.0 stored the same JSON without compressing it."""
    if data.startswith(b"\x1f\x8b"):
        unpacker = zlib.decompressobj(wbits=31)  # the gzip format
        try:
            data = unpacker.decompress(data, _LARGEST_UNPACKED)
        except zlib.error:
            data = b""
        if not unpacker.eof:
            raise InputError("The stored load table is damaged.")
    return loads_from_dict(parse_json(data))
