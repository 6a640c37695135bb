"""A design resolved into its parts and its sheet of equations."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from boltcore._base import BOLT_FORCE, FORCE, NASA, OPENING_LOAD, RING_AREA, SHIGLEY, InputError, Real, Sheet, Term
from boltcore._inputs import DesignFields, LoadTable

from .fastener import Fastener, build_fastener
from .flange.geometry import FlangeGeometry, Plate
from .flange.response import FlangeResponse, flange_response
from .loading import Loading, loading_for
from .pattern import bolt_count
from .preload import scatters_with_torque, write_band, write_preload
from .stack import Stack, build_stack
from .stiffness import SHANK_AND_THREAD, Stiffness, write_stiffness
from .threads import write_strip_areas
from .tightening import TORQUE_PARTS, write_arms, write_torque

# These belong to one thread size, so a bolt of another size takes its own standard values.
SIZE_BOUND = (
    "bolt.length",
    "bolt.thread_length",
    "bolt.bearing_diameter",
    "bolt.shank_diameter",
    "bolt.shoulder_length",
    "bolt.shoulder_diameter",
    "joint.hole_diameter",
    "joint.chamfer_diameter",
    "joint.nut_bearing_diameter",
    "joint.insert_diameter",
)
_NO_FORCES = dict.fromkeys(
    ("tension", "min_tension", "shear", "shear_y", "moment_x", "moment_y", "moment_z", "pressure")
)
FLANGE_CURVE = "Read off the flange's curve"


class _OnSheet:
    """An attribute that reads a cell of the model's sheet."""

    def __init__(self, key: str, absent: float | None = None) -> None:
        self._key, self._absent = key, absent

    def __get__(self, model: "Model", owner: type) -> Any:
        value = model.sheet.get(self._key)
        return self._absent if value is None else value


