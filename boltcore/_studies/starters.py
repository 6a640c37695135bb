"""Sensible first values for inputs that are missing, to be offered with one click and then edited."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from boltcore._analysis import Analysis
from boltcore._base import InputError, problems
from boltcore._inputs import Flange, Layer, LoadTable, Pattern, drafted, fields_of, value_at
from boltcore._mechanics import restyled

USUAL_NUT_FACTOR = 0.2
USUAL_JOINT_FACTOR = 0.25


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
    changes: dict[str, Any] = {"joint.layers": layers, "joint.method": "vdi", "joint.factor": None}
    if analysis.design.joint.outer_diameter is None:
        changes |= _outer_diameter(analysis, {}).changes
    changes["joint.kind"] = "tapped" if kind == "tapped" else "through"
    return Starter("Start with two steel plates", changes)


def starter_pattern(analysis: Analysis, kind: str) -> Starter:
    """The same bolts in a pattern of another ``kind``: count, circle, grid or free."""
    stated = restyled(analysis.design.pattern, kind, analysis.model.bolt.thread.diameter)
    changes = {f"pattern.{name}": stated.get(name) for name in fields_of(Pattern)}
    if kind == "free":
        del changes["pattern.threads"]
        return Starter("Give each bolt a position", changes)
    return Starter(f"Put the bolts on a {kind}", changes)


def starter_flange(analysis: Analysis, kind: str) -> Starter:
    """A flange of this ``kind`` (L, T or cover) in proportion to the bolt, with whatever else it needs.

    Prying takes much of a joint's reserve, so a design that passed gets the bolts that it needs to pass still.
    """
    starter = _flange(analysis, kind)
    if analysis.passed and (count := _bolts_to_pass(analysis, starter.changes)):
        return Starter(starter.label, starter.changes | {"pattern.count": count})
    return starter


def _bolts_to_pass(analysis: Analysis, changes: Mapping[str, Any]) -> int | None:
    """The greater bolt count that the changed design needs. None if it needs no more, or if no count will do."""
    try:
        changed = Analysis.of(analysis.design.with_changes(changes), analysis.loading.table)
    except InputError:  # whoever applies the changes reports this
        return None
    count = changed.required.bolts
    if changed.loading.kind in ("count", "circle") and count and count > changed.model.count:
        return count
    return None


def _flange(analysis: Analysis, kind: str) -> Starter:
    diameter = analysis.model.bolt.thread.diameter
    changes: dict[str, Any] = {}
    if not analysis.design.joint.layers:
        plate = Layer(material="steel", thickness=2 * diameter)
        changes = starter_stack(analysis).changes | {"joint.layers": [plate, plate]}
    if kind == "cover":
        return Starter("Add a cover", changes | _cover(analysis))
    layout = analysis.loading.layout(analysis.model.count)
    spacing = 4 * diameter
    if layout and math.isfinite(layout.closest):
        spacing = float(f"{layout.closest:.3g}")
    flange = Flange(
        kind=kind, wall=diameter / 2, load_offset=1.25 * diameter, edge_distance=2 * diameter, spacing=spacing
    )
    return Starter("Add a flange", changes | {"joint.flange": flange})


def _cover(analysis: Analysis) -> dict[str, Any]:
    """A cover is loaded by a pressure on its bore, so a plain pull becomes the pressure that gives the same force."""
    load, diameter = analysis.design.load, analysis.model.bolt.thread.diameter
    changes: dict[str, Any] = {}
    circle = analysis.design.pattern.circle_diameter
    if circle is None:
        changes = starter_pattern(analysis, "circle").changes
        circle = max(changes["pattern.circle_diameter"], (load.pressure_diameter or 0) + 4 * diameter)
        changes["pattern.circle_diameter"] = circle
    if load.pressure_diameter is None:
        bore = _bore_within(circle, diameter)
        pressure = float(f"{(load.tension or 0) / (math.pi / 4 * bore**2):.4g}")
        changes |= {"load.pressure_diameter": bore, "load.pressure": pressure, "load.tension": None}
    changes["joint.flange"] = Flange(kind="cover", wall=0.5 * diameter, outer_diameter=circle + 3 * diameter)
    return changes


def _bore_within(circle: float, bolt_diameter: float) -> float:
    return float(f"{max(circle - 4 * bolt_diameter, circle / 2):.3g}")


def starter_cycle(analysis: Analysis) -> Starter:
    """A load that comes and goes."""
    return Starter("Cycle the load from zero", {"load.min_tension": min(analysis.design.load.tension or 0.0, 0.0)})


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


def _outer_diameter(analysis: Analysis, draft: dict[str, Any]) -> Starter:
    width = 4 * analysis.model.bolt.thread.diameter
    return Starter("Start with four bolt diameters", {"joint.outer_diameter": width})


def _positions(analysis: Analysis, draft: dict[str, Any]) -> Starter:
    return starter_pattern(analysis, "free")


def _nut_factor(analysis: Analysis, draft: dict[str, Any]) -> Starter:
    return Starter(f"Use a nut factor of {USUAL_NUT_FACTOR}", {"preload.nut_factor": USUAL_NUT_FACTOR})


def _joint_factor(analysis: Analysis, draft: dict[str, Any]) -> Starter:
    return Starter(f"Use a joint factor of {USUAL_JOINT_FACTOR}", {"joint.factor": USUAL_JOINT_FACTOR})


def _same_friction(analysis: Analysis, draft: dict[str, Any]) -> Starter | None:
    paths = ("preload.thread_friction", "preload.head_friction")
    given = value_at(draft, paths[0]) or value_at(draft, paths[1])
    if not given:
        return None
    return Starter(f"Use {given:g} for both", dict.fromkeys(paths, given))


def _sealed_diameter(analysis: Analysis, draft: dict[str, Any]) -> Starter:
    bolt = analysis.model.bolt.thread.diameter
    circle = value_at(draft, "pattern.circle_diameter")
    if circle is None:
        circle = starter_pattern(analysis, "circle").changes["pattern.circle_diameter"]
    return Starter("Start with a seal just inside the bolts", {"load.pressure_diameter": _bore_within(circle, bolt)})


_BY_PATH: dict[str, Callable[[Analysis, dict[str, Any]], Starter | None]] = {
    "joint.layers": _stack,
    "joint.factor": _joint_factor,
    "joint.outer_diameter": _outer_diameter,
    "pattern": _circle,
    "pattern.positions": _positions,
    "preload.nut_factor": _nut_factor,
    "preload.thread_friction": _same_friction,
    "preload.head_friction": _same_friction,
    "load.pressure_diameter": _sealed_diameter,
}
