import fcntl
import os
import subprocess
import sys

import pytest

from tests.browser import chromium
from tests.browser.servers import FARPOINT, serving, static_host
from tests.browser.visitor import Visitor
from tests.inputs import ROOT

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


@pytest.fixture(scope="session")
def site_folder(browser, tmp_path_factory):
    """A static site with two more lessons. It takes a minute, so all test processes share it."""
    shared = tmp_path_factory.getbasetemp()
    shared = shared.parent if os.environ.get("PYTEST_XDIST_WORKER") else shared
    folder = shared / "www" / "geometry" / "week 3"
    with (shared / "site.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not folder.exists():
            lessons = ["--lesson=examples/kite.md", "--lesson=examples/every-pair.md"]
            command = ["site", "-o", folder, *lessons]
            subprocess.run([sys.executable, "-m", "explorer", *command], cwd=ROOT, check=True)
    return folder


@pytest.fixture(scope="session")
def site(site_folder):
    """The site's address, under a sub-path of a plain static host."""
    with serving(*static_host(site_folder.parents[1])) as url:
        yield f"{url}/geometry/week%203/"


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
