"""Fatigue, along a load line that starts at the preload stress, at both ends of the preload band."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from boltcore._base import BENDING_STRESS, DEFINITION, SHIGLEY, VDI, Array, Formula, Real, Term, terms
from boltcore._mechanics import FLANGE_CURVE, Demand, FlangeResponse, LoadTraits, Model, endurance_equation, may_scatter

from .check import NO_TENSILE, Check, Need, yield_key

_SWING = "(amplitude / endurance_strength)"
_ROOM = "(1 - (start / strength)**2)"
_GERBER = "(amplitude / (2 * endurance_strength) + start * rise / strength**2)"
_ELLIPSE = "(start * rise / strength**2)"

# How far a cycle has come along its load line toward each criterion's limit.
_USED = {
    "goodman": Formula(f"({_SWING} + rise / strength) / (1 - start / strength)"),
    "gerber": Formula(f"({_GERBER} + sqrt({_GERBER}**2 + (rise / strength)**2 * {_ROOM})) / {_ROOM}"),
    "elliptic": Formula(
        f"({_ELLIPSE} + sqrt({_ELLIPSE}**2 + ({_SWING}**2 + (rise / strength)**2) * {_ROOM})) / {_ROOM}"
    ),
    "vdi": Formula(_SWING),
}

_PER_CYCLE = (
    *("high_force", "low_force", "high_moment", "low_moment", "axial_amplitude", "bending_amplitude", "bending_mean"),
    *("stress_amplitude", "mean_stress", "preload_stress", "mean_rise", "fatigue_used"),
)


@dataclass(frozen=True)
class Cycle:
    """Stresses in MPa. ``bending`` is the part of the amplitude that bending adds; ``used`` is 1 at the limit."""

    start: float
    mean: float
    amplitude: float
    bending: float
    used: float


@dataclass(frozen=True)
class Limit:
    """A criterion's line, from ``endurance`` at zero mean stress to ``strength`` at zero amplitude, in MPa."""

    criterion: str
    endurance: float
    strength: float

    def amplitude_at(self, mean: Array) -> Array:
        """The amplitude on the line, at mean stresses up to its strength."""
        share = mean / self.strength
        left = {
            "goodman": 1 - share,
            "gerber": 1 - share**2,
            "elliptic": np.sqrt(1 - share**2),
            "vdi": np.ones_like(share),
        }
        return np.asarray(self.endurance * left[self.criterion])


def limit_of(model: Model) -> Limit:
    """The limit line of an analysis's model, whose fatigue check runs."""
    sheet = model.sheet
    return Limit(
        model.design.safety.fatigue_criterion, float(sheet["endurance_strength"]), float(sheet[_strength(model)])
    )


def cycle_at(model: Model, demand: Demand, preload: Real, multiple: Real) -> Cycle:
    """The stresses of one point's cycle, at a preload in N and a multiple of its load."""
    scaled = demand.scaled(multiple)
    sheet = model.sheet.with_values(band_end=preload, tension=scaled.tension, low_tension=scaled.low)
    keys = ("preload_stress", "mean_stress", "stress_amplitude", "bending_amplitude", "fatigue_used")
    return Cycle(*(float(sheet.get(key) or 0) for key in keys))


def band_ends(model: Model) -> tuple[Real, ...]:
    """The highest preload and, if it differs, the lowest."""
    return (model.preload_max, model.sheet[_lowest(model)]) if model.has_band else (model.preload_max,)


def _lowest(model: Model) -> str:
    """A procedure may credit a group of bolts with a higher least preload than a single bolt's fatigue can take."""
    return "cycle_preload_min" if "cycle_preload_min" in model.sheet else "preload_min"


def _strength(model: Model) -> str:
    strengths = {"elliptic": "proof_strength", "vdi": yield_key(model)}
    return strengths.get(model.design.safety.fatigue_criterion, "tensile_strength")


def _needs(model: Model, loading: LoadTraits) -> Need | None:
    if loading.cycle is None:
        return Need("needs a minimum load")
    criterion, bolt = model.design.safety.fatigue_criterion, model.bolt
    if bolt.tensile_strength or criterion == "vdi" or (criterion == "elliptic" and bolt.endurance_strength):
        return None
    return NO_TENSILE


