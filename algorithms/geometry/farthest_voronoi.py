"""The farthest-point Voronoi diagram: exact, mergeable, and with O(log h) point location.

Only the corners of the hull have cells. The diagram is kept as its dual, the triangulation of the
hull in which every triangle's circle holds all the corners. Each triangle is a Voronoi vertex, and
together they form a tree. Cocircular corners give several triangles with the same vertex.

From a vertex, the ray that points away from one of its three sites stays in that site's cell. The
three rays cut the plane into wedges, with one branch of the tree in each. So a query can discard
two branches at any vertex, and asking at the centroid of what is left halves the tree each time.
"""

import random
from bisect import bisect_left, bisect_right
from functools import cached_property
from typing import NamedTuple

import numpy as np

from algorithms.geometry.arrays import Ends, Indices
from algorithms.geometry.plane import Plane
from algorithms.geometry.predicates import in_circle, side_of_spoke
from algorithms.geometry.work import IN_CIRCLE_TESTS, ORIENTATION_TESTS


class _Vertex(NamedTuple):
    sites: tuple[int, int, int]
    """Anticlockwise."""
    branches: tuple["_Vertex | None", ...]
    """What is left to search beyond the side from each site to the next."""


class FarthestVoronoi:
    def __init__(self, plane: Plane, members: Indices | list[int]) -> None:
        self.plane = plane
        self.sites: list[int] = plane.hull(np.asarray(members)).corners.tolist()
        self._apex = self._triangulate()

    def merged(self, other: "FarthestVoronoi") -> "FarthestVoronoi":
        """The diagram of both sets. It costs in proportion to their hulls, not to their points."""
        return FarthestVoronoi(self.plane, self.sites + other.sites)

    def locate(self, query: int) -> int:
        """The site whose cell holds a point: the one farthest from it."""
        plane, vertex = self.plane, self._search_tree
        best = self.sites[0]
        if vertex is None:
            return plane.farther(query, best, self.sites[-1])
        while vertex:
            a, b, c = sites = vertex.sites
            far = plane.farther(query, plane.farther(query, a, b), c)
            best = far if far == best else plane.farther(query, best, far)
            # The query is in one of the two wedges beside the ray of that site.
            i = sites.index(far)
            plane.counts[ORIENTATION_TESTS] += 1
            at = plane.at
            side = side_of_spoke(at[far], at[sites[i - 2]], at[sites[i - 1]], at[query])
            vertex = vertex.branches[i if side > 0 else i - 1]
        return best

    def neighbours(self) -> dict[int, list[int]]:
        """For each site, those whose cells border on its own, if only at a vertex."""
        h = len(self.sites)
        edges = {(i, (i + 1) % h) for i in range(h) if h > 1} | set(self._apex)
        found: dict[int, list[int]] = {site: [] for site in self.sites}
        for i, j in {(min(edge), max(edge)) for edge in edges}:
            found[self.sites[i]].append(self.sites[j])
            found[self.sites[j]].append(self.sites[i])
        return found

    def _triangulate(self) -> dict[Ends, int]:
        """Chew's method, in expected linear time. Gives the corner left of each directed edge.

        Corners are taken off the polygon in random order and put back in reverse. Each comes back
        between two known neighbours, so nothing has to be searched for.
        """
        h = len(self.sites)
        if h < 3:
            return {}
        at = [self.plane.at[site] for site in self.sites]
        before, after = [(i - 1) % h for i in range(h)], [(i + 1) % h for i in range(h)]
        leaving = random.Random(h).sample(range(h), h - 2)
        for v in leaving:
            after[before[v]], before[after[v]] = after[v], before[v]

        apex: dict[Ends, int] = {}
        tests = 0
        for v in reversed(leaving):
            rim = [(after[v], before[v])]
            while rim:
                a, b = rim.pop()
                c = apex.get((b, a))
                tests += c is not None
                if c is not None and in_circle(at[b], at[a], at[c], at[v]) < 0:
                    del apex[b, a], apex[a, c], apex[c, b]
                    rim += [(a, c), (c, b)]
                else:
                    apex[a, b], apex[b, v], apex[v, a] = v, a, b
        if tests:
            self.plane.counts[IN_CIRCLE_TESTS] += tests
        return apex

    @cached_property
    def _search_tree(self) -> _Vertex | None:
        last = len(self.sites) - 1
        return self._split((0, last), list(range(1, last)))

    def _split(self, chord: Ends, middles: list[int]) -> _Vertex | None:
        """Search the triangles a < b < c under a chord, which are known by their sorted b."""
        if not middles:
            return None
        a, c = chord
        while True:
            b = self._apex[c, a]
            i, m, j = bisect_right(middles, a), bisect_left(middles, b), bisect_left(middles, c)
            if 2 * (m - i) > len(middles):
                c = b
            elif 2 * (j - m - 1) > len(middles):
                a = b
            else:
                break
        branches = (
            self._split((a, b), middles[i:m]),
            self._split((b, c), middles[m + 1 : j]),
            self._split(chord, middles[:i] + middles[j:]),
        )
        return _Vertex((self.sites[a], self.sites[b], self.sites[c]), branches)
