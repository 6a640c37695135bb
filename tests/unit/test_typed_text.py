"""Threads, grades, materials and quantities as engineers write them, and the remarks on how they were read."""

from pathlib import Path

import pytest
from pytest import approx

from boltcore import Design
from boltcore._base import units as u
from boltcore._inputs.catalog.files import rows
from boltcore._inputs.catalog.grades import alloy, grade_for, grade_name, grade_note, grades
from boltcore._inputs.catalog.materials import material_name, material_note, materials
from boltcore._inputs.catalog.threads import parse_thread, thread_name, thread_note
from boltcore._inputs.design.design import field_at
from boltcore._inputs.design.fields import Choice
from boltcore._inputs.design.typed_notes import typed_notes

INCH, POUND, KSI = 25.4, 4.448222, 6.894757


@pytest.mark.parametrize(
    ("text", "name", "remark"),
    [
        ("M8 x 30", "M8", "30 mm is a length"),
        ("M8x6", "M8", "6 mm is a length"),
        ("M8-1.25 x 30mm", "M8", "30 mm is a length"),
        ("M8x1.25x30", "M8", "30 mm is a length"),
        ("M10×1×45 lg", "M10x1", "45 mm is a length"),
        ("M8x1.25-6g x 30", "M8", "30 mm is a length"),
        ("M12 fine", "M12x1.5", "M12x1.25"),
        ("M20 fine", "M20x1.5", "M20x2"),
        ("M16 fine", "M16x1.5", ""),
        ("M12 coarse", "M12", ""),
        ("M6x1-4g6g", "M6", "4g6g is not used"),
        ("M6x1-6H/6g", "M6", ""),
        ("M10x1.5-6g-LH", "M10", "hand"),
        ("M72", "M72x6", "coarsest usual"),
        ("M1.4", "M1.4x0.3", ""),
        ("MJ6x1", "MJ6x1", ""),
        ("MJ8 x 1-4h6h", "MJ8x1", "4h6h"),
        ("M30-8.8", "M30", "8.8 is a grade"),
        ("M36 - 10,9", "M36", "10.9 is a grade"),
        ("M12x1.5x60 A2-70", "M12x1.5", "A2-70 is a grade"),
        ("ISO 4762 - M12 x 80 - 12.9", "M12", "'ISO 4762' is not used"),
        ("M8x30 DIN 912", "M8", "'DIN 912' is not used"),
        ("M10x30 hex head bolt", "M10", "'hex head bolt' is not used"),
        ('3/4" A325', "3/4-10 UNC", "A325 is a grade"),
        ("1/4-20 UNC (2A)", "1/4-20 UNC", ""),
        ("1/4-20 UNC-2B", "1/4-20 UNC", ""),
        ("1/4-20 UNRC-3A", "1/4-20 UNC", "3A is not used"),
        ("0.250-28 UNJF-3A", "1/4-28 UNJF", "3A is not used"),
        (".1900-32 UNJF", "#10-32 UNJF", ""),
        ("3/8-24 NF", "3/8-24 UNF", ""),
        ("1/2 NC", "1/2-13 UNC", ""),
        ("1/2 fine", "1/2-20 UNF", ""),
        ("6-32 x 1/2", "#6-32 UNC", "0.5 in is a length"),
        ('1/2"-13 UNC-2A x 2-1/2"', "1/2-13 UNC", "2.5 in is a length"),
        ("1/2-13 x 2 Grade 8", "1/2-13 UNC", "SAE 8 is a grade"),
        ("3/4 x 6", "3/4-10 UNC", "6 in is a length"),
        ("3/4 x 6 UNF", "3/4-16 UNF", "6 in is a length"),
        ("1/4 x 3/4", "1/4-20 UNC", "coarse one is taken"),
        ("1 x 4", "1-8 UNC", "4 in is a length"),
        ("#8 x 1", "#8-32 UNC", "1 in is a length"),
        ("1/4 x 20", "1/4-20 UNC", ""),
        ("1 x 12", "1-12 UNF", "If that is a length"),
        ("1 1/4-8 UN", "1.25 in-8 UN", ""),
        ("8 x 20", "8 in-20 UN", "starts with M"),
        # A saved custom pitch keeps its meaning.
        ("M30x8.8", "M30x8.8", "If that is a grade"),
        ("0.75 in-6 UN", "0.75 in-6 UN", "If that is a length"),
        ("M21-5.8", "M21x5.8", "If that is a grade"),
    ],
)
def test_threads(text, name, remark):
    assert thread_name(text) == name
    assert parse_thread(name) == parse_thread(text)
    assert remark in thread_note(text) if remark else not thread_note(text)


