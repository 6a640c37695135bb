"""The mechanics of a preloaded bolted joint. The names here and in `boltcore.formulas` are the public interface."""

from . import formulas
from ._analysis.result import Result, analyze
from ._base.errors import InputError
from ._inputs.tables.reader import read_loads
from ._inputs.tables.table import LoadTable
from ._mechanics.design import Design
from ._output.export.write import export
from ._studies.review import Review
from ._studies.sizing import size
from ._studies.sweep import sweep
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
