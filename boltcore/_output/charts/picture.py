"""The joint under its load, with the movement exaggerated and each force named where it acts."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from boltcore import formulas
from boltcore._analysis import Analysis
from boltcore._base import DEFLECTION, FORCE, System, show, show_round
from boltcore._mechanics import FlangeResponse, FlangeShape, Model

from . import svg
from .cut import Cut, cut_of
from .hardware import bolt_pieces, layer_pieces
from .moment import Moment, compliances, knee_load
from .pose import Bend, Pose
from .shapes import COLORS, XY, Picture

# The canvas, in pixels: the joint stands between two edges, with a column of labels to its right.
_SIZE = (304, 292)
_LEFT, _RIGHT, _LABELS = 4.0, 202.0, 210.0
_TOP, _BOTTOM = 46.0, 246.0
_EM = 13.0
_TAG_PITCH = 3.5 * _EM
_CONTACT_INK = "#8F5A00"
_WIDEST_HEAD = 104.0
_MOST_STRETCH, _MOST_BEND, _LONGEST_ARROW, _WALL = 26.0, 30.0, 50.0, 22.0
_SMALL_SHARE = 0.4  # the largest joint factor of which the narration says that the bolt feels little

_NARRATION = {
    "Tighten": "Turning the nut stretches the bolt and squeezes the parts.",
    "Load": "Most of the load relieves the parts. The bolt feels little of it.",
    "Open": "The clamp force is gone, so the bolt takes all of the load.",
    "Release": "The load comes off, and the preload closes the joint again.",
}
_FLANGE_NARRATION = _NARRATION | {
    "Load": "The flange bends, and its faces peel apart from the wall.",
    "Open": "The contact moves to the edge and levers on the bolt.",
}


@dataclass(frozen=True)
class _Forces:
    """Forces on one bolt, in N. ``prying`` is what a flange adds to the textbook's bolt force.

    With a preload band, ``bolt`` and ``prying`` are the highest joint's, and the rest are the lowest's.
    ``full_scale`` is the force that is drawn with the longest arrow and the most movement.
    """

    load: float
    shear: float
    bolt: float
    prying: float
    clamp: float
    preload: float
    is_open: bool
    proof: float
    ultimate: float | None
    full_scale: float

    @classmethod
    def of(cls, analysis: Analysis, moment: Moment) -> "_Forces":
        model = analysis.model
        low, high = moment.preloads(model)
        bolt = float(model.bolt_force(high, moment.load))
        return cls(
            load=moment.load,
            shear=0.0 if moment.phase else float(analysis.most_tensile.demand.shear),
            bolt=bolt,
            prying=bolt - float(formulas.bolt_force(high, model.factor, moment.load)) if model.flange else 0.0,
            clamp=float(model.clamp_force(low, moment.load)),
            preload=low,
            is_open=moment.load > knee_load(model, low) * (1 + 1e-9),
            proof=model.bolt.proof_load,
            ultimate=analysis.core["ultimate_load"],
            full_scale=model.bolt.proof_load,
        )

    def arrow_length(self, force: float) -> float:
        """An arrow's length in pixels. Small forces are still seen, and none outgrows the canvas."""
        share = min(abs(force) / self.full_scale, 1.0)
        return _LONGEST_ARROW * float(share**0.42)


def joint_picture(
    analysis: Analysis, system: System, moment: Moment | None = None, *, baseline: Analysis | None = None
) -> Picture:
    """One bolt and its parts in section, at the design's load or at a moment of the demonstration.

    A ``baseline`` with the same thread sets the exaggeration, so that a stronger bolt does not look stiffer.
    """
    model, moment = analysis.model, moment or Moment.of(analysis)
    forces, cut = _Forces.of(analysis, moment), cut_of(model)
    if baseline and baseline.model.bolt.thread == model.bolt.thread:
        forces = replace(forces, full_scale=baseline.model.bolt.proof_load)
    rest, (left, right) = _at_rest(model, cut)
    pose = _deformed(model, rest, forces)
    pressure = min(forces.clamp / forces.full_scale, 1.0) ** 0.7
    zones: list[str] = []
    if flange := model.flange:
        shape = flange.shape(forces.preload, forces.load)
        typical = _movement_at(flange, forces.full_scale, knee_load(model, forces.full_scale))
        pose = replace(pose, gap=0.0, bend=_bend(shape, typical))
        contact = [*_flange_contact(pose, shape, forces), *_flange_loads(pose, left, forces)]
    else:
        zones += pose.pressure_zone(left, right, 0.42 * pressure, (1.0, 0.62))
        contact = [*_contact(pose, right, pressure), *_load_arrows(pose, right, forces)]
    elements = [
        *pose.draw(layer_pieces(cut, left, right, _WALL / pose.scale)),
        *zones,
        *pose.draw(bolt_pieces(cut), forces.bolt / forces.proof),
        *contact,
        *_shear_arrows(pose, left, right, forces),
        *_stretch_gauge(model, pose, forces, system),
        *_labels(model, pose, right, forces, system),
    ]
    return Picture("The joint", "".join(elements), _SIZE, _description(forces, system), _caption(analysis, moment))


