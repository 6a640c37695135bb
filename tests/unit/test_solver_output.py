"""Solvers' output, as it comes."""

import numpy as np
import pytest
from pytest import approx

from boltcore import InputError, read_loads
from boltcore._inputs.tables.options import Options
from boltcore._inputs.tables.reader import TableReading
from tests.support.designs import ROOT, TABLES
from tests.support.solver_files import printed, punched

SUBCASES = {
    (10, "LIFT"): {801: (9000, 300, -400, 0, 120, 0), 802: (-2000, 0, 150, 0, 0, -80), 1000803: (1, 2, 3, 4, 5, 6)},
    (20, ""): {801: (4000, -600, 800, 0, 0, 0), 802: (15_000, 0, 0, 0, 0, 0)},
}
BUSH = {"force_unit": "N", "axis": "x"}
F06, PCH = printed(SUBCASES, rows_a_page=2), punched(SUBCASES)
KIP = 4448.2216152605


def confirmed(source, **given):
    """The table once every proposal is accepted, and those proposals."""
    with pytest.raises(InputError) as caught:
        read_loads(source, **given)
    proposals = {each.option: each.proposal for each in caught.value.questions}
    return read_loads(source, **given, **proposals), proposals


@pytest.mark.parametrize(
    "text",
    [
        F06,
        F06.replace("\n", "\r\n"),
        F06.replace("\n0 ", "\n  ").replace("\n1 ", "\n\f "),
        F06.replace("MSC Nastran", "SIMCENTER NASTRAN").replace("ELEMENT-ID ", "ELEMENT_ID "),
        F06.replace("B U S H   E L E M E N T S", "F A S T E N E R   E L E M E N T S"),
        F06.replace("BRACKET", "COMPLEX"),
        F06.replace("  ", " \xa0"),
        PCH,
        PCH.replace("\n", "\r\n"),
        PCH.replace("102  BUSH ", "102  CBUSH"),
        "\n".join(line[:72].rstrip() for line in PCH.splitlines()),
        "\n".join(" ".join(line[:72].split()) for line in PCH.splitlines()),
    ],
    ids=range(12),
)
def test_bush_forces_over_subcases(text):
    table = read_loads(text.encode(), **BUSH)
    assert table.rows == "bolt" and table.ids == ("801", "802", "1000803", "801", "802")
    assert table.names == ("Subcase 10: LIFT",) * 3 + ("Subcase 20",) * 2
    expected = [[300, -400, 9000], [0, 150, -2000], [2, 3, 1], [-600, 800, 4000], [0, 0, 15_000]]
    assert table.loads[:, :3].tolist() == expected


@pytest.mark.parametrize("text", [F06, PCH], ids=["f06", "pch"])
def test_nastran_is_asked_for_its_unit_and_axis(text):
    with pytest.raises(InputError) as caught:
        read_loads(text.encode())
    assert set(caught.value.fields) == {"force_unit", "axis"}
    assert read_loads(text.encode(), ids=[802], **BUSH).loads[:, 2].tolist() == [-2000, 15_000]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (F06[: F06.index("3.000000E+00")], "cut short"),
        (PCH[: PCH.rindex("-CONT-")], "cut short"),
        (F06.replace("9.000000E+03", "************"), "is not a number"),
        (F06.replace("-2.000000E+03", "          NaN"), "is not a number"),
        (F06.replace("FORCE-", "STRAIN-"), r"FORCE\(PUNCH\)"),
        (PCH.replace("$ELEMENT FORCES  ", "$ELEMENT STRESSES"), r"FORCE\(PUNCH\)"),
        (F06.replace("F O R C E S", "C O M P L E X   F O R C E S"), "have no sign"),
        (PCH.replace("$REAL OUTPUT          ", "$REAL-IMAGINARY OUTPUT"), "have no sign"),
        (F06.replace("\n \n ", "\n      EIGENVALUE =  1.2E+05\n "), "no scale"),
        (PCH.replace("$SUBTITLE=   ", "$EIGENVALUE=1"), "no scale"),
    ],
    ids=range(10),
)
def test_nastran_output_that_is_not_a_load_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read_loads(text.encode(), **BUSH)


