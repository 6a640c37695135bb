"""The procedures that a design can be held against. To add one, write a `Procedure` in a module and list it here."""

from boltcore._inputs import DesignFields

from .ecss import Ecss
from .nasa5020 import Nasa5020
from .procedure import Procedure
from .vdi2230 import Vdi2230

PROCEDURES: dict[str, Procedure] = {each.name: each for each in (Procedure(), Vdi2230(), Nasa5020(), Ecss())}


def procedure_of(design: DesignFields) -> Procedure:
    """The procedure that a design chooses."""
    return PROCEDURES[design.safety.procedure or "textbook"]
