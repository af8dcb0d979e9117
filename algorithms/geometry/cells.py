"""Voronoi cells as outlines to draw. These round, and no answer depends on them.

Everything here is in coordinates that put the points within [-1, 1]².
"""

from collections.abc import Iterable

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.metrics import lengths

REACH = 12.0
"""Unbounded cells are cut off this far from the centre."""
_FRAME = REACH * np.array([(1.0, 1), (-1, 1), (-1, -1), (1, -1)])
_HAIR = 1e-9

Members = frozenset[int]


def nearer_to(polygon: Floats, a: Floats, b: Floats) -> Floats:
    """The part of a convex polygon that is no nearer to b than to a."""
    excess = ((polygon - (a + b) / 2) @ (b - a)).tolist()
    corners, kept = polygon.tolist(), []
    for i, (x, y) in enumerate(corners):
        (last_x, last_y), before, now = corners[i - 1], excess[i - 1], excess[i]
        if min(before, now) < 0 < max(before, now):
            share = before / (before - now)
            kept.append([last_x + share * (x - last_x), last_y + share * (y - last_y)])
        if now <= 0:
            kept.append([x, y])
    return np.array(kept).reshape(-1, 2)


def farthest_cell(site: Floats, neighbours: Iterable[Floats]) -> Floats:
    polygon = _FRAME
    for neighbour in neighbours:
        polygon = nearer_to(polygon, neighbour, site)
    return polygon


def order_l_cells(sites: Floats, l: int, *, farthest: bool) -> dict[Members, Floats]:
    """The Euclidean order-l diagram: for each set of l sites, where they are the l best.

    Each cell is cut out of the frame. A look just across each of its edges finds the next ones.
    """
    sign = -1 if farthest else 1

    def scores(places: Floats) -> Floats:  # the squared distance, less a term common to all sites
        return sign * ((sites**2).sum(axis=1) - 2 * places @ sites.T)

    def best_at(places: Floats) -> list[Members]:
        return list(map(frozenset, scores(places).argsort(axis=1, kind="stable")[:, :l].tolist()))

    def cut_out(members: Members) -> Floats:
        inside = np.isin(np.arange(len(sites)), list(members))
        polygon = _FRAME
        while len(polygon):
            at_corners = scores(polygon)
            ours, theirs = (
                np.where(inside, at_corners, -np.inf),
                np.where(inside, np.inf, at_corners),
            )
            upset = ours.max(axis=1) - theirs.min(axis=1)
            corner = upset.argmax()
            if upset[corner] < _HAIR / 1000:
                break
            pair = sites[ours[corner].argmax()], sites[theirs[corner].argmin()]
            polygon = nearer_to(polygon, *pair[::sign])
        return polygon

    cells: dict[Members, Floats] = {}
    waiting = best_at(np.concatenate([sites, 0.9 * _FRAME]))
    while waiting:
        if (members := waiting.pop()) not in cells:
            cells[members] = polygon = cut_out(members)
            edges = np.roll(polygon, -1, axis=0) - polygon
            outward = edges[:, ::-1] * (1, -1) / (np.hypot(*edges.T)[:, None] + _HAIR)
            waiting += best_at(polygon + edges / 2 + 100 * _HAIR * outward)
    return {members: polygon for members, polygon in cells.items() if len(polygon) > 2}


class RasterDiagram:
    """An order-l diagram in any metric, found by asking at each pixel."""

    def __init__(self, sites: Floats, l: int, p: float, *, farthest: bool) -> None:
        self._sites, self._l, self._p, self._sign = sites, l, p, -1 if farthest else 1
        self._weights = np.random.default_rng(0).integers(1 << 48, size=len(sites))
        rows = int(np.clip((2.5e6 / len(sites)) ** 0.5, 60, 260))
        self.pixel = 2.8 / rows
        self.x, self.y = (np.arange(-half, half, self.pixel) for half in (2.3, 1.4))
        self.labels = np.array(
            [self.label(np.column_stack([self.x, self.x * 0 + y])) for y in self.y]
        )

    def label(self, places: Floats) -> Indices:
        """A number for the set of the l best sites at each place."""
        # In L1 and L∞ whole regions are tied. Rounding makes them tie here too, and not flicker.
        scores = self._sign * lengths(places[:, None], self._sites, self._p).round(11)
        return self._weights[scores.argsort(axis=1, kind="stable")[:, : self._l]].sum(axis=1)

    def borders(self) -> Floats:
        """Segments between pixels of different cells, by marching squares."""
        labels = self.labels
        corners = [labels[:-1, :-1], labels[:-1, 1:], labels[1:, 1:], labels[1:, :-1]]
        crossed = np.stack([corners[i] != corners[(i + 1) % 4] for i in range(4)], axis=-1)
        row, column, side = np.nonzero(crossed)
        midpoints = np.array([(0.5, 0), (1, 0.5), (0.5, 1), (0, 0.5)])
        square = crossed[row, column]
        meeting = square @ midpoints / square.sum(axis=1, keepdims=True)
        origin = np.column_stack([self.x[column], self.y[row]])
        return origin[:, None] + self.pixel * np.stack([midpoints[side], meeting], axis=1)

    def cell_at(self, place: Floats) -> Floats:
        """The pixels of the cell that holds a place, as one box for each run in a row."""
        inside = np.pad(self.labels == self.label(place[None])[0], ((0, 0), (1, 1)))
        row, column = np.nonzero(np.diff(inside))
        edges = np.column_stack([self.x[0] + column * self.pixel, self.y[row]]) - self.pixel / 2
        return edges.reshape(-1, 2, 2) + np.array([(0, 0), (0, self.pixel)])
