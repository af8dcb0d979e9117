"""The outlines of Voronoi cells, for drawing. They are rounded, and no answer depends on them.

The sites are the points that a diagram is made of. In an order-l diagram, a cell is a region whose
locations all have the same l nearest sites, or the same l farthest sites. Those l sites are the
cell's members.

All coordinates here are scaled so that the sites lie within [-1, 1]², as `Box.normalise` does. The
numeric constants affect only the picture.
"""

from collections.abc import Iterable
from itertools import islice

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.metrics import lengths

_FRAME_HALF_SIDE = 12.0
"""Half the side of the frame: the square round the origin at which unbounded cells are cut off."""
_FRAME = _FRAME_HALF_SIDE * np.array([(1.0, 1), (-1, 1), (-1, -1), (1, -1)])
# A length far too small to see. Added to an edge's length, it avoids division by zero.
_TINY = 1e-9
# A vertex belongs to a cell if it misses by less than this, which allows for rounding.
_TOLERANCE = _TINY / 1000
# How far beyond an edge to look for the next cell: well above the tolerance, and still invisible.
_STEP_ACROSS = 100 * _TINY
# Speed only. The cells at these locations are made in the first batch, so fewer batches are needed.
_SAMPLES = np.sinh(np.mgrid[-2:2:30j, -2:2:30j]).reshape(2, -1).T / 2
_BATCH_BUDGET = 20_000  # cells × sites

# A raster covers this much on each side of the origin, which leaves a border round the sites.
_RASTER_HALF_WIDTH, _RASTER_HALF_HEIGHT = 2.3, 1.4
# A raster has as many rows as keep rows² × sites near this budget, within the two limits. More rows
# give smoother borders, but take longer.
_RASTER_BUDGET, _MIN_ROWS, _MAX_ROWS = 2.5e6, 60, 260
# Distances are rounded to this many decimals, which is coarser than their rounding errors.
_TIE_DECIMALS = 11

Members = frozenset[int]
"""The indices of the sites that a cell belongs to."""


def _clip_to_nearer(polygon: Floats, a: Floats, b: Floats) -> Floats:
    """Return the part of a convex polygon that is at least as near to a as to b."""
    excess = ((polygon - (a + b) / 2) @ (b - a)).tolist()
    corners, kept = polygon.tolist(), []
    for i, (x, y) in enumerate(corners):
        before, now = excess[i - 1], excess[i]
        if before < 0 < now or now < 0 < before:
            (last_x, last_y), share = corners[i - 1], before / (before - now)
            kept += [last_x + share * (x - last_x), last_y + share * (y - last_y)]
        if now <= 0:
            kept += [x, y]
    return np.array(kept).reshape(-1, 2)


def _clip_each_to_nearer(
    polygons: Floats, sizes: Indices, a: Floats, b: Floats
) -> tuple[Floats, Indices]:
    """Clip each polygon to the part at least as near to its a as to its b.

    `sizes` holds their numbers of corners. Return the new polygons and their sizes. In both arrays
    of polygons, the shorter ones repeat their last corner.
    """
    now = ((polygons - (a + b)[:, None] / 2) @ (b - a)[..., None])[..., 0]
    previous = np.arange(-1, polygons.shape[1] - 1)
    before, last = now[:, previous], polygons[:, previous]
    crosses = before * now < 0
    share = before / np.where(crosses, before - now, 1)
    # Each corner gives the place where the edge to it crosses the line, and then itself.
    places = np.concatenate([last + share[..., None] * (polygons - last), polygons], axis=2)
    is_kept = np.stack([crosses, (now <= 0) & (previous + 1 < sizes[:, None])], axis=2)
    sizes = is_kept.sum(axis=(1, 2))
    kept = np.append(np.flatnonzero(is_kept), 0)  # the 0 gives an empty polygon something to take
    within = np.minimum(np.arange(sizes.max(initial=1)), sizes[:, None] - 1)
    return places.reshape(-1, 2)[kept[(sizes.cumsum() - sizes)[:, None] + within]], sizes


