"""From the load on the pattern to the load on each bolt, at both ends of any cycle."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from functools import cached_property, lru_cache, partial

import numpy as np

from boltcore._base import RING_AREA, Array, Indexes, InputError, Real, Sheet, mapped_in_threads, quoted
from boltcore._inputs import Load, LoadTable, Pattern

from .demand import Demand, Envelope, unbeaten
from .pattern import bolt_count, build_layout, has_edge, pattern_kind
from .sharing import sharing_sheet

_CHUNK = 120_000  # bolt loads at a time: enough to spread the cost of a search, and a few MB of memory
_MOST_KEPT = 30_000  # bolt loads in a demand that is kept for the next move of a slider
_MERGE_EVERY = 40  # chunks


@dataclass(frozen=True)
class _State:
    """Loads at the centroid, one row a case, with the compression that each holds as a positive force."""

    loads: Array
    compression: Array


@dataclass(frozen=True)
class LoadTraits:
    """What decides which equations a load needs, whatever its size. `Loading` explains each of them."""

    kind: str
    cycle: str | None
    per_bolt: bool
    even: bool
    has_load: bool
    has_tension: bool
    has_shear: bool
    has_relief: bool
    shear_cycles: bool


class Loading:
    """The load cases on a pattern, at any bolt count. It is cached, so moving a slider repeats none of this.

    ``cycle`` says what each case swings to: nothing (None), the ``minimum`` load on its own, a ``proportion`` of
    itself, or one of the choices of the field ``load.cycle``. ``also_closed`` adds the loads of a joint that stays
    closed, which does not tilt about its edge.
    """

    def __init__(self, pattern: Pattern, load: Load, table: LoadTable | None, also_closed: bool) -> None:
        self.pattern, self.load, self.table, self.also_closed = pattern, load, table, also_closed
        self.kind = pattern_kind(pattern)
        self.per_bolt = table is not None and table.rows == "bolt"
        self.layout = partial(build_layout, pattern)
        self.envelope = lru_cache(maxsize=256)(self._envelope)
        self.lifts_edge = lru_cache(maxsize=4)(self._lifts_edge)
        self.reversal_is_uncarried = lru_cache(maxsize=4)(self._reversal_is_uncarried)
        self._kept_demand = lru_cache(maxsize=4)(lambda count, cases: self._joined_demand(count, np.array(cases), None))
        self._lowest_of_all = lru_cache(maxsize=4)(lambda count: self._lowest(count, self.chunks(count)))

        if (load.pressure is None) != (load.pressure_diameter is None):
            missing = "load.pressure" if load.pressure is None else "load.pressure_diameter"
            raise InputError("A pressure and the diameter that it acts on are needed together.", missing)
        self.pressure_force = pressure_force(load)
        own = (load.shear, load.shear_y, load.tension, load.moment_x, load.moment_y, load.moment_z)
        stated = (*own, load.pressure, load.min_tension)
        self.has_load = table is not None or any(each is not None for each in stated)
        self.loads = self._at_centroid(table.loads if table else np.array([[each or 0.0 for each in own]]))
        self.sizes = _sizes(pattern)
        self.has_moment = not self.per_bolt and bool(self.loads[:, 3:5].any())
        self.even = self.sizes is None and (self.per_bolt or not self.loads[:, 3:].any())
        self.has_shear = bool(self.loads[:, :2].any() or (not self.per_bolt and self.loads[:, 5].any()))

        peak = (load.tension or 0) + self.pressure_force
        if load.min_tension is not None and load.min_tension > peak:
            message = f"The minimum load, {load.min_tension:g} N, must not exceed the load, {peak:g} N."
            raise InputError(message, "load.min_tension", "load.tension")
        self.cycle_ratio: float | None = None
        self.cycle = load.cycle if table or load.cycle != "envelope" else None
        if self.cycle is None and load.min_tension is not None:
            self.cycle = "minimum"
            if peak and not table:
                self.cycle, self.cycle_ratio = "proportion", load.min_tension / peak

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

    @cached_property
    def traits(self) -> LoadTraits:
        """All that the writers of equations may know of the load."""
        return LoadTraits(*(getattr(self, each.name) for each in fields(LoadTraits)))

    @property
    def count_is_free(self) -> bool:
        """Whether another bolt count has a defined answer."""
        return not self.per_bolt and (self.even or self.kind == "circle")

    @cached_property
    def has_tension(self) -> bool:
        """Whether any load acts along a bolt."""
        return bool(self.loads[:, 2:5].any() or self.load.min_tension)

    @cached_property
    def shear_cycles(self) -> bool:
        """Whether the chosen cycle swings the shear."""
        if self.cycle == "reversing_moment":
            return not self.per_bolt and bool(self.loads[:, 5].any())
        return self.has_shear and self.cycle in ("reversing", "envelope")

    @cached_property
    def largest_bolt_moment(self) -> float:
        """The largest moment in N·mm that a table puts on a single bolt, which the sharing leaves out."""
        return float(np.linalg.norm(self.loads[:, 3:], axis=1).max()) if self.per_bolt else 0.0

    @cached_property
    def has_relief(self) -> bool:
        """Whether a compression works against a moment or a pressure."""
        if not (self.has_moment or (self.pressure_force and not self.table)):
            return False
        cases = np.arange(len(self.loads))
        ends = [self._state(cases, 1.0), self._other_end(1, cases)]
        return any(end.compression.any() for end in ends if end)

    def _lifts_edge(self, count: int) -> bool:
        """Whether a moment would lift the plate off its tilting edge."""
        layout = self.layout(count)
        if not (layout and layout.edge and self.has_moment):
            return False
        cases = np.arange(len(self.loads))
        ends = [self._state(cases, 1.0), self._other_end(count, cases)]
        return any(layout.bending(end.loads)[0][:, layout.edge[0]].any() for end in ends if end)

    def _reversal_is_uncarried(self, count: int) -> bool:
        """Whether the other end of the cycle lifts a single row of bolts off the edge that held its moment."""
        layout = self.layout(count)
        if not (layout and layout.edge and self.has_moment):
            return False
        other = self._other_end(count, np.arange(len(self.loads)))
        return other is not None and bool(layout.cannot_carry(other.loads).any())

    def case_name(self, case: int) -> str:
        """The name of a case, counted from zero."""
        return self.table.names[case] if self.table else "Design load"

    def width(self, count: int) -> int:
        """How many bolts must be looked at: one, where all are alike."""
        return 1 if self.even else count

    def chunks(self, count: int) -> Iterator[Indexes]:
        """The cases, a few thousand at a time."""
        step = max(_CHUNK // self.width(count), 1)
        return (np.arange(start, min(start + step, len(self.loads))) for start in range(0, len(self.loads), step))

    def sharing(self, count: int, loads: Array, *, tilts: bool = True) -> Sheet:
        """The equations that share rows of loads at the centroid among the bolts."""
        if self.per_bolt:
            return sharing_sheet(loads, self.load.distribution_factor, None, None, tilts)
        layout = None if self.even else self.layout(count)
        return sharing_sheet(loads, self.load.distribution_factor, count, layout, tilts)

    def shares(self, count: int, cases: Indexes) -> tuple[Array, Array, Array]:
        """Tension and shear along x and y in N, as (cases, bolts). Where all bolts are alike there is one column."""
        sheet = self.sharing(count, self.loads[cases])
        shape = (len(cases), self.width(count))
        tension, along_x, along_y = (
            np.broadcast_to(sheet[key], shape) for key in ("load_per_bolt", "shear_x", "shear_y")
        )
        return tension, along_x, along_y

    def tensions(self, count: int, cases: Indexes) -> Array:
        """The first of `shares`, alone."""
        tension = self.sharing(count, self.loads[cases])["load_per_bolt"]
        return np.broadcast_to(tension, (len(cases), self.width(count)))

    def demand(self, count: int, cases: Indexes, lowest: Array | None = None) -> Demand:
        """The demand as (cases, bolts). With `also_closed`, a second set of columns follows the first."""
        if lowest is None and len(cases) * self.width(count) <= _MOST_KEPT:
            return self._kept_demand(count, tuple(cases.tolist()))
        return self._joined_demand(count, cases, lowest)

    def _joined_demand(self, count: int, cases: Indexes, lowest: Array | None) -> Demand:
        if self.cycle == "envelope" and lowest is None:
            lowest = self._lowest_of_all(count)
        parts = [self._demand(count, cases, tilts) for tilts in self._models()]
        demand = parts[0] if len(parts) == 1 else Demand.joined(parts, axis=1)
        if lowest is not None:
            return replace(demand, low=lowest[self._groups[cases]])
        return demand

    def _models(self) -> tuple[bool, ...]:
        return (True, False) if self.also_closed and self.has_moment else (True,)

    def _demand(self, count: int, cases: Indexes, tilts: bool) -> Demand:
        shape = (len(cases), self.width(count))
        own, other = self._state(cases, 1.0), self._other_end(count, cases)
        self._check_carried(count, cases, own.loads)
        sheet = self.sharing(count, own.loads, tilts=tilts)
        demand = Demand(sheet["load_per_bolt"], sheet["shear_per_bolt"], size=self.sizes)
        if self.has_relief:
            demand = replace(demand, relief=self._relief(count, own))
        if other:
            first, second = demand.tension, self.sharing(count, other.loads, tilts=tilts)["load_per_bolt"]
            demand = replace(demand, tension=np.maximum(first, second), low=np.minimum(first, second))
            if demand.relief is not None:
                is_first, relief = first >= second, self._relief(count, other)
                high, low = np.where(is_first, demand.relief, relief), np.where(is_first, relief, demand.relief)
                demand = replace(demand, relief=high, low_relief=low)
        return demand.mapped(lambda each: np.broadcast_to(each, shape))

    def _relief(self, count: int, state: _State) -> Real:
        axial = np.zeros_like(state.loads)
        axial[:, 2] = state.compression
        relief: Real = self.sharing(count, axial, tilts=False)["load_per_bolt"]
        return relief

    def _state(self, cases: Indexes, multiple: float) -> _State:
        loads = self.loads[cases] * multiple
        pressure = 0.0 if self.table else self.pressure_force * multiple
        return _State(loads, np.maximum(pressure - loads[:, 2], 0.0) + max(-pressure, 0.0))

    def _other_end(self, count: int, cases: Indexes) -> _State | None:
        if self.cycle == "reversing":
            return self._state(cases, -1.0)
        if self.cycle_ratio is not None:
            return self._state(cases, self.cycle_ratio)
        if self.cycle not in ("minimum", "reversing_moment"):
            return None
        loads, compression = np.zeros((1, 6)), np.zeros(1)
        if self.cycle == "reversing_moment":
            own = self._state(cases, 1.0)
            loads, compression = own.loads * [1, 1, 1, -1, -1, 1], own.compression
        if self.load.min_tension is not None:
            loads[:, 2] = self._minimum(count)
            compression = np.maximum(-loads[:, 2], 0.0)
        return _State(loads, compression)

    def _minimum(self, count: int) -> float:
        """The minimum load is a total, and a row of the table may be one bolt's."""
        return (self.load.min_tension or 0.0) / (count if self.per_bolt else 1)

    @cached_property
    def _groups(self) -> Indexes:
        """For each case, which of the table's separate bolts or joints it loads."""
        if self.table and self.table.ids:
            return np.unique(self.table.ids, return_inverse=True)[1]
        return np.zeros(len(self.loads), dtype=np.intp)

    def _lowest(self, count: int, chunks: Iterable[Indexes]) -> Array:
        """The least tension that each bolt sees in any of these cases, as (groups, bolts)."""
        floor = np.full((1, self.width(count)), np.inf)
        if self.load.min_tension is not None:
            floor[:] = self.sharing(count, np.array([[0, 0, self._minimum(count), 0, 0, 0]]))["load_per_bolt"]
        lowest = np.tile(floor, (self._groups.max() + 1, len(self._models())))
        for cases in chunks:
            tension = np.hstack([self._demand(count, cases, tilts).tension for tilts in self._models()])
            np.minimum.at(lowest, self._groups[cases], tension)
        return lowest

    def _check_carried(self, count: int, cases: Indexes, loads: Array) -> None:
        if self.even or self.per_bolt:
            return
        layout = self.layout(count)
        if layout is None:
            message = (
                "A moment or an offset load needs to know where the bolts are. Give a circle, a grid or positions."
            )
            raise InputError(message, "pattern")
        if (unfit := layout.cannot_carry(loads)).any():
            where = f" in case {quoted(self.case_name(int(cases[unfit.argmax()])))}" if self.table else ""
            what = "A single bolt cannot carry the moment"
            if count > 1:
                what = "A single row of bolts cannot carry the moment about its own line"
            raise InputError(f"{what}{where}. Add bolts off that line.", "pattern")

    @cached_property
    def likely_cases(self) -> Indexes:
        """A few cases that are likely to govern a circle at any count."""
        radius = (self.pattern.circle_diameter or 1) / 2
        tension = self.loads[:, 2] + 2 * np.hypot(self.loads[:, 3], self.loads[:, 4]) / radius
        shear = np.hypot(self.loads[:, 0], self.loads[:, 1]) + np.abs(self.loads[:, 5]) / radius
        return np.unique(unbeaten(tension, shear)[:200])

    def _envelope(self, count: int) -> Envelope:
        return self.front(count, list(self.chunks(count)))

    def front(self, count: int, chunks: list[Indexes]) -> Envelope:
        """The envelope of some of the cases, as if the table held no others."""
        lowest = self._lowest(count, chunks) if self.cycle == "envelope" else None
        found = []
        for each in mapped_in_threads(partial(self._chunk_front, count, lowest), chunks):
            found.append(each)
            if len(found) == _MERGE_EVERY:  # keeps memory flat however long the table
                found = [Envelope.joined(found).reduced()]
        envelope = found[0] if len(found) == 1 else Envelope.joined(found).reduced()
        tension, shear = np.asarray(envelope.demand.tension), np.asarray(envelope.demand.shear)
        return envelope.part(np.lexsort((-shear, -tension, envelope.closed)))

    def _chunk_front(self, count: int, lowest: Array | None, chunk: Indexes) -> Envelope:
        demand, width = self.demand(count, chunk, lowest), self.width(count)
        columns = np.arange(np.shape(demand.tension)[1])
        bolts, closed = np.tile(columns % width, len(chunk)), np.tile(columns >= width, len(chunk))
        return Envelope(demand.mapped(np.ravel), np.repeat(chunk, len(columns)), bolts, closed).reduced()


