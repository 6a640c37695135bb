"""Heads, nuts, holes, washers and lengths for a thread size."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from boltcore._base.units import INCH

from .files import rows
from .threads import Thread

# Multiples of d for inch hardware, which has no table here. The bearing face is Shigley's 1.5 d.
_INCH_PROPORTIONS = {
    "hex_face": 1.5,
    "flats": 1.5,
    "socket_face": 1.45,
    "socket_head": 1.5,
    "nut_height": 0.875,
    "hole": 1.1,
    "washer_thickness": 0.18,
}
_METRIC_LENGTHS = (2, 3, 4, 5, 6, 8, 10, 12, 16, *range(20, 70, 5), *range(70, 160, 10), *range(160, 1001, 20))
_INCH_LENGTHS = tuple(n * INCH / 8 for n in (*range(1, 8), *range(8, 48, 2), *range(48, 321, 4)))


@dataclass(frozen=True)
class Hardware:
    """Standard dimensions in mm. A ``face`` is the diameter that bears on the part."""

    face: float
    head_width: float
    head_height: float
    nut_width: float
    nut_height: float
    hole: float
    washer_thickness: float


def _dimension(thread: Thread, column: str) -> float:
    if thread.unified:
        return _INCH_PROPORTIONS[column] * thread.diameter
    listed = [(float(row["diameter"]), float(row[column])) for row in rows("hardware") if row[column]]
    ratio = np.interp(thread.diameter, [d for d, _ in listed], [value / d for d, value in listed])
    return round(float(ratio) * thread.diameter, 6)


@lru_cache(maxsize=256)
def hardware(thread: Thread, head: str) -> Hardware:
    corners = _dimension(thread, "flats") * 2 / 3**0.5
    socket = head == "socket"
    return Hardware(
        face=_dimension(thread, f"{head}_face"),
        head_width=_dimension(thread, "socket_head") if socket else corners,
        head_height=thread.diameter * (1 if socket else 0.63),
        nut_width=corners,
        nut_height=_dimension(thread, "nut_height"),
        hole=_dimension(thread, "hole"),
        washer_thickness=_dimension(thread, "washer_thickness"),
    )


def thread_length(thread: Thread, head: str, length: float) -> float:
    """The standard threaded length: 2d plus an allowance that grows with the bolt's length."""
    if thread.unified:
        allowance = INCH / 2 if head == "socket" or length > 6 * INCH + 1e-6 else INCH / 4
    else:
        allowance = 12 if head == "socket" else 6 if length <= 125 else 12 if length <= 200 else 25
    return 2 * thread.diameter + allowance


def standard_length(thread: Thread, at_least: float) -> float:
    """The next stocked length, or the length asked for where none is that long."""
    lengths = _INCH_LENGTHS if thread.unified else _METRIC_LENGTHS
    return float(next((each for each in lengths if each >= at_least - 1e-6), at_least))
