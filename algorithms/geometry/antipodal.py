"""Support lines that turn together round convex hulls, and the antipodal pairs they touch.

The lines start upright and make half a turn anticlockwise. One slides along a hull's lower chain
while its opposite slides along the upper chain, so the turn is over when the chains run out: there
is no start pair to wait for, and no way to loop.
"""

import math
from collections.abc import Iterator
from itertools import product

from algorithms.geometry.arrays import Ends
from algorithms.geometry.hull import Hull
from algorithms.geometry.plane import Plane

UPRIGHT = -math.pi / 2


class Jaw:
    """One support line, resting on a corner of a chain."""

    def __init__(self, chain: list[int], *, upper: bool) -> None:
        self._ahead = chain[:0:-1]
        self._upper = upper
        self.corner = chain[0]
        self.touching = [self.corner]
        """The corner, after the one before it while the line lies along the edge between them."""

    @property
    def next_corner(self) -> int | None:
        return self._ahead[-1] if self._ahead else None

    @property
    def next_edge(self) -> Ends | None:
        """The edge it will meet next, pointing the way that all the lines point."""
        if not self._ahead:
            return None
        edge = self.corner, self._ahead[-1]
        return edge[::-1] if self._upper else edge

    def settle(self, *, on_edge: bool) -> None:
        self.touching = [self.corner, self._ahead.pop()] if on_edge else [self.corner]
        self.corner = self.touching[-1]


def open_jaws(hull: Hull) -> tuple[Jaw, Jaw]:
    return Jaw(hull.lower.tolist(), upper=False), Jaw(hull.upper.tolist(), upper=True)


def turn_to_next_edge(plane: Plane, *jaws: Jaw) -> Ends | None:
    """Turn until a line lies along an edge, and return that edge; None after half a turn.

    Edge directions decide which line is first, never distances. Parallel edges are met together.
    """
    first: Ends | None = None
    met: list[Jaw] = []
    for jaw in jaws:
        if edge := jaw.next_edge:
            lag = -1 if first is None else plane.turn(first, edge)
            if lag < 0:
                first, met = edge, [jaw]
            elif lag == 0:
                met.append(jaw)
    for jaw in jaws:
        jaw.settle(on_edge=jaw in met)
    return first


def new_pairs(one: Jaw, other: Jaw) -> list[Ends]:
    """The pairs that the last turn made antipodal: three if it met two parallel edges."""
    _before_the_turn, *pairs = product(one.touching, other.touching)
    return [(p, q) for p, q in pairs if p != q]


def antipodal_pairs(plane: Plane, hull: Hull) -> Iterator[tuple[Ends, float]]:
    """Each antipodal pair of corners once, with the angle of two support lines through it."""
    lower, upper = open_jaws(hull)
    while edge := turn_to_next_edge(plane, lower, upper):
        for pair in new_pairs(lower, upper):
            yield pair, plane.angle(*edge)
