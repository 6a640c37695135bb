"""A visitor's kernel. It never debugs or edits code, so it starts without the libraries for that."""

import sys

if __name__ == "__main__":
    for unused in ("debugpy", "jedi"):
        sys.modules[unused] = None  # type: ignore[assignment]

    sys.setswitchinterval(0.0005)  # the thread that sends messages must not wait for the calculation
    from ipykernel.kernelapp import IPKernelApp

    IPKernelApp.launch_instance()
