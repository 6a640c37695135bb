"""What the charts and the picture show, checked against the mechanics and against plain geometry."""

import re
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx

from boltcore import Design
from boltcore._analysis.analysis import Analysis
from boltcore._output.charts import CHARTS, MOVING_CHARTS, chart_of
from boltcore._output.charts.annotations import annotations_svg
from boltcore._output.charts.images import slide_svg
from boltcore._output.charts.map import map_axes, map_chart
from boltcore._output.charts.moment import demonstration
from boltcore._output.charts.section import section_svg
from boltcore._output.charts.viewport import Canvas, Viewport
from boltcore._studies.presets import preset, preset_names
from tests.support.designs import DEFAULT
from tests.support.strategies import between, designs, either

PLATES = [{"material": "steel", "thickness": 20}] * 2
STACK = Design.from_dict({"bolt": {"thread": "M16", "grade": "8.8"}}).with_changes(
    {"preload.ratio": 0.6, "joint.layers": PLATES, "pattern.count": 4, "load.tension": 120e3}
)
FLANGE = STACK.with_changes(
    {"joint.flange": {"kind": "L", "wall": 12, "load_offset": 38, "edge_distance": 30, "spacing": 64}}
)


def drawn(key, design, **changes):
    return CHARTS[key](Analysis.of(design.with_changes({k.replace("__", "."): v for k, v in changes.items()})), "SI")


def curves(chart):
    return {each.name or each.label: np.array(each.points) for each in chart.series}


def heights(chart, label):
    return sorted(curves(chart)[label][:, 1])


def polygons(picture, fill):
    paths = re.findall(f'd="M([^"]+)Z" fill="{fill}"', picture.elements)
    return [np.array([point.split() for point in path.split("L")], float) for path in paths]


def assert_sound(image):
    ElementTree.fromstring(image)
    assert not re.search(r"\b(nan|inf)\b", image)


@settings(max_examples=40)
@given(designs(), either("SI", "US"))
def test_every_chart_of_any_design_is_a_finite_image(design, system):
    analysis = Analysis.of(design)
    for key in CHARTS:
        if not (chart := chart_of(key, analysis, None, system)).is_empty:
            assert_sound(slide_svg(chart))
    if section := section_svg(analysis, system):
        assert_sound(section)


@given(between(0.05, 1), between(0.05, 0.9), between(1e3, 2e6))
def test_the_joint_diagram_splits_the_load_before_and_after_opening(ratio, factor, load):
    analysis = Analysis.of(DEFAULT.with_changes({"preload.ratio": ratio, "joint.factor": factor, "load.tension": load}))
    chart = CHARTS["joint"](analysis, "SI")
    (x, bolt), (_, clamp) = (dot.at for dot in chart.dots)
    lines = curves(chart)
    assert bolt - clamp == approx(1.1 * load / 4e3, abs=1e-9)
    assert np.interp(x, *lines["Bolt"].T) == approx(bolt)
    assert np.interp(x, *lines["Parts"].T) == approx(clamp, abs=1e-9)
    assert "Gap" in lines or not analysis.separated
    assert heights(chart, "Load") == approx([clamp, bolt])
    assert heights(chart, "Parts' share") + heights(chart, "Bolt's share") == approx(
        [clamp, *[ratio * 146.876] * 2, bolt], rel=1e-4
    )


def test_a_preload_band_is_two_joints_with_a_dot_on_each():
    chart = drawn("joint", DEFAULT, preload__tightening_factor=1.5)
    lines, preload = curves(chart), 0.75 * 146.876
    assert heights(chart, "Highest preload") == approx([1.2 * preload] * 2, rel=1e-4)
    assert heights(chart, "Lowest preload") == approx([0.8 * preload] * 2, rel=1e-4)
    for dot, name in zip(chart.dots, ("Bolt", "Parts, lowest preload"), strict=True):
        assert np.interp(dot.at[0], *lines[name].T) == approx(dot.at[1])


