"""Bringing a solver's output to the page."""

from playwright.sync_api import expect

from tests.support.designs import TABLES


def test_each_answer_leads_to_the_next_question(app):
    app.upload("Open", "bracket.json", (TABLES / "bracket.json").read_bytes())
    expect(app.field("name")).to_have_value("Bracket")
    app.tab("Cases")
    app.upload("Upload a file", "frame.anl", (TABLES / "staad.anl").read_bytes())
    question = app.page.locator(".bolt-question")
    for answer in ("1: 'SUPPORT REACTIONS'", "Reactions (proposed)", "joint 4", "y (proposed)"):
        question.get_by_role("button", name=answer).click()
    expect(app.page.locator(".bolt-cases")).to_contain_text("1 to 2 of 2")
    expect(app.page.locator(".bolt-raw")).to_contain_text("JOINT  LOAD   FORCE-X")
    expect(app.page.locator(".bolt-understood")).to_contain_text("-55.00")


def test_a_report_says_which_letters_no_font_has(app):
    app.enter("name", "Joint \U00016b00")
    app.download("PDF")
    expect(app.page.locator(".bolt-notice")).to_contain_text("No font")
