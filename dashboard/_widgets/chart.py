"""A card that shows any chart, reads values off it for the pointer, and saves it as an image."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import anywidget

from boltcore._output import (
    XY,
    Bars,
    Canvas,
    Chart,
    Drawing,
    LabelPlaces,
    Picture,
    Viewport,
    chart_of,
    reading_at,
    slide_svg,
)

from .._browser import file_stem
from .._scripts import read_asset
from .._state import State
from . import chart_markup, kit, markup
from .bundle import Bundle
from .load_drag import LoadDrag, can_drag
from .plot import Plot

Message = dict[str, Any]
_PACED = ("hover", "leave", "drag")  # the page waits for an answer to each of these before it sends another


class _Pointer(anywidget.AnyWidget):
    """Lies over the figure, and reports its size, the pointer and the card's buttons."""

    _esm = read_asset("pointer.js")


class ChartCard:
    """bqplot draws a chart's axes and data. The labels and guides are SVG from the engine, laid over them.

    A card that knows its ``state`` holds its axes during a drag, and lets the load be dragged unless it is told not to.
    Cards that are given the same ``bundle`` can be painted together.
    """

    def __init__(
        self, classes: str = "", state: State | None = None, *, can_set_load: bool = True, bundle: Bundle | None = None
    ) -> None:
        self.bundle = bundle or Bundle()
        self._state, self._can_set_load = state, can_set_load
        self._text = self.bundle.html("bolt-chart-text")
        self._pointer = kit.make(_Pointer, "bolt-pointer")
        self._pointer.on_msg(self._receive)
        self._plot: Plot | None = None
        self._canvas = Canvas()
        self._shown: Drawing | None = None
        self._view: Viewport | None = None
        self._hovered: XY | None = None
        self._drag: LoadDrag | None = None
        self._drawn: object = None
        self._label_places: LabelPlaces = {}
        self.play_label = ""
        self.holds_axes = False
        self.handlers: dict[str, Callable[[Message], None]] = {
            "size": self._resized,
            "hover": self._hover,
            "leave": self._hover,
            "drag": self._drag_load,
            "drop": self._drop_load,
            "cancel": self._drop_load,
            "save": self._save,
        }
        self.widget = kit.box(f"bolt-card bolt-figure bolt-live {classes}", self._text, self._pointer)

    def follow(self, key: str, state: State) -> None:
        """Show a listed chart for the current design, with any baseline as a ghost."""
        self._state = state
        self.draw(chart_of(key, state.analysis, state.baseline, state.units))

    def draw(self, drawing: Drawing) -> None:
        """Show a chart, bars or a picture."""
        view = self._framing(drawing) if isinstance(drawing, Chart) and not drawing.is_empty else None
        targets = self._targets(drawing, view) if isinstance(drawing, Chart) and view else []
        # Labels keep their places during a drag, and find the best ones again when it ends.
        holds_labels = view is not None and self._is_dragged
        if self._drawn == (wanted := (drawing, view, targets, self.play_label, holds_labels)):
            return
        if not holds_labels:
            self._label_places.clear()
        self._drawn, self._shown, self._view = wanted, drawing, view
        with self.bundle.hold_sync():
            self._render(drawing, view, targets)
        if self._hovered:
            self._send_reading()

    def _render(self, drawing: Drawing, view: Viewport | None, targets: list[chart_markup.Target]) -> None:
        body, legend = markup.Html(), None
        if isinstance(drawing, Chart) and view:
            self._plot = self._plot or Plot(view, self.bundle)
            self._plot.draw(drawing, view)
            body = chart_markup.annotations_body(drawing, view, targets, self._label_places)
            legend = drawing.cells.legend if drawing.cells else None
        elif isinstance(drawing, Picture) and not drawing.is_empty:
            body = chart_markup.picture_body(drawing)
        elif isinstance(drawing, Bars) and not drawing.is_empty:
            body = chart_markup.bars_body(drawing)
        caption = drawing.caption
        if any(name == "load" for name, _, _ in targets):
            caption += " Drag the dot."
        header = chart_markup.header(drawing.title, self.play_label, can_save=not drawing.is_empty)
        self._text.value = markup.join([header, body, chart_markup.caption(caption, legend)])
        figures = [self._plot.figure] if self._plot and view else []
        kit.set_class(self.widget, "bolt-has-plot", bool(view) or isinstance(drawing, Picture))
        kit.set_class(self.widget, "bolt-chart", not isinstance(drawing, Picture))
        # Last, since bqplot measures a figure as it is added, and only the classes give it a height.
        self.widget.children = (self._text, self._pointer, *figures)

    def make_room_for(self, drawing: Drawing) -> None:
        """Grow the axes to hold a chart that is still to come."""
        if isinstance(drawing, Chart) and self._view and not drawing.is_empty:
            self._view = self._view.covering(Viewport.fitting(drawing, self._canvas))

    def point_at(self, pixel: XY) -> XY | None:
        """The point of the chart at a pixel of the figure, or None outside its plot."""
        return self._view.point(pixel) if self._view and self._view.holds(pixel) else None

    def send(self, message: Message) -> None:
        """Pass a message to this card's script."""
        self._pointer.send(message)

    def close(self) -> None:
        """Free the card's widgets."""
        if self._plot:
            self._plot.close()
        for each in (self._text, self._pointer, self.widget, self.bundle):
            each.close()

    @property
    def _is_dragged(self) -> bool:
        return bool(self._drag or (self._state and self._state.is_moving))

    def _framing(self, chart: Chart) -> Viewport:
        """Axes only grow while something moves, so that the data is seen to move. They refit when it rests."""
        view, old, shown = Viewport.fitting(chart, self._canvas), self._view, self._shown
        is_moving = self.holds_axes or self._is_dragged
        if not (is_moving and old and isinstance(shown, Chart)) or chart.square or chart.cells:
            return view
        if (shown.x_label, shown.y_label) != (chart.x_label, chart.y_label):
            return view
        grown = view.covering(old)
        return replace(grown, x=old.x) if self._drag else grown  # the handle must stay under the pointer

    def _targets(self, chart: Chart, view: Viewport) -> list[chart_markup.Target]:
        if chart.handle and self._state and self._can_set_load and can_drag(self._state, chart.handle):
            return [("load", view.pixel(chart.handle.at), "ew-resize")]
        return []

    def _receive(self, widget: object, message: Message, buffers: object) -> None:
        kind = str(message.get("type"))
        try:
            if handler := self.handlers.get(kind):
                guarded = self._state.guarded(handler) if self._state else handler
                guarded(message)
        finally:
            if kind in _PACED:
                self.send({"type": "done"})

    def _resized(self, message: Message) -> None:
        if message["height"] < 1:
            return
        self._canvas = Canvas(*(round(float(message[key]), 2) for key in ("width", "height", "em", "letter")))
        if self._shown:
            self.draw(self._shown)

    def _hover(self, message: Message) -> None:
        self._hovered = (message["x"], message["y"]) if message["type"] == "hover" else None
        self._send_reading()

    def _send_reading(self) -> None:
        if self._hovered and self._view and isinstance(self._shown, Chart):
            reading, (x, y) = reading_at(self._shown, self._view, self._hovered), self._hovered
            self.send({"type": "reading", "lines": reading.lines, "marks": reading.marks, "x": x, "y": y})

    def _drag_load(self, message: Message) -> None:
        state, chart, view = self._state, self._shown, self._view
        if not (state and view and isinstance(chart, Chart) and chart.handle and self._can_set_load):
            return
        if self._drag is None:
            self._drag, self._hovered = LoadDrag(state, chart.handle, view.x), None
        self._drag.move_to(view.point((message["x"], message["y"]))[0])

    def _drop_load(self, message: Message) -> None:
        try:
            if message["type"] == "drop":
                self._drag_load(message)
        finally:
            drag, self._drag = self._drag, None
            if drag:
                drag.end()

    def _save(self, message: Message) -> None:
        if self._shown is None or self._shown.is_empty or (self._state and self._state.is_stale):
            return
        kind = "png" if message["kind"] == "png" else "svg"
        design = self._state.design.name if self._state else ""
        name = f"{file_stem(f'{design[:30]} {self._shown.title.lower()}')}.{kind}"
        self.send({"type": "file", "name": name, "kind": kind, "svg": slide_svg(self._shown)})
