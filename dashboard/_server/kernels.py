"""Starting and stopping kernels, through Jupyter's managers."""

import sys
from datetime import UTC, datetime
from typing import Any

import zmq
import zmq.asyncio
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager, ServerKernelManager
from traitlets import default

from .forking import ForkingProvisioner, WarmParent


class OwnKernelSpec(KernelSpecManager):
    """Always this interpreter, whatever other kernels the machine has installed."""

    def get_kernel_spec(self, kernel_name: str, *args: Any, **kwargs: Any) -> KernelSpec:
        """How to start a visitor's kernel, whichever ``kernel_name`` is asked for."""
        command = [sys.executable, "-m", "dashboard._server.kernel", "-f", "{connection_file}"]
        return KernelSpec(argv=command, display_name="Python 3", language="python")


class Kernel(ServerKernelManager):
    """One visitor's kernel."""

    def emit(self, schema_id: str, data: Any) -> None:
        """Record no event. Nothing listens, and Jupyter would load and check the events' schema for each kernel."""

    async def start_kernel(self, *args: Any, **kwargs: Any) -> None:  # type: ignore[override]
        """Fork the kernel where there is a warm parent, and otherwise start it as Jupyter does."""
        kernels: Any = self.parent
        if kernels.warm_parent:
            provisioner = ForkingProvisioner(kernel_id=kwargs["kernel_id"], kernel_spec=self.kernel_spec, parent=self)
            provisioner.warm_parent = kernels.warm_parent
            self.provisioner = provisioner
        await super().start_kernel(*args, **kwargs)

    async def shutdown_kernel(self, *args: Any, **kwargs: Any) -> None:  # type: ignore[override]
        """Kill the kernel, which holds nothing to save. Jupyter would interrupt it first, and that logs a traceback."""
        if self.provisioner and self.has_kernel:
            await self.provisioner.kill()
            await self.provisioner.wait()
        await super().shutdown_kernel(now=True)


class Kernels(AsyncMappingKernelManager):
    """All the kernels. `Visitors` decides when each starts and stops."""

    warm_parent: WarmParent | None = None

    @default("kernel_manager_class")
    def _default_kernel_manager_class(self) -> str:
        return f"{__name__}.{Kernel.__name__}"

    @default("context")
    def _context_default(self) -> zmq.asyncio.Context:
        context = zmq.asyncio.Context()
        context.set(zmq.MAX_SOCKETS, context.get(zmq.SOCKET_LIMIT))  # the usual 1023 run out in a large hall
        context.setsockopt(zmq.RECONNECT_IVL, 20)  # ms between tries to reach a kernel that is still starting
        return context

    def start_watching_activity(self, kernel_id: str) -> None:
        """Watch nothing. Jupyter would read every message a second time, only to note when it came."""
        kernel: Any = self.get_kernel(kernel_id)
        kernel.last_activity, kernel.execution_state = datetime.now(UTC), "idle"
