"""A table is read right, or the reader asks; and a clean one is asked nothing."""

import pickle
import random

import pytest

from boltcore import InputError, read_loads

KN = {"force_unit": "kN"}


def read(text, **options):
    return read_loads(text.encode(), **options)


def forces(table):
    """Fx, Fy and Fz of each case, in kN."""
    return (table.loads[:, :3] / 1000).tolist()


def asked(text, **options):
    """The proposal for each option that is asked."""
    with pytest.raises(InputError) as caught:
        read(text, **options)
    return {each.option: each.proposal for each in caught.value.questions}


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Load case   Fx [kN]   Fy [kN]   Fz [kN]   Temp\nGust        120       1         10        20", "Gust"),
        ("Load case Fx [kN] Fy [kN] Fz [kN] Temp\nGust 120 1 10 20", "Gust"),
        ("Case Fx Fy Fz\nSide gust 120 1 10", "Side gust"),
        ("Design situation  Fx  Fy  Fz  Max temp\nGust 1  120  1  10  20", "Gust 1"),
        ("Case   Force X   Force Y   Force Z\nGust   120       1         10", "Gust"),
        ("Case Force X Force Y Force Z\nGust 120 1 10", "Gust"),
        ("Case Fx kN Fy kN Fz kN\nGust 120 1 10", "Gust"),
        ("Case  Fx  [kN]  Fy  [kN]  Fz  [kN]\nGust  120  1  10", "Gust"),
        ("# Case Fx Fy Fz\n# by hand\nGust 120 1 10", "Gust"),
        ("#  Fx  Fy  Fz\n7  120  1  10", "7"),
        ("        Fx  Fy  Fz\nGust   120   1  10", "Gust"),
        ("Case  Note    Fx    Fy    Fz\nGust         120     1    10", "Gust"),
        ("Case  Note    Fx    Fy    Fz  Temp\nA 1          120     1    10    20", "A 1"),
        ("Case      Fx    Fy    Fz   Remark\nGust     120     1    10   see sheet 4", "Gust"),
        ("Case      Fx    Fy    Fz\n        [kN]  [kN]  [kN]\n----  ------  ----  ----\nGust  120  1  10", "Gust"),
        ('Case Fx Fy Fz\n"Gust 2" 120 1 10', "Gust 2"),
        ("RELEASE 2030 R1   30.1   BUILD 7   12\n\nCase  Fx  Fy  Fz\nGust  120  1  10", "Gust"),
        ("Tension test of the bracket\nCase  Fx  Fy  Fz\nGust  120  1  10", "Gust"),
        ("a line of the log\n" * 400 + "\nCase  Fx  Fy  Fz\nGust  120  1  10", "Gust"),
        ("Case Fx Fy Fz\nGust 120 1" + " " * 20_000 + "10", "Gust"),
        ("Case\t\tFx\tFy\tFz\tTemp\nGust_from_north\t120\t1\t10\t20", "Gust_from_north"),
        ("Load case  Fx  Fy  Fz\nGust  120  1  10".replace(" ", "\xa0"), "Gust"),
        ("Load Comb Force y Fz Fx\nULS 1 a   1       10 120", "ULS 1 a"),
        ("```\nCase  Fx  Fy  Fz\nGust  120  1  10\n```", "Gust"),
    ],
    ids=range(24),
)
def test_spaced_text_keeps_its_columns(text, name):
    table = read(text, **KN)
    assert (table.names, forces(table)) == ((name,), [[120, 1, 10]])


@pytest.mark.parametrize(
    "text",
    [
        "Flight phase Fx Fy Fz Temp\nGust 120 1 10 20",
        "Case Fx Fy Fz Temp\na 1 2 3 20\nGust 120 10 20",
        "Case    Fx    Fy    Fz  Temp\na        1     2     3    20\nGust   120          10    20",
        "Case      Fx    Fy    Fz\na          1     2     3\nGust 2   120          10",
        "Case,Fx,Fy,Fz,Temp\na,1,2,3,20\nGust,120,10,20",
        "Case,Fx,Fz\na,1,2\n\nWind,n/a,n/a\nb,5,1",
        "Case Fx Fy Fz\nWind 1 120 1 10",
        "1 2 3 4\nCase Fx Fy Fz\nGust 120 1 10",
    ],
)
def test_a_row_in_doubt_is_refused_by_its_line(text):
    with pytest.raises(InputError, match=r"^Line \d"):
        read(text, **KN)


