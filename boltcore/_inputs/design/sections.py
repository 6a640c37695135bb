"""The sections of a design. Every input's label, help, unit and range is declared here, once."""

from collections.abc import Mapping
from functools import cache
from typing import Annotated as A
from typing import Any

from pydantic import BaseModel, ConfigDict, create_model, field_validator, model_validator
from pydantic import Field as Limits

from boltcore._base import (
    ANGLE,
    AREA,
    DEFLECTION,
    EXPANSION,
    FORCE,
    LENGTH,
    MODULUS,
    MOMENT,
    NUMBER,
    PRESSURE,
    STIFFNESS,
    STRESS,
    TEMPERATURE,
    TORQUE,
)

from ..catalog.grades import grade_name, grade_note
from ..catalog.materials import material_name, material_note
from ..catalog.threads import thread_name, thread_note
from .fields import TINY, Choice, Field, Named, Quantity, Several

MAX_BOLTS = 1000
MAX_LAYERS = 20


def _size(label: str, help: str) -> Quantity:
    return Quantity(label, help, LENGTH, 1e-3, 1e6)


def _strength(label: str, help: str) -> Quantity:
    return Quantity(label, help, STRESS, TINY, 1e4)


def _stiffness(label: str) -> Quantity:
    return Quantity(label, "Stands alone, or overrides what the layers give.", STIFFNESS, 1e-3, 1e12)


def _friction(label: str, help: str) -> Quantity:
    return Quantity(label, help, NUMBER, TINY, 1)


def _count(label: str, help: str) -> Quantity:
    return Quantity(label, help, NUMBER, 1, MAX_BOLTS, whole=True)


def _factor(label: str, help: str) -> Quantity:
    return Quantity(label, help, NUMBER, 0.01, 100)


def _distance(label: str, help: str, low: float = 0.0) -> Quantity:
    return Quantity(label, help, LENGTH, low, 1e6)


def _choice(label: str, help: str, **options: str) -> Choice:
    return Choice(label, help, tuple(options.items()))


_MODULUS = Quantity("Modulus", "Young's modulus, in place of the catalog's.", MODULUS, 0.1, 1e7)
_EXPANSION = Quantity("Expansion", "Thermal expansion, in place of the catalog's.", EXPANSION, -1e-4, 1e-3)
_COORDINATE = Quantity("coordinate", "", LENGTH, -1e7, 1e7)
_THREAD = Named("Thread", "Such as M20, M12x1.25, 5/8-11 UNC or #10-32.", thread_name, thread_note)
_OVERRIDE = "Leave empty to use the grade's minimum."


class Section(BaseModel):
    """A frozen group of fields, in base units."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _null_means_omitted(cls, data: Any) -> Any:
        if isinstance(data, Mapping):
            return {key: value for key, value in data.items() if value is not None or key not in cls.model_fields}
        return data

    @field_validator("eccentric", "introduction", "factors", check_fields=False)
    @classmethod
    def _empty_means_omitted(cls, section: Any) -> Any:
        if section is not None and all(value is None for _, value in section):
            return None
        return section


@cache
def fields_of(section: type[BaseModel]) -> dict[str, Field]:
    """The declaration of each of a section's own fields, by name."""
    return {
        name: each for name, info in section.model_fields.items() for each in info.metadata if isinstance(each, Field)
    }


