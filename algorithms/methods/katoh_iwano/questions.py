"""The questions that Predict asks about the lists: who comes first, and why 2k are selected."""

from dataclasses import replace
from typing import cast

from algorithms.geometry.arrays import Indices
from algorithms.geometry.plane import Plane
from algorithms.stepping import CANDIDATE, STRUCTURE, Ask, Disc, Note, Point, Question, Segments
from algorithms.stepping.formatting import digits_to_tell_apart, format_number
from algorithms.stepping.shapes import Drawn
from algorithms.story_helpers.prediction_questions import which_is_farthest
from algorithms.story_helpers.shared_proofs import pairs_from

VISIBLE_GAP = 0.06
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
    """Ask which point is farthest from p, or nearest, with a picture that is enough to tell.

    The picture has every pair on offer, and a circle to judge them by. Where two lengths are too
    close to tell apart by eye, they are written along their pairs.
    """

    def question() -> Question | None:
        asked = which_is_farthest(plane, p, among, "point", farthest=longest).make()
        if asked is None:
            return None
        lengths = {q: plane.length(p, q) for q in cast(list[int], asked.choices)}
        best = (max if longest else min)(lengths.values())
        gap = VISIBLE_GAP * plane.box.radius
        close = {q: length for q, length in lengths.items() if abs(length - best) <= gap}
        others = sorted(length for q, length in lengths.items() if q not in close)
        shapes: dict[str, Drawn] = {
            "from": Point(p),
            "pairs": Segments(pairs_from(p, list(lengths)), CANDIDATE, "pairs to choose from"),
        }
        if others:
            shapes["circle"] = Disc(p, others[-1 if longest else 0], STRUCTURE, "equally far")
        if len(close) > 1:
            digits = digits_to_tell_apart(close.values())
            for number, (q, length) in enumerate(close.items(), 1):
                share = number / (len(close) + 1)  # spread out, so that they do not overlap
                x, y = (plane.points[p] * (1 - share) + plane.points[q] * share).tolist()
                text = f"to {plane.name(q)}: {format_number(length, digits)}"
                shapes[f"length_to_{q}"] = Note((x, y), text, CANDIDATE)
        return replace(asked, shapes=shapes)

    return Ask(question)