@pytest.mark.parametrize("text", ["M12x1.75 fine", "M12x1.5 coarse", "MJ8", "1/4 NPT", "Tr20x4", "M8x0", "M8x30x40"])
def test_unclear_threads_are_refused(text):
    with pytest.raises(ValueError, match=r"thread|pitch"):
        parse_thread(text)


def test_a_unj_thread_has_its_own_stress_area():
    # Instar's design tables give 0.0951 in² for 3/8-24 UNJF, against 0.0878 for UNF.
    assert parse_thread("3/8-24 UNJF").stress_area / INCH**2 == approx(0.0951, abs=1e-4)


@pytest.mark.parametrize(
    ("text", "inches", "yield_ksi", "tensile_ksi"),
    [
        ("SA-193 B7", 1, 105, 125),
        ("ASME SA193 Gr. B16", 3, 95, 110),
        ("ASTM A193/A193M B7M", 1, 80, 100),
        ("B8M", 1, 30, 75),
        ("A193 B8M Cl. 2", 1, 80, 100),
        ("A320 L7", 1, 105, 125),
        ("SA-320 Gr L7M", 1, 80, 100),
        ("18-8 stainless", 0.25, 26, 73),
        ("F3125 A325", 1.25, 92, 120),
        ("A325-N", 1.25, 81, 105),
        ("ASTM F3125 Grade A490 Type 1", 1, 130, 150),
        ("F1554-55", 1, 55, 75),
        ("A354 Gr BD", 1, 130, 150),
        ("SAE J429 Gr. 8", 1, 130, 150),
        ("A-286", 0.25, 85, 130),
        ("A453 Grade 660 Class D", 1, 105, 130),
        ("Inconel 718", 0.5, 150, 185),
        ("Ti6Al4V", 0.25, 120, 130),
    ],
)
def test_inch_grades(text, inches, yield_ksi, tensile_ksi):
    grade = grade_for(grade_name(text), inches * INCH)
    assert (grade.yield_strength, grade.tensile_strength) == approx((yield_ksi * KSI, tensile_ksi * KSI))


@pytest.mark.parametrize(
    ("text", "name", "remark"),
    [
        ("Gr. 8.8", "8.8", ""),
        ("Cl 10.9", "10.9", ""),
        ("DIN EN ISO 898-1 12.9", "12.9", ""),
        ("ISO 3506 A4-80 stainless", "A4-80", ""),
        ("10.9 HV", "10.9", "'HV' is not used"),
        ("8.8 zinc plated", "8.8", "not used"),
        ("B8", "A193 B8 class 1", "class 2"),
        ("A286", "A286 130 ksi", "160 ksi"),
    ],
)
def test_grade_names(text, name, remark):
    assert grade_name(text) == name
    assert remark in grade_note(text) if remark else not grade_note(text)


def test_a_leading_zero_marks_a_weak_head():
    reduced, full = grade_for(grade_name("010.9"), 8), grade_for("10.9", 8)
    assert (reduced.loadability, reduced.tensile_strength) == (0.8, full.tensile_strength)


