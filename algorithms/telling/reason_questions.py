"""Questions on why a step is right. Each comes from the proof that it stands before."""

import zlib
from collections.abc import Iterable, Mapping

from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.stepping.question import Choice, Question
from algorithms.stepping.shapes import Drawn
from algorithms.telling.words import measures

_MOST_WRONG = 3
CLEARLY = 0.97
"""A wrong choice falls short by enough to be seen."""


def on_reason(
    lemma: str, text: str, right: Choice, wrong: Mapping[Choice, str], shapes: Mapping[str, Drawn]
) -> Question | None:
    """`wrong` has each wrong choice with its rebuttal. The order gives nothing away."""
    if not wrong:
        return None
    choices = [right, *list(wrong)[:_MOST_WRONG]]
    choices.sort(key=lambda choice: zlib.crc32(f"{choice}{text}".encode()))
    rebuttals = [wrong.get(choice, "") for choice in choices]
    return Question(text, choices, [right], None, rebuttals, shapes, lemma)


def which_point_beats(
    plane: Plane,
    lemma: str,
    text: str,
    pair: Ends,
    witness: int,
    others: Iterable[int],
    shapes: Mapping[str, Drawn],
) -> Question | None:
    """The witness makes a longer pair with the pair's first end. {pair} stands for its name."""
    a, b = pair
    length = plane.length(a, b)
    reach = {x: max(pair, key=lambda end: plane.length(end, x)) for x in others if x not in pair}
    short = [x for x, end in reach.items() if plane.length(end, x) < CLEARLY * length]
    short.sort(key=lambda x: -plane.length(reach[x], x))
    wrong: dict[Choice, str] = {
        x: f"Even from the farther end, {measures(plane, (reach[x], x))}, while "
        f"{measures(plane, pair)}."
        for x in short
    }
    name = f"{plane.name(a)}–{plane.name(b)}"
    return on_reason(lemma, text.replace("{pair}", name), witness, wrong, shapes)
