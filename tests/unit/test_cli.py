"""`boltcore check`."""

import json
import shlex
import subprocess
import sys

import pytest

from boltcore import Review, export
from boltcore._output import cli
from tests.support.designs import DEFAULT, ROOT, TABLES, pdf_pages

BRACKET = TABLES / "bracket.json"


@pytest.fixture
def check(capsys):
    def run(*arguments):
        return cli.main(["check", *map(str, arguments)]), *capsys.readouterr()

    return run


@pytest.mark.parametrize(("count", "status", "word"), [(4, 0, "Passes"), (1, 1, "Fails")])
def test_the_exit_status_is_the_verdict(tmp_path, count, status, word):
    Review(DEFAULT.with_changes({"pattern.count": count})).save(tmp_path / "a.json")
    done = subprocess.run([sys.executable, "-m", "boltcore", "check", tmp_path / "a.json"], capture_output=True)
    assert (done.returncode, done.stdout.split(b".")[0].decode(), done.stderr) == (status, word, b"")


def test_json_lists_the_cases_in_file_order(check):
    status, out, _ = check(BRACKET, "--loads", TABLES / "reactions.csv", "--sign", "reaction", "--json")
    cases = [(each["name"], each["passed"], each["max_tension"]) for each in json.loads(out)["cases"]]
    assert (status, cases) == (
        0,
        [("Lift", True, 20_125), ("Böe", True, pytest.approx(13_562.5)), ("007", True, pytest.approx(17_500))],
    )


def test_it_writes_the_report_and_the_cases(check, tmp_path):
    check(BRACKET, "--loads", TABLES / "clean.csv", "--report", tmp_path / "a.pdf", "--cases", tmp_path / "a.csv")
    assert "3 load cases" in pdf_pages((tmp_path / "a.pdf").read_bytes())[0]
    assert len((tmp_path / "a.csv").read_bytes().splitlines()) == 4


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([BRACKET, "--loads", TABLES / "no-units.csv"], "--moment-unit"),
        ([BRACKET, "--loads", TABLES / "reactions.csv"], "--sign"),
        ([BRACKET, "--loads", TABLES / "bad-cell.csv"], "--skip-lines 3"),
        ([BRACKET, "--loads", TABLES / "clean.csv", "--skip-lines", "3-1"], "--skip-lines"),
        ([BRACKET, "--loads", TABLES / "clean.csv", "--columns", "Fz=N", "[kN]"], "ROLE=HEADER"),
        ([BRACKET, "--loads", ""], "Cannot read"),
        ([BRACKET, "--sign", "load"], "needs --loads"),
        ([BRACKET, "--report", BRACKET], "overwrite an input"),
        ([BRACKET, "--cases", TABLES / "nowhere" / "a.csv"], "Cannot write"),
        ([TABLES / "clean.csv"], "not valid JSON"),
        ([TABLES], "Cannot read"),
        ([], "DESIGN.json"),
    ],
)
def test_bad_input_is_one_message_and_status_2(check, arguments, words):
    status, out, error = check(*arguments)
    assert (status, out, len(error.splitlines())) == (2, "", 1) and words in error


def test_a_long_run_reports_progress_on_standard_error(check, monkeypatch):
    clock = iter(range(0, 10**6, 5))
    monkeypatch.setattr(cli.time, "monotonic", lambda: next(clock))
    _, out, error = check(BRACKET, "--loads", TABLES / "clean.csv", "--json")
    assert "3 of 3 cases checked" in error and json.loads(out)["passed"]


@pytest.mark.parametrize("name", ["etabs.csv", "openfast.out"])
def test_the_proposed_flags_can_be_pasted(check, name):
    status, _, error = check(BRACKET, "--loads", TABLES / name)
    assert (status, len(error.splitlines())) == (2, 1) and "Recognized as" in error
    status, out, _ = check(BRACKET, "--loads", TABLES / name, *shlex.split(error.partition("confirm:")[2]), "--json")
    assert status < 2 and json.loads(out)["cases"]


def test_a_punch_file_takes_the_unit_and_axis_flags(check):
    punch = ROOT / "notebooks" / "examples" / "bracket.pch"
    _, out, _ = check(BRACKET, "--loads", punch, "--force-unit", "N", "--axis", "x", "--ids", "101", "--json")
    # The first record of element 101 in the file.
    assert [len(json.loads(out)["cases"]), json.loads(out)["cases"][0]["max_tension"]] == [4, 1737.5]


def test_letters_that_no_font_has_are_warned_of(check, tmp_path):
    (tmp_path / "a.csv").write_text("Case,Fz [kN]\nWind \U00016b00,5\nΩ Ж é,6", encoding="utf-8")
    _, _, error = check(BRACKET, "--loads", tmp_path / "a.csv", "--report", tmp_path / "a.pdf")
    assert "No font" in error and "(Pahawh)" in error
    assert "No font" in " ".join(pdf_pages((tmp_path / "a.pdf").read_bytes()))
    with pytest.warns(UserWarning, match="No font"):
        export(DEFAULT.with_changes({"name": "\U00016b00"}), tmp_path / "b.pdf")


@pytest.mark.parametrize("name", ['a "b" \\ c', "하중"])
def test_json_is_ascii_and_keeps_any_name(check, tmp_path, name):
    (tmp_path / "a.csv").write_text(f"Case,Fz [kN]\n{name},80", encoding="utf-8")
    _, out, _ = check(BRACKET, "--loads", tmp_path / "a.csv", "--json")
    (case,) = json.loads(out)["cases"]
    assert out.isascii() and (case["name"], case["max_tension"]) == (name, 20_000)
