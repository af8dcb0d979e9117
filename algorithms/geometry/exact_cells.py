"""One cell of a higher-order Voronoi diagram, computed exactly, in integers.

A cell is the region in which some sites, its *members*, are all better than every other site.
"Better" means nearer, or farther in a diagram of the farthest sites. The cell is a convex polygon.
Each of its edges lies where one member ties with one outsider, which is the site *across* the edge.

The place (x/w, y/w) is stored as the integers (x, y, w), with w > 0, so nothing is ever rounded.
A line is stored as (a, b, c), and its inner side is where ax + by + cw > 0.
"""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from algorithms.geometry.work import IN_CIRCLE_TESTS, ORIENTATION_TESTS, Tally

_Triple = tuple[int, int, int]

# Cells that have no end are cut off at a square frame, this many times as wide as the sites. Any
# frame that has all the sites strictly inside gives the same neighbours.
_FRAME_SCALE = 1000


class Corner(NamedTuple):
    """A corner of a cell, with the edge that leaves it anticlockwise."""

    place: _Triple
    line: _Triple
    across: int | None
    """The site across the edge, or None if the edge is part of the frame."""


class CellCutter:
    """A tool that cuts out cells for the sites in `at`, which has their integer coordinates."""

    def __init__(self, at: Mapping[int, tuple[int, int]], tally: Tally, *, farthest: bool) -> None:
        self._tally = tally
        sign = -1 if farthest else 1
        # The squared distance from q to a site s is |q|² - 2q·s + |s|². The first term is the same
        # for every site, and the rest is linear in q. So a site's merit at q is a dot product.
        self._merit = {
            site: (2 * sign * x, 2 * sign * y, -sign * (x * x + y * y))
            for site, (x, y) in at.items()
        }
        xs, ys = zip(*at.values(), strict=True)
        reach = _FRAME_SCALE * max(max(xs) - min(xs), max(ys) - min(ys), 1)
        x, y = xs[0], ys[0]
        sides = [(0, 1, reach - y), (-1, 0, reach + x), (0, -1, reach + y), (1, 0, reach - x)]
        self._frame = [Corner(_meet(sides[i - 1], sides[i]), sides[i], None) for i in range(4)]

    def cell(self, members: Collection[int], outsiders: Collection[int]) -> list[Corner]:
        """Return the corners of the cell in which `members` beat `outsiders`. It must have area.

        Start with the whole frame. While an outsider beats a member at some corner, cut that corner
        off along the line where the two tie. When all the corners pass, so does all between them.
        """
        corners, passed = self._frame, set()
        while place := next((c.place for c in corners if c.place not in passed), None):
            worst, member = min(self._merits(members, place))
            best, outsider = max(self._merits(outsiders, place))
            if best > worst:
                corners = self._cut(corners, member, outsider)
            else:
                passed.add(place)
        return corners

    def best_at_the_frame(self, corners: list[Corner], outsiders: Collection[int]) -> Iterator[int]:
        """Yield each outsider that is the best one somewhere on the cell's part of the frame."""
        for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
            if start.across is not None:
                continue
            first, last = (max(self._merits(outsiders, c.place))[1] for c in (start, end))
            yield from (first, last)
            # If a third site is the best between two others, it beats both where those two tie.
            stretches = [(first, last)] if first != last else []
            while stretches:
                a, b = stretches.pop()
                tie = _meet(start.line, self._bisector(a, b))
                best, third = max(self._merits(outsiders, tie))
                if best > self._merits([a], tie)[0][0]:
                    yield third
                    stretches += [(a, third), (third, b)]

    def _merits(self, sites: Collection[int], place: _Triple) -> list[tuple[int, int]]:
        """Return (merit, site) for each site. Each counts as a test of a circle round `place`."""
        self._tally[IN_CIRCLE_TESTS] += len(sites)
        x, y, w = place
        return [(a * x + b * y + c * w, site) for site in sites for a, b, c in [self._merit[site]]]

    def _bisector(self, winner: int, loser: int) -> _Triple:
        """Return the line on which two sites tie, with `winner` better on its inner side."""
        (a, b, c), (d, e, f) = self._merit[winner], self._merit[loser]
        return a - d, b - e, c - f

    def _cut(self, corners: list[Corner], member: int, outsider: int) -> list[Corner]:
        """Return the part of a polygon in which `member` beats `outsider`."""
        self._tally[ORIENTATION_TESTS] += len(corners)
        a, b, c = line = self._bisector(member, outsider)
        inside = [a * x + b * y + c * w > 0 for (x, y, w), _, _ in corners]
        kept = []
        for corner, here, there in zip(corners, inside, inside[1:] + inside[:1], strict=True):
            if here:
                kept.append(corner)
            if here and not there:
                kept.append(Corner(_meet(corner.line, line), line, outsider))
            elif there and not here:
                kept.append(Corner(_meet(corner.line, line), corner.line, corner.across))
        return kept


def _meet(one: _Triple, other: _Triple) -> _Triple:
    """Return the place where two lines cross. They must not be parallel."""
    (a, b, c), (d, e, f) = one, other
    x, y, w = b * f - c * e, c * d - a * f, a * e - b * d
    return (x, y, w) if w > 0 else (-x, -y, -w)
