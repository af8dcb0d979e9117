"""The questions that Predict asks about the lists: who comes first, and why 2k are selected."""

from dataclasses import replace
from typing import cast

from algorithms.geometry.arrays import Indices
from algorithms.geometry.plane import Plane
from algorithms.stepping import CANDIDATE, STRUCTURE, Ask, Disc, Point, Question, Segments
from algorithms.stepping.shapes import Drawn
from algorithms.story_helpers.prediction_questions import which_is_farthest
from algorithms.story_helpers.shared_proofs import pairs_from

_VISIBLE_GAP = 0.06
"""The least difference of two lengths that the eye can judge, as a share of the stage's radius."""

WHY_TWICE_K = Question(
    "We want k pairs. Why do we select the best 2k list entries, and not the best k?",
    ["A pair can be listed from both ends", "Half of them will be wrong", "To allow for ties"],
    ["A pair can be listed from both ends"],
    rebuttals=[
        "",
        "Every entry is a true pair with its true length. But two entries can be the same pair.",
        "When pairs tie, any of them will do. The trouble is that two points can list each other, "
        "and those two entries are only one pair.",
    ],
    lemma="twice k",
)


def which_partner_is_best(plane: Plane, p: int, among: Indices, longest: bool) -> Ask:
    """Ask which point is farthest from p, or nearest, with a picture of every pair on offer.

    A circle passes through the best partner that is plainly not the answer.
    """

    def question() -> Question | None:
        asked = which_is_farthest(plane, p, among, "point", farthest=longest).make()
        if asked is None:
            return None
        partners = cast(list[int], asked.choices)
        lengths = [plane.length(p, q) for q in partners]
        best = (max if longest else min)(lengths)
        gap = _VISIBLE_GAP * plane.box.radius
        others = sorted(length for length in lengths if abs(length - best) > gap)
        shapes: dict[str, Drawn] = {
            "from": Point(p),
            "pairs": Segments(pairs_from(p, partners), CANDIDATE, "pairs to choose from"),
        }
        if others:
            shapes["circle"] = Disc(p, others[-1 if longest else 0], STRUCTURE, "equally far")
        return replace(asked, shapes=shapes)

    return Ask(question)
