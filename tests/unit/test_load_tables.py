"""Load tables as people save them."""

import io
import re
import zipfile

import numpy as np
import openpyxl
import pytest
from pytest import approx

from boltcore import InputError, LoadTable, Review, analyze, read_loads
from tests.support.designs import DEFAULT, EVERY_CHECK, TABLES

BRACKET = Review.load(TABLES / "bracket.json").design
ROWS = [["Case", "Fz [kN]", "Mx [kN·m]"], ["Böe", "-1250.5", "2"], ["007", "12", "0.5"]]
TEXT = "\n".join(",".join(row) for row in ROWS)


def check(table):
    assert table.names == ("Böe", "007")
    assert table.loads.tolist() == [[0, 0, -1_250_500, 2e6, 0, 0], [0, 0, 12_000, 5e5, 0, 0]]


def workbook(sheets, corner=(1, 1)):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for line, row in enumerate(rows, corner[0]):
            for column, value in enumerate(row, corner[1]):
                sheet.cell(line, column, value)
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize(
    ("name", "options"),
    [
        *((name, {}) for name in ("clean.csv", "german-excel.csv", "unicode-text.txt", "newtons.csv")),
        ("reactions.csv", {"sign": "reaction"}),
        ("no-units.csv", {"force_unit": "kN", "moment_unit": "kN*m"}),
    ],
)
def test_the_sample_tables(name, options):
    cases = analyze(BRACKET, read_loads(TABLES / name, **options)).case_frame()
    assert cases["name"].tolist() == ["Lift", "Böe", "007"]
    assert cases["max_tension"].tolist() == approx([20_125, 13_562.5, 17_500])
    assert cases["max_shear"].tolist() == approx([0, 21_308.7, 1000], abs=0.05)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end):
    check(read_loads(TEXT.replace("\n", line_end).encode(encoding)))


@pytest.mark.parametrize(
    "text",
    [
        *(TEXT.replace(",", separator) for separator in (";", "\t", "|", " , ", "   ")),
        TEXT.replace(",", ";").replace(".", ","),
        TEXT.replace(",", ";").replace(".", ",").replace("1250", "1.250"),
        TEXT.replace("-1250.5", '"-1,250.5"'),
        TEXT.replace("-1250.5", "−1\u00a0250.5"),
        TEXT.replace("-1250.5", "(1250.5)"),
        TEXT.replace("-1250.5", "－１２５０．５"),
        TEXT.replace("-1250.5", "-1.2505E+03"),
        TEXT.replace("Case,Fz [kN],Mx [kN·m]", "CASE,fz (KN),MX_kNm"),
        TEXT.replace("Case,Fz [kN],Mx [kN·m]", "Case,Fz,Mx\n,kN,kN-m"),
        "Loads on the bracket, rev. B\n\n" + TEXT.replace("\n", "\n\n,,\n"),
        "sep=,\n" + "\n".join(",," + line + "," for line in TEXT.splitlines()),
    ],
)
def test_layouts_and_number_forms(text):
    check(read_loads(text.encode()))


def test_a_workbook_that_does_not_start_at_a1():
    rows = [["Bracket loads"], [], ROWS[0], ["Böe", -1250.5, 2], ["007", "12", 0.5]]
    check(read_loads(workbook({"Notes": [["Read me"]], "Loads": rows}, corner=(4, 3))))


def test_a_workbook_with_two_tables_asks_which():
    data = workbook({"Old": [["Case", "Fz [N]"], ["a", 1]], "New": ROWS})
    with pytest.raises(InputError, match="'Old', 'New'"):
        read_loads(data)
    check(read_loads(data, sheet="New"))


@pytest.mark.parametrize(
    ("source", "asked"),
    [
        (TABLES / "no-units.csv", {"force_unit", "moment_unit"}),
        (TABLES / "reactions.csv", {"sign"}),
        (b"Case;Fz [kN]\na;1,250", {"decimal"}),
        (b"Case,Working Load [kN]\na,120", {"rows"}),
        (b"Case,Fz [kN],Pull [kN]\na,1,2", {"columns"}),
        (b"Case,Fz [kN],Fz [kN]\na,1,2", {"columns"}),
    ],
)
def test_what_the_file_leaves_open_is_asked(source, asked):
    with pytest.raises(InputError) as caught:
        read_loads(source)
    assert set(caught.value.fields) == asked


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (TABLES / "bad-cell.csv", "Line 3, column 'Fz.*#REF!"),
        (TEXT.replace(",12,", ",,").encode(), "Line 3.*empty"),
        (TEXT.replace(",12,", ",nan,").encode(), "Line 3"),
        (TEXT.replace(",12,", ",1e999,").encode(), "Line 3"),
        (TEXT.replace(",12,", ",12,5,").encode(), "Line 3 has more cells"),
        (TEXT.replace("Böe", '"Böe').encode(), "Line 2"),
        (workbook({"Loads": [ROWS[0], ["a", "=B9", 0]]}), "Line 2"),
        (TEXT.encode().replace(b"007", b"0\xff7"), "Line 3 has a byte"),
        (TEXT.replace("Böe", "风").encode("gbk"), "encoding"),
        (b"", "empty"),
        (b"Case,Fz [kN]\n", "no cases"),
        (b"PK\x03\x04junk", "damaged"),
        (bytes(range(256)), "not text"),
        (TABLES / "missing.csv", "Cannot read"),
    ],
    ids=lambda value: value if isinstance(value, str) else "file",
)
def test_no_row_is_dropped_silently(source, words):
    with pytest.raises(InputError, match=words):
        read_loads(source)


