"""Steps R1, R7 and R13: the permissible preload, the band that tightening gives, and the torque."""

from boltcore._base import Formula
from boltcore._inputs import DesignFields
from boltcore._mechanics import LoadTraits, Model, preload_topping_at, preload_way, scatters_with_torque

from ...checks.assembly import PERMISSIBLE_USE, write_twist
from ...checks.check import yield_key
from ..parts import twisting_friction
from .joint import NOTATION

USUAL_FRICTION = 0.12  # the middle of friction class B
_LEVER = Formula("pitch_diameter / 2 * (pitch / (pi * pitch_diameter) + 1.155 * friction)")
_PERMITTED = Formula("area * stress / sqrt(1 + 3 * (3 * lever / stress_diameter)**2)")
_TORQUE_ARMS = {"stretch_torque": "stretch_arm", "thread_torque": "thread_arm", "head_torque": "head_arm"}


def is_yield_controlled(design: DesignFields) -> bool:
    """Whether the bolt is turned until it yields. A stated preload overrules that."""
    return design.preload.control == "yield" and preload_way(design.preload) is None


def supplies_preload(model: Model, loading: LoadTraits) -> bool:
    """Whether the bolt is tightened to the permissible preload. Under tension, that takes a load factor."""
    return preload_way(model.design.preload) is None and (model.has_factor or not loading.has_tension)


def torque_gives_top(design: DesignFields) -> bool:
    """Whether the stated friction is the lowest, so that the torque gives the top of the band."""
    return bool(design.preload.thread_friction) and not scatters_with_torque(design.preload)


def write_assembly(model: Model, loading: LoadTraits) -> None:
    """Write ``permitted_preload``, tighten to it if no preload is stated, and write the torque that goes with it."""
    sheet, design = model.sheet, model.design
    given = design.preload
    sheet.section = "Tightening"
    if "thread_friction" not in sheet:
        sheet.given("thread_friction", USUAL_FRICTION, "Default")
    write_twist(model)
    if is_yield_controlled(design):
        sheet.given("yield_use", 1.0, "Tightened to yield")
    else:
        NOTATION.state(sheet, "yield_use", given.yield_use, PERMISSIBLE_USE)
    NOTATION.define(sheet, thread_lever=_LEVER.of(friction=twisting_friction(model)))
    NOTATION.define(sheet, permitted_preload=_permitted(model, "thread_lever"))
    if torque_gives_top(design):
        for key, arm in _TORQUE_ARMS.items():
            sheet.define(key, f"scatter_max * {arm}", NOTATION.standard)
        if given.torque is None:
            sheet.define("torque", "scatter_max * torque_arm", f"{NOTATION.standard}, R13/1")

    sheet.section = "Preload"
    if supplies_preload(model, loading):
        _write_supplied(model)
    elif torque_gives_top(design) and given.torque:
        sheet.define("preload", preload_topping_at(given, "torque / torque_arm"), "The middle of the band")
    NOTATION.define(sheet, scatter_factor="scatter_max / scatter_min if scatter_min > 0 else tightening_factor")
    peak = f"1.4 * {PERMISSIBLE_USE} * scatter_max + preload_max - scatter_max"
    sheet.define("peak_preload", peak if is_yield_controlled(design) else "preload_max", "")


def _permitted(model: Model, lever: str) -> str:
    stress = f"yield_use * {yield_key(model)}"
    if "locking_stress" in model.sheet:
        stress = f"max({stress} - sqrt(3) * locking_stress, 0)"
    return _PERMITTED.of(area=model.bolt.area, stress=stress, lever=lever)


def _write_supplied(model: Model) -> None:
    sheet, given = model.sheet, model.design.preload
    if is_yield_controlled(model.design):
        friction = "thread_friction_max" if given.thread_friction_max else "thread_friction"
        NOTATION.define(sheet, highest_lever=_LEVER.of(friction=friction))
        sheet.define("scatter_min", _permitted(model, "highest_lever"), "Tightened to yield, at the highest friction")
        sheet.define("scatter_max", "permitted_preload", "Tightened to yield, at the lowest friction")
        sheet.know(torque=None)  # the wrench stops at yield, whatever the torque
        middle = "(scatter_min + scatter_max) / 2"
    else:
        middle = preload_topping_at(given, "permitted_preload")
    sheet.define("preload", middle, "The middle of the band whose top is the permissible preload")
