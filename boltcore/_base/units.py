"""Units at the edges: text to base units (N, mm, MPa, N·mm, K), and base units to text.

The factors are exact by definition and tested against Pint, whose import would cost each visitor 0.7 s.
"""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from .errors import InputError, quoted
from .numbers import decimal_mark, figures, parse_decimal, parse_number, plain_exponent, tidy
from .spellings import unit_key

System = Literal["SI", "US"]

INCH = 25.4
POUND = 4.4482216152605
PSI = POUND / INCH**2

_KGF = 9.80665

_FORCE = {"N": 1.0, "daN": 10.0, "kN": 1e3, "MN": 1e6, "kgf": _KGF, "tf": 1e3 * _KGF}
_FORCE |= {"ozf": POUND / 16, "lbf": POUND, "kip": 1e3 * POUND, "Mlbf": 1e6 * POUND}
_LENGTH = {"µm": 1e-3, "mm": 1.0, "cm": 10.0, "m": 1e3}
_LENGTH |= {"µin": INCH / 1e6, "mil": INCH / 1e3, "in": INCH, "ft": 12 * INCH}
_ARMS = ("mm", "cm", "m", "in", "ft")
_MOMENT = {f"{force}·{arm}": _FORCE[force] * _LENGTH[arm] for force in _FORCE for arm in _ARMS}
_STRESS = {"Pa": 1e-6, "kPa": 1e-3, "MPa": 1.0, "GPa": 1e3, "mbar": 1e-4, "bar": 0.1, "atm": 0.101325}
_STRESS |= {"psi": PSI, "ksi": 1e3 * PSI, "Mpsi": 1e6 * PSI}
_STRESS |= {
    f"{force}/{side}²": _FORCE[force] / _LENGTH[side] ** 2
    for force in ("N", "daN", "kN", "MN", "kgf")
    for side in ("mm", "cm", "m")
}

FACTORS: dict[str, dict[str, float]] = {
    "force": _FORCE,
    "length": _LENGTH,
    "area": {"mm²": 1.0, "cm²": 100.0, "m²": 1e6, "in²": INCH**2},
    "stress": _STRESS,
    "moment": _MOMENT | {"cN·m": 10.0, "dN·m": 100.0},
    "stiffness": {f"{force}/{arm}": _FORCE[force] / _LENGTH[arm] for force in _FORCE for arm in _LENGTH},
    "temperature change": {"K": 1.0, "°C": 1.0, "°F": 5 / 9},
    "expansion": {"1/K": 1.0, "1/°C": 1.0, "1/°F": 1.8, "ppm/K": 1e-6, "ppm/°C": 1e-6, "ppm/°F": 1.8e-6},
    "angle": {"°": 1.0, "rad": 180 / math.pi, "turn": 360.0},
    "number": {"": 1.0, "%": 0.01},
    "resilience": {"mm/N": 1.0, "µm/kN": 1e-6, "in/lbf": INCH / POUND, "in/Mlbf": INCH / (1e6 * POUND)},
    "section modulus": {"mm³": 1.0, "in³": INCH**3},
    "second moment": {"mm⁴": 1.0, "in⁴": INCH**4},
}

