"""The fatigue diagram: stress amplitude against mean stress."""

import numpy as np

from boltcore._analysis.analysis import Analysis
from boltcore._analysis.checks.fatigue import band_ends, cycle_at, limit_of
from boltcore._base.quantities import terms
from boltcore._base.units import STRESS, System
from boltcore._inputs.design.design import field_at

from .shapes import COLORS, Chart, Dot, Series, axis_label, rescaled

_TITLE = "Fatigue diagram"


def fatigue_diagram(analysis: Analysis, system: System) -> Chart:
    if "fatigue" not in analysis.checks:
        return Chart(_TITLE, caption=f"Fatigue is not checked: it {analysis.not_checked['fatigue']}.")
    model, demand = analysis.model, analysis.checks["fatigue"].point.demand
    limit, unit = limit_of(model), STRESS.scale(system)
    name = field_at("safety.fatigue_criterion").text(limit.criterion, system)
    means = limit.strength * np.sin(np.linspace(0, np.pi / 2, 24 if limit.criterion in ("gerber", "elliptic") else 2))
    outline = list(zip(means, limit.amplitude_at(means), strict=True))
    series = [Series(rescaled(outline, unit, unit), COLORS["limit"], "line", f"{name} limit")]
    dots = []
    for index, preload in enumerate(band_ends(model)):
        cycle, factored = cycle_at(model, demand, preload, 1.0), cycle_at(model, demand, preload, model.safety)
        start, mean, amplitude = float(cycle.start), float(cycle.mean), float(cycle.amplitude)
        reach = max(1 / used, 1) if (used := float(limit.used(cycle))) > 1e-9 else 1
        line = [(start, 0), (start + reach * (mean - start), reach * amplitude)]
        series.append(Series(rescaled(line, unit, unit), COLORS["bolt"], "dashed", "" if index else "Load line"))
        dots.append(Dot((mean / unit, amplitude / unit), COLORS["bolt"], "" if index else "Cycle"))
        at = (float(factored.mean) / unit, float(factored.amplitude) / unit)
        dots.append(Dot(at, COLORS["load"], "" if index else "× safety factor"))
    amplitude_text, factor = (
        terms()[key].show(analysis.values[key], system) for key in ("stress_amplitude", "fatigue_factor")
    )
    caption = (
        f"Amplitude {amplitude_text}, fatigue factor {factor}."
        + " One line for each end of the preload band." * model.has_band
    )
    labels = (axis_label(name, STRESS, system) for name in ("Mean stress", "Stress amplitude"))
    return Chart(_TITLE, next(labels), next(labels), series, dots, caption=caption)
