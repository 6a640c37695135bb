"""Steps R2 and R5 to R12: what the guideline verifies."""

from dataclasses import replace

from boltcore._base import RING_AREA
from boltcore._mechanics import LoadTraits, Model, preload_way

from ...checks import CHECKS
from ...checks.bearing import seats
from ...checks.check import Check, Need, yield_key
from ..kept import kept_folding, kept_hole, kept_threads
from ..parts import (
    clamp_relief,
    needs_shear_strength,
    needs_tapped_thread,
    write_seal,
    write_sheared_area,
    write_thread_strength,
)
from .assembly import is_yield_controlled
from .joint import NOTATION, eccentric_of

ENDLESS_CYCLES = 2e6
_PULL = "max(tension, 0)"  # a compression may be absent, so it earns nothing
_AGAINST_FOLDING = "1.5"  # the folding load is an upper bound, and the guideline has no safety for it
_LOSSES = ("embedding_loss", "relaxation_loss", "thermal_loss")


def _write_safety(model: Model, check: str, safety: str) -> None:
    NOTATION.define(model.sheet, **{f"{check}_safety": safety})
    model.sheet.define(f"{check}_check", f"least_{check}_safety / {check}_safety")


def _write_least_preload(model: Model, loading: LoadTraits) -> None:
    """R2, R5 and R6. With the bolt tightened to F_Mzul, the check is R7's: F_Mzul ≥ F_Mmax."""
    sheet, needs, against_opening = model.sheet, [], []
    if loading.has_shear and model.friction is not None:
        NOTATION.define(sheet, grip_clamp="shear / (interfaces * friction)")
        needs.append("grip_clamp")
    if write_seal(model):
        against_opening.append("required_clamp_force")
    ratios = ["opening_ratio"] if eccentric_of(model) else []
    if model.flange:
        ratios.append("max(1 / peeling_ratio - 1, 0)")
    if ratios:
        NOTATION.define(sheet, opening_clamp=f"{_largest(ratios)} * {_PULL}")
        against_opening.append("opening_clamp")
    if against_opening:
        needs.append(" + ".join(against_opening))
    losses = "".join(f" + {key}" for key in _LOSSES if key in sheet)
    NOTATION.define(
        sheet,
        needed_clamp=_largest(needs or ["0"]),
        part_relief=clamp_relief(model, _PULL),
        least_assembly_preload=f"needed_clamp + part_relief{losses}",
        greatest_assembly_preload="scatter_factor * least_assembly_preload",
    )
    reached = "scatter_min"
    if is_yield_controlled(model.design):
        reached = "(scatter_min - preload_min + preload_left)"
    NOTATION.define(
        sheet, preload_check=f"least_assembly_preload / {reached} if min(preload_min, {reached}) > 0 else inf"
    )


def _largest(expressions: list[str]) -> str:
    return expressions[0] if len(expressions) == 1 else f"max({', '.join(expressions)})"


def write_preload_left(model: Model) -> None:
    """R8 for a bolt that is tightened to yield: its first loading stretches it further, which costs preload."""
    sheet = model.sheet
    twist = "0.5 * highest_lever * scatter_min / (pi * stress_diameter**3 / 12)"
    hardened = f"{model.bolt.area} * sqrt((1.15 * {yield_key(model)})**2 - 3 * ({twist})**2)"
    model.write_bolt_force("first_force", "preload_min", _PULL, source="")
    heat = " + thermal_gain" if "thermal_gain" in sheet else ""
    sheet.define("first_gain", f"first_force - preload_min{heat}", "")
    NOTATION.define(
        sheet,
        after_first_loading=f"{hardened} - first_gain - (scatter_min - preload_min)",
        preload_left="min(after_first_loading, preload_min)",
    )


def _needs_stated_preload(model: Model, loading: LoadTraits) -> Need | None:
    if preload_way(model.design.preload) is None:
        return Need("holds by itself, as the bolt is tightened to the permissible preload")
    return None


