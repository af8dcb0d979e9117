import re

import pytest
from playwright.sync_api import expect

from algorithms import diameter
from algorithms.distributions import generate
from explorer.films.request import MAX_UPLOAD
from explorer.page.views.paste_box import MAX_PASTE
from tests.browser.servers import FARPOINT, serving
from tests.inputs import outside_data


def test_airports_through_every_phase_of_skala_majdisova(visit):
    visitor = visit()
    visitor.upload(outside_data("files/airports.csv"))
    expect(visitor.notice).to_contain_text("Read 3,376 points")
    visitor.choose("Algorithm", "Skala–Majdisova")
    expect(visitor.page.locator(".phases div")).to_have_count(5)
    visitor.press("Home")
    for phase in "First polygon", "Sectors", "Recheck", "Grid", "Search":
        expect(visitor.page.locator(".phases .now")).to_have_text(phase)
        visitor.press("ArrowRight", "Shift+ArrowRight")
    expect(visitor.answer).to_have_text("324.4643")


@pytest.mark.quick
def test_the_address_sets_the_state(visit):
    visitor = visit(
        "problem=k-longest&method=brute-force&distribution=grid&n=9&seed=3&k=2&p=1&step=4"
    )
    assert visitor.step == 4
    assert visitor.points == generate("grid", 9, 3).tolist()
    visitor.press("End")
    expect(visitor.answer).to_have_text("4 … 4")


def test_bad_input_gets_a_sentence_and_the_points_stay(visit):
    visitor = visit("method=dickerson-shugart&n=5&seed=<b>")
    expect(visitor.notice).to_contain_text("seed must be a whole number, not '<b>'")
    before = visitor.points
    visitor.type("k", "11")
    expect(visitor.sentence).to_contain_text("5 points make only 10 pairs")
    visitor.type("How many", "2000000")
    expect(visitor.notice).to_contain_text("at most 1,000,000")
    visitor.button("Load").click()
    visitor.page.get_by_label("Or paste rows").fill("no numbers\nhere")
    visitor.button("Use these rows").click()
    expect(visitor.notice).to_contain_text("no row with two numbers")
    assert visitor.points == before


def test_pasted_rows_with_columns_to_choose(visit):
    visitor = visit()
    visitor.button("Load").click()
    visitor.page.get_by_label("Or paste rows").fill("a,<i>b</i>,c\n9,0,0\n9,3,4")
    visitor.button("Use these rows").click()
    expect(visitor.notice).to_contain_text("x and y")
    visitor.choose("x column", "<i>b</i>")
    visitor.choose("y column", "3. c")
    expect(visitor.answer).to_have_text("5")


def paste(visitor, text):
    visitor.page.get_by_label("Or paste rows").evaluate("(node, text) => node.value = text", text)
    visitor.button("Use these rows").click()


def test_the_preview_marks_what_was_read_and_a_click_changes_it(visit):
    visitor = visit()
    visitor.button("Load").click()
    preview = visitor.page.get_by_role("region", name="The first rows")
    paste(visitor, "2 1\n10 10\n13 14")
    expect(visitor.notice).to_contain_text("Read line 1 as a point, but it may be n and k")
    visitor.button("Read row 1").click()
    expect(visitor.answer).to_have_text("5")
    expect(visitor.notice).not_to_contain_text("may be")

    paste(visitor, "name,x,y,<b>\nA,0,0,0\nB,3,4,0\nTotal,6,8,0")
    expect(visitor.notice).to_contain_text(
        "CSV, lines 2 to 3: x from x, y from y, labels from name"
    )
    expect(visitor.page.get_by_role("combobox", name="y column")).to_have_text("3. y")
    expect(preview.locator(".out")).to_contain_text("Total")
    preview.get_by_text("Total").click()
    expect(visitor.answer).to_have_text("10")
    visitor.button("Take <b> as y").click()
    expect(visitor.answer).to_have_text("6")
    expect(visitor.button("Take <b> as y")).to_have_attribute("aria-pressed", "true")

    paste(visitor, "lon,lat\n179.5,0\n-179.5,0")
    expect(visitor.answer).to_have_text("359")
    expect(visitor.page.get_by_role("combobox", name="x column")).to_have_text("1. lon")
    visitor.page.get_by_label("Project to kilometres").click()
    expect(visitor.answer).to_have_text("111.1951")
    expect(visitor.notice).to_contain_text("The worst distortion is 0.0013%")


def test_groups_are_listed_with_their_answers_and_a_click_opens_one(visit):
    visitor = visit()
    visitor.button("Load").click()
    paste(visitor, "cell,x,y\n<b>,0,0\n<b>,3,4\n<b>,0,1\nlone,9,9\nc,20,0\nc,20,7")
    rows = visitor.page.get_by_role("region", name="The groups").get_by_role("row")
    expect(rows).to_have_text(["cellPointsDiameter ↕", "<b>35", "lone1too few", "c27"])
    visitor.page.get_by_title("Sort").click()
    expect(rows.nth(1)).to_have_text("c27")
    visitor.button("<b>").click()
    expect(visitor.answer).to_have_text("5")
    expect(visitor.button("<b>")).to_have_attribute("aria-pressed", "true")
    visitor.choose("Problem", "Closest pair")
    expect(rows).to_have_text(["cellPointsClosest pair ↓", "c27", "<b>31", "lone1too few"])
    visitor.button("<b>").click()
    expect(visitor.notice).to_contain_text("Read 6 points")


