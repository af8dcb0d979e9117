from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from algorithms.problems import PROBLEMS
from explorer.films.make_film import make_film
from explorer.state.state import State

# One brute force serves five of the problems, so two of those stand for all.
SAME_AGAIN = [(name, "brute-force") for name in ("max-distance", "k-longest", "k-shortest")]
METHODS = [(name, method) for name, problem in PROBLEMS.items() for method in problem.methods]
METHODS = [method for method in METHODS if method not in SAME_AGAIN]


@pytest.mark.parametrize(("problem", "method"), METHODS)
def test_each_algorithm_plays_to_its_end_and_back(visit, problem, method):
    state = State()
    state.choose(PROBLEMS[problem], method)
    film = make_film(state.request())
    keys = [step for step, frame in enumerate(film["frames"], 1) if frame["key"]]
    address = state.request().settings | dict(state.scene.recipe)
    visitor = visit(f"{urlencode(address)}&step={keys[len(keys) // 2]}&detail=key")
    visitor.until("player.camera.height > 300")
    linked = visitor.picture
    visitor.page.get_by_label("Speed").select_option("4")
    visitor.read("player.transport.seek(player.transport.neighbour(-1), { smooth: false })")
    assert visitor.picture != linked
    assert visitor.read("(player.actions.next(), player.transport.motion.share)") == 0
    visitor.rest()
    assert visitor.picture == linked

    visitor.button("Every step").click()
    visitor.button("First step").click()
    opening = visitor.sentence.inner_text()
    expect(visitor.answer).to_be_hidden()
    visitor.play_to_the_end()
    expect(visitor.answer).to_have_text(film["answer"]["value"])

    clipped = visitor.read(
        """player.film.frames.flatMap(() => {
            const clipped = () => {
                const boxes = [".sentence", ".legend"].map((name) => player.find(name));
                const lines = [...player.find(".pseudocode").querySelectorAll("button")];
                return [...boxes.filter((box) => box.scrollHeight > box.clientHeight + 1),
                        ...lines.filter((line) => line.scrollWidth > line.clientWidth)]
                    .map((node) => node.textContent);
            };
            const found = clipped();
            if (player.film.frames[player.transport.step].key) {
                for (const action of ["detail", "why", "detail"]) {
                    player.actions[action]();
                    found.push(...clipped());
                }
            }
            player.actions.previous();
            return found;
        })"""
    )
    assert clipped == []
    assert visitor.step == 1
    expect(visitor.sentence).to_have_text(opening)


def test_an_address_opens_on_a_finished_picture_with_everything_in_view(visit):
    visitor = visit("method=calipers")
    for part in visitor.answer, visitor.sentence, visitor.button("Play"), visitor.counter:
        expect(part).to_be_in_viewport(ratio=1)
    expect(visitor.page.locator(".pseudocode")).to_be_in_viewport(ratio=1)
    assert visitor.page.evaluate("document.documentElement.scrollHeight") <= 768


def test_the_keys(visit):
    visitor = visit("step=5")
    total, second_phase = visitor.read("[player.film.last + 1, player.film.phases[1].start + 1]")
    for key, step in [
        ("ArrowRight", 6),
        ("ArrowLeft", 5),
        ("Shift+ArrowRight", second_phase),
        ("End", total),
        ("Shift+ArrowLeft", second_phase),
        ("Home", 1),
    ]:
        visitor.press(key)
        assert visitor.step == step
    visitor.button("Next step").click()
    visitor.press("Space")
    expect(visitor.button("Pause")).to_be_visible()
    visitor.press("Space", "?")
    expect(visitor.page.get_by_role("dialog")).to_contain_text("one phase")
    visitor.press("Escape")

    step = visitor.step
    visitor.page.get_by_label("How many", exact=True).click()
    visitor.press("ArrowLeft", "Home")
    assert visitor.step == step


def test_the_scrubber_leads_into_each_phase(visit):
    visitor = visit("method=skala-majdisova")
    for label in visitor.page.locator(".phases div").all():
        label.click()
        expect(label).to_have_class("now")


@pytest.mark.parametrize(("motion", "smooth"), [("no-preference", True), ("reduce", False)])
def test_calipers_turn_smoothly_unless_asked_not_to(visit, motion, smooth):
    visitor = visit("method=calipers", reduced_motion=motion)
    slopes = visitor.read(
        """new Promise((done) => {
            player.find(".speed").value = "0.5";
            player.transport.seek(player.film.frames.findIndex((f) => f.line === "turn") - 1);
            player.actions.next();
            const seen = new Set();
            const look = () => {
                seen.add(player.stage.picture.shapes.find(({ name }) => name === "lower").angle);
                player.transport.motion ? requestAnimationFrame(look) : done([...seen]);
            };
            look();
        })"""
    )
    assert slopes == sorted(slopes)
    assert len(slopes) > 2 if smooth else len(slopes) == 1


def test_the_theme_follows_the_system_and_the_button(visit):
    visitor = visit(color_scheme="dark")
    card = visitor.page.locator(".sentence")
    expect(card).to_have_css("background-color", "rgb(19, 28, 46)")
    visitor.more("Switch between light and dark")
    expect(card).to_have_css("background-color", "rgb(255, 255, 255)")
    ink = """player.find(".picture canvas").getContext("2d")
        .getImageData(...player.camera.toPixels(player.film.place(0)), 1, 1).data.join()"""
    assert visitor.read(ink) == "51,65,85,255"
