"""Text as people type it, catalogs, and impossible input."""

import math

import pint
import pytest
from pytest import approx

from boltcore import Design, InputError
from boltcore._base.units import FACTORS
from boltcore._inputs.catalog.threads import parse_thread, standard_threads
from tests.support.designs import DEFAULT, STACKED, layers, run

KSI = 6.894757


@pytest.mark.parametrize(
    ("text", "diameter", "pitch"),
    [
        ("m20", 20, 2.5),
        ("M20 x 2,5", 20, 2.5),
        ("M20×2.5", 20, 2.5),
        (" M12X1.25-6g ", 12, 1.25),
        ("M1,6", 1.6, 0.35),
        ("M64", 64, 6),
        ("M22", 22, 2.5),
        ("M125x6", 125, 6),
        ("1 1/4-7 UNC", 31.75, 25.4 / 7),
        ("1-1/4-7", 31.75, 25.4 / 7),
        ('1¼"-7', 31.75, 25.4 / 7),
        ("#10-32", 4.826, 25.4 / 32),
        ("10-32", 4.826, 25.4 / 32),
        ("1-8", 25.4, 25.4 / 8),
        ("5/8 UNF", 15.875, 25.4 / 18),
    ],
)
def test_threads_as_typed(text, diameter, pitch):
    thread = parse_thread(DEFAULT.with_changes({"bolt.thread": text}).bolt.thread)
    assert (thread.diameter, thread.pitch) == approx((diameter, pitch))


def test_every_catalog_thread_reads_back_as_itself():
    assert [parse_thread(each.name) for each in standard_threads()] == list(standard_threads())


@pytest.mark.parametrize(
    ("path", "text", "value"),
    [
        *(
            ("load.tension", text, 140e3)
            for text in ("140kN", "140 KN", "140 000 N", "1.4e5 N", "0,14 MN", "140\u202f000 N")
        ),
        ("load.tension", "140,5 kN", 140_500),
        ("load.tension", "31.5 kip", 140_118.98),
        ("load.tension", "−5 kN", -5000),
        ("load.tension", "1,234,567.5 N", 1_234_567.5),
        ("bolt.proof_strength", "85 ksi", 85 * KSI),
        ("bolt.proof_strength", "600 N/mm2", 600),
        ("bolt.length", "2 1/4 in", 57.15),
        ("preload.ratio", "0,6", 0.6),
        ("preload.ratio", "60 %", 0.6),
        ("pattern.count", "6", 6),
        ("safety.factor", "2", 2),
    ],
)
def test_quantities_as_typed(path, text, value):
    section, name = path.split(".")
    assert getattr(getattr(DEFAULT.with_changes({path: text}), section), name) == approx(value)


def test_unit_factors_agree_with_pint():
    registry = pint.UnitRegistry()
    bases = {"force": "N", "length": "mm", "area": "mm**2", "stress": "MPa", "moment": "N*mm", "stiffness": "N/mm"}
    for family, base in bases.items():
        for unit, factor in FACTORS[family].items():
            spelled = unit.replace("·", "*").replace("²", "**2").replace("mil", "thou").replace("in", "inch")
            assert factor == approx(registry.Quantity(1, spelled).to(base).magnitude, rel=1e-12), unit


