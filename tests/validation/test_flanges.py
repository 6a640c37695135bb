"""Prying and member stiffness against finite elements, and against what statics and symmetry require."""

import math
from dataclasses import replace

import numpy as np
import pytest

from boltcore import InputError, analyze
from boltcore._mechanics.flange.geometry import FlangeGeometry, Plate
from boltcore._mechanics.flange.response import flange_response
from boltcore._mechanics.model import build_model
from tests.support.designs import ROOT
from tests.validation.flanges import (
    FLANGES,
    PRELOAD,
    SETS,
    STACKS,
    compare,
    flange_design,
    flange_table,
    member_stiffness,
    numbers,
    stack_table,
)

STEEL = 207_000.0
BOLT = {"diameter": 16.0, "hole": 17.5, "face": 22.5, "bolt_modulus": STEEL, "bolt_stiffness": 750e3}
PLATES = (Plate(28.0, STEEL), Plate(24.0, STEEL))
L_FLANGE = FlangeGeometry(kind="L", plates=PLATES, wall=12, load_offset=40, edge_distance=32, spacing=64, **BOLT)
T_STUB = replace(L_FLANGE, kind="T")
COVER = FlangeGeometry(
    kind="cover", plates=PLATES, wall=10, outer_diameter=440, bore=300, circle_diameter=380, count=12, **BOLT
)
each_kind = pytest.mark.parametrize("geometry", [L_FLANGE, T_STUB, COVER], ids=["L", "T", "cover"])


def names_in(group):
    return [name for name, row in FLANGES.items() if row["set"] == group]


@pytest.mark.parametrize("name", names_in("calculix") + names_in("example"))
def test_the_reported_bolt_force_follows_calculix(name):
    row = FLANGES[name]
    for ratio, force in zip(numbers(row, "loads"), numbers(row, "forces"), strict=True):
        result = analyze(flange_design(name, ratio))
        linear = max(1 + result.joint_factor * ratio, ratio)
        assert max(0.98 * force, linear * (1 - 1e-9)) <= result.bolt_force / PRELOAD <= 1.05 * max(force, linear)


@pytest.mark.parametrize("group", SETS)
def test_the_curves_follow_the_finite_elements(group):
    for name in names_in(group):
        ratios = compare(name)
        assert np.all((ratios.forces >= 0.98) & (ratios.forces <= 1.05)), name
        assert np.all(ratios.moments >= 0.8), name
        assert np.all((ratios.opening >= 0.7) & (ratios.opening <= 1.2)), name


def test_a_smaller_bolt_circle_bends_a_closed_covers_bolts_more_and_an_open_ones_less():
    names = names_in("example")  # smallest circle first
    loads = numbers(FLANGES[names[0]], "loads")
    elements = np.array([numbers(FLANGES[name], "moments") for name in names])
    ours = np.array([build_model(flange_design(name)).flange.bending_moment(1.0, loads) for name in names])
    for moments in (elements, ours):
        assert np.all(np.diff(moments[:, loads <= 0.2], axis=0) < 0)
        assert np.all(np.diff(moments[:, loads >= 0.6], axis=0) > 0)
    assert np.all((ours / elements > 0.9) & (ours / elements < 1.2))


def test_a_cover_that_is_too_thin_errs_high_and_warns():
    (name,) = names_in("outside")
    ratios = compare(name)
    assert ratios.forces.min() >= 1
    assert ratios.warnings == ("The flange's thinner plate is 0.50 bolt diameters. Prying was checked down to 0.7.",)


def test_the_stiffness_methods_against_the_finite_elements():
    for name in STACKS:
        vdi = member_stiffness(name, "vdi")
        others = [member_stiffness(name, method) for method in ("shigley", "wileman", "sleeve")]
        assert 1 < vdi < 1.13
        assert all(ratio > vdi for ratio in others if ratio is not None)


def test_the_manual_has_the_measured_errors():
    page = (ROOT / "docs/prying.md").read_text(encoding="utf-8")
    assert flange_table() in page and stack_table() in page, "run: python -m tests.validation.flanges"


def test_a_stiff_flange_with_no_preload_is_a_lever_about_its_edge():
    rigid = replace(L_FLANGE, plates=(Plate(28.0, 100 * STEEL),) * 2, bolt_stiffness=1e4)
    assert flange_response(rigid).bolt_force(0.0, 1000.0) == pytest.approx(1000 * (40 + 32) / 32, rel=0.002)


