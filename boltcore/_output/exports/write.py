"""Exports by kind, and the public function that writes one."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path

from boltcore._analysis import Analysis, fasteners_of
from boltcore._base import InputError, System, checked_system, quoted
from boltcore._mechanics import Design
from boltcore._studies import Review

from .report import report_bytes
from .sheets import Row, case_rows, csv_bytes, fastener_sheet, margin_sheet, summary_rows, workbook_bytes


def _analysis(review: Review) -> Analysis:
    return Analysis.of(review.design, review.loads)


def _results_csv(review: Review, system: System) -> bytes:
    return csv_bytes(summary_rows(_analysis(review), system, review.decisions))


def _cases_csv(review: Review, system: System) -> bytes:
    return csv_bytes(case_rows(_analysis(review), system))


def _cases_workbook(review: Review, system: System) -> bytes:
    analysis = _analysis(review)
    sheets: dict[str, Iterable[Row]] = {
        "Cases": case_rows(analysis, system),
        "Summary": summary_rows(analysis, system, review.decisions),
    }
    if analysis.calculation.procedure.notation or (review.loads and review.loads.ids):
        sheets |= _margin_sheets(analysis, system)
    return workbook_bytes(sheets)


def _margins_workbook(review: Review, system: System) -> bytes:
    analysis = _analysis(review)
    summary = summary_rows(analysis, system, review.decisions)
    return workbook_bytes({**_margin_sheets(analysis, system), "Summary": summary})


def _margin_sheets(analysis: Analysis, system: System) -> dict[str, Iterable[Row]]:
    title = f"Margins by {fasteners_of(analysis).noun}"
    return {title: fastener_sheet(analysis, system), "Margins by check": margin_sheet(analysis)}


EXPORTS: dict[str, Callable[[Review, System], bytes]] = {
    "report.pdf": report_bytes,
    "results.csv": _results_csv,
    "cases.csv": _cases_csv,
    "cases.xlsx": _cases_workbook,
    "margins.xlsx": _margins_workbook,
}


def export(
    subject: Review | Design, path: str | os.PathLike[str], *, units: System = "SI", cases: bool = False
) -> None:
    """Write a file, by its suffix: ``.pdf`` for the report, ``.xlsx`` for every case and the summary, or ``.csv``.

    Under a procedure, or if the table has ids, the workbook also holds the margins by fastener and by check.
    A CSV holds the summary, or with ``cases=True`` one row for each load case. ``units`` is "SI" or "US".
    """
    kinds = {".pdf": "report.pdf", ".xlsx": "cases.xlsx", ".csv": "cases.csv" if cases else "results.csv"}
    if (kind := kinds.get(Path(path).suffix.lower())) is None:
        raise InputError(f"{quoted(Path(path).name)} must end in .pdf, .csv or .xlsx.", "path")
    Path(path).write_bytes(
        EXPORTS[kind](subject if isinstance(subject, Review) else Review(subject), checked_system(units))
    )