def _write_tightening(model: Model, loading: LoadTraits) -> None:
    NOTATION.define(model.sheet, tightening_check="scatter_max / permitted_preload if permitted_preload > 0 else inf")


def _needs_elastic_bolt(model: Model, loading: LoadTraits) -> Need | None:
    if is_yield_controlled(model.design) and model.preloaded:
        return Need("does not apply to a bolt that is tightened to yield; the preload that is left is checked")
    return None


def _write_working_stress(model: Model, loading: LoadTraits) -> None:
    sheet = model.sheet
    model.write_bolt_force("working_force", "preload_max", _PULL, source=NOTATION.source("working_force"))
    locking = " + prevailing_low" if model.design.preload.prevailing_torque and model.preloaded else ""
    NOTATION.define(
        sheet,
        working_tension=f"working_force / {model.bolt.area}",
        thread_moment=f"scatter_max * thread_lever{locking}",
        torsion_modulus="pi / 16 * stress_diameter**3",
        working_torsion="thread_moment / torsion_modulus",
        working_stress="sqrt(working_tension**2 + 3 * (0.5 * working_torsion)**2)",
    )
    _write_safety(model, "yield", f"{yield_key(model)} / working_stress")


def _write_fatigue(model: Model, loading: LoadTraits) -> None:
    """The textbook's cycle is the guideline's concentric one, and also follows an open joint and a flange."""
    sheet, design = model.sheet, model.design
    CHECKS["fatigue"].write(model, loading)
    if eccentric_of(model):
        _write_eccentric_amplitude(model)
    sheet.know(cycles=design.load.cycles, endless_cycles=ENDLESS_CYCLES)
    if design.bolt.endurance_strength:
        sheet.given("endurance_limit", design.bolt.endurance_strength)
    else:
        NOTATION.define(sheet, endurance_limit="0.85 * (vdi_length / diameter + 45) * vdi_stress")
    sheet.define("endurance_strength", "endurance_limit", "")
    allowed, is_finite_life = "endurance_limit", (design.load.cycles or ENDLESS_CYCLES) < ENDLESS_CYCLES
    if is_finite_life:
        NOTATION.define(sheet, finite_life_limit="endurance_limit * (endless_cycles / cycles)**(1 / 3)")
        sheet.define("endurance_strength", "finite_life_limit", "")
        allowed = "finite_life_limit"
    if design.bolt.rolled == "after" and design.bolt.endurance_strength is None:
        NOTATION.define(sheet, mean_force="preload_max + joint_factor * (tension + low_tension) / 2")
        used = f"max(max(mean_force, (tension + low_tension) / 2) / ({model.bolt.area} * {yield_key(model)}), 0.3)"
        life = " * (endless_cycles / cycles)**(1 / 6)" if is_finite_life else ""
        NOTATION.define(sheet, rolled_limit=f"max((2 - {used}) * endurance_limit{life}, {allowed})")
        allowed = "rolled_limit"
    _write_safety(model, "fatigue", f"{allowed} / stress_amplitude")


def _write_eccentric_amplitude(model: Model) -> None:
    sheet = model.sheet
    bending = (
        "abs(load_distance - joint_factor * bolt_distance) * (grip / bending_length) * (bolt_modulus / part_modulus)"
        " * pi * thread_diameter**3 / (8 * net_inertia)"
    )
    sheet.define("thread_diameter", "sqrt(4 * stress_area / pi)", "")
    NOTATION.define(
        sheet,
        net_inertia="max(body_inertia - pi / 64 * hole**4, 0.001 * body_inertia)",
        edge_gain=f"joint_factor + {bending}",
        high_edge_stress="edge_gain * tension / stress_area",
        low_edge_stress="edge_gain * low_tension / stress_area",
        eccentric_amplitude="(high_edge_stress - low_edge_stress) / 2",
    )
    concentric = f"(high_force - low_force) / (2 * {model.bolt.area})"
    if model.flange:
        concentric = "axial_amplitude + bending_amplitude"
    sheet.define("stress_amplitude", f"max(eccentric_amplitude, {concentric})", "The greater of the two")


