"""The static site, from a plain web server. `test_site_code.py` has its page "Your code"."""

import json
import re
import tarfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

from explorer.engine import Engine
from explorer.films.make_film import make_film
from explorer.site import advance, downloads
from explorer.site.build import build_site
from tests.browser.servers import serving, static_host

STOP = "player.film.homework.stop"
SENTENCES = "player.film.frames.map(({ text }) => text)"


class HeldPython:
    """Keeps a page's Python from starting until `release`."""

    def __init__(self, visitor, url):
        self.visitor, self.requests = visitor, []
        visitor.page.route("**/python.js", lambda route: self.requests.append(route))
        visitor.page.goto(url)
        visitor.until("player.film")

    def release(self):
        while not self.requests:
            self.visitor.page.wait_for_timeout(20)
        self.requests[0].continue_()
        self.visitor.wait_for_python()


@pytest.fixture
def open_site(visit, site):
    return lambda query, **settings: visit(url=f"{site}?{query}", apart=True, **settings)


@pytest.fixture
def without_python(open_site, site):
    def without_python(query):
        visitor = open_site("view=experiments", wait=False)
        return visitor, HeldPython(visitor, f"{site}?{query}")

    return without_python


def pick(visitor, label, choice):
    visitor.page.get_by_label(label, exact=True).select_option(label=choice)


def served_sentences(query):
    return [frame["text"] for frame in make_film(Engine(query).request("whole"))["frames"]]


def test_examples_play_and_edits_are_kept_while_python_starts(without_python):
    visitor, python = without_python("view=explore")
    pick(visitor, "Problem", "Closest pair")
    visitor.until("player.film.run.startsWith('closest-pair')")
    pick(visitor, "Problem", "Diameter")
    pick(visitor, "Algorithm", "Brute force")
    visitor.until("player.film.run === 'diameter brute-force'")
    visitor.press("End")
    assert visitor.read(SENTENCES) == served_sentences({"method": "brute-force"})

    visitor.button("Clear").click()
    for place in (100, 100), (400, 120), (250, 300):
        visitor.page.mouse.click(*visitor.on_stage(*place))
    assert visitor.read("player.film.size") == 3
    expect(visitor.page.locator(".busy")).to_contain_text("Your change is kept")
    python.release()
    drawn = visitor.points
    assert len(drawn) == 3
    expect(visitor.page.locator(".answer")).to_contain_text("between points 0 and 1")

    visitor.drag(visitor.where(2), visitor.on_stage(480, 400))
    expect(visitor.page.locator(".answer")).to_contain_text("between points 0 and 2")
    visitor.button("Undo").click()
    assert visitor.points == drawn
    visitor.page.unroute("**/python.js")
    visitor.page.reload()
    assert visitor.points == drawn


def test_a_lesson_goes_on_without_python_and_its_task_is_handed_in(without_python):
    visitor, python = without_python("view=lessons&lesson=calipers")
    page = visitor.page
    visitor.button("Continue").click()
    visitor.until(f"{STOP} === 2")
    page.get_by_role("button", name="List the stops").click()
    visitor.button("Your turn").click()
    visitor.until(f"{STOP} === 4")
    visitor.rest()
    visitor.read("window.film = player.film, 0")
    python.release()
    visitor.more("Share")  # the QR code comes after all that the engine had to say
    expect(page.locator(".qr")).to_be_visible()
    assert visitor.read("window.film === player.film")
    visitor.button("Close").click()

    centre = visitor.on_stage(*visitor.read("player.camera.toPixels([0.3, 0.3])"))
    visitor.drag(visitor.where(3), centre)
    expect(page.locator(".homework .task")).to_have_text("✓ Task done.")
    visitor.settle()
    visitor.more("Hand in")
    link = page.locator(".hand-in-link").input_value()
    page.unroute("**/python.js")
    page.goto("about:blank")
    page.goto(link)
    expect(page.locator(".marked .total")).to_have_text("0 of 0 answers right; 1 of 1 task done.")


