"""The two ways to show the lists of a round: as a column of bars, and as a table."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from algorithms.geometry.arrays import Indices, Mask
from algorithms.geometry.plane import Plane
from algorithms.stepping import (
    Bars,
    Point,
    Table,
)

_MAX_BARS = 90


@dataclass
class ListedPairs:
    """The pairs on all the lists of a round, as one column of bars with the best first.

    If there are too many pairs to draw, the column has evenly spaced ones.
    """

    plane: Plane
    left: Indices
    neighbours: Indices
    longest: bool

    @cached_property
    def _ranked(self) -> Indices:
        """The positions of the drawn pairs in the flattened `neighbours`, with the best first."""
        places = np.arange(0, self.neighbours.size, math.ceil(self.neighbours.size / _MAX_BARS))
        return places[self.plane.rank(self._pairs(places), len(places), longest=self.longest)]

    def up_to(self, row: int) -> Bars:
        """Return the pairs of the lists up to number `row`, with that list's pairs marked."""
        rows = self._ranked // self.neighbours.shape[1]
        marked = np.flatnonzero(rows[rows <= row] == row).tolist()
        return Bars(self._title, self._pairs(self._ranked[rows <= row]).tolist(), marked)

    def cut(self, chosen: Mask) -> Bars:
        """Return all the pairs, with the cut below those that are `chosen`."""
        above = chosen.ravel()[self._ranked]
        places = np.concatenate([self._ranked[above], self._ranked[~above]])
        return Bars(self._title, self._pairs(places).tolist(), cut=int(above.sum()))

    @property
    def _title(self) -> str:
        return "Listed pairs (a sample)" if self.neighbours.size > _MAX_BARS else "Listed pairs"

    def _pairs(self, places: Indices) -> Indices:
        rows, columns = np.divmod(places, self.neighbours.shape[1])
        return np.column_stack([self.left[rows], self.neighbours[rows, columns]])


def partners_table(
    plane: Plane, left: Indices, neighbours: Indices, row: int | None, chosen: Mask | None = None
) -> Table:
    """Return a table of five lists that ends with list `row`, marked, or else of the first five.

    If `chosen` is given, a partner that was not selected has "×" after its name.
    """

    def cells(row: int) -> Iterator[Point | str]:
        yield Point(int(left[row]))
        for column, q in enumerate(neighbours[row, :6].tolist()):
            yield Point(q) if chosen is None or chosen[row, column] else f"{plane.name(q)} ×"

    end = min(5, len(left)) if row is None else row + 1
    rows = [tuple(cells(r)) for r in range(max(0, end - 5), end)]
    columns = ("point", *("1st", "2nd", "3rd", "4th", "5th", "6th")[: neighbours.shape[1]])
    title = "Each point's partners" if chosen is None else "Partners (× missed the cut)"
    return Table(title, rows, columns, None if row is None else len(rows) - 1, length=len(left))
