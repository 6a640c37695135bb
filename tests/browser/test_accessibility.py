"""axe-core on every tab, and the keyboard alone."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from dashboard._panels import PANELS
from tests.support.designs import TABLES


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_on_any_tab(visit, server, theme):
    app, found = visit(f"{server.url}?theme={theme}"), {}
    app.page.get_by_label("Examples").select_option("Pressure-vessel cover")
    app.tab("Compare")
    app.button("Pin as baseline").click()
    for tab in PANELS:
        app.tab(tab)
        if tab == "Cases":
            app.upload("Upload a file", "loads.csv", (TABLES / "clean.csv").read_bytes())
            app.button("Load another, or correct this one").click()
        app.page.wait_for_timeout(1500)
        for each in Axe().run(app.page).response["violations"]:
            found.setdefault(each["id"], (tab, [node["html"][:150] for node in each["nodes"][:3]]))
    assert found == {}


def test_every_control_is_reached_by_the_tab_key_and_keeps_its_focus(app):
    app.until(app.curves)
    controls = app.page.locator(
        ".bolt-page :is(button, input, select, [role=slider], [role=textbox]):visible:not(:disabled)"
    )
    for _ in range(controls.count() + 5):
        app.page.keyboard.press("Tab")
        app.page.evaluate("document.activeElement.wasReached = true")
    assert controls.evaluate_all("all => all.filter(e => !e.wasReached).map(e => e.outerHTML)") == []
    tile = app.page.locator(".bolt-tile").nth(4)
    tile.press("Enter")
    expect(app.page.locator(".bolt-working h2")).to_have_text("Separation load")
    expect(tile).to_be_focused()
