"""The sliders, numbers, charts and downloads, in Chromium against the real server."""

import csv
import io
import json

import pytest
from playwright.sync_api import expect

from boltcore import Design
from boltcore._studies.presets import preset, preset_names
from dashboard._navigator import TAB_OF
from tests.support.designs import pdf_pages

PROOF_LOAD = 146.876  # kN, for M20 at 600 MPa


def test_each_slider_moves_the_numbers_and_the_charts(app):
    expect(app.key("bolt_force")).to_have_text("119.8 kN")
    expect(app.key("verdict")).to_contain_text("Passes")
    moves = (
        ("preload-ratio", "bolt_force", f"{0.77 * PROOF_LOAD + 0.25 * 38.5:.1f} kN"),
        ("joint-factor", "separation_load", f"{0.77 * PROOF_LOAD / 0.73 * 4 / 1.1:.1f} kN"),
        ("safety-factor", "allowable_stress", f"{600 / 1.6:.1f} MPa"),
        ("bolt-count", "bolt_force", f"{0.77 * PROOF_LOAD + 0.27 * 154 / 6:.1f} kN"),
        ("total-load", "bolt_force", f"{0.77 * PROOF_LOAD + 0.27 * 1.1 * 150 / 6:.1f} kN"),
    )
    for slider, key, text in moves:
        before = app.until(app.curves)
        app.press(slider, times=2)
        expect(app.key(key)).to_have_text(text)
        app.until(lambda before=before: app.curves() != before)


def test_the_first_screen_fits_a_laptop_and_asks_no_other_host(visit, server):
    app = visit(server.url, 1366, 660)
    app.until(lambda: app.page.locator(".bqplot:visible").count() == 2 and app.curves())
    parts = app.page.locator(".bolt-slider, .bolt-tile, .bolt-verdict, .bqplot:visible, [data-key=picture]")
    app.until(lambda: parts.count() == 5 + 5 + 1 + 2 + 1)
    for each in parts.all():
        expect(each).to_be_in_viewport(ratio=0.99)
    plots = app.page.locator(".bqplot:visible .plotarea_background")
    app.until(lambda: min(each.bounding_box()["height"] for each in plots.all()) >= 220)
    tabs = app.page.locator(".bolt-main > .bolt-tabs button")
    expect(tabs).to_have_text(["Overview", "Joint", "Loads", "Checks", "Improve", "Learn"])
    app.tab("Results")
    expect(app.page.locator("mjx-container").first).to_be_visible()
    assert [url for url in app.requests if not url.startswith((server.url, "blob:", "data:"))] == []


@pytest.mark.parametrize("width", [900, 390])
def test_a_narrow_screen_reflows_without_sideways_scrolling(visit, server, width):
    app = visit(server.url, width, 800)
    app.example("Pressure-vessel cover")
    for view in TAB_OF:
        app.tab(view)
        app.settle()
        assert app.page.locator(".bolt-app").evaluate("e => e.scrollWidth") <= width, view


def test_on_a_phone_the_verdict_and_the_picture_stay_in_view_while_a_slider_moves(visit, server):
    app = visit(server.url, 390, 664)
    app.until(app.curves)
    app.drag("total-load", 0.95)
    expect(app.key("verdict")).to_contain_text("Fails")
    expect(app.key("verdict")).to_be_in_viewport(ratio=0.99)
    picture, sliders = app.key("picture").bounding_box(), app.page.locator(".bolt-sliders").bounding_box()
    assert picture["y"] > 0 and sliders["y"] - picture["y"] >= 0.75 * picture["height"]
    app.page.locator(".bqplot:visible").last.scroll_into_view_if_needed()
    for part in (app.key("verdict"), app.page.locator(".total-load"), app.page.locator(".preload-ratio")):
        expect(part).to_be_in_viewport(ratio=0.99)


def test_the_fix_is_a_button_that_makes_the_joint_pass(app):
    app.type_value("total-load", "900")
    expect(app.key("verdict")).to_contain_text("Fails")
    app.page.locator(".bolt-fixes button").first.click()
    expect(app.key("verdict")).to_contain_text("Passes")
    expect(app.readout("total-load")).to_have_text("900")


