"""Checks and procedures, and what is said of them: the verdict, advice, warnings and the working."""

from .advice import GRADE_FAMILIES, bolts_text, thread_series
from .analysis import Analysis, finite
from .assumptions import assumptions_of
from .calculation import Calculation, calculation_for
from .cases import Cases, bolt_columns, run_cases
from .checks.fatigue import Cycle, Limit, band_ends, cycle_at, limit_of
from .clearance import can_be_built
from .count import at_count, buildable_counts, first_passing, flange_follows_count
from .fasteners import fastener_noun, fastener_table, fasteners_of, has_fasteners
from .gaps import gaps_of
from .margin_table import MarginRow, margin_of, margin_rows, margin_text
from .outline import is_unconfirmed, outline_of
from .permissible import AnyRatio, passing_ratios
from .procedures import PROCEDURES
from .procedures.notation import UNCONFIRMED, UNCONFIRMED_MEANS
from .procedures.procedure import PROCEDURE_INPUTS
from .result import Result, analyze, summary_dict
from .rows import case_table, check_rows, headline_rows, input_rows, overrides, replaced_by_table, value_rows
from .side_by_side import SideBySide
from .steps import working
from .unused import unused_inputs
from .verdict import LIMITS_OF_THE_MODEL, STATUS_MARKS, marked_percent, percent, tightening_instruction, verdict_of
from .warnings import warnings_of

__all__ = [
    "GRADE_FAMILIES",
    "LIMITS_OF_THE_MODEL",
    "PROCEDURES",
    "PROCEDURE_INPUTS",
    "STATUS_MARKS",
    "UNCONFIRMED",
    "UNCONFIRMED_MEANS",
    "Analysis",
    "AnyRatio",
    "Calculation",
    "Cases",
    "Cycle",
    "Limit",
    "MarginRow",
    "Result",
    "SideBySide",
    "analyze",
    "assumptions_of",
    "at_count",
    "band_ends",
    "bolt_columns",
    "bolts_text",
    "buildable_counts",
    "calculation_for",
    "can_be_built",
    "case_table",
    "check_rows",
    "cycle_at",
    "fastener_noun",
    "fastener_table",
    "fasteners_of",
    "finite",
    "first_passing",
    "flange_follows_count",
    "gaps_of",
    "has_fasteners",
    "headline_rows",
    "input_rows",
    "is_unconfirmed",
    "limit_of",
    "margin_of",
    "margin_rows",
    "margin_text",
    "marked_percent",
    "outline_of",
    "overrides",
    "passing_ratios",
    "percent",
    "replaced_by_table",
    "run_cases",
    "summary_dict",
    "thread_series",
    "tightening_instruction",
    "unused_inputs",
    "value_rows",
    "verdict_of",
    "warnings_of",
    "working",
]
