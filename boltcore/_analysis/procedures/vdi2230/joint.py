"""Step R3: the resiliences and the load factor, concentric or eccentric."""

import numpy as np

from boltcore._inputs import Eccentric
from boltcore._mechanics import Model

from ..notation import Notation
from .tables import load_introduction

NOTATION = Notation("vdi2230", "VDI 2230")
_NEEDED = ("load_distance", "depth", "width")
_HIGHEST_FACTOR = 0.9999


def has_cone(model: Model) -> bool:
    """Whether the layers are there, and are worked out by the guideline's own cone."""
    return model.stack is not None and model.design.joint.method == "vdi"


def missing_for_eccentric(model: Model) -> str | None:
    """The path of the first input that a stated eccentricity still needs."""
    joint = model.design.joint
    if joint.eccentric is None:
        return None
    for name in _NEEDED:
        if getattr(joint.eccentric, name) is None:
            return f"joint.eccentric.{name}"
    if model.stack is None:
        return "joint.layers"
    if joint.outer_diameter is None:
        return "joint.outer_diameter"
    return None if has_cone(model) else "joint.method"


def eccentric_of(model: Model) -> Eccentric | None:
    """The eccentric geometry, if all of it is there."""
    return None if missing_for_eccentric(model) else model.design.joint.eccentric


def write_load_factor(model: Model) -> None:
    """Rewrite the bolt's stiffness and the joint factor by the guideline, wherever the design does not state them."""
    sheet, joint = model.sheet, model.design.joint
    sheet.section = "Stiffness"
    _write_bolt(model)
    NOTATION.define(sheet, part_resilience="1 / member_stiffness")
    if eccentric := eccentric_of(model):
        _write_interface(model, eccentric)
        _write_bending(model, eccentric)
    if "derived_factor" not in sheet:
        return
    _write_introduction(model)
    loaded, clamped = ("loaded_resilience", "clamped_resilience") if eccentric else ("part_resilience",) * 2
    if joint.kind == "tapped":
        loaded += " + mating_resilience"
    bolt = "bolt_resilience + 1 / washer_stiffness" if "washer_stiffness" in sheet else "bolt_resilience"
    factor = f"introduction * ({loaded}) / ({bolt} + {clamped})"
    factor = f"0 if {factor} < 0 else {_HIGHEST_FACTOR} if {factor} > {_HIGHEST_FACTOR} else {factor}"
    sheet.define("derived_factor", factor, "")
    if joint.factor is None:
        sheet.define("joint_factor", factor, f"{NOTATION.standard}, {'R3/4' if eccentric else 'R3/3'}")


def _write_bolt(model: Model) -> None:
    """The bolt is a row of cylinders. A stud has two nuts, each with its engaged thread."""
    sheet, joint, given = model.sheet, model.design.joint, model.design.bolt
    tapped = model.stack.tapped if model.stack else None
    mating = 0.33 if joint.kind == "tapped" else 0.4
    sheet.know(mating_modulus=tapped.material.modulus if tapped else model.bolt.modulus)
    sheet.define("nominal_area", "pi / 4 * diameter**2", "")
    if has_cone(model) or (joint.kind == "tapped" and "derived_factor" in sheet):
        NOTATION.define(sheet, mating_resilience=f"{mating} * diameter / (mating_modulus * nominal_area)")
    if not has_cone(model):
        NOTATION.define(sheet, bolt_resilience="1 / bolt_stiffness")
        return
    head = 0.5 if model.bolt.head in ("hex", "flange") else 0.4
    engaged = 1.0 if model.bolt.head == "stud" else 0.5
    NOTATION.define(sheet, root_diameter="diameter - 1.226869 * pitch")
    shank = [("shank", "shank_diameter")]
    if given.shoulder_length:
        sheet.know(shoulder=min(given.shoulder_length, sheet["shank"]))
        sheet.know(shoulder_diameter=given.shoulder_diameter or model.bolt.thread.diameter)
        shank = [("(shank - shoulder)", "shank_diameter"), ("shoulder", "shoulder_diameter")]
    if eccentric_of(model):
        cylinders = [*shank, (f"{head + mating:g} * diameter", "diameter")]
        in_bending = " + ".join(f"{length} * (root_diameter / {width})**4" for length, width in cylinders)
        NOTATION.define(sheet, bending_length=f"{in_bending} + threaded + {engaged} * diameter")
    if joint.bolt_stiffness:
        NOTATION.define(sheet, bolt_resilience="1 / bolt_stiffness")
        return
    NOTATION.define(
        sheet,
        head_resilience=f"{head} * diameter / (bolt_modulus * nominal_area)",
        shank_resilience=" + ".join(f"4 * {length} / (bolt_modulus * pi * {width}**2)" for length, width in shank),
        thread_resilience="threaded / (bolt_modulus * vdi_root_area)",
        engaged_resilience=f"{engaged} * diameter / (bolt_modulus * vdi_root_area)",
        bolt_resilience=" + ".join(f"{part}_resilience" for part in ("head", "shank", "thread", "engaged", "mating")),
    )
    sheet.define("bolt_stiffness", "1 / bolt_resilience")


