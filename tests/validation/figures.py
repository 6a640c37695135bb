"""A published figure beside the computed one."""

from dataclasses import dataclass

from boltcore import Design, analyze

LBF, INCH = 4.4482216152605, 25.4
UNITS = {
    **dict.fromkeys(("", "N", "MPa", "mm", "mm²", "mm³", "mm⁴", "°"), 1),
    "kN": 1e3,
    "N·m": 1e3,
    "1e-6 mm/N": 1e-6,
    "lbf": LBF,
    "kip": 1e3 * LBF,
    "ksi": 1e3 * LBF / INCH**2,
    "in²": INCH**2,
    "lbf·in": LBF * INCH,
    "Mlbf/in": 1e6 * LBF / INCH,
}


@dataclass(frozen=True)
class Figure:
    """``value`` is in base units. ``right`` replaces the published figure where the source is wrong.

    ``within`` is a difference, in the figure's unit, that is allowed because the source prints so few digits.
    """

    name: str
    published: float
    unit: str
    value: float
    right: float | None = None
    within: float = 0.0

    @property
    def computed(self):
        return self.value / UNITS[self.unit]


@dataclass(frozen=True)
class Case:
    title: str
    tolerance: float
    figures: list
    remark: str = ""


def joint(thread, grade, **fields):
    """Analyze a design whose fields are written as ``section_field``."""
    design = {"bolt": {"thread": thread, "grade": grade}}
    for name, value in fields.items():
        section, _, field = name.partition("_")
        design.setdefault(section, {})[field] = value
    return analyze(Design.from_dict(design))


def procedure_figures(result, rows):
    """A figure for each row of a procedure's value, its published figure, its unit, and any fields of `Figure`."""
    values = result.to_dict()["procedure"]["values"]
    return [Figure(f"`{name}`", published, unit, values[name], **dict(*more)) for name, published, unit, *more in rows]


def changed(result, changes):
    return analyze(result.design.with_changes(changes))


def inch_layers(*pairs):
    return [{"thickness": f"{thickness} in", "modulus": f"{modulus} Mpsi"} for thickness, modulus in pairs]
