"""One design under every procedure, and why the results differ."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from boltcore._base import FORCE, InputError, System, show
from boltcore._mechanics import preload_way

from .analysis import Analysis
from .margin_table import margin_of, margin_text
from .procedures import PROCEDURES
from .verdict import STATUS_MARKS

if TYPE_CHECKING:
    import pandas as pd

_HEAD = ("Verdict", "Governs", "Lowest preload", "Highest preload")
# Each way to fail, and the checks that answer for it under one procedure or another.
_MODES = {
    "Tightening": ("assembly", "tightening", "tightening_ultimate"),
    "Opening or seal": ("separation", "preload", "clamp"),
    "Yield or proof": ("proof", "yield"),
    "Ultimate": ("ultimate",),
    "Fatigue": ("fatigue",),
    "Slip": ("slip",),
    "Shear, also with tension": ("shear", "shear_yield", "interaction", "interaction_yield"),
    "Threads": ("stripping", "engagement", "bolt_thread"),
    "Bearing": ("bearing", "hole"),
    "Flange folding": ("folding",),
}
_AT_LOWEST_PRELOAD = ("Opening or seal", "Slip")


@dataclass(frozen=True)
class SideBySide:
    """By the name of each procedure, its analysis, or the reason why it cannot run.

    ``lends_preload`` says that the design states no preload, so that the others take the one that VDI 2230 gives.
    """

    found: dict[str, Analysis | InputError]
    lends_preload: bool

    @classmethod
    def of(cls, analysis: Analysis) -> "SideBySide":
        """The analysis's design and loads under each procedure."""
        design, model = analysis.design, analysis.model
        lends_preload = model.preloaded and preload_way(design.preload) is None
        lent = {"preload.ratio": min(float(model.sheet["preload_ratio"]), 1.0)} if lends_preload else {}
        found: dict[str, Analysis | InputError] = {}
        for name, procedure in PROCEDURES.items():
            if procedure is analysis.calculation.procedure:
                found[name] = analysis
                continue
            try:
                found[name] = Analysis.of(
                    design.with_changes({"safety.procedure": name, **lent}), analysis.loading.table
                )
            except InputError as error:
                found[name] = error
        return cls(found, lends_preload)

    def why(self, system: System) -> str:
        """Where the procedures disagree most on the way to fail that comes nearest, and the preloads behind that."""
        ran = [each for each in self.found.values() if isinstance(each, Analysis)]
        strictest = max(ran, key=lambda each: each.utilization)
        mode = next((label for label, keys in _MODES.items() if strictest.governing in keys), "")
        rivals = [each for each in ran if each is not strictest and _least_margin(each, mode) is not None]
        sentences = []
        if rivals:
            mildest = max(rivals, key=lambda each: _least_margin(each, mode) or 0)
            one, other = (_describe(each, mode, system) for each in (strictest, mildest))
            sentences.append(f"The least margin is in {mode.lower()}: {one}, against {other}.")
        if strictest.design.safety.factors:
            sentences.append("Each procedure applies those of the stated factors that it takes.")
        if self.lends_preload:
            sentences.append("No preload is stated, so the others take the nominal preload that VDI 2230 gives.")
        return " ".join(sentences)

    @property
    def labels(self) -> list[str]:
        """The procedures' names for people."""
        return [PROCEDURES[name].label for name in self.found]

    def rows(self, system: System) -> list[list[str]]:
        """A label and one cell a procedure: the verdict, the preload, and the least margin for each way to fail."""
        columns = [_column(each, system) for each in self.found.values()]
        labels = [label for label in (*_HEAD, *_MODES) if any(label in column for column in columns)]
        return [[label, *(column.get(label, "–") for column in columns)] for label in labels]

    def reasons(self) -> list[tuple[str, str]]:
        """Each procedure's label, and a line on what sets it apart."""
        return [(PROCEDURES[name].label, PROCEDURES[name].approach) for name in self.found]

    def to_frame(self) -> "pd.DataFrame":
        """One row a procedure, with forces in N. One that cannot run has its reason in place of a verdict."""
        import pandas as pd

        rows: dict[str, dict[str, object]] = {}
        for name, each in self.found.items():
            rows[name] = {"status": f"cannot run: {each}"}
            if isinstance(each, Analysis):
                rows[name] = {
                    "status": each.status,
                    "governing": each.governing,
                    "margin": float(margin_of(each.utilization)),
                    "preload_min": float(each.model.preload_min),
                    "preload_max": float(each.model.preload_max),
                }
            rows[name]["approach"] = PROCEDURES[name].approach
        return pd.DataFrame.from_dict(rows, orient="index").rename_axis("procedure")


def _column(analysis: Analysis | InputError, system: System) -> dict[str, str]:
    if isinstance(analysis, InputError):
        return {"Verdict": f"Cannot run: {analysis}"}
    verdict = f"{STATUS_MARKS[analysis.status]} {analysis.status.capitalize()}"
    governs = analysis.check(analysis.governing).label
    if analysis.status == "incomplete":
        governs = f"See {analysis.gaps[0].label.lower()}"
    preloads = (show(float(each), FORCE, system) for each in (analysis.model.preload_min, analysis.model.preload_max))
    column = dict(zip(_HEAD, (verdict, governs, *preloads), strict=True))
    for mode in _MODES:
        if (margin := _least_margin(analysis, mode)) is not None:
            column[mode] = margin_text(margin) if margin >= 0 else f"{STATUS_MARKS['fails']} {margin_text(margin)}"
    return column


def _least_margin(analysis: Analysis, mode: str) -> float | None:
    used = [analysis.checks[key].utilization for key in _MODES.get(mode, ()) if key in analysis.checks]
    return float(margin_of(max(used))) if used else None


def _describe(analysis: Analysis, mode: str, system: System) -> str:
    """A procedure's margin in one way to fail, with the end of the preload band that it rests on."""
    text = f"{margin_text(_least_margin(analysis, mode) or 0)} under {analysis.calculation.procedure.label}"
    if not analysis.model.preloaded:
        return text
    if mode in _AT_LOWEST_PRELOAD:
        return f"{text} (lowest preload {show(float(analysis.model.preload_min), FORCE, system)})"
    return f"{text} (highest preload {show(float(analysis.model.preload_max), FORCE, system)})"
