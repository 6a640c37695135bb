"""The preloaded joint as pure functions of floats or NumPy arrays, in N, mm and MPa.

They follow the two-spring model (Shigley, chapter 8), carried on past the point where the joint opens.
They do not validate their arguments; `boltcore.Design` does.
"""

import numpy as np

from ._base import BOLT_FORCE, JOINT_FACTOR, LOAD_FACTOR, OPENING_LOAD, RESERVE_RULE, STRESS_AREA, Formula, Real

__all__ = [
    "bolt_force",
    "bolts_for_proof_reserve",
    "clamp_force",
    "joint_factor",
    "load_factor",
    "opening_load",
    "stress_area",
]


def stress_area(diameter: Real, pitch: Real, *, unified: bool = False) -> Real:
    """At = (π/4)(d − 0.9382 p)², or 0.9743 p for a unified thread. For 60° threads.

    `diameter` d and `pitch` p are in mm. Returns mm².

    >>> round(stress_area(20, 2.5))  # ISO 898-1 lists 245 mm² for M20
    245
    """
    return STRESS_AREA(diameter=diameter, pitch=pitch, depth=0.9743 if unified else 0.9382)


def joint_factor(bolt_stiffness: Real, member_stiffness: Real) -> Real:
    """C = kb / (kb + km): the share of an external load that the bolt takes while the joint is closed.

    `bolt_stiffness` kb and `member_stiffness` km are in N/mm.

    >>> joint_factor(1e6, 3e6)
    0.25
    """
    return JOINT_FACTOR(bolt_stiffness=bolt_stiffness, member_stiffness=member_stiffness)


def bolt_force(preload: Real, factor: Real, load: Real) -> Real:
    """Fb = max(Fi + C·Pb, Pb, 0), for any load on one bolt. An open joint leaves the bolt all of it.

    `preload` Fi and `load` Pb are in N, and `factor` is C. Returns N.

    >>> bolt_force(300, 0.25, np.array([100, 500, -2000])).tolist()
    [325.0, 500.0, 0.0]
    """
    return BOLT_FORCE(preload=preload, joint_factor=factor, load=load, least=0.0)


def clamp_force(preload: Real, factor: Real, load: Real) -> Real:
    """Fc = Fb − Pb: what still presses the parts together. Zero once the joint is open.

    `preload` Fi and `load` Pb are in N, and `factor` is C. Returns N.

    >>> clamp_force(300, 0.25, np.array([100, 500])).tolist()
    [225.0, 0.0]
    """
    return bolt_force(preload, factor, load) - load


def opening_load(preload: Real, factor: Real) -> Real:
    """Fi / (1 − C): the load on one bolt that opens the joint, for 0 ≤ C < 1.

    `preload` Fi is in N, and `factor` is C. Returns N.

    >>> opening_load(300, 0.25)
    400.0
    """
    return OPENING_LOAD(preload=preload, joint_factor=factor)


def load_factor(proof_load: Real, preload: Real, factor: Real, load: Real) -> Real:
    """min((Fp − Fi)/C, Fp) / Pb: the multiple of the load that takes the bolt to proof. Infinite without tension.

    `proof_load` Fp, `preload` Fi and `load` Pb are in N, and `factor` is C.

    >>> float(load_factor(400, 350, 0.25, 100))
    2.0
    """
    return _unbounded(LOAD_FACTOR, proof_load=proof_load, preload=preload, joint_factor=factor, load=load)


def bolts_for_proof_reserve(total_load: Real, factor: Real, proof_load: Real, preload: Real, safety: Real) -> Real:
    """ceil(P·C / ((Fp − Fi)/Ω)), at least 1, with P including λ. It ignores opening, so it can be unsafe.

    `total_load` P, `proof_load` Fp and `preload` Fi are in N. `factor` is C, and `safety` is Ω.

    >>> float(bolts_for_proof_reserve(800, 0.25, 400, 300, 1.5))
    3.0
    """
    return _unbounded(
        RESERVE_RULE, load=total_load, joint_factor=factor, proof_load=proof_load, preload=preload, safety=safety
    )


def _unbounded(formula: Formula, **values: Real) -> Real:
    """Evaluate a formula whose answer may be infinite, in the shape of all of its arguments together."""
    arrays = dict(zip(values, np.broadcast_arrays(*values.values()), strict=True))
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        answer: Real = formula(**arrays) + np.zeros(np.shape(arrays["load"]))
    return answer
