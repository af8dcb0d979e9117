"""Proofs that Dickerson and Shugart's algorithm misses none of the longest pairs.

They rest on the paper's theorem 1: a pair that is not antipodal can be made longer by moving one of
its ends along a Delaunay edge. Repeating such moves gives a chain of ever longer pairs.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from algorithms.geometry.arrays import Ends
from algorithms.geometry.delaunay import Delaunay
from algorithms.geometry.plane import Plane
from algorithms.geometry.predicates import compare_distance
from algorithms.methods.dickerson_shugart.events import DiagramBuilt, Finished
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    REJECTED,
    STRUCTURE,
    Arrows,
    Disc,
    HalfPlane,
    Segment,
    Segments,
)
from algorithms.stepping.proof import (
    Best,
    EmptyCircle,
    Longer,
    Measured,
    Proof,
    ProofClaim,
    Side,
    WhyNot,
)
from algorithms.stepping.shapes import Drawn
from algorithms.story_helpers.phrases import pluralise, point_field
from algorithms.story_helpers.proof_questions import proof_question, which_point_beats
from algorithms.story_helpers.shared_proofs import (
    Backdrop,
    no_point_beyond_proof,
    unmeasured_segment,
    with_duplicate_proofs,
)

_MAX_EDGES_DRAWN = 3000


def theorem_1(plane: Plane, diagram: Delaunay, pair: Ends, conclusion: str) -> Proof | None:
    """Prove that moving one end of `pair` along a Delaunay edge makes a longer pair.

    Extend the pair (v, w) past w. That ray leaves w's Voronoi cell at the centre of an empty circle
    through w and a neighbour x, and (v, x) is the longer pair. `conclusion` ends the proof's text.
    Return None if no point lies past either end of the pair.
    """
    if not (nearer := _nearer_exit(plane, diagram, pair)):
        return None
    v, w, x, stretch = nearer
    start, end = plane.box.normalise(plane.points[[v, w]])
    centre_x, centre_y = plane.box.denormalise(end + stretch * (end - start)).tolist()
    return Proof(
        f"Grow a circle that touches {point_field(w)} on the side away from {point_field(v)}. It "
        f"first meets {point_field(x)}. The circle is empty, so an edge joins {point_field(w)} to "
        f"{point_field(x)}. Point {point_field(x)} lies past {point_field(w)}, so {{longer}} is "
        f"longer than {{pair}}. {conclusion}",
        {
            **_diagram_shapes(diagram),
            "beyond": HalfPlane(w, v, STRUCTURE, "past an end"),
            "pair": Segment(v, w, REJECTED, "the pair"),
            "circle": Disc(
                (centre_x, centre_y), stretch * plane.length(v, w), CURRENT, "empty circle"
            ),
            "ray": Segments([(plane.at[w], (centre_x, centre_y))], CURRENT, "empty circle"),
            "edge": Segments([(w, x)], BEST, "Delaunay edge"),
            "longer": Segment(v, x, CANDIDATE, "a longer pair"),
        },
        [EmptyCircle((w, x)), Side([x], (v, w), beyond=True), Longer([(v, x)], [(v, w)], True)],
        lambda: which_point_beats(
            plane,
            "theorem 1",
            f"Keep {plane.name(v)} still, and move {plane.name(w)} along one edge. Which move "
            "beats {pair}?",
            (v, w),
            x,
            diagram.neighbours[w],
            {**_diagram_shapes(diagram), "pair": Segment(v, w, CURRENT, "the pair")},
        ),
        origins={"circle": "pair", "longer": "pair"},
    )


def why_queued_in_time(plane: Plane, diagram: Delaunay, pair: Ends) -> Proof:
    """Prove that `pair` was queued before its turn: a longer pair added it, or it is antipodal."""
    conclusion = "That longer pair was reported earlier, and offered {pair} to the queue."
    return theorem_1(plane, diagram, pair, conclusion) or no_point_beyond_proof(
        pair,
        [plane.sets[0]] * 2,
        "Draw a line through each end of {pair}, at right angles to it. All the points lie between "
        "these two parallel lines. The queue starts with the pairs that parallel lines can touch "
        "like this, so {pair} could not be missed.",
        _diagram_shapes(diagram),
    )


def why_edges_suffice(plane: Plane, diagram: Delaunay) -> Proof | None:
    """Prove that the search need only follow Delaunay edges, by drawing theorem 1 on an example.

    The example is chosen from a sample of short pairs. It has the largest empty circle that fits
    well in the picture. Return None if the sample has no example.
    """
    conclusion = "Any pair with a point past one of its ends can grow in this way."
    edges = diagram.edges[:: len(diagram.edges) // 100 + 1].tolist()
    pairs = [(a, c) for a, b in edges for c in diagram.neighbours[b][:1] if c != a]
    radii = {
        pair: nearer.stretch * plane.length(*pair)
        for pair in pairs
        if (nearer := _nearer_exit(plane, diagram, pair))
    }
    fitting = [pair for pair in radii if radii[pair] < plane.box.radius / 3] or list(radii)
    if not fitting:
        return None
    return theorem_1(plane, diagram, max(fitting, key=radii.__getitem__), conclusion)


def why_none_is_missed(plane: Plane, diagram: Delaunay, reported: list[Ends]) -> Proof:
    """Prove that the reported pairs are the longest, by tracing one back to an antipodal pair.

    Of the last few pairs reported, the proof draws the pair with the longest chain of moves.
    """
    pairs = [pair for pair in reported[-12:] if all(end in diagram.neighbours for end in pair)]
    chains = (_chain_to_antipodal_pair(plane, diagram, pair) for pair in pairs)
    chain = max(chains, key=len, default=reported[:1])
    shapes: dict[str, Drawn] = {
        "pair": Segment(*chain[0], CANDIDATE, "the pair"),
        "top": Segment(*chain[-1], BEST, "a starting pair"),
    }
    if moves := _moves(chain):
        shapes["on_the_way"] = Segments(chain, CANDIDATE)
        shapes["climb"] = Arrows(moves, CURRENT, "moves along edges")
    return Proof(
        "Any pair can grow, one edge at a time, into a starting pair"
        + (". Here {pair} grows into {top}. " if moves else ", such as {top}. ")
        + "The search follows that path backwards: each pair that it reports adds the next shorter "
        "pair to the queue. So every pair is in the queue before its turn comes.",
        {**_diagram_shapes(diagram), **shapes},
        [Best(tuple(reported)), *_chain_claims(chain)],
        lambda: proof_question(
            "none is missed",
            "Why can no unmeasured pair be longer than a reported pair? (Antipodal pairs are the "
            "starting pairs.)",
            "A longer pair would have queued it",
            {
                "They are not antipodal": (
                    "A pair need not be a starting pair to be reported. A longer pair, one edge "
                    "away, can add it to the queue."
                ),
                "They are not Delaunay edges": (
                    "Edges are short. They only move the end of a pair, and the long pairs "
                    "themselves are seldom edges."
                ),
            },
            {},
        ),
    )


def reasons(plane: Plane, events: Sequence[object]) -> WhyNot:
    """Return a function that explains why the algorithm did not measure a given pair."""
    diagram = next(event.diagram for event in events if isinstance(event, DiagramBuilt))
    reported = next(event.reported for event in events if isinstance(event, Finished))
    site_at = {plane.at[site]: site for site in diagram.neighbours}

    def why_not(a: int, b: int) -> Proof:
        chain = _chain_to_measured_pair(
            plane, diagram, (site_at[plane.at[a]], site_at[plane.at[b]])
        )
        moves, chain_claims = _moves(chain), _chain_claims(chain)
        chain[0] = a, b
        return Proof(
            f"Move its ends along {pluralise(len(moves), 'edge')}, and {{pair}} ({{pair.length}}) "
            "grows into {top} ({top.length}). That longer pair was measured, and even it is no "
            "longer than the last pair reported, {last} ({last.length}).",
            {
                **_diagram_shapes(diagram),
                "last": Segment(*reported[-1], BEST, "last reported"),
                **(
                    {"between": Segments(chain[1:-1], CANDIDATE, "on the way")} if chain[2:] else {}
                ),
                "pair": unmeasured_segment(a, b),
                "top": Segment(*chain[-1], CANDIDATE, "measured"),
                "climb": Arrows(moves, CURRENT, "moves along edges"),
            },
            [
                Longer(chain[1:2], chain[:1], True),
                *chain_claims,
                Measured(chain[-1:]),
                Longer(reported, chain[-1:]),
            ],
        )

    return with_duplicate_proofs(plane, why_not)


def _moves(chain: list[Ends]) -> list[Ends]:
    """Return the Delaunay edge along which an end moves from each pair of a chain to the next."""
    ends = (zip(pair, higher, strict=True) for pair, higher in pairwise(chain))
    return [(old, new) for step in ends for old, new in step if old != new]


def _chain_claims(chain: list[Ends]) -> list[ProofClaim]:
    """Return the claims that a chain's pairs grow longer, and that its moves are Delaunay edges."""
    longer = [Longer([higher], [pair], strictly=True) for pair, higher in pairwise(chain)]
    return [*longer, *map(EmptyCircle, _moves(chain))]


