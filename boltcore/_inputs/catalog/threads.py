"""Thread sizes and their designations."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from boltcore._base import INCH, LENGTH, STRESS_AREA, System, quoted, show_round

from .designations import EXAMPLES, Designation, read_designation
from .files import rows

_ASSUMED_CLASSES = ("6g", "6H/6g", "6H", "2A", "2B", "2A/2B", "2B/2A")
# Makers' catalogs mean the coarsest fine pitch up to this one, in mm, by "fine".
_USUAL_FINE_PITCH = 1.5
_LONGEST_STOCKED = 12  # inches; a larger number after a size is taken for threads per inch


@dataclass(frozen=True)
class Thread:
    """A 60° thread, in mm. ``series`` is coarse, fine, UNC or UNF, or empty outside the catalog.

    ``rounded`` marks the UNJ and MJ forms, whose root has a large radius.
    """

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
        """The units that this thread is sold in."""
        return "US" if self.unified else "SI"

    @property
    def stress_area(self) -> float:
        """The tensile stress area in mm²."""
        return float(STRESS_AREA(diameter=self.diameter, pitch=self.pitch, depth=self.stress_depth))

    @property
    def stress_diameter(self) -> float:
        """The diameter in mm of a circle with the stress area."""
        return math.sqrt(4 * self.stress_area / math.pi)

    @property
    def nominal_area(self) -> float:
        """The area in mm² of a full shank."""
        return math.pi / 4 * self.diameter**2

    @property
    def pitch_diameter(self) -> float:
        """The basic pitch diameter d2 in mm."""
        return self.diameter - 0.649519 * self.pitch

    @property
    def root_depth(self) -> float:
        """Pitches between the major and the root diameter."""
        if self.rounded:
            return 1.154701
        return 1.299038 if self.unified else 1.226869

    @property
    def root_area(self) -> float:
        """The area in mm² at the root of the thread."""
        return float(STRESS_AREA(diameter=self.diameter, pitch=self.pitch, depth=self.root_depth))


@cache
def standard_threads() -> tuple[Thread, ...]:
    """The metric coarse and fine threads, then UNC and UNF, each by size."""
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
    if unified:
        return Thread(f"{diameter / INCH:.10g} in-{INCH / pitch:.10g} UN", diameter, pitch, True)
    return Thread(f"M{diameter:.10g}x{pitch:.10g}", diameter, pitch)


def parse_thread(text: str) -> Thread:
    """The thread in a designation as people type it. `thread_note` tells what else the text holds."""
    return _reading(text).thread


def thread_name(text: str) -> str:
    """The catalog's name for a typed thread: ``m8 x 1,25`` is ``M8``."""
    return parse_thread(text).name


def thread_note(text: str, *, length: float | None = None, grade: str | None = None) -> str:
    """What was assumed in reading a designation, and what in it is not used. Empty if there is nothing to say.

    ``length`` in mm and ``grade`` are the design's own. Where they agree with the text, nothing is lost.
    """
    reading = _reading(text)
    typed, thread = reading.typed, reading.thread
    remarks = [reading.doubt] if reading.doubt else []
    if typed.length and not (length and math.isclose(length, typed.length, rel_tol=1e-3)):
        shown = show_round(typed.length, LENGTH, thread.system)
        remarks.append(f"The {shown} is a length, which is not used here: state it as the bolt length (bolt.length).")
    if typed.grade and typed.grade != grade:
        remarks.append(f"The {typed.grade} is a grade, which is not used here: state it as the grade (bolt.grade).")
    if typed.tolerance and typed.tolerance not in _ASSUMED_CLASSES:
        assumed = "2A/2B" if thread.unified else "6H/6g"
        remarks.append(f"The class {typed.tolerance} is not used: stripping is checked for {assumed}.")
    if typed.product:
        remarks.append(f"{quoted(typed.product)} is not used: choose the head (bolt.head).")
    if typed.is_left_handed:
        remarks.append("The hand of a thread changes no result.")
    if not remarks:
        return ""
    return " ".join([f"{quoted(text)} is read as {thread.name}.", *remarks])


@dataclass(frozen=True)
class _Reading:
    """A thread, the parts of its text, and a sentence on any choice that was made."""

    thread: Thread
    typed: Designation
    doubt: str = ""


@lru_cache(maxsize=256)
def _reading(text: str) -> _Reading:
    try:
        return _resolved(read_designation(text))
    except ValueError as error:
        # What looks like a grade is a pitch if the size has no other, as in M21-5.8.
        try:
            return _resolved(read_designation(text, with_grade=False))
        except ValueError:
            raise error from None


def _resolved(typed: Designation) -> _Reading:
    reading = _unified(typed) if typed.is_inch else _metric(typed)
    if not typed.is_rounded:
        return reading
    thread = reading.thread
    name = thread.name.replace("UN", "UNJ") if thread.unified else f"MJ{thread.diameter:.10g}x{thread.pitch:.10g}"
    return replace(reading, thread=replace(thread, name=name, rounded=True))


