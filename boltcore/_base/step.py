"""One worked step: a formula, its numbers and its answer."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from .expression import evaluate, parse
from .notation import LATEX, TEXT, Notation, write
from .numbers import figures
from .quantities import Term
from .units import System


class Operand(NamedTuple):
    """A quantity in a step's formula, with its value in base units."""

    key: str
    term: Term
    value: float


class Step(NamedTuple):
    """A result with its formula. With no expression, the value is given or looked up, as ``source`` says."""

    key: str
    term: Term
    expression: str
    operands: Mapping[str, Operand]
    value: float
    source: str
    group: str

    def formula(self, notation: Notation = TEXT) -> str:
        """The equation in symbols."""
        symbol = notation.symbol(self.term.symbol)
        if not self.expression:
            return symbol
        tree = parse(self.expression)
        return f"{symbol} = " + write(
            tree, notation, lambda name: notation.symbol(self.operands[name].term.symbol), numeric=False
        )

    def substitution(self, system: System, notation: Notation = TEXT) -> str:
        """The formula with numbers, in units that need no conversion factors."""
        if not self.expression:
            return ""
        digits = next((each for each in (6, 8, 10) if self._adds_up(each, system)), 12)

        def number(name: str) -> str:
            operand = self.operands[name]
            dimension = operand.term.dimension.coherent()
            shown = figures(operand.value / dimension.scale(system), digits, trim=True)
            return notation.quantity(shown, dimension.unit(system))

        return write(parse(self.expression), notation, number, numeric=True)

    def _adds_up(self, digits: int, system: System) -> bool:
        """Whether operands rounded to so many figures still give the answer. A small difference needs more."""
        rounded = {}
        for name, operand in self.operands.items():
            scale = operand.term.dimension.coherent().scale(system)
            rounded[name] = operand.value
            if math.isfinite(operand.value):
                rounded[name] = float(figures(operand.value / scale, digits)) * scale
        try:
            return math.isclose(evaluate(self.expression, rounded), self.value, rel_tol=5e-5, abs_tol=1e-9)
        except (ArithmeticError, ValueError):
            return math.isinf(self.value)

    def answer(self, system: System, notation: Notation = TEXT) -> str:
        """The result in its shown unit."""
        number, _, unit = self.term.show(self.value, system).replace("°", " °").partition(" ")
        return notation.quantity(number, unit)

    def latex(self, system: System) -> str:
        """All three, aligned on their equals signs."""
        symbol, _, formula = self.formula(LATEX).partition(" = ")
        lines = [line for line in (formula, self.substitution(system, LATEX), self.answer(system, LATEX)) if line]
        return rf"\begin{{aligned}}{symbol} &= " + r" \\[4pt] &= ".join(lines) + r"\end{aligned}"