def nearest_cell(site: Floats, neighbours: Iterable[Floats]) -> Floats:
    """Return the polygon in which `site` is at least as near as each of its neighbours."""
    polygon = _FRAME
    for neighbour in neighbours:
        polygon = _clip_to_nearer(polygon, site, neighbour)
    return polygon


def farthest_cell(site: Floats, neighbours: Iterable[Floats]) -> Floats:
    """Return the polygon in which `site` is at least as far away as each of its neighbours."""
    polygon = _FRAME
    for neighbour in neighbours:
        polygon = _clip_to_nearer(polygon, neighbour, site)
    return polygon


def region_where_nearer(pairs: Iterable[Floats]) -> Floats:
    """Return the polygon in which the first site of each pair is at least as near as the second."""
    polygon = _FRAME
    for near, far in pairs:
        polygon = _clip_to_nearer(polygon, near, far)
    return polygon


def order_l_cells(sites: Floats, l: int, *, farthest: bool) -> dict[Members, Floats]:
    """Return the Euclidean order-l diagram, as a polygon for each set of l sites that has a cell.

    Each cell is made by clipping the frame. A location just across each of its edges then gives the
    members of a neighbouring cell.
    """
    diagram = _OrderLDiagram(sites, l, -1 if farthest else 1)
    # Start with the cells at the sites, and at four locations just inside the frame's corners.
    waiting = diagram.members_at(np.concatenate([sites, 0.9 * _FRAME]))
    found = diagram.explore(waiting + diagram.members_at(_SAMPLES))
    cells: dict[Members, Floats] = {}
    while waiting:  # traces list the cells in this order, from neighbour to neighbour
        if (members := waiting.pop()) not in cells:
            cells[members], neighbours = found[members]
            waiting += neighbours
    return {members: polygon for members, polygon in cells.items() if len(polygon) > 2}


