"""One problem, and marking an answer to it."""

import math
from dataclasses import dataclass
from functools import cached_property

from boltcore._analysis import Analysis, working
from boltcore._base import Step, System, Term, parse_quantity, terms
from boltcore._mechanics import Design

TOLERANCE = 0.01


@dataclass(frozen=True)
class Marking:
    """``readable`` is False where the answer could not be read, which does not count as an attempt."""

    correct: bool
    message: str
    readable: bool = True


@dataclass(frozen=True)
class Problem:
    """``slips`` maps the name of a typical mistake to the answer that it gives, in base units."""

    text: str
    design: Design
    key: str
    slips: dict[str, float]

    @cached_property
    def _analysis(self) -> Analysis:
        return Analysis.of(self.design)

    @property
    def term(self) -> Term:
        """The quantity that is asked for."""
        return terms()[self.key]

    @property
    def answer(self) -> float:
        """The right answer, in base units."""
        value = self._analysis.values[self.key]
        assert value is not None
        return value

    def solution(self) -> list[Step]:
        """The steps that lead to the answer, without those that only restate a given."""
        steps, needed = working(self._analysis), {self.key}
        for key in reversed(steps):
            if key in needed:
                needed |= {operand.key for operand in steps[key].operands.values()}
        return [step for key, step in steps.items() if key in needed and step.expression]

    def mark(self, text: str, system: System) -> Marking:
        """Judge a typed answer, which needs its unit, and name the slip behind it if it is a typical one."""
        try:
            given = parse_quantity(text, self.term.dimension)
        except ValueError as error:
            problem = str(error).split(" Write, for")[0]
            if unit := self.term.dimension.unit(system):
                problem += f" Answer in {unit}, say."
            return Marking(False, problem, readable=False)
        if _matches(given, self.answer):
            return Marking(True, f"Correct: {self.term.show(self.answer, system)}.")
        if slip := next((name for name, value in self.slips.items() if _matches(given, value)), None):
            return Marking(False, slip)
        if any(_matches(given * scale, self.answer) for scale in (1e3, 1e-3, 12, 1 / 12)):
            return Marking(False, "The digits are right but the size is not: check the unit.")
        return Marking(False, f"That is too {'high' if given > self.answer else 'low'}.")


def _matches(given: float, expected: float) -> bool:
    return math.isclose(given, expected, rel_tol=TOLERANCE)
