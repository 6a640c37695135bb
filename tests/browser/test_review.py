"""A design review in the browser."""

import io
import json

import openpyxl
from playwright.sync_api import expect

from tests.support.designs import TABLES, pdf_pages

PROOF_LOAD = 156.668 * 0.830  # kN, for M16 grade 10.9


def force(load):
    return f"{0.75 * PROOF_LOAD + 0.25 * load:.1f} kN"


def open_bracket(app):
    app.upload("Open", "bracket.json", (TABLES / "bracket.json").read_bytes())
    expect(app.field("name")).to_have_value("Bracket")


def test_a_whole_review_from_paste_to_reopened_link(app, visit):
    open_bracket(app)
    app.tab("Cases")
    app.page.get_by_label("Paste a table").fill((TABLES / "no-units.csv").read_text(encoding="utf-8-sig"))
    app.button("Read pasted table").click()
    expect(app.key("verdict")).to_contain_text("gives no unit")
    app.choose("Force unit", "kN")
    app.choose("Moment unit", "kN·m")
    expect(app.key("bolt_force")).to_have_text(force(20.125))
    app.button("007").click()
    expect(app.page.locator(".bolt-chart:visible h2")).to_contain_text("007")

    app.tab("Compare")
    app.button("Pin as baseline").click()
    app.enter("bolt.thread", "m20")
    expect(app.page.locator(".bolt-table:visible")).to_contain_text("M20")
    app.page.get_by_placeholder("Six bolts").fill("<i>Larger</i>")
    app.button("Keep as alternative").click()
    expect(app.page.locator(".bolt-table:visible th").last).to_have_text("<i>Larger</i>")
    app.enter("notes", "Agreed: keep M16.")

    app.tab("Size")
    app.button("Apply").first.click()
    expect(app.field("bolt.thread")).not_to_have_value("M20")
    expect(app.key("verdict")).to_contain_text("Passes")
    app.tab("Compare")
    app.button("Go back to it").click()
    expect(app.key("bolt_force")).to_have_text(force(20.125))

    report = " ".join(pdf_pages(app.download("PDF")[1]))
    assert all(each in report for each in ("Agreed: keep M16.", "Böe", "<i>Larger</i>", "What was not checked"))
    app.tab("Cases")
    sheet = openpyxl.load_workbook(io.BytesIO(app.download("All cases as xlsx")[1]))["Cases"]
    assert [cell.value for cell in sheet["A"]] == ["Case", "Lift", "Böe", "007"]

    saved, link = json.loads(app.download("Save")[1]), app.link()
    assert saved["review"].keys() == {"loads", "alternatives", "baseline"}
    assert json.loads(visit(link).download("Save")[1]) == saved


def test_a_reload_keeps_a_table_that_is_too_large_for_a_link(app, visit):
    open_bracket(app)
    app.tab("Cases")
    rows = "".join(f"case {index},{index / 100}\n" for index in range(1, 8001))
    app.upload("Upload a file", "big.csv", f"Case,Fz [kN]\n{rows}".encode())
    expect(app.key("bolt_force")).to_have_text(force(20))
    link = app.link()
    expect(app.page.locator(".bolt-notice")).to_contain_text("leaves out the table of 8,000 load cases")
    app.page.wait_for_timeout(600)
    app.reload()
    expect(app.key("bolt_force")).to_have_text(force(20))
    expect(app.page.get_by_text("All 8,000 cases pass")).to_be_visible()
    expect(visit(link).page.locator(".bolt-notice")).to_contain_text("too small for the table")


def test_a_reload_straight_after_an_edit_keeps_it(app):
    app.press("bolt-count", times=2)
    expect(app.key("bolt_force")).to_have_text("116.6 kN")
    app.page.wait_for_timeout(300)
    app.reload()
    expect(app.readout("bolt-count")).to_have_text("6")


def test_a_damaged_or_newer_file_or_link_leaves_the_work_alone(app, server):
    open_bracket(app)
    notice = app.page.locator(".bolt-notice")
    app.upload("Open", "next.json", b'{"format": 2}')
    expect(notice).to_contain_text("newer than this release")
    app.upload("Open", "cut.json", b'{"bolt": ')
    expect(notice).to_contain_text("line 1")
    app.page.goto(app.link()[:-40])
    expect(notice).to_contain_text("damaged or was cut short")
    expect(app.field("name")).to_have_value("Bracket")
