"""Inputs that are stated but change nothing, each with the reason."""

from collections.abc import Iterator, Mapping
from functools import lru_cache

from boltcore._inputs import changed_from_default
from boltcore._mechanics import RANGE_FIELDS, preload_way

from .analysis import Analysis
from .checks.hole import bores
from .checks.stripping import mating_strength
from .count import has_cover

# Each rule gives a reason and the fields that it makes idle.
Rules = Iterator[tuple[str, str]]


def replaced_loads(analysis: Analysis) -> str:
    """The names of the load's fields that a table stands in for. A cover keeps its bore."""
    forces = "tension shear shear_y moment_x moment_y moment_z pressure"
    return forces if has_cover(analysis.model) else f"{forces} pressure_diameter"


@lru_cache(maxsize=2)
def unused_inputs(analysis: Analysis) -> Mapping[str, str]:
    """By dotted path, why a stated input has no effect, as the rest of a sentence that starts with "because"."""
    stated, found = changed_from_default(analysis.design), {}
    sections = {
        "bolt": _bolt,
        "preload": _preload,
        "joint": _joint,
        "pattern": _pattern,
        "load": _load,
        "safety": _safety,
    }
    for section, rules in sections.items():
        for reason, names in rules(analysis):
            for path in _paths(section, names):
                if path in stated and path not in found:
                    found[path] = reason
    for path, reason in analysis.calculation.procedure.unused(analysis).items():
        if not reason:  # the procedure reads what the textbook does not
            found.pop(path, None)
        elif path in stated:
            found[path] = reason
    return found


@lru_cache(maxsize=512)
def _paths(section: str, names: str) -> tuple[str, ...]:
    return tuple(f"{section}.{name}" for name in names.split())


def _bolt(analysis: Analysis) -> Rules:
    model, design = analysis.model, analysis.design
    if "fatigue" not in analysis.checks:
        yield "fatigue is not checked", "endurance_strength"
    elif analysis.model.design.safety.fatigue_criterion == "vdi":
        yield "VDI's criterion has its own endurance strength", "endurance_strength"
    if not any(design.load.temperature_change):
        yield "there is no temperature change", "expansion"
    if model.stack is None:
        yield "there are no layers", "modulus length thread_length"
        if not model.bolt.is_waisted:
            yield "there are no layers", "shank_diameter"
        if model.torque_arms is None:
            yield "there are no layers and no friction", "bearing_diameter"
            if model.bolt.loadability == 1:
                yield "there are no layers and no friction", "head"
    elif design.joint.bolt_stiffness and not model.flange:
        yield "the bolt's stiffness is given", "modulus thread_length"
    if design.pattern.threads and design.bolt.thread not in design.pattern.threads:
        yield "the pattern gives each bolt its thread", "thread diameter pitch"
        if design.bolt.thread:
            yield "no bolt in the pattern has that thread", "length thread_length bearing_diameter shank_diameter"


def _preload(analysis: Analysis) -> Rules:
    ranges = " ".join(RANGE_FIELDS)
    if not analysis.model.preloaded:
        scatter = "tightening_factor uncertainty relaxation embedding"
        yield "there is no preload", f"nut_factor thread_friction head_friction {ranges} {scatter}"
    elif preload_way(analysis.design.preload) in ("stretch", "angle"):
        yield "the preload is not set by torque", "torque_tolerance"


