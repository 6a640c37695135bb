"""The engine's array types, their extremes, and the limit that a utilization passes up to."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Indexes: TypeAlias = NDArray[np.intp]
Real: TypeAlias = float | Array

# Float noise must neither fail a check nor add a bolt.
NOISE = 1e-9
PASS_LIMIT = 1 + NOISE

_NUMPY = (np.float64, np.ndarray)  # these give infinity on division by zero, where Python's numbers raise


def larger(first: Real, *others: Real) -> Real:
    """`numpy.maximum` of them all. On single numbers it is many times quicker, and still passes a NaN on."""
    for other in others:
        if isinstance(first, np.ndarray) or isinstance(other, np.ndarray):
            first = np.maximum(first, other)
        elif other > first or other != other:
            first = other
    return first if isinstance(first, _NUMPY) else np.float64(first)


def smaller(first: Real, *others: Real) -> Real:
    """`numpy.minimum` of them all, in the same way."""
    for other in others:
        if isinstance(first, np.ndarray) or isinstance(other, np.ndarray):
            first = np.minimum(first, other)
        elif other < first or other != other:
            first = other
    return first if isinstance(first, _NUMPY) else np.float64(first)
