"""The farthest-point Voronoi diagram, which finds the point of a set farthest from a query.

The diagram divides the plane into cells. A point's cell is the region from which that point is the
farthest of the set. Only the h vertices of the convex hull have cells, and they are called sites.
The diagram is exact, two diagrams can be merged, and a query takes O(log h) tests.

The diagram is stored as its dual: the triangulation of the hull in which every triangle's circle
contains all the sites. Each triangle stands for a Voronoi vertex, where three cells meet, and
together the vertices form a tree. Sites on a common circle give several triangles with one vertex.

From a Voronoi vertex, the ray that points away from one of its three sites stays in that site's
cell. The three rays cut the plane into wedges, with one branch of the tree in each. So a query can
discard two branches at any vertex. Testing at the centroid of the remaining tree halves it each
time.
"""

import random
from bisect import bisect_left, bisect_right
from functools import cached_property
from typing import NamedTuple

import numpy as np

from algorithms.geometry.arrays import Ends, Indices
from algorithms.geometry.plane import Plane
from algorithms.geometry.predicates import in_circle, side_of_radius
from algorithms.geometry.work import IN_CIRCLE_TESTS, ORIENTATION_TESTS


class _Vertex(NamedTuple):
    """A Voronoi vertex, as a node of the search tree."""

    sites: tuple[int, int, int]
    """The three sites whose cells meet here, in anticlockwise order."""
    branches: tuple["_Vertex | None", ...]
    """For each site, the subtree to search beyond the side from that site to the next."""


class VertexTest(NamedTuple):
    """One test of a look-up: which of the three wedges at a Voronoi vertex holds the query."""

    sites: tuple[int, int, int]
    """The three sites whose cells meet at the vertex, in anticlockwise order."""
    wedge: Ends
    """The two sites whose rays bound the query's wedge, in anticlockwise order."""
    best: int
    """The farthest of all the sites that have been measured so far."""


class FarthestVoronoi:
    """The farthest-point Voronoi diagram of the points of a plane whose indices are `members`."""

    def __init__(self, plane: Plane, members: Indices | list[int]) -> None:
        self.plane = plane
        self.sites: list[int] = plane.hull(np.asarray(members)).corners.tolist()
        self._apex = self._triangulate()

    def merged(self, other: "FarthestVoronoi") -> "FarthestVoronoi":
        """Return the diagram of both sets together. The cost depends only on their hulls."""
        return FarthestVoronoi(self.plane, self.sites + other.sites)

    def locate(self, query: int, tests: list[VertexTest] | None = None) -> int:
        """Return the site that is farthest from the point with index `query`.

        If a list is given as `tests`, each test that the search makes is appended to it.
        """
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
            side = side_of_radius(at[far], at[sites[i - 2]], at[sites[i - 1]], at[query])
            branch = i if side > 0 else i - 1
            if tests is not None:
                tests.append(VertexTest(sites, (sites[branch], sites[(branch + 1) % 3]), best))
            vertex = vertex.branches[branch]
        return best

    def neighbours(self) -> dict[int, list[int]]:
        """Return, for each site, the sites whose cells touch its cell.

        Cells that share an edge are always listed. Cells that share only a vertex may be listed
        too.
        """
        h = len(self.sites)
        edges = {(i, (i + 1) % h) for i in range(h) if h > 1} | set(self._apex)
        found: dict[int, list[int]] = {site: [] for site in self.sites}
        for i, j in sorted({(min(edge), max(edge)) for edge in edges}):
            found[self.sites[i]].append(self.sites[j])
            found[self.sites[j]].append(self.sites[i])
        return found

    def order_of_insertion(self) -> list[int]:
        """Return the sites in the order in which they were added to the diagram."""
        leaving = self._order_of_removal()
        staying = sorted(set(range(len(self.sites))) - set(leaving))
        return [self.sites[i] for i in staying + leaving[::-1]]

    def _order_of_removal(self) -> list[int]:
        h = len(self.sites)
        return random.Random(h).sample(range(h), max(h - 2, 0))

    def _triangulate(self) -> dict[Ends, int]:
        """Return the triangles, as a map from each directed edge to the third vertex on its left.

        This is Chew's method, which takes expected linear time. Vertices are removed from the
        polygon in random order, and put back in reverse order. Each returns between two known
        neighbours, so no search is needed. Vertices are numbered by their position in `sites`.
        """
        h = len(self.sites)
        if h < 3:
            return {}
        at = [self.plane.at[site] for site in self.sites]
        before, after = [(i - 1) % h for i in range(h)], [(i + 1) % h for i in range(h)]
        leaving = self._order_of_removal()
        for v in leaving:
            after[before[v]], before[after[v]] = after[v], before[v]

        apex: dict[Ends, int] = {}
        tests = 0
        for v in reversed(leaving):
            boundary = [(after[v], before[v])]
            while boundary:
                a, b = boundary.pop()
                c = apex.get((b, a))
                tests += c is not None
                if c is not None and in_circle(at[b], at[a], at[c], at[v]) < 0:
                    del apex[b, a], apex[a, c], apex[c, b]
                    boundary += [(a, c), (c, b)]
                else:
                    apex[a, b], apex[b, v], apex[v, a] = v, a, b
        if tests:
            self.plane.counts[IN_CIRCLE_TESTS] += tests
        return apex

    @cached_property
    def _search_tree(self) -> _Vertex | None:
        last = len(self.sites) - 1
        return self._build_search_tree((0, last), list(range(1, last)))

    def _build_search_tree(self, chord: Ends, middles: list[int]) -> _Vertex | None:
        """Return a balanced search tree for some of the triangles under a chord of the hull.

        A triangle with vertices a < b < c is identified by b. `middles` is the sorted list of b for
        the triangles to include. The root is a triangle that leaves at most half in each branch.
        """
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
            self._build_search_tree((a, b), middles[i:m]),
            self._build_search_tree((b, c), middles[m + 1 : j]),
            self._build_search_tree(chord, middles[:i] + middles[j:]),
        )
        return _Vertex((self.sites[a], self.sites[b], self.sites[c]), branches)
