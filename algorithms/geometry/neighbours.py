"""Finding each point's l nearest or l farthest neighbours, in any Lp metric.

The points that can be neighbours are put in a k-d tree. Each point is then a query, and many
queries go down the tree together, one level at a time. A query skips a node if the node's box shows
that none of its points can match the l best that the query has already seen, allowing for rounding.
The points in the leaves that remain are ranked, exactly for p = 1, 2 and ∞.
"""

from collections import Counter
from collections.abc import Callable

import numpy as np

from algorithms.geometry.arrays import Floats, Indices, even_starts
from algorithms.geometry.hull import outer_layers
from algorithms.geometry.metrics import quick_lengths, resolve_ties
from algorithms.geometry.plane import Plane
from algorithms.geometry.sites import find_sites
from algorithms.geometry.work import BOUND_TESTS, COMPARISONS, DISTANCES, Tally, count_sorting

# Correctness needs these margins on a bound. The relative margin is 512 times the error of one
# operation, 2⁻⁵³. The absolute margin is 2¹⁴ times the smallest float, and covers underflow.
_ROUNDING_MARGIN = 2.0**-44
_UNDERFLOW = 2.0**-1060
# Coordinates above this are divided by 16, so that no distance or bound overflows.
_HUGE = 2.0**1018
# If all coordinates are below this, they are scaled up, which is exact. Otherwise the margin for
# underflow could outweigh their distances, and no node would be skipped.
_TINY = 2.0**-600
# Speed only. Computing more convex layers than this costs more than it saves.
_MAX_LAYERS = 12
# Speed only. Smaller nodes than this cost more to bound than their points cost to measure.
_MIN_NODE_SIZE = 3
# Speed only. A block of queries is sized to hold about 2¹⁵ pairs, at l + 4 for each query, so that
# it fits the cache. It has at least 16 queries, to limit the number of calls to NumPy.
_PAIRS_PER_BLOCK, _MIN_QUERIES_PER_BLOCK = 1 << 15, 16


def possible_neighbours(
    points: Floats, l: int, *, farthest: bool, tally: Tally | None = None
) -> Indices:
    """Return the indices of the points that can be among the l nearest or farthest from anywhere.

    Up to ties, every location in the plane has its l nearest (or farthest) points among these.
    """
    kept = find_sites(points).up_to(l)
    # Distance is convex, so each layer round a point has a vertex at least as far from any query.
    return kept[outer_layers(points[kept], l, tally)] if farthest and l <= _MAX_LAYERS else kept


def neighbours_among(plane: Plane, members: Indices, l: int, *, farthest: bool) -> Indices:
    """Return, for each point in `members`, a row of its l nearest or farthest other members.

    Each row holds indices into the plane, with the best neighbour first. The work is counted.
    """
    points, counts = plane.points[members], plane.counts
    count_sorting(counts, len(points))
    sites = possible_neighbours(points, l + 1, farthest=farthest, tally=counts)
    search = _Search(points, sites, l, plane.p, farthest)
    if plane.measured is not None:
        search.on_measure = lambda a, b: plane.note_measured(members[a], members[b])
    found = search.run_all(np.arange(len(points)))
    counts.update(search.tally)
    return members[found]


class _Level:
    """The nodes at one depth of the tree: nearly equal slices of its order, with bounding boxes."""

    def __init__(self, coordinates: Floats, starts: Indices) -> None:
        self.starts = starts
        self.sizes = np.diff(starts, append=len(coordinates))
        self.low = np.minimum.reduceat(coordinates, starts)
        self.high = np.maximum.reduceat(coordinates, starts)

    def fit_tilted_boxes(self, coordinates: Floats) -> None:
        """Give each node a box that is aligned with the line from its first point to its last.

        Such a box fits an arc closely. On a circle, few nodes then look as if they might be
        farthest.
        """
        self.anchors = coordinates[self.starts]
        chords = coordinates[self.starts + self.sizes - 1] - self.anchors
        along = np.exp(1j * np.arctan2(chords[:, 1], chords[:, 0]))
        offsets = (coordinates - self.anchors.repeat(self.sizes, axis=0)).view(complex)[:, 0]
        turned = (offsets * along.conj().repeat(self.sizes)).view(float).reshape(-1, 2)
        low, high = (extreme.reduceat(turned, self.starts) for extreme in (np.minimum, np.maximum))
        corners = [(x[:, 0] + 1j * y[:, 1]) * along for x in (low, high) for y in (low, high)]
        self.corners = np.stack(corners).view(float).reshape(4, -1, 2)


