"""Warnings about the text that a design was made from, which its validated values no longer show."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

from boltcore._base import LENGTH, parse_quantity

from ..catalog.grades import known_grade
from ..catalog.threads import thread_note
from .design import field_at
from .fields import Field


def typed_notes(sections: Mapping[str, Any]) -> dict[str, str]:
    """A warning by dotted path for text that was read one way but could mean another, or is partly unused.

    ``sections`` is the mapping that a design was made from. Validated sections in it are passed over.

    >>> typed_notes({"load": {"tension": "40.000 N"}, "bolt": {"length": "1.125 in"}})
    {'load.tension': "'40.000 N' is read as 40 N, since a dot marks decimals. If you mean 40000 N, write that."}
    """
    notes: dict[str, str] = {}
    for path, text in _texts(sections, ""):
        if path in notes:
            continue
        try:
            note = _bolt_thread_note(sections["bolt"]) if path == "bolt.thread" else _field(path).note(text, None)
        except ValueError:
            continue  # validation reports what cannot be read
        if note:
            notes[path] = note
    return notes


@lru_cache(maxsize=256)
def _field(path: str) -> Field:
    return field_at(path)


def _texts(value: object, path: str) -> Iterator[tuple[str, str]]:
    """Each text in a value, with its field's path. The items of a plain list share one path."""
    if isinstance(value, str):
        yield path, value
    elif isinstance(value, list | tuple):
        for index, item in enumerate(value):
            if not isinstance(item, float):
                yield from _texts(item, f"{path}.{index}" if isinstance(item, Mapping) else path)
    elif isinstance(value, Mapping):
        for key, item in value.items():
            if isinstance(item, str | list | tuple | Mapping):
                yield from _texts(item, f"{path}.{key}" if path else key)


def _bolt_thread_note(bolt: Mapping[str, Any]) -> str:
    length = bolt.get("length")
    if isinstance(length, str):
        length = parse_quantity(length, LENGTH)
    return thread_note(bolt["thread"], length=length, grade=known_grade(str(bolt.get("grade"))))
