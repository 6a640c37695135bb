"""HTML fragments. Plain strings are escaped; only `Html` passes through."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from html import escape

from boltcore._output.charts.shapes import Bars, Chart


class Html(str):
    """Text that is already safe markup."""

    __slots__ = ()


def safe(text: str) -> str:
    return text if isinstance(text, Html) else escape(text)


def tag(name: str, *content: str, **attributes: str) -> Html:
    """``cls`` is the class attribute, and ``data_key`` is ``data-key``."""
    return Html(f"{_opening(name, **attributes)}{''.join(map(safe, content))}</{name}>")


@lru_cache(maxsize=1024)
def _opening(name: str, **attributes: str) -> str:
    listed = "".join(
        f' {"class" if key == "cls" else key.replace("_", "-")}="{escape(value)}"'
        for key, value in attributes.items()
        if value
    )
    return f"<{name}{listed}>"


def join(parts: Iterable[str]) -> Html:
    return Html("".join(map(safe, parts)))


def action(name: str, argument: object, *content: str, cls: str = "bolt-link", **attributes: str) -> Html:
    """A button whose clicks reach `Browser.on_action`."""
    return tag("button", *content, cls=cls, data_action=name, data_arg=str(argument), **attributes)


def unbroken(text: str) -> str:
    """Keep each number on one line with its unit, and each mark with its word."""
    return re.sub(r"(?<=[\d✓✗]) ", "\xa0", text)


def heading(text: str) -> Html:
    return tag("h2", text)


def note(*content: str) -> Html:
    return tag("p", *content, cls="bolt-note")


def message(text: str, kind: str = "error") -> Html:
    return tag("p", text, cls=f"bolt-message bolt-{kind}", role="alert" if kind == "error" else "") if text else Html()


def table(head: Sequence[str], rows: Iterable[Sequence[str]], align: str = "", marked: int | None = None) -> Html:
    """``align`` has an "r" for each column that is set right. ``marked`` is the row to highlight."""

    def cells(kind: str, row: Sequence[str]) -> Html:
        openings = (f'<{kind} class="r">' if each == "r" else f"<{kind}>" for each in align.ljust(len(row)))
        return Html("".join(f"{start}{safe(cell)}</{kind}>" for start, cell in zip(openings, row, strict=False)))

    body = (tag("tr", cells("td", row), cls="bolt-marked" if index == marked else "") for index, row in enumerate(rows))
    return tag(
        "table", tag("thead", tag("tr", cells("th", head))) if head else "", tag("tbody", *body), cls="bolt-table"
    )


def legend(chart: Chart) -> Html:
    keys: list[tuple[str, str, str]] = [(each.label, each.color, each.style) for each in chart.series]
    keys += sorted((each.label, each.color, "dot") for each in chart.dots)
    items = (
        tag("span", tag("i", cls=f"bolt-key-{style}", style=f"color:{color}"), label)
        for label, color, style in dict.fromkeys(keys)
        if label
    )
    return tag("div", *items, cls="bolt-legend")


def bars(chart: Bars) -> Html:
    def left(value: float) -> str:
        return f"left:{100 * chart.position(value):.1f}%"

    mark = "" if chart.mark is None else tag("b", style=left(chart.mark))
    rows = []
    if chart.mark is not None and chart.bars:
        rows += [
            tag("span"),
            tag("span", tag("u", chart.mark_label, style=left(chart.mark)), cls="bolt-scale"),
            tag("span"),
        ]
    for bar in chart.bars:
        width = abs(chart.position(bar.end) - chart.position(bar.start))
        fill = tag("i", style=f"{left(min(bar.start, bar.end))};width:{100 * width:.1f}%;background:{bar.color}")
        ghost = "" if bar.ghost is None else tag("u", "◇", style=left(bar.ghost))
        rows += [
            tag("span", bar.label),
            tag("span", fill, mark, ghost, cls="bolt-track"),
            tag("span", bar.text, cls="r"),
        ]
    return join(
        [heading(chart.title), tag("div", *rows, cls="bolt-bars"), note(chart.caption) if chart.caption else ""]
    )
