"""Reading a 100 MB listing: time against size, progress and memory. Run as `python -m tests.benchmarks.solver_output`.

An optional argument gives another size in MB, for a quick trial.
"""

import gc
import resource
import sys
import time

import numpy as np

from boltcore._inputs.tables.options import Options
from boltcore._inputs.tables.reader import TableReading
from tests.benchmarks.report import report
from tests.support.solver_files import printed, punched

FASTENERS = 200
_RANDOM = np.random.default_rng(1).uniform(-4000, 4000, (FASTENERS, 6)).tolist()
ELEMENTS = dict(enumerate(_RANDOM, 1001))


def nastran(write):
    """Bush forces, with as much other output again."""
    one = write({(99_999, "MADE UP"): ELEMENTS})
    other = "" if write is printed else one.replace("$ELEMENT FORCES  ", "$ELEMENT STRESSES")
    return one + other


def ansys():
    """Reactions, with two tables of other results."""
    rows = "".join(f"{node:8} " + "".join(f"{each:13.5E}" for each in row) + "\n" for node, row in ELEMENTS.items())
    tables = [f"    NODE{''.join(f'{each:>13}' for each in names.split())}\n{rows}\n" for names in _ANSYS_COLUMNS]
    return " PRINT REACTION SOLUTIONS PER NODE\n  LOAD STEP= 99999  SUBSTEP=     1\n" + "".join(tables)


_ANSYS_COLUMNS = ("FX FY FZ MX MY MZ", "UX UY UZ ROTX ROTY ROTZ", "SX SY SZ SXY SYZ SXZ")


def timed(subcase, megabytes):
    """Processor seconds to read so much of a listing, the longest wait for progress, and the cases read."""
    count = int(megabytes * 1e6 / len(subcase))
    data = "".join(subcase.replace("99999", f"{number:5}") for number in range(1, count + 1)).encode()
    options = Options(force_unit="N", moment_unit="N*mm", axis="x", rows="bolt", sign="load")
    moments = [time.process_time()]
    table = TableReading(options, lambda share: moments.append(time.process_time())).read(data)
    moments.append(time.process_time())
    assert len(table) == count * FASTENERS and np.allclose(table.loads[-1, 2], _RANDOM[-1][0], rtol=1e-4)
    return moments[-1] - moments[0], np.diff(moments).max(), len(table)


def main(megabytes):
    gc.disable()  # as `boltcore check` does
    for name, subcase in ((".f06", nastran(printed)), (".pch", nastran(punched)), ("Ansys", ansys())):
        small = np.median([timed(subcase, megabytes / 10)[0] for _ in range(3)])
        large, wait, cases = timed(subcase, megabytes)
        detail = f"{large:.2f} s against {small:.2f}; {cases:,} cases"
        report(f"{name}: {megabytes:g} MB over {megabytes / 10:g} MB", large / small, most=13, detail=detail)
        report(f"{name}: longest wait for progress", wait, most=2, unit="s")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    report("Peak memory", peak / 1e6, most=1000, unit="MB")


if __name__ == "__main__":
    main(float(sys.argv[1]) if sys.argv[1:] else 100)
