"""Every displayed substitution, read back with its units, gives the displayed answer."""

import math
import re
from functools import cache

import numpy as np
import pint
import pytest
from hypothesis import given, settings

from boltcore import analyze
from boltcore._base.sheet import Sheet
from boltcore._studies.presets import preset, preset_names
from tests.support.designs import DEFAULT, EVERY_CHECK
from tests.support.strategies import designs, either

REGISTRY = pint.UnitRegistry()
NUMBER = r"(?<![\w.])([0-9.]+(?:e-?[0-9]+)?)"
UNIT = r"(?: ?(1/K|1/°F|°F|°|%|(?:[kM]?(?:N|lbf|Pa|psi)|kip|ksi|mm|µm|mil|in|K)(?![a-z])[·/]?(?:mm|m|in|ft)?²?))?"


@cache
def unit(text):
    for shown, spelled in (
        ("°F", "delta_degF"),
        ("°", "deg"),
        ("·", "*"),
        ("²", "**2"),
        ("mil", "thou"),
        ("in", "inch"),
    ):
        text = text.replace(shown, spelled)
    return REGISTRY.Quantity(1.0, text)


def extreme(pick):
    def chosen(*values):
        units = next((each.units for each in values if each.magnitude), values[0].units)
        return pick(each.to(units) if each.magnitude else 0 * units for each in values)

    return chosen


FUNCTIONS = {"max": extreme(max), "min": extreme(min), "sqrt": lambda x: x**0.5, "pi": math.pi, "unit": unit}
FUNCTIONS |= {
    name: lambda x, f=f: f(x.to("").magnitude) * unit("")
    for name, f in (("ln", np.log), ("exp", np.exp), ("ceil", np.ceil))
}


def evaluate(text):
    def quantity(found):
        return f"({found[1]}*unit({found[2] or ''!r}))"

    text = re.sub(r"(?<![\w.])0 - ", "-", text)
    text = re.sub(NUMBER + UNIT, quantity, text.replace("×", "*").replace("π", "pi"))
    return eval(re.sub(r"\^\(([0-9.]+)\*unit\(''\)\)", r"**\1", text), FUNCTIONS)


def as_text(latex):
    """Undo the typesetting, so that the typeset form is what gets evaluated."""
    for typeset, plain in (
        (r"\left\lceil ", "ceil("),
        (r"\right\rceil ", ")"),
        (r"\left", ""),
        (r"\right", ""),
        (r"{\cdot}", "·"),
        (r"{}^{\circ}", "°"),
        (r"\%", "%"),
        (r"\mu ", "µ"),
        ("^2", "²"),
        (r"\pi ", "π"),
        (r" \times ", " × "),
    ):
        latex = latex.replace(typeset, plain)
    latex = re.sub(r"\\,\\mathrm\{(.*?)\}", r" \1", re.sub(r"\{\\times\}10\^\{(-?\d+)\}", r"e\1", latex))
    while "{" in latex:
        latex = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1) / (\2))", latex)
        latex = re.sub(r"\{([^{}]*)\}\^\{([^{}]*)\}", r"(\1)^\2", re.sub(r"\\sqrt\{([^{}]*)\}", r"sqrt(\1)", latex))
    return latex.replace("\\", "")


def check_steps(design, system):
    result = analyze(design)
    steps = result.working(units=system)
    with_values = {key for key, value in result.values.items() if value is not None}
    assert with_values | {f"{key}_check" for key in result.checks} <= {step.key for step in steps}
    for step in steps:
        if not step.substitution or "∞" in step.answer:
            continue
        *_, substitution, answer = step.latex.removesuffix(r"\end{aligned}").split(r" \\[4pt] &= ")
        shown, digits = (
            evaluate(step.answer),
            re.search(r"(?:\.([0-9]+))?(?:e(-?[0-9]+))?(?![0-9.])", step.answer.lstrip("-").lstrip("0123456789")),
        )
        assert evaluate(as_text(answer)) == shown
        # Half of the last digit shown, and the rounding of the operands.
        slack = 0.51 * 10.0 ** (int(digits[2] or 0) - len(digits[1] or ""))
        for text in (step.substitution, as_text(substitution)):
            value = evaluate(text)
            value = value.to(shown.units).magnitude if value.magnitude else 0
            assert value == pytest.approx(shown.magnitude, abs=slack + 6e-5 * abs(value)), f"{step}"


@pytest.mark.parametrize("system", ["SI", "US"])
@pytest.mark.parametrize("name", preset_names())
def test_the_steps_of_each_example(name, system):
    check_steps(preset(name), system)


@settings(max_examples=60)
@given(designs(), either("SI", "US"))
def test_the_steps_of_any_design(design, system):
    check_steps(design, system)


@pytest.mark.parametrize(
    "changes", [{"preload.torque": "300 N·m"}, {"preload.force": "70 kN"}, {"joint.method": "wileman"}]
)
def test_the_steps_of_other_ways_to_state_a_joint(changes):
    check_steps(EVERY_CHECK.with_changes(changes), "US")


def test_a_step_reads_as_a_textbook_would_write_it():
    (step,) = analyze(DEFAULT).working("bolt_force")
    assert str(step) == "Bolt force: Fb = max(Fi + C·Pb, Pb, 0) = max(110157 N + 0.25 × 38500 N, 38500 N, 0) = 119.8 kN"
    assert "Shigley" in step.source


def test_a_sheet_with_other_inputs_shares_only_the_cells_that_they_do_not_reach():
    sheet = Sheet()
    sheet.define("total", "double + square")  # written before its operands
    sheet.know(one=2, other=3)
    sheet.define("double", "2 * one")
    sheet.define("square", "other**2")
    assert sheet["total"] == 13
    second = sheet.with_values(one=5)
    third = second.with_values(square=1)
    assert (third.with_values(other=7)["total"], third["total"], second["total"], sheet["total"]) == (11, 11, 19, 13)
