"""The report's content."""

from dataclasses import asdict
from itertools import groupby
from typing import Any

from boltcore._analysis import (
    UNCONFIRMED_MEANS,
    Analysis,
    SideBySide,
    assumptions_of,
    case_table,
    check_rows,
    fastener_table,
    fasteners_of,
    has_fasteners,
    headline_rows,
    input_rows,
    margin_rows,
    margin_text,
    outline_of,
    run_cases,
    tightening_instruction,
    value_rows,
    verdict_of,
    warnings_of,
)
from boltcore._base import System
from boltcore._studies import Review, compare_review, try_analysis

from ..charts import CHARTS, chart_of
from ..charts.section import section_svg
from ..charts.shapes import Bars
from .figures import printable
from .pdf import printable_step, typeset

_CASES_LISTED = 15
_FASTENERS_LISTED = 40


def report_bytes(review: Review, system: System) -> bytes:
    """The PDF report of a review, in SI or US units."""
    analysis = Analysis.of(review.design, review.loads)
    pinned = try_analysis(review.baseline, review.loads) if review.baseline else None
    baseline = pinned if isinstance(pinned, Analysis) else None
    charts = {key: chart_of(key, analysis, baseline, system) for key in CHARTS}
    drawn = {
        key: printable(each)
        for key, each in charts.items()
        if (each.bars if isinstance(each, Bars) else not each.is_empty)
    }
    if analysis.calculation.procedure.notation:
        drawn.pop("stress", None)  # a procedure works out its own stresses
    front = [key for key in (("joint", "forces") if analysis.model.preloaded else ("stress", "forces")) if key in drawn]
    verdict, inputs, steps = verdict_of(analysis), list(input_rows(analysis, system)), outline_of(analysis).values()
    comparison = compare_review(review, system)
    operands = (each for step in steps for each in step.operands.values())
    symbols = {(each.term.symbol, each.term.label) for each in operands if each.key not in outline_of(analysis)}
    content = {
        "name": review.design.name or "Bolted joint",
        "notes": review.design.notes,
        "status": analysis.status,
        "verdict": [verdict.word, verdict.sentence, f"{verdict.caveat} {verdict.note}".strip()],
        "subject": _subject(analysis),
        "headlines": [row[1:] for row in headline_rows(analysis, system)],
        "utilization": drawn.pop("utilization"),
        "front_charts": [drawn.pop(key) for key in front],
        "charts": list(drawn.values()),
        "section": section_svg(analysis, system),
        "warnings": warnings_of(analysis, system),
        "assumptions": assumptions_of(analysis, system),
        "decisions": [asdict(each) for each in review.decisions],
        "instruction": tightening_instruction(analysis, system),
        "inputs": [[row.label, row.text, row.remark] for row in inputs],
        "overrides": [[row.label, row.text] for row in inputs if row.remark == "override"],
        "checks": [[row.label, row.text, row.status, row.detail] for row in check_rows(analysis) if row.text],
        "not_checked": [[row.label, row.detail] for row in check_rows(analysis) if not row.text],
        "values": _values(analysis, system),
        "procedure": _procedure(analysis, system),
        "fasteners": _fasteners(analysis, system),
        "cases": _cases(analysis, system),
        "working": [
            [group, [printable_step(step, system) for step in each]]
            for group, each in groupby(steps, lambda step: step.group)
        ],
        "symbols": sorted(symbols),
        "comparison": comparison and {"names": comparison.names, "rows": comparison.inputs + comparison.margins},
    }
    return typeset("report", content)


def _subject(analysis: Analysis) -> str:
    model, table = analysis.model, analysis.loading.table
    grade = f", grade {model.bolt.grade.name}" if model.bolt.grade else ""
    cases = f", {len(table):,} load cases" if table else ""
    if table and table.ids:
        cases = f", {len(set(table.names)):,} load cases on {len(set(table.ids)):,} ids"
    safety, procedure = analysis.design.safety, analysis.calculation.procedure
    rules = f"Safety factor {safety.factor:g} on {safety.basis}"
    if procedure.notation:
        rules = f"Checked by {procedure.label}"
    threads = " and ".join(each.bolt.thread.name for each in analysis.calculation.models)
    bolts = threads if analysis.loading.per_bolt else f"{model.count} × {threads}"
    return f"{bolts}{grade}{cases}. {rules}."


def _values(analysis: Analysis, system: System) -> list[list[str]]:
    """The label, symbol and value of each result: the procedure's own figures, if it has any."""
    named = set(analysis.calculation.procedure.values.values())
    results = [(term, value) for _, term, value in value_rows(analysis)]
    if named:
        results = [(step.term, step.value) for key, step in outline_of(analysis).items() if key in named]
    return [[term.label, term.symbol, term.show(value, system)] for term, value in results]


def _procedure(analysis: Analysis, system: System) -> dict[str, Any] | None:
    procedure = analysis.calculation.procedure
    if procedure.notation is None:
        return None
    margins = [
        {
            "label": row.marked_label,
            "symbol": row.term.symbol if row.term else "",
            "safety": row.safety_text,
            "margin": margin_text(row.margin),
            "passed": row.passed,
            "place": row.place,
        }
        for row in margin_rows(analysis)
    ]
    factors = [step for key, step in outline_of(analysis).items() if key.startswith("factor_")]
    others = SideBySide.of(analysis)
    return {
        "label": procedure.label,
        "margins": margins,
        "factors": [[step.term.symbol, f"{step.value:g}"] for step in factors],
        "unconfirmed": UNCONFIRMED_MEANS,
        "provenance": procedure.provenance,
        "others": {
            "head": ["", *others.labels],
            "rows": others.rows(system),
            "why": others.why(system),
            "reasons": others.reasons(),
        },
    }


def _fasteners(analysis: Analysis, system: System) -> dict[str, Any] | None:
    table = analysis.loading.table
    if not has_fasteners(analysis) or not (analysis.calculation.procedure.notation or (table and table.ids)):
        return None
    fasteners = fasteners_of(analysis)
    head, rows = fastener_table(fasteners, fasteners.worst(_FASTENERS_LISTED), system)
    lead = fasteners.summary
    if len(rows) < len(fasteners.names):
        lead += f" The {len(rows)} with the least margin are listed; the workbook has them all."
    return {"noun": fasteners.noun, "lead": lead, "head": head, "rows": rows}


def _cases(analysis: Analysis, system: System) -> dict[str, Any] | None:
    if (table := analysis.loading.table) is None:
        return None
    cases = run_cases(analysis)
    worst = cases.worst(_CASES_LISTED)
    head, rows = case_table(cases, worst, system)
    lead = f"{cases.failing:,} of {len(table):,} cases fail. The worst {len(worst)} are listed."
    return {"lead": lead, "notes": table.notes, "head": head, "rows": rows}
