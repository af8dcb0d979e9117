import os
import re
import signal

import numpy as np
import pytest
from playwright.sync_api import expect

from algorithms.distributions import generate
from tests.browser.servers import FARPOINT, serving

# The handshake gets a plain 404, as from a proxy that passes on no websockets.
BLOCKING_PROXY = """window.WebSocket = class extends WebSocket {
  constructor(url, protocols) { super(url.replace("/ws", "/blocked"), protocols); }
}"""
NO_PAGE = "/static/extensions/panel/css/loading.css"  # somewhere to start, on the same host


def banner_of(visitor):
    return visitor.page.locator(".connection")


def forgive(visitor, words):
    """The browser itself logs a request that fails."""
    visitor.complaints[:] = [said for said in visitor.complaints if not re.search(words, said)]


@pytest.mark.skipif(not hasattr(signal, "SIGSTOP"), reason="there is no way to freeze a process")
def test_what_is_drawn_on_a_frozen_server_outlasts_its_restart(visit):
    with serving(*FARPOINT) as url:
        experiments = visit(url=f"{url}/?view=experiments", wait=False)
        expect(experiments.page.get_by_role("combobox")).to_be_visible()
        visitor = visit(url=f"{url}/?n=6")
        visitor.page.mouse.click(*visitor.on_stage(30, 40))
        answered = visitor.points
        expect(visitor.page.get_by_text("has 7 points of your own")).to_be_visible()
        expect(visitor.page.get_by_role("combobox", name="Distribution")).to_have_text("Choose one")
        expect(visitor.page.get_by_label("How many", exact=True)).to_have_value("")

        os.kill(url.pid, signal.SIGSTOP)
        for x in 70, 110, 150:
            visitor.page.mouse.click(*visitor.on_stage(x, 60))
        visitor.press("Control+z")
        for x in 190, 230:
            visitor.page.mouse.click(*visitor.on_stage(x, 60))
        visitor.drag(visitor.where(8), visitor.on_stage(110, 90))
        visitor.page.mouse.click(*visitor.where(0))
        visitor.press("Delete")
        assert visitor.read("player.film.size") == 10
        for point, pixel in enumerate([(70, 60), (110, 90), (190, 60), (230, 60)], 6):
            assert visitor.where(point) == pytest.approx(visitor.on_stage(*pixel), abs=1.5)
        drawn = visitor.read("[6, 7, 8, 9].map((i) => player.film.toWorld(player.film.place(i)))")
        expect(banner_of(visitor)).to_contain_text(re.compile("slow to answer|not answering"))

    expect(banner_of(experiments)).to_contain_text("connection is lost")
    expect(banner_of(visitor)).to_contain_text(re.compile("is lost.*last 8 edits are kept"))
    visitor.button("Reconnect").click()
    expect(banner_of(visitor)).to_contain_text("no answer yet")
    forgive(visitor, "ERR_CONNECTION_REFUSED")

    with serving(*FARPOINT, port=url.port):
        everything = pytest.approx(np.array(answered[1:] + drawn))
        with visitor.page.expect_navigation():
            visitor.button("Reconnect").click()
        assert visitor.points == everything
        expect(visitor.notice).to_contain_text("edits kept in this tab have been made")
        expect(banner_of(visitor)).to_have_count(0)
        visitor.page.reload()  # they are not made twice
        assert visitor.points == everything


def test_a_refused_websocket_is_explained(visit, server):
    visitor = visit("view=experiments", wait=False)
    visitor.page.add_init_script(BLOCKING_PROXY)
    visitor.page.goto(server)
    expect(visitor.page.get_by_role("alert")).to_contain_text("connection was refused")
    expect(visitor.button("Reconnect")).to_be_visible()
    visitor.leave()
    forgive(visitor, "(?i)websocket")


