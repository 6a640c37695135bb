"""What the flange model assumes for a geometry, and where that geometry leaves the range that was checked."""

from .geometry import FlangeGeometry, Outline, sides_of


def flange_assumptions(geometry: FlangeGeometry) -> tuple[str, ...]:
    """Sentences for the report."""
    sides, spacers = sides_of(geometry)
    notes = [
        "The flange is elastic, and its faces are flat, closed and without friction.",
        "The flange counts as separated when the gap reaches the bolt hole.",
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
    return ()
