"""The importer asks one thing after another, and always offers a way on."""

import re

import pytest

from boltcore import Review
from boltcore._studies.presets import preset, preset_names
from tests.support.designs import ROOT, TABLES
from tests.support.widgets import plain


@pytest.fixture
def cases(ui):
    ui.state.open(Review.load(TABLES / "bracket.json"))
    ui.tab("Cases")
    return ui


def answers(ui):
    found = re.findall(r'data-action="import-answer" data-arg="([^"]+)">(.*?)</button>', ui.markup)
    return {plain(label): key for key, label in found}


def answer(ui, *labels):
    for label in labels:
        ui.receive("action:import-answer", arg=answers(ui)[label])


def test_a_punch_file_is_asked_its_unit_and_then_its_axis(cases):
    cases.upload("loads", (ROOT / "notebooks" / "examples" / "bracket.pch").read_bytes())
    assert "Nastran" in cases.text and "-CONT-" in cases.text and cases.state.is_stale
    assert any(re.fullmatch(r"Reading the table… \d+ %", each.get("text", "")) for each, _ in cases.sent)
    answer(cases, "N", "x (proposed)")
    assert cases.state.review.loads.ids[:2] == ("101", "102") and not cases.state.is_stale
    assert "What was understood" in cases.text and "-CONT-" in cases.text


def test_a_second_click_does_not_answer_the_next_question(cases):
    cases.upload("loads", (TABLES / "no-units.csv").read_bytes())
    key = answers(cases)["kN"]
    for _ in range(2):
        cases.receive("action:import-answer", arg=key)
    assert "kN·m" in answers(cases)


def test_columns_are_asked_about_until_none_is_left(cases):
    cases.upload("loads", b"Case,Pull [kN],Side [kN],Weight [kN]\na,9,2,1")
    for role in ("Fz", "Fx", "Ignore"):
        assert cases.state.is_stale
        first_row = re.search(f'data-arg="([^"]+)">{role}</button>', cases.markup)
        cases.receive("action:import-answer", arg=first_row[1])
    assert cases.state.review.loads.loads.tolist() == [[2000, 0, 9000, 0, 0, 0]]


def test_a_bad_line_is_shown_and_can_be_skipped(cases):
    cases.upload("loads", (TABLES / "bad-cell.csv").read_bytes())
    assert re.search('bolt-raw-fault"><i>3</i>Böe', cases.markup)
    answer(cases, "Skip line 3")
    assert cases.state.review.loads.names == ("Lift", "007")


def test_a_refused_file_leaves_the_table_in_use(cases):
    cases.upload("loads", (TABLES / "clean.csv").read_bytes())
    table = cases.state.review.loads
    cases.upload("loads", b"Case,<b>Pull</b> [kN]\n<script>,1")
    assert "<script>" not in cases.markup and "<b>Pull" not in cases.markup
    cases.receive("action:import-cancel")
    assert cases.state.review.loads is table and not cases.state.is_stale and "3 cases" in cases.text


def test_moments_with_no_pattern_lead_to_the_pattern(ui):
    ui.tab("Cases")
    ui.upload("loads", (TABLES / "clean.csv").read_bytes())
    assert "waits for the design" in ui.text and ("tab", "Pattern") in ui.actions()
    ui.state.edit({"pattern.circle_diameter": 300})
    assert len(ui.state.review.loads) == 3 and "waits for the design" not in ui.text


def test_the_sample_table_suits_every_example(ui):
    ui.tab("Cases")
    for name in preset_names():
        ui.state.open(Review(preset(name)))
        passed = ui.state.analysis.passed
        ui.labeled("Use a sample table").click()
        assert len(ui.state.review.loads) == 5 and not ui.state.is_stale, name
        assert ui.state.analysis.passed or not passed, name
