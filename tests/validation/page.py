"""Writes docs/validation.md from the cases. Run as `python -m tests.validation.page`."""

from tests.support.designs import ROOT
from tests.validation import bhandari, catalogs, other_books, shigley, vdi2230

SOURCES = (shigley, vdi2230, bhandari, other_books, catalogs)
PAGE = ROOT / "docs" / "validation.md"
LEAD = """# Validation

Published figures beside boltcore's, each computed through `Design` and `analyze`. `python -m tests.validation.page`
writes this page from the cases in `tests/validation/`, and a test fails when it is out of date.

**Every published figure here is second-hand.** No ISO, ASTM, SAE or VDI standard was opened: the figures come from
textbooks, vendors' pages and public repositories that reproduce them. Books round as they go, which explains any
difference that has no remark.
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
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(text(), encoding="utf-8")