class Bolt(Section):
    """The fastener."""

    thread: A[str | None, _THREAD] = None
    diameter: A[float | None, _size("Diameter", "Nominal diameter; with a pitch, it replaces the thread.")] = None
    pitch: A[float | None, _size("Pitch", "Distance from one thread to the next.")] = None
    grade: A[
        str | None, Named("Grade", "Strength class, such as 8.8, A2-70, SAE 5 or A325.", grade_name, grade_note)
    ] = None
    proof_strength: A[float | None, _strength("Proof strength", f"No permanent set up to here. {_OVERRIDE}")] = None
    yield_strength: A[float | None, _strength("Yield strength", f"Stress at 0.2 % set. {_OVERRIDE}")] = None
    tensile_strength: A[float | None, _strength("Tensile strength", f"Stress at fracture. {_OVERRIDE}")] = None
    endurance_strength: A[
        float | None, _strength("Endurance strength", "Amplitude endured without limit, notch effect included.")
    ] = None
    modulus: A[float | None, _MODULUS] = None
    expansion: A[float | None, _EXPANSION] = None
    length: A[float | None, _size("Bolt length", "Under the head. Leave empty for the suggested length.")] = None
    thread_length: A[float | None, _size("Threaded length", "Leave empty for the standard's rule.")] = None
    head: A[
        str,
        _choice(
            "Head",
            "Sets the bearing face and the threaded length. Countersunk and button heads carry 80 % of the load.",
            hex="Hex",
            socket="Socket",
            countersunk="Countersunk",
            button="Button",
            flange="Flange",
            stud="Stud",
        ),
    ] = "hex"
    shank_diameter: A[float | None, _size("Shank diameter", "Of a waisted or fitted plain shank.")] = None
    bearing_diameter: A[float | None, _size("Bearing diameter", "Outer diameter of the face under the head.")] = None
    shear_strength: A[
        float | None, _strength("Bolt shear strength", "For a procedure. Empty: its share of the tensile strength.")
    ] = None
    shoulder_length: A[float | None, _size("Shoulder length", "VDI 2230: the part of the shank that is thicker.")] = (
        None
    )
    shoulder_diameter: A[float | None, _size("Shoulder diameter", "VDI 2230. Empty: the nominal diameter.")] = None
    rolled: A[
        str | None,
        _choice("Thread rolled", "VDI 2230. Empty: before heat treatment.", after="After heat treatment"),
    ] = None


class Preload(Section):
    """How hard it is tightened, and how surely."""

    ratio: A[
        float | None,
        Quantity("Preload ratio", "Preload over proof load. 0.75 is usual; 0 is a plain bolt.", low=0, high=1),
    ] = None
    force: A[float | None, Quantity("Preload force", "Tension in each bolt after tightening.", FORCE, 0)] = None
    torque: A[float | None, Quantity("Torque", "Tightening torque; needs a nut factor or friction.", TORQUE, 0)] = None
    stretch: A[float | None, Quantity("Bolt stretch", "Measured elongation; needs the layers.", DEFLECTION, 0, 1e3)] = (
        None
    )
    angle: A[float | None, Quantity("Turn from snug", "Turn of the nut; needs the layers.", ANGLE, 0, 1e4)] = None
    nut_factor: A[float | None, _friction("Nut factor", "K in T = K·F·d; about 0.2 for zinc-plated bolts.")] = None
    thread_friction: A[float | None, _friction("Thread friction", "Coefficient on the thread flanks.")] = None
    head_friction: A[float | None, _friction("Head friction", "Coefficient under the turning head or nut.")] = None
    thread_friction_max: A[
        float | None, _friction("Highest thread friction", "With this, the thread friction is the low end of a range.")
    ] = None
    head_friction_max: A[
        float | None, _friction("Highest head friction", "With this, the head friction is the low end of a range.")
    ] = None
    torque_tolerance: A[
        float | None, Quantity("Torque tolerance", "The wrench's accuracy, plus or minus.", TORQUE, 0)
    ] = None
    prevailing_torque: A[
        tuple[float, ...] | None,
        Several(
            "Prevailing torque",
            "What a locking nut or insert takes before any preload. Give low and high as 0.4; 2.",
            Quantity("Torque", "", TORQUE, 0),
            1,
            2,
        ),
    ] = None
    uncertainty: A[
        float | None,
        Quantity(
            "Preload uncertainty", "NASA's Γ, plus or minus: 0.25 with lubricant, 0.35 without.", low=0, high=0.99
        ),
    ] = None
    relaxation: A[
        float | None, Quantity("Relaxation", "Share of the preload lost after tightening, such as 0.05.", low=0, high=1)
    ] = None
    yield_use: A[
        float | None,
        Quantity("Share of yield", "VDI 2230's ν: what tightening may use of the yield strength.", low=0.01, high=1),
    ] = None
    control: A[
        str | None,
        Choice(
            "Tightening control",
            "VDI 2230, with no preload stated: the bolt is turned until it yields.",
            (("yield", "To yield, or by angle past it"),),
        ),
    ] = None
    tightening_factor: A[
        float, Quantity("Tightening factor", "Highest over lowest preload that the method gives.", low=1, high=10)
    ] = 1.0
    embedding: A[float, Quantity("Embedding", "How far the surfaces settle after tightening.", DEFLECTION, 0, 5)] = 0.0


