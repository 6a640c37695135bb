"""A table whose rows are single bolts' loads says nothing of a total, and nothing is made up for one."""

import hashlib

from pytest import approx

from boltcore import LoadTable, Review, analyze
from boltcore._analysis.analysis import Analysis
from boltcore._analysis.verdict import tightening_instruction
from boltcore._output.cli import main
from boltcore._studies.dial import LoadDial
from tests.support.designs import DEFAULT, EVERY_CHECK

ROWS = LoadTable(["Lift", "Lift"], [[0, 0, 15e3, 0, 0, 0], [0, 0, 4e3, 0, 0, 0]], rows="bolt", ids=["801", "802"])


def test_the_bolt_count_changes_neither_the_load_nor_the_separation_load():
    for count in (4, 24):
        design = DEFAULT.with_changes({"pattern.count": count})
        assert analyze(design, ROWS).separation_load == approx(0.75 * 146_876 / (1 - 0.25) / 1.1, rel=1e-5)
        analysis = Analysis.of(design, ROWS)
        assert LoadDial(analysis, design.load).value == 15e3
        assert "each M20 grade 8.8 bolt" in tightening_instruction(analysis, "SI")


def test_a_distribution_factor_on_a_solvers_forces_is_warned_of():
    assert "multiplies the table's load on each bolt by 1.1" in " ".join(analyze(DEFAULT, ROWS).warnings)
    exact = DEFAULT.with_changes({"load.distribution_factor": 1})
    assert "multiplies" not in " ".join(analyze(exact, ROWS).warnings)


def test_a_check_that_no_load_moves_names_no_case():
    analysis = Analysis.of(EVERY_CHECK, ROWS)
    assert analysis.place_of("assembly") == ""
    assert "801" in analysis.place_of("separation")


def test_the_command_names_the_file_that_it_read(tmp_path, capsys):
    data = b"Case,Fz [kN]\nLift,80\n"
    (tmp_path / "run 7.csv").write_bytes(data)
    Review(DEFAULT).save(tmp_path / "design.json")
    assert main(["check", str(tmp_path / "design.json"), "--loads", str(tmp_path / "run 7.csv")]) == 0
    printed = capsys.readouterr().out
    assert "“run 7.csv”" in printed and hashlib.sha256(data).hexdigest()[:16] in printed
    assert str(tmp_path) not in printed