@dataclass(frozen=True, eq=False)
class Model:
    """One bolt and what it clamps, in N, mm and MPa. In a sweep, the values on its sheet are arrays."""

    design: DesignFields
    bolt: Fastener
    stack: Stack | None
    stiffness: Stiffness | None
    count: int
    sheet: Sheet
    blank: "Model | None" = None  # the same joint with stand-ins for what the sliders set, shared while they move

    preload = _OnSheet("preload")
    scatter_min = _OnSheet("scatter_min")
    scatter_max = _OnSheet("scatter_max")
    preload_min = _OnSheet("preload_min")
    preload_max = _OnSheet("preload_max")
    embedding_loss = _OnSheet("embedding_loss", 0.0)
    relaxation_loss = _OnSheet("relaxation_loss", 0.0)
    thermal_gain = _OnSheet("thermal_gain", 0.0)
    thermal_loss = _OnSheet("thermal_loss", 0.0)
    tightening_factor = _OnSheet("tightening_factor")
    factor = _OnSheet("joint_factor")
    derived_factor = _OnSheet("derived_factor")
    bolt_stiffness = _OnSheet("bolt_stiffness")
    member_stiffness = _OnSheet("member_stiffness")
    series_stiffness = _OnSheet("series_stiffness")
    opening_load = _OnSheet("opening_load")
    safety = _OnSheet("safety")
    friction = _OnSheet("friction")

    def with_values(self, **values: Any) -> "Model":
        """The same joint with other values for keys of its sheet."""
        return replace(self, sheet=self.sheet.with_values(**values))

    def filled_in(self, design: DesignFields) -> "Model":
        """This blank model with a design's own values."""
        values = {"safety": design.safety.factor}
        if design.preload.ratio:
            values["preload_ratio"] = design.preload.ratio
        if design.joint.factor:
            values["stated_factor"] = design.joint.factor
        return Model(design, self.bolt, self.stack, self.stiffness, self.count, self.sheet.with_values(**values), self)

    @property
    def flange(self) -> FlangeResponse | None:
        """The flange's curves, if the design has a flange."""
        flange: FlangeResponse | None = self.sheet.get("flange")
        return flange

    @property
    def is_out_of_range(self) -> bool:
        """Whether there is a flange with proportions for which prying was not checked."""
        return bool(self.flange and self.flange.warnings)

    @property
    def has_factor(self) -> bool:
        """Whether the design gives a joint factor, or the stiffnesses for one."""
        return self.design.joint.factor is not None or "derived_factor" in self.sheet

    @cached_property
    def preloaded(self) -> bool:
        """Whether the bolt is tightened, even if a locking feature takes all of the torque."""
        return bool(np.any(self.preload) or self.design.preload.torque)

    @cached_property
    def has_band(self) -> bool:
        """Whether the highest and the lowest preload differ."""
        return bool(np.any(self.preload_max != self.preload_min))

    @property
    def torque_arms(self) -> dict[str, float] | None:
        """Torque in N·mm for each newton of preload, by where it goes. None if no friction is stated."""
        if "torque_arm" not in self.sheet:
            return None
        per_newton = self.sheet.with_values(preload=1.0)
        return {key: float(per_newton[key]) for key in TORQUE_PARTS if key in per_newton}

    def bolt_force(self, preload: Real, load: Real) -> Real:
        """The bolt's force at a preload and an external load, with any prying. All are in N, as floats or arrays."""
        least = self.flange.bolt_force(preload, load) * np.greater(load, 0) if self.flange else 0.0
        return BOLT_FORCE(preload=preload, joint_factor=self.factor, load=load, least=least)

    def clamp_force(self, preload: Real, load: Real) -> Real:
        """What presses the parts together, in N. In a flange that peels, it moves to the edge as the prying force."""
        return self.bolt_force(preload, load) - load

    def write_bolt_force(self, key: str, preload: str, load: str, *, least: str = "0", source: str = SHIGLEY) -> None:
        """Write `bolt_force` on the sheet under ``key``, for a preload and a load given as expressions."""
        sheet = self.sheet
        if self.flange:
            term, floor = sheet.term(key), least
            least = f"{key}_pried"
            sheet.name(least, Term(f"{term.label}, by the flange's curve", "F_pry", FORCE))
            sheet.define(f"{key}_load", load, "")
            sheet.look_up(least, FlangeResponse.bolt_force, ("flange", preload, f"{key}_load"), source and FLANGE_CURVE)
            least = f"{least} if {load} > 0 else {floor}"
        if self.has_factor:
            sheet.define(key, BOLT_FORCE.of(preload=preload, load=load, least=least), source)
        else:
            sheet.define(key, f"max({load}, {preload})", source)

    def loading(self, table: LoadTable | None) -> Loading:
        """The design's own load, or a table's, on this joint. Raises `InputError` if the joint cannot take it."""
        loading = loading_for(self.design.pattern, self.design.load, table, self.preloaded)
        loading.layout(self.count)
        loading.envelope(self.count)
        if loading.has_tension and self.preloaded and not self.has_factor:
            raise InputError("A preloaded joint needs a joint factor, layers, or both stiffnesses.", "joint.factor")
        return loading


@lru_cache(maxsize=32)
def build_models(design: DesignFields) -> tuple[Model, ...]:
    """A model for each bolt size, in the order that they first appear. Here fields are checked against one another."""
    bolt_count(design.pattern)
    designs = [_with_thread(design, name) for name in dict.fromkeys(design.pattern.threads or ())] or [design]
    models = tuple(_build(_blank(each)).filled_in(each) for each in designs)
    models[0].loading(None)
    return models


def build_model(design: DesignFields) -> Model:
    """The model of the design's first bolt."""
    return build_models(design)[0]


def _with_thread(design: DesignFields, thread: str) -> DesignFields:
    changes: dict[str, Any] = {"bolt.thread": thread}
    if design.bolt.thread not in (thread, None):
        changes |= dict.fromkeys(SIZE_BOUND)
    return DesignFields(**dict(design)).with_changes(changes)


def _blank(design: DesignFields) -> DesignFields:
    """The design without the values that change no equation, only the numbers in them."""
    load, preload, joint = design.load, design.preload, design.joint
    return DesignFields.model_construct(
        bolt=design.bolt,
        preload=preload.model_copy(update={"ratio": 0.5}) if preload.ratio else preload,
        joint=joint.model_copy(update={"factor": 0.25}) if joint.factor else joint,
        pattern=design.pattern,
        load=load.model_copy(update=_NO_FORCES),
        safety=design.safety.model_copy(update={"factor": 2.0}),
    )


