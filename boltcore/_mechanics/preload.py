"""The stated preload, and the band that scatter, settling and temperature make of it."""

from boltcore._base import ECSS, EXPANSION, NASA, SHIGLEY, VDI, InputError, Sheet, Term
from boltcore._inputs import DesignFields, Preload

from .stiffness import Stiffness
from .tightening import has_ranges, preload_for, torque_for

PRELOAD_WAYS = ("ratio", "force", "torque", "stretch", "angle")


def preload_way(preload: Preload) -> str | None:
    """Which of `PRELOAD_WAYS` states the preload, or None for a plain bolt."""
    given = [name for name in PRELOAD_WAYS if getattr(preload, name) is not None]
    if len(given) > 1:
        raise InputError("Give the preload in only one way.", *(f"preload.{name}" for name in given))
    return given[0] if given else None


def scatters_with_torque(preload: Preload) -> bool:
    """Whether ranges of friction and torque widen the band. A measured stretch or turn is blind to them."""
    return has_ranges(preload) and preload_way(preload) not in ("stretch", "angle")


def is_blind_to_friction(preload: Preload) -> bool:
    """Whether there are such ranges, but the preload is the same anywhere in them, so that the highest twists most."""
    return has_ranges(preload) and not scatters_with_torque(preload)


def write_preload(sheet: Sheet, preload: Preload) -> None:
    """Write ``preload`` and ``preload_ratio``, from whichever way the design states them."""
    sheet.section = "Preload"
    sheet.know(full_turn=360, stated_stretch=preload.stretch, stated_angle=preload.angle)
    match preload_way(preload):
        case "ratio":
            sheet.given("preload_ratio", preload.ratio)
            sheet.define("preload", "preload_ratio * proof_load", SHIGLEY)
            return
        case "force":
            sheet.given("preload", preload.force)
        case "torque":
            sheet.given("torque", preload.torque)
            sheet.define("preload", preload_for(preload, "torque"))
        case "stretch":
            _need_stiffness(sheet, "bolt_stiffness", "A preload by stretch", "preload.stretch")
            sheet.define("preload", "stated_stretch * bolt_stiffness", "Hooke's law")
        case "angle":
            _need_stiffness(sheet, "series_stiffness", "A preload by turn", "preload.angle")
            turned = "stated_angle / full_turn * pitch * series_stiffness"
            sheet.define("preload", turned, "One turn closes up one pitch")
        case _:
            sheet.given("preload", 0.0, "A plain bolt has no preload")
    sheet.define("preload_ratio", "preload / proof_load")


def write_band(sheet: Sheet, design: DesignFields, stiffness: Stiffness | None) -> None:
    """Write ``scatter_min`` and ``scatter_max`` at assembly, and ``preload_min`` and ``preload_max`` in service."""
    sheet.section = "Preload"
    given = design.preload
    sheet.know(tightening_factor=given.tightening_factor, uncertainty=given.uncertainty, relaxation=given.relaxation)
    low, high, source = "preload", "preload", "The stated preload is the middle of the scatter band"
    if scatters_with_torque(given):
        way, torque = "torque", "torque"
        if given.torque is None:
            way, torque = "preload", torque_for(given, "preload")
        low = f"max({torque} - torque_tolerance - prevailing_high, 0) / high_arm"
        high = f"(max({torque} + torque_tolerance - prevailing_low, 0) / low_arm if {way} > 0 else 0)"
        source = ECSS
    if given.uncertainty:
        low, high = f"{low} * (1 - uncertainty)", f"{high} * (1 + uncertainty)"
    # A sweep may bring scatter that the design lacks, so its absence is a branch of the equation.
    for key, end, share in (("scatter_min", low, "2"), ("scatter_max", high, "2 * tightening_factor")):
        sheet.define(key, f"{end} if tightening_factor == 1 else {share} * {end} / (1 + tightening_factor)", source)

    sheet.know(embedding=given.embedding or None)
    if given.embedding:
        _need_stiffness(sheet, "series_stiffness", "Embedding", "preload.embedding")
    sheet.define("embedding_loss", "embedding * series_stiffness", VDI)
    sheet.define("relaxation_loss", "relaxation * scatter_min", NASA)
    _write_thermal(sheet, design.load.temperature_change, stiffness)
    losses = "".join(f" - {key}" for key in ("embedding_loss", "relaxation_loss", "thermal_loss") if key in sheet)
    sheet.define("preload_min", f"max(scatter_min{losses}, 0)" if losses else "scatter_min")
    sheet.define("preload_max", "scatter_max + thermal_gain" if "thermal_gain" in sheet else "scatter_max")


def preload_topping_at(preload: Preload, highest: str) -> str:
    """The expression for the stated preload whose scatter just reaches a force, given as a key of the sheet."""
    if preload.tightening_factor != 1:
        highest = f"{highest} * (1 + tightening_factor) / (2 * tightening_factor)"
    if preload.uncertainty:
        highest = f"{highest} / (1 + uncertainty)"
    if scatters_with_torque(preload):
        return f"max({preload_for(preload, f'{highest} * low_arm - torque_tolerance + prevailing_low')}, 0)"
    return highest


def _write_thermal(sheet: Sheet, changes: tuple[float, ...], stiffness: Stiffness | None) -> None:
    if not any(changes):
        return
    if stiffness is None:
        raise InputError("A temperature change needs the layers.", "load.temperature_change", "joint.layers")
    growths = []
    for number, part in enumerate(stiffness.parts, 1):
        if part.material.expansion is None:
            message = "A temperature change needs this layer's expansion, or a material."
            raise InputError(message, f"joint.layers.{number - 1}.expansion", "load.temperature_change")
        sheet.name(f"expansion_{number}", Term(f"Expansion of layer {number}", f"α_{number}", EXPANSION))
        sheet.know(**{f"expansion_{number}": part.material.expansion})
        growths.append(f"expansion_{number} * layer_{number}")
    # The assembly state always counts, so neither end passes zero.
    sheet.know(warming=max(0, *changes), cooling=max(0, *(-each for each in changes)))
    parts, bolt = " + ".join(growths), "bolt_expansion * grip"
    for key, tightening, loosening in (("thermal_gain", "warming", "cooling"), ("thermal_loss", "cooling", "warming")):
        change = (
            f"({parts} - {bolt}) * {tightening} * series_stiffness if {parts} >= {bolt}"
            f" else ({bolt} - ({parts})) * {loosening} * series_stiffness"
        )
        sheet.define(key, change, "The parts and the bolt keep one length")


def _need_stiffness(sheet: Sheet, key: str, what: str, path: str) -> None:
    if key not in sheet:
        raise InputError(f"{what} needs layers, or both stiffnesses.", path, "joint.layers")
