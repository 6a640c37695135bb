"""A brute-force model of the textbook checks: every bolt, in every case, at both ends of its cycle.

It is written from the manual's theory page, in plain loops, and imports nothing from the engine.
"""

import math
from collections import defaultdict

import numpy as np

THREADS = {"M10": (10, 1.5), "M12": (12, 1.75), "M16": (16, 2.0)}
GRADES = {"8.8": (580, 640, 800), "10.9": (830, 940, 1040)}


def stress_area(thread):
    diameter, pitch = THREADS[thread]
    return math.pi / 4 * (diameter - 0.9382 * pitch) ** 2


def share(places, areas, load, edge=None):
    """Each bolt's tension and shear: the bolts are springs, and the plate moves until it balances the load."""
    fx, fy, fz, mx, my, mz = load
    centroid = np.average(places, axis=0, weights=areas)
    x, y = (places - centroid).T
    tilted = 0
    if edge is not None and mx > 0:
        arm = places[:, 1] - edge
        tilted, mx = mx * areas * arm / sum(areas * arm**2), 0
    modes = np.array([np.ones(len(x)), y, -x])
    tension = areas * (np.linalg.solve(modes * areas @ modes.T, [fz, mx, my]) @ modes) + tilted
    turn = mz / sum(areas * (x**2 + y**2))
    return tension, areas * np.hypot(fx / sum(areas) - turn * y, fy / sum(areas) + turn * x)


def other_end(load, stated, from_table):
    cycle, least = stated.get("cycle"), stated.get("min_tension")
    if cycle == "reversing":
        return -load
    if cycle == "reversing_moment":
        return np.array([0, 0, load[2] if least is None else least, -load[3], -load[4], 0])
    if least is None or cycle == "envelope":
        return None
    return np.array([0, 0, least, 0, 0, 0]) if from_table else load * least / load[2]


def fatigue_used(criterion, start, mean, amplitude, endurance, strength):
    """Walk out along the load line until it leaves the safe region."""

    def is_safe(multiple):
        a, m = multiple * amplitude / endurance, max(start + multiple * (mean - start), 0) / strength
        return {"goodman": a + m, "gerber": a + m * m, "elliptic": a * a + m * m, "vdi": a}[criterion] <= 1

    if criterion != "vdi" and start >= strength:
        return math.inf
    low, high = 1e-9, 1e9
    for _ in range(45):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if is_safe(middle) else (low, middle)
    return 1 / low


def check_bolt(design, thread, ends, shear):
    """``ends`` are (tension, the compression within it) at one or both ends of the cycle."""
    diameter, pitch = THREADS[thread]
    proof, yielding, tensile = GRADES[design["bolt"]["grade"]]
    area, factor, safety = stress_area(thread), design["joint"]["factor"], design["safety"]["factor"]
    given = design["preload"]
    lowest = given["ratio"] * proof * area * 2 / (1 + given["tightening_factor"])
    highest = lowest * given["tightening_factor"]

    def force(preload, load):
        return max(preload + factor * load, load, 0)

    factored = max(safety * (tension + compression) - compression for tension, compression in ends)
    pull = force(highest, max(factored, 0))
    used = {"proof": pull / (proof * area), "separation": max(factored, 0) * (1 - factor) / lowest}
    clamp = force(lowest, max(factored, 0)) - max(factored, 0)
    used["clamp"] = design["joint"]["min_clamp_force"] / clamp if clamp else math.inf

    gripping = max(factored, *(tension for tension, _ in ends))
    grip = design["joint"]["friction"] * (force(lowest, gripping) - gripping)
    used["slip"] = safety * shear / grip if grip else math.inf
    cut = safety * shear / (math.pi / 4 * (diameter - 1.226869 * pitch) ** 2)
    used["shear"] = math.hypot(pull / area / tensile, cut / (0.6 * tensile))
    used["shear_yield"] = math.sqrt((pull / area) ** 2 + 3 * cut**2) / yielding

    flank = diameter - 0.649519 * pitch
    torque = highest * flank / 2 * (pitch / (math.pi * flank) + 1.155 * given["thread_friction"])
    twist = torque / (math.pi / 12 * math.sqrt(4 * area / math.pi) ** 3)
    used["assembly"] = math.sqrt((highest / area) ** 2 + 3 * twist**2) / yielding

    if len(ends) == 2:
        criterion = design["safety"]["fatigue_criterion"]
        endurance = 0.85 * (150 / diameter + 45) if criterion == "vdi" else design["bolt"]["endurance_strength"]
        strength = proof if criterion == "elliptic" else tensile
        used["fatigue"] = 0
        for preload in (lowest, highest):
            low, high = sorted(force(preload, safety * tension) / area for tension, _ in ends)
            here = fatigue_used(criterion, preload / area, (high + low) / 2, (high - low) / 2, endurance, strength)
            used["fatigue"] = max(used["fatigue"], here)
    return used


def worst_by_check(design, table=None):
    """The highest utilization of each check, for a design as a plain mapping in base units."""
    pattern, stated = design["pattern"], design["load"]
    places = np.array(pattern["positions"], dtype=float)
    threads = pattern.get("threads", [design["bolt"]["thread"]] * len(places))
    areas = np.array([stress_area(each) for each in threads])
    names = ("shear", "shear_y", "tension", "moment_x", "moment_y", "moment_z")
    cases = np.array([[stated[name] for name in names]]) if table is None else table
    scale, worst = stated["distribution_factor"], defaultdict(float)

    def state(load, edge):
        tension, shear = share(places, areas, scale * load, edge)
        return tension, scale * max(-load[2], 0) * areas / sum(areas), shear

    for edge in {None, pattern.get("edge_y")}:
        states = [state(load, edge) for load in cases]
        least = np.min([tension for tension, _, _ in states], axis=0)
        for load, (tension, compression, shear) in zip(cases, states, strict=True):
            other = other_end(load, stated, table is not None)
            second = None if other is None else state(other, edge)
            for bolt, thread in enumerate(threads):
                ends = [(tension[bolt], compression[bolt])]
                if second:
                    ends.append((second[0][bolt], second[1][bolt]))
                elif stated.get("cycle") == "envelope":
                    ends.append((least[bolt], 0))
                used = check_bolt(design, thread, ends, shear[bolt])
                for key, value in used.items():
                    worst[key] = max(worst[key], value)
    return dict(worst)
