"""Worked steps from the layers to the joint factor."""

import math

from boltcore._base.quantities import Term
from boltcore._base.sheet import SHIGLEY, VDI, Sheet
from boltcore._base.units import LENGTH, STIFFNESS
from boltcore._mechanics.stiffness import VDI_ROOT_DEPTH, Stiffness, vdi_end_lengths

from ..analysis import Analysis

_FRUSTUM = (
    "pi * modulus * hole * slope / ln((2 * thickness * slope + narrow - hole) * (narrow + hole)"
    " / ((2 * thickness * slope + narrow + hole) * (narrow - hole)))"
)


def stiffness_steps(sheet: Sheet, analysis: Analysis) -> None:
    model, joint = analysis.model, analysis.design.joint
    if model.stiffness:
        _layer_steps(sheet, analysis, model.stiffness)
    for key, implied in (
        ("bolt_stiffness", "member_stiffness * joint_factor / (1 - joint_factor)"),
        ("member_stiffness", "bolt_stiffness * (1 - joint_factor) / joint_factor"),
    ):
        if getattr(joint, key):
            sheet.given(key, "Given")
        elif not model.stiffness:
            sheet.step(key, implied)
    if joint.factor is not None:
        sheet.given("joint_factor", "Given")
    else:
        sheet.know(introduction=joint.load_introduction)
        share = "bolt_stiffness / (bolt_stiffness + member_stiffness)"
        sheet.step("joint_factor", share if joint.load_introduction == 1 else f"introduction * ({share})", SHIGLEY)


def _layer_steps(sheet: Sheet, analysis: Analysis, stiffness: Stiffness) -> None:
    model, joint = analysis.model, analysis.design.joint
    bolt, stack = model.bolt, model.stack
    assert stack
    for number, part in enumerate(stiffness.parts, 1):
        sheet.define(f"layer_{number}", Term(f"Layer {number} in the grip", f"t_{number}", LENGTH), part.thickness)
    tapped = "A tapped part counts as min(t, d)/2" if len(stiffness.parts) > len(stack.clamped) else "Sum of the layers"
    sheet.step("grip", " + ".join(f"layer_{number + 1}" for number in range(len(stiffness.parts))), tapped)
    reach = "1.5 d of engagement where there is room" if stack.tapped else "the nut and two threads"
    sheet.given("suggested_length", f"The next stocked length that allows {reach}")
    sheet.given("bolt_length", "Given" if analysis.design.bolt.length else "The suggested length")
    sheet.know(
        bolt_modulus=bolt.modulus,
        shank=stack.shank,
        threaded=max(stiffness.grip - stack.shank, 0),
        nominal_area=bolt.thread.nominal_area,
        slope=stiffness.slope,
    )
    if joint.method == "vdi":
        head, nut = vdi_end_lengths(bolt, stack)
        root = math.pi / 4 * (bolt.thread.diameter - VDI_ROOT_DEPTH * bolt.thread.pitch) ** 2
        sheet.know(vdi_root_area=root, base_diameter=joint.base_diameter or joint.outer_diameter)
        lengths = f"(({head} + {nut}) * diameter + shank) / nominal_area + (threaded + 0.5 * diameter) / vdi_root_area"
        sheet.step("bolt_stiffness", f"bolt_modulus / ({lengths})", VDI)
        through = "0.362 + 0.032 * ln(grip / (2 * face)) + 0.153 * ln(base_diameter / face)"
        into_part = "0.348 + 0.013 * ln(grip / face) + 0.193 * ln(base_diameter / face)"
        sheet.step("slope", into_part if stack.tapped else through, VDI)
    else:
        sheet.step("bolt_stiffness", "bolt_modulus / (shank / nominal_area + threaded / stress_area)", SHIGLEY)
    if not joint.member_stiffness:
        _member_steps(sheet, stiffness, VDI if joint.method == "vdi" else SHIGLEY)
        sheet.know(hole=bolt.hole)


def _member_steps(sheet: Sheet, stiffness: Stiffness, source: str) -> None:
    if not stiffness.slices:
        material = stiffness.parts[0].material
        a, b = material.wileman
        sheet.know(modulus=material.modulus)
        sheet.step(
            "member_stiffness", f"modulus * diameter * {a} * exp({b} * diameter / grip)", f"Wileman's fit, in {source}"
        )
        return
    for number, piece in enumerate(stiffness.slices, 1):
        shape = "tube" if piece.is_tube else "frustum"
        sheet.define(
            f"piece_{number}",
            Term(f"Stiffness of piece {number}, a {shape}", f"k_{number}", STIFFNESS),
            piece.stiffness,
        )
        sheet.know(
            modulus=piece.modulus, hole=piece.hole, thickness=piece.thickness, narrow=min(piece.top, piece.bottom)
        )
        tube = "modulus * pi * (narrow**2 - hole**2) / (4 * thickness)"
        sheet.step(f"piece_{number}", tube if piece.is_tube else _FRUSTUM, source)
    series = " + ".join(f"1 / piece_{number + 1}" for number in range(len(stiffness.slices)))
    sheet.step("member_stiffness", f"1 / ({series})", "Springs in series")
