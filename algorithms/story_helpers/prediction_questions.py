"""Questions that ask the reader to predict an algorithm's next step.

Making a question does not affect the algorithm, and is not added to its counts of work.
"""

from collections.abc import Collection, Iterable
from itertools import islice

import numpy as np

from algorithms.geometry.antipodal import Jaw
from algorithms.geometry.arrays import Ends, Indices, Mask
from algorithms.geometry.metrics import EXACT_METRICS, exact_sizes, finite_lengths
from algorithms.geometry.plane import Plane
from algorithms.stepping import Ask, Question
from algorithms.story_helpers.phrases import describe_length, pluralise
from algorithms.story_helpers.shared_proofs import pairs_from

_MAX_CHOICES = 5


def which_corner_is_next(*jaws: Jaw) -> Ask:
    """Ask which hull vertex the rotating calipers reach next.

    Call this just after the calipers have turned, because the answer is read from the `jaws`.
    """

    def question() -> Question:
        reached = [jaw.corner for jaw in jaws if len(jaw.touching) > 1]
        waiting = [jaw.next_corner for jaw in jaws if len(jaw.touching) == 1]
        corners = {*reached, *(corner for corner in waiting if corner is not None)}
        text = "The lines turn anticlockwise. Which corner does one of them reach next?"
        later = "The edge to that corner is at a wider angle to its line, so it is reached later."
        rebuttals = ["" if corner in reached else later for corner in sorted(corners)]
        return Question(text, sorted(corners), reached, None, rebuttals)

    return Ask(question)


def which_pair_leaves(plane: Plane, removed: Ends, rest: Iterable[Ends]) -> Ask:
    """Ask the student which pair will leave the priority queue next.

    `removed` is the right answer: the algorithm has taken it out, but the student has not seen that
    yet. `rest` is the other pairs in the queue, longest first.
    """

    def question() -> Question:
        pairs = np.array(sorted([removed, *islice(rest, _MAX_CHOICES - 2)]))
        choices = [(i, j) for i, j in pairs.tolist()]
        right = [choices[row] for row in _best_rows(plane, pairs, longest=True)]
        text = "These pairs are in the queue. Which one leaves it next?"
        return Question(text, choices, right, None, _rebuttals(plane, choices, right))

    return Ask(question)


def which_pair_is_closer(plane: Plane, one: Ends, other: Ends) -> Ask:
    """Ask which half's closest pair, `one` or `other`, is the closer, in divide and conquer."""

    def question() -> Question:
        choices = [one, other]
        right = [choices[row] for row in _best_rows(plane, np.array(choices), longest=False)]
        text = "Each half has found its closest pair. Which one gives δ?"
        return Question(text, choices, right, None, _rebuttals(plane, choices, right))

    return Ask(question)


def how_many_in_the_window(point: int, rivals: int) -> Ask:
    """Ask how many points of the strip lie less than δ above `point`. The answer is `rivals`.

    In divide and conquer, δ is the distance of the closest pair in either half, and the strip is
    the region within δ of the dividing line.
    """
    choices = ["None", "One", "Two", "Three or more"]
    text = "How many points of the strip lie less than δ above point {about}?"
    right = choices[min(rivals, 3)]
    rebuttal = f"The box on the strip, δ high, holds {pluralise(rivals, 'other point')}."
    rebuttals = ["" if choice == right else rebuttal for choice in choices]
    return Ask(lambda: Question(text, choices, [right], point, rebuttals))


def does_it_survive(batch: Indices, eliminated: Mask) -> Ask:
    """Ask whether a point survives an elimination pass, if `batch` has only one point.

    `eliminated` says, for each point in `batch`, whether the pass removes it.
    """

    def question() -> Question | None:
        if len(batch) > 1:
            return None
        verdict = "It goes" if eliminated[0] else "It stays"
        text = "Does point {about} survive this pass?"
        rebuttals = (
            ["It is strictly inside the polygon, so some corner beats it from anywhere.", ""]
            if eliminated[0]
            else ["", "It is not strictly inside the polygon, so it may be an end of the diameter."]
        )
        return Question(text, ["It stays", "It goes"], [verdict], int(batch[0]), rebuttals)

    return Ask(question)


def which_is_farthest(
    plane: Plane, point: int, among: Collection[int], noun: str, *, farthest: bool = True
) -> Ask:
    """Ask which point in `among` is farthest from `point`, or nearest if `farthest` is false.

    `noun` is what the question calls those points, such as "corner of the hull".
    """

    def question() -> Question:
        others = np.array([other for other in among if other != point], np.intp)
        pairs = np.column_stack([np.full(len(others), point), others])
        pairs = pairs[plane.rank(pairs, _MAX_CHOICES, longest=farthest)]
        right = pairs[_best_rows(plane, pairs, longest=farthest), 1].tolist()
        text = f"Which {noun} is {'farthest from' if farthest else 'nearest to'} point {{about}}?"
        choices = sorted(pairs[:, 1].tolist())
        rebuttals = _rebuttals(plane, pairs_from(point, choices), pairs_from(point, right))
        return Question(text, choices, right, point, rebuttals)

    return Ask(question)


def _rebuttals(plane: Plane, pairs: list[Ends], right: list[Ends]) -> list[str]:
    """Return for each pair a sentence that compares it with a right pair, or "" if it is right."""
    best = describe_length(plane, right[0])
    return [
        "" if pair in right else f"{describe_length(plane, pair)}, and {best}." for pair in pairs
    ]


def _best_rows(plane: Plane, pairs: Indices, *, longest: bool) -> list[int]:
    """Return the row numbers of the pairs that tie for longest, or shortest if not `longest`."""
    measure = exact_sizes if plane.p in EXACT_METRICS else finite_lengths
    sizes = measure(plane.points[pairs[:, 0]], plane.points[pairs[:, 1]], plane.p)
    return np.flatnonzero(sizes == (sizes.max() if longest else sizes.min())).tolist()
