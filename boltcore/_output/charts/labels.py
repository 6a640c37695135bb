"""Putting each label beside the thing that it names, clear of the lines and of the other labels."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from boltcore._base.arrays import Array

from . import svg
from .shapes import ON_THE_SPOT, XY
from .viewport import Viewport

_SIDES = np.array([(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)], float)
_UNIT_SIDES = _SIDES / np.hypot(*_SIDES.T)[:, None]
_FAR = 1.5  # ems that a label may stand off, on a leader line
_SAMPLE = 4.0  # pixels between the points that stand for a line

# What a place costs, beside the 1 for each sampled point of a line that the label would cover.
_COST_OF_SLIDING = 0.5
_COST_OF_OTHER_SIDE = 1.2
_COST_OF_LEADER = 3.0
_COST_OF_OVERLAP = 40.0
_COST_OF_LEAVING = 4.0  # for each pixel outside the plot


@dataclass(frozen=True)
class Label:
    """Words for one of ``anchors``, which are pixels, best first. They stand ``gap`` pixels off, on ``side`` (y up)."""

    words: str
    color: str
    anchors: Sequence[XY]
    side: XY
    gap: float


def along(points: Sequence[XY], shares: Iterable[float]) -> list[XY]:
    """The points at these shares of a polyline's length."""
    xs, ys = zip(*points, strict=True)
    lengths = np.cumsum([0.0, *(math.dist(*pair) for pair in pairwise(points))])
    wanted = np.fromiter(shares, float) * lengths[-1]
    return list(zip(np.interp(wanted, lengths, xs).tolist(), np.interp(wanted, lengths, ys).tolist(), strict=True))


def placed_labels(labels: Sequence[Label], obstacles: Sequence[Sequence[XY]], view: Viewport) -> str:
    """The labels as SVG. Earlier ones choose first. ``obstacles`` are polylines, in pixels."""
    ink = _sampled(obstacles)
    taken = np.empty((0, 4))
    elements = []
    for label in labels:
        half = np.array([view.canvas.text_width(label.words) / 2 + 1, 0.56 * view.canvas.em])
        if label.side == ON_THE_SPOT:
            center = np.array(label.anchors[0])
        else:
            anchors, centers, costs, is_far = _candidates(label, half, view.canvas.em)
            best = int(np.argmin(costs + _crowding(centers, half, ink, taken, view)))
            center = centers[best]
            if is_far[best]:
                nearest = np.clip(anchors[best], center - half, center + half)
                elements.append(svg.line([tuple(anchors[best]), tuple(nearest)], label.color, 0.8))
        taken = np.vstack([taken, [*center, *half]])
        elements.append(svg.text(tuple(center), label.words, view.canvas.em, label.color, weight=500))
    return "".join(elements)


def _sampled(polylines: Sequence[Sequence[XY]]) -> Array:
    segments = np.array([(*start, *end) for each in polylines for start, end in pairwise(each)]).reshape(-1, 4)
    starts, runs = segments[:, :2], segments[:, 2:] - segments[:, :2]
    counts = np.clip(np.hypot(*runs.T) / _SAMPLE, 1, 400).astype(int)
    owner = np.repeat(np.arange(len(counts)), counts)
    steps = np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner] + 0.5
    return np.asarray(starts[owner] + runs[owner] * (steps / counts[owner])[:, None])


def _candidates(label: Label, half: Array, em: float) -> tuple[Array, Array, Array, Array]:
    """Every side of every anchor, and then farther off from the first: anchors, centers, costs and which are far."""
    places = np.array([*label.anchors, label.anchors[0]])
    is_far = np.arange(len(places)) == len(places) - 1
    gaps = label.gap + _FAR * em * is_far
    centers = places[:, None] + _SIDES * half + _UNIT_SIDES * gaps[:, None, None]
    wanted = np.array([label.side[0], -label.side[1]]) / math.hypot(*label.side)
    turning = _COST_OF_OTHER_SIDE * (1 - _UNIT_SIDES @ wanted)
    sliding = np.where(is_far, _COST_OF_LEADER, _COST_OF_SLIDING * np.arange(len(places)))
    sides = len(_SIDES)
    costs = (sliding[:, None] + turning).ravel()
    return np.repeat(places, sides, axis=0), centers.reshape(-1, 2), costs, np.repeat(is_far, sides)


def _crowding(centers: Array, half: Array, ink: Array, taken: Array, view: Viewport) -> Array:
    x, y = centers[:, :1], centers[:, 1:]
    covered = (np.abs(x - ink[:, 0]) < half[0]) & (np.abs(y - ink[:, 1]) < half[1])
    overlaps = (np.abs(x - taken[:, 0]) < half[0] + taken[:, 2]) & (np.abs(y - taken[:, 1]) < half[1] + taken[:, 3])
    left, _, right, bottom = view.box
    before = np.maximum([left + 1, 0] - (centers - half), 0)
    beyond = np.maximum(centers + half - [right + 0.8 * view.canvas.em, bottom], 0)
    outside = (before + beyond).sum(axis=1)
    return np.asarray(covered.sum(axis=1) + _COST_OF_OVERLAP * overlaps.sum(axis=1) + _COST_OF_LEAVING * outside)
