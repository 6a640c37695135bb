"""A cross-section of the joint, to scale, as SVG. User units are millimeters, with y down from under the head."""

from collections.abc import Iterator
from itertools import accumulate

from boltcore._analysis.analysis import Analysis
from boltcore._base.units import LENGTH, System, show_round
from boltcore._mechanics.model import Model
from boltcore._mechanics.stack import Part

from .shapes import COLORS

_FILLS = {"alumin": "#D5DCE3", "iron": "#8D9198", "washer": "#78828F", "gasket": "#8FBF8A", "brass": "#D8BC6A"}
_STEEL = "#AEB6C1"
_SIZE = (440, 290)  # pixels
_LABEL_WIDTH, _LINE_HEIGHT = 170, 17


def section_svg(analysis: Analysis, system: System) -> str:
    """Empty if the design has no layers. It holds catalog names only, never a user's text."""
    model = analysis.model
    if not (model.stack and model.stiffness):
        return ""
    bolt, stack = model.bolt, model.stack
    parts = [*stack.clamped, *([stack.tapped] if stack.tapped else [])]
    cone = max((max(each.top, each.bottom) for each in model.stiffness.slices), default=0)
    width = model.design.joint.outer_diameter or max(1.2 * cone, 3 * bolt.thread.diameter)
    widths = [part.tube or (1.85 * bolt.thread.diameter if part.material.name == "washer" else width) for part in parts]
    widest = max(*widths, cone, bolt.hardware.head_width, bolt.face)
    top = -bolt.hardware.head_height
    bottom = max(stack.length, sum(part.thickness for part in parts), stack.clamp_length + _nut_height(model))
    scale = min((_SIZE[0] - _LABEL_WIDTH - 20) / widest, (_SIZE[1] - 20) / (bottom - top))
    origin = ((_SIZE[0] - _LABEL_WIDTH) / 2, (_SIZE[1] - scale * (bottom + top)) / 2)

    depths = [0.0, *accumulate(part.thickness for part in parts)]
    shapes = [*_parts(model, parts, widths, depths), *_cone(model), *_bolt(model)]
    labels = [
        (top / 2, bolt.hardware.head_width / 2, f"{bolt.thread.name} × {show_round(stack.length, LENGTH, system)}")
    ]
    labels += [
        (depth + part.thickness / 2, across / 2, f"{part.material.name}, {show_round(part.thickness, LENGTH, system)}")
        for part, across, depth in zip(parts, widths, depths, strict=False)
    ]
    if not stack.tapped:
        labels.append((stack.clamp_length + _nut_height(model) / 2, bolt.hardware.nut_width / 2, "nut"))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_SIZE[0]} {_SIZE[1]}" role="img" '
        'aria-label="Cross-section of the joint, to scale" font-family="system-ui, DejaVu Sans, sans-serif">'
        f'<g transform="translate({origin[0]:.1f} {origin[1]:.1f}) scale({scale:.5g})" stroke="#3C4450" '
        f'stroke-width="{0.8 / scale:.4g}">{"".join(shapes)}</g>{"".join(_labels(labels, origin, scale))}</svg>'
    )


def _nut_height(model: Model) -> float:
    assert model.stack
    return 0 if model.stack.tapped else model.design.joint.engagement or model.bolt.hardware.nut_height


def _box(left: float, top: float, width: float, height: float, fill: str) -> str:
    return f'<rect x="{left:.5g}" y="{top:.5g}" width="{max(width, 0):.5g}" height="{height:.5g}" fill="{fill}"/>'


def _ring(inner: float, outer: float, top: float, height: float, fill: str) -> str:
    wall = (outer - inner) / 2
    return _box(-outer / 2, top, wall, height, fill) + _box(inner / 2, top, wall, height, fill)


def _parts(model: Model, parts: list[Part], widths: list[float], depths: list[float]) -> Iterator[str]:
    assert model.stack
    for index, (part, width, depth) in enumerate(zip(parts, widths, depths, strict=False)):
        hole = model.bolt.hole if index < len(model.stack.clamped) else model.bolt.thread.diameter
        fill = next((color for word, color in _FILLS.items() if word in part.material.name), _STEEL)
        yield _ring(hole, width, depth, part.thickness, fill)


def _cone(model: Model) -> Iterator[str]:
    assert model.stiffness
    for piece in model.stiffness.slices:
        upper, lower, hole = piece.depth, piece.depth + piece.thickness, max(piece.hole, model.bolt.hole)
        corners = ((hole, upper), (piece.top, upper), (piece.bottom, lower), (hole, lower))
        for side in (-0.5, 0.5):
            points = " ".join(f"{side * x:.5g},{y:.5g}" for x, y in corners)
            yield f'<polygon points="{points}" fill="{COLORS["clamp"]}" fill-opacity="0.6" stroke="none"/>'


def _bolt(model: Model) -> Iterator[str]:
    assert model.stack
    bolt, stack, color = model.bolt, model.stack, COLORS["bolt"]
    diameter, head = bolt.thread.diameter, bolt.hardware
    width = max(head.head_width, bolt.face)
    yield _box(-width / 2, -head.head_height, width, head.head_height, color)
    if bolt.head == "socket":
        yield _box(-0.4 * diameter, -head.head_height, 0.8 * diameter, 0.55 * diameter, "#14599B")
    yield _box(-diameter / 2, 0, diameter, stack.length, color)
    pitch = max(bolt.thread.pitch, (stack.length - stack.shank) / 80)  # finer lines would only blur
    turns = range(int((stack.length - stack.shank) / pitch))
    crests = "".join(
        f"M{-diameter / 2:.4g} {stack.shank + (turn + 1) * pitch:.4g}l{diameter:.4g} {-pitch / 2:.4g}" for turn in turns
    )
    yield f'<path d="{crests}" stroke="#DCEBF7" fill="none"/>'
    if not stack.tapped:
        yield _ring(diameter, head.nut_width, stack.clamp_length, _nut_height(model), "#6FB1E0")


def _labels(labels: list[tuple[float, float, str]], origin: tuple[float, float], scale: float) -> Iterator[str]:
    left, gap = _SIZE[0] - _LABEL_WIDTH, min(_LINE_HEIGHT, (_SIZE[1] - 16) / len(labels))
    y = 8 - gap
    for index, (depth, radius, text) in enumerate(labels):
        target = origin[1] + scale * depth
        y = min(max(target, y + gap), _SIZE[1] - 8 - gap * (len(labels) - 1 - index))
        yield f'<path d="M{origin[0] + scale * radius:.1f} {target:.1f}L{left} {y:.1f}" stroke="#8A93A0"/>'
        yield f'<text x="{left + 4}" y="{y + 4:.1f}" font-size="12" fill="currentColor">{text}</text>'
