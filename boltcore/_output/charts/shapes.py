"""What a chart is made of, in the units on show."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from boltcore._base import Array, Dimension, System

# One color for each physical quantity, from the Okabe-Ito set, readable on light and dark.
COLORS = {
    "bolt": "#1F7FC4",
    "clamp": "#D98A00",
    "load": "#B5569B",
    "preload": "#009E73",
    "bending": "#7A6FD0",
    "limit": "#7C8591",
    "ghost": "#8A93A0",
    "pass": "#1F8A70",
    "fail": "#D55E00",
    "ink": "#1B2430",
}
Style = Literal["line", "faint", "area", "dashed", "heavy", "arrow", "span", "unseen"]
XY = tuple[float, float]

ABOVE, BELOW, LEFT, RIGHT = (0.0, 1.0), (0.0, -1.0), (-1.0, 0.0), (1.0, 0.0)
UP_LEFT, UP_RIGHT, DOWN_LEFT, DOWN_RIGHT = (-1.0, 1.0), (1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)
ON_THE_SPOT = (0.0, 0.0)


@dataclass(frozen=True)
class Series:
    """A curve (``line``, ``faint``), a filled polygon (``area``) or a guide that explains them.

    An ``unseen`` guide only keeps room on the axes, or carries a label.

    A label is written on the series itself: about ``label_at`` of the way along it, on its ``side`` if there is room.
    ``value`` follows the label on a wide chart. The pointer reads off each curve that has a label or a ``name``.
    """

    points: Sequence[XY]
    color: str
    style: Style = "line"
    label: str = ""
    label_at: float = 0.5
    side: XY = ABOVE
    value: str = ""
    name: str = ""
    keeps_side: bool = False  # for a label that would name something else on the other side

    def runs_along(self, other: "Series") -> bool:
        """Whether two curves of one color coincide wherever both are drawn, though one may reach further."""
        if (self.style, self.color) != (other.style, other.color):
            return False
        own, others = np.array(self.points), np.array(other.points)
        shared = others[(own[0, 0] <= others[:, 0]) & (others[:, 0] <= own[-1, 0])]
        if len(shared) < 2:
            shared, own = own[(others[0, 0] <= own[:, 0]) & (own[:, 0] <= others[-1, 0])], others
        if len(shared) < 2:
            return False
        return bool(np.abs(np.interp(shared[:, 0], *own.T) - shared[:, 1]).max() <= 0.003 * np.abs(own[:, 1]).max())


@dataclass(frozen=True)
class Dot:
    """A marked point. The pointer shows its ``tip``; ``size`` is its diameter beside the largest dot's."""

    at: XY
    color: str
    label: str = ""
    side: XY = ABOVE
    value: str = ""
    tip: str = ""
    size: float = 1.0
    is_ringed: bool = False


@dataclass(frozen=True)
class Note:
    """Text beside a point, or centered on it."""

    at: XY
    text: str
    color: str = COLORS["ink"]
    side: XY = ON_THE_SPOT


@dataclass(frozen=True)
class LoadHandle:
    """The operating point, which can be dragged along x. One unit of x is ``newtons`` of axial load on the pattern."""

    at: XY
    newtons: float


@dataclass(frozen=True)
class ColorKey:
    """A continuous scale: evenly spaced colors, from the value written as ``low`` to that written as ``high``."""

    title: str
    colors: Sequence[str]
    low: str
    high: str


@dataclass(frozen=True, eq=False)
class Cells:
    """A grid of colored cells, centered on evenly spaced ``x`` and ``y``. Rows follow y.

    Each of ``shades`` is a place in ``palette``, and may lie between two of its colors. ``describe`` takes a row and a
    column, and says what is there. ``legend`` names the colors. Ticks are no closer than ``least_steps``.
    """

    x: Array
    y: Array
    shades: Array
    palette: Sequence[str]
    describe: Callable[[int, int], str]
    legend: dict[str, str]
    least_steps: XY = (0, 0)

    def spans(self) -> tuple[XY, XY]:
        """From the first cell's outer edge to the last's, along x and along y."""
        half_x, half_y = (self.x[1] - self.x[0]) / 2, (self.y[1] - self.y[0]) / 2
        return (self.x[0] - half_x, self.x[-1] + half_x), (self.y[0] - half_y, self.y[-1] + half_y)

    def nearest(self, point: XY) -> tuple[int, int]:
        """The row and column of the cell at a point."""
        return int(abs(self.y - point[1]).argmin()), int(abs(self.x - point[0]).argmin())


