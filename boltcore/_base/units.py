"""Units at the edges: text to base units (N, mm, MPa, N·mm, K), and base units to text.

The factors are exact by definition and tested against Pint, whose import would cost each visitor 0.7 s.
"""

import math
import re
from dataclasses import dataclass
from typing import Literal

from .errors import InputError, quoted
from .numbers import figures, parse_number, tidy

System = Literal["SI", "US"]

INCH = 25.4
POUND = 4.4482216152605
PSI = POUND / INCH**2

_FORCE = {"N": 1.0, "daN": 10.0, "kN": 1e3, "MN": 1e6, "lbf": POUND, "kip": 1e3 * POUND, "Mlbf": 1e6 * POUND}
_FORCE["kgf"] = 9.80665
_LENGTH = {"µm": 1e-3, "mm": 1.0, "cm": 10.0, "m": 1e3, "mil": INCH / 1e3, "in": INCH, "ft": 12 * INCH}
_ARMS = ("mm", "cm", "m", "in", "ft")
_STRESS = {"Pa": 1e-6, "kPa": 1e-3, "MPa": 1.0, "GPa": 1e3, "bar": 0.1, "N/mm²": 1.0, "kN/mm²": 1e3}

FACTORS: dict[str, dict[str, float]] = {
    "force": _FORCE,
    "length": _LENGTH,
    "area": {"mm²": 1.0, "in²": INCH**2},
    "stress": _STRESS | {"psi": PSI, "ksi": 1e3 * PSI, "Mpsi": 1e6 * PSI},
    "moment": {f"{force}·{arm}": _FORCE[force] * _LENGTH[arm] for force in _FORCE for arm in _ARMS},
    "stiffness": {f"{force}/{arm}": _FORCE[force] / _LENGTH[arm] for force in _FORCE for arm in _LENGTH},
    "temperature change": {"K": 1.0, "°C": 1.0, "°F": 5 / 9},
    "expansion": {"1/K": 1.0, "1/°C": 1.0, "1/°F": 1.8, "ppm/K": 1e-6, "ppm/°F": 1.8e-6, "µm/(m·K)": 1e-6},
    "angle": {"°": 1.0},
    "number": {"": 1.0, "%": 0.01},
}

_SPELLINGS = (
    ("μ|µ", "u"),
    (r"²|\^2|\*\*2", "2"),
    (r"[\s·⋅•*×.\-_()°º]|deg", ""),
    ("newtons?", "n"),
    ("kilo", "k"),
    ("kips", "kip"),
    ("lbs?(?!f)|pounds?", "lbf"),
    ("klbf", "kip"),
    ('inch(es)?|"|″|”', "in"),
    ("kpsi", "ksi"),
    ("^msi$", "mpsi"),
    ("^thou$", "mil"),
    ("^/", "1/"),
    ("^(in|ft)(lbf|kip)$", r"\2\1"),
)
_UNCLEAR = dict.fromkeys(("t", "ton", "tons", "tonf", "tonne"), "a ton may be metric, short or long")
_UNCLEAR["kg"] = "kg is a mass (kgf is a force)"
_NUMBER_THEN_UNIT = re.compile(r"(.*?[0-9.])\s*((?:1?/\s*[^0-9\s]|[^0-9\s.,'’/+-]).*)?", re.DOTALL)
_EXPONENT = re.compile(r"[eE][+-]?[0-9]+")


def _folded(unit: str) -> str:
    unit = unit.lower()
    for pattern, replacement in _SPELLINGS:
        unit = re.sub(pattern, replacement, unit)
    return unit


