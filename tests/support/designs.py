"""Designs and files that many tests start from."""

import io
from pathlib import Path

from pypdf import PdfReader

from boltcore import Design, analyze

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"
TABLES = DATA / "load-tables"

DEFAULT = Design.from_dict(
    {
        "bolt": {"thread": "M20", "grade": "8.8"},
        "preload": {"ratio": 0.75},
        "joint": {"factor": 0.25},
        "pattern": {"count": 4},
        "load": {"tension": "140 kN", "distribution_factor": 1.1},
        "safety": {"factor": 1.5},
    }
)


def layers(*pairs):
    return [{"material": material, "thickness": thickness} for material, thickness in pairs]


STACKED = DEFAULT.with_changes(
    {"joint.factor": None, "joint.layers": layers(("steel", 25), ("steel", 25)), "joint.outer_diameter": 90}
)
EVERY_CHECK = STACKED.with_changes(
    {
        "preload.ratio": 0.6,
        "preload.thread_friction": 0.12,
        "preload.head_friction": 0.12,
        "preload.tightening_factor": 1.4,
        "preload.embedding": 0.01,
        "joint.friction": 0.2,
        "load.min_tension": 0,
        "load.shear": 12e3,
    }
)


def run(changes, base=DEFAULT):
    return analyze(base.with_changes(changes))


def pdf_pages(data):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(data)).pages]
