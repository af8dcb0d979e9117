"""The gallery and the page of a lesson, by mouse, by clicker and by touch."""

import json
import re
from base64 import urlsafe_b64decode, urlsafe_b64encode
from pathlib import Path

import pytest
from playwright.sync_api import expect

from explorer.lessons.catalog import lessons

STOP = "player.film.homework.stop"
# Presses the clicker's key until nothing is left, and notes how each stop looked when it opened.
CLICK_THROUGH = """(async () => {
  const opened = [], { editor, transport, quiz, why } = player, text = player.find("article");
  const place = () => [player.film.homework.stop, transport.step, transport.waiting, quiz.asking,
    text.scrollTop, text.querySelectorAll("[open]").length].join();
  for (let before = null; before !== place(); ) {
    const { stop } = player.film.homework;
    if (opened.at(-1)?.[0] !== stop) {
      const looks = { question: transport.waiting, proof: why.view, predict: quiz.question };
      const title = player.find("#stop-title").textContent;
      opened.push([stop, title, Object.keys(looks).filter((name) => looks[name])]);
    }
    before = place();
    dispatchEvent(new KeyboardEvent("keydown", { key: "PageDown" }));
    while (editor.sent !== editor.answered || player.channel.progress)
      await new Promise((done) => setTimeout(done, 5));
  }
  return opened;
})()"""


def test_from_the_gallery_through_a_calm_first_stop_to_the_explorer(visit):
    visitor = visit("view=lessons", wait=False)
    page = visitor.page
    expect(page.locator(".gallery b")).to_have_text([it.title for it in lessons().values()])
    page.get_by_role("link", name="Rotating calipers").click()
    expect(visitor.sentence).to_contain_text("farthest apart")
    assert {"Play", "Continue"} <= set(visitor.controls)
    assert len(visitor.controls) <= 14

    for point in 3, 14:
        page.mouse.click(*visitor.where(point))
    visitor.press("End")
    expect(page.locator(".outcome")).to_contain_text("✓ Your guess")
    visitor.button("Continue").click()
    expect(page.get_by_role("heading", level=2, name="Only corners matter")).to_be_visible()
    assert not {"Play", "Reset"} & set(visitor.controls)
    visitor.rest()
    unlit = visitor.picture
    page.locator(".prose .mention").first.hover()
    assert visitor.picture != unlit

    page.get_by_text("Show the answer").click()
    x, y = visitor.where(16)
    visitor.drag((x, y), (x + 40, y + 30))
    points, step = visitor.points, visitor.read("player.transport.step")
    expect(page.get_by_text("When it crosses the band")).to_be_visible()
    expect(page.get_by_text("The text describes the points as they were")).to_be_visible()
    expect(link := page.get_by_role("link", name="Open in the explorer")).to_have_attribute(
        "href", re.compile("points=")
    )
    explorer = visit(link.get_attribute("href")[1:])
    expect(explorer.sentence).to_contain_text("Why?")
    assert (explorer.points, explorer.step) == (points, step + 1)

    visitor.button("Reset").click()
    visitor.until("!player.film.homework.own")


def test_a_stop_plays_only_its_own_steps_and_a_question_outlasts_a_drag(visit):
    visitor = visit("view=lessons&lesson=calipers&stop=6", reduced_motion="reduce")
    first, last = visitor.read("player.film.homework.span")
    visitor.button("Play").click()
    visitor.until("!player.transport.playing")
    assert visitor.read("player.transport.step") == last < visitor.read("player.film.last")
    visitor.press("ArrowRight", "Home", "ArrowLeft")
    assert visitor.read("player.transport.step") == first

    visitor.page.get_by_role("button", name="List the stops").click()
    visitor.button("Which corner comes next?").click()
    visitor.until("Boolean(player.quiz.question)")
    before, (x, y) = visitor.points, visitor.where(8)
    visitor.drag((x, y), (x + 20, y))
    assert visitor.points != before
    expect(visitor.page.locator(".choices button").first).to_be_visible()


