"""Inputs and results as rows of text, shared by the screen, the notebook display and the exports."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from boltcore._base import FORCE, System, Term, show_number, terms
from boltcore._inputs import field_at, label_of, stated
from boltcore._mechanics import Design

from .analysis import Analysis
from .cases import Cases
from .unused import replaced_loads, unused_inputs
from .verdict import STATUS_MARKS, percent

HEADLINES = ("bolt_force", "proof_utilization", "allowable_stress", "clamp_force", "separation_load", "bolts_required")
_PROCEDURE_HEADLINES = ("preload_max", "preload_min", "bolt_force", "clamp_force", "separation_load", "bolts_required")

_FROM_CATALOG = ("proof_strength", "yield_strength", "tensile_strength", "endurance_strength", "modulus", "expansion")
_FROM_LAYERS = ("joint.factor", "joint.bolt_stiffness", "joint.member_stiffness")


@dataclass(frozen=True)
class InputRow:
    """A stated field. ``remark`` says if it is an override, or why it is not used."""

    path: str
    label: str
    text: str
    remark: str


@dataclass(frozen=True)
class CheckRow:
    """A check. ``status`` is pass, FAIL or not checked; ``detail`` is where it governs, or what it needs."""

    key: str
    label: str
    utilization: float | None
    status: str
    detail: str

    @property
    def text(self) -> str:
        """The utilization as text."""
        return "" if self.utilization is None else percent(self.utilization)


@lru_cache(maxsize=4)
def overrides(design: Design) -> set[str]:
    """Stated fields that take the place of a catalog or derived value."""
    paths = {f"bolt.{name}" for name in _FROM_CATALOG if design.bolt.grade}
    if design.joint.layers:
        paths |= set(_FROM_LAYERS)
    for index, layer in enumerate(design.joint.layers):
        paths |= {f"joint.layers.{index}.{name}" for name in (*_FROM_CATALOG, "pressure_limit") if layer.material}
    return paths & {path for path, _ in stated(design)}


def replaced_by_table(analysis: Analysis) -> set[str]:
    """The paths of the design's own forces, if a load table stands in for them."""
    if analysis.loading.table is None:
        return set()
    return {f"load.{name}" for name in replaced_loads(analysis).split()}


def input_rows(analysis: Analysis, system: System) -> Iterator[InputRow]:
    """Every stated field, as text in SI or US units."""
    remarks = dict.fromkeys(overrides(analysis.design), "override")
    # A procedure also sets aside defaults, such as the safety basis, which would otherwise seem to act.
    idle = {**analysis.calculation.procedure.unused(analysis), **unused_inputs(analysis)}
    remarks |= {path: f"not used: {reason}" for path, reason in idle.items() if reason}
    for path, value in stated(analysis.design):
        if path not in ("name", "notes"):
            text = field_at(path).text(value, system).replace("\n", " | ")
            yield InputRow(path, label_of(path), text, remarks.get(path, ""))


def headline_rows(analysis: Analysis, system: System) -> Iterator[tuple[str, str, str]]:
    """The key, label and text of each number that stands beside the verdict."""
    model = analysis.model
    labels = {"bolt_force": "Bolt force, max", "clamp_force": "Clamp force, min"} if model.has_band else {}
    if not analysis.loading.even:
        labels["separation_load"] = "Separation, axial"  # the moments open the joint sooner than this
    if analysis.loading.per_bolt:
        labels["separation_load"] = "Separation, one bolt"
    for listed in _PROCEDURE_HEADLINES if analysis.calculation.procedure.notation else HEADLINES:
        key = listed if model.preloaded or listed != "clamp_force" else "bolt_stress"
        term, value = terms()[key], analysis.core[key] if key in analysis.core else float(model.sheet[key])
        none_passes = key == "bolts_required" and value is None and analysis.loading.count_is_free and not analysis.gaps
        yield key, labels.get(key, term.label), "none" if none_passes else term.show(value, system)


def value_rows(analysis: Analysis) -> Iterator[tuple[str, Term, float | None]]:
    """The key, term and value in base units of every result, grouped."""
    return ((key, term, analysis.values[key]) for key, term in terms().items() if key in analysis.values)


def check_rows(analysis: Analysis) -> Iterator[CheckRow]:
    """The checks that ran, then those that did not."""
    for key, outcome in analysis.checks.items():
        status = "pass" if outcome.passed else "FAIL"
        yield CheckRow(key, analysis.check(key).label, outcome.utilization, status, analysis.place_of(key))
    for key, reason in analysis.not_checked.items():
        yield CheckRow(key, analysis.check(key).label, None, "not checked", reason)


def case_table(cases: Cases, chosen: Iterable[int], system: System) -> tuple[list[str], list[list[str]]]:
    """A heading and one row for each chosen case. A case's id, if it has one, follows its name."""
    unit, labels, rows = FORCE.unit(system), list(cases.labels.values()), []
    for case in chosen:
        name = f"{cases.names[case][:40]}, id {cases.ids[case][:20]}" if cases.ids else cases.names[case][:60]
        used = f"{STATUS_MARKS[cases.status(case)]} {percent(cases.utilization[case])}"
        loads = (show_number(float(each[case]), FORCE, system) for each in (cases.max_tension, cases.max_shear))
        rows.append([name, used, labels[cases.governing[case]], str(cases.bolt[case] + 1), *loads])
    return ["Case", "Utilization", "Governs", "Bolt", f"Max tension ({unit})", f"Max shear ({unit})"], rows
