"""Worked steps for the preload, its band and the torque."""

from boltcore._base.quantities import Term
from boltcore._base.sheet import SHIGLEY, VDI, Sheet
from boltcore._base.units import EXPANSION

from ..analysis import Analysis

_COMPLIANCE = "(1 / bolt_stiffness + 1 / member_stiffness)"
_ARMS = {
    "stretch_torque": "0.16 * pitch",
    "thread_torque": "0.58 * pitch_diameter * thread_friction",
    "head_torque": "head_friction * (face + hole) / 4",
}


def preload_steps(sheet: Sheet, analysis: Analysis) -> None:
    given, thread = analysis.design.preload, analysis.model.bolt.thread
    sheet.know(
        pitch_diameter=thread.pitch_diameter,
        stress_diameter=thread.stress_diameter,
        nut_factor=given.nut_factor,
        thread_friction=given.thread_friction,
        head_friction=given.head_friction,
        full_turn=360,
    )
    arm, source = ("nut_factor * diameter", SHIGLEY) if given.nut_factor else (" + ".join(_ARMS.values()), VDI)
    if given.ratio is not None:
        sheet.given("preload_ratio", "Given")
        sheet.step("preload", "preload_ratio * proof_load", SHIGLEY)
    else:
        if given.torque is None:
            sheet.given("preload", "Given" if given.force else "A plain bolt has no preload")
        else:
            sheet.step("preload", f"torque / ({arm})", source)
        sheet.step("preload_ratio", "preload / proof_load")
    _band_steps(sheet, analysis)

    sheet.group = "Tightening"
    if given.torque is None:
        sheet.step("torque", f"preload * ({arm})", source)
    else:
        sheet.given("torque", "Given")
    for key, part in _ARMS.items():
        sheet.step(key, f"preload * ({part})", VDI)
    sheet.step("friction_torque", "torque - stretch_torque")
    twist = "1.5 * (pitch_diameter / stress_diameter) * (pitch / (pi * pitch_diameter) + 1.155 * thread_friction)"
    sheet.step("permissible_preload", f"0.9 * yield_strength * stress_area / sqrt(1 + 3 * ({twist})**2)", VDI)
    sheet.step("permissible_torque", f"permissible_preload * ({arm})", VDI)
    sheet.step("bolt_stretch", "preload / bolt_stiffness", "Hooke's law")
    sheet.step("turn_angle", f"full_turn * (preload / pitch) * {_COMPLIANCE}", "One turn closes up one pitch")


def _band_steps(sheet: Sheet, analysis: Analysis) -> None:
    model, design = analysis.model, analysis.design
    sheet.know(embedding=design.preload.embedding, tightening_factor=model.tightening_factor)
    sheet.step("embedding_loss", f"embedding / {_COMPLIANCE}", VDI)
    if model.thermal_changes and model.stiffness:
        growth = []
        for number, part in enumerate(model.stiffness.parts, 1):
            sheet.define(
                f"expansion_{number}",
                Term(f"Expansion of layer {number}", f"α_{number}", EXPANSION),
                part.material.expansion,
            )
            growth.append(f"expansion_{number} * layer_{number}")
        parts, bolt = " + ".join(growth), "bolt_expansion * grip"
        changes = dict(zip(model.thermal_changes, filter(None, design.load.temperature_change), strict=True))
        for key, change, mismatch in (
            ("thermal_gain", model.thermal_gain, f"{parts} - {bolt}"),
            ("thermal_loss", -model.thermal_loss, f"{bolt} - ({parts})"),
        ):
            if change:
                sheet.know(temperature=changes[change], bolt_expansion=model.bolt.expansion)
                sheet.step(key, f"({mismatch}) * temperature / {_COMPLIANCE}", "The parts and the bolt keep one length")
            else:
                sheet.given(key, "No stated temperature moves the preload this way")
    scattered = model.tightening_factor != 1
    low = "2 * preload / (1 + tightening_factor)" if scattered else "preload"
    high = "2 * tightening_factor * preload / (1 + tightening_factor)" if scattered else "preload"
    losses = " - embedding_loss" * bool(model.embedding_loss) + " - thermal_loss" * bool(model.thermal_loss)
    source = "The stated preload is the middle of the scatter band"
    sheet.step("preload_min", f"max({low}{losses}, 0)" if losses else low, source)
    sheet.step("preload_max", high + " + thermal_gain" * bool(model.thermal_gain), source)
    if not model.has_band:
        sheet.alias("preload_min", "preload")
        sheet.alias("preload_max", "preload")