class Layer(Section):
    """One clamped part, washer or tapped part."""

    thickness: A[float, _size("Thickness", "Along the bolt.")]
    material: A[
        str | None, Named("Material", "A catalog material, such as steel or aluminum.", material_name, material_note)
    ] = None
    modulus: A[float | None, _MODULUS] = None
    expansion: A[float | None, _EXPANSION] = None
    tensile_strength: A[float | None, _strength("Tensile strength", "Of a tapped part, for stripping.")] = None
    shear_strength: A[
        float | None, _strength("Shear strength", "Of a tapped part, under a procedure. Empty: 0.6 of tensile.")
    ] = None
    pressure_limit: A[float | None, _strength("Pressure limit", "Highest pressure under a head or nut.")] = None
    outer_diameter: A[float | None, _size("Tube diameter", "Makes it a tube: a spacer or an unconfined gasket.")] = None
    role: A[
        str | None,
        _choice(
            "Role",
            "The load enters beneath a washer, so that its spring acts with the bolt's. Empty: only a soft one does.",
            part="Clamped part",
            washer="Washer or spring",
        ),
    ] = None
    stiffness: A[
        float | None, Quantity("Spring rate", "Of a disc spring, in place of its modulus.", STIFFNESS, 1e-3, 1e12)
    ] = None


class Flange(Section):
    """The shape that levers the load onto the bolt. Its thicknesses are the layers'."""

    kind: A[str, _choice("Flange", "The shape that pries on the bolt.", L="L-flange", T="T-stub", cover="Round cover")]
    wall: A[float | None, _size("Wall", "Thickness of the wall, the whole web or the shell.")] = None
    load_offset: A[float | None, _size("Load offset", "L and T: from the middle of the wall to the bolt.")] = None
    edge_distance: A[float | None, _size("Edge distance", "L and T: from the bolt to the free edge.")] = None
    spacing: A[float | None, _size("Bolt spacing", "L and T: from one bolt to the next, along the wall.")] = None
    outer_diameter: A[
        float | None, _size("Cover diameter", "Cover: over the rim. The bore is the pressure diameter.")
    ] = None


class Eccentric(Section):
    """VDI 2230's eccentric joint. Distances are from the axis of the imagined symmetric body, toward the load."""

    load_distance: A[float | None, _distance("Load eccentricity", "a: from the axis to the line of the load.")] = None
    bolt_distance: A[
        float | None, _distance("Bolt eccentricity", "s_sym: from the axis to the bolt, + on the load's side.", -1e6)
    ] = None
    depth: A[float | None, _size("Interface depth", "c_T: across the interface, along the eccentricity.")] = None
    width: A[float | None, _size("Interface width", "b: of one bolt's interface, square to the depth.")] = None
    edge_distance: A[
        float | None, _size("Opening edge", "u: from the axis to the edge on the load's side. Empty: half the depth.")
    ] = None
    area: A[float | None, Quantity("Interface area", "A_D. Empty: depth times width, less the hole.", AREA, TINY)] = (
        None
    )
    body_width: A[float | None, _size("Body width", "Of the sleeve in bending. Empty: the interface's.")] = None


class Introduction(Section):
    """Where the load enters, for VDI 2230's table of the load-introduction factor."""

    kind: A[
        str | None,
        Choice(
            "Joint type",
            "From SV1, where the load enters near the head and nut, to SV6, where it enters at the interface.",
            tuple((f"SV{number}", f"SV{number}") for number in range(1, 7)),
        ),
    ] = None
    distance: A[
        float | None, _distance("Load entry distance", "a_k: from the edge of the preloaded area to the load.")
    ] = None
    length: A[float | None, _distance("Connecting length", "l_A: from the basic body to the load's entry.")] = None


