"""A moved point is answered by an excerpt, and the whole film follows."""

import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from explorer.engine import Engine
from explorer.films.excerpt import Place, drafts_up_to

# The request for the whole film is held back, so that the excerpt stays on show.
HOLD_BACK = "void (player.excerpts.askForWhole = () => {})"
LET_GO = "(delete player.excerpts.askForWhole, player.excerpts.askForWhole())"
SEEN = """[".sentence p", ".counter", ".legend", ".tables", ".title"].map(
    (part) => player.find(part).textContent)"""


def nudge(visitor):
    visitor.read(HOLD_BACK)
    visitor.press("l")
    visitor.until("player.excerpts.onShow && player.live.commands === player.editor.sent")


def test_an_excerpt_shows_what_the_film_will_and_stepping_waits_for_the_film(visit):
    visitor = visit("method=calipers&n=12&detail=key")
    visitor.settle()
    visitor.press("w")
    before = visitor.read(SEEN)
    end = visitor.read("player.film.answer.pairs[0][0]")
    visitor.read(f"player.editor.select([{end}])")
    nudge(visitor)
    quick = visitor.read(SEEN)
    assert quick != before
    assert quick[0].startswith("Why? ")
    visitor.read(LET_GO)
    visitor.settle()
    assert (visitor.read(SEEN), visitor.read("player.excerpts.onShow")) == (quick, False)
    expect(visitor.page).to_have_url(re.compile("points="))
    expect(visitor.page.get_by_text("12 points of your own")).to_be_visible()

    visitor.press("s", "ArrowLeft", "ArrowLeft")
    nudge(visitor)
    quick, step = visitor.read(SEEN), visitor.step
    visitor.press("ArrowLeft")
    visitor.page.locator(".scrubber").click(position={"x": 1, "y": 5})
    visitor.press("ArrowRight")
    assert (visitor.read(SEEN), step > 2) == (quick, True)
    visitor.read(LET_GO)
    visitor.settle()
    assert visitor.step == 2

    # Nothing is held back now: the film comes when the point rests, with the button still down.
    x, y = visitor.where(end)
    visitor.page.mouse.move(x, y)
    visitor.page.mouse.down()
    visitor.page.mouse.move(x + 20, y + 20, steps=5)
    visitor.until("!player.excerpts.onShow && player.editor.drag.place === player.editor.drag.sent")
    visitor.settle()
    visitor.page.mouse.up()
    visitor.press("Control+z")
    visitor.settle()
    assert visitor.where(end) == pytest.approx((x, y), abs=0.01)

    # With no connection, the last whole film comes back, and the move is kept for later.
    visitor.read(f"player.editor.select([{end}])")
    nudge(visitor)
    visitor.press("ArrowRight")
    visitor.read("player.sharing.lose()")
    assert (visitor.step, visitor.read("player.editor.outbox.edits.length")) == (3, 1)
    assert visitor.where(end) == pytest.approx((x + 12, y), abs=1.5)


# The player's own rule serves when there is no excerpt. Its film is compared with another run's.
PLACES_AND_STEPS = """player.film.frames.flatMap((frame, step) => {
    const { transport, why } = player;
    return [["every", false], ["key", false], ["key", true]].flatMap(([detail, proving]) => {
        Object.assign(transport, { step, detail });
        why.proving = proving;
        player.place = { film: player.film, step };
        return player.excerpts.place ? [[player.excerpts.place, player.carriedStep(other)]] : [];
    });
})"""


def test_the_server_and_the_player_keep_the_same_place(visit):
    query = {"problem": "closest-pair", "method": "divide-and-conquer", "n": "9"}
    visitor = visit(urlencode(query))
    visitor.settle()
    visitor.read("void (window.other = player.film)")
    visitor.type("How many", "14")
    visitor.until("player.film.size === 14")
    drafts = list(Engine(query).request("whole").prepare().drafts())
    found = [
        (place["among"], len(drafts_up_to(Place(**place), drafts)) - 1, step)
        for place, step in visitor.read(PLACES_AND_STEPS)
    ]
    assert {among for among, ours, _ in found if ours > 0} == {"every", "key", "proof"}
    assert [steps for _, *steps in found if steps[0] not in (-1, steps[1])] == []
