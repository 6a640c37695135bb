"""Which column of a block plays which role, and which ones look like loads but have none."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase

from boltcore._base import nearest, quoted

from .block import Block
from .headings import CASE_WORDS, ID_KINDS, heading_of, id_kind, is_number, load_family, squeezed, unit_family
from .options import OpenQuestionsError, Options, Question
from .table import COMPONENTS

COLUMN_ROLES = ("name", "id", *COMPONENTS)

_SAMPLE = 2000  # rows by which a column's kind is told
_NAMED_PART = re.compile(
    r"(bolt|fastener|screw|stud|anchor|schraube|node|element|elem|beam)[\W_]{0,3}\d+", re.IGNORECASE
)
_NOT_AN_ID = re.compile(r"M\d{1,2}\b.*|M\d+[x×].*|\d+/\d+.*|\w+://.*")  # a thread, or a web address
_HELD = re.compile("reaction|c o n s t r a i n t")
_ZERO = re.compile(r"[-+]?[0.,]*(?:[eE][-+]?\d+)?")
# A member's forces in its own axes, where x or 1 runs along it, by the role that each has in an end plate.
_MEMBER_WORDS = {
    "Fz": ("n", "nx", "p", "ned", "axial", "axialforce", "normalforce", "normalkraft"),
    "Fx": ("vy", "qy", "v2", "vyed", "sheary", "shear2", "shearforcey", "fy"),
    "Fy": ("vz", "qz", "v3", "vzed", "shearz", "shear3", "shearforcez", "fz"),
    "Mz": ("t", "mt", "mx", "m1", "ted", "mxed", "torsion", "torque", "momentx", "momx"),
    "Mx": ("my", "m2", "myed", "momy", "momenty", "moment2"),
    "My": ("mz", "m3", "mzed", "momz", "momentz", "moment3"),
}


@dataclass(frozen=True)
class Columns:
    """``roles`` maps each of `COLUMN_ROLES` that is found to its column. ``settled`` has those that the user chose.

    ``kind`` is what the ids number. ``strays`` are the columns that look like loads but have no role, and
    ``rivals`` pairs a component with a second column that is named like it.
    """

    roles: dict[str, int]
    settled: set[str]
    kind: str | None
    strays: list[int]
    rivals: list[tuple[str, int]]

    @property
    def loads(self) -> dict[str, int]:
        """The column of each component that has one."""
        return {key: self.roles[key] for key in COMPONENTS if key in self.roles}


def find_columns(block: Block, options: Options) -> Columns:
    """The user's choices come first. An empty choice leaves a role without a column."""
    roles, settled = _chosen(block, options.columns)
    ignored = _ignored(block, options.ignore_columns) - set(roles.values())
    rivals, displaced = [], set()
    for index, cell in enumerate(block.header):
        component = heading_of(cell).component
        if component is None or index in ignored or index in roles.values():
            continue
        if component in settled:
            if _is_displaced(block, roles, component):
                displaced.add(index)
        elif component in roles:
            rivals.append((component, index))
        else:
            roles[component] = index
    taken = {*roles.values(), *ignored, *displaced, *(index for _, index in rivals)}
    free = [index for index in range(len(block.header)) if index not in taken]
    named = _case_column(block, free) if "name" not in settled else None
    if named is not None:
        roles["name"] = named
        free.remove(named)
    if "id" not in settled and (found := _id_column(block, free, roles)) is not None:
        roles["id"] = found
    has_units = any(block.units[roles[key]] for key in COMPONENTS if key in roles)
    loadlike = [i for i in free if i != roles.get("id") and _holds_loads(block, i, letters=not has_units)]
    loadlike += [index for index in free if _is_unlabeled_load(block, index, roles)]
    if "name" not in settled and named is None and not block.cases:
        _name_by_place(block, roles, [index for index in free if index not in loadlike])
    if "id" not in settled and "id" not in roles and "name" in roles and _named_kind(block, roles["name"]):
        roles["id"] = roles["name"]
    patterns = [each.lower() for each in options.ignore_columns if "*" in each]
    strays = [i for i in loadlike if not any(fnmatchcase(block.header[i].lower(), each) for each in patterns)]
    return Columns(roles, settled, _kind(block, roles.get("id")), strays, rivals)


def member_roles(block: Block) -> dict[str, int]:
    """The roles for a table of a member's forces, such as N, Vy, Vz, Mx, My, Mz. Any other table has none."""
    words = [heading_of(cell).word for cell in block.header]
    roles = {}
    for role, known in _MEMBER_WORDS.items():
        if found := [words.index(word) for word in known if word in words]:
            roles[role] = found[0]
    has_shear_z = "Fy" in roles and ("Fx" in roles or words[roles["Fy"]] != "fz")
    return roles if "Fz" in roles and has_shear_z and "fx" not in words else {}


def is_all_zero(block: Block, index: int) -> bool:
    """Whether a column holds nothing but zeros and blanks."""
    return all(_ZERO.fullmatch(cell.strip()) for cell in block.column(index))


def _find(block: Block, text: str, option: str) -> int:
    """A column by its heading, with or without the unit, or as ``column 4``."""
    wanted = " ".join(text.lower().split())
    lowered = [cell.lower() for cell in block.header]
    if wanted in lowered:
        return lowered.index(wanted)
    numbered = re.fullmatch("column ([0-9]{1,5})", wanted)
    if numbered and 0 < int(numbered[1]) <= len(lowered):
        return int(numbered[1]) - 1
    matches = [index for index, cell in enumerate(block.header) if heading_of(cell).word == squeezed(wanted) != ""]
    if len(matches) == 1:
        return matches[0]
    known = [cell for cell in block.header[:200] if cell]
    raise OpenQuestionsError(Question(option, f"There is no column {quoted(text)}. {nearest(text, known)}"))


