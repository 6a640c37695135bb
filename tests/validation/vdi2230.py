"""VDI 2230 Part 1

Examples B1, B2, B4 and B5 of the 2015 edition as third parties quote them, under `safety.procedure = "vdi2230"` with
no preload stated, and table A1. The examples go on from the permissible preload as table A1 rounds it.
"""

from tests.validation.figures import Case, Figure, changed, joint, procedure_figures

MICRON = "1e-6 mm/N"


def plate(thickness, limit, modulus=205_000, **more):
    return {"thickness": thickness, "modulus": modulus, "pressure_limit": limit, **more}


def vdi_joint(thread, friction, factor, embedding, grade="10.9", **fields):
    tightening = {"preload_thread_friction": friction, "preload_head_friction": friction}
    tightening |= {"preload_tightening_factor": factor, "preload_embedding": f"{embedding} µm"}
    return joint(thread, grade, **{"bolt_modulus": 205_000, "safety_procedure": "vdi2230"} | tightening | fields)


def b1():
    cone = vdi_joint(
        "M12", 0.1, 1.8, 8, bolt_bearing_diameter=21.11, joint_layers=[plate(42, 1300)], joint_outer_diameter=80
    )
    return vdi_joint(
        *("M12", 0.1, 1.8, 8),
        bolt_head="socket",
        bolt_length=60,
        joint_kind="tapped",
        joint_layers=[plate(42, 1300), plate(30, 770, tensile_strength=700, shear_strength=460)],
        joint_outer_diameter=80,
        joint_member_stiffness=cone.member_stiffness,
        joint_introduction={"kind": "SV4", "distance": (25 - 17.23) / 2},
        joint_min_clamp_force=1000,
        load_tension=24_900,
        load_min_tension=0,
    )


def example_b1():
    by_table = b1()
    rounded = changed(by_table, {"joint.introduction": None, "joint.load_introduction": 0.35})
    rows = [
        *(("delta_SK", 0.207, MICRON), ("delta_1", 1.035, MICRON), ("delta_Gew", 1.152, MICRON)),
        *(("delta_G", 0.384, MICRON), ("delta_M", 0.171, MICRON), ("delta_S", 2.95, MICRON)),
        *(("delta_P", 0.363, MICRON), ("Phi", 0.056, "", {"within": 5e-4}), ("F_Z", 2415, "N")),
        *(("F_Mmin", 26_921, "N"), ("F_Mmax", 48_458, "N"), ("F_Mzul", 64_800, "N"), ("F_Smax", 66_194, "N")),
        *(("sigma_z", 785.2, "MPa"), ("M_G", 58.7, "N·m"), ("W_P", 218, "mm³"), ("tau", 269.3, "MPa")),
        *(("sigma_redB", 819, "MPa"), ("S_F", 1.15, ""), ("sigma_a", 8.3, "MPa"), ("sigma_ASV", 48.9, "MPa")),
        *(("A_pmin", 90, "mm²"), ("p_Mmax", 720, "MPa"), ("S_P", 1.8, ""), ("R_S", 0.93, "")),
        *(("m_eff", 14.5, "mm"), ("M_A", 108, "N·m")),
    ]
    figures = [*procedure_figures(by_table, [("n", 0.35, "", {"within": 0.005})]), *procedure_figures(rounded, rows)]
    needed = by_table.procedure_values["m_effmin"]
    remark = (
        "The example gives this tapped joint a through bolt's cone, so the plate is run as a through joint and its "
        "stiffness is passed on. The torque is table A1's, for a hexagon head. The example reads 9.6 mm of engagement "
        f"from a chart that was not seen; the unconfirmed equation gives {needed:.1f} mm."
    )
    return Case("Example B1: hydraulic cylinder", 0.01, figures, remark)


