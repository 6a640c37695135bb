"""A design over a grid of inputs."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np

from boltcore import formulas
from boltcore._analysis.analysis import Analysis
from boltcore._analysis.checks import CHECKS, utilizations
from boltcore._base.arrays import PASS_LIMIT, Array
from boltcore._base.errors import InputError, quoted
from boltcore._inputs.design.design import field_at, rivals
from boltcore._inputs.design.fields import Quantity
from boltcore._inputs.tables.table import LoadTable
from boltcore._mechanics.design import Design
from boltcore._mechanics.loading import Demand, Indexes
from boltcore._mechanics.model import Model

if TYPE_CHECKING:
    import pandas as pd

MAX_POINTS = 10_000_000
MAX_REBUILDS = 20_000

# Inputs that go straight into the formulas as arrays. Any other input rebuilds the design for each value.
_MODEL_FIELDS = {
    "preload.force": "preload",
    "preload.tightening_factor": "tightening_factor",
    "joint.factor": "factor",
    "joint.friction": "friction",
    "safety.factor": "safety",
}
_SHARED_LOAD = ("pattern.count", "load.tension", "load.shear")
_NEED_PRELOAD = ("separation", "slip")


@dataclass(frozen=True)
class Grid:
    """Results with one axis for each input. NaN marks a check that does not run, or a design that is impossible."""

    axes: dict[str, Any]
    forces: dict[str, Array]
    checks: dict[str, Array]

    def worst(self) -> tuple[Array, Indexes]:
        """The highest utilization, and the index of its check."""
        worst, *others = self.checks.values()
        governing = np.zeros(worst.shape, dtype=np.int8)
        for index, each in enumerate(others, 1):
            np.putmask(governing, each > worst, index)
            worst = np.fmax(worst, each)
        return worst, governing.astype(np.intp, copy=False)


def sweep(design: Design, inputs: Mapping[str, Iterable[Any]], loads: LoadTable | None = None) -> "pd.DataFrame":
    """Every combination of the inputs, by dotted path, as one row each; the last input varies fastest.

    Columns: the inputs, ``bolt_force``, ``clamp_force``, each check's utilization, ``utilization``, ``governing``
    and ``passed``, in base units.

    >>> design = Design.from_dict({"bolt": {"thread": "M12", "grade": "8.8"}, "load": {"tension": "90 kN"}})
    >>> sweep(design, {"pattern.count": [2, 3]})["passed"].tolist()
    [False, True]
    """
    import pandas as pd

    grid = evaluate_grid(design, inputs, loads)
    worst, governing = grid.worst()
    columns: dict[str, Any] = {
        path: np.broadcast_to(_along(values, axis, worst.ndim), worst.shape).flatten()
        for axis, (path, values) in enumerate(grid.axes.items())
    }
    columns |= {key: each.ravel() for key, each in (grid.forces | grid.checks).items()}
    columns["utilization"] = worst.flatten() if len(grid.checks) == 1 else worst.ravel()
    columns["governing"] = pd.Categorical.from_codes(governing.ravel(), pd.Index(list(grid.checks)), validate=False)
    columns["passed"] = worst.ravel() <= PASS_LIMIT
    return pd.DataFrame(columns, copy=False)


def evaluate_grid(
    design: Design, inputs: Mapping[str, Iterable[Any]], loads: LoadTable | None, *, skip_impossible: bool = False
) -> Grid:
    axes = _read_axes(inputs)
    shape = tuple(len(values) for values in axes.values())
    fast = _array_inputs(Analysis.of(design, loads), axes)
    slow = [path for path in axes if path not in fast]
    if (rebuilds := math.prod(len(axes[path]) for path in slow)) > MAX_REBUILDS:
        raise InputError(f"These inputs need {rebuilds:,} separate designs; the limit is {MAX_REBUILDS:,}.", *slow)
    arrays = {path: _along(axes[path], fast.index(path), len(fast) + 1) for path in fast}
    # Validating both ends of a range validates all of it. The larger end decides which checks have their inputs.
    ends = [{path: pick(axes[path]).item() for path in fast} for pick in (np.min, np.max, _largest)]
    found: dict[str, Array] = {}
    for indexes in product(*(range(len(axes[path])) for path in slow)):
        at = dict(zip(slow, indexes, strict=True))
        changes = {path: axes[path][index] for path, index in at.items()}
        try:
            *_, analysis = (Analysis.of(design.with_changes(changes | end), loads) for end in (ends if fast else [{}]))
        except InputError:
            if skip_impossible:
                continue
            raise
        for key, values in _evaluate(analysis, arrays).items():
            if not slow and values.shape == shape:
                found[key] = values
                continue
            if key not in found:
                found[key] = np.full(shape, np.nan)
            found[key][tuple(at.get(path, slice(None)) for path in axes)] = values
    checks = {key: found.pop(key) for key in CHECKS if key in found}
    return Grid(axes, found, checks or {"proof": np.full(shape, np.nan)})


def _largest(values: Array) -> Any:
    return values[np.abs(values).argmax()]


def _along(values: Any, axis: int, dimensions: int) -> Any:
    return values.reshape([-1 if each == axis else 1 for each in range(dimensions)])


def _read_axes(inputs: Mapping[str, Iterable[Any]]) -> dict[str, Any]:
    if not isinstance(inputs, Mapping) or not inputs:
        raise InputError("Give at least one input and its values, as {'preload.ratio': [0.6, 0.75]}.", "inputs")
    sized = {}
    for path, values in inputs.items():
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise InputError(f"{quoted(values)} is not a list of values.", path)
        if clash := [other for other in rivals(path) if other in inputs]:
            raise InputError("These state the same thing two ways; sweep only one.", path, *clash)
        sized[path] = values if isinstance(values, np.ndarray | range) else list(values)
    if not 0 < (points := math.prod(map(len, sized.values()))) <= MAX_POINTS:
        raise InputError(f"A sweep needs 1 to {MAX_POINTS:,} points, not {points:,}.", *inputs)
    return {path: _read_axis(path, values) for path, values in sized.items()}


def _read_axis(path: str, values: Any) -> Any:
    field = field_at(path)
    try:
        if isinstance(field, Quantity):
            plain = isinstance(values, range) or (isinstance(values, np.ndarray) and values.dtype.kind in "fiu")
            numbers = np.ravel(values if plain else [field.read(each) for each in values]).astype(float)
            fractional = numbers[numbers % 1 != 0][:1] if field.whole and np.isfinite(numbers).all() else []
            for each in (numbers.min(), numbers.max(), *fractional):
                field.read(each)
            return numbers.astype(int) if field.whole else numbers
        return np.fromiter((field.read(each) for each in values), dtype=object)
    except ValueError as error:
        raise InputError(str(error), path) from None


def _array_inputs(analysis: Analysis, axes: dict[str, Any]) -> list[str]:
    design, loading = analysis.design, analysis.loading
    fast = {"preload.ratio", "load.distribution_factor", *_MODEL_FIELDS}
    if not design.joint.layers and bool(design.joint.bolt_stiffness) != bool(design.joint.member_stiffness):
        fast.remove("joint.factor")  # it sets the other stiffness, and so the embedding loss
    others = [path for path in axes if path.startswith(("load.", "pattern.")) and path not in (*fast, *_SHARED_LOAD)]
    if loading.even and not loading.per_bolt and not others and not design.load.point:
        fast |= {"pattern.count"} if loading.table else set(_SHARED_LOAD)
    return [path for path in axes if path in fast]


def _evaluate(analysis: Analysis, arrays: dict[str, Any]) -> dict[str, Array]:
    """The worst over the envelope's points, which take the last axis."""
    changes = {_MODEL_FIELDS[path]: values for path, values in arrays.items() if path in _MODEL_FIELDS}
    if "preload.ratio" in arrays:
        changes["preload"] = arrays["preload.ratio"] * analysis.model.bolt.proof_load
    model = replace(analysis.model, **changes)
    envelope = analysis.envelope.demand
    points = np.size(envelope.tension)
    step = max(1_000_000 // math.prod(each.size for each in arrays.values()), 1)
    found: dict[str, Array] = {}
    for start in range(0, points, step):
        demand = _swept_demand(analysis, model, envelope.part(slice(start, start + step)), arrays)
        if start == 0:
            tension = np.asarray(demand.tension)[..., :1]
            found["bolt_force"] = force = np.asarray(formulas.bolt_force(model.preload_max, model.factor, tension))
            least = formulas.bolt_force(model.preload_min, model.factor, tension) if model.has_band else force
            found["clamp_force"] = least - tension
        for key, each in utilizations(model, demand).items():
            worst = np.max(each, axis=-1, keepdims=True) if np.shape(each)[-1] > 1 else np.asarray(each)
            found[key] = np.maximum(found[key], worst) if key in found else worst
    if not np.all(model.preload):
        found |= {key: np.where(model.preload, found[key], np.nan) for key in _NEED_PRELOAD if key in found}
    return {key: each[..., 0] for key, each in found.items()}


def _swept_demand(analysis: Analysis, model: Model, demand: Demand, arrays: dict[str, Any]) -> Demand:
    load = analysis.design.load
    share = load.distribution_factor / model.count
    if "load.tension" in arrays:
        demand = replace(demand, tension=(arrays["load.tension"] + analysis.loading.pressure_force) * share)
    if "load.shear" in arrays:
        demand = replace(demand, shear=np.hypot(arrays["load.shear"], load.shear_y or 0) * share)
    scale = arrays.get("load.distribution_factor", load.distribution_factor) / arrays.get("pattern.count", model.count)
    return demand.scaled(scale / share) if arrays.keys() & {"load.distribution_factor", "pattern.count"} else demand
