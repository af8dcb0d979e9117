"""How soon a moved point shows its new sentence and picture, in headless Chromium."""

import statistics
import time

from benchmarks.report import Row
from tests.browser import chromium
from tests.browser.servers import FARPOINT, serving
from tests.browser.visitor import Visitor
from tests.inputs import METHODS

POINTS = 30
REPEATS = 3
IDLE_FRAMES = 4
NUDGE_PIXELS = 12  # as in keys.js

IDLE_FRAME = """(async () => {
    const frame = () => new Promise(requestAnimationFrame);
    await frame();
    const start = performance.now();
    for (let i = 0; i < 30; i++) await frame();
    return (performance.now() - start) / 30;
})()"""

# Each is a name, a step, whether only key steps are shown, and whether the proof is open.
PLACES = """(() => {
    const { frames, last } = player.film;
    const steps = (has) => frames.flatMap((frame, step) => (frame[has] ? [step] : []));
    const middle = (list) => list[list.length >> 1];
    const proofs = steps("proof");
    return [
        ["the first step", 0, false, false],
        ["the middle step", last >> 1, false, false],
        ["the middle key step", middle(steps("key")), true, false],
        ["the last step", last, false, false],
        ...[...new Set([proofs[0], middle(proofs), proofs.at(-1)])].map(
            (step) => [`proof ${proofs.indexOf(step) + 1} of ${proofs.length}`, step, true, true]),
    ];
})()"""

# The clock starts when the browser receives the event. It stops at the end of the first animation
# frame after the player has taken a new film, and with it the new sentence.
START_TIMER = """(async () => {
    const frame = () => new Promise(requestAnimationFrame);
    for (let i = 0; i < 3; i++) await frame(); // until the last film has been drawn
    const old = player.film;
    const options = { capture: true, once: true };
    const event = new Promise((done) => addEventListener("%s", done, options));
    window.editTime = event.then(async ({ timeStamp }) => {
        do await frame(); while (player.film === old || !player.film.frames.length);
        await new Promise((done) => setTimeout(done));
        return performance.now() - timeStamp;
    });
})()"""


def rows():
    with chromium.launched() as browser, serving(*FARPOINT) as url:
        for method in METHODS:
            query = f"problem={method.problem}&method={method.name}&n={POINTS}"
            visitor = Visitor(browser, f"{url}/?{query}")
            visitor.settle()
            time.sleep(2)  # the menus are still being drawn
            idle, times = visitor.read(IDLE_FRAME), {}
            go_to(visitor, visitor.read("player.film.last"), False, False)
            first = move_by_key(visitor)
            drag_back(visitor)
            for place, *settings in visitor.read(PLACES):
                go_to(visitor, *settings)
                samples = [(move_by_key(visitor), drag_back(visitor)) for _ in range(REPEATS)]
                by_key, by_drag = map(statistics.median, zip(*samples, strict=True))
                times |= {f"by key at {place}": by_key, f"dragged at {place}": by_drag}
            visitor.leave()
            case, worst = f"{method.problem} {method.name}", max(times, key=times.get)
            usual = statistics.median(times.values())
            yield Row("a moved point", usual, idle, IDLE_FRAMES, "ms", case)
            yield Row("at its worst", times[worst], idle, IDLE_FRAMES, "ms", f"{case}, {worst}")
            yield Row("a page's first move", first, idle, IDLE_FRAMES, "ms", case)


def go_to(visitor, step, key_steps, proving):
    visitor.read(f"player.actions.detail('{'key' if key_steps else 'every'}')")
    visitor.read(f"player.actions.jump({step})")
    if proving:
        visitor.read("player.actions.why()")
    assert visitor.read("player.why.proving") == proving
    visitor.read("player.editor.select([0])")


def move_by_key(visitor):
    """Move point 0 to the right, and return the milliseconds until that is answered."""
    visitor.read(START_TIMER % "keydown")
    visitor.press("l")
    milliseconds = read_timer(visitor)
    visitor.settle()
    return milliseconds


def drag_back(visitor):
    """Drag point 0 back to where it was, and return the milliseconds until that is answered."""
    mouse, (x, y) = visitor.page.mouse, visitor.where(0)
    mouse.move(x, y)
    mouse.down()
    visitor.read(START_TIMER % "pointermove")
    mouse.move(x - NUDGE_PIXELS, y)
    milliseconds = read_timer(visitor)
    mouse.up()
    visitor.settle()
    return milliseconds


def read_timer(visitor):
    time.sleep(0.2)  # asking the page at once would slow the answer that is being timed
    return visitor.read("editTime")