def test_any_aligned_table_is_read_right():
    rng = random.Random(7)
    for _ in range(300):
        columns = {
            rng.choice(["Case", "Load case", "Load Comb", "Design situation"]): ["Gust", "Wind 2", "ULS 1 a", "12"],
            **{rng.choice([f"F{axis}", f"Force {axis}", f"F{axis} [kN]"]): ["0", "-120.5", "7"] for axis in "xyz"},
            **{rng.choice(["Temp", "Max temp", "Rev no"]): ["20", "", "3"] for _ in range(rng.randrange(3))},
        }
        heads = list(columns)
        order = [heads[0], *rng.sample(heads[1:], len(heads) - 1)]
        rows = [{head: rng.choice(cells) for head, cells in columns.items()} for _ in range(rng.randint(1, 5))]
        widths = {head: max(len(head), 7) + rng.randint(2, 5) for head in order}
        pad = rng.choice([str.ljust, str.rjust, str.center])
        lines = [dict(zip(heads, heads, strict=True)), *rows]
        text = "\n".join("".join(pad(row[head], widths[head]) for head in order) for row in lines)
        assert forces(read(text, **KN)) == [[float(row[head]) for head in heads[1:4]] for row in rows], text


@pytest.mark.parametrize(
    "text",
    [
        "Case,Fz [kN],Temp [°C],Time [s],Pressure [bar]\na,5,20,1,3",
        "Case,Fz [kN],Load factor,Cycles,N,T\na,5,1.5,1000,7,20",
        "Case,Bolt,Fz [kN]\na,M16,5",
        "Case,Fz [kN],Load [%],Radial [mm]\na,5,80,2",
        "Case,Position,Fz [kN]\nLift,Up,5\nLift,Down,5",
        "Case,Fx [kN],Fy [kN],Fz [kN],Resultant [kN]\na,0,0,5,5",
        "Case,Bolts,Fz [kN]\na,8,5",
        "ID,Fz [kN]\n1,5\n2,5",
        "No,Case,Fz [kN]\n1,a,5\n2,b,5",
        "Load,Fz [kN]\n1,5\n2,5",
        "Load,Fz [kN]\nWind,5",
        "Joint,Case,Fz [kN]\n7,a,5\n7,b,5",
        "Case,Fz [kN]\nMin,5\nMax,5",
        "Case,Fz [kN]\nTotal pressure,5\nSummer,5",
        "Case,Fz [kN],Load type\na,5,Dead",
        "Case,Fx [kN],Fy [kN],Fz [kN],Mx [N*m],My [N*m],Mz [N*m],Resultant [kN]\na,0,0,5,0,0,0,5",
        "Project,Bracket\nAuthor,Zoë\nRevision,3\n\nCase,Fz [kN]\na,5",
        "Bolt loads, rev. 2\nCase,Fz [kN]\na,5\nCase,Fz [kN]\nb,5",
        "Case,Fz [kN],Comment\na,5\nb,5,as built",
        "Fz [kN]\n5,0\n5",
    ],
)
def test_a_clean_table_is_asked_nothing(text):
    table = read(text)
    assert table.rows == "resultant" and set(table.loads[:, 2]) == {5000}


@pytest.mark.parametrize(
    "title", ["Bolt", "Bolt No.", "BOLT_ID", "Fastener #", "Screw", "Anchor", "Schraube", "Element ID", "EID", "Node"]
)
def test_a_column_of_ids_asks_what_a_row_is(title):
    text = f"Case,{title},Fz [kN]\nLaunch,007,45\nLaunch,8,38"
    assert list(asked(text)) == ["rows"]
    table = read(text, rows="bolt")
    assert (table.rows, table.names, table.ids) == ("bolt", ("Launch", "Launch"), ("007", "8"))
    assert forces(read(text, rows="sum")) == [[0, 0, 83]]
    assert forces(read(text, rows="resultant", ids=[8])) == [[0, 0, 38]]
    assert list(asked(text, rows="bolt", ids=["9"])) == ["ids"]


@pytest.mark.parametrize(
    "text",
    [
        "Bolt,Fz [kN]\n1,45",
        "Case,Screw position,Fz [kN]\na,NE,45",
        "Name,Fz [kN]\nBolt 1,45\nBolt 2,38",
        "ID,Case,Fz [kN]\n1,a,45\n2,a,38",
        "Loads per bolt\nCase,Fz [kN]\na,45",
    ],
)
def test_other_signs_of_single_bolts_ask_too(text):
    assert list(asked(text)) == ["rows"]


@pytest.mark.parametrize(
    "title", ["lateral-force-1", "Shear 2", "V", "Vy", "Q", "Radial", "Querkraft", "F_lat", "H [kN]", "Shear Load"]
)
def test_a_column_like_a_load_is_asked_about_until_it_is_placed(title):
    text = f"Case,Pull,{title}\na,9,12"
    assert list(asked(text, columns={"Fz": "Pull"}, **KN)) == ["columns"]
    assert forces(read(text, columns={"Fz": "Pull", "Fx": title}, **KN)) == [[12, 0, 9]]
    for ignored in (title, "*"):
        assert forces(read(text, columns={"Fz": "Pull"}, ignore_columns=[ignored], **KN)) == [[0, 0, 9]]


