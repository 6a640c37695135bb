"""NASA-STD-5020B

Under `safety.procedure = "nasa5020"`. The standard has no whole worked joint, so the margins are those of Instar's
course *Design and Analysis of Bolted Joints*, as github.com/dbuddy25/fastener-matlab quotes them.
"""

from tests.validation.figures import Case, Figure, changed, joint, procedure_figures

PRINTED = {"within": 0.005}


def instar():
    # The course gives a thermal load of 7.21 lbf/°F. This stack has it: 1 Mlbf/in in series, over 1 in.
    layer = {"thickness": "0.5 in", "modulus": "10 Mpsi", "expansion": "7.21 ppm/°F"}
    return joint(
        "3/8-24 UNJF",
        "A286 160 ksi",
        bolt_expansion=0,
        preload_torque="470 lbf·in",
        preload_torque_tolerance="20 lbf·in",
        preload_nut_factor=0.15,
        preload_uncertainty=0.25,
        joint_layers=[layer, layer],
        joint_bolt_stiffness="2 Mlbf/in",
        joint_member_stiffness="2 Mlbf/in",
        joint_factor=0.0,
        joint_shear_plane="shank",
        joint_friction=0.1,
        pattern_count=4,
        load_tension=f"{4 * 5590} lbf",
        load_shear=f"{4 * 1560} lbf",
        load_temperature_change=["-25 °F", "25 °F"],
        safety_procedure="nasa5020",
        safety_factors={"ultimate": 1.4, "fitting": 1.15, "yield": 1.25, "separation": 1, "slip": 1},
    )


def instar_problem_9():
    worst_bolt = instar()
    whole_joint = changed(worst_bolt, {"load.tension": "16090 lbf", "load.shear": "5690 lbf"})
    rows = [
        *(("P_pi_max", 10_890, "lbf"), ("P_pi_min", 7000, "lbf"), ("P_dt_max", 180, "lbf"), ("P_p_max", 11_070, "lbf")),
        *(("P_p_min", 6470, "lbf"), ("P_tu", 9000, "lbf"), ("P_ty", 6990, "lbf"), ("P_tu_allow", 15_200, "lbf")),
        *(("P_ty_allow", 11_400, "lbf"), ("P_su_allow", 10_490, "lbf"), ("MS_ultimate", 0.69, "", PRINTED)),
        *(("MS_separation", 0.16, "", PRINTED), ("MS_yield", 0.63, "", PRINTED), ("MS_shear", 3.18, "", PRINTED)),
        ("MS_interaction", 0.59, "", PRINTED),
    ]
    figures = [*procedure_figures(worst_bolt, rows), *procedure_figures(whole_joint, [("MS_slip", -0.65, "", PRINTED)])]
    remark = (
        "Margins are printed to two decimals. The course gives no stiffness and takes separation to come before "
        "yield, so the joint factor is zero here. With a preload at 97 % of yield, any factor above 0.03 makes yield "
        "come first, and equation 16 then gives a much lower margin."
    )
    return Case("Instar problems 9-1 to 9-6: four A286 bolts", 0.002, figures, remark)


def appendix_a12():
    result = joint(
        "1/4-28 UNF",
        "A286 160 ksi",
        preload_force="2090 lbf",
        preload_uncertainty=0,
        joint_factor=0.314,
        joint_load_introduction=0.5,
        safety_procedure="nasa5020",
    )
    return Case("Appendix A.12.3: load at separation", 0.001, procedure_figures(result, [("P_sep", 2479, "lbf")]))


def appendix_a2():
    result = joint(
        "3/8-24 UNF", "A286 160 ksi", preload_torque="450 lbf·in", preload_nut_factor=0.254, safety_procedure="nasa5020"
    )
    return Case("Appendix A.2: nominal preload", 0.001, procedure_figures(result, [("P_pi_nom", 4721, "lbf")]))


def memorandum_table_1():
    figures = []
    for thread, published in (("#10-32 UNF", 1381), ("1/4-28 UNF", 2514), ("1/2-20 UNF", 11_043)):
        result = joint(thread, None, bolt_yield_strength="85 ksi", preload_ratio=0.65, safety_procedure="nasa5020")
        figures.append(Figure(f"`P_p_max`, {thread}", published, "lbf", result.procedure_values["P_p_max"]))
    remark = "The memorandum's least preloads follow an older rule for relaxation, and are left out."
    return Case("NASA TM-106943, table I: highest preloads", 0.002, figures, remark)


CASES = [instar_problem_9, appendix_a12, appendix_a2, memorandum_table_1]
