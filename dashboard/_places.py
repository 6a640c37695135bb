"""Which view holds each input. A field that is not listed goes with its section, so every field has a control."""

from boltcore._analysis import PROCEDURE_INPUTS
from boltcore._inputs import all_paths, label_of

from ._state import LOADS

SIDEBAR = "Sidebar"  # not a view: it stands beside all of them
SLIDERS = {
    "preload.ratio": "preload-ratio",
    "joint.factor": "joint-factor",
    "safety.factor": "safety-factor",
    "pattern.count": "bolt-count",
}

_LISTED = {
    SIDEBAR: (
        *SLIDERS,
        "name",
        "bolt.thread",
        "bolt.grade",
        "bolt.proof_strength",
        "bolt.yield_strength",
        "bolt.tensile_strength",
        "load.distribution_factor",
        "preload.force",
        "preload.torque",
        "preload.stretch",
        "preload.angle",
        "safety.basis",
    ),
    "Tightening": ("bolt.expansion",),
    "Checks": (
        "bolt.endurance_strength",
        "joint.friction",
        "joint.interfaces",
        "joint.engagement",
        "joint.nut_strength",
        "joint.min_clamp_force",
        "joint.gasket_stress",
        "joint.gasket_area",
    ),
    "Compare": ("notes",),
    "Cases": (LOADS,),
}
_BY_PREFIX = (
    *((prefix, "Procedure") for prefix in ("safety.procedure", *PROCEDURE_INPUTS)),
    ("joint.flange", "Flange"),
    ("bolt", "Stack"),
    ("joint", "Stack"),
    ("preload", "Tightening"),
    ("pattern", "Pattern"),
    ("load", "Loads"),
)
_NOT_FIELDS = {LOADS: "Load table", "pattern": "Pattern"}


def home_of(path: str) -> str:
    """The name of the view that holds the input at ``path``, or `SIDEBAR`."""
    for view, paths in _LISTED.items():
        if path in paths:
            return view
    return next((view for prefix, view in _BY_PREFIX if path.startswith(prefix)), "Checks")


def paths_in(view: str) -> list[str]:
    """The fields of the design that a view holds."""
    return [path for path in all_paths() if home_of(path) == view]


def place_name(path: str) -> str:
    """An input's path in the words that the page uses."""
    if path in _NOT_FIELDS:
        return _NOT_FIELDS[path]
    try:
        return label_of(path)
    except ValueError:
        return path