@dataclass(frozen=True)
class Chart:
    """A plot. With no series or dots, ``caption`` says what the chart needs.

    ``levels`` are horizontal limit lines. A ``square`` chart has the same scale on both axes.
    """

    title: str
    x_label: str = ""
    y_label: str = ""
    series: Sequence[Series] = ()
    dots: Sequence[Dot] = ()
    levels: dict[str, float] = field(default_factory=dict)
    notes: Sequence[Note] = ()
    caption: str = ""
    square: bool = False
    handle: LoadHandle | None = None
    key: ColorKey | None = None
    cells: Cells | None = None

    @property
    def is_empty(self) -> bool:
        """Whether there is nothing to draw."""
        return not (self.series or self.dots or self.cells)

    def extent(self) -> tuple[XY, XY]:
        """The least and greatest x, and the same for y."""
        if self.cells:
            return self.cells.spans()
        points = [point for each in self.series for point in each.points] + [dot.at for dot in self.dots]
        xs = [x for x, _ in points]
        ys = [y for _, y in points] + list(self.levels.values())
        return (min(xs), max(xs)), (min(ys), max(ys))

    def with_ghost(self, baseline: "Chart", name: str) -> "Chart":
        """This chart over the main curves of another, which are gray and labeled with ``name``."""
        if self.is_empty or self.square or baseline.is_empty:
            return self
        if (baseline.x_label, baseline.y_label) != (self.x_label, self.y_label):
            return replace(self, caption=f"{self.caption} The baseline has other axes, so it is not drawn.".strip())
        if baseline == self:
            return replace(self, caption=f"{self.caption} {name}: the same.".strip())
        curves = [each for each in baseline.series if each.style == "line"]
        curves = [curve for curve in curves if not any(each.runs_along(curve) for each in self.series)]
        ghosts = [Series(each.points, COLORS["ghost"], "faint") for each in curves]
        moved = [dot for dot in baseline.dots if not any(np.allclose(dot.at, each.at) for each in self.dots)]
        dots = [Dot(dot.at, COLORS["ghost"], size=0.7) for dot in moved]
        if ghosts:
            ghosts[-1] = replace(ghosts[-1], label=name, label_at=0.6, side=BELOW)
        elif dots:
            dots[0] = replace(dots[0], label=name, side=LEFT)
        else:
            return replace(self, caption=f"{self.caption} {name}: the same curves.".strip())
        return replace(self, series=[*ghosts, *self.series], dots=[*dots, *self.dots])


@dataclass(frozen=True)
class Bar:
    """One bar, with ``text`` at its end. ``ghost`` is where the baseline's bar ends."""

    label: str
    start: float
    end: float
    color: str
    text: str
    ghost: float | None = None


@dataclass(frozen=True)
class Bars:
    """Horizontal bars on one scale, from ``low`` to ``high``, with a marked line at ``mark``."""

    title: str
    bars: Sequence[Bar]
    low: float = 0.0
    high: float = 1.0
    mark: float | None = None
    mark_label: str = ""
    caption: str = ""

    @property
    def is_empty(self) -> bool:
        """Whether there is nothing to draw."""
        return not self.bars

    def position(self, value: float) -> float:
        """A value as a fraction of the track."""
        return min(max((value - self.low) / (self.high - self.low), 0.0), 1.0)

    def with_ghost(self, baseline: "Bars", name: str) -> "Bars":
        """These bars, each with a mark where the baseline's bar of the same label ends."""
        before = {bar.label: bar.end for bar in baseline.bars}
        bars = [replace(bar, ghost=before.get(bar.label)) for bar in self.bars]
        return replace(self, bars=bars, caption=f"◇ {name}. {self.caption}".strip())


@dataclass(frozen=True)
class Picture:
    """A drawing: SVG elements on a canvas of ``size`` pixels. ``description`` says in words what it shows."""

    title: str
    elements: str = ""
    size: XY = (0, 0)
    description: str = ""
    caption: str = ""

    @property
    def is_empty(self) -> bool:
        """Whether there is nothing to draw."""
        return not self.elements


Drawing = Chart | Bars | Picture


def axis_label(name: str, dimension: Dimension, system: System) -> str:
    """A name with the unit on show, such as ``Deflection (µm)``."""
    unit = dimension.unit(system)
    return f"{name} ({unit})" if unit else name


def rescaled(points: Iterable[XY], x_scale: float, y_scale: float) -> list[XY]:
    """Points in base units as points in the units on show, given the base units in one of each."""
    return [(float(x) / x_scale, float(y) / y_scale) for x, y in points]


def blend(colors: Sequence[str], share: float) -> str:
    """The color at ``share``, from 0 to 1, of the way through evenly spaced ``#RRGGBB`` colors."""
    place = min(max(share, 0.0), 1.0) * (len(colors) - 1)
    index = min(int(place), len(colors) - 2)
    start, end = (bytes.fromhex(color[1:]) for color in colors[index : index + 2])
    mixed = bytes(round(low + (high - low) * (place - index)) for low, high in zip(start, end, strict=True))
    return f"#{mixed.hex().upper()}"
