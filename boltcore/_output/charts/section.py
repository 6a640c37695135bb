"""A cross-section of the joint, to scale, with each piece named."""

from collections.abc import Iterator

from boltcore._analysis import Analysis
from boltcore._base import LENGTH, System, show_round
from boltcore._mechanics import Model

from . import svg
from .cut import Cut, cut_of
from .hardware import bolt_pieces, layer_pieces
from .pose import Pose
from .shapes import COLORS, XY

_SIZE = (460, 290)  # pixels
_LABEL_WIDTH, _LINE_HEIGHT, _PADDING = 205, 17, 10
_WALL_HEIGHT = 1.6  # diameters of a flange's wall that are drawn


def section_svg(analysis: Analysis, system: System) -> str:
    """A whole SVG image, or nothing if the design has no layers. It holds catalog names only, never a user's text."""
    model = analysis.model
    if model.stack is None:
        return ""
    cut = cut_of(model)
    left, right = _plate_edges(model, cut)
    wall = _WALL_HEIGHT * cut.bolt.thread.diameter if cut.flange else 0.0
    top = cut.top if cut.flange_kind == "cover" else min(cut.top, -wall)
    bottom = max(cut.bottom, cut.slabs[-1].bottom + wall)
    reach = (min(left, -cut.hardware_width / 2), max(right, cut.hardware_width / 2))
    room = (_SIZE[0] - _LABEL_WIDTH - 2 * _PADDING, _SIZE[1] - 2 * _PADDING)
    scale = min(room[0] / (reach[1] - reach[0]), room[1] / (bottom - top))
    origin = (
        _PADDING + room[0] / 2 - scale * sum(reach) / 2,
        _SIZE[1] / 2 + scale * (cut.parting - (top + bottom) / 2),
    )
    pose = Pose(cut, origin, scale)
    elements = [
        *pose.draw(layer_pieces(cut, left, right, wall)),
        *pose.pressure_zone(left, right, 0.5),
        *pose.draw(bolt_pieces(cut), 0.85),
        *_leaders([(pose.point(x, y, "upper"), words) for x, y, words in _names(model, cut, right, system)]),
    ]
    return svg.document("".join(elements), _SIZE, "Cross-section of the joint, to scale")


def _plate_edges(model: Model, cut: Cut) -> XY:
    if cut.flange:
        inside = 1.5 * cut.bolt.thread.diameter if cut.flange_kind == "cover" else 0.0
        return cut.flange.start - inside, cut.flange.edge
    cone = max(width for _, width in cut.zone)
    width = model.design.joint.outer_diameter or max(1.2 * cone, 3 * cut.bolt.thread.diameter)
    width = max(width, *(slab.width or 0 for slab in cut.slabs))
    return -width / 2, width / 2


def _names(model: Model, cut: Cut, right: float, system: System) -> list[tuple[float, float, str]]:
    """Each piece's name, with the point in mm that it belongs to, from the top down."""
    assert model.stack

    def length(value: float) -> str:
        return show_round(value, LENGTH, system)

    bolt = cut.bolt
    kind = "" if bolt.head == "hex" else f", {bolt.head}"
    names = [(0.4 * bolt.hardware.head_width, cut.top / 2, f"{bolt.thread.name} × {length(cut.length)}{kind}")]
    if len(model.stack.clamped) == 1 and not cut.is_tapped:
        names.append((right, cut.grip / 2, f"{cut.slabs[0].name}, {length(cut.grip)}"))
    else:
        for slab in cut.slabs:
            edge = min(slab.width / 2, right) if slab.width else right
            names.append((edge, slab.top + slab.thickness / 2, f"{slab.name}, {length(slab.thickness)}"))
    if bolt.shank_diameter != bolt.thread.diameter:
        names.append(
            (bolt.shank_diameter / 2, 0.4 * (cut.shank or cut.grip), f"shank, {length(bolt.shank_diameter)} across")
        )
    engaged = cut.grip + cut.engagement / 2
    if not cut.is_tapped:
        names.append((bolt.hardware.nut_width / 2, engaged, "nut"))
    elif cut.insert:
        names.append(
            (
                bolt.thread.diameter / 2 + bolt.thread.pitch,
                engaged - cut.engagement / 4,
                "solid insert" if cut.insert == "solid" else "wire insert",
            )
        )
    return sorted(names, key=lambda each: each[1])


def _leaders(labels: list[tuple[XY, str]]) -> Iterator[str]:
    left = _SIZE[0] - _LABEL_WIDTH + _PADDING
    pitch = min(_LINE_HEIGHT, (_SIZE[1] - 16) / len(labels))
    y = 8 - pitch
    for index, (target, words) in enumerate(labels):
        lowest = _SIZE[1] - 8 - pitch * (len(labels) - 1 - index)
        y = min(max(target[1], y + pitch), lowest)
        yield svg.line([target, (left, y)], COLORS["ghost"])
        yield svg.text((left + 4, y), words, 12, anchor="start")
