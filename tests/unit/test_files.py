"""Saved reviews, links and exports."""

import csv
import json

import numpy as np
import openpyxl
import pytest
from pytest import approx

from boltcore import InputError, LoadTable, Review, analyze, export
from boltcore._studies.link import pack, unpack
from boltcore._studies.presets import preset, preset_names
from tests.support.designs import DATA, DEFAULT, EVERY_CHECK, pdf_pages

FROZEN = DATA / "format-1"
AWKWARD = ["=1+1", "@SUM(A1)", "<b>x</b>", "#panic() $x_ *", "Müller Ω", "007"]
TABLE = LoadTable(AWKWARD, np.outer(range(1, 7), [0, 0, 1e4, 0, 0, 0]))


@pytest.mark.parametrize("name", ["review.json", "every-field.json"])
def test_a_format_1_file_opens_whole(name):
    """These files are never edited. A later format must open them, by a migration if need be."""
    assert Review.load(FROZEN / name).to_dict() == json.loads((FROZEN / name).read_text(encoding="utf-8"))


def test_a_format_1_file_and_link_keep_their_meaning():
    review = Review.load(FROZEN / "review.json")
    assert analyze(review.design, review.loads).case_frame()["max_tension"].tolist() == approx(
        [20_125, 13_562.5, 17_500]
    )
    assert unpack((FROZEN / "link.txt").read_text().strip().partition("#design=")[2]) == (review, "")


def test_a_review_survives_its_file_and_its_link(tmp_path):
    review = Review(EVERY_CHECK.with_changes({"notes": "Zoë\n<b>"}), TABLE, {"=A1": DEFAULT}, DEFAULT)
    review.save(tmp_path / "saved.json")
    assert Review.load(tmp_path / "saved.json") == review == unpack(pack(review)[0])[0]
    assert Review.load((tmp_path / "saved.json").read_text(encoding="utf-8").encode("utf-16")) == review


def test_a_link_says_what_is_too_large_for_it():
    loads = np.random.default_rng(0).random((400, 6)) * [1, 1, 1, 0, 0, 0]
    payload, left_out = pack(Review(DEFAULT, LoadTable(["a"] * 400, loads), {"other": EVERY_CHECK}))
    assert unpack(payload) == (Review(DEFAULT, None, {"other": EVERY_CHECK}), left_out)
    assert left_out == "the table of 400 load cases"


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b'{"format": 2, "hologram": 1}', "newer than this release"),
        (b'{"bolt":\n{"thread": M20}}', "line 2"),
        (b'{"name": "a", "name": "b"}', "given twice"),
        (b"[" * 100_000, "nested too deeply"),
        (b'{"load": {"tension": NaN}}', "load.tension"),
        *(
            (json.dumps(DEFAULT.to_dict() | {"review": extra}).encode(), words)
            for extra, words in (
                ({"lods": 1}, "loads"),
                ({"loads": {}}, "columns"),
                ({"alternatives": {"B": {}}}, "Alternative 'B'"),
            )
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "file",
)
def test_a_damaged_file_gets_a_clear_message(data, words):
    with pytest.raises(InputError, match=words):
        Review.load(data)


def test_the_summary_csv_has_inputs_results_checks_formulas_and_limits(tmp_path):
    export(DEFAULT.with_changes({"bolt.proof_strength": 600, "load.shear": 1}), tmp_path / "a.csv", units="US")
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = {(row[0], row[1]): row[3:] for row in csv.reader(file)}
    value, unit, formula = rows["result", "bolt_force"]
    assert (float(value), unit, formula) == (approx(119.782 / 4.44822, rel=1e-5), "kip", "Fb = max(Fi + C·Pb, Pb, 0)")
    assert rows["input", "bolt.proof_strength"][2] == "override"
    assert rows["check", "fatigue"][2].startswith("not checked")
    assert "slip" in rows["warning", ""][0] and "prying" in rows["about", "limits"][0]


def test_case_names_stay_text_in_csv_and_xlsx(tmp_path):
    export(Review(DEFAULT, TABLE), tmp_path / "a.csv", cases=True)
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["Case"] for row in rows] == ["'=1+1", "'@SUM(A1)", *AWKWARD[2:]]
    assert [float(row["Max tension [kN]"]) for row in rows] == approx(2.75 * np.arange(1, 7))
    export(Review(DEFAULT, TABLE), tmp_path / "a.xlsx")
    cells = openpyxl.load_workbook(tmp_path / "a.xlsx")["Cases"]["A"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in AWKWARD]


def test_the_report_has_a_one_page_summary_and_every_section(tmp_path):
    design = EVERY_CHECK.with_changes({"name": AWKWARD[3], "notes": "= Zoë */", "bolt.yield_strength": 650})
    export(Review(design, TABLE, {AWKWARD[2]: DEFAULT}, DEFAULT), tmp_path / "a.pdf")
    summary, *rest = pdf_pages((tmp_path / "a.pdf").read_bytes())
    assert all(each in summary for each in (AWKWARD[3], "Passes", "Joint diagram", "Checked by"))
    sections = (
        "Inputs",
        "Overrides",
        "Cross-section",
        "Governing cases",
        "Worked calculation",
        "Comparison",
        "What was not checked",
        "boltcore 1.",
    )
    assert [each for each in (*sections, *AWKWARD, "= Zoë */") if each not in " ".join(rest)] == []


@pytest.mark.parametrize("name", [preset_names()[index] for index in (1, 3, -2, -1)])
def test_the_summary_page_holds_its_signatures_for_any_kind_of_joint(name, tmp_path):
    export(preset(name), tmp_path / "a.pdf", units="US")
    assert "Checked by" in pdf_pages((tmp_path / "a.pdf").read_bytes())[0]


def test_ids_are_kept_in_files_and_links():
    loads = [[0, 0, 1e3, 0, 0, 0]] * 2
    table = LoadTable(["a", "a"], loads, rows="bolt", ids=["007", 802])
    review = Review(DEFAULT, table)
    assert Review.from_dict(review.to_dict()).loads.ids == ("007", "802")
    assert unpack(pack(review)[0])[0] == review
    assert table != LoadTable(["a", "a"], loads, rows="bolt")
    assert table.to_frame()["id"].tolist() == ["007", "802"]
    assert "ids" not in Review(DEFAULT, TABLE).to_dict()["review"]["loads"]
    with pytest.raises(InputError, match="needs one id"):
        LoadTable(["a", "a"], loads, ids=["1"])
