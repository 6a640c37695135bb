"""Heads, nuts, holes, washers and lengths for a thread size."""

import math
from dataclasses import dataclass, replace
from functools import cache, lru_cache

import numpy as np

from boltcore._base import INCH

from .files import rows
from .grades import REDUCED_LOADABILITY
from .threads import Thread

HEADS = ("hex", "socket", "countersunk", "button", "flange", "stud")

_CORNERS = 2 / math.sqrt(3)
_SOCKET_DRIVEN = ("socket", "countersunk", "button")
# Heights over d of the heads that stand proud of the part. They only shape the drawings.
_DRAWN_HEIGHTS = {"hex": 0.63, "socket": 1.0, "button": 0.55, "flange": 1.0}
# Bearing faces that a table lacks, as (share, column, that column in words).
_DERIVED_FACES = {
    "hex_face": (0.95, "hex_least_flats", "its least width across flats"),
    "nut_face": (0.95, "nut_least_flats", "its least width across flats"),
    "socket_face": (0.95, "socket_width", "the head's diameter"),
    "button_face": (0.9, "button_width", "the head's diameter"),
    "flange_face": (0.85, "flange_width", "the flange's diameter"),
}
_LABELS = {
    "face": "The head's bearing face",
    "head_width": "The head's width",
    "head_height": "The head's height",
    "nut_face": "The nut's bearing face",
    "nut_width": "The nut's width",
    "nut_height": "The nut's height",
    "hole": "The clearance hole",
    "washer_hole": "The washer's hole",
    "washer_diameter": "The washer's diameter",
    "washer_thickness": "The washer's thickness",
}
# Format 1 designs with inch threads may state sizes that fit these multiples of d, but not the tables.
_TIGHT_HOLE = 1.1
_FULL_FACES = {"hex": 1.5, "socket": 1.45}

_METRIC_LENGTHS = (2, 3, 4, 5, 6, 8, 10, 12, 16, *range(20, 70, 5), *range(70, 160, 10), *range(160, 1001, 20))
_INCH_LENGTHS = tuple(n * INCH / 8 for n in (*range(1, 8), *range(8, 48, 2), *range(48, 321, 4)))


@dataclass(frozen=True)
class Hardware:
    """Standard dimensions in mm. A ``face`` is the least diameter that bears on the part.

    A stud's head is a second nut. ``head_angle`` is the included angle of the bearing face in degrees, 180 if flat.
    ``loadability`` is the share of the bolt's rated tensile load that the head carries. ``estimates`` pairs the name
    of each dimension that is not a table's value with a sentence that says how it was found.
    """

    face: float
    head_width: float
    head_height: float
    nut_face: float
    nut_width: float
    nut_height: float
    hole: float
    washer_hole: float
    washer_diameter: float
    washer_thickness: float
    head_angle: float = 180.0
    loadability: float = 1.0
    estimates: tuple[tuple[str, str], ...] = ()

    @property
    def estimated(self) -> tuple[str, ...]:
        """A sentence for each dimension that is not a table's value."""
        return tuple(sentence for _, sentence in self.estimates)

    def estimated_among(self, *dimensions: str) -> tuple[str, ...]:
        """The sentences of `estimated` for just these dimensions, such as ``"face"`` and ``"hole"``."""
        return tuple(sentence for name, sentence in self.estimates if name in dimensions)


@lru_cache(maxsize=256)
def hardware(thread: Thread, head: str) -> Hardware:
    """The standard parts for a thread and one of `HEADS`."""
    sizes = {"head_height": _DRAWN_HEIGHTS.get(head, 0.0) * thread.diameter}
    estimates = []
    for name, column in _columns(thread, head).items():
        sizes[name], how = _dimension(thread, column)
        if column.endswith("flats"):
            sizes[name] *= _CORNERS
        if how:
            estimates.append((name, f"{_LABELS[name]} is {how}."))
    angle = 180.0
    if head == "countersunk":
        angle = 82.0 if thread.unified else 90.0
    loadability = REDUCED_LOADABILITY if head in ("countersunk", "button") else 1.0
    return Hardware(**sizes, head_angle=angle, loadability=loadability, estimates=tuple(estimates))