@lru_cache(maxsize=32)
def _build(design: DesignFields) -> Model:
    joint, count = design.joint, bolt_count(design.pattern)
    bolt = build_fastener(design.bolt, joint)
    stack = build_stack(joint, bolt)
    sheet = bolt.sheet.copy()
    sheet.know(count=count, safety=design.safety.factor, friction=joint.friction)
    stiffness = write_stiffness(sheet, joint, bolt, stack)
    write_arms(sheet, design.preload, bolt)
    write_preload(sheet, design.preload)
    write_band(sheet, design, stiffness)
    write_torque(sheet, design.preload)
    write_strip_areas(sheet, bolt.thread, joint, stack.engagement if stack else joint.engagement)
    sheet.know(flange=_flange(design, bolt, stack, count))
    _write_opening(sheet, design)
    return Model(design, bolt, stack, stiffness, count, sheet)


def may_scatter(design: DesignFields) -> bool:
    """Whether any preload on this design would have a band."""
    given = design.preload
    losses = (given.embedding, given.uncertainty, given.relaxation, *design.load.temperature_change)
    return given.tightening_factor != 1 or scatters_with_torque(given) or any(losses)


def _write_opening(sheet: Sheet, design: DesignFields) -> None:
    """``parting_load`` is where the faces part on one bolt; ``opening_load`` is where the chosen rule says they do."""
    sheet.section = "Forces"
    parting, source = OPENING_LOAD.of(preload="preload_min"), SHIGLEY
    rule = "preload_min"
    if "flange" in sheet:
        definition = "Where the gap reaches the bolt hole, on the flange's curve"
        sheet.look_up("peeling_ratio", lambda flange: flange.opening_ratio, ("flange",), definition)
        parting, rule = (f"min({each}, peeling_ratio * preload_min)" for each in (parting, rule))
    sheet.define("parting_load", parting, "")
    if design.safety.separation == "nasa":
        parting, source = rule, NASA
    sheet.define("opening_load", parting, source if np.any(sheet["preload"]) else "")


def _flange(design: DesignFields, bolt: Fastener, stack: Stack | None, count: int) -> FlangeResponse | None:
    flange = design.joint.flange
    if flange is None:
        return None
    if stack is None:
        raise InputError("A flange takes its thicknesses from the layers. Add them.", "joint.layers")
    plates = tuple(
        Plate(
            thickness=part.thickness,
            modulus=_plate_modulus(part.material.modulus, part.rate, part.thickness, bolt),
            poisson=part.material.poisson or 0.3,
            is_washer=part.is_washer or part.tube is not None,
        )
        for part in stack.parts
    )
    grip = sum(part.thickness for part in stack.effective(bolt.thread.diameter))
    areas = {key: bolt.sheet[key] for key in ("shank_area", "stress_area")}
    stiffness = SHANK_AND_THREAD(bolt_modulus=bolt.modulus, shank=stack.shank, threaded=grip - stack.shank, **areas)
    shape: dict[str, Any] = flange.model_dump(include={"load_offset", "edge_distance"})
    shape["spacing"] = strip_width(design, count)
    if flange.kind == "cover":
        shape = {
            "outer_diameter": flange.outer_diameter,
            "bore": design.load.pressure_diameter,
            "circle_diameter": design.pattern.circle_diameter,
            "count": count,
        }
    geometry = FlangeGeometry(
        kind=flange.kind,
        plates=plates,
        diameter=bolt.thread.diameter,
        hole=bolt.hole,
        face=bolt.face,
        bolt_modulus=bolt.modulus,
        bolt_stiffness=float(stiffness),
        tapped=stack.tapped is not None,
        wall=flange.wall,
        **shape,
    )
    return flange_response(geometry)


def strip_width(design: DesignFields, count: int) -> float | None:
    """One bolt's share of an L or T flange, in mm: the stated spacing, but no more than a circle has room for."""
    spacing = design.joint.flange.spacing if design.joint.flange else None
    circle = design.pattern.circle_diameter
    if spacing and circle:
        return min(spacing, math.pi * circle / count)
    return spacing


def _plate_modulus(modulus: float, rate: float | None, thickness: float, bolt: Fastener) -> float:
    """A spring enters the flange as the ring under the head that has its rate."""
    if rate is None:
        return modulus
    return rate * thickness / float(RING_AREA(outer=bolt.face, inner=bolt.hole))
