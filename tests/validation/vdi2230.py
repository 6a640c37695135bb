"""VDI 2230 Part 1

Examples B1, B2 and B5 of the 2015 edition as quoted by third parties, and table A1. Eccentric terms and the reduced
stress in service are outside the model, and are left out.
"""

from tests.validation.figures import Case, Figure, changed, joint

MICRON = "1e-6 mm/N"


def plate(thickness, modulus=205_000):
    return {"thickness": thickness, "modulus": modulus, "pressure_limit": 900}


def vdi_joint(thread, **fields):
    return joint(thread, "10.9", bolt_modulus=205_000, joint_method="vdi", **fields)


def band(highest, factor):
    """VDI states the highest preload, and boltcore the middle of the band."""
    return {"preload.force": highest * (1 + factor) / (2 * factor), "preload.tightening_factor": factor}


def example_b1():
    screw = vdi_joint(
        "M12",
        bolt_head="socket",
        bolt_length=60,
        joint_kind="tapped",
        joint_layers=[plate(42), plate(30)],
        joint_outer_diameter=80,
        preload_thread_friction=0.1,
        preload_head_friction=0.1,
    )
    cone = vdi_joint("M12", bolt_bearing_diameter=21.11, joint_layers=[plate(42)], joint_outer_diameter=80)
    settled = changed(screw, {"joint.member_stiffness": cone.member_stiffness, "preload.embedding": "8 µm"})
    assembled = changed(screw, {"preload.force": screw.permissible_preload, "joint.factor": 0.056})
    loaded = changed(assembled, {"load.tension": 24_900, "load.min_tension": 0, "safety.fatigue_criterion": "vdi"})
    figures = [
        Figure("Bolt resilience", 2.95, MICRON, 1 / screw.bolt_stiffness),
        Figure("Plate resilience", 0.363, MICRON, 1 / cone.member_stiffness),
        Figure("Embedding loss", 2415, "N", settled.embedding_loss),
        Figure("Permissible preload", 64_800, "N", screw.permissible_preload),
        Figure("Surface pressure", 720, "MPa", assembled.bearing_pressure),
        Figure("Tensile stress", 785.2, "MPa", loaded.bolt_stress),
        Figure("Stress amplitude", 8.3, "MPa", loaded.stress_amplitude),
        Figure("Endurance limit", 48.9, "MPa", loaded.endurance_strength),
    ]
    remark = (
        "The example gives this tapped joint a through bolt's cone, so the plate is run as a through joint. "
        "Its load factor counts the tapped thread with the plates, so it is passed as an override."
    )
    return Case("Example B1: hydraulic cylinder", 0.005, figures, remark)


def example_b2():
    r = vdi_joint(
        "M16",
        bolt_length=80,
        bolt_bearing_diameter=22.5,
        joint_hole_diameter=17,
        joint_outer_diameter=99,
        joint_layers=[plate(60, 110_000)],
        preload_embedding="11 µm",
        preload_thread_friction=0.12,
        preload_head_friction=0.12,
        joint_friction=0.15,
        load_shear=8400,
    )
    scattered = changed(r, band(r.permissible_preload, 1.6))
    figures = [
        Figure("Bolt resilience", 2.249, MICRON, 1 / r.bolt_stiffness),
        Figure("Plate resilience", 0.781, MICRON, 1 / r.member_stiffness),
        Figure("Embedding loss", 3630, "N", r.embedding_loss),
        Figure("Permissible preload", 118_800, "N", r.permissible_preload),
        Figure("Least clamp force", 70_620, "N", scattered.clamp_force),
        Figure("Safety against slip", 1.26, "", scattered.slip_factor),
        Figure("Surface pressure", 784, "MPa", changed(scattered, {"joint.hole_diameter": 17.7}).bearing_pressure),
    ]
    remark = "The example's bearing area, 151.5 mm², is that of a 17.7 mm hole, which is used for the pressure."
    return Case("Example B2: coupling in shear", 0.005, figures, remark)


def example_b5():
    r = vdi_joint(
        "M20",
        bolt_head="socket",
        bolt_length=60,
        bolt_thread_length=52.5,
        joint_kind="tapped",
        joint_layers=[plate(35), plate(40)],
        joint_outer_diameter=39.1,
        joint_base_diameter=87.1,
        preload_embedding="8 µm",
        preload_thread_friction=0.1,
        preload_head_friction=0.1,
    )
    service = {"joint.factor": 0.057, "load.tension": 20_530, "load.min_tension": 0, "safety.fatigue_criterion": "vdi"}
    loaded = changed(r, {"preload.force": r.permissible_preload, **service})
    figures = [
        Figure("Bolt resilience", 1.157, MICRON, 1 / r.bolt_stiffness),
        Figure("Plate resilience", 0.2458, MICRON, 1 / r.member_stiffness),
        Figure("Embedding loss", 5703, "N", r.embedding_loss),
        Figure("Permissible preload", 190_000, "N", r.permissible_preload),
        Figure("Tensile stress", 780.3, "MPa", loaded.bolt_stress),
        Figure("Endurance limit", 44.6, "MPa", loaded.endurance_strength),
    ]
    return Case(
        "Example B5: cylinder cover, cone and sleeve", 0.005, figures, "The eccentric load factor is an override."
    )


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


CASES = [example_b1, example_b2, example_b5, table_a1_preload, table_a1_torque]
