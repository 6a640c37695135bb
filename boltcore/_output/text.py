"""A result as plain text, for the terminal."""

import numpy as np

from boltcore._analysis.analysis import Analysis
from boltcore._analysis.assumptions import assumptions_of
from boltcore._analysis.cases import Cases
from boltcore._analysis.rows import case_table, check_rows, headline_rows
from boltcore._analysis.verdict import verdict_of
from boltcore._analysis.warnings import warnings_of
from boltcore._base.units import System


def result_lines(analysis: Analysis, cases: Cases | None, system: System) -> list[str]:
    """The verdict, the headlines, the checks, the worst cases and every remark, in SI or US units."""
    lines = [str(verdict_of(analysis)), ""]
    lines += [f"  {label:<20}{text:>12}" for _, label, text in headline_rows(analysis, system)]
    lines += [
        "",
        *(f"  {row.label:<20}{row.text:>12}  {row.status}  {row.detail}".rstrip() for row in check_rows(analysis)),
    ]
    if cases and analysis.loading.table:
        head, rows = case_table(cases, np.argsort(-cases.utilization, kind="stable")[:10], system)
        widths = [max(len(row[column]) for row in (head, *rows)) for column in range(len(head))]
        lines += ["", f"{cases.failing:,} of {len(cases.names):,} cases fail. The worst:"]
        lines += ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in (head, *rows)]
        lines += ["", *(f"Table: {note}" for note in analysis.loading.table.notes)]
    lines += [f"Warning: {each}" for each in warnings_of(analysis, system)]
    lines += [f"Assumed: {each}" for each in assumptions_of(analysis, system)]
    # A case name must not send control codes to the terminal.
    return ["".join(each if each.isprintable() else " " for each in line) for line in lines]
