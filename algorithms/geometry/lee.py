"""Each point's l nearest or farthest neighbours, by Lee's refinement of Voronoi diagrams.

Lee, "On k-Nearest Neighbor Voronoi Diagrams in the Plane". A site is a place that has one or more
of the points, and "best" means nearest or farthest. The order-j diagram divides the plane into
cells, so that all places in a cell have the same j best sites. Those are the cell's *members*.

Lee goes from order j to order j + 1 by splitting each cell among the sites across its edges. Here
those sites are called the cell's *rivals*. Each piece of the cell is where one rival is the best of
them, and there that rival is the next best of all the sites.

No other site can be next. Suppose that s is the next nearest site to some place in the cell, and
walk from there straight to s. On the way, s stays the nearest site that is not a member, and in the
end it beats the members too. So we leave the cell by an edge that has s across it.

For the farthest sites, walk straight away from s. A cell can go on for ever, so this walk may never
leave it. The sites that are next best at the far end of the cell are therefore rivals too. They are
hidden behind the members, and become corners of the convex hull when the members are taken away.

Departures from Lee:

- Only cells that hold one of the points are split. Lee glues each new cell together from pieces of
  several old ones, which we may not have. So we cut it out afresh. Only sites that are joined to a
  member in the Delaunay triangulation, or in the farthest-point one, can take part in that.
- To find a point's piece, the point is compared with each rival.
- Lee assumes that there are no ties. Here a tie is settled as if the point had moved by an
  infinitely small amount, so the point is always strictly inside a cell that has area.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import numpy as np

from algorithms.geometry.arrays import Indices
from algorithms.geometry.delaunay import Delaunay
from algorithms.geometry.exact_cells import CellCutter
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.plane import Plane


class Rivals(NamedTuple):
    """The sites among which a cell is split."""

    across: tuple[int, ...]
    """The sites across its edges. In the order-1 nearest diagram, an edge may have no length."""
    hidden: tuple[int, ...] = ()
    """The other sites that are next best at the far end of a cell of the farthest sites."""


class Split(NamedTuple):
    """One refinement, as one point sees it: its cell, and the rival in whose piece it lies."""

    point: int
    members: tuple[int, ...]
    """The sites of the point's cell, the best first."""
    rivals: Rivals
    winner: int


class LeeDiagram:
    """The cells that hold the given `points`, from order 1 up. The metric must be Euclidean.

    A site is named by the index of its first point. Call `refine` until it returns no splits, and
    then call `neighbours`.
    """

    def __init__(self, plane: Plane, points: Indices, l: int, *, farthest: bool) -> None:
        self._plane, self._l, self._farthest = plane, l, farthest
        sites = plane.sites(points)
        self._sites, self._copies = sites.firsts, sites.copies()
        self.touching: Mapping[int, Sequence[int]]
        """For each site that has a cell of order 1, the sites whose cells touch that cell."""
        self.members: dict[int, tuple[int, ...]]
        """For each point, the sites of its latest cell, the best first."""
        if farthest:
            diagram = FarthestVoronoi(plane, self._sites)
            self.touching = diagram.neighbours()
            self.members = {point: (diagram.locate(point),) for point in points.tolist()}
        else:
            self.touching = Delaunay(plane, self._sites).neighbours
            own = dict(zip(sites.order.tolist(), self._sites.repeat(sites.sizes), strict=True))
            self.members = {point: (int(own[point]),) for point in points.tolist()}
        self._missing = {p: l - self._partners_at(s, p) for p, (s,) in self.members.items()}

    def refine(self) -> list[Split]:
        """Go up one order, for the points that still lack neighbours. Return a split for each."""
        splits = []
        cells: dict[frozenset[int], Rivals] = {}
        for point, members in self.members.items():
            if self._missing[point] <= 0:
                continue
            if (cell := frozenset(members)) not in cells:
                cells[cell] = self._rivals(cell)
            rivals = cells[cell]
            winner = self._best_of(rivals.across + rivals.hidden, point)
            splits.append(Split(point, members, rivals, winner))
            self.members[point] = (*members, winner)
            self._missing[point] -= self._partners_at(winner, point)
        return splits

    def neighbours(self) -> Indices:
        """Return a row for each point, with its l best neighbours, the best first."""
        rows, repeats = [], []
        for point, members in self.members.items():
            others = (q for site in members for q in self._copies.get(site, [site]) if q != point)
            rows.append(list(islice(others, self._l)))
            if self._copies:
                compared = set(members if self._farthest else members[1:])
                repeats += [(point, q) for q in rows[-1] if q not in compared]
        self._plane.measure_all(np.array(repeats, np.intp))  # every listed pair counts as measured
        return np.array(rows, np.intp)

    def _partners_at(self, site: int, point: int) -> int:
        """Return how many points other than `point` are at a site."""
        at = self._plane.at
        return len(self._copies.get(site, [site])) - (at[site] == at[point])

    def _rivals(self, members: frozenset[int]) -> Rivals:
        if len(members) == 1 and not self._farthest:
            return Rivals(tuple(self.touching[min(members)]))
        outsiders = {site for member in members for site in self._joined[member]} - members
        corners = self._cutter.cell(members, outsiders)
        across = {corner.across for corner in corners if corner.across is not None}
        far = self._cutter.best_at_the_frame(corners, outsiders) if self._farthest else ()
        return Rivals(tuple(sorted(across)), tuple(sorted(set(far) - across)))

    def _best_of(self, rivals: Sequence[int], point: int) -> int:
        """Return the rival that is best for a point. Each of those pairs counts as measured.

        On a tie, imagine that the point moves a tiny way along (dx, dy), and a far tinier way to
        the left of that. Moving straight away from its farthest site keeps that site the farthest.
        """
        plane, at = self._plane, self._plane.integers
        (x, y), (first_x, first_y) = at[point], at[self.members[point][0]]
        dx, dy = (x - first_x, y - first_y) if self._farthest else (1, 0)

        def remoteness(site: int) -> tuple[int, int, int]:
            sx, sy = at[site]
            return plane.squared_distance(point, site), -sx * dx - sy * dy, sx * dy - sy * dx

        return max(rivals, key=remoteness) if self._farthest else min(rivals, key=remoteness)

    @cached_property
    def _joined(self) -> Mapping[int, Sequence[int]]:
        """A graph in which, from any place, the next best site is joined to a better one.

        For the farthest sites, these are the edges of the convex hull in space of the sites lifted
        to (x, y, x² + y²). Its underside is the Delaunay triangulation, and its top is the
        farthest-point one.
        """
        if not self._farthest:
            return self.touching
        below = Delaunay(self._plane, self._sites).neighbours
        return {site: [*near, *self.touching.get(site, ())] for site, near in below.items()}

    @cached_property
    def _cutter(self) -> CellCutter:
        at = {site: self._plane.integers[site] for site in self._sites.tolist()}
        return CellCutter(at, self._plane.counts, farthest=self._farthest)
