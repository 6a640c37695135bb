"""VDI 2230 Part 1 (2015), steps R0 to R13, for a concentric or an eccentric joint."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

from boltcore._base import InputError, System
from boltcore._inputs import DesignFields
from boltcore._mechanics import LoadTraits, Model, build_models

from ..parts import write_shear_strength
from ..procedure import SHEAR_INPUTS, VDI_INPUTS, Procedure, stated_factor, with_fields
from . import remarks
from .assembly import is_yield_controlled, supplies_preload, torque_gives_top, write_assembly
from .checks import KEPT, OWN, write_preload_left
from .joint import NOTATION, eccentric_of, write_load_factor
from .tables import DIAMETERS, estimated_diameter, property_class, shear_ratio

if TYPE_CHECKING:
    from ...analysis import Analysis
    from ...calculation import Calculation


class Vdi2230(Procedure):
    """The guideline puts no factor on the load. Each step has its own least safety."""

    name = "vdi2230"
    label = "VDI 2230"
    approach = (
        "No factor on the load: the bolt is tightened up to 90 % of yield, the lowest preload must leave the clamp "
        "force needed, and each step has its own least safety."
    )
    provenance = "The guideline was not opened: its equations and examples are as others reproduce them."
    checks = {check.key: check for check in (*OWN, *KEPT)}  # noqa: RUF012
    notation = NOTATION
    kept = frozenset(check.key for check in KEPT)
    inputs = (*VDI_INPUTS, *SHEAR_INPUTS, *(f"safety.factors.{name}" for name in remarks.SAFETIES))
    safety_is_fixed = True

    def completed(self, design: DesignFields) -> DesignFields:
        """The guideline's own rules, and its cone in place of Shigley's wherever the design allows it."""
        changes: dict[str, Any] = {"safety.factor": 1.0, "safety.basis": "load", "safety.separation": "linear"}
        changes["safety.fatigue_criterion"] = "vdi"
        if is_yield_controlled(design):
            changes |= {"preload.tightening_factor": 1.0, "preload.uncertainty": None, "preload.torque_tolerance": None}
        completed, joint = with_fields(design, changes), design.joint
        if not (joint.method == "shigley" and joint.layers and joint.outer_diameter):
            return completed
        with_cone = with_fields(completed, {"joint.method": "vdi"})
        try:
            build_models(with_cone)
        except InputError:  # these proportions leave no cone, and a warning will say that R3 is not followed
            return completed
        return with_cone

    def prepare(self, model: Model, loading: LoadTraits) -> None:
        """Write the least safeties, the load factor and the preload."""
        sheet = model.sheet
        NOTATION.rename(sheet)
        sheet.section = "Least safeties"
        defaults = remarks.recommended_safeties(loading)
        for name, (check, _) in remarks.SAFETIES.items():
            NOTATION.state(sheet, f"least_{check}_safety", stated_factor(model.design, name), defaults[name])
        write_load_factor(model)
        write_assembly(model, loading)
        if model.preloaded:
            _write_opening(model)

    def write(self, model: Model, loading: LoadTraits) -> None:
        """Write step R0, and what several checks use."""
        sheet = model.sheet
        sheet.section = "Size estimate"
        _write_estimate(model, loading)
        if loading.has_shear or model.design.joint.kind == "tapped":
            write_shear_strength(NOTATION, model, shear_ratio(model))
        sheet.section = "Forces"
        if model.has_factor:
            NOTATION.define(sheet, bolt_share="joint_factor * tension")
        if is_yield_controlled(model.design) and model.preloaded:
            sheet.section = self.checks["preload"].heading
            write_preload_left(model)
        if torque_gives_top(model.design) and model.preloaded:
            sheet.section = "Tightening"
            sheet.define("permissible_torque", "permissible_preload * scatter_max / preload * torque_arm")

    def torque_gives_top(self, model: Model) -> bool:
        """Step R13 takes the stated friction as the lowest."""
        return torque_gives_top(model.design)

    def least_safety(self, key: str) -> str | None:
        """Five of the checks are stated as safeties."""
        is_safety = any(key == check for check, _ in remarks.SAFETIES.values())
        return f"least_{key}_safety" if is_safety else None

    def factor_used(self, model: Model, name: str) -> float | None:
        """The guideline's factors are least safeties."""
        if name not in remarks.SAFETIES:
            return None
        return float(model.sheet[f"least_{remarks.SAFETIES[name][0]}_safety"])

    def slider_hints(self, analysis: "Analysis") -> dict[str, str]:
        """Ω is fixed, and the preload may be the guideline's."""
        hints = {"safety.factor": "Fixed: VDI 2230 has a safety for each step."}
        if supplies_preload(analysis.model, analysis.loading.traits):
            hints["preload.ratio"] = "Tightened to VDI's limit. Drag to set a ratio."
        elif analysis.design.preload.ratio:
            hints["preload.ratio"] = "The middle of the band, over proof load."
        return hints

    def gaps(self, calculation: "Calculation") -> Iterator[tuple[str, str]]:
        """See `remarks.gaps`."""
        return remarks.gaps(calculation)

    def unused(self, analysis: "Analysis") -> dict[str, str]:
        """See `remarks.unused`."""
        found = {path: reason for reason, paths in remarks.unused(analysis) for path in paths.split()}
        return found | super().unused(analysis)

    def assumptions(self, analysis: "Analysis", system: System) -> Iterator[str]:
        """See `remarks.assumptions`."""
        return remarks.assumptions(analysis, system)

    def warnings(self, analysis: "Analysis", system: System) -> Iterator[str]:
        """See `remarks.warnings`."""
        return remarks.warnings(analysis, system)


def _write_opening(model: Model) -> None:
    """An eccentric joint opens at its edge while some clamp force is still left."""
    sheet = model.sheet
    sheet.section = "Forces"
    relief = "1 - joint_factor + opening_ratio" if eccentric_of(model) else "1 - joint_factor"
    opening = f"preload_min / ({relief})"
    if model.flange:
        opening = f"min({opening}, peeling_ratio * preload_min)"
    sheet.define("parting_load", opening, "")
    sheet.define("opening_load", opening, NOTATION.standard)


def _write_estimate(model: Model, loading: LoadTraits) -> None:
    sheet, stack = model.sheet, model.stack
    if stack and stack.tapped:
        sheet.define("limiting_size", "2 * face", f"{NOTATION.standard}, R0: 1.5 to 2 times the bearing diameter")
    elif stack:
        plates = [part for part in stack.parts if not part.is_washer] or stack.parts
        sheet.know(thinnest=min(part.thickness for part in plates))
        NOTATION.define(sheet, limiting_size="face + thinnest")
    if (grade := property_class(model)) not in DIAMETERS or not loading.has_load:
        return
    for_tightening = 1
    if is_yield_controlled(model.design):
        for_tightening = 0
    elif model.design.preload.tightening_factor >= 2.5:
        for_tightening = 2
    for_load = sum((loading.cycle is not None, eccentric_of(model) is not None))
    estimate = partial(_estimate, grade, for_load, for_tightening, model.design.joint.friction or 0.1)
    sheet.look_up("estimated_diameter", estimate, ("tension", "shear"), NOTATION.source("estimated_diameter"))


def _estimate(grade: str, for_load: int, for_tightening: int, friction: float, tension: float, shear: float) -> float:
    if shear / friction > tension:
        return estimated_diameter(grade, shear, 4 + for_tightening)
    return estimated_diameter(grade, tension, for_load + for_tightening)
