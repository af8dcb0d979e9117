"""The way that a student takes: the question, a guess, the key steps and the reasons."""

import math
import re
from itertools import combinations

import numpy as np
import pytest
from playwright.sync_api import expect

from algorithms.distributions import generate
from explorer.exports import export
from explorer.films.request import Request
from explorer.scenes.scene import Scene

PAPERS = [
    ("diameter", "calipers"),
    ("max-distance", "toussaint-mcalear"),
    ("k-longest", "dickerson-shugart"),
    ("diameter", "skala-majdisova"),
    ("k-longest", "katoh-iwano"),
    ("diameter-sequence", "seqd1"),
]
KEY_STEPS = "player.film.frames.flatMap(({ key }, step) => (key ? [step + 1] : []))"
LINES = """JSON.stringify(player.stage.picture.shapes
    .filter(({ style }) => style.width).map(({ pieces }) => pieces))"""


def click(visitor, *points):
    for point in points:
        visitor.until("!player.framing.clock.running")  # the view comes back after a proof
        visitor.page.mouse.click(*visitor.where(point))


def pair_that(visitor, test):
    """The longest pair whose first measurement, as a step, passes the test."""
    place = f"player.film.strip.measuredAt.findLastIndex((step) => {test})"
    return visitor.read(f"player.film.pairInStrip({place})")


def test_the_bare_address_and_a_new_algorithm_open_on_the_question(visit):
    visitor = visit()
    card = visitor.page.get_by_role("region", name="Before you play")
    expect(visitor.sentence).to_contain_text("farthest apart")
    expect(card).to_be_in_viewport(ratio=1)
    stage = visitor.page.locator(".over-stage").bounding_box()
    assert card.bounding_box()["x"] >= stage["x"] + stage["width"]
    assert visitor.read(LINES) == "[]"
    expect(visitor.answer).to_be_hidden()

    points = visitor.points
    pairs = sorted(
        combinations(range(len(points)), 2), key=lambda p: math.dist(*np.take(points, p, 0))
    )
    worst, best = (math.dist(*np.take(points, pair, 0)) for pair in (pairs[0], pairs[-1]))
    guess = visitor.page.locator(".answer .guess")
    click(visitor, *pairs[0])
    visitor.press("End")
    expect(guess).to_contain_text(f"{1 - worst / best:.0%} shorter than the answer")
    visitor.button("Question").click()
    click(visitor, *pairs[-1])
    visitor.button("Just the answer").click()
    expect(guess).to_contain_text("✓")

    visitor.choose("Algorithm", "Skala–Majdisova")
    expect(card).to_contain_text("The idea of Skala–Majdisova")
    expect(visitor.page).to_have_url(re.compile("skala-majdisova.*detail=key&question=1"))
    visitor.page.reload()
    visitor.button("Play").click()
    expect(card).to_be_hidden()


def test_the_arrows_and_the_scrubber_follow_the_switch(visit):
    visitor = visit("method=calipers&detail=key&step=1")
    keys = visitor.read(KEY_STEPS)
    visitor.press("Home")
    seen = [visitor.step]
    for _ in keys[1:]:
        visitor.press("ArrowRight")
        seen.append(visitor.step)
    assert seen == keys
    bar = visitor.page.get_by_role("slider", name="Step")
    for x in 90, 300, 555:
        bar.click(position={"x": x, "y": 10})
        assert visitor.step in keys

    visitor.press("End", "ArrowLeft", "s")
    expect(visitor.button("Every step")).to_have_attribute("aria-pressed", "true")
    visitor.press("ArrowLeft")
    assert visitor.step == keys[-2] - 1
    expect(visitor.page).to_have_url(re.compile(f"seed=\\d+&step={keys[-2] - 1}$"))


@pytest.mark.parametrize(("problem", "method"), PAPERS)
def test_guess_play_ask_why_and_drag(visit, problem, method):
    visitor = visit(f"problem={problem}&method={method}&detail=key&question=1")
    pair = pair_that(visitor, "step === 0xffff")
    click(visitor, *pair)
    visitor.button("Play").click()
    visitor.page.get_by_label("Speed").select_option("50")
    expect(visitor.page.locator(".answer .guess")).to_contain_text("than the")

    visitor.read("player.transport.seek(player.film.frames.findLastIndex(({ proof }) => proof))")
    step = visitor.read(LINES)
    visitor.button("Why?").click()
    proof = visitor.read("player.film.frames[player.transport.step].proof.text")
    expect(visitor.sentence).to_have_text(f"Why? {proof}")
    visitor.rest()
    before = visitor.read(LINES)
    assert before != step
    x, y = visitor.where(visitor.read("player.why.view.tags[0]?.[0] ?? 0"))
    visitor.drag((x, y), (x + 9, y - 9))
    visitor.settle()
    expect(visitor.sentence).to_contain_text("Why? ")
    assert visitor.read(LINES) != before

    visitor.button("Why not this pair?").click()
    click(visitor, *pair_that(visitor, "step === 0xffff"))
    visitor.settle()
    expect(visitor.sentence).to_contain_text(re.compile(r"was never measured\. .{60}"))
    expect(visitor.sentence).not_to_contain_text("gives no reason")


