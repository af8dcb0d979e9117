import csv
import io
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

from algorithms.distributions import generate
from algorithms.problems import PROBLEMS, K
from explorer import show
from explorer.exports import export
from explorer.films.film_reader import FilmReader
from explorer.films.make_film import make_film
from explorer.films.request import Request
from explorer.reading.columns import guess_columns
from explorer.reading.detect_format import read_sheet
from explorer.reading.extract_scene import extract_scene
from explorer.scenes.scene import Scene
from tests.inputs import HOSTILE_LABELS, METHODS

POINTS = np.array([(0, 0), (-3.0, 4), (0.1, 1)])
HOSTILE = Request("diameter", "calipers", Scene(POINTS, labels=HOSTILE_LABELS))
GREEN = (0, 158, 115)


def rows(data):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"))))


@pytest.mark.parametrize(
    "method", [m for m in METHODS if m.problem != "kth-distance"], ids=lambda m: m.problem + m.name
)
def test_a_page_for_200_points_is_under_3_mb_and_a_step_draws(method):
    options = {"k": 100} if K in PROBLEMS[method.problem].options else {}
    request = Request(method.problem, method.name, Scene.generated("ellipse", 200, 1), options)
    assert len(export(request, "html").data) < 3 * 10**6
    small = Request(method.problem, method.name, Scene.generated("ellipse", 15, 1), options)
    text = make_film(small)["frames"][2]["text"]
    assert text.split()[0] in export(small, "svg", 3).data.decode()


def test_the_answer_is_drawn_only_once_it_is_found():
    def has_green(step):
        image = Image.open(io.BytesIO(export(HOSTILE, "png", step).data)).convert("RGB")
        return (np.asarray(image) == GREEN).all(axis=2).any()

    assert (has_green(1), has_green(None)) == (False, True)
    assert export(HOSTILE, "pdf").data.startswith(b"%PDF")


def test_a_gif_has_every_step_and_more_where_calipers_turn():
    request = Request("diameter", "calipers", Scene.from_preset("two-points"))
    steps = len(make_film(request)["frames"])
    assert Image.open(io.BytesIO(export(request, "gif").data)).n_frames > steps


def test_paths_are_put_together_from_their_tails():
    scene = Scene.generated("circle", 12, 1)
    reader = FilmReader(film := make_film(Request("diameter", "calipers", scene)))
    changes = [(step, frame["changes"].get("chain")) for step, frame in enumerate(film["frames"])]
    chains = {step: film["items"][place] for step, place in changes if place is not None}
    assert any(chain["shared"] > 2 for chain in chains.values())
    for step, chain in chains.items():
        xs = reader.drawings(step)["chain"].path[:, 0].tolist()
        assert len(xs) == chain["shared"] + len(chain["tail"])
        assert xs in (sorted(xs), sorted(xs)[::-1])
        assert set(xs) <= set(film["points"][:, 0])


def test_labels_stay_text_in_svg():
    root = ElementTree.fromstring(export(HOSTILE, "svg").data)
    assert not [node for node in root.iter() if node.tag.endswith(("img", "script"))]
    words = " ".join(" ".join(root.itertext()).split())
    assert all(label in words for label in HOSTILE_LABELS[:2])


def test_labels_stay_text_in_a_spreadsheet_and_numbers_stay_numbers():
    assert rows(export(HOSTILE, "answer").data)[1] == ["0", "1", "5.0", HOSTILE_LABELS[0], "'=1+1"]
    labels = ["+1", " @a", "a;=1"]
    data = export(Request("diameter", "calipers", Scene(POINTS, labels=labels)), "points").data
    assert [row[2] for row in rows(data)[1:]] == ["'+1", "' @a", "a;'=1"]
    sheet = read_sheet(data, "points.csv")
    assert np.array_equal(extract_scene(sheet, guess_columns(sheet)).scene.points, POINTS)


def test_show_checks_its_input_as_the_library_does():
    with pytest.raises(ValueError, match="k must be given"):
        show("k-longest", generate("gauss", 5))
