"""Every input can be reached, what is missing is offered, and the verdict says only what was checked."""

import math
import re

import pytest
from pytest import approx

from boltcore._inputs.design.design import all_paths
from boltcore._inputs.design.sections import Layer, fields_of
from boltcore._studies.presets import preset, preset_names
from dashboard._navigator import TAB_OF
from tests.support.designs import DEFAULT, EVERY_CHECK, STACKED

RELEASED_TABS = {
    "Overview": "Overview",
    "Joint": "Stack Tightening Pattern",
    "Loads": "Cases",
    "Checks": "Checks Results",
    "Improve": "Compare Explore Size",
    "Learn": "Learn Reference",
}


def focused_control(ui, path):
    """Follow the link to an input, and give the control that the page is told to focus, if it is in sight."""
    ui.receive("action:field", arg=path)
    wanted = [message["class"] for message, _ in ui.sent if message["type"] == "focus"][-1]
    return next((each for each in ui.visible() if wanted in each._dom_classes), None)


def test_every_field_of_a_design_has_a_control_that_its_link_brings_into_sight(ui):
    wanted = {*all_paths(), *(f"joint.layers.0.{name}" for name in fields_of(Layer))}
    choices = [
        [("flange", "L"), ("pattern", "grid")],
        [("flange", "cover")],
        [("stack", "tapped"), ("pattern", "free")],
    ]
    for clicks in choices:
        ui.app.design = DEFAULT
        for name, argument in clicks:
            ui.tab(name.capitalize())
            ui.receive(f"action:{name}", arg=argument)
        assert not ui.state.is_stale
        wanted = {path for path in wanted if focused_control(ui, path) is None}
    for procedure in ("vdi2230", "nasa5020", "ecss"):
        ui.app.design = EVERY_CHECK.with_changes({"safety.procedure": procedure})
        wanted = {path for path in wanted if focused_control(ui, path) is None}
    ui.app.design = DEFAULT
    ui.receive("action:field", arg="preload.force")
    for way in ("force", "torque", "stretch", "angle"):
        ui.labeled("Preload as").value = way
        wanted = {path for path in wanted if focused_control(ui, path) is None}
    assert wanted == set()


def test_depth_is_out_of_sight_until_it_is_chosen(ui):
    rare = {"joint-insert", "joint-flange-wall", "preload-torque-tolerance", "preload-stretch", "pattern-threads"}
    for view in TAB_OF:
        ui.tab(view)
        assert not {f"field-{each}" for each in rare} & {name for each in ui.visible() for name in each._dom_classes}
    ui.app.design = STACKED.with_changes({"preload.relaxation": 0.05})
    ui.tab("Tightening")
    assert ui.field("preload.relaxation").value == "0.05"


@pytest.mark.parametrize(
    ("view", "path", "text"),
    [
        ("Loads", "load.moment_x", "2"),
        ("Loads", "load.pressure", "1"),
        ("Loads", "load.temperature_change", "-40; 60"),
        ("Tightening", "preload.embedding", "10"),
        ("Tightening", "preload.thread_friction", "0.1"),
        ("Pattern", "pattern.threads", "M20; M20; M16; M16"),
    ],
)
def test_an_input_that_needs_another_offers_it(ui, view, path, text):
    focused_control(ui, path)
    ui.field(path).value = text
    assert ui.view == view and "Stale" in ui.shown("verdict")
    ui.receive("action:offer", arg=next(argument for name, argument in ui.actions() if name == "offer"))
    assert not ui.state.is_stale and ui.state.value(path)


@pytest.mark.parametrize("example", preset_names())
def test_every_one_click_start_works_on_every_example(ui, example):
    starts = {"stack": "through washers tapped", "flange": "L T cover", "pattern": "circle grid free"}
    for name, kinds in starts.items():
        for kind in kinds.split():
            ui.app.design = preset(example)
            ui.tab(name.capitalize())
            if (name, kind) in ui.actions():
                ui.receive(f"action:{name}", arg=kind)
                assert not ui.state.is_stale and ui.app.design != preset(example), (kind, ui.state.errors)


def test_a_new_stack_starts_on_the_vdi_method_and_sets_the_joint_factor(ui):
    ui.tab("Joint")
    ui.click("Start with two steel plates")
    joint = ui.app.design.joint
    assert (joint.method, joint.factor, len(joint.layers)) == ("vdi", None, 2)


def test_a_cover_takes_the_same_force_as_a_pressure(ui):
    ui.tab("Flange")
    ui.click("Round cover")
    assert ui.app.result.load_per_bolt * ui.app.design.pattern.count == approx(140_000 * 1.1, rel=1e-3)


