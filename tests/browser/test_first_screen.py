"""The sliders, numbers, charts and downloads, in Chromium against the real server."""

import csv
import io

import pytest
from playwright.sync_api import expect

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
    )
    for slider, key, text in moves:
        before = app.until(app.curves)
        app.press(slider, times=2)
        expect(app.key(key)).to_have_text(text)
        app.until(lambda before=before: app.curves() != before)


def test_the_first_screen_fits_and_asks_no_other_host(app, server):
    app.until(lambda: app.page.locator(".bqplot:visible").count() == 2 and app.curves())
    for each in app.page.locator(".bolt-slider, .bolt-tile, .bolt-verdict, .bolt-chart:visible").all():
        box = each.bounding_box()
        assert box["y"] + box["height"] <= 768 and box["x"] + box["width"] <= 1366
    app.tab("Results")
    expect(app.page.locator("mjx-container").first).to_be_visible()
    assert [url for url in app.requests if not url.startswith((server.url, "blob:", "data:"))] == []


@pytest.mark.parametrize(("width", "columns"), [(900, 2), (390, 1)])
def test_a_narrow_screen_reflows_without_sideways_scrolling(visit, server, width, columns):
    app = visit(server.url, width, 800)
    app.until(app.curves)
    cards = app.page.locator(".bolt-sliders, .bolt-chart:visible").all()
    assert len({round(each.bounding_box()["x"]) for each in cards}) == columns
    for tab in app.page.locator(".bolt-main > .bolt-tabs button").all():
        tab.click()
        app.page.wait_for_timeout(400)
        assert app.page.locator(".bolt-app").evaluate("e => e.scrollWidth") <= width, tab.inner_text()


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
    app.button("Reset").evaluate("""reset => {
        reset.click();
        const press = new KeyboardEvent("keydown", {key: "ArrowRight"});
        document.querySelector(".preload-ratio .noUi-handle").dispatchEvent(press);
    }""")
    app.page.wait_for_timeout(1000)
    ratio = float(app.readout("preload-ratio").inner_text())
    assert ratio in (0.51, 0.75)
    assert float(app.key("bolt_force").inner_text().split()[0]) == pytest.approx(ratio * PROOF_LOAD + 9.625, abs=0.06)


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
    app.button("Reset").click()
    expect(app.key("bolt_force")).to_have_text("119.8 kN")
    expect(app.readout("safety-factor")).to_have_text("1.50")


def test_an_invalid_entry_marks_the_results_stale_until_it_is_mended(app):
    app.enter("load.tension", "140 MPa")
    expect(app.page.locator(".field-load-tension")).to_contain_text("a unit of force is needed")
    expect(app.key("verdict")).to_contain_text("Stale")
    expect(app.button("PDF")).to_be_disabled()
    expect(app.field("load.tension")).to_have_value("140 MPa")
    app.enter("load.tension", "280")
    expect(app.key("bolt_force")).to_have_text(f"{0.75 * PROOF_LOAD + 19.25:.1f} kN")
    expect(app.field("load.tension")).to_have_value("280 kN")
    expect(app.button("PDF")).to_be_enabled()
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
    expect(app.page.locator(".bolt-section svg")).to_be_visible()
    derived = app.key("bolt_force").inner_text()
    app.press("joint-factor", times=1)
    expect(hint).to_contain_text("Override")
    expect(app.key("bolt_force")).not_to_have_text(derived)
    hint.get_by_role("button").click()
    expect(app.key("bolt_force")).to_have_text(derived)
    app.page.wait_for_timeout(500)
    expect(hint).to_contain_text("From the stack")
