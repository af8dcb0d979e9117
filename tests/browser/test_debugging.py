import sys

from playwright.sync_api import expect

from tests.browser.servers import FARPOINT, serving
from tests.inputs import ROOT, needs

DEBUG = [sys.executable, "-m", "explorer", "debug", "--no-browser"]


def test_breakpoints_variables_and_the_source(visit):
    visitor = visit("method=calipers&step=1")
    page, line = visitor.page, "player.film.frames[player.transport.step].line"
    visitor.button("Debugger").click()
    page.get_by_role("button", name="turn them to the next edge").click()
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
    lines = "player.stage.picture.shapes.length"
    before = visitor.read(lines)
    page.locator(".variables [data-name=hull]").hover()
    assert visitor.read(lines) == before + 1
    visitor.button("Python").click()
    expect(page.locator(".code-title")).to_have_text("calipers/algorithm.py")
    expect(page.locator(".source [aria-current]")).to_contain_text("yield Turned(")


def test_why_a_point_went_and_a_breakpoint_on_it(visit):
    visitor = visit("method=skala-majdisova")
    point = visitor.read(
        "player.film.goneAt.findIndex((at) => player.film.frames[at]?.line === 'test')"
    )
    visitor.page.mouse.click(*visitor.where(point))
    fate = visitor.page.locator(".history .fate")
    expect(fate).to_contain_text("It went because it is inside the polygon of the markers")
    fate.get_by_role("button").click()
    expect(visitor.sentence).to_contain_text(f"Point {point} is on the inner side")
    visitor.button("Break when touched").click()
    visitor.button("Continue back").click()
    expect(visitor.sentence).to_contain_text(f"Point {point} is not inside the polygon")


def test_a_fault_is_marked_on_the_scrubber(visit):
    visitor = visit("method=katoh-iwano&preset=lost-tie&k=2&step=1")
    mark = visitor.page.locator(".fault-mark")
    expect(mark).to_be_hidden()
    visitor.page.get_by_label("Run without our fixes").check()
    mark.click()
    expect(visitor.page.locator(".fault")).to_contain_text("The pair 0–1 is lost")
    expect(visitor.page.locator(".agrees")).to_be_hidden()
    visitor.press("End")
    assert not is_green(visitor, ".answer")


def is_green(visitor, selector):
    """Whether its left edge has the colour of a best pair."""
    return visitor.page.locator(selector).evaluate(
        """(node) => {
          node.style.outlineColor = "var(--best)";
          const style = getComputedStyle(node);
          return style.borderLeftColor === style.outlineColor;
        }"""
    )


def test_a_plug_in_reloads_and_its_faults_leave_the_server_serving(visit, tmp_path):
    source = (ROOT / "examples/hopping.py").read_text()
    (file := tmp_path / "mine.py").write_text(source)
    with serving(*FARPOINT, "--plugin", file) as url:
        visitor = visit(url=url)
        expect(visitor.sentence).to_contain_text("so we stop at")
        visitor.page.mouse.click(*visitor.on_stage(30, 40))
        points = visitor.points
        assert is_green(visitor, ".answer")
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
        visitor.until("player.comparison.transport.film.frames.length")
        visitor.press("End")
        expect(visitor.page.locator(".title .done")).to_have_count(2)
        visitor.leave()


def test_a_plug_ins_wrong_answer_and_its_traceback(visit, tmp_path):
    source = """from algorithms.plugin import *
@method("k-shortest", "mine", pseudocode="go | go on")
def mine(plane, k):
    yield Step("go", f"k is {k}.")
    pairs = [(0, j) for j in range(1, k + 1)]
    return pairs
"""
    (file := tmp_path / "mine.py").write_text(source)
    with serving(*DEBUG, "k-shortest", f"{file}:mine", "-k", "2", "--min-points", "5") as url:
        page = (visitor := visit(url=url)).page
        expect(visitor.sentence).to_have_text("k is 2.")
        visitor.button("Debugger").click()
        expect(page.locator(".answer h2")).to_have_text("Wrong answer")
        expect(page.locator(".side")).not_to_contain_text("exactly right")
        assert not any(is_green(visitor, part) for part in (".answer", ".sentence"))
        file.write_text(source.replace("return pairs", "return pairs[k]"))
        expect(page.locator(".traceback")).to_have_text("mine.py, line 6, in mine return pairs[k]")
        expect(page.locator(".at-raise")).to_contain_text("[(0, 1), (0, 2)]")
        visitor.leave()


