"""What a table leaves open. All of it is asked at once, with the likely answer where there is one."""

import re

from boltcore._base import InputError, find_unit, quoted

from .block import Block
from .columns import Columns, is_all_zero, member_roles
from .headings import family_of, heading_of, load_family, unit_family
from .labels import Labeled
from .options import Options, Question, some_of
from .solvers import ABAQUS, ANSYS, ANSYS_FORCES, CSI, NASTRAN
from .table import COMPONENTS

_REACTIONS = re.compile(
    r"rea[ck]tion|réaction|reacci[oó]n|reazion|reaç|reakcj|реакци|反力|반력|auflager|lagerkr|support (force|moment)"
    r"|\br[fm] ?[123xyz]\b|spc ?force|c o n s t r a i n t"
)
_REACTION_SYMBOL = re.compile(r"r[xyz123]")
_COMPRESSION_POSITIVE = re.compile(r"compression[ :=(]*(is )?(\+|positive)|(\+|positive) ?(is|in|for|=) ?compression")
_AXIAL = re.compile(r"axial|tension|along (the )?bolt")
_BY_AXIS = re.compile(r"(.*)([xyz])")
_BUSH = re.compile(r"cbush|b u s h")
_SINGLE_BOLTS = re.compile(
    r"working ?load|cbush|b u s h|connector|pre-?(load|tension)|(per|each) (bolt|fastener|anchor)"
    r"|\b(bolt|fastener|screw|anchor) forces|schraubenkr"
)
_BOLT_HEADING = re.compile(r"bolt|fastener|screw|anchor|schraube")
_ALONG_THE_BOLT = ("tension", "axial", "axialforce", "workingload")
_RESULTANT = re.compile(r"result|magnitude|total|\b[fm]_?(res|tot|sum)\b")
_GARBLED = re.compile(r"[^\x00-\x7f]{3}")
_CHANNEL = re.compile(r"(.*?)([FM])L?([xyz])(\w*)")
_UNIT_WORDS = ("unit", "units", "forceunit", "forceunits", "momentunit", "momentunits", "einheit")
_OTHER_ENCODINGS = ("gbk", "shift_jis", "cp949", "big5", "cp1251", "cp1250")


def row_meaning(block: Block, options: Options) -> str:
    """What a row is, as far as that is known: one of `ROWS`."""
    return options.rows or ("bolt" if block.solver is NASTRAN else "resultant")


def read_units(
    block: Block, columns: Columns, options: Options, code_page: str | None
) -> tuple[dict[str, str], list[Question], list[str]]:
    """The unit of each component, the questions about the rest, and notes. ``code_page`` is one that was assumed."""
    units, questions, notes = {}, [], []
    for family in ("force", "moment"):
        stated = {key: _stated_unit(block, index) for key, index in columns.loads.items() if family_of(key) == family}
        chosen = getattr(options, f"{family}_unit")
        if family == "moment" and row_meaning(block, options) in ("bolt", "total") and not chosen:
            stated = {key: text for key, text in stated.items() if text}  # they are not checked, so need no unit
        if not all(stated.values()) and (listed := _listed_unit(block, family)):
            stated = {key: text or listed for key, text in stated.items()}
        # A chosen unit fills the gaps. Only where there are none is it a correction.
        corrects = bool(chosen) and all(stated.values())
        for key, text in stated.items():
            wanted = chosen if corrects else text or chosen
            if not wanted:
                title = quoted(block.heading(columns.roles[key]))
                questions.append(Question(f"{family}_unit", f"The table gives no unit for {title}. Say which it is."))
                break
            try:
                units[key] = find_unit(wanted, family)
            except ValueError as error:
                if code_page and wanted is text and not text.isascii():
                    questions.append(_encoding_question(text, code_page))
                else:
                    questions.append(Question(f"{family}_unit", str(error)))
                break
        else:
            if corrects and any(not _is_unit(text, units[key], family) for key, text in stated.items()):
                notes.append(f"The {family} unit is set to {chosen}, in place of what the file states.")
    return units, questions, notes


def _stated_unit(block: Block, index: int) -> str:
    unit = block.units[index]
    return re.sub("(?i)^tonf", "tf", unit) if block.solver is CSI else unit  # their ton is the metric one


