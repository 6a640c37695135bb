"""Bolt grades and their strengths by size."""

import math
import re
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from boltcore._base import INCH, PSI, quoted, respelled

from .files import rows

# ISO 898-1 and ISO 3506-1 put a zero in the class of a screw whose head is rated at this share of its thread's load.
REDUCED_LOADABILITY = 0.8

_REDUCED = {"08.8": "8.8", "010.9": "10.9", "012.9": "12.9", "A2-070": "A2-70", "A4-070": "A4-70", "A4-080": "A4-80"}
_SCALES = {"metric": (1.0, 1.0), "inch": (INCH, 1e3 * PSI), "any": (INCH, 1e3 * PSI)}
_FILLER = re.compile(
    r"property|class|grade|astm|asme|iso( ?(898|3506)(-1)?)?|s?a[ -]?193m?"
    r"|\b(gr|cl|pc|fk|güte|din|en|uns|aisi)(?![a-z])\.?|[\s()/_–-]"
)
_STAINLESS = re.compile(r"stainless( steel)?|\b(inox|cres)\b|(?<![a-z])ss(?![a-z])", re.IGNORECASE)
# Words that may follow a grade and do not change its strength.
_QUALIFIER = re.compile(
    r"(?:(?<=[0-9])|[\s,/-]+)(hv|hrc?|sb|type ?[13]|sc|n|x|s|u"
    r"|tzn|zn|hdg|zinc(?:[ -]plated)?|galv(?:\.|ani[sz]ed)?|plain)$",
    re.IGNORECASE,
)
_SLACK = 1e-6  # inch sizes are not exact in mm


@dataclass(frozen=True)
class Alloy:
    """A bolt's metal: its modulus in MPa, its expansion in 1/K, and the range in °C in which its strengths hold."""

    modulus: float
    expansion: float
    coldest: float
    hottest: float


@dataclass(frozen=True)
class Grade:
    """One size range of a grade, in mm and MPa.

    ``system`` is metric, inch or any. ``loadability`` is below 1 where the grade's marking says that the head is weak.
    """

    name: str
    standard: str
    system: str
    alloy: str
    smallest: float
    largest: float
    proof_strength: float | None
    yield_strength: float
    tensile_strength: float
    loadability: float = 1.0

    def covers(self, diameter: float) -> bool:
        """Whether a diameter in mm is in this size range."""
        return self.smallest - _SLACK <= diameter <= self.largest + _SLACK

    def suits(self, unified: bool) -> bool:
        """Whether the grade is made with inch threads, if ``unified``, or else with metric ones."""
        return self.system in ("any", "inch" if unified else "metric")


@cache
def alloy(name: str) -> Alloy:
    """The metal that a grade's ``alloy`` names."""
    row = next(row for row in rows("alloys") if row["name"] == name)
    return Alloy(float(row["modulus"]), float(row["expansion"]) / 1e6, float(row["coldest"]), float(row["hottest"]))


@cache
def grades() -> dict[str, list[Grade]]:
    """Each grade's size ranges, smallest first, by its name."""
    found: dict[str, list[Grade]] = {}
    for row in rows("grades"):
        length, stress = _SCALES[row["system"]]
        grade = Grade(
            name=row["name"],
            standard=row["standard"],
            system=row["system"],
            alloy=row["alloy"],
            smallest=float(row["smallest"]) * length,
            largest=float(row["largest"] or math.inf) * length,
            proof_strength=float(row["proof"]) * stress if row["proof"] else None,
            yield_strength=float(row["yield"]) * stress,
            tensile_strength=float(row["tensile"]) * stress,
        )
        found.setdefault(grade.name, []).append(grade)
    for name, full in _REDUCED.items():
        found[name] = [replace(each, name=name, loadability=REDUCED_LOADABILITY) for each in found[full]]
    return found


def grade_name(text: str) -> str:
    """The catalog's name for a typed grade: ``class 8,8`` is ``8.8`` and ``grade 5`` is ``SAE 5``."""
    if found := _found(text.strip()[:60]):
        return found[0]
    key = _key(text.strip()[:60])
    begun = [name for name in grades() if key in _beginnings(name)]
    if key and len(begun) > 1:
        raise ValueError(f"{quoted(text)} is ambiguous. Write {' or '.join(begun)}.")
    if meant := respelled(text, grades()):
        raise ValueError(f"{quoted(text)} is not a known grade. Did you mean {meant!r}?")
    raise ValueError(
        f"{quoted(text)} is not a known grade. Choose one from the catalog (docs/catalogs.md), "
        "or give the bolt's strengths."
    )


def known_grade(text: str) -> str | None:
    """The catalog's name for a typed grade, or None if the text is not one."""
    found = _found(text.strip()[:60])
    return found[0] if found else None


def grade_note(text: str) -> str:
    """What was assumed in reading a typed grade, and what in it is not used. Empty if there is nothing to say."""
    found = _found(text.strip()[:60])
    if not found or not found[1]:
        return ""
    return f"{quoted(text)} is read as {found[0]}. {found[1]}"


def _key(text: str) -> str:
    text = text.lower().replace(",", ".")
    text = re.sub(r"^(sae|j[ -]?429|grade|gr\.?|[\s-])+(?=[0-9](\.2)?$)", "sae", text)
    text = re.sub(r"\bsa(?=[ -]?[0-9])", "a", text)  # ASME's name for an ASTM specification
    return _FILLER.sub("", text)


def _beginnings(name: str) -> set[str]:
    """Keys of the first whole parts of a name: A2 begins A2-70, but not A286."""
    name = name.removeprefix("SAE ")
    return {_key(name[: end.start()]) for end in re.finditer(r"[ .-]|(?<=[0-9])[A-Z]$|$", name)}


@cache
def _names() -> dict[str, tuple[str, str]]:
    """The name and any remark for each key."""
    aliases = {
        _key(alias): (row["name"], row["remark"]) for row in rows("grade_names") for alias in row["aliases"].split(";")
    }
    return aliases | {_key(name): (name, "") for name in grades()}


@lru_cache(maxsize=256)
def _found(text: str) -> tuple[str, str] | None:
    if found := _names().get(_key(text)):
        return found
    found = _names().get(_key(_STAINLESS.sub("", text)))
    if found and grades()[found[0]][0].alloy in ("stainless", "austenitic", "A286"):
        return found
    qualifier = _QUALIFIER.search(text)
    if qualifier and (found := _found(text[: qualifier.start()])):
        unused = f"{quoted(qualifier[1])} is not used: the head, the friction and the shear plane are set on their own."
        return found[0], f"{found[1]} {unused}".strip()
    return None


def grade_for(name: str, diameter: float) -> Grade:
    """The row for this size, or the nearest row outside the grade's range."""
    options = grades()[name]
    return next((each for each in options if diameter <= each.largest + _SLACK), options[-1])


def tabulated_endurance(grade: Grade, diameter: float) -> float | None:
    """Shigley's endurance strength in MPa for a diameter in mm, or None where the table has no row."""
    length, stress = _SCALES[grade.system]
    name = _REDUCED.get(grade.name, grade.name.removesuffix(" nominal"))
    for row in rows("endurance"):
        inside = float(row["smallest"]) - _SLACK <= diameter / length <= float(row["largest"]) + _SLACK
        if inside and row["name"] == name:
            return float(row["endurance"]) * stress
    return None
