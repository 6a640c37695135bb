"""The engine's array types, and the limit that a utilization passes up to."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Indexes: TypeAlias = NDArray[np.intp]
Real: TypeAlias = float | Array

# Float noise must neither fail a check nor add a bolt.
NOISE = 1e-9
PASS_LIMIT = 1 + NOISE
