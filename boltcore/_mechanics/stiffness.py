"""From the layers to the joint factor, by four methods. Each gives springs in series, which the drawing reuses."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import accumulate, pairwise

from boltcore._base import (
    JOINT_FACTOR,
    LENGTH,
    MODULUS,
    SHIGLEY,
    STIFFNESS,
    STRESS_AREA,
    VDI,
    Formula,
    InputError,
    Sheet,
    Term,
)
from boltcore._inputs import Joint

from .fastener import Fastener
from .stack import Part, Stack

TAN_30 = math.tan(math.radians(30))
SHANK_AND_THREAD = Formula("bolt_modulus / (shank / shank_area + threaded / stress_area)")

_TUBE = Formula("modulus * pi * (narrow**2 - bore**2) / (4 * thickness)")
_FRUSTUM = Formula(
    "pi * modulus * bore * slope / ln((2 * thickness * slope + narrow - bore) * (narrow + bore)"
    " / ((2 * thickness * slope + narrow + bore) * (narrow - bore)))"
)
_PIECE_TERMS = {
    "modulus": ("Modulus", "E", MODULUS),
    "thickness": ("Thickness", "h", LENGTH),
    "narrow": ("Narrow end", "D", LENGTH),
    "bore": ("Bore", "b", LENGTH),
}
_GASKET = 0.1  # a layer under this share of both neighbors' moduli is pressed over its whole face


@dataclass(frozen=True)
class Slice:
    """A piece of the compressed zone, ``depth`` below the head: a frustum, or a tube if its ends are equal. In mm."""

    depth: float
    thickness: float
    top: float
    bottom: float
    hole: float
    part: Part

    @property
    def is_tube(self) -> bool:
        """Whether both ends have one diameter."""
        return math.isclose(self.top, self.bottom, rel_tol=1e-5)


@dataclass(frozen=True)
class Stiffness:
    """``parts`` are the layers as the method counts them. ``slope`` is the tangent of the cone's half angle."""

    parts: tuple[Part, ...]
    slices: tuple[Slice, ...] = ()
    slope: float | None = None

    @property
    def grip(self) -> float:
        """The length that the method clamps, in mm."""
        return sum(part.thickness for part in self.parts)


@dataclass(frozen=True)
class _Zone:
    """The outline of the compressed zone: cones from a face, cut off at the ``widest`` diameter."""

    face: float
    hole: float
    slope: float
    widest: float
    two_cones: bool


def write_stiffness(sheet: Sheet, joint: Joint, bolt: Fastener, stack: Stack | None) -> Stiffness | None:
    """Write the stiffnesses and the joint factor, which is zero if the design gives no way to it."""
    sheet.section = "Stiffness"
    sheet.know(bolt_stiffness=None, member_stiffness=None, washer_stiffness=None, grip=None)
    stiffness = None
    if stack:
        parts = stack.clamped if joint.method == "vdi" else stack.effective(bolt.thread.diameter)
        _write_lengths(sheet, bolt, stack, parts)
        stiffness = METHODS[joint.method](sheet, joint, bolt, stack, parts)
    for key in ("bolt_stiffness", "member_stiffness"):
        if getattr(joint, key):
            sheet.given(key, getattr(joint, key))
    _write_factor(sheet, joint)
    springs = ["bolt_stiffness", "member_stiffness"]
    if "washer_stiffness" in sheet:
        springs.append("washer_stiffness")
    sheet.define("series_stiffness", _in_series(springs), "Springs in series")
    return stiffness


def _write_factor(sheet: Sheet, joint: Joint) -> None:
    sheet.know(introduction=joint.load_introduction, stated_factor=joint.factor)
    share = JOINT_FACTOR.expression
    if "washer_stiffness" in sheet:
        share = JOINT_FACTOR.of(bolt_stiffness=_in_series(["bolt_stiffness", "washer_stiffness"]))
    derived = share if joint.load_introduction == 1 else f"introduction * ({share})"
    sheet.define("derived_factor", derived, "")
    if "derived_factor" in sheet and sheet["derived_factor"] > 1 - 1e-9:
        raise InputError("The parts have no stiffness beside the bolt's.", "joint.member_stiffness", "joint.layers")
    if joint.factor is None:
        if "derived_factor" in sheet:
            sheet.define("joint_factor", derived, SHIGLEY)
        else:
            sheet.know(joint_factor=0.0)
        return
    if joint.load_introduction != 1 and not joint.layers:
        sheet.define("joint_factor", "introduction * stated_factor", "NASA-STD-5020B, appendix A")
    else:
        sheet.look_up("joint_factor", lambda stated: stated, ("stated_factor",), "Given")
    if "derived_factor" in sheet or not joint.factor:
        return
    # A joint factor and one stiffness fix the other.
    if joint.bolt_stiffness:
        sheet.define("member_stiffness", "bolt_stiffness * (1 - stated_factor) / stated_factor")
    else:
        sheet.define("bolt_stiffness", "member_stiffness * stated_factor / (1 - stated_factor)")


