"""One stage of a lesson in progress."""

import math
import re
from functools import cached_property
from typing import Any

from boltcore._analysis import Analysis
from boltcore._base import PERCENT, System, dimension_named, evaluate, show_round, terms
from boltcore._inputs import value_at
from boltcore._mechanics import Design

from .content import Answer, Lesson

_PLACEHOLDER = re.compile(r"\{([^{}:]+)(?::(\w+))?\}")


def _figures(analysis: Analysis) -> dict[str, Any]:
    checks = {f"{key}_check": each.utilization for key, each in analysis.checks.items()}
    thread = analysis.model.bolt.thread
    return (
        analysis.values
        | checks
        | {
            "passed": analysis.passed,
            "separated": analysis.separated,
            "count": analysis.model.count,
            "safety": analysis.model.safety,
            "total_load": float(analysis.loading.loads[0, 2]),
            "nominal_area": thread.nominal_area,
        }
    )


class Play:
    """Text and goals can use ``before.<key>``, for the design as the stage opens, and ``after.<key>``, for now."""

    def __init__(self, name: str, lesson: Lesson, index: int) -> None:
        self.name, self.lesson, self.index = name, lesson, index
        self.stage = lesson.stages[index]
        self.prediction: Answer | None = None
        self.design = Design.from_dict({"name": lesson.title, **lesson.design}).with_changes(self.stage.changes)
        self.start = Analysis.of(self.design)
        self._before = _figures(self.start)

    @cached_property
    def designs(self) -> list[Design]:
        """The design at each position of the control."""
        return [self.design.with_changes(changes) for _, changes in self.stage.settings("SI")]

    def setting_of(self, design: Design) -> int:
        """The position of the control that is nearest to a design."""
        if slider := self.stage.slider:
            now = value_at(design, slider.input) or 0
            distances = [abs(value_at(each, slider.input) - now) for each in self.designs]
            return distances.index(min(distances))
        return self.designs.index(design) if design in self.designs else 0

    def is_on_course(self, design: Design) -> bool:
        """Whether nothing but the control has been moved, within its range, so that the lesson's words still hold."""
        if not (slider := self.stage.slider):
            return design in (self.design, *self.designs)
        low, high = sorted(value_at(self.designs[end], slider.input) for end in (0, -1))
        value = value_at(design, slider.input)
        return value is not None and low <= value <= high and design == self.design.with_changes({slider.input: value})

    def is_reached(self, analysis: Analysis) -> bool:
        """Whether the stage's goal is met."""
        return self.holds(self.stage.goal, analysis)

    def holds(self, claim: str, analysis: Analysis) -> bool:
        """Whether an expression in ``before`` and ``after`` is true."""
        return bool(evaluate(claim, self._names(analysis)))

    def say(self, text: str, analysis: Analysis, system: System) -> str:
        """Fill in ``{after.bolt_force}``, or ``{after.preload / before.preload:number}`` with its dimension."""
        names = self._names(analysis)

        def fill(found: re.Match[str]) -> str:
            value, first = evaluate(found[1], names), re.search(r"(?:before|after)\.(\w+)", found[1])
            if found[2]:
                dimension = dimension_named(found[2].upper())
            else:
                key = first[1] if first else "count"
                dimension = PERCENT if key.endswith("_check") else terms()[key].dimension
            if value is None or not math.isfinite(value):
                return "n/a"
            return show_round(value, dimension, system, 3).replace(" ", "\N{NO-BREAK SPACE}")

        return _PLACEHOLDER.sub(fill, " ".join(text.split()))

    def _names(self, analysis: Analysis) -> dict[str, Any]:
        moments = {"before": self._before, "after": _figures(analysis)}
        return {f"{when}.{key}": value for when, figures in moments.items() for key, value in figures.items()}
