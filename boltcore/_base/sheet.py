"""The record of one worked step, and the sheet that collects them."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from .expression import evaluate, names_in, parse
from .notation import LATEX, TEXT, Notation, write
from .numbers import figures
from .quantities import Term, terms
from .units import PERCENT, System

SHIGLEY = "Shigley's Mechanical Engineering Design, chapter 8"
VDI = "VDI 2230 Part 1"
DEFINITION = "Definition"


class Operand(NamedTuple):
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
            rounded[name] = float(figures(operand.value / scale, digits)) * scale
        try:
            return math.isclose(evaluate(self.expression, rounded), self.value, rel_tol=5e-5, abs_tol=1e-9)
        except (ArithmeticError, ValueError):
            return math.isinf(self.value)

    def answer(self, system: System, notation: Notation = TEXT) -> str:
        number, _, unit = self.term.show(self.value, system).replace("°", " °").partition(" ")
        return notation.quantity(number, unit)

    def latex(self, system: System) -> str:
        """All three, aligned on their equals signs."""
        symbol, _, formula = self.formula(LATEX).partition(" = ")
        lines = [line for line in (formula, self.substitution(system, LATEX), self.answer(system, LATEX)) if line]
        return rf"\begin{{aligned}}{symbol} &= " + r" \\[4pt] &= ".join(lines) + r"\end{aligned}"


class Sheet:
    """Collects steps. A result's answer is always the engine's own value, never the expression's."""

    def __init__(self, results: Mapping[str, float | None]) -> None:
        self.steps: dict[str, Step] = {}
        self.group = ""
        self._values: dict[str, Any] = dict(results)
        self._terms = dict(terms())
        self._aliases: dict[str, str] = {}

    def know(self, **values: Any) -> None:
        self._values.update(values)

    def define(self, key: str, term: Term, value: float | None) -> None:
        self._terms[key], self._values[key] = term, value

    def alias(self, key: str, shown_as: str) -> None:
        """Write one quantity as another that equals it, to keep simple cases simple."""
        self._aliases[key] = shown_as

    def given(self, key: str, source: str) -> None:
        self.step(key, "", source)

    def step(self, key: str, expression: str, source: str = DEFINITION) -> None:
        """Add a step, unless its result or one of its operands does not apply."""
        names = {name: self._aliases.get(name, name) for name in names_in(expression)} if expression else {}
        if any(self._values.get(name) is None for name in names.values()):
            return
        operands = {name: Operand(real, self._terms[real], float(self._values[real])) for name, real in names.items()}
        term = self._terms[key]
        if key not in self._values and not term.group:
            self._values[key] = evaluate(expression, {name: each.value for name, each in operands.items()})
        if self._values.get(key) is not None:
            self.steps[key] = Step(key, term, expression, operands, self._values[key], source, self.group or term.group)

    def check(self, key: str, label: str, utilization: float) -> None:
        """Start the steps of a check, whose last step is ``<key>_check``."""
        self.group = f"{label} check"
        self.define(f"{key}_check", Term(f"{label} check: utilization", "U", PERCENT), utilization)
