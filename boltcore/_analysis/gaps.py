"""What keeps a verdict incomplete: something that the user gave and that no running check answers for."""

from collections.abc import Iterator
from dataclasses import dataclass

from boltcore._inputs import Preload, label_of

from .calculation import Calculation
from .clearance import fits_beside_wall, sinks_through_first_layer
from .count import has_cover

# A moment under this many proof loads times diameters bends the bolt by under a tenth of its proof stress.
_SLIGHT_MOMENT = 0.01
_UNANSWERED = {
    "shear": "No check shows that the bolts bear the shear",
    "cycle": "No check resists the load cycle",
    "seal": "The clamp force that the seal needs is not checked",
}


@dataclass(frozen=True)
class Gap:
    """``path`` is the input that would close the gap, and ``sentence`` says what is left unchecked without it."""

    path: str
    sentence: str

    @property
    def label(self) -> str:
        """The input's name on the page."""
        return label_of(self.path)


def gaps_of(calculation: Calculation) -> list[Gap]:
    """Every gap, with one entry for each missing input."""
    found: dict[str, Gap] = {}
    own = (Gap(*each) for each in calculation.procedure.gaps(calculation))
    for gap in (*own, *_unanswered(calculation), *_unstated(calculation)):
        found.setdefault(gap.path, gap)
    return list(found.values())


def _unanswered(calculation: Calculation) -> Iterator[Gap]:
    loading, joint = calculation.loading, calculation.models[0].design.joint
    given = {
        "shear": loading.has_shear,
        "cycle": loading.cycle is not None,
        "seal": bool(joint.min_clamp_force or joint.gasket_stress),
    }
    answered = {check.resists for check in calculation.checks.values()}
    for load, unanswered in _UNANSWERED.items():
        if not given[load] or load in answered:
            continue
        needs = [
            (check, calculation.skipped[key])
            for key, check in calculation.procedure.checks.items()
            if check.resists == load and calculation.skipped[key].path
        ]
        if needs:
            check, need = needs[-1]
            yield Gap(need.path, f"{unanswered}: the {check.label.lower()} check {need.reason}.")
        else:
            yield Gap("safety.procedure", f"{unanswered}: {calculation.procedure.label} has none for it.")


def _unstated(calculation: Calculation) -> Iterator[Gap]:
    loading, model = calculation.loading, calculation.models[0]
    design = model.design
    ways = (design.preload.ratio, design.preload.force, design.preload.torque)
    if not model.preloaded and ways == (None, None, None) and design.preload != Preload():
        yield Gap("preload.ratio", "Tightening inputs are given without a preload. Give one, or 0 for a plain bolt.")
    if not fits_beside_wall(calculation):
        path = "pattern.circle_diameter" if has_cover(model) else "joint.flange.load_offset"
        yield Gap(path, "It cannot be assembled: move the bolts away from the flange's wall.")
    if any(map(sinks_through_first_layer, calculation.models)):
        yield Gap("bolt.head", "The countersunk head is deeper than the first layer, which it would not clamp.")
    if design.load.cycle == "envelope" and loading.table is None:
        yield Gap("load.cycle", "The cycle is to be formed from a load table, and there is none.")
    if loading.shear_cycles and "slip" not in calculation.checks:
        sentence = "The shear cycles, which only friction can resist: a bolt's fatigue in shear is not checked."
        yield Gap("joint.friction" if model.preloaded else "preload.ratio", sentence)
    slight = _SLIGHT_MOMENT * model.bolt.proof_load * model.bolt.thread.diameter
    if loading.largest_bolt_moment > slight and design.load.bolt_moments is None:
        sentence = (
            "The table puts moments on single bolts, which no check resists. Set them aside if the faces carry them."
        )
        yield Gap("load.bolt_moments", sentence)
    if loading.reversal_is_uncarried(model.count):
        sentence = "The reversed moment lifts the plate off its edge, and one row of bolts cannot carry it."
        yield Gap("pattern.edge_x" if design.pattern.edge_y is None else "pattern.edge_y", sentence)
