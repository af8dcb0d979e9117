"""A proof's circles are whole, and a question shows all that is needed to answer it."""

import pytest
from playwright.sync_api import expect

DISCS_ARE_WHOLE = """player.stage.picture.shapes
    .filter(({ kind }) => kind === "disc")
    .map(({ pieces }) => pieces.flat().map((place) => player.camera.toPixels(place)))
    .map((pixels) => pixels.every(([x, y]) =>
        x >= 0 && y >= 0 && x <= player.camera.width && y <= player.camera.height))"""


def test_the_view_widens_for_a_proof_holds_still_under_a_drag_and_comes_back(visit):
    visitor = visit("method=alsuwaiyel&line=answer")
    visitor.rest()
    home = visitor.read("player.camera.key")
    visitor.press("w")
    visitor.rest()
    assert visitor.read(DISCS_ARE_WHOLE) == [True, True]
    assert visitor.read("player.camera.key") != home
    visitor.press("Escape")
    visitor.rest()
    assert visitor.read("player.camera.key") == home

    visitor.press("w")
    visitor.rest()
    (x, y), fixed, mouse = visitor.where(10), visitor.where(17), visitor.page.mouse
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + 10, y - 70, steps=4)
    visitor.settle()
    visitor.rest()
    assert visitor.where(10) == pytest.approx((x + 10, y - 70), abs=1.5)
    assert visitor.where(17) == pytest.approx(fixed, abs=0.1)
    mouse.up()
    visitor.settle()
    visitor.until(f"`${{{DISCS_ARE_WHOLE}}}` === 'true,true'")


def test_choices_show_their_lengths_and_a_rebuttal_draws_both_of_its_pairs(visit):
    visitor = visit("method=seqd1&line=update&predict=1")
    choices = visitor.read("player.quiz.question.choices")
    buttons = visitor.page.locator(".choices button")
    expect(buttons).to_contain_text([f"{each['text']} ({each['note']})" for each in choices])
    wrong = next(place for place, choice in enumerate(choices) if not choice["right"])
    buttons.nth(wrong).click()
    expect(visitor.sentence).to_contain_text(choices[wrong]["rebuttal"])
    drawn = visitor.read(
        "player.stage.picture.shapes.filter(({ style }) => style.width).map(({ pieces }) => pieces)"
    )
    assert len(choices[wrong]["pairs"]) == 2
    for pair in choices[wrong]["pairs"]:
        assert [visitor.read(f"{pair}.map((point) => player.film.place(point))")] in drawn