def test_an_incomplete_verdict_leads_to_the_input_that_it_needs(app):
    app.example("Plain M12, 35 kN")
    app.tab("Loads")
    app.enter("load.shear", "2")
    app.tab("Overview")
    expect(app.page.locator(".bolt-verdict.bolt-incomplete")).to_contain_text("Incomplete")
    app.page.locator(".bolt-verdict [data-action=field]").first.click()
    expect(app.field("bolt.tensile_strength")).to_be_focused()
    app.page.keyboard.type("1000\n")
    expect(app.key("verdict")).to_contain_text("Passes")


def test_a_menu_opens_and_closes_by_keyboard_and_outlasts_new_numbers(app):
    app.button("File").press("Enter")
    app.page.keyboard.press("Tab")
    expect(app.button("Open")).to_be_focused()
    app.page.keyboard.press("Escape")
    expect(app.button("Open")).to_have_count(0)
    app.button("Notes").click()
    app.page.locator(".bolt-count .noUi-handle").dispatch_event("keydown", {"key": "ArrowRight"})
    expect(app.key("bolt_force")).to_have_text("117.9 kN")
    app.settle()
    expect(app.page.locator(".bolt-remarks .bolt-popover")).to_be_in_viewport(ratio=0.99)


def test_a_drag_updates_on_the_way_and_is_one_undo_step(app):
    app.page.evaluate("""() => {
        window.seen = new Set();
        new MutationObserver(() => seen.add(document.querySelector("[data-key=bolt_force]").textContent))
            .observe(document.querySelector(".bolt-summary"), {childList: true, characterData: true, subtree: true});
    }""")
    app.drag("preload-ratio", 0.2, 0.9, 0.5, steps=25)
    expect(app.key("bolt_force")).to_have_text(f"{0.5 * PROOF_LOAD + 9.625:.2f} kN")
    expect(app.readout("preload-ratio")).to_have_text("0.50")
    assert app.page.evaluate("seen.size") > 5
    app.button("Undo").click()
    expect(app.key("bolt_force")).to_have_text("119.8 kN")
    expect(app.button("Undo")).to_be_disabled()
    app.page.keyboard.press("Control+y")
    expect(app.readout("preload-ratio")).to_have_text("0.50")


def test_a_move_that_crosses_a_value_from_the_kernel_leaves_the_slider_and_numbers_agreed(app):
    app.type_value("preload-ratio", "0.5")
    expect(app.key("bolt_force")).to_have_text(f"{0.5 * PROOF_LOAD + 9.625:.2f} kN")
    app.menu_item("Reset").evaluate("""reset => {
        reset.click();
        const press = new KeyboardEvent("keydown", {key: "ArrowRight"});
        document.querySelector(".preload-ratio .noUi-handle").dispatchEvent(press);
    }""")
    app.settle()
    ratio = float(app.readout("preload-ratio").inner_text())
    assert ratio in (0.51, 0.75)
    assert float(app.key("bolt_force").inner_text().split()[0]) == pytest.approx(ratio * PROOF_LOAD + 9.625, abs=0.06)


def test_a_slider_whose_track_changes_never_edits_the_design(app):
    for name in preset_names():
        app.example(name)
        for units in ("US", "SI"):
            app.button(units).click()
        app.settle()
        assert Design.from_dict(json.loads(app.download("Save")[1])) == preset(name)


def test_the_end_key_goes_to_the_end_of_the_current_track(app):
    app.example("Plain M12, 35 kN")
    expect(app.readout("total-load")).to_have_text("35.0")
    end = float(app.page.locator(".total-load .noUi-handle").get_attribute("aria-valuemax"))
    app.press("total-load", "End")
    expect(app.key("bolt_force")).to_have_text(f"{end:.2f} kN")


def test_typed_slider_values_are_neither_clamped_nor_snapped(app):
    app.type_value("preload-ratio", "0,675")
    expect(app.key("bolt_force")).to_have_text(f"{0.675 * PROOF_LOAD + 9.625:.1f} kN")
    app.type_value("bolt-count", "100")
    expect(app.readout("bolt-count")).to_have_text("100")
    app.type_value("safety-factor", "7.12")
    expect(app.key("allowable_stress")).to_have_text(f"{600 / 7.12:.2f} MPa")
    expect(app.key("bolt_force")).to_have_text(f"{0.675 * PROOF_LOAD + 0.385:.2f} kN")
    app.type_value("bolt-count", "2.5")
    expect(app.key("verdict")).to_contain_text("whole number")
    app.menu_item("Reset").click()
    expect(app.key("bolt_force")).to_have_text("119.8 kN")
    expect(app.readout("safety-factor")).to_have_text("1.50")


