"""Practice problems, solved from their own text."""

import math
import re

import pytest

from boltcore._teaching.practice.generate import problem_set


def solve(text):
    """Each quantity that a problem can ask for, and some slips, from the numbers that a student is given."""

    def number(pattern):
        return float(found[1]) if (found := re.search(pattern, text)) else 0

    count, diameter, pitch = number(r"(\d+) bolts"), number(r"M(\d+)"), number(r"×([\d.]+)")
    area, factor = math.pi / 4 * (diameter - 0.9382 * pitch) ** 2, number(r"joint factor is (0\.\d+)")
    preload, load = area * number(r"strength (\d+)") * number(r"(\d+) %") / 100, 1e3 * number(r"([\d.]+) kN") / count
    return {
        "bolt_stress": f"{load / area} MPa",
        "bolt_force": f"{max(preload + factor * load, load)} N",
        "clamp_force": f"{(preload - (1 - factor) * load) / 4.44822} lbf",
        "separation_load": f"{count * preload / (1 - factor) / 1e3} kN",
        "torque": f"{number(r'nut factor of ([0-9.]+)') * preload * diameter} N mm",
        "stress_amplitude": f"{factor * load / 2 / area} MPa",
        "Nominal area": f"{load / (math.pi / 4 * diameter**2)} MPa",
        "Whole load added": f"{preload + load} N",
        "Opening missed": f"{preload + factor * load} N",
    }


@pytest.mark.parametrize("seed", range(15))
def test_right_answers_are_accepted_and_slips_are_named(seed):
    problems = problem_set(seed, "SI")
    assert all(each.mark(solve(each.text)[each.key], "SI").correct for each in problems)
    assert all(each.solution()[-1].key == each.key for each in problems)
    for index, slip in ((0, "Nominal area"), (1, "Whole load added"), (4, "Opening missed")):
        assert problems[index].mark(solve(problems[index].text)[slip], "SI").message.startswith(slip)


@pytest.mark.parametrize("system", ["SI", "US"])
def test_a_seed_gives_a_class_the_same_set(system):
    first, again, other = ([each.text for each in problem_set(seed, system)] for seed in (7, 7, 8))
    assert first == again != other


@pytest.mark.parametrize("answer", ["120", "120 kN", "lots", "nan MPa"])
def test_an_answer_without_the_right_kind_of_unit_is_not_an_attempt(answer):
    marking = problem_set(1, "SI")[0].mark(answer, "SI")
    assert not marking.readable and "MPa" in marking.message
