"""Many designs at once: sweeps, sizing and comparison; reviews, links and examples."""

from .compare import Comparison, by_method, compare_review, try_analysis
from .decisions import LONGEST_DECISION_TEXT, MAX_DECISIONS, Decision
from .dial import LoadDial, total_axial_load
from .link import pack, unpack
from .margins import levers, preload_windows
from .presets import default_design, preset, preset_names, preset_summary
from .review import Review, loads_dict, loads_from_dict, parse_json, review_bytes
from .sample_loads import sample_load_table
from .sizing import Candidate, Sizing, size, sizing_question
from .starters import (
    USUAL_JOINT_FACTOR,
    USUAL_NUT_FACTOR,
    Starter,
    starter_cycle,
    starter_flange,
    starter_pattern,
    starter_stack,
    starters_for,
)
from .sweeps import evaluate_grid, sweep

__all__ = [
    "LONGEST_DECISION_TEXT",
    "MAX_DECISIONS",
    "USUAL_JOINT_FACTOR",
    "USUAL_NUT_FACTOR",
    "Candidate",
    "Comparison",
    "Decision",
    "LoadDial",
    "Review",
    "Sizing",
    "Starter",
    "by_method",
    "compare_review",
    "default_design",
    "evaluate_grid",
    "levers",
    "loads_dict",
    "loads_from_dict",
    "pack",
    "parse_json",
    "preload_windows",
    "preset",
    "preset_names",
    "preset_summary",
    "review_bytes",
    "sample_load_table",
    "size",
    "sizing_question",
    "starter_cycle",
    "starter_flange",
    "starter_pattern",
    "starter_stack",
    "starters_for",
    "sweep",
    "total_axial_load",
    "try_analysis",
    "unpack",
]
