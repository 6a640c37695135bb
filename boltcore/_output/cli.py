"""`boltcore check`: a verdict for scripts and CI."""

import argparse
import gc
import json
import os
import sys
import time
from collections.abc import Sequence
from dataclasses import fields, replace
from pathlib import Path
from typing import NoReturn

from boltcore._analysis.analysis import Analysis
from boltcore._analysis.cases import run_cases
from boltcore._analysis.result import Result, result_dict
from boltcore._base.errors import InputError, problems, quoted
from boltcore._inputs.tables.reader import ROWS, SIGNS, Options, read_loads
from boltcore._inputs.tables.table import LoadTable
from boltcore._studies.review import Review
from boltcore._version import __version__

from .export.write import EXPORTS
from .text import result_lines

_OPTIONS = [each.name for each in fields(Options)]


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See boltcore check --help.")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="boltcore", description="Check a preloaded bolted joint.", allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"boltcore {__version__}")
    check = parser.add_subparsers(dest="command", required=True).add_parser(
        "check",
        help="check a design",
        epilog="Exits 0 if it passes, 1 if it fails, 2 on bad input.",
        allow_abbrev=False,
    )
    check.add_argument("design", metavar="DESIGN.json", help="a saved design or review")
    check.add_argument("--loads", metavar="TABLE", help="CSV, TSV or xlsx; its rows replace the design's forces")
    check.add_argument("--json", action="store_true", help="print the result as JSON, in base units")
    check.add_argument("--report", metavar="OUT.pdf", help="write the PDF report")
    check.add_argument("--cases", metavar="OUT.csv|xlsx", help="write the results of every case")
    check.add_argument("--units", choices=("SI", "US"), type=str.upper, default="SI", help="for text and files")
    table = check.add_argument_group("reading the load table")
    table.add_argument("--force-unit", metavar="UNIT", help="such as kN, where the table does not say")
    table.add_argument("--moment-unit", metavar="UNIT", help="such as kN*m, where the table does not say")
    table.add_argument("--sign", choices=SIGNS, help="whether the numbers are loads on the bolts, or reactions")
    table.add_argument("--rows", choices=ROWS, help="; ".join(f"{key}: {text}" for key, text in ROWS.items()))
    table.add_argument("--axis", choices=tuple("xyz"), help="the table's axis along the bolts (z)")
    table.add_argument("--decimal", choices=(".", ","), metavar="MARK", help="the decimal mark, . or ,")
    table.add_argument("--encoding", help="such as cp1250, for a file that is not Unicode")
    table.add_argument("--sheet", help="the workbook's sheet")
    table.add_argument("--columns", nargs="+", metavar="ROLE=HEADER", default=[], help="such as Fz=Axial name=LC")
    table.add_argument("--skip-lines", nargs="+", type=int, metavar="N", default=[], help="lines that are not cases")
    table.add_argument("--model-preload", metavar="FORCE", help="with --rows total: the FE model's preload")
    table.add_argument("--model-factor", metavar="C", help="with --rows total: the FE model's joint factor")
    return parser


class _Progress:
    """Says what a long run is doing, on standard error. A short run says nothing."""

    def __init__(self) -> None:
        self._next = time.monotonic() + 2

    def say(self, text: str) -> None:
        if time.monotonic() >= self._next:
            print(f"boltcore: {text}", file=sys.stderr, flush=True)
            self._next = time.monotonic() + 1

    def cases(self, done: int, total: int) -> None:
        self.say(f"{done:,} of {total:,} cases checked")


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="backslashreplace")  # a narrow console must not fail on Greek letters
    gc.disable()  # a large table is many small objects with no cycles, and looking for those takes a fifth of the run
    try:
        return _check(_parser().parse_args(argv))
    except InputError as error:
        print(f"boltcore: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    finally:
        gc.enable()


def _check(arguments: argparse.Namespace) -> int:
    progress, files = _Progress(), _files(arguments)
    review = Review.load(arguments.design)
    if table := _table(arguments):
        review = replace(review, loads=table)
    analysis = Analysis.of(review.design, review.loads)
    cases = run_cases(analysis, progress.cases) if review.loads else None
    for path, kind in files.items():
        progress.say(f"writing {path}")
        try:
            Path(path).write_bytes(EXPORTS[kind](review, arguments.units))
        except OSError as error:
            raise InputError(f"Cannot write {quoted(path)}: {error.strerror}.") from None
    if arguments.json:
        text = json.dumps(result_dict(Result(analysis), cases), allow_nan=False, indent=None if cases else 2)
    else:
        text = "\n".join(result_lines(analysis, cases, arguments.units))
    try:
        print(text, flush=True)
    except BrokenPipeError:  # as after `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0 if analysis.passed else 1


def _files(arguments: argparse.Namespace) -> dict[str, str]:
    files = {arguments.report: "report.pdf"} if arguments.report else {}
    if arguments.cases:
        if (kind := f"cases{Path(arguments.cases).suffix.lower()}") not in EXPORTS:
            raise InputError(f"{quoted(arguments.cases)} must end in .csv or .xlsx.", "--cases")
        files[arguments.cases] = kind
    for path in files:
        if any(
            os.path.realpath(path) == os.path.realpath(each) for each in (arguments.design, arguments.loads) if each
        ):
            raise InputError(f"Writing {quoted(path)} would overwrite an input.")
    return files


def _table(arguments: argparse.Namespace) -> LoadTable | None:
    options = {name: value for name in _OPTIONS if (value := getattr(arguments, name))}
    if arguments.loads is None:
        if options:
            raise InputError("This describes a load table, so it needs --loads.", _flag(next(iter(options))))
        return None
    options["columns"] = dict(each.partition("=")[::2] for each in arguments.columns)
    try:
        return read_loads(arguments.loads, **options)
    except InputError as error:
        asked = " ".join(f"{text} Use {_flag(name)}." for name, text in problems(error).items() if name in _OPTIONS)
        raise InputError(f"{Path(arguments.loads).name}: {asked or error}") from None


def _flag(option: str) -> str:
    return "--" + option.replace("_", "-")
