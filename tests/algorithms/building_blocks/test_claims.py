"""What the building blocks' steps show and say, against brute force on fractions."""

import math
import re
from collections import defaultdict
from fractions import Fraction
from itertools import combinations, permutations

import numpy as np
import pytest
from matplotlib.path import Path

from algorithms.distributions import generate
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.plane import Plane
from algorithms.problems import TOPICS, prepare_run
from algorithms.stepping.shapes import Probe
from tests.inputs import AWKWARD

BLOCKS = TOPICS["building-blocks"]
ORDINARY = {
    f"{example.distribution} {example.seed}": generate(
        example.distribution, example.n, example.seed
    )
    for example in (method.example for method in BLOCKS.methods.values())
} | {f"ring {seed}": generate("gauss-ring", 12, seed) for seed in range(2)}
INPUTS = ORDINARY | {
    name: np.array(points[:12], float) for name, points in AWKWARD.items() if name != "all-equal"
}
every_input = pytest.mark.parametrize("points", INPUTS.values(), ids=list(INPUTS))
ordinary_inputs = pytest.mark.parametrize("points", ORDINARY.values(), ids=list(ORDINARY))


def steps_by_line(method, points):
    found = defaultdict(list)
    for step in prepare_run(BLOCKS, [points], method, {}).snapshots():
        found[step.line].append(step)
    return found


def exact(place):
    return np.array([Fraction(value) for value in place])


def square(a, b):
    return sum((exact(a) - exact(b)) ** 2)


def cross(a, b, c):
    (ux, uy), (vx, vy) = exact(b) - exact(a), exact(c) - exact(a)
    return ux * vy - uy * vx


def distinct(points):
    rows = points.tolist()
    return [i for i, row in enumerate(rows) if rows.index(row) == i]


def corners_of(points, among):
    """A corner starts an edge: every point is on the left of the edge, or straight ahead."""

    def is_edge(a, b):
        ahead = exact(b) - exact(a)
        sides = ((cross(a, b, c), ahead @ (exact(c) - exact(a))) for c in points[among])
        return all(side >= (0, 0) for side in sides)

    edges = (pair for pair in permutations(among, 2) if is_edge(*points[list(pair)]))
    return {a for a, _ in edges} or set(among)


def share_a_border(points, a, b):
    """Whether some stretch of the halfway line is strictly nearer to a than to any other point."""
    start, end = exact(points[a]), exact(points[b])
    middle, along = (start + end) / 2, (end - start)[::-1] * (-1, 1)
    low, high = -math.inf, math.inf
    for c in set(distinct(points)) - {a, b}:
        at_0, at_1 = (square(o, points[c]) - square(o, start) for o in (middle, middle + along))
        if at_0 == at_1 and at_0 <= 0:
            return False
        if at_1 > at_0:
            low = max(low, at_0 / (at_0 - at_1))
        elif at_1 < at_0:
            high = min(high, at_0 / (at_0 - at_1))
    return low < high


def check_probes(steps, points, best):
    probed = [step for line in steps.values() for step in line if "probe" in step.variables]
    assert probed
    for step in probed:
        probe: Probe = step.variables["probe"]
        sites = distinct(points)[:2] if step.line == "two" else distinct(points)
        squares = [square(probe.place, points[site]) for site in sites]
        assert square(probe.place, points[probe.site]) == best(squares)


@every_input
def test_the_hull(points):
    steps, sites = steps_by_line("convex-hull", points), distinct(points)
    corners = corners_of(points, sites)
    assert set(steps["band"][0].variables["corners"].vertices) == corners
    check_probes(steps, points, max)
    for shown in (step.variables for step in steps["inner"] if corners != set(sites)):
        spot, inner, beyond = shown["circle"].centre, shown["inner"].vertex, shown["beyond"].vertex
        assert inner not in corners
        assert beyond in corners
        assert square(spot, points[beyond]) > square(spot, points[inner])
    for step in steps["left"] + steps["right"] if len(sites) > 2 else []:
        (a, b), (_, c) = step.variables["path"].vertices
        side = cross(points[a], points[b], points[c])
        assert ("turns left" if side > 0 else "turns right" if side else "one line") in step.text
    tally = steps["tally"][0]
    assert f"{len(steps['push'])} additions and {len(steps['pop'])} drop" in tally.text
    assert set(tally.variables["twice"].vertices) == set(sites) - corners


@every_input
def test_the_delaunay_diagram(points):
    steps, sites = steps_by_line("voronoi", points), distinct(points)
    edges = {tuple(edge) for edge in steps["delaunay"][0].variables["edges"].vertices}
    assert edges == {pair for pair in combinations(sites, 2) if share_a_border(points, *pair)}
    assert f"has {len(edges)} edge" in steps["count"][0].text
    check_probes(steps, points, min)

    for a, b in steps["nearest"][1].variables["arrows"].vertices:
        assert square(points[a], points[b]) == min(
            square(points[a], points[c]) for c in sites if c != a
        )
    end = steps["arrive"][0].variables
    assert all(tuple(sorted(hop)) in edges for hop in end["walk"].vertices)
    target = end["circle"].centre
    assert square(target, points[end["here"].vertex]) == min(square(target, p) for p in points)


