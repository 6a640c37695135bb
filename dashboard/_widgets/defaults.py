"""What the calculation uses for a field that is left empty, to show in gray."""

from operator import attrgetter

from boltcore._analysis import Analysis, finite

_IN_THE_MODEL = {
    "bolt.thread": "bolt.thread.name",
    "bolt.diameter": "bolt.thread.diameter",
    "bolt.pitch": "bolt.thread.pitch",
    "bolt.proof_strength": "bolt.proof_strength",
    "bolt.yield_strength": "bolt.yield_strength",
    "bolt.tensile_strength": "bolt.tensile_strength",
    "bolt.endurance_strength": "bolt.endurance_strength",
    "bolt.modulus": "bolt.modulus",
    "bolt.expansion": "bolt.expansion",
    "preload.uncertainty": "design.preload.uncertainty",
    "preload.relaxation": "design.preload.relaxation",
    "joint.hole_diameter": "bolt.hole",
    "joint.base_diameter": "design.joint.outer_diameter",
    "joint.bolt_stiffness": "bolt_stiffness",
    "joint.member_stiffness": "member_stiffness",
}
_ON_THE_SHEET = {"bolt.length": "suggested_length", "joint.engagement": "engagement"}
_IN_WORDS = {
    "bolt.bearing_diameter": "standard",
    "bolt.thread_length": "standard",
    "bolt.shank_diameter": "full size",
    "joint.nut_strength": "as the bolt",
    "pattern.edge_x": "centroid",
    "pattern.edge_y": "centroid",
    "pattern.threads": "all alike, or as M12; M16; …",
    "preload.prevailing_torque": "low; high",
    "joint.nut_bearing_diameter": "standard",
    "load.cycle": "To any minimum load",
    "load.bolt_moments": "Not set aside",
    "joint.shear_plane": "By the layers",
    "safety.separation_critical": "Not critical",
    "bolt.rolled": "Before heat treatment",
    "preload.control": "By torque",
    "preload.yield_use": "0.9",
    "load.cycles": "without limit",
    "load.point": "x; y; z, or the centroid",
    "load.temperature_change": "cold; hot, as -40; 60",
}


def empty_choice(path: str) -> str:
    """The label of the entry that leaves a list of choices empty."""
    if path.endswith(".role"):
        return "By its material"
    return _IN_WORDS.get(path, "None")


def value_when_empty(analysis: Analysis, path: str) -> float | str | None:
    """A number in base units, a few words, or None if nothing stands in for the field at ``path``."""
    if path in _IN_THE_MODEL:
        found: float | str | None = attrgetter(_IN_THE_MODEL[path])(analysis.model)
        return found
    if path in _ON_THE_SHEET:
        return finite(analysis.model.sheet.get(_ON_THE_SHEET[path]))
    if path.startswith("safety.factors."):
        return analysis.calculation.procedure.factor_used(analysis.model, path.rpartition(".")[2])
    if path.startswith("joint.layers."):
        return _layer_property(analysis, path)
    return _IN_WORDS.get(path)


def _layer_property(analysis: Analysis, path: str) -> float | None:
    index, name = path.split(".")[2:]
    stack = analysis.model.stack
    if stack is None or int(index) >= len(stack.parts):
        return None
    return getattr(stack.parts[int(index)].material, name, None)
