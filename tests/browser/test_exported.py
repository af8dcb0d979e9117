"""What is exported from the page, and what an exported page can do with no network."""

import re

from playwright.sync_api import expect

from explorer.exports import export
from explorer.films.request import Request
from explorer.scenes.scene import Scene

NEVER_MEASURED = "player.film.pairInStrip(player.film.strip.measuredAt.indexOf(0xffff))"


def test_slides_from_the_page(visit, tmp_path):
    visitor = visit("method=calipers&n=6&step=2")
    visitor.more("Export")
    slides = visitor.download("Slides", tmp_path)
    keys = visitor.read("player.film.frames.filter((frame) => frame.key).length")
    assert slides.name == "calipers-slides.pdf"
    assert len(re.findall(rb"/Type /Page\b", slides.read_bytes())) == keys


def offline(visit, folder, n):
    request = Request("diameter", "calipers", Scene.generated("ellipse", n, 1))
    (file := folder / "run.html").write_bytes(export(request, "html", question_first=True).data)
    return visit(url=file.as_uri(), offline=True)


def ask_about(visitor, pair):
    visitor.button("Why not this pair?").click()
    for point in pair:
        visitor.page.mouse.click(*visitor.where(point))


def test_an_exported_page_asks_plays_proves_and_explains(visit, tmp_path):
    visitor = offline(visit, tmp_path, 40)
    page = visitor.page
    expect(visitor.sentence).to_contain_text("farthest")
    expect(page.get_by_role("link")).to_have_count(0)  # a file has no lessons to link to
    for point in visitor.read("player.film.pairInStrip(player.film.strip.answer[0])"):
        page.mouse.click(*visitor.where(point))
    visitor.button("Play").click()
    expect(visitor.counter).to_contain_text(re.compile(r"key \d+ of"))
    visitor.press("End")
    expect(page.locator(".answer .guess")).to_contain_text("is the answer")
    expect(page.locator(".strip .caption")).to_contain_text("of 780")

    visitor.button("Why?").click()
    expect(visitor.sentence).to_contain_text(visitor.read("player.film.frames.at(-1).proof.text"))
    ask_about(visitor, pair := visitor.read(NEVER_MEASURED))
    reason = visitor.read(f"player.film.whyNot[{pair}].text")
    assert "line at right angles" in reason
    expect(visitor.sentence).to_contain_text(f"was never measured. {reason}")
    assert visitor.read("Object.keys(player.film.whyNot).length") == 780


def test_an_exported_page_of_more_points_gives_its_limit(visit, tmp_path):
    visitor = offline(visit, tmp_path, 41)
    visitor.press("End")
    ask_about(visitor, visitor.read(NEVER_MEASURED))
    expect(visitor.sentence).to_contain_text(re.compile("was never measured.*up to 40 points"))

    visitor.press("-", "f", "Home", "PageDown")
    assert visitor.read("player.camera.fitted")  # no point was out of view
    expect(visitor.page.locator(".code")).to_be_hidden()
    expect(visitor.counter).to_contain_text("key 2 of")
    assert visitor.sentence.evaluate("(p) => parseFloat(getComputedStyle(p).fontSize)") >= 768 / 30
