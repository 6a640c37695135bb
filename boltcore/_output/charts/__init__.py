"""Charts as data, for the screen and the report alike. To add one, write a function and list it here."""

from collections.abc import Callable

from boltcore._analysis import Analysis
from boltcore._base import System

from .bars import preload_waterfall, utilization_bars
from .fatigue import fatigue_diagram
from .forces import force_chart, stress_chart
from .joint import joint_diagram
from .moment import Moment
from .picture import joint_picture
from .plan import plan_view
from .shapes import Bars, Chart, Drawing

# These can also show a moment of the demonstration.
MOVING_CHARTS: dict[str, Callable[[Analysis, System, Moment], Drawing]] = {
    "picture": joint_picture,
    "joint": joint_diagram,
    "forces": force_chart,
    "stress": stress_chart,
}
CHARTS: dict[str, Callable[[Analysis, System], Drawing]] = {
    "picture": joint_picture,
    "joint": joint_diagram,
    "forces": force_chart,
    "stress": stress_chart,
    "utilization": utilization_bars,
    "preload": preload_waterfall,
    "fatigue": fatigue_diagram,
    "pattern": plan_view,
}


def chart_of(
    key: str, analysis: Analysis, baseline: Analysis | None, system: System, name: str = "Baseline"
) -> Drawing:
    """The chart listed under ``key``, in the units of ``system``, with any baseline as a ghost called ``name``."""
    if key == "picture":
        return joint_picture(analysis, system, baseline=baseline)
    chart = CHARTS[key](analysis, system)
    if baseline is None or not isinstance(chart, Chart | Bars):
        return chart
    ghost = CHARTS[key](baseline, system)
    if isinstance(chart, Chart) and isinstance(ghost, Chart):
        return chart.with_ghost(ghost, name)
    if isinstance(chart, Bars) and isinstance(ghost, Bars):
        return chart.with_ghost(ghost, name)
    return chart