@ordinary_inputs
def test_the_circles_hold_what_the_steps_say(points):
    steps = steps_by_line("voronoi", points)

    def inside_and_on(disc):
        ratios = np.hypot(*(points - disc.centre).T) / disc.radius
        return (set(np.flatnonzero(test)) for test in (ratios < 1 - 1e-9, abs(ratios - 1) < 1e-9))

    shown = steps["circle"][0].variables
    inside, on = inside_and_on(shown["circle"])
    assert (inside, on) == (set(), {shown["edge"].start, shown["edge"].end})
    for shown in (step.variables for step in steps["blocked"]):
        inside, on = inside_and_on(shown["circle"])
        assert shown["held"].vertex in inside
        assert on == {shown["pair"].start, shown["pair"].end, shown["freed"].vertex}


@ordinary_inputs
@pytest.mark.parametrize(
    ("method", "best"), [("voronoi", np.argmin), ("farthest-voronoi", np.argmax)]
)
def test_a_cell_holds_the_places_that_its_point_owns(points, method, best):
    shown = steps_by_line(method, points)["diagram"][0].variables
    places = np.random.default_rng(0).uniform(-9, 9, (400, 2))
    owners = best(np.hypot(*(places[:, None] - points).T), axis=0)
    assert set(owners) <= dict(shown["probe"].cells).keys()
    for site, corners in shown["probe"].cells:
        assert (Path(corners).contains_points(places) == (owners == site)).all()
    for note in (shape for name, shape in shown.items() if name.startswith("caption")):
        assert note.text.endswith(f" {best(np.hypot(*(points - note.vertex).T))}")


@every_input
def test_the_look_up_and_the_merge(points):
    steps, sites = steps_by_line("farthest-voronoi", points), distinct(points)
    corners = corners_of(points, sites)
    check_probes(steps, points, max)
    found = steps["found"][0].variables["farthest"].vertex
    assert square(points[-1], points[found]) == max(square(points[-1], p) for p in points)

    left = len(corners)
    for step in steps["discard"]:
        now, before = map(int, re.search(r"leaves (\d+) of the (\d+)", step.text).groups())
        assert before == left
        assert now <= before // 2 + 1
        left = now
    assert left == 1 or len(corners) == 2

    order = sorted(sites, key=lambda site: points[site].tolist())
    old = corners_of(points, order[: len(order) // 2]) | corners_of(
        points, order[len(order) // 2 :]
    )
    shown = steps["lose"][0].variables
    assert (set(shown["kept"].vertices), set(shown["lost"].vertices)) == (corners, old - corners)


@ordinary_inputs
def test_a_new_corner_wins_a_piece_from_as_many_cells_as_the_step_says(points):
    angles = np.linspace(0, math.tau, 1500)
    places = np.geomspace(0.01, 3000, 400)[:, None] * np.exp(1j * angles)
    for step in steps_by_line("farthest-voronoi", points)["add"][1:]:
        sites = [*step.variables["added"].vertices, step.variables["newest"].vertex]
        distances = abs(places.ravel()[:, None] - points[sites] @ (1, 1j))
        won = distances[distances.argmax(axis=1) == len(sites) - 1]
        assert f"each of {len(set(won[:, :-1].argmax(axis=1)))} cells" in step.text


@ordinary_inputs
def test_the_query_is_in_each_wedge_and_in_a_cell_that_is_left(points):
    for turn in range(0, len(points), 4):
        moved = np.roll(points, turn, axis=0)
        steps = steps_by_line("farthest-voronoi", moved)
        assert steps["discard"]
        for line, name in ("test", "wedge"), ("discard", "possible"):
            for shown in (step.variables for step in steps[line]):
                rows = np.asarray(shown[name].vertices)
                pieces = np.split(rows, np.flatnonzero(np.isnan(rows[:, 0])) + 1)[:-1]
                assert any(Path(piece[:-1]).contains_point(moved[-1]) for piece in pieces)


def test_recording_a_look_up_changes_neither_its_answer_nor_its_counts():
    planes = [Plane([generate("circle", 1000, 1)]) for _ in range(2)]
    plain, recorded = (FarthestVoronoi(plane, list(range(1000))) for plane in planes)
    for query in range(0, 1000, 20):
        tests = []
        assert plain.locate(query) == recorded.locate(query, tests) == tests[-1].best
        assert len(tests) <= 10  # as the last step of the look-up says
    assert planes[0].counts == planes[1].counts