def test_back_finds_each_large_file_and_the_first_release_finds_its_own(visit, server, tmp_path):
    for n in 700, 800:
        np.save(tmp_path / f"{n}.npy", generate("gauss", n))
    visitor = visit("method=skala-majdisova")
    visitor.upload(tmp_path / "700.npy")
    expect(visitor.page).to_have_url(re.compile("points=kept"))
    visitor.page.goto(visitor.page.url + "&view=explore")
    visitor.until("player.film.size === 700")
    packed = visitor.read("player.film.link.kept")
    visitor.upload(tmp_path / "800.npy")
    visitor.until("player.film.size === 800")
    visitor.page.go_back()
    assert len(visitor.points) == 700

    visitor.page.evaluate("(packed) => sessionStorage.setItem('farpoint-points', packed)", packed)
    visitor.page.go_forward()
    assert len(visitor.points) == 800
    visitor.page.goto(f"{server}/?v=1&problem=diameter&method=skala-majdisova&points=kept")
    assert len(visitor.points) == 700
    expect(visitor.page.get_by_role("combobox", name="Distribution")).to_have_text("Choose one")


def framed(visit, server, sandbox, query="embed=1"):
    """A visitor at a course page, and the frame in it that has our page."""
    visitor = visit(url=server + NO_PAGE, wait=False)
    frame = f'<iframe src="/?{query}&preset=two-points" sandbox="{sandbox}" width=900 height=620>'
    visitor.page.set_content(frame)
    return visitor, visitor.page.frame_locator("iframe")


def test_a_sandboxed_frame_says_what_it_lacks(visit, server):
    visitor, frame = framed(visit, server, "allow-scripts")
    expect(frame.get_by_role("alert")).to_contain_text("must add allow-same-origin")
    visitor.leave()
    forgive(visitor, "(?i)websocket")
    _, frame = framed(visit, server, "allow-scripts allow-same-origin")
    expect(frame.locator(".answer strong")).to_have_text("5")


def test_so_does_the_whole_page_on_a_server_that_accepts_any_name(visit, monkeypatch):
    monkeypatch.setenv("BOKEH_ALLOW_WS_ORIGIN", "*")
    with serving(*FARPOINT) as url:
        visitor, frame = framed(visit, url, "allow-scripts", "view=explore")
        expect(frame.get_by_role("alert")).to_contain_text("must add allow-same-origin")
        visitor.leave()
    forgive(visitor, "material-ui|ERR_FAILED")


def test_scripts_that_do_not_arrive_are_explained(visit, server):
    visitor = visit(url=server + NO_PAGE, wait=False, apart=True)
    visitor.page.route("**/static/**", lambda route: route.fulfill(status=404))
    visitor.page.goto(server)
    expect(visitor.page.get_by_role("alert")).to_contain_text("scripts did not arrive")
    visitor.leave()
    forgive(visitor, "404|Bokeh")


# Safari's rule, with the span of time that its older versions use.
LIKE_SAFARI = """{
  const replace = history.replaceState.bind(history);
  const times = [];
  window.refusals = 0;
  history.replaceState = (...all) => {
    if (times.filter((time) => time > Date.now() - 30000).length >= 100) {
      window.refusals++;
      throw new DOMException("Too many calls of history.replaceState", "SecurityError");
    }
    times.push(Date.now());
    replace(...all);
  };
}"""
# Films come faster than any server makes them, each with an address of its own.
MANY_FILMS = """(async () => {
  const message = JSON.parse(player.delivery);
  for (let seed = 1; seed <= 150; seed++) {
    message.film.link.query = `v=1&method=calipers&n=5&seed=${seed}`;
    player.receive(structuredClone(message));
    await new Promise(requestAnimationFrame);
  }
})()"""


def test_the_address_keeps_up_with_a_drag_within_safaris_limit(visit, server):
    visitor = visit(url=server + NO_PAGE, wait=False)
    visitor.page.add_init_script(LIKE_SAFARI)
    visitor.page.goto(f"{server}/?n=5")
    expect(visitor.answer).to_be_visible()
    visitor.read(MANY_FILMS)
    expect(visitor.page).to_have_url(re.compile("seed=150"))
    assert visitor.page.evaluate("refusals") == 0


def test_an_edit_outlasts_a_reload_while_the_address_is_behind(visit):
    visitor = visit("preset=two-points")
    visitor.settle()
    visitor.page.evaluate("() => { history.replaceState = () => { throw new Error('Not now'); } }")
    visitor.page.mouse.click(*visitor.on_stage(30, 40))
    drawn = visitor.points
    visitor.page.reload()
    assert (visitor.points, len(drawn)) == (drawn, 3)
