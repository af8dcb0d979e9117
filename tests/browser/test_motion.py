"""Taking hold of the motion with a real mouse. tests/player checks the motion itself."""

import math

import pytest
from playwright.sync_api import expect

from explorer.exports import export
from explorer.films.request import Request
from explorer.scenes.scene import Scene


def shapes(visitor, name):
    return visitor.read(f"player.stage.picture.shapes.filter(({{ name }}) => name === '{name}')")


def test_an_exported_page_can_be_scrubbed_and_its_calipers_turned(visit, tmp_path):
    request = Request("diameter", "calipers", Scene.generated("ellipse", 18, 14))
    (file := tmp_path / "run.html").write_bytes(export(request, "html", 67, detail="key").data)
    visitor = visit(url=file.as_uri(), offline=True)
    mouse, bar = visitor.page.mouse, visitor.page.locator(".scrubber").bounding_box()
    first, second = (
        (bar["x"] + bar["width"] * position, bar["y"] + 10)
        for position in visitor.read(
            "player.transport.stops.slice(3, 5)"
            ".map((step) => player.transport.scrubber.positionOf(step))"
        )
    )
    mouse.move(*first)
    mouse.down()
    at_first, angles = visitor.picture, [shapes(visitor, "lower")[0]["angle"]]
    for share in 0.2, 0.3, 0.2:
        mouse.move(first[0] + share * (second[0] - first[0]), first[1])
        angles.append(shapes(visitor, "lower")[0]["angle"])
    assert angles[0] < angles[1] == angles[3] < angles[2]
    mouse.up()
    assert visitor.read("player.transport.held.share") == pytest.approx(0.2, abs=0.08)
    visitor.press("ArrowLeft")
    visitor.rest()
    assert visitor.picture == at_first

    def beside(corner, angle):
        x, y = visitor.on_stage(*visitor.read(f"player.camera.toPixels({corner})"))
        return x + 60 * math.cos(angle), y - 60 * math.sin(angle)

    (line,), step, view = shapes(visitor, "lower"), visitor.step, visitor.read("player.camera.key")
    hand = visitor.where(12)[0] + 60, visitor.where(12)[1] + 45
    visitor.drag(beside(line["pieces"][0][0], line["angle"]), hand)
    (line,) = shapes(visitor, "lower")
    x, y = visitor.on_stage(*visitor.read(f"player.camera.toPixels({line['pieces'][0][0]})"))
    assert math.sin(math.atan2(y - hand[1], hand[0] - x) - line["angle"]) == pytest.approx(
        0, abs=0.02
    )
    assert visitor.step > step
    assert visitor.read("player.camera.key") == view


def test_words_light_their_shapes_and_a_proof_builds_itself(visit):
    visitor = visit("method=dickerson-shugart&step=13")
    words = visitor.page.locator(".mention", has_text="25–15")
    expect(words).to_have_css("color", "rgb(0, 98, 154)")
    words.hover()
    (glow,), (offer,) = shapes(visitor, "glow"), shapes(visitor, "offer")
    assert (glow["pieces"], glow["style"]["colour"]) == (offer["pieces"], "candidate")
    visitor.page.mouse.move(0, 0)
    assert shapes(visitor, "glow") == []

    expect(visitor.page.locator(".shelves [aria-current]").first).to_have_text("15–25 8.658")
    visitor.press("f")
    expect(visitor.page.locator(".shelves h2").first).to_be_in_viewport()
    visitor.press("Escape", "Home")
    order = visitor.read(
        """new Promise((done) => {
            player.find(".speed").value = "2";
            player.actions.why();
            const seen = new Set();
            const look = () => {
                for (const { name } of player.stage.picture.shapes) seen.add(name);
                player.why.built < 1 ? requestAnimationFrame(look) : done([...seen]);
            };
            look();
        })"""
    )
    argument = ["aside pair", "aside circle", "aside longer"]
    assert [name for name in order if name in argument] == argument

    # A seek or an edit in mid-transition takes over, and leaves nothing behind.
    visitor.page.get_by_label("Speed").select_option("0.25")
    visitor.read("player.actions.jump(12)")
    visitor.rest()  # the view comes back from the proof's circle
    linked = visitor.picture
    visitor.press("ArrowRight", "ArrowRight")
    assert visitor.read("player.transport.motion.from") == 13
    visitor.read("player.actions.jump(12)")
    assert visitor.picture == linked
    visitor.press("ArrowRight")
    visitor.page.mouse.click(*visitor.on_stage(30, 30))
    assert visitor.read("[player.transport.motion, player.transport.clock.running]") == [
        None,
        False,
    ]


def test_the_camera_follows_the_action_until_the_reader_moves_it(visit):
    visitor = visit("method=divide-and-conquer&distribution=rectangle&n=2000&seed=1")
    visitor.settle()
    visitor.until("player.film.answer")
    zoom = "player.camera.scale / player.camera.home.scale"
    assert visitor.read(zoom) == 1
    close = visitor.read("player.stage.stills.shots.findIndex(Boolean)")
    visitor.read(f"player.actions.jump({close})")
    assert visitor.read(zoom) > 1.5
    expect(visitor.button("Follow")).to_have_attribute("aria-pressed", "true")

    visitor.page.mouse.move(*visitor.on_stage(200, 200))
    visitor.page.mouse.wheel(0, 300)
    expect(visitor.button("Follow")).to_have_attribute("aria-pressed", "false")
    view = visitor.read("player.camera.key")
    visitor.press("End")
    assert visitor.read("player.camera.key") == view
    visitor.button("Follow").click()
    assert visitor.read(zoom) == 1


def test_a_finger_lights_words_and_turns_calipers(visit):
    visitor = visit("method=calipers&step=68", width=390, height=844, has_touch=True)
    visitor.settle()
    visitor.page.locator(".mention").last.tap()
    assert shapes(visitor, "glow")
    visitor.page.locator(".counter").tap()
    assert shapes(visitor, "glow") == []

    (line,), step = shapes(visitor, "lower"), visitor.step
    x, y = visitor.on_stage(*visitor.read(f"player.camera.toPixels({line['pieces'][0][0]})"))
    screen = visitor.page.context.new_cdp_session(visitor.page)
    for kind, turned in ("touchStart", 0), ("touchMove", 0.3), ("touchMove", 0.7):
        angle = line["angle"] + turned
        finger = {"x": x - 70 * math.cos(angle), "y": y + 70 * math.sin(angle)}
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [finger]})
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    visitor.until(f"player.transport.step >= {step}")
    assert shapes(visitor, "lower")[0]["angle"] > line["angle"] + 0.2
    assert visitor.read("player.editor.sent") == 0  # no point was added or moved
