"""How smoothly the picture moves in headless Chromium, and how soon after Play it begins."""

from urllib.parse import urlencode

from algorithms.problems import PROBLEMS
from benchmarks.report import Row
from explorer.state.state import State
from tests.browser import chromium
from tests.browser.servers import FARPOINT, serving
from tests.browser.visitor import Visitor

# For each paper's method, the line of its pseudocode at which its own motion begins.
OWN_MOTION = {
    ("diameter", "calipers"): "turn",
    ("max-distance", "toussaint-mcalear"): "turn",
    ("k-longest", "dickerson-shugart"): "seed",
    ("diameter", "skala-majdisova"): "inside",
    ("closest-pair", "divide-and-conquer"): "divide",
    ("k-longest", "katoh-iwano"): "list",
    ("diameter-sequence", "seqd1"): "divide",
    ("diameter-sequence", "seqd1-prime"): "divide",
    ("diameter-sequence", "seqd2"): "grow",
    ("min-sum-bipartition", "alsuwaiyel"): "from_p",
    ("min-sum-bipartition", "hershberger"): "carry",
}
MANY = {"distribution": "ellipse", "n": 2000, "seed": 1}

# The mean time of a frame while the picture moves to each key step, with the planning of each
# movement included; the same for the slowest movement; and the time of an idle frame.
FRAME_TIMES = """(async () => {
    const frame = () => new Promise(requestAnimationFrame);
    const measure = async (start, goesOn) => {
        await frame();
        const began = performance.now();
        let frames = 0;
        for (start(); goesOn(frames); frames++) await frame();
        return { time: performance.now() - began, frames };
    };
    const mean = (runs) => runs.reduce((sum, run) => sum + run.time, 0)
        / runs.reduce((sum, run) => sum + run.frames, 0);
    const { transport, film, actions } = player;
    actions.question();
    const [idle, runs] = [await measure(() => {}, (frames) => frames < 60), []];
    while (transport.waiting || transport.step < film.last) {
        runs.push(await measure(actions.next, () => transport.motion));
    }
    return [mean(runs), Math.max(...runs.map((run) => mean([run]))), mean([idle])];
})()"""

SECONDS_TO_LINE = """new Promise((done) => {
    player.actions.question();
    const began = performance.now();
    player.actions.toggle();
    const look = () => player.film.frames[player.stage.stepShown].line === "%s"
        ? done((performance.now() - began) / 1000) : requestAnimationFrame(look);
    look();
})"""


def example_address(problem, method):
    """Return the parameters of the address that the page writes for a method's example."""
    state = State()
    state.choose(PROBLEMS[problem], method)
    return {**state.request().settings, **state.scene.recipe, "detail": "key"}


def rows():
    with chromium.launched() as browser, serving(*FARPOINT) as url:
        for (problem, method), line in OWN_MOTION.items():
            address = example_address(problem, method)
            for name, points in ("the example", {}), ("2,000 points", MANY):
                visitor = Visitor(browser, f"{url}/?{urlencode(address | points)}")
                visitor.until("player.film.answer")
                visitor.page.wait_for_timeout(2000)  # the menus are still being drawn
                mean, worst, idle = visitor.read(FRAME_TIMES)
                yield Row(f"a moving frame, on {name}", mean, idle, 1 / 0.8, "ms", method)
                yield Row(f"the slowest move, on {name}", worst, idle, 1 / 0.8, "ms", method)
                if not points:
                    seconds = visitor.read(SECONDS_TO_LINE % line)
                    yield Row("from Play to its own motion", seconds, 5, 1, "s", method)
                visitor.leave()
