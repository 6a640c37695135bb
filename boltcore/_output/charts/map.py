"""Utilization over two inputs."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from boltcore._analysis.analysis import Analysis
from boltcore._base.arrays import Array
from boltcore._base.numbers import round_step
from boltcore._inputs.design.design import field_at
from boltcore._inputs.design.fields import Quantity
from boltcore._inputs.tables.table import LoadTable
from boltcore._mechanics.design import Design
from boltcore._mechanics.loading import Indexes
from boltcore._studies.sweep import evaluate_grid


@dataclass(frozen=True)
class MapAxis:
    """Evenly spaced values of one input, in base units, and where the design stands."""

    path: str
    first: float
    last: float
    size: int
    now: float

    @property
    def field(self) -> Quantity:
        field = field_at(self.path)
        assert isinstance(field, Quantity)
        return field

    @property
    def values(self) -> Array:
        return np.round(np.linspace(self.first, self.last, self.size), 9)


@dataclass(frozen=True, eq=False)
class Map:
    """Rows follow y. ``governing`` indexes ``checks``; NaN marks a design that cannot be built."""

    utilization: Array
    governing: Indexes
    checks: list[str]


def map_axes(analysis: Analysis) -> dict[str, MapAxis]:
    """The inputs that this design can be mapped over."""
    model, loading, load = analysis.model, analysis.loading, analysis.design.load
    spans = {}
    if model.has_factor:
        spans["preload.ratio"] = (0.02, 1.0, 50, float(model.preload) / model.bolt.proof_load)
    if loading.kind in ("count", "circle") and not loading.per_bolt:
        first = 24 * ((model.count - 1) // 24) if model.count > 48 else 0
        last = min(first + (24 if model.count <= 24 else 48), 1000)
        spans["pattern.count"] = (first + 1, last, last - first, model.count)
    spans["joint.factor"] = (0.0, 0.98, 50, float(model.factor))
    spans["safety.factor"] = (1.0, 5.0, 41, float(model.safety))
    spans["preload.tightening_factor"] = (1.0, 4.0, 31, float(model.tightening_factor))
    if model.friction:
        spans["joint.friction"] = (0.02, 0.6, 30, float(model.friction))
    for path, value in (("load.tension", load.tension), ("load.shear", load.shear)):
        if value and value > 0 and not loading.table:
            least = max(load.min_tension or 0, 0) if path == "load.tension" else 0
            # A round limit stays put while the value moves a little.
            spans[path] = (least, min(round_step(2 * value, 1), 1e13), 51, value)
    return {path: MapAxis(path, *span) for path, span in spans.items()}


def utilization_map(analysis: Analysis, x: MapAxis, y: MapAxis) -> Map:
    """The map does not depend on where the design stands along its axes, so moving those sliders reuses it."""
    spans = tuple((axis.path, axis.first, axis.last, axis.size) for axis in (y, x))
    try:
        anchor = analysis.design.with_changes({axis.path: axis.last for axis in (x, y)})
        return _map(anchor, analysis.loading.table, spans)
    except ValueError:
        return _map(analysis.design, analysis.loading.table, spans)


@lru_cache(maxsize=4)
def _map(design: Design, loads: LoadTable | None, spans: tuple[tuple[str, float, float, int], ...]) -> Map:
    inputs = {span[0]: MapAxis(*span, now=0).values for span in spans}
    grid = evaluate_grid(design, inputs, loads, skip_impossible=True)
    return Map(*grid.worst(), list(grid.checks))
