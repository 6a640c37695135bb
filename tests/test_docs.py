"""The manual's examples run, and its lists are current."""

import ast
import json
import re

import pytest

import boltcore
import dashboard
from boltcore import Review, analyze, read_loads
from boltcore._analysis.checks import CHECKS
from boltcore._output.charts import CHARTS
from boltcore._output.cli import main
from tests.support.designs import DEFAULT, ROOT, pdf_pages
from tests.support.docs import blocks
from tests.support.listings import LISTINGS, refreshed


def run_examples(page):
    names = {}
    exec("\n".join(blocks(page, "python")), names)
    return names


@pytest.mark.parametrize("page", ["README.md", "docs/api.md"])
def test_the_python_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run_examples(page)["design"] == DEFAULT


def test_the_example_command_and_files_work(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    assert main(blocks("docs/api.md", "sh")[0].split()[1:]) == 1
    assert len(json.loads(capsys.readouterr().out)["cases"]) == 6
    cover, review = (Review.load(each.encode()) for each in blocks("docs/file-format.md", "json"))
    assert analyze(cover.design).passed and list(review.alternatives) == ["Stronger"]
    assert read_loads(blocks("docs/load-tables.md", "csv")[0].encode()).names == ("Lift", "Gust")


def test_the_example_check_and_chart_reach_the_report(monkeypatch, tmp_path):
    added = run_examples("docs/architecture.md")
    monkeypatch.setitem(CHECKS, "fracture", added["CHECK"])
    monkeypatch.setitem(CHARTS, "bars", added["force_bars"])
    design = DEFAULT.with_changes({"joint.friction": 0.123})  # so that no earlier equations are reused
    assert analyze(design).checks["fracture"].utilization == pytest.approx(124_595 / (244.794 * 830), rel=1e-4)
    boltcore.export(design, tmp_path / "a.pdf")
    assert "Fracture check" in " ".join(pdf_pages((tmp_path / "a.pdf").read_bytes()))


@pytest.mark.parametrize("page", LISTINGS)
def test_the_lists_are_up_to_date(page):
    assert (ROOT / "docs" / page).read_text(encoding="utf-8") == refreshed(page), (
        "run: python -m tests.support.listings"
    )


def test_every_public_name_is_in_the_manual():
    manual = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    as_code = [*blocks("docs/api.md", "python"), *re.findall(r"(?<!`)`([^`\n]+)`", manual)]
    documented = set(re.findall(r"\w+", " ".join(as_code)))
    members = [name for name in vars(boltcore.Result) if not name.startswith("_")]
    assert {*boltcore.__all__, *boltcore.formulas.__all__, *dashboard.__all__, *members, *CHECKS, *CHARTS} <= documented


def definitions(path):
    """A module's functions, classes and methods."""
    top = ast.parse(path.read_text(encoding="utf-8")).body
    top = [node for node in top if not getattr(node, "name", "").startswith("_")]
    members = [each for node in top if isinstance(node, ast.ClassDef) for each in node.body]
    return [each for each in (*top, *members) if isinstance(each, ast.FunctionDef | ast.ClassDef)]


def test_every_name_without_an_underscore_has_a_docstring_or_overrides_one():
    paths = [*ROOT.glob("boltcore/**/*.py"), *ROOT.glob("dashboard/**/*.py")]
    missing = []
    for path in paths:
        nodes = definitions(path)
        documented = {node.name for node in nodes if ast.get_docstring(node)}
        missing += [f"{path.name}: {name}" for name in {node.name for node in nodes} - documented if name[0] != "_"]
    assert missing == []


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.+)$", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings}


def test_links_between_pages_lead_somewhere():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    broken = []
    for page in pages:
        for target, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text(encoding="utf-8")):
            path = page.parent / target if target else page
            if not path.exists() or (anchor and anchor not in anchors(path)):
                broken.append(f"{page.name}: {target}#{anchor}")
    assert broken == []
