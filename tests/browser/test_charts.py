"""The picture and the charts under the pointer, in Chromium against the real server."""

import re
import struct
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.support.designs import TABLES

PRELOAD = 0.75 * 146.876  # kN, for the default M20 at 600 MPa


def card(app, title):
    return app.page.locator(".bolt-figure:visible").filter(has=app.page.get_by_role("heading", name=title))


def middle(box):
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def settled(app, chart):
    """Wait until the labels are drawn for the figure's real size and bqplot has caught up, and give the plot's box."""
    app.until(
        lambda: chart.evaluate("""card => {
            const [layer, plot] = [".bolt-drawing svg", ".plotarea_background"].map(each => card.querySelector(each));
            if (!layer || !plot || !card.querySelector("path.line, image")) return false;
            const width = layer.getBoundingClientRect().width;
            return Math.abs(layer.viewBox.baseVal.width - width) < 1 && width - plot.getBBox().width < 110;
        }""")
    )
    return chart.locator(".plotarea_background").bounding_box()


def x_of_tick(chart, text):
    return middle(
        chart.locator('.tick:has(text[dy="0.71em"])')
        .filter(has_text=re.compile(f"^{text}$"))
        .locator("text")
        .bounding_box()
    )[0]


def test_the_picture_and_two_tall_plots_share_a_laptops_screen(visit, server):
    app = visit(server.url, 1366, 660)
    expect(app.key("picture")).to_be_in_viewport(ratio=1)
    for title in ("Joint diagram", "Forces against load"):
        assert settled(app, card(app, title))["height"] >= 220
        expect(card(app, title)).to_be_in_viewport(ratio=1)
    for label in ("Preload", "Load", "Bolt's share", "Parts' share", "Clamp left"):
        expect(card(app, "Joint diagram").locator("svg").get_by_text(label, exact=True)).to_be_visible()


def test_a_move_paints_the_curves_the_labels_the_picture_and_the_bars_in_one_frame(app):
    settled(app, card(app, "Forces against load"))
    app.settle()
    # A new ResizeObserver fires once, after a frame's own scripts and before it is painted.
    app.page.evaluate("""() => {
        const parts = [...document.querySelectorAll(".bolt-overview :is(.bolt-chart-text, .bqplot.figure)")];
        window.painted = [];
        const watch = () => new ResizeObserver((_, observer) => {
            observer.disconnect();
            painted.push(parts.map((each) => each.innerHTML));
            requestAnimationFrame(watch);
        }).observe(document.body);
        watch();
    }""")
    for step in range(1, 11):
        app.press("preload-ratio", "ArrowLeft")
        expect(app.key("picture")).to_contain_text(f"{PRELOAD * (1 - step / 75) + 0.25 * 38.5:.1f} kN")
    app.settle()
    frames = app.page.evaluate("painted")
    moves = [(before, after) for before, after in pairwise(frames) if before[0] != after[0]]  # the picture is first
    assert len(moves) >= 5
    for before, after in moves:
        assert [old != new for old, new in zip(before, after, strict=True)] == [True] * 6


def test_dragging_the_operating_point_sets_the_load_in_one_step_and_then_refits_the_axes(app):
    chart, mouse = card(app, "Forces against load"), app.page.mouse
    settled(app, chart)
    x, y = middle(app.key("load-handle").bounding_box())
    assert x == pytest.approx(0.3 * x_of_tick(chart, "0") + 0.7 * x_of_tick(chart, "200"), abs=1.5)  # 140 kN
    target = x_of_tick(chart, "600")
    mouse.move(x, y)
    mouse.down()
    mouse.move(target, y, steps=8)
    expect(app.key("picture")).to_contain_text("open")
    assert x_of_tick(chart, "600") == pytest.approx(target, abs=0.5)
    mouse.up()
    app.until(lambda: abs(float(app.readout("total-load").inner_text()) - 600) <= 4)
    expect(chart.locator(".tick").get_by_text("800", exact=True)).to_be_visible()  # room for 1.5 × 600 kN
    app.button("Undo").click()
    expect(app.key("bolt_force")).to_have_text("119.8 kN")
    expect(chart.locator(".tick").get_by_text("800", exact=True)).to_have_count(0)


