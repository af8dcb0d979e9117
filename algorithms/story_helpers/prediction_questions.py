"""Questions that ask the reader to predict an algorithm's next step.

Making a question does not affect the algorithm, and is not added to its counts of work. A
question must not be a test of eyesight, so the lengths or angles that decide it are written out.
"""

import math
from collections.abc import Collection, Iterable, Sequence
from itertools import compress, islice

import numpy as np

from algorithms.geometry.antipodal import Jaw
from algorithms.geometry.arrays import Ends, Indices
from algorithms.geometry.metrics import EXACT_METRICS, exact_sizes, finite_lengths
from algorithms.geometry.plane import Plane
from algorithms.stepping import Ask, Question
from algorithms.story_helpers.phrases import format_rivals, name_pair
from algorithms.story_helpers.shared_proofs import pairs_from

_MAX_CHOICES = 5


def which_corner_is_next(plane: Plane, jaws: Sequence[Jaw], before: float) -> Ask:
    """Ask which hull vertex the rotating calipers reach next, as they turn from the angle `before`.

    Call this just after the calipers have turned, because the answer is read from the `jaws`.
    """

    def question() -> Question:
        met = {jaw.corner: jaw.touching[0] for jaw in jaws if len(jaw.touching) > 1}
        waiting = [jaw for jaw in jaws if len(jaw.touching) == 1]
        starts = {
            jaw.next_corner: jaw.corner for jaw in waiting if jaw.next_corner is not None
        } | met
        corners = sorted(starts)
        edges = [(starts[corner], corner) for corner in corners]
        # The lines' angle is that of an edge taken from left to right.
        angles = [plane.angle(*sorted(edge, key=plane.at.__getitem__)) for edge in edges]
        turns = [round(math.degrees(angle - before), 1) for angle in angles]
        wins = [corner in met for corner in corners]
        degrees = format_rivals(turns, wins, largest=False)
        first = wins.index(True)
        rebuttals = [
            ""
            if won
            else f"The lines must turn {turn}° to lie along the edge {name_pair(plane, edge)}. "
            f"They meet the edge {name_pair(plane, edges[first])} first, after {degrees[first]}°."
            for edge, turn, won in zip(edges, degrees, wins, strict=True)
        ]
        text = "The lines turn anticlockwise. Which corner does one of them reach next?"
        notes = [f"{turn}° away" for turn in degrees]
        return Question(text, corners, list(met), None, rebuttals, notes=notes)

    return Ask(question)


def which_pair_leaves(plane: Plane, removed: Ends, rest: Iterable[Ends]) -> Ask:
    """Ask the student which pair will leave the priority queue next.

    `removed` is the right answer: the algorithm has taken it out, but the student has not seen that
    yet. `rest` is the other pairs in the queue, longest first.
    """

    def question() -> Question:
        pairs = sorted([removed, *islice(rest, _MAX_CHOICES - 2)])
        text = "These pairs are in the queue. Which one is reported next?"
        return _which_pair(plane, text, pairs, longest=True)

    return Ask(question)


def which_pair_is_closer(plane: Plane, one: Ends, other: Ends) -> Ask:
    """Ask which half's closest pair, `one` or `other`, is the closer, in divide and conquer."""
    text = "Each half has found its closest pair. Which pair sets δ, the distance to beat?"
    return Ask(lambda: _which_pair(plane, text, [one, other], longest=False))


def which_is_farthest(
    plane: Plane, point: int, among: Collection[int], noun: str, *, farthest: bool = True
) -> Ask:
    """Ask which point in `among` is farthest from `point`, or nearest if `farthest` is false.

    `noun` is what the question calls those points, such as "corner of the hull".
    """
    text = f"Which {noun} is {'farthest from' if farthest else 'nearest to'} point {{about}}?"
    return Ask(lambda: _which_partner(plane, text, point, among, longest=farthest))


def which_cell_holds(plane: Plane, point: int, sites: Collection[int]) -> Ask:
    """Ask in which cell of the farthest-point diagram of `sites` the `point` lies."""
    text = "Point {about} is looked up in this farthest-point diagram. Whose cell does it lie in?"
    return Ask(lambda: _which_partner(plane, text, point, sites, longest=True))


def _which_pair(plane: Plane, text: str, pairs: list[Ends], *, longest: bool) -> Question:
    """Return a question whose answer is the longest of `pairs`, or else the shortest."""
    choices = [(int(i), int(j)) for i, j in pairs]
    wins, lengths, rebuttals = _compare(plane, choices, longest=longest)
    notes = [f"length {length}" for length in lengths]
    return Question(text, choices, list(compress(choices, wins)), None, rebuttals, notes=notes)


def _which_partner(
    plane: Plane, text: str, point: int, among: Collection[int], *, longest: bool
) -> Question:
    """Return a question on which point in `among` makes the best pair with `point`."""
    others = np.array([other for other in among if other != point], np.intp)
    pairs = np.column_stack([np.full(len(others), point), others])
    choices = sorted(others[plane.rank(pairs, _MAX_CHOICES, longest=longest)].tolist())
    wins, lengths, rebuttals = _compare(plane, pairs_from(point, choices), longest=longest)
    notes = [f"{length} away" for length in lengths]
    return Question(text, choices, list(compress(choices, wins)), point, rebuttals, notes=notes)


def _compare(
    plane: Plane, pairs: list[Ends], *, longest: bool
) -> tuple[list[bool], list[str], list[str]]:
    """Return for each pair whether it is the best, its length as text, and why it is not best."""
    best = _best_rows(plane, np.array(pairs), longest=longest)
    wins = [row in best for row in range(len(pairs))]
    lengths = format_rivals([plane.length(*pair) for pair in pairs], wins, largest=longest)
    winner = f"{name_pair(plane, pairs[best[0]])} is {'longer' if longest else 'shorter'}"
    rebuttals = [
        ""
        if won
        else f"{name_pair(plane, pair)} measures {length}. {winner}, at {lengths[best[0]]}."
        for pair, length, won in zip(pairs, lengths, wins, strict=True)
    ]
    return wins, lengths, rebuttals


def _best_rows(plane: Plane, pairs: Indices, *, longest: bool) -> list[int]:
    """Return the row numbers of the pairs that tie for longest, or shortest if not `longest`."""
    measure = exact_sizes if plane.p in EXACT_METRICS else finite_lengths
    sizes = measure(plane.points[pairs[:, 0]], plane.points[pairs[:, 1]], plane.p)
    return np.flatnonzero(sizes == (sizes.max() if longest else sizes.min())).tolist()