def b2():
    return vdi_joint(
        *("M16", 0.12, 1.6, 11),
        bolt_length=80,
        bolt_bearing_diameter=22.5,
        joint_nut_bearing_diameter=22.5,
        joint_hole_diameter=17,
        joint_chamfer_diameter=17.7,
        joint_outer_diameter=99,
        joint_layers=[plate(30, 850, 110_000)] * 2,
        joint_friction=0.15,
        pattern_count=12,
        pattern_circle_diameter=258,
        load_moment_z="13 kN·m",
    )


def example_b2():
    rows = [
        *(("F_Kerf", 56_000, "N"), ("delta_S", 2.249, MICRON), ("tan_phi", 0.598, ""), ("delta_P", 0.781, MICRON)),
        *(("F_Z", 3630, "N"), ("F_Mmin", 59_630, "N"), ("F_Mmax", 95_408, "N"), ("F_Mzul", 118_800, "N")),
        *(("A_pmin", 151.5, "mm²"), ("p_Mmax", 784, "MPa"), ("F_KRmin", 70_620, "N"), ("S_G", 1.26, "")),
        *(("tau_Q", 41.8, "MPa"), ("M_A", 302, "N·m")),
    ]
    remark = "The torque is table A1's, which seems to be for a 17.5 mm hole; this joint's is 17 mm."
    return Case("Example B2: coupling in shear", 0.005, procedure_figures(b2(), rows), remark)


def b4():
    return vdi_joint(
        *("M8", 0.08, 1, 11, "12.9"),
        preload_control="yield",
        preload_thread_friction_max=0.14,
        bolt_modulus=210_000,
        bolt_length=55,
        bolt_thread_length=12,
        bolt_shank_diameter=0.9 * 6.466,
        bolt_shoulder_length=6,
        bolt_shoulder_diameter=9,
        bolt_bearing_diameter=12.3,
        joint_nut_bearing_diameter=11.6,
        joint_hole_diameter=9,
        joint_outer_diameter=18.6,
        joint_layers=[plate(25, 990), plate(20, 990)],
        joint_load_introduction=0.58,
        joint_friction=0.15,
        joint_eccentric={"load_distance": 9.6, "bolt_distance": 0.5, "depth": 12, "width": 25, "area": 208.4},
        load_tension=5000,
        load_min_tension=0,
        load_shear=2440,
    )


def example_b4():
    rows = [
        *(("G", 32.3, "mm"), ("F_KQ", 16_267, "N"), ("u", 6, "mm"), ("I_BT", 3600, "mm⁴"), ("F_KA", 13_465, "N")),
        *(("delta_S", 8.62, MICRON), ("tan_phi", 0.444, ""), ("D_AGr", 32.3, "mm"), ("delta_P", 1.351, MICRON)),
        *(("I_BersV", 2424.5, "mm⁴"), ("I_BersVe", 2492.4, "mm⁴"), ("l_V", 7.09, "mm"), ("l_H", 30.82, "mm")),
        *(("I_Bers", 3157.8, "mm⁴"), ("delta_P_star", 1.368, MICRON), ("delta_P_star2", 1.685, MICRON)),
        *(("Phi", 0.098, ""), ("F_SA", 490, "N"), ("F_PA", 4510, "N"), ("F_Z", 1103, "N"), ("F_Mmin", 21_880, "N")),
        *(("F_Mzul", 26_444, "N"), ("F_V1", 31_011, "N"), ("F_V1min", 22_786, "N"), ("F_KRmin", 18_276, "N")),
        *(("I_bar", 2837.8, "mm⁴"), ("sigma_ASV", 54, "MPa"), ("p_Mmax", 791, "MPa"), ("S_P", 1.25, "")),
        ("S_G", 1.12, "", {"within": 0.011}),
    ]
    remark = (
        "Waisted, eccentric and tightened to yield. The example takes 21.5 kN from a table for the highest friction, "
        "where its own equation gives 21.6 kN, which moves the preload that is left. Its `S_G` is below the 1.2 that "
        "the guideline recommends, so the joint passes only with `safety.factors.slip` lowered."
    )
    return Case("Example B4: connecting rod", 0.007, procedure_figures(b4(), rows), remark)


