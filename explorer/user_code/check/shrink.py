"""Making a failing input smaller and plainer, for as long as it fails in the same way."""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import permutations

import numpy as np

from algorithms.geometry.arrays import Floats
from explorer.user_code.cases import Case

_SECONDS = 10
_MOST_TO_EDIT = 40
_SQUARE = (0, 0), (1, 0), (0, 1), (1, 1)


def shrink(case: Case, still_fails: Callable[[Case], Case | None]) -> Case:
    """`still_fails` gives the input as it was tried, or None if it is unfair or does not fail."""
    deadline = time.monotonic() + _SECONDS

    def first_to_fail(candidates: Iterator[Case]) -> Case | None:
        weight = _weight(case)
        for candidate in candidates:
            if time.monotonic() > deadline:
                break
            lighter = candidate.is_valid and _weight(candidate) < weight
            if lighter and (failed := still_fails(candidate)) and _weight(failed) < weight:
                return failed
        return None

    size = len(case.points)
    while True:
        # A size that has stopped working is not tried again, until the coordinates have changed.
        while size:
            smaller = first_to_fail(_without_some(case, size))
            case, size = smaller or case, size if smaller else size // 2
        if not (plainer := first_to_fail(_plainer_cases(case))):
            return case
        case, size = plainer, 2


def _weight(case: Case) -> tuple[float, ...]:
    values = case.points.ravel().tolist()
    digits = sum(len(repr(value)) for value in values)
    return len(values), case.options.get("k", 0), digits, sum(abs(value) for value in values)


def _without_some(case: Case, size: int) -> Iterator[Case]:
    """Runs of points in the order given, and then by x, where what matters is often close."""
    n, k = len(case.points), case.options.get("k")
    orders = [np.arange(n), np.argsort(case.points[:, 0])][: 1 + (size > 1)]
    runs = [order[start : start + size] for order in orders for start in range(0, n, size)]
    if size == 2 and n <= 12:  # one from each side leaves a dividing line where it is
        runs = [np.array([i, j]) for j in range(n) for i in range(j)]
    for run in runs if size < n else ():
        kept = np.delete(np.arange(n), run)
        split = case.split and int((kept < case.split).sum())
        options = {**case.options, "k": min(k, math.comb(len(kept), 2))} if k else case.options
        yield Case(case.points[kept], split, options)


def _plainer_cases(case: Case) -> Iterator[Case]:
    k = case.options.get("k")
    for lower in (1, k // 2, k - 1) if k else ():
        yield replace(case, options={**case.options, "k": lower})
    for points in _plainer(case.points):
        if np.isfinite(points).all():
            yield replace(case, points=points + 0.0)


def _plainer(points: Floats) -> Iterator[Floats]:
    with np.errstate(all="ignore"):
        moved = points - points.min(axis=0)
        sizes = 1, 2, 3, 5, 9, 20, 50, 99, 999, 10**4, 10**5, 10**7
        found = [(moved / moved.max() * size).round() for size in sizes]
        found += [moved, (points / 2).round(), (points * 0.8).round()]
        found += [points.round(decimals) for decimals in (1, 2, 4, 6)]
    yield from found
    if len(points) <= len(_SQUARE):
        yield from (np.array(corners, float) for corners in permutations(_SQUARE, len(points)))
    for (row, axis), value in np.ndenumerate(
        points if len(points) <= _MOST_TO_EDIT else points[:0]
    ):
        rounded = (float(f"{value:.{digits}g}") for digits in (1, 2, 4, 8))
        whole = [round(value), value // 2, *([value - np.sign(value)] if abs(value) < 100 else [])]
        for plainer in dict.fromkeys([0, 1, *rounded, *whole]):
            edited = points.copy()
            edited[row, axis] = plainer
            yield edited
