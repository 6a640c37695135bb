"""Torque against preload."""

import math

from boltcore._base.errors import InputError
from boltcore._inputs.design.sections import Preload

from .fastener import Fastener


def torque_arms(preload: Preload, bolt: Fastener) -> dict[str, float] | None:
    """Torque per unit of preload, in mm, by where the torque goes. None if no friction is stated.

    T = Fi·(0.16 p + 0.58 d2 μG + μK (dW + dh)/4), or T = K·Fi·d, which cannot tell the two frictions apart.
    """
    thread = bolt.thread
    stretch = 0.16 * thread.pitch
    flanks, head = preload.thread_friction, preload.head_friction
    if preload.nut_factor and (flanks or head):
        other = "preload.thread_friction" if flanks else "preload.head_friction"
        raise InputError("Give a nut factor or the two frictions, but not both.", "preload.nut_factor", other)
    if preload.nut_factor:
        if preload.nut_factor * thread.diameter < stretch:
            message = f"{preload.nut_factor:g} is below {stretch / thread.diameter:.3f}, the value with no friction."
            raise InputError(message, "preload.nut_factor")
        return {"stretch_torque": stretch, "friction_torque": preload.nut_factor * thread.diameter - stretch}
    if flanks and head:
        return {
            "stretch_torque": stretch,
            "thread_torque": 0.58 * thread.pitch_diameter * flanks,
            "head_torque": head * (bolt.face + bolt.hole) / 4,
        }
    if flanks or head:
        missing = "preload.head_friction" if flanks else "preload.thread_friction"
        raise InputError("Thread friction and head friction are needed together.", missing)
    return None


def permissible_preload(bolt: Fastener, thread_friction: float | None) -> float | None:
    """The preload at which tension and twist together use 90 % of yield (VDI 2230)."""
    if thread_friction is None or bolt.yield_strength is None:
        return None
    thread = bolt.thread
    lead = thread.pitch / (math.pi * thread.pitch_diameter)
    twist = 1.5 * thread.pitch_diameter / thread.stress_diameter * (lead + 1.155 * thread_friction)
    return 0.9 * bolt.yield_strength * thread.stress_area / math.sqrt(1 + 3 * twist**2)
