"""External loads on single bolts, and the few of them that can govern."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any

import numpy as np

from boltcore._base import Array, Indexes, Real

_FORCES = ("tension", "shear", "low", "relief", "low_relief")
_SPARE_EFFORT = 50_000  # comparisons that any search may spend, beyond a few for each point
_SAMPLE = 2000  # points, which are enough to tell the scale of a measure
# Weights for up to three measures: equal at first, and then spread evenly over all positive ones.
_DIRECTIONS = 1.01 - np.outer(np.arange(400), [0.8192, 0.6710, 0.5497]) % 1


@dataclass(frozen=True)
class Demand:
    """Loads on single bolts in N, λ included, as floats or as arrays of one shape.

    In a cycle ``tension`` is the higher end and ``low`` the lower. ``relief`` is the compression within ``tension``,
    as a positive force, where it works against another load: no safety factor may multiply it. ``size`` says which of
    a pattern's mixed sizes each bolt is.
    """

    tension: Real
    shear: Real
    low: Real | None = None
    relief: Real | None = None
    low_relief: Real | None = None
    size: Any = None

    def mapped(self, change: Callable[[Any], Any]) -> "Demand":
        """The demand with a function applied to each of its arrays."""
        return Demand(**{name: change(each) for name, each in vars(self).items() if each is not None})

    def scaled(self, by: Real) -> "Demand":
        """Every force multiplied by a factor."""
        forces = {name: getattr(self, name) * by for name in _FORCES if getattr(self, name) is not None}
        return replace(self, **forces)

    def part(self, points: slice | Indexes) -> "Demand":
        """Some of the points of a flat demand."""
        return self.mapped(lambda each: each[points])

    def at(self, index: int) -> "Demand":
        """One point of a flat demand, as plain numbers."""
        return self.mapped(lambda each: each[index].item())

    @staticmethod
    def joined(parts: Sequence["Demand"], axis: int = 0) -> "Demand":
        """Several demands, end to end."""
        names = [name for name, each in vars(parts[0]).items() if each is not None]
        return Demand(**{name: np.concatenate([getattr(each, name) for each in parts], axis) for name in names})


@dataclass(frozen=True)
class Envelope:
    """The few (case, bolt) pairs that can govern any check, whatever the bolt and the preload.

    The first is the most tensile. ``closed`` marks loads that a closed joint gives where the design states a tilting
    edge, and they come last.
    """

    demand: Demand
    cases: Indexes
    bolts: Indexes
    closed: Any

    def part(self, points: Indexes) -> "Envelope":
        """Some of its points."""
        return Envelope(self.demand.part(points), self.cases[points], self.bolts[points], self.closed[points])

    def reduced(self) -> "Envelope":
        """The points that can govern."""
        return self.part(_governing_points(self.demand, self.closed))

    @staticmethod
    def joined(parts: Sequence["Envelope"]) -> "Envelope":
        """Several envelopes, end to end."""
        places = (np.concatenate([getattr(each, name) for each in parts]) for name in ("cases", "bolts", "closed"))
        return Envelope(Demand.joined([each.demand for each in parts]), *places)


def _governing_points(demand: Demand, closed: Any) -> Indexes:
    """Indexes into a flat demand, among which every check finds its worst point.

    A static check grows with tension, with factored tension and with shear, so a point that another beats on all
    three cannot govern.
    """
    if np.size(demand.tension) == 1:
        return np.zeros(1, dtype=np.intp)
    if demand.size is None:
        found = _governing_of_one_size(demand)
    else:
        groups = (np.flatnonzero(demand.size == size) for size in np.unique(demand.size))
        found = np.concatenate([group[_governing_of_one_size(demand.part(group))] for group in groups])
    most_tensile = np.where(closed, -np.inf, demand.tension).argmax()
    return np.unique(np.append(found, most_tensile))


def _governing_of_one_size(demand: Demand) -> Indexes:
    high, shear = np.asarray(demand.tension), np.asarray(demand.shear)
    low = high if demand.low is None else np.asarray(demand.low)
    found = [np.array([low.argmin()])]  # where the bolt would first go slack
    if demand.relief is None:
        found.append(unbeaten(high, shear))
    else:
        found.append(unbeaten(high, shear, high + demand.relief))
    if demand.relief is not None and demand.low_relief is not None:
        unrelieved = low + demand.low_relief
        rivals = np.flatnonzero(unrelieved > high + demand.relief)  # elsewhere a point's own high end beats its low
        found.append(rivals[unbeaten(low[rivals], shear[rivals], unrelieved[rivals])])
    if demand.low is not None:
        # Fatigue is convex in the low end, so a cycle between two others that reach as high cannot govern.
        # It also grows with the mean and the range of the load, since the bolt's force is convex in the load.
        cycles = np.union1d(unbeaten(high, -low), unbeaten(high, low))
        found.append(cycles[unbeaten((high + low)[cycles], (high - low)[cycles])])
    return np.concatenate(found)


def unbeaten(*measures: Array) -> Indexes:
    """Indexes that include every point that no other matches or beats on all of the measures.

    Each round keeps the strongest point in one direction, and drops all that it beats. If the points are nearly all
    unbeaten, the effort runs out and the rest are kept too.
    """
    left, kept = np.arange(len(measures[0])), []
    if not left.size:
        return left
    effort = 8 * left.size + _SPARE_EFFORT
    directions = _DIRECTIONS[:, : len(measures)] / [np.ptp(each[:: 1 + left.size // _SAMPLE]) or 1 for each in measures]
    for weights in directions:
        best = np.argmax(reduce(np.add, map(np.multiply, weights, measures)))
        kept.append(left[best])
        rivals = np.flatnonzero(reduce(np.logical_or, (each > each[best] for each in measures)))
        left, measures = left[rivals], tuple(each[rivals] for each in measures)
        effort -= left.size
        if not left.size or effort < 0:
            break
    return np.concatenate([kept, left])
