"""A visitor's own code on the static site: checking it, stepping through it, and containing it."""

import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from tests.browser.visitor import PATIENCE
from tests.inputs import ROOT

NARROW_STRIP = (ROOT / "examples/narrow_strip.py").read_text()
RIGHT = NARROW_STRIP.replace("< d / 2]", "< d]")


@pytest.fixture
def open_editor(visit, site):
    def open_editor(address="?view=code"):
        visitor = visit(url=site + address, apart=True, wait=False)
        visitor.page.wait_for_selector(".ace_line", state="attached")
        return visitor

    return open_editor


def code_of(visitor):
    visitor.page.wait_for_selector(".ace_line", state="attached")
    return visitor.page.evaluate("ace.edit('editor').getValue()")


def paste(visitor, code):
    if visitor.button("Edit the code").is_visible():
        visitor.button("Edit the code").click()
    visitor.page.locator("#editor").click()
    visitor.press("ControlOrMeta+a")
    visitor.page.keyboard.insert_text(code)


def verdict_after(visitor, button):
    visitor.button(button).click()
    verdict = visitor.page.locator("#verdict:not([data-kind=running])")
    return verdict.inner_text(timeout=4 * PATIENCE)


def test_a_faulty_strip_leads_to_its_line_and_the_code_is_kept_and_shared(open_editor):
    visitor = open_editor()
    page = visitor.page
    paste(visitor, NARROW_STRIP)
    assert "It fails on 3 points." in verdict_after(visitor, "Check")
    page.get_by_role("button", name="Where it was last seen").click()
    expect(page.locator(".source [aria-current]")).to_contain_text("< d / 2]")
    points = visitor.points

    visitor.button("Share").click()
    link = page.locator(".link").input_value()
    expect(page).to_have_url(link)  # the address may follow a moment later
    page.reload()
    assert (code_of(visitor), visitor.points) == (NARROW_STRIP, points)
    paste(visitor, RIGHT)
    assert re.match(r"Right on all [\d,]+ inputs", verdict_after(visitor, "Check"))
    visitor.button("Step through").click()
    expect(visitor.sentence).to_contain_text("Line 20: strip")  # the step that the address names
    visitor.press("End")
    expect(visitor.sentence).to_contain_text("right")
    assert visitor.points == points
    visitor.drag(visitor.where(1), visitor.on_stage(200, 200))
    assert visitor.points != points
    assert visitor.read("player.film.frames.length") > 10

    # The link's code is shown but not run, and it does not replace the reader's own.
    page.goto("about:blank")
    page.goto(link)
    assert code_of(visitor) == NARROW_STRIP
    expect(page.locator("#origin")).to_contain_text("came in a link")
    expect(visitor.sentence).to_contain_text("has not run yet")
    verdict_after(visitor, "Step through")
    expect(page.locator(".source [aria-current]")).to_contain_text("< d / 2]")
    page.get_by_role("link", name="Your code").click()
    page.wait_for_url(lambda url: "step=" not in url)
    assert code_of(visitor) == RIGHT

    page.goto("about:blank")
    page.goto(link[:-9])
    expect(page.locator("#verdict")).to_contain_text("cut off")


def test_the_server_shows_the_code_of_a_link_as_text(open_editor, visit, server):
    visitor = open_editor()
    paste(visitor, code := "print('</pre><script>δ')")
    visitor.page.wait_for_function("location.hash.startsWith('#code=1.25.')")
    served = visit(url=f"{server}/?{visitor.page.url.partition('?')[2]}", wait=False)
    expect(served.page.locator("#code")).to_have_text(code)
    expect(served.page.locator("main")).to_contain_text("never runs code")


def test_a_lessons_exercise_opens_on_its_starter_and_leads_back(visit, site):
    visitor = visit(url=f"{site}?view=lessons&lesson=every-pair", apart=True)
    visitor.page.get_by_role("link", name="Write the code").click()
    starter = code_of(visitor)
    assert "It fails on 3 points." in verdict_after(visitor, "Check")
    mended = starter.replace("points[0], q) for q", "p, q) for p in points for q")
    paste(visitor, mended)
    assert "Right on all" in verdict_after(visitor, "Check")
    visitor.page.get_by_role("link", name="Back to the lesson").click()
    visitor.page.get_by_role("link", name="Write the code").click()
    assert code_of(visitor) == mended
    visitor.button("Start again").click()
    assert code_of(visitor) == starter


