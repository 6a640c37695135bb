"""Every check, the inputs that turn each on, and the fatigue diagram."""

from typing import Any

from boltcore._analysis.checks import CHECKS
from boltcore._analysis.rows import CheckRow, check_rows
from boltcore._analysis.verdict import marked_percent

from .._widgets import kit
from .._widgets.chart import ChartCard
from .._widgets.markup import action, heading, join, table, tag
from .._widgets.values import value_table
from .panel import Panel, card, column, columns

_FIGURES = ("engagement_needed", "bearing_pressure", "slip_capacity")


class ChecksPanel(Panel):
    def build(self) -> Any:
        field = self.form.field
        self._table, self._figures = kit.html("bolt-card bolt-live"), kit.html("bolt-card bolt-live")
        self._fatigue = self.own(ChartCard("bolt-short"))
        inputs = column(
            card(
                "Fatigue",
                field("safety.fatigue_criterion"),
                field("bolt.endurance_strength"),
            ),
            card("Slip and shear", field("joint.friction"), field("joint.interfaces")),
            card(
                "Stripping and separation",
                field("joint.engagement"),
                field("joint.nut_strength"),
                field("safety.separation"),
            ),
            self.form.rest_of("Checks").widget,
            self._figures,
        )
        return columns(inputs, column(self._table, self._fatigue.widget), classes="bolt-narrow-first")

    def refresh(self) -> None:
        self.form.refresh()
        self.form.show("joint.nut_strength", self.state.design.joint.kind == "through")
        self._table.value = join([heading("Checks"), table((), map(_cells, check_rows(self.state.analysis)), "lrl")])
        self._figures.value = figures = value_table(self.state, _FIGURES)
        kit.show(self._figures, bool(figures))
        self._fatigue.follow("fatigue", self.state)


def _cells(row: CheckRow) -> tuple[str, str, str]:
    if row.utilization is None:
        return row.label, tag("span", "not checked", cls="bolt-note"), tag("span", f"It {row.detail}.", cls="bolt-note")
    passed = row.status == "pass"
    result = tag("b", marked_percent(row.utilization), cls="bolt-good" if passed else "bolt-bad")
    meaning = f"Worst on {row.detail}." if row.detail else CHECKS[row.key].meaning
    return action("working", f"{row.key}_check", row.label), result, tag("span", meaning, cls="bolt-note")