def test_a_pair_in_the_address_and_on_the_strip(visit):
    visitor = visit("method=calipers&why=3,99")
    expect(visitor.sentence).to_contain_text("There is no point 99")
    click(visitor, 4, 4)
    expect(visitor.sentence).to_contain_text("point 4 twice")

    strip = visitor.page.locator(".strip canvas")
    strip.click(position={"x": strip.bounding_box()["width"] - 1, "y": 20})
    expect(visitor.sentence).to_contain_text("is the answer")
    i, j = pair_that(visitor, "true")
    expect(visitor.page).to_have_url(re.compile(f"why={i}%2C{j}"))
    visitor.page.reload()
    expect(visitor.sentence).to_contain_text("is the answer")
    step = int(re.search(r"measured at step (\d+)", visitor.sentence.inner_text())[1])
    visitor.button(f"Go to step {step}").click()
    caption = visitor.page.locator(".strip .caption")
    measured = int(caption.inner_text().split()[0])
    visitor.press("ArrowLeft")
    assert int(caption.inner_text().split()[0]) < measured
    visitor.press("Home")
    expect(caption).to_have_text("0 of 153 pairs measured")

    crowded = visit("method=calipers&n=201&why=3,7")
    expect(crowded.sentence).to_contain_text("up to 200 points")


@pytest.mark.parametrize(
    ("n", "words"), [(40, "is longer than"), (41, "reasons for up to 40 points")]
)
@pytest.mark.quick
def test_a_file_answers_about_pairs_offline(visit, tmp_path, n, words):
    request = Request("diameter", "calipers", Scene.generated("ellipse", n, 1))
    (page := tmp_path / "run.html").write_bytes(export(request, "html", 3).data)
    visitor = visit(url=page.as_uri(), offline=True)
    visitor.button("Why not this pair?").click()
    click(visitor, *pair_that(visitor, "step === 0xffff"))
    expect(visitor.sentence).to_contain_text(re.compile(f"never measured.*{words}"))


def test_a_comparison_ends_on_a_finding_and_an_old_link_keeps_its_steps(visit):
    address = "view=compare&method=dickerson-shugart&versus=brute-force&n=12&k=3"
    visitor = visit(address)
    expect(visitor.page.locator(".finding")).to_contain_text(re.compile("answers agree.*work"))
    expect(visitor.page.locator(".strip .caption").last).to_have_text("66 of 66 pairs measured")
    expect(visitor.page.locator(".counts")).to_contain_text("(estimated)")

    steps = "player.comparison.players.map(({ transport }) => transport.step)"
    old, new = (visit(f"{address}&step=20{more}").read(steps) for more in ("", "&work=all"))
    assert old[0] > new[0]  # the diagram, which cost nothing, now holds the left side back


def test_short_pairs_are_ringed_and_a_row_zooms_to_its_pair(visit, tmp_path):
    points = np.append(generate("grid", 25, 1), [(2.001, 2.0)], axis=0)
    rows = (f"place {number},{x},{y}" for number, (x, y) in enumerate(points))
    (file := tmp_path / "places.csv").write_text("\n".join(["name,x,y", *rows]))
    visitor = visit("problem=k-shortest&k=2")
    visitor.upload(file)
    legend = visitor.page.locator(".legend")
    expect(legend).to_contain_text("too short to see")
    visitor.page.locator(".answer").get_by_role("button", name="place 25").first.click()
    expect(legend).not_to_contain_text("too short to see")
    pair = visitor.read("player.film.answer.pairs[0]")
    assert math.dist(*map(visitor.where, pair)) > 100
    expect(visitor.page.locator(".ruler")).to_have_text("0.0005")


def test_no_name_covers_a_point_and_no_phase_name_is_clipped(visit):
    visitor = visit("method=dickerson-shugart&distribution=clusters&n=60&step=30")
    tags = visitor.read("player.stage.picture.labels")
    centres = visitor.read(
        "player.stage.picture.labels.map(({ place }) => player.camera.toPixels(place))"
    ) + np.array([tag["offset"] for tag in tags])
    places = visitor.read(
        "Array.from({ length: 60 }, (_, i) => player.camera.toPixels(player.film.place(i)))"
    )
    halves = np.array([(3.5 * len(tag["text"]) + 3, 8) for tag in tags])
    assert len(halves) > 30
    assert not (abs(centres[:, None] - places) < halves[:, None]).all(axis=2).any()
    clipped = "({ node }) => node.firstChild.offsetWidth > node.offsetWidth"
    assert visitor.read(f"player.transport.scrubber.spans.filter({clipped}).length") == 0
