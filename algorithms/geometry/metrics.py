"""Lp distances, and the exact ranking of pairs by them."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from algorithms.geometry.arrays import Floats, Indices, as_complex
from algorithms.geometry.long_arithmetic import size_digits
from algorithms.geometry.predicates import as_integers

EXACT_METRICS = (1, 2, math.inf)

# Two computed lengths further apart than this, relatively and absolutely, are in their true order.
_ROUNDING = 2.0**-49
_UNDERFLOW = 2.0**-1068


def lengths(a: Floats, b: Floats, p: float = 2) -> Floats:
    """Distances between (..., 2) arrays. Only a distance that float64 cannot hold overflows."""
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
    """Like `lengths`, several times faster and a little rougher, though within the same bounds."""
    if p != 2:
        return lengths(a, b, p)
    with np.errstate(all="ignore"):
        return np.abs(as_complex(a) - as_complex(b))


def unit_circle(p: float) -> Floats:
    """The points at distance 1 from the origin, as a polygon."""
    directions = np.exp(np.linspace(0, 2j * np.pi, 120, endpoint=False)).view(float).reshape(-1, 2)
    return directions / lengths(directions, np.zeros(2), p)[:, None]


def at_least(length: Any) -> Any:
    """A number below the true value of a computed length."""
    return length * (1 - _ROUNDING) - _UNDERFLOW


def at_most(length: Any) -> Any:
    """A number above the true value of a computed length."""
    return length * (1 + _ROUNDING) + _UNDERFLOW


def finite_lengths(a: Floats, b: Floats, p: float = 2) -> Floats:
    """Lengths to compare with one another: all are quartered if any is close to overflow."""
    plain = quick_lengths(a, b, p)
    return plain if plain.max(initial=0) < 2.0**1023 else quick_lengths(a / 4, b / 4, p)


def exact_sizes(a: Floats, b: Floats, p: float) -> NDArray[Any]:
    """Integers that order pairs exactly as their distances do, for p in `EXACT_METRICS`."""
    ends = as_integers(np.stack([a, b]), for_squares=True)
    dx, dy = abs(ends[0] - ends[1]).T
    sizes: NDArray[Any] = dx * dx + dy * dy if p == 2 else dx + dy if p == 1 else np.maximum(dx, dy)
    return sizes


def rank_pairs(a: Floats, b: Floats, k: int, p: float = 2, *, longest: bool) -> Indices:
    """The rows of the k longest (or shortest) pairs a[row], b[row], best first."""
    estimates = finite_lengths(a, b, p)
    rows = contenders(estimates, k, longest=longest)
    rows = rows[np.argsort(-estimates[rows] if longest else estimates[rows], kind="stable")]
    return settle_ties(a, b, estimates, rows, p, longest=longest)[:k]


def settle_ties(
    a: Floats,
    b: Floats,
    estimates: Floats,
    rows: Indices,
    p: float,
    *,
    longest: bool,
    groups: Indices | None = None,
) -> Indices:
    """Rows that floats have sorted (within each group), with their near ties put in exact order."""
    if p not in EXACT_METRICS:
        return rows
    ahead, behind = estimates[rows[:-1]], estimates[rows[1:]]
    close = at_least(np.maximum(ahead, behind)) <= at_most(np.minimum(ahead, behind))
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


def contenders(estimates: Floats, k: int, *, longest: bool) -> Indices:
    """The rows that may be among the k best, once rounding is allowed for."""
    if k >= len(estimates):
        return np.arange(len(estimates))
    if longest:
        kth = estimates.max() if k == 1 else np.partition(estimates, -k)[-k]
        return np.flatnonzero(estimates >= at_least(at_least(kth)))
    return np.flatnonzero(estimates <= at_most(at_most(np.partition(estimates, k - 1)[k - 1])))
