"""Finite-element references as designs, and the tables of docs/prying.md. Run this module to print the tables."""

import csv
import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from boltcore import Design, InputError, analyze
from boltcore._mechanics.model import build_model
from tests.support.designs import ROOT

PRELOAD = 10_000.0
METHODS = ("shigley", "wileman", "sleeve", "vdi")
SETS = {
    "calculix": "CalculiX, used in the fit",
    "example": "CalculiX, made after the fit",
    "fitted": "Bricks, used in the fit",
    "unseen": "Bricks, made after the fit",
}


def _rows(name):
    lines = (ROOT / "tests/data/finite-elements" / name).read_text(encoding="utf-8").splitlines()
    return {row["name"]: row for row in csv.DictReader(line for line in lines if not line.startswith("#"))}


FLANGES = _rows("flanges.csv")
STACKS = _rows("stacks.csv")


def _layers(row):
    pairs = (layer.split(" ", 1) for layer in row["layers"].split("/"))
    return [{"thickness": float(thickness), "material": material} for thickness, material in pairs]


def numbers(row, column):
    return np.array(row[column].split(), dtype=float)


def flange_design(name, ratio=0.5):
    """A reference flange with a load on each bolt of ``ratio`` times the preload."""
    row = FLANGES[name]
    layers = _layers(row)
    clamped = layers[:-1] if row["joint"] == "tapped" else layers
    length = sum(layer["thickness"] for layer in clamped) + 1.4 * float(row["diameter"])
    sizes = ("wall", "load_offset", "edge_distance", "spacing", "outer_diameter")
    data = {
        "bolt": {
            "thread": f"M{row['diameter']}",
            "grade": "10.9",
            "bearing_diameter": float(row["face"]),
            "length": length,
            "thread_length": length - float(row["plain"]),
        },
        "preload": {"force": PRELOAD},
        "joint": {
            "kind": row["joint"],
            "hole_diameter": float(row["hole"]),
            "layers": layers,
            "flange": {"kind": row["kind"]} | {size: float(row[size]) for size in sizes if row[size]},
        },
        "pattern": {"count": 1},
        "load": {"tension": ratio * PRELOAD},
    }
    if row["kind"] == "cover":
        count, bore = int(row["count"]), float(row["bore"])
        data["pattern"] = {"count": count, "circle_diameter": float(row["circle_diameter"])}
        data["load"] = {"pressure": ratio * PRELOAD * count / (math.pi / 4 * bore**2), "pressure_diameter": bore}
    return Design.from_dict(data)


@dataclass(frozen=True)
class Comparison:
    """The flange's own curve over the elements: bolt force, bending where Fb > 1.1 Fi, and the opening load."""

    forces: np.ndarray
    moments: np.ndarray
    opening: np.ndarray
    warnings: tuple


@cache
def compare(name):
    row = FLANGES[name]
    flange = build_model(flange_design(name)).flange
    loads, forces = numbers(row, "loads"), numbers(row, "forces")
    moments = (flange.bending_moment(1.0, loads) / numbers(row, "moments"))[forces > 1.1]
    opening = flange.opening_ratio / numbers(row, "opening")
    return Comparison(flange.bolt_force(1.0, loads) / forces, moments, opening, flange.warnings)


def member_stiffness(name, method):
    """A method's stiffness over the elements', or None where it refuses the stack."""
    row = STACKS[name]
    joint = {"method": method, "layers": _layers(row), "outer_diameter": float(row["outer_diameter"])}
    try:
        result = analyze(Design.from_dict({"bolt": {"thread": row["thread"], "grade": "8.8"}, "joint": joint}))
    except InputError:
        return None
    return result.member_stiffness / (1000 * float(row["stiffness"]))


def _span(ratios):
    return f"{ratios.min():.2f} to {ratios.max():.2f}" if len(ratios) else "–"


def flange_table():
    lines = []
    for key, label in SETS.items():
        for shape, kinds in (("L and T", ("L", "T")), ("Covers", ("cover",))):
            group = [compare(name) for name, row in FLANGES.items() if row["set"] == key and row["kind"] in kinds]
            if not group:
                continue
            errors = 100 * (np.concatenate([each.forces for each in group]) - 1)
            moments = _span(np.concatenate([each.moments for each in group]))
            opening = _span(np.concatenate([each.opening for each in group]))
            force = f"{errors.min():+z.1f} to {errors.max():+z.1f} %".replace("-", "−")
            lines.append(f"| {label} | {shape} | {len(group)} | {force} | {moments} | {opening} |")
    return "\n".join(lines)


def stack_table():
    lines = []
    for name, row in STACKS.items():
        ratios = [member_stiffness(name, method) for method in METHODS]
        cells = [row["thread"], row["layers"].replace("/", " + "), row["outer_diameter"]]
        cells.append(f"{float(row['stiffness']):,.0f}")
        cells += ["–" if ratio is None else f"{ratio:.2f}" for ratio in ratios]
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)


if __name__ == "__main__":
    print(flange_table(), stack_table(), sep="\n\n")
