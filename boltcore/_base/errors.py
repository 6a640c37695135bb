"""The one error that bad input raises, and helpers for wording it."""

from collections.abc import Iterable
from difflib import get_close_matches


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
    """A sentence that offers the nearest known word, or lists them all."""
    lowered = {each.lower(): each for each in known}
    close = get_close_matches(str(word)[:60].lower(), lowered, n=1)
    return f"Did you mean {lowered[close[0]]!r}?" if close else f"Use one of: {', '.join(lowered.values())}."