def test_a_link_that_was_handed_in_to_a_server_gets_the_same_score(open_site):
    visitor = open_site(Path(__file__).with_name("released_hand_in.txt").read_text().strip())
    expect(visitor.page.locator(".marked .total")).to_have_text(
        "3 of 4 answers right; 1 of 1 task done."
    )


def test_a_link_to_a_step_of_an_example_opens_there_without_python(without_python):
    visitor, python = without_python("method=calipers&step=17&detail=every")
    assert visitor.step == 17
    visitor.press("ArrowRight")
    python.release()
    visitor.button("Share").click()
    expect(visitor.page.locator(".qr")).to_be_visible()
    assert visitor.step == 18


def test_generators_presets_files_and_exports(open_site, tmp_path):
    query = {"problem": "k-shortest", "method": "dickerson-shugart", "preset": "grid"}
    visitor = open_site("&".join(f"{name}={value}" for name, value in query.items()))
    page = visitor.page
    assert visitor.read(SENTENCES) == served_sentences(query)  # its ties need Qhull's guess

    visitor.button("Generate").click()
    page.get_by_label("Distribution").select_option("gauss")
    visitor.type("How many", "12")
    visitor.until("player.film.size === 12")
    visitor.press("End")
    visitor.button("Why not this pair?").click()
    for point in 0, 1:
        page.mouse.click(*visitor.where(point))
    expect(visitor.sentence).to_contain_text(re.compile("0–1.*measured"))
    visitor.press("Escape")
    visitor.type("How many", "200001")
    expect(visitor.notice).to_have_text(re.compile("at most 200,000 points"))
    assert len(visitor.points) == 12

    (file := tmp_path / "towns.csv").write_text("x,y,c\n0,0,9\n3,4,1\n1,1,5\n7,2,2\n")
    visitor.upload(file)
    expect(visitor.notice).to_contain_text("Read 4 points.")
    pick(visitor, "y column", "3. c")
    visitor.until("Math.round(player.film.toWorld(player.film.place(0))[1]) === 9")
    page.get_by_label("Read row 3").click()
    expect(visitor.notice).to_contain_text("Read 3 points.")
    page.get_by_label("Or paste rows").fill("POINT (1 2)\nPOINT (3 4)")
    visitor.button("Use these rows").click()
    expect(visitor.notice).to_contain_text("only the farpoint program reads")
    file.write_text("1,2\n" * 2_600_000)
    visitor.upload(file)
    expect(visitor.notice).to_contain_text("at most 10 MB")
    page.get_by_label("Or paste rows").fill("cell x y\na 0 0\na 3 4\na 10 0\na 0 20\nb 1 1")
    visitor.button("Use these rows").click()
    group = page.get_by_role("region", name="The groups").get_by_role("row").nth(1)
    group.click()
    expect(group).to_have_text("a45 … 22.36")  # its name, its 4 points, and all its 6 pairs
    expect(visitor.notice).to_contain_text("Read 4 points.")

    visitor.settle()
    visitor.more("Export")
    expect(page.locator(".exports")).to_contain_text("need the farpoint program")
    expect(visitor.button("Slides")).to_be_hidden()
    assert "10.0,0.0" in visitor.download("Points", tmp_path).read_text()
    assert "5.0" in visitor.download("Answer", tmp_path).read_text()


def test_a_large_comparison_runs_in_jobs_and_a_long_run_is_cancelled(open_site):
    query = {"view": "compare", "method": "calipers", "versus": "skala-majdisova", "n": "5000"}
    visitor = open_site("&".join(f"{name}={value}" for name, value in query.items()))
    visitor.until("player.comparison.players.every(({ film }) => film?.frames.length)")
    films = [make_film(Engine(query).request(mode)) for mode in ("left", "right")]
    assert visitor.read("player.comparison.players.map(({ film }) => film.answer.value)") == [
        film["answer"]["value"] for film in films
    ]

    visitor.page.goto(visitor.page.url.partition("?")[0] + "?method=katoh-iwano&n=40000&k=2000")
    visitor.button("Cancel").click()
    expect(visitor.sentence).to_contain_text("The run was cancelled.")
    visitor.type("How many", "100")
    visitor.until("player.film.size === 100 && player.film.frames.length")


