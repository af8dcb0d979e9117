"""A lecturer writes a lesson, serves it, mends it, and hands it out as a file."""

from playwright.sync_api import expect

from tests.browser.servers import FARPOINT, serving
from tests.inputs import ROOT

KITE = (ROOT / "examples/kite.md").read_text("utf-8")
MARKUP = '<img src="missing.png"> &lt;b&gt; <script>document.title = "ran"</script>'


def test_a_lesson_is_served_reloaded_and_exported(visit, farpoint, folder):
    (file := folder / "kite.md").write_text(KITE)
    with serving(*FARPOINT, "--lesson", str(file)) as url:
        visitor = visit(url=url)
        page, heading = (
            visitor.page,
            visitor.page.get_by_role("heading", level=2, name="Make a guess"),
        )
        expect(heading).to_be_visible()
        expect(answer := page.get_by_text("the tips of the kite")).to_be_hidden()
        page.get_by_text("Show the answer").click()
        expect(answer).to_be_visible()

        visitor.press("ArrowRight", "ArrowRight")
        step = visitor.read("player.transport.step") + 1
        visitor.more("Share")
        link = page.locator(".share .link").input_value()
        visitor.press("Escape")
        longer = f"{KITE}\n## Shared\n{link}\n\nAs typed: {MARKUP}\n"
        file.write_text(longer)
        expect(visitor.button("Stop 1 of 3. List the stops")).to_be_visible()
        visitor.settle()
        assert visitor.read("player.transport.step") == step - 1

        file.write_text(longer.replace("line=hull", "line=hul"))
        expect(mistake := page.get_by_text("kite.md, line 13: ")).to_be_visible()
        visitor.button("Continue").click()
        expect(visitor.sentence).to_contain_text("Why?")
        file.write_text(longer.replace("n=12", "n=9"))
        visitor.until("player.film.size === 9")
        expect(mistake).to_have_count(0)
        visitor.button("Continue").click()
        visitor.until(f"player.film.size === 5 && player.transport.step === {step - 1}")
        expect(page.get_by_text("As typed")).to_contain_text('<img src="missing.png"> <b> <script>')
        visitor.leave()

    assert farpoint("export --lesson kite.md -o kite.html")[0] == 0
    visitor = visit(url=f"{(folder / 'kite.html').as_uri()}?stop=3")
    page = visitor.page
    expect(page.get_by_text("As typed")).to_contain_text('<img src="missing.png"> <b> <script>')
    assert visitor.read("player.transport.step") == step - 1
    assert page.title() == "The kite · farpoint"
    visitor.button("Back").click()
    expect(visitor.sentence).to_contain_text("Why?")
    visitor.button("Back").click()
    visitor.until("player.film.size === 5 && player.transport.waiting")
    expect(page.get_by_role("heading", level=2, name="Make a guess")).to_be_visible()
    assert page.url.endswith("?stop=1")