def test_a_remark_in_brackets_is_not_a_unit():
    text = "# ID, axial-force, lateral-force-1, lateral-force-2 (optional)\nBolt:1, 9, 12, 5"
    table = read(text, rows="bolt", columns=asked(text, rows="bolt", **KN)["columns"], **KN)
    assert (table.ids, forces(table)) == (("Bolt:1",), [[12, 5, 9]])


@pytest.mark.parametrize("header", ["N,Vy,Vz,Mx,My,Mz", "P,V2,V3,T,M2,M3", "Axial,Shear-Y,Shear-Z,Torsion,Mom-Y,Mom-Z"])
def test_a_members_torsion_turns_the_pattern(header):
    text, units = f"Case,{header}\na,1,2,3,4,5,6", {"force_unit": "N", "moment_unit": "N*mm"}
    axial, across, down = header.split(",")[:3]
    assert list(asked(text, columns={"Fz": axial}, **units)) == ["columns"]
    assert list(asked(text, columns={"Fz": axial, "Fx": across, "Fy": down}, **units)) == ["columns"]
    assert read(text, columns=asked(text, **units)["columns"], **units).loads.tolist() == [[2, 3, 1, 5, 6, 4]]


def test_a_question_can_cross_between_processes():
    with pytest.raises(InputError) as caught:
        read("Case,Fz\na,1")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.fields, str(copy)) == (("force_unit",), str(caught.value))


def test_an_axial_force_is_not_turned_into_shear():
    assert asked("Case,Axial [kN],Shear [kN]\na,9,1", axis="x") == {"axis": "z"}


def test_a_choice_between_two_columns_dismisses_the_other():
    assert forces(read("Case,Fz [kN],Pull [kN]\na,1,2", columns={"Fz": "Pull [kN]"})) == [[0, 0, 2]]
    assert forces(read("Case,Fz [kN],Fz [kN]\na,1,2", columns={"Fz": "column 3"})) == [[0, 0, 2]]
    assert list(asked("Case,Fx [kN],Fz [kN]\na,1,2", columns={"Fz": "Fx"})) == ["columns"]


def test_a_sum_keeps_the_moment_of_a_couple_or_is_refused():
    table = read("Node,X [m],Y [m],Fz [kN]\n1,2,0.1,10\n2,2,-0.1,-10", rows="sum")
    assert table.loads.tolist() == [[0, 0, 0, 2e6, 0, 0]]
    with pytest.raises(InputError, match="That is a moment"):
        read("Node,Fz [kN]\n1,10\n2,-10", rows="sum")


def test_a_total_of_the_ids_is_not_one_more_bolt():
    assert list(asked("Case,Bolt,Fz [kN]\na,1,2\na,2,3\nTotal,3,5", rows="bolt")) == ["total_rows"]
    assert len(read("Case,Bolt,Fz [kN]\nDead,1,2\nLive,1,3\nTotal,1,5", rows="bolt")) == 3


def test_a_sum_never_adds_two_cases_or_a_total():
    assert forces(read("Node,Time,Fz [kN]\n1,1,2\n2,1,3\n1,2,4\n2,2,5", rows="sum")) == [[0, 0, 5], [0, 0, 9]]
    assert forces(read("Node,Fz [kN]\n1,2\n2,3\nTotal,5", rows="sum")) == [[0, 0, 5]]
    with pytest.raises(InputError, match="Line 4 has id '1' a second time"):
        read("Node,Fz [kN]\n1,2\n2,3\n1,4", rows="sum")


@pytest.mark.parametrize("separator", [",", "   "])
def test_a_block_is_picked_from_several(separator):
    text = "Flange A\nCase,Fx,Fz\na,1,2\n\nFlange B\nCase,Fx,Fz\nb,3,4\n".replace(",", separator)
    assert list(asked(text, **KN)) == ["block"]
    assert forces(read(text, block=2, **KN)) == [[3, 0, 4]]
    assert read(text, block="all", **KN).names == ("Flange A, a", "Flange B, b")
    other = text + "\nNode,Ux,Uy,Uz\n1,0.1,0.2,0.3".replace(",", separator)
    assert forces(read(other, block=2, **KN)) == [[3, 0, 4]]
    assert list(asked(other, block="all", **KN)) == ["block"]


def test_a_second_header_with_other_units_is_not_taken_for_a_repeat():
    text = "Case,Fz\n,kN\na,1\nCase,Fz\n,N\nb,2"
    assert list(asked(text)) == ["block"]
    assert read(text, block=2).loads[0, 2] == 2
