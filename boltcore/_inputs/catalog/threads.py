"""Thread sizes and their designations."""

import math
import re
from dataclasses import dataclass
from functools import cache, lru_cache

from boltcore import formulas
from boltcore._base.errors import quoted
from boltcore._base.numbers import parse_number, tidy
from boltcore._base.units import INCH, System

from .files import rows

_METRIC = re.compile(r"m ?([0-9.,]+)(?: ?(?:mm)? ?[x×*-] ?([0-9.,]+)(?: ?mm)?)?(?: ?-? ?[3-8][efgh])?")
_UNIFIED = re.compile(
    r"(# ?|no\.? ?)?((?:[0-9]+[ -])?[0-9]+/[0-9]+|[0-9.,]+) ?(?:\"|″|”|in)?"
    r"(?: ?[-x× ] ?([0-9.,]+(?: 1/2)?))?(?: ?-? ?(un(?:c|f|ef|s)?))?(?: ?-? ?[123]a)?"
)
_EXAMPLES = "Write it like M20, M12x1.25, 5/8-11 UNC or #10-32."


@dataclass(frozen=True)
class Thread:
    """A 60° thread, in mm. ``series`` is coarse, fine, UNC or UNF, or empty outside the catalog."""

    name: str
    diameter: float
    pitch: float
    unified: bool = False
    series: str = ""
    preferred: bool = True
    rounded: bool = False

    @property
    def stress_depth(self) -> float:
        """Pitches between the major diameter and that of the stress area. UNJ and MJ take the pitch diameter."""
        if self.rounded:
            return 0.649519
        return 0.9743 if self.unified else 0.9382

    @property
    def minor_depth(self) -> float:
        """Pitches between the major diameter and the nut's basic minor diameter."""
        return 0.974279 if self.rounded else 1.082532

    @property
    def system(self) -> System:
        return "US" if self.unified else "SI"

    @property
    def stress_area(self) -> float:
        if self.rounded:
            return math.pi / 4 * self.pitch_diameter**2
        return float(formulas.stress_area(self.diameter, self.pitch, unified=self.unified))

    @property
    def stress_diameter(self) -> float:
        return math.sqrt(4 * self.stress_area / math.pi)

    @property
    def nominal_area(self) -> float:
        return math.pi / 4 * self.diameter**2

    @property
    def pitch_diameter(self) -> float:
        return self.diameter - 0.649519 * self.pitch

    @property
    def root_depth(self) -> float:
        """Pitches between the major and the root diameter."""
        return 1.299038 if self.unified else 1.226869

    @property
    def root_area(self) -> float:
        return math.pi / 4 * (self.diameter - self.root_depth * self.pitch) ** 2


@cache
def standard_threads() -> tuple[Thread, ...]:
    threads = []
    for row in rows("metric_threads"):
        size, first = row["diameter"], row["choice"] == "1"
        threads.append(Thread(f"M{size}", float(size), float(row["coarse"]), False, "coarse", first))
        threads += [Thread(f"M{size}x{p}", float(size), float(p), False, "fine", first) for p in row["fine"].split()]
    for row in rows("unified_threads"):
        for series in ("UNC", "UNF"):
            if tpi := row[series]:
                name = f"{row['size']}-{tpi} {series}"
                threads.append(Thread(name, float(row["diameter"]) * INCH, INCH / float(tpi), True, series))
    return tuple(threads)


def _of_size(diameter: float) -> list[Thread]:
    return [each for each in standard_threads() if math.isclose(each.diameter, diameter, rel_tol=1e-4)]


@lru_cache(maxsize=256)
def sized_thread(diameter: float, pitch: float, unified: bool | None = None) -> Thread:
    """The catalog thread of this size, or a custom one. A custom thread is metric unless told otherwise."""
    if not 0.5 <= diameter <= 1000:
        raise ValueError(f"A diameter of {diameter:g} mm is outside the range 0.5 to 1000 mm.")
    if not 0.05 <= pitch <= diameter / 3:
        problem = "too small" if pitch < 0.05 else f"too large for a diameter of {diameter:g} mm"
        raise ValueError(f"A pitch of {pitch:g} mm is {problem}; use 0.05 to {diameter / 3:.3g} mm.")
    for each in _of_size(diameter):
        if math.isclose(each.pitch, pitch, rel_tol=1e-3) and unified in (None, each.unified):
            return each
    name = f"{diameter / INCH:.10g} in-{INCH / pitch:.10g} UN" if unified else f"M{diameter:.10g}x{pitch:.10g}"
    return Thread(name, diameter, pitch, bool(unified))


@lru_cache(maxsize=256)
def parse_thread(text: str) -> Thread:
    """Read a designation as people type it."""
    typed = " ".join(tidy(text[:60]).lower().split())
    if metric := _METRIC.fullmatch(typed):
        diameter = parse_number(metric[1])
        if metric[2]:
            return sized_thread(diameter, parse_number(metric[2]), False)
        if coarse := [each for each in _of_size(diameter) if each.series == "coarse"]:
            return coarse[0]
        raise ValueError(f"{quoted(text)} has no coarse pitch in the catalog. Add the pitch, as in M100x6.")
    if unified := _UNIFIED.fullmatch(typed):
        return _unified(text, *unified.groups())
    raise ValueError(f"{quoted(text)} is not a thread. {_EXAMPLES}")


def _unified(text: str, hash_sign: str | None, size_text: str, tpi_text: str | None, series: str | None) -> Thread:
    size = parse_number(size_text)
    tpi = parse_number(tpi_text) if tpi_text else None
    series = (series or "").upper()
    numbered = (0.06 + 0.013 * size) * INCH
    may_be_numbered = size_text.isdigit() and size <= 12 and not re.search('"|″|”|in', text.lower())
    if hash_sign and not may_be_numbered:
        raise ValueError(f"{quoted(text)} is not a numbered size; they run from #0 to #12.")
    if tpi is None:
        sizes = [numbered] if hash_sign else [size * INCH, numbered] if may_be_numbered else [size * INCH]
        found = [each for d in sizes for each in _of_size(d) if each.unified and series in ("", each.series)]
        if len(found) == 1 and series:
            return found[0]
        names = [each.name for each in found + (_of_size(size)[:1] if not series and not hash_sign else [])]
        raise ValueError(
            f"{quoted(text)} is ambiguous. Write {' or '.join(names)}."
            if names
            else f"{quoted(text)} is not a thread. {_EXAMPLES}"
        )
    if tpi <= 0:
        raise ValueError(f"{quoted(text)} needs more than zero threads per inch.")
    is_numbered = hash_sign or (may_be_numbered and tpi >= 24 and INCH / tpi < numbered / 3.5)
    thread = sized_thread(numbered if is_numbered else size * INCH, INCH / tpi, True)
    if series in ("UNC", "UNF") and thread.series != series:
        listed = [each.name for each in _of_size(thread.diameter) if each.unified]
        # 1-14 is sold as UNF, though the standard lists 1-12.
        if thread.series or (series == "UNC" and listed):
            raise ValueError(f"{quoted(text)} is ambiguous: that pitch is not {series}. Write {' or '.join(listed)}.")
    return thread
