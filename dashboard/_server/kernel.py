"""A visitor's kernel. It never debugs or edits code, so it starts without the libraries for that."""

import sys

if __name__ == "__main__":
    for unused in ("debugpy", "jedi"):
        sys.modules[unused] = None  # type: ignore[assignment]

    sys.setswitchinterval(0.0005)  # the thread that sends messages must not wait for the calculation
    import jupyter_client.session
    from ipykernel.ipkernel import IPythonKernel
    from ipykernel.kernelapp import IPKernelApp

    jupyter_client.session.extract_dates = lambda obj: obj  # type: ignore[attr-defined]  # nothing here reads them

    class Kernel(IPythonKernel):
        def _publish_status(self, status: str, channel: str, parent: object = None) -> None:
            """The page makes no use of "busy", which would otherwise go ahead of every answer."""
            if status != "busy":
                super()._publish_status(status, channel, parent)  # type: ignore[no-untyped-call]

    class App(IPKernelApp):
        def init_kernel(self) -> None:
            """Each message would otherwise pass through a second thread, for subshells that the page never opens."""
            self.shell_channel_thread = None
            super().init_kernel()  # type: ignore[no-untyped-call]

    App.launch_instance(kernel_class=Kernel)
