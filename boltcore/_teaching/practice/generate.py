"""The kinds of problem, and a seeded set of them."""

import math
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from random import Random
from typing import Any

from boltcore._analysis import Analysis
from boltcore._base import FORCE, OPENING_LOAD, STRESS, Dimension, System, show_round
from boltcore._mechanics import Design

from .problem import TOLERANCE, Problem

NOMINAL_AREA = "Nominal area: you used πd²/4, but the thread leaves only the stress area."
WHOLE_LOAD = "Whole load added: while the joint is closed, the bolt takes only the share C of the load."
OPENING_MISSED = "Opening missed: this load opens the joint, so the bolt carries all of it."
NO_SHARE = "Load ignored: the bolt takes the share C of the load even while the joint is closed."
ONE_BOLT = "Count missed: the load is shared among all of the bolts."
NO_FACTOR = "Joint factor missed: only the share 1 − C of the load relieves the clamp force."
RANGE = "Range for amplitude: the amplitude is half of the swing in stress."

_HARDWARE = {
    "SI": (("M8", "M10", "M12", "M16", "M20", "M24"), ("5.8", "8.8", "10.9")),
    "US": (("3/8-16 UNC", "1/2-13 UNC", "5/8-11 UNC", "3/4-10 UNC", "7/8-9 UNC"), ("SAE 5", "SAE 8")),
}


class _Joint:
    """A random joint with round numbers, loaded to about ``severity`` times the load that opens it."""

    def __init__(self, random: Random, system: System, severity: tuple[float, float], **extra: Any) -> None:
        def pick(options: Any) -> Any:
            # random() is the one method whose sequence Python promises to keep, and a class shares these sets.
            return options[int(random.random() * len(options))]

        self.system = system
        thread, grade = map(pick, _HARDWARE[system])
        self.count, self.factor = pick((4, 6, 8, 10, 12)), pick((0.15, 0.2, 0.25, 0.3, 0.35))
        ratio = pick((0.4, 0.45, 0.5) if severity[0] > 1 else (0.6, 0.65, 0.7, 0.75))
        unloaded = Design.from_dict({"bolt": {"thread": thread, "grade": grade}})
        self.bolt = bolt = Analysis.of(unloaded).model.bolt
        self.preload = ratio * bolt.proof_load
        opening = self.count * float(OPENING_LOAD(preload=self.preload, joint_factor=self.factor))
        load = opening * (severity[0] + (severity[1] - severity[0]) * random.random())
        total = float(f"{load / FORCE.scale(system):.2g}") * FORCE.scale(system)
        self.load, self.total = total / self.count, self.show(total, FORCE)
        changes = {
            "preload.ratio": ratio,
            "joint.factor": self.factor,
            "pattern.count": self.count,
            "load.tension": total,
        }
        self.design = unloaded.with_changes(changes | extra)
        self.swell = bolt.thread.nominal_area / bolt.thread.stress_area
        pitch = "" if bolt.thread.unified else f"×{bolt.thread.pitch:g}"
        self.bolts = f"{self.count} bolts, {thread}{pitch} grade {grade}"
        self.tightened = (
            f"A joint has {self.bolts} (proof strength {self.show(bolt.proof_strength, STRESS)}), "
            f"each preloaded to {100 * ratio:.0f} % of proof load."
        )
        self.described = f"{self.tightened} The joint factor is {self.factor:g}."

    def show(self, value: float, dimension: Dimension) -> str:
        """A value in base units, as the problem states it."""
        return show_round(value, dimension, self.system)


def _plain_stress(random: Random, system: System) -> Problem:
    joint = _Joint(random, system, (0.3, 0.55), **{"preload.ratio": None, "joint.factor": None})
    stress = joint.load / joint.bolt.thread.stress_area
    text = f"A hanger has {joint.bolts}, with no preload. They share {joint.total}. What is the tensile stress in each?"
    return Problem(
        text, joint.design, "bolt_stress", {NOMINAL_AREA: stress / joint.swell, ONE_BOLT: stress * joint.count}
    )


def _bolt_force(random: Random, system: System, severity: tuple[float, float]) -> Problem:
    joint = _Joint(random, system, severity)
    share = joint.factor * joint.load
    slips = {
        WHOLE_LOAD: joint.preload + joint.load,
        NO_SHARE: joint.preload,
        NOMINAL_AREA: joint.preload * joint.swell + share,
    }
    if severity[0] > 1:
        slips = {OPENING_MISSED: joint.preload + share, WHOLE_LOAD: joint.preload + joint.load}
    text = f"{joint.described} The total external load is {joint.total}. What is the force in each bolt?"
    return Problem(text, joint.design, "bolt_force", slips)


def _separation(random: Random, system: System) -> Problem:
    joint = _Joint(random, system, (0.3, 0.6))
    each = joint.preload / (1 - joint.factor)
    slips = {NO_FACTOR: joint.preload * joint.count, ONE_BOLT: each, NOMINAL_AREA: each * joint.count * joint.swell}
    return Problem(
        f"{joint.described} What total external load opens the joint?", joint.design, "separation_load", slips
    )


def _clamp(random: Random, system: System) -> Problem:
    joint = _Joint(random, system, (0.3, 0.55))
    relief = (1 - joint.factor) * joint.load
    slips = {NO_FACTOR: joint.preload - joint.load, NOMINAL_AREA: joint.preload * joint.swell - relief}
    text = f"{joint.described} Under a total external load of {joint.total}, what clamp force is left at each bolt?"
    return Problem(text, joint.design, "clamp_force", slips)


def _torque(random: Random, system: System) -> Problem:
    nut_factor = (0.12, 0.16, 0.18, 0.2)[int(4 * random.random())]
    joint = _Joint(random, system, (0.3, 0.6), **{"preload.nut_factor": nut_factor})
    slips = {NOMINAL_AREA: nut_factor * joint.preload * joint.swell * joint.bolt.thread.diameter}
    return Problem(
        f"{joint.tightened} With a nut factor of {nut_factor:g}, what torque is needed?", joint.design, "torque", slips
    )


def _amplitude(random: Random, system: System) -> Problem:
    joint = _Joint(random, system, (0.25, 0.5), **{"load.min_tension": 0})
    amplitude = joint.factor * joint.load / (2 * joint.bolt.thread.stress_area)
    slips = {RANGE: 2 * amplitude, WHOLE_LOAD: amplitude / joint.factor, NOMINAL_AREA: amplitude / joint.swell}
    text = (
        f"{joint.described} The total load cycles from zero to {joint.total}. What is the stress amplitude in a bolt?"
    )
    return Problem(text, joint.design, "stress_amplitude", slips)


_KINDS: tuple[Callable[[Random, System], Problem], ...] = (
    _plain_stress,
    partial(_bolt_force, severity=(0.35, 0.7)),
    _clamp,
    _separation,
    partial(_bolt_force, severity=(1.15, 1.3)),
    _torque,
    _amplitude,
)


def problem_set(seed: int, system: System) -> list[Problem]:
    """One problem of each kind. The same seed and units always give the same set."""
    random, problems = Random(seed), []
    for kind in _KINDS:
        problem = kind(random, system)
        while not _slips_stand_apart(problem):
            problem = kind(random, system)
        problems.append(problem)
    return problems


def _slips_stand_apart(problem: Problem) -> bool:
    """A slip can only be named if its answer differs from the right one and from the other slips."""
    values = sorted([problem.answer, *problem.slips.values()])
    return not any(math.isclose(a, b, rel_tol=3 * TOLERANCE) for a, b in pairwise(values))
