"""What every procedure provides."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from boltcore._mechanics.loading import Loading
from boltcore._mechanics.model import Model

from ..checks.check import Check


def unchanged(model: Model, loading: Loading) -> Model:
    """The joint as the design states it."""
    return model


@dataclass(frozen=True)
class Procedure:
    """A named set of checks on the one joint.

    ``prepare`` may rewrite cells of the model's sheet, such as its preload band, before the results and checks are
    written. ``values`` maps each of the procedure's own symbols to its key on the sheet.
    """

    name: str
    label: str
    checks: Mapping[str, Check]
    prepare: Callable[[Model, Loading], Model] = unchanged
    values: Mapping[str, str] = field(default_factory=dict)
