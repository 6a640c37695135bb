"""Tables of threads, grades and materials, and help for every input."""

from collections.abc import Callable
from functools import partial
from typing import Any

from boltcore._base import AREA, EXPANSION, FORCE, LENGTH, MODULUS, STRESS, Dimension, System, show_number, show_round
from boltcore._inputs import (
    Layer,
    all_paths,
    field_at,
    fields_of,
    grade_for,
    grades,
    label_of,
    materials,
    standard_threads,
)

from .._widgets import kit
from .._widgets.markup import Html, join, note, table
from .panel import Panel, column

_SECOND_HAND = "Figures are second-hand reproductions of the standards."


def _numbers(system: System, *pairs: tuple[float | None, Dimension]) -> list[str]:
    return [
        "–" if value is None else show_round(value, dimension, system).partition(" ")[0] for value, dimension in pairs
    ]


def _threads(system: System, unified: bool) -> Html:
    classes = ("SAE 2", "SAE 5", "SAE 8", "A574") if unified else ("4.6", "8.8", "10.9", "12.9")
    rows = []
    for thread in (each for each in standard_threads() if each.unified == unified):
        found = [grade_for(name, thread.diameter) for name in classes]
        loads = [
            show_number(thread.stress_area * (each.proof_strength or 0), FORCE, system)
            if each.covers(thread.diameter)
            else "–"
            for each in found
        ]
        sizes = _numbers(system, (thread.diameter, LENGTH), (thread.pitch, LENGTH), (thread.stress_area, AREA))
        rows.append([thread.name, thread.series + ("" if thread.preferred else ", second choice"), *sizes, *loads])
    length, force = LENGTH.unit(system), FORCE.unit(system)
    head = ["Thread", "Series", f"Diameter ({length})", f"Pitch ({length})", f"Stress area ({AREA.unit(system)})"]
    lead = note(
        f"The last four columns are proof loads in {force}; a dash is outside the grade's sizes. {_SECOND_HAND}"
    )
    return join([lead, table([*head, *classes], rows, "llrrrrrrr")])


def _grades(system: System) -> Html:
    rows = [
        [
            g.name,
            g.standard,
            " to ".join(_numbers(system, (g.smallest, LENGTH), (g.largest, LENGTH))),
            *_numbers(system, (g.proof_strength, STRESS), (g.yield_strength, STRESS), (g.tensile_strength, STRESS)),
        ]
        for sizes in grades().values()
        for g in sizes
    ]
    strengths = [f"{name} ({STRESS.unit(system)})" for name in ("Proof", "Yield", "Tensile")]
    lead = note(f"Minimum strengths. Where a grade has no proof stress, its yield strength is used. {_SECOND_HAND}")
    return join([lead, table(["Grade", "Standard", f"Diameter ({LENGTH.unit(system)})", *strengths], rows, "lllrrr")])


def _materials(system: System) -> Html:
    columns = {"modulus": MODULUS, "expansion": EXPANSION, "tensile_strength": STRESS, "pressure_limit": STRESS}
    rows = [
        [m.name, m.basis, *_numbers(system, *((getattr(m, k), d) for k, d in columns.items()))]
        for m in materials().values()
    ]
    head = [
        "Material",
        "Basis",
        *(f"{fields_of(Layer)[key].label} ({each.unit(system)})" for key, each in columns.items()),
    ]
    return join(
        [
            note("Guide values, second-hand or typical. Each can be overridden in its layer."),
            table(head, rows, "llrrrr"),
        ]
    )


def _help(system: System) -> Html:
    rows = [[label_of(path), field_at(path).help] for path in all_paths()]
    rows += [[f"Layer {field.label.lower()}", field.help] for field in fields_of(Layer).values()]
    lead = note(
        "Type any unit, as in 31.5 kip; a bare number is in the unit on show. "
        "Gray text is the value used while a field is empty, and ✎ marks an override."
    )
    return join([lead, table(["Input", "What it means"], rows)])


_PAGES: dict[str, Callable[[System], Html]] = {
    "Metric threads": partial(_threads, unified=False),
    "Inch threads": partial(_threads, unified=True),
    "Grades": _grades,
    "Materials": _materials,
    "Help for inputs": _help,
}


class ReferencePanel(Panel):
    """One table at a time."""

    def build(self) -> Any:
        """The choice of table."""
        self._shown: object = None
        self._page = kit.toggles(self.state, ((name, name) for name in _PAGES), self.on_choice)
        self._table = kit.html("bolt-card bolt-scroll bolt-tall")
        return column(self._page.widget, self._table)

    def refresh(self) -> None:
        """Show the chosen table in the units on show."""
        if self._shown != (wanted := (self._page.value, self.state.units)):
            self._shown, self._table.value = wanted, _PAGES[self._page.value](self.state.units)
