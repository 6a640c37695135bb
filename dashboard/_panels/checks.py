"""Every check, the inputs that turn each on, and the fatigue diagram."""

from typing import Any

from boltcore._analysis import Analysis, marked_percent
from boltcore._studies import starter_cycle

from .._places import place_name
from .._widgets import kit
from .._widgets.chart import ChartCard
from .._widgets.markup import Html, action, heading, join, meter, note, table, tag, unbroken
from .._widgets.values import value_table
from .panel import Panel, card, column, columns

_FIGURES = ("engagement_needed", "strip_torque", "bearing_pressure", "slip_capacity")
_SEAL = ("joint.min_clamp_force", "joint.gasket_stress", "joint.gasket_area")


class ChecksPanel(Panel):
    """Each check with its utilization or, if it does not run, the reason."""

    def build(self) -> Any:
        """The inputs on the left, and the checks on the right."""
        form, field = self.form, self.form.field
        self._table, self._figures = kit.html("bolt-card bolt-checks bolt-live"), kit.html("bolt-card bolt-live")
        self._fatigue = self.own(ChartCard("bolt-short", self.state))
        self._cycle = kit.button(self.state, "Cycle the load from zero", self._start_cycle, "Turns the check on")
        fatigue = [field("safety.fatigue_criterion"), field("bolt.endurance_strength")]
        slip = [field("joint.friction"), field("joint.interfaces")]
        stripping = [field("joint.engagement"), field("joint.nut_strength")]
        separation = [field("safety.separation"), form.fold(_SEAL, "A seal or gasket").widget]
        inputs = column(
            card("Fatigue", self._cycle, *fatigue),
            card("Slip and shear", *slip),
            card("Thread stripping", *stripping),
            card("Separation", *separation),
            form.rest_of("Checks").widget,
        )
        return columns(inputs, column(self._table, self._fatigue.widget, self._figures), classes="bolt-narrow-first")

    def _start_cycle(self) -> None:
        self.state.edit(starter_cycle(self.state.analysis).changes)

    def refresh(self) -> None:
        """Show the current checks."""
        state, analysis = self.state, self.state.analysis
        self.form.show(
            "joint.nut_strength", state.design.joint.kind == "through" or self.form.is_notable("joint.nut_strength")
        )
        self.form.refresh()
        self._table.value = join([_running(analysis), _not_running(analysis)])
        self._figures.value = figures = value_table(state, _FIGURES)
        kit.show(self._figures, bool(figures))
        kit.show(self._cycle, analysis.loading.cycle is None)
        kit.show(self._fatigue.widget, "fatigue" in analysis.checks)
        if "fatigue" in analysis.checks:
            self._fatigue.follow("fatigue", state)


def _running(analysis: Analysis) -> Html:
    rows = []
    for key, outcome in analysis.checks.items():
        check, place = analysis.check(key), analysis.place_of(key)
        tone = "bolt-good" if outcome.passed else "bolt-bad"
        name = join(
            [action("working", f"{key}_check", check.label), note(f"Worst on {place}." if place else check.meaning)]
        )
        rows.append(
            (name, meter(outcome.utilization, tone), tag("b", unbroken(marked_percent(outcome.utilization)), cls=tone))
        )
    governing = list(analysis.checks).index(analysis.governing)
    return join([heading("Checks"), table((), rows, "llr", governing)])


def _not_running(analysis: Analysis) -> Html:
    needed = {gap.path for gap in analysis.gaps}
    lines = []
    for key in analysis.not_checked:
        need = analysis.calculation.skipped[key]
        line = [tag("b", analysis.check(key).label), f" {need.reason}. "]
        if need.path:
            line.append(action("field", need.path, f"Enter the {place_name(need.path).lower()}"))
        if need.path in needed:
            lines.append(tag("p", "? ", *line, cls="bolt-open"))
        else:
            lines.append(note(*line))
    return join([tag("h3", "Not checked"), *lines]) if lines else Html()