def _listed_unit(block: Block, family: str) -> str:
    """The unit of force or moment that a column of units gives for every row, or an empty text."""
    for index, cell in enumerate(block.header):
        if heading_of(cell).word not in _UNIT_WORDS:
            continue
        cells = [each.strip() for each in block.column(index)]
        units = {each: find_unit(each, family) for each in dict.fromkeys(cells) if unit_family(each) == family}
        if len(set(units.values())) > 1:
            text = f"Column {quoted(cell)} gives the rows different units: {some_of(list(units))}."
            raise InputError(f"{text} Convert them to one, or skip the lines of all but one.")
        if units and len(units) == len(set(cells)):
            return cells[0]
    return ""


def _is_unit(text: str, unit: str, family: str) -> bool:
    return unit_family(text) == family and find_unit(text, family) == unit


def _encoding_question(garbled: str, code_page: str) -> Question:
    raw = garbled.encode(code_page, "ignore")
    fitting = [each for each in _OTHER_ENCODINGS if unit_family(raw.decode(each, "replace").strip("（）"))]
    text = f"The file is not Unicode, and read as {code_page} it has {quoted(garbled)}. Say which encoding it is in."
    return Question("encoding", text, fitting[0] if fitting else None)


def column_questions(block: Block, columns: Columns, options: Options, code_page: str | None) -> list[Question]:
    """Asks until every column that looks like a load has a role or is dismissed."""
    questions, strays = [], _open_strays(block, columns, options)
    garbled = list(filter(_GARBLED.search, block.header))
    if code_page and garbled and (strays or not columns.loads):
        questions.append(_encoding_question(garbled[0], code_page))
    proposal = _proposed_roles(block, columns, strays) or None
    if strays:
        listed = some_of([_with_unit(block, index) for index in strays], 18)
        if len(strays) == 1:
            text = f"Column {listed} holds a load, but not a known one. Say which it is, or ignore it."
        else:
            text = f"Columns {listed} hold loads, but not known ones. Say which is which, or ignore them."
        questions.append(Question("columns", text, proposal))
    elif not any(block.header) and not columns.loads:
        text = (
            f"There is no header: line {block.line} already holds numbers. Say which column is which, as in "
            f"Fz=column {len(block.header)}, or add a header row such as: Case, Fx [kN], Fy [kN], Fz [kN]."
        )
        questions.append(Question("columns", text))
    elif not columns.loads:
        found = some_of([quoted(cell) for cell in block.header if cell])
        text = (
            f"No load column was found in line {block.line}, which has {found}. Say which column is which, or add a "
            "header row such as: Case, Fx [kN], Fy [kN], Fz [kN]."
        )
        questions.append(Question("columns", text))
    elif _has_turned_moments(block, columns, options):
        text = "These are a member's forces, so its torsion is Mz on the bolts. Say which moment is which."
        questions.append(Question("columns", text, proposal))
    for component, index in columns.rivals[:3]:
        text = (
            f"Columns {columns.roles[component] + 1} and {index + 1}, {quoted(block.header[index])}, both look like "
            f"{component}. Choose one, as in {component}=column {index + 1}."
        )
        questions.append(Question("columns", text, proposal))
    return questions


def _with_unit(block: Block, index: int) -> str:
    unit, name = block.units[index], quoted(block.heading(index))
    return f"{name} ({unit})" if unit and unit not in block.header[index] else name


def _family(block: Block, index: int) -> str:
    """What a stray holds. One with no heading to say is taken for a force."""
    return load_family(block.header[index], block.units[index], letters=True) or "force"


def _open_strays(block: Block, columns: Columns, options: Options) -> list[int]:
    """The strays that could matter. Once all six components are spoken for, there is no place for another."""
    strays = columns.strays
    if row_meaning(block, options) in ("bolt", "total"):
        strays = [index for index in strays if _family(block, index) == "force"]
    if all(key in columns.roles or key in columns.settled for key in COMPONENTS):
        return []
    strays = [index for index in strays if not _is_spare(block, columns, index)]
    if all(not unit_family(block.units[index]) and is_all_zero(block, index) for index in strays):
        return []
    return strays


