"""From the load on the pattern to the load on each bolt."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from boltcore._base.arrays import Array, Real
from boltcore._base.errors import InputError, quoted
from boltcore._inputs.design.sections import Load, Pattern
from boltcore._inputs.tables.table import LoadTable

from .pattern import Layout, bolt_count, build_layout, pattern_kind

Indexes = NDArray[np.intp]
_CHUNK = 60_000  # bolt loads at a time: small enough to stay in cache


@dataclass(frozen=True)
class Demand:
    """External loads on single bolts, λ included. ``low`` is the other end of the cycle, if the load is cyclic."""

    tension: Real
    shear: Real
    low: Real | None
    has_load: bool
    has_shear: bool

    def scaled(self, by: Real) -> "Demand":
        low = None if self.low is None else self.low * by
        return replace(self, tension=self.tension * by, shear=self.shear * by if self.has_shear else 0.0, low=low)

    def part(self, points: slice) -> "Demand":
        low = None if self.low is None else np.ravel(self.low)[points]
        return replace(self, tension=np.ravel(self.tension)[points], shear=np.ravel(self.shear)[points], low=low)

    def at(self, index: int) -> "Demand":
        tension, shear = float(np.ravel(self.tension)[index]), float(np.ravel(self.shear)[index])
        low = None if self.low is None else float(np.ravel(self.low)[index])
        return Demand(tension, shear, low, self.has_load, self.has_shear)


@dataclass(frozen=True)
class Envelope:
    """The few (case, bolt) pairs that can govern any check, whatever the bolt and the preload."""

    demand: Demand
    cases: Indexes
    bolts: Indexes


class Loading:
    """The load cases on a pattern, at any bolt count. It is cached, so moving a slider repeats none of this."""

    def __init__(self, pattern: Pattern, load: Load, table: LoadTable | None) -> None:
        self.pattern, self.load, self.table = pattern, load, table
        self.kind = pattern_kind(pattern)
        self.per_bolt = table is not None and table.rows == "bolt"
        self.layout = lru_cache(maxsize=64)(lambda count: build_layout(pattern, count))
        self.envelope = lru_cache(maxsize=256)(lambda count: self.front(count, self.chunks(count)))

        if (load.pressure is None) != (load.pressure_diameter is None):
            missing = "load.pressure" if load.pressure is None else "load.pressure_diameter"
            raise InputError("A pressure and the diameter that it acts on are needed together.", missing)
        self.pressure_force = (load.pressure or 0) * math.pi / 4 * (load.pressure_diameter or 0) ** 2
        own = (load.shear, load.shear_y, load.tension, load.moment_x, load.moment_y, load.moment_z)
        self.has_load = table is not None or any(each is not None for each in (*own, load.pressure))
        self.loads = self._at_centroid(table.loads if table else np.array([[each or 0.0 for each in own]]))
        self.even = self.per_bolt or not self.loads[:, 3:].any()
        self.has_shear = bool(self.loads[:, :2].any() or (not self.per_bolt and self.loads[:, 5].any()))

        peak = (load.tension or 0) + self.pressure_force
        if load.min_tension is not None and load.min_tension > peak:
            message = f"The minimum load, {load.min_tension:g} N, must not exceed the load, {peak:g} N."
            raise InputError(message, "load.min_tension", "load.tension")
        self.cycle_ratio = load.min_tension / peak if peak and load.min_tension is not None else None

    def _at_centroid(self, given: Array) -> Array:
        loads = given.copy()
        if self.load.point and not self.per_bolt:
            layout = self.layout(bolt_count(self.pattern)) if self.kind in ("grid", "free") else None
            arm = np.array([*self.load.point, 0.0][:3])
            arm[:2] -= layout.centroid if layout else 0
            loads[:, 3:] += np.cross(np.where(np.abs(arm) < 1e-9, 0.0, arm), loads[:, :3])
        if self.table is None:
            loads[:, 2] += self.pressure_force
        return loads

    @property
    def count_is_free(self) -> bool:
        """Whether another bolt count has a defined answer."""
        return not self.per_bolt and (self.even or self.kind == "circle")

    @cached_property
    def has_tension(self) -> bool:
        return bool(self.loads[:, 2:5].any() or self.load.min_tension)

    def lifts_edge(self, count: int) -> bool:
        layout = self.layout(count)
        return bool(layout and layout.edge and not self.even and layout.bending(self.loads)[0][:, layout.edge[0]].any())

    def case_name(self, case: int) -> str:
        return self.table.names[case] if self.table else "Design load"

    def shares(self, count: int, cases: Indexes) -> tuple[Array, Array, Array]:
        """Tension and shear along x and y, as (cases, bolts). Where all bolts are alike there is one column."""
        loads = self.loads[cases] * self.load.distribution_factor
        if self.even:
            each = loads / (1 if self.per_bolt else count)
            return each[:, 2:3], each[:, 0:1], each[:, 1:2]
        layout = self._carrying(count, cases)
        return layout.tension(loads), *layout.shear(loads)

    def _carrying(self, count: int, cases: Indexes) -> Layout:
        layout = self.layout(count)
        if layout is None:
            message = (
                "A moment or an offset load needs to know where the bolts are. Give a circle, a grid or positions."
            )
            raise InputError(message, "pattern")
        if (unfit := layout.cannot_carry(self.loads[cases])).any():
            case = int(cases[unfit.argmax()])
            where = f" in case {quoted(self.case_name(case))}" if self.table else ""
            what = "A single bolt" if count == 1 else "A single row of bolts"
            about = "" if count == 1 else " about its own line"
            raise InputError(f"{what} cannot carry the moment{about}{where}. Add bolts off that line.", "pattern")
        return layout

    def demand(self, count: int, tension: Array, along_x: Array, along_y: Array) -> Demand:
        """Shares as a demand. In a cycle the whole load falls in the ratio of minimum load to load."""
        shear = np.sqrt(along_x**2 + along_y**2)
        if self.load.min_tension is None:
            return Demand(tension, shear, None, self.has_load, self.has_shear)
        even_share = self.load.min_tension * self.load.distribution_factor / count
        other = even_share if self.cycle_ratio is None else tension * self.cycle_ratio
        return Demand(np.maximum(tension, other), shear, np.minimum(tension, other), True, self.has_shear)

    def chunks(self, count: int) -> Iterator[Indexes]:
        step = max(_CHUNK // (1 if self.even else count), 1)
        return (np.arange(start, min(start + step, len(self.loads))) for start in range(0, len(self.loads), step))

    @cached_property
    def likely_cases(self) -> Indexes:
        """A few cases that are likely to govern a circle at any count."""
        radius = (self.pattern.circle_diameter or 1) / 2
        tension = self.loads[:, 2] + 2 * np.hypot(self.loads[:, 3], self.loads[:, 4]) / radius
        shear = np.hypot(self.loads[:, 0], self.loads[:, 1]) + np.abs(self.loads[:, 5]) / radius
        return np.unique(_undominated(Demand(tension, shear, None, True, True))[:200])

    def front(self, count: int, chunks: Iterable[Indexes]) -> Envelope:
        found = []
        for chunk in chunks:
            shares = self.shares(count, chunk)
            keep = _undominated(self.demand(count, *shares))
            rows, bolts = np.unravel_index(keep, shares[0].shape)
            found.append([chunk[rows], bolts, *(each.ravel()[keep] for each in shares)])
        cases, bolts, *kept = (np.concatenate(column) for column in zip(*found, strict=True))
        keep = _undominated(self.demand(count, *kept))
        return Envelope(self.demand(count, *(each[keep] for each in kept)), cases[keep], bolts[keep])


@dataclass(frozen=True)
class ByCount:
    """Demands for several bolt counts, end to end, so that one call checks them all."""

    counts: Indexes
    starts: Indexes
    demand: Demand

    @classmethod
    def of(cls, counts: Iterable[int], envelope: Callable[[int], Envelope]) -> "ByCount | None":
        parts = {}
        for count in counts:
            # Too few bolts may not carry the moment, and more may cross the tilting edge.
            with suppress(InputError):
                parts[count] = envelope(count).demand
        if not parts:
            return None
        demands = list(parts.values())
        names = [name for name in ("tension", "shear", "low") if getattr(demands[0], name) is not None]
        joined: dict[str, Any] = {name: np.concatenate([getattr(each, name) for each in demands]) for name in names}
        starts = np.cumsum([0, *(np.size(each.tension) for each in demands[:-1])])
        return cls(np.array(list(parts), dtype=np.intp), starts, replace(demands[0], **joined))

    def worst(self, utilization: Real) -> Array:
        """Reduce the last axis from points to counts."""
        return np.asarray(np.maximum.reduceat(utilization, self.starts, axis=-1))


def _undominated(demand: Demand) -> Indexes:
    """Points that no other beats on both tension and shear, most tensile first, and the extremes of a cycle.

    Every check grows with tension and with shear, so the worst point is always among these.
    """
    tension, shear = np.ravel(demand.tension), np.ravel(demand.shear)
    if tension.size == 1:
        return np.zeros(1, dtype=np.intp)
    strong = (tension / (np.abs(tension).max() or 1) + shear / (shear.max() or 1)).argmax()
    rivals = (tension > tension[strong]) | (shear > shear[strong])
    rivals[strong] = True
    order = np.flatnonzero(rivals)
    order = order[np.lexsort((-shear[order], -tension[order]))]
    best_so_far = np.maximum.accumulate(shear[order])
    front = order[np.r_[True, best_so_far[1:] > best_so_far[:-1]]]
    if demand.low is None:
        return front
    low = np.ravel(demand.low)
    return np.append(front, [low.argmin(), (tension - low).argmax()])


_cached = lru_cache(maxsize=16)(Loading)


def loading_for(pattern: Pattern, load: Load, table: LoadTable | None) -> Loading:
    return _cached(pattern.model_copy(update={"count": None}), load, table)
