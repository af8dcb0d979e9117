"""What happens in SUMD, beside what happens in every search for a split."""

from typing import NamedTuple


class Ranked(NamedTuple):
    ranks: list[int]
    """λ: for each place in L_q, that point's place in L_p, counted from 1."""


class Advanced(NamedTuple):
    k: int
    highest: int
    """λmax."""
