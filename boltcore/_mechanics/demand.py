"""External loads on single bolts, and the few of them that can govern."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from boltcore._base.arrays import Array, Indexes, Real

_FORCES = ("tension", "shear", "low", "relief", "low_relief")
_MOST_ROUNDS = 300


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


def governing_points(demand: Demand, closed: Any) -> Indexes:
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
    if demand.low_relief is not None:
        found.append(unbeaten(low, shear, low + demand.low_relief))
    if demand.low is not None:
        # Fatigue is convex in the low end, so a cycle between two others that reach as high cannot govern.
        # It also grows with the mean and the range of the load, since the bolt's force is convex in the load.
        cycles = np.union1d(unbeaten(high, -low), unbeaten(high, low))
        found.append(cycles[unbeaten((high + low)[cycles], (high - low)[cycles])])
    return np.concatenate(found)


def unbeaten(*measures: Array) -> Indexes:
    """Indexes that include every point that no other matches or beats on all of the measures.

    Each round keeps one strong point and drops all that it beats. Where that gains little, the rest are kept too.
    """
    left, kept, stalls = np.arange(len(measures[0])), [], 0
    score: Array = sum((each / (np.ptp(each) or 1) for each in measures[1:]), measures[0] / (np.ptp(measures[0]) or 1))
    while left.size and len(kept) < _MOST_ROUNDS and stalls < 8:
        best = score.argmax()
        kept.append(left[best])
        rivals = np.flatnonzero(np.logical_or.reduce([each > each[best] for each in measures]))
        if rivals.size > 0.99 * left.size > 2000:
            stalls += 1
        left, score, measures = left[rivals], score[rivals], tuple(each[rivals] for each in measures)
    return np.concatenate([np.array(kept, dtype=np.intp), left])
