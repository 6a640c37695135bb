"""A seeded random walk over every control in sight, extremes included."""

import os
from random import Random

import bqplot as bq
import ipywidgets as w
import numpy as np
import pytest

from boltcore import Design, analyze
from boltcore._base.quantities import terms
from boltcore._studies.presets import preset_names
from dashboard._navigator import TAB_OF
from dashboard._widgets.picker import Picker
from tests.support.designs import TABLES

USUAL = ["", "", "0.12", "0.5", "1", "2", "12", "25", "60", "150", "400", "M12", "1/2-13", "-40; 60", "0;0\n90;0\n0;70"]
EXTREME = ["0", "-1", "1e-6", "0.001", "0.9999", "1000", "1e4", "1e6", "1e9", "-1e9", "nan", "<b>", "M1.6", "M900x8"]
HEADLINES = (
    "bolt_force",
    "proof_utilization",
    "bolt_stress",
    "separation_load",
    "bolts_required",
)
SLOW = ("PDF", "Problem sheet", "Answer key", "report.pdf", "Share live")


def move(ui, random):
    widgets = [each for each in ui.visible() if not getattr(each, "disabled", False)]
    kind = random.choice(["tab", "slider", "typed", "button", "other", *["text"] * 3, *["choice", "action"] * 2])

    def pick(kinds):
        return random.choice([each for each in widgets if isinstance(each, kinds)])

    if kind == "tab":
        ui.tab(random.choice(list(TAB_OF)))
    elif kind == "slider":
        slider = pick(w.FloatSlider | w.IntSlider)
        slider.value = random.choice([slider.min, slider.max, round(random.uniform(slider.min, slider.max), 1)])
    elif kind == "typed":
        ui.receive("typed", slider=pick(w.FloatSlider | w.IntSlider)._dom_classes, text=random.choice(USUAL + EXTREME))
    elif kind == "text":
        pick(w.Text | w.Textarea | Picker).value = random.choice(random.choice([USUAL, USUAL, EXTREME]))
    elif kind == "choice":
        choice = pick(w.Dropdown | w.ToggleButtons | w.SelectionSlider)
        choice.index = random.randrange(len(choice.options))
    elif kind == "button":
        if isinstance(button := pick(w.Button | w.ToggleButton), w.ToggleButton):
            button.value = not button.value and button.description != "Present"
        elif button.description not in SLOW:
            button.click()
    elif kind == "action":
        name = random.choice(sorted({name for name, _ in ui.actions()} - {"example", "reset"}))
        argument = random.choice([argument for each, argument in ui.actions() if each == name])
        if argument not in SLOW:
            ui.receive(f"action:{name}", arg=argument)
    elif kind == "other" and ui.view == "Cases":
        ui.upload(
            "loads", random.choice([b"Case,Fz [kN]\na,0\nb,-90", *(p.read_bytes() for p in sorted(TABLES.iterdir()))])
        )
    if ui.state.errors and random.random() < 0.6:
        ui.receive("action:discard")


def check(ui):
    assert ui.state.fault is None
    for mark in (mark for each in ui.visible() if isinstance(each, bq.Figure) for mark in each.marks):
        assert all(np.isfinite(getattr(mark, name)).all() for name in ("x", "y"))
        assert all(np.isfinite([each.min, each.max]).all() and each.min < each.max for each in mark.scales.values())
    assert not any(each in ui.markup for each in (":nan", "nan ", '"nan', ":inf"))
    if ui.state.errors:
        assert "Stale" in ui.shown("verdict") and ui.is_disabled("PDF")
        return
    if ui.state.paused_work and ui.view == "Learn":
        assert "A lesson" in ui.shown("verdict") and 'data-key="bolt_force"' not in ui.markup
        return
    result = analyze(Design.from_dict(ui.app.design.to_dict()), ui.app.review.loads)
    assert ui.shown("verdict")[2:] in result.verdict
    keys = list(HEADLINES)
    if result.preload:
        keys.append("clamp_force")
    if result.design.safety.procedure in (None, "textbook"):
        keys.append("allowable_stress")
    for key in keys:
        if result.values[key] is None:
            assert ui.shown(key) in ("n/a", "none")
        else:
            assert ui.shown(key) == terms()[key].show(result.values[key], ui.state.units)
    assert ui.with_class("preload-ratio").value == pytest.approx(result.preload_ratio, abs=0.0051, rel=1e-12)
    assert ui.with_class("safety-factor").value == pytest.approx(result.design.safety.factor, abs=0.026)


@pytest.mark.parametrize("seed", range(int(os.environ.get("WALKS", 6))))
def test_the_page_never_fails_and_always_shows_the_current_result(ui, seed):
    random = Random(seed)
    ui.example(preset_names()[-seed % len(preset_names())])
    for _ in range(200):
        move(ui, random)
        check(ui)
