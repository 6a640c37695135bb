"""The scripts that add to the stock widgets."""

from ._scripts import Script, read_asset


class Controls(Script):
    """Reports typed slider values, whole drags, clicks in HTML and the undo keys. Opens menus, and moves the focus."""

    _esm = read_asset("controls.js")
    takes = ("focus",)


class Accessibility(Script):
    """Names the stock widgets for screen readers, and fits formulas to their line."""

    _esm = read_asset("accessibility.js")


CONTROL_SCRIPTS: tuple[type[Script], ...] = (Controls, Accessibility)  # `Browser` puts one of each on the page
