"""The smallest bolt count that passes every check."""

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from boltcore._base.arrays import PASS_LIMIT
from boltcore._base.errors import InputError
from boltcore._inputs.design.sections import MAX_BOLTS
from boltcore._mechanics.loading import ByCount, Loading
from boltcore._mechanics.model import Model

from .checks import CHECKS, utilizations, worst_of

# Most joints need few bolts, so the small counts are tried first.
_SPANS = ((1, 16), (17, 32), (33, 128), (129, MAX_BOLTS))


@dataclass(frozen=True)
class Count:
    """The count, or None with the reason."""

    bolts: int | None
    reason: str = ""


def bolts_required(model: Model, loading: Loading) -> Count:
    if loading.per_bolt:
        return Count(None, "the table gives the load on each bolt, so the count does not change it")
    if not loading.count_is_free:
        return Count(None, "the pattern fixes the count, and another count would share the moment differently")
    search = _evenly_loaded if loading.even else _on_a_circle
    for span in _SPANS:
        if found := search(model, loading, *span):
            return Count(found)
        if span is _SPANS[0] and (blocked := _fails_unloaded(model, loading)):
            return Count(None, f"the preload alone fails the {CHECKS[blocked].label.lower()} check")
    return Count(None, f"no count up to {MAX_BOLTS} passes")


def _fails_unloaded(model: Model, loading: Loading) -> str | None:
    unloaded = utilizations(model, loading.envelope(model.count).demand.scaled(0.0))
    return next((key for key, each in unloaded.items() if np.max(each) > PASS_LIMIT), None)


def _evenly_loaded(model: Model, loading: Loading, first: int, last: int) -> int | None:
    counts = np.arange(first, last + 1)
    demand = loading.envelope(1).demand.scaled(1 / counts[:, None])
    passing = counts[worst_of(model, demand).max(axis=1) <= PASS_LIMIT]
    return int(passing[0]) if passing.size else None


def _on_a_circle(model: Model, loading: Loading, first: int, last: int) -> int | None:
    """One more bolt can be worse under a moment, so every count is tried: on a few cases first, then on all."""
    if (screening := _screening(loading, first, last)) is None:
        return None
    hopeful = screening.counts[screening.worst(worst_of(model, screening.demand)) <= PASS_LIMIT]
    for count in map(int, hopeful):
        with suppress(InputError):
            if worst_of(model, loading.envelope(count).demand).max() <= PASS_LIMIT:
                return count
    return None


@lru_cache(maxsize=2 * len(_SPANS))
def _screening(loading: Loading, first: int, last: int) -> ByCount | None:
    return ByCount.of(range(first, last + 1), lambda count: loading.front(count, [loading.likely_cases]))
