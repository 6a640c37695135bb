"""The bolt, with catalog values filled in wherever the design does not override them."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from boltcore._base import LENGTH, SHIGLEY, STRESS, STRESS_AREA, InputError, Sheet, show_round
from boltcore._inputs import (
    Alloy,
    Bolt,
    Grade,
    Hardware,
    Joint,
    Thread,
    alloy,
    fitted_hardware,
    grade_for,
    parse_thread,
    sized_thread,
    tabulated_endurance,
)

# Every row of Shigley's table 8-17 is within 1 % of this share of the tensile strength.
ENDURANCE_RATIO = 0.155


@dataclass(frozen=True)
class Fastener:
    """One bolt, in mm and MPa. ``face`` and ``nut_face`` are the diameters that bear on the parts.

    ``loadability`` is the share of the thread's strength that the head carries. ``listed_endurance`` is the stated or
    tabulated endurance strength, if there is one.
    """

    thread: Thread
    grade: Grade | None
    alloy: Alloy
    given: Bolt
    hardware: Hardware
    face: float
    nut_face: float
    hole: float
    shank_diameter: float
    modulus: float
    expansion: float
    loadability: float
    proof_strength: float
    yield_strength: float | None
    tensile_strength: float | None
    listed_endurance: float | None

    @property
    def head(self) -> str:
        """The kind of head, such as "hex"."""
        return self.given.head

    @cached_property
    def sheet(self) -> Sheet:
        """The bolt's areas, strengths and loads."""
        return _bolt_sheet(self)

    @property
    def proof_load(self) -> float:
        """The proof load of the weakest section, in N."""
        return float(self.sheet["proof_load"])

    @property
    def endurance_strength(self) -> float | None:
        """The stress amplitude that the bolt endures without limit, in MPa."""
        return self.sheet.get("bolt_endurance") and float(self.sheet["bolt_endurance"])

    @property
    def endurance_is_estimate(self) -> bool:
        """Whether neither the design nor the table gives the endurance strength."""
        return self.listed_endurance is None

    @property
    def is_waisted(self) -> bool:
        """Whether the shank is weaker than the thread."""
        return self.shank_diameter < self.thread.stress_diameter

    @property
    def area(self) -> str:
        """The sheet's key for the area that carries the load: the stress area, unless the shank or head is weaker."""
        return "loaded_area" if self.is_waisted or self.loadability < 1 else "stress_area"

    def length_text(self, length: float) -> str:
        """A length in mm for a message, in the units that this bolt is sold in."""
        return show_round(length, LENGTH, self.thread.system)


def build_fastener(bolt: Bolt, joint: Joint) -> Fastener:
    """The bolt as stated, with the catalog's values for the rest. Raises `InputError` if it does not fit its hole."""
    around_hole = (bolt.bearing_diameter, joint.outer_diameter, *(layer.outer_diameter for layer in joint.layers))
    narrowest = min(filter(None, around_hole), default=None)
    return _fastener(bolt, joint.hole_diameter, joint.nut_bearing_diameter, narrowest)


@lru_cache(maxsize=128)
def _fastener(bolt: Bolt, hole: float | None, nut_face: float | None, narrowest: float | None) -> Fastener:
    thread = _thread(bolt)
    grade = grade_for(bolt.grade, thread.diameter) if bolt.grade else None
    proof, yield_strength, tensile = _strengths(bolt, grade)
    if bolt.endurance_strength and tensile and bolt.endurance_strength >= tensile:
        raise InputError(_out_of_order(bolt.endurance_strength, tensile, "tensile"), "bolt.endurance_strength")
    tabulated = tabulated_endurance(grade, thread.diameter) if grade else None
    metal = alloy(grade.alloy if grade else "carbon")
    standard = fitted_hardware(thread, bolt.head, hole=hole, narrowest=narrowest)
    fastener = Fastener(
        thread=thread,
        grade=grade,
        alloy=metal,
        given=bolt,
        hardware=standard,
        face=bolt.bearing_diameter or standard.face,
        nut_face=nut_face or standard.nut_face,
        hole=hole or standard.hole,
        shank_diameter=bolt.shank_diameter or thread.diameter,
        modulus=bolt.modulus or metal.modulus,
        expansion=metal.expansion if bolt.expansion is None else bolt.expansion,
        loadability=min(standard.loadability, grade.loadability if grade else 1.0),
        proof_strength=proof,
        yield_strength=yield_strength,
        tensile_strength=tensile,
        listed_endurance=bolt.endurance_strength or tabulated,
    )
    _check_fit(fastener)
    return fastener


