"""The scripts that add to the stock widgets."""

from ._scripts import Script, read_asset


class Controls(Script):
    """Reports typed slider values, whole drags, clicks in HTML and the undo keys."""

    _esm = read_asset("controls.js")


class Polish(Script):
    """Mends the stock widgets as they appear."""

    _esm = read_asset("polish.js")


CONTROL_SCRIPTS: tuple[type[Script], ...] = (Controls, Polish)  # `Browser` puts one of each on the page