class _OrderLDiagram:
    """The cells of an order-l diagram. Many are made at once, because each NumPy call is slow.

    `sign` is 1 for a diagram of the nearest sites, and -1 for one of the farthest.
    """

    def __init__(self, sites: Floats, l: int, sign: int) -> None:
        self._sites, self._l, self._sign = sites, l, sign
        self._squares, self._doubled = sign * (sites**2).sum(axis=1), sign * 2 * sites.T

    def members_at(self, locations: Floats) -> list[Members]:
        """Return the members of the cell at each location."""
        ranked = self._scores(locations).argsort(axis=1, kind="stable")
        return list(map(frozenset, ranked[:, : self._l].tolist()))

    def explore(self, start: list[Members]) -> dict[Members, tuple[Floats, list[Members]]]:
        """Return the polygon and the neighbours of these cells, and of all that they lead to."""
        found: dict[Members, tuple[Floats, list[Members]]] = {}
        waiting = set(start)
        while batch := list(islice(waiting, _BATCH_BUDGET // len(self._sites) + 1)):
            polygons = self._cut_out(batch)
            across = self.members_at(_across_edges(polygons))
            neighbours = iter(across)
            for members, polygon in zip(batch, polygons, strict=True):
                found[members] = polygon, list(islice(neighbours, len(polygon)))
            waiting = waiting.union(across).difference(found)
        return found

    def _scores(self, locations: Floats) -> Floats:
        """Return a row for each location: its squared distances less a term common to all sites.

        They are negated if the diagram is of the farthest sites.
        """
        scores: Floats = self._squares - locations @ self._doubled
        return scores

    def _cut_out(self, cells: list[Members]) -> list[Floats]:
        """Clip the frame until, at every corner, the worst member beats the best other site."""
        done: list[Floats] = [_FRAME] * len(cells)
        left, inside = np.arange(len(cells)), np.array([sorted(members) for members in cells])
        polygons, sizes = np.tile(_FRAME, (len(cells), 1, 1)), np.full(len(cells), len(_FRAME))
        while len(left):
            rows = np.arange(len(left))
            theirs = self._scores(polygons)
            ours = theirs[rows[:, None], :, inside]
            theirs[rows[:, None], :, inside] = np.inf
            rivals = theirs.argmin(axis=2)
            violation = ours.max(axis=1) - np.take_along_axis(theirs, rivals[..., None], 2)[..., 0]
            corner = violation.argmax(axis=1)
            goes_on = (violation[rows, corner] >= _TOLERANCE) & (sizes > 0)
            for row in rows[~goes_on].tolist():
                done[left[row]] = polygons[row, : sizes[row]]
            pair = inside[rows, ours[rows, :, corner].argmax(axis=1)], rivals[rows, corner]
            a, b = self._sites[np.array(pair[:: self._sign])[:, goes_on]]
            left, inside = left[goes_on], inside[goes_on]
            polygons, sizes = _clip_each_to_nearer(polygons[goes_on], sizes[goes_on], a, b)
        return done


def _across_edges(polygons: list[Floats]) -> Floats:
    """Return a location just outside the middle of each edge of these anticlockwise polygons."""
    starts = np.concatenate(polygons)
    edges = np.concatenate([part for each in polygons for part in (each[1:], each[:1])]) - starts
    outward = edges[:, ::-1] * (1, -1) / (np.hypot(*edges.T)[:, None] + _TINY)
    locations: Floats = starts + edges / 2 + _STEP_ACROSS * outward
    return locations


class RasterDiagram:
    """An order-l diagram in any Lp metric, made by ranking the sites at every pixel."""

    def __init__(self, sites: Floats, l: int, p: float, *, farthest: bool) -> None:
        self._sites, self._l, self._p, self._sign = sites, l, p, -1 if farthest else 1
        # A set of sites is labelled by the sum of their random weights. With 48 bits each, two sets
        # are very unlikely to have the same sum.
        self._weights = np.random.default_rng(0).integers(1 << 48, size=len(sites))
        rows = int(np.clip((_RASTER_BUDGET / len(sites)) ** 0.5, _MIN_ROWS, _MAX_ROWS))
        self.pixel = 2 * _RASTER_HALF_HEIGHT / rows
        self.x, self.y = (
            np.arange(-half, half, self.pixel) for half in (_RASTER_HALF_WIDTH, _RASTER_HALF_HEIGHT)
        )
        self.labels = np.array(
            [self.label(np.column_stack([self.x, self.x * 0 + y])) for y in self.y]
        )

    def label(self, locations: Floats) -> Indices:
        """Return, for each location, a number that identifies its l nearest or farthest sites."""
        # In L1 and L∞, two sites can tie over a whole region. Rounding keeps them tied, so that
        # floating-point noise does not give neighbouring pixels different labels.
        scores = self._sign * lengths(locations[:, None], self._sites, self._p).round(_TIE_DECIMALS)
        return self._weights[scores.argsort(axis=1, kind="stable")[:, : self._l]].sum(axis=1)

    def borders(self) -> Floats:
        """Return the segments that separate pixels of different cells, by marching squares."""
        labels = self.labels
        corners = [labels[:-1, :-1], labels[:-1, 1:], labels[1:, 1:], labels[1:, :-1]]
        crossed = np.stack([corners[i] != corners[(i + 1) % 4] for i in range(4)], axis=-1)
        row, column, side = np.nonzero(crossed)
        midpoints = np.array([(0.5, 0), (1, 0.5), (0.5, 1), (0, 0.5)])
        square = crossed[row, column]
        meeting = square @ midpoints / square.sum(axis=1, keepdims=True)
        origin = np.column_stack([self.x[column], self.y[row]])
        return origin[:, None] + self.pixel * np.stack([midpoints[side], meeting], axis=1)

    def cell_at(self, location: Floats) -> Floats:
        """Return the pixels of the cell that contains a location, as boxes (low, high).

        Each box covers consecutive pixels of one row.
        """
        inside = np.pad(self.labels == self.label(location[None])[0], ((0, 0), (1, 1)))
        row, column = np.nonzero(np.diff(inside))
        edges = np.column_stack([self.x[0] + column * self.pixel, self.y[row]]) - self.pixel / 2
        return edges.reshape(-1, 2, 2) + np.array([(0, 0), (0, self.pixel)])
