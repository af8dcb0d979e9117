import os

import pytest

from tests.browser import chromium
from tests.browser.servers import FARPOINT, serving
from tests.browser.visitor import Visitor


@pytest.fixture(scope="session")
def browser():
    with chromium.launched() as browser:
        if not browser:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(chromium.ADVICE)
        yield browser


@pytest.fixture(scope="session")
def server(browser):
    with serving(*FARPOINT) as url:
        yield url


@pytest.fixture
def visit(browser, server):
    """Opens pages. None may log an error or ask another host for anything."""
    visitors = []

    def visit(query="", url=None, **settings):
        visitors.append(Visitor(browser, url or f"{server}/?{query}", **settings))
        return visitors[-1]

    yield visit
    for visitor in visitors:
        visitor.context.close()
    assert [complaint for visitor in visitors for complaint in visitor.complaints] == []
