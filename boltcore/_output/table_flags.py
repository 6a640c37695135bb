"""The flags of `boltcore check` that describe a load table, and the reader's questions put in their terms."""

import argparse
import shlex
from collections.abc import Mapping
from dataclasses import fields
from pathlib import Path

from boltcore._base import InputError, problems, quoted
from boltcore._inputs import (
    COMPONENTS,
    ROWS,
    SIGNS,
    TOTAL_ROWS,
    LoadTable,
    OpenQuestionsError,
    Options,
    Question,
    ReadProgress,
    TableLineError,
    TableReading,
    line_numbers,
)

_OPTIONS = [each.name for each in fields(Options)]
_PRINTABLE = 2000  # characters of a message


def add_table_flags(parser: argparse.ArgumentParser) -> None:
    """One flag for each of the reader's options."""
    add = parser.add_argument_group("reading the load table").add_argument
    add("--force-unit", metavar="UNIT", help="such as kN, where the table does not say")
    add("--moment-unit", metavar="UNIT", help="such as kN*m, where the table does not say")
    add("--sign", choices=SIGNS, help="whether the numbers are loads on the bolts, or reactions")
    add("--rows", choices=ROWS, help="; ".join(f"{key}: {text}" for key, text in ROWS.items()))
    add("--axis", choices=tuple("xyz"), help="the table's axis along the bolts (z)")
    add("--decimal", choices=(".", ","), metavar="MARK", help="the decimal mark, . or ,")
    add("--encoding", help="such as cp1250, for a file that is not Unicode")
    add("--sheet", help="the workbook's sheet")
    add("--block", metavar="N|all", help="which of the file's tables to read")
    add("--columns", nargs="+", action="extend", metavar="ROLE=HEADER", help="such as Fz=Axial name=LC id=Node")
    add("--ignore-columns", nargs="+", action="extend", metavar="HEADER", help="loads to leave out; '*' is the rest")
    add("--ids", nargs="+", action="extend", metavar="ID", help="check only these bolts, elements, nodes or joints")
    add("--skip-lines", nargs="+", action="extend", metavar="N", help="lines that are not cases, such as 5 12-40")
    add("--total-rows", choices=TOTAL_ROWS, help="whether a row named Total is left out or checked")
    add("--model-preload", metavar="FORCE", help="with --rows total: the FE model's preload")
    add("--model-factor", metavar="C", help="with --rows total: the FE model's joint factor")


def table_from_flags(arguments: argparse.Namespace, progress: ReadProgress) -> LoadTable | None:
    """The table that ``--loads`` names, if any. An error says which flags answer it."""
    given = {name: value for name in _OPTIONS if (value := getattr(arguments, name))}
    if arguments.loads is None:
        if given:
            raise InputError("This describes a load table, so it needs --loads.", _flag(next(iter(given))))
        return None
    reading = None
    try:
        given["columns"] = _roles(arguments.columns or [])
        given["skip_lines"] = line_numbers(arguments.skip_lines or [])
        reading = TableReading(Options(**given), progress)
        return reading.read(arguments.loads, Path(arguments.loads).name)
    except InputError as error:
        text = "".join(each if each.isprintable() else " " for each in _in_flags(error, reading)[:_PRINTABLE])
        raise InputError(f"{Path(arguments.loads).name}: {text}") from None


def _roles(pairs: list[str]) -> dict[str, str]:
    roles: dict[str, str] = {}
    for pair in pairs:
        role, equals, heading = pair.partition("=")
        if not equals and role.capitalize() not in COMPONENTS:
            raise InputError(f"{quoted(pair)} is not ROLE=HEADER. Quote a header with spaces: 'Fz=N [kN]'.", "columns")
        roles[role] = heading
    return roles


def _flag(option: str) -> str:
    return "--" + option.replace("_", "-")


def _in_flags(error: InputError, reading: TableReading | None) -> str:
    if isinstance(error, TableLineError):
        return f"{error} Mend the line, or if it is not a case, use --skip-lines {error.line}."
    if not isinstance(error, OpenQuestionsError) or reading is None:
        asked = [f"{text} Use {_flag(name)}." for name, text in problems(error).items() if name in _OPTIONS]
        return " ".join(asked) or str(error)
    parts = []
    if reading.block and (solver := reading.block.solver):
        parts.append(f"Recognized as {solver.name}. {solver.convention}")
    parts += [f"{each.text} {_how_to_answer(each, reading)}" for each in error.questions]
    if reading.labeled:
        parts += reading.labeled.notes
    proposals = {each.option: each.proposal for each in error.questions if each.proposal}
    if proposals:
        parts.append("Proposed, for you to confirm: " + " ".join(map(_typed, proposals, proposals.values())))
    return " ".join(parts)


def _how_to_answer(question: Question, reading: TableReading) -> str:
    if question.option == "columns" and reading.columns and reading.columns.strays:
        return "Use --columns or --ignore-columns."
    if question.option == "rows" and reading.labeled and len(reading.labeled.all_ids) > 1:
        return "Use --rows, and --ids to pick among them."
    return f"Use {_flag(question.option)}."


def _typed(option: str, value: str | Mapping[str, str]) -> str:
    words = [value] if isinstance(value, str) else [f"{role}={heading}" for role, heading in value.items()]
    return shlex.join([_flag(option), *words])