_KNOWN = {family: {unit_key(unit): unit for unit in units} for family, units in FACTORS.items()}
_TON = "a ton may be metric, short or long. Use N, kN, lbf or kip"
_ABSOLUTE = "it is an absolute pressure. Give the difference across the joint, as in psig or barg"
_UNCLEAR = {
    "force": dict.fromkeys(("t", "ton", "tons", "tonf", "tonne"), _TON)
    | {"kg": "kg is a mass (kgf is a force). Use N, kN, lbf or kip"},
    "stress": dict.fromkeys(("psia", "bara", "barabs", "kpaa", "mpaa"), _ABSOLUTE),
}
_NUMBER_THEN_UNIT = re.compile(r"(.*?[0-9.])\s*((?:1?/\s*[^0-9\s]|[^0-9\s.,'’/+-]).*)?", re.DOTALL)
_EXPONENT = re.compile(r"[eE][+-]?[0-9]+")
# Whoever writes these units groups thousands with a comma.
_CUSTOMARY = re.compile("lbf|ozf|kip|[pk]si")
# Units so small that hardly anyone gives three decimals of them.
_SMALL_UNITS = {"N", "lbf", "kgf", "N·mm", "N·m", "lbf·in", "lbf·ft", "N/mm", "lbf/in", "µm"}
_SMALL_UNITS |= {"Pa", "kPa", "MPa", "N/mm²", "psi"}


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity, with the units it is shown in."""

    family: str
    si: str
    us: str

    def unit(self, system: System) -> str:
        """The unit on show in this system."""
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
RESILIENCE = Dimension("resilience", "µm/kN", "in/Mlbf")
SECTION_MODULUS = Dimension("section modulus", "mm³", "in³")
SECOND_MOMENT = Dimension("second moment", "mm⁴", "in⁴")

_COHERENT = {
    each.family: each
    for each in (
        Dimension("force", "N", "lbf"),
        Dimension("moment", "N·mm", "lbf·in"),
        Dimension("stiffness", "N/mm", "lbf/in"),
        Dimension("expansion", "1/K", "1/°F"),
        Dimension("resilience", "mm/N", "in/lbf"),
        *(LENGTH, AREA, PRESSURE, TEMPERATURE, ANGLE, NUMBER, SECTION_MODULUS, SECOND_MOMENT),
    )
}


@lru_cache(maxsize=256)
def dimension_named(name: str) -> Dimension:
    """The dimension that a data file names, such as ``FORCE``."""
    dimension: Dimension = globals()[name]
    return dimension


def find_unit(text: str, family: str) -> str:
    """The standard spelling of a typed unit, as a key of ``FACTORS[family]``: ``KN-m`` is ``kN·m``."""
    key = unit_key(text[:40])
    if (unit := _KNOWN[family].get(key)) or (unit == "" and not text.strip()):
        if unit.startswith("MN") and re.match("m(?!ega)", text.strip()):
            raise ValueError(f"{quoted(text)} is ambiguous: m is milli and M is mega. Write MN or N.")
        return unit
    if reason := _UNCLEAR.get(family, {}).get(key):
        raise ValueError(f"{quoted(text)} is ambiguous: {reason}.")
    actual = next((name for name, units in _KNOWN.items() if units.get(key)), None)
    problem = f"is a unit of {actual}" if actual else "is not a known unit"
    if family == "number":
        raise ValueError(f"{quoted(text)} {problem}; a plain number is needed.")
    base = _COHERENT[family]
    raise ValueError(f"{quoted(text)} {problem}; a unit of {family} is needed, such as {base.si} or {base.us}.")


def split_quantity(text: str) -> tuple[str, str]:
    """Typed text as its number and its unit, which may be empty."""
    parts = _NUMBER_THEN_UNIT.fullmatch(plain_exponent(tidy(text))) if len(text) < 100 else None
    if not parts:
        raise ValueError(f"{quoted(text)} is not a finite number.")
    number, unit = parts[1], parts[2] or ""
    if exponent := _EXPONENT.match(unit):
        number, unit = number + exponent[0], unit[exponent.end() :]
    return number, unit.strip()


def parse_quantity(text: str, dimension: Dimension, assume: System | None = None) -> float:
    """Typed text in base units. A bare number takes the shown unit of ``assume``, and is refused without it."""
    number, unit = split_quantity(text)
    if decimal_mark(number) == "?" and _CUSTOMARY.search(unit_key(unit)):
        value = parse_decimal(number, ".")
    else:
        value = parse_number(number)
    if not unit and assume:
        unit = dimension.unit(assume)
    if not unit and dimension.family != "number":
        if value == 0:
            return 0.0
        raise ValueError(f"{quoted(text)} is ambiguous without a unit. Write, for example, '{number} {dimension.si}'.")
    scale = FACTORS[dimension.family][find_unit(unit, dimension.family)]
    return value if scale == 1 else float(f"{value * scale:.15g}")


def could_be_thousands(number: str, unit: str) -> bool:
    """Whether the dot in a number may well group thousands, as in ``40.000 N`` but not ``1.125 in``.

    ``unit`` is a standard spelling, as from `find_unit`.
    """
    if "." not in number or decimal_mark(number) != "?":
        return False
    if unit in _SMALL_UNITS:
        return True
    if unit in _LENGTH:
        # Drawings give lengths to three decimals, and few joints are more than 5 m across.
        return unit == "mm" and number.endswith("0") and abs(parse_number(number)) <= 5
    return number.endswith("0")


def written(value: float, dimension: Dimension) -> str:
    """Text with a unit that reads back as exactly this value, and in no other way."""
    number, unit = f"{value / dimension.scale('SI'):.12g}", dimension.si
    if parse_quantity(f"{number} {unit}", dimension) != value:
        number, unit = repr(value), dimension.coherent().si
    if could_be_thousands(number, unit):
        number += "0"
    return f"{number} {unit}"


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
    return _with_unit(number, dimension, system)


def show_round(value: float, dimension: Dimension, system: System, digits: int = 4) -> str:
    """A nominal value, without trailing zeros: ``70 mm``."""
    number = figures(value / dimension.scale(system), digits, trim=True)
    return _with_unit(number, dimension, system)


def _with_unit(number: str, dimension: Dimension, system: System) -> str:
    if dimension == ANGLE:
        return f"{number}°"
    return f"{number} {dimension.unit(system)}".rstrip()


def checked_system(units: object) -> System:
    """A caller's ``units`` argument as a system. Raises `InputError` unless it is SI or US."""
    if units not in ("SI", "US"):
        raise InputError(f"{quoted(units)} is not SI or US.", "units")
    return "SI" if units == "SI" else "US"
