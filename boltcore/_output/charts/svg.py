"""SVG elements, in pixels with y down. Colors are for a light page; classes let the stylesheet suit a dark one."""

import math
from collections.abc import Iterable
from html import escape
from itertools import chain

from .shapes import COLORS, XY

FONT = "system-ui, DejaVu Sans, sans-serif"

# Text needs more contrast than a line, so each quantity's color has a darker ink.
_INKS = {
    "bolt": "#14639F",
    "clamp": "#8F5A00",
    "load": "#96397D",
    "preload": "#00704F",
    "bending": "#574BB0",
    "limit": "#566170",
    "ghost": "#566170",
    "pass": "#146B55",
    "fail": "#A84300",
    "ink": "#1B2430",
}
_NAMES = {color: name for name, color in COLORS.items()}


def document(elements: str, size: XY, description: str, *, is_file: bool = False) -> str:
    """A whole image. On a page it scales to its box; as a file it has its own size and a white ground."""
    width, height = size
    ground, dimensions = "", ""
    if is_file:
        ground = f'<rect width="{width:g}" height="{height:g}" fill="#fff"/>'
        dimensions = f' width="{width:g}" height="{height:g}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}"{dimensions} role="img" '
        f'aria-label="{escape(description)}" font-family="{FONT}">{ground}{elements}</svg>'
    )


def path_data(points: Iterable[XY]) -> str:
    """Points joined by straight lines, as a path's ``d``."""
    numbers = tuple(chain.from_iterable(points))
    return "M" + ("L%.1f %.1f" * (len(numbers) // 2) % numbers)[1:]  # half the time of formatting each point


def line(points: Iterable[XY], color: str, width: float = 1, *, dashes: str = "", opacity: float = 1) -> str:
    """A polyline. ``dashes`` is a pattern such as ``4 3``."""
    pattern = f' stroke-dasharray="{dashes}"' if dashes else ""
    return (
        f'<path d="{path_data(points)}" fill="none" stroke="{color}" stroke-width="{width:.3g}" '
        f'stroke-linejoin="round" opacity="{opacity:.2f}"{pattern}/>'
    )


def polygon(points: Iterable[XY], fill: str, *, opacity: float = 1, outline: str = "none") -> str:
    """A filled shape."""
    return (
        f'<path d="{path_data(points)}Z" fill="{fill}" fill-opacity="{opacity:.2f}" stroke="{outline}" '
        'stroke-linejoin="round"/>'
    )


def rectangle(left: float, top: float, right: float, bottom: float) -> list[XY]:
    """The corners of an upright rectangle."""
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def dot(at: XY, radius: float, color: str, opacity: float = 1) -> str:
    """A disc, with a rim in the page's color that lifts it off the lines beneath."""
    return (
        f'<circle cx="{at[0]:.1f}" cy="{at[1]:.1f}" r="{radius:.1f}" fill="{color}" opacity="{opacity:g}" '
        'stroke="#fff" stroke-width="1.5" class="bolt-rim"/>'
    )


def ring(at: XY, radius: float) -> str:
    """A circle in the page's ink."""
    return (
        f'<circle cx="{at[0]:.1f}" cy="{at[1]:.1f}" r="{radius:.1f}" fill="none" stroke="{COLORS["ink"]}" '
        'stroke-width="1.6" class="bolt-ring"/>'
    )


def arrow(tail: XY, tip: XY, color: str, width: float, opacity: float = 1) -> str:
    """A solid arrow with a shaft of this width. A short one shrinks as a whole, and one with no length is nothing."""
    length = math.dist(tail, tip)
    if length < 1:
        return ""
    head = min(2.2 * width + 3, 0.7 * length)
    barb, shaft = 0.55 * head, min(width / 2, 0.25 * head)
    along = complex(tip[0] - tail[0], tip[1] - tail[1]) / length
    start, neck = complex(*tail), complex(*tail) + along * (length - head)
    stem, wing = 1j * along * shaft, 1j * along * barb
    corners = (start + stem, neck + stem, neck + wing, complex(*tip), neck - wing, neck - stem, start - stem)
    return polygon([(each.real, each.imag) for each in corners], color, opacity=opacity)


def text(
    at: XY,
    words: str,
    size: float,
    color: str = COLORS["ink"],
    *,
    anchor: str = "middle",
    weight: int = 400,
    is_upright: bool = True,
) -> str:
    """One line of text in a quantity's ink, centered vertically on ``at``, with a halo that clears what it crosses."""
    baseline = (at[0], at[1] + 0.35 * size) if is_upright else (at[0] + 0.35 * size, at[1])
    return _text(baseline, escape(words), size, color, anchor, weight, is_upright)


def tag(at: XY, name: str, value: str, size: float, color: str, *, anchor: str) -> str:
    """A name over its value in bold, with the value's baseline at ``at``. A stylesheet can enlarge both together."""
    lines = (
        f'<tspan x="0" dy="-1.3em">{escape(name)} </tspan>'
        f'<tspan x="0" dy="1.12em" font-size="1.16em" font-weight="650">{escape(value)}</tspan>'
    )
    return _text(at, lines, size, color, anchor)


def _text(
    baseline: XY, content: str, size: float, color: str, anchor: str, weight: int = 400, is_upright: bool = True
) -> str:
    """The group is what moves, so that a browser need not set the same letters again."""
    name, turn = _NAMES.get(color, "ink"), "" if is_upright else " rotate(-90)"
    return (
        f'<g transform="translate({baseline[0]:.1f} {baseline[1]:.1f}){turn}"><text font-size="{size:.3g}" '
        f'font-weight="{weight}" text-anchor="{anchor}" fill="{_INKS[name]}" stroke="#fff" '
        f'stroke-width="{size / 4:.2g}" stroke-linejoin="round" paint-order="stroke" '
        f'class="bolt-rim bolt-ink-{name}">{content}</text></g>'
    )