@dataclass(frozen=True)
class ByCount:
    """Demands for several bolt counts, end to end, so that one call checks them all."""

    counts: Indexes
    starts: Indexes
    demand: Demand

    @classmethod
    def of(cls, counts: Iterable[int], envelope: Callable[[int], Envelope]) -> "ByCount | None":
        """The envelopes of those counts that can carry the load, or None if none can."""
        parts = {}
        for count in counts:
            # Too few bolts may not carry the moment, and more may cross the tilting edge.
            with suppress(InputError):
                parts[count] = envelope(count).demand
        if not parts:
            return None
        demands = list(parts.values())
        starts = np.cumsum([0, *(np.size(each.tension) for each in demands[:-1])])
        return cls(np.array(list(parts), dtype=np.intp), starts, Demand.joined(demands))

    @cached_property
    def count_at_points(self) -> Array:
        """The bolt count that each point of the demand belongs to."""
        return np.repeat(self.counts, np.diff(self.starts, append=np.size(self.demand.tension))).astype(float)

    def worst(self, utilization: Real) -> Array:
        """Reduce the last axis from points to counts."""
        return np.asarray(np.maximum.reduceat(utilization, self.starts, axis=-1))


def pressure_force(load: Load) -> float:
    """The tension in N that the design's pressure adds."""
    return (load.pressure or 0) * float(RING_AREA(outer=load.pressure_diameter or 0, inner=0))


def _sizes(pattern: Pattern) -> Indexes | None:
    names = list(dict.fromkeys(pattern.threads or ()))
    if len(names) < 2:
        return None
    return np.array([names.index(name) for name in pattern.threads or ()])


_cached = lru_cache(maxsize=16)(Loading)


def loading_for(pattern: Pattern, load: Load, table: LoadTable | None, preloaded: bool) -> Loading:
    """The shared `Loading` for these inputs, whatever the bolt count."""
    return _cached(pattern.model_copy(update={"count": None}), load, table, preloaded and has_edge(pattern))
