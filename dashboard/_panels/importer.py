"""Pasting or uploading a load table, answering the reader's questions, and correcting what it understood."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from textwrap import shorten
from typing import Any

import ipywidgets as w

from boltcore import InputError, LoadTable
from boltcore._base import problems
from boltcore._inputs import COLUMN_ROLES, OpenQuestionsError, Options, TableLineError, TableReading, line_numbers
from boltcore._studies import sample_load_table

from .._browser import Browser
from .._state import LOADS, State
from .._widgets import kit
from .._widgets.markup import Html, action, heading, join, note, tag
from .import_preview import raw_rows, understood, understood_so_far
from .import_questions import CHOICES, QuestionCard, choices_for

_AUTO = ("As the file says", "")
_NONE = ("None", "")
_TYPED = {
    "ids": "Only these ids",
    "skip_lines": "Skip lines",
    "model_preload": "Model's preload",
    "model_factor": "Model's factor C",
}
_EXAMPLE = "Case, Fx [kN], Fy [kN], Fz [kN], Mx [kN·m], My [kN·m], Mz [kN·m]\nLift, 0, 0, 80.5, 0, 0, 0"
_FORMATS = "CSV, xlsx, Nastran .f06 or .pch, or output of ETABS, SAP2000, STAAD, Ansys, Abaqus or OpenFAST"
_MOST_COLUMNS = 2000
_PROGRESS_EVERY = 0.3  # seconds


class Importer:
    """Takes a table in, asks about it, and shows the file beside what was understood.

    Its widgets go ``above`` and ``below`` the results.
    """

    def __init__(self, state: State, browser: Browser, on_new_file: Callable[[], None]) -> None:
        self._state, self._browser, self._on_new_file = state, browser, on_new_file
        self._data, self._name = b"", ""
        self._reading = TableReading(Options())
        self._table: LoadTable | None = None
        self._card: QuestionCard | None = None
        self._turn, self._next_report = 0, 0.0
        self._is_held = False
        self._previewed: object = None
        self._raw_markup = self._split_markup = Html()
        self._question = kit.html("bolt-card bolt-question")
        self._raw, self._understood = kit.fixed_html("bolt-card"), kit.fixed_html("bolt-card")
        self._source, self._corrections = self._build_source(), self._build_corrections()
        self._preview = kit.box("bolt-columns bolt-preview", self._raw, self._understood)
        self.above = (self._question, self._source)
        self.below = (self._preview, self._corrections)
        browser.on_upload("loads", self._start)
        browser.on_action("import-answer", self._answered)
        browser.on_action("import-cancel", self._canceled)

    def _build_source(self) -> Any:
        state = self._state
        self._paste = kit.make(w.Textarea, "bolt-paste", description="Paste a table", placeholder=_EXAMPLE)
        buttons = kit.box(
            "bolt-row",
            kit.button(state, "Read pasted table", self._read_pasted, classes="bolt-primary"),
            kit.button(state, "Upload a file", None, _FORMATS, "bolt-upload-loads"),
            kit.button(state, "Use a sample table", self._read_sample, "Five made-up cases that suit this design"),
        )
        hint = note(f"Its rows replace the design's own forces. Bring {_FORMATS}.")
        return kit.box("bolt-card bolt-source", self._paste, buttons, kit.fixed_html("", hint))

    def _build_corrections(self) -> Any:
        state = self._state
        self._controls = {
            name: kit.dropdown(state, label, [_AUTO, *choices], partial(self._corrected, name))
            for name, (label, choices) in CHOICES.items()
        }
        for name, label in _TYPED.items():
            self._controls[name] = kit.text(state, label, partial(self._corrected, name))
        self._fields = {
            name: kit.box(f"bolt-field option-{name}", each.widget) for name, each in self._controls.items()
        }
        self._columns = {
            key: kit.dropdown(state, key.capitalize(), [_NONE], partial(self._remapped, key)) for key in COLUMN_ROLES
        }
        self._roles = kit.box("bolt-roles bolt-terse", *(each.widget for each in self._columns.values()))
        options = kit.box("bolt-options", *self._fields.values())
        return kit.box("bolt-card", kit.fixed_html("", heading("Correct it")), options, self._roles)

    @property
    def is_asking(self) -> bool:
        """Whether a table waits for an answer, or was refused."""
        return self._card is not None and self._state.is_unreadable(LOADS)

    @property
    def is_waiting(self) -> bool:
        """Whether a table is read, but the design cannot take it yet."""
        return self._table is not None and self._table is not self._state.review.loads and self._is_held

    def _read_pasted(self) -> None:
        if not self._paste.value.strip():
            raise InputError("Nothing is pasted yet. Paste rows with their header, or use a sample table.")
        self._start("", self._paste.value.encode("utf-8", "replace"))

    def _read_sample(self) -> None:
        self._paste.value = sample_load_table(self._state.analysis, self._state.units)
        self._read_pasted()

    def _start(self, name: str, data: bytes) -> None:
        self._name, self._data = name, data
        self._on_new_file()
        self._read(Options())

    def _answered(self, key: str) -> None:
        if self._card and key in self._card.answers:
            self._change(self._card.answers[key])

    def _canceled(self, _: str) -> None:
        self._data, self._card = b"", None
        self._state.discard()

    def _corrected(self, name: str, text: str) -> None:
        value: Any = text or None
        if name == "skip_lines":
            value = line_numbers([text])
        elif name == "ids":
            value = self._typed_ids(text)
        self._change({name: value})

    @staticmethod
    def _typed_ids(text: str) -> list[str]:
        """Ids with commas between them, or numbers with spaces."""
        if all(word.isdecimal() for word in text.split()):
            return text.split()
        return [each.strip() for each in text.split(",") if each.strip()]

    def _remapped(self, role: str, place: str) -> None:
        options = self._reading.options
        columns = {key: title for key, title in options.columns.items() if not place or title != place}
        ignored = [each for each in options.ignore_columns if each != place]
        self._change({"columns": columns | {role: place}, "ignore_columns": ignored})

    def _change(self, changes: dict[str, Any]) -> None:
        if changes.keys() & {"sheet", "block", "encoding"}:  # the columns and ids of another table mean nothing here
            changes = {"columns": {}, "ignore_columns": (), "ids": (), **changes}
        if "sheet" in changes:
            changes = {"block": None, "skip_lines": (), **changes}
        self._read(replace(self._reading.options, **changes))

    def _read(self, options: Options) -> None:
        self._reading = reading = TableReading(options, self._report)
        self._table, self._card, self._turn = None, None, self._turn + 1
        with self._browser.busy("Reading the table…"):
            try:
                self._table = reading.read(self._data, self._name)
            except InputError as error:
                self._card = QuestionCard(reading, error.with_traceback(None), self._turn)
            self._show_reading()
            reading.release()
            if self._card:
                self._state.reject(LOADS, _first_problem(self._card.error))
            else:
                self._is_held = True
                self._state.edit({LOADS: self._table})

    def _report(self, share: float) -> None:
        if time.monotonic() >= self._next_report:
            self._next_report = time.monotonic() + _PROGRESS_EVERY
            self._browser.send({"type": "busy", "text": f"Reading the table… {100 * share:.0f} %"})

    def _show_reading(self) -> None:
        """Set everything that changes only when the file is read again."""
        reading, options = self._reading, self._reading.options
        error = self._card.error if self._card else None
        self._raw_markup = raw_rows(reading, error.line if isinstance(error, TableLineError) else 0)
        self._split_markup = understood_so_far(reading)
        for name in CHOICES:
            choices = choices_for(name, reading)
            value = str(getattr(options, name) or "")
            if value and all(value != each for _, each in choices):
                choices = [*choices, (value, value)]
            self._controls[name].display(options=(_AUTO, *choices), value=value)
        self._controls["ids"].display(value=", ".join(options.ids))
        self._controls["skip_lines"].display(value=_ranges(sorted(set(options.skip_lines))))
        for name in ("model_preload", "model_factor"):
            self._controls[name].display(value=getattr(options, name) or "")
        asked = problems(error) if error else {}
        for name, widget in self._fields.items():
            kit.set_class(widget, "bolt-invalid", name in asked)
            kit.show(widget, name in asked or self._applies(name))
        self._show_roles()

    def _applies(self, name: str) -> bool:
        reading = self._reading
        if name.startswith("model_"):
            return reading.options.rows == "total"
        only_if = {
            "sheet": len(reading.sheets) > 1,
            "block": len(reading.blocks) > 1,
            "ids": reading.labeled is not None and len(reading.labeled.all_ids) > 1,
            "total_rows": False,
            "encoding": not reading.sheets,
        }
        return bool(getattr(reading.options, name)) or only_if.get(name, True)

    def _show_roles(self) -> None:
        block, columns = self._reading.block, self._reading.columns
        kit.show(self._roles, columns is not None)
        if block is None or columns is None:
            return
        places = sorted({*range(min(len(block.header), _MOST_COLUMNS)), *columns.roles.values()})
        listed = (_NONE, *((block.heading(index)[:30], f"column {index + 1}") for index in places))
        for key, control in self._columns.items():
            control.display(options=listed, value=f"column {columns.roles[key] + 1}" if key in columns.roles else "")

    def refresh(self, *, is_unfolded: bool) -> None:
        """Show the question if there is one. The controls show while it is open, or if ``is_unfolded``."""
        state, loads = self._state, self._state.review.loads
        pattern_problem = state.errors.get("pattern", "") if self._table else ""
        self._is_held = self.is_waiting and bool(state.errors)
        is_waiting = self.is_waiting
        is_current = self.is_asking or is_waiting or (self._table is not None and self._table is loads)
        if self._card and self.is_asking:
            self._question.value = self._card.markup
        elif is_waiting:
            way_on = action("tab", "Pattern", "Place the bolts", cls="bolt-choice bolt-proposed")
            self._question.value = join(
                [
                    heading("The table is read, and waits for the design"),
                    tag("p", pattern_problem or " ".join(state.errors.values()), role="alert"),
                    tag("div", way_on, cls="bolt-choices") if pattern_problem else "",
                    note(action("import-cancel", "", "Cancel")),
                ]
            )
        shown = self._table if is_current else loads
        self._raw.value = self._raw_markup if is_current else ""
        if self._previewed != (wanted := (shown, state.units, self._split_markup)):
            self._previewed = wanted
            self._understood.value = understood(shown, state.units) if shown else self._split_markup
        kit.show(self._question, self.is_asking or is_waiting)
        kit.show(self._raw, is_current)
        kit.show(self._preview, is_current or loads is not None)
        kit.show(self._corrections, self.is_asking or is_waiting or (is_current and is_unfolded))
        kit.show(self._source, self.is_asking or is_waiting or is_unfolded or loads is None)


def _first_problem(error: InputError) -> str:
    """The words for the verdict's place, which has room for one question."""
    if isinstance(error, OpenQuestionsError):
        return shorten(error.questions[0].text.partition(" Say ")[0], 100, placeholder=" …")
    return str(error)


def _ranges(lines: list[int]) -> str:
    """Sorted line numbers as they can be typed, such as ``5, 12-40``."""
    runs: list[list[int]] = []
    for line in lines:
        if runs and runs[-1][1] == line - 1:
            runs[-1][1] = line
        else:
            runs.append([line, line])
    return ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in runs)
