"""The one error that bad input raises, and helpers for wording it."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher, get_close_matches


class InputError(ValueError):
    """Impossible or unreadable input. The message names the field or line, the value and what is allowed.

    ``fields`` holds the dotted paths at fault, such as ``("bolt.length",)``. It is empty for a fault in a file.
    """

    def __init__(self, message: str, *fields: str) -> None:
        self.fields = fields
        self._problems = dict.fromkeys(fields, message)
        super().__init__(f"{', '.join(fields)}: {message}" if fields else message)


def problems(error: InputError) -> dict[str, str]:
    """Each field at fault with its own message."""
    return error._problems


def combined(errors: list[InputError]) -> InputError:
    """Several faults as one error, so that a form can mark them all at once."""
    error = InputError(" ".join(map(str, errors[:5])))
    error._problems = {field: text for each in errors for field, text in each._problems.items()}
    error.fields = tuple(error._problems)
    return error


def quoted(value: object) -> str:
    """A value short enough to sit in a message."""
    try:
        text = repr(value)
    except (ValueError, RecursionError):
        return "this value"
    return text if len(text) <= 60 else text[:57] + "..."


def nearest(word: object, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word with the same digits, or lists them all."""
    typed = str(word)[:60].lower()
    lowered = {each.lower(): each for each in known}
    digits = re.findall("[0-9]+", typed)
    alike = [each for each in lowered if not digits or re.findall("[0-9]+", each) in ([], digits)]
    if close := get_close_matches(typed, alike, n=1):
        return f"Did you mean {lowered[close[0]]!r}?"
    return f"Use one of: {', '.join(lowered.values())}."


def respelled(text: str, known: Iterable[str]) -> str | None:
    """The known name of a part that this text misspells, if there is one.

    Only a word of five letters or more may be off, and by one letter. A digit or a short code names another part.

    >>> respelled("Inconnel 718", ["Inconel 718"]), respelled("Inconel 713", ["Inconel 718"])
    ('Inconel 718', None)
    """
    typed = _words(text[:60])
    for name in known:
        words = _words(name)
        if len(words) == len(typed) and all(map(_is_slip, typed, words)):
            return name
    return None


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|[0-9]+", text.lower())


def _is_slip(typed: str, word: str) -> bool:
    if len(word) < 5 or not word.isalpha():
        return typed == word
    shared = sum(block.size for block in SequenceMatcher(None, typed, word).get_matching_blocks())
    return max(len(typed), len(word)) - shared <= 1
