"""The page's scripts and stylesheet, from the _assets folder."""

from pathlib import Path

import anywidget

ASSETS = Path(__file__).parent / "_assets"
_FIRST_SHEETS = ("theme.css", "layout.css", "controls.css", "content.css")  # the others build on these


def read_asset(name: str) -> str:
    """The text of the file ``name`` in the _assets folder."""
    return (ASSETS / name).read_text(encoding="utf-8")


def _stylesheet() -> str:
    found = sorted(each.name for each in ASSETS.glob("*.css"))
    first = [name for name in _FIRST_SHEETS if name in found]
    others = [name for name in found if name not in first]
    return "\n".join(read_asset(name) for name in first + others)


STYLE = _stylesheet()


class Script(anywidget.AnyWidget):
    """One ES module that serves the whole page. What it sends reaches the handlers given to `Browser.on`."""

    takes: tuple[str, ...] = ()  # the types of message that `Browser.send` passes to this script


class Styles(anywidget.AnyWidget):
    """Carries the stylesheet for a chart that is shown without the dashboard."""

    _esm = "export default { render() {} };"
    _css = STYLE