def takes_introduction_from_table(model: Model) -> bool:
    """Whether the design names a joint type, and has the layers that the table is scaled by."""
    entry = model.design.joint.introduction
    return bool(entry and entry.kind and model.stack)


def _write_introduction(model: Model) -> None:
    entry = model.design.joint.introduction
    if not (entry and entry.kind and model.stack):
        model.sheet.given("introduction", model.design.joint.load_introduction)
        return
    distance, length = ((each or 0) / model.stack.clamp_length for each in (entry.distance, entry.length))
    source = f"{NOTATION.standard}, table 2: {entry.kind}, ak/h = {distance:.3f}, lA/h = {length:.3f}"
    model.sheet.given("introduction", load_introduction(entry.kind, distance, length), source)


def _write_interface(model: Model, eccentric: Eccentric) -> None:
    """``opening_ratio`` is the clamp force that each unit of load needs, so that the edge stays closed."""
    sheet = model.sheet
    sheet.know(load_distance=eccentric.load_distance, bolt_distance=eccentric.bolt_distance or 0)
    sheet.know(interface_depth=eccentric.depth, interface_width=eccentric.width)
    NOTATION.state(sheet, "near_edge", eccentric.edge_distance, "interface_depth / 2")
    gross = "interface_depth * interface_width"
    NOTATION.state(sheet, "interface_area", eccentric.area, f"max({gross} - pi / 4 * hole**2, 0)")
    # A load between the axis and the bolt lifts the far edge.
    edge = "near_edge" if sheet["load_distance"] >= sheet["bolt_distance"] else "(near_edge - interface_depth)"
    NOTATION.define(
        sheet,
        interface_inertia="interface_width * interface_depth**3 / 12",
        opening_ratio=(
            f"max(interface_area * {edge} * (load_distance - bolt_distance), 0)"
            f" / max(interface_inertia + bolt_distance * {edge} * interface_area, 0.001 * interface_inertia)"
        ),
    )


def _write_bending(model: Model, eccentric: Eccentric) -> None:
    """The parts bend as a cone and a sleeve. Unlike layers count with their mean modulus in series."""
    sheet, stack = model.sheet, model.stack
    assert stack
    flexibility = np.sum([part.thickness / part.material.modulus for part in stack.clamped])
    sheet.know(part_modulus=stack.clamp_length / flexibility, outer_diameter=model.design.joint.outer_diameter)
    sheet.know(body_width=eccentric.body_width or eccentric.width)
    wide, in_cones = "cone_diameter", "cone_length" if stack.tapped else "2 * cone_length"
    NOTATION.define(
        sheet,
        limit_diameter="face + 2 * grip * slope" if stack.tapped else "face + grip * slope",
        cone_diameter="min(outer_diameter, limit_diameter)",
        cone_length=f"max({wide} - face, 0) / (2 * slope)",
        sleeve_length=f"grip - {in_cones}",
        cone_inertia=f"0.147 * face**3 * {wide}**3 / ({wide}**2 + {wide} * face + face**2)",
        shifted_inertia=f"cone_inertia + bolt_distance**2 * pi / 4 * {wide}**2",
        sleeve_inertia="body_width * interface_depth**3 / 12",
        body_inertia=f"grip / ({in_cones} / shifted_inertia + sleeve_length / sleeve_inertia)",
        clamped_resilience="part_resilience + bolt_distance**2 * grip / (part_modulus * body_inertia)",
        loaded_resilience="part_resilience + load_distance * bolt_distance * grip / (part_modulus * body_inertia)",
    )
