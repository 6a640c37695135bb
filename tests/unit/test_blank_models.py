"""Equations written once on a blank model give what they would if each design had its own."""

from itertools import product

import pytest
from hypothesis import given, settings

from boltcore import Design, InputError, analyze
from boltcore._analysis.calculation import calculation_for
from boltcore._mechanics import model
from boltcore._studies.presets import preset, preset_names
from tests.support.strategies import designs, either

PROCEDURES = ("textbook", "vdi2230", "nasa5020", "ecss")
# On both sides of the stand-ins, which are a ratio of 0.5, a joint factor of 0.25 and a safety factor of 2.
SLIDERS = [
    {"preload.ratio": 0.02, "joint.factor": 0.9, "safety.factor": 1},
    {"preload.ratio": 0.95, "joint.factor": 0.05, "safety.factor": 4},
]


def outcome(data):
    model.build_models.cache_clear()
    calculation_for.cache_clear()
    try:
        return analyze(Design.from_dict(data)).to_dict()
    except InputError as error:
        return str(error)


def check_against_its_own_equations(design, procedure):
    data = design.to_dict()
    data["safety"]["procedure"] = procedure
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(model, "_blank", lambda design: design)
        own = outcome(data)
    assert outcome(data) == own


@pytest.mark.parametrize("procedure", PROCEDURES)
@pytest.mark.parametrize("name", preset_names())
def test_each_example_at_the_ends_of_its_sliders_with_and_without_its_load(name, procedure):
    for changes, load in product(SLIDERS, ({}, {"load": None, "joint.flange": None})):
        check_against_its_own_equations(preset(name).with_changes(changes | load), procedure)


@settings(max_examples=60)
@given(designs(), either(*PROCEDURES), either(True, True, False))
def test_random_designs_with_and_without_their_load(design, procedure, is_loaded):
    check_against_its_own_equations(design if is_loaded else design.with_changes({"load": None}), procedure)
