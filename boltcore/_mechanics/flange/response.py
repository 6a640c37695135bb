"""A flange's response to load: one curve, solved once, that serves every preload."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from boltcore._base import Array, InputError, Real, larger, smaller

from .assembly import Assembly, assemble
from .contact import ContactPath, follow_contact
from .geometry import FlangeGeometry, outline_of
from .notes import flange_assumptions, flange_warnings
from .shape import FlangeShape, ShapeTable, shape_table

# A head can hold very thin sheet shut at the hole under any load, so this Fb/Fi counts as separated too.
_MOST_GAIN = 1.25


@dataclass(frozen=True, eq=False)
class FlangeResponse:
    """The bolt's force and bending against the load on one bolt, for any preload Fi.

    At each of ``ratios`` (P/Fi), ``forces`` holds Fb/Fi and ``moments`` holds M/Fi in mm. The curves are straight
    between these points and past the last. ``opening_ratio`` is the P/Fi at which the gap reaches the bolt hole,
    or the bolt has gained a quarter of its preload, whichever comes first.
    """

    geometry: FlangeGeometry
    ratios: Array
    forces: Array
    moments: Array
    opening_ratio: float
    shapes: ShapeTable
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]

    def bolt_force(self, preload: Real, load: Real) -> Real:
        """The bolt's force in N, which never falls as ``load`` (N) rises. Compression leaves it at ``preload`` (N)."""
        return self._scaled(self.forces, self._last_slopes[0], preload, load)

    def bending_moment(self, preload: Real, load: Real) -> Real:
        """The largest change since tightening of the moment along the bolt, in N·mm. It is zero in compression."""
        return self._scaled(self.moments, self._last_slopes[1], preload, load)

    def shape(self, preload: float, load: float) -> FlangeShape:
        """The deformed flange and its contact, for a ``preload`` and a ``load`` on one bolt in N."""
        load = max(load, 0.0)
        row = min(int(np.searchsorted(self.ratios * preload, load, side="right")), len(self.ratios) - 1)
        low, high = self.ratios[row - 1 : row + 1]
        share = (load - low * preload) / (high - low)
        return self.shapes.blend(slice(row - 1, row + 1), np.array([preload - share, share]))

    @cached_property
    def _last_slopes(self) -> list[float]:
        run = self.ratios[-1] - self.ratios[-2]
        return [float((curve[-1] - curve[-2]) / run) for curve in (self.forces, self.moments)]

    def _scaled(self, curve: Array, lever: float, preload: Real, load: Real) -> Real:
        # The load is split at the table's end, so that no preload, however small, overflows the ratio.
        tension = larger(load, 0.0)
        within = smaller(tension, self.ratios[-1] * preload)
        ratio = within / larger(preload, 1e-300)
        value: Real = preload * np.interp(ratio, self.ratios, curve) + lever * (tension - within)
        return value


@lru_cache(maxsize=64)
def flange_response(geometry: FlangeGeometry) -> FlangeResponse:
    """Solve a flange. Raises `InputError`, naming the fields, if it cannot be built."""
    outline = outline_of(geometry)
    try:
        assembly = assemble(geometry, outline)
        path = follow_contact(assembly.gaps[:, :-1], assembly.gaps[:, -1])
    except (ArithmeticError, np.linalg.LinAlgError):
        message = (
            "Prying cannot be solved for proportions so far from a real flange's. Check the sizes and their units."
        )
        raise InputError(message, "joint.flange.kind", "joint.layers") from None
    bolt = np.maximum.accumulate(path.forces.sum(axis=1) + path.loads)
    pried_ratio = float(np.interp(_MOST_GAIN, bolt, path.loads))
    moments = np.column_stack([path.forces, path.loads]) @ assembly.moments.T
    return FlangeResponse(
        geometry=geometry,
        ratios=path.loads,
        forces=bolt / bolt[0],
        moments=np.maximum.accumulate(np.abs(moments - moments[0]).max(axis=1)),
        opening_ratio=min(_peeled_ratio(assembly, path, geometry.hole), pried_ratio),
        shapes=shape_table(assembly, path, can_turn=geometry.kind == "L"),
        warnings=flange_warnings(geometry, outline),
        assumptions=flange_assumptions(geometry),
    )


def _peeled_ratio(assembly: Assembly, path: ContactPath, hole: float) -> float:
    """The load, over the preload, at which the faces part at the edge of the hole nearest the wall."""
    parting = (path.gaps - assembly.bed * path.forces)[:, :: assembly.grid.columns]
    # The head holds a thin plate down at the hole's edge. The model spreads that force, so it is read further in.
    reach = min(hole / 2, *(mesh.plate.thickness / 3 for mesh in assembly.meshes))
    shares = assembly.meshes[0].shares(np.array([-reach]))[0, -len(assembly.grid.x) :]
    at_hole = parting @ shares
    parted = np.flatnonzero(at_hole > 0)
    if not len(parted):
        return float(path.loads[-1])
    rows = slice(max(parted[0] - 1, 0), parted[0] + 1)
    return float(np.interp(0.0, at_hole[rows], path.loads[rows]))
