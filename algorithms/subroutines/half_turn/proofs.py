"""Proofs that the calipers need to measure only the antipodal pairs.

Draw the perpendicular to a pair at one of its ends. Any other point on or beyond that line is
farther from the opposite end, so the pair is not the longest. The functions take one hull for the
diameter of a set, or two hulls for the farthest pair between two sets.
"""

from collections.abc import Sequence

import numpy as np

from algorithms.geometry.arrays import Ends
from algorithms.geometry.hull import Hull
from algorithms.geometry.plane import Plane
from algorithms.stepping import Polygon
from algorithms.stepping.proof import Proof, WhyNot
from algorithms.story_helpers.shared_proofs import (
    Backdrop,
    no_point_beyond_proof,
    point_beyond_end_proof,
    with_duplicate_proofs,
)
from algorithms.subroutines.monotone_chain.events import HullFound


def only_antipodal_pairs_matter(plane: Plane, hulls: Sequence[Hull]) -> Proof | None:
    """Prove that a pair which is not antipodal cannot be the longest.

    The example drawn is a pair of hull corners that is long, but clearly not antipodal. Return None
    if no such example is found.
    """
    a, others = int(hulls[0].corners[0]), hulls[-1].corners
    pairs = np.column_stack([np.full(len(others), a), others])
    partners = others[plane.rank(pairs, 4, longest=True)].tolist()
    words = (
        "… The longest pair has no point past either end, so the calipers can touch both its ends."
        if len(hulls) == 1
        else "… In the longest pair, such a line at each end has that end's whole set behind it."
    )
    for b in partners[2:] + partners[1::-1]:
        if proof := _why_pair_is_beaten(plane, hulls, (a, b), words):
            return proof
    return None


def longest_is_antipodal(plane: Plane, hulls: Sequence[Hull], pair: Ends) -> Proof:
    """Prove that the longest pair is antipodal, by drawing the perpendiculars at its ends."""
    text = (
        "These lines are at right angles to {pair}. A point past either line would make a longer "
        "pair, so all points lie between them. The calipers try every direction, so they must find "
        "this pair."
        if len(hulls) == 1
        else "These lines are at right angles to {pair}. Each set lies behind its own line, or "
        "there would be a longer pair. The turning lines try every direction, so they must find "
        "this pair."
    )
    return no_point_beyond_proof(pair, [plane.sets[0], plane.sets[-1]], text, _hull_shapes(hulls))


def reasons(plane: Plane, events: Sequence[object]) -> WhyNot:
    """Return a function that explains why the calipers did not measure a given pair."""
    hulls = [event.hull for event in events if isinstance(event, HullFound)]
    words = (
        "… Every pair with no point past either end was measured."
        if len(hulls) == 1
        else "… The run measured every pair in which each end has its whole set behind such a line."
    )
    return with_duplicate_proofs(
        plane, lambda a, b: _why_pair_is_beaten(plane, hulls, (a, b), words)
    )


def _why_pair_is_beaten(
    plane: Plane, hulls: Sequence[Hull], pair: Ends, words: str
) -> Proof | None:
    """Prove that a hull corner makes a longer pair than `pair`, or return None if none does so.

    Only corners on or beyond the perpendicular at an end of `pair` are considered. The argument
    replaces the "…" in `words`.
    """
    rivals = hulls[0].corners, hulls[-1].corners
    return point_beyond_end_proof(plane, pair, rivals, words, _hull_shapes(hulls))


def _hull_shapes(hulls: Sequence[Hull]) -> Backdrop:
    labels = ["hull"] if len(hulls) == 1 else ["first hull", "second hull"]
    return {label: Polygon(hull.corners) for label, hull in zip(labels, hulls, strict=True)}