def test_the_pointer_reads_values_and_a_chart_saves_as_an_image(app):
    chart = card(app, "Forces against load")
    app.page.mouse.move(*middle(settled(app, chart)))
    tip = chart.locator(".bolt-tip")
    expect(tip).to_contain_text("Bolt")
    load, clamp, bolt = (
        float(re.search(f"{name} ([\\d.]+) kN", tip.inner_text())[1]) for name in ("load", "Clamp", "Bolt")
    )
    assert bolt == pytest.approx(PRELOAD + 0.25 * 1.1 * load / 4, abs=0.1)
    assert bolt - clamp == pytest.approx(1.1 * load / 4, abs=0.1)

    for kind in ("SVG", "PNG"):
        with app.page.expect_download() as waiting:
            chart.get_by_role("button", name=kind).click()
        assert waiting.value.suggested_filename == f"Default-design-forces-against-load.{kind.lower()}"
        data = waiting.value.path().read_bytes()
        if kind == "SVG":
            assert "Total external load (kN)" in "".join(ElementTree.fromstring(data).itertext())
        else:
            assert data[1:4] == b"PNG" and struct.unpack(">I", data[16:20]) == (1920,)
    expect(tip).to_be_hidden()


def test_the_demonstration_plays_through_and_leaves_the_design_alone(app):
    titles = app.page.locator(".bolt-picture h2")
    app.button("▶ Play").click()
    expect(titles).to_contain_text("Demo")
    expect(app.key("bolt_force")).to_have_text("119.8 kN")
    expect(titles).to_have_text("The joint")
    expect(app.key("picture")).to_contain_text("119.8 kN")
    expect(app.button("Undo")).to_be_disabled()


def test_with_reduced_motion_the_demonstration_waits_at_each_step(visit, server):
    app = visit(server.url, reduced_motion="reduce")
    app.button("▶ Play").click()
    for phase in ("Tighten", "Load", "Open"):
        expect(app.page.locator(".bolt-picture h2")).to_contain_text(phase)
        app.button("Next step").press("Enter")
    app.button("■ Stop").click()
    expect(app.key("picture")).to_contain_text("119.8 kN")


def test_a_click_on_the_map_moves_the_design_there(app):
    app.tab("Explore")
    box = settled(app, card(app, "Where it passes"))
    # The cells are 50 ratios from 0.02 to 1, by 24 counts.
    app.page.mouse.click(box["x"] + box["width"] * 29.5 / 50, box["y"] + box["height"] * (1 - 9.5 / 24))
    expect(app.readout("preload-ratio")).to_have_text("0.60")
    expect(app.readout("bolt-count")).to_have_text("10")


def test_a_bolt_can_be_picked_and_at_once_dragged_in_the_plan(app):
    app.upload("Open", "bracket.json", (TABLES / "bracket.json").read_bytes())
    expect(app.field("name")).to_have_value("Bracket")
    app.tab("Loads")
    app.enter("load.moment_x", "2")
    app.tab("Pattern")
    expect(
        app.page.get_by_text("Bolt 2: tension 8.333 kN").locator("visible=true")
    ).to_be_visible()  # 2 kN·m / (4 × 60 mm)
    plan = card(app, "Plan view")
    plot, dots = settled(app, plan), plan.locator(".bqplot .dot")

    def center(index):
        return middle(dots.nth(index).bounding_box())

    app.until(lambda: abs((center(0)[0] + center(3)[0]) / 2 - middle(plot)[0]) < 1)
    dots.nth(3).click()
    expect(app.page.get_by_text("Bolt 4: tension -8.333 kN").locator("visible=true")).to_be_visible()
    app.page.mouse.move(*center(0))
    app.page.mouse.down()
    app.page.mouse.move(middle(plot)[0], center(0)[1], steps=5)
    app.page.mouse.up()
    app.until(lambda: abs(float(app.field("pattern.positions").input_value().split()[0])) <= 1)


def test_a_chart_that_first_appears_on_a_revisited_tab_logs_no_error(app):
    logged = []
    app.page.on("console", lambda message: logged.append(message.text))
    app.tab("Pattern")
    app.tab("Overview")
    app.example("Friction-grip bracket")
    app.tab("Pattern")
    app.until(app.curves)
    assert [each for each in logged if "negative value" in each] == []