def test_bolt_alloys_are_not_taken_for_steel():
    titanium, a286 = (alloy(grade_for(grade_name(each), 6).alloy) for each in ("Ti-6Al-4V", "A286"))
    assert titanium.modulus == approx(110e3, rel=0.05)
    assert a286.expansion == approx(16.5e-6, rel=0.05)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("6061-T6", "6061-T6"),
        ("Al 6061 T651", "6061-T6"),
        ("EN AW-6082 T6", "6082-T6"),
        ("7075-T7351 aluminium", "7075-T73"),
        ("AA2024-T3", "2024-T3"),
        ("ASTM A36 steel", "A36"),
        ("SA-516 Gr. 70", "A516 grade 70"),
        ("S355J2+N", "S355"),
        ("AISI 4140", "4140 normalized"),
        ("42CrMo4", "42CrMo4+QT"),
        ("1.4301", "304"),
        ("SS316L", "316L"),
        ("Type 304 stainless steel", "304"),
        ("UNS S31600", "316"),
        ("17-4 PH H900", "17-4PH H900"),
        ("EN-GJL-250", "GJL-250"),
        ("GGG-40", "GJS-400"),
        ("Ti 6Al 4V", "Ti-6Al-4V"),
        ("C110 copper", "copper annealed"),
        ("peek", "PEEK"),
        ("G-10", "G10"),
        ("Nylon 6/6", "PA66"),
        ("Alloy-Steel", "alloy steel"),
        ("Aluminium_7075", "aluminum 7075"),
        ("grey cast iron", "cast iron"),
    ],
)
def test_materials(text, name):
    assert material_name(text) == name


def test_an_assumed_temper_is_reported():
    assert "6061-T6" in material_note("6061")
    assert not material_note("6061-T651")


def test_every_name_and_alias_finds_its_own_entry():
    for each in materials().values():
        assert {material_name(name.upper()) for name in (each.name, *each.aliases)} == {each.name}
    for name in grades():
        aliases = [each for row in rows("grade_names") if row["name"] == name for each in row["aliases"].split(";")]
        assert {grade_name(each.lower()) for each in (name, *aliases)} == {name}


def test_the_manual_lists_every_material():
    manual = (Path(__file__).parents[2] / "docs" / "catalogs.md").read_text(encoding="utf-8")
    listed = {name for row in manual.splitlines() for cell in row.split("|")[2:3] for name in cell.strip().split(", ")}
    assert set(materials()) <= listed


def test_material_properties_are_in_order_and_estimates_are_flagged():
    for each in materials().values():
        assert (each.yield_strength or 0) <= (each.tensile_strength or 0), each.name
    assert (materials()["S355"].pressure_limit, materials()["S355"].estimated) == (760, ())
    assert "pressure_limit" in materials()["A36"].estimated
    assert "modulus" in materials()["PEEK"].estimated


@pytest.mark.parametrize(
    ("find", "text"),
    [
        *((grade_name, each) for each in ("A320 L43", "C1-70", "A4-100", "14.9", "8.8 stainless", "B6", "A194 2H")),
        *(
            (material_name, each)
            for each in ("6061-O", "7175-T6", "304H", "304 aluminum", "S420", "PEK", "Inconel 713")
        ),
    ],
)
def test_another_part_is_never_offered(find, text):
    with pytest.raises(ValueError, match="not a known") as caught:
        find(text)
    assert "Did you mean" not in str(caught.value)


def test_a_slip_of_the_pen_is_mended():
    with pytest.raises(ValueError, match="Did you mean 'steel'"):
        material_name("stel")
    with pytest.raises(ValueError, match="Did you mean 'Inconel 718'"):
        grade_name("Inconnel 718")


@pytest.mark.parametrize(
    ("dimension", "value", "texts"),
    [
        (
            u.TORQUE,
            25 * 12 * INCH * POUND,
            ["25 lb-ft", "25 foot-pounds", "25 ft. lbs.", "25 ft/lbs", "300 in-lb", "0.025 k-ft"],
        ),
        (u.TORQUE, 6 * INCH * POUND, ["96 in-oz", "96 ozf·in", "96 ounce-inches"]),
        (u.TORQUE, 1200, ["120 cNm", "12 dN·m", "1.2 newton-metres", "0.12 m.daN"]),
        (u.TORQUE, 9806.65, ["1 kpm", "100 kg-cm", "1 kgf·m"]),
        (u.FORCE, 42_000 * POUND, ["42,000 lbs", "42,000 pounds-force", "42 kips"]),
        (u.PRESSURE, 0.15 * KSI, ["150 psig", "150 psi(g)", "150 lb/in²", "150 pounds per square inch"]),
        (u.PRESSURE, 0.8, ["8 barg", "8 bar (g)", "800 kPag", "8000 mbar", "800 kN/m2", "0.8 N·mm⁻²"]),
        (u.MODULUS, 30e3 * KSI, ["30 x 10^6 psi", "30×10⁶ psi", "30*10**6 psi", "30,000 ksi"]),
        (u.EXPANSION, 23.6e-6, ["23.6 ppm/°C", "23.6 µm/m-K", "23.6 µm/(m·K)", "23,6·10⁻⁶ K⁻¹", "23.6e-6 per deg C"]),
        (u.EXPANSION, 23.4e-6, ["13e-6 in/in/°F", "13 µin/in-°F", "13 x 10-6 /F"]),
        (u.LENGTH, -12.7, ["-1/2 in", "-12.7 millimetres", "-12700 microns"]),
    ],
)
def test_quantities(dimension, value, texts):
    assert [u.parse_quantity(each, dimension) for each in texts] == approx([value] * len(texts), rel=1e-6)


