"""From a punch file to the table of margins: in Python, the workbook, the report and the terminal."""

import re

import numpy as np
import pytest
from openpyxl import load_workbook
from pytest import approx

from boltcore import LoadTable, Review, analyze, export, read_loads
from boltcore._analysis.margin_table import margin_of, margin_text
from boltcore._analysis.procedures import PROCEDURES
from boltcore._output.cli import main
from boltcore._studies.presets import preset
from tests.support.designs import ROOT, pdf_pages
from tests.support.docs import blocks
from tests.validation import vdi2230

EXAMPLES = ROOT / "notebooks" / "examples"
BRACKET = preset("Spacecraft bracket, NASA margins")
FORCES = read_loads(EXAMPLES / "bracket.pch", force_unit="N", axis="x")


def slip_margins():
    """Equation 86 for every row of the punch file, with friction 0.2 and a factor of 1."""
    rows = FORCES.to_frame().reset_index()
    demand = np.hypot(rows["Fx"], rows["Fy"]) + 0.2 * rows["Fz"].clip(lower=0)
    return rows.assign(margin=0.2 * analyze(BRACKET).preload_min / demand - 1)


def test_the_example_file_is_the_example():
    assert Review.load(EXAMPLES / "bracket.json").design == BRACKET


def test_each_fastener_has_its_least_margin_and_the_case_of_it():
    rows, frame = slip_margins(), analyze(BRACKET, FORCES).fastener_frame()
    least = rows.loc[rows.groupby("id")["margin"].idxmin()].set_index("id")
    assert frame["margin"].to_dict() == approx(least["margin"].to_dict())
    assert frame["case"].to_dict() == least["case"].to_dict()
    assert frame["tension"].to_dict() == least["Fz"].to_dict()
    assert set(frame["governing"]) == {"slip"}


def test_fasteners_are_gathered_across_a_long_table():
    loads = np.zeros((70_000, 6))
    loads[:, 2] = 100
    loads[[5, 69_001], 2] = 9e3, 2e4
    table = LoadTable(range(70_000), loads, rows="bolt", ids=["a", "b", "c"] * 23_333 + ["a"])
    frame = analyze(BRACKET, table).fastener_frame()
    assert frame.loc[["b", "c"], "case"].tolist() == ["69001", "5"]
    assert frame["status"].tolist() == ["passes", "fails", "passes"]


def test_the_ids_of_whole_joints_are_not_called_fasteners():
    table = LoadTable(["wind", "wind"], [[0, 0, 6e3, 0, 0, 0], [0, 0, 6e5, 0, 0, 0]], ids=["J1", "J2"])
    frame = analyze(BRACKET, table).fastener_frame()
    assert (frame.index.name, frame["tension"].to_dict()) == ("joint", {"J1": 1e3, "J2": 1e5})


def test_no_fastener_passes_while_the_verdict_is_incomplete():
    design = BRACKET.with_changes({"safety.procedure": "vdi2230", "joint.friction": None})
    assert set(analyze(design, FORCES).fastener_frame()["status"]) == {"incomplete"}


@pytest.mark.parametrize(
    ("used", "text"), [(0.5, "+1.00"), (1, "+0.00"), (1.0001, "−0.01"), (np.inf, "−1.00"), (np.nan, "−1.00"), (0, "∞")]
)
def test_a_margin_as_text_has_the_sign_of_its_verdict(used, text):
    assert margin_text(float(margin_of(used))) == text


def test_the_workbook_has_the_margins_and_keeps_an_id_as_text(tmp_path):
    ids = [each.replace("101", "=1+1") for each in FORCES.ids]
    export(Review(BRACKET, LoadTable(FORCES.names, FORCES.loads, rows="bolt", ids=ids)), tmp_path / "a.xlsx")
    book = load_workbook(tmp_path / "a.xlsx")
    assert book.sheetnames == ["Cases", "Summary", "Margins by fastener", "Margins by check"]
    sheet = book["Margins by fastener"]
    assert (sheet["A2"].value, sheet["A2"].data_type) == ("=1+1", "s")
    *_, last = sheet.values
    assert last[:5] == ("106", "pass", "Slip †", "Subcase 2: MAX Q", approx(slip_margins()["margin"].min()))


def test_the_report_opens_on_the_margins_and_follows_the_guidelines_order(tmp_path):
    export(vdi2230.b5().design.with_changes({"load.shear": 9e3, "joint.friction": 0.2}), tmp_path / "a.pdf", units="US")
    first, *rest = pdf_pages((tmp_path / "a.pdf").read_bytes())
    for text in ("Margins under VDI 2230", "1.16 ≥ 1", "Engagement †", "No published example", "Checked by", "certify"):
        assert text in first
    working = " ".join(rest).partition("Worked calculation")[2]
    places = [working.index(f" R{step} ") for step in (0, 1, 3, 4, 5, 6, 7, 8, 9, 10, 12, 13)]
    assert places == sorted(places)
    assert "equation 188" in working and "Not in VDI 2230" in working


@pytest.mark.parametrize("name", ["nasa5020", "ecss"])
def test_a_failing_report_on_a_table_keeps_its_summary_to_one_page(name, tmp_path):
    design = BRACKET.with_changes({"safety.procedure": name, "preload.torque": "2 N·m", "load.min_tension": 0})
    export(Review(design, FORCES), tmp_path / "a.pdf")
    first, second, *_ = pdf_pages((tmp_path / "a.pdf").read_bytes())
    assert "FAIL" in first and "Not checked:" in first and "Checked by" in first
    assert second.startswith("Margins by fastener")


def test_the_command_prints_the_margins(capsys):
    files = [str(EXAMPLES / "bracket.json"), "--loads", str(EXAMPLES / "bracket.pch")]
    assert main(["check", *files, "--force-unit", "N", "--axis", "x"]) == 0
    text = " ".join(capsys.readouterr().out.split())
    least = f"{slip_margins()['margin'].min():+.2f}"
    assert "Margins under NASA-STD-5020B" in text and f"106 ✓ {least} Slip Subcase 2: MAX Q" in text


def test_the_manuals_example_runs_and_its_values_exist(monkeypatch):
    monkeypatch.chdir(ROOT)
    exec("\n".join(blocks("docs/procedures.md", "python")), {})
    manual = (ROOT / "docs" / "procedures.md").read_text(encoding="utf-8")
    named = set(re.findall(r"`((?:MS|[FMPRS]|delta|sigma|[mp])_\w+)`", manual))
    assert len(named) > 40
    assert named <= {name for procedure in PROCEDURES.values() for name in procedure.values}
