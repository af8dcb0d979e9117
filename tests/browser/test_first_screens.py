"""What a newcomer first sees in Explore, Compare and Experiments."""

import re

import pytest
from playwright.sync_api import expect

from algorithms.experiments import EXPERIMENTS

FOLDED = {"Pan", "Snap", "First step", "Next step", "Speed", "Every step", "Predict", "Debugger"}
SIDES = "player.comparison.players"
SIDES_WAIT = f"{SIDES}.every(({{ transport, film }}) => transport.waiting && film.answer)"


def boxes(visitor):
    """Where the stages, Play and More are."""
    parts = visitor.page.locator(".over-stage, .play, [data-do=unfold]").locator("visible=true")
    return [part.bounding_box() for part in parts.all()]


@pytest.mark.quick
def test_the_first_screen_has_few_controls_and_asks_once(visit):
    visitor = visit()
    page = visitor.page
    page.get_by_label("Seed", exact=True).wait_for()
    controls = visitor.controls
    assert len(controls) <= 22, controls
    assert {"Algorithm", "How many", "Clear", "Step", "Just the answer"} <= set(controls)
    assert [name for name in controls if "Play" in name] == ["Play"]
    expect(page.get_by_text("Which two points are farthest apart?")).to_have_count(1)
    lessons = page.get_by_role("link", name="Start with the lessons")
    expect(lessons).to_have_attribute("href", "?view=lessons")

    assert not FOLDED & set(controls)
    visitor.button("Fit").focus()
    visitor.press("Tab", "Space")
    assert set(visitor.controls) >= FOLDED
    visitor.button("Snap").click()
    visitor.button("More controls").click()
    assert FOLDED & set(visitor.controls) == {"Pan", "Snap"}  # a tool that is on stays in sight

    page.get_by_label("How many", exact=True).click()
    visitor.button("Raise How many").click()
    visitor.until("player.film.size === 19")


@pytest.mark.parametrize(
    ("query", "width"), [("", 1366), ("", 1200), ("", 390), ("view=compare", 1366)]
)
def test_nothing_moves_when_controls_appear(visit, query, width):
    visitor = visit(query, width=width, height=844)
    visitor.until("player.opening.on && player.camera.height > 100")
    before = boxes(visitor)
    x, y = visitor.where(0)
    visitor.drag((x, y), (x - 20, y - 20))
    visitor.settle()
    assert "Undo" in visitor.controls
    assert boxes(visitor) == before
    visitor.button("Play").click()
    expect(visitor.button("Next step")).to_be_visible()
    assert boxes(visitor) == before
    visitor.unfold()
    assert boxes(visitor) == before


def test_compare_waits_for_play(visit):
    visitor = visit("view=compare")
    page, finding = visitor.page, visitor.page.locator(".finding")
    visitor.until(SIDES_WAIT)
    expect(finding).to_contain_text("farthest apart? Two algorithms race")
    expect(page.locator(".strip .caption")).to_have_text(["0 of 153 pairs measured"] * 2)
    assert not FOLDED & set(visitor.controls)
    visitor.button("Play").click()
    page.get_by_label("Speed").locator("visible=true").select_option("50")
    expect(finding).to_contain_text("The answers agree")

    visitor.choose("Against", "Brute force")
    visitor.until(f"{SIDES_WAIT} && {SIDES}[1].film.run.endsWith('brute-force')")
    expect(page).to_have_url(re.compile("brute-force.*question=1"))


def test_the_header_takes_the_points_to_the_start_of_a_race(visit):
    visitor = visit("method=calipers&n=7")
    expect(visitor.page).to_have_url(re.compile("v=1"))
    visitor.page.get_by_role("link", name="Compare").click()
    expect(visitor.page.locator(".strip .caption")).to_have_text(["0 of 21 pairs measured"] * 2)
    visitor.until(SIDES_WAIT)


def test_every_experiment_has_something_to_read_before_it_runs(visit):
    visitor = visit("view=experiments", wait=False)
    results = visitor.page.get_by_role("region", name="Results")
    for experiment in EXPERIMENTS.values():
        visitor.choose("Experiment", experiment.title)
        expect(results.get_by_role("heading")).to_have_text(experiment.question)
        expect(results).to_contain_text(experiment.claim)
        expect(results.locator(".bk-Figure:visible")).to_have_count(int(bool(experiment.published)))
        expect(results.get_by_role("button", name="Run")).to_be_in_viewport()
        expect(results.get_by_role("status")).to_contain_text("Nothing is measured yet")