def _at_rest(model: Model, cut: Cut) -> tuple[Pose, XY]:
    """The joint as large as it fits, and where its plates end, in mm."""
    scale = (_BOTTOM - _TOP) / (cut.bottom - cut.top)
    if cut.flange:
        left, right = cut.flange.start, cut.flange.edge
        if cut.flange_kind == "cover":
            left -= 0.38 * (right - left)
        reach = max(right, cut.hardware_width / 2)
        scale = min(0.88 * scale, (_RIGHT - _LEFT - 8) / (reach - left))
        axis = (_LEFT + 8 + _RIGHT) / 2 - scale * (left + reach) / 2
    else:
        scale = min(scale, _WIDEST_HEAD / cut.hardware_width)
        axis = (_LEFT + _RIGHT) / 2
        right = (_RIGHT - axis) / scale
        if model.stack and model.design.joint.outer_diameter:
            right = min(right, max(model.design.joint.outer_diameter / 2, cut.hardware_width / 2 + 34 / scale))
        left = -right
    middle = (_TOP + _BOTTOM) / 2 + scale * (cut.parting - (cut.top + cut.bottom) / 2)
    return Pose(cut, (axis, middle), scale), (left, right)


def _deformed(model: Model, rest: Pose, forces: _Forces) -> Pose:
    """The lowest joint's movements, all magnified alike, and as much as there is room for."""
    stretch, squeeze = compliances(model)
    grip = rest.scale * rest.cut.grip
    tension = forces.clamp + forces.load
    gain = min(_MOST_STRETCH, 0.4 * grip + 6) / (stretch * max(forces.full_scale, tension))
    if squeeze:
        gain = min(gain, 0.3 * grip / (squeeze * max(forces.full_scale, forces.clamp)))
    if model.flange:
        gain *= 0.5  # the bending needs the room
    taken_up = forces.preload * (stretch + squeeze)
    surplus = gain * (tension * stretch + forces.clamp * squeeze - taken_up)
    springs = min(sum(slab.give for slab in rest.cut.slabs), stretch)  # these are part of the bolt's compliance
    pose = replace(
        rest,
        stretch=gain * tension * (stretch - springs),
        springs=gain * tension * springs,
        squeeze=gain * forces.clamp * squeeze,
    )
    if forces.load < 0:
        return replace(pose, slack=min(max(surplus, 0.0), 10.0))
    return replace(pose, gap=max(surplus, 2.0) if forces.is_open else 0.0)


def _movement(shape: FlangeShape) -> float:
    return float(np.ptp(np.concatenate([shape.upper, shape.lower])))


@lru_cache(maxsize=4)
def _movement_at(flange: FlangeResponse, preload: float, load: float) -> float:
    return _movement(flange.shape(preload, load))


def _bend(shape: FlangeShape, typical: float) -> Bend:
    """The faces' heights in pixels. The magnification eases off as they move, so that they stay on the canvas."""
    upper = np.concatenate([shape.dish, shape.upper])
    lower = np.concatenate([np.full(len(shape.dish), shape.lower[0]), shape.lower])
    gain = _MOST_BEND / max(_movement(shape) + 0.8 * typical, 1e-12)
    return Bend(np.concatenate([shape.dish_x, shape.x]), gain * upper, gain * lower)


def _contact(pose: Pose, right: float, pressure: float) -> Iterator[str]:
    """Each part pushing on the other, hardest beside the hole."""
    cut = pose.cut
    hole = cut.bolt.hole / 2
    reach = min(cut.zone_width(cut.parting) / 2, right)
    room = 0.8 * pose.scale * min(cut.parting, cut.slabs[-1].bottom - cut.parting)
    count = min(max(int(pose.scale * (reach - hole) / 10), 1), 4)
    for index in range(count):
        out = (index + 0.6) / (count + 0.3)
        length = min(30.0, room) * pressure * (1 - 0.7 * out**2)
        for side in (-1, 1):
            x, y = pose.origin[0] + side * pose.scale * (hole + out * (reach - hole)), pose.origin[1]
            for way in (-1, 1):
                yield svg.arrow((x, y + way), (x, y + way * (1 + length)), _CONTACT_INK, 1.6)


