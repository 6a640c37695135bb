"""Kinds of input field. Each carries its label and help, and reads and writes its own values."""

import math
import numbers
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from pydantic_core import CoreSchema, core_schema

from boltcore._base.errors import nearest, quoted
from boltcore._base.units import NUMBER, Dimension, System, parse_quantity, show_round, written

LARGEST = 1e13  # beyond any real joint, and small enough that no formula overflows
TINY = 1e-6


@dataclass(frozen=True)
class Field:
    label: str
    help: str

    def read(self, value: object) -> Any:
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

    def __get_pydantic_core_schema__(self, source: object, handler: object) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)


@dataclass(frozen=True)
class Quantity(Field):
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
        return self._each(values if isinstance(values, list | tuple) else [values], self.item.read)

    def write(self, value: Any) -> Any:
        return [self.item.write(each) for each in value]

    def text(self, value: Any, system: System) -> str:
        return ("\n" if isinstance(self.item, Several) else "; ").join(self.item.text(each, system) for each in value)

    def typed(self, text: str, system: System) -> Any:
        if isinstance(self.item, Several):
            parts = [line for line in text.splitlines() if line.strip()]
            if parts and not any(character.isdigit() for character in parts[0]):
                if any(mark in parts[0] for mark in "[("):
                    raise ValueError(f"Remove the header {quoted(parts[0])} and put any unit after each number.")
                parts = parts[1:]
        else:
            separator = next((each for each in (";", "\t", ", ") if each in text.strip()), None)
            if separator is None and self.fewest > 1:
                separator = " " if " " in text.strip() and "," not in text else ","
            parts = [each for each in text.strip().split(separator or ";") if each.strip()]
        return self._each(parts, lambda part: self.item.typed(part, system))


@dataclass(frozen=True)
class Choice(Field):
    options: tuple[tuple[str, str], ...]

    def read(self, value: object) -> Any:
        known = dict(self.options)
        word = value.strip().lower() if isinstance(value, str) else None
        if word not in known:
            raise ValueError(f"{quoted(value)} is not a choice here. {nearest(value, known)}")
        return word

    def text(self, value: Any, system: System) -> str:
        return dict(self.options)[value]


@dataclass(frozen=True)
class Named(Field):
    """A catalog entry, kept under the catalog's own name."""

    find: Callable[[str], str]

    def read(self, value: object) -> Any:
        if not isinstance(value, str | float):
            raise ValueError(f"{quoted(value)} is not a name. {self.help}")
        return self.find(str(value))


@dataclass(frozen=True)
class Text(Field):
    longest: int

    def read(self, value: object) -> Any:
        if not isinstance(value, str):
            raise ValueError(f"{quoted(value)} is not text.")
        if len(value) > self.longest:
            raise ValueError(f"The text has {len(value)} characters; the limit is {self.longest}.")
        return value.encode("utf-8", "replace").decode()
