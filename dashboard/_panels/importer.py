"""Pasting or uploading a load table, seeing how it was understood, and correcting that."""

from dataclasses import replace
from functools import partial
from typing import Any

import ipywidgets as w

from boltcore import InputError
from boltcore._base.errors import problems
from boltcore._inputs.tables.header import Header, read_header
from boltcore._inputs.tables.reader import ROWS, Options, build_table, read_grid
from boltcore._inputs.tables.table import COMPONENTS
from boltcore._inputs.tables.workbook import WhichSheetError

from .._browser import Browser
from .._state import LOADS, State
from .._widgets import kit
from .._widgets.fields import Flagged
from .._widgets.markup import heading, join, message, note, tag

_AUTO = ("As the file says", "")
_CHOICES = {
    "force_unit": ("Force unit", [(unit, unit) for unit in ("N", "kN", "MN", "lbf", "kip")]),
    "moment_unit": (
        "Moment unit",
        [(unit, unit) for unit in ("N·mm", "N·m", "kN·mm", "kN·m", "lbf·in", "lbf·ft", "kip·in", "kip·ft")],
    ),
    "sign": ("Sign", [("Loads on the bolts", "load"), ("Reactions", "reaction")]),
    "rows": ("Each row is", [(text.capitalize(), key) for key, text in ROWS.items()]),
    "axis": ("Bolt axis", [(axis, axis) for axis in "xyz"]),
    "decimal": ("Decimal mark", [("Point: 1,250.5", "."), ("Comma: 1.250,5", ",")]),
    "encoding": (
        "Encoding",
        [(name, name) for name in ("utf-8", "cp1252", "cp1250", "cp1251", "mac_roman", "shift_jis", "gbk")],
    ),
    "sheet": ("Sheet", []),
}
_TYPED = {"skip_lines": "Skip lines", "model_preload": "Model's preload", "model_factor": "Model's factor C"}
_EXAMPLE = "Case, Fx [kN], Fy [kN], Fz [kN], Mx [kN·m], My [kN·m], Mz [kN·m]\nLift, 0, 0, 80.5, 0, 0, 0"


class Importer:
    def __init__(self, state: State, browser: Browser) -> None:
        self._state, self._browser = state, browser
        self._data, self._options = b"", Options()
        self._questions: dict[str, str] = {}
        self._paste = kit.make(w.Textarea, "bolt-paste", description="Paste a table", placeholder=_EXAMPLE)
        self._controls = {
            name: kit.dropdown(state, label, [_AUTO, *options], partial(self._corrected, name))
            for name, (label, options) in _CHOICES.items()
        }
        self._controls |= {
            name: kit.text(state, label, partial(self._corrected, name)) for name, label in _TYPED.items()
        }
        self._flagged = {
            name: Flagged(each.widget, f"bolt-field option-{name}") for name, each in self._controls.items()
        }
        self._columns = {
            key: kit.dropdown(state, key.capitalize(), [("None", "")], self._remapped) for key in ("name", *COMPONENTS)
        }
        self._understood = kit.html()
        self._corrections = kit.box(
            "bolt-card bolt-wide-inputs",
            kit.html("", heading("Correct it")),
            *(each.widget for each in self._flagged.values()),
            kit.box("bolt-pairs bolt-terse", *(each.widget for each in self._columns.values())),
        )
        read = kit.button(
            state, "Read pasted table", lambda: self._start(self._paste.value.encode()), classes="bolt-primary"
        )
        upload = kit.button(state, "Upload a file", None, "CSV, TSV or xlsx", "bolt-upload-loads")
        source = kit.box("bolt-card", self._paste, kit.box("bolt-row", read, upload), self._understood)
        self.widget = kit.box("bolt-columns", source, self._corrections)
        browser.on_upload("loads", lambda name, data: self._start(data))

    def _start(self, data: bytes) -> None:
        self._data, self._options = data, Options()
        for control in self._controls.values():
            control.display(value="")
        self._read()

    def _corrected(self, name: str, value: str) -> None:
        changes: dict[str, Any] = {name: value or None}
        if name == "skip_lines":
            numbers = value.replace(",", " ").replace(";", " ").split()
            if not all(each.isdecimal() and len(each) < 9 for each in numbers):
                raise InputError(f"Skip lines: {value[:40]!r} is not a list of line numbers, such as 5, 12.")
            changes[name] = [int(each) for each in numbers]
        self._options = replace(self._options, **changes)
        self._read()

    def _remapped(self, _: str) -> None:
        self._options = replace(self._options, columns={key: each.value for key, each in self._columns.items()})
        self._read()

    def _read(self) -> None:
        self._questions = {}
        try:
            with self._browser.busy("Reading the table…"):
                grid = read_grid(self._data, self._options)
                header = read_header(grid, self._options.columns)
                self._offer(grid.sheets, header)
                self._state.edit({LOADS: build_table(grid, header, self._options)})
        except InputError as error:
            self._questions = problems(error)
            if isinstance(error, WhichSheetError):
                self._offer(error.sheets, None)
            self._state.reject(LOADS, " ".join(dict.fromkeys(self._questions.values())) or str(error))

    def _offer(self, sheets: tuple[str, ...], header: Header | None) -> None:
        self._controls["sheet"].display(
            options=(_AUTO, *((name, name) for name in sheets)), value=self._options.sheet or ""
        )
        if header:
            listed = (
                ("None", ""),
                *((header.title(i)[:30], f"column {i + 1}") for i in range(min(len(header.cells), 200))),
            )
            for key, control in self._columns.items():
                found = header.columns.get(key, 200)
                control.display(options=listed, value=f"column {found + 1}" if found < 200 else "")

    def refresh(self) -> None:
        state, table = self._state, self._state.review.loads
        is_asking = state.is_unreadable(LOADS)
        kit.show(self._corrections, bool(self._data) and (is_asking or table is not None or bool(state.errors)))
        for name, flagged in self._flagged.items():
            flagged.flag(self._questions.get(name, "") if is_asking else "")
            applies = self._options.rows == "total" if name.startswith("model_") else True
            kit.show(flagged.widget, len(self._controls[name].widget.options) > 2 if name == "sheet" else applies)
        problem = state.errors.get(LOADS) or state.errors.get("pattern", "")
        if problem or table is None:
            self._understood.value = message(problem) or note(
                "Its rows replace the design's own forces. Units go in the header or in a row."
            )
        else:
            listed = tag("ul", *(tag("li", each) for each in table.notes), cls="bolt-list")
            self._understood.value = join([heading("What was understood"), listed])
