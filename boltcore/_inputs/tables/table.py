"""A table of load cases in base units."""

import zlib
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike

from boltcore._base import Array, InputError, quoted

from ..design.fields import LARGEST

if TYPE_CHECKING:
    import pandas as pd

MAX_CASES = 500_000
COMPONENTS = ("Fx", "Fy", "Fz", "Mx", "My", "Mz")


class LoadTable:
    """Named load cases: one row of (Fx, Fy, Fz, Mx, My, Mz) each, in N and N·mm, with +Fz pulling the joint apart.

    With ``rows="resultant"`` a row acts on the whole pattern. With ``rows="bolt"`` it is the external load on one
    bolt, and its moments are not used. ``notes`` says how a file was understood. ``ids`` holds each row's bolt,
    element, node or joint, as text, where the table has one.
    """

    def __init__(
        self,
        names: Sequence[str],
        loads: ArrayLike,
        *,
        rows: Literal["resultant", "bolt"] = "resultant",
        notes: Sequence[str] = (),
        ids: Sequence[str] | None = None,
    ) -> None:
        if not 1 <= len(names) <= MAX_CASES:
            raise InputError(f"A table needs 1 to {MAX_CASES:,} cases, not {len(names):,}.", "loads")
        if rows not in ("resultant", "bolt"):
            raise InputError(f"{quoted(rows)} is not resultant or bolt.", "loads.rows")
        if ids is not None and (isinstance(ids, str) or len(ids) != len(names)):
            raise InputError(f"Each of the {len(names):,} cases needs one id.", "loads.ids")
        try:
            values = np.array(loads, dtype=float)
        except (TypeError, ValueError, OverflowError):
            values = np.empty(0)
        if values.shape != (len(names), 6):
            raise InputError(f"Each of the {len(names)} cases needs six numbers: {', '.join(COMPONENTS)}.", "loads")
        if (wrong := np.argwhere(~(np.abs(values) <= LARGEST))).size:
            case, column = wrong[0]
            place = f"Case {quoted(names[case])}, {COMPONENTS[column]}"
            raise InputError(f"{place}: {values[case, column]:g} is not a number within ±{LARGEST:g}.", "loads")
        values.flags.writeable = False
        self.names = tuple(map(str, names))
        self.loads: Array = values
        self.rows = rows
        self.notes = tuple(notes)
        self.ids = None if ids is None else tuple(map(str, ids))

    def to_frame(self) -> "pd.DataFrame":
        """One row a case, in N and N·mm. A table with ids has them in a last column, ``id``."""
        import pandas as pd

        frame = pd.DataFrame(self.loads, index=pd.Index(self.names, name="case"), columns=list(COMPONENTS))
        if self.ids is not None:
            frame["id"] = list(self.ids)
        return frame

    def __len__(self) -> int:
        return len(self.names)

    def __repr__(self) -> str:
        return f"<LoadTable of {len(self):,} cases>"

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, LoadTable)
            and (self.rows, self.names, self.ids, self.notes) == (other.rows, other.names, other.ids, other.notes)
            and np.array_equal(self.loads, other.loads)
        )

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        # Python's own hash of text differs between processes, and a pickled table carries this value along.
        return zlib.crc32((self.loads + 0.0).tobytes())
