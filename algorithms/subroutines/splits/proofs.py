"""Proofs that the best split lies in two disjoint discs: lemma 6 in Alsuwaiyel's paper.

The discs are centred on p and q, the two points that are farthest apart.
"""

import numpy as np

from algorithms.geometry.plane import Plane
from algorithms.stepping import BEST, CANDIDATE, CURRENT, REJECTED, Disc, Point, Segment
from algorithms.stepping.proof import Best, Longer, Proof, SumAtMost
from algorithms.story_helpers.proof_questions import proof_question
from algorithms.story_helpers.shared_proofs import farthest_of, pairs_from
from algorithms.subroutines.splits.events import Lists


def why_p_and_q_are_separated(plane: Plane, p: int, q: int) -> Proof:
    """Prove that a split whose diameters sum to less than d(p, q) must separate p from q."""
    third = plane.length(p, q) / 3
    return Proof(
        "No pair is longer than {diameter}, so cutting off p alone costs at most "
        "{diameter.length}. To beat that, p and q must part, and the parts lie in discs round them "
        "whose radii sum to less. Such discs, like these two, cannot meet.",
        {
            "diameter": Segment(p, q, CANDIDATE, "p to q"),
            "round_p": Disc(p, third * 1.4, CURRENT, "two discs that do not meet"),
            "round_q": Disc(q, third * 1.2, CURRENT, "two discs that do not meet"),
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
    discs = {
        "round_p": Disc(p, plane.length(p, rim_p), CURRENT, "disc round p"),
        "round_q": Disc(q, plane.length(q, rim_q), CANDIDATE, "disc round q"),
    }
    return Proof(
        f"Point {plane.name(x)} is among the {k:,} nearest to p, and also among the "
        f"{len(from_p) - k:,} nearest to q. So discs that hold so many points overlap, and no "
        f"split with {k:,} in p's part can beat {{diameter.length}}.",
        {
            **discs,
            "diameter": Segment(p, q, CANDIDATE, "p to q"),
            "in_both": Point(x, REJECTED),
        },
        [Longer([(p, rim_p)], [(p, x)]), Longer([(q, rim_q)], [(q, x)])],
        lambda: proof_question(
            "discs overlap",
            f"One disc holds the {k:,} nearest p, and the other the {len(from_p) - k:,} nearest q. "
            f"Which point shows that the best split does not put {k:,} with p?",
            x,
            {
                y: (
                    f"Point {plane.name(y)} is in one disc only. It takes a point in both to show "
                    f"that they overlap."
                )
                for y in np.intersect1d(from_p[k:], to_q[k:])[:: len(from_p) // 4 + 1].tolist()
                if plane.length(p, y) > 1.03 * plane.length(p, rim_p)
            },
            discs,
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
    return Proof(
        "Each part lies within its diameter of p or of q. So parts whose diameters sum to less "
        "than {diameter.length} lie in discs that do not meet, and p's part is just the points "
        f"nearest p. That leaves at most {len(plane) - 1:,} splits to try.",
        {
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
