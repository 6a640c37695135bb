"""The guideline's tables. They are second-hand, from public programs that reproduce the 2015 edition."""

import math
from bisect import bisect_left
from functools import cache
from pathlib import Path

import numpy as np

from boltcore._base import csv_rows
from boltcore._mechanics import Model

from ...checks.check import SHEAR_RATIO

_DATA = Path(__file__).parents[1] / "data"
_DISTANCES = (0.0, 0.1, 0.3, 0.5)

# Table 7: shear strength over tensile strength, by property class.
_SHEAR_RATIOS = {"4.6": 0.70, "5.6": 0.70, "8.8": 0.65, "10.9": 0.62, "12.9": 0.60}
_SHEAR_RATIOS |= {
    f"{steel}-{level}": ratio for steel in ("A2", "A4") for level, ratio in ((50, 0.80), (70, 0.72), (80, 0.68))
}

# Table A7: loads in N, and the diameter in mm that each class needs for them.
_LOADS = (250, 400, 630, 1e3, 1.6e3, 2.5e3, 4e3, 6.3e3, 1e4, 1.6e4, 2.5e4, 4e4, 6.3e4, 1e5, 1.6e5, 2.5e5, 4e5, 6.3e5)
DIAMETERS = {
    "12.9": (3, 3, 3, 3, 3, 3, 4, 4, 5, 6, 8, 10, 12, 16, 20, 24, 30, 36),
    "10.9": (3, 3, 3, 3, 3, 3, 4, 5, 6, 8, 10, 12, 14, 18, 22, 27, 33, 39),
    "8.8": (3, 3, 3, 3, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 24, 30, 36),
}


def property_class(model: Model) -> str:
    """The bolt's grade as the tables name it, or nothing if it has none."""
    return model.bolt.grade.name.removesuffix(" nominal") if model.bolt.grade else ""


def shear_ratio(model: Model) -> float:
    """The bolt's shear strength over its tensile strength."""
    return _SHEAR_RATIOS.get(property_class(model), SHEAR_RATIO)


def estimated_diameter(grade: str, load: float, rows_up: int) -> float:
    """The diameter in mm, some rows above that of a load in N. It is infinite past the table's end."""
    row = bisect_left(_LOADS, load) + rows_up
    return float(DIAMETERS[grade][row]) if row < len(DIAMETERS[grade]) else math.inf


def usual_embedding(model: Model, has_shear: bool) -> float:
    """Table 5's embedding in mm, for steel with a roughness Rz from 10 to 40 µm."""
    faces = 1 if model.design.joint.kind == "tapped" else 2
    interfaces = max(len(model.design.joint.layers) - 1, 1)
    on_face, on_interface = (4.5, 2.5) if has_shear else (3.0, 2.0)
    return (3.0 + faces * on_face + interfaces * on_interface) / 1000


@cache
def _introduction_rows() -> list[dict[str, str]]:
    return csv_rows(_DATA / "vdi2230_introduction.csv")


def load_introduction(kind: str, distance: float, length: float) -> float:
    """Table 2's factor n for a joint type, with ak and lA as shares of the joint's height."""
    rows = [row for row in _introduction_rows() if row["type"] == kind]
    factors = [np.interp(distance, _DISTANCES, [float(each) for each in row["factors"].split()]) for row in rows]
    return float(np.interp(length, [float(row["length"]) for row in rows], factors))