def _write_pressure(model: Model, loading: LoadTraits) -> None:
    sheet, chamfer = model.sheet, model.design.joint.chamfer_diameter or 0
    faces = [
        replace(seat, hole=max(seat.hole, chamfer)) if seat.against in ("the head", "the nut") else seat
        for seat in seats(model)
    ]
    seat = min((each for each in faces if each.limit or not each.area), key=lambda each: each.area * (each.limit or 0))
    sheet.know(seat_diameter=max(seat.diameter, seat.hole), seat_hole=seat.hole)
    area = RING_AREA.of(outer="seat_diameter", inner="seat_hole")
    sheet.define("bearing_area", area, f"The weakest face is on {seat.place}")
    sheet.given("pressure_limit", seat.limit, f"Material of layer {seat.layer + 1}")
    if not seat.area:
        sheet.define("bearing_check", "inf")
        return
    tightened = "1.4 * 0.9 * scatter_max" if is_yield_controlled(model.design) else "scatter_max"
    sheet.define("settled_preload", "preload_max - embedding_loss" if "embedding_loss" in sheet else "preload_max", "")
    model.write_bolt_force("seated_force", "settled_preload", _PULL, source=NOTATION.standard)
    NOTATION.define(
        sheet, assembly_pressure=f"{tightened} / bearing_area", service_pressure="seated_force / bearing_area"
    )
    sheet.define("bearing_pressure", "assembly_pressure if assembly_pressure >= service_pressure else service_pressure")
    _write_safety(model, "bearing", "pressure_limit / bearing_pressure")


def _write_engagement(model: Model, loading: LoadTraits) -> None:
    write_thread_strength(NOTATION, model)
    NOTATION.define(
        model.sheet,
        least_engagement="1.2 * ultimate_load * engagement / thread_capacity",
        engagement_check="least_engagement / effective_engagement",
    )


def _write_slip(model: Model, loading: LoadTraits) -> None:
    preload = "preload_left" if "preload_left" in model.sheet else "preload_min"
    NOTATION.define(
        model.sheet,
        residual_clamp=f"max({preload} - {clamp_relief(model, _PULL)}, 0)",
        slip_clamp="shear / (interfaces * friction)",
    )
    _write_safety(model, "slip", "residual_clamp / slip_clamp if shear > 0 else inf")


def _write_shear(model: Model, loading: LoadTraits) -> None:
    write_sheared_area(model, "root_area")
    NOTATION.define(model.sheet, shear_stress="shear / sheared_area")
    _write_safety(model, "shear", "bolt_shear_strength / shear_stress")


OWN = (
    Check(
        "preload",
        "Preload needed",
        "R2 to R7: tightening gives the clamp force that grip, seal and opening need.",
        _write_least_preload,
        resists="seal",
        needs_preload=True,
    ),
    Check(
        "tightening",
        "Assembly stress",
        "R7: the highest preload is within the permissible one.",
        _write_tightening,
        _needs_stated_preload,
        needs_preload=True,
    ),
    Check(
        "yield", "Working stress", "R8: the bolt does not yield in service.", _write_working_stress, _needs_elastic_bolt
    ),
    Check("fatigue", "Fatigue", "R9: the bolt endures the cycle.", _write_fatigue, CHECKS["fatigue"].needs, "cycle"),
    Check("bearing", "Surface pressure", "R10: no layer is crushed.", _write_pressure, CHECKS["bearing"].needs),
    Check(
        "engagement",
        "Engagement",
        "R11: overloaded, the bolt breaks before the thread strips.",
        _write_engagement,
        needs_tapped_thread,
    ),
    Check("slip", "Slip", "R12: friction carries the shear.", _write_slip, CHECKS["slip"].needs, "shear", True),
    Check("shear", "Shear", "R12: if the joint slips, the bolt does not shear.", _write_shear, needs_shear_strength),
)
KEPT = (*kept_threads("1", "peak_preload"), kept_hole("least_shear_safety"), kept_folding(_AGAINST_FOLDING))
