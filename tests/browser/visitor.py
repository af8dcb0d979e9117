"""Driving the page in a real browser, with the mouse and the keyboard."""

import os
import re
from urllib.parse import urlsplit

from playwright.sync_api import expect

PATIENCE = 60_000 if os.environ.get("CI") else 15_000
expect.set_options(timeout=PATIENCE)

CONTROLS = (
    "a[href], button, input, select, summary, textarea, "
    "[role=button], [role=combobox], [role=slider], [role=tab]"
)
NAMES_OF_THOSE_ON_SHOW = """(nodes) => nodes
    .filter((node) => node.checkVisibility({ visibilityProperty: true }))
    .filter((node) => node.getBoundingClientRect().width && !node.closest("[aria-hidden=true]"))
    .map((node) => {
        const ids = node.getAttribute("aria-labelledby")?.split(" ") ?? [];
        const label = node.getRootNode().getElementById(ids[0]) ?? node.labels?.[0];
        return (node.ariaLabel || (label ?? node).innerText || node.title).trim();
    })"""


class Visitor:
    """One browser tab that has the page open."""

    def __init__(self, browser, url, width=1366, height=768, wait=True, **settings):
        """Open `url`. If `browser` is a browser context, the page becomes a new tab in it."""
        self.page = page = browser.new_page(**settings)
        page.set_viewport_size({"width": width, "height": height})
        page.set_default_timeout(PATIENCE)
        self.complaints = []
        home = urlsplit(url).netloc

        def on_request(request):
            if request.url.startswith("http") and urlsplit(request.url).netloc != home:
                self.complaints.append(f"asked another host for {request.url}")

        page.on("request", on_request)
        page.on("pageerror", lambda error: self.complaints.append(error.stack))
        page.on("console", lambda m: m.type == "error" and self.complaints.append(m.text))
        page.goto(url)
        self.sentence = page.locator(".sentence p")
        self.answer = page.locator(".answer strong")
        self.counter = page.locator(".counter:visible")
        self.notice = page.locator(".notice .note")
        if wait:
            # Each time that `expect` looks in vain, it describes the whole page, which is slow.
            self.sentence.first.wait_for(state="attached")
            expect(self.sentence.first).not_to_be_empty()

    def leave(self):
        self.page.close()

    def read(self, expression):
        """Evaluate a JavaScript expression, in which the variable `player` is the player."""
        script = f"""async (node) => {{
            const {{ host }} = node.getRootNode();
            while (!host.player) await new Promise((done) => setTimeout(done, 15));
            const {{ player }} = host;
            return {expression};
        }}"""
        return self.sentence.first.evaluate(script)

    def until(self, expression):
        """Wait until a JavaScript expression, as for `read`, is true."""
        self.read(
            f"new Promise((done, fail) => {{ const end = Date.now() + {PATIENCE}; "
            "const look = () => "
            f"({expression}) ? done() : Date.now() > end ? fail(new Error('it never happened')) "
            ": setTimeout(look, 15); look(); })"
        )

    def settle(self):
        """Wait until the server has answered every edit and has no work in progress."""
        self.until("player.editor.sent === player.editor.answered && !player.channel.progress")

    def wait_for_python(self):
        """On the static site, wait until the engine has started."""
        self.page.wait_for_selector("html[data-python]", state="attached")

    def rest(self):
        """Wait until the picture has stopped moving."""
        self.until(
            "!player.transport.motion && player.why.built === 1 && !player.framing.clock.running"
        )

    @property
    def picture(self):
        """The pixels of the stage, as a text to compare."""
        return self.read("player.find('.picture canvas').toDataURL()")

    @property
    def step(self):
        return int(re.search(r"step ([\d,]+)", self.counter.inner_text())[1].replace(",", ""))

    @property
    def points(self):
        self.settle()
        return self.read(
            "Array.from({length: player.film.size}, "
            "(_, i) => player.film.toWorld(player.film.place(i)))"
        )

    @property
    def controls(self):
        """The accessible names of the controls on show, even if disabled or scrolled away."""
        return self.page.locator(CONTROLS).evaluate_all(NAMES_OF_THOSE_ON_SHOW)

    def unfold(self):
        """Show the controls that are folded away."""
        more = self.button("More controls").first
        if more.get_attribute("aria-expanded") == "false":
            more.click()

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def more(self, name):
        """Choose an item from the header's menu."""
        self.button("More").click()
        self.page.locator("#more").get_by_role("button", name=name).click()

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def choose(self, label, choice):
        self.page.get_by_role("combobox", name=label).click()
        items = [self.page.get_by_role(role, name=choice) for role in ("menuitem", "option")]
        items[0].or_(items[1]).locator("visible=true").click()  # it depends on Material's version
        expect(self.page.get_by_role("listbox")).to_have_count(0)

    def type(self, label, text):
        field = self.page.get_by_label(label, exact=True)
        field.fill(text)
        field.press("Enter")
        field.blur()

    def upload(self, path):
        self.button("Load").click()
        self.page.locator("input[type=file]").first.set_input_files(path)

    def download(self, button, folder):
        with self.page.expect_download() as waiting:
            self.button(button).click()
        waiting.value.save_as(path := folder / waiting.value.suggested_filename)
        return path

    def on_stage(self, x, y):
        box = self.page.locator(".over-stage").first.bounding_box()
        return box["x"] + x, box["y"] + y

    def where(self, point):
        return self.on_stage(*self.read(f"player.camera.toPixels(player.film.place({point}))"))

    def drag(self, start, end):
        mouse = self.page.mouse
        mouse.move(*start)
        mouse.down()
        mouse.move(*end, steps=6)
        mouse.up()

    def play_to_the_end(self):
        if self.read("player.opening.on"):
            self.unfold()
        self.page.get_by_label("Speed").select_option("50")
        self.button("First step").click()
        self.button("Play").click()
        self.until("!player.transport.playing")
        expect(self.answer).to_be_visible()