@pytest.mark.parametrize("name", preset_names())
def test_no_two_labels_overlap_on_a_laptop(name):
    canvas = Canvas(340, 272, 12, 0.55)
    for key in ("joint", "forces", "stress", "fatigue"):
        if (chart := drawn(key, preset(name))).is_empty:
            continue
        root = ElementTree.fromstring(f"<g>{annotations_svg(chart, Viewport.fitting(chart, canvas))}</g>")
        boxes = [(float(e.get("x")), float(e.get("y")), canvas.text_width(e.text) / 2) for e in root.iter("text")]
        assert all(half <= x <= canvas.width - half for x, _, half in boxes)
        for (x, y, half), (other_x, other_y, other_half) in combinations(boxes, 2):
            assert abs(x - other_x) >= half + other_half or abs(y - other_y) >= canvas.em


def test_a_baseline_is_a_ghost_only_where_it_differs():
    def ghosts(key, **changes):
        chart = chart_of(key, Analysis.of(DEFAULT.with_changes(changes)), Analysis.of(DEFAULT), "SI")
        assert "Baseline" in slide_svg(chart)
        return sum(each.style == "faint" for each in chart.series)

    assert ghosts("forces", **{"load.tension": 900e3}) == 0  # the same curves, on a longer axis
    assert ghosts("forces", **{"preload.ratio": 0.5}) == 2
    assert ghosts("joint", **{"joint.factor": 0.4}) == 1  # the bolt's line stays


@pytest.mark.parametrize("procedure", ["vdi2230", "nasa5020", "ecss"])
def test_the_charts_take_their_checks_from_the_procedure(procedure):
    changes = {"preload.thread_friction": 0.12, "preload.head_friction": 0.12, "joint.outer_diameter": 60}
    analysis = Analysis.of(STACK.with_changes(changes | {"load.min_tension": 0, "safety.procedure": procedure}))
    labels = [analysis.check(key).label for key in analysis.checks]
    assert [bar.label for bar in CHARTS["utilization"](analysis, "SI").bars] == labels
    cycle = next(dot for dot in CHARTS["fatigue"](analysis, "SI").dots if dot.label == "Cycle")
    assert cycle.at[1] == approx(analysis.values["stress_amplitude"])
    first, second, *_ = map_axes(analysis).values()
    for chart in (map_chart(analysis, first, second, "SI"), *(draw(analysis, "SI") for draw in CHARTS.values())):
        if not chart.is_empty:
            assert_sound(slide_svg(chart))


def test_the_plates_squeeze_recover_and_part_at_the_knee():
    def thickness_and_gap(**changes):
        upper, _, lower, _ = polygons(drawn("picture", DEFAULT, **changes), "#B7BFCA")
        return np.ptp(upper[:, 1]), lower[:, 1].min() - upper[:, 1].max()

    knee = 0.75 * 146876 / 0.75 * 4 / 1.1
    free = thickness_and_gap(load__tension=0, preload__ratio=0)[0]
    tight, loaded, just_closed, opened = (thickness_and_gap(load__tension=s * knee) for s in (0, 0.5, 0.999, 1.2))
    assert tight[0] < loaded[0] < just_closed[0] == approx(free, abs=0.2)
    assert [tight[1], loaded[1], just_closed[1]] == [0, 0, 0] and opened[1] > 3


@pytest.mark.parametrize("design", [DEFAULT, FLANGE])
def test_the_demonstration_tightens_opens_and_closes_again(design):
    analysis = Analysis.of(design)
    moments = [demonstration(analysis, progress) for progress in (0, 1, 1.9, 3, 4)]
    pictures = [MOVING_CHARTS["picture"](analysis, "SI", each).description for each in moments]
    assert ["is open" in each for each in pictures] == [False, False, False, True, False]
    assert "bolt force 0 kN" in pictures[0] and pictures[1] == pictures[4]
    for moment in moments:
        for draw in MOVING_CHARTS.values():
            assert_sound(slide_svg(draw(analysis, "SI", moment)))