class Joint(Section):
    """What the bolt clamps."""

    factor: A[
        float | None,
        Quantity("Joint factor", "The bolt's share of an external load; 0.2 to 0.3 for steel.", low=0, high=0.9999),
    ] = None
    layers: A[tuple[Layer, ...], Limits(max_length=MAX_LAYERS)] = ()
    kind: A[
        str,
        _choice("Kind", "If tapped, the last layer holds the thread.", through="Through bolt", tapped="Tapped hole"),
    ] = "through"
    method: A[
        str,
        _choice(
            "Method",
            "How the layers become a stiffness.",
            shigley="Shigley frusta",
            wileman="Wileman fit",
            sleeve="Sleeve",
            vdi="VDI 2230",
        ),
    ] = "shigley"
    hole_diameter: A[float | None, _size("Hole diameter", "Leave empty for a medium clearance hole.")] = None
    outer_diameter: A[float | None, _size("Outer diameter", "Width of the clamped parts around one bolt.")] = None
    base_diameter: A[float | None, _size("Base diameter", "VDI's D′A: the body behind the clamped face.")] = None
    engagement: A[float | None, _size("Engagement", "Length of thread in the nut or tapped part.")] = None
    nut_strength: A[float | None, _strength("Nut strength", "Tensile; a nut matches the bolt if empty.")] = None
    nut_bearing_diameter: A[
        float | None, _size("Nut bearing diameter", "Of a flange nut. Leave empty for a standard hex nut.")
    ] = None
    insert: A[
        str | None,
        Choice(
            "Insert",
            "A thread insert in the tapped part.",
            (("helical", "Wire insert"), ("solid", "Solid insert")),
            "helical",
        ),
    ] = None
    insert_diameter: A[float | None, _size("Insert diameter", "Major diameter of a solid insert's outer thread.")] = (
        None
    )
    load_introduction: A[
        float, Quantity("Load introduction", "1 if the load enters under the head, less if deeper.", low=0, high=1)
    ] = 1.0
    friction: A[float | None, _friction("Interface friction", "Between the parts; 0.1 to 0.23 for dry steel.")] = None
    interfaces: A[int, Quantity("Interfaces", "Faces that must slip; also shear planes.", NUMBER, 1, 20, True)] = 1
    bolt_stiffness: A[float | None, _stiffness("Bolt stiffness")] = None
    member_stiffness: A[float | None, _stiffness("Member stiffness")] = None
    min_clamp_force: A[
        float | None, Quantity("Least clamp force", "What each bolt must keep under load, as for a seal.", FORCE, 0)
    ] = None
    gasket_stress: A[float | None, _strength("Least gasket stress", "What the gasket needs under load to seal.")] = None
    gasket_area: A[float | None, Quantity("Gasket area", "Of the whole gasket, which all bolts share.", AREA, TINY)] = (
        None
    )
    shear_plane: A[
        str | None,
        _choice(
            "In the shear plane",
            "For a procedure. Empty: the shank if the layers show that it reaches, or else the thread.",
            thread="Thread",
            shank="Shank",
        ),
    ] = None
    chamfer_diameter: A[
        float | None, _size("Chamfer diameter", "VDI 2230's d_ha: the hole's width under the head and nut.")
    ] = None
    flange: Flange | None = None
    eccentric: Eccentric | None = None
    introduction: Introduction | None = None


class Pattern(Section):
    """How many bolts there are, and where."""

    count: A[int | None, _count("Bolt count", "How many bolts share the load.")] = None
    circle_diameter: A[float | None, _size("Circle diameter", "Bolt 1 is on the x axis; counterclockwise.")] = None
    rows: A[int | None, _count("Rows", "Bolts along y.")] = None
    columns: A[int | None, _count("Columns", "Bolts along x.")] = None
    spacing_x: A[float | None, _size("Spacing in x", "Between columns.")] = None
    spacing_y: A[float | None, _size("Spacing in y", "Between rows.")] = None
    positions: A[
        tuple[tuple[float, float], ...] | None,
        Several("Positions", "One bolt a line: x; y.", Several("Bolt", "", _COORDINATE, 2, 2), 1, MAX_BOLTS),
    ] = None
    threads: A[
        tuple[str, ...] | None,
        Several("Threads", "For mixed sizes: one thread for each position, in order.", _THREAD, 1, MAX_BOLTS),
    ] = None
    edge_x: A[float | None, Quantity("Tilt edge at x", "The plate tilts about this line.", LENGTH, -1e7, 1e7)] = None
    edge_y: A[float | None, Quantity("Tilt edge at y", "The plate tilts about this line.", LENGTH, -1e7, 1e7)] = None


