"""The HTML of a chart's card: its heading, its buttons, what it draws and its caption."""

from boltcore._output import XY, Bars, Chart, LabelPlaces, Picture, Viewport, annotations_svg, document

from .markup import Html, heading, join, note, tag, unbroken

Target = tuple[str, XY, str]  # what the pointer can take hold of: its name, its pixel, and the cursor if it can move


def header(title: str, play_label: str, *, can_save: bool) -> Html:
    """The title, the buttons that save, and the demonstration's button if it has a label."""
    parts = [heading(title)]
    if can_save:
        for kind in ("SVG", "PNG"):
            name = f"Save this chart as {kind}"
            parts.append(tag("button", kind, cls="bolt-save", data_save=kind.lower(), aria_label=name, title=name))
    if play_label:
        tip = "Tighten, load, open and release. Your design does not change."
        parts.append(tag("button", play_label, cls="bolt-play", data_play="yes", title=tip))
    return tag("div", *parts, cls="bolt-chart-head")


def caption(text: str, legend: dict[str, str] | None = None) -> Html:
    """The caption, after any legend of labels and their colors."""
    keys = [tag("span", tag("i", style=f"background:{color}"), label) for label, color in (legend or {}).items()]
    parts = [tag("div", *keys, cls="bolt-legend")] if keys else []
    return tag("div", *parts, note(unbroken(text)), cls="bolt-chart-foot")


def picture_body(picture: Picture) -> Html:
    """The picture of the joint."""
    image = Html(document(picture.elements, picture.size, picture.description))
    return tag("div", image, cls="bolt-drawing", data_key="picture")


def annotations_body(chart: Chart, view: Viewport, targets: list[Target], places: LabelPlaces) -> Html:
    """What is laid over the figure. It stretches with its box until the kernel has heard of a new size."""
    has_handle = any(name == "load" for name, _, _ in targets)
    elements = annotations_svg(chart, view, with_dots=not chart.square, with_handle=has_handle, places=places)
    for name, (x, y), cursor in targets:
        elements += f'<g data-target="{name}" data-x="{x:.2f}" data-y="{y:.2f}" data-movable="{cursor}"/>'
    size = (view.canvas.width, view.canvas.height)
    image = document(elements, size, f"{chart.title}: {chart.y_label} against {chart.x_label}")
    return tag("div", Html(image.replace("<svg ", '<svg preserveAspectRatio="none" ', 1)), cls="bolt-drawing")


def bars_body(chart: Bars) -> Html:
    """Bars as a grid of label, track and text."""

    def left(value: float) -> str:
        return f"left:{100 * chart.position(value):.1f}%"

    cells, mark = [], Html()
    if chart.mark is not None:
        mark = tag("b", style=left(chart.mark))
        scale = tag("span", tag("u", chart.mark_label, style=left(chart.mark)), cls="bolt-scale")
        cells += [tag("span"), scale, tag("span")]
    for bar in chart.bars:
        width = abs(chart.position(bar.end) - chart.position(bar.start))
        marks = [
            tag("i", style=f"{left(min(bar.start, bar.end))};width:{100 * width:.1f}%;background:{bar.color}"),
            mark,
        ]
        if bar.ghost is not None:
            marks.append(tag("u", "◇", style=left(bar.ghost)))
        cells += [tag("span", bar.label), tag("span", join(marks), cls="bolt-track"), tag("span", bar.text, cls="r")]
    return tag("div", *cells, cls="bolt-bars")
