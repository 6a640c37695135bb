"""The state model and its widgets, without a browser."""

import ipywidgets as w
import pytest
from ipywidgets.widgets.widget import _instances
from pytest import approx

from boltcore import Review, analyze
from boltcore._analysis.analysis import Analysis
from boltcore._output.charts import CHARTS
from dashboard import Chart, Dashboard
from dashboard._history import History
from dashboard._navigator import TAB_OF
from dashboard._panels.overview import OverviewPanel
from tests.support.designs import DEFAULT, EVERY_CHECK, STACKED, TABLES
from tests.support.widgets import Driver


def test_it_opens_on_the_default_design(ui):
    assert ui.app.design.with_changes({"name": None}) == DEFAULT
    assert ui.app.result.bolt_force == approx(119_782, abs=1)


def test_one_edit_causes_one_analysis(ui, monkeypatch):
    made, original = [], Analysis.of
    monkeypatch.setattr(Analysis, "of", lambda *given: made.append(given) or original(*given))
    ui.with_class("bolt-count").value = 7
    assert len(made) == 1 and ui.shown("bolt_force") == "115.7 kN"


def test_switching_units_never_changes_the_design(ui):
    ui.app.design = EVERY_CHECK
    for tab in TAB_OF:
        ui.tab(tab)
        for units in ("US", "SI"):
            ui.with_class("bolt-units").value = units
    assert ui.app.design == EVERY_CHECK and len(ui.state.history.past) == 1


def test_a_bare_number_is_in_the_unit_on_show(ui):
    ui.with_class("bolt-units").value = "US"
    ui.tab("Loads")
    ui.field("load.tension").value = "10"
    assert ui.app.design.load.tension == approx(44_482.216)
    ui.field("load.distribution_factor").value = "1,25"
    assert ui.app.design.load.distribution_factor == 1.25


def test_an_invalid_entry_is_kept_and_the_results_stay_stale_through_other_edits(ui):
    ui.field("bolt.thread").value = "M20x9"
    ui.with_class("preload-ratio").value = 0.5
    assert ui.field("bolt.thread").value == "M20x9" and "Stale" in ui.shown("verdict")
    ui.click("CSV")
    assert ui.is_disabled("CSV") and not [each for each, _ in ui.sent if each["type"] == "download"]
    ui.field("bolt.thread").value = "m24"
    assert (ui.app.design.bolt.thread, ui.app.design.preload.ratio, ui.state.is_stale) == ("M24", 0.5, False)


def test_a_remark_on_what_was_typed_stays_while_its_value_does(ui):
    ui.tab("Loads")
    ui.field("load.tension").value = "40.000 N"
    assert ui.app.design.load.tension == 40 and "bolt-warning" in ui.markup
    ui.field("load.tension").value = "40 kN"
    assert "bolt-warning" not in ui.markup


def test_two_edits_that_are_only_valid_together_are_both_applied(ui):
    ui.tab("Tightening")
    ui.field("preload.thread_friction").value = "0.1"
    assert "needed together" in ui.shown("verdict")
    ui.field("preload.head_friction").value = "0.1"
    assert ui.app.result.torque == approx(110_157 * (0.4 + 0.058 * 18.376 + 0.1 * (28.19 + 22) / 4), rel=1e-4)


@pytest.mark.parametrize("way", ["force", "torque"])
def test_restating_the_preload_keeps_it_and_the_slider_takes_it_back(ui, way):
    ui.click("More")
    ui.labeled("Preload as").value = way
    assert getattr(ui.app.design.preload, way) and ui.app.result.preload == approx(110_157, abs=1)
    ui.with_class("preload-ratio").value = 0.5
    assert (ui.app.design.preload.ratio, getattr(ui.app.design.preload, way)) == (0.5, None)


def test_an_override_is_marked(ui):
    ui.click("More")
    ui.field("bolt.proof_strength").value = "560"
    assert ui.field("bolt.proof_strength").description.endswith("✎") and "Overridden: proof strength" in ui.text