def test_a_stiff_t_stub_lifts_off_at_the_preload():
    response = flange_response(replace(T_STUB, plates=(Plate(28.0, 1e4 * STEEL),) * 2))
    assert response.bolt_force(1.0, np.array([0.5, 0.99, 1.01, 3])) == pytest.approx([1, 1, 1.01, 3], rel=0.002)


@pytest.mark.parametrize("load", [0.0, 3e3, 2e4, 1e5])
def test_the_l_flange_is_in_equilibrium(load):
    response = flange_response(L_FLANGE)
    tightened, shape = response.shape(4e4, 0.0), response.shape(4e4, load)
    moment = 40 * load - shape.contact_force * shape.contact_position + 4e4 * tightened.contact_position
    assert response.bolt_force(4e4, load) == pytest.approx(load + shape.contact_force, rel=1e-3)
    assert response.bending_moment(4e4, load) == pytest.approx(abs(moment), rel=0.01, abs=100)


@pytest.mark.parametrize("geometry", [L_FLANGE, T_STUB], ids=["L", "T"])
def test_it_does_not_matter_which_side_has_the_head(geometry):
    plates = (Plate(3.0, STEEL, is_washer=True), Plate(30.0, 71e3, 0.33), Plate(18.0, STEEL))
    one, other = (flange_response(replace(geometry, plates=order)) for order in (plates, plates[::-1]))
    loads = np.linspace(0, 2, 21)
    assert one.bolt_force(1.0, loads) == pytest.approx(other.bolt_force(1.0, loads))
    assert one.bending_moment(1.0, loads) == pytest.approx(other.bending_moment(1.0, loads), abs=1e-6)


def test_one_plate_acts_as_if_on_a_rigid_base():
    alone = replace(T_STUB, plates=PLATES[:1])
    on_base = replace(T_STUB, plates=(PLATES[0], Plate(0.2, 1e12 * STEEL)))
    loads = np.linspace(0, 2, 21)
    expected = flange_response(on_base).bolt_force(1.0, loads)
    assert flange_response(alone).bolt_force(1.0, loads) == pytest.approx(expected, rel=0.02)


@each_kind
def test_size_and_modulus_do_not_change_the_curve(geometry):
    lengths = ("diameter", "hole", "face", "wall", "load_offset", "edge_distance", "spacing")
    lengths += ("outer_diameter", "bore", "circle_diameter")
    scaled = replace(
        geometry,
        plates=tuple(Plate(3 * plate.thickness, STEEL / 2) for plate in PLATES),
        bolt_modulus=STEEL / 2,
        bolt_stiffness=geometry.bolt_stiffness * 3 / 2,
        **{name: 3 * getattr(geometry, name) for name in lengths if getattr(geometry, name)},
    )
    small, large, loads = flange_response(geometry), flange_response(scaled), np.linspace(0, 2, 21)
    assert large.bolt_force(1.0, loads) == pytest.approx(small.bolt_force(1.0, loads))
    assert large.bending_moment(1.0, loads) == pytest.approx(3 * small.bending_moment(1.0, loads))


@each_kind
def test_any_preload_and_any_load(geometry):
    response = flange_response(geometry)
    preloads = np.array([0.0, 1e-200, 1.0, 4e4])[:, None]
    loads = np.concatenate([[-1e6, -1.0, 0.0], np.geomspace(1e-3, 1e12, 300)])
    forces, moments = response.bolt_force(preloads, loads), response.bending_moment(preloads, loads)
    assert np.all(np.diff(forces) >= 0) and np.all(np.diff(moments) >= 0)
    assert np.all(forces >= np.maximum(preloads, loads) * (1 - 1e-9))
    assert np.all(forces[:, :3] == preloads) and np.all(moments[:, :3] == 0)
    assert forces[:, -1] == pytest.approx(1e12 * response.bolt_force(0.0, 1.0))
    assert isinstance(response.bolt_force(4e4, 1e4), float)


