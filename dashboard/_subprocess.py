"""Making a file in a process of its own."""

import pickle
import subprocess
import sys
from collections.abc import Callable

_WORKER = "import pickle, sys; sys.stdout.buffer.write(pickle.load(sys.stdin.buffer)())"


def run_in_subprocess(make: Callable[[], bytes]) -> bytes:
    """The libraries that write a PDF would double a visitor's memory for good. ``make`` must be picklable."""
    done = subprocess.run([sys.executable, "-c", _WORKER], input=pickle.dumps(make), capture_output=True)
    if done.returncode:
        raise RuntimeError(done.stderr.decode(errors="replace").strip().rpartition("\n")[2] or "the export was stopped")
    return done.stdout
