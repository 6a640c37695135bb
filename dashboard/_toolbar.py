"""The top bar: the name, the examples, undo, units, presenting, and the File and Export menus."""

from dataclasses import replace
from functools import cache, partial
from typing import Any

from boltcore import InputError, Review
from boltcore._output import EXPORTS
from boltcore._studies import preset, preset_names, review_bytes

from ._browser import Browser
from ._gallery import example_gallery
from ._persistence import Persistence
from ._state import Notice, State
from ._widgets import kit
from ._widgets.exports import refuse_stale
from ._widgets.fields import FieldView
from ._widgets.markup import Html, action, join, menu, tag


class Toolbar:
    """``extras`` are the buttons that other parts own, such as Present."""

    def __init__(self, state: State, browser: Browser, persistence: Persistence, *extras: Any) -> None:
        self._state, self._browser, self._persistence = state, browser, persistence
        self._opening = state.review
        self._name = FieldView(state, "name")
        self._undo = kit.button(state, "Undo", state.undo, "Undo (Ctrl+Z)", "bolt-undo")
        self._redo = kit.button(state, "Redo", state.redo, "Redo (Ctrl+Y)", "bolt-redo")
        self._units = kit.toggles(state, [("SI", "SI"), ("US", "US")], state.set_units, "bolt-toggles bolt-units")
        self._menus = kit.html("bolt-files")
        self.widget = kit.box(
            "bolt-toolbar",
            kit.fixed_html("bolt-brand", tag("h1", "boltcore")),
            self._name.widget,
            kit.fixed_html("bolt-examples", example_gallery()),
            self._undo,
            self._redo,
            self._units.widget,
            *extras,
            self._menus,
        )
        browser.on_action("undo", lambda _: state.undo())
        browser.on_action("redo", lambda _: state.redo())
        browser.on_action("reset", lambda _: state.open(self._opening))
        browser.on_action("forget-work", lambda _: persistence.forget())
        browser.on_action("example", self._open_example)
        browser.on_action("save", self._save)
        browser.on_action("copy-link", self._copy_link)
        browser.on_action("export", self._export)
        browser.on_upload("review", self._open_file)

    def _open_example(self, name: str) -> None:
        state = self._state
        if name not in preset_names():
            return
        own = state.paused_work.review if state.paused_work else state.review
        state.open(replace(own, design=preset(name), loads=None))
        if own.loads:
            state.tell(Notice("The example uses its own load. Undo brings back your design and load table."))

    def _open_file(self, name: str, data: bytes) -> None:
        try:
            self._state.open(Review.load(data))
        except InputError as error:
            raise InputError(f"{name} was not opened, and your work is unchanged. {error}") from None

    def _save(self, _: str) -> None:
        refuse_stale(self._state)
        self._browser.download(self._state.design.name, "review.json", partial(review_bytes, self._state.review))

    def _copy_link(self, _: str) -> None:
        refuse_stale(self._state)
        self._persistence.copy_link()

    def _export(self, kind: str) -> None:
        state = self._state
        refuse_stale(state)
        if kind in EXPORTS:
            self._browser.download(state.design.name, kind, partial(EXPORTS[kind], state.review, state.units))

    def refresh(self) -> None:
        """Show the name and units, and turn off what cannot be done now."""
        state = self._state
        self._name.refresh()
        self._units.display(value=state.units)
        self._undo.disabled = not (state.history.past or state.errors)
        self._redo.disabled = not state.history.future
        self._menus.value = _menus(state.is_stale, state.review.loads is not None, state.paused_work is not None)


def _item(button: Html, about: str) -> Html:
    return tag("div", button, tag("small", about), cls="bolt-item")


@cache
def _menus(is_stale: bool, has_table: bool, in_lesson: bool) -> Html:
    off = "disabled" if is_stale else ""
    link_to = "this lesson" if in_lesson else "this review"
    files = [
        _item(tag("button", "Open", cls="bolt-upload-review"), "A saved design or review"),
        _item(action("save", "", "Save", cls="", disabled=off), "The whole review, as JSON"),
        _item(action("copy-link", "", "Copy link", cls="", disabled=off), f"An address that opens {link_to}"),
        _item(action("reset", "", "Reset", cls=""), "Back to the opening design"),
        _item(action("forget-work", "", "Forget stored work", cls=""), "Clear what this browser has kept"),
    ]
    exports = [("PDF", "report.pdf", "The report, with a page to sign"), ("CSV", "results.csv", "Inputs and results")]
    if has_table:
        exports += [("Cases as CSV", "cases.csv", "One row a case"), ("Cases as xlsx", "cases.xlsx", "With a summary")]
    items = [_item(action("export", kind, label, cls="", disabled=off), about) for label, kind, about in exports]
    return join([menu("File", *files), menu("Export", *items)])
