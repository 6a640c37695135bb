"""The load slider, and what every slider does with the page's answers."""

import math
import time
from unittest.mock import patch

import pytest
from pytest import approx

from tests.support.designs import DEFAULT

KIP = 4448.2216


def test_it_sets_the_total_load_and_reaches_past_opening(ui):
    slider = ui.with_class("total-load")
    assert (slider.value, slider.description) == (140, "Total load (kN)")
    slider.value = 280
    assert ui.app.design.load.tension == 280_000
    assert ui.shown("bolt_force") == f"{0.75 * 146.876 + 0.25 * 280 * 1.1 / 4:.1f} kN"
    slider.value = slider.max
    assert ui.app.result.clamp_force == 0


def test_it_follows_the_units_without_changing_the_design(ui):
    ui.with_class("bolt-units").value = "US"
    slider = ui.with_class("total-load")
    assert slider.description == "Total load (kip)" and slider.value == approx(140_000 / KIP, abs=slider.step)
    assert ui.app.design.load.tension == 140_000 and "Exactly 31.47" in ui.text
    slider.value = 50
    assert ui.app.design.load.tension == approx(50 * KIP)


def test_under_a_pressure_it_sets_the_pressure(ui):
    ui.app.design = DEFAULT.with_changes({"load.tension": None, "load.pressure": 2, "load.pressure_diameter": 200})
    ui.with_class("total-load").value = 4
    assert (ui.app.design.load.pressure, ui.app.design.load.tension) == (4, None)
    assert f"{4 * math.pi * 100**2 / 1000:.1f} kN on all bolts" in ui.text
    ui.state.set_axial_load(math.pi * 100**2)
    assert ui.app.design.load.pressure == 1


def test_the_other_loads_keep_their_proportions_even_through_zero(ui):
    others = {"load.moment_x": 7e6, "load.shear": -14e3, "load.min_tension": 70e3}
    ui.app.design = DEFAULT.with_changes({"pattern.circle_diameter": 200, **others})
    for value in (20, 0, 70):
        ui.with_class("total-load").value = value
    load = ui.app.design.load
    assert (load.tension, load.moment_x, load.shear, load.min_tension) == (70e3, 3.5e6, -7e3, 35e3)


def test_a_shear_alone_is_dialed_by_its_size_and_keeps_its_direction(ui):
    ui.app.design = DEFAULT.with_changes({"load.tension": None, "load.shear_y": -28e3})
    slider = ui.with_class("total-load")
    assert (slider.value, slider.description) == (28, "Shear −Fy (kN)")
    slider.value = 40
    assert ui.app.design.load.shear_y == -40e3


def test_under_a_table_it_shows_the_worst_case_and_is_off(ui):
    ui.tab("Cases")
    ui.upload("loads", b"Case,Fz [kN]\na,10\nb,200")
    assert ui.with_class("total-load").disabled and ui.with_class("total-load").value == 200
    ui.state.set_load(5)
    assert ui.app.design.load.tension == 140_000


@pytest.mark.parametrize(("text", "force"), [("31.5 kip", 31.5 * KIP), ("5000", 5e6), ("-20", -2e4), ("0,5", 500)])
def test_a_typed_load_is_neither_clamped_nor_snapped(ui, text, force):
    ui.receive("typed", slider=["bolt-slider", "total-load"], text=text)
    slider = ui.with_class("total-load")
    assert ui.app.design.load.tension == approx(force) and slider.value == approx(force / 1000, abs=slider.step)


def test_a_late_answer_from_the_page_is_not_an_edit(ui):
    for ratio in (0.3, 0.5):
        ui.app.design = DEFAULT.with_changes({"preload.ratio": ratio})
    slider = ui.with_class("preload-ratio")
    slider.set_state({"value": 0.30000000000000004})
    assert (ui.app.design.preload.ratio, slider.value) == (0.5, 0.5)
    slider.set_state({"value": 0.30000000000000004})  # it has been answered, so this one is the user's
    assert ui.app.design.preload.ratio == 0.3


@pytest.mark.parametrize("delay", [0, 30])
def test_a_late_answer_in_other_units_is_neither_applied_nor_echoed(ui, delay):
    ui.app.design = DEFAULT.with_changes({"pattern.count": 14})  # the same 140 kN on a longer track
    ui.state.set_units("US")
    slider = ui.with_class("total-load")
    with patch.object(slider.comm, "send") as send, patch("time.monotonic", return_value=time.monotonic() + delay):
        slider.set_state({"value": 140.00000000000003})
    assert ui.app.design.load.tension == 140_000
    told = [call.kwargs["data"]["state"]["value"] for call in send.call_args_list]
    assert told == [approx(140_000 / KIP, abs=slider.step)]
