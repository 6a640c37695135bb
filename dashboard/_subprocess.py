"""Making a report in a process of its own, since its libraries would double a visitor's memory for good."""

import faulthandler
import logging
import pickle
import subprocess
import sys
import warnings
from collections.abc import Callable
from dataclasses import dataclass

from boltcore import InputError

TIME_LIMIT = 120.0  # seconds

_TOO_LARGE = (
    "The report needs more memory than this server gives one visitor. "
    "Try fewer load cases or alternatives, or make it on your own computer with `boltcore check --report`."
)
# How Python, Rust (for Typst) and OpenBLAS say that memory ran out.
_OUT_OF_MEMORY = ("MemoryError", "memory allocation", "Memory allocation", "failed to map segment")
_WORKER = "from dashboard._subprocess import work; work()"

_log = logging.getLogger("dashboard")


@dataclass(frozen=True)
class _Outcome:
    data: bytes = b""
    cautions: tuple[str, ...] = ()
    refusal: str = ""


def run_in_subprocess(make: Callable[[], bytes], time_limit: float = TIME_LIMIT) -> bytes:
    """The bytes that the picklable ``make`` returns, with boltcore's warnings raised again here as `UserWarning`.

    Raises `InputError`, worded for the visitor, if it takes more than ``time_limit`` seconds or too much memory.
    """
    job = pickle.dumps((make, time_limit))
    try:
        done = subprocess.run([sys.executable, "-c", _WORKER], input=job, capture_output=True, timeout=time_limit)
    except subprocess.TimeoutExpired:
        _log.warning("A report was stopped after %g s.", time_limit)
        raise InputError(
            f"The report took more than {time_limit:g} s, so it was stopped. Your work is kept. "
            "Try again when the server is less busy, or with fewer load cases or alternatives."
        ) from None
    if done.returncode != 0:
        details = done.stderr.decode(errors="replace").strip()
        if any(words in details for words in _OUT_OF_MEMORY):
            _log.warning("A report ran out of memory.")
            raise InputError(_TOO_LARGE)
        _log.error("A report's process ended with status %d:\n%s", done.returncode, details)
        raise RuntimeError("The report could not be made.")
    outcome: _Outcome = pickle.loads(done.stdout)
    if outcome.refusal:
        raise InputError(outcome.refusal)
    for text in outcome.cautions:
        warnings.warn(text, UserWarning, stacklevel=2)
    return outcome.data


def work() -> None:
    """The other process's part: read the job from standard input, and write its outcome to standard output."""
    answer, sys.stdout = sys.stdout.buffer, sys.stderr  # a stray print must not get into the answer
    make, time_limit = pickle.load(sys.stdin.buffer)
    faulthandler.dump_traceback_later(2 * time_limit, exit=True)  # in case the kernel is no longer there to stop it
    with warnings.catch_warnings(record=True) as caught:
        try:
            data = make()
        except InputError as error:
            outcome = _Outcome(refusal=str(error))
        else:
            own = [str(each.message) for each in caught if each.category.__module__.startswith("boltcore")]
            outcome = _Outcome(data, tuple(own))
    pickle.dump(outcome, answer)
