"""A calculation sheet: named inputs and equations, like a spreadsheet's cells.

Each equation is written once. Reading a cell computes it, on floats or on arrays; `Sheet.step` typesets it.
"""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from .arrays import Real
from .formula import branch_taken, compiled, operands_of
from .quantities import Term, terms
from .step import Operand, Step

SHIGLEY = "Shigley's Mechanical Engineering Design, chapter 8"
VDI = "VDI 2230 Part 1"
ECSS = "ECSS-E-HB-32-23A"
NASA = "NASA-STD-5020"
DEFINITION = "Definition"


class _Cell(NamedTuple):
    compute: Callable[..., Real]
    operands: tuple[str, ...]
    expression: str
    source: str
    section: str


class Sheet:
    """Quantities by key, in base units. A quantity that is None does not apply, and nor does any that uses it.

    >>> sheet = Sheet()
    >>> sheet.know(stress_area=100, proof_strength=600)
    >>> sheet.define("proof_load", "stress_area * proof_strength")
    >>> float(sheet["proof_load"]), sheet.step("proof_load").formula()
    (60000.0, 'Fp = At·Sp')
    >>> sheet.with_values(proof_strength=np.array([1, 2]))["proof_load"].tolist()
    [100.0, 200.0]
    """

    def __init__(self) -> None:
        self.section = ""  # the heading that the next steps stand under
        self._cells: dict[str, _Cell] = {}
        self._inputs: dict[str, Any] = {}
        self._values: dict[str, Any] = {}
        self._absent: set[str] = set()
        self._open: set[str] = set()
        self._terms: dict[str, Term] = {}
        self._sections: dict[str, list[str]] = {}
        self._dependents: dict[frozenset[str], frozenset[str]] = {}
        # A sheet from `with_values` leaves each cell that its new inputs do not reach to the sheet that it came from.
        self._origin: Sheet | None = None
        self._reached: frozenset[str] = frozenset()

    def know(self, **values: Any) -> None:
        """Enter inputs that need no step of their own."""
        for key, value in values.items():
            self._clear(key)
            if value is None:
                self._absent.add(key)
            else:
                self._inputs[key] = self._values[key] = _number(value)

    def expect(self, *keys: str) -> None:
        """Name inputs that `with_values` will give later, such as the load on a bolt."""
        self._open.update(keys)

    def name(self, key: str, term: Term) -> None:
        """Give the label, symbol and unit of a quantity that is not in quantities.csv."""
        self._terms[key] = term

    def given(self, key: str, value: Real | None, source: str = "Given") -> None:
        """Enter an input that stands in the working, with where it comes from."""
        self.know(**{key: value})
        if value is not None:
            self._cells[key] = _Cell(float, (), "", source, self.section)

    def define(self, key: str, expression: str, source: str = DEFINITION) -> None:
        """Enter an equation, in place of any earlier one. With an empty ``source`` it is not a step of the working."""
        self._enter(key, _equation(expression, source, self.section))

    def look_up(self, key: str, function: Callable[..., Real], operands: tuple[str, ...], source: str) -> None:
        """Enter a value that has no formula to show, such as one read off a curve at the values of ``operands``."""
        self._enter(key, _Cell(function, operands, "", source, self.section))

    def __contains__(self, key: str) -> bool:
        return key in self._inputs or key in self._cells or key in self._open

    def __getitem__(self, key: str) -> Any:
        if key not in self._values:
            with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
                return self._compute(key)
        return self._values[key]

    def get(self, key: str) -> Any:
        """A quantity's value, or None if it does not apply."""
        if key not in self:
            return None
        return self[key]

    def awaits_input(self, key: str) -> bool:
        """Whether a quantity depends on any of the inputs that `expect` named."""
        return key in self._reached_from(frozenset(self._open))

    def copy(self) -> "Sheet":
        """A sheet to write more on, leaving this one as it is."""
        other = Sheet()
        vars(other).update({name: each.copy() for name, each in vars(self).items() if isinstance(each, dict | set)})
        other.section = self.section
        return other

    def with_values(self, **values: Any) -> "Sheet":
        """The same equations with other inputs, which may be arrays. The result is for reading, not for writing."""
        other = Sheet.__new__(Sheet)
        vars(other).update(vars(self))
        given = {key: _number(value) for key, value in values.items()}
        other._inputs = self._inputs | given
        other._values = other._inputs.copy()
        other._origin, other._reached = self, self._reached_from(frozenset(given))
        return other

    def at_index(self, index: int) -> "Sheet":
        """The sheet with each array among its inputs cut down to one entry, so that its steps can be written."""
        arrays = {key: each.ravel() for key, each in self._inputs.items() if isinstance(each, np.ndarray)}
        return self.with_values(**{key: each[index if each.size > 1 else 0] for key, each in arrays.items()})

    def term(self, key: str) -> Term:
        """A quantity's label, symbol and unit."""
        return self._terms.get(key) or terms()[key]

    def sections(self) -> dict[str, list[str]]:
        """The keys of the steps under each heading, in the order that they were written."""
        if not self._sections:
            for key, cell in self._cells.items():
                if cell.source:
                    self._sections.setdefault(cell.section, []).append(key)
        return self._sections

    def step(self, key: str, aliases: Mapping[str, str] | None = None) -> Step:
        """A cell's worked step, for single values. ``aliases`` writes a quantity as another that equals it."""
        cell, value = self._cells[key], float(self[key])
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            expression = branch_taken(cell.expression, {name: self[name] for name in cell.operands})
        operands = {}
        for name in operands_of(expression) if expression else ():
            shown = (aliases or {}).get(name, name)
            operands[name] = Operand(shown, self.term(shown), float(self[name]))
        if not operands:
            expression = ""
        return Step(key, self.term(key), expression, operands, value, cell.source, cell.section)

    def _enter(self, key: str, cell: _Cell) -> None:
        self._clear(key)
        if self._absent.isdisjoint(cell.operands):
            self._cells[key] = cell
        else:
            self._absent.add(key)

    def _clear(self, key: str) -> None:
        self._absent.discard(key)
        self._sections.clear()
        self._dependents.clear()
        if key in self._inputs or key in self._cells:
            self._inputs.pop(key, None)
            self._cells.pop(key, None)
            self._values = dict(self._inputs)

    def _reached_from(self, keys: frozenset[str]) -> frozenset[str]:
        """These keys, and every cell that depends on one of them."""
        if keys not in self._dependents:
            reached, size = set(keys), 0
            while size != len(reached):  # a cell may use one that was written after it
                size = len(reached)
                reached.update(key for key, cell in self._cells.items() if not reached.isdisjoint(cell.operands))
            self._dependents[keys] = frozenset(reached)
        return self._dependents[keys]

    def _compute(self, key: str) -> Any:
        values, origin = self._values, self._origin
        if origin and key not in self._reached:
            values[key] = value = origin._values[key] if key in origin._values else origin._compute(key)
            return value
        cell, operands = self._cells[key], []
        if cell.expression in values:  # several checks often factor the load alike
            values[key] = value = values[cell.expression]
            return value
        for name in cell.operands:  # the engine spends most of its time here, and a plain loop is the quickest
            operands.append(values[name] if name in values else self._compute(name))
        values[key] = value = _number(cell.compute(*operands))
        if cell.expression and isinstance(value, np.ndarray):
            values[cell.expression] = value
        return value


@lru_cache(maxsize=4096)
def _equation(expression: str, source: str, section: str) -> _Cell:
    return _Cell(compiled(expression), operands_of(expression), expression, source, section)


def _number(value: Any) -> Any:
    """Python's own numbers raise on division by zero, where NumPy's give infinity."""
    return np.float64(value) if type(value) in (int, float) else value
