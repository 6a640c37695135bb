"""The words at the top of a column: which load it names, in what unit, or what else it holds."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from boltcore._base import find_unit

MAX_COLUMNS = 16_384

_FORCE = "f|force|load|kraft|rf|rfrf|reaction|reactionforce|forcereaction"
_MOMENT = "m|mom|moment|rm|rmrm|reactionmoment|momentreaction"
_COMPONENT = {
    letter: re.compile(f"(?:{words})([xyz123])|([xyz])(?:{words})") for letter, words in (("F", _FORCE), ("M", _MOMENT))
}
_NAMED = {
    **dict.fromkeys(("tension", "axial", "axialforce", "workingload"), "Fz"),
    **dict.fromkeys(("shear", "shearforce", "shearx"), "Fx"),
    "sheary": "Fy",
    "torsion": "Mz",
}
_BRACKET = re.compile(r"[\[({]\s*(?:in\s+)?([^\[({]*?)\s*[\])}]")
_REMARK = re.compile(r"optional|local|global|max|min|abs|peak|factored|design|uls|sls|[+±]|\+/-", re.IGNORECASE)
_UNIT_GAP = re.compile(r" in |,? ?/ ?|,? |_")
_NUMBER = re.compile(r"\s{0,40}[-+−–(－]? ?[.,]?\d[\d.,．'’\s]{0,60}(?:[eEdD][-+]?\d+)?[-)]?\s{0,40}")

CASE_WORDS = (
    *("outputcase", "loadcase", "lastfall", "case", "casename", "subcase", "combination", "combo", "lc", "name"),
    *("loadingcase", "loadcasecombo", "loadcombination", "loadcombo", "loadcomb", "loadcasename", "loadname"),
    *("subcaseid", "caseid", "caseno", "loadcaseid", "loadcaseno", "lcid", "loadset", "loadstep", "lf"),
    *("loadcondition", "loadingcondition", "designsituation", "designcase", "load"),
)
STEP_WORDS = (
    *("step", "stepname", "steptype", "stepnum", "stepnumber", "substep"),
    *("frame", "increment", "time", "timestep"),
)

# In order of preference, where a table has several.
_ID_WORDS = {
    "bolt": "bolt|fastener|fast|screw|stud|anchor|anchorbolt|anchorrod|rivet|pin|dowel|schraube|boulon|tornillo|螺栓",
    "element": "element|elem|elm|el|eid|cbush|bush|bushelement|cfast|connector|spring|link",
    "joint": "uniquename|joint|jointlabel|jt|support|connection|auflager|lager|appui",
    "node": "node|nid|gid|grid|gridpoint|knoten|noeud|nœud|nodo|nudo|节点",
    "member": "member|beam|bar|barre|barra|stab|column|frame",
    "item": "id|label|point|location|position|pos|part|item|no|nr|tag|mark|hole|station",
}
_PLACES = "location|loc|position|pos|mark|item|key|code|instance|probe"
_ID = {
    kind: re.compile(f"(?:no|nr|id)?(?:{words})(?:id|no|nr|num|number|nummer|name|label|index|tag|n|ref|{_PLACES})?")
    for kind, words in _ID_WORDS.items()
}
ID_KINDS = tuple(_ID)

_MOMENT_WORDS = re.compile(r"moment|\bmom\b|torque|torsion|bending|overturning|\botm\b|biege|couple|弯矩|扭矩")
_FORCE_WORDS = re.compile(
    r"force|kraft|shear|axial|lateral|transvers|tangential|radial|tensi(on|le)|compression|thrust|uplift|reaction"
    r"|\b(loads?|last|pull|pullout|lat|normal|horizontal|vertical|zug|quer|schub|effort|traction|cisaillement)\b"
    r"|\b(side|in plane|out of plane|perpendicular|cross|resultant|drag|lift)\b"
    r"|tranchant|fuerza|cortante|forza|taglio|剪力|轴力|拉力"
)
_NOT_A_LOAD = re.compile(
    r"\b(case|step|factor|ratio|type|name|id|no|nr|number|index|set|combo|comb|combination|cycles|angle|direction|dir"
    r"|stress|strain|stiffness|modulus|area|planes|offset|position|point|displacement|margin|utili[sz]ation|duration"
    r"|capacity|allowable|limit|resistance|class|category|group|level|percent|time|sf|fos)\b"
)
_DERIVED = re.compile(r"magnitude|\bmag\b")
_FORCE_SYMBOL = re.compile(
    r"(?:[fvqnprh][xyz123]|s[12]|[vqn](?:[xyz]?e?d|u)|pu|f(?:[tvaqrnsh]|ax|lat)(?:ed)?[xyz123]?|t[123]"
    r"|(?:cf|tf|ctf|nforc)[123]|[fvq](?:res|tot))(?:max|min)?|f[xyz123].{1,6}"
)
_SECTION_FORCE = re.compile(r"sf[123]")
_MOMENT_SYMBOL = re.compile(r"(?:m[xyztb123]|m(?:res|tot)|t[xyz]|(?:sm|cm|ctm)[123])(?:ed|d|u|max|min)?")
_LETTERS = {**dict.fromkeys("nvqpfh", "force"), **dict.fromkeys("mt", "moment")}
_SURE_LETTERS = ("v", "q", "m")  # the others may as well be a count, a pressure, a frequency, a height or a time
_OTHER_UNIT = re.compile(r"(?![xyz123]$)[!-~°µμ]{1,5}", re.IGNORECASE)  # a longer text in brackets may be a remark
_TONS = ("tf", "ton", "tons", "tonf", "tonne", "tonnes", "mton")


@dataclass(frozen=True)
class Heading:
    """A header cell: its ``stem`` without the unit, the ``unit`` as written, and the ``component`` that it names."""

    stem: str
    unit: str
    component: str | None

    @property
    def word(self) -> str:
        """The stem in lower case, with only its letters and digits."""
        return squeezed(self.stem)


@lru_cache(maxsize=2 * MAX_COLUMNS)
def squeezed(text: str) -> str:
    """Text in lower case, with only its letters and digits."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).lower())


