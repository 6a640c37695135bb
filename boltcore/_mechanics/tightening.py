"""Torque against preload."""

import math

from boltcore._base import ECSS, SHIGLEY, VDI, Formula, InputError, Sheet
from boltcore._inputs import Preload

from .fastener import Fastener

TORQUE_PARTS = ("stretch_torque", "friction_torque", "thread_torque", "head_torque")
RANGE_FIELDS = ("thread_friction_max", "head_friction_max", "torque_tolerance", "prevailing_torque")

# Torque for each newton of preload, by where it goes. VDI rounds the constants that ECSS keeps exact.
_ROUNDED = (Formula("0.16 * pitch"), Formula("0.58 * pitch_diameter * friction"))
_EXACT = (Formula("pitch / (2 * pi)"), Formula("pitch_diameter * friction / sqrt(3)"))
_HEAD = Formula("friction * (face + hole) / 4")
_SUNK_HEAD = Formula("friction * (face + hole) / (4 * head_slope)")


def has_ranges(preload: Preload) -> bool:
    """Whether friction, the wrench or a locking feature is stated as a range."""
    return any(getattr(preload, name) is not None for name in RANGE_FIELDS)


def write_arms(sheet: Sheet, preload: Preload, bolt: Fastener, *, exact: bool = False) -> None:
    """Write ``torque_arm``, the torque for each newton of preload in mm, with its parts and its two ends.

    None of them applies if no friction is stated. ``exact`` takes ECSS's constants, as any range does.
    """
    _check(preload, bolt)
    sheet.section = "Tightening"
    low, high = min(preload.prevailing_torque or (0,)), max(preload.prevailing_torque or (0,))
    sheet.know(
        nut_factor=preload.nut_factor,
        thread_friction=preload.thread_friction,
        head_friction=preload.head_friction,
        thread_friction_max=preload.thread_friction_max or preload.thread_friction,
        head_friction_max=preload.head_friction_max or preload.head_friction,
        head_slope=math.sin(math.radians(bolt.hardware.head_angle / 2)),
        torque_tolerance=preload.torque_tolerance or 0,
        prevailing_low=low,
        prevailing_high=high,
        prevailing_mean=(low + high) / 2,
    )
    exact = exact or has_ranges(preload)
    lead, flanks = _EXACT if exact else _ROUNDED
    head = _HEAD if bolt.hardware.head_angle == 180 else _SUNK_HEAD

    def arm(thread_friction: str, head_friction: str) -> str:
        return f"{lead.expression} + {flanks.of(friction=thread_friction)} + {head.of(friction=head_friction)}"

    sheet.define("stretch_arm", lead.expression, "")
    sheet.define("thread_arm", flanks.of(friction="(thread_friction + thread_friction_max) / 2"), "")
    sheet.define("head_arm", head.of(friction="(head_friction + head_friction_max) / 2"), "")
    if preload.thread_friction_max or preload.head_friction_max:
        sheet.define("low_arm", arm("thread_friction", "head_friction"), ECSS)
        sheet.define("high_arm", arm("thread_friction_max", "head_friction_max"), ECSS)
        sheet.define("torque_arm", "(low_arm + high_arm) / 2", "The middle of the friction range")
        return
    if preload.nut_factor:
        sheet.define("torque_arm", "nut_factor * diameter", SHIGLEY)
        per_friction = f"{flanks.of(friction=1)} + {head.of(friction=1)}"
        implied = f"(torque_arm - {lead.expression}) / ({per_friction})"
        sheet.define("thread_friction", implied, "The friction that gives this nut factor, if head and thread share it")
    else:
        sheet.define("torque_arm", arm("thread_friction", "head_friction"), ECSS if exact else VDI)
    sheet.define("low_arm", "torque_arm", "")
    sheet.define("high_arm", "torque_arm", "")


def write_torque(sheet: Sheet, preload: Preload) -> None:
    """Write the torque for the stated preload, where it goes, and the stretch and the turn that go with it."""
    sheet.section = "Tightening"
    if preload.torque is None:
        sheet.define("torque", torque_for(preload, "preload"))
    if "torque_arm" in sheet:
        sheet.define("stretch_torque", "preload * stretch_arm", VDI)
    if preload.nut_factor:
        sheet.define("friction_torque", "preload * (torque_arm - stretch_arm)")
    sheet.define("thread_torque", "preload * thread_arm", VDI)
    sheet.define("head_torque", "preload * head_arm", VDI)
    sheet.define("bolt_stretch", "preload / bolt_stiffness", "Hooke's law")
    sheet.define("turn_angle", "full_turn * preload / (pitch * series_stiffness)", "One turn closes up one pitch")


def torque_for(preload: Preload, force: str) -> str:
    """The expression for the torque that aims at a preload, itself given as a key of the sheet."""
    if preload.prevailing_torque:
        return f"{force} * torque_arm + prevailing_mean"
    return f"{force} * torque_arm"


def preload_for(preload: Preload, torque: str) -> str:
    """The expression for the preload that a torque aims at, itself given as an expression."""
    if preload.prevailing_torque:
        return f"max({torque} - prevailing_mean, 0) / torque_arm"
    return f"({torque}) / torque_arm"


def _check(preload: Preload, bolt: Fastener) -> None:
    frictions = ("thread_friction", "head_friction", "thread_friction_max", "head_friction_max")
    stated = [name for name in frictions if getattr(preload, name)]
    if preload.nut_factor:
        if stated:
            message = "Give a nut factor or the two frictions, but not both."
            raise InputError(message, "preload.nut_factor", f"preload.{stated[0]}")
        frictionless = float(_ROUNDED[0](pitch=bolt.thread.pitch)) / bolt.thread.diameter
        if preload.nut_factor < frictionless:
            message = f"{preload.nut_factor:g} is below {frictionless:.3f}, the value with no friction."
            raise InputError(message, "preload.nut_factor")
        return
    for name in frictions[:2] if stated else ():
        low, high = getattr(preload, name), getattr(preload, f"{name}_max")
        if low is None:
            raise InputError("Thread friction and head friction are needed together.", f"preload.{name}")
        if high is not None and high < low:
            message = f"The highest friction, {high:g}, is below the lowest, {low:g}."
            raise InputError(message, f"preload.{name}_max", f"preload.{name}")
    for name in ("torque", "torque_tolerance", "prevailing_torque"):
        if getattr(preload, name) is not None and not stated:
            message = "A torque needs a nut factor, or thread and head friction."
            raise InputError(message, f"preload.{name}", "preload.nut_factor")