def test_a_flange_shows_its_curve_above_the_textbooks_line_and_peels_from_its_wall():
    analysis = Analysis.of(FLANGE)
    lines = curves(CHARTS["forces"](analysis, "SI"))
    pried, textbook = (np.interp(120, *lines[name].T) for name in ("Bolt", "Textbook"))
    assert pried == approx(analysis.values["bolt_force"] / 1e3, rel=0.005)
    assert textbook == approx((analysis.values["preload"] + analysis.values["joint_factor"] * 30e3) / 1e3)
    assert pried > 1.1 * textbook
    picture = CHARTS["picture"](analysis, "SI")
    upper_inner, upper_outer, lower_inner, lower_outer = polygons(picture, "#B7BFCA")
    assert lower_inner[:, 1].min() > upper_inner[:, 1].max() and lower_outer[:, 1].min() <= upper_outer[:, 1].max()
    assert "Prying" in picture.elements


def test_the_fatigue_diagram_divides_the_amplitude_between_tension_and_bending():
    analysis = Analysis.of(FLANGE.with_changes({"load.min_tension": 0}))
    chart, values = CHARTS["fatigue"](analysis, "SI"), analysis.values
    axial = (values["bolt_force"] - values["preload"]) / (2 * values["stress_area"])
    assert heights(chart, "Axial") == approx([0, axial])
    assert heights(chart, "Bending") == approx([axial, values["stress_amplitude"]])


TAPPED = {"joint.kind": "tapped", "joint.layers": [PLATES[0], {"material": "aluminum", "thickness": 34}]}
HARDWARE = [
    *(({"bolt.head": head}, head) for head in ("countersunk", "button", "flange", "stud", "socket")),
    ({"bolt.shank_diameter": 11}, "shank, 11 mm"),
    (TAPPED | {"joint.insert": "helical"}, "wire insert"),
    (TAPPED | {"joint.insert": "solid", "joint.insert_diameter": 22}, "solid insert"),
    ({"joint.layers": [{"material": "steel", "thickness": 4, "stiffness": 2e5}, *PLATES]}, "disc spring"),
    ({"joint.layers": [{"material": "gasket", "thickness": 2}, *PLATES]}, "soft washer"),
]


@pytest.mark.parametrize(("changes", "name"), HARDWARE, ids=[name for _, name in HARDWARE])
def test_each_piece_of_hardware_is_drawn_and_named(changes, name):
    analysis = Analysis.of(STACK.with_changes(changes))
    assert name in section_svg(analysis, "SI")
    assert_sound(slide_svg(CHARTS["picture"](analysis, "SI")))


def test_the_plan_darkens_with_each_bolts_load_on_a_plate_that_holds_them_all():
    chart = drawn("pattern", DEFAULT, pattern__count=12, pattern__circle_diameter=300, load__moment_x=8e6)
    by_height = sorted(chart.dots, key=lambda dot: dot.at[1])
    lightness = [sum(bytes.fromhex(dot.color[1:])) for dot in by_height]
    assert lightness == sorted(lightness, reverse=True) and len(set(lightness)) == 7
    assert float(chart.key.high) == approx(1.1 * (140 / 12 + 2 * 8e3 / (12 * 150)), abs=0.05)
    (plate,) = (each for each in chart.series if each.style == "area")
    assert np.hypot(*np.array(plate.points).T).min() > 150


def test_the_plan_draws_mixed_sizes_in_proportion():
    chart = drawn(
        "pattern", STACK, pattern__count=None, pattern__positions=[(0, 0), (90, 0)], pattern__threads=["M10", "M20"]
    )
    assert [dot.size for dot in chart.dots] == [0.5, 1] and "M10" in chart.dots[0].label


def test_no_chart_marks_an_incomplete_design_as_passing():
    changes = {"bolt.grade": None, "bolt.yield_strength": 640, "load.min_tension": 0, "pattern.circle_diameter": 200}
    analysis = Analysis.of(DEFAULT.with_changes(changes))  # a cycle, but no strength to check it against
    assert analysis.status == "incomplete"
    axes = map_axes(analysis)
    chart = map_chart(analysis, axes["preload.ratio"], axes["pattern.count"], "SI")
    assert "? Incomplete" in chart.cells.legend
    for each in (chart, CHARTS["utilization"](analysis, "SI")):
        assert "✓" not in slide_svg(each)
    assert not any("✓" in dot.tip for dot in CHARTS["pattern"](analysis, "SI").dots)
