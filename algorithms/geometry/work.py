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

DISTANCE_KINDS = DISTANCES, SCAN_DISTANCES
"""The kinds in which each unit works out one distance."""

MEANINGS = {
    DISTANCES: "how far apart are two points? A repeat counts again.",
    ORIENTATION_TESTS: "is a point to the left or to the right of a line?",
    QUEUE_OPERATIONS: "put an item on a waiting list, or take one off.",
    HULL_TESTS: "does the outline round the points turn left or right here?",
    IN_CIRCLE_TESTS: "is a point inside the circle through three others?",
    BOUND_TESTS: "is a box or a line near enough, or far enough, to matter?",
    PSEUDO_ANGLES: "in which direction from the centre does a point lie?",
    SCAN_DISTANCES: "how far is a point from the farthest point before it?",
    COMPARISONS: "which of two numbers is larger? Sorting asks this.",
    DELAUNAY_TESTS: "the checks made to join neighbouring points into triangles.",
}
"""What each kind is, in words for a reader who does not know its name."""


def count_sorting(tally: Tally, size: int) -> None:
    """Add an estimate of the comparisons needed to sort `size` items to the tally.

    The estimate is log₂(size!), the fewest comparisons that any sort can guarantee.
    """
    if size > 1:
        tally[COMPARISONS] += round(math.lgamma(size + 1) / math.log(2))
