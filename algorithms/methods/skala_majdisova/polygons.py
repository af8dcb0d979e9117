"""The polygons that the algorithm uses to discard points.

A point inside one of them cannot be an end of the diameter. The algorithm goes over the points
three times, with a larger polygon each time. Each function here tests a whole array of points.
"""

from itertools import pairwise

import numpy as np

from algorithms.geometry.arrays import Floats, Indices, Mask, count_up_to
from algorithms.geometry.hull import strictly_inside
from algorithms.geometry.plane import Plane
from algorithms.geometry.predicates import are_left
from algorithms.geometry.sectors import Sectors
from algorithms.geometry.work import COMPARISONS, DISTANCES, ORIENTATION_TESTS


def extreme_points(plane: Plane) -> Indices:
    """Return a point on each side of the bounding box, in anticlockwise order, without repeats."""
    plane.counts[COMPARISONS] += 4 * len(plane)
    sides = plane.box.low, plane.box.high
    touching = [(plane.points[:, axis] == side[axis]).argmax() for side in sides for axis in (0, 1)]
    return plane.hull(np.array(touching)).corners


def inside_polygon(plane: Plane, polygon: Indices, points: Floats) -> Mask:
    """Return which points are strictly inside a convex polygon, by the paper's equation 1.

    The polygon is anticlockwise, so a point is inside if it is strictly left of every edge.
    """
    plane.counts[ORIENTATION_TESTS] += len(points) * len(polygon)
    edges = pairwise(plane.points[[*polygon, polygon[0]]])
    inside: Mask = np.logical_and.reduce([are_left(a, b, points, plane.box) for a, b in edges])
    return inside


class StarPolygon:
    """A polygon whose vertices go round the centre of the bounding box, in order of pseudo-angle.

    A point's pseudo-angle picks the one edge, its test line, that the point is tested against.
    """

    def __init__(self, plane: Plane, vertices: Floats, angles: Floats, real: Indices) -> None:
        self.plane, self.vertices, self.angles = plane, vertices, angles
        self.real = real
        """Input points whose convex hull contains the polygon, apart from rounding error."""
        self._hull = plane.hull(real)
        self.corners = self._hull.corners

    def test_lines(self, angles: Floats) -> tuple[Floats, Floats]:
        """Return the start and the end of the polygon's edge at each of these pseudo-angles."""
        after = count_up_to(self.angles, angles)
        loop = np.concatenate([self.vertices[-1:], self.vertices, self.vertices[:1]])
        return loop.take(after, axis=0), loop[1:].take(after, axis=0)

    def is_under_test_line(self, points: Floats, angles: Floats) -> Mask:
        """Return which points are on the inner side of their test line, and can be discarded.

        The polygon's vertices may be rounded. So a point must also pass an exact test that it is
        strictly inside the hull of the input points `real`.
        """
        under = are_left(*self.test_lines(angles), points, self.plane.box)
        rows = np.flatnonzero(under)
        self.plane.counts[ORIENTATION_TESTS] += len(points) + 2 * len(rows)
        if len(rows):
            under[rows] = strictly_inside(self.plane.points, self._hull, points.take(rows, axis=0))
        return under


class RMin:
    """The paper's R min: for each sector, the point so far that is nearest to the box's corner.

    Each R min starts where its sector's middle axis crosses the polygon of the extreme points.
    """

    def __init__(self, plane: Plane, sectors: Sectors, extremes: Indices) -> None:
        self._plane, self._sectors, self._extremes = plane, sectors, extremes
        vertices = sectors.axis_crossings(plane.points[extremes])
        self._gaps, self._owners = sectors.corner_gaps(vertices), np.full(8, extremes[0])
        self.polygon = StarPolygon(plane, vertices, np.linspace(0.5, 7.5, 8), extremes)

    def move_to_nearer(self, batch: Indices, points: Floats, angles: Floats) -> bool:
        """Replace each R min by the batch's point nearest to that sector's corner, if nearer.

        Return whether any R min was replaced.
        """
        self._plane.counts[DISTANCES] += len(batch)
        gaps, sector = self._sectors.corner_gaps(points), angles.astype(np.intp)
        nearer = np.flatnonzero(gaps < self._gaps.take(sector))
        if not len(nearer):
            return False
        vertices, at_angles = self.polygon.vertices.copy(), self.polygon.angles.copy()
        for i in set(sector[nearer].tolist()):
            rivals = nearer[sector[nearer] == i]
            best = rivals[gaps[rivals].argmin()]
            vertices[i], at_angles[i] = points[best], angles[best]
            self._gaps[i], self._owners[i] = gaps[best], batch[best]
        real = np.concatenate([self._extremes, self._owners])
        self.polygon = StarPolygon(self._plane, vertices, at_angles, real)
        return True

    def merged_with_first_polygon(self) -> StarPolygon:
        """Return the polygon whose vertices are the R min and the extreme points.

        Its edges are the test lines l⁻⁻, l⁻, l⁺ and l⁺⁺ of the paper's figure 5.
        """
        star = self.polygon
        real = self._plane.points[star.real]
        angles = np.concatenate([star.angles, self._sectors.pseudo_angles(real)])
        angles, firsts = np.unique(angles, return_index=True)
        return StarPolygon(
            self._plane, np.concatenate([star.vertices, real])[firsts], angles, star.real
        )
