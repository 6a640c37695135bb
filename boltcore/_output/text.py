"""A result as plain text, for the terminal."""

from boltcore._analysis import (
    UNCONFIRMED_MEANS,
    Analysis,
    Cases,
    assumptions_of,
    case_table,
    check_rows,
    fastener_table,
    fasteners_of,
    headline_rows,
    margin_rows,
    margin_text,
    verdict_of,
    warnings_of,
)
from boltcore._base import System

_LISTED = 10


def result_lines(analysis: Analysis, cases: Cases | None, system: System) -> list[str]:
    """The verdict, the headlines, the checks, the worst cases and every remark, in SI or US units."""
    lines = [str(verdict_of(analysis)), ""]
    lines += [f"  {label:<20}{text:>12}" for _, label, text in headline_rows(analysis, system)]
    lines.append("")
    if analysis.calculation.procedure.notation:
        lines += _margin_lines(analysis)
    else:
        lines += [
            f"  {row.label:<20}{row.text:>12}  {row.status}  {row.detail}".rstrip() for row in check_rows(analysis)
        ]
    if cases and analysis.loading.table:
        head, rows = case_table(cases, cases.worst(_LISTED), system)
        lines += ["", f"{cases.failing:,} of {len(cases.names):,} cases fail. The worst:", *_aligned([head, *rows])]
        if cases.ids:
            fasteners = fasteners_of(analysis)
            head, rows = fastener_table(fasteners, fasteners.worst(_LISTED), system)
            lines += ["", f"{fasteners.summary} The least margins:", *_aligned([head, *rows])]
        lines += ["", *(f"Table: {note}" for note in analysis.loading.table.notes)]
    lines += [f"Warning: {each}" for each in warnings_of(analysis, system)]
    lines += [f"Assumed: {each}" for each in assumptions_of(analysis, system)]
    # A case name must not send control codes to the terminal.
    return ["".join(each if each.isprintable() else " " for each in line) for line in lines]


def _margin_lines(analysis: Analysis) -> list[str]:
    margins, rows = margin_rows(analysis), []
    for row in margins:
        figure = f"{row.term.plain} {row.safety_text}" if row.term and row.safety_text else ""
        rows.append([row.marked_label, margin_text(row.margin), "pass" if row.passed else "FAIL", figure, row.place])
    lines = [f"Margins under {analysis.calculation.procedure.label}:", *_aligned(rows)]
    if any(row.basis == "unconfirmed" for row in margins):
        lines.append(f"  {UNCONFIRMED_MEANS}")
    return lines + [f"  {row.label}: not checked; it {row.detail}." for row in check_rows(analysis) if not row.text]


def _aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
