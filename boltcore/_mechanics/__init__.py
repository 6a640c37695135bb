"""From a design's fields to its bolt, stack, preload, flange and the load on each bolt."""

from .demand import Demand, Envelope
from .design import Design, notes_on_text
from .fastener import Fastener, endurance_equation
from .flange.geometry import Outline, outline_of
from .flange.response import FlangeResponse, flange_response
from .flange.shape import FlangeShape
from .loading import ByCount, Loading, LoadTraits, pressure_force
from .model import FLANGE_CURVE, SIZE_BOUND, Model, build_model, build_models, may_scatter, strip_width
from .pattern import Layout, bolt_weights, has_edge, most_on_circle, restyled
from .preload import PRELOAD_WAYS, is_blind_to_friction, preload_topping_at, preload_way, scatters_with_torque
from .seats import Seat, seats_of
from .stack import Part
from .stiffness import METHODS, TAN_30
from .threads import FLANK_SLOPE
from .tightening import RANGE_FIELDS, torque_for, write_arms

__all__ = [
    "FLANGE_CURVE",
    "FLANK_SLOPE",
    "METHODS",
    "PRELOAD_WAYS",
    "RANGE_FIELDS",
    "SIZE_BOUND",
    "TAN_30",
    "ByCount",
    "Demand",
    "Design",
    "Envelope",
    "Fastener",
    "FlangeResponse",
    "FlangeShape",
    "Layout",
    "LoadTraits",
    "Loading",
    "Model",
    "Outline",
    "Part",
    "Seat",
    "bolt_weights",
    "build_model",
    "build_models",
    "endurance_equation",
    "flange_response",
    "has_edge",
    "is_blind_to_friction",
    "may_scatter",
    "most_on_circle",
    "notes_on_text",
    "outline_of",
    "preload_topping_at",
    "preload_way",
    "pressure_force",
    "restyled",
    "scatters_with_torque",
    "seats_of",
    "strip_width",
    "torque_for",
    "write_arms",
]
