"""The projector, the phones, and getting from one to the other."""

import re

import segno
from playwright.sync_api import expect

from explorer.lessons.catalog import lessons

STOP = "player.film.homework.stop"
PLACE = f"[{STOP}, player.transport.step, player.transport.waiting, player.quiz.asking].join()"
OUT_OF_VIEW = """[".over-stage", ".sentence", ".transport"].filter((part) => {
  const node = player.find(part), { left, top, right, bottom } = node.getBoundingClientRect();
  const cut = node.scrollHeight > node.clientHeight + 1 && part === ".sentence";
  if (node.offsetHeight <= 1) return false; // this stop does not show it
  return cut || Math.min(left, top) < 0 || right > innerWidth || bottom > innerHeight;
})"""
TYPE_SIZE = "parseFloat(getComputedStyle(player.find('.words')).fontSize)"


def modules_on_show(visitor):
    path = visitor.page.locator(".qr:visible path").get_attribute("d")
    runs = [map(int, run) for run in re.findall(r"M(\d+) (\d+)h(\d+)", path)]
    return {(x + along, y) for x, y, length in runs for along in range(length)}


def test_a_lesson_by_clicker_and_then_by_touch(visit):
    path = [stop.number for stop in lessons()["calipers"].path]
    last = len(path) - 1
    query = "view=lessons&lesson=calipers&present=1"
    visitor = visit(query, width=1920, height=1080, has_touch=True, reduced_motion="reduce")
    page, stops = visitor.page, []
    expect(page.locator("body > header, .lesson, .code").locator("visible=true")).to_have_count(0)
    while path[-1] not in stops:
        before = visitor.read(PLACE)
        visitor.press("PageDown")
        visitor.until(f"{PLACE} !== '{before}'")
        stop, hidden, size = visitor.read(f"[{STOP}, {OUT_OF_VIEW}, {TYPE_SIZE}]")
        assert (hidden, size >= 1080 / 30) == ([], True)
        stops.append(stop)
    assert list(dict.fromkeys(stops)) == path
    assert stops.count(path[0]) > 5  # the first stop plays its key steps
    for place in last, last - 1:
        visitor.press("PageUp")
        expect(page.locator(".stop-title")).to_contain_text(f"{place} of {last + 1}")
    visitor.press("o")
    expect(page.locator(".pseudocode")).to_be_visible()
    expect(page).to_have_url(re.compile(f"stop={path[-3]}.*present=1"))

    visitor.press("q")
    expect(page.get_by_text("Others cannot open this link")).to_be_visible()
    link = page.locator(".share .link").input_value()
    rows = enumerate(segno.make_qr(link, error="L").matrix)
    assert modules_on_show(visitor) == {(x, y) for y, r in rows for x, on in enumerate(r) if on}
    assert "present" not in link
    visitor.press("PageDown")
    expect(page.locator(".share")).to_be_hidden()
    visitor.until("Boolean(player.why.view)")  # this stop shows a proof, which closes first
    visitor.press("Escape")
    expect(page.locator(".lesson")).to_be_hidden()
    visitor.press("Escape")
    expect(page.locator(".lesson")).to_be_visible()

    page.set_viewport_size({"width": 390, "height": 844})
    for stop in reversed(path[:-3]):
        visitor.button("Back").tap()
        visitor.until(f"{STOP} === {stop}")
        assert visitor.read(OUT_OF_VIEW) == []
        if visitor.read("player.quiz.question"):
            page.locator(".choices button").first.tap()
            expect(page.locator(".verdict")).not_to_be_empty()
    expect(visitor.button("Back")).to_be_hidden()
    for name in "Lessons", "Open in the explorer":
        expect(page.get_by_role("link", name=name)).to_be_in_viewport(ratio=1)


def test_a_phone_has_the_menus_at_hand_and_keys_work_on_any_layout(visit):
    visitor = visit("method=calipers&n=0.5", width=390, height=844)
    expect(visitor.notice).to_be_in_viewport()  # trouble unfolds its menu
    visitor.page.locator("header [aria-expanded=true]").click()
    assert visitor.read(OUT_OF_VIEW) == []
    visitor.button("Algorithm").click()
    expect(visitor.page.get_by_role("combobox", name="Algorithm")).to_be_in_viewport()

    def type_key(**event):
        visitor.page.evaluate("(key) => dispatchEvent(new KeyboardEvent('keydown', key))", event)

    type_key(key=".", code="Comma", shiftKey=True)  # AZERTY
    assert visitor.read("[...player.editor.selected]") == [0]
    type_key(key=".", code="Period", ctrlKey=True)  # the browser's own
    assert visitor.read("[...player.editor.selected]") == [0]
    type_key(key="ы", code="KeyS")
    assert visitor.read("player.transport.detail") == "key"
