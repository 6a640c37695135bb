"""Kinds of input field. Each carries its label and help, and reads and writes its own values."""

import math
import numbers
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from pydantic_core import CoreSchema, core_schema

from boltcore._base import (
    NUMBER,
    TEMPERATURE,
    Dimension,
    System,
    could_be_thousands,
    figures,
    find_unit,
    nearest,
    parse_number,
    parse_quantity,
    quoted,
    show_round,
    split_quantity,
    written,
)

LARGEST = 1e13  # beyond any real joint, and small enough that no formula overflows
TINY = 1e-6


@dataclass(frozen=True)
class Field:
    """One input of a design. Reading raises `ValueError` with a message for the user."""

    label: str
    help: str

    def read(self, value: object) -> Any:
        """Check a value from a file or a script, and return it in base units."""
        raise NotImplementedError

    def write(self, value: Any) -> Any:
        """The value as it stands in a saved design."""
        return value

    def text(self, value: Any, system: System) -> str:
        """The value as a person would type it."""
        return str(value)

    def typed(self, text: str, system: System) -> Any:
        """Read what a person typed, where a bare number is in the unit on show."""
        return self.read(text)

    def note(self, text: str, system: System | None) -> str:
        """A remark on text that was read one way but could mean another, or is partly unused. Empty if none.

        ``system`` is the one on show, or None for text from a file. Text that cannot be read has no remark.
        """
        return ""

    def __get_pydantic_core_schema__(self, source: object, handler: object) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)


@dataclass(frozen=True)
class Quantity(Field):
    """A number from ``low`` to ``high`` in base units. A ``whole`` one is a count."""

    dimension: Dimension = NUMBER
    low: float = -LARGEST
    high: float = LARGEST
    whole: bool = False

    def read(self, value: object) -> Any:
        if isinstance(value, str):
            return self._checked(parse_quantity(value, self.dimension), value)
        if isinstance(value, bool) or not isinstance(value, numbers.Real):
            raise ValueError(f"{quoted(value)} is not a number.")
        try:
            return self._checked(float(value), value.item() if isinstance(value, np.generic) else value)
        except OverflowError:
            return self._checked(math.inf, value)

    def _checked(self, number: float, given: object) -> float:
        if not math.isfinite(number):
            raise ValueError(f"{quoted(given)} is not a finite number.")
        if not self.low <= number <= self.high or (self.whole and not number.is_integer()):
            raise ValueError(f"{quoted(given)} is not allowed. It must be {self._allowed(number)}.")
        return int(number) if self.whole else number + 0.0

    def _allowed(self, number: float) -> str:
        low, high = (self.text(each, "SI") for each in (self.low, self.high))
        if self.whole:
            return f"a whole number from {low} to {high}"
        if self.low == TINY and number < TINY:
            return "more than zero"
        if self.high == LARGEST and number < self.low and self.low > -LARGEST:
            return f"at least {low}"
        return f"from {low} to {high}"

    def write(self, value: Any) -> Any:
        return value if self.dimension.family == "number" else written(value, self.dimension)

    def text(self, value: Any, system: System) -> str:
        def is_round(units: System) -> bool:
            shown = value / self.dimension.scale(units)
            return math.isclose(shown, float(f"{shown:.6g}"), rel_tol=1e-10)

        is_converted = not is_round(system) and is_round("US" if system == "SI" else "SI")
        return show_round(value, self.dimension, system, 4 if is_converted else 6)

    def typed(self, text: str, system: System) -> Any:
        return self._checked(parse_quantity(text, self.dimension, system), text)

    def note(self, text: str, system: System | None) -> str:
        if "." not in text or (self.dimension.family == "number" and not self.whole):
            return ""
        try:
            number, unit = split_quantity(text)
            unit = find_unit(unit or self.dimension.unit(system or "SI"), self.dimension.family)
            if not could_be_thousands(number, unit):
                return ""
            grouped = f"{number.replace('.', '')} {unit}".strip()
            self.read(grouped)  # a reading that the field would refuse is no rival
        except ValueError:
            return ""
        taken = f"{figures(parse_number(number), 6, trim=True)} {unit}".strip()
        return f"{quoted(text)} is read as {taken}, since a dot marks decimals. If you mean {grouped}, write that."


