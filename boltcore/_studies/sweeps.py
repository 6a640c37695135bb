"""A design over a grid of inputs."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import reduce
from itertools import combinations, product
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from boltcore._analysis import Analysis, flange_follows_count
from boltcore._base import PASS_LIMIT, Array, Indexes, InputError, quoted
from boltcore._inputs import LoadTable, Quantity, field_at, rivals
from boltcore._mechanics import Demand, Design, preload_way

if TYPE_CHECKING:
    import pandas as pd

MAX_POINTS = 10_000_000
MAX_REBUILDS = 20_000

# Inputs that go straight onto the sheet as arrays, by their keys there. Any other rebuilds the design for each value.
_SHEET_KEYS = {
    "preload.ratio": "preload_ratio",
    "preload.force": "preload",
    "preload.tightening_factor": "tightening_factor",
    "joint.factor": "stated_factor",
    "joint.friction": "friction",
    "safety.factor": "safety",
    "pattern.count": "count",
}
_SHARED_LOAD = ("pattern.count", "load.tension", "load.shear")
_PRELOADS = ("preload.ratio", "preload.force")


@dataclass(frozen=True)
class Grid:
    """Results with one axis for each input. NaN marks a check that does not run, or a design that is impossible.

    ``labels`` names the checks. ``incomplete`` marks the designs that cannot pass for want of an input.
    """

    axes: dict[str, Any]
    forces: dict[str, Array]
    checks: dict[str, Array]
    labels: dict[str, str]
    incomplete: NDArray[np.bool_]

    def worst(self) -> tuple[Array, Indexes]:
        """The highest utilization, and the index of its check."""
        worst, *others = self.checks.values()
        governing = np.zeros(worst.shape, dtype=np.int8)
        has_holes = np.isnan(worst.min())  # the first check may not run everywhere
        for index, each in enumerate(others, 1):
            np.putmask(governing, each > worst, index)
            if has_holes:
                np.putmask(governing, np.isnan(worst) & ~np.isnan(each), index)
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
    columns["passed"] = ((worst <= PASS_LIMIT) & ~grid.incomplete).ravel()
    return pd.DataFrame(columns, copy=False)


def evaluate_grid(
    design: Design, inputs: Mapping[str, Iterable[Any]], loads: LoadTable | None, *, skip_impossible: bool = False
) -> Grid:
    """`sweep` as arrays. With ``skip_impossible``, a design that cannot be built gives NaN and no error."""
    axes = _read_axes(inputs)
    shape = tuple(len(values) for values in axes.values())
    base = Analysis.of(design, loads)
    fast = _array_inputs(base, axes)
    slow = [path for path in axes if path not in fast]
    if (rebuilds := math.prod(len(axes[path]) for path in slow)) > MAX_REBUILDS:
        raise InputError(f"These inputs need {rebuilds:,} separate designs; the limit is {MAX_REBUILDS:,}.", *slow)
    arrays = {path: _along(axes[path], fast.index(path), len(fast) + 1) for path in fast}
    # Validating both ends of a range validates all of it. The larger end decides which checks have their inputs.
    ends = [{path: pick(axes[path]).item() for path in fast} for pick in (np.min, np.max, _largest)]
    found: dict[str, Array] = {}
    labels: dict[str, str] = {}
    incomplete = np.zeros(shape, dtype=bool)
    for indexes in product(*(range(len(axes[path])) for path in slow)):
        at = dict(zip(slow, indexes, strict=True))
        changes = {path: axes[path][index] for path, index in at.items()}
        try:
            *_, analysis = (Analysis.of(design.with_changes(changes | end), loads) for end in (ends if fast else [{}]))
        except InputError:
            if skip_impossible:
                continue
            raise
        place = tuple(at.get(path, slice(None)) for path in axes)
        incomplete[place] = _incomplete(analysis, arrays)
        labels |= {key: check.label for key, check in analysis.calculation.checks.items()}
        for key, values in _evaluate(analysis, arrays).items():
            if not slow and values.shape == shape:
                found[key] = values
                continue
            if key not in found:
                found[key] = np.full(shape, np.nan)
            found[key][place] = values
    if not labels:
        labels = {base.governing: base.check(base.governing).label}
        found[base.governing] = np.full(shape, np.nan)
    labels = {key: labels[key] for key in (*base.calculation.procedure.checks, *labels) if key in labels}
    checks = {key: found.pop(key) for key in labels}
    return Grid(axes, found, checks, labels, incomplete)


def _incomplete(analysis: Analysis, arrays: dict[str, Any]) -> Any:
    """Where the verdict is incomplete. Only a zero preload or a zero shear can change that within the arrays."""
    switches = [path for path in (*_PRELOADS, "load.shear") if path in arrays and not arrays[path].all()]
    incomplete: Any = bool(analysis.gaps)
    for size in range(1, len(switches) + 1):
        for zeros in combinations(switches, size):
            other = Analysis.of(analysis.design.with_changes(dict.fromkeys(zeros, 0)), analysis.loading.table)
            where = reduce(np.logical_and, (arrays[path][..., 0] == 0 for path in zeros))
            incomplete = np.where(where, bool(other.gaps), incomplete)
    return incomplete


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
    """The inputs whose values change no equation, only the numbers in them."""
    design, loading = analysis.design, analysis.loading
    if analysis.calculation.procedure.name != "textbook" or "safety.procedure" in axes:
        fast = {"safety.factor", "joint.factor", "joint.friction", "load.distribution_factor"}
        fast |= {path for path in _PRELOADS if path in axes and axes[path].all()}
    else:
        fast = {*_SHEET_KEYS, "load.distribution_factor"} - {"pattern.count"}
    if preload_way(design.preload) is None and not axes.keys() & {*_PRELOADS}:
        fast.discard("preload.tightening_factor")  # on a plain bolt, it makes the verdict incomplete
    if design.pattern.edge_x is not None or design.pattern.edge_y is not None:
        fast -= {path for path in _PRELOADS if path in axes and not axes[path].all()}
    others = [path for path in axes if path.startswith(("load.", "pattern.")) and path not in (*fast, *_SHARED_LOAD)]
    if loading.even and not loading.per_bolt and not others and not design.load.point:
        if not flange_follows_count(analysis.model):
            fast.add("pattern.count")
        if not loading.table:
            fast.add("load.shear")
            opposes_pressure = design.load.pressure and (
                design.load.pressure < 0 or np.min(axes.get("load.tension", 0)) < 0
            )
            if not (design.load.cycle or opposes_pressure or loading.has_relief):
                fast.add("load.tension")
    return [path for path in axes if path in fast]


def _evaluate(analysis: Analysis, arrays: dict[str, Any]) -> dict[str, Array]:
    """The worst over the envelope's points, which take the last axis."""
    values = {_SHEET_KEYS[path]: each for path, each in arrays.items() if path in _SHEET_KEYS}
    calculation, envelope = analysis.calculation.with_values(**values), analysis.envelope.demand
    keys = [f"{key}_check" for key in calculation.checks]
    step = max(1_000_000 // math.prod(each.size for each in arrays.values()), 1)
    found: dict[str, Array] = {}
    for start in range(0, np.size(envelope.tension), step):
        demand = _swept_demand(analysis, envelope.part(slice(start, start + step)), arrays)
        if start == 0:
            first = demand.mapped(lambda each: each[..., :1])
            sheet = calculation.sheet_at(first, analysis.most_tensile.demand.size or 0)
            if analysis.loading.also_closed:
                sheet = sheet.with_values(
                    closed_load=np.max(_swept_demand(analysis, envelope, arrays).tension, axis=-1, keepdims=True)
                )
            found = {key: np.atleast_1d(sheet[key]) for key in ("bolt_force", "clamp_force")}
        for key, each in zip(calculation.checks, calculation.read(demand, keys), strict=True):
            worst = np.atleast_1d(each)
            if worst.shape[-1] > 1:
                worst = worst.max(axis=-1, keepdims=True)
            found[key] = np.maximum(found[key], worst) if key in found else worst
    preload = calculation.models[0].preload
    if any(path in arrays for path in _PRELOADS) and not np.all(preload):
        for key, check in calculation.checks.items():
            if check.needs_preload:
                found[key] = np.where(preload, found[key], np.nan)
    return {key: each[..., 0] for key, each in found.items()}


def _swept_demand(analysis: Analysis, demand: Demand, arrays: dict[str, Any]) -> Demand:
    load, count = analysis.design.load, analysis.model.count
    share = load.distribution_factor / count
    if "load.tension" in arrays:
        demand = replace(demand, tension=(arrays["load.tension"] + analysis.loading.pressure_force) * share)
    if "load.shear" in arrays:
        demand = replace(demand, shear=np.hypot(arrays["load.shear"], load.shear_y or 0) * share)
    if not arrays.keys() & {"load.distribution_factor", "pattern.count"}:
        return demand
    swept_share = arrays.get("load.distribution_factor", load.distribution_factor) / arrays.get("pattern.count", count)
    return demand.scaled(swept_share / share)