@pytest.mark.parametrize("kind", ["L-flange", "T-stub", "Round cover"])
def test_a_new_flange_leaves_a_sound_design_and_says_if_it_took_more_bolts(ui, kind):
    before = ui.app.design
    ui.tab("Flange")
    ui.click(kind)
    assert ui.app.result.passed and not ui.app.result.warnings
    assert ("raised from 4" in ui.text) == (ui.app.design.pattern.count > 4)
    ui.click("Undo")
    assert ui.app.design == before


def test_a_new_flange_keeps_the_count_of_a_design_that_failed(ui):
    ui.app.design = ui.app.design.with_changes({"pattern.count": 1})
    ui.tab("Flange")
    ui.click("L-flange")
    assert ui.app.design.pattern.count == 1


def test_scatter_from_an_uncertainty_is_not_called_exact(ui):
    ui.tab("Tightening")
    method = ui.app._navigator.panel._lists["method"]
    assert method.value.startswith("Exact")
    ui.app.design = ui.app.design.with_changes({"preload.uncertainty": 0.25})
    assert method.value == ""


@pytest.mark.parametrize("tab", RELEASED_TABS)
def test_a_released_tab_name_leads_to_its_place(ui, tab):
    for name in RELEASED_TABS[tab].split():
        ui.app._persistence.restore_view({"tab": name, "presenting": False})
        assert ui.with_class("bolt-tabs").value == tab
        assert ui.view == name or (name == "Reference" and "Stress area" in ui.text)


def test_an_unchecked_shear_is_incomplete_everywhere_and_links_to_what_is_missing(ui):
    ui.app.design = STACKED.with_changes({"load.shear": 20e3, "bolt.grade": None, "bolt.proof_strength": 600})
    assert ui.shown("verdict").startswith("? Incomplete") and "bolt-incomplete" in ui.markup
    assert ("field", "bolt.tensile_strength") in ui.actions()
    ui.tab("Stack")
    assert "✓" not in ui.text
    assert focused_control(ui, "bolt.tensile_strength") and "The verdict waits for this" in ui.text
    ui.field("bolt.tensile_strength").value = "830"
    assert "Passes" in ui.shown("verdict")


def test_each_fix_button_makes_a_failing_design_pass(ui):
    failing = DEFAULT.with_changes({"load.tension": 400e3})
    ui.app.design = failing
    fixes = [argument for name, argument in ui.actions() if name == "fix"]
    assert fixes and "Fails" in ui.shown("verdict")
    for label in fixes:
        ui.app.design = failing
        ui.click(label)
        assert ui.app.result.passed


def test_the_caveat_the_assumptions_and_the_unused_inputs_are_by_the_verdict(ui):
    changes = {"pattern.circle_diameter": 200, "load.moment_x": 1e6, "joint.friction": 0.2}
    ui.app.design = STACKED.with_changes(changes)
    assert "Prying is not checked" in ui.with_class("bolt-summary").value
    remarks = ui.with_class("bolt-remarks").value
    assert "Assumed" in remarks and 'data-arg="joint.friction"' in remarks and remarks.count("there is no shear") == 1


def test_each_headline_says_which_bolts_it_is_for_and_stands_beside_its_limit(ui):
    tiles = dict(re.findall('bolt-tile-([a-z_]+)"(.*?)</button>', ui.markup))
    assert "one bolt" in tiles["bolt_force"] and "146.9 kN" in tiles["bolt_force"]
    assert "all bolts" in tiles["separation_load"] and "140.0 kN" in tiles["separation_load"]
    assert "600 MPa" in tiles["bolt_stress"] and ui.shown("bolt_stress") == f"{119_782 / 244.8:.1f} MPa"


def test_a_procedure_is_named_by_the_verdict_and_turns_off_a_slider_that_does_nothing(ui):
    ui.app.design = EVERY_CHECK.with_changes({"safety.procedure": "vdi2230"})
    assert "VDI 2230" in ui.with_class("bolt-summary").value and ui.with_class("safety-factor").disabled


def test_a_design_with_a_flange_is_offered_none_and_each_check_that_does_not_run_has_a_reason(ui):
    ui.example("Pressure-vessel cover")
    ui.tab("Checks")
    assert "Add a flange" not in ui.text and "</b> ." not in ui.markup


def test_size_recommends_one_design_and_it_passes(ui):
    ui.tab("Improve")
    assert ui.text.count("Recommended") == 1
    ui.click("Apply")
    assert ui.app.result.passed and "In use" in ui.text


def test_size_marks_each_design_whose_prying_is_outside_the_checked_range(ui):
    ui.example("Pressure-vessel cover")
    ui.tab("Size")
    rows = re.findall("<tr>(.*?)</tr>", ui.markup)[1:]
    marks = []
    for row in rows:
        _, thread, _, count, *_ = re.findall("<td[^>]*>(.*?)</td>", row)
        spacing = math.pi * 380 / int(count) / int(thread[1:])  # in diameters, checked down to 2.5
        marks.append("prying out of range" in row)
        assert marks[-1] == (spacing < 2.45)
    assert any(marks) and not all(marks)
