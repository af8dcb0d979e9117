"""The pictures of `farpoint debug`, for `make_pictures.py`."""

import sys
import tempfile
from pathlib import Path

from tests.browser.servers import serving
from tests.browser.visitor import Visitor

POINTS = "2 14\n4 3\n9 23\n12 12\n17 2\n18 18\n23 15\n24 5\n25 24\n32 10\n35 21\n39 2\n"


def take_debugging_pictures(browser, pictures):
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder) / "points.txt").write_text(POINTS)
        strip = "closest-pair", "examples/narrow_strip.py:closest", file
        take(browser, pictures / "debugging.png", *strip)
    take(browser, pictures / "debugging-cpp.png", "diameter", "examples/greedy_calipers.cpp")


def take(browser, path, *arguments):
    with serving(sys.executable, "-m", "explorer", "debug", "--no-browser", *arguments) as url:
        page = Visitor(browser, url, 1440, 810).page
        page.get_by_role("button", name="Where it was last seen").click()
        page.mouse.move(0, 0)
        page.wait_for_timeout(1000)
        page.screenshot(path=path)
        page.close()
