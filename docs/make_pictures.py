"""`make pictures`: make the manual's screenshots, GIFs and slide, and a step of each algorithm."""

from dataclasses import replace

from docs.debugging_picture import take_debugging_pictures
from docs.recording import record
from explorer.exports import export
from explorer.films.make_film import make_film
from explorer.scenes.scene import Scene
from explorer.state.read_link import apply_address
from explorer.state.state import State
from tests.browser import chromium
from tests.browser.servers import FARPOINT, serving
from tests.browser.visitor import Visitor
from tests.inputs import ROOT

FOLDER = ROOT / "assets/pictures"
STEPS = {  # a method, a line of its pseudocode, and which time that line runs
    "calipers": ("measure", 1),
    "toussaint-mcalear": ("measure", 3),
    "dickerson-shugart": ("trim", 1),
    "skala-majdisova": ("test", 11),
    "divide-and-conquer": ("measure", -1),
    "katoh-iwano": ("list", 39),
    "seqd1": ("update", -3),
    "seqd1-prime": ("update", -9),
    "seqd2": ("update", -2),
    "alsuwaiyel": ("sum", 3),
    "hershberger": ("locate", 20),
}


def request_and_step(method):
    """Return the method's example run, and the number of the step that `STEPS` names."""
    apply_address(state := State(), {"method": method})
    state.show_example(state.method.example)  # the address gives the first, which may be older
    line, nth = STEPS[method]
    frames = make_film(state.request())["frames"]
    return state.request(), [i + 1 for i, frame in enumerate(frames) if frame["line"] == line][nth]


for method in STEPS:
    request, step = request_and_step(method)
    (FOLDER / f"{method}.svg").write_bytes(export(request, "svg", step).data)

slide = export(request_and_step("calipers")[0], "svg", detail="key")
(FOLDER / "slide.svg").write_bytes(slide.data)

few = replace(request_and_step("calipers")[0], scene=Scene.generated("ellipse", 9, 14))
(FOLDER / "calipers.gif").write_bytes(export(few, "gif").data)

with chromium.launched() as browser, serving(*FARPOINT) as url:
    address = f"{url}/?method=dickerson-shugart&detail=key&why=5,18"
    page = Visitor(browser, address, 1440, 810).page
    page.get_by_label("Seed", exact=True).wait_for()
    page.wait_for_timeout(1000)
    page.screenshot(path=FOLDER / "explorer.png")
    page.close()
    address = f"{url}/?view=lessons&lesson=dickerson-shugart&stop=11"
    visitor = Visitor(browser, address, 1440, 810, reduced_motion="reduce")
    visitor.press("ArrowRight", "ArrowRight")
    visitor.page.wait_for_timeout(500)
    visitor.page.screenshot(path=FOLDER / "lesson.png")
    visitor.leave()
    record(browser, url, FOLDER / "motion.gif")
    take_debugging_pictures(browser, FOLDER)
