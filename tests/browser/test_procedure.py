"""A review against a procedure, from the example to the workbook of margins."""

import io

from openpyxl import load_workbook
from playwright.sync_api import expect


def test_the_example_gives_its_margins_and_says_what_the_safety_factor_means(app):
    app.example("Spacecraft bracket, NASA margins")
    app.tab("Procedure")
    expect(app.page.locator(".bolt-margins")).to_contain_text("Ultimate tension")
    expect(app.page.locator(".bolt-sliders")).to_contain_text("The factor on ultimate")
    book = load_workbook(io.BytesIO(app.download("Margins as xlsx")[1]))
    assert [row[0] for row in book.active.values] == ["Fastener", *(f"Bolt {number}" for number in range(1, 7))]
    app.choose("Procedure", "VDI 2230")
    expect(app.page.locator(".bolt-margins")).to_contain_text("Working stress")
    expect(app.page.locator(".bolt-sliders")).to_contain_text("Fixed: VDI 2230")