def _joint(analysis: Analysis) -> Rules:
    model, joint = analysis.model, analysis.design.joint
    if not analysis.loading.has_shear:
        yield "there is no shear", "friction interfaces"
    if not model.preloaded:
        yield "a bolt without preload has no grip", "friction"
    if joint.kind == "tapped":
        yield "a tapped joint has no nut", "nut_bearing_diameter"
    else:
        yield "an insert needs a tapped hole", "insert insert_diameter"
    if joint.insert != "solid":
        yield "there is no solid insert", "insert_diameter"
    if "stripping" not in analysis.checks:
        yield "stripping is not checked", "nut_strength insert insert_diameter"
    elif joint.kind == "tapped" and mating_strength(model) != joint.nut_strength:
        yield "the tapped layer is weaker than that", "nut_strength"
    if not joint.gasket_stress:
        yield "there is no least gasket stress", "gasket_area"
    if joint.flange and joint.flange.kind == "cover":
        yield "the flange is a cover", "flange.load_offset flange.edge_distance flange.spacing"
    else:
        yield "the flange is not a cover", "flange.outer_diameter"
    if analysis.model.design.joint.method != "vdi":
        yield "only the VDI method takes it", "base_diameter"
    if not model.has_factor:
        yield "there is no joint factor", "load_introduction member_stiffness"
    if model.stack is None:
        yield "there are no layers", "method outer_diameter base_diameter nut_bearing_diameter"
        if model.torque_arms is None:
            yield "there are no layers and no friction", "hole_diameter"
        if joint.engagement is None:
            yield "there are no layers and no engagement", "kind"
        return
    if joint.factor is not None:
        yield "the joint factor overrides the layers", "load_introduction"
    if joint.member_stiffness:
        yield "the member stiffness is given", "base_diameter"
        if joint.bolt_stiffness:
            yield "both stiffnesses are given", "method"
    yield from _layers(analysis)


def _layers(analysis: Analysis) -> Rules:
    model, design = analysis.model, analysis.design
    assert model.stack
    sheared = {bore.layer for bore in bores(model)} if "hole" in analysis.checks else set()
    for index, part in enumerate(model.stack.parts):
        layer, is_tapped = f"layers.{index}", index == len(model.stack.clamped)
        is_outside_grip = is_tapped and analysis.model.design.joint.method == "vdi"
        if not any(design.load.temperature_change):
            yield "there is no temperature change", f"{layer}.expansion"
        if is_tapped:
            yield "the layer holds the thread", f"{layer}.role {layer}.stiffness"
        if is_outside_grip:
            yield "the VDI method leaves the tapped part out of the grip", f"{layer}.expansion {layer}.stiffness"
            if not model.flange:
                yield "the VDI method leaves the tapped part out of the grip", f"{layer}.modulus"
        if part.rate:
            yield "the spring rate is given", f"{layer}.modulus"
        if design.joint.member_stiffness and not (part.on_bolt_side or model.flange):
            yield "the member stiffness is given", f"{layer}.modulus {layer}.stiffness"
        if (
            index not in sheared
            and "folding" not in analysis.checks
            and not (is_tapped and "stripping" in analysis.checks)
        ):
            yield "the layer holds no thread and bears no shear", f"{layer}.tensile_strength"
        if part.role == "washer" and not part.on_bolt_side:
            yield "a layer between the parts is clamped with them", f"{layer}.role"


def _pattern(analysis: Analysis) -> Rules:
    pattern = analysis.design.pattern
    model = analysis.model
    needs_count = model.design.load.min_tension or model.design.preload.uncertainty  # NASA averages it over the bolts
    if analysis.loading.per_bolt and not (pattern.threads or model.flange or needs_count):
        yield "each row of the table is one bolt's own load", "positions"
    if not analysis.loading.has_moment:
        yield "no moment tilts the plate", "edge_x edge_y"
    if (pattern.rows or 1) == 1:
        yield "there is one row", "spacing_y"
    if (pattern.columns or 1) == 1:
        yield "there is one column", "spacing_x"


def _load(analysis: Analysis) -> Rules:
    loading = analysis.loading
    if loading.table:
        yield "the load table replaces it", replaced_loads(analysis)
    if loading.per_bolt:
        yield "each row of the table is one bolt's own load", "point"
    if not loading.largest_bolt_moment:
        yield "no table puts moments on single bolts", "bolt_moments"
    if loading.cycle == "reversing":
        yield "the whole load reverses", "min_tension"
    if not loading.has_load:
        yield "there is no load", "point distribution_factor"


def _safety(analysis: Analysis) -> Rules:
    if "fatigue" not in analysis.checks:
        yield "fatigue is not checked", "fatigue_criterion"
    if not analysis.model.preloaded:
        yield "there is no preload", "separation"
    if (flange := analysis.model.flange) and flange.opening_ratio <= 1:
        yield "the flange peels before either rule is reached", "separation"