def _metric(typed: Designation) -> _Reading:
    size, second = typed.size, typed.second
    if second and not typed.length and second >= 0.75 * size and (second.is_integer() or second >= size):
        typed = replace(typed, second=None, length=second)
    if typed.second is None:
        return _metric_without_pitch(typed)
    thread = sized_thread(size, typed.second, False)
    if typed.series and (typed.series == "coarse") != (thread.series == "coarse") and _of_size(size):
        raise ValueError(f"{quoted(typed.text)} is ambiguous: that pitch is not {typed.series}.")
    if thread.pitch > _coarsest_metric_pitch(size):
        doubt = f"Its pitch is {thread.pitch:g} mm. If that is a grade or a length, write M{size:g} alone."
        return _Reading(thread, typed, doubt)
    return _Reading(thread, typed)


def _coarsest_metric_pitch(size: float) -> float:
    coarse = (each.pitch for each in standard_threads() if each.series == "coarse" and each.diameter >= size)
    return next(coarse, 8.0)


def _metric_without_pitch(typed: Designation) -> _Reading:
    size, series = typed.size, typed.series or "coarse"
    listed = [each for each in _of_size(size) if each.series == series]
    if typed.is_rounded and size > 7:
        raise ValueError(f"{quoted(typed.text)} needs its pitch, as in MJ8x1.")
    if len(listed) == 1:
        return _Reading(listed[0], typed)
    if listed:
        usual = next(each for each in listed if each.pitch <= _USUAL_FINE_PITCH)
        others = " or ".join(each.name for each in listed if each != usual)
        return _Reading(usual, typed, f"Write {others} if you mean that fine pitch.")
    for row in rows("other_metric_threads"):
        if series == "coarse" and size in map(float, row["diameters"].split()):
            doubt = "That is the coarsest usual pitch for this size; add another if you mean it." if size > 68 else ""
            return _Reading(sized_thread(size, float(row["pitch"]), False), typed, doubt)
    raise ValueError(f"{quoted(typed.text)} has no {series} pitch in the catalog. Add the pitch, as in M100x6.")


def _unified(typed: Designation) -> _Reading:
    if typed.has_hash and not typed.may_be_numbered:
        raise ValueError(f"{quoted(typed.text)} is not a numbered size; they run from #0 to #12.")
    tpi = typed.second
    if tpi is None:
        return _unified_without_pitch(typed)
    if tpi <= 0:
        raise ValueError(f"{quoted(typed.text)} needs more than zero threads per inch.")
    numbered = _numbered_diameter(typed)
    is_numbered = typed.has_hash or (typed.may_be_numbered and tpi >= 24 and INCH / tpi < numbered / 3.5)
    diameter = numbered if is_numbered else typed.size * INCH
    listed = [each for each in _of_size(diameter) if each.unified]
    is_too_coarse = bool(listed) and INCH / tpi > 1.001 * listed[0].pitch
    if is_too_coarse and typed.second_may_be_length and tpi <= _LONGEST_STOCKED:
        with suppress(ValueError):  # with no one thread to go with a length, the number is a pitch after all
            return _unified_without_pitch(replace(typed, second=None, length=tpi * INCH))
    thread = sized_thread(diameter, INCH / tpi, True)
    # 1-14 is sold as UNF, though the standard lists 1-12.
    is_contradicted = thread.series or (typed.series == "UNC" and listed)
    if typed.series in ("UNC", "UNF") and thread.series != typed.series and is_contradicted:
        names = " or ".join(each.name for each in listed)
        raise ValueError(f"{quoted(typed.text)} is ambiguous: that pitch is not {typed.series}. Write {names}.")
    return _Reading(thread, typed, _unified_doubt(typed, thread, is_too_coarse))


def _unified_doubt(typed: Designation, thread: Thread, is_too_coarse: bool) -> str:
    tpi = round(INCH / thread.pitch, 6)
    if not thread.series and typed.is_bare_number and not typed.series and thread.diameter > 2.9 * INCH:
        return f"Its diameter is {typed.size:g} inches. A metric thread starts with M."
    could_be_length = typed.second_may_be_length and not typed.series and tpi <= _LONGEST_STOCKED
    if is_too_coarse or (could_be_length and thread.series != "UNC"):
        return f"It has {tpi:g} threads per inch. If that is a length, state it as the bolt length (bolt.length)."
    return ""


def _numbered_diameter(typed: Designation) -> float:
    return (0.06 + 0.013 * typed.size) * INCH


def _unified_without_pitch(typed: Designation) -> _Reading:
    diameters = [] if typed.has_hash else [typed.size * INCH]
    # Beside a length of over an inch, a bare 1 or 2 is inches.
    is_inches = not typed.has_hash and typed.size <= 2 and (typed.length or 0) > INCH
    if typed.may_be_numbered and not is_inches:
        diameters.append(_numbered_diameter(typed))
    # A bolt that is ordered by its size, with a length or a grade, has the coarse thread.
    series = typed.series or ("UNC" if typed.length or typed.grade else "")
    found = [each for size in diameters for each in _of_size(size) if each.unified and series in ("", each.series)]
    if typed.is_bare_number and not typed.series and not is_inches:
        found += _of_size(typed.size)[:1]
    if len(found) == 1 and series:
        doubt = "" if typed.series else "No pitch is given, so the coarse one is taken."
        return _Reading(found[0], typed, doubt)
    if not found:
        raise ValueError(f"{quoted(typed.text)} is not a thread. {EXAMPLES}")
    raise ValueError(f"{quoted(typed.text)} is ambiguous. Write {' or '.join(each.name for each in found)}.")
