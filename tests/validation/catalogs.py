"""Thread and strength tables

ISO 898-1 as reproduced by vendors, and unified threads from Shigley's table 8-2. Each is printed to three figures.
"""

from tests.validation.figures import Case, Figure, joint

METRIC_AREAS = {
    "M3": 5.03,
    "M3.5": 6.78,
    "M5": 14.2,
    "M8": 36.6,
    "M12": 84.3,
    "M14": 115,
    "M20": 245,
    "M27": 459,
    "M39": 976,
    "M8x1": 39.2,
    "M12x1.25": 92.1,
    "M42x3": 1206,
    "M56x3": 2222,
}
UNIFIED_AREAS = {
    "#1-64": 0.00263,
    "#5-44": 0.0083,
    "#10-32": 0.02,
    "1/4-20": 0.0318,
    "3/8-24": 0.0878,
    "1/2-13": 0.1419,
    "3/4-10": 0.334,
    "1-12": 0.663,
    "1 1/4-7": 0.969,
    "2-4.5": 2.5,
    "4-4": 11.08,
}
PROOF_LOADS = {
    "M5": {"4.6": 3.2, "6.8": 6.25, "9.8": 9.23, "12.9": 13.8},
    "M10": {"4.8": 18, "5.6": 16.2, "8.8": 33.7, "10.9": 48.1},
    "M16": {"5.8": 59.7, "8.8": 91, "9.8": 102, "12.9": 152},
    "M20": {"4.6": 55.1, "8.8": 147, "10.9": 203, "12.9": 238},
}


def stress_areas():
    figures = [
        Figure(thread, area, unit, joint(thread, "8.8").stress_area)
        for areas, unit in ((METRIC_AREAS, "mm²"), (UNIFIED_AREAS, "in²"))
        for thread, area in areas.items()
    ]
    return Case("Stress areas", 0.004, figures, "Shigley misprints #5-44; the right figure is used.")


def proof_loads():
    figures = [
        Figure(f"{thread} {grade}", load, "kN", joint(thread, grade).proof_load)
        for thread, loads in PROOF_LOADS.items()
        for grade, load in loads.items()
    ]
    return Case("Proof loads", 0.007, figures)


CASES = [stress_areas, proof_loads]
