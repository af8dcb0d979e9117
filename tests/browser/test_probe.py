"""The probe follows a mouse or a finger, on the live page and in an exported file."""

import numpy as np

from explorer.engine import Engine
from explorer.exports import export
from explorer.films.make_film import make_film

SPOTS = (-0.55, -0.1), (0.6, -0.15), (0.1, 0.55)
PROBE = "player.stage.picture.shapes.find(({ name }) => name === 'probe caption').label"


def diagram_of(method):
    """Return a building block's request, its points on the stage, and the step of its diagram."""
    request = Engine({"method": method}).request("whole")
    film = make_film(request)
    return request, film["points"], [frame["line"] for frame in film["frames"]].index("diagram") + 1


def pixel_of(visitor, spot):
    return visitor.on_stage(*visitor.read(f"player.camera.toPixels({list(spot)})"))


def test_the_probe_follows_the_mouse_in_a_file_and_a_finger_on_the_page(visit, tmp_path):
    request, points, step = diagram_of("farthest-voronoi")
    (file := tmp_path / "run.html").write_bytes(export(request, "html", step).data)
    visitor = visit(url=file.as_uri(), offline=True)
    at_rest = visitor.picture
    for spot in SPOTS:
        visitor.page.mouse.move(*pixel_of(visitor, spot))
        visitor.until(f"{PROBE} === 'farthest: {np.hypot(*(points - spot).T).argmax()}'")
    visitor.press("ArrowRight")
    visitor.rest()
    visitor.press("ArrowLeft")
    visitor.rest()
    assert visitor.picture == at_rest

    _, points, step = diagram_of("voronoi")
    visitor = visit(f"method=voronoi&step={step}", has_touch=True)
    for spot in SPOTS:
        visitor.page.touchscreen.tap(*pixel_of(visitor, spot))
        visitor.until(f"{PROBE} === 'nearest: {np.hypot(*(points - spot).T).argmin()}'")
    assert len(visitor.points) == len(points)
