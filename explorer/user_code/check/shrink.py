"""Shrinking a failing input: fewer points and simpler coordinates that still fail."""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import permutations

import numpy as np

from algorithms.geometry.arrays import Floats
from explorer.user_code.cases import Case

MAX_SECONDS = 10
_MAX_POINTS_TO_EDIT = 40
_SQUARE = (0, 0), (1, 0), (0, 1), (1, 1)


def shrink(case: Case, still_fails: Callable[[Case], Case | None], seconds: float) -> Case:
    """Return the simplest failing case that can be found from `case` in this many seconds.

    `still_fails` takes a candidate. It returns the candidate as the code got it (perhaps sorted),
    or None if the candidate passes or is not allowed.
    """
    deadline = time.monotonic() + seconds

    def first_to_fail(candidates: Iterator[Case]) -> Case | None:
        current = _complexity(case)
        for candidate in candidates:
            if time.monotonic() > deadline:
                break
            is_simpler = candidate.is_valid and _complexity(candidate) < current
            if is_simpler and (failed := still_fails(candidate)) and _complexity(failed) < current:
                return failed
        return None

    size = len(case.points)
    while True:
        # Remove `size` points at a time, and halve `size` whenever that stops working. A larger
        # size is not tried again until the coordinates have changed.
        while size:
            smaller = first_to_fail(_remove_points(case, size))
            case, size = smaller or case, size if smaller else size // 2
        if not (simpler := first_to_fail(_simpler_cases(case))):
            return case
        case, size = simpler, 2


def _complexity(case: Case) -> tuple[float, ...]:
    """Return a sort key in which simpler cases come first: by points, k, digits and magnitude."""
    values = case.points.ravel().tolist()
    digits = sum(len(repr(value)) for value in values)
    return len(values), case.options.get("k", 0), digits, sum(abs(value) for value in values)


def _remove_points(case: Case, size: int) -> Iterator[Case]:
    """Yield copies of the case with `size` consecutive points removed.

    Points are taken in input order, and then in order of x, because the points that cause a failure
    are often close together.
    """
    n, k = len(case.points), case.options.get("k")
    orders = [np.arange(n), np.argsort(case.points[:, 0])][: 1 + (size > 1)]
    runs = [order[start : start + size] for order in orders for start in range(0, n, size)]
    if size == 2 and n <= 12:  # removing a point from each side keeps the dividing line in place
        runs = [np.array([i, j]) for j in range(n) for i in range(j)]
    for run in runs if size < n else ():
        kept = np.delete(np.arange(n), run)
        split = case.split and int((kept < case.split).sum())
        options = {**case.options, "k": min(k, math.comb(len(kept), 2))} if k else case.options
        yield replace(case, points=case.points[kept], split=split, options=options)


def _simpler_cases(case: Case) -> Iterator[Case]:
    """Yield copies of the case with a smaller k, and then with simpler coordinates."""
    k = case.options.get("k")
    for lower in (1, k // 2, k - 1) if k else ():
        yield replace(case, options={**case.options, "k": lower})
    for points in _simpler_points(case.points):
        if np.isfinite(points).all():
            yield replace(case, points=points + 0.0)


def _simpler_points(points: Floats) -> Iterator[Floats]:
    """Yield simpler versions of the points: rescaled, rounded, or with one coordinate changed."""
    with np.errstate(all="ignore"):
        moved = points - points.min(axis=0)
        sizes = 1, 2, 3, 5, 9, 20, 50, 99, 999, 10**4, 10**5, 10**7
        found = [(moved / moved.max() * size).round() for size in sizes]
        found += [moved, (points / 2).round(), (points * 0.8).round()]
        found += [points.round(decimals) for decimals in (1, 2, 4, 6)]
    yield from found
    if len(points) <= len(_SQUARE):
        yield from (np.array(corners, float) for corners in permutations(_SQUARE, len(points)))
    if len(points) > _MAX_POINTS_TO_EDIT:
        return
    for (row, axis), value in np.ndenumerate(points):
        rounded = (float(f"{value:.{digits}g}") for digits in (1, 2, 4, 8))
        whole = [round(value), value // 2, *([value - np.sign(value)] if abs(value) < 100 else [])]
        for simpler in dict.fromkeys([0, 1, *rounded, *whole]):
            edited = points.copy()
            edited[row, axis] = simpler
            yield edited
