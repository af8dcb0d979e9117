"""The outlines of Voronoi cells, for drawing. They are rounded, and no answer depends on them.

The sites are the points that a diagram is made of. In an order-l diagram, a cell is a region whose
locations all have the same l nearest sites, or the same l farthest sites. Those l sites are the
cell's members.

All coordinates here are scaled so that the sites lie within [-1, 1]², as `Box.normalise` does. The
numeric constants affect only the picture.
"""

from collections.abc import Iterable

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


def farthest_cell(site: Floats, neighbours: Iterable[Floats]) -> Floats:
    """Return the polygon in which `site` is at least as far away as each of its neighbours."""
    polygon = _FRAME
    for neighbour in neighbours:
        polygon = _clip_to_nearer(polygon, neighbour, site)
    return polygon


def order_l_cells(sites: Floats, l: int, *, farthest: bool) -> dict[Members, Floats]:
    """Return the Euclidean order-l diagram, as a polygon for each set of l sites that has a cell.

    Each cell is made by clipping the frame. A location just across each of its edges then gives the
    members of a neighbouring cell.
    """
    sign = -1 if farthest else 1
    squares, doubled = sign * (sites**2).sum(axis=1), sign * 2 * sites.T

    def scores(locations: Floats) -> Floats:
        """Return the squared distances less a term common to all sites, negated if farthest."""
        return squares - locations @ doubled

    def best_at(locations: Floats) -> list[Members]:
        return list(
            map(frozenset, scores(locations).argsort(axis=1, kind="stable")[:, :l].tolist())
        )

    def cut_out(members: Members) -> Floats:
        """Clip the frame until, at every corner, the worst member beats the best other site."""
        inside = np.array(sorted(members))
        outside = np.array([site for site in range(len(sites)) if site not in members])
        polygon = _FRAME
        while len(polygon) and len(outside):
            at_corners = scores(polygon)
            ours, theirs = at_corners.take(inside, axis=1), at_corners.take(outside, axis=1)
            violation = ours.max(axis=1) - theirs.min(axis=1)
            corner = violation.argmax()
            if violation[corner] < _TOLERANCE:
                break
            pair = sites[inside[ours[corner].argmax()]], sites[outside[theirs[corner].argmin()]]
            polygon = _clip_to_nearer(polygon, *pair[::sign])
        return polygon

    cells: dict[Members, Floats] = {}
    # Start with the cells at the sites, and at four locations just inside the frame's corners.
    waiting = best_at(np.concatenate([sites, 0.9 * _FRAME]))
    while waiting:
        if (members := waiting.pop()) not in cells:
            cells[members] = polygon = cut_out(members)
            edges = np.concatenate([polygon[1:], polygon[:1]]) - polygon
            outward = edges[:, ::-1] * (1, -1) / (np.hypot(*edges.T)[:, None] + _TINY)
            waiting += best_at(polygon + edges / 2 + _STEP_ACROSS * outward)
    return {members: polygon for members, polygon in cells.items() if len(polygon) > 2}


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
