import os

import pytest

from tests.browser import chromium
from tests.browser.servers import FARPOINT, serving
from tests.browser.visitor import Visitor

FLAGS = [
    "--disable-gpu",
    "--disable-software-rasterizer",
    # The tabs of one context share a process, which keeps the scripts that it has compiled.
    "--process-per-site",
    # Memory is traded for time: compiled code stays, and garbage is collected less often.
    "--js-flags=--no-flush-bytecode --min-semi-space-size=64 --initial-old-space-size=512",
]


@pytest.fixture(scope="session")
def browser():
    with chromium.launched(*FLAGS, prefer_shell=True) as browser:
        if not browser:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(chromium.ADVICE)
        yield browser


@pytest.fixture(scope="session")
def server(browser):
    with serving(*FARPOINT) as url:
        yield url


@pytest.fixture(scope="session")
def window(browser, server):
    """One shared browser context. Its tabs share compiled scripts, so they load much faster."""
    context = browser.new_context()
    # This tab keeps the window open, and the process for the server's site alive.
    context.new_page().goto(f"{server}/static/extensions/panel/css/loading.css")
    return context


@pytest.fixture
def visit(browser, window, server):
    """A function that opens a page, in a new context if given `apart` or browser settings.

    The test fails if any page logs an error or sends a request to another host.
    """
    visitors = []

    def visit(query="", url=None, apart=False, **settings):
        place = browser if apart or settings.keys() - {"width", "height", "wait"} else window
        visitors.append(Visitor(place, url or f"{server}/?{query}", **settings))
        return visitors[-1]

    yield visit
    for visitor in visitors:
        visitor.leave()
    assert [complaint for visitor in visitors for complaint in visitor.complaints] == []
