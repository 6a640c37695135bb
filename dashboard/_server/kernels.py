"""Starting, connecting to and culling kernels."""

import sys
import time
from datetime import UTC, datetime
from typing import Any

from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager


class OwnKernelSpec(KernelSpecManager):
    """Always this interpreter, whatever other kernels the machine has installed."""

    def find_kernel_specs(self) -> dict[str, str]:
        return {"python3": ""}

    def get_kernel_spec(self, kernel_name: str, *args: Any, **kwargs: Any) -> KernelSpec:
        return KernelSpec(
            argv=[
                sys.executable,
                "-m",
                "dashboard._server.kernel",
                "-f",
                "{connection_file}",
                "--HistoryManager.enabled=False",
            ],
            display_name="Python 3",
            language="python",
            env={"OPENBLAS_NUM_THREADS": "1"},  # one visitor must not take every core
        )

    def get_all_specs(self) -> dict[str, Any]:
        return {"python3": {"resource_dir": "", "spec": self.get_kernel_spec("python3").to_dict()}}


class Kernels(AsyncMappingKernelManager):
    """A kernel is idle while no tab is connected to it, whatever it did before."""

    def __init__(self, **kwargs: Any) -> None:
        self._alone_since: dict[str, float] = {}
        super().__init__(**kwargs)  # type: ignore[no-untyped-call]

    def start_watching_activity(self, kernel_id: str) -> None:
        """Jupyter would read every message a second time, only to note when it came."""
        kernel: Any = self.get_kernel(kernel_id)
        kernel.last_activity, kernel.execution_state = datetime.now(UTC), "idle"

    def notify_disconnect(self, kernel_id: str) -> None:
        super().notify_disconnect(kernel_id)  # type: ignore[no-untyped-call]
        self._alone_since.pop(kernel_id, None)

    async def cull_kernel_if_idle(self, kernel_id: str) -> None:
        """Voila only asks about kernels that have left the pool, so their time spent waiting in it does not count."""
        self._alone_since = {key: since for key, since in self._alone_since.items() if key in self}
        if time.monotonic() - self._alone_since.setdefault(kernel_id, time.monotonic()) >= self.cull_idle_timeout:
            await super().cull_kernel_if_idle(kernel_id)  # type: ignore[no-untyped-call]


class PromptConnection(ZMQChannelsWebsocketConnection):
    def connect(self) -> Any:
        """Nagle's algorithm would hold back the small messages of a drag."""
        self.websocket_handler.set_nodelay(True)
        return super().connect()
