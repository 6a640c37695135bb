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
from boltcore._output.charts.labels import Label, placed_labels
from boltcore._output.charts.map import map_axes, map_chart
from boltcore._output.charts.moment import demonstration
from boltcore._output.charts.section import section_svg
from boltcore._output.charts.shapes import COLORS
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


def labels_in(root):
    """The words and the baseline's pixel of each label."""
    for group in root.iterfind(".//g[text]"):
        x, y = group.get("transform").removeprefix("translate(").partition(")")[0].split()
        yield group.find("text").text, float(x), float(y)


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
    lower, upper = ("Parts' share", "Bolt's share") if clamp else ("Clamp lost", "Over preload")
    assert heights(chart, lower) + heights(chart, upper) == approx([clamp, *[ratio * 146.876] * 2, bolt], rel=1e-4)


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
        boxes = [(x, y, canvas.text_width(words) / 2) for words, x, y in labels_in(root)]
        assert all(half <= x <= canvas.width - half for x, _, half in boxes)
        assert not count_overlaps(chart, canvas)


@pytest.mark.parametrize("canvas", [Canvas(340, 272, 12, 0.55), Canvas(560, 270, 17, 0.55)], ids=["laptop", "present"])
@pytest.mark.parametrize("name", ["Default design", "Friction-grip bracket"])
def test_each_share_is_named_on_its_own_side_of_the_preload(name, canvas):
    chart = drawn("joint", preset(name))
    view = Viewport.fitting(chart, canvas)
    root = ElementTree.fromstring(f"<g>{annotations_svg(chart, view)}</g>")
    rows = {words: y - 0.35 * canvas.em for words, _, y in labels_in(root)}
    preload = view.pixel((0, heights(chart, "Bolt's share")[0]))[1]
    assert rows["Bolt's share"] < preload + 1 and rows["Parts' share"] > preload - 0.5 * canvas.em


def test_a_baseline_is_a_ghost_only_where_it_differs():
    def ghosts(key, **changes):
        chart = chart_of(key, Analysis.of(DEFAULT.with_changes(changes)), Analysis.of(DEFAULT), "SI")
        assert "Baseline" in slide_svg(chart)
        return sum(each.style == "faint" for each in chart.series)

    assert ghosts("forces", **{"load.tension": 900e3}) == 0  # the same curves, on a longer axis
    assert ghosts("forces", **{"preload.ratio": 0.5}) == 2
    assert ghosts("joint", **{"joint.factor": 0.4}) == 1  # the bolt's line stays


def test_a_baseline_that_has_not_moved_gets_no_ghost_under_the_dot():
    chart = chart_of(
        "stress", Analysis.of(DEFAULT.with_changes({"safety.basis": "stress"})), Analysis.of(DEFAULT), "SI"
    )
    assert len(chart.dots) == 1 and "Baseline: the same" in chart.caption


@given(between(0, 0.9), between(1e3, 6e5), either("load", "stress"))
def test_the_dot_is_over_an_allowable_stress_only_where_the_proof_check_fails(ratio, load, basis):
    analysis = Analysis.of(DEFAULT.with_changes({"preload.ratio": ratio, "load.tension": load, "safety.basis": basis}))
    chart = CHARTS["stress"](analysis, "SI")
    assert ("Allowable" in chart.levels) == ("allowable" in chart.caption) == (basis == "stress" or not ratio)
    if "Allowable" in chart.levels:
        assert chart.dots[0].at[1] / chart.levels["Allowable"] == approx(analysis.checks["proof"].utilization)


def test_with_a_factor_on_the_load_the_stress_chart_quotes_the_factored_stress():
    stress = 0.75 * 600 + 0.25 * 1.5 * 38500 / 244.79
    assert f"{stress:.1f} MPa at 1.5 × the load" in drawn("stress", DEFAULT).caption


