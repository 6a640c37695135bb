"""HTML fragments. Plain strings are escaped; only `Html` passes through."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from markupsafe import Markup, escape

Html = Markup
safe = escape


def tag(name: str, *content: str, **attributes: str) -> Html:
    """An element. ``cls`` is the class attribute, ``data_key`` is ``data-key``, and an empty attribute is left out."""
    return Html(f"{_opening(name, **attributes)}{''.join(map(escape, content))}</{name}>")


@lru_cache(maxsize=1024)
def _opening(name: str, **attributes: str) -> str:
    listed = ""
    for key, value in attributes.items():
        spelled = "class" if key == "cls" else key.replace("_", "-")
        if value:
            listed += f' {spelled}="{escape(str(value))}"'
    return f"<{name}{listed}>"


def join(parts: Iterable[str]) -> Html:
    """The parts end to end."""
    return Html("".join(map(escape, parts)))


def action(name: str, argument: object, *content: str, cls: str = "bolt-link", **attributes: str) -> Html:
    """A button whose clicks reach the handler that `Browser.on_action` has for ``name``, with ``argument`` as text."""
    return tag("button", *content, cls=cls, data_action=name, data_arg=str(argument), **attributes)


def menu(label: str, *content: str, cls: str = "") -> Html:
    """A button that opens ``content`` over the page, until Escape or a click on a button or elsewhere."""
    opener = tag("button", label, cls="bolt-menu-button")
    return tag("div", opener, tag("div", *content, cls="bolt-popover", popover="auto"), cls=f"bolt-menu {cls}")


def unbroken(text: str) -> str:
    """Keep each number on one line with its unit, and each mark with its word."""
    return re.sub(r"(?<=[\d✓✗]) ", "\xa0", text)


def heading(text: str) -> Html:
    """A card's title."""
    return tag("h2", text)


def note(*content: str) -> Html:
    """A paragraph of small print."""
    return tag("p", *content, cls="bolt-note")


def bullets(items: Iterable[str]) -> Html:
    """A list, one item a line."""
    return tag("ul", *(tag("li", each) for each in items), cls="bolt-list")


def meter(utilization: float, cls: str) -> Html:
    """A bar that fills to a utilization, with a mark at 100 %. It is for the eye: put the figure beside it."""
    fill = tag("i", style=f"width:{100 * min(max(utilization, 0) / 1.25, 1):.1f}%")
    return tag("span", fill, cls=f"bolt-meter {cls}")


def message(text: str, kind: str = "error") -> Html:
    """A tinted paragraph, or nothing if ``text`` is empty. The kinds are error, success and info."""
    if not text:
        return Html()
    return tag("p", text, cls=f"bolt-message bolt-{kind}", role="alert" if kind == "error" else "")


def table(head: Sequence[str], rows: Iterable[Sequence[str]], align: str = "", marked: int | None = None) -> Html:
    """A table. ``align`` has an "r" for each column that is set right. ``marked`` is the row to highlight."""
    lines = []
    for index, row in enumerate(rows):
        lines.append(tag("tr", _cells("td", row, align), cls="bolt-marked" if index == marked else ""))
    header = tag("thead", tag("tr", _cells("th", head, align))) if head else ""
    return tag("table", header, tag("tbody", *lines), cls="bolt-table")


def _cells(kind: str, row: Sequence[str], align: str) -> Html:
    cells = ""
    for cell, side in zip(row, align.ljust(len(row)), strict=False):
        name = kind if cell else "td"  # an empty header would be read out as one
        opening = f'<{name} class="r">' if side == "r" else f"<{name}>"
        cells += f"{opening}{escape(cell)}</{name}>"
    return Html(cells)
