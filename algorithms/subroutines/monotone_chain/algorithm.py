"""Andrew's monotone chain: the convex hull of a set of points, in O(n log n).

Sort the points from left to right. A sweep in that order that keeps only left turns finds the lower
half of the hull. The same sweep from right to left finds the upper half.

A point in the middle of a hull edge is not a corner. Of duplicate points, only the first is used.
"""

import numpy as np

from algorithms.geometry.arrays import Indices
from algorithms.geometry.hull import Hull
from algorithms.geometry.plane import Plane
from algorithms.stepping import Algorithm
from algorithms.subroutines.monotone_chain.events import (
    ChainEnded,
    HullFound,
    Popped,
    Pushed,
    Sorted,
)


def monotone_chain(plane: Plane, members: Indices) -> Algorithm[Hull]:
    """Return the convex hull of the points whose indices are `members`."""
    order = plane.sites(members).firsts.tolist()
    yield Sorted(order)
    lower = yield from chain_of_left_turns(plane, order)
    upper = yield from chain_of_left_turns(plane, order[::-1])
    hull = Hull(np.array(lower), np.array(upper))
    yield HullFound(members, hull)
    return hull


def chain_of_left_turns(plane: Plane, order: list[int]) -> Algorithm[list[int]]:
    """Return one half of the hull: the chain through sorted points that only ever turns left."""
    chain: list[int] = []
    for v in order:
        while len(chain) > 1 and (turn := plane.orientation(chain[-2], chain[-1], v)) <= 0:
            yield Popped(v, chain.pop(), turn, chain)
        chain.append(v)
        yield Pushed(v, chain)
    yield ChainEnded(chain)
    return chain