def _write(model: Model, loading: LoadTraits) -> None:
    sheet = model.sheet
    if model.design.safety.fatigue_criterion == "vdi":
        sheet.know(vdi_length=150.0, vdi_stress=1.0)
        sheet.define("endurance_strength", "0.85 * (vdi_length / diameter + 45) * vdi_stress", VDI)
    else:
        sheet.define("endurance_strength", *endurance_equation(model.bolt))
    ends = {"preload_max": ""}
    sheet.define("band_end", "preload_max", "")
    if may_scatter(model.design):
        ends = {"preload_max": " and the highest preload", _lowest(model): " and the lowest preload"}
        high, low = (_write_cycle(model, end, "", f"_{end}", None) for end in ends)
        sheet.define(
            "band_end", f"preload_max if {high} >= {low} else {_lowest(model)}", "The end of the band that governs"
        )
    _write_cycle(model, "band_end", "", "", "")
    sheet.define("bending_share", "bending_amplitude / stress_amplitude")
    sheet.define("fatigue_factor", "1 / fatigue_used")
    used = [
        _write_cycle(model, end, "safety * ", f"_factored_{end}", f", at Ω times the load{words}")
        for end, words in ends.items()
    ]
    sheet.define("fatigue_check", used[0] if len(used) == 1 else f"max({', '.join(used)})")


def _write_cycle(model: Model, preload: str, multiple: str, suffix: str, words: str | None) -> str:
    """Write one cycle under keys that end in ``suffix``, and return the key of its utilization.

    ``words`` end its labels. Where they are None, the cycle stays out of the working.
    """
    sheet, area, criterion = model.sheet, model.bolt.area, model.design.safety.fatigue_criterion
    key = {name: name + suffix for name in _PER_CYCLE}
    for name in _PER_CYCLE if suffix else ():
        sheet.name(key[name], _term(name, words or ""))
    source = "" if words is None else SHIGLEY
    for end, load in (("high", "tension"), ("low", "low_tension")):
        model.write_bolt_force(key[f"{end}_force"], preload, multiple + load, source=source)
    high, low = key["high_force"], key["low_force"]
    amplitude, mean = f"({high} - {low}) / (2 * {area})", f"({high} + {low}) / (2 * {area})"
    sheet.know(**{key["bending_amplitude"]: None})
    if model.flange:
        _write_flange_cycle(model, key, preload, source)
        amplitude = f"{key['axial_amplitude']} + {key['bending_amplitude']}"
        mean += f" + {key['bending_mean']}"
    sheet.define(key["stress_amplitude"], amplitude, source)
    sheet.define(key["mean_stress"], mean, source)
    sheet.define(key["preload_stress"], f"{preload} / {area}", source and DEFINITION)

    start, amplitude, strength = key["preload_stress"], key["stress_amplitude"], _strength(model)
    used = _USED[criterion].of(amplitude=amplitude, start=start, rise=key["mean_rise"], strength=strength)
    if criterion == "vdi":
        sheet.define(key["fatigue_used"], used, source and VDI)
        return key["fatigue_used"]
    # A compressive cycle lowers the mean stress, but never earns more than the endurance strength.
    rise = f"max({key['mean_stress']} - {start}, -{start} * {amplitude} / endurance_strength)"
    sheet.define(key["mean_rise"], rise, source and DEFINITION)
    sheet.define(key["fatigue_used"], f"{used} if {start} < {strength} else inf", source)
    return key["fatigue_used"]


def _write_flange_cycle(model: Model, key: dict[str, str], preload: str, source: str) -> None:
    sheet, high, low = model.sheet, key["high_force"], key["low_force"]
    for end, force in (("high", high), ("low", low)):
        operands = ("flange", preload, f"{force}_load")
        sheet.look_up(key[f"{end}_moment"], FlangeResponse.bending_moment, operands, source and FLANGE_CURVE)
    # The straight line is a floor on the force, and must not hide the curve's range by raising its low end.
    ranges = f"max({high} - {low}, {high}_pried - {low}_pried)"
    sheet.define(key["axial_amplitude"], f"{ranges} / (2 * {model.bolt.area})", source)
    for name, sign in (("bending_amplitude", "-"), ("bending_mean", "+")):
        moment = f"({key['high_moment']} {sign} {key['low_moment']}) / 2"
        sheet.define(key[name], BENDING_STRESS.of(moment=moment), source and "Nominal, on the weakest section")


@cache
def _term(name: str, words: str) -> Term:
    term = terms()[name]
    return replace(term, label=term.label + words, symbol=f"{term.symbol}Ω", group="")


CHECK = Check("fatigue", "Fatigue", "The bolt endures the load cycle without limit.", _write, _needs, "cycle")
