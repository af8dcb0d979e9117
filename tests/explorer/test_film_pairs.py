"""What a film says about single pairs, and what its legends list."""

import math
from itertools import combinations

import numpy as np
import pytest

from algorithms.geometry.plane import Plane
from algorithms.stepping.shapes import (
    BEST,
    CANDIDATE,
    Arrows,
    HalfPlane,
    Point,
    Points,
    Polygon,
    Segment,
    Segments,
)
from explorer.films.film import NEVER, point_name
from explorer.films.make_film import make_film
from explorer.films.pools import Pools
from explorer.films.request import Request
from explorer.films.shape_paths import Projection
from explorer.scenes.scene import Scene

SQUARE = Scene(np.array([(0.0, 0.0), (2.0, 0.0), (2.0, 2.0), (0.0, 2.0)]))


def film_of(problem="diameter", method="calipers", n=12, why=None, **more):
    return make_film(Request(problem, method, Scene.generated("ellipse", n, 3), why=why), **more)


def test_the_strip_has_every_pair_by_length_with_the_step_that_measured_it():
    request = Request("diameter", "calipers", scene := Scene.generated("ellipse", 12, 3))
    strip = make_film(request)["strip"]
    pairs = sorted(combinations(range(12), 2), key=lambda pair: math.dist(*scene.points[[*pair]]))
    assert [tuple(pair) for pair in strip["ends"].tolist()] == pairs
    assert strip["answer"] == [len(pairs) - 1]
    steps = {pair: step.index for step in request.prepare().snapshots() for pair in step.measured}
    assert 0 < len(steps) < len(pairs)
    assert strip["measuredAt"].tolist() == [steps.get(pair, NEVER) for pair in pairs]


def test_with_two_sets_the_pairs_run_between_them():
    film = film_of("max-distance", "brute-force", why="2,5")
    assert len(film["strip"]["ends"]) == 36
    assert (film["strip"]["measuredAt"] < NEVER).all()
    assert [point_name(film, point) for point in film["asked"]["pair"]] == ["p2", "q5"]
    assert film_of("max-distance", "brute-force", why="q5,p2")["asked"] == film["asked"]


@pytest.mark.parametrize(
    ("problem", "why", "sentence"),
    [
        ("diameter", "3,12", "There is no point 12: they go from 0 to 11."),
        ("diameter", "-1,2", "There is no point -1"),
        ("diameter", "p1,2", "There is no point p1"),
        ("diameter", "4,4", "point 4 twice"),
        ("diameter", "4", "two points with a comma between"),
        ("diameter", "", "two points with a comma between"),
        ("diameter", "1," + "9" * 5000, "two points with a comma between"),
        ("max-distance", "1,6", "There is no point q6: they go from q0 to q5."),
        ("max-distance", "p1,p2", "in the same set"),
    ],
    ids=lambda value: value[:12],
)
def test_a_pair_that_is_none_gets_a_sentence_and_the_run_still_plays(problem, why, sentence):
    film = film_of(problem, "brute-force", why=why)
    assert sentence in film["asked"]["trouble"]
    assert (film["asked"]["pair"], film["fault"]) == (None, None)


def test_the_limits_on_pairs_are_stated():
    assert len(film_of(n=40, every_pair=True)["whyNot"]) == 780
    assert "up to 40 points" in film_of(n=41, every_pair=True)["noWhyNot"]
    assert list(film_of(n=200, why="7,3")["whyNot"]) == ["3,7"]
    film = film_of(n=201, why="7,3")
    assert (film["strip"], "up to 200 points" in film["noStrip"]) == (None, True)


def test_an_answer_and_its_table_use_the_labels():
    scene = Scene(np.array([(0.0, 0.0), (3.0, 4.0), (0.0, 1.0)]), labels=["Ash", "Elm", "Oak"])
    table = make_film(Request("k-shortest", "brute-force", scene, {"k": 2}))["answer"]["table"]
    assert [row[0] for row in table["rows"]] == ["Ash – Oak", "Elm – Oak"]
    assert table["points"] == [[0, 2], [1, 2]]


@pytest.mark.parametrize(
    ("shapes", "listed"),
    [
        ({"a": Segment(0, 2, CANDIDATE), "b": Segment(1, 3, BEST)}, ["a", "b"]),
        ({"under": Segment(0, 2, CANDIDATE), "over": Segment(2, 0, BEST)}, ["over"]),
        ({"under": Points([1], CANDIDATE), "v": Point(1)}, []),
        ({"partly": Points([1, 2], CANDIDATE), "v": Point(1)}, ["partly"]),
        ({"empty": Segments([]), "one corner": Polygon([1])}, []),
        ({"far away": Segment((50.0, 0.0), (60.0, 0.0))}, []),
    ],
)
def test_a_legend_lists_only_what_can_be_seen(shapes, listed):
    pools = Pools(Projection(Plane([SQUARE.points])), SQUARE)
    legend = pools.legends.values[pools.picture("", shapes)["legend"]]
    assert [label for label, _ in legend] == ["points", *listed]


def test_a_half_plane_starts_square_to_its_pair_and_an_arrow_points_at_its_head():
    projection = Projection(Plane([SQUARE.points]))
    x, y = projection.draw("", HalfPlane(1, 0)).path.T
    assert (x.min(), x.max() > 10, y.min() < -10, y.max() > 10) == (1, True, True, True)
    tail, tip, barb, *_ = projection.draw("", Arrows([(0, 1)])).path
    assert tail.tolist() == [-1, -1]
    assert 0.9 < barb[0] < tip[0] < 1
