"""A few made-up load cases that suit a design, to show what a load table does."""

import numpy as np

from boltcore._analysis import Analysis
from boltcore._base import FORCE, MOMENT, Array, Dimension, InputError, System
from boltcore._inputs import COMPONENTS, LoadTable

# Forces as shares of a leading tension, and moments as shares of that tension at the pattern's radius.
_CASES = {
    "Dead weight": (0, -0.02, 0.2, 0.03, 0, 0),
    "Operating": (0.02, -0.02, 0.7, 0.05, 0.02, 0.005),
    "Proof test": (0, -0.02, 1, 0.03, 0, 0),
    "Side wind": (0.06, -0.02, 0.6, 0.04, 0.2, 0.01),
    "Shutdown": (-0.02, -0.02, -0.1, -0.04, 0, 0),
}
# The components to try. Moments need positions, and more than a single row of bolts.
_WITH_SHEAR = ([0, 1, 2, 3, 4, 5], [0, 1, 2])
_WITHOUT_SHEAR = ([2, 3, 4], [2])
_SCALES = (1, 0.7, 0.5, 0.3, 0.15)
_USUAL_STRESS = 150  # MPa on the bolts' stress area, for a design with no tension of its own


def sample_load_table(analysis: Analysis, system: System) -> str:
    """CSV text in the units of ``system``, with only components that the design can check.

    The loads are about the design's own, and are scaled down until they pass, if any do.
    """
    model = analysis.model
    per_bolt = float(analysis.most_tensile.demand.tension) / analysis.design.load.distribution_factor
    if per_bolt <= 0:
        per_bolt = _USUAL_STRESS * model.bolt.thread.stress_area
    layout = analysis.loading.layout(model.count)
    radius = float(np.hypot(*(layout.positions - layout.positions.mean(axis=0)).T).max()) if layout else 0.0
    loads = np.array(list(_CASES.values())) * per_bolt * model.count * [1, 1, 1, radius, radius, radius]
    choices = (*_WITH_SHEAR, *_WITHOUT_SHEAR) if analysis.design.joint.friction else _WITHOUT_SHEAR
    for scale in _SCALES:
        for kept in choices:
            trial = np.zeros_like(loads)
            trial[:, kept] = scale * loads[:, kept]
            if _passes(analysis, 1.01 * trial):  # with room for rounding
                return _as_text(trial, system)
    return _as_text(loads * [0, 0, 1, 0, 0, 0], system)


def _passes(analysis: Analysis, loads: Array) -> bool:
    try:
        return Analysis.of(analysis.design, LoadTable(list(_CASES), loads)).passed
    except InputError:
        return False


def _as_text(loads: Array, system: System) -> str:
    columns = [["Case", *_CASES]]
    dimensions: list[Dimension] = [FORCE] * 3 + [MOMENT] * 3
    for key, dimension, values in zip(COMPONENTS, dimensions, loads.T, strict=True):
        if values.any():
            numbers = [f"{float(f'{each:.3g}') + 0:g}" for each in values / dimension.scale(system)]
            columns.append([f"{key} [{dimension.unit(system)}]", *numbers])
    return "".join(", ".join(row) + "\n" for row in zip(*columns, strict=True))
