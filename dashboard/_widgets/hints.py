"""The line under each slider, which says what it does for this design."""

from boltcore._analysis import Analysis
from boltcore._base import FORCE, System, show
from boltcore._studies import LoadDial, total_axial_load

from .markup import action, join, tag


def ratio_hint(analysis: Analysis) -> str:
    """Under the preload ratio."""
    preload = analysis.design.preload
    for way in ("force", "torque", "stretch", "angle"):
        if getattr(preload, way):
            return f"Set by the {way}. Drag to set a ratio."
    if not analysis.model.preloaded:
        return "No preload: a plain bolt in tension."
    if analysis.model.has_band:
        return "Share of proof load, before scatter."
    return "How tight, as a share of proof load."


def factor_hint(analysis: Analysis) -> str:
    """Under the joint factor."""
    derived = analysis.model.derived_factor
    if derived is None and analysis.model.has_factor:
        return "The bolt's share of the load."
    if derived is None:
        return "Not used without preload."
    if analysis.design.joint.factor is None:
        return f"From the stack: {derived:.3f}. Drag to override."
    return join([tag("b", "✎ Override. "), action("derive", "", f"Use the stack's {derived:.3f}")])


def safety_hint(analysis: Analysis) -> str:
    """Under the safety factor."""
    if analysis.design.safety.basis == "load":
        return "Multiplies the load."
    return "Divides the proof strength."


def count_hint(analysis: Analysis) -> str:
    """Under the bolt count."""
    kind = analysis.loading.kind
    if analysis.loading.per_bolt:
        return "Not used: each table row is one bolt."
    if kind == "count" and (factor := analysis.design.load.distribution_factor) != 1:
        return f"Each takes {factor:g} × an equal share."
    if kind == "count":
        return "All share the load equally."
    if kind == "circle":
        return "Evenly spaced on the circle."
    fixed_by = "grid" if kind == "grid" else "positions"
    return join([f"Fixed by the {fixed_by}. ", action("tab", "Pattern", "Edit the pattern")])


def load_hint(dial: LoadDial, system: System) -> str:
    """Under the load."""
    if not dial.is_free:
        return join(["The worst case of the ", action("tab", "Cases", "load table"), "."])
    if dial.lead == "pressure":
        return f"Makes {show(total_axial_load(dial.analysis), FORCE, system)} on all bolts together."
    if dial.has_followers:
        return "On all bolts. The other loads scale with it."
    return "On all bolts together."
