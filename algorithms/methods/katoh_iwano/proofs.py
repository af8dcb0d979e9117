"""Proofs that Katoh and Iwano's rounds discard no pair that the answer needs.

In a round, each point lists its best partners, and the best 2k entries of all the lists are
selected. The cut is the worst of the selected entries. A point leaves if any entry on its list is
not selected.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from algorithms.geometry.arrays import Ends, Indices, Mask
from algorithms.geometry.plane import Plane
from algorithms.methods.katoh_iwano.events import Cut, Listed, RoundBegan
from algorithms.methods.katoh_iwano.list_displays import ListedPairs
from algorithms.methods.katoh_iwano.questions import WHY_TWICE_K
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    STRUCTURE,
    Disc,
    Point,
    Points,
    Segment,
    Segments,
)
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

    @property
    def example_row(self) -> int | None:
        """The row of the leaving point with the most selected entries, or None if none leaves."""
        kept = np.where(self.chosen.all(axis=1), -1, self.chosen.sum(axis=1))
        return int(kept.argmax()) if kept.max() >= 0 else None

    def why_the_cut_is_safe(self) -> Proof:
        """Prove that no pair worse than the last selected entry is among the k best."""
        return Proof(
            f"A pair can be listed twice, once from each end. So the {len(self.selected):,} "
            f"selected entries hold at least {pluralise(self._k, 'different pair')}, which is all "
            f"we want. None is {self._worse} than the cut, {{cut.length}}. So from now on, only a "
            f"pair that is {self._quality}er than the cut can change the answer.",
            self._cut_shapes(),
            [self._no_worse(self._pairs, [self.cut])],
            lambda: WHY_TWICE_K,
        )

    def why_points_leave(self) -> Proof | None:
        """Prove that the leaving point of `example_row` has no unlisted pair that is needed."""
        if (row := self.example_row) is None:
            return None
        p, listed = int(self.left[row]), self.neighbours[row]
        unlisted = np.setdiff1d(self.left, [p, *listed])[:_MAX_DRAWN]
        side, name = "outside" if self.longest else "inside", point_field(p)
        if self.chosen[row].any():
            ending = (
                f"Its list runs from the {self._quality}est pair down to {{last}}, which missed "
                f"the cut. So every such partner is on the list and was selected, and {name} has "
                "nothing more to offer."
            )
        else:
            ending = (
                "But even the first pair on its list missed the cut. So there is no such partner, "
                f"and {name} has nothing to offer."
            )
        return Proof(
            f"The circle round {name} has the cut, {{cut.length}}, as its radius. To beat the cut, "
            f"{name} needs a partner from this round {side} the circle. {ending}",
            self._leaving_point_shapes(row),
            [
                self._no_worse([(p, int(listed[-1]))], pairs_from(p, unlisted)),
                self._no_worse(self._pairs, [(p, int(listed[-1]))]),
            ],
            lambda: proof_question(
                "the list was cut",
                f"The last entry of {self.plane.name(p)} missed the cut. Which reason for leaving "
                "holds for every such point?",
                "Its unlisted pairs are worse still",
                {
                    "It is in none of the best pairs": (
                        "That is true of some points that leave, but not of all. An earlier entry "
                        "on the list may have made the cut, and been saved."
                    ),
                    "Half the points must leave": (
                        "At least half do leave, but that is the result. Each point needs a reason "
                        "of its own, and the reason is on its list."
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
            f"its list. So {{pair}} ({{pair.length}}) is no {self._quality}er than the last pair "
            "on that list, {last} ({last.length}). Even that pair missed the cut, because we "
            f"already had {pluralise(self._k, 'pair')} at least as {self._quality}.",
            self._leaving_point_shapes(row) | {"pair": unmeasured_segment(a, b)},
            [self._no_worse([last], [(a, b)]), self._no_worse(self._pairs, [last])],
        )

    @property
    def _worse(self) -> str:
        return "shorter" if self.longest else "longer"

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
        leaving = self.left[~self.chosen.all(axis=1)]
        return {
            "gone_now": Points(leaving[:_MAX_DRAWN], STRUCTURE, "leaves in this round"),
            "circle": Disc(p, self.plane.length(*self.cut), CURRENT, "as far as the cut"),
            "cut": Segment(*self.cut, CURRENT, "the cut"),
            "list": Segments(
                pairs_from(p, listed[self.chosen[row]]), BEST, "selected from its list"
            ),
            "last": Segment(p, int(listed[-1]), CANDIDATE, "last of its list"),
        }


def why_the_list_is_right(lists: ListedPairs, row: int) -> Proof:
    """Show that no partner that is missing from list `row` beats the last one on it."""
    p, listed = int(lists.left[row]), lists.neighbours[row].tolist()
    last = [(p, listed[-1])]
    unlisted = pairs_from(p, np.setdiff1d(lists.left, [p, *listed])[:_MAX_DRAWN])
    side, better = ("inside", "longer") if lists.longest else ("outside", "shorter")
    return Proof(
        f"The circle round {{point}} passes through the last partner on its list. Every point of "
        f"this round that is not on the list lies {side} the circle, or on it. So without seeing "
        f"the other pairs of {{point}}, we know that none is {better} than {{last}}.",
        {
            "point": Point(p),
            "list": Segments(pairs_from(p, listed), CURRENT, "its list"),
            "last": Segment(p, listed[-1], CANDIDATE, "last of its list"),
            "circle": Disc(p, lists.plane.length(p, listed[-1]), CANDIDATE, "equally far"),
        },
        [Longer(last, unlisted) if lists.longest else Longer(unlisted, last)],
    )


def why_pairs_are_the_best(plane: Plane, cuts: list[Ends], longest: bool, best: Indices) -> Proof:
    """Prove that no pair outside the candidate set beats the answer, `best`.

    `cuts` holds the worst selected pair of each round.
    """
    pairs = [(i, j) for i, j in best.tolist()]
    shapes: dict[str, Drawn] = {"best": Segments(best[:_MAX_DRAWN], BEST, "the best pairs")}
    if not cuts:
        text = "There were too few points to need a round, so every pair was measured and saved."
        return Proof(text, shapes, [Best(pairs, longest)])
    quality = "long" if longest else "short"
    hardest = cuts[int(plane.rank(np.array(cuts), 1, longest=longest)[0])]
    shapes["cut"] = Segment(*hardest, CURRENT, f"the {quality}est cut")
    shapes["last"] = Segment(*pairs[-1], BEST, "the last of them")
    return Proof(
        "A pair goes unsaved only if it fails to beat the cut of some round. The "
        f"{quality}est cut was {{cut.length}}. Even the last pair of the answer, at "
        f"{{last.length}}, is at least that {quality}. So no unsaved pair could take its place.",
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
