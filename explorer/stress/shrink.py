"""Making a failing input smaller and plainer, for as long as it fails in the same way."""

import math
import time
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from algorithms.geometry.arrays import Floats
from explorer.stress.cases import Case
from explorer.stress.subjects import Subject, Verdict

_SECONDS = 20


def shrink(
    subject: Subject, case: Case, verdict: Verdict, patience: float, timeout: float
) -> tuple[Case, Verdict]:
    """While shrinking, a hang counts after `patience`. The last must outlast `timeout` too."""
    hangs, deadline = verdict.kind == "hang", time.monotonic() + _SECONDS
    best, shrinking = (case, verdict), True
    while shrinking and time.monotonic() < deadline:
        shrinking = False
        for smaller in _smaller(best[0]):
            if smaller.is_valid and _weight(smaller) < _weight(best[0]):
                found = subject.judge(smaller, patience if hangs else timeout)
                if shrinking := found.kind == verdict.kind:
                    best = smaller, found
                    break
    if hangs and best[0] is not case:
        found = subject.judge(best[0], timeout)
        return (best[0], found) if found.fault else (case, verdict)
    return best


def _weight(case: Case) -> tuple[float, ...]:
    values = case.points.ravel().tolist()
    digits = sum(len(repr(value)) for value in values)
    return len(values), case.options.get("k", 0), digits, sum(abs(value) for value in values)


def _smaller(case: Case) -> Iterator[Case]:
    n, k = len(case.points), case.options.get("k")
    for size in sorted({max(1, n >> halvings) for halvings in range(1, 7)}, reverse=True):
        for start in range(0, n, size):
            kept = np.delete(np.arange(n), slice(start, start + size))
            split = case.split and int((kept < case.split).sum())
            options = {**case.options, "k": min(k, math.comb(len(kept), 2))} if k else case.options
            yield Case(case.points[kept], split, options)
    for lower in (1, k // 2, k - 1) if k else ():
        yield replace(case, options={**case.options, "k": lower})
    for points in _plainer(case.points):
        if np.isfinite(points).all():
            yield replace(case, points=points + 0.0)


def _plainer(points: Floats) -> list[Floats]:
    with np.errstate(all="ignore"):
        moved = points - points.min(axis=0)
        found = [(moved / moved.max() * size).round() for size in (1, 2, 3, 5, 9, 20, 50, 99, 999)]
        found += [moved, (points / 2).round(), (points * 0.8).round()]
    for (row, axis), value in np.ndenumerate(points):
        rounded = (float(f"{value:.{digits}g}") for digits in (1, 2, 4, 8))
        whole = [round(value), value // 2, *([value - np.sign(value)] if abs(value) < 100 else [])]
        for plainer in dict.fromkeys([0, 1, *rounded, *whole]):
            found.append(points.copy())
            found[-1][row, axis] = plainer
    return found