def _flange_contact(pose: Pose, shape: FlangeShape, forces: _Forces) -> Iterator[str]:
    """The contact pressure along the faces, and its resultant, which pries once it is beyond the bolt."""
    cut = pose.cut
    if shape.contact_force <= 0:
        return
    room = 0.7 * pose.scale * min(cut.parting, cut.slabs[-1].bottom - cut.parting)
    height = min(room, 0.7 * forces.arrow_length(shape.contact_force)) * np.sqrt(shape.pressure / shape.pressure.max())
    hole = cut.bolt.hole / 2
    places = np.concatenate([np.linspace(shape.x[0], -hole, 14), np.linspace(hole, shape.x[-1], 14)])
    face = pose.place(np.column_stack([places, np.full(len(places), cut.parting)]), "upper")
    rise = np.outer(np.interp(places, shape.x, height), [0, 1])
    above, below = (face - rise).tolist(), (face + rise).tolist()
    for side in (slice(0, 14), slice(14, None)):
        yield svg.polygon([*above[side], *reversed(below[side])], COLORS["clamp"], opacity=0.75)
    if shape.contact_position > hole:
        x, y = pose.point(shape.contact_position, cut.parting, "upper")
        length = min(forces.arrow_length(shape.contact_force), 1.3 * room)
        for way in (-1, 1):
            yield svg.arrow((x, y + way), (x, y + way * (1 + length)), _CONTACT_INK, 4)


def _pull(at: XY, way: int, forces: _Forces) -> str:
    """The load on a face, pointing up (-1) or down (1). Compression points at the face."""
    length = min(forces.arrow_length(forces.load), at[1] - 4, _SIZE[1] - 4 - at[1])
    ends = [(at[0], at[1] + 2 * way), (at[0], at[1] + way * (2 + length))]
    if forces.load < 0:
        ends.reverse()
    return svg.arrow(ends[0], ends[1], COLORS["load"], 2.5 + length / 11)


def _plate_faces(cut: Cut) -> XY:
    """The depths of the outer faces of the plates, inside any washers."""
    plates = [slab for slab in cut.slabs if slab.width is None] or list(cut.slabs)
    return min(plates[0].top, cut.parting), max(plates[-1].bottom, cut.parting)


def _load_arrows(pose: Pose, right: float, forces: _Forces) -> Iterator[str]:
    top, bottom = _plate_faces(pose.cut)
    if all(slab.width for slab in pose.cut.slabs):
        right = min(right, max(slab.width or 0 for slab in pose.cut.slabs) / 2)
    x = max(right - 16 / pose.scale, pose.cut.hardware_width / 2 + 10 / pose.scale)
    for side in (-1, 1):
        yield _pull(pose.point(side * x, top, "upper"), -1, forces)
        yield _pull(pose.point(side * x, bottom, "lower"), 1, forces)


def _wall_ends(pose: Pose) -> tuple[XY, XY]:
    """The pixels at which a flange's upper and lower walls are pulled."""
    flange, (top, bottom) = pose.cut.flange, _plate_faces(pose.cut)
    assert flange
    wall = (flange.start + flange.wall_face) / 2
    height = _WALL / pose.scale
    return pose.point(wall, top - height, "upper"), pose.point(wall, bottom + height, "lower")


def _flange_loads(pose: Pose, left: float, forces: _Forces) -> Iterator[str]:
    cut = pose.cut
    assert cut.flange
    upper, lower = _wall_ends(pose)
    if _plate_faces(cut)[1] > cut.parting:
        yield _pull(lower, 1, forces)
    if cut.flange_kind != "cover":
        yield _pull(upper, -1, forces)
        return
    pushing = replace(forces, load=-forces.load)  # the pressure pushes on the cover from beneath
    for share in (0.2, 0.65):
        yield _pull(pose.point(left + share * (cut.flange.start - left), cut.parting, "upper"), 1, pushing)


def _shear_arrows(pose: Pose, left: float, right: float, forces: _Forces) -> Iterator[str]:
    if not forces.shear:
        return
    top, bottom = _plate_faces(pose.cut)
    length = min(10 + forces.arrow_length(forces.shear), 30)
    x, y = pose.point(left, (top + pose.cut.parting) / 2, "upper")
    yield svg.arrow((x + 4 + length, y), (x + 4, y), COLORS["load"], 3.5)
    x, y = pose.point(right, (pose.cut.parting + bottom) / 2, "lower")
    yield svg.arrow((x - 4 - length, y), (x - 4, y), COLORS["load"], 3.5)


