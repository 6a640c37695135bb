"""Lessons, practice, working and presenting, in the browser."""

import re

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from boltcore._teaching.lessons.library import all_lessons
from tests.support.designs import pdf_pages

LOWERED = ("preload.ratio", "joint.flange.load_offset")  # the lessons' other sliders are raised


def test_a_student_who_answers_wrongly_gets_through_every_lesson_and_is_remembered(visit, server):
    app = visit(server.url, 1366, 660)
    app.press("bolt-count", times=2)
    app.tab("Learn")
    app.page.locator(".bolt-lesson").first.click()
    for lesson in all_lessons()[0].values():
        for stage in lesson.stages:
            expect(app.page.locator(".bolt-prose:visible h2")).to_contain_text(lesson.title)
            wrong = next(index for index, each in enumerate(stage.answers) if not each.correct)
            app.page.locator(".bolt-answer").nth(wrong).click()
            expect(app.page.get_by_text("The explanation appears when you get there.")).to_be_visible()
            if stage.slider:
                app.press("bolt-lesson-slider", "Home" if stage.slider.input in LOWERED else "End")
            else:
                app.button(list(stage.choices)[-1]).click()
            expect(app.page.locator(".bolt-prose:visible .bolt-error")).to_contain_text(stage.answers[wrong].feedback)
            expect(app.page.locator(".bolt-chart:visible")).to_be_in_viewport(ratio=1)
            expect(app.page.locator(".bolt-prose .bolt-button")).to_be_in_viewport(ratio=1)
            app.page.locator(".bolt-prose .bolt-button").click()
    expect(app.readout("bolt-count")).to_have_text("6")
    expect(app.field("name")).to_have_value("Default design")
    app.settle()
    app.reload()
    app.tab("Learn")
    expect(app.page.get_by_text("✓ Done")).to_have_count(len(all_lessons()[0]))


def test_axe_finds_nothing_in_a_lesson(visit, server):
    app = visit(f"{server.url}#lesson=prying")
    app.page.locator(".bolt-answer").first.click()
    app.press("bolt-lesson-slider", "End")
    expect(app.button("Next part")).to_be_visible()
    app.until(app.curves)
    app.settle()
    assert [each["id"] for each in Axe().run(app.page).response["violations"]] == []


def test_a_reload_keeps_the_practice_set_and_problem(app):
    app.tab("Learn")
    app.button("Practice").click()
    app.page.get_by_label("Set number").fill("42")
    app.page.get_by_label("Set number").blur()
    app.button("3").click()
    expect(app.page.locator(".bolt-prose:visible h2")).to_have_text("Problem 3")
    app.settle()
    app.reload()
    expect(app.page.locator(".bolt-prose:visible h2")).to_have_text("Problem 3")
    expect(app.page.get_by_label("Set number")).to_have_value("42")


def test_present_fits_a_projector_and_stands_still_as_the_joint_fails(visit, server):
    app = visit(server.url, 1920, 1080)
    app.button("Present").click()
    chart = app.page.locator(".bolt-slide .bolt-chart")
    app.settle()
    top = chart.bounding_box()["y"]
    app.type_value("preload-ratio", "0.3")
    app.type_value("total-load", "350")
    expect(app.button("Use 10 bolts")).to_be_visible()
    assert chart.bounding_box()["y"] == top
    expect(app.page.locator(".bolt-slide .bolt-picture")).to_be_in_viewport(ratio=1)


def test_a_link_opens_a_lesson(visit, server):
    app = visit(f"{server.url}#lesson=torque")
    expect(app.page.locator(".bolt-prose:visible h2")).to_have_text("One torque, two preloads")
    app.button("Leave the lesson").click()
    expect(app.key("bolt_force")).to_have_text("119.8 kN")


def test_the_working_is_typeset_and_follows_the_sliders(app):
    app.key("separation_load").click()
    math = app.page.locator(".bolt-working mjx-container").first
    expect(math).to_be_visible()
    app.until(lambda: "534.1" in app.typeset())
    app.press("bolt-count", times=4)
    app.until(lambda: "1068" in app.typeset())
    app.button("US").click()
    app.until(lambda: "240.1" in app.typeset())  # 1068.2 kN in kip
    expect(app.page.locator("mjx-merror")).to_have_count(0)


def test_practice_names_a_slip_and_exports_a_sheet_with_its_key(visit, server):
    app = visit(f"{server.url}#practice=42")
    problem = app.page.locator(".bolt-prose:visible")
    expect(problem).to_contain_text("A hanger")
    count, diameter, pitch, load = map(
        float, re.search(r"(\d+) bolts, M(\d+)×([\d.]+).*share ([\d.]+) kN", problem.inner_text()).groups()
    )
    for across, reply in ((diameter, "Nominal area"), (diameter - 0.9382 * pitch, "Correct")):
        app.page.get_by_label("Your answer").fill(f"{1e3 * load / count / (0.7854 * across**2):.1f} MPa")
        app.button("Check").click()
        expect(problem).to_contain_text(reply)
    expect(app.page.locator(".bolt-solution mjx-container").first).to_be_visible()
    sheet, key = (" ".join(pdf_pages(app.download(name)[1])) for name in ("Problem sheet", "Answer key"))
    assert f"{load:g} kN" in sheet and "Typical slips" not in sheet and "Typical slips" in key


def test_presenting_shows_the_picture_and_one_large_chart_with_the_sliders(app):
    app.button("Present").click()
    expect(app.page.locator(".bqplot:visible")).to_have_count(1)
    expect(app.page.locator(".bolt-slider:visible")).to_have_count(5)
    expect(app.key("picture").locator("visible=true")).to_be_in_viewport(ratio=1)
    expect(app.page.locator(".bolt-chart:visible")).to_be_in_viewport(ratio=1)
    before = app.until(app.curves)
    app.press("preload-ratio", "ArrowLeft")
    app.until(lambda: app.curves() != before)


def test_present_offers_what_an_empty_chart_needs(app):
    app.button("Present").click()
    for chart, offer in (("Fatigue", "Cycle the load from zero"), ("Pattern", "Put the bolts on a circle")):
        app.button(chart).click()
        app.button(offer).click()
        expect(app.page.locator(".bqplot:visible")).to_have_count(1)
        expect(app.button(offer)).to_have_count(0)


def test_the_keyboard_is_led_through_a_lesson_and_its_chart_appears_without_an_error(visit, server):
    app = visit(f"{server.url}#lesson=1")
    logged = []
    app.page.on("console", lambda message: logged.append(message.text))
    app.page.locator(".bolt-answer").first.press("Enter")
    expect(app.page.locator(".bolt-lesson-slider .noUi-handle")).to_be_focused()
    app.page.keyboard.press("End")
    app.until(app.curves)
    app.button("Next lesson").press("Enter")
    expect(app.page.get_by_role("heading", name="Under a heavy load")).to_be_focused()
    app.page.keyboard.press("Tab")
    expect(app.page.locator(".bolt-answer").first).to_be_focused()
    assert [each for each in logged if "negative value" in each] == []
