"""The worked calculation of a whole analysis."""

import math
from collections.abc import Iterator

import numpy as np

from boltcore._base import Step, terms

from .analysis import Analysis

_CLOSED = "with the joint closed, so that it turns about the centroid"


def working(analysis: Analysis, until: str = "") -> dict[str, Step]:
    """The steps by key, each after the steps that it uses: all of them, or the sections needed to reach ``until``."""
    steps: dict[str, Step] = {}
    for heading, (point, sheet) in analysis.sections.items():
        aliases = {}
        if not analysis.model.has_band:
            aliases = dict.fromkeys(("scatter_min", "scatter_max", "preload_min", "preload_max", "band_end"), "preload")
        if point == analysis.most_tensile:
            aliases["tension"] = "load_per_bolt"
        if heading == "Forces":
            steps |= {step.key: step for step in _load_steps(analysis)}
        for key in sheet.sections().get(heading, ()):
            step = sheet.step(key, aliases)
            if key.endswith("_check"):
                remarks = (step.source, analysis.place_of(key.removesuffix("_check")), _CLOSED if point.closed else "")
                steps[key] = step._replace(source="; ".join(filter(None, remarks)))
            elif math.isfinite(step.value) or not step.term.group:
                steps[key] = step
        if heading == "Factors and counts" and (count := analysis.required.bolts):
            source = "Found by running every active check at each count that can be built"
            steps["bolts_required"] = Step("bolts_required", terms()["bolts_required"], "", {}, count, source, heading)
        if until in steps:
            break
    return _in_order(steps)


def _in_order(steps: dict[str, Step]) -> dict[str, Step]:
    """A step that uses a later one, as a preload does its torque, has that one moved ahead of it."""
    ordered: dict[str, Step] = {}

    def add(key: str, group: str, users: frozenset[str]) -> None:
        if key in steps and key not in ordered and key not in users:
            for operand in steps[key].operands.values():
                add(operand.key, group, users | {key})
            ordered[key] = steps[key]._replace(group=group)

    for key, step in steps.items():
        add(key, step.group, frozenset())
    return ordered


def _load_steps(analysis: Analysis) -> Iterator[Step]:
    """From the load on the pattern to the load on the most tensile bolt."""
    loading, point = analysis.loading, analysis.most_tensile
    shared = loading.sharing(analysis.model.count, loading.loads[point.case : point.case + 1])
    sheet = shared.at_index(0 if loading.even or loading.per_bolt else point.bolt)
    for key in ("load_per_bolt", "shear_per_bolt") if loading.has_shear else ("load_per_bolt",):
        step = sheet.step(key)
        if key == "load_per_bolt" and not np.isclose(step.value, point.demand.tension, rtol=1e-9, atol=1e-9):
            step = step._replace(
                expression="", operands={}, value=float(point.demand.tension), source="The other end of the load cycle"
            )
        yield step._replace(source="; ".join(filter(None, (step.source, analysis.place(point)))))