class _Search:
    """A k-d tree over `sites`, and the search for each query's l nearest or farthest of them.

    A score is a distance, negated when looking for the farthest, so a lower score is always better.
    """

    def __init__(self, points: Floats, sites: Indices, l: int, p: float, farthest: bool) -> None:
        self.points, self.l, self.p, self.farthest = points, l, p, farthest
        size = abs(points).max()
        self.coordinates = points * (1 / 16 if size > _HUGE else 1 / _TINY if size < _TINY else 1)
        self.tally: Tally = Counter()
        self.on_measure: Callable[[Indices, Indices], None] = lambda a, b: None
        self.order = sites
        self.levels: list[_Level] = []
        n, nodes = len(self.order), 1
        while not self.levels or n // nodes >= max(l + 1, _MIN_NODE_SIZE):
            coordinates = self.coordinates[self.order]
            level = _Level(coordinates, even_starts(n, nodes))
            node = np.arange(nodes).repeat(level.sizes)
            widest = (level.high - level.low).argmax(axis=1)[node]
            self.order = self.order[np.lexsort((coordinates[np.arange(n), widest], node))]
            if farthest:
                level.fit_tilted_boxes(self.coordinates[self.order])
            self.levels.append(level)
            self.tally[COMPARISONS] += n  # an estimate of the work of finding the medians
            nodes *= 2

    def run_all(self, queries: Indices) -> Indices:
        """Return the `self.l` nearest or farthest neighbours of each point in `queries`, as a row.

        `queries` holds the indices of the points, which must be consecutive.
        """
        block = max(_MIN_QUERIES_PER_BLOCK, _PAIRS_PER_BLOCK // (self.l + 4))
        return np.concatenate(
            [self._run(queries[s : s + block]) for s in range(0, len(queries), block)]
        )

    def _run(self, queries: Indices) -> Indices:
        row, node = np.arange(len(queries)), np.zeros(len(queries), np.intp)
        limit = np.full(len(queries), np.inf)
        for level in self.levels[1:]:
            row, node = row.repeat(2), (2 * node[:, None] + (0, 1)).ravel()
            bound = self._bounds(level, self.coordinates.take(queries[row], axis=0), node)
            # Any l + 1 points include l that are not the query, so the worst of their scores is a
            # limit on the query's l-th best. They are taken from the query's most promising node.
            best = node[_argmin_by_group(bound, row)]
            middle = level.starts[best] + (level.sizes[best] - self.l - 1) // 2
            sample = self.order[middle[:, None] + np.arange(self.l + 1)]
            limit = np.minimum(limit, self._scores(queries[:, None], sample).max(axis=1))
            keep = bound <= _with_margin(limit)[row]
            row, node = row[keep], node[keep]

        leaves = self.levels[-1]
        sizes = leaves.sizes[node]
        within = np.arange(sizes.sum()) - (sizes.cumsum() - sizes).repeat(sizes)
        query, found = (
            queries[row.repeat(sizes)],
            self.order[leaves.starts[node].repeat(sizes) + within],
        )
        scores = self._scores(query, found)
        keep = (query != found) & (scores <= _with_margin(limit)[row.repeat(sizes)])
        return self._best_of(queries, query[keep], found[keep], scores[keep])

    def _best_of(self, queries: Indices, query: Indices, found: Indices, scores: Floats) -> Indices:
        """Return each query's l best neighbours, from the candidates query[row], found[row]."""
        rows = np.lexsort((found, scores, query))
        cut = scores[rows[np.searchsorted(query, queries) + self.l - 1]]
        rows = rows[scores[rows] <= _with_margin(cut)[query[rows] - queries[0]]]
        ends = self.points.take(query, axis=0), self.points.take(found, axis=0)
        rows = resolve_ties(*ends, abs(scores), rows, self.p, longest=self.farthest, groups=query)
        return found[rows[np.searchsorted(query[rows], queries)[:, None] + np.arange(self.l)]]

    def _bounds(self, level: _Level, locations: Floats, node: Indices) -> Floats:
        """Return the best score that any point of node[row] can have from locations[row]."""
        self.tally[BOUND_TESTS] += len(node)
        if self.farthest:
            offsets = locations - level.anchors.take(node, axis=0)
            return -quick_lengths(offsets, level.corners.take(node, axis=1), self.p).max(axis=0)
        nearest = locations.clip(level.low.take(node, axis=0), level.high.take(node, axis=0))
        return quick_lengths(locations, nearest, self.p)

    def _scores(self, a: Indices, b: Indices) -> Floats:
        self.tally[DISTANCES] += b.size
        self.on_measure(a, b)
        distances = quick_lengths(
            self.coordinates.take(a, axis=0), self.coordinates.take(b, axis=0), self.p
        )
        return -distances if self.farthest else distances


def _with_margin(scores: Floats) -> Floats:
    """Return the scores raised by a margin for rounding."""
    return scores + _ROUNDING_MARGIN * abs(scores) + _UNDERFLOW


def _argmin_by_group(values: Floats, groups: Indices) -> Indices:
    """Return the index of the first minimum in each group. `groups` is sorted, from 0 up."""
    starts = np.flatnonzero(np.diff(groups, prepend=-1))
    least = np.flatnonzero(values == np.minimum.reduceat(values, starts)[groups])
    return least[np.searchsorted(least, starts)]
