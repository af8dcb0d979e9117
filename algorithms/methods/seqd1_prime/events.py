"""The events that only SEQD1′ yields. It also yields those in `subroutines/sweep/events.py`."""

from typing import NamedTuple


class AlphaChosen(NamedTuple):
    """The number of groups to cut each range into, α, was computed from the caller's guess ε."""

    epsilon: float
    alpha: int
    small: int
    """The paper's ⌈n^γ⌉. A range of at most this many points is solved by SEQD1."""


class CalledSeqd1(NamedTuple):
    """This range of the list was small enough to be passed to SEQD1, whose events follow."""

    run: range
