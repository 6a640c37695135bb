"""Sensible first values for inputs that are missing, to be offered with one click and then edited."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from boltcore._analysis.analysis import Analysis
from boltcore._base.errors import InputError, problems
from boltcore._inputs.design.design import drafted, value_at
from boltcore._inputs.design.sections import Layer, Pattern, fields_of
from boltcore._inputs.tables.table import LoadTable
from boltcore._mechanics.pattern import restyled

USUAL_NUT_FACTOR = 0.2
_USUAL_JOINT_FACTOR = 0.25


@dataclass(frozen=True)
class Starter:
    """Changes to a design, by path, with the words for the button that applies them."""

    label: str
    changes: dict[str, Any]


def starter_stack(analysis: Analysis, kind: str = "through") -> Starter:
    """Two steel parts: plates for a ``kind`` of through or washers, or a plate on a block for tapped.

    Their stiffness is by VDI 2230, the method that comes nearest to finite elements.
    """
    bolt = analysis.model.bolt
    plate = Layer(material="steel", thickness=bolt.thread.diameter)
    layers = [plate, plate]
    if kind == "washers":
        washer = Layer(material="washer", thickness=bolt.hardware.washer_thickness)
        layers = [washer, plate, plate, washer]
    if kind == "tapped":
        layers = [plate, Layer(material="steel", thickness=2.5 * bolt.thread.diameter)]
    changes = {"joint.layers": layers, "joint.method": "vdi", "joint.factor": None}
    changes["joint.kind"] = "tapped" if kind == "tapped" else "through"
    return Starter("Start with two steel plates", changes)


def starter_pattern(analysis: Analysis, kind: str) -> Starter:
    """The same bolts in a pattern of another ``kind``: count, circle, grid or free."""
    stated = restyled(analysis.design.pattern, kind, analysis.model.bolt.thread.diameter)
    changes = {f"pattern.{name}": stated.get(name) for name in fields_of(Pattern)}
    return Starter(f"Put the bolts on a {kind}", changes)


def starters_for(
    analysis: Analysis, waiting: Mapping[str, Any], loads: LoadTable | None, faults: Iterable[str]
) -> list[Starter]:
    """The starters that let the ``waiting`` changes to a design go ahead, given the paths that are at fault."""
    found = []
    for path in faults:
        if path not in _BY_PATH or path in waiting:
            continue
        draft = drafted(analysis.design, waiting)
        starter = _BY_PATH[path](analysis, draft)
        if starter and _mends(path, analysis, {**waiting, **starter.changes}, loads):
            found.append(starter)
    return found


def _mends(path: str, analysis: Analysis, changes: Mapping[str, Any], loads: LoadTable | None) -> bool:
    try:
        Analysis.of(analysis.design.with_changes(changes), loads)
    except InputError as error:
        return path not in problems(error)
    return True


def _stack(analysis: Analysis, draft: dict[str, Any]) -> Starter | None:
    if value_at(draft, "joint.layers"):
        return None
    return starter_stack(analysis, value_at(draft, "joint.kind"))


def _circle(analysis: Analysis, draft: dict[str, Any]) -> Starter | None:
    if analysis.loading.kind != "count":
        return None
    return starter_pattern(analysis, "circle")


def _nut_factor(analysis: Analysis, draft: dict[str, Any]) -> Starter:
    return Starter(f"Use a nut factor of {USUAL_NUT_FACTOR}", {"preload.nut_factor": USUAL_NUT_FACTOR})


def _joint_factor(analysis: Analysis, draft: dict[str, Any]) -> Starter:
    return Starter(f"Use a joint factor of {_USUAL_JOINT_FACTOR}", {"joint.factor": _USUAL_JOINT_FACTOR})


def _same_friction(analysis: Analysis, draft: dict[str, Any]) -> Starter | None:
    paths = ("preload.thread_friction", "preload.head_friction")
    given = value_at(draft, paths[0]) or value_at(draft, paths[1])
    if not given:
        return None
    return Starter(f"Use {given:g} for both", dict.fromkeys(paths, given))


def _sealed_diameter(analysis: Analysis, draft: dict[str, Any]) -> Starter | None:
    bolt = analysis.model.bolt.thread.diameter
    circle = value_at(draft, "pattern.circle_diameter") or starter_pattern(analysis, "circle").changes.get(
        "pattern.circle_diameter"
    )
    if not circle:
        return None
    diameter = math.floor(max(circle - 3 * bolt, circle / 2)) or circle / 2
    return Starter("Start with a seal just inside the bolts", {"load.pressure_diameter": diameter})


_BY_PATH: dict[str, Callable[[Analysis, dict[str, Any]], Starter | None]] = {
    "joint.layers": _stack,
    "joint.factor": _joint_factor,
    "pattern": _circle,
    "preload.nut_factor": _nut_factor,
    "preload.thread_friction": _same_friction,
    "preload.head_friction": _same_friction,
    "load.pressure_diameter": _sealed_diameter,
}
