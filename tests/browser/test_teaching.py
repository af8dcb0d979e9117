import re

import pytest
from playwright.sync_api import expect


def test_a_right_and_a_wrong_prediction(visit):
    visitor = visit("method=calipers")
    verdict, choices = visitor.page.locator(".verdict"), "player.quiz.question.choices"
    visitor.button("Predict").click()
    visitor.page.get_by_label("Speed").select_option("50")
    for reason in "is not the longest pair?", "cannot be the longest":
        expect(visitor.sentence).to_contain_text(reason)
        visitor.button("Next step").click()  # it gives way
        visitor.button("Play").click()
    expect(visitor.sentence).to_contain_text("Which corner")
    (corner,) = visitor.read(f"{choices}.find((choice) => choice.right).points")
    visitor.page.mouse.click(*visitor.where(corner))
    expect(verdict).to_contain_text("Right")
    expect(visitor.sentence).to_contain_text(f"{corner}")
    assert len(visitor.points) == 18

    visitor.button("Play").click()
    expect(visitor.sentence).to_contain_text("Which corner")
    wrong = visitor.read(f"{choices}.findIndex((choice) => !choice.right)")
    rebuttal = visitor.read(f"{choices}[{wrong}].rebuttal")
    visitor.press("abcde"[wrong])
    expect(verdict).to_contain_text("Not")
    expect(visitor.page.locator(".words")).to_have_text(rebuttal)
    expect(visitor.page.locator(".legend")).to_contain_text("the answer given")
    expect(visitor.page.locator(".score")).to_have_text("1/2")
    expect(visitor.page).to_have_url(re.compile("predict=1"))

    visitor.button("Hand in").click()
    visitor.page.goto(visitor.page.locator(".hand-in-link").input_value())
    expect(visitor.page.locator(".marked .total")).to_contain_text("1 of 2 answers right")
    visitor.page.locator(".marked .list button").last.click()
    expect(visitor.page.locator(".words")).to_have_text(rebuttal)


def test_a_comparison_advances_by_work_and_runs_to_its_end(visit):
    visitor = visit("view=compare&method=calipers&versus=brute-force&n=12")
    visitor.page.mouse.click(*visitor.on_stage(20, 20))
    both = "player.comparison.players"
    visitor.until(f"{both}.every(({{ film }}) => film.size === 13 && film.answer)")
    visitor.press("Home", *["ArrowRight"] * 40)
    work = visitor.read(
        f"{both}.map(({{ film, transport }}) => film.frames[transport.step].counts)"
    )
    one, other = (sum(counts.values()) for counts in work)
    assert one > 10
    assert abs(one - other) <= 2

    visitor.page.get_by_label("Speed").locator("visible=true").select_option("50")
    visitor.button("Play").click()
    answers = visitor.page.locator(".title .done")
    expect(answers).to_have_count(2)
    assert len(set(answers.all_inner_texts())) == 1
    expect(visitor.page.locator(".counts")).to_contain_text("78")
    scales = visitor.read(f"{both}.map(({{ camera }}) => camera.scale)")
    assert scales[0] == pytest.approx(scales[1])

    visitor.press("Home", "ArrowRight")
    expect(visitor.page).to_have_url(re.compile("step=2&"))
    visitor.page.reload()
    expect(visitor.counter).to_contain_text("step 2 of")
    visitor.button("Clear").first.click()
    expect(visitor.page.locator(".counts")).to_be_empty()


def test_an_experiment_runs_and_another_is_cancelled(visit):
    visitor = visit("view=experiments&experiment=halving", wait=False)
    visitor.button("Run the experiment").click()
    expect(visitor.page.get_by_role("status")).to_contain_text("Finished")
    expect(visitor.page.get_by_role("row").nth(2)).to_contain_text("10,000")
    expect(visitor.page.locator(".bk-Figure:visible")).to_have_count(2)
    expect(visitor.page.locator(".finding")).to_contain_text("each at least halved them")
    visitor.choose("Experiment", "Stages of merging")
    visitor.button("Run the experiment").click()
    expect(visitor.page.get_by_role("status")).to_contain_text("Measured")
    visitor.button("Cancel").click()
    expect(visitor.page.get_by_role("status")).to_have_text("Cancelled.")
    expect(visitor.page.locator(".finding")).to_have_count(0)
    expect(visitor.page.get_by_role("region", name="Results")).to_contain_text("How many stages")
