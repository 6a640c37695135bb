"""What every check provides."""

from collections.abc import Callable
from dataclasses import dataclass

from boltcore._mechanics import LoadTraits, Model

# Shear strength over tensile strength. It is usual for steel, and on the safe side for cast iron and aluminum.
SHEAR_RATIO = 0.6


@dataclass(frozen=True)
class Need:
    """Why a check does not run, as the rest of a sentence. ``path`` is the input that would let it, if one would."""

    reason: str
    path: str = ""


NO_PRELOAD = Need("does not apply to a bolt without preload")
UNLISTED = Need("")  # for a check that only stands in for another
NO_SHEAR = Need("needs a shear load")
NO_LAYERS = Need("needs layers", "joint.layers")
NO_TENSILE = Need("needs the bolt's tensile strength", "bolt.tensile_strength")


def always(model: Model, loading: LoadTraits) -> Need | None:
    """The needs of a check that can run on any design."""
    return None


@dataclass(frozen=True)
class Check:
    """A way to fail.

    ``write`` puts its equations on the model's sheet, ending in ``<key>_check``: a utilization that passes up to 1.
    They may use ``tension``, ``low_tension`` and ``shear`` on one bolt, and the utilization must not fall as tension
    or shear rises. ``needs`` says what is missing, or None if the check can run. ``resists`` names what the check
    answers for, "shear", "cycle" or "seal": one that the design has and no running check answers makes it incomplete.
    """

    key: str
    label: str
    meaning: str
    write: Callable[[Model, LoadTraits], None]
    needs: Callable[[Model, LoadTraits], Need | None] = always
    resists: str = ""
    needs_preload: bool = False

    @property
    def heading(self) -> str:
        """What its steps stand under in the working."""
        return f"{self.label} check"


def factored_load(loading: LoadTraits) -> str:
    """The expression for the tension on one bolt with its safety factor."""
    return "factored_tension" if loading.has_relief else "safety * tension"


def clamp_left(model: Model, load: str) -> str:
    """The expression for the least clamp force at a load on one bolt, which is itself an expression."""
    if model.flange:
        # A flange's bolt gains almost nothing at first, and its prying force seals nothing.
        return f"max(preload_min - {load}, 0) if {load} >= 0 else preload_min - (1 - joint_factor) * {load}"
    if not model.has_factor:
        return "preload_min"
    return f"max(preload_min - (1 - joint_factor) * {load}, 0 if {load} >= 0 else -{load})"


def yield_key(model: Model) -> str:
    """The sheet's key for the yield strength, or for the proof strength where only that is known."""
    return "yield_strength" if model.bolt.yield_strength else "proof_strength"
