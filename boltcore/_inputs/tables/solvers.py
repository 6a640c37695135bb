"""The programs whose output is recognized, and the conventions that are proposed for each."""

import re
from dataclasses import dataclass

from .headings import heading_of, id_kind, label_parts, squeezed


@dataclass(frozen=True)
class Solver:
    """``convention`` is shown to the user. ``sign``, ``rows`` and ``axis`` are proposed where they are asked.

    A solver with an ``axis`` has that asked in every case, because it is seldom z.
    """

    name: str
    convention: str
    sign: str | None = None
    rows: str | None = None
    axis: str | None = None


NASTRAN = Solver(
    "Nastran bush forces",
    "Each row is one fastener in one subcase, in the element's own axes. A positive force along the bolt is taken as "
    "tension, which holds where that axis runs from GA to GB. If the model preloads its bolts, set rows to total.",
    rows="bolt",
    axis="x",
)
CSI = Solver(
    "ETABS or SAP2000 joint reactions",
    "They act on the structure, so their sign is opposite to the load on the bolts. Z is up, and each joint is a "
    "support of its own.",
    sign="reaction",
    rows="resultant",
)
STAAD = Solver(
    "STAAD support reactions",
    "They act on the structure, so their sign is opposite to the load on the bolts. Y is up unless the model has "
    "SET Z UP, and each joint is a support of its own.",
    sign="reaction",
    rows="resultant",
    axis="y",
)
STAAD_MEMBERS = Solver(
    "STAAD member end forces",
    "They act on the member, so a positive axial force is compression at its start and tension at its end.",
    rows="resultant",
)
SUPPORTS = Solver(
    "a frame program's forces at nodes",
    "If they are reactions, their sign is opposite to the load on the bolts. The bolts are taken along z unless an "
    "axis is given.",
    rows="resultant",
)
MEMBERS = Solver(
    "a frame program's member forces",
    "They are in the member's own axes, where x runs along it. Programs differ on whether tension is positive.",
    rows="resultant",
    axis="x",
)
_NODAL = (
    "They act on the model, so their sign is opposite to the load on the bolts. The listing has no units, and the "
    "bolts are taken along z unless an axis is given."
)
ANSYS = Solver("Ansys nodal reactions", _NODAL, sign="reaction", rows="sum")
ANSYS_FORCES = Solver(
    "Ansys nodal forces", "The listing does not say whether they are reactions, and it has no units.", rows="sum"
)
ABAQUS = Solver("Abaqus nodal reactions", _NODAL, sign="reaction", rows="sum")
CALCULIX = Solver("CalculiX nodal forces", _NODAL, sign="reaction", rows="sum")
OPENFAST = Solver(
    "an OpenFAST time series",
    "Each time step is a case. At the tower's base and top and at a blade's root, z runs along the bolts and a "
    "positive Fz is tension.",
    sign="load",
)

_CHANNEL = re.compile(r"(twrbs|yawbr|root|lss(hft|tip|gag)|twht\d|spn\d|react|intf)[fm]l?[xyz]\w{0,3}")


def solver_of(header: list[str], context: str) -> Solver | None:
    """The program that wrote a delimited table, as told by its header and the lower-case text above it."""
    words = {squeezed(cell[:80]) for cell in header}
    has_case = bool(words & {"outputcase", "loadcasecombo"})
    if has_case and ("joint reactions" in context or words & {"fz", "f3"}) and not words & {"frame", "v2"}:
        return CSI
    if "time" in words and any(map(_CHANNEL.fullmatch, words)):
        return OPENFAST
    if "nodelabel" in words and any(word.startswith("rf") for word in words):
        return ABAQUS
    if {"node", "lc"} <= words and "horizontal" in context and "vertical" in context:
        return STAAD
    if {"joint", "load", "momz"} <= words and "forcey" in words:
        return STAAD
    return _frame_program(header, words)


def _frame_program(header: list[str], words: set[str]) -> Solver | None:
    """The tables of Robot, MIDAS, RISA and STAAD's own window, which do not say that they hold reactions."""
    components = {heading_of(cell).component for cell in header}
    kinds = {id_kind(part) for part in label_parts(header[0])}
    is_staad = "node" in words and "L/C" in header
    if "Fx" in components and ("member" in kinds or (is_staad and "beam" in words)):
        return MEMBERS
    if is_staad and "beam" not in words:
        return STAAD
    has_labels = any(pair <= words for pair in ({"node", "load"}, {"jointlabel", "lc"}, {"nodelabel", "lc"}))
    if "node" in kinds or (has_labels and {"Mx", "My", "Mz"} <= components):
        return SUPPORTS
    return None
