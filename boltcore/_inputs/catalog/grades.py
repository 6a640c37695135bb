"""Bolt grades and their strengths by size."""

import re
from dataclasses import dataclass
from functools import cache

from boltcore._base.errors import nearest, quoted
from boltcore._base.units import INCH, PSI

from .files import rows

_SCALES = {"metric": (1.0, 1.0), "inch": (INCH, 1e3 * PSI)}
_SLACK = 1e-6  # inch sizes are not exact in mm


@dataclass(frozen=True)
class Alloy:
    modulus: float
    expansion: float
    coldest: float
    hottest: float


@dataclass(frozen=True)
class Grade:
    """One size range of a grade, in mm and MPa."""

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
        return self.smallest - _SLACK <= diameter <= self.largest + _SLACK


@cache
def alloy(name: str) -> Alloy:
    row = next(row for row in rows("alloys") if row["name"] == name)
    return Alloy(float(row["modulus"]), float(row["expansion"]) / 1e6, float(row["coldest"]), float(row["hottest"]))


@cache
def grades() -> dict[str, list[Grade]]:
    found: dict[str, list[Grade]] = {}
    for row in rows("grades"):
        length, stress = _SCALES[row["system"]]
        grade = Grade(
            name=row["name"],
            standard=row["standard"],
            system=row["system"],
            alloy=row["alloy"],
            smallest=float(row["smallest"]) * length,
            largest=float(row["largest"]) * length,
            proof_strength=float(row["proof"]) * stress if row["proof"] else None,
            yield_strength=float(row["yield"]) * stress,
            tensile_strength=float(row["tensile"]) * stress,
        )
        found.setdefault(grade.name, []).append(grade)
    return found


def _key(text: str) -> str:
    text = text.lower().replace(",", ".")
    text = re.sub(r"^(sae|j429|grade|gr\.?|[\s-])+(?=[0-9](\.2)?$)", "sae", text)
    return re.sub(r"property|class|grade|astm|iso( ?898(-1)?)?|a ?193|[\s()–-]", "", text)


@cache
def _names() -> dict[str, str]:
    return {_key(name): name for name in grades()}


def grade_name(text: str) -> str:
    """The catalog's name for a typed grade: ``class 8,8`` is ``8.8`` and ``grade 5`` is ``SAE 5``."""
    key = _key(text.strip()[:60])
    if key in _names():
        return _names()[key]
    partial = [name for known, name in _names().items() if key and known.removeprefix("sae").startswith(key)]
    if len(partial) > 1:
        raise ValueError(f"{quoted(text)} is ambiguous. Write {' or '.join(partial)}.")
    raise ValueError(f"{quoted(text)} is not a known grade. {nearest(text, grades())}")


def grade_for(name: str, diameter: float) -> Grade:
    """The row for this size, or the nearest row outside the grade's range."""
    options = grades()[name]
    return next((each for each in options if diameter <= each.largest + _SLACK), options[-1])


def tabulated_endurance(grade: Grade, diameter: float) -> float | None:
    length, stress = _SCALES[grade.system]
    for row in rows("endurance"):
        inside = float(row["smallest"]) - _SLACK <= diameter / length <= float(row["largest"]) + _SLACK
        if inside and row["name"] == grade.name.removesuffix(" nominal"):
            return float(row["endurance"]) * stress
    return None
