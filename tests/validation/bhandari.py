"""Bhandari, Design of Machine Elements

As worked in the FOSSEE textbook companion. The book solves for an area, so its force is that area times its stress.
"""

import math

from tests.validation.figures import Case, Figure, joint


def bracket(places, **load):
    return joint("M20", "8.8", pattern_positions=places, pattern_edge_y=0, **load)


def rows(*heights):
    return [[x, y] for y in heights for x in (-50, 50)]


def edge_tilt():
    single = bracket([[0, 50], [0, 450]], load_tension=20e3, load_moment_x=20e3 * 550)
    square = bracket(rows(50, 150), load_moment_x=15e3 * 200)
    across = 5000 * math.cos(math.radians(30))
    slanted = bracket(rows(25, 175), load_tension=2500, load_shear_y=-across, load_moment_x=across * 75)
    figures = [
        Figure("7-8: bolt tension", 455.284553 * 75, "N", single.load_per_bolt),
        Figure("7-10: bolt tension", 150 * 60, "N", square.load_per_bolt),
        Figure(
            "7-13: Tresca force", 33.170154 * 40, "N", math.hypot(slanted.load_per_bolt / 2, slanted.shear_per_bolt)
        ),
    ]
    return Case("Examples 7-8, 7-10 and 7-13: tilting about an edge", 0.0001, figures)


def past_separation():
    factor = 207 / (207 + 3 * 71)
    aluminum = joint("M12", "8.8", preload_force=5000, joint_factor=factor, load_tension=10_000, load_min_tension=0)
    stiff = joint("M8", "8.8", preload_force=2500, joint_factor=1 / 3.5, load_tension=5000)
    amplitude = aluminum.stress_amplitude * aluminum.stress_area
    figures = [
        Figure("7-16: bolt force", 65.319549 * 152, "N", aluminum.bolt_force, right=10_000),
        Figure("7-17: bolt force", 24.553571 * 160, "N", stiff.bolt_force, right=5000),
        Figure("7-18: force amplitude", factor * 10_000 / 2, "N", amplitude, right=(10_000 - 5000) / 2),
    ]
    remark = (
        "**boltcore differs on purpose.** These joints open at 9,859 N and 3,500 N, below their loads, and the book "
        "goes on with the closed-joint formula. An open joint leaves the bolt the whole load."
    )
    return Case("Examples 7-16 to 7-18: past separation", 0.0001, figures, remark)


CASES = [edge_tilt, past_separation]
