"""ECSS-E-HB-32-23A

Under `safety.procedure = "ecss"`. Of the handbook's own results, only the two preloads of its example 7.14 were found,
in github.com/misams/BAT. The margins are another program's, from github.com/luiserpenbach/BoltSizer.
"""

from tests.validation.figures import Case, joint, procedure_figures

PRINTED = {"within": 0.005}


def example_7_14():
    result = joint(
        "M6",
        None,
        bolt_yield_strength=950,
        bolt_tensile_strength=1100,
        bolt_bearing_diameter=10,
        joint_hole_diameter=6.5,
        preload_torque="13.65 N·m",
        preload_torque_tolerance="0.65 N·m",
        preload_prevailing_torque=["0.4 N·m", "2 N·m"],
        preload_thread_friction=0.086,
        preload_thread_friction_max=0.176,
        preload_head_friction=0.176,
        preload_head_friction_max=0.296,
        safety_procedure="ecss",
    )
    rows = [("F_Mmin", 5717.85, "N"), ("F_Mmax", 12_078.55, "N")]
    return Case("Example 7.14: preload band of an M6", 0.0002, procedure_figures(result, rows))


def spacebolt_report():
    result = joint(
        "M4",
        "8.8",
        bolt_bearing_diameter=7,
        joint_hole_diameter=4.5,
        preload_torque="3.5 N·m",
        preload_torque_tolerance="0.175 N·m",
        preload_thread_friction=0.14,
        preload_thread_friction_max=0.24,
        preload_head_friction=0.14,
        preload_head_friction_max=0.24,
        joint_factor=0.3,
        joint_friction=0.2,
        load_tension=1670,
        load_shear=100,
        safety_procedure="ecss",
        safety_factors={"ultimate": 1, "yield": 1},
    )
    margins = {"tightening_yield": -0.06, "tightening_ultimate": 0.3, "separation": 1.0, "slip": 1.35, "yield": 0.1}
    margins |= {"ultimate": 0.38, "external_yield": 2.36, "external_ultimate": 3.2, "shear_yield": 32.7, "shear": 41.13}
    rows = [
        *(("F_Mmax", 4591, "N"), ("F_Mmin", 2572, "N"), ("F_Z", 230, "N"), ("F_Vmin", 2343, "N")),
        *(("sigma_tightening", 678, "MPa"), ("sigma_tightening_plastic", 615, "MPa")),
        *((f"MS_{name}", published, "", PRINTED) for name, published in margins.items()),
    ]
    remark = (
        "Margins are printed to two decimals. Every factor is 1, and the force ratio is the report's. That the margin "
        "on ultimate while tightening takes a plastic section is inferred from its figure."
    )
    return Case("SpaceBolt 2.2 report on an M4 screw", 0.003, procedure_figures(result, rows), remark)


CASES = [example_7_14, spacebolt_report]
