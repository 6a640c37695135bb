"""Long runs of array arithmetic on two cores. NumPy lets go of Python's lock while it computes."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Part = TypeVar("Part")
Outcome = TypeVar("Outcome")

_WORKERS = 2  # each holds a part's arrays, and a host has other visitors to serve
_WORTH_SHARING = 6  # parts


def mapped_in_threads(work: Callable[[Part], Outcome], parts: Sequence[Part]) -> Iterator[Outcome]:
    """`map`, with outcomes and any error in the same order."""
    if len(parts) < _WORTH_SHARING:
        yield from map(work, parts)
        return
    yield work(parts[0])  # alone, since it fills the caches that the others share
    with ThreadPoolExecutor(_WORKERS) as pool:
        yield from pool.map(work, parts[1:])
