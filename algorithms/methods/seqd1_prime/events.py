"""What happens in SEQD1′, beside what happens in every sweep."""

from typing import NamedTuple


class AlphaChosen(NamedTuple):
    epsilon: float
    alpha: int
    small: int


class CalledSeqd1(NamedTuple):
    run: range