def _chain_to_antipodal_pair(plane: Plane, diagram: Delaunay, start: Ends) -> list[Ends]:
    """Return a chain of ever longer pairs from `start`, by applying theorem 1 while it applies."""
    chain = [start]
    while True:
        v, w = chain[-1]
        if found := _ray_exit(plane, diagram, v, w):
            chain.append((v, found[1]))
        elif found := _ray_exit(plane, diagram, w, v):
            chain.append((found[1], w))
        else:
            return chain


def _chain_to_measured_pair(plane: Plane, diagram: Delaunay, start: Ends) -> list[Ends]:
    """Return the shortest chain of ever longer pairs from `start` to a pair that was measured.

    Each link moves one end along a Delaunay edge. The search always succeeds: by theorem 1, only an
    antipodal pair has no longer neighbour, and every antipodal pair was measured.
    """
    at, measured = plane.at, plane.measured or {}

    def higher(v: int, w: int) -> Iterator[Ends]:
        moved = [(v, x) for x in diagram.neighbours[w]] + [(u, w) for u in diagram.neighbours[v]]
        return ((a, b) for a, b in moved if compare_distance(at[a], at[b], at[v], at[w]) > 0)

    chains, seen = deque([[start]]), {start}
    while (min(top := chains[0][-1]), max(top)) not in measured:
        chain = chains.popleft()
        chains += [[*chain, pair] for pair in higher(*top) if pair not in seen]
        seen.update(higher(*top))
    return chains[0]


