"""How fast the page steps and loads in headless Chromium."""

import statistics
import tempfile
import time
from pathlib import Path

from benchmarks.report import Row
from tests.browser import chromium
from tests.browser.servers import FARPOINT, PANEL, serving
from tests.browser.visitor import Visitor

BARE_PAGE = """
import panel as pn
from bokeh.plotting import figure

plot = figure()
plot.scatter([1, 2, 3], [3, 1, 2])
pn.panel(plot).servable()
"""

# A step counts as shown two animation frames later, and so does doing nothing.
STEP_TIMES = """(async () => {
    const frame = () => new Promise(requestAnimationFrame);
    const mean = async (act) => {
        const start = performance.now();
        for (let i = 0; i < 120; i++) { act(i); await frame(); await frame(); }
        return (performance.now() - start) / 120;
    };
    const { transport, film } = player;
    const spread = (i) => transport.seek(Math.floor(i * film.last / 119), { smooth: false });
    return [await mean(spread), await mean(() => {})];
})()"""

DRAWN = "window.Bokeh?.documents[0]?.is_idle"


def rows():
    with chromium.launched() as browser, serving(*FARPOINT) as url:
        for method in "calipers", "skala-majdisova", "toussaint-mcalear", "dickerson-shugart":
            visitor = Visitor(browser, f"{url}/?method={method}&distribution=ellipse&n=5000")
            visitor.settle()
            yield Row(f"a step of {method}, 5,000 points", *visitor.read(STEP_TIMES), 1.5, "ms")
            visitor.leave()

        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "bare.py").write_text(BARE_PAGE)
            with serving(*PANEL, "bare.py", cwd=folder) as bare:
                times = [
                    (load_time(browser, url, ".counter:has-text('step')", "input[type=text]"),
                     load_time(browser, f"{bare}/bare", "canvas"))
                    for _ in range(9)
                ]  # fmt: skip
        ours, peer = map(statistics.median, zip(*times, strict=True))
        yield Row("loading, with an empty cache", ours, peer, 2)


def load_time(browser, url, *parts):
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        start = time.perf_counter()
        page.goto(url, wait_until="commit")
        page.wait_for_function(DRAWN)
        for part in parts:
            page.wait_for_selector(part)
        return time.perf_counter() - start
