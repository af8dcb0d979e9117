"""The best split in two.

With p and q a diametral pair, p's part is a prefix of the points by distance from p, and the discs
round p and q that hold the two parts do not overlap. Usually few prefixes pass that test. Between
two that do, the order no longer matters, so a long stretch can be cut down to its hull.
"""

import numpy as np

from algorithms.fast.diameter_sequence.prefix_diameters import diameters
from algorithms.fast.farthest.farthest_pair import farthest_pair, span
from algorithms.fast.shared.convex_hull import fast_hull
from algorithms.fast.shared.rounding import SLACK
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.metrics import quick_lengths
from algorithms.geometry.plane import Plane
from algorithms.results import Bipartition, bipartition_of

_FEW_CUTS = 12
_LONG_STRETCH = 2000


def min_sum_bipartition(plane: Plane) -> Bipartition:
    pair = farthest_pair(plane)
    p, q, unit = pair.i, pair.j, plane.safe_unit
    points = plane.points / unit if unit > 1 else plane.points
    from_p = quick_lengths(points, points[p])
    across = from_p[q]
    from_p[[p, q]] = -1, np.inf
    order = np.argsort(from_p)
    points = points.take(order, axis=0)

    round_q = np.maximum.accumulate(quick_lengths(points, points[-1])[::-1])[::-1]
    apart = from_p[order[:-1]] + round_q[1:] <= across * (1 + SLACK) + 1e-320
    apart[0] = True
    cuts = np.flatnonzero(apart) + 1

    sums = _sums_of_diameters(points, cuts)
    return bipartition_of(plane, order[: cuts[sums.argmin()]], float(sums.min()) * unit)


def _sums_of_diameters(points: Floats, cuts: Indices) -> Floats:
    if len(cuts) <= _FEW_CUTS:
        return np.array([span(points[:cut]) + span(points[cut:]) for cut in cuts])
    kept = np.ones(len(points), bool)
    borders = np.concatenate([[0], cuts, [len(points)]])
    for at in np.flatnonzero(np.diff(borders) > _LONG_STRETCH):
        stretch = slice(borders[at], borders[at + 1])
        kept[stretch] = False
        kept[stretch][fast_hull(points[stretch]).corners] = True
    few, sizes = points[kept], np.searchsorted(np.flatnonzero(kept), cuts)
    return diameters(few)[sizes - 1] + diameters(few[::-1].copy())[len(few) - sizes - 1]
