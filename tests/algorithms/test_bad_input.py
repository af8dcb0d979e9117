import itertools
import math
from collections import namedtuple
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pytest
import shapely

from algorithms import diameter, k_longest, kth_distance, max_distance, steps, validation

TRIANGLE = [(0, 0), (4, 0), (4, 3)]


@dataclass
class Spot:
    x: float
    y: float


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([], "two points are needed, and there are none"),
        ([(1, 2)], "there is only one"),
        ([(0, 0), (1, math.nan)], "Row 1 of points is not finite"),
        ([(0, 0), (1, 1), (-math.inf, 0)], "Row 2 of points is not finite"),
        ([(0, 0, 0), (1, 1, 1)], r"shape \(n, 2\), not \(2, 3\)"),
        ([1, 2, 3], r"shape \(n, 2\)"),
        (None, r"shape \(n, 2\)"),
        ([(0, 0), (1,)], "Row 1 of points is not a pair"),
        ([(0, 0), (1, "one")], "Row 1 of points holds 'one'"),
        ([(0, 0), (None, 1)], "Row 1 of points holds None"),
        ([(0, 0), (1j, 1)], "Row 1 of points holds 1j"),
        (np.array([(0, 0), (2**53 + 1, 0)]), "Row 1 .* integer that float64 cannot hold"),
        ([(0.5, 0), (2**53 + 1, 0)], "Row 1 .* integer that float64 cannot hold"),
        ([(0, 0), (10**400, 0)], "Row 1 .* integer that float64 cannot hold"),
        (np.ma.masked_equal(TRIANGLE, 3), "Row 2 of points is masked"),
        (np.broadcast_to(0.0, (10**8 + 1, 2)), "limit of 100,000,000"),
        (set(TRIANGLE), r"no order.*Pass list\(points\)"),
        (np.transpose(TRIANGLE), r"not \(2, 3\)\. If its rows are x and y, transpose it"),
        (np.ones((4, 3)), "Choose the two columns"),
        (pd.DataFrame({"name": ["a", "b"], "x": 0, "y": 1}), "name, x, y. Choose the two"),
        ({"a": (0, 0), "b": (3, 4)}, r"Pass its values\(\)"),
        ("points.csv", "'points.csv' is no such list"),
        ([Spot(0, 0), object()], "Row 1 of points is not a pair"),
        ([Spot(0, 0), Spot(2**53 + 1, 0)], "Row 1 .* integer that float64 cannot hold"),
        ([0j, complex(1, math.inf)], "Row 1 of points is not finite"),
    ],
)
def test_bad_points(points, message):
    with pytest.raises(ValueError, match=message):
        diameter(points)


FORMS = {
    "zip": lambda: zip([0, 4, 4], [0, 0, 3], strict=True),
    "generator of iterators": lambda: (map(float, point) for point in TRIANGLE),
    "values": lambda: dict(enumerate(TRIANGLE)).values(),
    "complex array": lambda: np.array([0, 4, 4 + 3j], np.complex64),
    "complex list": lambda: [0, 4, 4 + 3j],
    "objects": lambda: [Spot(*point) for point in TRIANGLE],
    "named tuples": lambda: [namedtuple("Row", "name y x")("a", y, x) for x, y in TRIANGLE],
    "records": lambda: [{"x": x, "y": y} for x, y in TRIANGLE],
    "record array": lambda: np.rec.fromrecords([(y, x) for x, y in TRIANGLE], names="y,x"),
    "series of tuples": lambda: pd.Series(TRIANGLE),
    "frame": lambda: pd.DataFrame(TRIANGLE),
    "contour": lambda: np.array(TRIANGLE, np.int32).reshape(-1, 1, 2),
    "geometry": lambda: shapely.LineString(TRIANGLE),
    "array of geometries": lambda: shapely.points(TRIANGLE),
    "mixed geometries": lambda: [shapely.Point(0, 0), shapely.MultiPoint(TRIANGLE[1:])],
    "features": lambda: {
        "type": "FeatureCollection",
        "features": [{"geometry": {"type": "Point", "coordinates": p}} for p in TRIANGLE],
    },
}


@pytest.mark.parametrize("form", FORMS)
def test_points_as_people_hold_them(form):
    assert validation.as_points(FORMS[form]()).tolist() == [[0, 0], [4, 0], [4, 3]]
    assert diameter(FORMS[form]()).distance == 5


def test_heights_are_not_dropped_in_silence():
    solid = [(0, 0, 0), (3, 4, 12)]
    for points in shapely.LineString(solid), list(shapely.points(solid)):
        with pytest.warns(UserWarning, match="z is left out"):
            assert diameter(points).distance == 5


def test_an_iterator_is_counted_across_batches_and_may_not_be_endless(monkeypatch):
    monkeypatch.setattr(validation, "_BATCH_SIZE", 2)
    monkeypatch.setattr(validation, "MAX_POINTS", 10)
    with pytest.raises(ValueError, match="Row 3 of points holds None"):
        diameter(iter([*TRIANGLE, (None, 1)]))
    with pytest.raises(ValueError, match="limit of 10"):
        diameter(itertools.repeat((1, 2)))


def test_large_integers_that_fit_are_accepted():
    assert diameter([(0, 0), (2**70, 0)]).distance == 2.0**70


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"k": 0}, "k must be at least 1"),
        ({"k": 4}, "3 points make only 3 pairs"),
        ({"k": 1.5}, "k must be a whole number"),
        ({"k": True}, "k must be a whole number"),
        ({"k": 1, "p": 10**400}, "p is too large for a float"),
        ({"k": 1, "p": 0.5}, "p must be at least 1"),
        ({"k": 1, "p": math.nan}, "p must be at least 1"),
        ({"k": 1, "p": 1, "method": "dickerson-shugart"}, "needs the Euclidean metric"),
        ({"k": 1, "method": "calipers"}, "Choose from .*dickerson-shugart"),
        ({"k": 1, "grid": 3}, "grid is not an option"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(ValueError, match=message):
        k_longest(TRIANGLE, **options)


def test_too_long_a_list_is_refused_from_the_end_that_the_method_counts_from():
    points = np.arange(10_000.0).reshape(-1, 2) ** 2
    with pytest.raises(ValueError, match="the limit is 10,000,000"):
        k_longest(points, 10**7 + 1)
    with pytest.raises(ValueError, match="list of 12,497,500 pairs"):
        kth_distance(points, 1, method="dickerson-shugart")
    assert kth_distance(points, 12_497_500).j == 4999


def test_an_empty_set_is_named():
    with pytest.raises(ValueError, match="second set is empty"):
        max_distance(TRIANGLE, [])


@pytest.mark.parametrize(
    ("arguments", "method", "message"),
    [
        (("width", TRIANGLE), "calipers", "no problem 'width'"),
        (("diameter", TRIANGLE), "auto", "no steppable method 'auto'"),
        (("max-distance", TRIANGLE), "brute-force", "takes two sets"),
        (("k-longest", TRIANGLE), "brute-force", "k must be given"),
    ],
)
def test_steps_refuses_before_the_first_snapshot(arguments, method, message):
    with pytest.raises(ValueError, match=message):
        steps(*arguments, method=method)


def test_the_callers_array_is_left_alone():
    points = np.array(TRIANGLE, float)
    diameter(points, method="skala-majdisova")
    assert points.flags.writeable
    assert points.tolist() == [[0, 0], [4, 0], [4, 3]]


def test_a_run_does_not_see_later_changes_to_the_array():
    points = np.array(TRIANGLE, float)
    run = steps("diameter", points, method="calipers")
    points[:] = 0
    assert list(run)[-1].result.distance == 5
