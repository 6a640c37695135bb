"""Shear areas of mating threads at minimum material (FED-STD-H28), for classes 6g/6H and 2A/2B."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from boltcore._base.units import INCH
from boltcore._inputs.catalog.threads import Thread

_DIAMETER_STEPS = (0.99, 1.4, 2.8, 5.6, 11.2, 22.4, 45, 90, 180, 355, 600, 1000)
TAN_30 = 0.57735


@dataclass(frozen=True)
class ThreadLimits:
    """The bolt's least major and pitch diameters, and the nut's greatest minor and pitch diameters, in mm."""

    major: float
    bolt_pitch: float
    minor: float
    nut_pitch: float


@lru_cache(maxsize=256)
def thread_limits(thread: Thread) -> ThreadLimits:
    allowance, major, bolt_pitch, minor, nut_pitch = (_unified if thread.unified else _metric)(thread)
    return ThreadLimits(
        major=thread.diameter - allowance - major,
        bolt_pitch=thread.pitch_diameter - allowance - bolt_pitch,
        minor=thread.diameter - 1.082532 * thread.pitch + minor,
        nut_pitch=thread.pitch_diameter + nut_pitch,
    )


def strip_areas(thread: Thread) -> tuple[float, float]:
    """Shear area of the bolt's and of the nut's threads for each mm of engagement."""
    p, limits = thread.pitch, thread_limits(thread)
    bolt = math.pi / p * limits.minor * (p / 2 + TAN_30 * (limits.bolt_pitch - limits.minor))
    nut = math.pi / p * limits.major * (p / 2 + TAN_30 * (limits.major - limits.nut_pitch))
    return bolt, nut


def _metric(thread: Thread) -> list[float]:
    p = thread.pitch
    low, high = next(step for step in pairwise(_DIAMETER_STEPS) if thread.diameter <= step[1])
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
