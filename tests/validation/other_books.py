"""Other books and handbooks

Norton, Instar, Bossard and Bickford as quoted by third parties; Hibbeler, Bhavikatti and Wentzell as worked in the
FOSSEE textbook companions. Not run: Norton's fatigue factor and Instar's stiffness (example 8b), which use methods
that boltcore does not have.
"""

import math

from tests.validation.figures import Case, Figure, changed, inch_layers, joint


def norton():
    bolt = joint(
        "5/16-18 UNC", "SAE 5.2", bolt_length="2.5 in", bolt_modulus="30 Mpsi", joint_layers=inch_layers((2, 30))
    )
    r = joint("5/16-18 UNC", "SAE 5.2", preload_force="4011 lbf", joint_factor=0.09056, load_tension="1000 lbf")
    figures = [
        Figure("Bolt stiffness", 1.0586, "Mlbf/in", bolt.bolt_stiffness),
        Figure("Yield factor", 1.18, "", r.yield_factor),
        Figure("Separation factor", 4.4, "", r.separation_factor),
    ]
    return Case("Norton, Machine Design, examples 15-2 and 15-3", 0.005, figures)


def bossard():
    r = joint("M12", "8.8", preload_thread_friction=0.14, preload_head_friction=0.14)
    band = changed(r, {"preload.force": r.permissible_preload * 2.8 / 3.6, "preload.tightening_factor": 1.8})
    figures = [
        Figure("Highest preload", 41.9, "kN", band.preload_max),
        Figure("Lowest preload", 23.3, "kN", band.preload_min),
    ]
    return Case("Bossard, technical information: M12", 0.005, figures, "Class 8.8 is inferred from the preload.")


def instar_preload():
    tight = joint(
        "3/8-24 UNF",
        "A574",
        preload_torque="490 lbf·in",
        preload_nut_factor=0.15,
        preload_tightening_factor=1.25 / 0.75,
    )
    least = joint(
        "3/8-24 UNF",
        "A574",
        preload_force="6470 lbf",
        joint_factor=0.336,
        load_tension="5590 lbf",
        safety_separation="nasa",
    )
    figures = [
        Figure("Highest initial preload", 10_890, "lbf", tight.preload_max),
        Figure("Separation factor", 1.16, "", least.separation_factor),
    ]
    remark = "NASA's statistical lowest preload is not modeled, so the book's figure for it is an input."
    return Case("Instar, Design and Analysis of Bolted Joints, example 9", 0.005, figures, remark)


def instar_stripping():
    r = joint("#10-32", "A574", joint_engagement="0.25 in", joint_nut_strength=f"{27 / 0.6} ksi")
    figures = [
        Figure("Nut shear area", 0.0986, "in²", r.nut_strip_area),
        Figure("Stripping load", 2660, "lbf", r.strip_load),
    ]
    return Case("Instar, example 6a", 0.015, figures, "The book's thread limits were not seen; 2A/2B is assumed.")


def bickford():
    figures = []
    for size, bolt, nut in ((8, 97.29, 134.63), (10, 155.8, 214.77)):
        r = joint(f"M{size}", "8.8", joint_engagement=size)
        figures += [
            Figure(f"M{size} bolt", bolt, "mm²", r.bolt_strip_area),
            Figure(f"M{size} nut", nut, "mm²", r.nut_strip_area),
        ]
    remark = "boltcore takes thread limits from the tolerance formulas, and the table from their rounded values."
    return Case("Stripping areas, after Bickford", 0.007, figures, remark)


def hibbeler():
    r = joint(
        "M24",
        "8.8",
        bolt_expansion=12e-6,
        preload_force=1000,
        load_temperature_change=65,
        joint_layers=[{"thickness": 150, "modulus": 73_100, "expansion": 23e-6}],
        joint_bolt_stiffness=200_000 * 400 / 150,
        joint_member_stiffness=73_100 * 600 / 150,
    )
    return Case(
        "Hibbeler, Mechanics of Materials, example 4-12", 0.005, [Figure("Thermal gain", 20.3, "kN", r.thermal_gain)]
    )


def bhavikatti():
    r = joint(
        "M16",
        "8.8",
        bolt_modulus=200_000,
        bolt_length=540,
        bolt_thread_length=40,
        joint_method="sleeve",
        joint_layers=[{"thickness": 500, "modulus": 120_000}],
        joint_hole_diameter=20,
        joint_outer_diameter=30,
        preload_force=1000,
    )
    quarter_turn = r.preload * 90 / r.turn_angle
    figures = [
        Figure("Bolt stress", 107.91, "MPa", quarter_turn / (math.pi / 4 * 16**2)),
        Figure("Tube stress", 55.25, "MPa", quarter_turn / (math.pi / 4 * (30**2 - 20**2))),
    ]
    return Case(
        "Bhavikatti, Strength of Materials, example 2-26", 0.001, figures, "The nut advances 0.5 mm: a quarter turn."
    )


def wentzell():
    one = joint(
        "3/4-10 UNC",
        "SAE 5",
        bolt_modulus="30 Mpsi",
        bolt_thread_length="7 in",
        preload_ratio=0.85,
        preload_nut_factor=0.2,
        joint_layers=inch_layers((5, 30)),
        joint_member_stiffness=1e12,
    )
    ten = joint(
        "1 1/4-12 UNF",
        "SAE 8",
        preload_ratio=0.9,
        preload_nut_factor=0.15,
        joint_factor=10.73 / (10.73 + 50),
        pattern_count=10,
        load_pressure="500 psi",
        load_pressure_diameter="20 in",
    )
    figures = [
        Figure("Torque", 3619.73, "lbf·in", one.torque),
        Figure("Turn angle, rigid parts", 43.35, "°", one.turn_angle),
        Figure("Stud torque", 21_728.25, "lbf·in", ten.torque),
        Figure("Force in ten studs", 1186.593, "kip", 10 * ten.bolt_force),
    ]
    return Case(
        "Wentzell, Machine Design, examples 6-1, 6-2 and 6-4", 0.002, figures, "The book rounds its stress areas."
    )


def nut_factors():
    figures = [
        Figure(
            f"K {k}", torque, "lbf·in", joint("#10-24", "A574", preload_force="1275 lbf", preload_nut_factor=k).torque
        )
        for k, torque in ((0.3, 72.7), (0.25, 60.6), (0.2, 48.5), (0.15, 36.3), (0.1, 24.2))
    ]
    return Case("Mechanical Fastening, Joining, and Assembly, page 85", 0.002, figures)


CASES = [norton, bossard, instar_preload, instar_stripping, bickford, hibbeler, bhavikatti, wentzell, nut_factors]
