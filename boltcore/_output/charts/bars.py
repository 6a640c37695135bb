"""Bar charts: utilization, the preload waterfall, where the torque goes, and which inputs matter."""

import math

from boltcore._analysis import Analysis, marked_percent
from boltcore._base import FORCE, TORQUE, System, show, terms
from boltcore._studies import levers, preload_windows

from .shapes import COLORS, Bar, Bars


def utilization_bars(analysis: Analysis, system: System) -> Bars:
    """Each check's demand over its capacity."""
    bars = []
    for key, outcome in analysis.checks.items():
        color = "fail"
        if outcome.passed:
            color = "limit" if analysis.gaps else "pass"
        text = marked_utilization(analysis, outcome.utilization)
        bars.append(Bar(analysis.check(key).label, 0, outcome.utilization, COLORS[color], text))
    caption = "Incomplete: these checks alone do not show that it passes." if analysis.status == "incomplete" else ""
    return Bars("Utilization, with the safety factor", bars, 0, 1.5, 1.0, "100 %", caption)


def marked_utilization(analysis: Analysis, utilization: float, label: str = "") -> str:
    """A utilization behind its mark, with any check's label. Nothing in an incomplete design has the mark of a pass."""
    marked = marked_percent(utilization, label)
    return marked.removeprefix("✓ ") if analysis.gaps else marked


def preload_waterfall(analysis: Analysis, system: System) -> Bars:
    """The steps from the stated preload up to the highest and down to the lowest."""
    model, title = analysis.model, "Preload band"
    if not model.preloaded:
        return Bars(title, (), caption="A plain bolt has no preload.")
    stated, top, bottom = float(model.preload), float(model.scatter_max), float(model.scatter_min)
    settled = max(bottom - model.embedding_loss, 0)
    relaxed = max(settled - model.relaxation_loss, 0)
    steps = [
        ("Highest", 0, float(model.preload_max)),
        ("Thermal gain", top, float(model.preload_max)),
        ("Scatter up", stated, top),
        ("Stated preload", 0, stated),
        ("Scatter down", stated, bottom),
        ("Embedding", bottom, settled),
        ("Relaxation", settled, relaxed),
        ("Thermal loss", relaxed, float(model.preload_min)),
        ("Lowest", 0, float(model.preload_min)),
    ]
    bars, proof = [], model.bolt.proof_load
    for label, start, end in steps if model.has_band else steps[3:4]:
        if label in ("Highest", "Stated preload", "Lowest"):
            color = "fail" if end > proof * (1 + 1e-9) else "preload"
            bars.append(Bar(label, start, end, COLORS[color], show(end, FORCE, system)))
        elif not math.isclose(end, start):
            sign = "+" if end > start else "−"
            bars.append(Bar(label, start, end, COLORS["limit"], sign + show(abs(end - start), FORCE, system)))
    caption = "Tightening is taken as exact, which no real method is." if top == bottom else ""
    return Bars(title, bars, 0, 1.1 * max(proof, float(model.preload_max)), proof, "Proof", caption)


def torque_split(analysis: Analysis, system: System) -> Bars:
    """The shares of the torque that stretch the bolt and that friction takes."""
    title, arms = "Where the torque goes", analysis.model.torque_arms
    if not arms or not analysis.model.preloaded:
        return Bars(title, (), caption="This needs a preload, and a nut factor or friction.")
    bars, start, torques = [], 0.0, analysis.some_values(arms)
    for key, arm in arms.items():
        share = arm / sum(arms.values())
        label = terms()[key].label.removeprefix("Torque into ").capitalize()
        text = f"{show(torques[key], TORQUE, system)}, {100 * share:.0f} %"
        bars.append(Bar(label, start, start + share, COLORS["preload" if key == "stretch_torque" else "limit"], text))
        start += share
    return Bars(title, bars)


def lever_bars(analysis: Analysis, system: System) -> Bars:
    """The inputs that move the governing check the most."""
    title = f"What moves {analysis.check(analysis.governing).label.lower()} most"
    ranked = levers(analysis)[:6]
    if not ranked:
        return Bars(title, (), caption="No small change moves this check.")
    bars = []
    for each in ranked:
        ends = (each.down or 0, each.up or 0, 0)
        text = " / ".join("n/a" if change is None else f"{100 * change:+.1f}" for change in (each.down, each.up))
        bars.append(Bar(f"{each.label} {each.step}", min(ends), max(ends), COLORS["load"], text))
    caption = "Change in utilization, in points, as the input goes down / up."
    return Bars(title, bars, -ranked[0].reach, ranked[0].reach, 0.0, "now", caption)


def window_bars(analysis: Analysis, system: System) -> Bars:
    """The ranges of the preload ratio in which every check passes."""
    title, proof = "Preload ratios that pass", analysis.model.bolt.proof_load
    if not (windows := preload_windows(analysis)):
        reason = "No preload passes; something else must change."
        if analysis.gaps:
            reason = "No preload passes while an input is missing."
        elif not analysis.model.has_factor:
            reason = "Set a joint factor first."
        return Bars(title, (), caption=reason)
    bars = [Bar("Window", low, high, COLORS["pass"], f"{low:.3f} to {high:.3f}") for low, high in windows]
    forces = "; ".join(" to ".join(show(ratio * proof, FORCE, system) for ratio in window) for window in windows)
    return Bars(title, bars, 0, 1, float(analysis.model.preload) / proof, "now", f"As a stated preload: {forces}.")
