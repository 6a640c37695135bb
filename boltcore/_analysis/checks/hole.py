"""The shank presses on its hole once the joint has slipped."""

from typing import NamedTuple

from boltcore._mechanics import LoadTraits, Model, Part

from .check import NO_LAYERS, NO_SHEAR, Check, Need

# A hole 1.5 diameters from the edge bears this multiple of its plate's tensile strength (NASA TM-106943).
BEARING_RATIO = 1.5


class Bore(NamedTuple):
    """A layer, counted from zero, with the length in mm that bears on the bolt and its share of the bolt's shear."""

    layer: int
    part: Part
    length: float
    share: float

    @property
    def limit(self) -> float | None:
        """The pressure that the hole bears, in MPa."""
        material = self.part.material
        return BEARING_RATIO * material.tensile_strength if material.tensile_strength else material.pressure_limit


def bores(model: Model) -> list[Bore]:
    """The layers that pass the shear to the bolt: the outer plates and, with more interfaces, those between."""
    if model.stack is None:
        return []
    stack, interfaces = model.stack, int(model.sheet["interfaces"])
    plates = [(index, stack.parts[index]) for index in stack.plates(model.bolt.thread.diameter)]
    found = []
    for place, (index, part) in enumerate(plates):
        is_outer = place in (0, len(plates) - 1)
        length = stack.engagement if stack.tapped and index == len(stack.clamped) else part.thickness
        if index == 0 and model.bolt.head == "countersunk":
            length -= min(model.bolt.hardware.head_height, length) / 2
        if is_outer or interfaces > 1:
            found.append(Bore(index, part, length, (1 if is_outer else 2) / interfaces))
    return found


def _needs(model: Model, loading: LoadTraits) -> Need | None:
    if not loading.has_shear:
        return NO_SHEAR
    if model.stack is None:
        return NO_LAYERS
    if not any(bore.limit for bore in bores(model)):
        return Need("needs the tensile strength of the plates", "joint.layers.0.tensile_strength")
    return None


def _write(model: Model, loading: LoadTraits) -> None:
    sheet = model.sheet
    bore = min(
        (each for each in bores(model) if each.limit), key=lambda each: (each.limit or 0) * each.length / each.share
    )
    material = bore.part.material
    sheet.know(plate_thickness=bore.length, plate_share=bore.share)
    sheet.know(plate_strength=material.tensile_strength, plate_limit=material.pressure_limit)
    pressure = "plate_share * shear / (min(diameter, shank_diameter) * plate_thickness)"
    sheet.define("hole_pressure", pressure, f"In layer {bore.layer + 1}")
    if material.tensile_strength:
        sheet.define("hole_check", f"safety * hole_pressure / ({BEARING_RATIO} * plate_strength)", "NASA TM-106943")
    else:
        sheet.define("hole_check", "safety * hole_pressure / plate_limit")


CHECK = Check("hole", "Bearing in the hole", "If the joint slips, the shank does not crush its hole.", _write, _needs)