@pytest.mark.parametrize(("text", "dimension"), [("15 psia", u.PRESSURE), ("1,125 in", u.LENGTH), ("9 mNm", u.TORQUE)])
def test_quantities_with_two_readings_are_refused(text, dimension):
    with pytest.raises(ValueError, match="ambiguous"):
        u.parse_quantity(text, dimension)


def test_a_list_may_be_one_text_with_its_unit_at_the_end():
    temperatures = field_at("load.temperature_change")
    assert temperatures.read("-40; 60") == (-40, 60)
    assert temperatures.read("-72; 108 °F") == temperatures.typed("-72; 108 °F", "SI") == approx((-40, 60))
    assert field_at("load.point").read("1; 2 in") == approx((25.4, 50.8))
    assert "changes in K" in temperatures.note("-40; 60", None)


@pytest.mark.parametrize(
    ("path", "text", "readings"),
    [
        ("load.tension", "40.000 N", ("40 N", "40000 N")),
        ("load.tension", "1.500 kN", ("1.5 kN", "1500 kN")),
        ("bolt.modulus", "210.000 N/mm²", ("210 N/mm²", "210000 N/mm²")),
        ("pattern.circle_diameter", "1.200 mm", ("1.2 mm", "1200 mm")),
        ("bolt.length", "1.125 in", ()),
        ("bolt.length", "25.400 mm", ()),
        ("load.tension", "68.542 kN", ()),
        ("bolt.modulus", "210.000 GPa", ()),
        ("safety.factor", "1.500", ()),
    ],
)
def test_a_dot_that_may_group_thousands(path, text, readings):
    section, name = path.split(".")
    notes = typed_notes({section: {name: text}})
    assert notes.get(path, "") == field_at(path).note(text, "SI")
    assert bool(notes) == bool(readings)
    assert all(each in notes[path] for each in readings)


def test_notes_reach_into_layers_and_lists():
    sections = {"joint": {"layers": [{}, {"modulus": "70.000 MPa"}]}, "load": {"point": [0, "1.200 mm"]}}
    assert set(typed_notes(sections)) == {"joint.layers.1.modulus", "load.point"}


def test_a_length_or_grade_that_the_design_repeats_needs_no_note():
    bolt = {"thread": "M8 x 30 - 8.8", "length": "30 mm", "grade": "class 8.8"}
    assert not typed_notes({"bolt": bolt})
    assert "bolt.length" in typed_notes({"bolt": bolt | {"length": 35}})["bolt.thread"]
    assert "bolt.grade" in typed_notes({"bolt": bolt | {"grade": 10.9}})["bolt.thread"]


def test_a_saved_design_raises_no_doubt():
    design = Design(bolt={"thread": "M8", "yield_strength": 640.125}, load={"tension": 40})
    assert not typed_notes(design.to_dict())
    assert not typed_notes(dict(design))


def test_a_choice_is_read_in_any_case():
    kind = Choice("Kind", "", (("L", "L-flange"), ("cover", "Cover")), when_true="cover")
    assert [kind.read(each) for each in ("l", " COVER", True)] == ["L", "cover", "cover"]
    with pytest.raises(ValueError, match="Leave it out"):
        kind.read(False)
