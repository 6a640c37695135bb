"""A design resolved into the numbers that the checks use."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from boltcore import formulas
from boltcore._base.arrays import Real
from boltcore._base.errors import InputError
from boltcore._inputs.design.design import DesignFields
from boltcore._inputs.design.sections import Joint, Preload
from boltcore._inputs.tables.table import LoadTable

from .fastener import Fastener, build_fastener
from .loading import Loading, loading_for
from .pattern import bolt_count
from .stack import Stack, build_stack
from .stiffness import METHODS, Stiffness
from .tightening import torque_arms


@dataclass(frozen=True)
class Model:
    """One joint, or many at once: a sweep replaces the ``Real`` fields with arrays."""

    design: DesignFields
    bolt: Fastener
    stack: Stack | None
    stiffness: Stiffness | None
    bolt_stiffness: float | None
    member_stiffness: float | None
    derived_factor: float | None
    torque_arms: dict[str, float] | None
    count: int
    embedding_loss: float
    thermal_changes: tuple[float, ...]
    preload: Real
    factor: Real
    safety: Real
    tightening_factor: Real
    friction: Real | None

    @property
    def has_factor(self) -> bool:
        return self.design.joint.factor is not None or self.derived_factor is not None

    @cached_property
    def preloaded(self) -> bool:
        return bool(np.any(self.preload))

    @cached_property
    def scatter_min(self) -> Real:
        return self.preload * (2 / (1 + self.tightening_factor))

    @cached_property
    def scatter_max(self) -> Real:
        return self.scatter_min * self.tightening_factor

    @property
    def thermal_gain(self) -> float:
        return max((0.0, *self.thermal_changes))

    @property
    def thermal_loss(self) -> float:
        return abs(min((0.0, *self.thermal_changes)))

    @cached_property
    def preload_max(self) -> Real:
        return self.scatter_max + self.thermal_gain

    @cached_property
    def preload_min(self) -> Real:
        return np.maximum(self.scatter_min - (self.embedding_loss + self.thermal_loss), 0.0)

    @property
    def has_band(self) -> bool:
        return bool(np.any(self.preload_max != self.preload_min))

    @cached_property
    def opening_load(self) -> Real:
        """The load on one bolt at which the joint counts as open."""
        if self.design.safety.separation == "nasa":
            return self.preload_min
        return formulas.opening_load(self.preload_min, self.factor)

    def factored_bolt_force(self, tension: Real) -> Real:
        """The highest bolt force at Ω times the load. Under compression, that is the force at assembly."""
        return formulas.bolt_force(self.preload_max, self.factor, self.safety * np.maximum(tension, 0.0))

    def loading(self, table: LoadTable | None) -> Loading:
        loading = loading_for(self.design.pattern, self.design.load, table)
        loading.layout(self.count)
        loading.envelope(self.count)
        if loading.has_tension and self.preloaded and not self.has_factor:
            raise InputError("A preloaded joint needs a joint factor, layers, or both stiffnesses.", "joint.factor")
        return loading


@lru_cache(maxsize=32)
def build_model(design: DesignFields) -> Model:
    """Resolve a design. This is also where fields are checked against one another."""
    joint = design.joint
    bolt = build_fastener(design.bolt, joint.hole_diameter)
    stack = build_stack(joint, design.bolt, bolt)
    stiffness = METHODS[joint.method](joint, design.bolt, bolt, stack) if stack else None
    bolt_stiffness = joint.bolt_stiffness or (stiffness.bolt if stiffness else None)
    member_stiffness = joint.member_stiffness or (stiffness.member if stiffness else None)
    derived = None
    if bolt_stiffness and member_stiffness:
        derived = joint.load_introduction * float(formulas.joint_factor(bolt_stiffness, member_stiffness))
        if derived > 1 - 1e-9:
            raise InputError("The parts have no stiffness beside the bolt's.", "joint.member_stiffness", "joint.layers")
    else:
        bolt_stiffness, member_stiffness = _implied_stiffnesses(joint)
    series = 1 / (1 / bolt_stiffness + 1 / member_stiffness) if bolt_stiffness and member_stiffness else None
    if design.preload.embedding and series is None:
        raise InputError("Embedding needs layers, or both stiffnesses.", "preload.embedding", "joint.layers")
    arms = torque_arms(design.preload, bolt)
    model = Model(
        design=design,
        bolt=bolt,
        stack=stack,
        stiffness=stiffness,
        bolt_stiffness=bolt_stiffness,
        member_stiffness=member_stiffness,
        derived_factor=derived,
        torque_arms=arms,
        count=bolt_count(design.pattern),
        embedding_loss=design.preload.embedding * (series or 0),
        thermal_changes=tuple(
            _mismatch(bolt, stiffness) * change * (series or 0) for change in design.load.temperature_change if change
        ),
        preload=_preload(design.preload, bolt, arms),
        factor=(derived or 0.0) if joint.factor is None else joint.factor,
        safety=design.safety.factor,
        tightening_factor=design.preload.tightening_factor,
        friction=joint.friction,
    )
    model.loading(None)
    return model


def _implied_stiffnesses(joint: Joint) -> tuple[float | None, float | None]:
    """A joint factor and one stiffness fix the other."""
    bolt, member = joint.bolt_stiffness, joint.member_stiffness
    if not joint.factor:
        return bolt, member
    ratio = joint.factor / (1 - joint.factor)
    return bolt or (member and member * ratio), member or (bolt and bolt / ratio)


def _mismatch(bolt: Fastener, stiffness: Stiffness | None) -> float:
    """Σ αᵢ tᵢ − αb·grip: how much more the parts grow than the bolt, in mm/K."""
    if stiffness is None:
        raise InputError("A temperature change needs the layers.", "load.temperature_change", "joint.layers")
    total = 0.0
    for index, part in enumerate(stiffness.parts):
        if part.material.expansion is None:
            message = "A temperature change needs this layer's expansion, or a material."
            raise InputError(message, f"joint.layers.{index}.expansion", "load.temperature_change")
        total += (part.material.expansion - bolt.expansion) * part.thickness
    return total


def _preload(preload: Preload, bolt: Fastener, arms: dict[str, float] | None) -> float:
    given = [f"preload.{name}" for name in ("ratio", "force", "torque") if getattr(preload, name) is not None]
    if len(given) > 1:
        raise InputError("Give only one of ratio, force and torque.", *given)
    if preload.torque is None:
        return preload.force or (preload.ratio or 0.0) * bolt.proof_load
    if arms is None:
        raise InputError(
            "A torque needs a nut factor, or thread and head friction.", "preload.torque", "preload.nut_factor"
        )
    return preload.torque / sum(arms.values())
