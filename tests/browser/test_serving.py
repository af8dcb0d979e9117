"""The page under each way of serving it."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.proxy import proxying
from tests.browser.servers import FARPOINT, PANEL, SERVERS, serving
from tests.browser.students import Connection, attend
from tests.browser.test_connection import forgive

FLAGS = ["", "--num-threads 2", "--num-procs 2 --warm", "--num-procs 2"]


@pytest.mark.parametrize("flags", FLAGS)
def test_editing_under_panel_serve(visit, flags, tmp_path):
    (file := tmp_path / "far.csv").write_text("x,y\n0,0\n30,40\n1,1\n")
    with serving(*PANEL, "explorer/app.py", *flags.split()) as url:
        visitor = visit(url=f"{url}/app?preset=two-points", apart=True)
        expect(visitor.answer).to_have_text("5")
        visitor.page.mouse.click(*visitor.on_stage(30, 40))
        assert len(visitor.points) == 3

        visitor.choose("Awkward case", "Huge")
        expect(visitor.answer).to_have_text("5e+200")
        visitor.upload(file)
        expect(visitor.answer).to_have_text("50")
        visitor.button("Generate").click()
        visitor.choose("Distribution", re.compile("circle", re.IGNORECASE))
        expect(visitor.page.get_by_label("How many", exact=True)).not_to_have_value("")
        visitor.until("player.film.origin.startsWith('circle')")
        for n in 7, 12_000:  # the larger is made in a job
            visitor.type("How many", str(n))
            visitor.until(f"player.film.size === {n} && player.film.frames.length")

        lesson = visit(url=f"{url}/app?view=lessons", wait=False)
        lesson.page.get_by_role("link", name="Rotating calipers").click()
        lesson.button("Continue").click()
        expect(lesson.page).to_have_url(re.compile("calipers&stop=2"))
        for tab in visitor, lesson:
            tab.leave()


def test_no_file_of_the_page_needs_a_process_that_has_built_one(visit):
    """Which process gets a request is chance, so this looks at what is asked for."""
    with serving(*PANEL, "explorer/app.py", "--num-procs", "2") as url:
        visitor = visit(url=f"{url}/app", apart=True)
        expect(visitor.page.get_by_role("combobox", name="Problem")).to_be_visible()
        files = visitor.page.evaluate("performance.getEntriesByType('resource').map(e => e.name)")
        visitor.leave()
    files = [file.removeprefix(url) for file in files if file.startswith(url)]
    assert len(files) > 4
    with serving(*PANEL, "explorer/app.py") as unvisited:
        for file in files:
            assert attend(Connection().fetch(unvisited + file))


@pytest.mark.parametrize("way", SERVERS)
def test_a_link_that_names_a_session_shows_nobody_elses_file(visit, way, tmp_path):
    (file := tmp_path / "mine.csv").write_text("name,x,y\nHome,0,0\nClinic,30,40\n")
    command, path = SERVERS[way]
    with serving(*command) as url:
        link = f"{url}{path}?preset=two-points&bokeh-session-id=abc"
        first = visit(url=link)  # for `panel serve`, this comes before any of our code has run
        first.upload(file)
        expect(first.answer).to_have_text("50")
        second = visit(url=link)
        assert second.points == [[0, 0], [3, 4]]
        assert "Clinic" in first.read("player.delivery")
        assert "Clinic" not in second.read("player.delivery")
        for visitor in first, second:
            visitor.leave()


def test_a_prefix(visit):
    with serving(*FARPOINT, "--prefix", "user/a.b@c/points/") as url:
        visitor = visit(url=f"{url}/user/a.b@c/points?preset=two-points")
        visitor.choose("Awkward case", "Huge")
        expect(visitor.answer).to_have_text("5e+200")
        expect(visitor.page).to_have_url(re.compile(r"/user/a\.b@c/points/\?v=1"))
        assert f"Launching server at {url}/user/a.b@c/points/\n" in url.printed()
        visitor.leave()


def test_a_slash_too_many_under_panel_serve(visit):
    with serving(*PANEL, "explorer/app.py", "--prefix", "/points") as url:
        visitor = visit(url=f"{url}/points/app/?preset=two-points")
        expect(visitor.answer).to_have_text("5")
        visitor.leave()
    forgive(visitor, "404|MIME type")


def test_behind_a_proxy_that_strips_its_path_the_last_slash_may_be_missing(visit, monkeypatch):
    monkeypatch.setenv("BOKEH_ALLOW_WS_ORIGIN", "localhost")
    with serving(*FARPOINT) as url, proxying("/proxy/5006", url.port) as public:
        visitor = visit(url=f"{public}?preset=two-points#mark")
        visitor.choose("Awkward case", "Huge")
        expect(visitor.answer).to_have_text("5e+200")
        expect(visitor.page).to_have_url(re.compile(r"/proxy/5006/\?v=1.*#mark"))
        visitor.leave()
    # The browser looks ahead for scripts, and may have asked for some before it was sent on.
    forgive(visitor, "404")
