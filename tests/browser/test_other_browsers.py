"""The first screen in Firefox and in WebKit."""

import os
import shutil
import subprocess
from contextlib import contextmanager

import pytest

from tests.support.server import Server, free_port, wait_for

RIGHT_ARROW = "\ue014"  # WebDriver's code for the key


def program(*names):
    """The path of the first of these that is installed. Without one, the test is skipped, except under CI."""
    if path := next(filter(None, map(shutil.which, names)), None):
        return path
    stop = pytest.fail if os.environ.get("CI") else pytest.skip
    return stop(f"{names[0]} is not installed.")


@contextmanager
def firefox(folder):
    path = program("firefox-esr", "firefox")
    from marionette_driver.marionette import Marionette

    log = str(folder / "firefox.log")
    driver = Marionette(bin=path, headless=True, port=free_port(), gecko_log=log, workspace=str(folder))
    try:
        driver.start_session()
        driver.set_window_rect(width=1366, height=800)
        yield driver, driver.navigate
    finally:
        driver.cleanup()


@contextmanager
def webkit(folder):
    path, display_server = program("WebKitWebDriver"), program("Xvfb")
    from selenium.webdriver import WebKitGTK, WebKitGTKOptions, WebKitGTKService

    command = [display_server, "-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as screen:
        try:
            env = os.environ | {"DISPLAY": f":{screen.stdout.readline().strip()}", "HOME": str(folder)}
            with WebKitGTK(options=WebKitGTKOptions(), service=WebKitGTKService(path, env=env)) as driver:
                driver.set_window_size(1366, 800)
                yield driver, driver.get
        finally:
            screen.terminate()


@pytest.fixture(scope="module")
def server():
    with Server() as running:
        yield running


@pytest.mark.parametrize("start", [firefox, webkit])
def test_the_first_screen_draws_and_answers(start, server, tmp_path):
    with start(tmp_path) as (driver, go_to):

        def read(selector, what="textContent"):
            return driver.execute_script(f"return [...document.querySelectorAll({selector!r})].map(e => e.{what})")

        def curves():
            return read(".bqplot path.line[d]", "getAttribute('d')")

        go_to(server.url)
        wait_for(lambda: read(".bolt-app[data-ready] [data-key=bolt_force]") == ["119.8 kN"], 120, "the numbers")
        before = wait_for(curves, 60, "the charts")
        picture = wait_for(lambda: read("[data-key=picture]", "innerHTML"), 60, "the picture")
        parts = ".bolt-slider, .bolt-verdict, .bolt-tile, .bqplot.figure, [data-key=picture]"
        fits = "getBoundingClientRect().right <= innerWidth && e.getBoundingClientRect().height > 20"
        wait_for(lambda: all(read(parts, fits)), 60, "the layout")

        driver.find_element("css selector", ".bolt-count .noUi-handle").send_keys(RIGHT_ARROW * 2)
        wait_for(lambda: read("[data-key=bolt_force]") == ["116.6 kN"], 60, "the new numbers")
        wait_for(lambda: curves() != before, 60, "the new charts")
        wait_for(lambda: read("[data-key=picture]", "innerHTML") != picture, 60, "the new picture")

        driver.find_element("css selector", ".bolt-examples .bolt-menu-button").click()
        driver.find_element("css selector", "[data-arg='Plain M12, 35 kN']").click()
        wait_for(lambda: read("[data-key=bolt_force]") == ["35.00 kN"], 60, "the example")
        go_to("about:blank")
