"""The k longest Euclidean pairs by windows of angle: a long pair runs nearly through the middle."""

import numpy as np

from algorithms.fast.shared.array_blocks import expand
from algorithms.fast.shared.best_pairs import Shortlist
from algorithms.fast.shared.rounding import SLACK, is_moderate
from algorithms.geometry.arrays import Floats, Indices, as_complex
from algorithms.geometry.box import Box
from algorithms.geometry.metrics import quick_lengths


def longest_by_windows(points: Floats, k: int, bound: float) -> Indices | None:
    """Of the pairs that reach the bound. None if the windows would hold too many."""
    n, box = len(points), Box.around(points)
    if not (is_moderate(bound) and 2 * box.radius < 1.4 * bound):  # so every radius is below it
        return None
    angles = np.angle(as_complex(points - box.centre))
    radii = quick_lengths(points, box.centre)
    order = np.argsort(angles)
    radii, angles = radii[order], angles[order]
    points, circuit = points.take(order, axis=0), np.concatenate([angles, angles + 2 * np.pi])

    most = 60 * (n + k)
    rows, starts, stops = _windows(radii, circuit, bound)
    if (stops - starts).sum() > most:
        bound = max(bound, _bound_from_opposites(points, circuit, k))
        rows, starts, stops = _windows(radii, circuit, bound)
        if (stops - starts).sum() > most:
            return None

    shortlist = Shortlist(points, k, 2, longest=True, bound=bound)
    for row, column in expand(starts, stops):
        i, j = rows[row], np.where(column < n, column, column - n)
        outer, inner = radii[i], radii[j]
        once = np.flatnonzero((inner < outer) | ((inner == outer) & (j < i)))
        shortlist.offer(i[once], j[once])
    return order[shortlist.best()]


def _windows(radii: Floats, circuit: Floats, bound: float) -> tuple[Indices, Indices, Indices]:
    """The points that can be a pair's outer end, and where in the circuit their partners lie.

    From radius r, a point no farther out and δ from straight across is within 2r·cos(δ/2), or
    within r if that is more.
    """
    least_radius = bound * (1 - SLACK) / 2
    rows = np.flatnonzero(radii >= least_radius)
    across, width = circuit[rows] + np.pi, 2 * np.arccos(least_radius / radii[rows]) + SLACK
    return rows, circuit.searchsorted(across - width), circuit.searchsorted(across + width)


def _bound_from_opposites(points: Floats, circuit: Floats, k: int) -> float:
    """On a ring no points stand out, and the longest pairs are those most nearly opposite."""
    n = len(points)
    each = min(n, 2 * k // n + 2)
    across = np.searchsorted(circuit, circuit[:n] + np.pi)[:, None] + np.arange(each) - each // 2
    table = quick_lengths(points[:, None], points.take(across, axis=0, mode="wrap"))
    return float(np.partition(table.ravel(), -2 * k)[-2 * k])  # a pair may be in it twice
