"""A problem sheet and its answer key."""

from typing import Any

from boltcore._base import System
from boltcore._output import printable_step, typeset

from .generate import problem_set
from .problem import TOLERANCE


def practice_bytes(seed: int, system: System, *, answers: bool) -> bytes:
    """The set with this ``seed`` as a PDF in the units of ``system``, with or without its ``answers``."""
    problems = []
    for problem in problem_set(seed, system):
        printed: dict[str, Any] = {"text": problem.text}
        if answers:
            printed["answer"] = problem.term.show(problem.answer, system)
            printed["steps"] = [printable_step(step, system) for step in problem.solution()]
            printed["slips"] = [f"{problem.term.show(value, system)} – {name}" for name, value in problem.slips.items()]
        problems.append(printed)
    title = f"Bolted joints: {'answer key' if answers else 'practice problems'}"
    content = {
        "title": title,
        "seed": f"{seed} ({system})",
        "tolerance": f"{100 * TOLERANCE:g} %",
        "problems": problems,
    }
    return typeset("practice", content)
