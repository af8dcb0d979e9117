"""Proofs that Katoh and Iwano's rounds discard no pair that the answer needs.

In a round, each point lists its best neighbours, and the best 2k of the listed pairs (triplets) are
selected. The cut is the worst of the selected triplets. A point leaves if any triplet on its list
is not selected.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from algorithms.geometry.arrays import Ends, Indices, Mask
from algorithms.geometry.plane import Plane
from algorithms.methods.katoh_iwano.events import Cut, Listed, RoundBegan
from algorithms.stepping import BEST, CANDIDATE, CURRENT, Disc, Segment, Segments
from algorithms.stepping.proof import Best, Longer, Proof, WhyNot
from algorithms.stepping.shapes import Drawn
from algorithms.story_helpers.phrases import pluralise, point_field
from algorithms.story_helpers.proof_questions import proof_question
from algorithms.story_helpers.shared_proofs import pairs_from, unmeasured_segment

_MAX_DRAWN = 300


@dataclass(frozen=True)
class Round:
    """The points, lists and selected pairs of one round, with the proofs about that round."""

    plane: Plane
    longest: bool
    left: Indices
    neighbours: Indices
    selected: Indices
    chosen: Mask

    def why_the_cut_is_safe(self) -> Proof:
        """Prove that no pair worse than the last selected triplet is among the k best."""
        return Proof(
            f"A pair can be listed twice, once from each end. So {len(self.selected):,} triplets "
            f"are at least {pluralise(self._k, 'different pair')}, all at least as {self._quality} "
            "as the cut, {cut.length}. So no pair worse than the cut is needed, nor any more that "
            "only tie with it.",
            self._cut_shapes(),
            [self._no_worse(self._pairs, [self.cut])],
            lambda: proof_question(
                "twice k",
                "We want k pairs. Why will the best 2k triplets be selected, and not the best k?",
                "A pair can be listed from both ends",
                {
                    "Half of them will be wrong": (
                        "Every triplet is a true pair with its true length."
                    ),
                    "To allow for ties": (
                        "Any of a tie will do. The trouble is that (i, j) and (j, i) are one pair."
                    ),
                },
                {},
            ),
        )

    def why_points_leave(self) -> Proof | None:
        """Prove that a point with a rejected triplet has no unlisted pair that is needed.

        The example drawn is the leaving point with the most selected triplets. Return None if no
        point leaves.
        """
        kept = np.where(self.chosen.all(axis=1), -1, self.chosen.sum(axis=1))
        if kept.max() < 0:
            return None
        row = int(kept.argmax())
        p, listed = int(self.left[row]), self.neighbours[row]
        unlisted = np.setdiff1d(self.left, [p, *listed])[:_MAX_DRAWN]
        side, saved = "outside" if self.longest else "inside", int(kept[row])
        return Proof(
            f"The circle round {point_field(p)} has the cut, {{cut.length}}, as its radius. "
            + (
                f"Its list runs best first. The first {pluralise(saved, 'pair')} made the cut and "
                "went into C, and the rest, down to {last}, missed it. So no partner that is not "
                f"saved lies {side} the circle."
                if saved
                else "Even the best partner on its list missed the cut, so no point in play lies "
                f"{side} the circle. None of its pairs with them is needed."
            ),
            self._leaving_point_shapes(row),
            [
                self._no_worse([(p, int(listed[-1]))], pairs_from(p, unlisted)),
                self._no_worse(self._pairs, [(p, int(listed[-1]))]),
            ],
            lambda: proof_question(
                "the list was cut",
                f"The list of {self.plane.name(p)} reaches past the cut. Why may that point leave?",
                "Its unlisted pairs are worse still",
                {
                    "It is in none of the best pairs": (
                        "It may be in some. But those are on its list, and have been saved in C."
                    ),
                    "Half the points must leave": (
                        "That is a result, not the reason: the 2k triplets are too few to fill "
                        "more lists."
                    ),
                },
                self._leaving_point_shapes(row),
            ),
        )

    def why_not(self, a: int, b: int, number: int) -> Proof | None:
        """Prove that the unmeasured pair a, b was not needed, because a left in this round.

        `number` is the number of this round. Return None if a did not leave. As the pair was not
        measured, b is not on the list of a.
        """
        row = int(np.searchsorted(self.left, a))
        if self.chosen[row].all():
            return None
        last = a, int(self.neighbours[row, -1])
        return Proof(
            f"Point {self.plane.name(a)} left in round {number}, without {point_field(b)} on "
            f"its list. So {{pair}} ({{pair.length}}) is no {self._quality}er than the list's "
            "last, {last} ({last.length}). That missed the cut: "
            f"{pluralise(self._k, 'pair')} at least as {self._quality} had been found.",
            self._leaving_point_shapes(row) | {"pair": unmeasured_segment(a, b)},
            [self._no_worse([last], [(a, b)]), self._no_worse(self._pairs, [last])],
        )

    @property
    def _quality(self) -> str:
        return "long" if self.longest else "short"

    @property
    def _k(self) -> int:
        return (len(self.selected) + 1) // 2

    @property
    def cut(self) -> Ends:
        """The worst of the selected pairs."""
        i, j = self.selected[-1].tolist()
        return i, j

    @property
    def _pairs(self) -> list[Ends]:
        return [(i, j) for i, j in self.selected.tolist()]

    def _no_worse(self, these: list[Ends], those: list[Ends]) -> Longer:
        """Return the claim that each pair of `these` is at least as good as each of `those`."""
        return Longer(these, those) if self.longest else Longer(those, these)

    def _cut_shapes(self) -> dict[str, Drawn]:
        return {
            "selected": Segments(self.selected[-_MAX_DRAWN:], BEST, "selected"),
            "cut": Segment(*self.cut, CURRENT, "the cut"),
        }

    def _leaving_point_shapes(self, row: int) -> dict[str, Drawn]:
        p, listed = int(self.left[row]), self.neighbours[row]
        return {
            "circle": Disc(p, self.plane.length(*self.cut), CURRENT, "as far as the cut"),
            "cut": Segment(*self.cut, CURRENT, "the cut"),
            "list": Segments(
                pairs_from(p, listed[self.chosen[row]]), BEST, "selected from its list"
            ),
            "last": Segment(p, int(listed[-1]), CANDIDATE, "last of its list"),
        }


def why_pairs_are_the_best(plane: Plane, cuts: list[Ends], longest: bool, best: Indices) -> Proof:
    """Prove that no pair outside the candidate set beats the answer, `best`.

    `cuts` holds the worst selected pair of each round.
    """
    pairs = [(i, j) for i, j in best.tolist()]
    shapes: dict[str, Drawn] = {"best": Segments(best[:_MAX_DRAWN], BEST, "the best pairs")}
    if not cuts:
        return Proof("With no round played, C held every pair.", shapes, [Best(pairs, longest)])
    hardest = cuts[int(plane.rank(np.array(cuts), 1, longest=longest)[0])]
    shapes["cut"] = Segment(*hardest, CURRENT, "the hardest cut")
    shapes["last"] = Segment(*pairs[-1], BEST, "the last of them")
    return Proof(
        "A pair that never reached C failed to beat some round's cut, and the hardest cut was "
        "{cut.length}. Even the last pair of the answer, at {last.length}, is as good as that. So "
        "nothing outside C could take its place.",
        shapes,
        [Best(pairs, longest), Longer(pairs, cuts) if longest else Longer(cuts, pairs)],
    )


def reasons(plane: Plane, events: Sequence[object], longest: bool) -> WhyNot:
    """Return a function that explains why the algorithm did not measure a given pair."""
    rounds = []
    for event in events:
        match event:
            case RoundBegan(left):
                pass
            case Listed(neighbours):
                pass
            case Cut(selected, chosen):
                rounds.append(Round(plane, longest, left, neighbours, selected, chosen))

    def why_not(a: int, b: int) -> Proof | None:
        for number, round_ in enumerate(rounds, 1):
            if proof := round_.why_not(a, b, number) or round_.why_not(b, a, number):
                return proof
        return None

    return why_not