def test_an_invalid_entry_marks_the_results_stale_until_it_is_mended(app):
    app.tab("Loads")
    app.enter("load.tension", "140 MPa")
    expect(app.page.locator(".field-load-tension")).to_contain_text("a unit of force is needed")
    expect(app.key("verdict")).to_contain_text("Stale")
    expect(app.page.locator(".bolt-files [data-arg='report.pdf']")).to_be_disabled()
    expect(app.field("load.tension")).to_have_value("140 MPa")
    app.enter("load.tension", "280")
    expect(app.key("bolt_force")).to_have_text(f"{0.75 * PROOF_LOAD + 19.25:.1f} kN")
    expect(app.field("load.tension")).to_have_value("280 kN")
    expect(app.page.locator(".bolt-files [data-arg='report.pdf']")).to_be_enabled()
    app.button("US").click()
    expect(app.field("load.tension")).to_have_value(f"{280 / 4.4482216:.2f} kip")
    expect(app.button("Redo")).to_be_disabled()


def test_both_downloads_hold_the_current_state_and_keep_text_as_text(app):
    name = "=1+1 <b>Müller</b> Ω $x$"
    app.enter("name", name)
    app.press("bolt-count", times=2)
    force = 0.75 * PROOF_LOAD + 0.25 * 154 / 6
    expect(app.key("bolt_force")).to_have_text(f"{force:.1f} kN")

    file_name, data = app.download("CSV")
    rows = {row["key"]: row for row in csv.DictReader(io.StringIO(data.decode("utf-8-sig")))}
    assert file_name == "1-1-b-Müller-b-Ω-x-results.csv"
    assert rows["name"]["value"] == "'" + name
    assert (float(rows["bolt_force"]["value"]), rows["bolt_force"]["unit"]) == (pytest.approx(force, abs=1e-3), "kN")

    summary = pdf_pages(app.download("PDF")[1])[0]
    assert name in summary and f"{force:.1f} kN" in summary and "Joint diagram" in summary


def test_the_derived_joint_factor_can_be_overridden_and_restored(app):
    app.tab("Stack")
    app.button("Start with two steel plates").click()
    hint = app.page.locator(".bolt-slider-box:has(.joint-factor) .bolt-hint")
    expect(hint).to_contain_text("From the stack")
    expect(app.page.locator(".bolt-section svg").first).to_be_visible()
    derived = app.key("bolt_force").inner_text()
    app.press("joint-factor", times=1)
    expect(hint).to_contain_text("Override")
    expect(app.key("bolt_force")).not_to_have_text(derived)
    hint.get_by_role("button").click()
    expect(app.key("bolt_force")).to_have_text(derived)
    app.settle()
    expect(hint).to_contain_text("From the stack")


def test_a_typed_value_is_not_overtaken_by_the_handles_last_move(app):
    # In one task of the page, so that the later moves are still held back when the text is sent.
    app.page.locator(".preload-ratio").evaluate(
        """slider => {
            const press = (target, key) => target.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
            const box = slider.querySelector(".widget-readout");
            for (let move = 0; move < 3; move++) press(slider.querySelector(".noUi-handle"), "ArrowLeft");
            box.dispatchEvent(new InputEvent("beforeinput", {bubbles: true}));
            box.textContent = "0.5";
            press(box, "Enter");
        }"""
    )
    app.type_value("bolt-count", "7")
    expect(app.key("bolt_force")).to_have_text(f"{0.5 * PROOF_LOAD + 5.5:.2f} kN")
    expect(app.readout("preload-ratio")).to_have_text("0.50")
    app.type_value("preload-ratio", "0.51")
    expect(app.readout("preload-ratio")).to_have_text("0.51")
    app.press("preload-ratio", "ArrowLeft")
    expect(app.key("bolt_force")).to_have_text(f"{0.5 * PROOF_LOAD + 5.5:.2f} kN")