def _chosen(block: Block, chosen: Mapping[str, str]) -> tuple[dict[str, int], set[str]]:
    keys = {key.lower(): key for key in COLUMN_ROLES}
    roles, settled = {}, set()
    for typed, text in chosen.items():
        if (key := keys.get(typed.strip().lower())) is None:
            problem = f"{quoted(typed)} is not a column role. {nearest(typed, COLUMN_ROLES)}"
            raise OpenQuestionsError(Question("columns", problem))
        settled.add(key)
        if text.strip():
            roles[key] = _find(block, text, "columns")
    return roles, settled


def _ignored(block: Block, texts: Collection[str]) -> set[int]:
    lowered = [cell.lower() for cell in block.header]
    return {_find(block, text, "ignore_columns") for text in texts if "*" not in text or text.lower() in lowered}


def _is_displaced(block: Block, roles: dict[str, int], component: str) -> bool:
    """Whether the user's choice for a component dismisses the column of that name, and does not just turn the axes."""
    if component not in roles:
        return True
    return heading_of(block.header[roles[component]]).component in (None, component) and not member_roles(block)


def _case_column(block: Block, free: list[int]) -> int | None:
    words = {squeezed(block.header[index]): index for index in reversed(free) if not unit_family(block.units[index])}
    if "load" in words and not _are_labels(block.column(words["load"], _SAMPLE), words["load"]):
        del words["load"]
    return next((words[word] for word in CASE_WORDS if word in words), None)


def _are_labels(cells: list[str], place: int) -> bool:
    """Whether a column headed Load names the cases: it holds text, or whole numbers and stands near the left."""
    return not any(map(is_number, cells)) or (place < 2 and all(cell.strip().isdigit() for cell in cells))


def _id_column(block: Block, free: list[int], roles: dict[str, int]) -> int | None:
    found = []
    for index in free:
        kind = id_kind(block.header[index])
        if kind is None:
            continue
        cells = [cell.strip() for cell in block.column(index, _SAMPLE) if cell.strip()]
        if not cells or all(map(_NOT_AN_ID.fullmatch, cells)):
            continue
        if kind == "item" and not _named_kind(block, index) and not _tells_rows_apart(block, index, roles):
            continue
        if squeezed(block.header[index]) == "frame" and any(squeezed(cell) == "step" for cell in block.header):
            continue  # a frame of results, and not a member
        is_unique = squeezed(block.header[index]) == "uniquename"
        found.append((ID_KINDS.index(kind), not is_unique, index))
    return min(found)[2] if found else None


def _tells_rows_apart(block: Block, index: int, roles: dict[str, int]) -> bool:
    """Whether a column with a vague name, such as ID, has several rows to a case, or numbers reactions."""
    cells = block.column(index)
    if "name" not in roles:
        return bool(block.cases) or (bool(_HELD.search(block.context)) and "point" in block.header[index].lower())
    if not any(map(str.isdigit, cells[0])):
        return False
    names = block.column(roles["name"])
    return len(set(zip(names, cells, strict=True))) > len(set(names)) and bool(names[0].strip())


def _named_kind(block: Block, index: int) -> str | None:
    """The kind of a column whose cells say it themselves, as ``Bolt 1`` does."""
    cells = block.column(index, _SAMPLE)
    found = [match for cell in cells if (match := _NAMED_PART.fullmatch(cell.strip()))]
    return id_kind(found[0][1]) if 2 * len(found) > len(cells) else None


def _kind(block: Block, index: int | None) -> str | None:
    if index is None:
        return None
    kind = id_kind(block.header[index])
    if kind in (None, "item"):
        return _named_kind(block, index) or "item"
    return kind


def _holds_loads(block: Block, index: int, *, letters: bool) -> bool:
    unit = block.units[index]
    if load_family(block.header[index], unit, letters=letters) is None:
        return False
    if unit_family(unit):
        return True
    cells = [cell.strip() for cell in block.column(index, _SAMPLE)]
    is_count = len(cells) > 1 and cells == [str(number) for number in range(1, len(cells) + 1)]
    if index == 0 and (is_count or cells == ["1"]):
        return False
    return _is_numeric(block, index)


def _is_numeric(block: Block, index: int) -> bool:
    cells = [cell.strip() for cell in block.column(index, _SAMPLE)]
    return 2 * sum(map(is_number, cells)) > sum(map(bool, cells))


def _is_unlabeled_load(block: Block, index: int, roles: dict[str, int]) -> bool:
    """Numbers with no heading to the right of a named load, or under a bare axis where only moments are named."""
    named = {key: place for key, place in roles.items() if key in COMPONENTS and block.header[place]}
    if not named or block.units[index]:
        return False
    if block.header[index]:
        is_in_doubt = block.header[index].lower() in ("x", "y", "z") and not named.keys() & {"Fx", "Fy", "Fz"}
    else:
        is_in_doubt = index > min(named.values())
    return is_in_doubt and _is_numeric(block, index)


def _name_by_place(block: Block, roles: dict[str, int], free: list[int]) -> None:
    """With no heading that says so, the cases are named by the first other column that holds no load."""
    plain = [index for index in free if squeezed(block.header[index]) and not unit_family(block.units[index])]
    others = [index for index in plain if index != roles.get("id")]
    if "id" in roles and others and not is_number(next(iter(block.column(others[0], 1)), "")):
        plain = others
    first = min(roles.values(), default=0)
    if not any(block.header):
        if 0 in free and not _is_numeric(block, 0):
            roles["name"] = 0
    elif plain:
        roles["name"] = plain[0]
    elif first and not squeezed(block.header[first - 1]):
        roles["name"] = first - 1