def test_nothing_is_cut_to_fit(visit, tmp_path):
    visitor = visit("preset=two-points")
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(MAX_UPLOAD + 1)
    visitor.upload(tmp_path / "large.csv")
    expect(visitor.notice).to_contain_text("An upload may be at most 100 MB")
    (tmp_path / "empty.csv").touch()
    visitor.page.locator("input[type=file]").first.set_input_files(tmp_path / "empty.csv")
    expect(visitor.notice).to_contain_text("That file is empty")

    rows = "0,0\n{}\n30,40"
    paste(visitor, rows.format("#" * MAX_PASTE))
    expect(visitor.notice).to_contain_text("A paste may have at most 3,000,000 characters")
    assert visitor.points == [[0, 0], [3, 4]]
    paste(visitor, rows.format("#" * (MAX_PASTE // 2)))
    expect(visitor.answer).to_have_text("50")


@pytest.mark.parametrize(
    ("preset", "answer"), [("All equal", "0"), ("Huge", "5e+200"), ("Tiny", "5e-200")]
)
def test_presets(visit, preset, answer):
    visitor = visit()
    visitor.button("Presets").click()
    visitor.choose("Awkward case", preset)
    expect(visitor.answer).to_have_text(answer)


def test_a_long_run_can_be_cancelled_while_another_visitor_works(visit):
    other = visit(apart=True)
    visitor = visit("method=dickerson-shugart&n=50&k=5")
    visitor.type("k", "50000")
    visitor.type("How many", "50000")
    expect(visitor.button("Cancel")).to_be_visible()
    other.page.mouse.click(*other.on_stage(20, 20))
    assert len(other.points) == 19
    visitor.button("Cancel").click()
    expect(visitor.sentence).to_contain_text("cancelled")
    assert visitor.read("player.film.size") == 50_000


def test_a_file_on_the_command_line(visit, tmp_path):
    (tmp_path / "three.csv").write_text("name,y,x\na,0,0\nb,4,3\nc,1,1\n")
    with serving(*FARPOINT, tmp_path / "three.csv") as url:
        visitor = visit(url=url)
        assert visitor.points == [[0, 0], [3, 4], [1, 1]]
        visitor.leave()


def test_groups_become_the_two_sets(visit):
    visitor = visit("problem=max-distance")
    visitor.button("Load").click()
    visitor.page.get_by_label("Or paste rows").fill(
        "kind\tx\ty\na\t0\t0\nb\t3\t4\nc\t90\t0\na\t1\t1"
    )
    visitor.button("Use these rows").click()
    expect(visitor.page.get_by_role("region", name="The first rows")).to_contain_text("90")
    visitor.choose("Group column", "kind")
    visitor.choose("Group to keep", re.compile("^a$"))
    expect(visitor.notice).to_contain_text("Read 2 points. The two sets are their left and right")
    visitor.choose("Second set", "b")
    expect(visitor.answer).to_have_text("5")


def test_a_million_points_thin_out_phase_by_phase(visit):
    visitor = visit("method=skala-majdisova&distribution=gauss-ring&n=1000000&seed=1", wait=False)
    wanted = diameter(generate("gauss-ring", 10**6)).distance
    expect(visitor.answer).to_have_text(f"{wanted:.7g}")
    gone = visitor.read("player.film.phases.map(({ start }) => player.stage.stills.gone[start])")
    assert 0 == gone[0] < gone[1] < gone[2] <= gone[3]
    # The crowd is one image, and each point that is left has a marker of its own.
    markers = """(() => {
        const { painter } = player.stage, counts = [];
        const pen = painter.freshPen(document.createElement("canvas"));
        pen.dots = (places) => counts.push(places.length);
        painter.paintPoints(pen, player.film.last);
        const { data } = pen.context.getImageData(0, 0, pen.width, pen.height);
        return [data.some(Boolean), counts[0]];
    })()"""
    assert visitor.read(markers) == [True, 10**6 - gone[-1]]


def test_editing_by_keyboard_alone(visit):
    visitor = visit("preset=two-points")
    visitor.press("n")
    (x, y) = visitor.points[2]
    visitor.press("l", "i")
    assert [visitor.points[2][0] > x, visitor.points[2][1] > y] == [True, True]
    visitor.press(".", "Delete")
    assert visitor.points[0] == pytest.approx([3, 4])

    visitor.page.get_by_role("combobox", name="Algorithm").focus()
    visitor.press("Tab", "Home", "Enter")
    field = visitor.page.get_by_label("How many", exact=True)
    for count in 5, 7:
        field.focus()
        visitor.press("Control+a", str(count), "Enter")
        visitor.until(f"player.film.size === {count}")


def test_several_processes_ask_no_other_host_either(visit):
    with serving(*FARPOINT, "--num-procs", "3") as url:
        for _ in range(3):  # it is chance which process gets the page, and which the websocket
            visitor = visit(url=f"{url}/?preset=two-points", apart=True)
            expect(visitor.answer).to_have_text("5")
            expect(visitor.button("Load")).to_be_visible()
            visitor.leave()
