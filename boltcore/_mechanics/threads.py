"""Shear areas of mating threads at minimum material (FED-STD-H28), for classes 6g/6H and 2A/2B."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from boltcore._base import INCH, Formula, InputError, Sheet
from boltcore._inputs import Joint, Thread, insert_thread

_DIAMETER_STEPS = (0.99, 1.4, 2.8, 5.6, 11.2, 22.4, 45, 90, 180, 355, 600, 1000)
FLANK_SLOPE = 0.57735
_SHEAR_AREA = Formula(f"pi * (engagement / pitch) * crest * (pitch / 2 + {FLANK_SLOPE} * overlap)")
_H28 = "FED-STD-H28, at minimum material"


@dataclass(frozen=True)
class ThreadLimits:
    """The bolt's least major and pitch diameters, and the nut's greatest minor and pitch diameters, in mm."""

    major: float
    bolt_pitch: float
    minor: float
    nut_pitch: float


@lru_cache(maxsize=256)
def thread_limits(thread: Thread) -> ThreadLimits:
    """The limits of size at minimum material, from the standards' tolerance formulas."""
    allowance, major, bolt_pitch, minor, nut_pitch = (_unified if thread.unified else _metric)(thread)
    return ThreadLimits(
        major=thread.diameter - allowance - major,
        bolt_pitch=thread.pitch_diameter - allowance - bolt_pitch,
        minor=thread.diameter - thread.minor_depth * thread.pitch + minor,
        nut_pitch=thread.pitch_diameter + nut_pitch,
    )


def write_strip_areas(sheet: Sheet, thread: Thread, joint: Joint, engagement: float | None) -> None:
    """Write the shear areas over an engagement in mm. With an insert, ``insert_strip_area`` is the tapped part's."""
    sheet.section = "Stripping"
    limits = thread_limits(thread)
    overlap = min(limits.bolt_pitch - limits.minor, limits.major - limits.nut_pitch)
    has_flanks = thread.pitch / 2 + FLANK_SLOPE * overlap > 0
    source = "Given" if joint.engagement else "The length of bolt within the nut or tapped part"
    sheet.given("engagement", engagement if has_flanks else None, source)
    sheet.know(**vars(limits))
    sheet.define("bolt_strip_area", _SHEAR_AREA.of(crest="minor", overlap="bolt_pitch - minor"), _H28)
    sheet.define("nut_strip_area", _SHEAR_AREA.of(crest="major", overlap="major - nut_pitch"), _H28)
    if joint.insert and joint.kind == "tapped":
        outer = thread_limits(_outer_thread(thread, joint))
        sheet.know(insert_major=outer.major, insert_pitch=outer.nut_pitch)
        sheet.define(
            "insert_strip_area", _SHEAR_AREA.of(crest="insert_major", overlap="insert_major - insert_pitch"), _H28
        )


def _outer_thread(thread: Thread, joint: Joint) -> Thread:
    if joint.insert != "solid" or joint.insert_diameter is None:
        return insert_thread(thread)
    if not thread.diameter + thread.pitch <= joint.insert_diameter <= min(3 * thread.diameter, 1000):
        message = (
            "An insert's outer thread must be at least one pitch wider than the bolt, and at most three times as wide."
        )
        raise InputError(message, "joint.insert_diameter")
    return Thread("insert", joint.insert_diameter, thread.pitch, thread.unified)


def _metric(thread: Thread) -> list[float]:
    p = thread.pitch
    low, high = next(step for step in pairwise(_DIAMETER_STEPS) if min(thread.diameter, 1000) <= step[1])
    pitch = 90 * p**0.4 * math.sqrt(low * high) ** 0.1
    minor = 433 * p - 190 * p**1.22 if p < 1 else 230 * p**0.7
    microns = (15 + 11 * p, 180 * p ** (2 / 3) - 3.15 / math.sqrt(p), pitch, minor, 1.32 * pitch)
    return [each / 1000 for each in microns]


def _unified(thread: Thread) -> list[float]:
    d, p = thread.diameter / INCH, thread.pitch / INCH
    pitch = 0.0015 * d ** (1 / 3) + 0.0015 * math.sqrt(d) + 0.015 * p ** (2 / 3)
    minor = 0.25 * p - 0.4 * p**2
    if d < 0.25 - 1e-9:
        minor = min(max(0.05 * p ** (2 / 3) + 0.03 * p / d - 0.002, minor), 0.394 * p)
    return [each * INCH for each in (0.3 * pitch, 0.06 * p ** (2 / 3), pitch, minor, 1.3 * pitch)]
