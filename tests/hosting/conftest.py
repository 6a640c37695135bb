import os

import pytest

# Python imports this as each process starts. In a kernel, some bolt counts then misbehave as a bug would.
PLANTED = """
import sys

if any(word.startswith("dashboard._server.") for word in sys.orig_argv):
    import os, random
    import numpy
    from boltcore import Design

    with_changes = Design.with_changes

    def misbehave(design, changes):
        count = changes.get("pattern.count") if len(changes) == 1 else None
        if count == 13:
            raise ZeroDivisionError("planted in /secret/path")
        if count == 14:
            numpy.empty(400_000_000, "uint8")
        if count == 15:
            options = sorted(name for name in os.environ if name.startswith("BOLT_") and os.environ[name] == "1")
            print("drawn", random.random(), numpy.random.random(), "options", *options, flush=True)
        return with_changes(design, changes)

    Design.with_changes = misbehave
"""


@pytest.fixture(scope="session")
def planted_faults(tmp_path_factory):
    """The environment for a server in whose kernels 13 bolts raise, 14 take 400 MB, and 15 print what they know."""
    folder = tmp_path_factory.mktemp("planted")
    (folder / "sitecustomize.py").write_text(PLANTED)
    return {"PYTHONPATH": os.pathsep.join(filter(None, [str(folder), os.environ.get("PYTHONPATH")]))}
