import csv
import re

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient
from playwright.sync_api import expect

from algorithms import diameter
from algorithms.distributions import generate
from tests.browser.servers import FARPOINT, serving
from tests.inputs import HOSTILE_LABELS, ROOT


def link_of(visitor):
    visitor.button("Share").click()
    link = visitor.page.get_by_label("Link", exact=True).input_value()
    visitor.button("Close").click()
    return link


def test_drawn_points_and_the_step_survive_a_link_a_reload_and_another_view(visit):
    visitor = visit("method=skala-majdisova&grid=3&n=6")
    visitor.page.mouse.click(*visitor.on_stage(30, 40))
    points = visitor.points
    visitor.press("Home", "ArrowRight", "ArrowRight")
    link, sentence = link_of(visitor), visitor.sentence.inner_text()

    other = visit(url=link, apart=True)
    assert (other.points, other.step, other.sentence.inner_text()) == (points, 3, sentence)
    expect(other.page.get_by_label("Grid size k")).to_have_value("3")
    other.page.goto(link.replace("?", "?embed=1&"))
    expect(other.sentence).to_have_text(sentence)
    expect(other.page.locator("header h1, .pseudocode").locator("visible=true")).to_have_count(0)
    other.page.goto(link[:-9])
    expect(other.notice).to_contain_text("cut off")
    expect(other.sentence).not_to_be_empty()

    visitor.page.reload()
    assert (visitor.points, visitor.step) == (points, 3)
    visitor.page.get_by_role("link", name="Experiments").click()
    visitor.page.get_by_role("link", name="Explore").click()
    assert visitor.points == points


def test_many_points_survive_a_reload_and_a_scene_file(visit, tmp_path):
    np.save(tmp_path / "many.npy", points := generate("gauss", 1500))
    visitor = visit("method=skala-majdisova")
    visitor.upload(tmp_path / "many.npy")
    expect(visitor.answer).to_have_text(f"{diameter(points).distance:.7g}")
    visitor.press("Home", "ArrowRight")
    expect(visitor.page).to_have_url(re.compile("step=2&points=kept"))
    visitor.page.reload()
    visitor.until("player.film.size === 1500 && player.transport.step === 1")

    visitor.button("Share").click()
    expect(visitor.page.get_by_text("too many for a link")).to_be_visible()
    scene = visitor.download("Save a scene file", tmp_path)
    other = visit()
    other.upload(scene)
    other.until("player.film.size === 1500 && player.transport.step === 1")
    assert other.read("player.film.run") == "diameter skala-majdisova"


def test_exports_play_offline_and_labels_stay_text(visit, tmp_path):
    with (file := tmp_path / "named.csv").open("w", newline="") as out:
        rows = zip(HOSTILE_LABELS, (0, 3, 1), (0, 4, 2), HOSTILE_LABELS, strict=True)
        csv.writer(out).writerows([("name", "x", "y", HOSTILE_LABELS[0].replace("x", "z")), *rows])
    visitor = visit()
    visitor.upload(file)
    expect(visitor.answer).to_have_text("5")
    visitor.more("Export")
    assert visitor.download("PNG", tmp_path).read_bytes().startswith(b"\x89PNG")
    assert "'=1+1" in visitor.download("Answer", tmp_path).read_text()
    page = visitor.download("HTML", tmp_path)
    visitor.button("Close").click()

    for each in visitor, visit(url=page.as_uri(), offline=True):
        each.play_to_the_end()
        expect(each.answer).to_have_text("5")
        expect(each.page.locator(".answer span")).to_contain_text(HOSTILE_LABELS[0])
        each.page.mouse.click(*each.where(2))
        expect(each.page.locator(".tooltip")).to_contain_text(HOSTILE_LABELS[2])
        expect(each.page.locator(".history .name")).to_contain_text(HOSTILE_LABELS[2])
        expect(each.page.locator("img")).to_have_count(0)


def test_the_output_of_a_notebook(visit, tmp_path):
    code = "import explorer\nexplorer.show('k-longest', [(0, 0), (4, 0), (4, 3)], k=2, step=1)"
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
    NotebookClient(notebook, resources={"metadata": {"path": ROOT}}).execute()
    (output,) = notebook.cells[0].outputs
    (page := tmp_path / "notebook.html").write_text(output.data["text/html"], "utf-8")
    frame = visit(url=page.as_uri(), offline=True, wait=False).page.frame_locator("iframe")
    expect(frame.locator(".counter")).to_contain_text("step 1 of")
    frame.get_by_role("button", name="Last step").click()
    expect(frame.locator(".answer strong")).to_have_text("5 … 4")


def test_a_lost_connection_says_so_and_loses_no_points(visit, server):
    with serving(*FARPOINT) as url:
        visitor = visit(url=url)
        visitor.page.mouse.click(*visitor.on_stage(30, 40))
        points = visitor.points
    expect(visitor.page.get_by_role("alert")).to_contain_text("connection is lost")
    visitor.page.mouse.click(*visitor.on_stage(60, 90))
    visitor.play_to_the_end()
    assert visitor.points == points
    assert visit(url=visitor.page.url.replace(url, server)).points == pytest.approx(
        np.array(points)
    )
