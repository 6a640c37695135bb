"""Shigley's Mechanical Engineering Design

Examples from the 9th edition, and problem solutions from the 8th. The book's moduli are passed as overrides.
"""

from tests.validation.figures import UNITS, Case, Figure, changed, inch_layers, joint


def example_8_2():
    r = joint("1/2-20 UNF", "SAE 5", joint_layers=inch_layers((0.095, 30), (0.5, 30), (0.75, 14.5)))
    return Case(
        "Example 8-2: washer, steel and cast iron",
        0.002,
        [Figure("Member stiffness", 9.378, "Mlbf/in", r.member_stiffness)],
    )


def example_8_3():
    r = joint(
        "3/4-16 UNF",
        "SAE 5",
        preload_force="25 kip",
        preload_nut_factor=0.2,
        load_tension="6 kip",
        joint_bolt_stiffness="6.5 Mlbf/in",
        joint_member_stiffness="13.8 Mlbf/in",
    )
    figures = [
        Figure("Preload stress", 67.02, "ksi", r.preload / r.stress_area),
        Figure("Joint factor", 0.32, "", r.joint_factor),
        Figure("Bolt stress", 72.17, "ksi", r.bolt_stress),
        Figure("Torque", 3750, "lbf·in", r.torque),
    ]
    return Case("Example 8-3: stress and torque", 0.002, figures)


def example_8_4():
    iron = [{"thickness": "0.75 in", "material": "cast iron", "modulus": "14 Mpsi"}] * 2
    r = joint(
        "5/8-11 UNC",
        "SAE 5",
        bolt_length="2.25 in",
        bolt_modulus="30 Mpsi",
        preload_ratio=0.75,
        joint_layers=iron,
        pattern_count=6,
        load_tension="36 kip",
        safety_factor=2,
    )
    figures = [
        Figure("Bolt stiffness", 5.21, "Mlbf/in", r.bolt_stiffness),
        Figure("Member stiffness", 8.95, "Mlbf/in", r.member_stiffness),
        Figure("By Wileman's fit", 8.81, "Mlbf/in", changed(r, {"joint.method": "wileman"}).member_stiffness),
        Figure("Joint factor", 0.368, "", r.joint_factor),
        Figure("Preload", 14.4, "kip", r.preload),
        Figure("Bolts: 5.52, rounded up", 6, "", r.bolts_for_proof_reserve),
        Figure("Proof factor", 1.16, "", r.proof_factor),
        Figure("Load factor", 2.18, "", r.load_factor),
        Figure("Separation factor", 3.8, "", r.separation_factor),
    ]
    return Case("Example 8-4: pressure vessel", 0.005, figures)


def example_8_5():
    r = joint(
        "5/8-11 UNC",
        "SAE 5",
        bolt_length="1.5 in",
        bolt_modulus="30 Mpsi",
        preload_ratio=0.75,
        joint_kind="tapped",
        joint_layers=inch_layers((0.0625, 30), (0.625, 30), (0.625, 16)),
        load_tension="5 kip",
        load_min_tension=0,
    )
    figures = [
        Figure("Bolt stiffness", 6.78, "Mlbf/in", r.bolt_stiffness),
        Figure("Member stiffness", 17.4, "Mlbf/in", r.member_stiffness),
        Figure("Joint factor", 0.28, "", r.joint_factor),
        Figure("Proof factor", 1.22, "", r.proof_factor),
        Figure("Load factor", 3.44, "", r.load_factor),
        Figure("Separation factor", 4.0, "", r.separation_factor),
        Figure("Stress amplitude", 3.1, "ksi", r.stress_amplitude),
        Figure("Mean stress", 66.82, "ksi", r.mean_stress),
        Figure("Goodman factor", 2.44, "", r.fatigue_factor),
        Figure("Gerber factor", 3.65, "", changed(r, {"safety.fatigue_criterion": "gerber"}).fatigue_factor),
    ]
    return Case("Example 8-5: cap screw in fatigue", 0.005, figures, "The screw is threaded over its whole length.")


def example_8_7():
    places = [[75, -60], [75, 60], [-75, 60], [-75, -60]]
    r = joint("M16", "8.8", pattern_positions=places, load_shear_y="-16 kN", load_point=[425, 0])
    shears = zip((21.0, 21.0, 14.8, 14.8), r.bolt_frame()["shear"].items(), strict=True)
    figures = [Figure(f"Shear on bolt {bolt}", published, "kN", shear) for published, (bolt, shear) in shears]
    return Case("Example 8-7: eccentric shear", 0.005, [*figures, Figure("Shear stress", 146, "MPa", r.shear_stress)])


def problem_8_27():
    r = joint("3/8-16 UNC", "SAE 5", joint_kind="tapped", joint_layers=inch_layers((0.065, 30), (0.25, 14), (1, 14)))
    return Case("Problem 8-27: tapped joint", 0.005, [Figure("Member stiffness", 7.99, "Mlbf/in", r.member_stiffness)])


def problem_8_31():
    load = 2 * 14.75 * 244.794 / 0.25
    r = joint("M20", "8.8", preload_ratio=0.75, joint_factor=0.25, load_tension=load, load_min_tension=0)
    figures = [
        Figure(f"{name} factor", published, "", changed(r, {"safety.fatigue_criterion": key}).fatigue_factor)
        for name, key, published in (("Gerber", "gerber", 5.22), ("ASME ellipse", "elliptic", 4.47))
    ]
    remark = "The load is chosen to give the solution's amplitude of 14.75 MPa. The problem's number is inferred."
    return Case("Problem 8-31: Gerber and the ellipse", 0.002, figures, remark)


def problem_8_35():
    r = joint(
        "1/2-13 UNC",
        "SAE 5",
        preload_ratio=0.75,
        joint_bolt_stiffness="4.94 Mlbf/in",
        joint_member_stiffness="15.97 Mlbf/in",
        load_tension="1 kip",
        load_min_tension=0,
    )
    gerber = changed(r, {"safety.fatigue_criterion": "gerber"})
    figures = [
        Figure("Joint factor", 0.236, "", r.joint_factor),
        Figure("Load, by Goodman", 4.54, "kip", UNITS["kip"] * r.fatigue_factor / 2),
        Figure("Load, by Gerber", 6.8, "kip", UNITS["kip"] * gerber.fatigue_factor / 2),
    ]
    return Case("Problem 8-35: repeated load at a fatigue factor of 2", 0.005, figures)


CASES = [example_8_2, example_8_3, example_8_4, example_8_5, example_8_7, problem_8_27, problem_8_31, problem_8_35]