def _write_lengths(sheet: Sheet, bolt: Fastener, stack: Stack, parts: tuple[Part, ...]) -> None:
    layers = []
    for number, part in enumerate(parts, 1):
        layers.append(f"layer_{number}")
        sheet.name(layers[-1], Term(f"Layer {number} in the grip", f"t_{number}", LENGTH))
        sheet.know(**{layers[-1]: part.thickness})
    source = "A tapped part counts as min(t, d)/2" if len(parts) > len(stack.clamped) else "Sum of the layers"
    sheet.define("grip", " + ".join(layers), source)
    reach = "1.5 d of engagement where there is room" if stack.tapped else "the nut and two threads"
    sheet.given("suggested_length", stack.suggested_length, f"The next stocked length that allows {reach}")
    sheet.given("bolt_length", stack.length, "Given" if bolt.given.length else "The suggested length")
    sheet.know(shank=stack.shank)
    sheet.define("threaded", "max(grip - shank, 0)", "")


def _shigley(sheet: Sheet, joint: Joint, bolt: Fastener, stack: Stack, parts: tuple[Part, ...]) -> Stiffness:
    """30° frusta from the bearing faces, meeting at mid-grip. The hole is taken as the bolt's own diameter."""
    diameter = bolt.thread.diameter
    face = bolt.given.bearing_diameter or 1.5 * diameter
    sheet.know(slope=TAN_30)
    sheet.define("bolt_stiffness", SHANK_AND_THREAD.expression, SHIGLEY)
    slices = _sliced(parts, _Zone(face, diameter, TAN_30, math.inf, True), bolt.hole, joint)
    _write_slices(sheet, slices, SHIGLEY)
    return Stiffness(parts, slices, TAN_30)


def _wileman(sheet: Sheet, joint: Joint, bolt: Fastener, stack: Stack, parts: tuple[Part, ...]) -> Stiffness:
    """A fit to finite elements, for one material."""
    material = parts[0].material
    for part in parts:
        is_alike = math.isclose(part.material.modulus, material.modulus, rel_tol=1e-3)
        if part.tube or part.rate or part.on_bolt_side or not is_alike:
            raise InputError("Wileman's fit is for plates of one material.", "joint.method", "joint.layers")
    if bolt.thread.diameter > 20 * sheet["grip"]:
        raise InputError("Wileman's fit needs a grip of at least d/20.", "joint.method", "joint.layers")
    a, b = material.wileman
    sheet.know(modulus=material.modulus)
    sheet.define("bolt_stiffness", SHANK_AND_THREAD.expression, SHIGLEY)
    fit = f"modulus * diameter * {a} * exp({b} * diameter / grip)"
    sheet.define("member_stiffness", fit, f"Wileman's fit, in {SHIGLEY}")
    return Stiffness(parts)


def _sleeve(sheet: Sheet, joint: Joint, bolt: Fastener, stack: Stack, parts: tuple[Part, ...]) -> Stiffness:
    """Every layer is a tube, but for one whose own diameter is wider than any cone could reach."""
    cones = _sliced(parts, _Zone(bolt.face, bolt.hole, TAN_30, math.inf, True), bolt.hole, joint)
    widest, slices, depth = bolt.face + TAN_30 * sheet["grip"], [], 0.0
    for part in parts:
        outer = part.tube or _outer_diameter(joint)
        if part.tube and part.tube > widest:
            slices += [each for each in cones if each.part is part]
        else:
            slices.append(Slice(depth, part.thickness, outer, outer, bolt.hole, part))
        depth += part.thickness
    sheet.know(slope=TAN_30)
    sheet.define("bolt_stiffness", SHANK_AND_THREAD.expression, SHIGLEY)
    _write_slices(sheet, tuple(slices), SHIGLEY)
    return Stiffness(parts, tuple(slices))


def _vdi(sheet: Sheet, joint: Joint, bolt: Fastener, stack: Stack, parts: tuple[Part, ...]) -> Stiffness:
    """VDI 2230, concentric: cones cut off at the outer diameter. Slicing extends it to mixed materials."""
    outer = _outer_diameter(joint)
    # The head and the nut stretch as so many diameters of bolt would. A stud has two nuts, each with its thread.
    head = 0.5 if bolt.head in ("hex", "flange") else 0.4
    nut = 0.33 if stack.tapped else 0.4
    engaged = 1.0 if bolt.head == "stud" else 0.5
    sheet.know(base_diameter=joint.base_diameter or outer)
    sheet.define("nominal_area", "pi / 4 * diameter**2", "")
    sheet.define("vdi_root_area", STRESS_AREA.of(depth=1.226869), "")
    ends = f"({head} + {nut}) * diameter / nominal_area"
    thread = f"(threaded + {engaged} * diameter) / vdi_root_area"
    sheet.define("bolt_stiffness", f"bolt_modulus / ({ends} + shank / shank_area + {thread})", VDI)
    if stack.tapped:
        sheet.define("slope", "0.348 + 0.013 * ln(grip / face) + 0.193 * ln(base_diameter / face)", VDI)
    else:
        sheet.define("slope", "0.362 + 0.032 * ln(grip / (2 * face)) + 0.153 * ln(base_diameter / face)", VDI)
    slope = float(sheet["slope"])
    if slope <= 0:
        raise InputError("These proportions leave VDI 2230 no pressure cone.", "joint.method", "joint.outer_diameter")
    slices = _sliced(parts, _Zone(bolt.face, bolt.hole, slope, outer, not stack.tapped), bolt.hole, joint)
    _write_slices(sheet, slices, VDI)
    return Stiffness(parts, slices, slope)


