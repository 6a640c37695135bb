"""Buttons that hand over the current results, and so are off while those are stale."""

from collections.abc import Callable
from functools import partial
from typing import Any

from boltcore import InputError
from boltcore._output import EXPORTS

from .._browser import Browser
from .._state import State
from . import kit


def refuse_stale(state: State) -> None:
    """Raise `InputError` if the results are stale: a click can overtake the message that turns its button off."""
    if state.is_stale:
        raise InputError("Nothing was exported, because the results are stale.")


class ExportButtons:
    """Makes export buttons, and turns them on and off together."""

    def __init__(self, state: State, browser: Browser) -> None:
        self._state, self._browser = state, browser
        self._buttons: list[Any] = []

    def custom(self, label: str, tip: str, action: Callable[[], None]) -> Any:
        """A button that runs ``action`` unless the results are stale."""

        def run() -> None:
            refuse_stale(self._state)
            action()

        self._buttons.append(kit.button(self._state, label, run, tip))
        return self._buttons[-1]

    def file(self, label: str, kind: str, tip: str) -> Any:
        """A button that downloads the export of this ``kind``, such as "cases.csv"."""
        state = self._state

        def download() -> None:
            self._browser.download(state.design.name, kind, partial(EXPORTS[kind], state.review, state.units))

        return self.custom(label, tip, download)

    def refresh(self) -> None:
        """Turn the buttons off while the results are stale."""
        for each in self._buttons:
            each.disabled = self._state.is_stale
