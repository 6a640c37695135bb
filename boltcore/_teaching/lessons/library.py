"""Finding lesson files, and proving each one against the engine before a student sees it."""

import math
import os
import re
import tomllib
from pathlib import Path

from pydantic import ValidationError

from boltcore._analysis import Analysis
from boltcore._base import InputError, decode, read_bytes

from .content import Lesson
from .play import Play

BUILT_IN = Path(__file__).parent / "files"
FOLDER_VARIABLE = "BOLT_DASHBOARD_LESSONS"


def lesson_name(path: Path) -> str:
    """The name used in links: the file's, without its ordering number."""
    return re.sub(r"^[0-9]+-", "", path.stem)


def read_lesson(path: Path) -> Lesson:
    """A lesson file, checked for its form but not yet played. Raises `InputError` with the place of a fault."""
    try:
        text = decode(read_bytes(path))[0].replace("\r\n", "\n").replace("\r", "\n")
        return Lesson.model_validate(tomllib.loads(text))
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(str(part + 1 if isinstance(part, int) else part) for part in first["loc"])
        raise InputError(f"{path.name}: {place}: {first['msg'].removeprefix('Value error, ')}.") from None
    except ValueError as error:
        raise InputError(f"{path.name}: {error}") from None


def prove(path: Path) -> Lesson:
    """Read a lesson and play every position of every stage. Its claims must hold wherever its goal is reached."""
    lesson = read_lesson(path)
    for index in range(len(lesson.stages)):
        try:
            _prove_stage(Play(lesson_name(path), lesson, index))
        except KeyError as error:
            raise InputError(f"{path.name}: stage {index + 1}: {error} is not a result of this design.") from None
        except (ValueError, SyntaxError, TypeError, AttributeError, ArithmeticError) as error:
            raise InputError(f"{path.name}: stage {index + 1}: {error}") from None
    return lesson


def _prove_stage(play: Play) -> None:
    stage, start = play.stage, play.start
    reached = [each for each in map(Analysis.of, play.designs) if play.is_reached(each)]
    if play.is_reached(start) or not reached:
        raise ValueError("the goal must be false at the start, and true at some position of the control.")
    if not play.is_on_course(play.design):
        raise ValueError("the design must start within the slider's range.")
    for analysis in reached:
        for claim in stage.claims:
            if not play.holds(claim, analysis):
                raise ValueError(f"the claim {claim!r} is false where the goal is reached.")
    for text in (
        stage.question,
        stage.task,
        stage.explanation,
        *(t for a in stage.answers for t in (a.text, a.feedback)),
    ):
        play.say(text, reached[0], "SI")


def all_lessons() -> tuple[dict[str, Lesson], list[str]]:
    """The built-in lessons and the host's own, by name, and a message for each file that cannot be used."""
    lessons = {lesson_name(path): read_lesson(path) for path in _in_order(BUILT_IN)}
    problems = []
    if folder := os.environ.get(FOLDER_VARIABLE):
        for path in _in_order(Path(folder)):
            try:
                lessons[lesson_name(path)] = prove(path)
            except InputError as error:
                problems.append(str(error))
    return lessons, problems


def _in_order(folder: Path) -> list[Path]:
    """A folder's lessons by their leading number, so that 10 follows 9, and then those without one by name."""

    def place(path: Path) -> tuple[float, str]:
        number = re.match(r"([0-9]+)-", path.name)
        return int(number[1]) if number else math.inf, path.name

    return sorted(folder.glob("*.toml"), key=place)