def test_no_caption_speaks_of_a_knee_that_the_bolt_never_reaches():
    # At the knee the bolt carries preload / (1 - C): 147 kN for C = 0.25, and 220 kN for 0.5. It breaks at 203 kN.
    assert "knee" in drawn("forces", DEFAULT).caption
    assert "would break" in drawn("forces", DEFAULT, joint__factor=0.5).caption


@pytest.mark.parametrize(("load", "words"), [(500e3, ">Bolt <"), (600e3, "past proof"), (800e3, "would break")])
def test_the_picture_names_the_limit_that_the_bolt_has_passed(load, words):
    assert words in drawn("picture", DEFAULT, load__tension=load).elements  # 145, 165 and 220 kN, against 147 and 203


def test_the_picture_says_why_a_bolt_takes_more_than_the_total_over_the_count():
    assert "1.1 × an equal share" in drawn("picture", DEFAULT).caption
    assert "share" not in drawn("picture", STACK).caption


def test_beside_a_baseline_a_stronger_bolt_is_drawn_with_the_same_movement():
    weak = STACK.with_changes({"preload.ratio": None, "preload.force": 60e3})
    before, after = Analysis.of(weak), Analysis.of(weak.with_changes({"bolt.grade": "12.9"}))
    outlines = [re.findall(' d="[^"]+"', chart_of("picture", each, before, "SI").elements) for each in (before, after)]
    assert outlines[0] and outlines[0] == outlines[1]


def test_the_demonstration_does_not_call_a_large_share_little():
    analysis = Analysis.of(DEFAULT.with_changes({"joint.factor": 0.8}))
    assert "80 % of the load" in MOVING_CHARTS["picture"](analysis, "SI", demonstration(analysis, 1.5)).caption


def test_a_preload_past_proof_is_not_green():
    within, past = (drawn("preload", STACK, preload__ratio=None, preload__force=each).bars[0] for each in (80e3, 99e3))
    assert (within.color, past.color) == (COLORS["preload"], COLORS["fail"])  # proof is 580 MPa on 157 mm², 91 kN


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


def test_labels_keep_their_places_as_a_chart_moves_until_one_would_cover_another():
    view = Viewport(Canvas(), (0, 1), (0, 1))

    def heights(second_at, obstacles, places):
        labels = [Label("One", "", [(150, 100)], (0, 1), 2), Label("Two", "", [second_at], (0, 1), 2)]
        root = ElementTree.fromstring(f"<g>{placed_labels(labels, obstacles, [], view, places)}</g>")
        return [y for _, _, y in labels_in(root)]

    places, across_the_first = {}, [[(60, 90), (300, 90)]]
    first = heights((250, 200), [], places)
    assert heights((250, 200), across_the_first, places) == first != heights((250, 200), across_the_first, {})
    one, two = heights((150, 100), [], places)
    assert one == first[0] and abs(one - two) >= 8


def count_overlaps(chart, canvas):
    root = ElementTree.fromstring(f"<g>{annotations_svg(chart, Viewport.fitting(chart, canvas))}</g>")
    boxes = [(x, y, canvas.text_width(words) / 2) for words, x, y in labels_in(root)]
    return sum(
        abs(x - other_x) < half + other_half and abs(y - other_y) < canvas.em
        for (x, y, half), (other_x, other_y, other_half) in combinations(boxes, 2)
    )


@pytest.mark.parametrize("canvas", [Canvas(340, 272, 12, 0.55), Canvas(585, 290, 17, 0.55)], ids=["laptop", "present"])
def test_no_two_labels_overlap_from_a_fifth_of_proof_up(canvas):
    crowded = [
        (name, key, tenth)
        for name in ("Default design", "Pressure-vessel cover")
        for tenth in range(2, 11)
        for key in ("joint", "forces")
        if count_overlaps(drawn(key, preset(name).with_changes({"preload.ratio": tenth / 10})), canvas)
    ]
    assert crowded == []
