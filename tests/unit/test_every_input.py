"""Every field either changes the result or is reported as unused. A new field fails here until it does one of them."""

import pytest

from boltcore import InputError, LoadTable, analyze
from boltcore._inputs.design.design import all_paths, field_at, rivals, value_at
from boltcore._inputs.design.fields import Choice, Quantity
from boltcore._inputs.design.sections import Layer, fields_of
from tests.support.designs import DEFAULT, EVERY_CHECK, STACKED
from tests.unit.test_hardware import KINDS, SQUARE

pytestmark = pytest.mark.slow

RING = EVERY_CHECK.with_changes({"pattern.circle_diameter": 200})
TABLE = LoadTable(["a", "b"], [[1e3, 0, 9e4, 2e6, 0, 0], [0, 2e3, -2e4, 0, 1e6, 1e5]])
BY_BOLT = LoadTable(["a"], [[1e3, 0, 2e4, 9e4, 0, 0]], rows="bolt")
BASES = {
    "plain": (DEFAULT.with_changes({"preload.ratio": None, "joint.factor": None}), None),
    "default": (DEFAULT, None),
    "stacked": (STACKED, None),
    "hot": (EVERY_CHECK.with_changes({"load.temperature_change": 50, "joint.method": "vdi"}), None),
    "grid": (
        DEFAULT.with_changes(
            {"pattern.rows": 2, "pattern.columns": 2, "pattern.spacing_x": 80, "pattern.spacing_y": 80}
        ),
        None,
    ),
    "table": (RING, TABLE),
    "by bolt": (RING, BY_BOLT),
    **{
        kind: (EVERY_CHECK.with_changes(KINDS[kind]), None)
        for kind in ("solid insert", "strip", "cover", "edge", "mixed")
    },
}
SAMPLES = {
    "bolt.thread": ["M18"],
    "bolt.grade": ["10.9"],
    "material": ["titanium", "cast aluminum"],
    "preload.prevailing_torque": [[1e3, 9e3]],
    "pattern.positions": [[[0, 0], [200, 0], [0, 90], [90, 90], [200, 90]]],
    "pattern.threads": [["M12"] * len(SQUARE)],
    "load.point": [[10, 20, 30]],
    "load.temperature_change": [[-80, 90]],
}
BY_FAMILY = {
    "length": [0.02, 2, 15, 21, 26, 45, 70, 500, -300],
    "stress": [1, 30, 300, 900, 7e4],
    "force": [3e3, -3e4],
    "moment": [2e4, 1e6],
    "stiffness": [3e5, 4e6],
    "number": [0.07, 0.3, 1.3, 2, 7],
    "expansion": [3e-5],
    "area": [900],
    "angle": [10],
}
PATHS = [path for path in all_paths() if "." in path]
PATHS += [f"joint.layers.{index}.{name}" for index in (0, 1) for name in fields_of(Layer)]


def samples(path, design):
    field = field_at(path)
    if isinstance(field, Choice):
        return [key for key, _ in field.options if key != "part"]  # which only restates what a plate is
    if isinstance(field, Quantity):
        now = value_at(design, path)
        return [*([1.1 * now] if now else []), *BY_FAMILY[field.dimension.family]]
    return SAMPLES.get(path) or SAMPLES[path.rpartition(".")[2]]


def figures(result):
    said = [each for each in (*result.warnings, *result.assumptions) if "Check its unit" not in each]
    places = result.bolt_frame().to_dict() if result.design.pattern.count != 1 else None
    return result.status, result.values, result.checks, result.not_checked, said, places


@pytest.mark.parametrize("base", BASES)
def test_no_input_is_ignored_in_silence(base):
    design, loads = BASES[base]
    before, silent = figures(analyze(design, loads)), []
    for path in PATHS:
        outcomes = []
        for value in samples(path, design):
            try:
                changed = design.with_changes({path: value})
                result = analyze(changed, loads)
            except InputError:
                continue
            if changed != design:
                outcomes.append(path in result.unused or figures(result) != before)
                if outcomes[-1]:
                    break
        if outcomes and not any(outcomes):
            silent.append(path)
    assert silent == []


@pytest.mark.parametrize("base", BASES)
def test_an_input_that_is_reported_as_unused_changes_no_check(base):
    design, loads = BASES[base]
    before, acting = analyze(design, loads).checks, []
    for path in PATHS:
        for value in samples(path, design)[-3:]:
            try:
                result = analyze(design.with_changes({path: value}), loads)
            except InputError:
                continue
            if path in result.unused and not rivals(path) and result.checks != before:
                acting.append(path)
            break
    assert acting == []
