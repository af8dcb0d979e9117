"""The static site beside the served page, and beside bare Pyodide, in headless Chromium."""

import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path

from benchmarks import edits
from benchmarks.report import Row
from explorer.site import downloads
from tests.browser import chromium
from tests.browser.servers import FARPOINT, serving, static_host
from tests.browser.visitor import Visitor
from tests.inputs import METHODS

LOADS = 5
MAX_MEGABYTES = 30
FIRST_SCREENS = {"Explore": "", "a lesson": "?view=lessons&lesson=calipers"}
LARGE_RUNS = {
    "brute force on 1,990": "?method=brute-force&n=1990",
    "Dickerson–Shugart on 3,000": "?problem=k-longest&method=dickerson-shugart&n=3000&k=1000",
    "calipers on 20,000": "?method=calipers&n=20000",
}

BARE_PAGE = """<script>
new Worker("bare.js", { type: "module" }).onmessage = () => performance.mark("python");
</script>"""
BARE_WORKER = """import { loadPyodide } from "./package/pyodide.mjs";
const wheel = fetch("numpy.whl").then((response) => response.arrayBuffer());
const python = await loadPyodide();
python.unpackArchive(await wheel, "wheel");
python.runPython("import numpy");
postMessage("ready");
"""
PYTHON_READY = "performance.getEntriesByName('python')[0]?.startTime"
# Each page notes the time itself, since asking it often would slow it down.
NOTE_FIRST_PICTURE = """{
    const { stroke } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.stroke = function (...path) {
        if (this.canvas.parentElement?.matches(".picture")) window.drawnAt ??= performance.now();
        return stroke.apply(this, path);
    };
}"""


def rows():
    with tempfile.TemporaryDirectory() as name:
        www = Path(name)
        build = [sys.executable, "-m", "explorer", "site", "-o", www / "site"]
        subprocess.run(build, check=True, capture_output=True)
        size = sum(file.stat().st_size for file in www.rglob("*") if file.is_file())
        yield Row("the folder, beside its limit", size / 10**6, MAX_MEGABYTES, 1, "MB")
        write_bare_pyodide(www / "bare")
        with (
            chromium.launched() as browser,
            serving(*static_host(www)) as host,
            serving(*FARPOINT) as server,
        ):
            yield from loading_rows(browser, host, server)
            yield from edit_rows(browser, f"{host}/site/", f"{server}/")


def write_bare_pyodide(folder):
    with tarfile.open(downloads.pyodide_package()) as package:
        package.extractall(folder, filter="data")
    (folder / "numpy.whl").write_bytes(downloads.numpy_wheel().read_bytes())
    (folder / "index.html").write_text(BARE_PAGE)
    (folder / "bare.js").write_text(BARE_WORKER)


def loading_rows(browser, host, server):
    for screen, query in FIRST_SCREENS.items():
        site = f"{host}/site/{query}"
        times = median_times(browser, "window.drawnAt", site, f"{server}/{query}")
        yield Row("the first picture", *times, 1, case=screen)
        times = median_times(browser, PYTHON_READY, site, f"{host}/bare/")
        yield Row("Python is ready", *times, 1.5, case=screen)


def median_times(browser, moment, *urls):
    """Load the pages in turn, and return for each its median seconds until the `moment`."""
    times = [[time_until(browser, moment, url) for url in urls] for _ in range(LOADS)]
    return map(statistics.median, zip(*times, strict=True))


def time_until(browser, moment, url):
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:  # no cache
        page = context.new_page()
        page.add_init_script(NOTE_FIRST_PICTURE)
        page.goto(url, wait_until="commit")
        return page.wait_for_function(moment, polling=250).json_value() / 1000


def edit_rows(browser, site, server):
    for method in METHODS:
        query = f"?problem={method.problem}&method={method.name}&n={edits.POINTS}"
        ours, peer = (edit_times(browser, url + query) for url in (site, server))
        case = f"{method.problem} {method.name}"
        for job in ours:
            yield Row(job, ours[job], peer[job], 2, "ms", case)
    for case, query in LARGE_RUNS.items():
        times = (large_edit_time(browser, url + query) for url in (site, server))
        yield Row("a new point among thousands", *times, 2, "ms", case)


def open_page(browser, url):
    visitor = Visitor(browser, url)
    visitor.until("player.film.frames.length")
    visitor.settle()
    time.sleep(2)  # the menus are still being drawn
    return visitor


def edit_times(browser, url):
    visitor, times = open_page(browser, url), {}
    for job, step in ("a move at the last step", "last"), ("a move half-way", "last >> 1"):
        edits.go_to(visitor, visitor.read(f"player.film.{step}"), False, False)
        moves = [move(visitor) for _ in range(3) for move in (edits.move_by_key, edits.drag_back)]
        times[job] = statistics.median(moves)
    times["a new point"] = statistics.median(add_point(visitor) for _ in range(3))
    visitor.leave()
    return times


def large_edit_time(browser, url):
    visitor = open_page(browser, url)
    milliseconds = statistics.median(add_point(visitor) for _ in range(3))
    visitor.leave()
    return milliseconds


def add_point(visitor):
    """Add a point, and return the milliseconds until its whole film is on show."""
    visitor.read(edits.START_TIMER % "keydown")
    visitor.press("n")
    milliseconds = edits.read_timer(visitor)
    visitor.settle()
    return milliseconds
