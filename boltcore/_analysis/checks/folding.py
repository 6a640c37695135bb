"""An L or T flange folds at two plastic hinges, by the wall and along the bolts. No plate holds more than that."""

from boltcore._mechanics import LoadTraits, Model, Part

from .check import UNLISTED, Check, Need, factored_load


def _strength(part: Part) -> float | None:
    return min(filter(None, (part.material.yield_strength, part.material.tensile_strength)), default=None)


def _plates(model: Model) -> list[Part]:
    """The outer plates, which bend, if their strength is known."""
    if not (model.flange and model.stack and model.flange.geometry.spacing):
        return []
    plates = [model.stack.parts[index] for index in model.stack.plates(model.bolt.thread.diameter)]
    return [part for part in (*plates[:1], *plates[-1:]) if _strength(part) and part is not model.stack.tapped]


def _needs(model: Model, loading: LoadTraits) -> Need | None:
    return None if _plates(model) else UNLISTED


def _write(model: Model, loading: LoadTraits) -> None:
    assert model.flange
    sheet, shape = model.sheet, model.flange.geometry
    part = min(_plates(model), key=lambda each: (_strength(each) or 0) * each.thickness**2)
    sheet.know(flange_strength=_strength(part), flange_thickness=part.thickness)
    sheet.know(load_offset=shape.load_offset, wall=shape.wall)
    sheet.look_up("flange_width", lambda flange: flange.geometry.spacing, ("flange",), "")
    hinges = "flange_strength * flange_width * flange_thickness**2 / (2 * (load_offset - wall / 2))"
    sheet.define("folding_load", hinges, "Two plastic hinges; an upper bound")
    sheet.define("folding_check", f"max({factored_load(loading)}, 0) / folding_load")


CHECK = Check("folding", "Flange folding", "The flange does not fold. It may yield sooner.", _write, _needs)