def is_number(cell: str) -> bool:
    """Whether a cell has the shape of a number, with either decimal mark."""
    return _NUMBER.fullmatch(cell) is not None


def has_number(row: Sequence[str]) -> bool:
    """Whether any cell has the shape of a number."""
    return any(map(_NUMBER.fullmatch, row))


def family_of(component: str) -> str:
    """``force`` or ``moment``, for a component such as ``Fx``."""
    return "force" if component.startswith("F") else "moment"


@lru_cache(maxsize=4096)
def unit_family(text: str) -> str | None:
    """``force`` or ``moment`` for a unit of either, and None for any other text."""
    for family in ("force", "moment"):
        try:
            find_unit(text, family)
        except ValueError:
            continue
        return family
    return None


def is_weight(unit: str) -> bool:
    """Whether a unit is a ton of some kind, or k: a force, even where it is not clear how large."""
    return unit in ("t", "k") or unit.lower() in _TONS


def _component(stem: str) -> str | None:
    word = squeezed(stem)
    for letter, pattern in _COMPONENT.items():
        if found := pattern.fullmatch(word):
            return letter + (found[1] or found[2]).translate(str.maketrans("123", "xyz"))
    return _NAMED.get(word)


def heading_of(cell: str) -> Heading:
    """Read a header cell, such as ``Fz [kN]``, ``MX_kNm`` or ``Force Z in kN``."""
    return _heading(cell[:200])


@lru_cache(maxsize=2 * MAX_COLUMNS)
def _heading(cell: str) -> Heading:
    cell = " ".join(unicodedata.normalize("NFKC", cell).split())[:80]
    if brackets := list(_BRACKET.finditer(cell)):
        axis = brackets[0][1] if brackets[0][1].lower() in ("x", "y", "z") else ""  # as in Force (X) [N]
        texts = [each[1] for each in brackets if each[1] != axis and not _REMARK.fullmatch(each[1])]
        units = [text for text in texts if unit_family(text)] or texts or [""]
        stem, rest = f"{cell[: brackets[0].start()].strip()} {axis}".strip(), cell[brackets[-1].end() :].strip()
        if unit_family(rest):
            return Heading(stem, rest, _component(stem))
        stem = f"{stem} {rest}".strip()
        return Heading(stem, units[0], _component(stem))
    if component := _component(cell):
        return Heading(cell, "", component)
    for gap in _UNIT_GAP.finditer(cell):
        if unit_family(unit := cell[gap.end() :]):
            return Heading(cell[: gap.start()], unit, _component(cell[: gap.start()]))
    return Heading(cell, "", None)


def id_kind(cell: str) -> str | None:
    """What a column of ids under this heading would number: one of `ID_KINDS`, or None."""
    heading = heading_of(cell)
    if unit_family(heading.unit):
        return None
    return next((kind for kind, pattern in _ID.items() if pattern.fullmatch(heading.word)), None)


def label_parts(cell: str) -> list[str]:
    """The parts of a heading that joins ids and a case, such as ``Bar/Node/Case``. Any other heading has none."""
    *ids, case = (part.strip() for part in cell.split("/"))
    is_case = squeezed(case) in (*CASE_WORDS, "cas", "caso", "fall")
    return [*ids, case] if ids and is_case and all(id_kind(each) not in (None, "item") for each in ids) else []


def load_family(cell: str, unit: str, *, letters: bool = False) -> str | None:
    """``force`` or ``moment`` if a column may hold one, by its unit or else by its name.

    A lone letter that has other meanings, such as N or T, counts only with ``letters``.
    """
    heading = heading_of(cell)
    if heading.component:
        return family_of(heading.component)
    if family := unit_family(unit):
        return family
    words = re.sub(r"[\W_\d]+", " ", re.sub("(?<=[a-z])(?=[A-Z])", " ", heading.stem)).lower()
    if not unit and (symbol := re.search(r"\b([fm])[xyz]\b", words)):
        return family_of(symbol[1].upper())
    if not unit and _SECTION_FORCE.fullmatch(heading.word):  # SF by itself is a safety factor
        return "force"
    if _NOT_A_LOAD.search(words) or _DERIVED.search(words):
        return None
    if is_weight(unit):
        return "force"
    if _OTHER_UNIT.fullmatch(unit):
        return None
    if _MOMENT_WORDS.search(words):
        return "moment"
    if _FORCE_WORDS.search(words):
        return "force"
    if unit:
        return None
    if _MOMENT_SYMBOL.fullmatch(heading.word):
        return "moment"
    if _FORCE_SYMBOL.fullmatch(heading.word):
        return "force"
    return _LETTERS.get(heading.word) if letters or heading.word in _SURE_LETTERS else None


def header_score(row: Sequence[str], chosen: Mapping[str, str]) -> int:
    """How much a row looks like a header: the number of load columns that it names, or that the user has."""
    wanted = {name.strip().lower() for name in chosen.values() if name}
    cells = [cell for cell in row[:MAX_COLUMNS] if cell and not is_number(cell)]
    # In spaced text, "Force X" is two cells until the header is found.
    pairs = [f"{word} {axis}" for word, axis in pairwise(cells) if heading_of(axis).word in ("x", "y", "z")]
    named = {heading_of(cell).component for cell in cells + pairs} - {None}
    return len(named) + sum(cell.strip().lower() in wanted for cell in cells)
