import pytest

from tests.support.widgets import Driver


@pytest.fixture
def ui():
    driver = Driver()
    yield driver
    driver.app.close()
