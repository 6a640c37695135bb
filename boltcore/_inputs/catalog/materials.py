"""Materials of the clamped parts."""

import re
from dataclasses import dataclass
from functools import cache

from boltcore._base.errors import nearest, quoted

from .files import rows

_ALIASES = {
    "stainless steel": "stainless",
    "gray iron": "cast iron",
    "gray cast iron": "cast iron",
    "soft gasket": "gasket",
    "carbon steel": "steel",
}


@dataclass(frozen=True)
class Material:
    """Properties in MPa and 1/K. ``wileman`` holds the constants A and B of Wileman's fit."""

    name: str
    basis: str
    modulus: float
    expansion: float | None = None
    tensile_strength: float | None = None
    pressure_limit: float | None = None
    wileman: tuple[float, float] = (0.78952, 0.62914)
    yield_strength: float | None = None
    poisson: float | None = None
    estimated: tuple[str, ...] = ()


@cache
def materials() -> dict[str, Material]:
    return {
        row["name"]: Material(
            name=row["name"],
            basis=row["basis"],
            modulus=float(row["modulus"]),
            expansion=float(row["expansion"]) / 1e6,
            tensile_strength=float(row["tensile"]) if row["tensile"] else None,
            pressure_limit=float(row["pressure_limit"]) if row["pressure_limit"] else None,
            wileman=(float(row["wileman_a"]), float(row["wileman_b"])),
        )
        for row in rows("materials")
    }


def material_name(text: str) -> str:
    name = re.sub(r"[\s_-]+", " ", text.strip().lower()).replace("aluminium", "aluminum").replace("grey", "gray")
    name = _ALIASES.get(name, name)
    if name not in materials():
        raise ValueError(f"{quoted(text)} is not a known material. {nearest(name, materials())}")
    return name
