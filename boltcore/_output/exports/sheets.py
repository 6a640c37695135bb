"""CSV and xlsx. Text that a spreadsheet would run as a formula stays text."""

import csv
import io
import math
import re
import string
from collections.abc import Iterable, Iterator, Mapping, Sequence

from boltcore._analysis import (
    LIMITS_OF_THE_MODEL,
    Analysis,
    assumptions_of,
    check_rows,
    fasteners_of,
    input_rows,
    margin_of,
    margin_rows,
    outline_of,
    run_cases,
    tightening_instruction,
    value_rows,
    verdict_of,
    warnings_of,
    working,
)
from boltcore._base import FORCE, System
from boltcore._inputs import Quantity, field_at, value_at
from boltcore._studies import Decision
from boltcore._version import __version__

Row = Sequence[str | float]
_RESULTS = {"passes": "pass", "fails": "FAIL", "incomplete": "incomplete"}
_FORMULA_START = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def _number(value: float | None) -> float | str:
    if value is None:
        return ""
    return float(f"{value:.10g}") if math.isfinite(value) else "unbounded"


def summary_rows(analysis: Analysis, system: System, decisions: Sequence[Decision] = ()) -> Iterator[Row]:
    """Inputs, results, checks and remarks, one a row, in SI or US units."""
    design, steps = analysis.design, working(analysis)
    yield "section", "key", "quantity", "value", "unit", "formula or remark"
    for key, text in (("name", design.name), ("verdict", str(verdict_of(analysis))), ("notes", design.notes)):
        yield "summary", key, key.capitalize(), text, "", ""
    yield "summary", "status", "Status", analysis.status, "", ""
    yield "summary", "tightening", "Tightening instruction", tightening_instruction(analysis, system), "", ""
    for row in input_rows(analysis, system):
        if isinstance(field := field_at(row.path), Quantity):
            value = _number(value_at(design, row.path) / field.dimension.scale(system))
            yield "input", row.path, row.label, value, field.dimension.unit(system), row.remark
        else:
            yield "input", row.path, row.label, row.text, "", row.remark
    for note in analysis.loading.table.notes if analysis.loading.table else ():
        yield "load table", "", "", note, "", ""
    remarks = {"bolts_required": analysis.required.reason} | {key: step.formula() for key, step in steps.items()}
    for key, term, number in value_rows(analysis):
        shown = _number(None if number is None else number / term.dimension.scale(system))
        yield "result", key, term.label, shown, term.dimension.unit(system), remarks.get(key, "")
    yield from _procedure_rows(analysis, system)
    for check in check_rows(analysis):
        remark = "; ".join(filter(None, (check.status, check.detail, remarks.get(f"{check.key}_check"))))
        if check.utilization is None:
            yield "check", check.key, check.label, "", "", remark
        else:
            yield "check", check.key, check.label, _number(100 * check.utilization), "%", remark
    for section, sentences in (("warning", warnings_of), ("assumption", assumptions_of)):
        for sentence in sentences(analysis, system):
            yield section, "", "", sentence, "", ""
    for each in decisions:
        details = "; ".join(filter(None, (each.changes, each.verdict, each.author, each.note)))
        yield "decision", each.outcome, each.proposal, each.reason, "", details
    yield "about", "limits", "Limits of the model", LIMITS_OF_THE_MODEL, "", ""
    yield "about", "version", "Version", f"boltcore {__version__}", "", ""


def _procedure_rows(analysis: Analysis, system: System) -> Iterator[Row]:
    procedure, steps = analysis.calculation.procedure, outline_of(analysis)
    for name, key in procedure.values.items():
        if step := steps.get(key):
            dimension = step.term.dimension
            value, remark = _number(step.value / dimension.scale(system)), f"{step.formula()}; {step.source}"
            yield procedure.label, name, step.term.label, value, dimension.unit(system), remark


def margin_sheet(analysis: Analysis) -> Iterator[Row]:
    """A heading and one row for each check, with its margin at its worst bolt and case."""
    label = analysis.calculation.procedure.label
    yield "Check", "Margin", "Result", "Safety", "Least safety", "Governs on", "Basis", "Procedure"
    for row in margin_rows(analysis):
        result = "pass" if row.passed else "FAIL"
        yield (
            row.label,
            _number(row.margin),
            result,
            _number(row.safety),
            _number(row.least),
            row.place,
            row.basis,
            label,
        )
    for key, reason in analysis.not_checked.items():
        yield analysis.check(key).label, "", "not checked", "", "", f"It {reason}.", "", label
    for gap in analysis.gaps:
        yield gap.label, "", "incomplete", "", "", gap.sentence, "", label


def fastener_sheet(analysis: Analysis, system: System) -> Iterator[Row]:
    """A heading and one row for each fastener: its governing case, and its least margin in every check."""
    fasteners, unit, scale = fasteners_of(analysis), FORCE.unit(system), FORCE.scale(system)
    labels = [row.marked_label for row in margin_rows(analysis)]
    yield [
        *(fasteners.noun.capitalize(), "Result", "Governing check", "Governing case", "Least margin"),
        *(f"Tension [{unit}]", f"Shear [{unit}]", *(f"Margin: {label}" for label in labels)),
    ]
    columns = [margin_of(fasteners.utilization), fasteners.tension / scale, fasteners.shear / scale]
    columns += [margin_of(each) for each in fasteners.checks.values()]
    for index, numbers in enumerate(zip(*(each.tolist() for each in columns), strict=True)):
        result, governs = _RESULTS[fasteners.status(index)], labels[fasteners.governing[index]]
        yield [fasteners.names[index], result, governs, fasteners.case_names[index], *map(_number, numbers)]


def case_rows(analysis: Analysis, system: System) -> Iterator[Row]:
    """A heading and one row for each load case, in SI or US units. Any ids are the last column."""
    cases, unit, scale = run_cases(analysis), FORCE.unit(system), FORCE.scale(system)
    labels = list(cases.labels.values())
    heading = ["Case", "Result", "Governing check", "Bolt", f"Max tension [{unit}]", f"Max shear [{unit}]"]
    heading += [f"{label} [%]" for label in ("Utilization", *labels)]
    yield [*heading, "Id"] if cases.ids else heading
    percents = [100 * each for each in (cases.utilization, *cases.checks.values())]
    numbers = zip(
        *(each.tolist() for each in (cases.max_tension / scale, cases.max_shear / scale, *percents)), strict=True
    )
    for case, values in enumerate(numbers):
        row = [
            cases.names[case],
            _RESULTS[cases.status(case)],
            labels[cases.governing[case]],
            int(cases.bolt[case]) + 1,
        ]
        yield [*row, *map(_number, values), *([cases.ids[case]] if cases.ids else [])]


def csv_bytes(rows: Iterable[Row]) -> bytes:
    """UTF-8 with a byte-order mark, which Excel needs to show Greek letters and accents."""
    text = io.StringIO()
    csv.writer(text).writerows(
        [f"'{cell}" if isinstance(cell, str) and _FORMULA_START.match(cell) else cell for cell in row] for row in rows
    )
    return text.getvalue().encode("utf-8-sig")


def workbook_bytes(sheets: Mapping[str, Iterable[Row]]) -> bytes:
    """An xlsx file with these rows on a sheet of each title."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        for letter in string.ascii_uppercase:
            sheet.column_dimensions[letter].width = 22
        for row in rows:
            cells: list[object] = list(row)
            for index, value in enumerate(row):
                if isinstance(value, str):
                    cells[index] = cell = WriteOnlyCell(sheet, _CONTROL.sub(" ", value))
                    cell.data_type = "s"
            sheet.append(cells)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
