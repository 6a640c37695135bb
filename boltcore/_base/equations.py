"""The two-spring joint's equations, which `boltcore.formulas` and the engine's sheets share. N, mm and MPa."""

from .formula import Formula

STRESS_AREA = Formula("pi / 4 * (diameter - depth * pitch)**2")
RING_AREA = Formula("pi / 4 * (outer**2 - inner**2)")
BENDING_STRESS = Formula("32 * moment / (pi * stress_diameter**3)")
JOINT_FACTOR = Formula("bolt_stiffness / (bolt_stiffness + member_stiffness)")
BOLT_FORCE = Formula("max(preload + joint_factor * load, load, least)")
OPENING_LOAD = Formula("preload / (1 - joint_factor)")

LOAD_FACTOR = Formula(
    "inf if load <= 0"
    " else 0 if preload > proof_load"
    " else min((proof_load - preload) / joint_factor, proof_load) / load if joint_factor > 0"
    " else proof_load / load"
)

RESERVE_RULE = Formula(
    "1 if load * joint_factor <= 0"
    " else inf if preload >= proof_load"
    " else max(ceil(load * joint_factor / ((proof_load - preload) / safety)), 1)"
)