@each_kind
def test_the_contact_peels_toward_the_edge(geometry):
    response = flange_response(geometry)
    closed, opening, pried = (response.shape(4e4, 4e4 * response.opening_ratio * step) for step in (0, 1.5, 5))
    assert np.interp(-8.75, closed.x, closed.gap) == 0 < np.interp(-8.75, opening.x, opening.gap)
    assert closed.contact_position < opening.contact_position < pried.contact_position <= pried.x[-1]
    assert closed.contact_force == pytest.approx(4e4)
    assert pried.upper - pried.lower == pytest.approx(pried.gap)
    assert response.shape(4e4, -1e4).gap == pytest.approx(closed.gap)
    assert response.shape(0.0, 1e4).contact_force == pytest.approx(response.bolt_force(0.0, 1e4) - 1e4)


def test_a_thick_flange_clamps_a_thin_cover():
    """Timoshenko's clamped circular plate sags by p·a⁴/(64·D), and a simply supported one by four times as much."""
    plates = (Plate(12.0, STEEL), Plate(60.0, STEEL))
    cover = replace(COVER, plates=plates, bore=960, circle_diameter=1000, outer_diameter=1080, count=72, tapped=True)
    response = flange_response(replace(cover, wall=50))
    sag = response.shape(1e5, 100.0).dish[0] - response.shape(1e5, 0.0).dish[0]
    pressure = 72 * 100 / (math.pi * 480**2)
    clamped = pressure * 490**4 / (64 * STEEL * 12**3 / (12 * (1 - 0.3**2)))
    assert sag == pytest.approx(clamped, rel=0.12)


def test_thin_sheet_separates_although_the_head_holds_it_shut():
    response = flange_response(replace(L_FLANGE, plates=(Plate(3.0, STEEL),) * 2))
    assert response.bolt_force(1.0, response.opening_ratio) <= 1.25 + 1e-9


@pytest.mark.parametrize(
    ("geometry", "changes", "field"),
    [
        (L_FLANGE, {"wall": None}, "joint.flange.wall"),
        (L_FLANGE, {"load_offset": 12}, "joint.flange.load_offset"),
        (L_FLANGE, {"edge_distance": 8}, "joint.flange.edge_distance"),
        (T_STUB, {"spacing": 17}, "joint.flange.spacing"),
        (T_STUB, {"spacing": 1e9}, "joint.flange.spacing"),
        (T_STUB, {"face": 17.5}, "bolt.bearing_diameter"),
        (T_STUB, {"plates": (Plate(3.0, STEEL, is_washer=True),)}, "joint.layers"),
        (T_STUB, {"plates": (Plate(1e-3, STEEL), PLATES[1])}, "joint.layers.0.thickness"),
        (COVER, {"outer_diameter": 395}, "joint.flange.outer_diameter"),
        (COVER, {"bore": None}, "load.pressure_diameter"),
        (COVER, {"bore": 370}, "load.pressure_diameter"),
        (COVER, {"wall": 35}, "joint.flange.wall"),
        (COVER, {"wall": 80, "tapped": True}, "joint.flange.wall"),
        (COVER, {"circle_diameter": None}, "pattern.circle_diameter"),
        (COVER, {"count": 70}, "pattern.count"),
    ],
)
def test_impossible_geometry_names_its_field(geometry, changes, field):
    with pytest.raises(InputError) as caught:
        flange_response(replace(geometry, **changes))
    assert field in caught.value.fields


@pytest.mark.parametrize(
    ("geometry", "changes", "words"),
    [
        (L_FLANGE, {"spacing": 200}, "spacing is 12.50 bolt diameters"),
        (L_FLANGE, {"edge_distance": 12}, "edge is 0.75 bolt diameters"),
        (T_STUB, {"plates": PLATES[:1]}, "rigid base"),
        (T_STUB, {"plates": (Plate(30.0, STEEL, is_washer=True), *PLATES)}, "sleeves"),
        (COVER, {"plates": (PLATES[0], Plate(2.0, 500.0), PLATES[1])}, "no gasket"),
        (COVER, {"count": 1}, "at least 4 bolts"),
    ],
)
def test_unchecked_geometry_warns(geometry, changes, words):
    assert not flange_response(geometry).warnings
    assert words in " ".join(flange_response(replace(geometry, **changes)).warnings)


def test_the_warnings_reach_the_result():
    result = analyze(flange_design("L1").with_changes({"joint.flange.spacing": 200}))
    assert any("Prying was checked up to 10" in warning for warning in result.warnings)
