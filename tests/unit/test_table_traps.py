"""Tables that could be read as a lighter load than they hold."""

import io

import openpyxl
import pytest
from pytest import approx

from boltcore import InputError, read_loads
from tests.support.solver_files import printed
from tests.unit.test_table_questions import KN, asked, forces, read

SIX = "FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)"
SUM = {"force_unit": "kN", "sign": "reaction", "rows": "sum"}
STAAD = """   SUPPORT REACTIONS -UNIT {}    STRUCTURE TYPE = SPACE

 JOINT  LOAD   FORCE-X   FORCE-Y   FORCE-Z     MOM-X     MOM-Y     MOM Z

      7   11      1.00      2.00      3.00      0.00      0.00      0.00
"""


@pytest.mark.parametrize("text", ["Lift,1,400\nGust,2,30", "Lift 1 400\nGust 2 30", "1;1;400\n2;2;30"])
def test_the_first_line_of_a_table_with_no_header_is_a_case(text):
    with pytest.raises(InputError, match="There is no header"):
        read(text)
    assert forces(read(text, **KN, columns={"Fx": "column 2", "Fz": "column 3"})) == [[1, 0, 400], [2, 0, 30]]


def test_rows_with_no_header_must_be_of_one_length():
    with pytest.raises(InputError, match="Line 2 has 2 cells"):
        read("A 1 400\nB 30", **KN, columns={"Fx": "column 2"})


def test_numbers_can_be_headings():
    assert forces(read("Case,1,2,3\nA,4,5,6", **KN, columns={"Fz": "3"})) == [[0, 0, 6]]


@pytest.mark.parametrize(
    ("text", "option"),
    [
        (f"Node/Case;{SIX}\n 1/ 1;1;0;-400;0;0;0", "sign"),
        (f"Node;Load;{SIX}\n1;DL;1;0;-400;0;0;0", "sign"),
        (f"Bar/Node/Case;{SIX}\n 1/ 1/ 1;-400;0;0;0;0;0", "axis"),
        (f"Beam;L/C;Node;{SIX}\n1;1 DL;1;-400;0;0;0;0;0", "axis"),
        ("Node,L/C,Force-X kN,Force-Y kN,Force-Z kN\n1,1,1,-400,0", "axis"),
        ("Lagerkräfte\nLF;Fz [kN]\nA;-400", "sign"),
        ("Case,Fz (compression +) [kN]\nA,-400", "sign"),
        ("Time [s],Force Reaction (X) [N],Force Reaction (Z) [N]\n1,1,-400", "sign"),
        ("Case,Fx (axial) [kN],Fz [kN]\nA,400,1", "axis"),
        ("Bolt forces\nCase,Fz [kN]\nA,45", "rows"),
        ("GID,Case,Fz [kN]\n1,A,45\n2,A,45", "rows"),
        ("Case,Fx [kN],,Fz [kN]\nA,1,500,40", "columns"),
        ("Case,X,Y,Z,MX [kNm]\nA,30,-100,2,0", "columns"),
        *((f"Case,Fz [kN],{name}\nA,10,150", "columns") for name in ("V", "Q", "M", "Vres", "SF2", "Drag", "OTM")),
        ("Case,Fz [N]\nA,450\nCase,Fz [kN]\nB,450", "block"),
    ],
)
def test_what_a_table_leaves_open_is_asked(text, option):
    assert option in asked(text)


@pytest.mark.parametrize(
    "text",
    [
        "Bolt loads\nCase,Fz [kN]\nA,10",
        "Tension +, compression -\nCase,Fz [kN]\nA,10",
        "Case,Fz [kN],SF,T,V [m/s]\nA,10,2,20,30",
        ",Fz [kN]\n0,10",
        "Case Fz [kN]\n**** ****\nA 10",
        "Case,Fz,Unit\nA,10,kN",
    ],
)
def test_their_harmless_relatives_are_asked_nothing(text):
    assert forces(read(text)) == [[0, 0, 10]]


def test_a_sheet_named_for_reactions_is_asked_for_its_sign():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.title = "Support reactions"
    book.active.append(["Case", "Fz [kN]"])
    book.active.append(["Wind", -400])
    book.create_sheet("Inputs")
    book.save(file)
    with pytest.raises(InputError) as caught:
        read_loads(file.getvalue())
    assert caught.value.fields == ("sign",)
    assert "Sheets not read: 'Inputs'." in read_loads(file.getvalue(), sign="reaction").notes


def test_a_node_is_picked_from_a_column_that_also_names_the_case():
    table = read(f"Node/Case;{SIX}\n 1/ 1;1;0;-40;0;0;0\n 2/ 3 (C);1;0;-400;0;0;0", sign="reaction", ids=[2])
    assert (table.names, table.ids, forces(table)) == (("3 (C)",), ("2",), [[-1, 0, 400]])


def test_three_forces_named_by_axis_are_proposed_and_then_asked_for_their_sign():
    text = "Case,Rx [kN],Ry [kN],Rz [kN]\nA,1,2,-400"
    columns = asked(text)["columns"]
    assert "sign" in asked(text, columns=columns)
    assert forces(read(text, columns=columns, sign="reaction")) == [[-1, -2, 400]]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Case,Fz,Unit\nA,450,kN\nB,450,N", "different units"),
        ("Case Fx Fz\n1 1 2\n******** ******** ********", "Line 3.*too wide to print"),
        ("Component,LC1\nFx [kN],1\nFz [kN],500", "a column for each force"),
        ("Case Fz\nA" + " 1" * 20_000, "Line 2 has more than the limit"),
        ("PRINT F REACTION SOLUTIONS\n NODE FX FY FZ\n" + " 1" * 20_000, "Line 3 has more than the limit"),
    ],
    ids=range(5),
)
def test_a_refusal_names_its_cause(text, words):
    with pytest.raises(InputError, match=words):
        read(text, **KN)


