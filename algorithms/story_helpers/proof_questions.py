"""Questions that ask the reader why a step is right.

Each question belongs to a proof, and is asked before that proof is shown.
"""

import zlib
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.stepping.formatting import format_number
from algorithms.stepping.question import Choice, Question
from algorithms.stepping.shapes import Drawn
from algorithms.story_helpers.phrases import describe_length, name_pair

_MAX_WRONG_CHOICES = 3
CLEARLY_SHORTER = 0.97
"""The fraction of a length that a wrong choice must stay below, so that it looks shorter."""


def proof_question(
    lemma: str,
    text: str,
    right: Choice,
    wrong: Mapping[Choice, str],
    shapes: Mapping[str, Drawn],
    note: Callable[[Any], str] | None = None,
) -> Question | None:
    """Return a question on the argument named `lemma`, or None if there are no wrong choices.

    `wrong` maps each wrong choice to a sentence on why it is wrong, and the first three are used.
    The choices are shuffled in a repeatable way, so that their order does not reveal the answer.
    `note` gives the measurement to write beside a choice.
    """
    if not wrong:
        return None
    choices = [right, *list(wrong)[:_MAX_WRONG_CHOICES]]
    choices.sort(key=lambda choice: zlib.crc32(f"{choice}{text}".encode()))
    rebuttals = [wrong.get(choice, "") for choice in choices]
    notes = list(map(note, choices)) if note else []
    return Question(text, choices, [right], None, rebuttals, shapes, lemma, notes)


def which_point_beats(
    plane: Plane,
    lemma: str,
    text: str,
    pair: Ends,
    witness: int,
    others: Iterable[int],
    shapes: Mapping[str, Drawn],
) -> Question | None:
    """Return a question that asks which point shows that `pair` is not the longest.

    The right answer is `witness`, which makes a longer pair with the first point of `pair`. The
    wrong choices are points in `others` that make a clearly shorter pair with both ends. Return
    None if there are no such points. "{pair}" in the text is replaced by the pair's name
    and length.
    """
    a, b = pair
    length = plane.length(a, b)
    farther_end = {
        x: max(pair, key=lambda end: plane.length(end, x)) for x in others if x not in pair
    }
    short = [x for x, end in farther_end.items() if plane.length(end, x) < CLEARLY_SHORTER * length]
    short.sort(key=lambda x: -plane.length(farther_end[x], x))

    def is_in_own_set(x: int) -> bool:
        return plane.split is not None and (x < plane.split) == (a < plane.split)

    def note(x: int) -> str:
        where = (
            "in the same set as"
            if is_in_own_set(x)
            else f"{format_number(plane.length(a, x))} from"
        )
        return f"{where} {plane.name(a)}"

    def rebuttal(x: int) -> str:
        if is_in_own_set(x):
            return (
                f"Points {plane.name(a)} and {plane.name(x)} are in the same set. "
                "A pair needs one point from each set."
            )
        return (
            f"{describe_length(plane, (a, x))}, so it is shorter than {name_pair(plane, pair)}. "
            f"But {describe_length(plane, (a, witness))}, which is longer."
        )

    wrong: dict[Choice, str] = {x: rebuttal(x) for x in short}
    named = f"{name_pair(plane, pair)} ({format_number(length)})"
    return proof_question(lemma, text.replace("{pair}", named), witness, wrong, shapes, note)
