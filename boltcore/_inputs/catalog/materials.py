"""Materials of the clamped parts."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from boltcore._base import quoted, respelled

from .files import rows

_GENERAL_WILEMAN = (0.78952, 0.62914)
_PROPERTIES = ("modulus", "expansion", "yield_strength", "tensile_strength", "pressure_limit")
_STANDARDS = re.compile(
    r"(?<![a-z])(aisi|sae|astm|asme|uns|jis|din|en|aw|ac|w\.? ?nr|type|grade|gr|temper|cond(ition)?)(?![a-z])"
    r"|\balloy(?! steel)"
)
# VDI 2230's limits run from 0.95 to 3.4 times a metal's tensile strength. A plastic creeps, so it gets less.
_PRESSURE_OVER_TENSILE = 1.0
_PLASTIC_PRESSURE_OVER_TENSILE = 0.5


@dataclass(frozen=True)
class Material:
    """Properties in MPa and 1/K. ``wileman`` holds the constants A and B of Wileman's fit.

    ``basis`` says which alloy or condition the figures are for, and ``source`` where they come from.
    ``estimated`` names the properties that are typical values or estimates, and not the source's.
    """

    name: str
    basis: str
    modulus: float
    expansion: float | None = None
    tensile_strength: float | None = None
    pressure_limit: float | None = None
    wileman: tuple[float, float] = _GENERAL_WILEMAN
    yield_strength: float | None = None
    poisson: float | None = None
    estimated: tuple[str, ...] = ()
    family: str = "other"
    source: str = ""
    aliases: tuple[str, ...] = ()


@cache
def materials() -> dict[str, Material]:
    """The catalog by name: the general names first, then the named alloys and plastics by family."""
    return {row["name"]: _material(row) for row in rows("materials")}


def material_name(text: str) -> str:
    """The catalog's name for a typed material: ``EN AW-6082 T651`` is ``6082-T6``."""
    if found := _found(text):
        return found[0]
    spellings = [name for each in materials().values() for name in (each.name, *each.aliases)]
    if meant := respelled(text, spellings):
        raise ValueError(f"{quoted(text)} is not a known material. Did you mean {meant!r}?")
    raise ValueError(
        f"{quoted(text)} is not a known material. Choose one from the catalog (docs/catalogs.md), "
        "or give the layer's modulus and strengths."
    )


def material_note(text: str) -> str:
    """What was assumed in reading a typed material. Empty if the text leaves nothing open."""
    found = _found(text)
    if not found or not found[1]:
        return ""
    material = materials()[found[0]]
    return (
        f"{quoted(text)} leaves the alloy or its condition open, and is read as {material.name} ({material.basis}). "
        "For another, name it or give the layer's strengths."
    )


def _material(row: dict[str, str]) -> Material:
    family = next(each for each in rows("material_families") if each["family"] == row["family"])
    source = next(each for each in rows("material_sources") if each["source"] == row["source"])
    values = {name: float(row[name].rstrip("*")) for name in _PROPERTIES if row[name]}
    estimated = [name for name in values if row[name].endswith("*") or name in source["typical"].split()]
    if "tensile_strength" in values and "pressure_limit" not in values:
        share = _PLASTIC_PRESSURE_OVER_TENSILE if row["family"] == "plastic" else _PRESSURE_OVER_TENSILE
        values["pressure_limit"] = share * values["tensile_strength"]
        estimated.append("pressure_limit")
    return Material(
        name=row["name"],
        basis=row["basis"],
        modulus=values["modulus"],
        expansion=values["expansion"] / 1e6,
        tensile_strength=values.get("tensile_strength"),
        pressure_limit=values.get("pressure_limit"),
        wileman=(float(family["wileman_a"]), float(family["wileman_b"])) if family["wileman_a"] else _GENERAL_WILEMAN,
        yield_strength=values.get("yield_strength"),
        poisson=float(family["poisson"]) if family["poisson"] else None,
        estimated=tuple(estimated),
        family=row["family"],
        source=source["citation"],
        aliases=(*_listed(row["aliases"]), *_listed(row["open_names"])),
    )


def _listed(text: str) -> list[str]:
    return [each for each in text.split(";") if each]


def _key(text: str) -> str:
    text = re.sub(r"[\s_-]+", " ", text.lower()).replace("aluminium", "aluminum").replace("grey", "gray")
    text = re.sub(r"\bsa(?= ?[0-9])", "a", text)  # ASME's name for an ASTM specification
    return re.sub(r"[\W_]", "", _STANDARDS.sub("", text))


@cache
def _names() -> dict[str, tuple[str, bool]]:
    """For each key, the material's name and whether the key leaves something open."""
    names: dict[str, tuple[str, bool]] = {}
    for row in rows("materials"):
        names |= {_key(each): (row["name"], True) for each in _listed(row["open_names"])}
        names |= {_key(each): (row["name"], False) for each in (row["name"], *_listed(row["aliases"]))}
    return names


@lru_cache(maxsize=256)
def _found_by_key(key: str) -> tuple[str, bool] | None:
    if key in _names():
        return _names()[key]
    # A family's word may stand before or after a name, but only one of that family: there is no 304 aluminum.
    for family in rows("material_families"):
        for word in map(_key, _listed(family["words"])):
            for rest in (key.removeprefix(word), key.removesuffix(word)):
                found = _names().get(rest)
                if found and materials()[found[0]].family == family["family"]:
                    return found
    return None


def _found(text: str) -> tuple[str, bool] | None:
    if text in materials():
        return text, False
    return _found_by_key(_key(" ".join(text.split())[:80]))
