"""The k longest pairs: a bound from the outermost points, then windows of angle."""

import math

import numpy as np

from algorithms.fast.blocks import expand
from algorithms.fast.rim import SLACK, inner_radius, is_moderate
from algorithms.fast.rounds import best_pairs_by_rounds
from algorithms.fast.shortlist import Shortlist, all_pairs_are_few, among_all_pairs
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.metrics import quick_lengths
from algorithms.geometry.plane import Plane
from algorithms.results import Pairs, pairs_of


def k_longest(plane: Plane, k: int) -> Pairs:
    return pairs_of(plane, _longest(plane, k), longest=True)


def _longest(plane: Plane, k: int) -> Indices:
    points, p = plane.points, plane.p
    if all_pairs_are_few(len(points), k):
        return among_all_pairs(points, k, p, longest=True)
    radii = quick_lengths(points, centre := plane.box.centre, p)
    reach = float(radii.max())
    if not is_moderate(reach):
        return best_pairs_by_rounds(points, k, p, longest=True)

    count = min(len(points), math.isqrt(8 * k) + 16)
    outermost = points[np.argpartition(radii, -count)[-count:]]
    # The table holds every pair twice, so its 2k-th entry is the k-th pair.
    bound = _kth_largest(quick_lengths(outermost[:, None], outermost, p).ravel(), 2 * k)
    rim = np.flatnonzero(radii >= inner_radius(bound, reach))
    points, radii = points.take(rim, axis=0), radii[rim]

    if all_pairs_are_few(len(points), k):
        return rim[among_all_pairs(points, k, p, longest=True)]
    pairs = _through_windows(points, points - centre, radii, k, bound) if p == 2 else None
    return rim[best_pairs_by_rounds(points, k, p, longest=True) if pairs is None else pairs]


def _kth_largest(values: Floats, k: int) -> float:
    return float(np.partition(values, -k)[-k])


def _through_windows(
    points: Floats, offsets: Floats, radii: Floats, k: int, bound: float
) -> Indices | None:
    """Each pair is found from its outer end, nearly straight across. None if that is too many."""
    angles = np.arctan2(offsets[:, 1], offsets[:, 0])
    order = np.argsort(angles)
    points, radii, angles, n = points.take(order, axis=0), radii[order], angles[order], len(order)
    circuit = np.concatenate([angles, angles + 2 * np.pi])

    def windows(bound: float) -> tuple[Indices, Indices, Indices]:
        # From radius r, a point no farther out and δ from straight across is within
        # 2r·cos(δ/2), or within r if that is more.
        bound *= 1 - SLACK
        rows = np.flatnonzero(2 * radii >= bound)
        cosine = bound / np.maximum(2 * radii[rows], 1e-305)
        width = np.where(cosine > 0.5, 2 * np.arccos(cosine.clip(0, 1)) + SLACK, np.pi + SLACK)
        across = angles[rows] + np.pi
        starts = np.searchsorted(circuit, across - width)
        stops = np.minimum(np.searchsorted(circuit, across + width, "right"), starts + n)
        return rows, starts, np.where(cosine > 0.5, stops, starts + n)

    rows, starts, stops = windows(bound)
    if (stops - starts).sum() > 30 * (n + k):
        bound = max(bound, _bound_from_opposites(points, circuit, k))
        rows, starts, stops = windows(bound)
        if (stops - starts).sum() > 300 * (n + k):
            return None

    shortlist = Shortlist(points, k, 2, longest=True, bound=bound)
    for row, column in expand(starts, stops):
        i, j = rows[row], np.where(column < n, column, column - n)
        outer, inner = radii[i], radii[j]
        once = np.flatnonzero((inner < outer) | ((inner == outer) & (j < i)))
        shortlist.offer(i[once], j[once])
    return order[shortlist.best()]


def _bound_from_opposites(points: Floats, circuit: Floats, k: int) -> float:
    """On a ring no points stand out, and the longest pairs are those most nearly opposite."""
    n = len(points)
    each = min(n, 2 * k // n + 2)
    across = np.searchsorted(circuit, circuit[:n] + np.pi)[:, None] + np.arange(each) - each // 2
    table = quick_lengths(points[:, None], points.take(across, axis=0, mode="wrap"))
    return _kth_largest(table.ravel(), 2 * k)  # a pair may be in it twice