def test_from_the_command_to_the_faulty_line_of_a_strip(visit, tmp_path):
    source = (ROOT / "examples/narrow_strip.py").read_text()
    (file := tmp_path / "mine.py").write_text(source)
    with serving(*DEBUG, "closest-pair", f"{file}:closest", "--integers") as url:
        page = (visitor := visit(url=url)).page
        line, stack = page.locator(".source [aria-current]"), page.locator(".stack li")
        expect(page.locator(".fault h2")).to_have_text("✗ The answer is wrong")
        expect(page.locator(".legend")).to_contain_text("right answeryour answer")
        expect(page.locator(".trail")).to_contain_text("never has")
        page.get_by_role("button", name="Where it was last seen").click()
        expect(line).to_contain_text("abs(p[0] - line) < d / 2")
        expect(visitor.sentence).to_contain_text("is left out of strip")
        expect(stack).to_have_text(["closest:11", "search:20"])
        lost = visitor.step
        visitor.press("Home")
        page.locator(".scrubber .marks b[title*='left out']").click()
        assert visitor.step == lost

        strip_is_drawn = "'strip' in player.film.frames[player.transport.step].shown"
        assert visitor.read(strip_is_drawn)
        page.get_by_label("How to draw strip").select_option("hidden")
        visitor.until(f"!({strip_is_drawn})")
        assert visitor.step == lost

        visitor.press("Home")
        page.locator(".source li").nth(22).click()
        visitor.button("Continue").click()
        visitor.press("ArrowRight")
        expect(line).to_contain_text("d = min(d, dist(")
        visitor.press("ArrowLeft", "F11")
        expect(stack.last).to_have_text("dist:6")
        visitor.button("Out").click()
        expect(stack.last).to_have_text("search:24")
        visitor.press("Home")
        visitor.button("Over").click()
        expect(stack).to_have_text(["closest:11"])

        before = visitor.points
        visitor.drag(visitor.where(0), visitor.on_stage(25, 35))
        moved = visitor.points[0]
        assert moved != before[0]
        assert all(abs(value - round(value)) < 1e-9 for value in moved)
        visitor.press("End")
        file.write_text(source.replace("d / 2", "d"))
        expect(visitor.sentence).to_contain_text("That is right.")
        file.write_text(source.replace("    return d", "    print('<b>d</b>')\n    return d[0]"))
        expect(page.locator(".traceback")).to_contain_text("line 26, in search")
        expect(page.locator(".locals [data-name=half]")).to_be_attached()
        expect(page.locator(".printed pre")).to_have_text("<b>d</b>")
        visitor.leave()


@needs("g++", "gdb")
def test_from_the_command_to_the_faulty_line_of_calipers_in_cpp(visit, tmp_path):
    source = (ROOT / "examples/greedy_calipers.cpp").read_text()
    (file := tmp_path / "my calipers.cpp").write_text(source)
    with serving(*DEBUG, "diameter", file) as url:
        page = (visitor := visit(url=url)).page
        expect(page.locator(".fault h2")).to_have_text("✗ The answer is wrong")
        page.get_by_role("button", name="Where it was last seen").click()
        expect(page.locator(".source [aria-current]")).to_contain_text("while (squared(hull[i]")
        expect(page.locator(".stack li")).to_have_text(["main:54", "diameter:41"])
        expect(page.locator(".legend")).to_contain_text("hull")
        expect(page.locator(".locals [data-name=j]")).to_contain_text("→ point")
        room = page.locator(".source").evaluate(
            """(list) => {
              const ruler = Object.assign(document.createElement("span"), { textContent: "x" });
              const { width } = list.firstChild.appendChild(ruler).getBoundingClientRect();
              ruler.remove();
              return [list.clientHeight / list.firstChild.offsetHeight, list.clientWidth / width];
            }"""
        )
        assert (room[0] >= 23, room[1] >= 100) == (True, True), room

        before = visitor.points
        visitor.drag(visitor.where(0), visitor.on_stage(25, 35))
        assert visitor.points[0] != before[0]
        visitor.press("End")
        expect(page.get_by_role("heading", name="Points")).to_be_hidden()
        file.write_text(source.replace("long long best = 0;", "long long best = 0"))
        expect(visitor.notice).to_contain_text("my calipers.cpp does not compile.")
        expect(visitor.notice).to_be_visible()
        file.write_text(source.replace("long long best = 0;", "long long best = hull[n + 99].x;"))
        expect(visitor.sentence).to_contain_text("overflow at my calipers.cpp:39")
        expect(page.locator(".source [aria-current]")).to_contain_text("hull[n + 99]")
        expect(page.get_by_role("heading", name="Points")).to_be_hidden()
        visitor.leave()
    assert list(tmp_path.iterdir()) == [file]
