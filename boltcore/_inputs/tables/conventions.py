"""From a table's own signs, axes and rows to external loads on the joint."""

import numpy as np

from boltcore._base import FACTORS, FORCE, Array, InputError, find_unit, quoted, show

from ..design.fields import Quantity
from .block import Block
from .cells import read_column
from .headings import heading_of
from .labels import Labeled
from .options import OpenQuestionsError, Options, Question

_MODEL_FIELDS = {
    "model_preload": Quantity("", "", FORCE, 0),
    "model_factor": Quantity("", "", low=1e-3, high=0.9999),
}
# Turning the axes in a cycle keeps them right-handed.
_ORDER = {"x": [1, 2, 0, 4, 5, 3], "y": [2, 0, 1, 5, 3, 4], "z": [0, 1, 2, 3, 4, 5]}
_POSITION_WORDS = ("{}", "global{}", "{}coord", "coord{}", "{}location", "{}position", "loc{}")
_COUPLE = 0.1  # the share of the largest case's forces that may cancel in a sum before a moment is taken to be lost


def along_the_bolts(loads: Array, options: Options) -> Array:
    """Loads in N and N·mm with +Fz pulling the joint apart, from the table's sign and axis."""
    signed = -loads if options.sign == "reaction" else loads
    return signed[:, _ORDER[options.axis or "z"]]


def as_tension(loads: Array, unsigned: list[int], options: Options) -> Array:
    """The loads in the table's own axes, with the ``unsigned`` rows pulling along the bolts."""
    if not unsigned:
        return loads
    signed, axis = loads.copy(), "xyz".index(options.axis or "z")
    pull = np.abs(loads[unsigned, axis])
    signed[unsigned, axis] = -pull if options.sign == "reaction" else pull
    return signed


def without_preload(loads: Array, options: Options, notes: list[str]) -> Array:
    """External loads, from total bolt forces and the preload and joint factor of the model that gave them."""
    text = "Total forces need the preload and joint factor of the model that gave them."
    if missing := [Question(name, text) for name in _MODEL_FIELDS if getattr(options, name) is None]:
        raise OpenQuestionsError(*missing)
    preload, factor = (_model_value(options, name) for name in _MODEL_FIELDS)
    external = loads.copy()
    external[:, 2] = np.minimum((loads[:, 2] - preload) / factor, loads[:, 2])
    notes.append(
        f"External loads are recovered as min((F − Fi)/C, F), with the model's preload of "
        f"{show(preload, FORCE, 'SI')} and joint factor of {factor:g}."
    )
    return external


def _model_value(options: Options, name: str) -> float:
    try:
        return float(_MODEL_FIELDS[name].read(getattr(options, name)))
    except ValueError as error:
        raise OpenQuestionsError(Question(name, str(error))) from None


def summed(labeled: Labeled, loads: Array, mark: str, options: Options, notes: list[str]) -> tuple[list[str], Array]:
    """The name and the resultant of each load case, in the table's own axes. ``mark`` is its decimal mark."""
    numbers = {name: number for number, name in enumerate(dict.fromkeys(labeled.groups))}
    case = np.array([numbers[name] for name in labeled.groups])
    names = [name or f"Sum of {int((case == number).sum()):,} rows" for name, number in numbers.items()]
    if labeled.ids is None and 1 < len(names) == len(case):
        text = (
            f"Each row has a name of its own, such as {quoted(names[0])}, so nothing would be added up. If those name "
            "parts of one load, choose their column as the id, as in id=column 1. If they are cases, do not sum."
        )
        raise OpenQuestionsError(Question("columns", text))
    _refuse_repeats(labeled)
    parts = loads.copy()
    positions = _positions(labeled.block, mark)
    if positions is None:
        _refuse_couples(along_the_bolts(loads, options)[:, :3], case, names)
        notes.append(
            "The table gives no positions with a unit, so the sum has no moment from where its forces act. If they "
            "are uneven, add columns X [mm], Y [mm] and Z [mm]."
        )
    else:
        centers = _by_case(positions, case) / np.bincount(case)[:, None]
        parts[:, 3:] += np.cross(positions - centers[case], loads[:, :3])
        notes.append("Moments are summed about the mean position of each case's rows.")
    return names, _by_case(parts, case)


def _by_case(values: Array, case: Array) -> Array:
    return np.column_stack([np.bincount(case.astype(int), column) for column in values.T])


def _refuse_repeats(labeled: Labeled) -> None:
    """An id that comes twice in a case means that two load cases have one name, and their sum would be neither."""
    seen = set()
    for line, *key in zip(labeled.block.lines, labeled.groups, labeled.ids or (), strict=False):
        if tuple(key) in seen:
            text = (
                f"Line {line} has id {quoted(key[1])} a second time in one case, so the rows cannot be summed. Choose "
                "the column that names the cases, as in name=Step, or skip the repeated lines."
            )
            raise OpenQuestionsError(Question("columns", text))
        seen.add(tuple(key))


def _refuse_couples(forces: Array, case: Array, names: list[str]) -> None:
    """Forces that cancel may be a moment. ``forces`` has z along the bolts."""
    canceled = np.minimum(_by_case(forces.clip(min=0), case), _by_case(-forces.clip(max=0), case))
    along, across = canceled[:, 2], canceled[:, :2].max(axis=1)
    if along.max() > _COUPLE * _by_case(np.abs(forces), case).max():
        problem = f"In {quoted(names[int(along.argmax())])} some rows pull and others push. That is a moment"
    # A held face always has some opposed shears, from lateral contraction, but less than the load that causes them.
    elif across.max() > np.abs(_by_case(forces, case)).max():
        problem = f"In {quoted(names[int(across.argmax())])} the shears mostly cancel. That may be a torque"
    else:
        return
    text = (
        f"{problem}, which a sum without positions would lose. Add columns X [mm], Y [mm] and Z [mm], say bolt if each "
        "row is one bolt, or have the solver sum the forces about the pattern's center."
    )
    raise OpenQuestionsError(Question("rows", text))


def _positions(block: Block, mark: str) -> Array | None:
    """Where each row acts, in mm, if the table says so for at least two axes."""
    positions, found = np.zeros((len(block.rows), 3)), set()
    for index, cell in enumerate(block.header):
        for place, axis in enumerate("xyz"):
            if heading_of(cell).word not in (each.format(axis) for each in _POSITION_WORDS) or not block.units[index]:
                continue
            try:
                scale = FACTORS["length"][find_unit(block.units[index], "length")]
            except ValueError as error:
                raise InputError(f"Column {quoted(cell)}: {error}") from None
            positions[:, place] = read_column(cell, block.column(index), block.lines, mark) * scale
            found.add(axis)
    return positions if len(found) > 1 else None
