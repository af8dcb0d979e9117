"""The kinds of work that a run counts. Each unit is a handful of arithmetic operations."""

import math
from collections import Counter

Tally = Counter[str]

DISTANCES = "distances"
ORIENTATION_TESTS = "orientation tests"
QUEUE_OPERATIONS = "queue operations"
FIRST_KINDS = DISTANCES, ORIENTATION_TESTS, QUEUE_OPERATIONS
"""Every run has these. Links to a comparison number its steps by them, so they must not change."""

HULL_TESTS = "hull tests"
"""Orientation tests inside a hull that is built in one step."""
IN_CIRCLE_TESTS = "in-circle tests"
BOUND_TESTS = "bound tests"
"""Distances to a box or a line, which rule out what is behind it."""
PSEUDO_ANGLES = "pseudo-angles"
SCAN_DISTANCES = "scan distances"
"""One for each point and its farthest earlier point, when the diameters are read off."""

COMPARISONS = "comparisons"
DELAUNAY_TESTS = "Delaunay tests"
ESTIMATED = COMPARISONS, DELAUNAY_TESTS
"""These happen inside NumPy and Qhull, where they cannot be counted."""


def count_sorting(tally: Tally, size: int) -> None:
    """The estimate is log₂(size!), the fewest comparisons that any sort can promise."""
    if size > 1:
        tally[COMPARISONS] += round(math.lgamma(size + 1) / math.log(2))
