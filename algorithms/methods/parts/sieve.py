"""The bookkeeping of an elimination pass, and the funnel that shows what each pass leaves."""

from collections.abc import Iterator

import numpy as np

from algorithms.geometry.arrays import Indices, Mask
from algorithms.geometry.plane import Plane
from algorithms.stepping import CURRENT, REJECTED, Point, Step, Table, batches
from algorithms.stepping.events import SMALL
from algorithms.stepping.shapes import Change

Funnel = list[tuple[str, int]]


class Sieve:
    """One pass over some points: its batches, its survivors, and a sentence for each batch."""

    def __init__(self, plane: Plane, points: Indices, funnel: Funnel, title: str) -> None:
        self._points, self._funnel, self._singly = points, funnel, len(plane) <= SMALL
        self._kept: list[Indices] = []
        funnel.append((title, len(points)))

    def batches(self) -> Iterator[Indices]:
        return batches(self._points, singly=self._singly)

    def survivors(self) -> Indices:
        return np.concatenate(self._kept)

    def step(self, label: str, batch: Indices, goes: Mask, where: str, **shown: Change) -> Step:
        self._kept.append(batch.compress(~goes))
        title, left = self._funnel[-1]
        gone = len(batch) - len(self._kept[-1])
        self._funnel[-1] = title, left - gone
        shown["funnel"] = funnel_table(self._funnel)
        if len(batch) > 1:
            text = f"Of the next {len(batch):,} points, {gone:,} lie {where} and go. "
            return Step(label, text + "That leaves {left}.", left=left - gone, x=None, **shown)
        text = "Point {x} is " + (f"{where}, so it goes." if gone else f"not {where}, so it stays.")
        return Step(label, text, x=Point(int(batch[0]), REJECTED if gone else CURRENT), **shown)


def funnel_table(rows: Funnel) -> Table:
    return Table("Points left", rows, mark=len(rows) - 1, bars=True)
