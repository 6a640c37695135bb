"""Array helpers that the formulas share."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Real: TypeAlias = float | Array

# Float noise must neither fail a check nor add a bolt.
NOISE = 1e-9
PASS_LIMIT = 1 + NOISE


def demand_over(demand: Real, capacity: Real) -> Real:
    """Demand over capacity: zero with no demand, infinite with demand and no capacity."""
    if isinstance(demand, float) and isinstance(capacity, float) and capacity > 1e-9:
        return max(demand / capacity, 0.0) + 0.0  # NumPy's guards take longer than the sum itself
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        return np.fmax(np.divide(demand, np.maximum(capacity, 0.0) + 0.0), 0.0)


def capacity_over(capacity: Real, demand: Real) -> Real:
    """A factor of safety: infinite with no demand, zero with demand and no capacity."""
    if isinstance(demand, float) and demand > 0:
        return demand_over(capacity, demand)
    return np.where(np.greater(demand, 0), demand_over(capacity, demand), np.inf)[()]
