"""What a lesson file holds."""

from typing import Any, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from boltcore._base import System, show_round
from boltcore._inputs import field_at, label_of
from boltcore._output import CHARTS

Setting = tuple[str, dict[str, Any]]


class _Part(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class Answer(_Part):
    """One prediction, and what a student who made it is told."""

    text: str
    feedback: str
    correct: bool = False


class Slider(_Part):
    """One input of the design, from ``start`` to ``stop`` in ``steps`` equal steps."""

    input: str
    start: float | str
    stop: float | str
    steps: int = Field(20, ge=1, le=200)
    label: str = ""

    @property
    def name(self) -> str:
        """What the slider is called on the page."""
        return self.label or label_of(self.input)

    def settings(self, system: System) -> list[Setting]:
        """Each position, as its value in the units of ``system`` and the change that it makes."""
        field = field_at(self.input)
        if (dimension := getattr(field, "dimension", None)) is None:
            raise ValueError(f"a slider needs a number, and {self.input} is not one")
        start, stop = field.read(self.start), field.read(self.stop)
        values = (round(start + (stop - start) * step / self.steps, 9) for step in range(self.steps + 1))
        return [(show_round(value, dimension, system), {self.input: value}) for value in values]


class Stage(_Part):
    """One prediction and its test. The control is a slider, or choices that each change some inputs."""

    chart: str
    question: str
    answers: list[Answer] = Field(min_length=2)
    task: str
    goal: str
    explanation: str
    claims: list[str] = []
    changes: dict[str, Any] = {}
    slider: Slider | None = None
    choices: dict[str, dict[str, Any]] = {}

    @model_validator(mode="after")
    def _is_playable(self) -> Self:
        if self.chart not in CHARTS:
            raise ValueError(f"the chart must be one of {', '.join(CHARTS)}")
        if bool(self.slider) == bool(self.choices):
            raise ValueError("give a slider or choices, but not both")
        if sum(each.correct for each in self.answers) != 1:
            raise ValueError("exactly one answer must be correct")
        return self

    @property
    def right_answer(self) -> int:
        """The index of the correct one among the answers."""
        return [each.correct for each in self.answers].index(True)

    def settings(self, system: System) -> list[Setting]:
        """Each position of the control, as its label and the changes that it makes."""
        return self.slider.settings(system) if self.slider else list(self.choices.items())


class Lesson(_Part):
    """A common ``belief``, put to the test on a ``design`` in one or more stages."""

    title: str
    belief: str
    design: dict[str, Any]
    stages: list[Stage] = Field(min_length=1)
