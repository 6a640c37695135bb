"""Writes docs/validation.md from the cases. Run as `python -m tests.validation.page`."""

from boltcore._analysis.procedures import PROCEDURES
from tests.support.designs import ROOT
from tests.validation import bhandari, catalogs, ecss, nasa5020, other_books, shigley, vdi2230

SOURCES = (shigley, vdi2230, nasa5020, ecss, bhandari, other_books, catalogs)
PAGE = ROOT / "docs" / "validation.md"
LEAD = """# Validation

Published figures beside boltcore's, each computed through `Design` and `analyze`. `python -m tests.validation.page`
writes this page from the cases in `tests/validation/`, and a test fails when it is out of date.

**The published figures here are second-hand**, but for those from NASA's own documents. No ISO, ASTM, SAE, VDI or ECSS
standard was opened: the figures come from textbooks, vendors' pages and public repositories that reproduce them. Books
round as they go, which explains any difference that has no remark. The last section lists the steps of each
[procedure](procedures.md) that no example confirms.
"""


def number(value):
    return f"{value:,.0f}" if abs(value) >= 10_000 else f"{value:.4g}"


def text():
    lines = [LEAD]
    for source in SOURCES:
        title, _, about = source.__doc__.partition("\n\n")
        lines += [f"## {title}\n", about]
        for case in (make() for make in source.CASES):
            lines += [f"### {case.title}\n", f"Tolerance {100 * case.tolerance:g} %. {case.remark}".strip() + "\n"]
            lines += ["| Figure | Published | boltcore | Unit | Difference |", "|---|--:|--:|---|--:|"]
            for each in case.figures:
                difference = round(100 * (each.computed / each.published - 1), 2) + 0.0
                cells = (each.name, number(each.published), number(each.computed), each.unit, f"{difference:+.2f} %")
                lines.append(f"| {' | '.join(cells)} |")
            lines.append("")
    return "\n".join([*lines, *unconfirmed_steps(), ""])


def unconfirmed_steps():
    yield "## Steps that no published example confirms\n"
    yield "The page and the report mark these with †, and also each margin that rests on one. So they do NASA's margins"
    yield "where rupture or yield comes before separation (equations 7 and 16), and its slip of one bolt (86).\n"
    yield "| Procedure | Step | Symbol | Source |\n|---|---|---|---|"
    for procedure in PROCEDURES.values():
        for entry in procedure.notation.entries.values() if procedure.notation else ():
            if not entry.is_confirmed:
                source = entry.source.removeprefix(f"{procedure.notation.standard}, ").partition(" †")[0]
                yield f"| {procedure.label} | {entry.term.label} | {entry.term.plain} | {source} |"


if __name__ == "__main__":
    PAGE.write_text(text(), encoding="utf-8")
