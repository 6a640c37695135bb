"""The bolt, with catalog values filled in wherever the design does not override them."""

from dataclasses import dataclass
from functools import lru_cache

from boltcore._base.errors import InputError
from boltcore._base.units import LENGTH, STRESS, show_round
from boltcore._inputs.catalog.grades import Alloy, Grade, alloy, grade_for, tabulated_endurance
from boltcore._inputs.catalog.hardware import Hardware, hardware
from boltcore._inputs.catalog.threads import Thread, parse_thread, sized_thread
from boltcore._inputs.design.sections import Bolt

# Every row of Shigley's table 8-17 is within 1 % of this share of the tensile strength.
ENDURANCE_RATIO = 0.155


@dataclass(frozen=True)
class Fastener:
    thread: Thread
    grade: Grade | None
    alloy: Alloy
    head: str
    hardware: Hardware
    face: float
    hole: float
    modulus: float
    expansion: float
    proof_strength: float
    yield_strength: float | None
    tensile_strength: float | None
    endurance_strength: float | None
    endurance_is_estimate: bool

    @property
    def proof_load(self) -> float:
        return self.thread.stress_area * self.proof_strength

    def length_text(self, length: float) -> str:
        """A length for a message, in the units that this bolt is sold in."""
        return show_round(length, LENGTH, self.thread.system)


@lru_cache(maxsize=32)
def build_fastener(bolt: Bolt, hole_diameter: float | None) -> Fastener:
    thread = _thread(bolt)
    grade = grade_for(bolt.grade, thread.diameter) if bolt.grade else None
    proof, yield_strength, tensile = _strengths(bolt, grade)
    endurance = bolt.endurance_strength or (tabulated_endurance(grade, thread.diameter) if grade else None)
    if bolt.endurance_strength and tensile and bolt.endurance_strength >= tensile:
        raise InputError(_out_of_order(bolt.endurance_strength, tensile, "tensile"), "bolt.endurance_strength")
    metal = alloy(grade.alloy if grade else "carbon")
    standard = hardware(thread, bolt.head)
    fastener = Fastener(
        thread=thread,
        grade=grade,
        alloy=metal,
        head=bolt.head,
        hardware=standard,
        face=bolt.bearing_diameter or standard.face,
        hole=hole_diameter or standard.hole,
        modulus=bolt.modulus or metal.modulus,
        expansion=metal.expansion if bolt.expansion is None else bolt.expansion,
        proof_strength=proof,
        yield_strength=yield_strength,
        tensile_strength=tensile,
        endurance_strength=endurance or (ENDURANCE_RATIO * tensile if tensile else None),
        endurance_is_estimate=endurance is None,
    )
    _check_fit(fastener)
    return fastener


def _thread(bolt: Bolt) -> Thread:
    if bolt.thread and (bolt.diameter or bolt.pitch):
        other = "bolt.diameter" if bolt.diameter else "bolt.pitch"
        raise InputError("Give a thread, or a diameter and a pitch, but not both.", "bolt.thread", other)
    if bolt.thread:
        return parse_thread(bolt.thread)
    if not (bolt.diameter and bolt.pitch):
        missing = "bolt.pitch" if bolt.diameter else "bolt.diameter" if bolt.pitch else "bolt.thread"
        raise InputError("Give a thread such as M20, or a diameter and a pitch.", missing)
    try:
        return sized_thread(bolt.diameter, bolt.pitch)
    except ValueError as error:
        raise InputError(str(error), "bolt.diameter", "bolt.pitch") from None


def _strengths(bolt: Bolt, grade: Grade | None) -> tuple[float, float | None, float | None]:
    given = {"proof": bolt.proof_strength, "yield": bolt.yield_strength, "tensile": bolt.tensile_strength}
    for lower, upper in (("proof", "yield"), ("proof", "tensile"), ("yield", "tensile")):
        low, high = given[lower], given[upper]
        if low and high and low > high:
            raise InputError(_out_of_order(low, high, upper), f"bolt.{lower}_strength", f"bolt.{upper}_strength")
    tensile = bolt.tensile_strength or (grade.tensile_strength if grade else None)
    # A lowered strength pulls down the catalog's values beneath it, or a bolt could pass above its own yield.
    yield_strength = bolt.yield_strength or (min(grade.yield_strength, tensile) if grade and tensile else None)
    if bolt.proof_strength:
        return bolt.proof_strength, yield_strength, tensile
    if yield_strength is None:
        raise InputError("Give a grade such as 8.8, or a proof or yield strength.", "bolt.grade")
    listed = grade.proof_strength if grade else None
    return min(listed or yield_strength, yield_strength), yield_strength, tensile


def _out_of_order(low: float, high: float, name: str) -> str:
    return f"{show_round(low, STRESS, 'SI')} must be below the {name} strength, {show_round(high, STRESS, 'SI')}."


def _check_fit(bolt: Fastener) -> None:
    if bolt.hole < bolt.thread.diameter * (1 - 1e-9):
        problem, other = f"is narrower than the bolt, {bolt.length_text(bolt.thread.diameter)}", "bolt.thread"
    elif bolt.hole >= bolt.face:
        problem = f"must be narrower than the head's bearing face, {bolt.length_text(bolt.face)}"
        other = "bolt.bearing_diameter"
    else:
        return
    raise InputError(f"A hole of {bolt.length_text(bolt.hole)} {problem}.", "joint.hole_diameter", other)
