"""The examples, as a menu of cards."""

from functools import cache

from boltcore import Design
from boltcore._studies import preset, preset_names, preset_summary

from ._widgets.invitation import sketch
from ._widgets.markup import Html, action, menu, tag


@cache
def example_gallery() -> Html:
    """Each example with a sketch and a line on what it shows. A click sends the action "example" with its name."""
    cards = []
    for name in preset_names():
        about = tag("small", preset_summary(name))
        cards.append(
            tag("div", sketch(_look(preset(name))), action("example", name, name, cls=""), about, cls="bolt-item")
        )
    return menu("Examples", tag("div", *cards, cls="bolt-gallery"))


def _look(design: Design) -> str:
    """The name of the sketch that is most like a design."""
    if design.joint.flange:
        return design.joint.flange.kind
    if design.joint.kind == "tapped":
        return "tapped"
    if design.pattern.rows:
        return "grid"
    if design.pattern.circle_diameter:
        return "circle"
    if any(layer.material == "washer" for layer in design.joint.layers):
        return "washers"
    if design.preload.ratio or design.preload.force or design.preload.torque:
        return "through"
    return "plain"
