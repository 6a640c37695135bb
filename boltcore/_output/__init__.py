"""What leaves the engine: charts as data, reports, sheets and the command line."""

from .charts import CHARTS, MOVING_CHARTS, chart_of
from .charts.annotations import AREA_OPACITY, FAINT_OPACITY, annotations_svg, curves_of, dot_radius
from .charts.bars import lever_bars, marked_utilization, torque_split, window_bars
from .charts.images import slide_svg
from .charts.labels import LabelPlaces
from .charts.map import MapAxis, map_axes, map_chart
from .charts.moment import PHASES, can_demonstrate, demonstration
from .charts.plan import plan_view
from .charts.reading import reading_at
from .charts.section import section_svg
from .charts.shapes import XY, Bars, Cells, Chart, Drawing, LoadHandle, Picture
from .charts.svg import document
from .charts.viewport import Canvas, Viewport
from .cli import run
from .exports.pdf import printable_step, typeset
from .exports.write import EXPORTS, export
from .headlines import Figure, Headline, headlines_of

__all__ = [
    "AREA_OPACITY",
    "CHARTS",
    "EXPORTS",
    "FAINT_OPACITY",
    "MOVING_CHARTS",
    "PHASES",
    "XY",
    "Bars",
    "Canvas",
    "Cells",
    "Chart",
    "Drawing",
    "Figure",
    "Headline",
    "LabelPlaces",
    "LoadHandle",
    "MapAxis",
    "Picture",
    "Viewport",
    "annotations_svg",
    "can_demonstrate",
    "chart_of",
    "curves_of",
    "demonstration",
    "document",
    "dot_radius",
    "export",
    "headlines_of",
    "lever_bars",
    "map_axes",
    "map_chart",
    "marked_utilization",
    "plan_view",
    "printable_step",
    "reading_at",
    "run",
    "section_svg",
    "slide_svg",
    "torque_split",
    "typeset",
    "window_bars",
]