def example_b4_fatigue():
    rows = [("l_ers", 65.98, "mm"), ("sigma_SAbo", 53.5, "MPa"), ("sigma_ab", 26.8, "MPa"), ("S_D", 2.02, "")]
    remark = "The printed `l_ers` is less than its cylinders add up to, for no known cause. The rest follow it."
    return Case("Example B4: fatigue with bending", 0.017, procedure_figures(b4(), rows), remark)


def b5():
    sector = {"depth": 33, "width": 36.65, "area": 843, "body_width": 51.3}
    return vdi_joint(
        *("M20", 0.1, 1.7, 8),
        bolt_head="socket",
        bolt_length=60,
        bolt_thread_length=52.5,
        joint_kind="tapped",
        joint_layers=[plate(35, 710), plate(40, 710, tensile_strength=470, shear_strength=380)],
        joint_outer_diameter=39.1,
        joint_base_diameter=87.1,
        joint_introduction={"kind": "SV2", "distance": 24 + 1.7 - 28.87 / 2},
        joint_eccentric={"load_distance": 24, "bolt_distance": -1.7, "edge_distance": 13.8, **sector},
        pattern_count=15,
        load_pressure=20,
        load_pressure_diameter=140,
        load_min_tension=15 * 6160,
    )


def example_b5():
    result = b5()
    rows = [
        *(("I_BT", 109_875, "mm⁴"), ("F_KA", 68_130, "N"), ("delta_S", 1.157, MICRON)),
        *(("delta_M", 0.104, MICRON, {"right": 0.1025}), ("l_ers", 48.7, "mm"), ("tan_phi", 0.564, "")),
        *(("D_AGr", 68.3, "mm"), ("l_V", 9.07, "mm"), ("l_H", 25.93, "mm"), ("delta_P", 0.2458, MICRON)),
        *(("I_BersV", 60_565, "mm⁴"), ("I_BersVe", 64_035, "mm⁴"), ("I_BersH", 153_930, "mm⁴")),
        *(("I_Bers", 112_869, "mm⁴"), ("delta_P_star", 0.25, MICRON), ("delta_P_star2", 0.184, MICRON)),
        *(("n", 0.28, ""), ("Phi", 0.057, ""), ("F_Z", 5703, "N"), ("F_Mmin", 93_193, "N"), ("F_Mmax", 158_428, "N")),
        *(("F_Mzul", 190_000, "N"), ("F_Smax", 191_170, "N"), ("sigma_z", 780.3, "MPa"), ("M_G", 277.163, "N·m")),
        *(("W_P", 1079.6, "mm³"), ("tau", 256.7, "MPa"), ("sigma_redB", 811.4, "MPa"), ("S_F", 1.16, "")),
        *(("I_bar", 101_370, "mm⁴"), ("sigma_SAbo", 35.7, "MPa"), ("sigma_SAbu", 10.7, "MPa")),
        *(("sigma_ab", 12.5, "MPa"), ("sigma_ASV", 44.6, "MPa"), ("S_D", 3.57, ""), ("A_pmin", 274.5, "mm²")),
        *(("p_Mmax", 692.2, "MPa"), ("S_P", 1.03, ""), ("R_S", 0.61, ""), ("m_eff", 20, "mm"), ("M_A", 517, "N·m")),
    ]
    remark = (
        "The eccentricities and the interface are the example's own. Its `delta_M` is a slip for 0.1025. It reads "
        f"18 mm of engagement from a chart; the unconfirmed equation, {result.procedure_values['m_effmin']:.1f} mm."
    )
    return Case("Example B5: cylinder cap, eccentric", 0.01, procedure_figures(result, rows), remark)


