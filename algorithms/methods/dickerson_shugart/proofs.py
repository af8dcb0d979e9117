"""Theorem 1 as a picture, and as a chain from any pair up to one that was measured."""

from collections import deque
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

import numpy as np

from algorithms.geometry.arrays import Ends
from algorithms.geometry.delaunay import Delaunay
from algorithms.geometry.plane import Plane
from algorithms.geometry.predicates import compare_distance
from algorithms.methods.dickerson_shugart.events import DiagramBuilt, Finished
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    STRUCTURE,
    Arrows,
    Disc,
    Segment,
    Segments,
)
from algorithms.stepping.proof import Best, EmptyCircle, Longer, Measured, Proof, Side, WhyNot
from algorithms.telling.lemmas import Backdrop, held_by_perpendiculars, minding_repeats, skipped
from algorithms.telling.words import counted

_MOST_EDGES_DRAWN = 3000


def theorem_1(plane: Plane, diagram: Delaunay, pair: Ends, moral: str) -> Proof | None:
    """The ray from v through w leaves w's Voronoi cell at the centre of an empty circle."""
    exits = [
        (*ends, *found) for ends in (pair, pair[::-1]) if (found := _exit(plane, diagram, *ends))
    ]
    if not exits:
        return None
    v, w, reach, x = min(exits, key=lambda exit_: exit_[2])
    start, end = plane.box.shrink(plane.points[[v, w]])
    stretch = float(min(reach, Fraction(10**6)))
    centre_x, centre_y = plane.box.grow(end + stretch * (end - start)).tolist()
    return Proof(
        f"Blow up a circle behind {plane.name(w)}, on the line from {plane.name(v)}. The first "
        f"point that it meets, {plane.name(x)}, is a Delaunay neighbour, and {{longer}} is longer "
        "than {pair}. " + moral,
        {
            **_backdrop(diagram),
            "circle": Disc(
                (centre_x, centre_y), stretch * plane.length(v, w), CURRENT, "empty circle"
            ),
            "ray": Segments([(plane.at[w], (centre_x, centre_y))], CURRENT, "empty circle"),
            "pair": Segment(v, w, BEST, "the pair"),
            "longer": Segment(v, x, CANDIDATE, "a longer pair"),
            "edge": Arrows([(w, x)], CURRENT, "Delaunay edge"),
        },
        [EmptyCircle((w, x)), Side([x], (v, w), beyond=True), Longer([(v, x)], [(v, w)], True)],
    )


def why_queued_in_time(plane: Plane, diagram: Delaunay, pair: Ends) -> Proof:
    moral = "That one was reported earlier, and put this pair in the queue: no pair can be missed."
    return theorem_1(plane, diagram, pair, moral) or held_by_perpendiculars(
        pair,
        [plane.sets[0]] * 2,
        "No point lies past the perpendicular at either end of {pair}, so parallel lines hold the "
        "set there. No move of one end makes such a pair longer, which is why the queue starts "
        "with the antipodal pairs.",
        _backdrop(diagram),
    )


def why_edges_suffice(plane: Plane, diagram: Delaunay) -> Proof | None:
    """Shown on the pair with the largest circle, among some short ones."""
    moral = "So every pair is one edge from a longer pair, unless no point lies behind either end."
    edges = diagram.edges[:: len(diagram.edges) // 100 + 1].tolist()
    pairs = [(a, c) for a, b in edges for c in diagram.neighbours[b][:1] if c != a]
    proofs = [proof for pair in pairs if (proof := theorem_1(plane, diagram, pair, moral))]
    sized = [(getattr(proof.shapes["circle"], "radius", 0), proof) for proof in proofs]
    fitting = [entry for entry in sized if entry[0] < plane.box.radius / 3] or sized
    return max(fitting, key=lambda entry: entry[0])[1] if fitting else None


def why_none_is_missed(plane: Plane, diagram: Delaunay, reported: list[Ends]) -> Proof:
    return Proof(
        "A longer pair that was missed could climb, edge by edge, through ever longer pairs to an "
        "antipodal one. That was queued and reported, which queued the pair below it, and so on "
        "all the way down. So none was missed.",
        {**_backdrop(diagram), "reported": Segments(reported, BEST)},
        [Best(tuple(reported))],
    )


def reasons(plane: Plane, events: Sequence[object]) -> WhyNot:
    diagram = next(event.diagram for event in events if isinstance(event, DiagramBuilt))
    reported = next(event.reported for event in events if isinstance(event, Finished))
    site_at = {plane.at[site]: site for site in diagram.neighbours}

    def why_not(a: int, b: int) -> Proof:
        chain = _climb(plane, diagram, (site_at[plane.at[a]], site_at[plane.at[b]]))
        moves = [
            (old, new)
            for pair, higher in pairwise(chain)
            for old, new in zip(pair, higher, strict=True)
            if old != new
        ]
        chain[0] = a, b
        return Proof(
            f"Moving an end along {counted(len(moves), 'Delaunay edge')} "
            "leads to ever longer pairs, from {pair.length} up to {top} at {top.length}. That one "
            "was measured, and even it does not beat the last pair reported, at {last.length}.",
            {
                **_backdrop(diagram),
                "last": Segment(*reported[-1], BEST, "last reported"),
                **(
                    {"between": Segments(chain[1:-1], CANDIDATE, "on the way")} if chain[2:] else {}
                ),
                "pair": skipped(a, b),
                "top": Segment(*chain[-1], CANDIDATE, "measured"),
                "climb": Arrows(moves, CURRENT, "the climb"),
            },
            [
                *(Longer([higher], [pair], strictly=True) for pair, higher in pairwise(chain)),
                *map(EmptyCircle, moves),
                Measured(chain[-1:]),
                Longer(reported, chain[-1:]),
            ],
        )

    return minding_repeats(plane, why_not)


def _climb(plane: Plane, diagram: Delaunay, start: Ends) -> list[Ends]:
    """The fewest moves to a measured pair. By theorem 1 only antipodal pairs have no way up."""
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


def _exit(plane: Plane, diagram: Delaunay, v: int, w: int) -> tuple[Fraction, int] | None:
    """How many times d(v, w) past w the ray leaves w's cell, and into whose."""
    origin = np.array([Fraction(c) for c in plane.at[w]])
    way = origin - [Fraction(c) for c in plane.at[v]]
    offsets = {x: [Fraction(c) for c in plane.at[x]] - origin for x in diagram.neighbours[w]}
    ahead = [(to @ to / (2 * (to @ way)), x) for x, to in offsets.items() if to @ way > 0]
    return min(ahead, default=None)


def _backdrop(diagram: Delaunay) -> Backdrop:
    if len(diagram.edges) > _MOST_EDGES_DRAWN:
        return {}
    return {"delaunay": Segments(diagram.edges, STRUCTURE, "Delaunay diagram")}