def test_a_transient_run_names_its_times():
    by_time = F06.replace("SUBCASE 20\n ", "SUBCASE 20\n      TIME =  2.500000E-01")
    assert read_loads(by_time.encode(), **BUSH).names[-1] == "Subcase 20, time 0.25"
    by_element = printed({(1, ""): {"2.500000E-01": (7, 0, 0, 0, 0, 0)}}).replace("ELEMENT-ID", "TIME      ")
    table = read_loads(by_element.replace("SUBCASE 1\n ", "SUBCASE 1\n      ELEMENT-ID =     44").encode(), **BUSH)
    assert (table.names, table.ids, table.loads[0, 2]) == (("Subcase 1, time 0.25",), ("44",), 7)


@pytest.mark.parametrize("order", ["<i4", ">i4"])
def test_an_op2_is_refused_with_the_request_for_a_punch_file(order):
    with pytest.raises(InputError, match=r"\.op2.*FORCE\(PUNCH\) = ALL"):
        read_loads(np.array([4, 3, 4, 12, 3, 4, 24, 12], dtype=order).tobytes())


def test_the_example_punch_file():
    table = read_loads(ROOT / "notebooks" / "examples" / "bracket.pch", **BUSH)
    assert (len(set(table.ids)), len(set(table.names)), len(table)) == (6, 4, 24)


def test_staad_reactions_go_on_over_rows_and_pages():
    with pytest.raises(InputError, match=r"1: 'SUPPORT REACTIONS'.*2: 'MEMBER END FORCES'"):
        read_loads(TABLES / "staad.anl")
    table, proposals = confirmed(TABLES / "staad.anl", block=1)
    assert proposals == {"sign": "reaction", "rows": "resultant", "axis": "y"}
    assert (table.ids, table.names) == (("1", "1", "4", "4"), ("1", "2", "1", "2"))
    # With y along the bolts, the table's z, x and y are the joint's x, y and z.
    assert table.loads[1].tolist() == [-3e3, 18e3, 30e3, -7e6, -0.5e6, -0.25e6]


def test_staad_units_come_from_the_title():
    text = (TABLES / "staad.anl").read_text().replace("KN   METE", "KIP  FEET")
    table, _ = confirmed(text.encode(), block=1)
    assert table.loads[1, 2:4] == approx([30 * KIP, -7 * KIP * 304.8])


def test_ansys_reactions_are_summed_in_each_load_step():
    table, proposals = confirmed(TABLES / "ansys.lis", force_unit="N")
    assert proposals == {"sign": "reaction", "rows": "sum"}
    assert table.names == ("Step 1, substep 1", "Step 2, substep 1")
    assert table.loads[:, :3].tolist() == [[-250, -100, 36_000], [900, 0, 360_000]]  # the listing's own totals


@pytest.mark.parametrize(
    ("name", "case", "moment"), [("abaqus.dat", "Step 1, increment 1", -4000), ("abaqus.rpt", "Lift, increment 6", 0)]
)
def test_abaqus_reactions_are_summed(name, case, moment):
    table, proposals = confirmed(TABLES / name, force_unit="N", moment_unit="N*mm")
    assert proposals == {"sign": "reaction", "rows": "sum"}
    assert (table.names, table.loads.tolist()) == ((case,), [[800, -100, 50_000, moment, 0, 0]])


def test_etabs_joints_are_named_and_mode_shapes_left_out():
    table, proposals = confirmed(TABLES / "etabs.csv")
    assert proposals == {"sign": "reaction", "rows": "resultant"}
    assert (table.ids, table.names[2:]) == (("31", "35", "35", "35"), ("Envelope Max", "Envelope Min"))
    assert table.loads[:, 2] / KIP == approx([-12, -14, -20, 9])
    assert "no scale: lines 5." in " ".join(table.notes)
    assert len(read_loads(TABLES / "etabs.csv", sign="reaction", ids=["35"])) == 3


@pytest.mark.parametrize("separator", ["\t", " "])
def test_an_openfast_series_proposes_the_tower_base(separator):
    table, proposals = confirmed((TABLES / "openfast.out").read_text().replace("\t", separator).encode())
    assert proposals["columns"]["My"] == "TwrBsMyt"
    assert (table.names, table.loads[1].tolist()) == (("0.0000", "0.0500"), [2500, -100, -41e3, -0.5e6, 15e6, 0.3e6])


@pytest.mark.parametrize("write", [printed, punched])
def test_reading_reports_its_progress(write):
    shares = []
    text = write({(number, ""): SUBCASES[20, ""] for number in range(1, 30)})
    TableReading(Options(**BUSH), shares.append).read(text.encode())
    assert shares == sorted(shares) and len(shares) > 29 and 0 <= shares[0] < 0.1 < 0.9 < shares[-1] <= 1