@dataclass(frozen=True)
class Several(Field):
    """A list of values, typed with semicolons or line breaks between them."""

    item: Field
    fewest: int
    most: int

    def _each(self, values: Any, read: Callable[[Any], Any]) -> tuple[Any, ...]:
        if not self.fewest <= len(values) <= self.most:
            span = self.fewest if self.fewest == self.most else f"{self.fewest} to {self.most}"
            raise ValueError(f"{span} values are needed, not {len(values)}.")
        found = []
        for place, value in enumerate(values, 1):
            try:
                found.append(read(value))
            except ValueError as error:
                raise ValueError(f"{self.item.label} {place}: {error}" if len(values) > 1 else error) from None
        return tuple(found)

    def read(self, value: object) -> Any:
        values = value.tolist() if isinstance(value, np.ndarray) else value
        if isinstance(values, str) and re.search(r"[;\n]|, ", values.strip()):
            values = self._parts(values)
            if self._holds_temperatures:
                return self._each(values, lambda part: self.item.typed(part, "SI"))
        return self._each(values if isinstance(values, list | tuple) else [values], self.item.read)

    @property
    def _holds_temperatures(self) -> bool:
        return isinstance(self.item, Quantity) and self.item.dimension == TEMPERATURE

    def write(self, value: Any) -> Any:
        return [self.item.write(each) for each in value]

    def text(self, value: Any, system: System) -> str:
        separator = "\n" if isinstance(self.item, Several) else "; "
        return separator.join(self.item.text(each, system) for each in value)

    def typed(self, text: str, system: System) -> Any:
        return self._each(self._parts(text), lambda part: self.item.typed(part, system))

    def note(self, text: str, system: System | None) -> str:
        try:
            parts = self._parts(text)[: self.most]
        except ValueError:
            return ""
        if system is None and self._holds_temperatures and len(parts) > 1 and not _unit_of(parts[-1]):
            return f"{quoted(text)} has no unit, and is read as changes in K. Add °F if you mean that."
        return next(filter(None, (self.item.note(part, system) for part in parts)), "")

    def _parts(self, text: str) -> list[str]:
        """The text of each value."""
        if isinstance(self.item, Several):
            return _lines_below_header(text)
        text = text.strip()
        separator = next((each for each in (";", "\t", "\n", ", ") if each in text), None)
        if separator is None and self.fewest > 1:
            separator = " " if " " in text and "," not in text else ","
        parts = [each.strip() for each in text.split(separator or ";") if each.strip()]
        if not isinstance(self.item, Quantity) or not 1 < len(parts) <= self.most:
            return parts
        # A unit that is written once, at the end, belongs to every value: -40; 60 °F.
        *first, last = map(_unit_of, parts)
        if last and not any(first):
            return [*(f"{each} {last}" for each in parts[:-1]), parts[-1]]
        return parts


def _lines_below_header(text: str) -> list[str]:
    lines = [line for line in text.splitlines() if line.strip()]
    if not lines or any(character.isdigit() for character in lines[0]):
        return lines
    if any(mark in lines[0] for mark in "[("):
        raise ValueError(f"Remove the header {quoted(lines[0])} and put any unit after each number.")
    return lines[1:]


def _unit_of(text: str) -> str:
    try:
        return split_quantity(text)[1]
    except ValueError:
        return ""


@dataclass(frozen=True)
class Choice(Field):
    """One of a few words, in any case. ``options`` pairs each with its label; True stands for ``when_true``."""

    options: tuple[tuple[str, str], ...]
    when_true: str = ""

    def read(self, value: object) -> Any:
        if value is True and self.when_true:
            return self.when_true
        known = {word.lower(): word for word, _ in self.options}
        if isinstance(value, str) and value.strip().lower() in known:
            return known[value.strip().lower()]
        advice = "Leave it out for none." if value is False and self.when_true else nearest(value, known.values())
        raise ValueError(f"{quoted(value)} is not a choice here. {advice}")

    def text(self, value: Any, system: System) -> str:
        return dict(self.options)[value]


@dataclass(frozen=True)
class Named(Field):
    """A catalog entry, kept under the catalog's own name, which ``find`` gives. ``remark`` gives its `note`."""

    find: Callable[[str], str]
    remark: Callable[[str], str] | None = None

    def read(self, value: object) -> Any:
        if isinstance(value, bool) or not isinstance(value, str | float | int):
            raise ValueError(f"{quoted(value)} is not a name. {self.help}")
        return self.find(quoted(value) if isinstance(value, int) else str(value))

    def note(self, text: str, system: System | None) -> str:
        try:
            return self.remark(text) if self.remark else ""
        except ValueError:
            return ""


@dataclass(frozen=True)
class Text(Field):
    """Free text of at most ``longest`` characters."""

    longest: int

    def read(self, value: object) -> Any:
        if not isinstance(value, str):
            raise ValueError(f"{quoted(value)} is not text.")
        if len(value) > self.longest:
            raise ValueError(f"The text has {len(value)} characters; the limit is {self.longest}.")
        return value.encode("utf-8", "replace").decode()
