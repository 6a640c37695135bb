"""What the flange model assumes for a geometry, and where that geometry leaves the range that was checked."""

import math

from .geometry import FlangeGeometry, Outline, sides_of

# A proportion that rounds to its limit is no news.
_SLACK = 0.02


def flange_assumptions(geometry: FlangeGeometry) -> tuple[str, ...]:
    """Sentences for the report."""
    sides, spacers = sides_of(geometry)
    notes = [
        "The flange is elastic, and its faces are flat, closed and without friction.",
        "The flange counts as separated when the gap reaches the bolt hole, or the bolt force has risen by 25 %.",
    ]
    if geometry.kind == "L":
        notes.append("The wall of the L-flange is free to rotate, which is the severe case.")
    elif geometry.kind == "T":
        notes.append("The T-stub has a like bolt on the other side of its web.")
    else:
        notes.append("The cover is flat, and its load acts as a pressure inside the bore, with none in the gap.")
    if len(sides) == 1:
        notes.append("The one plate is bolted to a rigid base.")
    elif geometry.kind == "cover":
        notes.append("The last plate is a flange without a hub, on a long shell of the same material.")
    else:
        notes.append("The first and last plates are flanges of the same outline, each pulled by its own wall.")
    if spacers:
        notes.append("Layers between the flanges cover the whole face, and are squeezed but carry no bending.")
    return tuple(notes)


def flange_warnings(geometry: FlangeGeometry, outline: Outline) -> tuple[str, ...]:
    """A sentence for each proportion outside the range that was compared with finite elements."""
    sides, spacers = sides_of(geometry)
    diameter = geometry.diameter
    thicknesses = [side.plate.thickness / diameter for side in sides]
    ranges = [
        ("thinner plate", min(thicknesses), 0.7, math.inf),
        ("thicker plate", max(thicknesses), 0.0, 4.0),
        ("distance from the bolt to the wall's face", -outline.wall_face / diameter, 1.0, 4.5),
        ("distance from the bolt to the edge", outline.edge / diameter, 1.0, 3.5),
        ("bolt spacing", outline.spacing / diameter, 2.5, 14.0 if outline.curvature else 10.0),
        ("wall", outline.wall / diameter, 0.3, 1.5),
    ]
    if outline.curvature:
        ranges.append(("bolt circle", 2 / outline.curvature / diameter, 7.0, 60.0))
    warnings = []
    for label, value, low, high in ranges:
        if not low * (1 - _SLACK) <= value <= high * (1 + _SLACK):
            limit = f"down to {low:g}" if value < low else f"up to {high:g}"
            warnings.append(f"The flange's {label} is {value:z.2f} bolt diameters. Prying was checked {limit}.")
    if geometry.kind == "cover" and geometry.count and geometry.count < 4:
        warnings.append("Prying was checked for covers with at least 4 bolts.")
    if len(sides) == 1:
        warnings.append("Prying was checked for two plates. This one is taken as bolted to a rigid base.")
    if any(not 0.33 <= plate.modulus / geometry.bolt_modulus <= 1.1 for plate in geometry.plates):
        warnings.append("Prying was checked for layers from a third as stiff as the bolt to as stiff, with no gasket.")
    if sum(spacer.thickness for spacer in spacers) > 0.8 * diameter:
        warnings.append("Prying was checked with up to 0.8 bolt diameters of layers between the flanges.")
    if any(sum(washer.thickness for washer in side.washers) > 0.3 * diameter for side in sides):
        warnings.append("Prying was checked with plain washers, and not with sleeves or stacks of washers.")
    return tuple(warnings)
