import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from algorithms import steps
from algorithms.distributions import generate
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.hull import GrowingHull
from algorithms.geometry.metrics import lengths
from algorithms.geometry.neighbours import neighbours_among
from algorithms.geometry.plane import Plane
from algorithms.geometry.voronoi_cells import RasterDiagram, order_l_cells
from tests import oracle
from tests.inputs import every_awkward_input, tied_points


def check_location(points, count):
    plane, halves = Plane([points]), np.array_split(np.arange(count), min(count, 2))
    diagram = FarthestVoronoi(plane, halves[0]).merged(FarthestVoronoi(plane, halves[-1]))
    for query, place in enumerate(points):
        farthest = max(oracle.size(place, site) for site in points[:count])
        assert oracle.size(place, points[diagram.locate(query)]) == farthest


@every_awkward_input
def test_location_on_awkward_input(points):
    check_location(points, len(points))


@given(tied_points(2, 24), st.data())
def test_location_on_tied_input(points, data):
    check_location(points, data.draw(st.integers(1, len(points))))


@pytest.mark.parametrize("squash", [1, 0.999, 0.5])
def test_location_among_many_corners(squash):
    on_one_circle = [
        (x, y) for x in range(-65, 66) for y in range(-65, 66) if x * x + y * y == 4225
    ]
    queries = np.indices((9, 9)).reshape(2, -1).T - 4
    points = np.concatenate([on_one_circle, queries, 15 * queries]) * (1.0, squash)
    check_location(points, len(on_one_circle))


@pytest.mark.parametrize("shape", ["ellipse", "parabola"])
def test_location_takes_a_logarithmic_number_of_tests(shape):
    x = np.linspace(0, 1, 2048)
    sites = (
        generate("circle", 2048) * (1, 0.9) if shape == "ellipse" else np.column_stack([x, x * x])
    )
    plane = Plane([np.concatenate([sites, generate("gauss", 200)])])
    diagram = FarthestVoronoi(plane, np.arange(2048))
    for query in range(2048, len(plane)):
        before = plane.counts.total()
        site = diagram.locate(query)
        assert plane.counts.total() - before <= 4 * 12
        assert site == lengths(sites, plane.points[query]).argmax()


def outlines(regions):
    vertices = np.asarray(regions.vertices)
    pieces = np.split(vertices, np.flatnonzero(np.isnan(vertices[:, 0])) + 1)
    return [piece[:-2] for piece in pieces[:-1]]


def samples(polygon):
    return np.random.default_rng(0).dirichlet(np.full(len(polygon), 0.4), 25) @ polygon


def area(polygon):
    x, y = polygon.T
    return (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2


@pytest.mark.parametrize("distribution", ["ellipse", "grid", "circle"])
def test_each_drawn_farthest_cell_is_its_sites(distribution):
    points = generate(distribution, 25)
    run = steps("diameter-sequence", points, method="seqd1")
    for variables in (s.variables for s in run if "diagram" in s.variables):
        sites, cells = points[list(variables["hull"].vertices)], outlines(variables["diagram"])
        assert sum(map(area, cells)) == pytest.approx(np.ptp(np.concatenate(cells), axis=0).prod())
        for site, cell in zip(sites, cells, strict=True):
            if not len(cell):  # it lies wholly beyond the frame
                continue
            places = samples(cell)
            farthest = lengths(places[:, None], sites).max(axis=1)
            assert lengths(places, site) == pytest.approx(farthest)


@pytest.mark.parametrize("farthest", [True, False])
@pytest.mark.parametrize("l", [1, 2, 5])
@pytest.mark.parametrize("layout", ["ellipse", "grid", "circle", "repeated", "collinear"])
def test_order_l_cells_tile_the_frame_and_name_the_best_sites(layout, l, farthest):
    sites = {
        "repeated": generate("ellipse", 8).repeat(2, axis=0),
        "collinear": np.arange(9.0)[:, None] * (0.5, 0.25),
    }.get(layout)
    sites = (generate(layout, 16) if sites is None else sites) / 5
    cells = order_l_cells(sites, l, farthest=farthest)
    assert sum(map(area, cells.values())) == pytest.approx(24**2)
    for members, cell in cells.items():
        scores = lengths(samples(cell)[:, None], sites) * (-1 if farthest else 1)
        assert np.sort(scores[:, list(members)]) == pytest.approx(np.sort(scores)[:, :l])


@pytest.mark.parametrize("farthest", [True, False])
@pytest.mark.parametrize("p", [1, 3, math.inf])
def test_a_raster_cell_holds_the_pixels_with_the_same_best_sites(p, farthest):
    def best(place):
        gaps = np.linalg.norm(sites - place, p, axis=1).round(9)
        return set(np.argsort(-gaps if farthest else gaps, kind="stable")[:2])

    sites = generate("ellipse", 12) / 5
    raster = RasterDiagram(sites, 2, p, farthest=farthest)
    for site in sites:
        boxes = raster.cell_at(site)
        assert len(boxes)
        for low, high in boxes[::5]:
            assert best(low + raster.pixel / 2) == best(high - raster.pixel / 2) == best(site)


@pytest.mark.parametrize("farthest", [True, False])
@pytest.mark.parametrize("p", [1, 2, math.inf])
@given(points=tied_points(2, 30), data=st.data())
def test_neighbours_on_tied_input(points, data, p, farthest):
    l = data.draw(st.integers(1, min(len(points) - 1, 15)))
    found = neighbours_among(Plane([points], p), np.arange(len(points)), l, farthest=farthest)
    for i, row in enumerate(found.tolist()):
        sizes = [oracle.size(points[i], point, p) for point in points]
        assert len(set(row) - {i}) == l
        assert [sizes[j] for j in row] == sorted(sizes[:i] + sizes[i + 1 :], reverse=farthest)[:l]


@pytest.mark.parametrize("farthest", [True, False])
@pytest.mark.parametrize("distribution", ["ellipse", "circle", "grid", "clusters"])
@pytest.mark.parametrize(("l", "p"), [(1, 2), (3, 1), (14, 3)])
def test_neighbours_of_many_points_take_far_fewer_than_all_pairs(distribution, l, p, farthest):
    points = generate(distribution, 1500)
    plane = Plane([points], p)
    found = neighbours_among(plane, plane.sets[0], l, farthest=farthest)
    ranked = np.sort(lengths(points[:, None], points, p))
    wanted = ranked[:, : -l - 1 : -1] if farthest else ranked[:, 1 : l + 1]
    np.testing.assert_allclose(lengths(points[:, None], points[found], p), wanted, rtol=1e-15)
    assert plane.counts["distances"] < 1500**2 / 2


@given(tied_points(1, 20))
def test_a_growing_hull(points):
    hull = GrowingHull()
    for count, point in enumerate(points.tolist(), 1):
        hull.add(tuple(point))
        wanted = oracle.corner_places(points[:count])
        assert (len(hull), set(map(oracle.exact, hull.corners))) == (len(wanted), wanted)