def test_a_stop_shows_its_discs_whole_and_only_the_letters_that_it_uses(visit):
    visitor = visit("view=lessons&lesson=alsuwaiyel&stop=13", reduced_motion="reduce")
    shown = "Object.values(player.film.frames[player.transport.step].shown)"
    tags = "player.film.frames[player.transport.step].tags.map(([, tag]) => tag)"
    assert visitor.read(f"player.camera.showsDiscs(player.film, {shown})")
    assert {"p: point 6", "q: point 17"} <= set(visitor.read(tags))

    visitor = visit("view=lessons&lesson=dickerson-shugart&stop=11")
    assert visitor.read(tags) == ["25", "28"]  # the pseudocode calls these v and w


@pytest.mark.parametrize("name", lessons())
def test_a_clicker_gets_through_every_stop(visit, name):
    visitor = visit(f"view=lessons&lesson={name}")
    visitor.page.emulate_media(reduced_motion="reduce")
    assert len(visitor.controls) <= 14
    assert visitor.read(CLICK_THROUGH) == [
        [
            stop.number,
            stop.title,
            [key for key in ("question", "proof", "predict") if key in stop.query],
        ]
        for stop in lessons()[name].path
    ]
    expect(visitor.page.locator("a.onward")).to_be_visible()


def test_a_link_that_was_handed_in_to_the_release_gets_the_same_score(visit):
    visitor = visit(Path(__file__).with_name("released_hand_in.txt").read_text().strip())
    expect(visitor.page.locator(".marked .total")).to_have_text(
        "3 of 4 answers right; 1 of 1 task done."
    )
    visitor.button("End the replay").click()
    expect(visitor.page.locator(".prose")).to_contain_text("no longer has this stop")
    replacement = lessons()["hershberger"].stops[visitor.read(STOP)].replaced_by
    visitor.button("Continue").click()
    visitor.until(f"{STOP} === {replacement}")


def test_a_lesson_is_done_by_touch_handed_in_and_marked_afresh(visit):
    visitor = visit("view=lessons&lesson=calipers&stop=3", width=390, height=844, has_touch=True)
    page, choices = visitor.page, "player.quiz.question.choices"
    task, total = page.locator(".homework .task"), page.locator(".marked .total")
    right = visitor.read(f"{choices}.find((choice) => choice.right).text")
    wrong = visitor.read(f"{choices}.findIndex((choice) => !choice.right)")
    page.locator(".choices button").nth(wrong).tap()
    visitor.button("Go on").tap()
    page.get_by_role("button", name="List the stops").tap()
    visitor.button("Your turn").tap()
    visitor.until(f"{STOP} === 4")
    visitor.rest()
    x, y = visitor.where(3)
    visitor.drag((x, y), (x + 12, y))
    expect(task).to_have_text(f"Not yet. {lessons()['calipers'].stops[4].task.hint}")
    visitor.drag(
        visitor.where(3), visitor.on_stage(*visitor.read("player.camera.toPixels([0.3, 0.3])"))
    )
    expect(task).to_have_text("✓ Task done.")
    visitor.settle()
    visitor.more("Hand in")
    address, _, packed = page.locator(".hand-in-link").input_value().partition("#answers=")

    page.goto(f"{address}#answers={packed}")
    expect(total).to_have_text("0 of 1 answer right; 1 of 1 task done.")
    visitor.button("Close").tap()
    expect(page.locator(".verdict")).to_contain_text(f"but “{right}”")

    # A claimed score counts for nothing, nor a repeated answer, nor a task on the stop's points.
    sheet = json.loads(urlsafe_b64decode(packed + "=="))
    asked, done = sheet["stages"]
    asked["answers"] = [[asked["answers"][0][0], right]] * 3 + [[1, "<b>no</b>"]]
    done |= {"points": "", "done": True}
    changed = urlsafe_b64encode(json.dumps(sheet | {"score": 9}).encode()).decode()
    page.evaluate("(packed) => (location.hash = `answers=${packed}`)", changed)
    expect(total).to_have_text("1 of 2 answers right; 0 of 1 task done.")
    expect(page.locator(".marked .list")).to_contain_text("<b>no</b>")
    page.evaluate("(packed) => (location.hash = `answers=${packed}`)", packed[:-9])
    expect(total).to_contain_text("cut off")
