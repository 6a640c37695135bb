"""Picking one bolt by keyboard, with its loads in a line."""

from boltcore._base import FORCE, show
from boltcore._output import marked_utilization

from .._state import State
from . import kit, markup
from .bundle import Bundle


class BoltPicker:
    """A list of the bolts, beside the loads and the utilization of the one in view."""

    def __init__(self, state: State, bundle: Bundle) -> None:
        self._state = state
        self._choice = kit.dropdown(state, "Bolt", [("Worst", -1)], self._picked)
        self._line = bundle.html("bolt-grow bolt-live")
        self.widget = kit.box("bolt-card bolt-row bolt-terse", self._choice.widget, self._line)

    def _picked(self, bolt: int) -> None:
        self._state.pick(self._state.in_view[0], None if bolt < 0 else bolt)

    def refresh(self) -> None:
        """Show the bolt in view."""
        state, analysis = self._state, self._state.analysis
        count = 0 if analysis.loading.even else analysis.model.count
        picked = state.picked[1] if state.picked else None
        options = (("Worst", -1), *((str(index + 1), index) for index in range(count)))
        self._choice.display(options=options, value=picked if picked is not None and picked < count else -1)
        kit.show(self._choice.widget, count > 0)
        one = analysis.at(*state.in_view)
        demand = one.most_tensile.demand
        tension, shear = (show(float(each), FORCE, state.units) for each in (demand.tension, demand.shear))
        who = f"Bolt {one.most_tensile.bolt + 1}" if count else "Each bolt"
        check = marked_utilization(one, one.utilization, one.check(one.governing).label)
        self._line.value = markup.tag("p", markup.unbroken(f"{who}: tension {tension}, shear {shear}. {check}"))
