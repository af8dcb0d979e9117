import math
from itertools import combinations

import pytest
from playwright.sync_api import expect


def shown_answer(visitor):
    return float(visitor.answer.inner_text().replace(",", ""))


def test_click_drag_delete_undo_and_play_to_the_answer(visit):
    visitor = visit()
    visitor.button("Clear").click()
    expect(visitor.sentence).to_contain_text("there are none")
    clicks = [(150, 200), (300, 60), (560, 120), (600, 340), (330, 250)]
    for click in clicks:
        visitor.page.mouse.click(*visitor.on_stage(*click))
    drawn = visitor.points
    for point, click in enumerate(clicks):
        assert visitor.where(point) == pytest.approx(visitor.on_stage(*click), abs=1.5)

    visitor.drag(visitor.where(4), visitor.on_stage(60, 380))
    moved = visitor.points
    assert moved[:4] == [pytest.approx(point) for point in drawn[:4]]
    assert visitor.where(4) == pytest.approx(visitor.on_stage(60, 380), abs=1.5)

    visitor.page.mouse.click(*visitor.where(2))
    visitor.press("Delete")
    assert visitor.points == [pytest.approx(moved[i]) for i in (0, 1, 3, 4)]
    visitor.button("Undo").click()
    assert visitor.points == moved

    visitor.play_to_the_end()
    longest = max(math.dist(a, b) for a, b in combinations(moved, 2))
    assert shown_answer(visitor) == pytest.approx(longest, rel=1e-6)

    visitor.press("Control+z")  # the whole drag is one step
    assert visitor.points == drawn
    visitor.press("Control+Shift+z")
    assert visitor.points == moved


def test_several_points_are_deleted_by_number_not_by_text(visit):
    visitor = visit()
    before = visitor.points
    visitor.page.keyboard.down("Shift")
    for point in 10, 2, 9:
        visitor.page.mouse.click(*visitor.where(point))
    visitor.page.keyboard.up("Shift")
    visitor.button("Delete").click()
    assert visitor.points == [pytest.approx(p) for i, p in enumerate(before) if i not in (2, 9, 10)]


def test_snapped_points_are_exactly_collinear(visit):
    visitor = visit()
    visitor.button("Clear").click()
    visitor.unfold()
    visitor.button("Snap").click()
    spacing = visitor.read("player.editor.grid.spacing")
    for x, y in (0, 0), (1, 1), (3, 3):
        place = [(x + 0.2) * spacing, (y - 0.2) * spacing]
        pixel = visitor.read(f"player.camera.toPixels(player.film.toStage({place}))")
        visitor.page.mouse.click(*visitor.on_stage(*pixel))
    assert visitor.points == [pytest.approx([i * spacing] * 2) for i in (0, 1, 3)]
    assert any(
        "runs straight on" in text for text in visitor.read("player.film.frames.map(f => f.text)")
    )


def test_each_set_is_drawn_in_turn(visit):
    visitor = visit("problem=max-distance")
    visitor.button("Clear").click()
    visitor.button("■ Second").click()
    visitor.page.mouse.click(*visitor.on_stage(500, 200))
    expect(visitor.sentence).to_contain_text("first set is empty")
    visitor.button("● First set").click()
    for x in 400, 100:
        visitor.page.mouse.click(*visitor.on_stage(x, 200))
    visitor.settle()
    expect(visitor.page.locator(".answer")).to_contain_text("p1 and q0")


@pytest.mark.quick
def test_an_edit_keeps_the_phase_and_the_view(visit):
    visitor = visit("step=1")
    visitor.press("Shift+ArrowRight", "ArrowRight", "ArrowRight")
    before = visitor.step, visitor.where(0)
    visitor.page.mouse.click(*visitor.on_stage(15, 15))
    visitor.settle()
    assert visitor.step > before[0]
    assert visitor.read("player.transport.step - player.film.phases[1].start") == 2
    assert visitor.where(0) == pytest.approx(before[1], abs=0.01)


def test_the_axes_keep_one_scale_through_zoom_pan_and_resize(visit):
    visitor = visit()

    def scales():
        box = visitor.page.locator(".picture canvas").bounding_box()
        size = visitor.read("(player.camera.apply(), [player.camera.width, player.camera.height])")
        assert size == pytest.approx([box["width"], box["height"]], abs=1)  # it is not stretched
        return visitor.read(
            "[[player.plot.inner_width, player.plot.x_range], "
            "[player.plot.inner_height, player.plot.y_range]]"
            ".map(([pixels, range]) => pixels / (range.end - range.start))"
        )

    start = scales()
    assert start[0] == pytest.approx(start[1])
    visitor.page.mouse.move(*visitor.on_stage(200, 100))
    visitor.page.mouse.wheel(0, -300)
    visitor.until(f"player.camera.scale > {1.1 * start[0]}")
    visitor.unfold()
    visitor.button("Pan").click()
    count, (x, y) = len(visitor.points), visitor.where(0)
    visitor.drag(visitor.on_stage(300, 200), visitor.on_stage(380, 230))
    assert visitor.where(0) == pytest.approx((x + 80, y + 30), abs=2)
    assert len(visitor.points) == count
    visitor.page.set_viewport_size({"width": 820, "height": 1100})
    visitor.until("player.camera.height > 550")
    assert scales()[0] == pytest.approx(scales()[1])
    assert visitor.page.evaluate("document.documentElement.scrollWidth") <= 820


def test_drawing_a_polygon_that_crosses_itself_and_mending_it(visit):
    visitor = visit("problem=max-distance")
    visitor.page.get_by_label("The sets are polygons").check()
    visitor.until("player.film.frames[0].text.includes('outline')")
    visitor.button("Clear").click()
    for click in (100, 100), (300, 300), (300, 100), (100, 300):
        visitor.page.mouse.click(*visitor.on_stage(*click))
    expect(visitor.page.locator(".legend")).to_contain_text("first polygon")
    visitor.button("■ Second").click()
    visitor.page.mouse.click(*visitor.on_stage(600, 200))
    expect(visitor.sentence).to_contain_text("first polygon crosses")
    expect(visitor.page.locator(".legend")).to_contain_text("edges that meet")
    visitor.drag(visitor.where(1), visitor.on_stage(200, 40))
    visitor.settle()
    visitor.play_to_the_end()
    expect(visitor.page.locator(".answer")).to_contain_text("and q0")


def test_a_stray_click_in_a_lesson_only_offers_a_point(visit):
    visitor = visit("view=lessons&lesson=calipers&stop=11")
    before, spot = visitor.points, visitor.on_stage(30, 90)
    visitor.page.mouse.dblclick(*spot)
    assert visitor.points == before
    visitor.page.mouse.click(*spot)
    visitor.button("Add a point here").click()
    assert len(visitor.points) == len(before) + 1
    assert visitor.where(len(before)) == pytest.approx(spot, abs=1.5)
    visitor.more("all controls")
    visitor.button("Draw").click()
    visitor.page.mouse.click(*visitor.on_stage(30, 120))
    assert len(visitor.points) == len(before) + 2
