import math
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist

from algorithms.sphere import longest, solve_on_sphere
from algorithms.sphere.distances import RADIUS, kilometres, unit_vectors
from algorithms.sphere.projection import project


def arc(a, b):
    """Vincenty's formula for a sphere, which shares no step with the one under test."""
    turn, p, q = math.radians(b[0] - a[0]), math.radians(a[1]), math.radians(b[1])
    north = math.cos(p) * math.sin(q) - math.sin(p) * math.cos(q) * math.cos(turn)
    up = math.sin(p) * math.sin(q) + math.cos(p) * math.cos(q) * math.cos(turn)
    return RADIUS * math.atan2(math.hypot(math.cos(q) * math.sin(turn), north), up)


def arranged(kind, n, seed=0):
    u, v = np.random.default_rng(seed).uniform(-1, 1, (2, n))
    turns = np.linspace(-180, 180, n, endpoint=False)
    x, y = {
        "globe": (180 * u, np.degrees(np.arcsin(v))),
        "hemisphere": (180 * u, np.degrees(np.arcsin(abs(v)))),
        "town": (8.5 + u / 100, 47.3 + v / 100),
        "across 180": (np.where(u > 0, u - 180, u + 180), v),
        "opposite towns": (np.where(u > 0, 10, -170) + u / 1e4, np.sign(u) * 40 + v / 1e4),
        "parallel": (turns, np.full(n, 10.0)),
        "equator": (turns, np.zeros(n)),
        "ring road": (8 + np.cos(np.radians(turns)) / 50, np.sin(np.radians(turns)) / 50),
        "pole and parallel": (turns, np.where(u > 0, 90 - abs(v) * 1e-12, -10)),
        "graticule": (np.round(u * 18) * 10, np.round(v * 9) * 10),
        "three places": (np.round(u), np.zeros(n)),
        "one place": (180 * u, np.full(n, 90.0)),
        "two specks": (np.where(u > 0, 90, u * 1e-18), v * 1e-18),
    }[kind]
    return np.column_stack([x, y])


KINDS = ["globe", "hemisphere", "town", "across 180", "opposite towns", "parallel", "equator"]
KINDS += ["ring road", "pole and parallel", "graticule", "three places", "one place", "two specks"]

degrees = st.sampled_from([0, 1e-9, 45, 89.999999, 90, -90]) | st.floats(-90, 90)
places = st.tuples(degrees.map(lambda x: 2 * x), degrees)


@given(st.lists(places, min_size=2, max_size=20), st.integers(1, 190), st.booleans())
def test_against_every_pair(points, k, brute_force):
    wanted = sorted(arc(a, b) for a, b in combinations(points, 2))
    k = min(k, len(wanted))
    for problem, ranked in ("k-shortest", wanted), ("k-longest", wanted[::-1]):
        pairs = solve_on_sphere(problem, [np.array(points, float)], k, brute_force=brute_force)
        ends = list(zip(pairs.i.tolist(), pairs.j.tolist(), strict=True))
        assert len(set(ends)) == k
        assert (pairs.i < pairs.j).all()
        assert pairs.distance == pytest.approx(ranked[:k], abs=1e-10)
        assert [arc(points[i], points[j]) for i, j in ends] == pytest.approx(ranked[:k], abs=1e-10)


@given(*[st.lists(places, min_size=1, max_size=20)] * 2, st.booleans())
def test_two_sets(first, second, brute_force):
    sets = [np.array(first, float), np.array(second, float)]
    pair = solve_on_sphere("max-distance", sets, brute_force=brute_force)
    wanted = max(arc(a, b) for a, b in product(first, second))
    assert [pair.distance, arc(first[pair.i], second[pair.j])] == pytest.approx(
        [wanted] * 2, abs=1e-10
    )


@pytest.mark.parametrize("kind", KINDS)
def test_every_arrangement_against_brute_force(kind):
    points = arranged(kind, 700)
    for problem in "k-longest", "k-shortest":
        wanted = solve_on_sphere(problem, [points], 5000, brute_force=True).distance
        for k in 1, 40, 5000:
            pairs = solve_on_sphere(problem, [points], k)
            assert np.allclose(pairs.distance, wanted[:k], rtol=0, atol=1e-10)
            assert len(np.unique(pairs.i * 700 + pairs.j)) == k
    sets = [points[:90], points[90:]]
    ours, wanted = (solve_on_sphere("max-distance", sets, brute_force=b) for b in (False, True))
    assert ours.distance == pytest.approx(wanted.distance, abs=1e-10)


@pytest.mark.parametrize("kind", KINDS)
def test_the_pairs_of_cells_grow_no_faster_than_the_points(kind, monkeypatch):
    bounded, original = [], longest.angle_bounds

    def counted(first, a, second, b):
        bounded.append(len(a))
        return original(first, a, second, b)

    monkeypatch.setattr(longest, "angle_bounds", counted)
    solve_on_sphere("k-longest", [arranged(kind, 30_000)], 100)
    assert sum(bounded) < 10 * 30_000


def test_a_millimetre_keeps_its_digits_beside_a_place_and_beside_its_antipode():
    step = 2.0**-27
    near, far = kilometres(np.array([8, 47.0]), np.array([(8, 47 + step), (-172, step - 47)]))
    assert near == pytest.approx(RADIUS * math.radians(step), rel=1e-14)
    assert RADIUS * math.pi - far == pytest.approx(near, abs=1e-11)


def test_right_angles_are_exact():
    equator = [(longitude, 0.0) for longitude in range(-360, 361, 90)]
    wanted = [[1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0]] * 2 + [[1, 0, 0]]
    assert unit_vectors(np.array(equator)).tolist() == wanted
    assert unit_vectors(np.array([(17.0, 90), (-123, -90)])).tolist() == [[0, 0, 1], [0, 0, -1]]


def test_a_latitude_beyond_the_pole_is_refused():
    with pytest.raises(ValueError, match="Point 1 has the longitude 47 and the latitude 122"):
        solve_on_sphere("diameter", [np.array([(0.0, 0), (47, 122)])])


@pytest.mark.parametrize("kind", ["town", "across 180", "hemisphere", "globe", "parallel"])
def test_a_map_stretches_no_distance_by_more_than_it_says(kind):
    points = arranged(kind, 300)
    flat, _, stretch = project(points)
    i, j = np.triu_indices(300, 1)
    ratios = pdist(flat) / kilometres(points[i], points[j])
    assert 1 - 1e-9 < ratios.min() <= ratios.max() < stretch + 1e-9
    assert kind == "globe" or ratios.max() - 1 > (stretch - 1) / 3


def test_north_is_up_and_east_is_right():
    (west, east, north), *_ = project(np.array([(179.0, 0), (-179, 0), (180, 1)]))
    assert west[0] < north[0] < east[0]
    assert north[1] > east[1]