def _stretch_gauge(model: Model, pose: Pose, forces: _Forces, system: System) -> Iterator[str]:
    """A mark where the bolt would end with no tension, and its stretch beyond that."""
    if pose.stretch < 1 or pose.cut.is_tapped or pose.bend:
        return
    x, tip = pose.point(0, pose.cut.length, "bolt")
    edge = x + pose.scale * pose.cut.bolt.thread.diameter / 2 + 4
    free = tip - pose.stretch
    nut = pose.point(0, pose.cut.grip + pose.cut.engagement, "lower")[1]
    if free >= nut - 1:
        yield svg.line([(edge, free), (edge + 5, free), (edge + 5, tip), (edge, tip)], COLORS["bolt"], 1.4)
    words = "stretched"
    if model.bolt_stiffness and not pose.springs and forces.bolt <= forces.proof:
        words += " " + show_round(forces.bolt / model.bolt_stiffness, DEFLECTION, system, 2)
    yield svg.text((x, min(tip + 11, _SIZE[1] - 8)), words, _EM, COLORS["bolt"])


def _labels(model: Model, pose: Pose, right: float, forces: _Forces, system: System) -> Iterator[str]:
    def force(value: float) -> str:
        return show(value, FORCE, system)

    def tag(y: float, name: str, value: str, color: str) -> str:
        return svg.tag((_LABELS, y + _EM), name, value, _EM, COLORS[color], anchor="start")

    x = pose.point(0, pose.cut.top, "bolt")[0]
    if pose.cut.flange and pose.cut.flange_kind != "cover":
        x = max(x, _wall_ends(pose)[0][0] + 4.8 * _EM)  # clear of the load's arrow
    x = min(x, _LABELS - 4.6 * _EM)
    head = pose.point(-pose.cut.bolt.hardware.head_width / 2, pose.cut.top, "bolt")[1]  # the corner that tilts up
    name, color = ("Bolt, max" if model.has_band else "Bolt"), COLORS["bolt"]
    if forces.ultimate and forces.bolt > forces.ultimate:
        name, color = "Bolt would break", COLORS["fail"]
    elif forces.bolt > forces.proof * (1 + 1e-9):
        name, color = "Bolt, past proof", COLORS["fail"]
    yield svg.tag((x, max(head - 7, 2.2 * _EM)), name, force(forces.bolt), _EM, color, anchor="middle")

    edge, faces = pose.point(right, pose.cut.parting, "upper")
    faces += pose.gap / 2
    below = sum(each > 1e-6 for each in (forces.prying, forces.shear))
    y = min(max(faces, 1.4 * _EM + _TAG_PITCH), _SIZE[1] - 1.4 * _EM - below * _TAG_PITCH)
    if not (model.preloaded or forces.clamp):
        yield tag(y, "No preload,", "no clamp", "limit")
    elif forces.is_open and not pose.bend:
        yield tag(y, "No clamp:", "open", "fail")
    else:
        name = "Clamp, min" if model.has_band else "Clamp"
        if pose.bend:
            name = "Contact, min" if model.has_band else "Contact"
        yield tag(y, name, force(forces.clamp), "clamp")
    if edge < _LABELS - 12 or abs(y - faces) > _EM:
        yield svg.line([(edge + 2, faces), (_LABELS - 4, y)], COLORS["ghost"])
    top = pose.point(right, _plate_faces(pose.cut)[0], "upper")[1]
    name = "Load" if forces.load >= 0 else "Compression"
    yield tag(max(min(top - 20, y - _TAG_PITCH), 1.4 * _EM), name, force(abs(forces.load)), "load")
    for name, value, color in (("Prying adds", forces.prying, "bolt"), ("Shear", forces.shear, "load")):
        if value > 1e-6:
            y += _TAG_PITCH
            yield tag(y, name, force(value), color)


def _description(forces: _Forces, system: System) -> str:
    load, bolt, clamp = (show(each, FORCE, system) for each in (forces.load, forces.bolt, forces.clamp))
    state = "open" if forces.is_open else "closed"
    return f"The joint is {state}. On one bolt, the load is {load}, the bolt force {bolt} and the clamp force {clamp}."


def _caption(analysis: Analysis, moment: Moment) -> str:
    model = analysis.model
    if moment.phase == "Load" and not model.flange and float(model.factor) > _SMALL_SHARE:
        return f"The parts are soft, so the bolt feels {100 * float(model.factor):.0f} % of the load."
    if moment.phase:
        return (_FLANGE_NARRATION if model.flange else _NARRATION)[moment.phase]
    subject = "One bolt"
    if place := analysis.place(analysis.most_tensile):
        subject = place[0].upper() + place[1:]
    elif model.count > 1 and not analysis.loading.per_bolt:
        subject = f"One of {model.count} bolts"
    if model.stack is None:
        subject += ", schematic"
    elif model.flange and model.flange.geometry.kind == "T":
        subject += ", on half of the T"
    factor = analysis.design.load.distribution_factor
    if factor != 1 and analysis.loading.even and not analysis.loading.per_bolt:
        subject += f", with {factor:g} × an equal share"
    return f"{subject}. Movement is exaggerated."
