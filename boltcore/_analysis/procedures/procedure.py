"""What every procedure provides. The base class is the textbook's, which changes nothing."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from boltcore._base import System
from boltcore._inputs import DesignFields, changed_from_default
from boltcore._mechanics import LoadTraits, Model

from ..checks import CHECKS
from ..checks.check import Check
from .notation import Notation

if TYPE_CHECKING:
    from ..analysis import Analysis
    from ..calculation import Calculation

# Inputs that only some procedures read. One that ends in a dot stands for a whole section.
VDI_INPUTS = (
    *("bolt.shoulder_length", "bolt.shoulder_diameter", "bolt.rolled", "load.cycles", "joint.chamfer_diameter"),
    *("preload.yield_use", "preload.control", "joint.eccentric.", "joint.introduction."),
)
SHEAR_INPUTS = ("bolt.shear_strength", "joint.shear_plane")
PROCEDURE_INPUTS = (*VDI_INPUTS, *SHEAR_INPUTS, "safety.separation_critical", "safety.factors.")


class Procedure:
    """A named set of checks on the one joint.

    ``approach`` says in a line what sets it apart, and ``provenance`` where its equations were read.
    ``inputs`` are those of `PROCEDURE_INPUTS` that it reads, and
    ``kept`` the textbook checks that stand in where it has none. ``safety_is_fixed`` means that Ω does nothing.
    """

    name = "textbook"
    label = "Textbook"
    approach = "One factor, Ω, on the load, with the bolt held below its proof load."
    provenance = ""
    checks: Mapping[str, Check] = CHECKS
    notation: Notation | None = None
    inputs: tuple[str, ...] = ()
    kept: frozenset[str] = frozenset()
    safety_is_fixed = False

    @cached_property
    def values(self) -> dict[str, str]:
        """The key on the sheet of each figure in the public results, by its name there."""
        entries = self.notation.entries if self.notation else {}
        return {entry.name: key for key, entry in entries.items() if entry.name}

    def completed(self, design: DesignFields) -> DesignFields:
        """The design with the procedure's own rules and defaults filled in. The models are built from this."""
        return design

    def prepare(self, model: Model, loading: LoadTraits) -> None:
        """Rewrite cells of the sheet, such as the preload band, before the results and the checks are written."""

    def write(self, model: Model, loading: LoadTraits) -> None:
        """Write the steps that belong to no check, after the results."""

    def torque_gives_top(self, model: Model) -> bool:
        """Whether the torque is the one for the top of the preload band, and not for its middle."""
        return False

    def least_safety(self, key: str) -> str | None:
        """The sheet's key for the safety that a check must reach, or None if it is judged by a margin."""
        return None

    def factor_used(self, model: Model, name: str) -> float | None:
        """The value that one of ``safety.factors`` has, stated or not. None if the procedure does not take it."""
        value: float | None = model.sheet.get(f"factor_{name}")
        return value

    def sources(self, analysis: "Analysis") -> dict[str, str]:
        """By key, what a step cites where the equation depends on the design."""
        return {}

    def slider_hints(self, analysis: "Analysis") -> dict[str, str]:
        """By the path of its field, what a slider means where that differs from the textbook."""
        return {}

    def gaps(self, calculation: "Calculation") -> Iterator[tuple[str, str]]:
        """What keeps the verdict incomplete: the path of the input that would close each gap, and a sentence."""
        joint = calculation.models[0].design.joint
        is_eccentric = joint.eccentric and (joint.eccentric.load_distance or joint.eccentric.bolt_distance)
        if is_eccentric and joint.flange is None and calculation.loading.has_tension:
            yield "safety.procedure", "The joint is eccentric, which is not checked: choose VDI 2230, or give a flange."

    def unused(self, analysis: "Analysis") -> dict[str, str]:
        """By path, why an input does nothing. An empty reason marks one that acts here but not in the textbook."""
        found = {}
        for path in sorted(changed_from_default(analysis.design)):
            if path.startswith(PROCEDURE_INPUTS) and not self.reads(path):
                found[path] = f"the procedure, {self.label}, does not take it"
            elif path.startswith("joint.layers.") and path.endswith(".shear_strength"):
                is_tapped = path.startswith(f"joint.layers.{len(analysis.design.joint.layers) - 1}.")
                if not (is_tapped and "engagement" in analysis.checks):
                    found[path] = "only the tapped thread under VDI 2230 or ECSS takes it"
        return found

    def reads(self, path: str) -> bool:
        """Whether it takes one of `PROCEDURE_INPUTS`."""
        return path in self.inputs or f"{path.rpartition('.')[0]}." in self.inputs

    def assumptions(self, analysis: "Analysis", system: System) -> Iterator[str]:
        """A sentence for each default that the procedure supplies."""
        yield from ()

    def warnings(self, analysis: "Analysis", system: System) -> Iterator[str]:
        """A sentence for each way in which the joint is outside the procedure's range."""
        yield from ()


def with_fields(design: DesignFields, changes: Mapping[str, Any]) -> DesignFields:
    """A design's fields with some replaced, by dotted path, and not yet checked against one another."""
    sections = dict(design)
    for path, value in changes.items():
        section, name = path.split(".")
        sections[section] = sections[section].model_copy(update={name: value})
    return DesignFields.model_construct(**sections)


def stated_factor(design: DesignFields, name: str) -> float | None:
    """One of ``safety.factors``, or None if the design leaves it out."""
    return getattr(design.safety.factors, name, None)
