"""What happens in SEQD2, beside what happens in every sweep."""

from typing import NamedTuple

from algorithms.geometry.hull import GrowingHull


class Grew(NamedTuple):
    run: range
    hull: GrowingHull
    has_all_corners: bool
    has_all_points: bool


class SubsetsCut(NamedTuple):
    runs: list[range]


class AlphaChosen(NamedTuple):
    h: int
    epsilon: float
    alpha: int


class StageBegan(NamedTuple):
    stage: int


class Popped(NamedTuple):
    runs: list[range]
    waiting: int


class Pushed(NamedTuple):
    run: range
    waiting: int