def _is_spare(block: Block, columns: Columns, index: int) -> bool:
    """Whether all three of a column's family are found, and it is their resultant or has no unit to say otherwise."""
    if any(key not in columns.roles for key in COMPONENTS if family_of(key) == _family(block, index)):
        return False
    return not unit_family(block.units[index]) or _RESULTANT.search(block.header[index].lower()) is not None


def _has_turned_moments(block: Block, columns: Columns, options: Options) -> bool:
    """Whether a member's axial force is along the bolts, while its moments still go by their own letters."""
    member = member_roles(block)
    if not member or columns.roles.get("Fz") != member["Fz"] or row_meaning(block, options) in ("bolt", "total"):
        return False
    torsion = member.get("Mz")
    for key in ("Mx", "My", "Mz"):
        index = columns.roles.get(key)
        is_misplaced = index is not None and (key == "Mz") != (index == torsion)
        if index is not None and is_misplaced and key not in columns.settled and not is_all_zero(block, index):
            return True
    return False


def _proposed_roles(block: Block, columns: Columns, strays: list[int]) -> dict[str, str]:
    """A choice of columns that would place the strays, as `Options.columns` takes it."""
    roles = member_roles(block) or _channel_roles(block, columns, strays) or _shear_roles(block, columns, strays)
    roles = roles or _axis_roles(block, columns, strays)
    chosen = {key: index for key, index in columns.roles.items() if key in columns.settled}
    roles = {key: index for key, index in roles.items() if key not in columns.settled and index not in chosen.values()}
    if not roles:
        return {}
    proposal = dict.fromkeys(columns.settled, "")
    for key, index in (chosen | roles).items():
        is_unique = block.header[index] and block.header.count(block.header[index]) == 1
        proposal[key] = block.header[index] if is_unique else f"column {index + 1}"
    return dict(sorted(proposal.items()))


def _channel_roles(block: Block, columns: Columns, strays: list[int]) -> dict[str, int]:
    """Columns that differ only in F or M and an axis, such as TwrBsFxt, from the place that has the most."""
    places: dict[str, dict[str, int]] = {}
    chosen = [index for key, index in columns.loads.items() if key in columns.settled]
    for index in [*chosen, *strays]:
        if found := _CHANNEL.fullmatch(heading_of(block.header[index]).stem):
            places.setdefault(f"{found[1]} {found[4]}", {})[found[2] + found[3]] = index
    fitting = [place for place in places.values() if set(chosen) <= set(place.values())]
    best = places["TwrBs t"] if places.get("TwrBs t") in fitting else max(fitting, key=len, default={})
    return {key: index for key, index in best.items() if key not in columns.roles}


def _axis_roles(block: Block, columns: Columns, strays: list[int]) -> dict[str, int]:
    """Three forces that differ only in their axis, such as Px, Py and Pz, where no force is known."""
    forces = [index for index in strays if _family(block, index) == "force"]
    found = [match for index in forces if (match := _BY_AXIS.fullmatch(heading_of(block.header[index]).word))]
    is_open = not columns.roles.keys() & {"Fx", "Fy", "Fz"}
    if not is_open or len(forces) != 3 or len({each[1] for each in found}) != 1:
        return {}
    roles = {f"F{each[2]}": index for each, index in zip(found, forces, strict=False)}
    return roles if len(roles) == 3 else {}


def _shear_roles(block: Block, columns: Columns, strays: list[int]) -> dict[str, int]:
    """One or two forces that are named as across the bolt, for the places that are open."""
    across = re.compile(r"shear|lateral|transvers|quer|^[vq][xy12]?$")
    shears = [index for index in strays if across.search(heading_of(block.header[index]).word)]
    places = [key for key in ("Fx", "Fy") if key not in columns.roles and key not in columns.settled]
    if len(shears) != len(strays) or len(shears) > len(places):
        return {}
    if len(shears) == 1 and "Fy" in places and heading_of(block.header[shears[0]]).word.endswith("y"):
        return {"Fy": shears[0]}
    return dict(zip(places, sorted(shears, key=block.header.__getitem__), strict=False))


