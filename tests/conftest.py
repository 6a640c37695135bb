import os

import pytest
from hypothesis import HealthCheck, settings
from playwright.sync_api import sync_playwright

from tests.support.page import HOW_TO_GET_ONE, App, launch

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=80, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        if (chromium := launch(playwright)) is None:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(HOW_TO_GET_ONE)
        yield chromium
        chromium.close()


@pytest.fixture
def visit(browser):
    """Opens pages, each as a separate visitor. A script error in any of them fails the test."""
    opened = []

    def open_page(url, *size, **options):
        opened.append(App(browser, url, *size, **options))
        return opened[-1]

    yield open_page
    for app in opened:
        errors = list(app.errors)
        app.close()
        assert errors == []
