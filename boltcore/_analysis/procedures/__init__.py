"""The procedures that a design can be held against. To add one, write a module with a `PROCEDURE` and list it here."""

from boltcore._inputs.design.design import DesignFields

from ..checks import CHECKS
from .procedure import Procedure

PROCEDURES = {"textbook": Procedure("textbook", "Textbook", CHECKS)}


def procedure_of(design: DesignFields) -> Procedure:
    """The procedure that a design chooses."""
    return PROCEDURES["textbook"]
