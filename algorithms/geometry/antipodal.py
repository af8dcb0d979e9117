"""Rotating calipers: parallel support lines that turn together round convex hulls.

A support line touches a hull without cutting it. Two hull vertices are antipodal if they lie on two
parallel support lines with the hull between them. The farthest pair is always antipodal.

The lines start vertical and make half a turn anticlockwise. One line moves along a hull's lower
chain while the opposite line moves along the upper chain. The turn ends when both chains run out,
so the code never has to detect a return to the start, and cannot loop for ever.
"""

import math
from collections.abc import Iterator
from itertools import product

from algorithms.geometry.arrays import Ends
from algorithms.geometry.hull import Hull
from algorithms.geometry.plane import Plane

START_ANGLE = -math.pi / 2
"""The angle at which the support lines start, in radians: vertical, pointing down."""


class Jaw:
    """One support line of the calipers, which rests on a vertex (`corner`) of one hull chain."""

    def __init__(self, chain: list[int], *, upper: bool) -> None:
        self._ahead = chain[:0:-1]
        self._upper = upper
        self.corner = chain[0]
        self.touching = [self.corner]
        """The vertices on the line: `corner`, preceded by the previous vertex if on an edge."""

    @property
    def next_corner(self) -> int | None:
        """The next vertex of the chain, or None at the end of the chain."""
        return self._ahead[-1] if self._ahead else None

    @property
    def next_edge(self) -> Ends | None:
        """The next edge that the line will lie along, or None at the end of the chain.

        An edge of an upper chain is reversed, so that the edges of all jaws point the same way.
        """
        if not self._ahead:
            return None
        edge = self.corner, self._ahead[-1]
        return edge[::-1] if self._upper else edge

    def advance(self, *, on_edge: bool) -> None:
        """Update the line after a turn: move to the next vertex if `on_edge`, or else stay."""
        self.touching = [self.corner, self._ahead.pop()] if on_edge else [self.corner]
        self.corner = self.touching[-1]


def open_jaws(hull: Hull) -> tuple[Jaw, Jaw]:
    """Return the support lines of the lower and the upper chain, in their starting position."""
    return Jaw(hull.lower.tolist(), upper=False), Jaw(hull.upper.tolist(), upper=True)


def turn_to_next_edge(plane: Plane, *jaws: Jaw) -> Ends | None:
    """Turn the lines until one lies along an edge. Return that edge, or None after half a turn.

    The directions of the edges decide which line meets its edge first. Distances are never
    compared. Lines whose next edges are parallel meet them in the same turn.
    """
    first: Ends | None = None
    met: list[Jaw] = []
    for jaw in jaws:
        if edge := jaw.next_edge:
            side = -1 if first is None else plane.turn(first, edge)
            if side < 0:
                first, met = edge, [jaw]
            elif side == 0:
                met.append(jaw)
    for jaw in jaws:
        jaw.advance(on_edge=jaw in met)
    return first


def new_pairs(one: Jaw, other: Jaw) -> list[Ends]:
    """Return the pairs of vertices that the last turn made antipodal.

    There are up to three if the turn met two parallel edges, and otherwise at most one.
    """
    _before_the_turn, *pairs = product(one.touching, other.touching)
    return [(p, q) for p, q in pairs if p != q]


def antipodal_pairs(plane: Plane, hull: Hull) -> Iterator[tuple[Ends, float]]:
    """Yield each antipodal pair of vertices once, with the angle of its two support lines."""
    lower, upper = open_jaws(hull)
    while edge := turn_to_next_edge(plane, lower, upper):
        for pair in new_pairs(lower, upper):
            yield pair, plane.angle(*edge)