_KNOWN = {family: {_folded(unit): unit for unit in units} for family, units in FACTORS.items()}


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity, with the units it is shown in."""

    family: str
    si: str
    us: str

    def unit(self, system: System) -> str:
        return self.si if system == "SI" else self.us

    def scale(self, system: System) -> float:
        """Base units in one shown unit."""
        return FACTORS[self.family][self.unit(system)]

    def coherent(self) -> "Dimension":
        """The same quantity in units that multiply out with no factors: N and mm, or lbf and inches."""
        return _COHERENT[self.family]


FORCE = Dimension("force", "kN", "kip")
LENGTH = Dimension("length", "mm", "in")
DEFLECTION = Dimension("length", "µm", "mil")
AREA = Dimension("area", "mm²", "in²")
STRESS = Dimension("stress", "MPa", "ksi")
PRESSURE = Dimension("stress", "MPa", "psi")
MODULUS = Dimension("stress", "GPa", "Mpsi")
TORQUE = Dimension("moment", "N·m", "lbf·ft")
MOMENT = Dimension("moment", "kN·m", "kip·ft")
STIFFNESS = Dimension("stiffness", "kN/mm", "Mlbf/in")
TEMPERATURE = Dimension("temperature change", "K", "°F")
EXPANSION = Dimension("expansion", "ppm/K", "ppm/°F")
ANGLE = Dimension("angle", "°", "°")
NUMBER = Dimension("number", "", "")
PERCENT = Dimension("number", "%", "%")

_COHERENT = {
    each.family: each
    for each in (
        Dimension("force", "N", "lbf"),
        Dimension("moment", "N·mm", "lbf·in"),
        Dimension("stiffness", "N/mm", "lbf/in"),
        Dimension("expansion", "1/K", "1/°F"),
        *(LENGTH, AREA, PRESSURE, TEMPERATURE, ANGLE, NUMBER),
    )
}


def find_unit(text: str, family: str) -> str:
    """The standard spelling of a typed unit: ``KN-m`` is ``kN·m``."""
    key = _folded(text[:40])
    if (unit := _KNOWN[family].get(key)) or (unit == "" and not text.strip()):
        if unit.startswith("MN") and text.strip().startswith("m"):
            raise ValueError(f"{quoted(text)} is ambiguous: m is milli and M is mega. Write MN or N.")
        return unit
    if family == "force" and key in _UNCLEAR:
        raise ValueError(f"{quoted(text)} is ambiguous: {_UNCLEAR[key]}. Use N, kN, lbf or kip.")
    actual = next((name for name, units in _KNOWN.items() if units.get(key)), None)
    problem = f"is a unit of {actual}" if actual else "is not a known unit"
    if family == "number":
        raise ValueError(f"{quoted(text)} {problem}; a plain number is needed.")
    base = _COHERENT[family]
    raise ValueError(f"{quoted(text)} {problem}; a unit of {family} is needed, such as {base.si} or {base.us}.")


def split_quantity(text: str) -> tuple[str, str]:
    """Typed text as its number and its unit, which may be empty."""
    parts = _NUMBER_THEN_UNIT.fullmatch(tidy(text)) if len(text) < 100 else None
    if not parts:
        raise ValueError(f"{quoted(text)} is not a finite number.")
    number, unit = parts[1], parts[2] or ""
    if exponent := _EXPONENT.match(unit):
        number, unit = number + exponent[0], unit[exponent.end() :]
    return number, unit.strip()


def parse_quantity(text: str, dimension: Dimension, assume: System | None = None) -> float:
    """Typed text in base units. A bare number takes the shown unit of ``assume``, and is refused without it."""
    number, unit = split_quantity(text)
    value = parse_number(number)
    if not unit and assume:
        unit = dimension.unit(assume)
    if not unit and dimension.family != "number":
        if value == 0:
            return 0.0
        raise ValueError(f"{quoted(text)} is ambiguous without a unit. Write, for example, '{number} {dimension.si}'.")
    scale = FACTORS[dimension.family][find_unit(unit, dimension.family)]
    return value if scale == 1 else float(f"{value * scale:.15g}")


def written(value: float, dimension: Dimension) -> str:
    """Text with a unit that reads back as exactly this value."""
    short = f"{value / dimension.scale('SI'):.12g} {dimension.si}"
    return short if parse_quantity(short, dimension) == value else f"{value!r} {dimension.coherent().si}"


def show_number(value: float | None, dimension: Dimension, system: System) -> str:
    """A value in its shown unit, to sensible precision, without the unit."""
    if value is None or math.isnan(value):
        return "n/a"
    is_dust = abs(value) < 1e-9 and dimension.family in ("force", "stress", "number")  # what is left of a zero
    shown = 0.0 if is_dust else value / dimension.scale(system)
    if dimension.family == "number" and isinstance(value, int):
        return str(round(shown))
    if dimension == PERCENT and abs(shown) < 1000:
        # A hair over the limit must not read as 100.0.
        decimals = -math.floor(math.log10(shown - 100)) if 100 + 1e-7 < shown < 100.05 else 1
        return f"{shown + 0.0:.{decimals}f}"
    return figures(shown, 3 if dimension == NUMBER else 4)


def show(value: float | None, dimension: Dimension, system: System) -> str:
    """A value with its unit, such as ``119.8 kN``."""
    number = show_number(value, dimension, system)
    if number == "n/a":
        return number
    return number + "°" if dimension == ANGLE else f"{number} {dimension.unit(system)}".rstrip()


def show_round(value: float, dimension: Dimension, system: System, digits: int = 4) -> str:
    """A nominal value, without trailing zeros: ``70 mm``."""
    number = figures(value / dimension.scale(system), digits, trim=True)
    return f"{number}{' ' * (dimension != ANGLE)}{dimension.unit(system)}".rstrip()


def checked_system(units: object) -> System:
    if units not in ("SI", "US"):
        raise InputError(f"{quoted(units)} is not SI or US.", "units")
    return "SI" if units == "SI" else "US"
