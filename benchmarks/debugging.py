"""The time from `farpoint debug` on a C++ file to its page, against `farpoint check` on it."""

import sys
import tempfile
import time
from pathlib import Path

from benchmarks.commands import farpoint
from benchmarks.report import Row, timed
from tests.browser import chromium
from tests.browser.servers import serving
from tests.browser.visitor import Visitor
from tests.explorer.contest_faults import FAULTS, with_fault
from tests.inputs import ROOT

# This builds and fails at once, so starting the server and the browser counts for the most.
QUICKEST = """#include <cstdio>
int main() {
    long n, x[3000], y[3000], best = 0;
    scanf("%ld", &n);
    for (int i = 0; i < n; i++) scanf("%ld %ld", x + i, y + i);
    for (int i = 0; i < n; i++)
        for (int j = 1; j < i; j++) {
            long d = (x[i] - x[j]) * (x[i] - x[j]) + (y[i] - y[j]) * (y[i] - y[j]);
            if (d > best) best = d;
        }
    printf("%ld", best);
}
"""


def rows():
    sources = {"greedy_calipers": ("diameter", (ROOT / "examples/greedy_calipers.cpp").read_text())}
    sources |= {name: (problem, with_fault(name)[0]) for name, (problem, *_) in FAULTS.items()}
    sources["quickest"] = "diameter", QUICKEST
    with tempfile.TemporaryDirectory() as folder, chromium.launched() as browser:
        for name, (problem, source) in sources.items():
            (file := Path(folder, f"{name}.cpp")).write_text(source)
            check, status = timed(farpoint, "check", problem, file, repeats=1)
            assert status == 1
            page = seconds_to_page(browser, problem, file)
            yield Row(f"`debug` on {file.name} until its page, against `check`", page, check, 5)


def seconds_to_page(browser, problem, file):
    started = time.perf_counter()
    with serving(sys.executable, "-m", "explorer", "debug", "--no-browser", problem, file) as url:
        visitor = Visitor(browser, url)
        visitor.page.locator(".source [aria-current]").wait_for()
        seconds = time.perf_counter() - started
        visitor.leave()
    return seconds
