"""A visitor's kernel: it runs the notebook, and then answers the page. Run as a program, or forked when warm."""

import ast
import json
import logging
import os
import sys
from collections.abc import Sequence
from typing import Any

from .settings import MAX_MEMORY_VARIABLE, packaged_notebook

# ipykernel would load a debugger and a code completer, which the page cannot reach. None makes their import fail.
sys.modules.update(dict.fromkeys(["debugpy", "jedi"]))  # type: ignore[arg-type]

import ipywidgets  # noqa: E402
import psutil  # noqa: E402
from ipykernel.ipkernel import IPythonKernel  # noqa: E402
from ipykernel.kernelapp import IPKernelApp  # noqa: E402
from ipykernel.zmqshell import ZMQInteractiveShell  # noqa: E402
from traitlets import Type  # noqa: E402
from traitlets.config import Config  # noqa: E402

_log = logging.getLogger("dashboard")


class LoggingShell(ZMQInteractiveShell):
    """A shell that keeps tracebacks, and the paths in them, for the host."""

    def showtraceback(self, exc_tuple: Any = None, *args: Any, **kwargs: Any) -> None:
        """Log the fault. ipywidgets calls this for any exception that a callback lets out."""
        _log.error("A widget callback failed", exc_info=exc_tuple or True)


class VisitorKernel(IPythonKernel):
    """The stock kernel, with that shell."""

    shell_class = Type(LoggingShell)


def run_notebook() -> Any:
    """Run the notebook's cells, and return the widget that its last line shows."""
    cells = json.loads(packaged_notebook().read_text(encoding="utf-8"))["cells"]
    program = ast.parse("\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"))
    last_line = program.body.pop()
    assert isinstance(last_line, ast.Expr), "the notebook must end with the widget to show"
    names: dict[str, Any] = {}
    exec(compile(program, "dashboard.ipynb", "exec"), names)
    return eval(compile(ast.Expression(last_line.value), "dashboard.ipynb", "eval"), names)


def run_kernel(arguments: Sequence[str]) -> None:
    """Serve one visitor until the process is killed. ``arguments`` are ipykernel's, and name the connection file."""
    logging.basicConfig(format="%(asctime)s kernel %(process)d: %(message)s", force=True)
    logging.getLogger("Comm").setLevel(logging.ERROR)  # it warns of each late message for a widget that has closed
    _limit_memory(int(os.environ.get(MAX_MEMORY_VARIABLE, "0")))
    # Widgets made before there is a kernel send nothing. The page asks for all of them in one message.
    page = run_notebook()
    config = Config()
    config.IPKernelApp.outstream_class = None  # what is printed or logged stays in the host's log
    config.IPKernelApp.log_level = logging.ERROR
    config.HistoryManager.enabled = False
    app: Any = IPKernelApp.instance(config=config, kernel_class=VisitorKernel, user_ns={"page": page})
    app.initialize(list(arguments))
    ipywidgets.register_comm_target()
    for channel in app.kernel.comm_manager.comms.values():
        channel.kernel = app.kernel  # without this, those widgets would stay silent
    app.start()


def _limit_memory(megabytes: int) -> None:
    """Past ``megabytes`` more than the process has now, an allocation raises MemoryError. Only Linux enforces it."""
    if sys.platform != "linux" or megabytes == 0:
        return
    import resource

    limit = psutil.Process().memory_info().data + megabytes * 10**6
    _, hard = resource.getrlimit(resource.RLIMIT_DATA)
    if hard == resource.RLIM_INFINITY or limit < hard:
        resource.setrlimit(resource.RLIMIT_DATA, (limit, hard))


if __name__ == "__main__":
    run_kernel(sys.argv[1:])