METHODS: dict[str, Callable[[Sheet, Joint, Fastener, Stack, tuple[Part, ...]], Stiffness]] = {
    "shigley": _shigley,
    "wileman": _wileman,
    "sleeve": _sleeve,
    "vdi": _vdi,
}


def _outer_diameter(joint: Joint) -> float:
    if joint.outer_diameter is None:
        message = f"The {joint.method} method needs the outer diameter of the clamped parts."
        raise InputError(message, "joint.outer_diameter", "joint.method")
    return joint.outer_diameter


def _sliced(parts: tuple[Part, ...], zone: _Zone, bore: float, joint: Joint) -> tuple[Slice, ...]:
    """Cut the zone wherever the material or the outline changes. A tube carries no more than the cone inside it."""
    faces = [0.0, *accumulate(part.thickness for part in parts)]
    grip = faces[-1]

    def cone(depth: float) -> float:
        return zone.face + 2 * zone.slope * (min(depth, grip - depth) if zone.two_cones else depth)

    slices = []
    for index, (part, (start, end)) in enumerate(zip(parts, pairwise(faces), strict=True)):
        if part.rate or _is_gasket(parts, index):
            outer = min(part.tube or max(zone.face, 1.5 * bore), joint.outer_diameter or math.inf)
            slices.append(Slice(start, part.thickness, outer, outer, bore, part))
            continue
        widest = min(part.tube or math.inf, zone.widest)
        rise = (widest - zone.face) / (2 * zone.slope)
        corners = [rise]
        if zone.two_cones:
            corners = [rise, grip - rise] if rise < grip / 2 else [grip / 2]
        cuts = [start, *(cut for cut in corners if start + 1e-6 < cut < end - 1e-6), end]
        # Shigley's cone has the bolt's diameter for a hole, which would flatter a thin wall.
        is_thin_walled = part.tube and part.tube <= max(map(cone, cuts))
        hole = bore if is_thin_walled and bore < zone.face else zone.hole
        for top, bottom in pairwise(cuts):
            slices.append(Slice(top, bottom - top, min(cone(top), widest), min(cone(bottom), widest), hole, part))
    return tuple(slices)


def _is_gasket(parts: tuple[Part, ...], index: int) -> bool:
    if not (parts[index].tube and 0 < index < len(parts) - 1) or parts[index].on_bolt_side:
        return False
    return parts[index].material.modulus < _GASKET * min(parts[index + side].material.modulus for side in (-1, 1))


def _write_slices(sheet: Sheet, slices: tuple[Slice, ...], source: str) -> None:
    for number, piece in enumerate(slices, 1):
        key, shape = f"piece_{number}", "tube" if piece.is_tube else "frustum"
        if piece.part.rate:
            sheet.name(key, Term(f"Stiffness of piece {number}, a spring", f"k_{number}", STIFFNESS))
            sheet.given(key, piece.part.rate)
            continue
        sheet.name(key, Term(f"Stiffness of piece {number}, a {shape}", f"k_{number}", STIFFNESS))
        values = (piece.part.material.modulus, piece.thickness, min(piece.top, piece.bottom), piece.hole)
        names = {}
        for (name, (label, symbol, dimension)), value in zip(_PIECE_TERMS.items(), values, strict=True):
            names[name] = f"{name}_{number}"
            sheet.name(names[name], Term(f"{label} of piece {number}", f"{symbol}_{number}", dimension))
            sheet.know(**{names[name]: value})
        sheet.define(key, (_TUBE if piece.is_tube else _FRUSTUM).of(**names), source)
    for key, on_bolt_side in (("washer_stiffness", True), ("member_stiffness", False)):
        pieces = [f"piece_{number}" for number, each in enumerate(slices, 1) if each.part.on_bolt_side == on_bolt_side]
        if pieces:
            sheet.define(key, _in_series(pieces), "Springs in series")


def _in_series(springs: list[str]) -> str:
    return f"1 / ({' + '.join(f'1 / {name}' for name in springs)})"
