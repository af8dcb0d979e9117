"""Lp distances, and the exact ranking of pairs by distance.

Lengths are computed as floats, which are called estimates where their rounding matters. Pairs are
sorted by those estimates first. Only pairs whose estimates are too close to trust are then compared
in exact arithmetic.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from algorithms.geometry.arrays import Floats, Indices, as_complex
from algorithms.geometry.long_arithmetic import size_digits
from algorithms.geometry.predicates import as_integers

EXACT_METRICS = (1, 2, math.inf)
"""The values of p for which distances can be compared exactly."""

# Correctness needs these bounds on the error of a computed length. The relative bound is 16 times
# the error of one operation, 2⁻⁵³, and a length takes only a few operations. The absolute bound is
# 64 times the smallest float, and covers lengths that underflow.
_ROUNDING = 2.0**-49
_UNDERFLOW = 2.0**-1068
# Half of the limit of float64. Below this, a length stays finite when a margin is added to it.
_NEAR_OVERFLOW = 2.0**1023
# The number of vertices in a drawn circle. More would look smoother, but be more data to send.
_CIRCLE_VERTICES = 120


def lengths(a: Floats, b: Floats, p: float = 2) -> Floats:
    """Return the rounded Lp distances between two arrays of points, of shape (..., 2).

    The arrays broadcast. A result is infinite only if the true distance is too large for a float64.
    """
    with np.errstate(all="ignore"):
        dx, dy = abs(a[..., 0] - b[..., 0]), abs(a[..., 1] - b[..., 1])
        if p == 2:
            return np.hypot(dx, dy)
        if p == 1:
            return np.add(dx, dy)
        long, short = np.maximum(dx, dy), np.minimum(dx, dy)
        if p == math.inf:
            return np.asarray(long)
        ratio = np.where(short < long, short / long, 1.0)
        return np.asarray(long * (1 + ratio**p) ** (1 / p))


def quick_lengths(a: Floats, b: Floats, p: float = 2) -> Floats:
    """Return Lp distances as `lengths` does, but several times faster for p = 2.

    The results are slightly less precise, but `lower_bound` and `upper_bound` still bound the
    true values.
    """
    if p != 2:
        return lengths(a, b, p)
    with np.errstate(all="ignore"):
        return np.abs(as_complex(a) - as_complex(b))


def unit_circle(p: float) -> Floats:
    """Return a polygon of points at Lp distance 1 from the origin, for drawing."""
    directions = (
        np.exp(np.linspace(0, 2j * np.pi, _CIRCLE_VERTICES, endpoint=False))
        .view(float)
        .reshape(-1, 2)
    )
    return directions / lengths(directions, np.zeros(2), p)[:, None]


def lower_bound(length: Any) -> Any:
    """Return a lower bound on the true value of a computed length, or of an array of lengths."""
    return length * (1 - _ROUNDING) - _UNDERFLOW


def upper_bound(length: Any) -> Any:
    """Return an upper bound on the true value of a computed length, or of an array of lengths."""
    return length * (1 + _ROUNDING) + _UNDERFLOW


def finite_lengths(a: Floats, b: Floats, p: float = 2) -> Floats:
    """Return Lp distances that do not overflow, for comparing with one another.

    If any distance is close to overflow, all of them are divided by 4.
    """
    plain = quick_lengths(a, b, p)
    return plain if plain.max(initial=0) < _NEAR_OVERFLOW else quick_lengths(a / 4, b / 4, p)


def exact_sizes(a: Floats, b: Floats, p: float) -> NDArray[Any]:
    """Return integers that order the pairs a[row], b[row] exactly as their distances do.

    p must be in `EXACT_METRICS`. Integers from different calls cannot be compared.
    """
    ends = as_integers(np.stack([a, b]), for_squares=True)
    dx, dy = abs(ends[0] - ends[1]).T
    sizes: NDArray[Any] = dx * dx + dy * dy if p == 2 else dx + dy if p == 1 else np.maximum(dx, dy)
    return sizes


def rank_pairs(a: Floats, b: Floats, k: int, p: float = 2, *, longest: bool) -> Indices:
    """Return the rows of the k longest or shortest pairs a[row], b[row], with the best first.

    The order is exact if p is in `EXACT_METRICS`.
    """
    estimates = finite_lengths(a, b, p)
    rows = candidate_rows(estimates, k, longest=longest)
    rows = rows[np.argsort(-estimates[rows] if longest else estimates[rows], kind="stable")]
    return resolve_ties(a, b, estimates, rows, p, longest=longest)[:k]


def resolve_ties(
    a: Floats,
    b: Floats,
    estimates: Floats,
    rows: Indices,
    p: float,
    *,
    longest: bool,
    groups: Indices | None = None,
) -> Indices:
    """Return `rows` with the pairs whose estimates nearly tie put in their exact order.

    `rows` selects pairs a[row], b[row], and must be sorted by `estimates` already. If `groups` is
    given, the rows are sorted by group first, and each group is ordered separately. Nothing changes
    unless p is in `EXACT_METRICS`.
    """
    if p not in EXACT_METRICS:
        return rows
    ahead, behind = estimates[rows[:-1]], estimates[rows[1:]]
    close = lower_bound(np.maximum(ahead, behind)) <= upper_bound(np.minimum(ahead, behind))
    if groups is not None:
        close &= groups[rows[:-1]] == groups[rows[1:]]
    if close.any():
        unsure = np.flatnonzero(np.append(close, False) | np.append(False, close))
        tied = np.sort(rows[unsure])
        sizes = size_digits(a.take(tied, axis=0), b.take(tied, axis=0), p)
        tied = tied[np.lexsort((-sizes if longest else sizes)[::-1])]
        rows = rows.copy()
        rows[unsure] = tied if groups is None else tied[np.argsort(groups[tied], kind="stable")]
    return rows


def candidate_rows(estimates: Floats, k: int, *, longest: bool) -> Indices:
    """Return the rows that may be among the k longest or shortest, allowing for rounding."""
    if k >= len(estimates):
        return np.arange(len(estimates))
    if longest:
        kth = estimates.max() if k == 1 else np.partition(estimates, -k)[-k]
        return np.flatnonzero(estimates >= lower_bound(lower_bound(kth)))
    return np.flatnonzero(
        estimates <= upper_bound(upper_bound(np.partition(estimates, k - 1)[k - 1]))
    )
