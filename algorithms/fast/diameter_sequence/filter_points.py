"""Dropping the points that are in no pair that sets a record for the diameter as they arrive."""

import numpy as np

from algorithms.fast.farthest.farthest_pair import span
from algorithms.fast.shared.array_blocks import BLOCK
from algorithms.fast.shared.rounding import inner_radius, is_moderate
from algorithms.geometry.arrays import Floats, Indices, Mask, as_complex
from algorithms.geometry.box import Box
from algorithms.geometry.metrics import quick_lengths

_FEW = 1000
_DEPTH = 8
_POINTS_PER_PAIR = 32  # with more pairs of cells than this allows, finer ones cost too much

# Cells are numbered in Morton's order, so the quarters of cell c are 4c to 4c + 3.
_SPREAD = np.array([int(f"{number:b}", base=4) for number in range(2**_DEPTH)])
_CORNERS = np.column_stack(
    np.divmod((2 * _SPREAD[:, None] + _SPREAD).ravel().argsort(), 2**_DEPTH)
).astype(float)


def possible_record_ends(points: Floats) -> Indices:
    kept = _far_from_the_middle(points)
    if len(kept) <= 10 * _FEW:
        return kept
    return kept[_in_far_cells(points.take(kept, axis=0))]


def _far_from_the_middle(points: Floats) -> Indices:
    """In random order, few points get far enough out to beat the diameter of the first quarter."""
    if len(points) <= _FEW:
        return np.arange(len(points))
    earlier = _far_from_the_middle(points[: len(points) // 4 + 1])
    radii = quick_lengths(points, Box.around(points).centre)
    stays = radii >= inner_radius(span(points.take(earlier, axis=0)), float(radii.max()))
    stays[earlier] = True
    return np.flatnonzero(stays)


def _in_far_cells(points: Floats) -> Indices:
    """For any order: pairs of cells of a grid, from coarse to fine.

    Two cells hold a pair only once both have a point. They matter only if they reach farther than
    the diameter at that time, and the cells' first points show how large that is at least. A point
    can go if it arrives after the diameter has outgrown its cell's reach.
    """
    n, box = len(points), Box.around(points)
    if not is_moderate(box.radius):
        return np.arange(n)
    unit = box.radius / (2 ** (_DEPTH - 1) - 1)
    cells, firsts = _cells_and_firsts(points, box.low, unit)

    a = b = np.zeros(1, np.intp)
    found, records = np.zeros(n), np.zeros(n)
    for depth in range(1, _DEPTH + 1):
        first = firsts[depth]
        a, b = _quarters(a, b, first < n)
        time = np.maximum(first[a], first[b])
        ends = points.take(first[a], axis=0), points.take(first[b], axis=0)
        np.maximum.at(found, time, quick_lengths(*ends))
        times = np.sort(first[first < n])
        records[times] = np.maximum.accumulate(found[times])
        spans = abs(_CORNERS.take(a, axis=0) - _CORNERS.take(b, axis=0)) + 1.001
        reach = abs(as_complex(spans)) * (unit * 2 ** (_DEPTH - depth))
        rows = np.flatnonzero(reach >= records[time])
        a, b, reach = a[rows], b[rows], reach[rows]
        if len(a) * _POINTS_PER_PAIR > n:
            break

    cell_reach = np.zeros(len(first))
    for cell in a, b:
        np.maximum.at(cell_reach, cell, reach)
    outgrown = np.append(times, n)[records[times].searchsorted(cell_reach, "right")]
    return np.flatnonzero(np.arange(n) < outgrown.repeat(4 ** (_DEPTH - depth))[cells])


def _cells_and_firsts(points: Floats, low: Floats, unit: float) -> tuple[Indices, list[Indices]]:
    """Each point's finest cell, and at each depth every cell's first point, or n."""
    n = len(points)
    cells, firsts = np.empty(n, np.intp), [np.full(4**_DEPTH, n)]
    for start in range(0, n, BLOCK):
        block = points[start : start + BLOCK]
        x, y = (_SPREAD[((block[:, a] - low[a]) / unit).astype(np.intp)] for a in (0, 1))
        cells[start : start + BLOCK] = own = 2 * x + y
        np.minimum.at(firsts[0], own, np.arange(start, start + len(block)))
    for _ in range(_DEPTH):
        firsts.insert(0, np.minimum.reduce([firsts[0][quarter::4] for quarter in range(4)]))
    return cells, firsts


def _quarters(a: Indices, b: Indices, occupied: Mask) -> tuple[Indices, Indices]:
    """Each pair i ≤ j of the occupied quarters of cells a ≤ b."""
    one, other = np.divmod(np.arange(16)[:, None], 4)
    i, j = (4 * a + one).ravel(), (4 * b + other).ravel()
    rows = np.flatnonzero((i <= j) & occupied[i] & occupied[j])
    return i[rows], j[rows]
