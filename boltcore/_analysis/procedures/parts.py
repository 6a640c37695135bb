"""Equations that more than one procedure uses."""

from collections.abc import Iterator

from boltcore._mechanics import FLANK_SLOPE, LoadTraits, Model, is_blind_to_friction

from ..checks import stripping
from ..checks.check import NO_SHEAR, NO_TENSILE, SHEAR_RATIO, Need
from .notation import Notation


def factored(loading: LoadTraits, factor: str) -> str:
    """The expression for the tension on one bolt times a factor. A compression earns nothing and is not multiplied."""
    if factor == "1":
        return "max(tension, 0)"
    if not loading.has_relief:
        return f"{factor} * max(tension, 0)"
    ends = [f"{factor} * tension", f"{factor} * (tension + relief) - relief"]
    if loading.cycle not in (None, "envelope"):
        ends.append(f"{factor} * (low_tension + low_relief) - low_relief")
    return f"max({', '.join(ends)}, 0)"


def clamp_relief(model: Model, load: str) -> str:
    """The expression for the clamp force that a tension takes away. A flange's bolt gains almost nothing at first."""
    if model.flange:
        return load
    return f"(1 - joint_factor) * {load}"


def twisting_friction(model: Model) -> str:
    """The key of the thread friction that twists the bolt most: the lowest, unless the preload is blind to it."""
    is_blind = is_blind_to_friction(model.design.preload)
    return "thread_friction_max" if is_blind and "thread_friction_max" in model.sheet else "thread_friction"


def write_seal(model: Model) -> bool:
    """Write ``required_clamp_force``, and say whether the design asks for one."""
    sheet, joint = model.sheet, model.design.joint
    if joint.gasket_stress and joint.gasket_area:
        sheet.know(gasket_stress=joint.gasket_stress, gasket_area=joint.gasket_area)
        sheet.know(least_clamp_force=joint.min_clamp_force or 0)
        sheet.define("required_clamp_force", "max(least_clamp_force, gasket_stress * gasket_area / count)")
    else:
        sheet.given("required_clamp_force", joint.min_clamp_force or None)
    return "required_clamp_force" in sheet


def gasket_gaps(model: Model) -> Iterator[tuple[str, str]]:
    """The gap that `write_seal` leaves where a gasket has a stress and no area."""
    joint = model.design.joint
    if joint.gasket_stress and not joint.gasket_area:
        yield "joint.gasket_area", "The clamp force that the seal needs is not checked: it needs the gasket's area."


def tapped_gaps(model: Model, standard: str) -> Iterator[tuple[str, str]]:
    """The gap where a tapped part is described but for its strength, so that nothing shows that its thread holds."""
    joint = model.design.joint
    is_described = joint.kind == "tapped" and (model.stack or joint.engagement)
    if is_described and stripping.mating_strength(model) is None:
        yield "joint.nut_strength", f"{standard} checks the tapped thread, which needs that part's tensile strength."


def shank_is_sheared(model: Model) -> bool:
    """Whether the plain shank crosses every shear plane: as stated, or else as far as the layers show it."""
    if stated := model.design.joint.shear_plane:
        return stated == "shank"
    if model.stack is None or model.bolt.head == "stud":
        return False
    parts, plates = model.stack.parts, model.stack.plates(model.bolt.thread.diameter)
    return len(plates) > 1 and model.stack.shank > sum(part.thickness for part in parts[: plates[-1]])


def needs_shear_strength(model: Model, loading: LoadTraits) -> Need | None:
    """The needs of a check on the bolt in shear."""
    if not loading.has_shear:
        return NO_SHEAR
    if model.bolt.tensile_strength or model.design.bolt.shear_strength:
        return None
    return NO_TENSILE


def needs_tensile_strength(model: Model, loading: LoadTraits) -> Need | None:
    """The needs of a check at ultimate."""
    return None if model.bolt.tensile_strength else NO_TENSILE


def write_shear_strength(notation: Notation, model: Model, ratio: float) -> None:
    """Write ``bolt_shear_strength``: as stated, or else ``ratio`` times the tensile strength."""
    default = f"{ratio:.4g} * tensile_strength"
    notation.state(model.sheet, "bolt_shear_strength", model.design.bolt.shear_strength, default)


def write_sheared_area(model: Model, thread_area: str) -> None:
    """Write ``sheared_area``, over all shear planes. ``thread_area`` is the key of the area that a thread offers."""
    if shank_is_sheared(model):
        model.sheet.define("sheared_area", "interfaces * shank_area", "The shank is in the shear plane")
    else:
        area = f"interfaces * (shank_area if shank_area < {thread_area} else {thread_area})"
        model.sheet.define("sheared_area", area, "The thread is taken to be in the shear plane")


def needs_tapped_thread(model: Model, loading: LoadTraits) -> Need | None:
    """The needs of a check on a thread that is cut in a part."""
    joint = model.design.joint
    if joint.kind != "tapped" or joint.insert:
        return Need("applies only to a tapped hole with no insert")
    return stripping.CHECK.needs(model, loading)


def write_thread_strength(notation: Notation, model: Model) -> None:
    """Write ``thread_capacity``, the force that shears the weaker thread over the whole engagement.

    It allows for the teeth bending and a thin boss dilating, and needs ``bolt_shear_strength`` on the sheet.
    """
    sheet, layers = model.sheet, model.design.joint.layers
    sheet.know(nut_strength=stripping.mating_strength(model))
    stated = layers[-1].shear_strength if layers else None
    notation.state(sheet, "tapped_shear_strength", stated, f"{SHEAR_RATIO} * nut_strength")
    sheet.know(boss_diameter=layers[-1].outer_diameter if layers else None)
    dilation = "1"
    if "boss_diameter" in sheet:
        wall = "max(boss_diameter / diameter, 1.4)"
        dilation = f"3.8 * {wall} - {wall}**2 - 2.61 if {wall} < 1.9 else 1"
    low, high = "max(strength_ratio, 0.4)", "strength_ratio"
    notation.define(
        sheet,
        basic_minor="diameter - 1.082532 * pitch",
        strength_ratio=(
            f"nut_strength * diameter * (pitch / 2 + {FLANK_SLOPE} * (diameter - pitch_diameter))"
            f" / (tensile_strength * basic_minor * (pitch / 2 + {FLANK_SLOPE} * (pitch_diameter - basic_minor)))"
        ),
        dilation=dilation,
        bolt_bending=(
            f"0.897 if {high} <= 1 else 1.187 if {high} >= 2.2"
            f" else 5.594 - 13.682 * {high} + 14.107 * {high}**2 - 6.057 * {high}**3 + 0.9353 * {high}**4"
        ),
        tapped_bending=f"0.728 + 1.769 * {low} - 2.896 * {low}**2 + 1.296 * {low}**3 if {high} < 1 else 0.897",
        thread_capacity=(
            "dilation * min(tapped_bending * tapped_shear_strength * nut_strip_area,"
            " bolt_bending * bolt_shear_strength * bolt_strip_area)"
        ),
        effective_engagement="max(engagement - 2 * pitch, 0)",
    )
