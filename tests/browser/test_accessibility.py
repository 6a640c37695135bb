"""axe-core on every tab, and the keyboard alone."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from dashboard._navigator import TAB_OF
from tests.support.designs import TABLES


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_on_any_tab(visit, server, theme):
    app, found = visit(f"{server.url}?theme={theme}"), {}

    def audit(place):
        app.settle()
        for each in Axe().run(app.page).response["violations"]:
            found.setdefault(each["id"], (place, [node["html"][:150] for node in each["nodes"][:3]]))

    app.example("Pressure-vessel cover")
    app.tab("Compare")
    app.button("Pin as baseline").click()
    for view in TAB_OF if theme == "light" else ("Overview", "Checks", "Learn"):  # only the colors differ
        app.tab(view)
        if view == "Cases":
            app.upload("Upload a file", "loads.csv", (TABLES / "clean.csv").read_bytes())
            expect(app.page.locator(".total-load .noUi-target")).to_have_attribute("disabled", "true")
        audit(view)
    for opener in (".bolt-examples", ".bolt-remarks", ".bolt-files"):
        app.page.locator(f"{opener} .bolt-menu-button").first.click()
        audit(opener)
        app.page.keyboard.press("Escape")
    app.example("Plain M12, 35 kN")
    app.tab("Loads")
    app.enter("load.shear", "2")
    expect(app.key("verdict")).to_contain_text("Incomplete")
    audit("An incomplete verdict")
    app.button("Present").click()
    audit("Present")
    assert found == {}


def test_every_control_is_reached_by_the_tab_key_and_keeps_its_focus(app):
    app.until(app.curves)
    controls = app.page.locator(
        ".bolt-page :is(button, input, select, [role=slider], [role=textbox]):visible:not(:disabled)"
    )
    for _ in range(controls.count() + 15):
        app.page.keyboard.press("Tab")
        app.page.evaluate("document.activeElement.wasReached = true")
    assert controls.evaluate_all("all => all.filter(e => !e.wasReached).map(e => e.outerHTML)") == []
    tile = app.page.locator(".bolt-tile-separation_load")
    tile.press("Enter")
    expect(app.page.locator(".bolt-working h2")).to_have_text("Separation load")
    expect(tile).to_be_focused()
