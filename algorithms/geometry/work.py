"""The kinds of work that a run counts. Each unit is a handful of arithmetic operations."""

import math
from collections import Counter

Tally = Counter[str]
"""The amount of work done, by the name of its kind."""

DISTANCES = "distances"
ORIENTATION_TESTS = "orientation tests"
QUEUE_OPERATIONS = "queue operations"
BASIC_KINDS = DISTANCES, ORIENTATION_TESTS, QUEUE_OPERATIONS
"""The kinds that every run counts, even if their count is 0.

A link to a comparison of methods numbers its steps by these kinds, so they must not change.
"""

HULL_TESTS = "hull tests"
"""The orientation tests made while a whole hull is built in one step."""
IN_CIRCLE_TESTS = "in-circle tests"
BOUND_TESTS = "bound tests"
"""Distances to a box or a line, which are used to rule out the points beyond it."""
PSEUDO_ANGLES = "pseudo-angles"
SCAN_DISTANCES = "scan distances"
"""The distances from each point to its farthest earlier point, which give the diameter sequence."""

COMPARISONS = "comparisons"
DELAUNAY_TESTS = "Delaunay tests"
ESTIMATED = COMPARISONS, DELAUNAY_TESTS
"""The kinds that are estimated, because NumPy and Qhull do the work and cannot count it."""


def count_sorting(tally: Tally, size: int) -> None:
    """Add an estimate of the comparisons needed to sort `size` items to the tally.

    The estimate is log₂(size!), the fewest comparisons that any sort can guarantee.
    """
    if size > 1:
        tally[COMPARISONS] += round(math.lgamma(size + 1) / math.log(2))
