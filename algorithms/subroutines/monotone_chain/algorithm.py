"""Andrew's monotone chain. Collinear and repeated points are not corners."""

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
    order = plane.sites(members).firsts.tolist()
    yield Sorted(order)
    lower = yield from chain_of_left_turns(plane, order)
    upper = yield from chain_of_left_turns(plane, order[::-1])
    hull = Hull(np.array(lower), np.array(upper))
    yield HullFound(members, hull)
    return hull


def chain_of_left_turns(plane: Plane, order: list[int]) -> Algorithm[list[int]]:
    chain: list[int] = []
    for v in order:
        while len(chain) > 1 and (turn := plane.orientation(chain[-2], chain[-1], v)) <= 0:
            yield Popped(v, chain.pop(), turn, chain)
        chain.append(v)
        yield Pushed(v, chain)
    yield ChainEnded(chain)
    return chain
