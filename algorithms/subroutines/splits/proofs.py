"""Proofs that the best split lies in two disjoint discs: lemma 6 in Alsuwaiyel's paper.

The discs are centred on p and q, the two points that are farthest apart.
"""

import numpy as np

from algorithms.geometry.plane import Plane
from algorithms.stepping import BEST, CANDIDATE, CURRENT, REJECTED, STRUCTURE, Disc, Point, Segment
from algorithms.stepping.formatting import format_number
from algorithms.stepping.proof import Best, Longer, Proof, SumAtMost
from algorithms.stepping.shapes import Drawn
from algorithms.story_helpers.phrases import pluralise, point_field
from algorithms.story_helpers.proof_questions import proof_question
from algorithms.story_helpers.shared_proofs import farthest_of, pairs_from
from algorithms.subroutines.splits.events import Lists


def end_labels(p: int, q: int) -> dict[str, Drawn]:
    """Return the shapes that write "p" and "q" beside those two points."""
    return {"end_p": Point(p, STRUCTURE, "p"), "end_q": Point(q, STRUCTURE, "q")}


def why_p_and_q_are_separated(plane: Plane, p: int, q: int) -> Proof:
    """Prove that a split whose diameters sum to less than d(p, q) must separate p from q."""
    third = plane.length(p, q) / 3
    return Proof(
        "Putting p alone gives a sum of at most {diameter.length}. A smaller sum must separate p "
        "from q. Each group then fits in a disc round p or q, with the group's diameter as the "
        "radius. The radii add up to less than {diameter.length}, so the discs cannot meet.",
        {
            **end_labels(p, q),
            "diameter": Segment(p, q, CANDIDATE, "p to q"),
            "round_p": Disc(p, third * 1.4, CURRENT, "an example of such discs"),
            "round_q": Disc(q, third * 1.2, CURRENT, "an example of such discs"),
        },
        [Best([(p, q)])],
    )


def why_split_is_skipped(plane: Plane, lists: Lists, k: int) -> Proof:
    """Prove that a split with k points in p's part cannot beat d(p, q), as its discs overlap.

    Call this only if the two lists do not start with the same k points.
    """
    from_p, to_q = lists
    p, q, rim_p, rim_q = map(int, (from_p[0], from_p[-1], from_p[k - 1], to_q[k]))
    x = int(np.intersect1d(from_p[:k], to_q[k:])[0])
    reach = plane.length(p, rim_p)
    discs = {
        **end_labels(p, q),
        "round_p": Disc(p, reach, CURRENT, "disc round p"),
        "round_q": Disc(q, plane.length(q, rim_q), CANDIDATE, "disc round q"),
    }
    return Proof(
        f"These are the smallest discs that hold {k:,} points round p and {len(from_p) - k:,} "
        f"round q. Point {point_field(x)} is in both discs, so their radii add up to at least "
        "{diameter.length}. A group's diameter is at least its disc's radius, so no split of this "
        "size has a smaller sum.",
        {
            **discs,
            "diameter": Segment(p, q, CANDIDATE, "p to q"),
            "in_both": Point(x, REJECTED),
        },
        [Longer([(p, rim_p)], [(p, x)]), Longer([(q, rim_q)], [(q, x)])],
        lambda: proof_question(
            "discs overlap",
            f"The disc round p holds {k:,} points, and has radius {format_number(reach)}. The disc "
            f"round q holds {len(from_p) - k:,}. Which point shows that the discs overlap?",
            x,
            {
                y: (
                    f"Point {plane.name(y)} is only in the disc round q. To show an overlap, we "
                    "need a point that is in both discs."
                )
                for y in np.intersect1d(from_p[k:], to_q[k:])[:: len(from_p) // 4 + 1].tolist()
                if plane.length(p, y) > 1.03 * reach
            },
            discs,
            lambda y: f"{format_number(plane.length(p, y))} from p",
        ),
    )


def why_discs_suffice(plane: Plane, lists: Lists, k: int) -> Proof:
    """Prove that p's part need only be sought among the prefixes of the list by distance from p.

    The example drawn is the split after the first k points. Its diameters must sum to at most d(p,
    q).
    """
    with_p, with_q = lists.from_p[:k], lists.from_p[k:]
    p, q = int(with_p[0]), int(with_q[-1])
    reach_p, reach_q = (p, farthest_of(plane, p, with_p)), (q, farthest_of(plane, q, with_q))
    lone = " and ".join(
        end for end, reach in (("p", reach_p), ("q", reach_q)) if not plane.length(*reach)
    )
    return Proof(
        "Each group fits in a disc round p or q, with a radius of at most the group's diameter. "
        "If the diameters add up to less than {diameter.length}, the discs cannot meet. So p's "
        f"group is simply the points nearest to p, and only {pluralise(len(plane) - 1, 'size')} "
        "must be tried." + (f" Here the radius round {lone} is 0." if lone else ""),
        {
            **end_labels(p, q),
            "round_p": Disc(p, plane.length(*reach_p), CURRENT, "disc round p"),
            "round_q": Disc(q, plane.length(*reach_q), CANDIDATE, "disc round q"),
            "diameter": Segment(p, q, BEST, "p to q"),
        },
        [
            Longer([reach_p], pairs_from(p, with_p)),
            Longer([reach_q], pairs_from(q, with_q)),
            SumAtMost([reach_p, reach_q], (p, q)),
        ],
    )
