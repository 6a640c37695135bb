"""What stands beside each headline number."""

from boltcore import Design, analyze
from boltcore._analysis.analysis import Analysis
from boltcore._output.headlines import headlines_of
from boltcore._studies.presets import preset
from tests.support.designs import DEFAULT, layers


def headline(design, key):
    return next(each for each in headlines_of(Analysis.of(design), "SI") if each.figure.key == key)


def test_a_least_clamp_force_stands_beside_what_the_check_counts():
    design = DEFAULT.with_changes({"joint.min_clamp_force": 70e3})
    left = 0.75 * 146.876 - 0.75 * 1.5 * 38.5  # kN, under the factored load
    assert headline(design, "clamp_force").limit == (f"{left:.2f} kN counts; needs 70.00 kN",)


def test_a_flanges_prying_force_does_not_count_toward_it():
    design = preset("Pressure-vessel cover").with_changes({"joint.min_clamp_force": 84e3, "safety.factor": 1})
    result = analyze(design)
    left = (result.preload_min - result.load_per_bolt) / 1000
    assert left < 84 < result.clamp_force / 1000
    assert headline(design, "clamp_force").limit == (f"{left:.2f} kN counts; needs 84.00 kN",)


def test_with_mixed_sizes_the_headlines_name_their_bolt():
    design = Design(
        bolt={"thread": "M12", "grade": "8.8"},
        preload={"force": 15e3},
        joint={"layers": layers(("steel", 20), ("steel", 20))},
        pattern={"positions": [[0, 60], [-50, 0], [50, 0]], "threads": ["M6", "M12", "M12"]},
        load={"tension": 20e3},
    )
    assert headline(design, "bolt_stress").scope == "bolt 2, M12"
    assert "moments" not in headline(design, "separation_load").limit[0]
