"""Each point's l nearest or farthest neighbours, exactly, in any Lp metric.

All the queries descend one k-d tree together, a level at a time. A query gives up a node when the
node's bound, widened for rounding, cannot match l points that the query has already seen. What
reaches the leaves is then ranked exactly.
"""

from collections import Counter
from collections.abc import Callable

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.hull import outer_layers
from algorithms.geometry.metrics import quick_lengths, settle_ties
from algorithms.geometry.plane import Plane
from algorithms.geometry.sites import find_sites
from algorithms.geometry.work import BOUND_TESTS, COMPARISONS, DISTANCES, Tally, count_sorting

_SLACK = 2.0**-44  # far more than the rounding in a bound
_UNDERFLOW = 2.0**-1060
_MOST_LAYERS = 12  # beyond this, peeling costs more than it saves


def possible_neighbours(
    points: Floats, l: int, *, farthest: bool, tally: Tally | None = None
) -> Indices:
    """Some of the points, among which any place in the plane has its l best, up to ties."""
    kept = find_sites(points).up_to(l)
    # A point inside l hulls is beaten by a corner of each, because distance is convex.
    return kept[outer_layers(points[kept], l, tally)] if farthest and l <= _MOST_LAYERS else kept


def neighbours_among(plane: Plane, members: Indices, l: int, *, farthest: bool) -> Indices:
    """For each member, a row of l other members, best first."""
    points, counts = plane.points[members], plane.counts
    count_sorting(counts, len(points))
    sites = possible_neighbours(points, l + 1, farthest=farthest, tally=counts)
    search = _Search(points, sites, l, plane.p, farthest)
    if plane.measured is not None:
        search.note = lambda a, b: plane.note_measured(members[a], members[b])
    found = search.run_all(np.arange(len(points)))
    counts.update(search.tally)
    return members[found]


class _Level:
    """The nodes at one depth: equal runs of the tree's order, each with a box round it."""

    def __init__(self, places: Floats, starts: Indices) -> None:
        self.starts = starts
        self.sizes = np.diff(starts, append=len(places))
        self.low = np.minimum.reduceat(places, starts)
        self.high = np.maximum.reduceat(places, starts)

    def fit_tilted_boxes(self, places: Floats) -> None:
        """Boxes along each node's chord hug an arc, so few nodes of a circle seem farthest."""
        self.anchors = places[self.starts]
        chords = places[self.starts + self.sizes - 1] - self.anchors
        along = np.exp(1j * np.arctan2(chords[:, 1], chords[:, 0]))
        offsets = (places - self.anchors.repeat(self.sizes, axis=0)).view(complex)[:, 0]
        turned = (offsets * along.conj().repeat(self.sizes)).view(float).reshape(-1, 2)
        low, high = (extreme.reduceat(turned, self.starts) for extreme in (np.minimum, np.maximum))
        corners = [(x[:, 0] + 1j * y[:, 1]) * along for x in (low, high) for y in (low, high)]
        self.corners = np.stack(corners).view(float).reshape(4, -1, 2)


class _Search:
    """A score is a distance, negated for the farthest, so that less is always better."""

    def __init__(self, points: Floats, sites: Indices, l: int, p: float, farthest: bool) -> None:
        self.points, self.l, self.p, self.farthest = points, l, p, farthest
        size = abs(points).max()  # far from both ends of float64's range, bounds stay sharp
        self.places = points * (1 / 16 if size > 2.0**1018 else 2.0**600 if size < 2.0**-600 else 1)
        self.tally: Tally = Counter()
        self.note: Callable[[Indices, Indices], None] = lambda a, b: None
        self.order = sites
        self.levels: list[_Level] = []
        n, nodes = len(self.order), 1
        while not self.levels or n // nodes >= max(l + 1, 3):
            places = self.places[self.order]
            level = _Level(places, np.arange(nodes) * n // nodes)
            node = np.arange(nodes).repeat(level.sizes)
            widest = (level.high - level.low).argmax(axis=1)[node]
            self.order = self.order[np.lexsort((places[np.arange(n), widest], node))]
            if farthest:
                level.fit_tilted_boxes(self.places[self.order])
            self.levels.append(level)
            self.tally[COMPARISONS] += n  # what finding the medians must take
            nodes *= 2

    def run_all(self, queries: Indices) -> Indices:
        block = max(16, (1 << 15) // (self.l + 4))
        return np.concatenate(
            [self._run(queries[s : s + block]) for s in range(0, len(queries), block)]
        )

    def _run(self, queries: Indices) -> Indices:
        row, node = np.arange(len(queries)), np.zeros(len(queries), np.intp)
        enough = np.full(len(queries), np.inf)
        for level in self.levels[1:]:
            row, node = row.repeat(2), (2 * node[:, None] + (0, 1)).ravel()
            bound = self._bounds(level, self.places.take(queries[row], axis=0), node)
            # Any l + 1 points hold l that are not the query. Take them from its best node.
            best = node[_first_least(bound, row)]
            middle = level.starts[best] + (level.sizes[best] - self.l - 1) // 2
            sample = self.order[middle[:, None] + np.arange(self.l + 1)]
            enough = np.minimum(enough, self._scores(queries[:, None], sample).max(axis=1))
            hopeful = bound <= _widened(enough)[row]
            row, node = row[hopeful], node[hopeful]

        leaves = self.levels[-1]
        sizes = leaves.sizes[node]
        within = np.arange(sizes.sum()) - (sizes.cumsum() - sizes).repeat(sizes)
        query, found = (
            queries[row.repeat(sizes)],
            self.order[leaves.starts[node].repeat(sizes) + within],
        )
        scores = self._scores(query, found)
        hopeful = (query != found) & (scores <= _widened(enough)[row.repeat(sizes)])
        return self._best_of(queries, query[hopeful], found[hopeful], scores[hopeful])

    def _best_of(self, queries: Indices, query: Indices, found: Indices, scores: Floats) -> Indices:
        rows = np.lexsort((found, scores, query))
        cut = scores[rows[np.searchsorted(query, queries) + self.l - 1]]
        rows = rows[scores[rows] <= _widened(cut)[query[rows] - queries[0]]]
        ends = self.points.take(query, axis=0), self.points.take(found, axis=0)
        rows = settle_ties(*ends, abs(scores), rows, self.p, longest=self.farthest, groups=query)
        return found[rows[np.searchsorted(query[rows], queries)[:, None] + np.arange(self.l)]]

    def _bounds(self, level: _Level, places: Floats, node: Indices) -> Floats:
        self.tally[BOUND_TESTS] += len(node)
        if self.farthest:
            offsets = places - level.anchors.take(node, axis=0)
            return -quick_lengths(offsets, level.corners.take(node, axis=1), self.p).max(axis=0)
        nearest = places.clip(level.low.take(node, axis=0), level.high.take(node, axis=0))
        return quick_lengths(places, nearest, self.p)

    def _scores(self, a: Indices, b: Indices) -> Floats:
        self.tally[DISTANCES] += b.size
        self.note(a, b)
        distances = quick_lengths(self.places.take(a, axis=0), self.places.take(b, axis=0), self.p)
        return -distances if self.farthest else distances


def _widened(scores: Floats) -> Floats:
    return scores + _SLACK * abs(scores) + _UNDERFLOW


def _first_least(values: Floats, groups: Indices) -> Indices:
    """Where each of the sorted groups 0, 1, … has its least value."""
    starts = np.flatnonzero(np.diff(groups, prepend=-1))
    least = np.flatnonzero(values == np.minimum.reduceat(values, starts)[groups])
    return least[np.searchsorted(least, starts)]
