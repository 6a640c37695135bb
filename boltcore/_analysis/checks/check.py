"""What every check provides."""

from collections.abc import Callable
from dataclasses import dataclass

from boltcore._base.arrays import Real
from boltcore._base.sheet import Sheet
from boltcore._mechanics.loading import Demand
from boltcore._mechanics.model import Model

NO_PRELOAD = "does not apply to a bolt without preload"
NO_SHEAR = "needs a shear load"
NO_TENSILE = "needs the bolt's tensile strength"

# Shear strength over tensile strength. It is usual for steel, and on the safe side for cast iron and aluminum.
SHEAR_RATIO = 0.6


@dataclass(frozen=True)
class Check:
    """A way to fail.

    ``needs`` says what is missing, or None if the check can run. ``utilization`` takes arrays, passes up to 1 and
    must not fall as tension or shear rises. ``values`` and ``steps`` describe the one point that governs.
    """

    key: str
    label: str
    meaning: str
    remedy: str
    needs: Callable[[Model, Demand], str | None]
    utilization: Callable[[Model, Demand], Real]
    steps: Callable[[Sheet, Model, Demand], None]
    values: Callable[[Model, Demand], dict[str, Real]] = lambda model, demand: {}
