"""The events that only SUMD yields. It also yields those in `subroutines/splits/events.py`."""

from typing import NamedTuple


class Ranked(NamedTuple):
    """The position in the list L_p was found for each point of the list L_q."""

    ranks: list[int]
    """The paper's λ: for each point of L_q in order, its position in L_p, counted from 1."""


class Advanced(NamedTuple):
    """The search moved on to the split after the first k points of the list L_q."""

    k: int
    highest: int
    """The paper's λmax: the largest position in L_p of any of those k points."""
