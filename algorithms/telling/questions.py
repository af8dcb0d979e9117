"""What the algorithms ask a reader to predict. Asking counts as no work, and decides nothing."""

from collections.abc import Collection, Iterable
from itertools import islice

import numpy as np

from algorithms.geometry.antipodal import Jaw
from algorithms.geometry.arrays import Ends, Indices, Mask
from algorithms.geometry.metrics import EXACT_METRICS, exact_sizes, finite_lengths
from algorithms.geometry.plane import Plane
from algorithms.stepping import Ask, Question
from algorithms.telling.lemmas import spokes
from algorithms.telling.words import counted, measures

_CHOICES = 5


def which_corner_is_next(*jaws: Jaw) -> Ask:
    """To be asked just after the turn, of the jaws as they then are."""

    def question() -> Question:
        reached = [jaw.corner for jaw in jaws if len(jaw.touching) > 1]
        waiting = [jaw.next_corner for jaw in jaws if len(jaw.touching) == 1]
        corners = {*reached, *(corner for corner in waiting if corner is not None)}
        text = "The lines turn anticlockwise. Which corner does one of them reach next?"
        later = "The edge to that corner is at a wider angle to its line, so it is reached later."
        rebuttals = ["" if corner in reached else later for corner in sorted(corners)]
        return Question(text, sorted(corners), reached, None, rebuttals)

    return Ask(question)


def which_pair_leaves(plane: Plane, leaver: Ends, rest: Iterable[Ends]) -> Ask:
    """To be asked just after it has left. The rest come longest first."""

    def question() -> Question:
        pairs = np.array(sorted([leaver, *islice(rest, _CHOICES - 2)]))
        choices = [(i, j) for i, j in pairs.tolist()]
        right = [choices[row] for row in _best(plane, pairs, longest=True)]
        text = "These pairs are in the queue. Which one leaves it next?"
        return Question(text, choices, right, None, _outdone(plane, choices, right))

    return Ask(question)


def which_pair_is_closer(plane: Plane, one: Ends, other: Ends) -> Ask:
    def question() -> Question:
        choices = [one, other]
        right = [choices[row] for row in _best(plane, np.array(choices), longest=False)]
        text = "Each half has found its closest pair. Which one gives δ?"
        return Question(text, choices, right, None, _outdone(plane, choices, right))

    return Ask(question)


def how_many_in_the_window(point: int, rivals: int) -> Ask:
    choices = ["None", "One", "Two", "Three or more"]
    text = "How many points of the strip lie less than δ above point {about}?"
    right = choices[min(rivals, 3)]
    rebuttal = f"The box on the strip, δ high, holds {counted(rivals, 'other point')}."
    rebuttals = ["" if choice == right else rebuttal for choice in choices]
    return Ask(lambda: Question(text, choices, [right], point, rebuttals))


def does_it_survive(batch: Indices, goes: Mask) -> Ask:
    def question() -> Question | None:
        if len(batch) > 1:
            return None
        verdict = "It goes" if goes[0] else "It stays"
        text = "Does point {about} survive this pass?"
        rebuttals = (
            ["It is strictly inside the polygon, so some corner beats it from anywhere.", ""]
            if goes[0]
            else ["", "It is not strictly inside the polygon, so it may be an end of the diameter."]
        )
        return Question(text, ["It stays", "It goes"], [verdict], int(batch[0]), rebuttals)

    return Ask(question)


def which_is_farthest(
    plane: Plane, point: int, among: Collection[int], noun: str, *, farthest: bool = True
) -> Ask:
    def question() -> Question:
        others = np.array([other for other in among if other != point], np.intp)
        pairs = np.column_stack([np.full(len(others), point), others])
        pairs = pairs[plane.rank(pairs, _CHOICES, longest=farthest)]
        right = pairs[_best(plane, pairs, longest=farthest), 1].tolist()
        text = f"Which {noun} is {'farthest from' if farthest else 'nearest to'} point {{about}}?"
        choices = sorted(pairs[:, 1].tolist())
        rebuttals = _outdone(plane, spokes(point, choices), spokes(point, right))
        return Question(text, choices, right, point, rebuttals)

    return Ask(question)


def _outdone(plane: Plane, pairs: list[Ends], right: list[Ends]) -> list[str]:
    best = measures(plane, right[0])
    return ["" if pair in right else f"{measures(plane, pair)}, and {best}." for pair in pairs]


def _best(plane: Plane, pairs: Indices, *, longest: bool) -> list[int]:
    """The rows that tie for first place."""
    measure = exact_sizes if plane.p in EXACT_METRICS else finite_lengths
    sizes = measure(plane.points[pairs[:, 0]], plane.points[pairs[:, 1]], plane.p)
    return np.flatnonzero(sizes == (sizes.max() if longest else sizes.min())).tolist()