class _Exit(NamedTuple):
    """Where the ray from v through w passes from w's Voronoi cell into that of x."""

    v: int
    w: int
    x: int
    stretch: float
    """How far past w that is, as a multiple of d(v, w). It is capped, for drawing."""


def _nearer_exit(plane: Plane, diagram: Delaunay, pair: Ends) -> _Exit | None:
    """Extend the pair past both ends, and return the exit that is nearer its end, or None."""
    exits = [
        (v, w, *found) for v, w in (pair, pair[::-1]) if (found := _ray_exit(plane, diagram, v, w))
    ]
    if not exits:
        return None
    v, w, reach, x = min(exits, key=lambda exit_: exit_[2])
    return _Exit(v, w, x, float(min(reach, Fraction(10**6))))


def _ray_exit(plane: Plane, diagram: Delaunay, v: int, w: int) -> tuple[Fraction, int] | None:
    """Find where the ray from v through w leaves w's Voronoi cell.

    Return how far past w that is, as a multiple of d(v, w), and the point whose cell the ray
    enters. Return None if the ray never leaves.
    """

    def dot(a: int, b: int) -> int:
        """Return the dot product of the vectors from w to a and from w to b."""
        (ax, ay), (bx, by), (wx, wy) = plane.integers[a], plane.integers[b], plane.integers[w]
        return (ax - wx) * (bx - wx) + (ay - wy) * (by - wy)

    ahead = [x for x in diagram.neighbours[w] if dot(x, v) < 0]
    return min(((Fraction(dot(x, x), -2 * dot(x, v)), x) for x in ahead), default=None)


def _diagram_shapes(diagram: Delaunay) -> Backdrop:
    if len(diagram.edges) > _MAX_EDGES_DRAWN:
        return {}
    return {"delaunay": Segments(diagram.edges, STRUCTURE, "Delaunay diagram")}