# Size: (grade, friction, preload in kN, torque in N·m), with hex heads and medium holes.
TABLE_A1 = {
    "M4": [("8.8", 0.08, 4.6, 2.3), ("10.9", 0.1, 6.7, 3.9), ("12.9", 0.12, 7.6, 5.1)],
    "M5": [("8.8", 0.14, 7, 6.5), ("10.9", 0.16, 10, 10.4), ("12.9", 0.2, 11, 14)],
    "M6": [("8.8", 0.24, 8.4, 15.6), ("10.9", 0.08, 15.7, 11.3), ("12.9", 0.1, 17.9, 15.4)],
    "M7": [("8.8", 0.12, 14.8, 16.8), ("10.9", 0.2, 19.3, 34.7), ("12.9", 0.16, 24, 35.2)],
    "M8": [("8.8", 0.2, 16.5, 34.3), ("10.9", 0.24, 22.7, 55.8), ("12.9", 0.08, 33.6, 31.8)],
    "M10": [("8.8", 0.1, 30.3, 43), ("10.9", 0.12, 43.4, 71), ("12.9", 0.14, 49.4, 93)],
    "M12": [("8.8", 0.16, 40.7, 102), ("10.9", 0.2, 56.3, 172), ("12.9", 0.24, 61.8, 223)],
    "M14": [("8.8", 0.08, 62, 100), ("10.9", 0.1, 88.9, 172), ("12.9", 0.12, 101.5, 229)],
    "M16": [("8.8", 0.14, 78.8, 230), ("10.9", 0.16, 112.6, 370), ("12.9", 0.2, 124.1, 501)],
    "M18": [("8.8", 0.24, 85, 462), ("10.9", 0.08, 152, 314), ("12.9", 0.1, 174, 432)],
    "M20": [("8.8", 0.12, 130, 415), ("10.9", 0.14, 181, 661), ("12.9", 0.16, 206, 848)],
    "M22": [("8.8", 0.2, 145, 808), ("10.9", 0.24, 194, 1284), ("12.9", 0.08, 283, 696)],
    "M24": [("8.8", 0.1, 192, 625), ("10.9", 0.12, 267, 1017), ("12.9", 0.14, 305, 1329)],
    "M27": [("8.8", 0.16, 234, 1292), ("10.9", 0.2, 314, 2134), ("12.9", 0.24, 345, 2787)],
    "M30": [("8.8", 0.08, 313, 1053), ("10.9", 0.1, 437, 1775), ("12.9", 0.12, 499, 2380)],
    "M33": [("8.8", 0.14, 363, 2161), ("10.9", 0.16, 504, 3385), ("12.9", 0.2, 556, 4598)],
    "M36": [("8.8", 0.24, 368, 3951), ("10.9", 0.08, 652, 2600), ("12.9", 0.1, 747, 3607)],
    "M39": [("8.8", 0.12, 525, 3208), ("10.9", 0.14, 729, 5123), ("12.9", 0.16, 831, 6596)],
}


def table_a1(index, key, unit):
    return [
        Figure(
            f"{size} {grade}, μ {friction}",
            published[index],
            unit,
            getattr(joint(size, grade, preload_thread_friction=friction, preload_head_friction=friction), key),
        )
        for size, entries in TABLE_A1.items()
        for grade, friction, *published in entries
    ]


def table_a1_preload():
    remark = "Every size in three grades, with the friction taken in turn. Small sizes are printed to two figures."
    return Case("Table A1: permissible preload", 0.014, table_a1(0, "permissible_preload", "kN"), remark)


def table_a1_torque():
    remark = "The torque also depends on the bearing diameter, for which sources differ."
    return Case("Table A1: tightening torque", 0.022, table_a1(1, "permissible_torque", "N·m"), remark)


CASES = [example_b1, example_b2, example_b4, example_b4_fatigue, example_b5, table_a1_preload, table_a1_torque]