class Load(Section):
    """The external load on all bolts together."""

    tension: A[float | None, Quantity("Total load", "Fz, on all bolts together. Negative is compression.", FORCE)] = (
        None
    )
    min_tension: A[float | None, Quantity("Minimum load", "Low end of a load cycle; turns on fatigue.", FORCE)] = None
    cycle: A[
        str | None,
        _choice(
            "Load cycle",
            "What the load swings to, for fatigue. Empty: the minimum load, if there is one.",
            reversing="The whole load reverses",
            reversing_moment="The moments reverse",
            envelope="The table's cases form one cycle",
        ),
    ] = None
    cycles: A[
        float | None, Quantity("Number of cycles", "VDI 2230, from 10,000. Empty: without limit.", NUMBER, 1e4)
    ] = None
    shear: A[float | None, Quantity("Shear Fx", "Total force across the bolts, along x.", FORCE)] = None
    shear_y: A[float | None, Quantity("Shear Fy", "Total force across the bolts, along y.", FORCE)] = None
    moment_x: A[float | None, Quantity("Moment Mx", "Positive pulls the bolts at +y.", MOMENT)] = None
    moment_y: A[float | None, Quantity("Moment My", "Positive pulls the bolts at −x.", MOMENT)] = None
    moment_z: A[float | None, Quantity("Moment Mz", "Twist in the joint's plane, counterclockwise.", MOMENT)] = None
    bolt_moments: A[
        str | None,
        _choice(
            "Moments on single bolts",
            "No check resists the moments of a table whose rows are bolts. Set them aside if the faces carry them.",
            ignore="Set aside",
        ),
    ] = None
    point: A[
        tuple[float, ...] | None,
        Several("Load point", "x; y; z where the load acts. Empty: the centroid.", _COORDINATE, 2, 3),
    ] = None
    pressure: A[float | None, Quantity("Pressure", "Adds to the tension at the centroid.", PRESSURE, -1e4, 1e4)] = None
    pressure_diameter: A[float | None, _size("Pressure diameter", "The sealed diameter that the pressure acts on.")] = (
        None
    )
    distribution_factor: A[
        float,
        Quantity("Distribution factor", "λ multiplies each bolt's share, for uneven sharing.", low=TINY, high=100),
    ] = 1.0
    temperature_change: A[
        tuple[float, ...],
        Several(
            "Temperature change",
            "From assembly at 20 °C (68 °F). Give cold and hot as -40; 60.",
            Quantity("Change", "", TEMPERATURE, -293.15, 2000),
            0,
            20,
        ),
    ] = ()


# "yield" is a keyword, so a class statement cannot declare it.
_YIELD_FIELD: dict[str, Any] = {
    "yield": (A[float | None, _factor("Factor on yield", "On the load; under VDI 2230, the least S_F.")], None)
}
_WithYield: Any = create_model("_WithYield", __base__=Section, **_YIELD_FIELD)


class Factors(_WithYield):  # type: ignore[misc]
    """A procedure's factor for each way to fail. One that is left out takes the procedure's default."""

    ultimate: A[float | None, _factor("Factor on ultimate", "On the load. Empty: the safety factor Ω.")] = None
    separation: A[float | None, _factor("Factor on separation", "On the load.")] = None
    slip: A[float | None, _factor("Factor on slip", "On the load; under VDI 2230, the least S_G.")] = None
    fitting: A[float | None, _factor("Fitting factor", "Multiplies the factor on ultimate.")] = None
    fitting_yield: A[float | None, _factor("Fitting factor at yield", "For a joint sensitive to yield.")] = None
    fitting_separation: A[
        float | None, _factor("Fitting factor at separation", "For a joint sensitive to separation.")
    ] = None
    fatigue: A[float | None, _factor("Least safety in fatigue", "VDI 2230's S_D.")] = None
    pressure: A[float | None, _factor("Least safety on pressure", "VDI 2230's S_P.")] = None
    shear: A[float | None, _factor("Least safety in shear", "VDI 2230's S_A.")] = None


class Safety(Section):
    """The margins and rules that the checks keep."""

    procedure: A[
        str | None,
        _choice(
            "Procedure",
            "The rules that the joint is held against. Empty: the textbook's.",
            textbook="Textbook",
            vdi2230="VDI 2230",
            nasa5020="NASA-STD-5020B",
            ecss="ECSS-E-HB-32-23A",
        ),
    ] = None
    factor: A[float, Quantity("Safety factor", "Ω: the margin that every check must keep.", low=0.01, high=100)] = 1.5
    basis: A[
        str,
        _choice(
            "Safety basis", "Ω multiplies the load, or divides the proof strength.", load="On load", stress="On stress"
        ),
    ] = "load"
    fatigue_criterion: A[
        str,
        _choice(
            "Fatigue criterion",
            "The limit line for mean and alternating stress.",
            goodman="Goodman",
            gerber="Gerber",
            elliptic="ASME ellipse",
            vdi="VDI 2230",
        ),
    ] = "goodman"
    separation: A[
        str,
        _choice(
            "Separation rule",
            "NASA-STD-5020 takes the least preload alone, without 1/(1 − C).",
            linear="Linear theory",
            nasa="NASA-STD-5020",
        ),
    ] = "linear"
    separation_critical: A[
        str | None,
        Choice(
            "Separation is",
            "NASA-STD-5020B: what separation would mean. Empty: not critical.",
            (("critical", "Critical"), ("catastrophic", "Catastrophic")),
            "critical",
        ),
    ] = None
    factors: Factors | None = None
