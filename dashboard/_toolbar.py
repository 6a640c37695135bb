"""The top bar: the name, examples, undo, units, presenting, and the files."""

from collections.abc import Callable
from dataclasses import replace

import ipywidgets as w

from boltcore import InputError, Review
from boltcore._studies.presets import preset, preset_names
from boltcore._studies.review import review_bytes

from ._browser import Browser
from ._persistence import Persistence
from ._state import Notice, State
from ._widgets import kit, markup
from ._widgets.exports import ExportButtons
from ._widgets.fields import FieldView


class Toolbar:
    def __init__(
        self, state: State, browser: Browser, persistence: Persistence, present: Callable[[bool], None]
    ) -> None:
        self._state, opening = state, state.review
        self._name = FieldView(state, "name")
        examples = [("Examples…", ""), *((name, name) for name in preset_names())]
        self._examples = kit.dropdown(state, "Examples", examples, self._example)
        self._undo = kit.button(state, "Undo", state.undo, "Ctrl+Z")
        self._redo = kit.button(state, "Redo", state.redo, "Ctrl+Y")
        self._units = kit.toggles(state, [("SI", "SI"), ("US", "US")], state.set_units, "bolt-toggles bolt-units")
        switch = kit.make(
            w.ToggleButton, "bolt-present", description="Present", tooltip="Large type and one large chart"
        )
        self.presenting = kit.Control(state, switch, present)
        self._exports = exports = ExportButtons(state, browser)
        reset = kit.button(
            state, "Reset", lambda: state.open(opening), "Back to the opening design. Undo brings yours back."
        )
        self.widget = kit.box(
            "bolt-toolbar",
            kit.html("bolt-brand", markup.tag("h1", "boltcore")),
            self._name.widget,
            kit.box("bolt-group", self._examples.widget, reset, self._undo, self._redo),
            kit.box("bolt-group", self._units.widget, switch),
            kit.box(
                "bolt-group bolt-files",
                kit.button(state, "Open", None, "Open a saved design or review", "bolt-upload-review"),
                exports.custom("Save", "Save the whole review as JSON", lambda: self._save(browser)),
                exports.custom("Copy link", "A link that restores this design", persistence.copy_link),
                exports.file("CSV", "results.csv", "Inputs, results, checks and formulas"),
                exports.file("PDF", "report.pdf", "The full report"),
            ),
        )
        browser.on_action("undo", lambda _: state.undo())
        browser.on_action("redo", lambda _: state.redo())
        browser.on_upload("review", self._open)

    def _example(self, name: str) -> None:
        self._examples.display(value="")
        if name:
            own = self._state.paused_work.review if self._state.paused_work else self._state.review
            self._state.open(replace(own, design=preset(name), loads=None))
            if own.loads:
                self._state.tell(Notice("The example uses its own load. Undo brings back your design and load table."))

    def _save(self, browser: Browser) -> None:
        browser.download(self._state.design.name, "review.json", lambda: review_bytes(self._state.review))

    def _open(self, name: str, data: bytes) -> None:
        try:
            self._state.open(Review.load(data))
        except InputError as error:
            raise InputError(f"{name} was not opened, and your work is unchanged. {error}") from None

    def refresh(self) -> None:
        state = self._state
        self._name.refresh()
        self._units.display(value=state.units)
        self._undo.disabled = not (state.history.past or state.errors)
        self._redo.disabled = not state.history.future
        self._exports.refresh()
