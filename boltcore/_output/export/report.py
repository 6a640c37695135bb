"""The report's content."""

from dataclasses import asdict
from itertools import groupby
from typing import Any

import numpy as np

from boltcore._analysis.analysis import Analysis
from boltcore._analysis.assumptions import assumptions_of
from boltcore._analysis.cases import run_cases
from boltcore._analysis.rows import case_table, check_rows, headline_rows, input_rows, value_rows
from boltcore._analysis.verdict import tightening_instruction, verdict_of
from boltcore._analysis.warnings import warnings_of
from boltcore._analysis.working import working
from boltcore._base.units import System
from boltcore._studies.compare import compare_review, try_analysis
from boltcore._studies.review import Review

from ..charts import CHARTS, chart_of
from ..charts.section import section_svg
from ..charts.shapes import Bars
from .figures import printable
from .pdf import printable_step, typeset

_CASES_LISTED = 15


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
    front = [key for key in (("joint", "forces") if analysis.model.preloaded else ("stress", "forces")) if key in drawn]
    verdict, inputs, steps = verdict_of(analysis), list(input_rows(analysis, system)), working(analysis).values()
    comparison = compare_review(review, system)
    symbols = {each.term.plain + each.term.label: each.term for step in steps for each in step.operands.values()}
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
        "values": [[term.label, term.symbol, term.show(value, system)] for _, term, value in value_rows(analysis)],
        "cases": _cases(analysis, system),
        "working": [
            [group, [printable_step(step, system) for step in each]]
            for group, each in groupby(steps, lambda step: step.group)
        ],
        "symbols": sorted([term.symbol, term.label] for term in symbols.values() if not term.group),
        "comparison": comparison and {"names": comparison.names, "rows": comparison.inputs + comparison.margins},
    }
    return typeset("report", content)


def _subject(analysis: Analysis) -> str:
    model, table = analysis.model, analysis.loading.table
    grade = f", grade {model.bolt.grade.name}" if model.bolt.grade else ""
    cases = f", {len(table):,} load cases" if table else ""
    safety = analysis.design.safety
    return f"{model.count} × {model.bolt.thread.name}{grade}{cases}. Safety factor {safety.factor:g} on {safety.basis}."


def _cases(analysis: Analysis, system: System) -> dict[str, Any] | None:
    if (table := analysis.loading.table) is None:
        return None
    cases = run_cases(analysis)
    worst = np.argsort(-cases.utilization, kind="stable")[:_CASES_LISTED]
    head, rows = case_table(cases, worst, system)
    lead = f"{cases.failing:,} of {len(table):,} cases fail. The worst {len(worst)} are listed."
    return {"lead": lead, "notes": table.notes, "head": head, "rows": rows}