@pytest.mark.parametrize(
    ("thread", "grade", "strengths"),
    [
        ("M16", "8.8", (580, 640, 800)),
        ("M18", "8,8", (600, 660, 830)),
        ("M12", "class 10.9", (830, 940, 1040)),
        ("M12", "8.8 nominal", (600, 640, 800)),
        ("M12", "a2-70", (450, 450, 700)),
        ("M12", 12.9, (970, 1100, 1220)),
        ("1-8", "grade 5", (85 * KSI, 92 * KSI, 120 * KSI)),
        ("1 1/8-7", "SAE 5", (74 * KSI, 81 * KSI, 105 * KSI)),
        ("3/4-10", "ASTM A490", (120 * KSI, 130 * KSI, 150 * KSI)),
    ],
)
def test_strengths_by_grade_and_size(thread, grade, strengths):
    result = run({"bolt.thread": thread, "bolt.grade": grade})
    assert (result.proof_strength, result.yield_strength, result.tensile_strength) == approx(strengths)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"bolt.grade": "9.8"}, "outside the size range"),
        ({"bolt.grade": "A4-80"}, "no proof stress"),
        ({"bolt.grade": "SAE 5"}, "made for inch"),
        ({"bolt.yield_strength": 400}, "lowers the proof strength"),
        ({"safety.factor": 0.8}, "below 1"),
        ({"preload.force": "160 kN"}, "above the proof load"),
        ({"load.shear": "1 kN"}, "slip is not checked"),
        ({"pattern.circle_diameter": 40}, "too close"),
    ],
)
def test_doubtful_input_warns(changes, words):
    assert words in " ".join(run(changes).warnings)


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("load.tension", "140,000 N", "ambiguous"),
        ("load.tension", "14 t", "ambiguous"),
        ("load.tension", "140", "without a unit"),
        ("load.tension", "5 mN", "milli"),
        ("load.tension", math.nan, "finite"),
        ("load.tension", math.inf, "finite"),
        ("load.tension", "1e999 N", "number"),
        ("load.tension", 10**400, "finite"),
        ("load.tension", "140 mm", "unit of length"),
        ("load.tension", "2*70 kN", "not"),
        ("load.tension", True, "not a number"),
        ("load.tension", [1], "not a number"),
        ("load.min_tension", "150 kN", "must not exceed"),
        ("bolt.thread", "M6x3", "too large"),
        ("bolt.thread", "5/8", "ambiguous"),
        ("bolt.thread", "5/8-18 UNC", "not UNC"),
        ("bolt.thread", "M21", "Add the pitch"),
        ("bolt.grade", "A2", "ambiguous"),
        ("bolt.grade", "8.9", "not a known grade"),
        ("bolt.proof_strength", -1, "more than zero"),
        ("pattern.count", 2.5, "whole number"),
        ("pattern.count", 0, "whole number"),
        ("pattern.count", 10**6, "1000"),
        ("preload.ratio", 75, "from 0 to 1"),
        ("preload.ratio", "0.5°", "plain number"),
        ("preload.torque", "400 N·m", "needs a nut factor"),
        ("joint.factor", 1, "from 0"),
        ("joint.factor", None, "needs a joint factor"),
        ("safety.basis", "lod", "Did you mean 'load'"),
        ("load.tenson", 1, "Did you mean 'tension'"),
        ("preload.embedding", 0.01, "needs layers"),
        ("load.temperature_change", 50, "needs the layers"),
    ],
)
def test_impossible_input_names_its_field(path, value, words):
    with pytest.raises(InputError, match=words) as caught:
        DEFAULT.with_changes({path: value})
    assert path in caught.value.fields and path in str(caught.value)


@pytest.mark.parametrize(
    ("changes", "fields"),
    [
        ({"bolt.length": 45}, {"bolt.length", "joint.layers"}),
        ({"bolt.length": 120}, {"bolt.length", "bolt.thread_length", "joint.layers"}),
        ({"joint.hole_diameter": 31}, {"joint.hole_diameter", "bolt.bearing_diameter"}),
        ({"joint.hole_diameter": 18}, {"joint.hole_diameter", "bolt.thread"}),
        ({"joint.outer_diameter": 20}, {"joint.outer_diameter", "joint.hole_diameter"}),
        ({"joint.kind": "tapped", "joint.engagement": 30}, {"joint.engagement", "joint.layers"}),
        (
            {"joint.method": "wileman", "joint.layers": layers(("steel", 9), ("brass", 9))},
            {"joint.method", "joint.layers"},
        ),
        ({"joint.layers.0.thickness": 0}, {"joint.layers.0.thickness"}),
    ],
)
def test_impossible_hardware_names_its_fields(changes, fields):
    with pytest.raises(InputError) as caught:
        STACKED.with_changes(changes)
    assert set(caught.value.fields) == fields


@pytest.mark.parametrize(
    "data", [None, [], "M20", {}, {"bolt": "M20"}, {"bolt": {"thread": "M20"}}, {1: 2}, {"format": 2}]
)
def test_a_mapping_of_the_wrong_shape_is_an_input_error(data):
    with pytest.raises(InputError):
        Design.from_dict(data)


def test_a_design_is_frozen():
    with pytest.raises(ValueError, match="frozen"):
        DEFAULT.preload.ratio = 0.5