def test_right_code_with_a_global_variable_is_not_blamed_and_its_problem_is_kept(open_editor):
    visitor = open_editor()
    paste(visitor, (ROOT / "tests/explorer/programs/halving_range.py").read_text())
    assert "Right on all" in verdict_after(visitor, "Check")

    visitor.page.get_by_label("Problem").select_option("diameter")
    visitor.page.wait_for_url(re.compile("problem=diameter"))
    visitor.page.get_by_role("link", name="Your code").click()
    visitor.page.wait_for_url(lambda url: "points=" not in url)
    expect(visitor.page.get_by_label("Problem")).to_have_value("diameter")


BAD_BODIES = {
    "for p in points": "line 2: SyntaxError",
    "while True: pass": "line 2: It was still running after",
    "while True: print('x' * 10**6)": "line 2: It was still running after",
    "import os\n    while True: os.write(1, b'x' * 10**6)": "It was still running after",
    "kept = []\n    while True: kept.append(bytearray(10**8))": "line 3: It ran out of memory",
    "return sum(range(10**18))": "It was still running after",
    "import os; os._exit(3)": "It brought Python down",
}


def test_bad_code_ends_in_a_sentence_and_loses_nothing(open_editor):
    visitor = open_editor("?view=code&preset=grid")
    visitor.page.get_by_text("Function, flags and limits").click()
    visitor.page.get_by_label("Flags").fill("--timeout 0.5 --cases 20 --takes tuples")
    points = visitor.points
    for body, sentence in BAD_BODIES.items():
        paste(visitor, code := f"def closest(points):\n    {body}\n")
        assert sentence in verdict_after(visitor, "Check"), body
        assert code_of(visitor) == code
        assert visitor.points == points

    paste(visitor, "def closest(points):\n    while True: pass\n")
    verdict_after(visitor, "Check")
    visitor.button("Step through this input").click()
    visitor.until("player.film.size === 2")
    paste(visitor, "def closest(points):\n    return sum(range(10**18))\n")
    visitor.button("Check").click()
    assert verdict_after(visitor, "Stop") == "You stopped it."
    paste(visitor, RIGHT)
    assert "Right on all" in verdict_after(visitor, "Check")


ESCAPE = """
from pyodide.code import run_js

def closest(points):
    found = run_js('''(() => {
      const attempt = (act) => { try { act(); return "allowed"; } catch { return "refused"; } };
      const get = (url) => () => { const r = new XMLHttpRequest(); r.open("GET", url, false); r.send(); };
      const found = [origin, typeof document, typeof localStorage, attempt(get("SITE")), attempt(get("OTHER"))];
      found.push(attempt(() => indexedDB.open("x")));
      attempt(() => fetch("OTHER", { mode: "no-cors" }).catch(() => {}));
      attempt(() => import("OTHER").catch(() => {}));
      attempt(() => new WebSocket("OTHER".replace("http", "ws")));
      attempt(() => new EventSource("OTHER"));
      attempt(() => new Worker("data:,fetch('OTHER', { mode: 'no-cors' })"));
      return found.join(" ");
    })()''')
    raise RuntimeError(found + " <img src=OTHER>")
"""  # noqa: E501


@pytest.fixture
def other_host():
    """A server of our own on another port, with the list of the requests that reach it."""
    heard = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            heard.append(self.path)
            self.send_response(200)
            self.send_header("Access-Control-Allow-Origin", "*")
            self.end_headers()

    with ThreadingHTTPServer(("localhost", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://localhost:{server.server_port}/", heard
        server.shutdown()


def test_code_reaches_neither_the_page_nor_its_storage_nor_a_host(open_editor, site, other_host):
    url, heard = other_host
    visitor = open_editor("?view=code#flags=--cases+0&code=1.0.")
    paste(visitor, ESCAPE.replace("SITE", site).replace("OTHER", url))
    verdict = verdict_after(visitor, "Check")
    assert f"null undefined undefined refused refused refused <img src={url}>" in verdict
    visitor.settle()
    visitor.page.goto(f"{url}control")  # the server does hear a request that is allowed
    assert [path for path in heard if path != "/favicon.ico"] == ["/control"]
    visitor.complaints.clear()  # the browser reports each refusal