def test_a_long_run_on_few_points_pauses_to_hear_cancel(open_site):
    visitor = open_site("problem=kth-distance&method=dickerson-shugart&n=8")
    visitor.type("How many", "300")
    visitor.button("Cancel").click()
    expect(visitor.sentence).to_contain_text("The run was cancelled.")
    assert visitor.page.locator("iframe").count() == 0  # no sandbox was needed


def test_a_lecturers_lesson_comes_first(visit, site):
    visitor = visit(url=site, apart=True)
    expect(visitor.page.locator(".trail h1")).to_have_text("The kite")
    visitor.page.get_by_role("link", name="Lessons").click()
    expect(visitor.page.locator(".gallery li").first).to_contain_text("The kite")
    expect(visitor.page.locator(".gallery li")).to_have_count(14)


def test_the_page_says_what_to_do_where_it_cannot_work(open_site, site, site_folder):
    visitor = open_site("view=experiments", wait=False)
    page = visitor.page
    expect(page.locator("main")).to_contain_text("need the farpoint program")
    page.goto((site_folder / "index.html").as_uri())
    expect(page.locator("main")).to_contain_text("python -m http.server")

    page.add_init_script("delete window.WebAssembly")
    page.goto(f"{site}?view=explore")
    expect(page.get_by_role("alert")).to_contain_text("WebAssembly")
    visitor.button("Just the answer").click()
    expect(visitor.answer).to_be_visible()


def test_a_failed_download_of_python_is_told_and_the_edit_outlasts_a_reload(open_site, site):
    visitor = open_site("view=experiments", wait=False)
    page = visitor.page
    page.route("**/python.zip", lambda route: route.fulfill(status=404))
    page.goto(f"{site}?method=calipers")
    expect(page.get_by_role("alert")).to_contain_text("python.zip is missing")
    visitor.complaints.clear()
    size = visitor.read("player.film.size")
    page.mouse.click(*visitor.on_stage(20, 20))
    page.unroute("**/python.zip")
    with page.expect_navigation():
        visitor.button("Reload").click()
    assert len(visitor.points) == size + 1


def test_the_folder_is_small_and_names_no_other_host(site_folder):
    assert sum(file.stat().st_size for file in site_folder.rglob("*")) < 30 * 10**6
    manifest = re.search('id="manifest">(.*?)</script>', (site_folder / "index.html").read_text())
    files = json.loads(manifest[1])["python"].values()
    assert all((next(site_folder.glob("app-*")) / name).is_file() for name in files)


def test_with_the_cdn_only_pyodide_comes_from_there(visit, tmp_path, monkeypatch):
    """The CDN is played by Pyodide's npm package, so no request leaves this machine."""
    monkeypatch.setattr(advance, "TOPICS", {})  # the films made in advance take a minute
    monkeypatch.setattr(advance, "lessons", dict)
    build_site(tmp_path / "site", [], lambda _: None, cdn=True)
    with tarfile.open(downloads.pyodide_package()) as package:
        package.extractall(tmp_path, filter="data")

    def answer_as_the_cdn(route):
        file = tmp_path / "package" / route.request.url.removeprefix(downloads.PYODIDE_CDN)
        kind = "text/javascript" if file.suffix == ".mjs" else None
        route.fulfill(path=file, content_type=kind, headers={"Access-Control-Allow-Origin": "*"})

    with serving(*static_host(tmp_path)) as host:
        visitor = visit(url=f"{host}/site/?view=experiments", apart=True, wait=False)
        visitor.page.context.route(f"{downloads.PYODIDE_CDN}*", answer_as_the_cdn)
        visitor.page.goto(f"{host}/site/?view=code")
        visitor.page.wait_for_selector(".ace_line")
        visitor.button("Check").click()
        expect(visitor.page.locator("#verdict")).to_contain_text("It fails on 3 points.")
        visitor.until("player.film.frames.length")
    others = {said.rpartition("/")[0] for said in visitor.complaints}
    assert others == {f"asked another host for {downloads.PYODIDE_CDN[:-1]}"}
    visitor.complaints.clear()
