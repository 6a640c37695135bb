"""Charts as data, for the screen and the report alike. To add one, write a function and list it here."""

from collections.abc import Callable

from boltcore._analysis.analysis import Analysis
from boltcore._base.units import System

from .bars import preload_waterfall, utilization_bars
from .fatigue import fatigue_diagram
from .forces import force_chart, stress_chart
from .joint import joint_diagram
from .plan import plan_view
from .shapes import Bars, Chart

CHARTS: dict[str, Callable[[Analysis, System], Chart | Bars]] = {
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
) -> Chart | Bars:
    """A chart, with any baseline as a ghost under that name."""
    chart = CHARTS[key](analysis, system)
    ghost = CHARTS[key](baseline, system) if baseline else None
    if isinstance(chart, Chart) and isinstance(ghost, Chart):
        return chart.with_ghost(ghost, name)
    return chart.with_ghost(ghost, name) if isinstance(chart, Bars) and isinstance(ghost, Bars) else chart