def fitted_hardware(thread: Thread, head: str, *, hole: float | None, narrowest: float | None) -> Hardware:
    """`hardware`, with an inch hole or face moved within its tolerance where a stated size would not fit the table's.

    ``hole`` is the stated hole. ``narrowest`` is the least stated diameter that must surround the hole: a bearing
    diameter, a tube or the parts' outer diameter. Both are in mm, or None.
    """
    standard = hardware(thread, head)
    if not thread.unified:
        return standard
    tight = _TIGHT_HOLE * thread.diameter
    if hole is None and narrowest is not None and tight < narrowest <= standard.hole:
        return _moved(standard, "hole", tight, "taken as 1.1 d, since the standard one does not fit the stated sizes")
    full = _FULL_FACES.get(head, 0.0) * thread.diameter
    if hole is not None and standard.face <= hole < full:
        return _moved(standard, "face", full, "taken at its largest, since the least one does not cover the hole")
    return standard


def insert_thread(thread: Thread) -> Thread:
    """The STI thread that is tapped in the parent for a wire insert: the same pitch, and 1.299 pitches wider."""
    return Thread(f"{thread.name} STI", thread.diameter + 1.299038 * thread.pitch, thread.pitch, thread.unified)


def thread_length(thread: Thread, head: str, length: float) -> float:
    """The standard threaded length in mm of a bolt this long: 2d and an allowance. A stud is threaded all over."""
    if head == "stud":
        return length
    if thread.unified:
        is_long = length > 6 * INCH + 1e-6
        allowance = INCH / 2 if head in _SOCKET_DRIVEN or is_long else INCH / 4
    elif head in _SOCKET_DRIVEN or 125 < length <= 200:
        allowance = 12
    else:
        allowance = 6 if length <= 125 else 25
    return 2 * thread.diameter + allowance


def standard_length(thread: Thread, at_least: float) -> float:
    """The next stocked length in mm, or the length asked for where none is that long."""
    lengths = _INCH_LENGTHS if thread.unified else _METRIC_LENGTHS
    return float(next((each for each in lengths if each >= at_least - 1e-6), at_least))


def _columns(thread: Thread, head: str) -> dict[str, str]:
    """The table's column for each dimension."""
    nut = "nut" if thread.unified else "hex"
    columns = {"face": f"{head}_face", "head_width": f"{head}_width"}
    if head == "hex":
        columns["head_width"] = "hex_flats"
    elif head == "countersunk":
        columns["head_height"] = "countersunk_height"
    elif head == "stud":
        columns = {"face": f"{nut}_face", "head_width": f"{nut}_flats", "head_height": "nut_height"}
    columns |= {"nut_face": f"{nut}_face", "nut_width": f"{nut}_flats"}
    for name in ("nut_height", "hole", "washer_hole", "washer_diameter", "washer_thickness"):
        columns[name] = name
    return columns


@cache
def _listed(unified: bool, column: str) -> dict[float, float]:
    """A column by diameter, both in mm."""
    table, scale = ("inch_hardware", INCH) if unified else ("metric_hardware", 1.0)
    return {float(row["diameter"]) * scale: float(row[column]) * scale for row in rows(table) if row.get(column)}


def _dimension(thread: Thread, column: str) -> tuple[float, str]:
    """A dimension in mm, and how it was estimated, which is empty for a table's value."""
    listed = _listed(thread.unified, column)
    if not listed:
        share, source, words = _DERIVED_FACES[column]
        size, how = _dimension(thread, source)
        derived = f"taken as {share:g} of {words}"
        return share * size, f"{derived}, which is {how}" if how else derived
    ratio = np.interp(thread.diameter, list(listed), [value / diameter for diameter, value in listed.items()])
    is_listed = any(math.isclose(diameter, thread.diameter, rel_tol=1e-4) for diameter in listed)
    return round(float(ratio) * thread.diameter, 6), "" if is_listed else "scaled from the nearest sizes in the table"


def _moved(standard: Hardware, name: str, size: float, how: str) -> Hardware:
    others = tuple(each for each in standard.estimates if each[0] != name)
    estimates = ((name, f"{_LABELS[name]} is {how}."), *others)
    if name == "hole":
        return replace(standard, hole=size, estimates=estimates)
    return replace(standard, face=size, estimates=estimates)