@pytest.mark.parametrize(
    ("error", "words"), [(OSError("/srv/secret/boltcore.py"), "went wrong"), (MemoryError(), "more memory")]
)
def test_a_callback_error_is_logged_and_shown_plainly_and_stops_exports(ui, monkeypatch, caplog, error, words):
    def fail(self):
        raise error

    with monkeypatch.context() as broken:
        broken.setattr(OverviewPanel, "refresh", fail)
        ui.with_class("safety-factor").value = 2
    assert words in ui.shown("verdict") and ui.is_disabled("PDF")
    assert "/srv" not in ui.markup and type(error).__name__ in caplog.text
    ui.receive("action:discard")
    assert ui.shown("allowable_stress") == "300.0 MPa" and not ui.is_disabled("PDF")


def test_a_held_drag_is_one_step_however_long_it_pauses():
    now = [0]
    history = History(lambda: now[0])
    history.hold(True)
    for now[0], before in ((0, "start"), (60, "midway")):
        history.record(before, "ratio")
    history.hold(False)
    history.hold(True)
    history.record("end", "ratio")
    assert list(history.past) == ["start", "end"]


def test_reset_can_be_undone_and_redone(ui):
    ui.app.design = STACKED
    seen = []
    for button in ("Reset", "Undo", "Redo"):
        ui.click(button)
        seen.append(bool(ui.app.design.joint.layers))
    assert seen == [False, True, False]


def test_a_bad_table_gives_no_verdict_and_keeps_the_one_before(ui):
    ui.app.review = Review.load(TABLES / "bracket.json")
    ui.tab("Cases")
    ui.upload("loads", (TABLES / "clean.csv").read_bytes())
    ui.upload("loads", (TABLES / "bad-cell.csv").read_bytes())
    assert "Stale" in ui.shown("verdict") and "#REF!" in ui.shown("verdict")
    ui.receive("action:discard")
    assert len(ui.app.review.loads) == 3 and ui.app.result.load_per_bolt == 20_125


def test_cases_are_listed_worst_first_and_can_be_sorted(ui):
    ui.tab("Cases")
    ui.upload("loads", b"Case,Fz [kN]\n<b>,10\nz,900\nm,200")
    order = [[argument for name, argument in ui.actions() if name == "case"]]
    ui.receive("action:sort", arg="0")
    order.append([argument for name, argument in ui.actions() if name == "case"])
    assert order == [["1", "2", "0"], ["0", "2", "1"]]
    assert "&lt;b&gt;" in ui.markup and "1 of 3 cases fail" in ui.text


def test_an_oversized_upload_is_refused_aloud(ui):
    ui.receive("upload:review", name="huge.json", size=2**30)
    assert "larger than the limit of 100 MB" in ui.text


def test_a_pinned_baseline_is_a_ghost_on_the_charts(ui):
    ui.tab("Compare")
    ui.click("Pin as baseline")
    ui.tab("Overview")
    assert ui.text.count("Baseline") == 3


def test_widgets_do_not_pile_up():
    def tour(app):
        for design in (EVERY_CHECK, DEFAULT):
            app.design = design
            for tab in TAB_OF:
                app._navigator.open(tab)

    first = Dashboard()
    tour(first)
    first.close()
    before, app, counts = set(_instances), Dashboard(), []
    for _ in range(3):
        tour(app)
        counts.append(len(_instances))
    app.close()
    assert len(set(counts)) == 1
    assert [
        type(_instances[key]) for key in set(_instances) - before if not isinstance(_instances[key], w.Layout)
    ] == []


def test_a_dashboard_works_after_every_widget_was_closed():
    Dashboard()
    w.Widget.close_all()
    ui = Driver()
    ui.with_class("bolt-count").value = 7
    assert ui.shown("bolt_force") == "115.7 kN"
    assert all(each.layout.comm for each in ui.visible())
    ui.app.close()


@pytest.mark.parametrize("name", CHARTS)
def test_an_embedded_chart_follows_its_dashboard(ui, name):
    chart = Chart(name, ui.app)
    before = chart._card._shown
    ui.app.design = EVERY_CHECK.with_changes({"pattern.circle_diameter": 200})
    assert chart.design == ui.app.design and chart._card._shown != before
    assert ui.app.result.values == analyze(chart.design).values
    chart.close()
