"""The smallest bolt count that passes every check and can be built."""

import math
from bisect import bisect_left
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from boltcore._base import PASS_LIMIT, InputError, Real
from boltcore._inputs import MAX_BOLTS
from boltcore._mechanics import ByCount, Demand, Loading, Model, flange_response, most_on_circle, strip_width

from .calculation import Calculation

WIDEST_SEALED_SPACING = 6  # bolt diameters; Shigley's limit for an even pressure on a gasket

# Most joints need few bolts, so the small counts are tried first.
_SPANS = ((1, 16), (17, 32), (33, 128), (129, MAX_BOLTS))


@dataclass(frozen=True)
class Count:
    """The count, or None with the reason."""

    bolts: int | None
    reason: str = ""


def fewest_to_seal(model: Model) -> int:
    """How many bolts keep a pressure's seal evenly pressed. One, where there is no pressure."""
    design = model.design
    if not (design.load.pressure and design.load.pressure_diameter):
        return 1
    circle = design.pattern.circle_diameter or design.load.pressure_diameter
    return max(math.ceil(math.pi * circle / (WIDEST_SEALED_SPACING * model.bolt.thread.diameter)), 3)


def buildable_counts(model: Model) -> range:
    """The counts that can be advised: three or more on a circle, close enough to seal, and with room for the heads."""
    circle = model.design.pattern.circle_diameter
    if circle is None:
        return range(fewest_to_seal(model), MAX_BOLTS + 1)
    return range(max(fewest_to_seal(model), 3), most_on_circle(circle, model.bolt.hardware.head_width) + 1)


def has_cover(model: Model) -> bool:
    """Whether the flange is a round cover."""
    return model.flange is not None and model.flange.geometry.kind == "cover"


def flange_follows_count(model: Model) -> bool:
    """Whether there is a flange whose curve depends on the bolt count, as it does on a circle."""
    return model.flange is not None and model.design.pattern.circle_diameter is not None


def at_count(calculation: Calculation, count: int) -> Calculation:
    """The calculation for another bolt count. Raises `InputError` if a flange has no room for it."""
    model = calculation.models[0]
    if model.flange is None:
        return calculation.with_values(count=count)
    if has_cover(model):
        geometry = replace(model.flange.geometry, count=count)
    else:
        geometry = replace(model.flange.geometry, spacing=strip_width(model.design, count))
    return calculation.with_values(count=count, flange=flange_response(geometry))


def first_passing(counts: range, passes: Callable[[int], bool], guess: int) -> int | None:
    """The least count that passes, in few tries, for where each has its own flange. It climbs, then bisects."""
    below, count = counts.start, guess
    while below < counts.stop:
        count = min(max(count, below), counts[-1])
        if passes(count):
            return below + bisect_left(range(below, count), True, key=passes)
        below, count = count + 1, math.ceil(1.4 * count)
    return None


def bolts_required(calculation: Calculation, utilizations: Mapping[str, float]) -> Count:
    """Search the buildable counts, with all else unchanged. ``utilizations`` are those at the design's own count."""
    loading, model = calculation.loading, calculation.models[0]
    if loading.per_bolt:
        return Count(None, "the table gives the load on each bolt, so the count does not change it")
    if not loading.count_is_free:
        return Count(None, "the pattern fixes the count, and another count would share the load differently")
    counts = buildable_counts(model)
    if flange_follows_count(model):
        found = _by_tries(calculation, counts, utilizations)
    else:
        found = _by_spans(calculation, counts)
    if found:
        return Count(found)
    if blocked := _fails_unloaded(calculation):
        return Count(None, f"the preload alone fails the {calculation.checks[blocked].label.lower()} check")
    if counts.stop <= MAX_BOLTS:
        return Count(None, "no count that fits on this circle passes")
    return Count(None, f"no count up to {MAX_BOLTS} passes")


def _by_tries(calculation: Calculation, counts: range, utilizations: Mapping[str, float]) -> int | None:
    worst_first = sorted(utilizations, key=utilizations.__getitem__, reverse=True)
    ordered = replace(calculation, checks={key: calculation.checks[key] for key in worst_first})
    own = calculation.models[0].count

    def passes(count: int) -> bool:
        return utilizations[worst_first[0]] <= PASS_LIMIT if count == own else _passes(ordered, count)

    return first_passing(counts, passes, own)


def _by_spans(calculation: Calculation, counts: range) -> int | None:
    search = _evenly_loaded if calculation.loading.even else _on_a_circle
    spans = filter(None, (range(max(first, counts.start), min(last + 1, counts.stop)) for first, last in _SPANS))
    for place, span in enumerate(spans):
        if place == 1 and _fails_unloaded(calculation):  # then no larger count is worth trying
            return None
        if found := search(calculation, span):
            return found
    return None


def _fails_unloaded(calculation: Calculation) -> str | None:
    demand = _demand_on(calculation, calculation.models[0].count).scaled(0.0)
    unloaded = calculation.with_values(count=MAX_BOLTS).utilizations(demand)
    return next((key for key, each in unloaded.items() if _highest(each) > PASS_LIMIT), None)


def _passes(calculation: Calculation, count: int) -> bool:
    with suppress(InputError):
        sheet = at_count(calculation, count).sheet_at(_demand_on(calculation, count), 0)
        return all(_highest(sheet[f"{key}_check"]) <= PASS_LIMIT for key in calculation.checks)
    return False


def _demand_on(calculation: Calculation, count: int) -> Demand:
    loading, own = calculation.loading, calculation.models[0].count
    demand = loading.envelope(own if loading.even else count).demand
    if np.size(demand.tension) == 1:  # plain numbers are quicker than arrays of one
        demand = demand.at(0)
    return demand.scaled(own / count) if loading.even else demand


def _highest(values: Real) -> float:
    return float(values.max() if isinstance(values, np.ndarray) else values)


def _evenly_loaded(calculation: Calculation, span: range) -> int | None:
    counts, own = np.array(span), calculation.models[0].count
    demand = calculation.loading.envelope(own).demand.scaled(own / counts[:, None])
    passing = counts[calculation.with_values(count=counts[:, None]).worst(demand).max(axis=1) <= PASS_LIMIT]
    return int(passing[0]) if passing.size else None


def _on_a_circle(calculation: Calculation, span: range) -> int | None:
    """One more bolt can be worse under a moment, so every count is tried: on a few cases first, then on all."""
    if (screening := _screening(calculation.loading, span)) is None:
        return None
    worst = calculation.with_values(count=screening.count_at_points).worst(screening.demand)
    hopeful = screening.counts[screening.worst(worst) <= PASS_LIMIT]
    return next((count for count in map(int, hopeful) if _passes(calculation, count)), None)


@lru_cache(maxsize=2 * len(_SPANS))
def _screening(loading: Loading, span: range) -> ByCount | None:
    return ByCount.of(span, lambda count: loading.front(count, [loading.likely_cases]))