def test_a_sum_that_would_add_nothing_is_questioned():
    text = "Name,Fz\nLeft,-200\nRight,-200"
    assert "columns" in asked(text, **SUM)
    assert forces(read(text, **SUM, columns={"id": "column 1"})) == [[0, 0, 400]]


def test_nastran_constraint_forces_are_summed_over_their_points():
    text = """   F O R C E S   O F   S I N G L E - P O I N T   C O N S T R A I N T

      POINT ID.   TYPE      T1       T2        T3
             1      G      1.0      0.0    -200.0
             2      G      1.0      0.0    -200.0"""
    assert forces(read(text, **SUM, columns={"Fx": "T1", "Fy": "T2", "Fz": "T3"})) == [[-2, 0, 400]]


def test_a_sum_does_not_lose_a_torque():
    assert "rows" in asked("Node,Fx,Fz\n1,100,-1\n2,-100,-1", **SUM)
    assert forces(read("Node,Fx,Fz\n1,30,-100\n2,-30,-100", **SUM)) == [[0, 0, 200]]


@pytest.mark.parametrize("sign", ["load", "reaction"])
def test_a_response_spectrum_pulls_on_the_bolts(sign):
    text = "Joint,OutputCase,CaseType,F3 [kN]\n1,MODAL,LinModal,1\n1,DEAD,LinStatic,0\n1,EQ,LinRespSpec,900"
    assert forces(read(text, sign=sign)) == [[0, 0, 0], [0, 0, 900]]


def test_a_ton_is_metric_in_sap2000_and_staad():
    sap = read("Joint,OutputCase,F3,M1\nText,Text,Tonf,Tonf-m\n1,WIND,-2,-1", sign="reaction")
    assert sap.loads[0].tolist() == approx([0, 0, 19_613.3, 9_806_650, 0, 0])
    assert read(STAAD.format("MTON METE"), sign="load", axis="z").loads[0, 0] == approx(9806.65)


@pytest.mark.parametrize(
    ("row", "expected"),
    [("12-120000.00-150000.00", [-120_000, -150_000, 1]), ("12 120000.001500000.00", [120_000, 1_500_000, 1])],
)
def test_staad_numbers_that_fill_their_fields(row, expected):
    text = f"{STAAD.format('KN   METE')}          {row}      1.00      0.00      0.00      0.00"
    assert forces(read(text, sign="load", axis="z"))[1] == expected


def test_sap2000_text_export():
    text = """TABLE:  "PROGRAM CONTROL"
   ProgramName=SAP2000   CurrUnits="KN, m, C"

TABLE:  "JOINT REACTIONS"
   Joint=1   OutputCase="WIND X"   CaseType=LinStatic   F1=1,5   F2=0   F3=-400 _
        M1=2   M2=0   M3=0
   Joint=1   OutputCase=MODAL   CaseType=LinModal   StepType=Mode   F1=9   F2=0   F3=9   M1=0   M2=0   M3=0

TABLE:  "JOINT DISPLACEMENTS"
   Joint=2   OutputCase=DEAD   U1=0
"""
    table = read(text, **asked(text))
    assert (table.names, table.loads.tolist()) == (("WIND X",), [[-1500, 0, 400_000, -2e6, 0, 0]])


def test_calculix_reactions():
    step = """
 forces (fx,fy,fz) for set FIX and time  0.{}000000E+01

         1  1.000000E+00  0.000000E+00 -2.000000E+02
         2  1.000000E+00  0.000000E+00 -2.000000E+02

 total force (fx,fy,fz) for set FIX and time  0.1000000E+01

        2.000000E+00  0.000000E+00 -4.000000E+02

 displacements (vx,vy,vz) for set ALL and time  0.1000000E+01

         3  1.000000E-02  0.000000E+00  0.000000E+00
"""
    table = read(step.format(1) + step.format(2), **SUM)
    assert (table.names, forces(table)) == (("Time 1", "Time 2"), [[-2, 0, 400]] * 2)


def test_bush_forces_go_on_after_a_bare_page_banner_and_may_have_tabs():
    text = printed({(1, ""): {801: (1000, 0, 0, 0, 0, 0), 802: (45_000, 0, 0, 0, 0, 0)}})
    last = next(line for line in text.split("\n") if " 802 " in line)
    for each in (text.replace(last, f"1    BRACKET    PAGE 2\n\n{last}"), text.replace(" " * 6, "\t")):
        assert forces(read(each, force_unit="N", axis="x")) == [[0, 0, 1], [0, 0, 45]]


@pytest.mark.parametrize("name", ["A", '"A\nB"'])
def test_lines_are_counted_past_blank_rows_and_names_of_two_lines(name):
    with pytest.raises(InputError, match=f"Line {5 + name.count('B')},"):
        read(f"Case,Fz [kN]\n{name},1\n\n ,\nC,x")
