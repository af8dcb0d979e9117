from playwright.sync_api import expect

from tests.browser.servers import FARPOINT, serving
from tests.inputs import ROOT


def test_breakpoints_variables_and_the_source(visit):
    visitor = visit("method=calipers&step=1")
    page, line = visitor.page, "player.film.frames[player.transport.step].line"
    visitor.button("Debugger").click()
    page.get_by_role("button", name="turn them to each next edge").click()
    page.get_by_label("Speed").select_option("50")
    visitor.button("Play").click()
    visitor.until("!player.transport.playing")
    first = visitor.step
    assert visitor.read(line) == "turn"
    visitor.button("Continue").click()
    assert (visitor.read(line), visitor.step > first) == ("turn", True)
    visitor.press("Shift+F8")
    assert visitor.step == first

    expect(page.locator(".variables .changed th")).to_contain_text(["lower", "degrees", "edge"])
    expect(page.locator(".variables [data-name=hull]")).not_to_have_class("changed")
    lines = "player.painter.layers.frontLines.source.get_length()"
    before = visitor.read(lines)
    page.locator(".variables [data-name=hull]").hover()
    assert visitor.read(lines) == before + 1
    visitor.button("Python").click()
    expect(page.locator(".code-title")).to_have_text("calipers.py")
    expect(page.locator(".source [aria-current]")).to_contain_text("yield Step(")


def test_why_a_point_went_and_a_breakpoint_on_it(visit):
    visitor = visit("method=skala-majdisova")
    point = visitor.read(
        "player.film.goneAt.findIndex((at) => player.film.frames[at]?.line === 'test')"
    )
    visitor.page.mouse.click(*visitor.where(point))
    fate = visitor.page.locator(".history .fate")
    expect(fate).to_contain_text("It went because it is under a test line")
    fate.get_by_role("button").click()
    expect(visitor.sentence).to_contain_text(f"Point {point} is under")
    visitor.button("Break when touched").click()
    visitor.button("Continue back").click()
    expect(visitor.sentence).to_contain_text(f"Point {point} is not inside the polygon")


def test_a_fault_is_marked_on_the_scrubber(visit):
    visitor = visit("method=katoh-iwano&preset=lost-tie&k=2&step=1")
    mark = visitor.page.locator(".fault-mark")
    expect(mark).to_be_hidden()
    visitor.page.get_by_label("Run it as printed").check()
    mark.click()
    expect(visitor.page.locator(".fault")).to_contain_text("The pair 0–1 is lost")
    expect(visitor.page.locator(".agrees")).to_be_hidden()


def test_a_plug_in_reloads_and_its_faults_leave_the_server_serving(visit, tmp_path):
    source = (ROOT / "examples/hopping.py").read_text()
    (file := tmp_path / "mine.py").write_text(source)
    with serving(*FARPOINT, "--plugin", file) as url:
        visitor = visit(url=url)
        expect(visitor.sentence).to_contain_text("so we stop at")
        visitor.page.mouse.click(*visitor.on_stage(30, 40))
        points = visitor.points
        for old, new, message in (
            ("so we stop at", "and so it ends at", "and so it ends at"),
            ("return best", "return best[2]", "mine.py, line 22: IndexError"),
            ("def hopping", "def def", "mine.py, line 12: SyntaxError"),
            ("Hop to the", "Leap to the", "so we stop at"),
        ):
            file.write_text(source.replace(old, new))
            expect(visitor.sentence).to_contain_text(message)
        assert visitor.points == points
        visitor.page.get_by_role("link", name="Compare").click()
        expect(visitor.page.locator(".title b")).to_contain_text(["Leap to the", "Skala"])
        expect(visitor.page.locator(".title .done")).to_have_count(2)
        visitor.leave()