def _bolt_sheet(bolt: Fastener) -> Sheet:
    sheet, thread = Sheet(), bolt.thread
    sheet.section = "Bolt"
    sheet.know(
        diameter=thread.diameter,
        pitch=thread.pitch,
        pitch_diameter=thread.pitch_diameter,
        shank_diameter=bolt.shank_diameter,
        face=bolt.face,
        hole=bolt.hole,
        bolt_modulus=bolt.modulus,
        bolt_expansion=bolt.expansion,
        loadability=bolt.loadability,
    )
    sheet.define("stress_area", STRESS_AREA.of(depth=thread.stress_depth), SHIGLEY if thread.unified else "ISO 898-1")
    sheet.define("shank_area", "pi / 4 * shank_diameter**2", "")
    if bolt.area == "loaded_area":
        sheet.define(
            "loaded_area",
            "min(loadability * stress_area, shank_area)",
            "The weakest of the thread, the head and the shank",
        )
    for strength, load in (("proof", "proof"), ("yield", "yield"), ("tensile", "ultimate")):
        key = f"{strength}_strength"
        sheet.given(key, getattr(bolt, key), _strength_source(bolt, key))
        sheet.define(f"{load}_load", f"{bolt.area} * {key}")
    sheet.know(listed_endurance=bolt.listed_endurance, listed_tensile=bolt.grade and bolt.grade.tensile_strength)
    sheet.define("bolt_endurance", endurance_equation(bolt)[0], "")
    return sheet


def endurance_equation(bolt: Fastener) -> tuple[str, str]:
    """The expression for the bolt's endurance strength, and its source."""
    if bolt.given.endurance_strength:
        return "listed_endurance", "Given"
    if bolt.endurance_is_estimate:
        return f"{ENDURANCE_RATIO} * tensile_strength", "Estimate: the ratio in Shigley's table 8-17"
    if bolt.grade and bolt.tensile_strength and bolt.tensile_strength < bolt.grade.tensile_strength:
        return "listed_endurance * tensile_strength / listed_tensile", "Shigley's table 8-17, lowered with the strength"
    return "listed_endurance", "Shigley, table 8-17"


def _strength_source(bolt: Fastener, key: str) -> str:
    if getattr(bolt.given, key):
        return "Given"
    if bolt.grade and getattr(bolt.grade, key) == getattr(bolt, key):
        return f"{bolt.grade.standard}, grade {bolt.grade.name}"
    return "Taken as equal to the next higher strength"


def _thread(bolt: Bolt) -> Thread:
    if bolt.thread and (bolt.diameter or bolt.pitch):
        other = "bolt.diameter" if bolt.diameter else "bolt.pitch"
        raise InputError("Give a thread, or a diameter and a pitch, but not both.", "bolt.thread", other)
    if bolt.thread:
        return parse_thread(bolt.thread)
    if not (bolt.diameter and bolt.pitch):
        missing = "bolt.thread"
        if bolt.diameter or bolt.pitch:
            missing = "bolt.pitch" if bolt.diameter else "bolt.diameter"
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
    elif bolt.hole < bolt.shank_diameter * (1 - 1e-9):
        problem, other = f"is narrower than the shank, {bolt.length_text(bolt.shank_diameter)}", "bolt.shank_diameter"
    elif bolt.hole >= bolt.face:
        problem = f"must be narrower than the head's bearing face, {bolt.length_text(bolt.face)}"
        other = "bolt.bearing_diameter"
    else:
        return
    raise InputError(f"A hole of {bolt.length_text(bolt.hole)} {problem}.", "joint.hole_diameter", other)