def convention_questions(labeled: Labeled, columns: Columns, options: Options) -> list[Question]:
    """The sign, the meaning of a row, the axis of the bolts, and what to do with totals."""
    block, solver, questions = labeled.block, labeled.block.solver, []
    if options.sign is None and (question := _sign_question(block, columns)):
        questions.append(question)
    if options.rows is None and solver is not NASTRAN and (question := _rows_question(labeled, columns)):
        questions.append(question)
    if question := _axis_question(block, columns, options):
        questions.append(question)
    if labeled.totals and options.total_rows is None:
        text = (
            f"Line {some_of(labeled.totals)} is named as a total, which may be a load case or only a sum of the "
            "others. Say skip or keep."
        )
        questions.append(Question("total_rows", text))
    return questions


def _sign_question(block: Block, columns: Columns) -> Question | None:
    solver, words = block.solver, {key: heading_of(block.header[index]).word for key, index in columns.loads.items()}
    is_reaction = solver is not None and solver.sign == "reaction"
    has_symbol = any(_REACTION_SYMBOL.fullmatch(word) for key, word in words.items() if family_of(key) == "force")
    if is_reaction or has_symbol or _REACTIONS.search(block.context):
        text = "These look like reactions, whose sign is opposite to the load on the bolts. Say reaction or load."
        return Question("sign", text, "reaction" if is_reaction else None)
    if _COMPRESSION_POSITIVE.search(block.context) or words.get("Fz", "").endswith("compression"):
        text = "Compression seems to be positive here, and a load is positive in tension. Say reaction to reverse"
        return Question("sign", f"{text} every sign, or load.")
    if "outputcase" in block.context or (solver and solver.sign is None and solver is not NASTRAN):
        return Question("sign", "These forces may act on the bolts, or against them. Say reaction or load.")
    return None


def _rows_question(labeled: Labeled, columns: Columns) -> Question | None:
    block, kind = labeled.block, columns.kind
    ids = list(dict.fromkeys(labeled.ids or ()))
    proposal = block.solver.rows if block.solver else None
    if kind in ("bolt", "element") or len(ids) > 1:
        title = quoted(block.heading(columns.roles["id"]))
        text = (
            f"Column {title} lists {kind}s: {some_of(ids)}. Say what a row is: bolt for the load on one bolt, total "
            "if preload is in it, sum for a part to add up in each case, or resultant for a whole joint."
        )
        return Question("rows", text, "bolt" if kind == "bolt" else proposal)
    names_a_bolt = any(_BOLT_HEADING.search(block.header[index].lower()) for index in columns.loads.values())
    if names_a_bolt or _SINGLE_BOLTS.search(block.context):
        return Question("rows", "These may be forces on single bolts. Say resultant, bolt or total.")
    return None


def _axis_question(block: Block, columns: Columns, options: Options) -> Question | None:
    solver = block.solver
    if options.axis is None:
        if solver is NASTRAN or _BUSH.search(block.context):
            return Question("axis", "A CBUSH's bolt axis need not be z. Say x, y or z.", "x")
        if solver and solver.axis:
            return Question("axis", "The bolts need not lie along this model's z. Say x, y or z.", solver.axis)
        for axis in "xy":
            index = columns.roles.get(f"F{axis}")
            if index is not None and f"F{axis}" not in columns.settled and _AXIAL.search(block.header[index].lower()):
                text = f"Column {quoted(block.header[index])} would be a shear with the bolts along z. Say x, y or z."
                return Question("axis", text, axis)
        if solver in (ANSYS, ANSYS_FORCES, ABAQUS) and columns.loads and "Fz" not in columns.roles:
            return Question("axis", "The listing has no force along z. Say which axis the bolts lie along: x, y or z.")
    elif options.axis != "z" and "Fz" in columns.roles and "Fz" not in columns.settled:
        title = block.header[columns.roles["Fz"]]
        if heading_of(title).word in _ALONG_THE_BOLT:
            text = (
                f"Column {quoted(title)} is read as Fz, so with the bolts along {options.axis} it would be a shear. "
                "Say z, or choose the columns yourself."
            )
            return Question("axis", text, "z")
    return None
