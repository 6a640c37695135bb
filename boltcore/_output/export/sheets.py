"""CSV and xlsx. Text that a spreadsheet would run as a formula stays text."""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator, Sequence

from boltcore._analysis.analysis import Analysis
from boltcore._analysis.cases import run_cases
from boltcore._analysis.checks import CHECKS
from boltcore._analysis.rows import check_rows, input_rows, value_rows
from boltcore._analysis.steps.working import working
from boltcore._analysis.verdict import LIMITS_OF_THE_MODEL, tightening_instruction, verdict_of
from boltcore._analysis.warnings import warnings_of
from boltcore._base.units import FORCE, System
from boltcore._inputs.design.design import field_at, value_at
from boltcore._inputs.design.fields import Quantity
from boltcore._version import __version__

Row = Sequence[str | float]
_FORMULA_START = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def _number(value: float | None) -> float | str:
    return "" if value is None else float(f"{value:.10g}") if math.isfinite(value) else "unbounded"


def summary_rows(analysis: Analysis, system: System) -> Iterator[Row]:
    design, steps = analysis.design, working(analysis)
    yield "section", "key", "quantity", "value", "unit", "formula or remark"
    for key, text in (("name", design.name), ("verdict", str(verdict_of(analysis))), ("notes", design.notes)):
        yield "summary", key, key.capitalize(), text, "", ""
    yield "summary", "tightening", "Tightening instruction", tightening_instruction(analysis, system), "", ""
    for row in input_rows(analysis, system):
        if isinstance(field := field_at(row.path), Quantity):
            value = _number(value_at(design, row.path) / field.dimension.scale(system))
            yield "input", row.path, row.label, value, field.dimension.unit(system), row.remark
        else:
            yield "input", row.path, row.label, row.text, "", row.remark
    for note in analysis.loading.table.notes if analysis.loading.table else ():
        yield "load table", "", "", note, "", ""
    for key, term, number in value_rows(analysis):
        formula = steps[key].formula() if key in steps else analysis.required.reason * (key == "bolts_required")
        shown = _number(None if number is None else number / term.dimension.scale(system))
        yield "result", key, term.label, shown, term.dimension.unit(system), formula
    for check in check_rows(analysis):
        step = steps.get(f"{check.key}_check")
        remark = "; ".join(filter(None, (check.status, check.detail, step.formula() if step else "")))
        used = None if check.utilization is None else 100 * check.utilization
        yield "check", check.key, check.label, _number(used), "%" * (used is not None), remark
    for warning in warnings_of(analysis, system):
        yield "warning", "", "", warning, "", ""
    yield "about", "limits", "Limits of the model", LIMITS_OF_THE_MODEL, "", ""
    yield "about", "version", "Version", f"boltcore {__version__}", "", ""


def case_rows(analysis: Analysis, system: System) -> Iterator[Row]:
    cases, unit, scale = run_cases(analysis), FORCE.unit(system), FORCE.scale(system)
    columns = cases.columns()
    checks = [f"{CHECKS[key].label} [%]" for key in cases.checks]
    yield (
        "Case",
        "Result",
        "Governing check",
        "Bolt",
        f"Max tension [{unit}]",
        f"Max shear [{unit}]",
        "Utilization [%]",
        *checks,
    )
    numbers = [
        cases.max_tension / scale,
        cases.max_shear / scale,
        *(100 * u for u in (cases.utilization, *cases.checks.values())),
    ]
    labels = (columns[key].tolist() for key in ("passed", "governing", "bolt"))
    for name, passed, check, bolt, *values in zip(
        cases.names, *labels, *(each.tolist() for each in numbers), strict=True
    ):
        yield name, "pass" if passed else "FAIL", CHECKS[check].label, bolt, *map(_number, values)


def csv_bytes(rows: Iterable[Row]) -> bytes:
    """UTF-8 with a byte-order mark, which Excel needs to show Greek letters and accents."""
    text = io.StringIO()
    csv.writer(text).writerows(
        [f"'{cell}" if isinstance(cell, str) and _FORMULA_START.match(cell) else cell for cell in row] for row in rows
    )
    return text.getvalue().encode("utf-8-sig")


def workbook_bytes(analysis: Analysis, system: System) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)
    for title, rows in (("Cases", case_rows), ("Summary", summary_rows)):
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        for letter in "ABCDEFGHIJKLMN":
            sheet.column_dimensions[letter].width = 22
        for row in rows(analysis, system):
            cells: list[object] = list(row)
            for index, value in enumerate(row):
                if isinstance(value, str):
                    cells[index] = cell = WriteOnlyCell(sheet, _CONTROL.sub(" ", value))
                    cell.data_type = "s"
            sheet.append(cells)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
