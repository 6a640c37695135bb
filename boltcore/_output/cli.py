"""`boltcore check`: a verdict for scripts and CI."""

import argparse
import gc
import json
import os
import sys
import time
import warnings
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NoReturn

import numpy as np
from pydantic_core import to_json

from boltcore._analysis import Analysis, Cases, Result, run_cases, summary_dict
from boltcore._base import InputError, System, quoted
from boltcore._studies import Review
from boltcore._version import __version__

from .exports.pdf import MissingLettersWarning
from .exports.write import EXPORTS
from .table_flags import add_table_flags, table_from_flags
from .text import result_lines

_CASES_AT_ONCE = 2000  # few enough to stay in the processor's cache


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """Raise, so that a wrong flag ends like any other bad input."""
        raise InputError(f"{message}. See boltcore check --help.")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="boltcore", description="Check a preloaded bolted joint.", allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"boltcore {__version__}")
    check = parser.add_subparsers(dest="command", required=True).add_parser(
        "check",
        help="check a design",
        epilog="Exits 0 if it passes, 1 if it fails or is incomplete, 2 on bad input.",
        allow_abbrev=False,
    )
    check.add_argument("design", metavar="DESIGN.json", help="a saved design or review")
    check.add_argument(
        "--loads",
        metavar="TABLE",
        help="CSV, xlsx, .f06, .pch or a listing of reactions, in place of the design's forces",
    )
    check.add_argument("--json", action="store_true", help="print the result as JSON, in base units")
    check.add_argument("--report", metavar="OUT.pdf", help="write the PDF report")
    check.add_argument("--cases", metavar="OUT.csv|xlsx", help="write the results of every case")
    check.add_argument("--units", choices=("SI", "US"), type=str.upper, default="SI", help="for text and files")
    add_table_flags(check)
    return parser


class _Progress:
    """Says what a long run is doing, on standard error. A short run says nothing."""

    def __init__(self) -> None:
        self._next = time.monotonic() + 2

    def say(self, text: str) -> None:
        """Print a line, unless the last one was a moment ago."""
        if time.monotonic() >= self._next:
            print(f"boltcore: {text}", file=sys.stderr, flush=True)
            self._next = time.monotonic() + 1

    def reading(self, share: float) -> None:
        """Say what share of the table is read."""
        self.say(f"reading the table, {100 * share:.0f} %")

    def cases(self, done: int, total: int) -> None:
        """Say how many cases are checked."""
        self.say(f"{done:,} of {total:,} cases checked")


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command. Returns 0 if the joint passes, 1 if it does not, and 2 on bad input."""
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


def run() -> NoReturn:
    """`main`, as a program."""
    status = main()
    gc.freeze()  # or Python would search all that is loaded for cycles, several times, on its way out
    sys.exit(status)


def _check(arguments: argparse.Namespace) -> int:
    progress, files = _Progress(), _files(arguments)
    review = Review.load(arguments.design)
    if table := table_from_flags(arguments, progress.reading):
        review = replace(review, loads=table)
    analysis = Analysis.of(review.design, review.loads)
    cases = run_cases(analysis, progress.cases) if review.loads else None
    for path, kind in files.items():
        progress.say(f"writing {path}")
        _write(path, kind, review, arguments.units)
    if arguments.json:
        text = _json_text(summary_dict(Result(analysis)), cases)
    else:
        text = "\n".join(result_lines(analysis, cases, arguments.units))
    try:
        print(text, flush=True)
    except BrokenPipeError:  # as after `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0 if analysis.passed else 1


def _json_text(summary: dict[str, Any], cases: Cases | None) -> str:
    """`Result.to_dict` as JSON in ASCII, which any console can print. With a table's cases it is one line."""
    if cases is None:
        return json.dumps(summary, allow_nan=False, indent=2)
    # A column at a time takes half as long as making a mapping for each case.
    columns = cases.columns()
    record = "{" + ",".join(f'"{key}":%s' for key in columns) + "}"
    parts = []
    for start in range(0, len(cases.names), _CASES_AT_ONCE):
        cells = (_json_cells(each[start : start + _CASES_AT_ONCE]) for each in columns.values())
        parts.append(",".join(map(record.__mod__, zip(*cells, strict=True))))
    return f'{json.dumps(summary, allow_nan=False)[:-1]}, "cases": [{",".join(parts)}]}}'


def _json_cells(column: Any) -> list[str]:
    if isinstance(column, np.ndarray) and column.dtype != object:
        # Pydantic writes numbers several times as fast as json does, but does not escape letters.
        return to_json(column.tolist(), inf_nan_mode="null").decode()[1:-1].split(",")
    return json.dumps(list(column), separators=("\n", ":"))[1:-1].split("\n")


def _write(path: str, kind: str, review: Review, units: System) -> None:
    with warnings.catch_warnings(record=True, action="always", category=MissingLettersWarning) as caught:
        data = EXPORTS[kind](review, units)
    try:
        Path(path).write_bytes(data)
    except OSError as error:
        raise InputError(f"Cannot write {quoted(path)}: {error.strerror}.") from None
    for each in caught:
        if each.category is MissingLettersWarning:
            print(f"boltcore: Warning: {each.message}", file=sys.stderr)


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
