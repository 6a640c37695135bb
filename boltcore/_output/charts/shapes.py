"""What a chart is made of, in the units on show."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from boltcore._base.units import Dimension, System

# One color for each physical quantity, from the Okabe-Ito set, readable on light and dark.
COLORS = {
    "bolt": "#1F7FC4",
    "clamp": "#D98A00",
    "load": "#B5569B",
    "preload": "#009E73",
    "limit": "#7C8591",
    "ghost": "#8A93A088",
    "pass": "#1F8A70",
    "fail": "#D55E00",
}
Style = Literal["line", "heavy", "dashed", "area"]
XY = tuple[float, float]


@dataclass(frozen=True)
class Series:
    """A polyline or a filled polygon. With a label it appears in the legend."""

    points: Sequence[XY]
    color: str
    style: Style = "line"
    label: str = ""


@dataclass(frozen=True)
class Dot:
    at: XY
    color: str
    label: str = ""


@dataclass(frozen=True)
class Note:
    """Text on the plot."""

    at: XY
    text: str


@dataclass(frozen=True)
class Chart:
    """``levels`` are horizontal limit lines. With no series or dots, ``caption`` says what the chart needs."""

    title: str
    x_label: str = ""
    y_label: str = ""
    series: Sequence[Series] = ()
    dots: Sequence[Dot] = ()
    levels: dict[str, float] = field(default_factory=dict)
    notes: Sequence[Note] = ()
    caption: str = ""
    square: bool = False

    @property
    def is_empty(self) -> bool:
        return not (self.series or self.dots)

    def extent(self) -> tuple[XY, XY]:
        """The least and greatest x, and the same for y."""
        points = [point for each in self.series for point in each.points] + [dot.at for dot in self.dots]
        xs, ys = [x for x, _ in points], [y for _, y in points] + list(self.levels.values())
        return (min(xs), max(xs)), (min(ys), max(ys))

    def level_notes(self) -> list[Note]:
        """Labels for the levels, staggered so that close lines stay readable. Their x is a fraction of the width."""
        return [Note((0.02 + 0.17 * i, y), name) for i, (name, y) in enumerate(self.levels.items())]

    def with_ghost(self, baseline: "Chart", name: str) -> "Chart":
        if self.is_empty or self.square or baseline.is_empty:
            return self
        if (baseline.x_label, baseline.y_label) != (self.x_label, self.y_label):
            return replace(self, caption=f"{self.caption} The baseline has other axes, so it is not drawn.".strip())
        lines = [each.points for each in baseline.series if each.style == "line"]
        ghosts = [Series(points, COLORS["ghost"], "line", "" if index else name) for index, points in enumerate(lines)]
        dots = [Dot(dot.at, COLORS["ghost"]) for dot in baseline.dots]
        return replace(self, series=[*ghosts, *self.series], dots=[*dots, *self.dots])


@dataclass(frozen=True)
class Bar:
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

    def position(self, value: float) -> float:
        """A value as a fraction of the track."""
        return min(max((value - self.low) / (self.high - self.low), 0.0), 1.0)

    def with_ghost(self, baseline: "Bars", name: str) -> "Bars":
        before = {bar.label: bar.end for bar in baseline.bars}
        bars = [replace(bar, ghost=before.get(bar.label)) for bar in self.bars]
        return replace(self, bars=bars, caption=f"◇ {name}. {self.caption}".strip())


def axis_label(name: str, dimension: Dimension, system: System) -> str:
    unit = dimension.unit(system)
    return f"{name} ({unit})" if unit else name


def rescaled(points: Sequence[XY], x_scale: float, y_scale: float) -> list[XY]:
    return [(float(x) / x_scale, float(y) / y_scale) for x, y in points]