def test_a_skipped_line_is_reported():
    table = read_loads(TABLES / "bad-cell.csv", skip_lines=[3])
    assert table.names == ("Lift", "007") and "on request: 3." in " ".join(table.notes)


@pytest.mark.parametrize("name", ["Total", "TOTAL:", "Summe", "Grand total", "Sum of loads", "Σ"])
def test_a_row_of_totals_is_asked_about(name):
    data = TEXT.replace("\n007", f"\n{name},1,2\n007").encode()
    with pytest.raises(InputError, match="total_rows: Line 3"):
        read_loads(data)
    check(read_loads(data, total_rows="skip"))
    check(read_loads(data, skip_lines=[3]))
    assert read_loads(data, total_rows="keep").names[1] == name


@pytest.mark.parametrize("row", [["=A2", "=B2*2", "=C2"], ["b", "=B2*2", 0]])
def test_a_formula_with_no_saved_value_is_named(row):
    with pytest.raises(InputError, match=r"Line 3.*'=B2\*2' has no saved value"):
        read_loads(workbook({"Loads": [ROWS[0], ["a", 1, 2], row]}))


def with_formula(saved):
    """A workbook whose one formula has been saved like this."""
    source, data = zipfile.ZipFile(io.BytesIO(workbook({"Loads": [ROWS[0], ["a", "=2+3", 1]]}))), io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name in source.namelist():
            archive.writestr(name, re.sub(rb"</f><v ?/?>(</v>)?", b"</f><v>%b</v>" % saved, source.read(name)))
    return data.getvalue()


def test_a_formula_is_read_by_its_saved_value_unless_that_is_a_placeholder():
    assert read_loads(with_formula(b"5")).loads[0, 2] == 5000
    with pytest.raises(InputError, match="no saved value"):
        read_loads(with_formula(b"0"))


def test_a_file_in_another_code_page_is_asked_for_its_encoding():
    data = TEXT.replace("Böe", "风").encode("gbk")
    with pytest.raises(InputError) as caught:
        read_loads(data)
    assert [(each.option, each.proposal) for each in caught.value.questions] == [("encoding", "gbk")]
    assert read_loads(data, encoding="gbk").names == ("风", "007")


def test_a_row_as_one_bolts_load_along_another_axis():
    table = read_loads(b"Case,Fx [kN],Fy [kN],Fz [kN]\na,20,3,4", rows="bolt", axis="x")
    result = analyze(BRACKET, table)
    assert (result.load_per_bolt, result.shear_per_bolt) == (20e3, 5e3)


def test_total_bolt_forces_give_back_the_external_load():
    loads = np.array([30e3, 200e3])  # one closed and one open
    totals = np.maximum(110e3 + 0.25 * loads, loads)
    text = "Case,Working Load [N]\n" + "\n".join(f"a,{each}" for each in totals)
    assert read_loads(text.encode(), rows="total", model_preload="110 kN", model_factor=0.25).loads[:, 2] == approx(
        loads
    )


def test_a_table_replaces_the_designs_forces():
    assert analyze(DEFAULT, read_loads(b"Case,Fz [kN]\na,40")).load_per_bolt == approx(11e3)


def test_the_stated_sizes_run():
    table = read_loads(b"Case,Fz [N],Mx [N*m]\n" + b"a,500,0\n" * 199_999 + b"last,1000,125\n")
    assert analyze(BRACKET, table).checks["proof"].case == "last"
    ring = BRACKET.with_changes({"pattern.count": 500, "pattern.circle_diameter": 10_000})
    assert analyze(ring, read_loads(b"Case,Mx [kN*m]\na,1250")).load_per_bolt == approx(4 * 1250e6 / (500 * 10_000))


def test_input_past_a_limit_is_refused():
    with pytest.raises(InputError, match="limit of 500,000 cases"):
        read_loads(b"Case,Fz [N]\n" + b"a,1\n" * 501_000)
    for separator in (b" ", b","):
        with pytest.raises(InputError, match="limit of 12,000,000 cells"):
            read_loads(b"Case Fz\n".replace(b" ", separator) + (b"a" + (separator + b"1") * 4000 + b"\n") * 3100)
    swollen = io.BytesIO()
    with (
        zipfile.ZipFile(swollen, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/x.xml", "w") as part,
    ):
        for _ in range(301):
            part.write(bytes(2**20))
    with pytest.raises(InputError, match="unpacks to more"):
        read_loads(swollen.getvalue())


def test_a_table_long_enough_for_threads_gives_each_case_its_own_result():
    loads = np.random.default_rng(4).uniform(-1, 1, (4000, 6)) * [2e5, 2e5, 2e6, 8e8, 8e8, 4e8]
    names = [str(number) for number in range(len(loads))]
    design = EVERY_CHECK.with_changes({"pattern.count": 240, "pattern.circle_diameter": 4000})
    whole = analyze(design, LoadTable(names, loads))
    cases = whole.to_dict()["cases"]
    assert max(each.utilization for each in whole.checks.values()) == approx(max(each["utilization"] for each in cases))
    for place in (0, 1999, 3999):
        (alone,) = analyze(design, LoadTable([names[place]], loads[[place]])).to_dict()["cases"]
        assert cases[place] == approx(alone)
