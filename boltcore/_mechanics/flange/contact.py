"""Contact without tension, followed exactly as the load rises.

With cell forces f, the gaps are g = G·f + P·opening − closing. Both f and g are at least zero, and one of each pair
is zero. Between two loads at which a cell opens or closes, everything is linear in P.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from boltcore._base import Array

# Past this many preloads, the joint is taken as the lever that it has become.
_LAST_RATIO = 1e4


@dataclass(frozen=True)
class ContactPath:
    """Cell ``forces`` and ``gaps`` (mm) for a preload of 1 N, one row for each of the rising ``loads``."""

    loads: Array
    forces: Array
    gaps: Array


def follow_contact(flexibility: Array, opening: Array) -> ContactPath:
    """Tighten to 1 N, then load. ``flexibility`` G is positive definite; it and ``opening`` are in mm/N."""
    size = len(opening)
    closed, closing = _tighten(flexibility)
    table = _exchanged(np.column_stack([flexibility, opening, np.full(size, -closing)]), closed)
    load = 0.0
    loads: list[float] = []
    unknowns, states = [], []
    for _ in range(20 * size):
        rate, start = table[:, -2], table[:, -1]
        if not loads or load > loads[-1]:
            loads.append(load)
            unknowns.append(start + load * rate)
            states.append(closed.copy())
        if load >= _LAST_RATIO:
            break
        reaches_zero = np.divide(start, -rate, out=np.full(size, np.inf), where=rate < 0)
        cell = int(reaches_zero.argmin())
        load = min(max(load, float(reaches_zero[cell])), _LAST_RATIO)
        if load < _LAST_RATIO:
            _exchange(table, cell)
            closed[cell] = not closed[cell]
    else:
        raise ArithmeticError("The contact did not settle under load.")
    values = np.maximum(unknowns, 0.0)
    return ContactPath(np.array(loads), np.where(states, values, 0.0), np.where(states, 0.0, values))


def _tighten(flexibility: Array) -> tuple[NDArray[np.bool_], float]:
    """The cells that touch under the preload alone, and how far the bolt is drawn in for 1 N."""
    size = len(flexibility)
    closed = np.ones(size, dtype=bool)
    for attempt in range(20 * size):
        forces = np.zeros(size)
        forces[closed] = np.linalg.solve(flexibility[closed][:, closed], np.ones(closed.sum()))
        wrong = np.where(closed, forces < 0, flexibility @ forces < 1 - 1e-9)
        if not wrong.any():
            return closed, 1 / float(forces.sum())
        if attempt > 30:  # changing many cells at once can cycle; changing the first alone cannot
            wrong[wrong.argmax() + 1 :] = False
        closed ^= wrong
    raise ArithmeticError("The contact did not settle under the preload.")


def _exchanged(table: Array, closed: NDArray[np.bool_]) -> Array:
    """Rewrite rows that give gaps from forces, so that each closed cell's row gives its force."""
    cells = np.flatnonzero(closed)
    inverse = np.linalg.inv(table[cells][:, cells])
    rows = -inverse @ table[cells]
    rows[:, cells] = inverse
    columns = table[:, cells]
    table[:, cells] = 0.0
    table += columns @ rows
    table[cells] = rows
    return table


def _exchange(table: Array, cell: int) -> None:
    """Swap one cell's force and gap between the known and the unknown, in place."""
    row = table[cell] / -table[cell, cell]
    row[cell] = 1 / table[cell, cell]
    column = table[:, cell].copy()
    table[:, cell] = 0.0
    table += np.dot(column[:, None], row[None, :])
    table[cell] = row
