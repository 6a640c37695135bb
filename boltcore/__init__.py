"""The mechanics of a preloaded bolted joint. The names here and in `boltcore.formulas` are the public interface."""

from . import formulas
from ._design import Design
from ._errors import InputError
from ._explore.sizing import size
from ._explore.sweep import sweep
from ._export.write import export
from ._result import Result, analyze
from ._review import Review
from ._tables.reader import read_loads
from ._tables.table import LoadTable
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
