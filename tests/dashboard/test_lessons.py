"""Each lesson is played through the dashboard, and its claims are checked against boltcore."""

import re

import pytest
from bqplot import Figure

from boltcore import InputError
from boltcore._teaching.lessons.library import BUILT_IN, FOLDER_VARIABLE, all_lessons, prove
from tests.support.designs import STACKED
from tests.support.docs import blocks

LESSONS = all_lessons()[0]
FIRST = (BUILT_IN / "1-load-share.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize("path", sorted(BUILT_IN.glob("*.toml")), ids=lambda path: path.stem)
def test_the_claims_hold_wherever_the_goal_is_reached(path):
    assert all(stage.claims for stage in prove(path).stages)


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize("name", LESSONS)
def test_every_answer_gets_its_own_explanation_and_the_users_design_comes_back(ui, name, units):
    ui.app.design = STACKED
    ui.receive("link", fragment=f"lesson={name}&units={units}")
    for number, stage in enumerate(LESSONS[name].stages):
        for index, answer in enumerate(stage.answers):
            ui.receive("action:stage", arg=number)
            ui.receive("action:predict", arg=index)
            assert answer.feedback not in ui.text
            control = ui.with_class("bolt-lesson-control").children[0]
            control.index = 0 if stage.chart == "fatigue" else len(control.options) - 1
            assert answer.feedback in ui.text and ("prediction holds" in ui.text) == answer.correct
            assert not re.search("[{}]|n/a", ui.with_class("bolt-prose").children[-1].value)
    ui.receive("action:leave-lesson")
    assert ui.app.design == STACKED


def test_the_right_answer_has_no_usual_place():
    places = [stage.right_answer for lesson in LESSONS.values() for stage in lesson.stages]
    assert all(places.count(place) >= len(places) / 5 for place in range(3))


def test_the_explanation_uses_the_learners_own_numbers(ui):
    ui.receive("link", fragment="lesson=1")
    ui.receive("action:predict", arg=0)
    ui.with_class("bolt-lesson-slider").label = "240 kN"
    assert "pulled with 60 kN, yet its force rose by only 15 kN" in ui.text
    ui.state.edit({"joint.factor": 0.9})
    assert "no longer the lesson's joint" in ui.text and "rose by only" not in ui.text


@pytest.mark.parametrize("name", LESSONS)
def test_only_the_question_and_the_picture_show_before_a_prediction(ui, name):
    ui.receive("link", fragment=f"lesson={name}")
    assert 'data-key="picture"' in ui.markup and not any(isinstance(each, Figure) for each in ui.visible())
    assert not re.search("Passes|Fails|Play", ui.text)


def test_progress_is_kept_part_by_part_and_the_list_leads_on(ui):
    for subject in ("load-share", "stiffness"):
        ui.receive("link", fragment=f"lesson={subject}")
        ui.receive("action:predict", arg=0)
        control = ui.with_class("bolt-lesson-control").children[0]
        control.index = len(control.options) - 1
    ui.receive("action:leave-lesson")
    assert f"1 of {len(LESSONS)} lessons done" in ui.text and "1 of 2 parts done" in ui.text
    assert f"Continue: {LESSONS['separation'].title}" in ui.text
    assert ("lesson", "stiffness/2") in ui.actions()
    ui.receive("action:lesson", arg="stiffness/3")
    assert "has no part" in ui.text


@pytest.mark.parametrize(("setting", "is_offered"), [("1", False), ("0", True)])
def test_a_host_can_hide_the_answers(ui, monkeypatch, setting, is_offered):
    monkeypatch.setenv("BOLT_DASHBOARD_HIDE_ANSWERS", setting)
    ui.receive("link", fragment="practice=42")
    buttons = {getattr(each, "description", "") for each in ui.visible()}
    assert "Problem sheet" in buttons
    assert ("Answer key" in buttons, "Show the solution" in buttons) == (is_offered, is_offered)


def test_the_manuals_example_lesson_is_offered(ui, tmp_path, monkeypatch):
    (tmp_path / "more-bolts.toml").write_text(blocks("docs/lessons.md", "toml")[0], encoding="utf-8")
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
    ui.tab("Learn")
    assert ("lesson", "more-bolts") in ui.actions()


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("0.25 * after.load_per_bolt", "after.load_per_bolt", "is false"),
        (">= 200000", ">= 1e9", "the goal must be"),
        ("{after.bolt_force}", "{after.bolt_forse}", "bolt_forse"),
        ('"not after.separated"', '"open(1)"', "not plain arithmetic"),
        ("correct = true", "", "exactly one answer"),
        ('title = "', "title = ", "line 1"),
        ('chart = "joint"', 'chart = "pie"', "chart must be"),
    ],
)
def test_a_faulty_lesson_is_refused_with_its_place(tmp_path, old, new, words):
    (tmp_path / "mine.toml").write_text(FIRST.replace(old, new), encoding="utf-8")
    with pytest.raises(InputError, match=f"mine.toml: .*{words}"):
        prove(tmp_path / "mine.toml")
