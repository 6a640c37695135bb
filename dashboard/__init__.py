"""The live dashboard for boltcore, as widgets. The names here are the public interface."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._app import Dashboard
    from ._embed import Chart

__all__ = ["Chart", "Dashboard"]


def __getattr__(name: str) -> Any:
    # The server imports this package too, and has no use for the widget libraries.
    if name == "Dashboard":
        from ._app import Dashboard

        return Dashboard
    if name == "Chart":
        from ._embed import Chart

        return Chart
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
