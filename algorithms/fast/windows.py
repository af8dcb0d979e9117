"""The k longest Euclidean pairs by windows of angle: a long pair runs nearly through the middle."""

import numpy as np

from algorithms.fast.blocks import expand
from algorithms.fast.rounding import SLACK, is_moderate
from algorithms.fast.shortlist import Shortlist
from algorithms.geometry.arrays import Floats, Indices, as_complex
from algorithms.geometry.box import Box


def longest_by_windows(points: Floats, k: int, bound: float) -> Indices | None:
    """Of the pairs that reach the bound. None if the windows would hold too many."""
    n, box = len(points), Box.around(points)
    if not (is_moderate(bound) and 2 * box.radius < 1.4 * bound):  # so every radius is below it
        return None
    offsets = as_complex(points - box.centre)
    radii = abs(offsets)
    order = np.argsort(angles := np.angle(offsets))
    radii, angles = radii[order], angles[order]
    circuit = np.concatenate([angles, angles + 2 * np.pi])

    # Each pair is found from its outer end. From radius r, a point no farther out and δ from
    # straight across is within 2r·cos(δ/2), or within r if that is more.
    least_radius = bound * (1 - SLACK) / 2
    rows = np.flatnonzero(radii >= least_radius)
    across, width = angles[rows] + np.pi, 2 * np.arccos(least_radius / radii[rows]) + SLACK
    starts, stops = circuit.searchsorted(across - width), circuit.searchsorted(across + width)
    if (stops - starts).sum() > 60 * (n + k):
        return None

    shortlist = Shortlist(points.take(order, axis=0), k, 2, longest=True, bound=bound)
    for row, column in expand(starts, stops):
        i, j = rows[row], np.where(column < n, column, column - n)
        outer, inner = radii[i], radii[j]
        once = np.flatnonzero((inner < outer) | ((inner == outer) & (j < i)))
        shortlist.offer(i[once], j[once])
    return order[shortlist.best()]
