import pytest

from tests.support.server import Server


@pytest.fixture(scope="module")
def server(browser):
    with Server() as running:
        yield running
        assert "Traceback" not in running.output


@pytest.fixture
def app(visit, server):
    return visit(server.url)
