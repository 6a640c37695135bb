"""What NASA's and ECSS's procedures share: a factor on the load for each way to fail, and margins of safety."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from boltcore._base import System
from boltcore._inputs import label_of
from boltcore._mechanics import Model

from .notation import Notation
from .parts import shank_is_sheared, tapped_gaps
from .procedure import Procedure, stated_factor

if TYPE_CHECKING:
    from ..analysis import Analysis
    from ..calculation import Calculation

AT_ULTIMATE = "factor_fitting * factor_ultimate"
RELAXATION = 0.05
_TAKE_OMEGA = ("fatigue", "clamp")  # textbook checks for which the procedures have no factor


class MarginProcedure(Procedure):
    """``factor_users`` names, for each of ``safety.factors`` that the procedure takes, a check that uses it."""

    notation: Notation
    factor_users: tuple[tuple[str, str], ...]

    def write_factors(self, model: Model, defaults: dict[str, float | str]) -> None:
        """Write ``factor_<name>`` for each default, which may be an expression, unless the design states it."""
        model.sheet.section = "Factors"
        for name, default in defaults.items():
            self.notation.state(model.sheet, f"factor_{name}", stated_factor(model.design, name), default)

    def slider_hints(self, analysis: "Analysis") -> dict[str, str]:
        """Ω is the factor on ultimate until that is stated."""
        ultimate = stated_factor(analysis.design, "ultimate")
        if ultimate is None:
            safety = "The factor on ultimate."
        elif _omega_acts(analysis):
            safety = f"Textbook checks only: ultimate is {ultimate:g}."
        else:
            safety = f"Not used: the factor on ultimate is {ultimate:g}."
        hints = {"safety.factor": safety}
        if analysis.design.preload.ratio:
            hints["preload.ratio"] = "The nominal preload, over proof load."
        return hints

    def gaps(self, calculation: "Calculation") -> Iterator[tuple[str, str]]:
        """No verdict is complete without the margins on ultimate and on separation, and a tapped thread's strength."""
        yield from super().gaps(calculation)
        if need := calculation.skipped.get("ultimate"):
            yield need.path, f"{self.label} asks for a margin on ultimate, which {need.reason}."
        model = calculation.models[0]
        if calculation.loading.has_tension and not model.preloaded:
            yield "preload.ratio", f"{self.label} asks for a margin on separation, which needs a preload."
        yield from tapped_gaps(model, self.label)

    def unused(self, analysis: "Analysis") -> dict[str, str]:
        """The textbook's rules, and factors whose checks do not run."""
        found = super().unused(analysis)
        found |= dict.fromkeys(("safety.basis", "safety.separation"), f"{self.label} has its own rule")
        if stated_factor(analysis.design, "ultimate") is not None and not _omega_acts(analysis):
            found["safety.factor"] = "the factor on ultimate is given"
        for name, check in self.factor_users:
            if check not in analysis.checks:
                found[f"safety.factors.{name}"] = f"the {analysis.check(check).label.lower()} check does not run"
        if "shear" not in analysis.checks:
            found["joint.shear_plane"] = "the bolt is not checked in shear"
            if "engagement" not in analysis.checks:
                found["bolt.shear_strength"] = found["joint.shear_plane"]
        elif shank_is_sheared(analysis.model):
            found["bolt.shank_diameter"] = ""
        return found

    def assumptions(self, analysis: "Analysis", system: System) -> Iterator[str]:
        """The factors and the settling that the design leaves out."""
        sheet, taken = analysis.model.sheet, []
        for name, check in self.factor_users:
            is_plain = name.startswith("fitting") and sheet[f"factor_{name}"] == 1
            if check in analysis.checks and stated_factor(analysis.design, name) is None and not is_plain:
                taken.append(f"{label_of(f'safety.factors.{name}').lower()} {sheet[f'factor_{name}']:g}")
        if taken:
            yield f"Factors that are not stated are taken as: {', '.join(taken)}. A program sets its own."
        if analysis.model.design.preload.relaxation and analysis.design.preload.relaxation is None:
            yield f"Settling is taken to cost {100 * RELAXATION:g} % of the preload, as in an all-metal joint."
        if analysis.model.flange:
            yield f"Prying is taken from the flange's curve, which is not part of {self.label}."
        if "shear" in analysis.checks:
            if analysis.design.bolt.shear_strength is None:
                ratio = sheet["bolt_shear_strength"] / sheet["tensile_strength"]
                yield f"The bolt's shear strength is taken as {ratio:.2g} of its tensile strength."
            if analysis.design.joint.shear_plane is None and not shank_is_sheared(analysis.model):
                yield "The thread is taken to be in the shear plane."

    def warnings(self, analysis: "Analysis", system: System) -> Iterator[str]:
        """A plain bolt, and factors that lessen the load."""
        if not analysis.model.preloaded:
            yield f"{self.label} is written for preloaded joints; with no preload, only strength is checked."
        for name, _ in self.factor_users:
            if (stated_factor(analysis.design, name) or 1) < 1:
                yield f"{label_of(f'safety.factors.{name}')} is below 1: a pass does not mean that the joint holds."


def _omega_acts(analysis: "Analysis") -> bool:
    return any(key in analysis.checks for key in _TAKE_OMEGA)
