"""The mechanics of a preloaded bolted joint. The names here and in `boltcore.formulas` are the public interface."""

from . import formulas
from ._analysis import Result, analyze
from ._base import InputError
from ._inputs import LoadTable, read_loads
from ._mechanics import Design
from ._output import export
from ._studies import Review, size, sweep
from ._version import __version__

__all__ = [
    "Design",
    "InputError",
    "LoadTable",
    "Result",
    "Review",
    "__version__",
    "analyze",
    "export",
    "formulas",
    "read_loads",
    "size",
    "sweep",
]
