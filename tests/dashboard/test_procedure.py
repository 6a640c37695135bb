"""The Procedure view, without a browser."""

import io

import pytest
from openpyxl import load_workbook

from boltcore import LoadTable, Review, analyze
from boltcore._analysis.procedures import PROCEDURES
from boltcore._output.exports.write import EXPORTS
from dashboard._navigator import TAB_OF
from tests.support.designs import EVERY_CHECK
from tests.unit.test_margins import BRACKET, FORCES


def show(ui, table):
    ui.tab("Procedure")
    next(each for each in ui.visible() if table in getattr(each, "_options_labels", ())).value = table


def test_choosing_a_procedure_changes_the_design_and_the_inputs_on_offer(ui):
    ui.tab("Procedure")
    assert "Eccentric joint" not in [getattr(each, "description", "") for each in ui.visible()]
    ui.labeled("Procedure").value = "vdi2230"
    assert ui.app.design.safety.procedure == "vdi2230"
    ui.click("Eccentric joint")
    ui.field("joint.eccentric.load_distance").value = "30"
    assert analyze(ui.app.design).status == "incomplete"
    ui.labeled("Procedure").value = "textbook"
    assert ui.app.design.safety.procedure is None
    assert ui.field("joint.eccentric.load_distance").value == "30 mm"


@pytest.mark.parametrize("name", PROCEDURES)
def test_every_view_draws_under_each_procedure(ui, name):
    ui.state.open(Review(EVERY_CHECK.with_changes({"safety.procedure": name})))
    for view in TAB_OF:
        ui.tab(view)
        assert ui.view == view and not ui.state.is_stale
    for table, text in (("Steps", "teps"), ("Side by side", "The least margin is in"), ("Margins", "Slip")):
        show(ui, table)
        assert text in ui.text


def test_a_fasteners_case_opens_in_the_load_table(ui):
    ui.state.open(Review(BRACKET, FORCES))
    show(ui, "By fastener")
    assert "All 6 fasteners pass" in ui.text
    book = load_workbook(io.BytesIO(EXPORTS["margins.xlsx"](ui.state.review, "SI")))
    assert book.active.max_row == 7
    ui.click("Subcase 2: MAX Q")
    assert (ui.view, FORCES.ids[ui.state.in_view[0]]) == ("Cases", "106")


def test_whole_joints_are_not_called_fasteners(ui):
    ui.state.open(Review(BRACKET, FORCES))
    show(ui, "By fastener")
    joints = LoadTable(["Lift", "Lift"], [[0, 0, 5e3, 0, 0, 0], [0, 0, 6e3, 0, 0, 0]], ids=["A", "B"])
    ui.state.open(Review(BRACKET, joints))
    assert "All 2 joints pass" in ui.text and "fastener" not in ui.text
    assert any("By joint" in getattr(each, "_options_labels", ()) for each in ui.visible())


def test_the_stiffness_methods_say_that_their_verdict_is_not_the_procedures(ui):
    ui.state.open(Review(EVERY_CHECK))
    ui.tab("Stack")
    assert "Textbook verdict" not in ui.text
    ui.state.open(Review(BRACKET))
    assert "Textbook verdict" in ui.text
